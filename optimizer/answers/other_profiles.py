"""The best few profiles that differ from each other in a decision.

Each decision of the best profile is forced the other way, and an estimate ranks them. The most
promising are then searched over the few runs that they change.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...errors import InputError, NoProfileError
from ...i18n import tr
from ...progress import SILENT, Progress
from ...units import PERCENT
from ..design import Design
from ..limits import MOST_ALTERNATIVES
from ..profile import Profile
from ..search import optimize
from ..search.optimization import measure, weights_for
from ..site import Site
from ..solution import Objective, Solution
from .demands import demands, station_demand
from .differences import differences, in_one_line
from .excerpt import Excerpt, Span, with_less_effort
from .leads import Lead, Scout
from .reworking import stretch

# Work is counted in metres of line searched, so that the result does not depend on the machine.
_WORK_EACH = 0.55  # of the line's length, for each alternative, once enough are found
_START_UP = 2000.0
_WORTH_A_LOOK = 1.25  # the estimate of the extra cost may be this much too high
_MOST_TRIES_EACH = 3


@dataclass(frozen=True, eq=False)
class Alternative:
    rank: int  # 1 is the best
    solution: Solution
    difference: str  # from the best, in one line, with what it costs
    extra: float  # a year, over the best


def alternatives(
    site: Site,
    design: Design,
    count: int = 5,
    objective: Objective | str = Objective.TOTAL,
    existing: Profile | None = None,
    progress: Progress = SILENT,
    best: Solution | None = None,
    start: float | None = None,
    end: float | None = None,
) -> tuple[Alternative, ...]:
    """Up to `count`, the best first. Any two differ in the side of a zone, in the method over
    200 m or more, or in a station's method or its level by 3 m or more.

    They differ from `best`, the result of a search, only between `start` and `end`, and keep its
    locked VPIs.
    """
    objective, within = Objective(objective), stretch(site, start, end)
    if not 1 <= count <= MOST_ALTERNATIVES:
        message = tr("The number of alternatives must be from 1 to {most}, not {count}.")
        raise InputError(message.format(most=MOST_ALTERNATIVES, count=count))
    if best is None:
        best = optimize(site, design, objective, existing, progress.part(0, 1 / count))
        progress = progress.part(1 / count, 1)
    refuse_broken(best, within)
    found = _Hunt(best, objective, within, progress).run(count) if count > 1 else [best]
    return tuple(_described(rank, each, found[0], objective) for rank, each in enumerate(found, 1))


def refuse_broken(solution: Solution, within: Span) -> None:
    if broken := Excerpt.of(solution, *within).around.answers_for(solution.violations):
        message = tr("The profile breaks a rule, so optimize it first. {fault}")
        raise InputError(message.format(fault=broken[0].message))


def _described(rank: int, solution: Solution, first: Solution, objective: Objective) -> Alternative:
    if solution is first:
        return Alternative(rank, solution, tr("The best profile."), 0.0)
    extra = solution.annual_total - first.annual_total
    message = tr("{differences}: {extra:+,.0f} {currency} a year ({share:+.2f}%).")
    if objective is not Objective.TOTAL:
        message = tr(
            "{differences}: {own:+,.0f} {currency} a year on the objective, {extra:+,.0f} in all."
        )
    text = message.format(
        own=measure(solution, objective) - measure(first, objective),
        differences=in_one_line(differences(first, solution)),
        extra=extra,
        currency=solution.design.economics.currency,
        share=extra / max(first.annual_total, 1e-9) / PERCENT,
    )
    return Alternative(rank, solution, text, extra)


class _Hunt:
    def __init__(
        self, best: Solution, objective: Objective, within: Span, progress: Progress
    ) -> None:
        self.best, self.objective, self.progress = best, objective, progress
        self.scout = Scout(best, weights_for(objective), within, progress)
        self.found = [best]

    def run(self, count: int) -> list[Solution]:
        prices = self.scout.ways.prices
        leads: list[Lead] = []
        wanted = sorted(demands(self.best, prices), key=lambda each: each.chainage.mean())
        for done, demand in enumerate(wanted):
            self.progress.report(0.25 * done / len(wanted), tr("Sketching other decisions"))
            leads += filter(None, [self.scout.lead(demand)])
        work, most_work = 0.0, _WORK_EACH * (count - 1) * self.best.site.length
        tries, shown = 0, 0.0
        while leads and tries < _MOST_TRIES_EACH * count:
            leads.sort(key=lambda lead: -lead.extra)
            lead = leads.pop()
            if any(lead.demand.shortfall(each.profile) < 1e-3 for each in self.found):
                continue
            if len(self.found) >= count:
                to_beat = self._cost(self.found[count - 1]) - self._cost(self.best)
                if work > most_work or lead.extra > _WORTH_A_LOOK * to_beat:
                    break
            tries, work = tries + 1, work + lead.span[1] - lead.span[0] + _START_UP
            share = shown + (1 - shown) / max(count + 1 - len(self.found), 2)
            solution = self._solved(lead, self.progress.part(0.25, 1).part(shown, share))
            shown = share
            if solution is not None and self._admit(solution) and lead.demand.station is not None:
                further = station_demand(solution, prices, lead.demand.station, lead.demand.way)
                leads += filter(None, [self.scout.lead(further)])
        return self.found[:count]

    def _cost(self, solution: Solution) -> float:
        return measure(solution, self.objective)

    def _solved(self, lead: Lead, progress: Progress) -> Solution | None:
        progress = progress.saying(tr("Searching for alternatives"))
        excerpt = Excerpt.of(self.best, *lead.span)
        site = replace(excerpt.site, controls=(*excerpt.site.controls, *lead.demand.controls))
        design, start = excerpt.design, excerpt.own(lead.sketch)
        if lead.span[1] - lead.span[0] > _WORK_EACH * self.best.site.length:
            design = with_less_effort(design)  # the sketch makes up for it
        try:
            part = excerpt.solved(self.objective, progress.part(0, 0.9), site, design, start)
        except NoProfileError:
            return None
        solution = excerpt.spliced(part.profile, progress.part(0.9, 1))
        if excerpt.around.answers_for(solution.violations):
            return None
        return replace(solution, objective=self.objective, existing=self.best.existing)

    def _admit(self, solution: Solution) -> bool:
        """Of those that take the same decisions only the cheapest stays."""
        alike = [each for each in self.found if not differences(each, solution)]
        if any(self._cost(each) <= self._cost(solution) for each in alike):
            return False
        others = [each for each in self.found if each not in alike]
        self.found = sorted([*others, solution], key=self._cost)
        self.best = self.found[0]  # the first search may have missed it
        return True
