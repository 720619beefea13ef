"""Which reader takes a vector layer or file: QGIS, or `formats`."""

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsFeatureSource, QgsVectorLayer

from ...formats.ags import ags_layer
from ...formats.tables.typed import is_typed_table, read_table
from ...geodata import Layer
from .layer import QgisLayer
from .origin import Origin, origin_of, origin_of_source
from .typed_layer import typed_layer


def own_format(source: str) -> Origin | None:
    """The file, if the source is the path of one that `formats` reads and GDAL may not."""
    origin = None if "|subset=" in source else origin_of_source(source)
    if origin and (is_typed_table(origin.path) or _is_ags(origin.path)) and origin.path.is_file():
        return origin
    return None


def read_own_format(origin: Origin) -> Layer:
    return ags_layer(origin.path) if _is_ags(origin.path) else read_table(origin.path, origin.table)


def open_vector(
    layer: QgsVectorLayer, source: QgsFeatureSource, warn: Callable[[str], None]
) -> Layer:
    """`source` is the layer itself, or the part of it that Processing was asked to use."""
    chosen = QgisLayer(source, layer.name())
    origin = origin_of(layer)
    if origin is None or not origin.path.is_file():
        return chosen
    if _is_ags(origin.path) and not layer.isSpatial():
        return ags_layer(origin.path)
    return typed_layer(layer, chosen, origin, warn) if is_typed_table(origin.path) else chosen


def _is_ags(path: Path) -> bool:
    return path.suffix.lower() == ".ags"
