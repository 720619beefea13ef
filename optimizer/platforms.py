"""Where the platforms lie, and the slopes and curves that belong to them."""

from dataclasses import dataclass

import numpy as np

from ..units import Floats
from .design import Design, Geometry
from .profile import Profile
from .site import Control, Site, Station

# Further than this from a platform a train is at full speed, and needs the line's radius.
NEAR_PLATFORM = 300.0
_ROOM_FOR_A_VPI = 50.0  # m


@dataclass(frozen=True)
class Platform:
    station: Station
    start: float
    end: float


def platform_length(station: Station, geometry: Geometry) -> float:
    return station.platform_length or geometry.platform_length


def platforms(site: Site, geometry: Geometry) -> list[Platform]:
    """In order and clipped to the line. One that spans a circle line's join comes in two pieces."""
    pieces = []
    for station in site.stations:
        half = platform_length(station, geometry) / 2
        for shift in (-site.length, 0.0, site.length) if site.closed else (0.0,):
            start = max(station.chainage + shift - half, site.start)
            end = min(station.chainage + shift + half, site.end)
            if end > start:
                pieces.append(Platform(station, start, end))
    return sorted(pieces, key=lambda platform: platform.start)


def unbroken(spans: Floats, controls: list[Control], design: Design, leeway: float = 0.0) -> Floats:
    """Each platform's start and end, drawn out over the controls beside it that its slope cannot
    help running through: a crossover that may have no curve, or a siding too flat to drain.

    The `spans` may lack so much `leeway` at each end.
    """
    stretches = []  # and how near to a platform each must lie
    for each in controls:
        if each.max_gradient is not None and each.max_gradient < design.geometry.min_gradient:
            stretches.append((each.start, each.end, design.search.platform_overrun or 0.0))
        if each.no_curve:
            stretches.append((each.start, each.end, _ROOM_FOR_A_VPI))
    start, end = spans.T.copy()
    for first, last, near in sorted(stretches):
        end[(first <= end + near + leeway) & (last > end)] = last
    for first, last, near in sorted(stretches, key=lambda each: -each[1]):
        start[(last >= start - near - leeway) & (first < start)] = first
    return np.column_stack([start, end])


def holds_platform(profile: Profile, pieces: list[Platform], closed: bool) -> np.ndarray:
    """Whether each slope lies under the middle of a platform."""
    holds = np.zeros(profile.gradient.size, dtype=bool)
    holds[profile.slope_at([(p.start + p.end) / 2 for p in pieces])] = True
    if closed:
        holds[[0, -1]] = holds[0] or holds[-1]
    return holds


def station_radius(geometry: Geometry) -> float:
    own, line = geometry.station_curve_radius, geometry.vertical_curve_radius
    return line if own is None else min(own, line)


def curve_radii(profile: Profile, pieces: list[Platform], geometry: Geometry) -> Floats:
    """The design's radius at each VPI. The curve at each end of a platform's slope has its own."""
    at = profile.chainage
    radii = np.full(at.size, geometry.vertical_curve_radius)
    starts, ends = np.array([(p.start, p.end) for p in pieces]).reshape(-1, 2).T
    slope = profile.slope_at((starts + ends) / 2)
    for vpi, distance in ((slope, starts - at[slope]), (slope + 1, at[slope + 1] - ends)):
        radii[vpi[distance <= NEAR_PLATFORM]] = station_radius(geometry)
    return radii
