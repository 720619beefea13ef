"""A form starts with the required layers that were used last, not with the active layer.

Optional layers are never filled in: one left over from another line could go unnoticed. The DEM
is, since it is refused unless it covers the line.
"""

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsProcessingParameterDefinition, QgsProject
from qgis.PyQt.QtCore import QThread

from ...jobs.survey_inputs import ALIGNMENT, DEM, GROUND, PROFILE, STATIONS

_layer_ids: dict[str, str] = {}


def remember(parameters: Mapping[str, Any]) -> None:
    if parameters.get(GROUND.id):
        _layer_ids.pop(DEM.id, None)
    for parameter in (ALIGNMENT, DEM, PROFILE, STATIONS):
        if isinstance(value := parameters.get(parameter.id), str):
            _layer_ids[parameter.id] = value


def suggest(definition: QgsProcessingParameterDefinition) -> None:
    project, layer_id = QgsProject.instance(), _layer_ids.get(definition.name())
    if layer_id is None or (
        definition.checkValueIsAcceptable(None) and definition.name() != DEM.id
    ):
        return
    # A model makes its steps on a worker thread, where the project must be left alone.
    if QThread.currentThread() == project.thread() and project.mapLayer(layer_id):
        definition.setGuiDefaultValueOverride(layer_id)
