"""Fit a given profile to the line that it is meant for."""

import numpy as np

from ..errors import InputError
from ..i18n import tr
from .design import Geometry
from .platforms import curve_radii, platforms
from .profile import Profile
from .site import Site

# Chainages measured by two programs differ by a little.
END_TOLERANCE = 0.5
# Slopes and curves shorter than this are only rounding.
NEGLIGIBLE = 1e-4


def with_curves(profile: Profile, site: Site, geometry: Geometry) -> Profile:
    """The profile with the design's curve at every VPI that has no radius of its own."""
    return profile.with_curves(geometry, curve_radii(profile, platforms(site, geometry), geometry))


def fitted(profile: Profile, site: Site, geometry: Geometry) -> Profile:
    """The same track, with its radii filled in, from exactly one end of the line to the other."""
    first, last = profile.chainage[[0, -1]]
    if first > site.start + END_TOLERANCE or last < site.end - END_TOLERANCE:
        message = tr(
            "The profile runs from {first:,.2f} to {last:,.2f} m, but the line from {start:,.2f} "
            "to {end:,.2f} m. It needs a VPI at each end of the line."
        )
        raise InputError(message.format(first=first, last=last, start=site.start, end=site.end))
    profile = with_curves(profile, site, geometry)
    if (first, last) == (site.start, site.end):
        return profile
    return between(profile, site.start, site.end)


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
    locked = np.isin([*chainage, end], profile.chainage[profile.locked])
    locked[[0, -1]] |= profile.locked[[0, -1]] & (
        np.abs(profile.chainage[[0, -1]] - [start, end]) <= END_TOLERANCE
    )
    levels = [*elevation, float(profile.level(end))]
    return Profile([*chainage, end], levels, [*radius, 0.0], locked)
