"""Power, cruise, coast, brake: each run's cruising speed and coasting point are searched."""

import numpy as np

from ...progress import Progress
from ...units import Floats
from .course import Course
from .envelope import braking_envelope, powering_envelope

_FIRST_GRID = 9  # values of each setting
_ZOOMS = 4
_BISECTIONS = 18
_BATCH_NODES = 200_000  # keeps the arrays in the cache, and a cancel quick
_ROUGHLY = 1e-2  # J/kg


def four_phase(course: Course, track: Floats, allowed: Floats, progress: Progress) -> Floats:
    """The kinetic energy at each node. A setting has a value for each run, from 0 to 1: the
    cruising speed as a share of the top limit, and the share of the run before coasting."""
    driver = _Driver(course, track, progress)
    runs = np.arange(course.stop_nodes.size - 1)
    top = np.maximum.reduceat(course.step_limit, course.stop_nodes[:-1])
    mean_speed = course.per_budget(course.length) / allowed
    slowest = np.minimum(0.8 * mean_speed[driver.budget_of_run] / top, 0.9)
    first = _pairs(np.linspace(0, 1, _FIRST_GRID))
    settings = np.stack([slowest + (1 - slowest) * first[0], np.tile(first[1], runs.size)])
    times, energies = driver.trials(settings)
    spacing = np.stack([1 - slowest, np.ones(runs.size)])[:, None] / (_FIRST_GRID - 1)
    for _ in range(_ZOOMS):
        best = settings[:, driver.choose(times, energies, allowed), runs][:, None]
        spacing = spacing / 2
        closer = np.clip(best + spacing * _pairs(np.arange(-2.0, 3.0)), 0.01, 1.0)
        more_times, more_energies = driver.trials(closer)
        settings = np.concatenate([settings, closer], axis=1)
        times, energies = np.vstack([times, more_times]), np.vstack([energies, more_energies])
    best = settings[:, driver.choose(times, energies, allowed), runs]
    return driver.use_up_time(best, allowed)


def _pairs(values: Floats) -> Floats:
    return np.array(np.meshgrid(values, values)).reshape(2, -1, 1)


class _Driver:
    def __init__(self, course: Course, track: Floats, progress: Progress) -> None:
        self.course, self.track, self.progress = course, track, progress
        self.ceiling = braking_envelope(course, track, course.ceiling())
        run, starts = course.run_of_step, course.stop_nodes[:-1]
        self.budget_of_run = np.searchsorted(course.budget_nodes, starts, side="right") - 1
        self.top = np.maximum.reduceat(course.step_limit, starts)[run] ** 2 / 2
        self.run_length = course.per_run(course.length)[run]
        self.gone = np.abs(course.chainage[:-1] - course.chainage[starts][run])

    def drive(self, settings: Floats, **precision: float) -> Floats:
        self.progress.check()
        cruise, powered = settings[..., self.course.run_of_step]
        throttle = np.clip((powered * self.run_length - self.gone) / self.course.length, 0.0, 1.0)
        # The cruising speed lets go little by little in the step where coasting begins.
        cap = self.top * cruise**2 + (1 - throttle) * np.where(throttle > 0, 5.0, 1e4)
        ceiling = np.zeros((*cap.shape[:-1], self.ceiling.size))
        ceiling[..., 1:] = np.minimum(self.ceiling[1:], cap)
        return powering_envelope(self.course, self.track, ceiling, throttle, **precision)

    def run_times(self, kinetic: Floats) -> Floats:
        """Infinite for a run on which the train comes to a stand."""
        standing = (kinetic[..., 1:] <= 0) & (self.ceiling[1:] > 0)
        return self.course.per_run(np.where(standing, np.inf, self.course.times(kinetic)))

    def trials(self, settings: Floats) -> tuple[Floats, Floats]:
        """The time and energy of each run, with a row for each setting."""
        batch = max(_BATCH_NODES // self.ceiling.size, 1)
        times, energies = [], []
        for first in range(0, settings.shape[1], batch):
            kinetic = self.drive(settings[:, first : first + batch], settled=_ROUGHLY)
            times.append(self.run_times(kinetic))
            energies.append(self.course.per_run(self.course.energies(kinetic, self.track)))
        return np.vstack(times), np.vstack(energies)

    def choose(self, times: Floats, energies: Floats, allowed: Floats) -> np.ndarray:
        """For each run the best trial, at the lowest price of time that keeps its budget."""
        runs = np.arange(times.shape[1])
        low, high = np.full(allowed.size, 1e-4), np.full(allowed.size, 1e7)
        for _ in range(2 * _BISECTIONS):
            price = np.sqrt(low * high)
            chosen = np.argmin(energies + price[self.budget_of_run] * times, axis=0)
            late = np.bincount(self.budget_of_run, times[chosen, runs]) > allowed
            low, high = np.where(late, price, low), np.where(late, high, price)
        return np.argmin(energies + high[self.budget_of_run] * times, axis=0)

    def use_up_time(self, best: Floats, allowed: Floats) -> Floats:
        """Coast sooner, or later and faster, until each budget is met exactly."""

        def shifted(shift: Floats) -> Floats:
            by_run = shift[self.budget_of_run]
            towards = np.where(by_run > 0, 1 - best, best * [[0.1], [1.0]])
            return self.drive(best + by_run * towards)

        low, high = np.full(allowed.size, -1.0), np.ones(allowed.size)
        for _ in range(_BISECTIONS):
            shift = (low + high) / 2
            late = np.bincount(self.budget_of_run, self.run_times(shifted(shift))) > allowed
            low, high = np.where(late, shift, low), np.where(late, high, shift)
        return shifted(high)
