"""The features that each zone comes from. Selecting either selects the other."""

from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...formats.tables.typed import is_typed_table
from ...optimizer.site import BOREHOLE, PIPELINE, STRATUM
from ...processing_algorithms.runner.sources import layer_of
from ...results.recipe import Source
from ...results.study import Study
from ...results.zoning import Thing
from ..state.zones import feature_names

_INPUTS = {
    BOREHOLE: "BOREHOLES",
    STRATUM: "BOREHOLES",
    PIPELINE: "PIPELINES",
    "obstacle": "OBSTACLES",
    "restricted": "RESTRICTED",
}
_MOST_SEARCHED = 50_000  # features of a layer in which names are looked for


class FeatureLink(QObject):
    selected = pyqtSignal(object)  # a Thing

    def __init__(self, project: QgsProject, parent: QObject) -> None:
        super().__init__(parent)
        self._project = project
        self._study: Study | None = None
        self._layers: list[tuple[Source, QgsVectorLayer]] = []
        self._names: dict[str, dict[str, set[int]]] = {}
        self._stale: dict[Source, bool] = {}
        self._is_selecting = False

    def set_study(self, study: Study | None) -> None:
        is_same_run = study and self._study and study.recipe is self._study.recipe
        self._study = study
        if is_same_run:
            return
        for _, layer in self._alive():
            with suppress(TypeError):  # One layer may serve two inputs.
                layer.selectionChanged.disconnect(self._follow_selection)
        sources = study.recipe.sources if study and study.recipe else ()
        own = (s for s in sources if s.parameter.removeprefix("MORE_") in _INPUTS.values())
        self._layers = [(s, layer) for s in own if (layer := layer_of(s, self._project))]
        self._names, self._stale = {}, {}
        for layer in {layer for _, layer in self._layers}:
            layer.selectionChanged.connect(self._follow_selection)

    def select(self, thing: Thing) -> None:
        chosen: dict[QgsVectorLayer, set[int]] = defaultdict(set)
        for source, layer in self._alive():
            chosen[layer] |= self._features(thing, source, layer)
        self._is_selecting = True
        for layer, ids in chosen.items():
            layer.selectByIds(sorted(ids))
        self._is_selecting = False

    def _alive(self) -> list[tuple[Source, QgsVectorLayer]]:
        """A selection that decides what is surveyed is left alone."""
        return [(s, x) for s, x in self._layers if not sip.isdeleted(x) and not s.is_selection]

    def _follow_selection(self) -> None:
        if self._is_selecting or self._study is None:
            return
        for source, layer in (pair for pair in self._alive() if pair[1] is self.sender()):
            ids = set(layer.selectedFeatureIds())
            for thing in self._study.zoning.things if ids else ():
                if ids & self._features(thing, source, layer):
                    self.selected.emit(thing)
                    return

    def _features(self, thing: Thing, source: Source, layer: QgsVectorLayer) -> set[int]:
        study, input = self._study, source.parameter.removeprefix("MORE_")
        if study is None or study.recipe is None or _INPUTS.get(thing.source) != input:
            return set()
        if thing.feature and not thing.is_gone:
            same = [s for s in study.recipe.sources if s.parameter.removeprefix("MORE_") == input]
            same.sort(key=lambda own: own.parameter != input)
            if same.index(source) != thing.feature[1]:
                return set()
            if source not in self._stale:
                # A typed table counts its rows otherwise, and an edited file renumbers them.
                self._stale[source] = is_typed_table(Path(source.path)) or source.has_changed
            if not self._stale[source]:
                return {thing.feature[2]}
        by_name = self._by_name(layer)
        return {id for name in feature_names(thing, study) for id in by_name.get(name, ())}

    def _by_name(self, layer: QgsVectorLayer) -> dict[str, set[int]]:
        if layer.id() not in self._names:
            names = self._names[layer.id()] = defaultdict(set)
            request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
            for feature in layer.getFeatures(request.setLimit(_MOST_SEARCHED)):
                for value in feature.attributes():
                    if isinstance(value, str | int):
                        names[str(value).strip()].add(feature.id())
        return self._names[layer.id()]
