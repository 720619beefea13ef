"""Which reader takes a vector layer or file: QGIS, or `formats`."""

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsFeatureSource, QgsVectorLayer

from ...formats.ags import ags_layer
from ...formats.dbf import doubts, shapefile_encoding
from ...formats.tables.subset import filtered, split_filter
from ...formats.tables.typed import is_typed_table, read_table
from ...geodata import Layer
from .layer import QgisLayer
from .origin import Origin, origin_of, origin_of_source
from .typed_layer import has_own_cells, typed_layer, whole_layer


def own_format(source: str) -> Origin | None:
    """The file, if the source is the path of one that `formats` reads and GDAL may not."""
    origin = origin_of_source(split_filter(source)[0])
    if origin and (is_typed_table(origin.path) or _is_ags(origin.path)) and origin.path.is_file():
        return origin
    return None


def read_own_format(origin: Origin, condition: str = "") -> Layer:
    path = origin.path
    layer = ags_layer(path) if _is_ags(path) else read_table(path, origin.table)
    return filtered(layer, condition, path) if condition else layer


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
    if is_typed_table(origin.path):
        return typed_layer(layer, chosen, origin, warn)
    found = None if has_own_cells(layer) else shapefile_encoding(origin.path)
    if found is None:
        return chosen
    # The user's layer is left as it is, and gives only its filter and selection.
    recoded = whole_layer(layer)
    recoded.setProviderEncoding(found.encoding)
    recoded.updateFields()
    if chosen.count() < recoded.featureCount():
        recoded = recoded.materialize(QgsFeatureRequest().setFilterFids(source.allFeatureIds()))
    result = QgisLayer(recoded, layer.name())
    result.crs, result.remarks = chosen.crs, doubts(origin.path.name, found)
    return result


def _is_ags(path: Path) -> bool:
    return path.suffix.lower() == ".ags"
