"""Features' geometry as plain arrays, whether it is stored, typed as X and Y, or typed as WKT."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import wkt
from shapely.errors import ShapelyError
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..reading import fields
from ..reading.headings import split_unit
from ..reading.records import NO_UNITS, Records

POINT, LINE, POLYGON = range(3)


@dataclass(frozen=True, eq=False)
class Part:
    """A point, a line, or a polygon as its rings. `z` is that of the first ring."""

    dimension: int
    rings: tuple[Floats, ...]
    z: Floats | None = None

    @property
    def xy(self) -> Floats:
        return self.rings[0]


Shape = tuple[Part, ...]


def parts_of(geometry: BaseGeometry | None) -> Iterator[Part]:
    if geometry is None or geometry.is_empty:
        return
    kind = geometry.geom_type
    if kind.startswith(("Multi", "Geometry")):
        for member in geometry.geoms:
            yield from parts_of(member)
        return
    rings = [geometry.exterior, *geometry.interiors] if kind == "Polygon" else [geometry]
    arrays = [np.array(ring.coords, dtype=float) for ring in rings]
    dimension = {"Point": POINT, "Polygon": POLYGON}.get(kind, LINE)
    z = arrays[0][:, 2] if arrays[0].shape[1] > 2 else None
    yield Part(dimension, tuple(array[:, :2] for array in arrays), z)


def vertices(shape: Sequence[Part]) -> Floats:
    return np.concatenate([part.xy for part in shape])


def centre(shape: Shape) -> Floats:
    points = vertices(shape)
    return (points.min(axis=0) + points.max(axis=0)) / 2


def moved(shapes: Sequence[Shape], move: Callable[[Floats], Floats]) -> list[Shape]:
    """All the shapes through one call of `move`, since a transformation is slow to start."""
    rings = [ring for shape in shapes for part in shape for ring in part.rings]
    if not rings:
        return list(shapes)
    ends = np.cumsum([len(ring) for ring in rings])
    pieces = iter(np.split(move(np.concatenate(rings)), ends[:-1]))
    return [
        tuple(replace(part, rings=tuple(next(pieces) for _ in part.rings)) for part in shape)
        for shape in shapes
    ]


class Geometries:
    """Where a layer's features are, in its own coordinates."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._x = next(iter(records.find_all(fields.X)), None)
        self._y = next(iter(records.find_all(fields.Y)), None)
        self._wkt = next(iter(records.find_all(fields.WKT)), None)
        self.has_xy_fields = bool(self._x and self._y)
        # Surveyors in China and much of Europe call the northing X.
        self.may_be_swapped = self.has_xy_fields and split_unit(self._x or "")[0].startswith("x")

    def of(self, feature: Feature) -> BaseGeometry | None:
        if feature.geometry is not None:
            return feature.geometry
        records = self._records
        if text := records.text(feature, self._wkt):
            try:
                return wkt.loads(text)
            except (ShapelyError, NotImplementedError):
                message = tr("{field} is not a point, line or polygon in WKT.")
                raise records.error(feature, message, field=self._wkt) from None
        if not self.has_xy_fields:
            return None
        x, y = (records.number(feature, field, NO_UNITS) for field in (self._x, self._y))
        return None if x is None or y is None else Point(x, y)

    def shape(self, feature: Feature) -> Shape:
        return tuple(parts_of(self.of(feature)))
