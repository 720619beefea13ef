"""The bundled example as layers of the project."""

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsColorRampShader,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QColor

from ..examples import example_inputs
from ..i18n import tr
from ..jobs.optimize import JOB
from ..jobs.spec import Kind, Parameter
from ..optimizer.site import CrossingKind
from ..processing_algorithms.appearance.styles import area, line, marker, set_symbol
from ..processing_algorithms.runner import last_inputs
from ..results import palette
from .state.setup import Setup

_INPUT_PROPERTY = "metro_profile/example"
_TERRAIN = ("#b9d3e0", "#dfe8d6", "#f3efdf", "#e3d3b8")  # from the lowest to the highest
# From the top of the legend down; tables follow, and the DEM lies under them all.
_SYMBOLS = {
    "STATIONS": lambda: marker("circle", 2.6, "white", palette.MUTED, 0.5),
    "SHAFTS": lambda: marker("square", 2, "white", palette.SHAFT),
    "BOREHOLES": lambda: marker("circle", 1.6, palette.GROUND_LINE, "white", 0.2),
    "ALIGNMENT": lambda: line(palette.MUTED, 0.6),
    "PIPELINES": lambda: line(palette.SERVICES[0], 0.35, "dash"),
    "OBSTACLES": lambda: area(palette.MUTED, 0.15, 0.2),
    "CROSSINGS": lambda: area(palette.CROSSING[CrossingKind.ROAD], 0.3, 0.1),
    "LAND": lambda: area(palette.STRATUM[1], 0.12, 0.2),
}


def load_example(project: QgsProject, canvas: QgsMapCanvas) -> Setup:
    """Add the layers that are not there yet, and return the example's set-up."""
    was_empty = not project.mapLayers()
    values: dict[str, Any] = dict(example_inputs())
    parameters = [p for p in JOB.parameters if p.id in values]
    loaded = {
        layer.customProperty(_INPUT_PROPERTY): layer for layer in project.mapLayers().values()
    }
    for parameter in sorted(parameters, key=_rank):
        value = values[parameter.id]
        if parameter.kind in (Kind.LAYER, Kind.RASTER):
            if parameter.id not in loaded:
                loaded[parameter.id] = _add_layer(project, parameter, value)
            values[parameter.id] = loaded[parameter.id].id()
        else:
            values[parameter.id] = str(value)
    alignment = loaded["ALIGNMENT"]
    if was_empty:
        project.setCrs(alignment.crs())
    extent = canvas.mapSettings().layerExtentToOutputExtent(alignment, alignment.extent())
    extent.scale(1.15)
    # QGIS zooms to the first layers of a project by itself, once it is idle.
    QTimer.singleShot(0, lambda: canvas.zoomToFeatureExtent(extent))
    last_inputs.remember(JOB.parameters, values)
    return Setup.of(values)


def _rank(parameter: Parameter) -> int:
    known = list(_SYMBOLS)
    if parameter.id in known:
        return known.index(parameter.id)
    return len(known) + (parameter.kind is Kind.RASTER)


def _add_layer(project: QgsProject, parameter: Parameter, path: Path) -> QgsMapLayer:
    if parameter.kind is Kind.RASTER:
        layer = QgsRasterLayer(str(path), tr(parameter.label), "gdal")
        _colour_terrain(layer)
    else:
        layer = QgsVectorLayer(str(path), tr(parameter.label), "ogr")
        layer.setReadOnly(True)  # The files are the plugin's own.
        if parameter.id in _SYMBOLS:
            set_symbol(layer, _SYMBOLS[parameter.id]())
    layer.setCustomProperty(_INPUT_PROPERTY, parameter.id)
    root, title = project.layerTreeRoot(), tr("Riverside example")
    group = root.findGroup(title)
    if group is None:
        group = root.insertGroup(0, title)
    project.addMapLayer(layer, False)
    group.addLayer(layer).setExpanded(False)
    return layer


def _colour_terrain(layer: QgsRasterLayer) -> None:
    statistics = layer.dataProvider().bandStatistics(1)
    low, high = statistics.minimumValue, statistics.maximumValue
    step = (high - low) / (len(_TERRAIN) - 1)
    ramp = QgsColorRampShader(low, high)
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(low + index * step, QColor(colour))
            for index, colour in enumerate(_TERRAIN)
        ]
    )
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    layer.setRenderer(QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader))
