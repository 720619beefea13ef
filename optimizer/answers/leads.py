"""A first estimate of what each demand costs, with a profile to start its search from.

A coarse grid sees new shapes, but cannot follow a line that is at its limits all along. Moving the
best profile as little as the demand allows can, but keeps its shape. The cheaper of the two counts.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...progress import Progress
from ..construction import construction_cost
from ..profile import Profile
from ..search.energy import Timetable
from ..search.fence import Fence
from ..search.hold import Hold
from ..search.problem import Problem, Weights
from ..search.retracing import Path
from ..solution import Solution
from .demands import Demand
from .differences import STATION_STEP
from .excerpt import Excerpt, Span, stations_around
from .sketches import Sketcher, Ways

_STATIONS_AROUND = 2
_BLOCK, _BEYOND_BLOCK = 6, 3  # stations that share an excerpt, and those that may follow them
_LONGEST_NUDGE = 7.0  # m of level
_MOVED = 0.5
_FOLLOWS = 1.5  # m by which the grid's own best may miss the best profile, and still be trusted


@dataclass(frozen=True, eq=False)
class Lead:
    demand: Demand
    span: Span  # to be searched
    extra: float
    sketch: Profile


class Scout:
    """It keeps its last grid and excerpt, so it is quickest with demands in order of chainage."""

    def __init__(self, best: Solution, weights: Weights, within: Span, progress: Progress) -> None:
        self.best, self.weights, self.within, self.progress = best, weights, within, progress
        self.ways = Ways.of(best.site, best.design)
        self.traffic = Timetable(best.site, best.design, progress).traffic(best.profile)
        self._grid: tuple[Span, Sketcher | None, Path | None] | None = None
        self._block: tuple[Span, _Nudger | None] | None = None

    def lead(self, demand: Demand) -> Lead | None:
        if demand.chainage[0] < self.within[0] or demand.chainage[-1] > self.within[1]:
            return None
        middle = float(demand.chainage.mean())
        span = self._around(middle, middle, _STATIONS_AROUND)
        leads = self._on_the_grid(demand, span), self._nudged(demand, span)
        return min(filter(None, leads), key=lambda lead: lead.extra, default=None)

    def _around(self, start: float, end: float, count: int) -> Span:
        first, last = stations_around(self.best.site, start, end, count)
        return max(first, self.within[0]), min(last, self.within[1])

    def _on_the_grid(self, demand: Demand, span: Span) -> Lead | None:
        best = self.best
        if self._grid is None or self._grid[0] != span:
            hold = Hold.outside(best.profile, *span, best.site, best.design.geometry)
            self._grid = span, None, None
            if hold.start < hold.end:
                grid = Sketcher(self.ways, hold, self.traffic, self.weights, self.progress)
                self._grid = span, grid, grid.path()
        _, sketcher, plain = self._grid
        if sketcher is None or plain is None:
            return None
        needed, left = demand.shortfall(best.profile), demand.shortfall(plain.profile)
        if (path := sketcher.path(demand.barrier)) is None:
            return None
        # Where the grid's own best has taken a zone's other side, that side is cheap indeed.
        trusted = demand.is_side or left >= max(needed - _FOLLOWS, needed / 2)
        return Lead(demand, span, path.cost - plain.cost if trusted else np.inf, path.profile)

    def _nudged(self, demand: Demand, span: Span) -> Lead | None:
        if demand.shortfall(self.best.profile) > _LONGEST_NUDGE or demand.is_side:
            return None
        at = np.array([station.chainage for station in self.best.site.stations])
        first = int(np.abs(at - demand.chainage.mean()).argmin()) // _BLOCK * _BLOCK
        block = self._around(at[first], at[min(first + _BLOCK, at.size) - 1], _BEYOND_BLOCK)
        if self._block is None or self._block[0] != block:
            excerpt = Excerpt.of(self.best, *block)
            self._block = block, None if excerpt.is_empty else _Nudger(excerpt, self)
        nudger = self._block[1]
        if nudger is None or (profile := nudger.nudged(demand)) is None:
            return None
        vpis = profile.chainage
        moved = vpis[np.abs(profile.level(vpis) - self.best.profile.level(vpis)) > _MOVED]
        if moved.size:
            wider = self._around(moved[0], moved[-1], 1)
            span = min(span[0], wider[0]), max(span[1], wider[1])
        return Lead(demand, span, nudger.cost(profile) - nudger.before, nudger.in_the_line(profile))


class _Nudger:
    def __init__(self, excerpt: Excerpt, scout: Scout) -> None:
        self.excerpt, self.weights = excerpt, scout.weights
        hold = replace(excerpt.around, profile=excerpt.profile)
        self.problem = Problem(excerpt.site, excerpt.design, scout.progress, hold)
        self.rules = Fence.along(self.problem.barriers, excerpt.profile)
        self.jumps = self.problem.margins.fence(excerpt.profile)
        at, prices = scout.traffic.level_prices(frozen=False)
        inside = (at > hold.start) & (at < hold.end)
        self.at, self.prices = at[inside], prices[inside]
        self.before = self.cost(excerpt.profile)

    def nudged(self, demand: Demand) -> Profile | None:
        problem, start = self.problem, self.excerpt.profile
        own = Fence(demand.chainage, demand.level, np.full(demand.level.size, -demand.way))
        # A mere change of level need not pass any jump in price.
        level_only = demand.station is not None and demand.shortfall(start) >= STATION_STEP
        for kept in [[self.jumps]] * level_only + [[]]:
            fence = Fence.join([self.rules, own, *kept])
            profile, failures = problem.mover(start).settle(start, fence)
            if not failures.size and not problem.flaws(profile).size:
                return profile
        return None

    def cost(self, profile: Profile) -> float:
        """True for construction, and by its tangent for energy."""
        capital = construction_cost(self.problem.layout(profile)).total
        annual = self.problem.design.economics.capital_recovery * capital
        energy = float(self.prices @ profile.level(self.at))
        return self.weights.construction * annual + self.weights.energy * energy

    def in_the_line(self, profile: Profile) -> Profile:
        return self.excerpt.around.imposed(profile)
