"""The extent of ISO WKB, which older Shapely cannot read when it has M."""

import struct
from collections.abc import Iterable

import numpy as np

from ..geodata import Bounds

_POINT, _LINE, _POLYGON = 1, 2, 3


def wkb_bounds(geometries: Iterable[bytes | None]) -> Bounds | None:
    """The extent of all the geometries, or None where there is no coordinate."""
    found: list[tuple[float, ...]] = []
    for data in geometries:
        if data:
            _collect(data, 0, found)
    if not found:
        return None
    (west, south), (east, north) = np.min(found, axis=0), np.max(found, axis=0)
    return float(west), float(south), float(east), float(north)


def _collect(data: bytes, at: int, found: list[tuple[float, ...]]) -> int:
    """Add the x and y of the geometry that starts at `at` to `found`, and return its end."""
    order = "<" if data[at] else ">"
    thousands, kind = divmod(struct.unpack_from(f"{order}I", data, at + 1)[0], 1000)
    size = 8 * (2, 3, 3, 4)[thousands]
    at += 5

    def count() -> int:
        nonlocal at
        at += 4
        return int(struct.unpack_from(f"{order}I", data, at - 4)[0])

    if kind > _POLYGON:
        for _ in range(count()):
            at = _collect(data, at, found)
        return at
    for _ in range(count() if kind == _POLYGON else 1):
        for _ in range(1 if kind == _POINT else count()):
            found.append(struct.unpack_from(f"{order}2d", data, at))
            at += size
    return at
