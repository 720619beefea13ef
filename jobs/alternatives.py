"""The best few profiles that differ in a decision."""

from dataclasses import replace

from ..errors import InputError
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.limits import MOST_ALTERNATIVES
from ..results.answers import Answers
from . import optimize
from .solution_outputs import SOLUTION_OUTPUTS, solution_outcome
from .spec import Job, Kind, Outcome, Parameter, Request

COUNT = Parameter(
    "COUNT",
    Kind.NUMBER,
    _("Number of profiles"),
    _("How many to find, counting the best. Fewer are returned if no more are found."),
    default=5,
    minimum=1,
    maximum=MOST_ALTERNATIVES,
)


def run(request: Request) -> Outcome:
    from ..optimizer.answers import alternatives

    count = request.values[COUNT.id]
    if count != int(count):
        message = tr("{name} must be a whole number, not {value:g}.")
        raise InputError(message.format(name=COUNT.id, value=count))
    first = 0.1 + 0.8 / count
    survey, best, (start, end) = optimize.best_profile(request, first)
    found = alternatives(
        best.site,
        best.design,
        int(count),
        request.values[optimize.OBJECTIVE.id],
        progress=request.progress.part(first, 0.9),
        best=best,
        start=start,
        end=end,
    )
    outcome = solution_outcome(request, JOB.parameters, survey, found[0].solution, Answers(found))
    if len(found) == count:
        return outcome
    message = tr("Of the {count} profiles asked for, {found} were found that differ in a decision.")
    few = message.format(count=int(count), found=len(found))
    return replace(outcome, warnings=(*outcome.warnings, few))


JOB = Job(
    "alternatives",
    _("Find alternatives"),
    _("Design"),
    _(
        "Finds the best few profiles that differ in a decision: the side of a zone, the method "
        "over 200 m or more, or a station's method or its level by 3 m or more. The study layer "
        "has a row for each, with how it differs and what that costs. The other layers show the "
        "best."
    ),
    (*optimize.JOB.parameters, COUNT),
    SOLUTION_OUTPUTS,
    run,
)
