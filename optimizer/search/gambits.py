"""Decisions of the best profile, taken the other way.

A grid cannot draw what only just fits, and it knows the trains only by a tangent. So a price that
the line only just pays is avoided, one that holds it back is paid, and a zone that holds it back is
passed on its other side. A descent then shows what that is worth.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np

from ...units import Floats
from ..profile import Profile
from .barriers import SAFETY, Barrier
from .bearings import Bearings, Sketch
from .edits import Edit
from .fence import TOUCHING, Fence
from .problem import Candidate, Problem, Weights

# The metres of level that each may take, and still be likelier to gain than an edit of the VPIs.
_NEARLY_AVOIDED, _OFF_THE_END, _OTHER_SIDE = 2.0, 1.5, 12.0
_OFF_A_SLIVER, _BEYOND = 0.6, 0.3  # m of level
_BESIDE_PLATFORM = 10.0  # m of line
_AROUND, _PAID_AROUND = 40.0, 150.0  # m of line on which other prices give way to each
_ONE_PLACE = 250.0  # m
_LIKELY_GAIN, _LEAST_PRESSURE = 0.1, 0.004  # as shares of the stake on a kilometre
_FREED = 1.8  # m: a pressure that is let go does about as much work as if it lasted so far


class Gambits:
    def __init__(self, problem: Problem, weights: Weights, best: Candidate, own: Bearings) -> None:
        self.problem, self.weights, self.best, self.own = problem, weights, best, own
        self.profile, self.per_km = best.profile, problem.stake_per_km(best, weights)
        self.gain = _LIKELY_GAIN * self.per_km

    def __iter__(self) -> Iterator[Edit]:
        for kind in (self._slivers, self._ends, self._avoiding, self._paying, self._other_sides):
            yield from kind()

    def _edit(
        self, promise: float, at: Floats, lift: float, played: Callable[[Bearings], Bearings]
    ) -> Edit:
        """It takes up the whole of each run that it touches."""
        centres, vpis = self.problem.ledger.centres, self.profile.chainage
        first, last = np.searchsorted(centres, [at[0] - _AROUND, at[-1] + _AROUND])
        bounds = np.concatenate([[-np.inf], centres[1:-1], [np.inf]])
        start, end = bounds[np.clip([first - 1, last], [0, 1], [bounds.size - 2, bounds.size - 1])]
        # It is worth another try once those runs have another shape.
        key = round(at[0] / _AROUND), np.sign(lift), int(((vpis > start) & (vpis < end)).sum())

        def applied(sketch: Sketch) -> Sketch:
            return replace(sketch, bearings=played(sketch.bearings))

        return Edit(promise, start, end, key, applied, abs(lift))

    def _slivers(self) -> Iterator[Edit]:
        """A structure that is too short to build may vanish with a slight lift, up or down."""
        for _what, start, length in self.problem.layout(self.profile).slivers():
            at = start + length * np.array([0.0, 0.5, 1.0])
            others = self.own.jumps.between(at[0] - _AROUND, at[-1] + _AROUND)
            for lift in (-_OFF_A_SLIVER, _OFF_A_SLIVER):
                added = Fence(at, self.profile.level(at) + lift, np.full(3, -np.sign(lift)))
                yield self._edit(2 * self.gain, at, lift, partial(_with_jumps, others, added))

    def _ends(self) -> Iterator[Edit]:
        """The track beyond a terminus may only just miss a cheaper method."""
        margins = self.problem.margins
        for stub, jump in product(self._stubs(), margins.jumps):
            own = (margins.at >= stub[0]) & (margins.at <= stub[1])
            at, edge = margins.at[own], (margins.ground + jump.height)[own]
            if at.size < 2 or np.abs(jump.price[own]).min() * np.ptp(at) <= jump.lump:
                continue
            side = np.sign(jump.price[own])
            added = Fence(at, edge - side * SAFETY, side)
            excess = added.excess(self.profile)
            if excess.min() > 0:
                played = partial(_with_jumps, self.own.jumps.between(*(stub + [-0.1, 0.1])), added)
                promise = self.gain * (1 - excess.min() / _OFF_THE_END)
                yield self._edit(promise, stub, -side[0] * excess.max(), played)

    def _stubs(self) -> Floats:
        """The two ends of the track beyond each terminus."""
        site, spans = self.problem.site, self.problem.mover().bounds.spans
        if site.closed or not spans.size:
            return np.zeros((0, 2))
        inner = spans.min() - _BESIDE_PLATFORM, spans.max() + _BESIDE_PLATFORM
        return np.array([[site.start, inner[0]], [inner[1], site.end]])

    def _avoiding(self) -> Iterator[Edit]:
        for dear in self.problem.prices.dear + self.problem.margins.bodies.dear_levels():
            ways = dear.ways_out(self.profile)
            lift = min(ways, key=abs)
            if ways.is_inside and abs(lift) < 1.5 * _NEARLY_AVOIDED:
                others = self.own.jumps.between(dear.start - _AROUND, dear.end + _AROUND)
                played = partial(_with_jumps, others, _beside(dear, lift))
                promise = self.gain * (1 - abs(lift) / _NEARLY_AVOIDED)
                yield self._edit(promise, dear.chainage, lift, played)

    def _paying(self) -> Iterator[Edit]:
        """Where the rail presses on a jump, the line lifted a little shows what lies beyond."""
        problem, best, pressed = self.problem, self.best, self.best.on_jumps
        for side in (-1.0, 1.0):
            hard = pressed.force * pressed.fence.side * side > _LEAST_PRESSURE * self.per_km
            at, profile = np.sort(pressed.fence.chainage[hard]), self.profile
            if not at.size:
                continue
            lifted = Profile(profile.chainage, profile.elevation + side * _BEYOND, profile.radius)
            capital, penalties, _slivers = problem.booked(lifted)
            dearer = (
                self.weights.construction * (capital - best.capital) + penalties - best.penalties
            )
            flaws, edges = problem.flaws(lifted), problem.ledger.edges
            beyond = cache(partial(Bearings.of, problem, lifted, self.weights))
            for place in np.split(at, np.flatnonzero(np.diff(at) > _ONE_PLACE) + 1):
                start, end = place[0] - _PAID_AROUND, place[-1] + _PAID_AROUND
                if not ((flaws[:, 0] < end) & (flaws[:, 1] > start)).any():
                    force = min(side * pressed.upward(start, end), self.gain)
                    promise = (
                        force - max(dearer[(edges >= start) & (edges < end)].sum(), 0) / _FREED
                    )
                    played = partial(_as_beyond, beyond, start, end)
                    yield self._edit(promise, np.array([start, end]), side * _BEYOND, played)

    def _other_sides(self) -> Iterator[Edit]:
        for zone in self.problem.barriers:
            if not (zone.is_floor or zone.is_ceiling):
                ways = zone.ways_out(self.profile)
                lift = max(ways, key=abs)
                if ways.depth > -TOUCHING and abs(lift) < _OTHER_SIDE:
                    way = np.sign(lift) * max(abs(lift) / 3, _FREED)
                    work = self.best.on_rules.upward(zone.start, zone.end) * way
                    promise = min(work, self.gain) - self.gain * abs(lift) / _OTHER_SIDE
                    played = partial(_with_rules, _beside(zone, -lift), _beside(zone, lift))
                    yield self._edit(promise, zone.chainage, lift, played)


def _with_jumps(dropped: Fence, added: Fence, bearings: Bearings) -> Bearings:
    return replace(bearings, jumps=Fence.join([bearings.jumps.without(dropped), added]))


def _with_rules(dropped: Fence, added: Fence, bearings: Bearings) -> Bearings:
    return replace(bearings, rules=Fence.join([bearings.rules.without(dropped), added]))


def _as_beyond(beyond: Callable[[], Bearings], start: float, end: float, own: Bearings) -> Bearings:
    return Bearings.joined([own, beyond(), own], np.array([start, end]))


def _beside(barrier: Barrier, way: float) -> Fence:
    """Over the barrier, or under it."""
    edge = barrier.upper if way > 0 else barrier.lower
    return Fence(barrier.chainage, edge, np.full(edge.size, -np.sign(way)))
