"""Vector layers from GeoDataFrames, and from files through either of GeoPandas' engines.

The engines are called directly: that gives feature ids, keeps whole numbers whole, and builds no
frame. Both turn true curves into lines and leave M out.
"""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from shapely import wkb
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from ..errors import InputError, MetroProfileError
from ..formats.dbf import doubts, shapefile_encoding
from ..geodata import Bounds, Feature, Layer
from ..i18n import tr
from .geodesy import crs_text

# Listing the layers of these would only parse the whole file once more.
_ONE_LAYER = (".geojson", ".json", ".shp", ".fgb")
_NOT_DATA = ("layer_styles", "qgis_projects")
# In degrees. GDAL's own 4 would cut 0.6 m inside an arc of radius 1,000 m; this cuts 2 mm.
_ARC_STEP = {"OGR_ARC_STEPSIZE": "0.25"}
_ANY_DRIVER = {"allow_unsupported_drivers": True}  # as pyogrio does: KML, VRT and the like
_ANY_GEOMETRY = (
    '<OGRVRTDataSource><OGRVRTLayer name="{}"><SrcDataSource>{}</SrcDataSource>'
    "<GeometryType>wkbUnknown</GeometryType></OGRVRTLayer></OGRVRTDataSource>"
)


def open_layer(path: Path, name: str | None, usual: Sequence[str], resources: ExitStack) -> Layer:
    """The layer `name`; else the file's only layer; else the first of the `usual` names in it."""
    engine = PyogrioLayer if find_spec("pyogrio") else FionaLayer
    source = f"/vsizip/{path.absolute()}" if path.suffix.lower() == ".zip" else str(path.absolute())
    with _reading(str(path)):
        if name is not None or path.suffix.lower() not in _ONE_LAYER:
            name = _choose(path, engine.names(source), name, usual)
        title = path.name if name in (None, path.stem) else f"{path.name}:{name}"
        found = shapefile_encoding(path)
        layer = engine(source, name, title, resources, found.encoding if found else None)
        layer.remarks = doubts(path.name, found)
        return layer


def _choose(path: Path, names: list[str], wanted: str | None, usual: Sequence[str]) -> str:
    names = [name for name in names if name not in _NOT_DATA]
    if not names:
        raise InputError(tr("{path} holds no vector layer.").format(path=path))
    if wanted in names or (wanted is None and len(names) == 1):
        return wanted or names[0]
    for candidate in usual if wanted is None else [wanted]:
        for name in names:
            if name.lower() == candidate.lower():
                return name
    if wanted is None:
        message = tr("{path} holds several layers. Name one as FILE:LAYER: {names}.")
    else:
        message = tr("{path} has no layer {name}. Its layers are: {names}.")
    raise InputError(message.format(path=path, name=repr(wanted), names=", ".join(names)))


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Measured .M. geometry|Several features with id")
            yield
    except (MetroProfileError, MemoryError):
        raise
    except Exception as error:  # The engines' errors share no base class.
        reason = str(error).split("; It might help")[0]
        message = tr("The layer {name} cannot be read: {reason}")
        raise InputError(message.format(name=name, reason=reason)) from error


class PyogrioLayer:
    remarks: tuple[str, ...] = ()

    @staticmethod
    def names(source: str) -> list[str]:
        import pyogrio

        return [str(name) for name, _ in pyogrio.list_layers(source)]

    def __init__(
        self,
        source: str,
        layer: str | None,
        name: str,
        resources: ExitStack,
        encoding: str | None = None,
    ) -> None:
        import pyogrio

        before = {option: pyogrio.get_gdal_config_option(option) for option in _ARC_STEP}
        resources.callback(pyogrio.set_gdal_config_options, before)
        pyogrio.set_gdal_config_options(_ARC_STEP)
        self._source, self._layer, self.name, self._encoding = source, layer, name, encoding
        self._info = pyogrio.read_info(
            source, layer=layer, encoding=encoding, force_feature_count=True
        )
        self.crs = crs_text(self._info["crs"])
        self.fields = [str(field) for field in self._info["fields"]]

    def count(self) -> int:
        return int(self._info["features"])

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        from pyogrio.raw import read

        box = _usable(near) if self._info["geometry_type"] else None
        with _reading(self.name):
            meta, ids, shapes, arrays = read(
                self._source,
                layer=self._layer,
                encoding=self._encoding,
                bbox=box,
                return_fids=True,
                datetime_as_string=True,
            )
        values = [_column(*pair) for pair in zip(arrays, meta["dtypes"], strict=True)]
        for row, fid in enumerate(ids.tolist()):
            attributes = {str(f): v[row] for f, v in zip(meta["fields"], values, strict=True)}
            yield Feature(fid, None if shapes is None else _from_wkb(shapes[row]), attributes)


