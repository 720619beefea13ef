"""Fit a given profile to the line that it is meant for."""

import numpy as np

from ..errors import InputError
from ..i18n import tr
from .design import Geometry
from .profile import Profile
from .site import Site

# Chainages measured by two programs differ by a little.
END_TOLERANCE = 0.5


def fitted(profile: Profile, site: Site, geometry: Geometry) -> Profile:
    """The same track, with its radii filled in, from exactly one end of the line to the other."""
    first, last = profile.chainage[[0, -1]]
    if first > site.start + END_TOLERANCE or last < site.end - END_TOLERANCE:
        message = tr(
            "The profile runs from {first:,.2f} to {last:,.2f} m, but the line from {start:,.2f} "
            "to {end:,.2f} m. It needs a VPI at each end of the line."
        )
        raise InputError(message.format(first=first, last=last, start=site.start, end=site.end))
    profile = profile.with_curves(geometry)
    if (first, last) == (site.start, site.end):
        return profile
    return _mirrored(_from(_mirrored(_from(profile, site.start)), -site.end))


def _mirrored(profile: Profile) -> Profile:
    return Profile(-profile.chainage[::-1], profile.elevation[::-1], profile.radius[::-1])


def _from(profile: Profile, start: float) -> Profile:
    curve_end = profile.chainage + profile.tangent
    keep = curve_end > start + 1e-6
    keep[0] = False
    at, level, radius = profile.chainage[keep], profile.elevation[keep], profile.radius[keep]
    start_level = float(profile.level(start))
    if at[0] - profile.tangent[keep][0] < start and profile.chainage[0] < start - END_TOLERANCE:
        # What is left of a cut curve is the same parabola about a new VPI.
        at[0] = (start + curve_end[keep][0]) / 2
        level[0] = start_level + float(profile.gradient_at(start)) * (at[0] - start)
    return Profile(np.append(start, at), np.append(start_level, level), np.append(0.0, radius))
