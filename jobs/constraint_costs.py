"""What each zone, crossing, control and limit costs."""

from ..i18n import translatable as _
from ..results.answers import OUTPUT_CONSTRAINTS, Answers
from . import optimize
from .solution_outputs import SOLUTION_OUTPUTS, solution_outcome
from .spec import Job, LayerOutput, Outcome, Request

CONSTRAINTS = LayerOutput(
    OUTPUT_CONSTRAINTS,
    "constraints",
    _("Costs of constraints"),
    _("Each constraint that binds, and what a year would be saved without it or with it eased."),
    "line",
)
_FIRST_SEARCH = 0.17  # of the progress


def run(request: Request) -> Outcome:
    from ..optimizer.answers import constraint_costs

    survey, best, (start, end) = optimize.best_profile(request, _FIRST_SEARCH)
    objective, progress = request.values[optimize.OBJECTIVE.id], request.progress
    costs = constraint_costs(best, objective, progress.part(_FIRST_SEARCH, 0.9), start, end)
    return solution_outcome(request, JOB.parameters, survey, best, Answers(constraints=costs))


JOB = Job(
    "constraintcosts",
    _("Price the constraints"),
    _("Design"),
    _(
        "Optimizes the profile, then searches again without each zone, crossing and control that "
        "binds, and with each limit eased by a step. It tells which sewer is worth moving, and "
        "which borehole is worth drilling."
    ),
    optimize.JOB.parameters,
    (CONSTRAINTS, *SOLUTION_OUTPUTS),
    run,
)
