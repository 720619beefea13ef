"""The plane, in true metres, in which everything is measured."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...geodata import Geodesy
from ...i18n import tr
from ...units import Floats

LONGITUDE_LATITUDE = "EPSG:4326"
# Engineering grids and UTM stay within this of true scale, and designs are drawn in their metres.
GRID_TOLERANCE = 1e-3

_EQUATOR = 6_378_137.0
_ECCENTRICITY_SQUARED = 6.694_379_990_14e-3
_SCALE_STEP = 100.0  # metres over which a grid's scale is measured
_LOCAL_GRID = re.compile(r'(?:LOCAL_CS|ENGCRS|ENGINEERINGCRS)\s*\[\s*"([^"]*)"', re.IGNORECASE)
_NO_NAME = ("", "unnamed", "unknown")


@dataclass(frozen=True)
class CrsUnits:
    """Metres per unit across (None for degrees) and in height (None unless declared)."""

    across: float | None
    height: float | None = None
    on_earth: bool = True


def crs_label(crs: str | None) -> str:
    """A code as it is, or the name in a WKT."""
    name = re.search(r'"([^"]*)"', crs or "")
    return name[1] if name else crs or "–"


def crs_units(geodesy: Geodesy, crs: str | None) -> CrsUnits:
    if crs is None:
        return CrsUnits(1.0, on_earth=False)
    wkt = geodesy.wkt(crs).split("TARGETCRS")[0]

    def unit_of(system: str) -> float | None:
        found = re.search(rf'CS\[{system}.*?LENGTHUNIT\["[^"]*",\s*([\d.eE+-]+)', wkt, re.S | re.I)
        return float(found[1]) if found else None

    return CrsUnits(unit_of("Cartesian"), unit_of("vertical"), "ENGCRS[" not in wkt)


def transformed(geodesy: Geodesy, source: str | None, target: str | None, xy: Floats) -> Floats:
    if source is None or target is None or source == target or not len(xy):
        return xy
    if _LOCAL_GRID.search(source) or _LOCAL_GRID.search(target):
        return xy * _between_local_grids(geodesy, source, target)
    x, y = np.ascontiguousarray(xy.T, dtype=float)
    moved = np.column_stack(geodesy.transform(source, target, x, y))
    return np.where(np.isfinite(moved), moved, np.nan)


def _between_local_grids(geodesy: Geodesy, source: str, target: str) -> float:
    """The ratio of their units. Each format stores a grid its own way, but keeps its name."""
    grids = [_LOCAL_GRID.search(crs) for crs in (source, target)]
    names = {re.sub(r"[\W_]", "", grid[1]).casefold() for grid in grids if grid}
    if not all(grids) or len(names.difference(_NO_NAME)) > 1:
        message = tr(
            "Coordinates cannot be transformed from {source} to {target}, since a local grid has "
            "no known place on the Earth. If the two are one grid, give all inputs the same CRS."
        )
        raise InputError(message.format(source=crs_label(source), target=crs_label(target)))
    first, second = (crs_units(geodesy, crs).across or 1.0 for crs in (source, target))
    return first / second


def _geocentric(degrees: Floats) -> Floats:
    longitude, latitude = np.radians(np.where(np.abs(degrees) <= (360, 90), degrees, np.nan)).T
    normal = _EQUATOR / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
    ring = normal * np.cos(latitude)
    z = normal * (1 - _ECCENTRICITY_SQUARED) * np.sin(latitude)
    return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), z])


class Frame:
    """The line's own grid where that is true to scale, else the plane that touches the ellipsoid.

    Other layers reach the plane through the line's CRS, so the user's choice of datum shift holds.
    `sample` is some of the line's vertices.
    """

    def __init__(
        self, geodesy: Geodesy, crs: str | None, sample: Floats, tolerance: float = GRID_TOLERANCE
    ) -> None:
        self.geodesy = geodesy
        self.crs = crs
        self.units = crs_units(geodesy, crs)
        self.scale = self._worst_scale(sample)
        true_grid = abs(self.scale - 1) <= tolerance
        self.metres_per_unit = self.units.across if true_grid else None
        if self.metres_per_unit is None:
            middle = self._degrees(sample[[len(sample) // 2]])
            self._origin = _geocentric(middle)[0]
            longitude, latitude = np.radians(middle[0])
            east = np.array([-np.sin(longitude), np.cos(longitude), 0.0])
            up = np.append(np.cos(latitude) * np.array([east[1], -east[0]]), np.sin(latitude))
            self._axes = np.array([east, np.cross(up, east), up])

    def _degrees(self, xy: Floats) -> Floats:
        return transformed(self.geodesy, self.crs, LONGITUDE_LATITUDE, xy)

    def _worst_scale(self, sample: Floats) -> float:
        """Grid length over true length, in the place and direction where it is furthest from 1."""
        if self.units.across is None or not self.units.on_earth:
            return 1.0
        steps = np.array([[0, 0], [1, 0], [0, 1], [0.5**0.5, 0.5**0.5]]) * _SCALE_STEP
        points = (sample + steps[:, None] / self.units.across).reshape(-1, 2)
        space = _geocentric(self._degrees(points)).reshape(len(steps), -1, 3)
        lengths = np.linalg.norm(space[1:] - space[0], axis=2).ravel()
        scales = _SCALE_STEP / np.where(lengths > 0, lengths, np.nan)
        return float(scales[np.argmax(np.abs(scales - 1))])

    def to_plane(self, crs: str | None, xy: Floats) -> Floats:
        """NaN where a point has no place in the plane."""
        own = transformed(self.geodesy, crs, self.crs, xy)
        if self.metres_per_unit is not None:
            return own * self.metres_per_unit
        local = (_geocentric(self._degrees(own)) - self._origin) @ self._axes.T
        return np.where(local[:, 2:] > -_EQUATOR, local[:, :2], np.nan)

    def from_plane(self, crs: str | None, xy: Floats) -> Floats:
        if self.metres_per_unit is not None:
            return transformed(self.geodesy, self.crs, crs, xy / self.metres_per_unit)
        x, y, z = self._on_ellipsoid(xy).T
        latitude = np.arctan2(z, (1 - _ECCENTRICITY_SQUARED) * np.hypot(x, y))
        degrees = np.degrees(np.column_stack([np.arctan2(y, x), latitude]))
        own = transformed(self.geodesy, LONGITUDE_LATITUDE, self.crs, degrees)
        return transformed(self.geodesy, self.crs, crs, own)

    def place_text(self, point: Floats) -> str:
        """A point of the plane, in the coordinates that the user knows."""
        x, y = self.from_plane(self.crs, point[None])[0]
        return f"({x:.6f}, {y:.6f})" if self.units.across is None else f"({x:.1f}, {y:.1f})"

    def _on_ellipsoid(self, xy: Floats) -> Floats:
        """Drop each point of the plane along the plane's normal."""
        stretch = np.array([1, 1, (1 - _ECCENTRICITY_SQUARED) ** -0.5])
        above = self._origin + xy @ self._axes[:2]
        point, up = above * stretch, self._axes[2] * stretch
        a, b, c = up @ up, point @ up, (point**2).sum(axis=1) - _EQUATOR**2
        drop = c / (b + np.sqrt(b**2 - a * c))
        return above - drop[:, None] * self._axes[2]

    def lengths(self, xy: Floats) -> Floats:
        """The length of each segment of a line in the plane, whose vertices are close together."""
        points = xy if self.metres_per_unit is not None else self._on_ellipsoid(xy)
        return np.linalg.norm(np.diff(points, axis=0), axis=1)
