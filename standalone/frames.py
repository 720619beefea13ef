"""Output tables as frames, and as inputs of the next job."""

from __future__ import annotations

import struct
from typing import TYPE_CHECKING

import numpy as np
from shapely import wkb
from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from ..geodata import Feature, MemoryLayer, Table
from ..optimizer.profile import Profile
from ..results.columns import VPI_FIELDS, columns

if TYPE_CHECKING:
    from pandas import DataFrame

_LINE_M, _LINE_ZM = 2002, 3002


def to_frame(table: Table) -> DataFrame:
    """A GeoDataFrame, or a DataFrame for a table without geometry. Z is kept and M is not."""
    import geopandas
    import pandas

    frame = pandas.DataFrame(list(table.rows), columns=[column.name for column in table.columns])
    frame = frame.astype({column.name: float for column in table.columns if column.type is float})
    if table.geometry_type is None:
        return frame
    shapes = geopandas.GeoSeries([to_shape(data) for data in table.geometries], crs=table.crs)
    return geopandas.GeoDataFrame(frame, geometry=shapes)


def as_layer(source: Table | Profile, name: str) -> MemoryLayer:
    if isinstance(source, Profile):
        vpis = np.column_stack([source.chainage, source.elevation, source.radius]).tolist()
        rows = [tuple(None if np.isnan(value) else value for value in vpi) for vpi in vpis]
        rows = [(*row, int(lock)) for row, lock in zip(rows, source.locked, strict=True)]
        source = Table(columns(*VPI_FIELDS, "locked"), rows)
    fields = [column.name for column in source.columns]
    shapes = source.geometries or [None] * len(source.rows)
    features = [
        Feature(number, to_shape(data), dict(zip(fields, row, strict=True)))
        for number, (data, row) in enumerate(zip(shapes, source.rows, strict=True), 1)
    ]
    return MemoryLayer(name, source.crs, fields, features)


def to_shape(data: bytes | None) -> BaseGeometry | None:
    if not data:
        return None
    order = "<" if data[0] else ">"
    (kind,) = struct.unpack_from(f"{order}I", data, 1)
    if kind in (_LINE_M, _LINE_ZM):
        points = np.frombuffer(data, f"{order}f8", offset=9).reshape(-1, 3 + (kind == _LINE_ZM))
        return LineString(points[:, :-1])
    return wkb.loads(data)
