"""What breaks no rule, but a designer must know."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...units import PERMILLE
from ..design import Design, Geometry
from ..findings import Finding, Severity, measured, warning
from ..platforms import platforms
from ..profile import GRADIENT_TOLERANCE, Profile
from ..site import Site
from ..solution import ZoneClearance
from ..track import KINDS, SURFACE, TOLERANCE, UNDERGROUND, Track, kind_at, low_points, true_runs
from .clearance import BELOW, THROUGH


def advice(
    site: Site,
    design: Design,
    profile: Profile,
    track: Track,
    clearances: tuple[ZoneClearance, ...],
) -> Iterator[Finding]:
    yield from _steep_climbs(design.geometry, profile)
    yield from _unexplored_ground(site, design, profile, track)
    yield from _mixed_platforms(site, design, profile, track)
    yield from _dug_out(site, profile, track, clearances)
    for found in clearances:
        if found.zone.price_per_m is not None and found.spare < -TOLERANCE:
            if found.passes == THROUGH:
                message = tr("The line runs through zone {name}, at the zone's price.")
            else:
                message = tr("The line enters the margin of zone {name}, which has a price.")
            yield warning("priced_zone", message.format(name=found.zone.name), found.chainage)
    for at in low_points(profile, site.closed).tolist():
        level = float(profile.level(at))
        if kind_at(level - site.ground.at(at), design.structures) == UNDERGROUND:
            message = tr("Low point in tunnel at {chainage:,.0f} m, level {level:.2f} m: a sump.")
        else:
            message = tr("Low point in the open at {chainage:,.0f} m, level {level:.2f} m.")
        text = message.format(chainage=at, level=level)
        yield Finding("low_point", Severity.INFO, text, at, level, unit="m")


def _steep_climbs(geometry: Geometry, profile: Profile) -> Iterator[Finding]:
    climbs = tr(
        "From {start:,.0f} to {end:,.0f} m the line climbs {value:.1f} m at more than "
        "{gradient:g}‰ without a break. Check traction and braking there."
    )
    falls = tr(
        "From {start:,.0f} to {end:,.0f} m the line falls {value:.1f} m at more than "
        "{gradient:g}‰ without a break. Check traction and braking there."
    )
    for sign, message in ((1, climbs), (-1, falls)):  # a fall is a climb the other way
        steep = sign * profile.gradient > geometry.steep_gradient + GRADIENT_TOLERANCE
        for first, last in true_runs(steep):
            rise = abs(profile.elevation[last] - profile.elevation[first])
            if rise >= geometry.steep_rise:
                start, end = profile.chainage[[first, last]]
                yield measured(
                    "steep_climb",
                    message,
                    (start + end) / 2,
                    rise,
                    geometry.steep_rise,
                    "m",
                    Severity.WARNING,
                    start=start,
                    end=end,
                    gradient=geometry.steep_gradient / PERMILLE,
                )


def _mixed_platforms(
    site: Site, design: Design, profile: Profile, track: Track
) -> Iterator[Finding]:
    for platform in platforms(site, design.geometry):
        at = track.between(platform.start, platform.end)
        kinds = kind_at(profile.level(at) - site.ground.at(at), design.structures)
        if kinds.min() < kinds.max():
            message = tr(
                "Platform {name} is partly {lower} and partly {upper}. The station is priced by "
                "the structure at its centre."
            ).format(
                name=platform.station.name,
                lower=KINDS[kinds.min()].label,
                upper=KINDS[kinds.max()].label,
            )
            yield warning("mixed_platform", message, platform.station.chainage)


def _dug_out(
    site: Site, profile: Profile, track: Track, clearances: tuple[ZoneClearance, ...]
) -> Iterator[Finding]:
    """Zones that the train clears, but that lie in the way of digging from above."""
    for zone in (found.zone for found in clearances if found.passes == BELOW):
        at = track.between(zone.start, zone.end)
        ground = site.ground.at(at)
        in_cut = kind_at(profile.level(at) - ground, track.structures) == SURFACE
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


def _unexplored_ground(
    site: Site, design: Design, profile: Profile, track: Track
) -> Iterator[Finding]:
    if not site.boreholes:
        return
    reach = design.clearance.borehole_distance
    known_to = np.full(track.middles.size, np.inf)
    for hole in site.boreholes:
        near = slice(
            *np.searchsorted(track.middles, [hole.chainage - reach, hole.chainage + reach])
        )
        known_to[near] = np.minimum(known_to[near], hole.bottom)
    in_tunnel, far = track.kind == UNDERGROUND, np.isinf(known_to)
    for first, stop in true_runs(in_tunnel & far):
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the tunnel is more than {limit:g} m from any "
            "borehole: the ground there is unknown."
        )
        start, end = track.chainage[[first, stop]]
        text = message.format(start=start, end=end, limit=reach)
        yield warning("far_from_boreholes", text, float(start + end) / 2)
    invert = profile.level(track.middles) - design.clearance.below_rail
    for first, stop in true_runs(~far & (invert < known_to)):
        worst = first + np.argmax((known_to - invert)[first:stop])
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the line goes down to {value:.1f} m, but the "
            "boreholes near it end at {limit:.1f} m: the ground below is unknown."
        )
        yield measured(
            "below_boreholes",
            message,
            track.middles[worst],
            invert[worst],
            known_to[worst],
            "m",
            Severity.WARNING,
            start=track.chainage[first],
            end=track.chainage[stop],
        )
