"""The changes that a designer makes to a profile. Each returns a new one."""

import numpy as np

from ...errors import InputError
from ...i18n import tr
from ...optimizer.design import Geometry
from ...optimizer.fitting import with_curves
from ...optimizer.profile import Profile
from ...optimizer.site import Site
from ...units import PERMILLE

LEAST_SPACING = 1.0  # metres between VPIs: a drag stops here instead of passing a neighbour
_ROUND_CHAINAGE, _ROUND_GRADIENT = 10.0, PERMILLE  # where the design has no steps of its own


def editable(profile: Profile, site: Site, geometry: Geometry) -> Profile:
    """The profile with the design's own curves left open, so that they follow each edit."""
    designed = with_curves(Profile(profile.chainage, profile.elevation), site, geometry).radius
    radius = np.where(np.isclose(profile.radius, designed), np.nan, profile.radius)
    return Profile(profile.chainage, profile.elevation, radius, profile.locked)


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
    _refuse_if_locked(profile, [0, -1] if closed and is_end(profile, index) else index)
    low, high = reach(profile, index)
    if not low <= chainage <= high:
        message = tr("This VPI must stay between {low:,.2f} m and {high:,.2f} m.")
        raise InputError(message.format(low=low, high=high))
    chainages, levels = profile.chainage.copy(), profile.elevation.copy()
    chainages[index] = chainage
    levels[[0, -1] if closed and is_end(profile, index) else index] = level
    return Profile(chainages, levels, profile.radius, profile.locked)


def with_radius(profile: Profile, index: int, radius: float | None) -> Profile:
    """None gives the VPI the design's curve."""
    radii = profile.radius.copy()
    radii[index] = np.nan if radius is None else radius
    return Profile(profile.chainage, profile.elevation, radii, profile.locked)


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
        np.insert(profile.locked, index, False),
    )
    return new, index


def deleted(profile: Profile, index: int) -> Profile:
    if is_end(profile, index):
        raise InputError(tr("The VPIs at the ends of the line cannot be deleted."))
    _refuse_if_locked(profile, index)
    columns = (profile.chainage, profile.elevation, profile.radius, profile.locked)
    return Profile(*(np.delete(column, index) for column in columns))


def with_lock(profile: Profile, index: int, is_locked: bool) -> Profile:
    locked = profile.locked.copy()
    locked[index] = is_locked
    return Profile(profile.chainage, profile.elevation, profile.radius, locked)


def with_slope(
    profile: Profile, index: int, closed: bool, gradient: float | None, length: float | None
) -> Profile:
    """Give the slope after a VPI a gradient or a length. Its far end moves, unless that is held."""
    if index >= profile.gradient.size:
        raise InputError(tr("No slope follows the last VPI."))
    far = index + 1
    is_held = profile.locked[far] or (length is not None and is_end(profile, far))
    still, moving, way = (far, index, -1) if is_held else (index, far, 1)
    gradient = float(profile.gradient[index]) if gradient is None else gradient
    at = profile.chainage[moving] if length is None else profile.chainage[still] + way * length
    level = profile.elevation[still] + gradient * (at - profile.chainage[still])
    return moved(profile, moving, float(at), float(level), closed)


def snapped(profile: Profile, index: int, site: Site, geometry: Geometry) -> Profile:
    """The VPI at a round station, and the slope before it at a round gradient."""
    at, level = float(profile.chainage[index]), float(profile.elevation[index])
    step = geometry.round_chainage or _ROUND_CHAINAGE
    places = site.stationing.round_places(*reach(profile, index), step)
    if places.size and not is_end(profile, index):
        at = float(places[np.argmin(np.abs(places - at))])
    other = index - 1 if index else 1
    run, fine = at - profile.chainage[other], geometry.round_gradient or _ROUND_GRADIENT
    gradient = round((level - profile.elevation[other]) / run / fine) * fine
    return moved(profile, index, at, float(profile.elevation[other] + gradient * run), site.closed)


def _refuse_if_locked(profile: Profile, which: int | list[int]) -> None:
    if profile.locked[which].any():
        raise InputError(tr("That VPI is locked. Untick its lock in the list of VPIs first."))
