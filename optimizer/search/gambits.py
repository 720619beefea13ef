"""Decisions of the best profile, taken the other way.

A grid cannot draw what only just fits, and it knows the trains only by a tangent. So a price that
the line only just pays is avoided, one that holds it back is paid, and a zone that holds it back is
passed on its other side. A descent then shows what that is worth.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...units import Floats
from ..profile import Profile
from .barriers import SAFETY, Barrier
from .bearings import Bearings, Sketch
from .fence import TOUCHING, Fence
from .problem import Problem

_NEARLY_AVOIDED, _OTHER_SIDE = 3.0, 12.0  # the most metres of level that each may take
_OFF_A_SLIVER, _OFF_THE_END = 0.6, 1.0  # m of level
_BESIDE_PLATFORM = 10.0  # m of line
_AROUND, _PAID_AROUND = 40.0, 200.0  # m of line on which other prices give way to each


@dataclass(frozen=True, eq=False)
class _Gambit:
    doubt: float  # the least doubtful comes first
    start: float
    end: float
    lift: float  # how far the rail has to go
    dropped: Fence
    added: Fence
    is_rule: bool = False

    def played(self, bearings: Bearings) -> Bearings:
        fence = bearings.rules if self.is_rule else bearings.jumps
        fence = Fence.join([fence.without(self.dropped), self.added])
        return replace(bearings, rules=fence) if self.is_rule else replace(bearings, jumps=fence)


class Gambits:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._tried: set[Hashable] = set()

    def played(self, best: Sketch, only_sure: bool = False) -> tuple[Sketch, float] | None:
        """With a new gambit in each run that has one, and the furthest that the rail must go.

        The sure ones save much if they can be made to fit.
        """
        centres, hold, profile = self.problem.ledger.centres, self.problem.hold, best.profile
        gambits = [*self._against_slivers(best), *self._at_the_ends(best)]
        if not only_sure:
            gambits += [*self._avoiding(best), *self._paying(profile), *self._other_sides(profile)]
        bearings, lifts = best.bearings, []
        taken: set[int] = set()
        for gambit in sorted(gambits, key=lambda each: each.doubt):
            runs = set(np.searchsorted(centres, [gambit.start - 1, gambit.end + 1]).tolist())
            key = round(gambit.start), np.sign(gambit.lift), gambit.is_rule, only_sure
            is_free = gambit.end > hold.start and gambit.start < hold.end and not runs & taken
            if is_free and key not in self._tried:
                self._tried.add(key)
                taken |= runs
                bearings = gambit.played(bearings)
                lifts.append(abs(gambit.lift))
        return (Sketch(profile, bearings), max(lifts)) if lifts else None

    def _against_slivers(self, best: Sketch) -> Iterator[_Gambit]:
        """A structure that is too short to build may vanish with a slight lift, up or down."""
        for _what, start, length in self.problem.layout(best.profile).slivers():
            at = start + length * np.array([0.0, 0.5, 1.0])
            others = best.bearings.jumps.between(at[0] - _AROUND, at[-1] + _AROUND)
            for lift in (-_OFF_A_SLIVER, _OFF_A_SLIVER):
                added = Fence(at, best.profile.level(at) + lift, np.full(3, -np.sign(lift)))
                yield _Gambit(0.0, at[0], at[-1], lift, others, added)

    def _at_the_ends(self, best: Sketch) -> Iterator[_Gambit]:
        """The track beyond a terminus may only just miss a cheaper method."""
        margins = self.problem.margins
        for stub, jump in product(self._stubs(), margins.jumps):
            own = (margins.at >= stub[0]) & (margins.at <= stub[1])
            at, edge = margins.at[own], (margins.ground + jump.height)[own]
            if at.size < 2 or np.abs(jump.price[own]).min() * np.ptp(at) <= jump.lump:
                continue
            side = np.sign(jump.price[own])
            added = Fence(at, edge - side * SAFETY, side)
            excess = added.excess(best.profile)
            if 0 < excess.min() < _OFF_THE_END:
                dropped = best.bearings.jumps.between(*(stub + [-0.1, 0.1]))
                yield _Gambit(0.0, stub[0], stub[1], -side[0] * excess.max(), dropped, added)

    def _stubs(self) -> Floats:
        """The two ends of the track beyond each terminus."""
        site, spans = self.problem.site, self.problem.mover().bounds.spans
        if site.closed or not spans.size:
            return np.zeros((0, 2))
        inner = spans.min() - _BESIDE_PLATFORM, spans.max() + _BESIDE_PLATFORM
        return np.array([[site.start, inner[0]], [inner[1], site.end]])

    def _avoiding(self, best: Sketch) -> Iterator[_Gambit]:
        for dear in self.problem.prices.dear + self.problem.margins.bodies.dear_levels():
            lift = min(_ways_out(dear, best.profile), key=abs)
            if _depth(dear, best.profile) > 2 * SAFETY and abs(lift) < _NEARLY_AVOIDED:
                others = best.bearings.jumps.between(dear.start - _AROUND, dear.end + _AROUND)
                others = others.outside(self._stubs())
                doubt = abs(lift) / _NEARLY_AVOIDED
                yield _Gambit(doubt, dear.start, dear.end, lift, others, _beside(dear, lift))

    def _paying(self, profile: Profile) -> Iterator[_Gambit]:
        avoided = self.problem.margins.avoided(profile)
        excess = avoided.excess(profile)
        touched, near = np.sort(avoided.chainage[excess > -TOUCHING]), avoided[excess > -1.0]
        for place in np.split(touched, np.flatnonzero(np.diff(touched) > _AROUND) + 1):
            if place.size:
                dropped = near.between(place[0] - _PAID_AROUND, place[-1] + _PAID_AROUND)
                yield _Gambit(0.7, place[0], place[-1], 0.0, dropped, Fence.join([]))

    def _other_sides(self, profile: Profile) -> Iterator[_Gambit]:
        for zone in self.problem.barriers:
            if not (zone.is_floor or zone.is_ceiling) and _depth(zone, profile) > -TOUCHING:
                lift = max(_ways_out(zone, profile), key=abs)
                if abs(lift) < _OTHER_SIDE:
                    doubt, sides = 0.5 + abs(lift) / _OTHER_SIDE, (-lift, lift)
                    dropped, added = (_beside(zone, way) for way in sides)
                    yield _Gambit(doubt, zone.start, zone.end, lift, dropped, added, is_rule=True)


def _ways_out(barrier: Barrier, profile: Profile) -> tuple[float, float]:
    """The lifts that bring the rail just under a barrier, and just over it."""
    level = profile.level(barrier.chainage)
    return float((barrier.lower - level).min()), float((barrier.upper - level).max())


def _depth(barrier: Barrier, profile: Profile) -> float:
    """How far the rail is inside a barrier."""
    under, over = _ways_out(barrier, profile)
    return min(-under, over)


def _beside(barrier: Barrier, way: float) -> Fence:
    """Over the barrier, or under it."""
    edge = barrier.upper if way > 0 else barrier.lower
    return Fence(barrier.chainage, edge, np.full(edge.size, -np.sign(way)))
