"""The distance in the profile plane between the finished structure and each restricted zone."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...i18n import tr, translatable
from ...units import Floats
from ..construction import Layout
from ..construction.layout import Meeting
from ..construction.zone_claims import zone_dig, zone_margin
from ..findings import Finding, Severity, measured
from ..profile import Profile
from ..site import Dig, Zone
from ..solution import ZoneClearance
from ..track import TOLERANCE, Track, ranges

ABOVE, BELOW, THROUGH = translatable("above"), translatable("below"), translatable("through")


def zone_clearances(layout: Layout) -> tuple[ZoneClearance, ...]:
    site, design, profile, track = (
        layout.works.site,
        layout.works.design,
        layout.profile,
        layout.track,
    )
    if not site.zones:
        return ()
    # Each zone is measured against every part of one size that comes within its margin.
    size = np.array([layout.each("above"), layout.each("below")])
    first = np.flatnonzero(np.diff(size, prepend=-1).any(axis=0))
    edges = track.chainage[np.append(first, -1)]
    margins = np.array([zone_margin(zone, design) for zone in site.zones])
    boxes = np.array([(z.start, z.end, z.bottom, z.top) for z in site.zones], dtype=float)
    reach = np.searchsorted(edges[1:-1], [boxes[:, 0] - margins, boxes[:, 1] + margins])
    which, part = ranges(reach[0], reach[1] + 1)
    # Widening each zone by the structure leaves only the rail to measure from.
    boxes = boxes[which]
    boxes[:, 2:] += size[:, first[part]].T * [-1, 1]
    feet = _nearest_to_corners(profile, boxes[:, [0, 0, 1, 1]], boxes[:, [2, 3, 2, 3]])
    feet = np.clip(np.hstack([feet, boxes[:, :2]]), edges[part, None], edges[part + 1, None])
    tightest: dict[int, ZoneClearance] = {}
    for i, box, at, level, own in zip(which, boxes, feet, profile.level(feet), part, strict=True):
        span = edges[own], edges[own + 1]
        found = _clearance(site.zones[i], float(margins[i]), box, at, level, track, span)
        tightest[i] = min(tightest.get(i, found), found, key=lambda each: each.clearance)
    if not layout.works.has_bodies:
        return tuple(tightest.values())
    return tuple(_with_digging(layout, list(tightest.values())))


def _with_digging(layout: Layout, clearances: list[ZoneClearance]) -> Iterator[ZoneClearance]:
    track, design = layout.track, layout.works.design
    ground = track.mean_level - track.mean_height
    floor, roof = track.mean_level - layout.each("below"), track.mean_level + layout.each("above")
    bottom = np.where(layout.each("fills"), np.minimum(floor, ground), floor)
    top = np.where(layout.each("digs"), np.maximum(roof, ground), roof)
    moved = {id(m.claim.cause) for m in layout.meetings if m.claim.once is not None}
    for found in clearances:
        zone, part = found.zone, track.intervals(found.zone.start, found.zone.end)
        dug = ((bottom[part] < zone.top - TOLERANCE) & (top[part] > zone.bottom + TOLERANCE)).any()
        dug &= zone.end >= track.chainage[0] and zone.start <= track.chainage[-1]
        for shaft in layout.shafts:
            for start, end in shaft.body.spans:
                if start < zone.end and end > zone.start:
                    at = np.clip(shaft.body.chainage, max(start, zone.start), min(end, zone.end))
                    deep = layout.profile.level(at) - shaft.piece.below < zone.top - TOLERANCE
                    dug |= (deep & (layout.works.site.ground.at(at) > zone.bottom)).any()
        diverted = id(zone) in moved
        yield replace(
            found, dig=zone_dig(zone, design), dug=bool(dug) or diverted, diverted=diverted
        )


def _nearest_to_corners(profile: Profile, x: Floats, z: Floats) -> Floats:
    at = x
    for _ in range(3):
        gradient = profile.gradient_at(at)
        at = at + (x - at + gradient * (z - profile.level(at))) / (1 + gradient**2)
    return at


def _clearance(
    zone: Zone,
    margin: float,
    box: Floats,
    feet: Floats,
    feet_level: Floats,
    track: Track,
    span: tuple[float, float],
) -> ZoneClearance:
    start, end, low, high = box
    stretch = [max(start - margin, span[0]), min(end + margin, span[1])]
    near = slice(*np.searchsorted(track.chainage, stretch))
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


def clearance_violations(
    layout: Layout, clearances: tuple[ZoneClearance, ...]
) -> Iterator[Finding]:
    met = {id(m.claim.cause): m for m in layout.meetings if m.claim.hard and not m.at_shaft}
    for found in clearances:
        meeting, name = met.get(id(found.zone)), found.zone.name
        if meeting is None and (found.diverted or found.zone.price_per_m is not None):
            continue
        if found.passes == THROUGH:
            message = tr("The line runs through zone {name} at {chainage:,.1f} m.")
        elif found.spare < -TOLERANCE:
            message = tr(
                "The line clears zone {name} by {value:.2f} m at {chainage:,.1f} m; "
                "it must keep {limit:g} m."
            )
        else:
            if meeting is not None and found.dig is Dig.FORBID:
                yield from _dug_through(layout, meeting, name)
            continue
        yield measured(
            "clearance", message, found.chainage, found.clearance, found.margin, name=name
        )


def _dug_through(layout: Layout, meeting: Meeting, name: str) -> Iterator[Finding]:
    piece = layout.works.pieces[layout.piece[layout.track.index(meeting.chainage)]]
    if piece.method is None or not (piece.digs or piece.fills):
        return
    if meeting.choice is None:
        message = tr("At {chainage:,.0f} m the line ({method}) takes ground in zone {name}.")
    else:
        message = tr(
            "At {chainage:,.0f} m station {station} ({method}) takes ground in zone {name}."
        )
    station = meeting.choice.body.owner.name if meeting.choice else ""
    names = {"name": name, "station": station, "method": piece.method.label}
    text = message.format(chainage=meeting.chainage, **names)
    yield Finding("dug_zone", Severity.VIOLATION, text, meeting.chainage)
