"""Layers in, optimized profile out."""

from dataclasses import replace

from ..i18n import translatable as _
from ..optimizer.solution import Objective
from ..results.wording import OBJECTIVES
from .design_inputs import DESIGN_PARAMETERS, read_design
from .solution_outputs import REPORT_TITLE, SOLUTION_OUTPUTS, solution_outcome
from .spec import Job, Kind, Outcome, Parameter, Request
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
        "them is reported item by item. If they break no rule, the result is never dearer."
    ),
)


def run(request: Request) -> Outcome:
    from ..optimizer.search import optimize

    design = read_design(request)
    survey = read_site(replace(request, progress=request.progress.part(0, 0.1)), design)
    solution = optimize(
        survey.site,
        design,
        objective=Objective(request.values[OBJECTIVE.id]),
        existing=read_profile(request, survey),
        progress=request.progress.part(0.1, 0.9),
    )
    return solution_outcome(request, JOB.parameters, survey, solution)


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
    (*SITE_PARAMETERS, EXISTING, *DESIGN_PARAMETERS, OBJECTIVE, REPORT_TITLE),
    SOLUTION_OUTPUTS,
    run,
)
