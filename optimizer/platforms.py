"""Where the platforms lie."""

from dataclasses import dataclass

from .design import Geometry
from .site import Site, Station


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
