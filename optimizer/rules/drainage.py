"""Where water must run off the track."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...units import PERMILLE
from ..construction import Layout
from ..design import Design
from ..findings import Finding, Severity, measured
from ..platforms import holds_platform, platforms
from ..profile import Profile
from ..track import TOLERANCE, Track, true_runs

_SHORTEST_TOLD = 1.0  # m


def must_drain(design: Design, track: Track) -> np.ndarray:
    """Whether the least gradient binds on each interval of the track."""
    sunk = np.minimum(track.height[:-1], track.height[1:]) < -design.methods.at_grade - TOLERANCE
    return sunk | (not design.geometry.level_in_the_open)


def too_flat(design: Design, profile: Profile) -> np.ndarray:
    """Whether each slope has less than the least gradient."""
    lacking = design.geometry.min_gradient - np.abs(profile.gradient)
    return lacking * np.diff(profile.chainage) > TOLERANCE


def flat_track(layout: Layout, profile: Profile) -> Iterator[Finding]:
    """No rule ends a platform's slope, so it can leave track undrained far from the platform."""
    site, design = layout.works.site, layout.works.design
    pieces, overrun = platforms(site, design.geometry), design.search.platform_overrun
    flat = too_flat(design, profile) & holds_platform(profile, pieces, site.closed)
    if overrun is None or not flat.any():
        return
    reaches = np.array([(each.start - overrun, each.end + overrun) for each in pieces])
    if site.closed:
        reaches = np.concatenate([reaches - site.length, reaches, reaches + site.length])
    track = layout.track.split([np.clip(reaches.ravel(), site.start, site.end)])
    begun, ended = (np.searchsorted(np.sort(edges), track.middles) for edges in reaches.T)
    slope = profile.slope_at(track.middles)
    for first, stop in true_runs(flat[slope] & must_drain(design, track) & (begun == ended)):
        start, end = track.chainage[[first, stop]]
        if end - start < _SHORTEST_TOLD:
            continue
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the track keeps a platform's {value:.2f}‰, more "
            "than {reach:g} m from any platform. Drainage needs {limit:g}‰: check the drains there."
        )
        value = np.abs(profile.gradient[slope[first:stop]]).min() / PERMILLE
        place, limit = (start + end) / 2, design.geometry.min_gradient / PERMILLE
        span = {"start": start, "end": end, "reach": overrun}
        yield measured("flat_track", message, place, value, limit, "‰", Severity.WARNING, **span)