class FionaLayer:
    remarks: tuple[str, ...] = ()

    @staticmethod
    def names(source: str) -> list[str]:
        import fiona

        return list(fiona.listlayers(source))

    def __init__(
        self,
        source: str,
        layer: str | None,
        name: str,
        resources: ExitStack,
        encoding: str | None = None,
    ) -> None:
        import fiona

        self.name = name
        resources.enter_context(fiona.Env(**_ARC_STEP))
        try:
            collection = resources.enter_context(
                fiona.open(source, layer=layer, encoding=encoding, **_ANY_DRIVER)
            )
            self.fields = list(collection.schema["properties"])
        except fiona.errors.UnsupportedGeometryTypeError:
            # Fiona reads curves, but only from a layer that does not declare them.
            view = _ANY_GEOMETRY.format(escape(layer or collection.name), escape(source))
            file = resources.enter_context(fiona.MemoryFile(view.encode(), ext=".vrt"))
            collection = resources.enter_context(fiona.open(file.name, **_ANY_DRIVER))
            self.fields = list(collection.schema["properties"])
        self._collection = collection
        self.crs = crs_text(self._collection.crs_wkt)

    def count(self) -> int:
        try:
            return len(self._collection)
        except TypeError:  # Fiona counts only in formats that store a count, and DXF is none.
            with _reading(self.name):
                return sum(1 for _ in self._collection.filter())

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        box = _usable(near) if self._collection.schema["geometry"] != "None" else None
        # A collection has one cursor, so it is read to the end before anyone else may ask.
        with _reading(self.name):
            records = list(self._collection.filter(bbox=box))
        for record in records:
            attributes = {key: _plain(value) for key, value in record["properties"].items()}
            yield Feature(int(record["id"]), _from_mapping(record["geometry"]), attributes)


class FrameLayer:
    """A GeoDataFrame, a GeoSeries, or a DataFrame as a table without geometry."""

    def __init__(self, frame: Any, name: str) -> None:
        frame = frame.to_frame(frame.name or "geometry") if frame.ndim == 1 else frame
        shaped = [column for column, kind in frame.dtypes.items() if kind.name == "geometry"]
        active = getattr(frame, "geometry", None) if shaped else None
        self._shapes = None if not shaped else frame[shaped[0]] if active is None else active
        self._values = frame.drop(columns=shaped)
        named = [level for level in frame.index.names if level and level not in frame.columns]
        if named:
            self._values = self._values.reset_index(named)
        numbered = frame.index.is_unique and frame.index.dtype.kind in "iu"
        self._ids = frame.index.tolist() if numbered else list(range(len(frame)))
        crs = None if self._shapes is None else self._shapes.values.crs
        self.name = name
        self.crs = crs_text(crs.to_wkt()) if crs else None
        self.fields = [str(column) for column in self._values.columns]

    def count(self) -> int:
        return len(self._ids)

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        rows = np.arange(self.count())
        if self._shapes is not None and (box := _usable(near)):
            west, south, east, north = self._shapes.values.bounds.T
            rows = rows[~((east < box[0]) | (north < box[1]) | (west > box[2]) | (south > box[3]))]
        chosen = self._values.iloc[rows].astype(object)
        cells = chosen.where(chosen.notna(), None).to_numpy().tolist()
        for row, values in zip(rows.tolist(), cells, strict=True):
            geometry = None if self._shapes is None else self._shapes.values[row]
            if geometry is not None and getattr(geometry, "has_m", False):
                geometry = wkb.loads(wkb.dumps(geometry, output_dimension=2 + geometry.has_z))
            attributes = dict(zip(self.fields, map(_plain, values), strict=True))
            yield Feature(self._ids[row], _present(geometry), attributes)


def _usable(near: Bounds | None) -> tuple[float, ...] | None:
    return tuple(map(float, near)) if near is not None and np.isfinite(near).all() else None


def _column(array: np.ndarray, declared: object) -> list[Any]:
    """pyogrio turns whole numbers into floats in a field that has a null."""
    values = [_plain(value) for value in array.tolist()]
    if array.dtype.kind == "f" and str(declared).startswith(("int", "bool")):
        kind = bool if str(declared) == "bool" else int
        return [None if value is None else kind(value) for value in values]
    return values


def _plain(value: Any) -> Any:
    value = value.tolist() if isinstance(value, np.generic | np.ndarray) else value
    return None if isinstance(value, float) and math.isnan(value) else value


def _present(geometry: BaseGeometry | None) -> BaseGeometry | None:
    return None if geometry is None or geometry.is_empty else geometry


# A geometry that cannot be built, such as a line of one point, counts as none. The survey reports
# such a feature by its id.


def _from_wkb(data: bytes | None) -> BaseGeometry | None:
    import shapely

    if data is None:
        return None
    try:
        return _present(wkb.loads(data))
    except ShapelyError:
        try:  # Shapely 2.1 and later can close an open ring.
            return _present(shapely.from_wkb(data, on_invalid="fix"))
        except (AttributeError, ValueError, ShapelyError):
            return None


def _from_mapping(mapping: Any) -> BaseGeometry | None:
    try:
        return None if mapping is None else _present(shape(mapping))
    except (ValueError, IndexError, AssertionError, ShapelyError):
        return None
