"""A form starts with all the inputs of the last run, or with none.

With only some, a run could lose its boreholes and still say that no rule is broken.
"""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QThread

from ...jobs.spec import Kind, Parameter
from ...jobs.survey_inputs import ALIGNMENT, STATIONS

_SOURCES = (Kind.LAYER, Kind.LAYERS, Kind.RASTER, Kind.RASTERS, Kind.FILE)
_last: dict[str, tuple[Parameter, Any]] = {}


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.id() if isinstance(value, QgsMapLayer) else value


def _is_default(parameter: Parameter, value: Any) -> bool:
    if parameter.kind is Kind.CHOICE and isinstance(value, int):
        value = list(parameter.choices)[value]
    return value in (None, "", [], parameter.default) or (
        parameter.kind is Kind.BAND and value == -1
    )


def remember(parameters: Sequence[Parameter], values: Mapping[str, Any]) -> None:
    """A run that reads only part of the same site, such as its ground, makes it forget nothing."""
    line = _plain(values.get(ALIGNMENT.id))
    same_line = _last.get(ALIGNMENT.id, (None, None))[1] == line
    reads_all = {STATIONS.id, "PIPELINES"} <= {parameter.id for parameter in parameters}
    if line is None:
        return
    if reads_all or not same_line:
        _last.clear()
    for parameter in parameters:
        value = _plain(values.get(parameter.id))
        if not (parameter.may_be_replaced or _is_default(parameter, value)):
            _last[parameter.id] = (parameter, value)


def _is_there(value: Any, project: QgsProject) -> bool:
    if isinstance(value, list):
        return all(_is_there(item, project) for item in value)
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    return bool(project.mapLayer(str(value))) or os.path.exists(str(value).partition("|")[0])


def suggest(definitions: Sequence[QgsProcessingParameterDefinition], whole: bool = False) -> None:
    """With `whole`, the form must have a place for every input that is remembered."""
    project, names = QgsProject.instance(), {definition.name() for definition in definitions}
    # A model makes its steps on a worker thread, where the project must be left alone.
    if QThread.currentThread() != project.thread() or ALIGNMENT.id not in names or "STUDY" in names:
        return
    for name, (parameter, value) in list(_last.items()):
        is_gone = parameter.kind in _SOURCES and not _is_there(value, project)
        if (is_gone or parameter.hidden) if name in names else whole:
            return
    for definition in definitions:
        if definition.name() in _last:
            definition.setGuiDefaultValueOverride(_last[definition.name()][1])
