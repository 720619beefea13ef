"""Prove, where it is so, that the gradient limits alone leave no way along the line.

The levels that the rail can reach are carried along as intervals. Each bound remembers the barrier
that set it, so the end of the last interval names the two barriers in conflict.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..design import Geometry
from ..platforms import platforms
from ..site import Site
from ..track import TOLERANCE
from .barriers import SAFETY, Barrier


@dataclass(frozen=True)
class Demand:
    """A barrier wants the rail over (or under) this level at this chainage."""

    cause: str
    chainage: float
    level: float


@dataclass(frozen=True)
class Clash:
    floor: Demand
    ceiling: Demand

    @property
    def causes(self) -> set[str]:
        return {self.floor.cause, self.ceiling.cause}


_Bound = tuple[float, Demand]
_Interval = tuple[_Bound, _Bound]
_NOTHING = Demand("", 0.0, 0.0)


def clashes(site: Site, geometry: Geometry, barriers: list[Barrier]) -> list[Clash]:
    """Empty if there may be a way. Else the last clash, and those on the zones' other sides."""
    spans = [(platform.start, platform.end) for platform in platforms(site, geometry)]
    at = np.unique(np.concatenate([[site.start], np.ravel(spans), *(b.chainage for b in barriers)]))
    fall, rise = _gradient_limits(at, spans, geometry)
    demands = _demands(at, barriers)
    intervals: list[_Interval] = [((-np.inf, _NOTHING), (np.inf, _NOTHING))]
    found: list[Clash] = []
    for index, chainage in enumerate(at.tolist()):
        intervals = [
            ((low + fall[index], floor), (high + rise[index], ceiling))
            for (low, floor), (high, ceiling) in intervals
        ]
        for cause, lower, upper in demands[index]:
            intervals = _outside(intervals, cause, chainage, lower, upper, found)
            if not intervals:
                zones = {b.cause for b in barriers if not (b.is_floor or b.is_ceiling)}
                chain = _explaining(found, zones)
                return [_at_its_worst(clash, barriers, geometry.max_gradient) for clash in chain]
        intervals = _merged(intervals)
    return []


def _at_its_worst(clash: Clash, barriers: list[Barrier], gradient: float) -> Clash:
    """A clash shows where it begins. Follow a hillside on to where it asks the most."""
    rising = clash.floor.chainage > clash.ceiling.chainage
    first, later = (clash.ceiling, clash.floor) if rising else (clash.floor, clash.ceiling)
    for barrier in barriers:
        if barrier.cause == later.cause and (barrier.is_floor if rising else barrier.is_ceiling):
            ahead = barrier.chainage >= later.chainage
            at, level = barrier.chainage[ahead], (barrier.upper if rising else barrier.lower)[ahead]
            excess = (level - first.level) * (1 if rising else -1) - gradient * (
                at - first.chainage
            )
            lasting = np.logical_and.accumulate(excess > 0)
            if lasting.any():
                worst = np.argmax(excess[lasting])
                later = Demand(later.cause, float(at[worst]), float(level[worst]))
    return Clash(later, first) if rising else Clash(first, later)


def _gradient_limits(
    at: Floats, spans: list[tuple[float, float]], geometry: Geometry
) -> tuple[list[float], list[float]]:
    """The least and greatest change of level on the way to each chainage."""
    steepest = max(geometry.max_gradient, *map(abs, geometry.station_gradients))
    gradients = np.outer([-1.0, 1.0], np.full(at.size, steepest))
    # A curve that may reach onto a platform makes it steeper, by as much as on any other track.
    if geometry.curves_clear_of_platforms or not geometry.vertical_curve_radius:
        reach = 0.0
    else:
        reach = geometry.vertical_curve_radius * steepest
    for start, end in spans:
        inside = (at - np.diff(at, prepend=at[0]) >= start + reach) & (at <= end - reach)
        gradients[:, inside] = [
            [min(geometry.station_gradients)],
            [max(geometry.station_gradients)],
        ]
    fall, rise = gradients * np.diff(at, prepend=at[0])
    return fall.tolist(), rise.tolist()


def _demands(at: Floats, barriers: list[Barrier]) -> dict[int, list[tuple[str, float, float]]]:
    """The barriers at each chainage, without the safety that the search adds to the rules."""
    demands = defaultdict(list)
    for barrier in barriers:
        first = np.searchsorted(at, barrier.start + barrier.corner - 1e-6)
        stop = np.searchsorted(at, barrier.end - barrier.corner + 1e-6)
        lower, upper = barrier.at(at[first:stop])
        for index, low, high in zip(
            range(first, stop), lower.tolist(), upper.tolist(), strict=True
        ):
            demands[index].append((barrier.cause, low, high))
    return demands


def _outside(
    intervals: list[_Interval],
    cause: str,
    chainage: float,
    lower: float,
    upper: float,
    found: list[Clash],
) -> list[_Interval]:
    under, over = lower + SAFETY + TOLERANCE, upper - SAFETY - TOLERANCE
    left = []
    for low, high in intervals:
        if high[0] <= under or low[0] >= over:
            left.append((low, high))
            continue
        sides = []
        if lower > -np.inf:
            sides.append((low, (under, Demand(cause, chainage, lower))))
        if upper < np.inf:
            sides.append(((over, Demand(cause, chainage, upper)), high))
        for bottom, top in sides:
            if bottom[0] <= top[0]:
                left.append((bottom, top))
            else:
                found.append(Clash(bottom[1], top[1]))
    return left


def _merged(intervals: list[_Interval]) -> list[_Interval]:
    merged = intervals[:1]
    for low, high in intervals[1:]:
        if low[0] <= merged[-1][1][0]:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1], key=lambda bound: bound[0]))
        else:
            merged.append((low, high))
    return merged


def _explaining(found: list[Clash], zones: set[str]) -> list[Clash]:
    chain = [found[-1]]
    for clash in reversed(found):
        shared = any(clash.causes & other.causes & zones for other in chain)
        pair = (clash.floor.cause, clash.ceiling.cause)
        if shared and all(pair != (other.floor.cause, other.ceiling.cause) for other in chain):
            chain.append(clash)
    return chain
