"""The four ways of driving, and the running time that each must keep."""

import numpy as np

from ...progress import Progress
from ...units import Floats
from .course import Course
from .envelope import fastest
from .four_phase import four_phase
from .least_energy import least_energy

# A train this much over its running time, in seconds, is still on time.
TIME_TOLERANCE = 0.01


def allowed_times(course: Course) -> Floats:
    """The running time of each budget. It does not depend on the profile."""
    given = course.service.running_time
    if isinstance(given, tuple):
        return np.array(given + given[::-1])
    if given is not None:
        return np.array([given, course.service.return_time or given])
    on_level = fastest(course, course.track_force(0.0), course.ceiling())
    return course.per_budget(course.times(on_level)) * (1 + course.service.supplement)


def first_guess(course: Course, quickest: Floats, allowed: Floats) -> Floats:
    """The fastest run, slowed evenly to about the allowed time."""
    ratio = np.minimum(course.per_budget(course.times(quickest)) / allowed, 0.97)
    return quickest * np.append(course.spread(np.square(ratio)), 1.0)


def drive(
    course: Course, track: Floats, allowed: Floats, quickest: Floats, progress: Progress
) -> Floats:
    """The kinetic energy at each node. A train that cannot keep its time goes flat out."""
    train = course.service.train
    if train.driving == "fastest":
        return quickest
    if train.driving == "cruise":
        return fastest(course, track, course.ceiling(train.cruise_margin))
    if train.driving == "four-phase":
        kinetic = four_phase(course, track, allowed, progress)
    else:
        # A hopeless time would only slow the solver down for the other runs.
        shortest = course.per_budget(course.times(quickest))
        times = np.where(allowed < shortest + TIME_TOLERANCE, 1.1 * shortest, allowed)
        guess = first_guess(course, quickest, times)
        planned = least_energy(course, track, times, guess, progress).kinetic
        # Whatever the solver's precision, this run keeps the limits of force and speed.
        kinetic = fastest(course, track, np.minimum(planned, quickest))
    return _on_time(course, kinetic, quickest, allowed)


def _on_time(course: Course, kinetic: Floats, quickest: Floats, allowed: Floats) -> Floats:
    """Mix in enough of the fastest run to make up any lateness. Time is convex in the mix."""
    time = course.per_budget(course.times(kinetic))
    to_gain = np.maximum(time - course.per_budget(course.times(quickest)), 1e-9)
    share = np.append(course.spread(np.clip((time - allowed) / to_gain, 0.0, 1.0)), 0.0)
    return kinetic + share * (quickest - kinetic)
