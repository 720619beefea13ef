"""Check and price a given profile."""

from dataclasses import replace

from ..i18n import translatable as _
from .design_inputs import DESIGN_PARAMETERS, read_design
from .solution_outputs import REPORT_TITLE, SOLUTION_OUTPUTS, solution_outcome
from .spec import Job, Outcome, Request
from .survey_inputs import PROFILE, SITE_PARAMETERS, needed_profile, read_site


def run(request: Request) -> Outcome:
    from ..optimizer.evaluation import evaluate

    design = read_design(request)
    survey = read_site(replace(request, progress=request.progress.part(0, 0.4)), design)
    profile = needed_profile(request, survey)
    solution = evaluate(survey.site, design, profile, request.progress.part(0.4, 0.9))
    return solution_outcome(request, JOB.parameters, survey, solution)


JOB = Job(
    "evaluate",
    _("Evaluate profile"),
    _("Design"),
    _(
        "Checks and prices a given profile with the rules and costs that the optimizer uses, and "
        "lists every broken rule with its place, value and limit."
    ),
    (replace(PROFILE, required=True), *SITE_PARAMETERS, *DESIGN_PARAMETERS, REPORT_TITLE),
    SOLUTION_OUTPUTS,
    run,
)
