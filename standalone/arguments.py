"""The command's subcommands and flags, made from the jobs."""

import argparse
from typing import Any

from .. import __version__
from ..errors import InputError
from ..i18n import tr
from ..jobs.catalogue import JOBS
from ..jobs.spec import Job, Kind, Parameter
from ..optimizer.design.values import nearest
from .outputs import ALL_LAYERS, file_outputs, flag, layer_outputs, output_ids
from .runner import find_job

_COMMON = ("GROUND", "PROFILE", "READ_AS")  # advanced in the form, but worth a line of help


class _Once(argparse.Action):
    """A second --stations must not silently drop the first."""

    def __call__(self, parser: Any, namespace: Any, value: Any, option: str | None = None) -> None:
        if getattr(namespace, self.dest) is not None:
            raise InputError(tr("{flag} is given twice, but takes one value.").format(flag=option))
        setattr(namespace, self.dest, value)


def parse(words: list[str]) -> tuple[Job, dict[str, Any], bool]:
    """The job, its inputs and outputs by id, and whether to be quiet."""
    parser = _parser_for(words)
    if not words:
        parser.exit(InputError.exit_code, parser.format_help())
    found, unknown = parser.parse_known_args([_hyphenated(word) for word in words])
    job = find_job(found.algorithm)
    ids = [*(parameter.id for parameter in job.parameters), *output_ids(job)]
    if unknown:
        word = unknown[0].partition("=")[0] if unknown[0].startswith("-") else unknown[0]
        message = tr("{algorithm} does not take {word}.").format(algorithm=job.id, word=word)
        hint = tr("Put a value that has spaces in quotes, after its flag.")
        flags = [*map(flag, ids), *(name for p in job.parameters for name in p.flags)]
        raise InputError(f"{message} {nearest(word, flags) if word.startswith('-') else hint}")
    needed = [p.id for p in job.parameters if p.required and p.default is None]
    needed += [output.id for output in file_outputs(job) if output.required]
    if missing := [f"{name} ({flag(name)})" for name in needed if getattr(found, name) is None]:
        message = tr("{algorithm} needs {names}. See metro-profile {algorithm} --help.")
        raise InputError(message.format(algorithm=job.id, names=", ".join(missing)))
    return job, {name: getattr(found, name) for name in ids}, getattr(found, "quiet", False)


def _hyphenated(word: str) -> str:
    """--speed_limits is --speed-limits."""
    name, equals, value = word.partition("=")
    return name.replace("_", "-") + equals + value if word.startswith("--") else word


def _parser_for(words: list[str]) -> argparse.ArgumentParser:
    """Only a job that the words name gets its flags: there are hundreds in all."""
    parser = argparse.ArgumentParser(
        prog="metro-profile",
        description=_help(
            tr(
                "Design the vertical profile of a metro line at the least annual cost of "
                "construction and traction energy."
            )
        ),
        epilog=_help(tr("Exit codes: 0 success, 2 bad input, 3 no profile can satisfy the rules.")),
        allow_abbrev=False,
        add_help=False,
    )
    version = f"%(prog)s {__version__}"
    commands = parser.add_subparsers(
        title=tr("Algorithms"), dest="algorithm", required=True, metavar="ALGORITHM"
    )
    options = _add_common(parser)
    options.add_argument(
        "--version", action="version", version=version, help=tr("Show the version.")
    )
    for job in JOBS:
        command = commands.add_parser(
            job.id,
            help=_help(tr(job.label)),
            description=tr(job.help),
            allow_abbrev=False,
            add_help=False,
        )
        if job.id in words:
            _add_job(command, job, in_full="--help-all" in words)
    return parser


def _add_common(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    """argparse's own heading and --help would stay English."""
    options = parser.add_argument_group(tr("Options"))
    options.add_argument("-h", "--help", action="help", help=tr("Show this help."))
    options.add_argument("--help-all", action="help", help=tr("Show the help of every flag."))
    options.add_argument(
        "--language",
        metavar="CODE",
        default=argparse.SUPPRESS,
        help=_help(
            tr("Language of messages and reports, such as en or zh. Default: the locale's.")
        ),
    )
    options.add_argument(
        "--quiet",
        action="store_true",
        default=argparse.SUPPRESS,
        help=_help(tr("Print only warnings and errors.")),
    )
    return options


def _add_job(parser: argparse.ArgumentParser, job: Job, in_full: bool) -> None:
    """Unless `in_full`, the help leaves out the rare flags and those for single layers."""
    required = [p for p in job.parameters if p.required and p.default is None]
    shown = [f"{flag(p.id)} {p.kind.name}" for p in required]
    shown += [f"{flag(output.id)} FILE" for output in file_outputs(job) if output.required]
    parser.usage = " ".join(["%(prog)s", *shown, "[...]"])
    if any(parameter.kind is Kind.LAYER for parameter in job.parameters):
        parser.epilog = tr("A LAYER is a file, or FILE:NAME for one of its layers or sheets.")
    _add_common(parser)
    inputs, outputs, advanced = (
        parser.add_argument_group(title) for title in (tr("Inputs"), tr("Outputs"), tr("Advanced"))
    )
    for parameter in job.parameters:
        group = advanced if parameter.advanced else inputs
        options = _options(parameter)
        if parameter.kind in (Kind.LAYERS, Kind.RASTERS) or job.more_of(parameter.id):
            options["action"] = "append"
        if parameter.advanced and not (in_full or parameter.id in _COMMON):
            options["help"] = argparse.SUPPRESS
        group.add_argument(flag(parameter.id), *parameter.flags, **options)
    for name, text in _output_helps(job).items():
        is_rare = name != ALL_LAYERS and any(name == layer.id for layer in layer_outputs(job))
        text = argparse.SUPPRESS if is_rare and not in_full else _help(text)
        outputs.add_argument(flag(name), dest=name, action=_Once, metavar="FILE", help=text)


def _options(parameter: Parameter) -> dict[str, Any]:
    text = tr(parameter.help)
    if parameter.default not in (None, "") and parameter.kind is not Kind.BOOLEAN:
        default = parameter.default
        text += " " + tr("Default: {value}.").format(
            value=f"{default:g}" if isinstance(default, float) else default
        )
    options = {"dest": parameter.id, "help": _help(text)}
    if parameter.kind is Kind.BOOLEAN:
        return {**options, "action": argparse.BooleanOptionalAction}
    metavar = "{" + ",".join(parameter.choices) + "}" if parameter.choices else parameter.kind.name
    return {**options, "metavar": metavar, "action": "append" if parameter.repeatable else _Once}


def _output_helps(job: Job) -> dict[str, str]:
    layers = layer_outputs(job)
    helps = {}
    for layer in layers:
        text = tr("Only the layer {name}, as .gpkg or .csv.").format(name=layer.name)
        helps[layer.id] = f"{text} {tr(layer.help)}"
    if len(layers) == 1:
        helps[ALL_LAYERS] = f"{tr('A .gpkg or .csv file.')} {tr(layers[0].help)}"
    elif layers:
        text = tr("A GeoPackage for all the layers, or a .csv file for the layer {name}.")
        helps[ALL_LAYERS] = text.format(name=layers[0].name)
    for file in file_outputs(job):
        helps[file.id] = f"{tr(file.help)} ({', '.join(f'.{item}' for item in file.extensions)})"
    return {name: helps[name] for name in output_ids(job)}


def _help(text: str) -> str:
    return text.replace("%", "%%")
