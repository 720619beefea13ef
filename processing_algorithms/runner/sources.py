"""QGIS's layers as the sources that a study remembers, and those as layers again."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from ...jobs.catalogue import JOBS
from ...jobs.output_safety import same_file
from ...jobs.spec import Kind
from ...results.recipe import Recipe, Source
from ..adapters.geodesy import crs_text, qgis_crs
from ..adapters.origin import origin_of

_FILE_PROVIDERS = ("ogr", "gdal")


def source_of(parameter_id: str, layer: QgsMapLayer, is_selection: bool = False) -> Source:
    origin, provider = origin_of(layer), layer.providerType()
    on_disk = origin is not None and origin.path.exists()
    is_vector = isinstance(layer, QgsVectorLayer)
    assigned = provider == "delimitedtext" or layer.crs() != layer.dataProvider().crs()
    source = Source(
        parameter_id,
        layer.name(),
        subset=layer.subsetString() if is_vector else "",
        crs=(crs_text(layer.crs()) or "") if assigned else "",
        provider=provider,
        # A study is handed on, so it holds no password.
        uri="" if provider == "memory" else QgsDataSourceUri.removePassword(layer.source()),
        layer_id=layer.id(),
        is_selection=is_selection,
    )
    if origin is None or not on_disk:
        return source
    return replace(source, path=str(origin.path.absolute()), part=origin.table or "")


def layer_of(source: Source, project: QgsProject | None) -> QgsMapLayer | None:
    """The project's layer, if it still shows that file, layer and filter."""
    layers = project.mapLayers() if project else {}
    if not source.path:
        return layers.get(source.layer_id)
    for layer in sorted(layers.values(), key=lambda layer: layer.id() != source.layer_id):
        now = source_of(source.parameter, layer) if layer.isValid() else None
        same_layer = now and (now.part == source.part or not (now.part and source.part))
        if now and now.path and same_file(Path(now.path), Path(source.path)) and same_layer:
            named = layer.id() == source.layer_id
            if now.subset == source.subset and (named or now.part == source.part):
                return layer
    return None


def value_of(
    source: Source, is_raster: bool, project: QgsProject | None
) -> QgsMapLayer | str | None:
    """What Processing takes for a source, or None for a temporary layer that is gone."""
    if (layer := layer_of(source, project)) is not None:
        return layer
    if source.path and not source.provider:
        return source.path if is_raster else source.text
    uri = _moved_uri(source)
    if not uri:
        return None
    kind = QgsRasterLayer if is_raster else QgsVectorLayer
    layer = kind(uri, source.name, source.provider)
    if source.crs:
        layer.setCrs(qgis_crs(source.crs))
    return layer if layer.isValid() or not source.path else source.text


def _moved_uri(source: Source) -> str:
    if not source.path:
        return source.uri
    if source.provider == "delimitedtext":
        return QUrl.fromLocalFile(source.path).toString() + "?" + source.uri.partition("?")[2]
    if source.provider in _FILE_PROVIDERS:
        return source.path + "".join(source.uri.partition("|")[1:])
    return source.uri


def parameters_of(recipe: Recipe, project: QgsProject) -> dict[str, Any]:
    """A located recipe as Processing takes it. A temporary layer that is gone is left out."""
    job = next(job for job in JOBS if job.id == recipe.algorithm)
    kinds = {parameter.id: parameter.kind for parameter in job.parameters}
    values = {name: value for name, value in recipe.options.items() if name in kinds}
    for source in recipe.sources:
        kind = kinds.get(source.parameter)
        is_raster = kind in (Kind.RASTER, Kind.RASTERS)
        value = source.path if kind is Kind.FILE else value_of(source, is_raster, project)
        if kind in (Kind.LAYERS, Kind.RASTERS) and value is not None:
            values.setdefault(source.parameter, []).append(value)
        elif kind and value is not None:
            values[source.parameter] = value
    return values
