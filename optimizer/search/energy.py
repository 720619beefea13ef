"""What the trains cost on a profile, and what a change of the profile would cost them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..design import Design
from ..profile import Profile
from ..site import Site
from ..train.course import Course
from ..train.driving import allowed_times, drive, first_guess
from ..train.dynamics import Dynamics
from ..train.envelope import fastest
from ..train.journeys import COAST, phases
from ..train.journeys import STEP as FINAL_STEP
from ..train.least_energy import Optimum, Solver, least_energy
from .lattice import Lattice

STEP = 70.0  # far from a stop: coarser than the final runs, but it ranks profiles as they do
# J/kg for a second: more than the trains could save by it. Construction may save more still.
LATENESS_PRICE = 500.0
_IN_HAND = 0.02  # s that a corrected timetable keeps for its own error
# A service with no trips, or free electricity, must still keep its time.
_LEAST_PRICE = 1.0
_GAP = 1e-5  # stopping early is quicker, and leaves a smoother costate
_TIME_ERROR = 0.1  # s by which a solver that stops at that gap may miss a time that can be kept
_MOST_RESUMED = 10  # iterations: a fresh start takes few more


@dataclass(frozen=True, eq=False)
class Runs:
    """One service on one profile. `price` is the annual cost of one J/kg on each trip."""

    course: Course
    allowed: Floats
    price: float
    climb: Floats
    force: Floats
    speed: Floats
    costate: Floats
    time_price: Floats  # J/kg for a second of each budget, where the driving has one
    energy: float  # annual cost
    lateness: float  # seconds

    @property
    def frozen_slope(self) -> Floats:
        """What the costate would be if the speeds could not change."""
        drawn = self.course.dynamics.drawn
        return (drawn(self.force + 0.01) - drawn(self.force - 0.01)) / 0.02


@dataclass(frozen=True)
class Traffic:
    """Every service on one profile."""

    services: tuple[Runs, ...]

    @property
    def annual_energy(self) -> float:
        return sum(runs.energy for runs in self.services)

    @property
    def late(self) -> bool:
        return any(runs.lateness > 0 for runs in self.services)

    @property
    def cost(self) -> float:
        penalty = sum(runs.price * runs.lateness for runs in self.services) * LATENESS_PRICE
        return self.annual_energy + penalty

    def speed_change(self, other: "Traffic") -> float:
        pairs = zip(self.services, other.services, strict=True)
        return max(float(np.abs(a.speed - b.speed).max()) for a, b in pairs)

    def level_prices(self, frozen: bool) -> tuple[Floats, Floats]:
        """Chainages, and the annual cost of raising the rail by a metre at each."""
        at: list[Floats] = []
        prices = []
        for runs in self.services:
            course = runs.course
            slope = runs.frozen_slope if frozen else runs.costate
            lift = runs.price * course.dynamics.gravity * course.heading * slope
            lift *= course.length / course.span
            at += course.feelers
            prices += [-lift, lift]
        return np.concatenate(at), np.concatenate(prices)

    def costate_prices(self, lattice: Lattice) -> Floats:
        """The annual cost of each step at each gradient, from the tangent of the true cost."""
        at, prices = self.level_prices(frozen=False)
        step = lattice.step_at(at)
        # Steepening a step lifts everything beyond it, and a share of what lies within.
        within = np.bincount(step, prices * (at - lattice.chainage[step]), lattice.steps)
        beyond = prices.sum() - np.cumsum(np.bincount(step, prices, lattice.steps))
        per_gradient = within + beyond * np.diff(lattice.chainage)
        return per_gradient[:, None] * lattice.gradients * lattice.unit

    def frozen_prices(self, lattice: Lattice) -> Floats:
        """The same if every train kept its speeds, as Wang et al. price it."""
        prices = np.zeros((lattice.steps, lattice.gradients.size))
        for runs in self.services:
            course, dynamics = runs.course, runs.course.dynamics
            step = lattice.step_at(course.on_line(course.middle))
            on_level = runs.force - dynamics.gravity * runs.climb
            for row, gradient in enumerate(lattice.gradients * lattice.unit):
                drawn = dynamics.drawn(on_level + dynamics.gravity * course.heading * gradient)
                prices[:, row] += runs.price * np.bincount(
                    step, drawn * course.length, lattice.steps
                )
        return prices


class Timetable:
    """The services with their running times, which are fixed before the search."""

    def __init__(self, site: Site, design: Design, progress: Progress) -> None:
        self.design, self.progress, self.urgency = design, progress, 1.0
        self.courses = [Course.plan(site, design, service, STEP) for service in design.services]
        self.allowed = [allowed_times(course) for course in self.courses]

    def correct(self, late: Profile, reserve: float = 0.0) -> None:
        """Make up for the time that the search's long steps misjudge on such a profile, and keep
        so many seconds more in `reserve`."""
        for index, course in enumerate(self.courses):
            final = Course.plan(course.site, self.design, course.service, FINAL_STEP)
            spare = allowed_times(final) - _shortest_times(final, late)
            self.allowed[index] = _shortest_times(course, late) + spare - _IN_HAND - reserve

    def urge(self, factor: float) -> None:
        """Lateness costs so many times more, and energy the same as before.

        A solver cannot reach a far higher price of time in its few steps. So the trains draw that
        many times less, and pay that many times more for it.
        """
        self.urgency *= factor
        self.courses = [_thriftier(course, factor) for course in self.courses]

    def traffic(self, profile: Profile, solvers: Sequence[Solver] = ()) -> Traffic:
        """It goes on with the `solvers` of services on much the same track. Raises StallError."""
        services = []
        for course, allowed in zip(self.courses, self.allowed, strict=True):
            climb = course.climb(profile)
            track = course.track_force(climb)
            own = (_resumed(each, track) for each in solvers if each.course is course)
            best = next(own, None) or self._driven(course, allowed, track)
            services.append(self._runs(course, allowed, climb, best))
        return Traffic(tuple(services))

    def _driven(self, course: Course, allowed: Floats, track: Floats) -> Optimum:
        quickest = fastest(course, track, course.ceiling())
        shortest = course.per_budget(course.times(quickest))

        def solve(times: Floats) -> Optimum:
            guess = first_guess(course, quickest, times)
            return least_energy(course, track, times, guess, self.progress, _GAP, LATENESS_PRICE)

        if course.service.train.driving == "optimal":
            return solve(allowed)
        kinetic = drive(course, track, allowed, quickest, self.progress)
        if _lateness(course, kinetic, allowed):  # only the least-energy run knows about time
            best = solve(allowed - (course.per_budget(course.times(kinetic)) - shortest))
            return replace(best, kinetic=kinetic)
        costate = _costate_of_phases(course, kinetic, course.forces(kinetic, track))
        return Optimum(kinetic, costate, np.zeros(allowed.size))

    def _runs(self, course: Course, allowed: Floats, climb: Floats, best: Optimum) -> Runs:
        kinetic, track = best.kinetic, course.track_force(climb)
        price = self.urgency * self.design.economics.annual_price(course.service.trips_per_day)
        price *= course.dynamics.inertial_mass
        solved = course.service.train.driving == "optimal"
        spare = _TIME_ERROR * solved * (best.time_price < LATENESS_PRICE / 2)
        return Runs(
            course=course,
            allowed=allowed,
            price=max(price, self.urgency * _LEAST_PRICE),
            climb=climb,
            force=course.forces(kinetic, track),
            speed=np.sqrt(2 * kinetic),
            costate=best.costate,
            time_price=best.time_price,
            energy=price * float(course.energies(kinetic, track).sum()),
            lateness=_lateness(course, kinetic, allowed + spare),
        )


def _resumed(solver: Solver, track: Floats) -> Optimum | None:
    """None if the track is too different, or the solver holds some speeds as they were."""
    if (~solver.free).sum() == solver.course.stop_nodes.size:
        solver.track = track
        for _ in range(_MOST_RESUMED):
            solver.linearize()
            if solver.converged(_GAP):
                return solver.optimum()
            if not solver.advance(_GAP):
                break
    return None


def _thriftier(course: Course, factor: float) -> Course:
    train = course.dynamics.train
    train = replace(
        train,
        efficiency=train.efficiency * factor,
        regeneration=train.regeneration / factor,
        auxiliary_power=train.auxiliary_power / factor,
    )
    return replace(course, dynamics=Dynamics(train))


def _shortest_times(course: Course, profile: Profile) -> Floats:
    track = course.track_force(course.climb(profile))
    return course.per_budget(course.times(fastest(course, track, course.ceiling())))


def _lateness(course: Course, kinetic: Floats, allowed: Floats) -> float:
    time = course.per_budget(course.times(kinetic))
    return float(np.maximum(time - allowed - 1e-3, 0.0).sum())


def _costate_of_phases(course: Course, kinetic: Floats, force: Floats) -> Floats:
    """Full price under power and none under braking, sliding from one to the other in a coast."""
    working = phases(course, kinetic, force) != COAST
    distance = np.cumsum(course.length)
    price = course.dynamics.drawn(force[working]) / force[working]
    return np.interp(distance, distance[working], price)
