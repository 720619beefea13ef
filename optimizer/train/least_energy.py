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

import numpy as np
from scipy.linalg.lapack import dpttrf, dpttrs

from ...progress import Progress
from ...units import Floats
from .course import Course, step_speed
from .envelope import greatest_acceleration, greatest_deceleration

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
        solver.linearize()
        hopping = iteration > _PATIENCE and solver.gap < gap
        if hopping or solver.converged(gap) or not solver.advance(gap):
            break
    return solver.optimum()


class Solver:
    """Each of the five limits on a step has a slack and a price. So have time and lateness."""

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
        self.lateness_price = lateness_price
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
        self.price = np.zeros((5, track.size))
        self.time_price = np.full(allowed.size, 3.0)
        self.linearize()
        self.slack = np.maximum(-self.limits, 0.05)
        self.price = 0.03 / self.slack
        self.spare = np.full(allowed.size, 0.2)
        self.lateness = self.spare * self.time_price / lateness_price
        self.weight = course.length  # so that every metre counts alike, whatever the steps
        self.metres = 5 * course.length.sum() + 2 * allowed.size * _TIME_WEIGHT
        self.gap = self._mean_gap(self.slack, self.price, self._time_gaps(0.0, 0.0, 0.0))

    def linearize(self) -> None:
        course, e, h = self.course, self.kinetic, self.course.length
        dynamics = course.dynamics
        speed = step_speed(e)
        per_energy = 0.5 / speed  # of the step's speed, from either node
        _, b, c = dynamics.davis
        drag = (b + 2 * c * speed) * per_energy
        acceleration = (e[1:] - e[:-1]) / h
        force = acceleration + dynamics.resistance(speed) + self.track
        most = greatest_acceleration(course, self.track, speed + _NUDGES)
        least = greatest_deceleration(course, self.track, speed + _NUDGES)
        most_slope, least_slope = (np.array([most[1] - most[0], least[1] - least[0]])) * (
            per_energy / _SPEED_NUDGE
        )
        most, least = most[0], least[0]
        self.power_binds = most < dynamics.max_acceleration
        self.brakes_bind = least < dynamics.max_deceleration
        self.limits = np.array(
            [
                -self.traction,
                force - self.traction,
                acceleration - most,
                -acceleration - least,
                (e[1:] - self.ceiling) * self.per_ceiling - ~self.free[1:],
            ]
        )
        zero = np.zeros(h.size)
        # How each limit moves with the energy at the step's first and last node.
        self.by_first = np.array(
            [zero, drag - 1 / h, -1 / h - most_slope, 1 / h - least_slope, zero]
        )
        self.by_last = np.array(
            [zero, drag + 1 / h, 1 / h - most_slope, -1 / h - least_slope, self.per_ceiling]
        )
        node_speed = np.sqrt(2 * e)
        self.inverse_speed = self.free / np.maximum(node_speed, 1e-9)
        self.speed_sum = node_speed[:-1] + node_speed[1:]
        time = 2 * h / self.speed_sum
        self.overrun = course.per_budget(time) - self.allowed
        self.time_slope = time / self.speed_sum
        self.time_by_node = -_at_nodes(self.time_slope, self.time_slope) * self.inverse_speed

    def _mean_gap(self, slack: Floats, price: Floats, time_terms: Floats) -> float:
        steps = np.vdot(slack * self.weight, price)
        return float(steps + time_terms.sum()) / self.metres

    def _time_gaps(
        self, price: Floats | float, spare: Floats | float, late: Floats | float
    ) -> Floats:
        time_price = self.time_price + price
        return np.array(
            [
                (self.spare + spare) * time_price,
                (self.lateness + late) * (self.lateness_price - time_price),
            ]
        )

    def converged(self, gap: float) -> bool:
        time_error = np.abs(self.overrun + self.spare - self.lateness).max()
        error = max(np.abs(self.limits + self.slack).max(), time_error / 100)
        return self.gap < gap and error < 100 * gap

    def advance(self, final_gap: float) -> bool:
        """One predictor-corrector step (Mehrotra). False if rounding has used up the precision."""
        if not self.factorize():
            return False
        move = self.direction(*PREDICTOR)
        move = self.direction(*self.targets(move, *self.step_lengths(move), final_gap))
        self.take(move, *self.step_lengths(move))
        return True

    def targets(
        self, move: "Move", primal: float, dual: float, final_gap: float
    ) -> tuple[Floats, Floats]:
        """What the corrector aims at, for the limits and the times, after this predictor."""
        gap = self.gap
        predicted = self._mean_gap(
            self.slack + primal * move.slack,
            self.price + dual * move.price,
            self._time_gaps(dual * move.time_price, primal * move.spare, primal * move.lateness),
        )
        target = max(gap * min(predicted / gap, 1.0) ** 2, final_gap / 2)
        trust = min(primal, dual) ** 0.5
        time_terms = np.array([move.spare, -move.lateness]) * move.time_price
        return target - trust * move.slack * move.price, target * _TIME_WEIGHT - trust * time_terms

    def take(self, move: "Move", primal: float, dual: float) -> None:
        self.kinetic += primal * move.kinetic
        self.traction += primal * move.traction
        self.slack += primal * move.slack
        self.spare += primal * move.spare
        self.lateness += primal * move.lateness
        self.price += dual * move.price
        self.time_price += dual * move.time_price
        self.gap = self._mean_gap(self.slack, self.price, self._time_gaps(0.0, 0.0, 0.0))

    def factorize(self) -> bool:
        course, h = self.course, self.course.length
        self.stiffness = self.price / self.slack
        self.traction_stiffness = self.stiffness[0] + self.stiffness[1]
        reduced = self.stiffness * h
        # Traction is eliminated, which puts its two limits in series.
        reduced[_ENOUGH_TRACTION] *= self.stiffness[0] / self.traction_stiffness
        first, last = reduced * self.by_first, reduced * self.by_last
        self.time_weight = course.spread(self.time_price) + course.dynamics.auxiliary
        inverse = self.inverse_speed
        slope = self.time_weight * self.time_slope
        bend = 2 * slope / self.speed_sum
        diagonal = _at_nodes(
            np.einsum("ij,ij->j", first, self.by_first), np.einsum("ij,ij->j", last, self.by_last)
        )
        diagonal += (_at_nodes(bend, bend) + _at_nodes(slope, slope) * inverse) * inverse**2
        beside = np.einsum("ij,ij->j", first, self.by_last) + bend * inverse[:-1] * inverse[1:]
        diagonal[~self.free] = 1.0
        beside *= self.free[:-1] & self.free[1:]
        self.reduced = reduced
        *self.factors, failed = dpttrf(diagonal * (1 + 1e-14), beside)
        if failed:
            return False
        self.by_time_price = dpttrs(*self.factors, self.time_by_node)[0]
        # The seconds that each budget gains for one more unit of its price.
        self.give = course.per_budget((self.time_by_node * self.by_time_price)[:-1])
        self.give += self.spare / self.time_price
        self.give += self.lateness / (self.lateness_price - self.time_price)
        return True

    def direction(self, target: Floats | float, time_targets: Floats) -> "Move":
        course, h = self.course, self.course.length
        residual = self.limits + self.slack
        # The prices after a step in which the unknowns stood still.
        pull = target / self.slack + self.stiffness * residual
        traction = (pull[0] + pull[1] - self.traction_price) / self.traction_stiffness
        share = self.stiffness[1] / self.traction_stiffness
        load = pull * h
        load[_ENOUGH_TRACTION] += (self.regeneration - self.stiffness[1] * traction) * h
        slope = _at_nodes(
            np.einsum("ij,ij->j", load, self.by_first), np.einsum("ij,ij->j", load, self.by_last)
        )
        slope[:-1] += self.time_weight * self.time_by_node[:-1]
        kinetic = -dpttrs(*self.factors, slope * self.free)[0]

        room = self.lateness_price - self.time_price
        spare = time_targets[0] / self.time_price - self.spare
        lateness = time_targets[1] / room - self.lateness
        overrun = self.overrun + self.spare + spare - self.lateness - lateness
        overrun += course.per_budget((self.time_by_node * kinetic)[:-1])
        time_price = overrun / self.give
        kinetic[:-1] -= course.spread(time_price) * self.by_time_price[:-1]

        change = self.by_first * kinetic[:-1] + self.by_last * kinetic[1:]
        traction += share * change[_ENOUGH_TRACTION]
        change[:2] -= traction
        return Move(
            kinetic=kinetic,
            traction=traction,
            slack=-residual - change,
            price=pull + self.stiffness * change - self.price,
            time_price=time_price,
            spare=spare - self.spare / self.time_price * time_price,
            lateness=lateness + self.lateness / room * time_price,
        )

    def step_lengths(self, move: "Move") -> tuple[float, float]:
        # Time is far from linear in a slow train's energy, so that may only halve in one step.
        slowing = 2 * move.kinetic * self.inverse_speed**2 / 0.5
        primal = (slowing, move.slack / self.slack, move.spare / self.spare)
        room = self.lateness_price - self.time_price
        dual = (move.price / self.price, move.time_price / self.time_price, -move.time_price / room)
        return _longest(*primal, move.lateness / self.lateness), _longest(*dual)

    def optimum(self) -> Optimum:
        return Optimum(self.kinetic, self.costate(self.price), self.time_price)

    def costate(self, price: Floats) -> Floats:
        costate = self.regeneration + price[_ENOUGH_TRACTION]
        costate += price[_POWER] * self.power_binds - price[_BRAKES] * self.brakes_bind
        return costate


@dataclass(frozen=True, eq=False)
class Move:
    kinetic: Floats
    traction: Floats
    slack: Floats
    price: Floats
    time_price: Floats
    spare: Floats
    lateness: Floats


def _at_nodes(at_first: Floats, at_last: Floats) -> Floats:
    """The sum at each node of what the steps on either side give it."""
    total = np.zeros(at_first.size + 1)
    total[:-1] = at_first
    total[1:] += at_last
    return total


def _longest(*relative_changes: Floats) -> float:
    """The step, at most 1, that keeps positive quantities positive."""
    worst = max(-float(change.min()) for change in relative_changes)
    return _TO_BOUNDARY / max(worst, _TO_BOUNDARY)
