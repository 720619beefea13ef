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
from .problem import Candidate, Problem, Weights
from .rounding import left_unround, rounded
from .rounds import Search

# The cost that an objective ignores still decides between profiles that are otherwise equal.
_WEIGHTS = {
    Objective.CONSTRUCTION: Weights(1, 1e-3),
    Objective.TOTAL: Weights(1, 1),
    Objective.ENERGY: Weights(1e-4, 1),
}
_MOST_URGING = 6  # further runs of a search whose result is late
_FOR_ROUNDING = 0.1  # s of each running time that those leave to it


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


def weights_for(objective: Objective) -> Weights:
    return _WEIGHTS[objective]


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
    search = Search(problem, _WEIGHTS[objective])
    solution = _result(search, search.run(progress.part(0, 0.76), start), progress.part(0.76, 0.8))
    if problem.hold.answers_for(solution.violations):
        return _punctual(search, solution, objective, progress.part(0.8, 1))
    return solution


def _punctual(search: Search, late: Solution, objective: Objective, progress: Progress) -> Solution:
    """First any profile that is on time, at whatever cost of construction. Then the search goes on
    with it in the pool, at an ever higher price of lateness, until its best one is on time too."""
    problem, timetable = search.problem, search.problem.timetable
    faults, geometry = problem.hold.answers_for, problem.design.geometry
    timetable.correct(late.profile)
    quickest = Search(problem, _WEIGHTS[Objective.ENERGY])
    best = quickest.run(progress.part(0, 0.3), late.profile)
    safe = _result(quickest, best, progress.part(0.3, 0.3))
    if faults(safe.violations):
        quicker = min(late, safe, key=lambda each: sum(j.running_time for j in each.journeys))
        raise _refusal(quicker, problem.hold)
    reserve = _FOR_ROUNDING if geometry.round_chainage or geometry.round_gradient else 0.0
    for done in range(_MOST_URGING):
        share = progress.part(1 - 0.7 * 0.5**done, 1 - 0.35 * 0.5**done)
        timetable.correct(late.profile, reserve)
        search.contest.admit(safe.profile)
        search.urge()
        best = search.run(share)
        timetable.correct(best.profile)
        late = _result(search, problem.priced(best.profile), share.part(1, 1))
        if not faults(late.violations):
            return min(late, safe, key=lambda each: measure(each, objective))
    return safe


def _result(search: Search, best: Candidate, progress: Progress) -> Solution:
    """Should the checks find more than lateness in the `best` profile, the next best serves."""
    others = [each for each in search.contest.pool.candidates if each.profile is not best.profile]
    for candidate in (best, *sorted(others, key=lambda each: each.cost(search.weights))):
        solution = _issued(search, candidate, progress.part(0, 0))
        if _is_only_late(search.problem.hold.answers_for(solution.violations)):
            break
    return solution


def _issued(search: Search, candidate: Candidate, progress: Progress) -> Solution:
    """In round figures, and checked."""
    problem = search.problem
    profile, notes = rounded(problem, candidate, search.weights, search.contest.pool.candidates)
    solution = evaluate_on(problem.works, profile, progress)
    # A running time may have had nothing to spare for the rounding.
    if problem.hold.answers_for(solution.violations) and profile is not candidate.profile:
        solution, notes = evaluate_on(problem.works, candidate.profile, progress), [left_unround()]
    return replace(solution, findings=(*solution.findings, *notes), rounds=tuple(search.rounds))


def _is_only_late(broken: list[Finding]) -> bool:
    return all(finding.rule == "running_time" for finding in broken)


def _refusal(solution: Solution, hold: Hold) -> NoProfileError:
    broken, site = hold.answers_for(solution.violations), solution.site
    if _is_only_late(broken):
        opening = tr("No profile was found that keeps the running times. On the quickest one:")
        start, end = site.start, site.end
    else:
        opening = tr("The search found no profile that passes the checks. On its best one:")
        places = [finding.chainage for finding in broken if finding.chainage is not None]
        start, end = min(places), max(places)
    return NoProfileError(" ".join([opening, *(f.message for f in broken[:6])]), start, end)
