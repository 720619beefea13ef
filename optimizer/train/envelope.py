"""The fastest run under a ceiling on speed: full power, and braking as late as can be."""

from collections.abc import Callable

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...units import Floats
from ..arrays import largest
from .course import Course, step_speed

_SETTLED = 1e-6  # J/kg: a micrometre per second at walking pace
_MOST_PASSES = 2000


class StallError(InputError):
    """The train cannot climb, or cannot be held, at some place."""

    def __init__(self, message: str, chainage: float) -> None:
        super().__init__(message)
        self.chainage = chainage


def braking_envelope(course: Course, track: Floats, ceiling: Floats) -> Floats:
    """The ceiling, lowered so that the train can always brake in time."""

    def gain(backwards: Floats) -> Floats:
        speed = step_speed(backwards[..., ::-1])
        drag = course.dynamics.resistance(speed) + track
        return (course.length * course.dynamics.greatest_deceleration(speed, drag))[..., ::-1]

    return _sweep(ceiling[..., ::-1], gain)[..., ::-1]


def powering_envelope(
    course: Course,
    track: Floats,
    ceiling: Floats,
    throttle: Floats | float = 1.0,
    settled: float = _SETTLED,
) -> Floats:
    """The ceiling, lowered to what the train can reach. A throttle of 0 is coasting."""

    def gain(kinetic: Floats) -> Floats:
        speed = step_speed(kinetic)
        drag = course.dynamics.resistance(speed) + track
        return course.length * course.dynamics.greatest_acceleration(speed, drag, throttle)

    return _sweep(ceiling, gain, course.stop_nodes, settled)


def fastest(course: Course, track: Floats, ceiling: Floats) -> Floats:
    """The kinetic energy at each node. Raises StallError where the train cannot go on."""
    braked = braking_envelope(course, track, ceiling)
    message = tr("The train of service {name} cannot be held by its brakes near {chainage:,.0f} m.")
    _refuse_standstill(course, braked[::-1], course.chainage[::-1], message)
    kinetic = powering_envelope(course, track, braked)
    message = tr("The train of service {name} stalls on the climb at {chainage:,.0f} m.")
    _refuse_standstill(course, kinetic, course.chainage, message)
    return kinetic


def _refuse_standstill(course: Course, kinetic: Floats, chainage: Floats, message: str) -> None:
    standing = kinetic <= 0
    standing[course.stop_nodes] = False  # the same nodes read from either end
    if standing.any():
        at = float(course.on_line(chainage)[np.argmax(standing)])
        raise StallError(message.format(name=repr(course.service.name), chainage=at), at)


def _sweep(
    ceiling: Floats,
    gain: Callable[[Floats], Floats],
    stops: np.ndarray | None = None,
    settled: float = _SETTLED,
) -> Floats:
    """Solve e[k+1] = min(ceiling[k+1], e[k] + gain[k]) without a loop over the steps.

    For known gains this is a running minimum. The gains depend only on speeds further back, so
    repeating it settles from the start onwards.
    """
    kinetic = ceiling
    total = np.zeros(ceiling.shape)
    for _ in range(_MOST_PASSES):
        gains = gain(kinetic)
        if stops is not None:  # a train that stalled must not drag down the next run
            gains[..., stops[1:] - 1] += 1e5
        gains.cumsum(axis=-1, out=total[..., 1:])
        reached = total + np.minimum.accumulate(ceiling - total, axis=-1)
        reached = np.minimum(np.maximum(reached, 0.0), ceiling)
        change = largest(np.abs(reached - kinetic))
        kinetic = reached
        if change < settled:
            break
    return kinetic
