"""A set-up as the request of a job, and a study's recipe as a set-up."""

from typing import Any

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from ...errors import InputError
from ...geodata import Feature, MemoryLayer
from ...i18n import tr
from ...jobs.spec import Job, Kind, Request
from ...jobs.studies import DECISIONS
from ...processing_algorithms.adapters.geodesy import QgisGeodesy
from ...processing_algorithms.runner.inputs import InputReader, normalised
from ...processing_algorithms.runner.sources import layer_of, value_of
from ...progress import SILENT
from ...results.recipe import Source
from ...results.study import Study, study_to_json
from ..keeping import STUDY_FIELD
from ..state.running import with_design_of
from ..state.setup import PARAMETERS, SELECTED, SOURCE_KINDS, Setup


class Opened:
    """The layers of a set-up, opened as Processing opens them. `study` lends its decisions."""

    def __init__(self, project: QgsProject, job: Job, setup: Setup, study: Study | None) -> None:
        self._context = QgsProcessingContext()
        self._context.setProject(project)
        self._algorithm = QgsApplication.processingRegistry().createAlgorithmById(
            f"metroprofile:{job.id}"
        )
        self.layer_ids = {layer.id() for layer in _layers(setup, project)}
        self.warnings: list[str] = []
        known = {parameter.id for parameter in job.parameters}
        given = {id: _value(id, v, project) for id, v in setup.values.items() if id in known}
        parameters = normalised(job, given, self._context)
        reader = InputReader(self._algorithm, parameters, self._context, self.warnings.append)
        # What is still missing is for the job to say, since a survey can do without it.
        values = {p.id: reader.read(p) if p.id in given else p.default for p in job.parameters}
        if study is not None:
            row = Feature(1, None, {STUDY_FIELD: study_to_json(study)})
            values[DECISIONS.id] = MemoryLayer(tr("Study"), None, [STUDY_FIELD], [row])
        self.request = Request(values, {}, QgisGeodesy(project.transformContext()), SILENT, reader)


def _value(id: str, value: Any, project: QgsProject) -> Any:
    if not (PARAMETERS[id].kind is Kind.LAYER and value.endswith(SELECTED)):
        return value
    layer = project.mapLayer(value.removesuffix(SELECTED))
    if layer is None or not layer.selectedFeatureCount():
        message = tr("{name} is set to selected features only, but none is selected.")
        raise InputError(message.format(name=tr(PARAMETERS[id].label)))
    return QgsProcessingFeatureSourceDefinition(layer.id(), True)


def _layers(setup: Setup, project: QgsProject) -> list[QgsMapLayer]:
    ids = [id for id, own in PARAMETERS.items() if own.kind in (Kind.LAYER, Kind.RASTER)]
    sources = (source.removesuffix(SELECTED) for id in ids for source in setup.sources(id))
    return [layer for layer in map(project.mapLayer, sources) if layer is not None]


def input_layers(setup: Setup, project: QgsProject) -> list[QgsVectorLayer]:
    return [layer for layer in _layers(setup, project) if isinstance(layer, QgsVectorLayer)]


def setup_of(study: Study, project: QgsProject) -> Setup:
    """A source that is gone stays in it, so that a run is refused and not made without it."""
    values: dict[str, Any] = dict(study.recipe.options) if study.recipe else {}
    for source in study.recipe.sources if study.recipe else ():
        kind = PARAMETERS[source.parameter].kind if source.parameter in PARAMETERS else None
        if kind in (Kind.LAYERS, Kind.RASTERS):
            values.setdefault(source.parameter, []).append(_source(source, kind, project))
        elif kind in SOURCE_KINDS:
            values[source.parameter] = _source(source, kind, project)
    return with_design_of(Setup.of(values), study)


def _source(source: Source, kind: Kind | None, project: QgsProject) -> str:
    layer = None if kind is Kind.FILE else layer_of(source, project)
    if layer is None and source.layer_id and (now := project.mapLayer(source.layer_id)):
        layer = now  # Its filter or its file was changed on purpose.
    if layer is None and (source.crs or source.provider not in ("", "ogr", "gdal", "memory")):
        # A path cannot say all that this layer needs, so the project gets the layer back.
        made = value_of(source, kind in (Kind.RASTER, Kind.RASTERS), project)
        layer = project.addMapLayer(made) if isinstance(made, QgsMapLayer) else None
    text = layer.id() if layer else source.text or source.layer_id or source.name
    return str(text) + SELECTED * (source.is_selection and kind is Kind.LAYER)
