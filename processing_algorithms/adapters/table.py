"""An output Table as QGIS fields and features."""

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...geodata import Table
from ...jobs.output_safety import cannot_write
from .geodesy import qgis_crs
from .variants import make_field


def fields_of(table: Table) -> QgsFields:
    fields = QgsFields()
    for column in table.columns:
        fields.append(make_field(column.name, column.type))
    return fields


def wkb_type_of(table: Table) -> QgsWkbTypes.Type:
    if table.geometry_type is None:
        return QgsWkbTypes.Type.NoGeometry
    return QgsWkbTypes.parseType(table.geometry_type)


def fill(sink: QgsFeatureSink, table: Table, name: str) -> None:
    for feature in _features(table):
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise cannot_write(Path(name), sink.lastError())
    if not sink.flushBuffer():
        raise cannot_write(Path(name), sink.lastError())


def memory_layer(table: Table, name: str) -> QgsVectorLayer:
    layer = QgsMemoryProviderUtils.createMemoryLayer(
        name, fields_of(table), wkb_type_of(table), qgis_crs(table.crs)
    )
    fill(layer.dataProvider(), table, name)
    layer.updateExtents()
    return layer


def _features(table: Table) -> Iterator[QgsFeature]:
    fields = fields_of(table)
    types = [column.type for column in table.columns]
    for index, row in enumerate(table.rows):
        feature = QgsFeature(fields)
        # QGIS refuses NumPy's scalars, so every value is cast.
        pairs = zip(types, row, strict=True)
        feature.setAttributes([None if value is None else kind(value) for kind, value in pairs])
        if table.geometry_type and table.geometries[index] is not None:
            geometry = QgsGeometry()
            geometry.fromWkb(table.geometries[index])
            feature.setGeometry(geometry)
        yield feature
