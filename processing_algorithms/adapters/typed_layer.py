"""A CSV or spreadsheet that is a layer of the project.

Its cells come from `formats`, as they do for the command, since QGIS guesses at encodings,
headers and types. Its geometry, CRS, filter and selection are the ones the user set in QGIS.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qs, urlsplit

from qgis.core import QgsFeature, QgsFields, QgsVectorLayer

from ...formats.tables.typed import read_table
from ...geodata import Feature, Layer
from ...i18n import tr
from .geodesy import crs_text
from .layer import QgisLayer
from .origin import Origin
from .variants import plain

_UNCHOSEN_ENCODINGS = ("", "utf-8", "system")


def typed_layer(
    layer: QgsVectorLayer, chosen: QgisLayer, origin: Origin, warn: Callable[[str], None]
) -> Layer:
    """`chosen` holds the features of `layer` that Processing was asked to use."""
    if has_own_cells(layer):
        return chosen
    table = replace(read_table(origin.path, origin.table), crs=crs_text(layer.crs()))
    if not (layer.isSpatial() or layer.subsetString() or chosen.count() < layer.featureCount()):
        return table
    whole = whole_layer(layer)
    pairs = _paired(list(whole.getFeatures()), table.rows)
    if pairs is None:
        message = tr(
            "QGIS reads {seen} rows from {file}, which has {rows}, or reads other values. The "
            "layer is used as its attribute table shows it: check that nothing is missing."
        )
        warn(message.format(seen=whole.featureCount(), file=origin.path.name, rows=table.count()))
        return chosen
    rows = [replace(pairs[f.id], geometry=f.geometry) for f in chosen.features() if f.id in pairs]
    return replace(table, rows=rows)


def whole_layer(layer: QgsVectorLayer) -> QgsVectorLayer:
    """Its file opened anew, without its filter."""
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    whole = QgsVectorLayer(layer.source(), "", layer.providerType(), options)
    whole.setSubsetString("")
    return whole


def has_own_cells(layer: QgsVectorLayer) -> bool:
    """Whether the user edited or joined the layer, or told QGIS how to read its file."""
    fields = layer.fields()
    from_file = QgsFields.FieldOrigin.OriginProvider
    if layer.isModified() or any(fields.fieldOrigin(i) != from_file for i in range(len(fields))):
        return True
    if layer.providerType() != "delimitedtext":
        encoding = layer.dataProvider().encoding().lower()
        # GDAL takes a shapefile that names no code page for Latin-1.
        by_gdal = encoding == "iso-8859-1" and "shapefile" in layer.storageType().lower()
        return encoding not in _UNCHOSEN_ENCODINGS and not by_gdal
    options = {key: value[0] for key, value in parse_qs(urlsplit(layer.source()).query).items()}
    return (
        options.get("encoding", "").lower() not in _UNCHOSEN_ENCODINGS
        or options.get("skipLines", "0") != "0"
        or options.get("useHeader", "yes").lower() == "no"
        or options.get("type", "csv") != "csv"
    )


def _paired(features: list[QgsFeature], rows: Iterable[Feature]) -> dict[int, Feature] | None:
    """The row of the file behind each feature, if both readings agree on every number."""
    filled = [f for f in features if f.hasGeometry() or any(map(_is_filled, f.attributes()))]
    rows = list(rows)
    # To QGIS, a row of units or a second row of headings is a feature with no place.
    headings, filled = filled[: len(filled) - len(rows)], filled[len(filled) - len(rows) :]
    if len(filled) != len(rows) or any(feature.hasGeometry() for feature in headings):
        return None
    for feature, row in zip(filled, rows, strict=True):
        seen = dict(zip(feature.fields().names(), feature.attributes(), strict=False))
        if any(_differ(plain(seen.get(name)), cell) for name, cell in row.attributes.items()):
            return None
    return {feature.id(): row for feature, row in zip(filled, rows, strict=True)}


def _is_filled(value: Any) -> bool:
    return plain(value) not in (None, "")


def _differ(first: Any, second: Any) -> bool:
    try:
        return abs(float(first) - float(second)) > 1e-9 * abs(float(first))
    except (TypeError, ValueError):
        return False
