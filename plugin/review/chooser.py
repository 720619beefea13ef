"""Which study the dock and the map show, and which profile it is compared with."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from qgis.core import QgsLayerTreeNode, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from ...errors import MetroProfileError
from ...i18n import tr
from ...processing_algorithms.adapters.origin import origin_of
from ...results.study import Study, study_from_json
from ..keeping import project_folder
from ..widgets import narrow
from . import result_layers
from .session import Session
from .sources import Source, profiles_in, read_profile, studies_in, study_text

NEW_STUDY = ""
_NOTHING, _EXISTING = "nothing", "existing"


@dataclass
class _Open:
    session: Session
    text: int  # a hash of the study's text in its layer
    written: tuple[object, ...] | None = None  # the edit that the layers show
    compared: str | None = None


class Chooser(QObject):
    """Each study keeps its session, and so its undo, for as long as it is in the project."""

    sessionChanged = pyqtSignal()
    copied = pyqtSignal(str)  # the key that the shown study had before its first edit

    def __init__(self, project: QgsProject, warn: Callable[[str], None], parent: QObject) -> None:
        super().__init__(parent)
        self._project = project
        self._warn = warn
        self.results, self.comparisons = narrow(QComboBox()), narrow(QComboBox(), 12)
        for box in (self.results, self.comparisons):
            box.setMaximumWidth(260)
        self.results.setToolTip(tr("The study that the dock and the map show"))
        self.session: Session | None = None
        self.key = NEW_STUDY
        self._sources: dict[str, Source] = {}
        self._open: dict[str, _Open] = {}
        self._wanted_layer = ""
        self._wanted_comparison: str | None = None
        self._wants_new = self._is_loading = False
        # Layers arrive one by one, and get their group afterwards.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        root = project.layerTreeRoot()
        self._links = (
            (project.layersAdded, self._refresh_soon),
            (project.layersRemoved, self._refresh_soon),
            (project.cleared, self._start_afresh),
            (project.layerLoaded, self._note_loading),
            (root.nameChanged, self._refresh_soon),
            (root.visibilityChanged, self._follow_map),
        )
        for signal, slot in self._links:
            signal.connect(slot)
        self.results.activated.connect(self._chosen)
        self.comparisons.activated.connect(self._compare)

    def close(self) -> None:
        self._soon.stop()
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._forget(list(self._open))

    def choose_soon(self, layer: QgsVectorLayer, compared: str | None = None) -> None:
        self._wanted_layer, self._wanted_comparison = layer.id(), compared
        self._refresh_soon()

    def choose_new(self) -> None:
        self.results.setCurrentIndex(self.results.findData(NEW_STUDY))
        self._chosen()

    def refresh(self) -> None:
        if self._is_loading:
            return
        studies = studies_in(self._project)
        self._sources = {source.key: source for source in (*studies, *profiles_in(self._project))}
        self._forget([key for key in self._open if key not in self._sources])
        # The one that was asked for, else the present one, else the one that the map shows.
        likely = [s.key for s in studies if s.layer_id == self._wanted_layer]
        likely += [self.key] if self.key in self._sources or self._wants_new else []
        likely += [s.key for s in studies if self._is_on_map(s)]
        entries = [*((s.title, s.key) for s in studies), (tr("New study"), NEW_STUDY)]
        _fill(self.results, entries, next(iter(likely), None))
        self._wanted_layer = ""
        self._take()

    def _refresh_soon(self, *_: object) -> None:
        self._soon.start(0)

    def _start_afresh(self) -> None:
        """At once, so that nothing of the last project's study reaches the next."""
        self._wants_new = self._is_loading = False
        self.refresh()

    def _note_loading(self, loaded: int, total: int) -> None:
        """Half a project does not yet say which study its map shows."""
        self._is_loading = loaded < total
        self._refresh_soon()

    def _layer(self, key: str) -> QgsVectorLayer | None:
        return self._project.mapLayer(self._sources[key].layer_id) if key in self._sources else None

    def _is_on_map(self, source: Source) -> bool:
        group = result_layers.group_of(self._project, self._project.mapLayer(source.layer_id))
        return bool(group and group.isVisible())

    def _follow_map(self, node: QgsLayerTreeNode) -> None:
        """A result that the user switches on comes into the dock."""
        if node.itemVisibilityChecked() and not self._wanted_layer:
            layers = [self._layer(self.results.itemData(n)) for n in range(self.results.count())]
            own = [x for x in layers if x and result_layers.group_of(self._project, x) is node]
            if own and self._layer(self.key) not in own:
                self.choose_soon(own[0])

    def _forget(self, keys: list[str]) -> None:
        for key in keys:
            session = self._open.pop(key).session
            session.close()
            session.deleteLater()

    def _chosen(self) -> None:
        self._wants_new = self.results.currentData() == NEW_STUDY
        self._take()
        if layer := self._layer(self.key):
            result_layers.show_only(self._project, layer)

    def _take(self) -> None:
        before = (self.key, self.session)
        self.key = self.results.currentData()
        self._wants_new &= self.key == NEW_STUDY
        try:
            self.session = self._session_of(self.key) if self.key else None
        except MetroProfileError as error:
            self.session = None
            self._warn(str(error))
        self._list_comparisons()
        if (self.key, self.session) != before:
            if layer := self._layer(self.key):
                result_layers.show_only(self._project, layer)
            self.sessionChanged.emit()

    def _session_of(self, key: str) -> Session:
        text = study_text(self._project, self._sources[key])
        if key in self._open and self._open[key].text != hash(text):
            self._forget([key])  # A later run has replaced the layer in its file.
        if key not in self._open:
            session = Session(self._located(study_from_json(text), key), self)
            session.changed.connect(lambda: self._keep_edits(session))
            self._open[key] = _Open(session, hash(text))
        return self._open[key].session

    def _located(self, study: Study, key: str) -> Study:
        origin, project = origin_of(self._layer(key)), project_folder(self._project)
        folder = origin.path.parent if origin else None
        return replace(study, recipe=study.recipe and study.recipe.located(folder, project))

    def _keep_edits(self, session: Session) -> None:
        """Each edit goes into layers at once, where the map shows it and the project saves it."""
        key = next((key for key, own in self._open.items() if own.session is session), NEW_STUDY)
        layer, state = self._layer(key), (session.draft, session.draft.solution)
        if layer is None:
            return
        own = self._open[key]
        if own.written == state or (own.written is None and not session.edited):
            return
        own.written, title = state, self._sources[key].name
        wanted = (self._wanted_layer, self._wanted_comparison)
        copy = result_layers.write_edits(
            self._project, layer, title, session.solution, session.study
        )
        source = Source(copy.id(), copy.allFeatureIds()[0], title, title)
        own.text = hash(study_text(self._project, source))
        if copy is not layer:
            self._sources[source.key], self._open[source.key] = source, self._open.pop(key)
            self._wanted_layer, self._wanted_comparison = wanted
            if key == self.key:
                self.key = source.key
                self.copied.emit(key)
            elif shown := self._layer(self.key):
                result_layers.show_only(self._project, shown)

    def _list_comparisons(self) -> None:
        entries = [(tr("Before editing"), _NOTHING)]
        if self.session and self.session.study.existing:
            entries.insert(0, (tr("Given profile"), _EXISTING))
        entries += [(s.title, s.key) for s in self._sources.values() if s.key != self.key]
        current = self._open[self.key].compared if self.session else None
        wanted, self._wanted_comparison = self._wanted_comparison, None
        _fill(self.comparisons, entries if self.session else [], wanted or current)
        if self.comparisons.currentData() != current:
            self._compare()

    def _compare(self) -> None:
        session, key = self.session, self.comparisons.currentData()
        if session is None:
            return
        try:
            profile = session.study.existing if key == _EXISTING else None
            if key in self._sources:
                profile = read_profile(self._project, self._sources[key], session.study, self._warn)
            session.compare_with(profile)
        except MetroProfileError as error:
            self._warn(str(error))
            key = _NOTHING
            self.comparisons.setCurrentIndex(self.comparisons.findData(key))
            session.compare_with(None)
        self._open[self.key].compared = key


def _fill(box: QComboBox, entries: Iterable[tuple[str, str]], current: str | None) -> None:
    box.clear()
    for title, key in entries:
        box.addItem(title, key)
    box.setCurrentIndex(0 if current is None else max(box.findData(current), 0))
    box.setEnabled(box.count() > 0)
    box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 20, 700))
