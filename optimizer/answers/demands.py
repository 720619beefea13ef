"""Levels that force a profile to take one decision otherwise."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...units import Floats
from ..construction.bodies import Choice
from ..profile import Profile
from ..search.barriers import Barrier
from ..search.prices import Prices
from ..site import STRATUM, Control
from ..solution import Solution
from .differences import METHOD_LENGTH, STATION_STEP

UP, DOWN = 1.0, -1.0
_CLEAR = 0.02  # m beyond the level at which a decision changes
_STATION_SHIFTS = np.arange(0.25, STATION_STEP, 0.25)
_SAMPLE = 10.0
_ZONES_TRIED = 2  # in each run, on each side of the rail


@dataclass(frozen=True, eq=False)
class Demand:
    """The rail is at or beyond these levels, going `way`."""

    chainage: Floats
    level: Floats
    way: float
    station: int | None = None  # whose level it is
    is_side: bool = False  # of a zone, which no small move can change

    def shortfall(self, profile: Profile) -> float:
        return float((self.way * (self.level - profile.level(self.chainage))).max())

    @property
    def barrier(self) -> Barrier:
        endless = np.full(self.chainage.size, np.inf)
        edges = (-endless, self.level) if self.way == UP else (self.level, endless)
        return Barrier("", self.chainage, *edges)

    @property
    def controls(self) -> tuple[Control, ...]:
        return tuple(
            Control("", at, at, *((level, None) if self.way == UP else (None, level)))
            for at, level in zip(self.chainage.tolist(), self.level.tolist(), strict=True)
        )


def demands(best: Solution, prices: Prices) -> Iterator[Demand]:
    """The least moves up and down that change each station, and each run's method or side."""
    site = best.site
    edges = np.unique([site.start, *(s.chainage for s in site.stations[1:-1]), site.end])
    stations = [body.built(best.profile) for body in prices.works.stations]
    for way in (UP, DOWN):
        for index in range(len(site.stations)):
            yield station_demand(best, prices, index, way)
        for start, end in pairwise(edges.tolist()):
            yield from _method_demand(best, prices, start, end, way)
            others = _side_demands(best, stations, start, end, way)
            sides = {d: d.shortfall(best.profile) for d in others}
            yield from sorted(filter(lambda d: sides[d] > 0, sides), key=lambda d: sides[d])[
                :_ZONES_TRIED
            ]


def station_demand(solution: Solution, prices: Prices, index: int, way: float) -> Demand:
    """As far as another method, or else by the step that counts as a decision."""
    body = prices.works.stations[index]
    now, shifts = body.built(solution.profile), way * _STATION_SHIFTS
    chosen, _cost, flawed = body.choose(now.centre + shifts, now.level + shifts[:, None])
    other = shifts[(chosen != now.index) & ~flawed]
    level = now.centre + (other[0] if other.size else way * STATION_STEP) + way * _CLEAR
    return Demand(np.array([body.owner.chainage]), np.array([level]), way, index)


def _method_demand(
    best: Solution, prices: Prices, start: float, end: float, way: float
) -> Iterator[Demand]:
    """Where in a run the rail is nearest to the next method, over a length that counts."""
    width, found = round(METHOD_LENGTH / _SAMPLE) + 2, []
    for first, last in prices.works.on_line(start, end):
        at = np.arange(first + 1, last - 1, _SAMPLE)
        if at.size < width:
            continue
        ground = best.site.ground.at(at)
        height = best.profile.level(at) - ground
        ladders, index = prices.ladders(at)
        gap = np.full(at.size, np.inf)
        for number, ladder in enumerate(ladders):
            for edge in ladder.edges.values():
                ahead = (index == number) & (way * (edge - height) > -_CLEAR)
                gap[ahead] = np.minimum(gap, way * (edge - height))[ahead]
        worst = sliding_window_view(gap, width).max(axis=1)
        if np.isfinite(worst.min()):
            part = slice(int(worst.argmin()), int(worst.argmin()) + width)
            level = ground + height + way * (gap + 5 * _CLEAR)
            found.append(Demand(at[part], level[part], way))
    yield from sorted(found, key=lambda demand: demand.shortfall(best.profile))[:1]


def _side_demands(
    best: Solution, stations: list[Choice], start: float, end: float, way: float
) -> Iterator[Demand]:
    site = best.site
    for found in best.clearances:
        zone = found.zone
        there = found.passes == ("above" if way == UP else "below")
        if start <= found.chainage < end and not there and zone.source != STRATUM:
            at = np.unique(np.clip(np.linspace(zone.start, zone.end, 3), site.start, site.end))
            below, above = _size(best, stations, found.chainage)
            edge = zone.top + below if way == UP else zone.bottom - above
            if np.isfinite(edge):
                yield Demand(at, np.full(at.size, edge + way * found.margin), way, is_side=True)


def _size(best: Solution, stations: list[Choice], at: float) -> tuple[float, float]:
    """Below and above the rail. A station's body moves with it, and is larger than the line."""
    for built in stations:
        if any(start <= at <= end for start, end in built.body.spans):
            return built.piece.below, built.piece.above
    return best.design.clearance.below_rail, best.design.clearance.above_rail
