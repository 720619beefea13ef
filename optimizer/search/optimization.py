"""Find the best profile, and return it only if the checks of `evaluate` pass."""

from dataclasses import replace

from ...errors import NoProfileError
from ...i18n import tr
from ...progress import SILENT, Progress
from ..design import Design
from ..evaluation import evaluate, evaluate_on
from ..findings import Finding, Severity
from ..limits import check_size
from ..profile import Profile
from ..site import Site
from ..solution import Objective, Solution
from .conflicts import refuse_the_impossible
from .hold import FREE, Hold
from .problem import Problem, Weights
from .rounding import left_unround, rounded
from .rounds import Search

# The cost that an objective ignores still decides between profiles that are otherwise equal.
_CHEAP_TO_BUILD, _BOTH, _FRUGAL = Weights(1, 1e-3), Weights(1, 1), Weights(1e-4, 1)
# Lateness is priced with energy, so a late result is searched again with more weight on both.
_WEIGHTS = {
    Objective.CONSTRUCTION: (_CHEAP_TO_BUILD, Weights(1, 0.03), _BOTH, _FRUGAL),
    Objective.TOTAL: (_BOTH, Weights(0.05, 1), _FRUGAL),
    Objective.ENERGY: (_FRUGAL,),
}


def optimize(
    site: Site,
    design: Design,
    objective: Objective | str = Objective.TOTAL,
    existing: Profile | None = None,
    progress: Progress = SILENT,
) -> Solution:
    """The valid profile of least cost that the search finds; never dearer than a valid `existing`.

    It keeps the locked VPIs of `existing`.
    Raises NoProfileError, with the place and the cause, if it finds none.
    """
    objective = Objective(objective)
    check_size(site, design)
    given = evaluate(site, design, existing, progress.part(0, 0.03)) if existing else None
    valid = [given] if given and not given.violations else []
    try:
        hold = Hold(given.profile) if given and given.profile.locked.any() else FREE
        problem = Problem(site, design, progress, hold)
        start = given.profile if given else None
        valid.append(searched(problem, objective, start, progress.part(0.03, 1)))
    except NoProfileError:
        if not valid:
            raise
    best = min(valid, key=lambda solution: measure(solution, objective))
    if best is given:
        note = tr("The search found nothing cheaper than the given profile, so that is returned.")
        kept = Finding("existing_kept", Severity.WARNING, note)
        best = replace(best, findings=(*best.findings, kept), rounds=valid[-1].rounds)
    return replace(best, objective=objective, existing=given)


def first_weights(objective: Objective) -> Weights:
    return _WEIGHTS[objective][0]


def measure(solution: Solution, objective: Objective) -> float:
    return {
        Objective.TOTAL: solution.annual_total,
        Objective.CONSTRUCTION: solution.annual_construction,
        Objective.ENERGY: solution.annual_energy,
    }[objective]


def searched(
    problem: Problem, objective: Objective, start: Profile | None, progress: Progress
) -> Solution:
    """A profile that breaks no rule but those of the held track. Raises NoProfileError."""
    refuse_the_impossible(problem.site, problem.design, problem.barriers)
    faults = problem.hold.answers_for
    attempts: list[Solution] = []
    for weights in _WEIGHTS[objective]:
        share = progress.part(1 - 0.2 ** len(attempts), 1 - 0.2 ** (len(attempts) + 1))
        search = Search(problem, weights, share.part(0, 0.95))
        best = search.run(start)
        start = best.profile
        others = [member.candidate for member in search.contest.pool.members]
        profile, notes = rounded(problem, best, weights, others)
        solution = evaluate_on(problem.works, profile, share.part(0.95, 0.98))
        # A running time may have had nothing to spare for the rounding.
        if faults(solution.violations) and profile is not start:
            solution = evaluate_on(problem.works, start, share.part(0.98, 1))
            notes = [left_unround()]
        if not faults(solution.violations):
            findings = (*solution.findings, *notes)
            return replace(solution, findings=findings, rounds=tuple(search.rounds))
        attempts.append(solution)
    raise _refusal(
        min(attempts, key=lambda s: sum(j.running_time for j in s.journeys)), problem.hold
    )


def _refusal(solution: Solution, hold: Hold) -> NoProfileError:
    broken, site = hold.answers_for(solution.violations), solution.site
    if all(finding.rule == "running_time" for finding in broken):
        opening = tr("No profile was found that keeps the running times. On the quickest one:")
        start, end = site.start, site.end
    else:
        opening = tr("The search found no profile that passes the checks. On its best one:")
        places = [finding.chainage for finding in broken if finding.chainage is not None]
        start, end = min(places), max(places)
    return NoProfileError(" ".join([opening, *(f.message for f in broken[:6])]), start, end)
