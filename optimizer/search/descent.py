"""From a sketch to the nearest good profile, by moving all its VPIs at once.

Each move minimizes the trains' true cost and a convex model of the construction cost, within the
linearized rules. A descent is a few such moves, each shorter and more exact than the last, through
which the trains' solvers carry on. Only its end is made valid and priced.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..train import StallError
from .banded_qp import Rows
from .bearings import Bearings, Sketch
from .bounds import Stance
from .driven import Driven
from .energy import Traffic
from .fence import Fence
from .linearized import Linearized
from .lumps import Lumps
from .mover import Move, Mover, Precision, Terms
from .pressures import Pressures
from .problem import Candidate, Problem, Weights


@dataclass(frozen=True)
class Stride:
    """One move of a descent."""

    reach: float  # metres of level that a VPI may move
    precision: Precision
    tilting: bool = False  # any gradient will do for a platform, between those that are allowed
    pruning: bool = False  # a slight VPI has to earn its price
    repeats: int = 0  # at most, while some level moves as far as it may
    turning: bool = False  # with `tilting`: any slope may turn over, and any VPI bend the other way
    afresh: bool = False  # the prices are taken anew, from where the sketch has come to


_UNCUT = 30  # iterations: a last move that is cut short would leave rules broken
FAR = (
    Stride(3.0, Precision(0.3, 1e-2), tilting=True, repeats=1),
    Stride(1.5, Precision(0.2, 1e-3), tilting=True, pruning=True),
    Stride(0.8, Precision(0.1, 1e-3), pruning=True),
    Stride(0.25, Precision(0.03, 1e-4, _UNCUT)),
)
# From a polished profile, whose slopes and VPIs may each rest against a change of sign.
TURNING = (replace(FAR[0], turning=True), *FAR[1:])
NEAR: tuple[Stride, ...] = (
    Stride(1.0, Precision(0.1, 1e-3)),
    Stride(0.25, Precision(0.01, 5e-5, _UNCUT)),
)
_PRESSING = 0.9  # of the reach
# Where the rail lies on a fence: metres of level, metres of line, and about what the trains would
# save for a metre beyond it, in J/kg.
_TOUCHED, _ONE_PLACE, _PUSH = 0.5, 150.0, 20.0
_OFF_GRADIENT = 1e-4  # by which a platform lies between two gradients
_KEPT = 0.05  # m: a jump in price that the last move passes by no more was meant to hold
_AROUND_FAILURE = np.array([-150.0, 150.0])  # m


def leaping(lift: float) -> tuple[Stride, ...]:
    """The far strides for a decision that takes the rail so far, after a longer one if need be.

    Beyond the decision the line may have portals that the sketch's bearings do not know.
    """
    leap = (replace(FAR[0], reach=lift + 1, repeats=0),) if lift + 1 > FAR[0].reach else ()
    return (*leap, *FAR[:2], replace(FAR[2], afresh=lift > 0), *FAR[3:])


def descended(
    problem: Problem,
    weights: Weights,
    sketch: Sketch,
    traffic: Traffic,
    fallback: Sketch | None,
    strides: tuple[Stride, ...] = FAR,
    pinned: float | None = None,
) -> Candidate | None:
    """The valid profile that a sketch leads to, if any. The trains start as in the `traffic`.

    A run that cannot keep the rules takes the VPIs of the `fallback`, and the others go on. A VPI
    on a whole multiple of `pinned` stays at its chainage.
    """
    descent, mended = _Descent(problem, weights, sketch, traffic, fallback, pinned), None
    with suppress(StallError):
        for left, stride in zip(range(len(strides), 0, -1), strides, strict=True):
            if stride.afresh:
                descent.take_prices()
            before = descent.sketch
            for _ in range(1 + stride.repeats):
                move = descent.move(stride)
                if move.furthest < _PRESSING * stride.reach:
                    break
            if move.broken.size and not stride.tilting and descent.retilt(before, move.broken):
                move = descent.move(stride)
            # One move's linear rules may fail where several do not. The last move is still to come.
            if left == 2 and move.broken.size:
                if not (mended := descent.settled()):
                    return None
                descent.sketch = replace(descent.sketch, profile=mended)
        if valid := descent.settled() or mended:
            rules, jumps = (Pressures.on(*each, valid) for each in descent.forces)
            found = problem.priced(valid, descent.trains if strides else ())
            return replace(found, on_rules=rules, on_jumps=jumps, sliding=descent.sliding)
    return None


class _Descent:
    def __init__(
        self,
        problem: Problem,
        weights: Weights,
        sketch: Sketch,
        traffic: Traffic,
        fallback: Sketch | None,
        pinned: float | None,
    ) -> None:
        self.problem, self.weights, self.sketch = problem, weights, sketch
        self.fallback, self.pinned, self.traffic = fallback, pinned, traffic
        self.capital = weights.construction * problem.design.economics.capital_recovery
        driven = filter(problem.is_driven, traffic.services)
        self.trains = [Driven(runs, weights.energy) for runs in driven]
        self.push = _PUSH * weights.energy * sum(runs.price for runs in traffic.services)
        self.lumps = Lumps(problem, self.capital, weights.energy * traffic.cost)
        self.kinks: Fence | None = None
        self.sliding: Floats | float = 0.0  # as for a `Candidate`
        # On the rules and the jumps, in the last move.
        self.forces: list[tuple[Fence, Floats]] = [(Fence.join([]), np.zeros(0))] * 2

    def _mover(self, tilting: bool = False, turning: bool = False) -> Mover:
        own = self.sketch.bearings
        stance = Stance(False, own.steep, self.pinned, tilting, own.overlong, turning)
        return self.problem.mover_in(stance)

    def move(self, stride: Stride) -> Move:
        mover, bearings = self._mover(stride.tilting, stride.turning), self.sketch.bearings
        start = self.sketch.profile
        model = Linearized(mover.tidied(self.lumps.unjammed(start) if stride.pruning else start))
        hull = bearings.slides.hull(model.profile, stride.reach, self.capital)
        slope, curvature = (self.capital * each for each in bearings.prices.by_unknowns(model))
        slope += hull.slope(model) + self._by_tangent(model)
        rules, jumps = (each.tightest(model, 2 * stride.reach) for each in bearings.fences)
        tolled: list[tuple[Rows, Floats | float]] = [
            (jumps.rows(model), np.inf),
            (hull.kinks.rows(model), hull.tolls),
        ]
        corners, turns = bearings.prices.corners()
        if turns.size:
            tolled.append((corners.rows(model), self.capital * turns))
        if stride.tilting:
            tolled.append(self.lumps.sumps(model, stride.turning))
        else:
            walls = bearings.slides.walls(model.profile, stride.reach)
            tolled.append((walls.rows(model), np.inf))
            hull = replace(hull, kinks=Fence.join([hull.kinks, walls]))
        slight = self.lumps.slight(model.profile, stride.reach) & stride.pruning
        if stride.tilting:  # a platform may be passing between two gradients
            slight[model.profile.slope_at(self.problem.ledger.centres) + [[0], [1]]] = False
        slope += self.lumps.straightening(model, slight)
        pushes = [(hull.at, hull.prices)]
        for fence in bearings.fences:
            touched = fence.tightest(model, _TOUCHED, _ONE_PLACE)
            pushes.append((touched.chainage, self.push * touched.side))
        for fence, force in self.forces:  # land beside a portal may push far harder than trains
            hard = force > self.push
            pushes.append((fence.chainage[hard], (force * fence.side)[hard]))
        curvature += model.curvature(*map(np.concatenate, zip(*pushes, strict=True)))
        terms = Terms(slope, curvature, tolled, self.trains)
        move = mover.downhill(model, terms, rules.rows(model), stride.reach, stride.precision)
        self.sliding = self.problem.ledger.summed(hull.at, np.abs(hull.prices))
        self.forces = list(zip((rules, jumps), move.forces, strict=False))
        profile = self.lumps.pruned(model.profile, move.profile, slight)
        self.sketch, self.kinks = replace(self.sketch, profile=profile), hull.kinks
        return move

    def take_prices(self) -> None:
        """The sketch may still break a rule, so it keeps the sides of zones that it was given."""
        own, profile = self.sketch.bearings, self._mover().tidied(self.sketch.profile)
        new = Bearings.of(self.problem, profile, self.weights, sketch=True)
        bearings = replace(own, jumps=new.jumps, slides=new.slides, prices=new.prices)
        self.sketch = replace(self.sketch, bearings=bearings)

    def _by_tangent(self, model: Linearized) -> Floats | float:
        """The slope of the cost of those services whose speeds a move does not solve for."""
        problem = self.problem
        if len(self.trains) == len(self.traffic.services):
            return 0.0
        if self.kinks is not None:
            self.traffic = problem.timetable.traffic(model.profile)
        others = [runs for runs in self.traffic.services if not problem.is_driven(runs)]
        at, prices = problem.energy_prices(Traffic(tuple(others)))
        return model.level(at).gradient(self.weights.energy * prices, model.size)

    def retilt(self, before: Sketch, failures: Floats) -> bool:
        """Go back, and give the platforms of each run that fails their second nearest gradient.

        Whether any of them lay between two gradients.
        """
        centres, profile = self.problem.ledger.centres, before.profile
        allowed, level = (
            np.array(self.problem.design.geometry.station_gradients),
            profile.elevation.copy(),
        )
        failed = self._failed_runs(failures)
        for centre in centres[failed[:-1] | failed[1:]]:
            slope = int(profile.slope_at(centre))
            tilts = allowed - profile.gradient[slope]
            nearest = tilts[np.abs(tilts).argmin()]
            if abs(nearest) > _OFF_GRADIENT and (others := tilts[tilts * nearest < 0]).size:
                tilt = others[np.abs(others).argmin()]
                level[slope : slope + 2] += tilt * (profile.chainage[slope : slope + 2] - centre)
        if is_new := not np.array_equal(level, profile.elevation):
            self.sketch = replace(before, profile=Profile(profile.chainage, level))
        return is_new

    def _failed_runs(self, failures: Floats) -> np.ndarray:
        """Whether each part of the line between the stations' centres holds a failure.

        A platform's slope that fails beside a run that fails is put down to that run alone.
        """
        centres = self.problem.ledger.centres
        failed = np.zeros(centres.size + 1, dtype=bool)
        for first, last in sorted(np.searchsorted(centres, failures).tolist(), key=np.ptp):
            is_explained = last == first + 1 and (failed[first] or failed[last])
            if not is_explained:
                failed[first : last + 1] = True
        return failed

    def give_up(self, failures: Floats) -> bool:
        """Fall back in each run that fails. Whether any run is left."""
        centres, failed = self.problem.ledger.centres, self._failed_runs(failures)
        if self.fallback is None or failed[1:-1].all():
            return False
        parts = [self.fallback if own else self.sketch for own in failed]
        self.sketch = Sketch.joined(parts, centres)
        return True

    def settled(self) -> Profile | None:
        """Where need be the slides give way, then the jumps in price, and then the sketch."""
        tidy = self._mover().tidied(self.sketch.profile)
        prices = [self.sketch.bearings.jumps, self.kinks or Fence.join([])]
        prices = [fence[fence.excess(tidy) < _KEPT] for fence in prices]
        profile, failures = self._within(prices)
        if failures.size and self.give_up(failures):
            profile, failures = self._within(
                [f.outside(failures + _AROUND_FAILURE) for f in prices]
            )
        return None if failures.size else profile

    def _within(self, prices: list[Fence]) -> tuple[Profile, Floats]:
        """The sketch settled, and where that fails or leaves what no method can build."""
        sketch = self.sketch
        profile, failures = self._mover().settle(sketch.profile, sketch.bearings.rules, prices)
        return profile, failures if failures.size else self.problem.flaws(profile)
