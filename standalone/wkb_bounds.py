"""The extent of ISO WKB, which older Shapely cannot read when it has M."""

import struct
from collections.abc import Iterable

import numpy as np

from ..geodata import Bounds

_POINT, _LINE, _POLYGON = 1, 2, 3


def wkb_bounds(geometries: Iterable[bytes | None]) -> Bounds | None:
    """The extent of all the geometries, or None where there is no coordinate."""
    xs: list[float] = []
    ys: list[float] = []
    for data in geometries:
        if data:
            _collect(data, 0, xs, ys)
    if not xs:
        return None
    found = np.array([xs, ys])
    (west, south), (east, north) = found.min(axis=1), found.max(axis=1)
    return float(west), float(south), float(east), float(north)


def _collect(data: bytes, at: int, xs: list[float], ys: list[float]) -> int:
    """Add the x and y of the geometry that starts at `at`, and return its end."""
    order = "<" if data[at] else ">"
    thousands, kind = divmod(struct.unpack_from(f"{order}I", data, at + 1)[0], 1000)
    dimensions = (2, 3, 3, 4)[thousands]
    at += 5

    def count() -> int:
        nonlocal at
        at += 4
        return int(struct.unpack_from(f"{order}I", data, at - 4)[0])

    if kind > _POLYGON:
        for _ in range(count()):
            at = _collect(data, at, xs, ys)
        return at
    for _ in range(count() if kind == _POLYGON else 1):
        size = dimensions * (1 if kind == _POINT else count())
        values = struct.unpack_from(f"{order}{size}d", data, at)
        xs += values[::dimensions]
        ys += values[1::dimensions]
        at += 8 * size
    return at
