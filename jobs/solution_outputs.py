"""The outputs that `optimize` and `evaluate` share."""

from collections.abc import Sequence
from typing import Any

from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.findings import Finding, Severity
from ..optimizer.solution import Solution
from ..results import tables
from ..results.answers import NO_ANSWERS, Answers
from ..results.costs import annual_costs
from ..results.readings import OUTPUT_READINGS
from ..results.summary import json_bytes, summary, summary_lines
from ..survey.model import Survey
from .design_inputs import OVERRIDES, PRESET
from .spec import FileOutput, Kind, LayerOutput, NumberOutput, Outcome, Parameter, Request
from .studies import study_of

READINGS = LayerOutput(
    OUTPUT_READINGS,
    "readings",
    _("Readings"),
    _("What each column of each input was taken to mean, and why. READ_AS overrules it."),
    None,
)
SPEED = LayerOutput(
    tables.OUTPUT_SPEED,
    "speed",
    _("Train runs"),
    _("Time, speed, force, energy and phase along each run."),
    "point",
)
REPORT = FileOutput(
    "REPORT", _("Report"), _("One HTML file that needs no network."), ("html", "htm")
)
REPORT_TITLE = Parameter(
    "REPORT_TITLE",
    Kind.TEXT,
    _("Title of the report"),
    _("The heading of the report. Without one, it is named after the alignment."),
    advanced=True,
)
SUMMARY = FileOutput(
    "SUMMARY",
    _("Summary"),
    _("The result and the full design as JSON. As a design file, it repeats the run."),
    ("json",),
    by_default=False,
)
ANNUAL_ENERGY = NumberOutput("ANNUAL_ENERGY", _("Annual cost of energy"))
VIOLATIONS = NumberOutput("VIOLATIONS", _("Broken rules"))

SOLUTION_OUTPUTS = (
    LayerOutput(
        tables.OUTPUT_PROFILE,
        "profile",
        _("Profile"),
        _("The rail in 3D, cut into stretches of one slope and one construction method."),
        "line",
    ),
    LayerOutput(
        tables.OUTPUT_VPIS,
        "vpis",
        _("VPIs"),
        _("The vertical points of intersection, with their gradients and curves."),
        "point",
    ),
    LayerOutput(
        tables.OUTPUT_STATIONS,
        "stations",
        _("Station levels"),
        _("The level, depth, construction method and cost of each station."),
        "point",
    ),
    LayerOutput(
        tables.OUTPUT_SHAFTS,
        "shafts",
        _("Shaft levels"),
        _("The level, depth and cost of each shaft."),
        "point",
    ),
    LayerOutput(
        tables.OUTPUT_RESTRICTED,
        "restricted",
        _("Zone clearances"),
        _("The footprint of each restricted zone, and how closely the line passes it."),
        "polygon",
    ),
    LayerOutput(
        tables.OUTPUT_CROSSINGS,
        "crossings",
        _("Crossings passed"),
        _("How the line passes each river, road, railway and building, and with what headroom."),
        "point",
    ),
    LayerOutput(
        tables.OUTPUT_CHECKS,
        "checks",
        _("Checks"),
        _("Broken rules, warnings and low points."),
        "point",
    ),
    SPEED,
    LayerOutput(
        tables.OUTPUT_STUDY,
        "study",
        _("Study"),
        _("The annual costs, and all that the review dock needs to reopen this result."),
        "line",
    ),
    READINGS,
    REPORT,
    SUMMARY,
    NumberOutput("ANNUAL_TOTAL", _("Annual total")),
    NumberOutput("ANNUAL_CONSTRUCTION", _("Annual cost of construction")),
    ANNUAL_ENERGY,
    VIOLATIONS,
)
_MOST_LOGGED = 30


def solution_outcome(
    request: Request,
    parameters: Sequence[Parameter],
    survey: Survey,
    solution: Solution,
    answers: Answers = NO_ANSWERS,
) -> Outcome:
    """A cost that is unknown, since no train runs, is left out of the numbers."""
    inputs = inputs_used(request, parameters)
    files = {}
    if SUMMARY.id in request.files:
        files[SUMMARY.id] = json_bytes(
            summary(solution, plain_inputs(inputs)) | answers.entries(solution)
        )
    if REPORT.id in request.files:
        from ..results.report import solution_report  # Matplotlib takes a while to load.

        progress = request.progress.part(0.9, 1)
        progress.report(0, tr("Drawing the report"))
        title = request.values.get(REPORT_TITLE.id)
        page = solution_report(solution, survey, labelled_inputs(inputs), progress, title, answers)
        files[REPORT.id] = page.encode(errors="replace")
    study = study_of(request, parameters, survey, solution)
    overrides = request.values[OVERRIDES.id] or ""
    costs = {key.upper(): cost for key, cost in annual_costs(solution).items() if cost is not None}
    own = tables.solution_tables(solution, survey.route, survey.footprints, overrides, study)
    return Outcome(
        tables=answers.tables(own, solution, study, overrides),
        files=files,
        numbers={**costs, VIOLATIONS.id: len(solution.violations)},
        messages=(*survey.messages, *summary_lines(solution), *answers.lines(solution)),
        warnings=logged(solution.findings),
        solution=solution,
    )


def logged(findings: Sequence[Finding]) -> tuple[str, ...]:
    """Broken rules, then warnings, but not so many that they bury the result."""
    lines: list[str] = []
    for severity, text in (
        (Severity.VIOLATION, tr("Broken rule: {message}")),
        (Severity.WARNING, "{message}"),
    ):
        found = [text.format(message=f.message) for f in findings if f.severity is severity]
        lines += found[:_MOST_LOGGED]
        if len(found) > _MOST_LOGGED:
            more = tr("{count} more are listed in the checks, the summary and the report.")
            lines.append(more.format(count=len(found) - _MOST_LOGGED))
    return tuple(lines)


Inputs = list[tuple[Parameter, Any]]


def inputs_used(request: Request, parameters: Sequence[Parameter]) -> Inputs:
    """Each parameter that has a value. A layer or file is its name, without its folder."""

    def plain(parameter: Parameter, value: Any) -> Any:
        if parameter.kind in (Kind.LAYERS, Kind.RASTERS):
            return ", ".join(layer.name for layer in value)
        return value.name if parameter.kind in (Kind.LAYER, Kind.RASTER, Kind.FILE) else value

    return [
        (parameter, plain(parameter, value))
        for parameter in parameters
        if (value := request.values[parameter.id]) is not None and value != ""
    ]


def plain_inputs(inputs: Inputs) -> dict[str, Any]:
    return {parameter.id: value for parameter, value in inputs}


def labelled_inputs(inputs: Inputs) -> list[tuple[str, str]]:
    def shown(parameter: Parameter, value: Any) -> str:
        if parameter.kind is Kind.BOOLEAN:
            return tr("yes") if value else tr("no")
        if parameter.kind is Kind.CHOICE:
            return tr(parameter.choices[value])
        return f"{value:.10g}" if isinstance(value, float) else str(value)

    # The preset is left to the design, where a design file may have changed it.
    return [
        (tr(p.label), shown(p, value)) for p, value in inputs if p not in (PRESET, REPORT_TITLE)
    ]
