"""Layers in, optimized profile out."""

from dataclasses import replace

from ..errors import InputError
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.evaluation import evaluate
from ..optimizer.solution import Objective, Solution
from ..optimizer.stationing import Stationing
from ..results.wording import OBJECTIVES
from ..survey.model import Survey
from .design_inputs import DESIGN_PARAMETERS, read_design
from .solution_outputs import REPORT_TITLE, SOLUTION_OUTPUTS, solution_outcome
from .spec import Job, Kind, Outcome, Parameter, Request
from .studies import held_profile, with_lost_locks
from .survey_inputs import PROFILE, SITE_PARAMETERS, read_profile, read_site

OBJECTIVE = Parameter(
    "OBJECTIVE",
    Kind.CHOICE,
    _("Objective"),
    _("What to make least: the annual total, construction alone, or traction energy alone."),
    advanced=True,
    default=Objective.TOTAL.value,
    choices={objective.value: label for objective, label in OBJECTIVES.items()},
)
EXISTING = replace(
    PROFILE,
    advanced=True,
    label=_("Existing profile to compare with"),
    help=_(
        "VPIs with the fields chainage and elevation, and optionally radius. The saving against "
        "them is reported item by item. If they break no rule, the result is never dearer. A VPI "
        "whose field locked is yes or 1 is kept."
    ),
)
RANGE_FROM = Parameter(
    "RANGE_FROM",
    Kind.NUMBER,
    _("Rework from chainage (m)"),
    _("With PROFILE: the track before this chainage stays exactly as it is."),
    advanced=True,
)
RANGE_TO = Parameter(
    "RANGE_TO",
    Kind.NUMBER,
    _("Rework to chainage (m)"),
    _("With PROFILE: the track after this chainage stays exactly as it is."),
    advanced=True,
)
Range = tuple[float | None, float | None]


def run(request: Request) -> Outcome:
    survey, solution, _range = best_profile(request, 0.9)
    return solution_outcome(request, JOB.parameters, survey, solution)


def best_profile(request: Request, done: float) -> tuple[Survey, Solution, Range]:
    """The survey and the search, which take the progress as far as `done`."""
    from ..optimizer.answers import rework
    from ..optimizer.search import optimize

    has_range = any(request.values.get(end.id) is not None for end in (RANGE_FROM, RANGE_TO))
    if has_range and request.values.get(PROFILE.id) is None:
        raise InputError(tr("RANGE_FROM and RANGE_TO need PROFILE, the track to rework."))
    design = read_design(request)
    survey = read_site(replace(request, progress=request.progress.part(0, 0.1)), design)
    site, existing = survey.site, read_profile(request, survey)
    objective, progress = request.values[OBJECTIVE.id], request.progress.part(0.1, done)
    start, end = (_chainage(request, end, site.stationing) for end in (RANGE_FROM, RANGE_TO))
    held = held_profile(survey)
    if existing and (has_range or existing.locked.any()):
        site = with_lost_locks(site, held, existing)
        solution = rework(site, design, existing, start, end, objective, progress)
    elif held:
        solution = rework(site, design, held, None, None, objective, progress)
        solution = replace(
            solution, existing=evaluate(site, design, existing) if existing else None
        )
    else:
        solution = optimize(site, design, objective, existing, progress)
    return survey, solution, (start, end)


def _chainage(request: Request, parameter: Parameter, stationing: Stationing) -> float | None:
    """With CHAINAGE_BREAKS it is typed as on the drawing, like every other chainage."""
    typed = request.values.get(parameter.id)
    if typed is None or not stationing.is_typed:
        return typed
    if len(places := stationing.places(typed)) != 1:
        message = tr(
            "{name}: a break in the chainage skips or repeats {station}. Choose a place beside it."
        )
        raise InputError(message.format(name=parameter.id, station=stationing.written(typed)))
    return places[0]


JOB = Job(
    "optimize",
    _("Optimize profile"),
    _("Design"),
    _(
        "Finds the vertical profile that keeps every rule at the least annual cost of construction "
        "and traction energy. It needs an alignment, a DEM and stations. Boreholes, pipelines and "
        "obstacles become restricted zones that the line keeps clear of. If no profile can keep "
        "the rules, it says where and why."
    ),
    (*SITE_PARAMETERS, EXISTING, *DESIGN_PARAMETERS, OBJECTIVE, RANGE_FROM, RANGE_TO, REPORT_TITLE),
    SOLUTION_OUTPUTS,
    run,
)
