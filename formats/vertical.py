"""A profile as CAD needs it: as long as its line, in slopes and curves that never overlap."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..optimizer.profile import Profile

# Slopes and curves shorter than this are only rounding.
NEGLIGIBLE = 1e-4
LEVEL_TOLERANCE = 0.001


@dataclass(frozen=True)
class Piece:
    """A straight slope, or a parabola if it has a radius."""

    start: float
    length: float
    level: float
    start_gradient: float
    end_gradient: float
    radius: float = 0.0


def between(profile: Profile, start: float, end: float) -> Profile:
    """The same track from `start` to `end`. End slopes are cut or run on to get there."""
    chainage, elevation, radius = [start], [float(profile.level(start))], [0.0]
    for index in range(1, profile.chainage.size - 1):
        at, level, tangent = (
            values[index] for values in (profile.chainage, profile.elevation, profile.tangent)
        )
        first, last = max(at - tangent, start), min(at + tangent, end)
        if last < start + NEGLIGIBLE or first > end - NEGLIGIBLE:
            continue
        if first > at - tangent + NEGLIGIBLE or last < at + tangent - NEGLIGIBLE:
            # Part of a parabola is a parabola of the same radius, with its VPI half way.
            at = (first + last) / 2
            level = profile.level(first) + profile.gradient_at(first) * (at - first)
        chainage.append(at)
        elevation.append(level)
        radius.append(profile.radius[index])
    return Profile([*chainage, end], [*elevation, float(profile.level(end))], [*radius, 0.0])


def without_overlaps(profile: Profile) -> Profile:
    """Curves that were drawn to touch overlap a little after rounding: shorten them to touch.

    Raises InputError where that would move the rail.
    """
    needed = profile.tangent[:-1] + profile.tangent[1:]
    room = np.diff(profile.chainage)
    share = np.concatenate([[1.0], room / np.maximum(needed, room), [1.0]])
    radius = profile.radius * np.minimum(share[:-1], share[1:])
    fitted = Profile(profile.chainage, profile.elevation, radius)
    moved = np.abs(fitted.level(profile.chainage) - profile.level(profile.chainage))
    if moved.max() > LEVEL_TOLERANCE:
        message = tr(
            "The vertical curve at {chainage:,.2f} m overlaps the next curve or VPI, which CAD "
            "programs cannot hold. Give it a smaller radius, or move the VPIs apart."
        )
        raise InputError(message.format(chainage=profile.chainage[np.argmax(moved)]))
    return fitted


def pieces(profile: Profile) -> list[Piece]:
    """The slopes and curves of a profile without overlaps, in order."""
    chainage, elevation, tangent, gradient = (
        values.tolist()
        for values in (profile.chainage, profile.elevation, profile.tangent, profile.gradient)
    )
    found = []
    for index, slope in enumerate(gradient):
        at, level, half = chainage[index], elevation[index], tangent[index]
        if half:
            before, radius = gradient[index - 1], float(profile.radius[index])
            found.append(Piece(at - half, 2 * half, level - before * half, before, slope, radius))
        length = chainage[index + 1] - tangent[index + 1] - at - half
        found.append(Piece(at + half, length, level + slope * half, slope, slope))
    return [piece for piece in found if piece.length > NEGLIGIBLE]
