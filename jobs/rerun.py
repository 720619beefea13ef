"""A study made again from its own input files, as they are now."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..i18n import tr
from ..i18n import translatable as _
from ..results.recipe import Recipe, Source
from . import evaluate, optimize
from .design_inputs import DESIGN, OVERRIDES, STORED_DESIGN
from .solution_outputs import SOLUTION_OUTPUTS
from .spec import Door, Job, Kind, Outcome, Parameter, Request
from .studies import DECISIONS, read_study

STUDY = Parameter(
    "STUDY",
    Kind.LAYER,
    _("Study"),
    _("The Study output of an earlier run, or its GeoPackage. The new result may replace it."),
    required=True,
    geometries=("table",),
    may_be_replaced=True,
)


def run(request: Request) -> Outcome:
    study, door = read_study(request.values[STUDY.id]), request.door
    if study.recipe is None or door is None:
        message = tr(
            "This study is from a release that did not record its inputs. Give them to optimize "
            "once, or in the dock's Set up, and the new study will remember them."
        )
        raise InputError(message)
    own_file = next((source.path for source in door.sources if source.path), None)
    recipe = study.recipe.located(Path(own_file).parent if own_file else None, door.project_folder)
    job = evaluate.JOB if recipe.algorithm == evaluate.JOB.id else optimize.JOB
    changed = recipe.changed()
    values = {p.id: recipe.options.get(p.id, p.default) for p in job.parameters}
    values[DECISIONS.id] = request.values[STUDY.id]
    added, warnings = request.values[OVERRIDES.id] or "", []
    values[OVERRIDES.id] = "; ".join(filter(None, (values[OVERRIDES.id], added)))
    design_file = next((s for s in recipe.sources if s.parameter == DESIGN.id), None)
    if design_file and not Path(design_file.path).exists():
        text = tr("The design file {path} is gone, so the study's own design was used.")
        warnings.append(text.format(path=design_file.path))
        recipe = replace(recipe, sources=tuple(s for s in recipe.sources if s is not design_file))
    if design_file not in changed or warnings:
        values[STORED_DESIGN] = (study.design.values, added)
    values |= _reopened(job, recipe, door)
    outcome = job.run(replace(request, values=values))
    names = ", ".join(dict.fromkeys(source.name for source in changed))
    news = (
        tr("Changed since the last run: {names}.") if changed else tr("No input file has changed.")
    )
    messages = (news.format(names=names), *outcome.messages)
    return replace(outcome, messages=messages, warnings=(*warnings, *outcome.warnings))


def _reopened(job: Job, recipe: Recipe, door: Door) -> dict[str, Any]:
    parameters = {parameter.id: parameter for parameter in job.parameters}
    values: dict[str, Any] = {}
    for source in recipe.sources:
        if parameter := parameters.get(source.parameter):
            _check(source)
            opened = door.reopen(parameter, source)
            several = parameter.kind in (Kind.LAYERS, Kind.RASTERS)
            values[parameter.id] = (*values.get(parameter.id, ()), opened) if several else opened
    return values


def _check(source: Source) -> None:
    """An input that cannot be read as it was must stop the run, and not just be left out."""
    if source.is_selection:
        message = tr(
            "{name}: the study used only some features of {layer}, and a selection cannot be "
            "repeated. Filter the layer instead, and run optimize once more."
        )
        raise InputError(message.format(name=source.parameter, layer=source.name))
    if source.path and not Path(source.path).exists():
        message = tr(
            "{name}: the file {path} is neither there nor at its old place beside the study. Put "
            "it back, or give the inputs anew."
        )
        raise InputError(message.format(name=source.parameter, path=source.path))


JOB = Job(
    "rerun",
    _("Run a study again"),
    _("Design"),
    _(
        "Reads the input files of a study anew, also in a folder that was moved, and repeats its "
        "run with the same options, design and decisions about zones."
    ),
    (
        STUDY,
        replace(
            OVERRIDES, help=_("Design values laid over the study's own, separated by semicolons.")
        ),
    ),
    SOLUTION_OUTPUTS,
    run,
)
