"""A profile as CAD needs it: in slopes and curves that never overlap."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...optimizer.fitting import NEGLIGIBLE
from ...optimizer.profile import Profile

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
