"""Design files: read one, or the design in a summary, and write a complete, commented one."""

import json
import re
import textwrap
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..errors import DesignError
from ..i18n import tr, translatable
from ..optimizer.design import SECTIONS, Design, Service, section_keys
from ..optimizer.design.currency import PRICE_KEYS, converted
from ..optimizer.design.migration import FORMAT_VERSION
from ..optimizer.design.presets import ASSUMPTIONS, PRESETS
from ..optimizer.design.values import NONE
from .text import read_text

OWN_TRAIN = translatable("Keys of [train] that differ for this service.")
_COMMENT_WIDTH = 96


def read_design_values(path: Path) -> dict[str, Any]:
    """The values of a TOML design file, or of the design in a JSON summary."""
    text = re.sub(r"\r\n?", "\n", read_text(path))
    is_json = text.lstrip().startswith("{") or Path(path).suffix.lower() == ".json"
    try:
        values = _summary_design(text, path) if is_json else _toml(text)
    except (tomllib.TOMLDecodeError, json.JSONDecodeError) as error:
        raise _syntax_error(path, text, error) from error
    except (RecursionError, ValueError) as error:
        message = tr("The design file {path} cannot be read: {reason}.")
        raise DesignError(message.format(path=path, reason=error)) from error
    if not values:
        raise DesignError(tr("The design file {path} holds no design value.").format(path=path))
    return values


def _summary_design(text: str, path: Path) -> dict[str, Any]:
    summary = json.loads(text, object_pairs_hook=_without_repeats)
    if not (isinstance(summary, dict) and isinstance(summary.get("design"), dict)):
        message = tr("{path} is JSON, but not a summary with a design in it.")
        raise DesignError(message.format(path=path))
    return dict(summary["design"])


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if name in values:
            raise ValueError(tr("the key {key} is given twice").format(key=name))
        values[name] = value
    return values


def _toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Pasted text and Chinese keyboards bring spaces that look plain and are not.
        return tomllib.loads(re.sub("[\u00a0\u202f\u3000]", " ", text))


def _syntax_error(path: Path, text: str, error: ValueError) -> DesignError:
    sentences = [
        tr("The design file {path} cannot be read: {reason}.").format(path=path, reason=error)
    ]
    if isinstance(error, tomllib.TOMLDecodeError):
        sentences.append(
            tr(
                'Give each key once, with plain quotes ("), a decimal point and no unit '
                "after a number."
            )
        )
    found = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(found[1]) - 1 if found else -1].strip()
    if line:
        sentences.append(tr("That line is: {line}").format(line=line[:120]))
    return DesignError(" ".join(sentences))


def assumed_keys(design: Design) -> list[tuple[str, str]]:
    """The section and key of each value that is still an assumption of the preset."""
    layers = [layer for layer in PRESETS[design.values["preset"]] if layer in ASSUMPTIONS]
    rate = design.economics.exchange_rate
    return [
        (section, key)
        for section in design.sections
        for layer in layers
        for key, value in layer.get(section, {}).items()
        if design.values[section][key]
        in (value, converted(value, rate) if rate and (section, key) in PRICE_KEYS else value)
    ]


def design_toml(design: Design) -> str:
    """Every key of the design with its meaning. Reading it gives the same design."""
    assumed = assumed_keys(design)
    lines = [
        *_comment(
            tr("Metro Profile design file. A key that is left out takes the preset's value.")
        ),
        *_comment(tr('The unit ends the name of each key. "none" switches an optional value off.')),
        *_comment(tr("The presets' prices and train are examples: check them for your project.")),
        "",
        f"format_version = {FORMAT_VERSION}",
        f"preset = {toml_value(design.values['preset'])}",
    ]
    for section in design.sections:
        kind = SECTIONS[section]
        marked = [key for name, key in assumed if name == section]
        lines += ["", f"[{section}]", *_entries(kind, design.values[section], marked)]
    lines += ["", *_comment(tr("Repeat [[services]] for each service, such as express and local."))]
    for service in design.values["services"]:
        lines += ["[[services]]", *_entries(Service, service, [])]
        lines += _comment(tr(OWN_TRAIN))
        own = service.get("train")
        lines += [f"train = {toml_value(own)}" if own is not None else "# train = { mass_t = 200 }"]
        lines += [""]
    return "\n".join(lines)


def _entries(kind: type, values: Mapping[str, Any], assumed: list[str]) -> Iterator[str]:
    for key, meaning in section_keys(kind).items():
        yield from _comment(tr(meaning))
        mark = "  # " + tr("ASSUMED: no standard or paper gives this value")
        yield f"{key} = {toml_value(values[key])}{mark if key in assumed else ''}"


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(text, _COMMENT_WIDTH)]


def toml_value(value: Any) -> str:
    """A design value as it is typed in a file or an override.

    >>> toml_value({"surface": [1.5, True, "a"]})
    '{ surface = [1.5, true, "a"] }'
    """
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {toml_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if hasattr(value, "tolist"):  # NumPy
        return toml_value(value.tolist())
    text = NONE if value is None else value
    return json.dumps(text, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")
