"""The results and the profiles that a project holds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProject, QgsVectorLayer
from shapely.geometry import LineString

from ...errors import InputError
from ...formats.vocabulary import name_key
from ...geodata import Feature, MemoryLayer, Route
from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.stationing import Stationing, station_back
from ...processing_algorithms.adapters.geodesy import QgisGeodesy
from ...processing_algorithms.adapters.variants import plain
from ...processing_algorithms.adapters.vector import open_vector
from ...processing_algorithms.appearance.result_group import output_name
from ...results.study import Study, study_from_json
from ...survey.line.alignment import END_FIELD, START_FIELD
from ...survey.model import Inputs
from ...survey.options import Options
from ...survey.reading import fields
from ...survey.reading.headings import read_heading
from ...survey.surveying import survey
from ..keeping import STUDY_FIELD

_MOST_STUDIES = 200  # of one layer


@dataclass(frozen=True)
class Source:
    """A study, which is one feature, or a whole layer of VPIs."""

    layer_id: str
    feature_id: int | None
    name: str
    title: str  # with its overrides

    @property
    def key(self) -> str:
        return f"{self.layer_id}:{self.feature_id}"


def is_study_layer(layer: object) -> bool:
    names = layer.fields().names() if isinstance(layer, QgsVectorLayer) else []
    return STUDY_FIELD in names and "annual_total" in names


def studies_in(project: QgsProject) -> list[Source]:
    found = []
    for layer in filter(is_study_layer, _layers(project)):
        request = QgsFeatureRequest().setLimit(_MOST_STUDIES)
        request.setFlags(QgsFeatureRequest.Flag.NoGeometry)
        request.setSubsetOfAttributes(["overrides"], layer.fields())
        for feature in layer.getFeatures(request):
            index = layer.fields().lookupField("overrides")
            overrides = plain(feature.attribute(index)) if index >= 0 else None
            name = _title(project, layer)
            title = name + (f" ({overrides})" if overrides else "")
            found.append(Source(layer.id(), feature.id(), name, title))
    return found


def profiles_in(project: QgsProject) -> list[Source]:
    """Layers of VPIs, but for those that a study beside them already stands for."""
    return [
        Source(layer.id(), None, _title(project, layer), _title(project, layer))
        for layer in _layers(project)
        if _holds_vpis(layer) and not any(map(is_study_layer, _companions(project, layer)))
    ]


def study_text(project: QgsProject, source: Source) -> str:
    feature = project.mapLayer(source.layer_id).getFeature(source.feature_id)
    return str(plain(feature[STUDY_FIELD])) if feature.isValid() else ""


def read_profile(
    project: QgsProject, source: Source, study: Study, warn: Callable[[str], None]
) -> Profile:
    """The profile of a study, or a layer read as PROFILE would be for the line of `study`."""
    if source.feature_id is not None:
        return study_from_json(study_text(project, source)).profile
    layer = project.mapLayer(source.layer_id)
    profile, breaks = open_vector(layer, layer, warn), _breaks(study.site.stationing)
    inputs = Inputs(_as_layer(study.route), profile=profile, chainage_breaks=breaks)
    found = survey(inputs, Options(), QgisGeodesy(project.transformContext()))
    for finding in found.site.warnings:
        warn(finding.message)
    if found.profile is None:
        raise InputError(tr("{layer} needs two VPIs or more.").format(layer=layer.name()))
    return found.profile


def _breaks(stationing: Stationing) -> MemoryLayer | None:
    """So that a typed profile counts as the study's own tables did."""
    names = (fields.BACK[0], fields.AHEAD[0], fields.INCREMENT[0])
    equations = stationing.equations
    rows = [
        (station_back(index, equations), e.ahead, "" if e.increasing else "decreasing")
        for index, e in enumerate(equations)
    ]
    features = [Feature(n, None, dict(zip(names, row, strict=True))) for n, row in enumerate(rows)]
    return MemoryLayer("CHAINAGE_BREAKS", None, names, features) if stationing.is_typed else None


def _as_layer(route: Route) -> MemoryLayer:
    ends = {START_FIELD: float(route.chainage[0]), END_FIELD: float(route.chainage[-1])}
    line = LineString(np.column_stack([route.x, route.y]))
    return MemoryLayer(route.name, route.crs, list(ends), [Feature(1, line, ends)])


def _layers(project: QgsProject) -> list[QgsVectorLayer]:
    """In the order of the legend."""
    shown = [node.layer() for node in project.layerTreeRoot().findLayers()]
    layers = dict.fromkeys([*shown, *project.mapLayers().values()])
    return [layer for layer in layers if isinstance(layer, QgsVectorLayer)]


def _holds_vpis(layer: QgsVectorLayer) -> bool:
    if output_name(layer):
        return output_name(layer) == "vpis"
    names = {stem for name in layer.fields().names() for stem in read_heading(name).stems}
    needed = (fields.PROFILE_CHAINAGE, fields.ELEVATION)
    return all(names & set(map(name_key, known)) for known in needed)


def _companions(project: QgsProject, layer: QgsVectorLayer) -> list[QgsVectorLayer]:
    node = project.layerTreeRoot().findLayer(layer.id())
    return [n.layer() for n in node.parent().findLayers()] if node and output_name(layer) else []


def _title(project: QgsProject, layer: QgsVectorLayer) -> str:
    node = project.layerTreeRoot().findLayer(layer.id())
    return (node and output_name(layer) and node.parent().name()) or layer.name()
