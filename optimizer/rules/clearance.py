"""The distance in the profile plane between the train's envelope and each restricted zone."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr, translatable
from ...units import Floats
from ..costs import levels_inside, zone_margin
from ..design import Design
from ..findings import Finding, measured
from ..profile import Profile
from ..site import Site, Zone
from ..solution import ZoneClearance
from ..track import TOLERANCE, Track

ABOVE, BELOW, THROUGH = translatable("above"), translatable("below"), translatable("through")


def zone_clearances(
    site: Site, design: Design, profile: Profile, track: Track
) -> tuple[ZoneClearance, ...]:
    if not site.zones:
        return ()
    # Widening each zone by the envelope leaves only the rail to measure from.
    boxes = np.array([(z.start, z.end, *levels_inside(z, design)) for z in site.zones])
    feet = _nearest_to_corners(profile, boxes[:, [0, 0, 1, 1]], boxes[:, [2, 3, 2, 3]])
    feet = np.clip(np.hstack([feet, boxes[:, :2]]), site.start, site.end)
    return tuple(
        _clearance(zone, zone_margin(zone, design), box, at, level, track)
        for zone, box, at, level in zip(site.zones, boxes, feet, profile.level(feet), strict=True)
    )


def _nearest_to_corners(profile: Profile, x: Floats, z: Floats) -> Floats:
    at = x
    for _ in range(3):
        gradient = profile.gradient_at(at)
        at = at + (x - at + gradient * (z - profile.level(at))) / (1 + gradient**2)
    return at


def _clearance(
    zone: Zone, margin: float, box: Floats, feet: Floats, feet_level: Floats, track: Track
) -> ZoneClearance:
    start, end, low, high = box
    near = slice(*np.searchsorted(track.chainage, [start - margin, end + margin]))
    at = np.concatenate([feet, track.chainage[near]])
    level = np.concatenate([feet_level, track.level[near]])
    beside = np.maximum(np.maximum(start - at, at - end), 0.0)
    gap = np.maximum(low - level, level - high)
    distance = np.where(beside > 0, np.hypot(beside, np.maximum(gap, 0.0)), gap)
    tightest = np.argmin(distance)
    clearance, over = float(distance[tightest]), level > (low + high) / 2
    if over[beside == 0].any() and not over[beside == 0].all():
        # The rail changes sides, so it goes through the middle, however thin the zone is.
        return ZoneClearance(zone, float(low - high) / 2, margin, THROUGH, float(at[tightest]))
    passes = THROUGH if clearance < -TOLERANCE else ABOVE if over[tightest] else BELOW
    return ZoneClearance(zone, clearance, margin, passes, float(at[tightest]))


def clearance_violations(clearances: tuple[ZoneClearance, ...]) -> Iterator[Finding]:
    for found in clearances:
        if found.zone.price_per_m is not None:
            continue
        if found.passes == THROUGH:
            message = tr("The line runs through zone {name} at {chainage:,.1f} m.")
        elif found.spare < -TOLERANCE:
            message = tr(
                "The line clears zone {name} by {value:.2f} m at {chainage:,.1f} m; "
                "it must keep {limit:g} m."
            )
        else:
            continue
        name = found.zone.name
        yield measured(
            "clearance", message, found.chainage, found.clearance, found.margin, name=name
        )
