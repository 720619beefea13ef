"""What digging from above meets on its way down, where that breaks no rule."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ..construction import Layout
from ..construction.bill import lump_sums
from ..construction.bodies import Choice
from ..construction.crossing_claims import crossing_price
from ..construction.zone_claims import zone_dig
from ..findings import Finding, Severity, warning
from ..site import STRATUM, CrossingKind, Dig, Zone
from ..solution import ZoneClearance
from ..track import SURFACE, TOLERANCE
from .clearance import BELOW, THROUGH


def digging_advice(layout: Layout, clearances: tuple[ZoneClearance, ...]) -> Iterator[Finding]:
    if not layout.works.has_bodies:
        yield from _dug_out(layout, clearances)
    for shaft in layout.shafts:
        yield from _in_the_way_of(shaft, layout)
    for found in clearances:
        if found.zone.price_per_m is None or found.zone.source == STRATUM or found.diverted:
            continue
        if found.passes == THROUGH:
            message = tr("The line runs through zone {name}, at the zone's price.")
        elif found.spare < -TOLERANCE:
            message = tr("The line enters the margin of zone {name}, which has a price.")
        elif found.dug and found.dig is Dig.FORBID:
            message = tr("The works dig through zone {name}, at the zone's price.")
        else:
            continue
        yield warning("priced_zone", message.format(name=found.zone.name), found.chainage)
    for meeting in lump_sums(layout).values():
        if isinstance(meeting.claim.cause, Zone):
            text = tr("Zone {name} is diverted.").format(name=meeting.claim.cause.name)
            yield Finding("diversion", Severity.INFO, text, meeting.chainage)


def _in_the_way_of(choice: Choice, layout: Layout) -> Iterator[Finding]:
    shaft = choice.body.owner
    causes = {claim.cause.name: claim.cause for claim, _metres in choice.met if claim.hard}
    for name, cause in causes.items():
        if isinstance(cause, Zone):
            rule, message = "zone_at_shaft", tr("Shaft {shaft} goes down through zone {name}.")
        else:
            rule, message = "crossing_at_shaft", tr("Shaft {shaft} stands in crossing {name}.")
        text = message.format(shaft=shaft.name, name=name)
        free = _nearest_free(choice, layout)
        if free is not None:
            hint = tr("The nearest chainage where it would be free is {chainage:,.0f} m.")
            text = f"{text} {hint.format(chainage=free)}"
        yield warning(rule, text, shaft.chainage)


def _nearest_free(choice: Choice, layout: Layout) -> float | None:
    """For a shaft down to the present rail, clear of all that may not be dug through."""
    site, design, profile = layout.works.site, layout.works.design, layout.profile
    half = np.abs(choice.body.offset).max()
    taken = [span for body in layout.works.stations for span in body.spans]
    for zone in site.zones:
        if zone_dig(zone, design) is Dig.FORBID and zone.price_per_m is None:
            at = np.linspace(zone.start - half, zone.end + half, 9)
            floor = profile.level(at).min() - choice.piece.below
            if zone.top > floor and zone.bottom < site.ground.at(at).max():
                taken.append((zone.start, zone.end))
    taken += [
        (crossing.start, crossing.end)
        for crossing in site.crossings
        if crossing.kind != CrossingKind.ROAD and crossing_price(crossing, design) is None
    ]
    starts, ends = np.array(taken).reshape(-1, 2).T
    places = np.concatenate([np.floor(starts - half), np.ceil(ends + half)])
    for place in sorted(places.tolist(), key=lambda at: abs(at - choice.body.owner.chainage)):
        clear = not ((starts < place + half) & (ends > place - half)).any()
        if clear and site.start <= place <= site.end:
            return float(place)
    return None


def _dug_out(layout: Layout, clearances: tuple[ZoneClearance, ...]) -> Iterator[Finding]:
    """The papers' model clears a zone for the train alone."""
    site, track = layout.works.site, layout.track
    for zone in (found.zone for found in clearances if found.passes == BELOW):
        at = track.between(zone.start, zone.end)
        ground = site.ground.at(at)
        in_cut = layout.works.kind_at(layout.profile.level(at) - ground) == SURFACE
        in_cut &= ground > zone.bottom
        if in_cut.any():
            message = tr(
                "Zone {name} lies between the rail and the ground at {chainage:,.0f} m, where the "
                "line is in open cutting: the cutting would dig it out."
            )
            place = float(at[np.argmax(in_cut)])
            yield warning("zone_in_cutting", message.format(name=zone.name, chainage=place), place)
        for shaft in site.shafts:
            if zone.start <= shaft.chainage <= zone.end:
                message = tr("Shaft {shaft} goes down through zone {name}.")
                text = message.format(shaft=shaft.name, name=zone.name)
                yield warning("zone_at_shaft", text, shaft.chainage)
