"""Plain geodata: what a door hands in, and what it is handed to write.

A CRS is a string that both GDAL and QGIS understand (`EPSG:27700`, WKT or PROJ), or None.
Coordinates are always x (east or longitude) before y.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, Protocol

import numpy as np
from shapely.geometry.base import BaseGeometry

from .units import Floats

Bounds = tuple[float, float, float, float]  # x min, y min, x max, y max


@dataclass(frozen=True)
class Feature:
    """Values are plain Python, None for null. Geometry keeps Z, has no M and no true curves."""

    id: int  # what the user sees: the feature id, or the row of a typed table
    geometry: BaseGeometry | None
    attributes: dict[str, Any]


class Layer(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def crs(self) -> str | None: ...

    @property
    def fields(self) -> Sequence[str]: ...

    def count(self) -> int: ...

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        """Every feature. With `near` (in the layer's CRS), those far from it may be left out."""
        ...


@dataclass(frozen=True)
class MemoryLayer:
    name: str
    crs: str | None
    fields: Sequence[str]
    rows: Sequence[Feature]
    remarks: tuple[str, ...] = ()  # doubts about its file, for the user

    def count(self) -> int:
        return len(self.rows)

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        return iter(self.rows)


@dataclass(frozen=True)
class BandTraits:
    """What a file says of a band beside its values."""

    is_colour: bool = False  # red, green, blue, or bytes that index a palette
    is_bytes: bool = False  # whole numbers from 0 to 255, with no scale or offset
    has_nodata: bool = False


class Raster(Protocol):
    """One that knows them also has `traits`, a sequence of the BandTraits of its bands."""

    name: str
    crs: str | None
    width: int
    height: int
    band_count: int
    geotransform: tuple[float, float, float, float, float, float]  # in GDAL's order

    def unit(self, band: int) -> str:
        """The unit of height that the band declares, or an empty string."""
        ...

    def read(self, band: int, column: int, row: int, width: int, height: int) -> Floats:
        """A window inside the grid, with scale and offset applied and NaN for nodata.

        Bands count from 1.
        """
        ...


def scaled(cells: Floats, scale: float, offset: float) -> Floats:
    """A band's values. An undeclared mark for nodata is not scaled, or it might pass for ground."""
    return np.where(np.isin(cells, (-9999, -32767, -32768, 65535)), cells, cells * scale + offset)


class Geodesy(Protocol):
    def transform(self, source: str, target: str, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Coordinates in another CRS; not finite where there are none."""
        ...

    def wkt(self, crs: str) -> str:
        """The CRS as WKT 2. Raises InputError for one that is unknown."""
        ...


@dataclass(frozen=True)
class Column:
    name: str
    type: type  # str, int or float
    alias: str  # translated, with the unit


@dataclass(frozen=True)
class Table:
    """An output layer. Values are plain Python, None for null.

    `geometry_type` is a WKT name without spaces (`PointZ`, `LineStringZM`, `MultiPolygon`), or
    None. Geometries are ISO WKB, since Shapely cannot hold M; None is a feature without one.
    """

    columns: tuple[Column, ...]
    rows: Sequence[tuple[Any, ...]]
    geometry_type: str | None = None
    geometries: Sequence[bytes | None] = ()
    crs: str | None = None


@dataclass(frozen=True, eq=False)
class Route:
    """The alignment in its own CRS, with the true chainage of each vertex.

    Vertices are close enough for chainage to be linear between them. `plan` holds the true arcs
    and clothoids where they are known, as `formats.cad.plan_field` writes them.
    """

    name: str
    crs: str | None
    chainage: Floats
    x: Floats
    y: Floats
    plan: str = ""

    @property
    def title(self) -> str:
        """The name, without the ending of a file."""
        ending = PurePath(self.name).suffix
        is_file = ending[1:].isalpha() and ending.islower()
        return self.name.removesuffix(ending) if is_file else self.name

    def position(self, chainage: Floats | float) -> tuple[Floats, Floats]:
        at = np.asarray(chainage, dtype=float)
        return np.interp(at, self.chainage, self.x), np.interp(at, self.chainage, self.y)
