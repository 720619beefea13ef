"""ISO WKB with Z and M, which Shapely cannot write."""

import struct

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..geodata import Route
from ..optimizer.profile import Profile
from ..units import Floats

_POINT, _LINE, _POLYGON, _MULTIPOLYGON = 1, 2, 3, 6
_Z, _M = 1000, 2000
# A chord this long leaves a vertical curve of radius 2,000 m by 6 mm.
_CURVE_CHORD = 10.0


def rail_points(route: Route, chainage: Floats, level: Floats) -> list[bytes | None]:
    """A PointZ at each chainage."""
    x, y = route.position(chainage)
    rows = np.column_stack([x, y, level]).tolist()
    return [struct.pack("<BI3d", 1, _POINT + _Z, *row) for row in rows]


def rail_chainages(profile: Profile) -> Floats:
    """The chainages that a polyline needs to follow the vertical curves."""
    parts = [profile.breakpoints]
    for centre, tangent in zip(profile.chainage, profile.tangent, strict=True):
        if tangent > 0:
            count = int(min(np.ceil(tangent / _CURVE_CHORD), 200))
            parts.append(centre + tangent * np.arange(1 - count, count) / count)
    return np.unique(np.concatenate(parts))


def rail_lines(route: Route, profile: Profile, spans: list[tuple[float, float]]) -> list[bytes]:
    """A LineStringZM for each span, with the rail level as Z and the chainage as M."""
    vertices = np.union1d(route.chainage, rail_chainages(profile))
    lines = []
    for start, end in spans:
        first, last = np.searchsorted(vertices, [start + 1e-6, end - 1e-6])
        at = np.concatenate([[start], vertices[first:last], [end]])
        points = np.column_stack([*route.position(at), profile.level(at), at])
        lines.append(_header(_LINE + _Z + _M, at.size) + points.astype("<f8").tobytes())
    return lines


def multipolygon(footprint: BaseGeometry | None, level: float | None = None) -> bytes | None:
    """A MultiPolygon, or with a `level` a MultiPolygonZ."""
    if footprint is None or footprint.is_empty:
        return None
    dimensions = 0 if level is None else _Z
    polygons = list(getattr(footprint, "geoms", [footprint]))
    chunks = [_header(_MULTIPOLYGON + dimensions, len(polygons))]
    for polygon in polygons:
        rings = [polygon.exterior, *polygon.interiors]
        chunks.append(_header(_POLYGON + dimensions, len(rings)))
        for ring in rings:
            points = np.asarray(ring.coords)[:, :2]
            if level is not None:
                points = np.column_stack([points, np.full(len(points), level)])
            chunks += [struct.pack("<I", len(points)), points.astype("<f8").tobytes()]
    return b"".join(chunks)


def _header(kind: int, count: int) -> bytes:
    return struct.pack("<BII", 1, kind, count)
