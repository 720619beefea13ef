"""What breaks no rule, but a designer must know."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...units import PERMILLE
from ..construction import Layout
from ..design import Geometry
from ..findings import Finding, Severity, measured, warning
from ..platforms import platforms
from ..profile import Profile
from ..solution import CrossingPassage, ZoneClearance
from ..track import KINDS, UNDERGROUND, low_points, true_runs
from .crossings import crossing_advice
from .digging import digging_advice
from .drainage import flat_track
from .slopes import without_idle_vpis
from .stretches import broken_climbs, steep_climbs


def advice(
    layout: Layout, clearances: tuple[ZoneClearance, ...], passages: tuple[CrossingPassage, ...]
) -> Iterator[Finding]:
    site, profile = layout.works.site, layout.profile
    yield from _steep_climbs(layout.works.design.geometry, profile)
    if layout.works.design.geometry.steep_climbs == "avoid":
        yield from _broken_climbs(layout.works.design.geometry, profile)
    if layout.works.has_bodies:  # the papers' model keeps the checks of the first release
        yield from flat_track(layout, without_idle_vpis(profile))
    yield from _unexplored_ground(layout)
    yield from _slivers(layout) if layout.works.has_bodies else _mixed_platforms(layout)
    yield from crossing_advice(layout, passages)
    yield from digging_advice(layout, clearances)
    for at in low_points(profile, site.closed).tolist():
        level = float(profile.level(at))
        if layout.kind[layout.track.index(at)] == UNDERGROUND:
            message = tr("Low point in tunnel at {chainage:,.0f} m, level {level:.2f} m: a sump.")
        else:
            message = tr("Low point in the open at {chainage:,.0f} m, level {level:.2f} m.")
        text = message.format(chainage=at, level=level)
        yield Finding("low_point", Severity.INFO, text, at, level, unit="m")


def _slivers(layout: Layout) -> Iterator[Finding]:
    messages = {
        "tunnel": tr("The tunnel at {chainage:,.0f} m is only {value:.1f} m long."),
        "viaduct": tr("The viaduct at {chainage:,.0f} m is only {value:.1f} m long."),
        "gap": tr("At {chainage:,.0f} m the line is on the surface for only {value:.1f} m."),
        "bore": tr("The bore at {chainage:,.0f} m is only {value:.1f} m long."),
    }
    limit = layout.works.design.methods.shortest
    for what, start, length in layout.slivers():
        place = start + length / 2
        yield measured("sliver", messages[what], place, length, limit, "m", Severity.WARNING)


def _steep_climbs(geometry: Geometry, profile: Profile) -> Iterator[Finding]:
    climbs = tr(
        "From {start:,.0f} to {end:,.0f} m the line climbs {value:.1f} m at more than "
        "{gradient:g}‰ without a break. Check traction and braking there."
    )
    falls = tr(
        "From {start:,.0f} to {end:,.0f} m the line falls {value:.1f} m at more than "
        "{gradient:g}‰ without a break. Check traction and braking there."
    )
    for first, last in steep_climbs(geometry, profile):
        rise = profile.elevation[last] - profile.elevation[first]
        start, end = profile.chainage[[first, last]]
        yield measured(
            "steep_climb",
            climbs if rise > 0 else falls,
            (start + end) / 2,
            abs(rise),
            geometry.steep_rise,
            "m",
            Severity.WARNING,
            start=start,
            end=end,
            gradient=geometry.steep_gradient / PERMILLE,
        )


def _broken_climbs(geometry: Geometry, profile: Profile) -> Iterator[Finding]:
    for first, last in broken_climbs(geometry, profile):
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the level changes by {value:.1f} m at a mean of "
            "{gradient:.1f}‰, with only short rests. Check traction and braking there."
        )
        start, end = profile.chainage[[first, last]]
        rise = abs(profile.elevation[last] - profile.elevation[first])
        figures = {"start": start, "end": end, "gradient": rise / (end - start) / PERMILLE}
        place, limit = (start + end) / 2, geometry.steep_rise
        yield measured("long_climb", message, place, rise, limit, "m", Severity.WARNING, **figures)


def _mixed_platforms(layout: Layout) -> Iterator[Finding]:
    site = layout.works.site
    for platform in platforms(site, layout.works.design.geometry):
        at = layout.track.between(platform.start, platform.end)
        kinds = layout.works.kind_at(layout.profile.level(at) - site.ground.at(at))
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


def _unexplored_ground(layout: Layout) -> Iterator[Finding]:
    site, design, track = layout.works.site, layout.works.design, layout.track
    if not site.boreholes:
        return
    reach = design.clearance.borehole_distance
    known_to = np.full(track.middles.size, np.inf)
    for hole in site.boreholes:
        near = slice(
            *np.searchsorted(track.middles, [hole.chainage - reach, hole.chainage + reach])
        )
        known_to[near] = np.minimum(known_to[near], hole.bottom)
    in_tunnel, far = layout.kind == UNDERGROUND, np.isinf(known_to)
    for first, stop in true_runs(in_tunnel & far):
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the tunnel is more than {limit:g} m from any "
            "borehole: the ground there is unknown."
        )
        start, end = track.chainage[[first, stop]]
        text = message.format(start=start, end=end, limit=reach)
        yield warning("far_from_boreholes", text, float(start + end) / 2)
    invert = layout.profile.level(track.middles) - layout.each("below")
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
