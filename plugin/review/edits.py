"""The changes that a designer makes to a profile. Each returns a new one."""

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...optimizer.design import Geometry
from ...optimizer.fitting import with_curves
from ...optimizer.profile import Profile
from ...optimizer.site import Site

LEAST_SPACING = 1.0  # metres between VPIs: a drag stops here instead of passing a neighbour


def editable(profile: Profile, site: Site, geometry: Geometry) -> Profile:
    """The profile with the design's own curves left open, so that they follow each edit."""
    designed = with_curves(Profile(profile.chainage, profile.elevation), site, geometry).radius
    radius = np.where(np.isclose(profile.radius, designed), np.nan, profile.radius)
    return Profile(profile.chainage, profile.elevation, radius)


def is_end(profile: Profile, index: int) -> bool:
    return index in (0, profile.chainage.size - 1)


def reach(profile: Profile, index: int) -> tuple[float, float]:
    """The chainages between which a VPI can be moved."""
    here = float(profile.chainage[index])
    if is_end(profile, index):
        return here, here
    before, after = profile.chainage[[index - 1, index + 1]]
    return min(before + LEAST_SPACING, here), max(after - LEAST_SPACING, here)


def moved(profile: Profile, index: int, chainage: float, level: float, closed: bool) -> Profile:
    low, high = reach(profile, index)
    if not low <= chainage <= high:
        message = tr("This VPI must stay between {low:,.2f} m and {high:,.2f} m.")
        raise InputError(message.format(low=low, high=high))
    chainages, levels = profile.chainage.copy(), profile.elevation.copy()
    chainages[index] = chainage
    levels[[0, -1] if closed and is_end(profile, index) else index] = level
    return Profile(chainages, levels, profile.radius)


def with_radius(profile: Profile, index: int, radius: float | None) -> Profile:
    """None gives the VPI the design's curve."""
    radii = profile.radius.copy()
    radii[index] = np.nan if radius is None else radius
    return Profile(profile.chainage, profile.elevation, radii)


def added(profile: Profile, chainage: float, level: float) -> tuple[Profile, int]:
    """The new profile, and the index of the new VPI."""
    inside = profile.chainage[0] < chainage < profile.chainage[-1]
    if not inside or np.abs(profile.chainage - chainage).min() < LEAST_SPACING:
        message = tr("A new VPI must lie on the line, {spacing:g} m or more from any other.")
        raise InputError(message.format(spacing=LEAST_SPACING))
    index = int(np.searchsorted(profile.chainage, chainage))
    new = Profile(
        np.insert(profile.chainage, index, chainage),
        np.insert(profile.elevation, index, level),
        np.insert(profile.radius, index, np.nan),
    )
    return new, index


def deleted(profile: Profile, index: int) -> Profile:
    if is_end(profile, index):
        raise InputError(tr("The VPIs at the ends of the line cannot be deleted."))
    columns = (profile.chainage, profile.elevation, profile.radius)
    return Profile(*(np.delete(column, index) for column in columns))
