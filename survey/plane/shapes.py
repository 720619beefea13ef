"""Features' geometry as plain arrays, whether it is stored, typed as X and Y, or typed as WKT."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import wkt
from shapely.errors import ShapelyError
from shapely.geometry import LineString, Point
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize

from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..reading import fields
from ..reading.records import NO_UNITS, Records
from .axes import find_axes, find_end_axes

POINT, LINE, POLYGON = range(3)
_OPEN_SHARE = 0.02  # an outline may fail to close by this share of its size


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


def filled(shape: Shape) -> Shape:
    """With each closed line as the area inside it, since CAD draws areas so."""
    lines = [part for part in shape if part.dimension == LINE]
    parts = list(shape)
    if len(lines) > 1:
        parts += (p for area in polygonize([part.xy for part in lines]) for p in parts_of(area))
    for index, part in enumerate(shape):
        xy = part.xy
        closes = np.linalg.norm(xy[-1] - xy[0]) <= _OPEN_SHARE * np.ptp(xy, axis=0).max()
        if part.dimension == LINE and len(xy) > 3 and closes:
            z = None if part.z is None else np.append(part.z, part.z[0])
            parts[index] = Part(POLYGON, (np.vstack([xy, xy[:1]]),), z)
    return tuple(parts)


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
        ends = find_end_axes(records) if records.input in ("pipelines", "obstacles") else []
        self._axes = ends or list(filter(None, [find_axes(records)]))
        self._wkt = records.find_any(fields.WKT)
        self.has_xy_fields = bool(self._axes)
        # Surveyors in China and much of Europe call the northing X.
        self.may_be_swapped = any(not axes.is_said for axes in self._axes)
        self.says_degrees = any(axes.in_degrees for axes in self._axes)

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
        points = [
            [records.number(feature, field, NO_UNITS) for field in (axes.east, axes.north)]
            for axes in self._axes
        ]
        if not points or any(None in point for point in points):
            return None
        return LineString(points) if points[1:] else Point(points[0])

    def shape(self, feature: Feature) -> Shape:
        shape = tuple(parts_of(self.of(feature)))
        self._records.has_z |= any(part.z is not None and bool(part.z.any()) for part in shape)
        return shape

    def has_any(self) -> bool:
        layer = self._records.layer
        return any(self.of(feature) is not None for feature in layer.features())
