"""The run that keeps its time with the least energy, by a primal-dual interior-point method.

In kinetic energy against distance the problem is all but convex, and each Newton step is one
tridiagonal solve for all the runs of a service together. The multipliers come free: the price of
time, which shares a running time out among runs, and the costate, the true price of gradient.

Unknowns: the kinetic energy e at each node and the traction p on each step, with u(e) the force
that a step needs. Minimize the sum of length × (k p + regeneration × u), plus auxiliaries, so that

    0 <= p,  u <= p,  acceleration and deceleration within their limits,  e <= ceiling,
    time <= allowed + lateness,  with a steep price on lateness.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpttrf, dpttrs

from ...progress import Progress
from ...units import Floats
from ..arrays import largest, least
from .course import Course, step_speed

# J/kg for a second of lateness: about a thousand times the usual price of time.
LATENESS_PRICE = 2000.0
_MOST_ITERATIONS = 300
# A node on a kink of a force curve can hop across it for ever, though the optimum is found.
_PATIENCE = 50
_TO_BOUNDARY = 0.99
_SPEED_NUDGE = 1e-4
_NUDGES = np.array([[0.0], [_SPEED_NUDGE]])
# The running time counts in the duality gap like this many metres of one other limit.
_TIME_WEIGHT = 20.0
_NO_TRACTION, _ENOUGH_TRACTION, _POWER, _BRAKES, _CEILING = range(5)
PREDICTOR = 0.0, np.zeros((2, 1))  # its targets


@dataclass(frozen=True, eq=False)
class Optimum:
    kinetic: Floats
    costate: Floats  # energy drawn for each further joule that the track takes in a step
    time_price: Floats  # for each budget


def least_energy(
    course: Course,
    track: Floats,
    allowed: Floats,
    guess: Floats,
    progress: Progress,
    gap: float = 1e-7,
    lateness_price: float = LATENESS_PRICE,
) -> Optimum:
    """Start from `guess`, a run that moves everywhere, and stop at a duality gap per metre."""
    solver = Solver(course, track, allowed, guess, lateness_price)
    for iteration in range(_MOST_ITERATIONS):
        progress.check()
        hopping = iteration > _PATIENCE and solver.gap < gap
        if hopping or solver.converged(gap) or not solver.advance(gap):
            break
        solver.linearize()
    return solver.optimum()


class Direction(NamedTuple):
    """The part of a Newton step that has to be solved for. `Solver.move` gives the rest."""

    kinetic: Floats
    time_price: Floats
    load: Floats  # each limit's price over its whole step, if the speeds stood still


class Move(NamedTuple):
    kinetic: Floats
    traction: Floats
    slacks: Floats
    prices: Floats


class Solver:
    """Each of the five limits on a step has a slack and a price. So have time and lateness.

    They all lie in two vectors, `slacks` and `prices`, since a call to NumPy costs as much as a
    thousand sums. The parts that have names are views of those.
    """

    def __init__(
        self,
        course: Course,
        track: Floats,
        allowed: Floats,
        guess: Floats,
        lateness_price: float,
        held: np.ndarray | None = None,
    ) -> None:
        """The nodes that are `held` keep the energy of the guess, as the stops do."""
        self.course, self.track, self.allowed = course, track, allowed
        train = course.dynamics.train
        self.regeneration = train.regeneration
        self.traction_price = 1 / train.efficiency - train.regeneration
        self.free = np.ones(guess.size, dtype=bool)
        self.free[course.stop_nodes] = False
        if held is not None:
            self.free[held] = False
        # Scaled to m/s² like the other limits. A stop's own ceiling is no unknown's concern.
        self.per_ceiling = self.free[1:] / 200.0
        self.ceiling = course.ceiling()[1:]
        self.kinetic = guess.copy()
        self.traction = np.maximum(course.forces(guess, track), 0.0) + 0.05
        # As numbers, which multiply faster than flags: whether a node moves, and both of a step.
        self.moves, self.both_move = 1.0 * self.free, 1.0 * (self.free[:-1] & self.free[1:])
        self.per_length = 1 / course.length
        self.limits = np.empty((5, track.size))
        # How each limit moves with the energy at the step's first and last node.
        self.by_nodes = np.zeros((2, 5, track.size))
        self.by_first, self.by_last = self.by_nodes
        self.by_last[_CEILING] = self.per_ceiling
        self.linearize()

        self.slacks, self.prices, self.weights = np.ones((3, 5 * track.size + 2 * allowed.size))
        self.slack, self.time_slacks = self._parts(self.slacks)
        self.price, self.time_prices = self._parts(self.prices)
        self.spare, self.lateness = self.time_slacks
        self.time_price = self.time_prices[0]
        self.slack[:] = np.maximum(-self.limits, 0.05)
        self.price[:] = 0.03 / self.slack
        self.time_prices[:] = [[3.0], [lateness_price - 3.0]]
        self.spare[:] = 0.2
        self.lateness[:] = self.spare * self.time_price / lateness_price
        self.lengths = self._parts(self.weights)[0]
        self.lengths[:] = course.length  # so that every metre counts alike, whatever the steps
        self.metres = 5 * course.length.sum() + 2 * allowed.size * _TIME_WEIGHT
        self.gap = self._mean_gap(self.slacks, self.prices)

    def _parts(self, vector: Floats) -> tuple[Floats, Floats]:
        """A row for each limit on the steps; and one each for spare time and lateness."""
        split = self.limits.size
        return vector[:split].reshape(5, -1), vector[split:].reshape(2, -1)

    def linearize(self) -> None:
        course, e, dynamics = self.course, self.kinetic, self.course.dynamics
        speed = step_speed(e)
        per_energy = 0.5 / speed  # of the step's speed, from either node
        speeds = speed + _NUDGES
        drag = dynamics.resistance(speeds) + self.track
        most = dynamics.greatest_acceleration(speeds, drag)
        hardest = dynamics.greatest_deceleration(speeds, drag)
        self.power_binds = most[0] < dynamics.max_acceleration
        self.brakes_bind = hardest[0] < dynamics.max_deceleration
        acceleration, limits = (e[1:] - e[:-1]) * self.per_length, self.limits
        limits[_NO_TRACTION] = -self.traction
        limits[_ENOUGH_TRACTION] = acceleration + drag[0] - self.traction
        limits[_POWER] = acceleration - most[0]
        limits[_BRAKES] = -acceleration - hardest[0]
        limits[_CEILING] = np.where(self.free[1:], (e[1:] - self.ceiling) * self.per_ceiling, -1.0)
        _, b, c = dynamics.davis
        per_nudge = per_energy / _SPEED_NUDGE
        for row, by_speed, by_rise in (
            (_ENOUGH_TRACTION, (b + 2 * c * speed) * per_energy, self.per_length),
            (_POWER, (most[0] - most[1]) * per_nudge, self.per_length),
            (_BRAKES, (hardest[0] - hardest[1]) * per_nudge, -self.per_length),
        ):
            np.subtract(by_speed, by_rise, out=self.by_first[row])
            np.add(by_speed, by_rise, out=self.by_last[row])
        node_speed = np.sqrt(e + e)
        self.inverse_speed = self.moves / np.maximum(node_speed, 1e-9)
        self.inverse_square = self.inverse_speed * self.inverse_speed
        self.mean_speed = (node_speed[:-1] + node_speed[1:]) * 0.5
        time = course.length / self.mean_speed
        self.overrun = course.per_budget(time) - self.allowed
        self.time_slope = 0.5 * time / self.mean_speed
        self.time_by_node = -at_nodes(self.time_slope, self.time_slope) * self.inverse_speed

    def _mean_gap(self, slacks: Floats, prices: Floats) -> float:
        return float((slacks * self.weights).dot(prices)) / self.metres

    def converged(self, gap: float) -> bool:
        if not self.gap < gap:
            return False
        time_error = largest(np.abs(self.overrun + self.spare - self.lateness))
        return max(largest(np.abs(self.limits + self.slack)), time_error / 100) < 100 * gap

    def advance(self, final_gap: float) -> bool:
        """One predictor-corrector step (Mehrotra). False if rounding has used up the precision."""
        if not self.factorize():
            return False
        move = self.move(self.direction(*PREDICTOR), self.residual, *PREDICTOR)
        targets = self.targets(move, *self.step_lengths(move), final_gap)
        move = self.move(self.direction(*targets), self.residual, *targets)
        self.take(move, *self.step_lengths(move))
        return True

    def targets(
        self, move: Move, primal: float, dual: float, final_gap: float
    ) -> tuple[Floats, Floats]:
        """What the corrector aims at after this predictor, for the limits and the times.

        Each is a product of slack and price, divided by the slack for a limit and by the price
        for a time.
        """
        gap = self.gap
        predicted = self._mean_gap(
            self.slacks + primal * move.slacks, self.prices + dual * move.prices
        )
        target = max(gap * min(predicted / gap, 1.0) ** 2, final_gap / 2)
        of_limits, of_times = self._parts(min(primal, dual) ** 0.5 * move.slacks * move.prices)
        return (
            (target - of_limits) / self.slack,
            (target * _TIME_WEIGHT - of_times) / self.time_prices,
        )

    def take(self, move: Move, primal: float, dual: float) -> None:
        self.kinetic += primal * move.kinetic
        self.traction += primal * move.traction
        self.slacks += primal * move.slacks
        self.prices += dual * move.prices
        self.gap = self._mean_gap(self.slacks, self.prices)

    def factorize(self) -> bool:
        course, inverse = self.course, self.inverse_speed
        self.residual = self.limits + self.slack
        self.stiffness = self.price / self.slack
        self.pull = self.stiffness * self.residual
        self.traction_stiffness = self.stiffness[0] + self.stiffness[1]
        self.share = self.stiffness[1] / self.traction_stiffness
        self.reduced = self.stiffness * self.lengths
        # Traction is eliminated, which puts its two limits in series.
        self.reduced[_ENOUGH_TRACTION] *= self.stiffness[0] / self.traction_stiffness
        time_weight = course.spread(self.time_price) + course.dynamics.auxiliary
        self.time_load = time_weight * self.time_by_node[:-1]
        slope = time_weight * self.time_slope
        bend = slope / self.mean_speed
        first, beside = np.einsum("ij,kij->kj", self.reduced * self.by_first, self.by_nodes)
        last = np.einsum("ij,ij->j", self.reduced * self.by_last, self.by_last)
        diagonal = at_nodes(first, last)
        diagonal += (at_nodes(bend, bend) + at_nodes(slope, slope) * inverse) * self.inverse_square
        diagonal = np.where(self.free, diagonal * (1 + 1e-14), 1.0)
        beside = beside * self.both_move + bend * inverse[:-1] * inverse[1:]
        *self.factors, failed = dpttrf(diagonal, beside)
        if failed:
            return False
        self.by_time_price = dpttrs(*self.factors, self.time_by_node)[0]
        self.time_softness = self.time_slacks / self.time_prices
        # The seconds that each budget gains for one more unit of its price.
        self.give = course.per_budget((self.time_by_node * self.by_time_price)[:-1])
        self.give += self.time_softness[0] + self.time_softness[1]
        return True

    def direction(self, target: Floats | float, time_targets: Floats) -> Direction:
        load = target + self.pull  # the prices after a step in which the unknowns stood still
        surplus = load[_NO_TRACTION] + load[_ENOUGH_TRACTION] - self.traction_price
        load[_ENOUGH_TRACTION] += self.regeneration - self.share * surplus
        load *= self.lengths
        first, last = np.einsum("ij,kij->kj", load, self.by_nodes)
        slope = at_nodes(first + self.time_load, last) * self.moves
        overrun = self.overrun + time_targets[0] - time_targets[1]
        return Direction(*self.response(slope, overrun), load)

    def response(self, slope: Floats, overrun: Floats | float) -> tuple[Floats, Floats]:
        """How energies and time prices answer a slope of the cost by node, and a time to gain."""
        kinetic = dpttrs(*self.factors, -slope, overwrite_b=True)[0]
        overrun = overrun + self.course.per_budget((self.time_by_node * kinetic)[:-1])
        time_price = overrun / self.give
        kinetic[:-1] -= self.course.spread(time_price) * self.by_time_price[:-1]
        return kinetic, time_price

    def move(
        self, direction: Direction, residual: Floats, target: Floats | float, time_targets: Floats
    ) -> Move:
        """The whole step, which also makes up each limit's `residual`."""
        kinetic, slacks, prices = direction.kinetic, *np.empty((2, self.slacks.size))
        (slack, time_slacks), (price, time_prices) = self._parts(slacks), self._parts(prices)
        excess = self.by_first * kinetic[:-1]
        excess += self.by_last * kinetic[1:]
        excess += residual
        np.multiply(self.stiffness, excess, out=price)
        price += target
        traction = (price[0] + price[1] - self.traction_price) / self.traction_stiffness
        np.negative(excess, out=slack)
        for row in (_NO_TRACTION, _ENOUGH_TRACTION):
            slack[row] += traction
            price[row] -= self.stiffness[row] * traction
        price -= self.price
        time_prices[0], time_prices[1] = direction.time_price, -direction.time_price
        time_slacks[:] = time_targets - self.time_slacks - self.time_softness * time_prices
        return Move(kinetic, traction, slacks, prices)

    def step_lengths(self, move: Move) -> tuple[float, float]:
        """The primal and the dual step, at most 1, that keep positive quantities positive."""
        # Time is far from linear in a slow train's energy, so that may only halve in one step.
        slowing = 4 * least(move.kinetic * self.inverse_square)
        primal = min(slowing, least(move.slacks / self.slacks), -_TO_BOUNDARY)
        dual = min(least(move.prices / self.prices), -_TO_BOUNDARY)
        return -_TO_BOUNDARY / primal, -_TO_BOUNDARY / dual

    def optimum(self) -> Optimum:
        costate = self.regeneration + self.price[_ENOUGH_TRACTION]
        costate += self.price[_POWER] * self.power_binds - self.price[_BRAKES] * self.brakes_bind
        return Optimum(self.kinetic, costate, self.time_price.copy())


def at_nodes(at_first: Floats, at_last: Floats) -> Floats:
    """The sum at each node of what the steps on either side give it."""
    total = np.zeros(at_first.size + 1)
    total[:-1] = at_first
    total[1:] += at_last
    return total
