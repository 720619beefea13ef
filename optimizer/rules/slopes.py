"""The rules on gradients, slope lengths, vertical curves and platforms."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ...i18n import tr
from ...units import PERMILLE
from ..construction import Layout
from ..design import Geometry
from ..findings import Finding, measured
from ..platforms import Platform, curve_radii, holds_platform, platforms
from ..profile import GRADIENT_TOLERANCE, Profile, needs_curve
from ..track import TOLERANCE
from .drainage import must_drain, too_flat


def without_idle_vpis(profile: Profile) -> Profile:
    """A VPI where the gradient does not change divides nothing."""
    keep = np.abs(profile.change) > GRADIENT_TOLERANCE
    keep[[0, -1]] = True
    if keep.all():
        return profile
    return Profile(profile.chainage[keep], profile.elevation[keep], profile.radius[keep])


def slope_violations(layout: Layout) -> Iterator[Finding]:
    site, geometry = layout.works.site, layout.works.design.geometry
    profile = without_idle_vpis(layout.profile)
    pieces = platforms(site, geometry)
    yield from overlapping_platforms(pieces)
    for platform in pieces:
        yield from _platform(platform, geometry, profile)
    holds = holds_platform(profile, pieces, site.closed)
    yield from _slopes(geometry, profile, holds, _undrained(layout, profile), site.closed)
    yield from _radii(geometry, profile, pieces)
    if site.closed:
        yield from _join(profile)


def _undrained(layout: Layout, profile: Profile) -> np.ndarray:
    """Whether each slope is too flat for some of its track."""
    design, track = layout.works.design, layout.track
    slope, binds = profile.slope_at(track.middles), must_drain(design, track)
    return too_flat(design, profile) & (np.bincount(slope, binds, profile.gradient.size) > 0)


def overlapping_platforms(pieces: list[Platform]) -> Iterator[Finding]:
    for one, other in pairwise(pieces):
        if one.end > other.start + TOLERANCE:
            message = tr(
                "Stations {first} and {second} are too close: their platforms overlap by "
                "{value:.1f} m at {chainage:,.0f} m. Move or remove one, or shorten the platforms."
            )
            names = {"first": one.station.name, "second": other.station.name}
            overlap = min(one.end, other.end) - other.start
            yield measured("platform_overlap", message, other.start, overlap, 0, **names)


def _platform(platform: Platform, geometry: Geometry, profile: Profile) -> Iterator[Finding]:
    name, at = platform.station.name, profile.chainage[1:-1]
    intrusion = np.minimum(at - platform.start, platform.end - at)
    for vpi in np.flatnonzero(intrusion > TOLERANCE):
        message = tr("The VPI at {chainage:,.1f} m lies {value:.2f} m inside platform {name}.")
        yield measured("platform", message, at[vpi], intrusion[vpi], 0, name=name)
    if geometry.curves_clear_of_platforms:
        reach = intrusion + profile.tangent[1:-1]
        for vpi in np.flatnonzero(
            (reach > curve_tolerance(profile)[1:-1]) & (intrusion <= TOLERANCE)
        ):
            message = tr(
                "The vertical curve at {chainage:,.1f} m reaches {value:.2f} m "
                "onto platform {name}."
            )
            yield measured("curve_on_platform", message, at[vpi], reach[vpi], 0, name=name)
    middle = (platform.start + platform.end) / 2
    slope = profile.slope_at(middle)
    gradient, length = profile.gradient[slope], np.diff(profile.chainage)[slope]
    steepest = geometry.max_station_gradient
    within = () if steepest is None else (min(max(gradient, -steepest), steepest),)
    closest = min(geometry.station_gradients + within, key=lambda allowed: abs(allowed - gradient))
    if abs(gradient - closest) * length > TOLERANCE:
        message = tr(
            "Platform {name} has a gradient of {value:.2f}‰; the nearest allowed is {limit:g}‰."
        )
        value, limit = gradient / PERMILLE, closest / PERMILLE
        yield measured("station_gradient", message, middle, value, limit, "‰", name=name)


def curve_tolerance(profile: Profile) -> np.ndarray:
    """Half a millimetre of level at a VPI moves its tangent points by this much."""
    inverse = np.pad(1 / np.diff(profile.chainage), 1)
    return TOLERANCE * (1 + profile.radius / 4 * (inverse[:-1] + inverse[1:]))


def _slopes(
    geometry: Geometry, profile: Profile, holds: np.ndarray, undrained: np.ndarray, closed: bool
) -> Iterator[Finding]:
    at, last = profile.chainage, profile.gradient.size - 1
    slack = curve_tolerance(profile)
    for slope, gradient in enumerate(np.abs(profile.gradient)):
        length = at[slope + 1] - at[slope]
        middle = at[slope] + length / 2
        span = {"start": at[slope], "end": at[slope + 1]}
        needed = profile.tangent[slope] + profile.tangent[slope + 1]
        if 0 < slope < last:
            needed += geometry.min_straight
        elif closed and last > 0:  # the two end slopes are one, through the join
            other = last - slope
            beyond = at[other + 1] - at[other]
            tangent = profile.tangent[other] + profile.tangent[other + 1]
            needed += max(tangent + geometry.min_straight - beyond, 0.0)
        if length < needed - slack[slope] - slack[slope + 1]:
            message = tr(
                "The slope from {start:,.1f} to {end:,.1f} m is {value:.1f} m long, but its "
                "vertical curves and the straight between them need {limit:.1f} m."
            )
            yield measured("straight", message, middle, length, needed, **span)
        if holds[slope]:
            continue
        value = gradient / PERMILLE
        if (gradient - geometry.max_gradient) * length > TOLERANCE:
            message = tr(
                "The slope from {start:,.1f} to {end:,.1f} m has {value:.2f}‰; "
                "the limit is {limit:g}‰."
            )
            limit = geometry.max_gradient / PERMILLE
            yield measured("max_gradient", message, middle, value, limit, "‰", **span)
        if undrained[slope]:
            message = tr(
                "The slope from {start:,.1f} to {end:,.1f} m has {value:.2f}‰; "
                "drainage needs {limit:g}‰."
            )
            limit = geometry.min_gradient / PERMILLE
            yield measured("min_gradient", message, middle, value, limit, "‰", **span)
        if closed and last > 0 and slope in (0, last):
            length = at[1] - at[0] + at[-1] - at[-2]
        if length < geometry.min_slope_length - TOLERANCE:
            message = tr(
                "The slope from {start:,.1f} to {end:,.1f} m is {value:.1f} m long; "
                "the least is {limit:g} m."
            )
            yield measured(
                "slope_length", message, middle, length, geometry.min_slope_length, **span
            )


def _radii(geometry: Geometry, profile: Profile, pieces: list[Platform]) -> Iterator[Finding]:
    limit = curve_radii(profile, pieces, geometry)
    tight = needs_curve(profile.change, geometry) & (profile.radius < limit * (1 - 1e-4))
    for vpi in np.flatnonzero(tight[1:-1]) + 1:
        message = tr(
            "The VPI at {chainage:,.1f} m has a radius of {value:,.0f} m; "
            "the design asks for {limit:,.0f} m."
        )
        yield measured(
            "curve_radius", message, profile.chainage[vpi], profile.radius[vpi], limit[vpi]
        )


def _join(profile: Profile) -> Iterator[Finding]:
    at = profile.chainage
    step = profile.elevation[-1] - profile.elevation[0]
    if abs(step) > TOLERANCE:
        message = tr("The circle line ends {value:+.3f} m from the level at which it starts.")
        yield measured("join_level", message, at[0], step, 0)
    kink = profile.gradient[-1] - profile.gradient[0]
    if abs(kink) * min(at[1] - at[0], at[-1] - at[-2]) > TOLERANCE:
        message = tr("The gradient changes by {value:+.2f}‰ where the circle line closes.")
        yield measured("join_gradient", message, at[0], kink / PERMILLE, 0, "‰")
