"""Which result the dock shows, and which profile it is compared with."""

from collections.abc import Callable, Iterable

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy

from ...errors import MetroProfileError
from ...i18n import tr
from ...results.study import study_from_json
from .session import Session
from .sources import Source, profiles_in, read_profile, studies_in, study_text

_NOTHING, _EXISTING = "nothing", "existing"


class Chooser(QObject):
    """Each result keeps its session, edits included, for as long as it is in the project."""

    sessionChanged = pyqtSignal()

    def __init__(self, project: QgsProject, warn: Callable[[str], None], parent: QObject) -> None:
        super().__init__(parent)
        self._project = project
        self._warn = warn
        self.results, self.comparisons = _combo_box(), _combo_box()
        self.session: Session | None = None
        self._sources: dict[str, Source] = {}
        self._sessions: dict[str, tuple[int, Session]] = {}  # with a hash of the study's text
        self._compared: dict[Session, str] = {}
        self._wanted_layer = ""
        # Layers arrive one by one, and get their group afterwards.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        root = project.layerTreeRoot()
        self._signals = (project.layersAdded, project.layersRemoved, root.nameChanged)
        for signal in self._signals:
            signal.connect(self._refresh_soon)
        self.results.activated.connect(self._open)
        self.comparisons.activated.connect(self._compare)

    def close(self) -> None:
        self._soon.stop()
        for signal in self._signals:
            signal.disconnect(self._refresh_soon)
        self._forget(list(self._sessions))

    def choose_soon(self, layer: QgsVectorLayer) -> None:
        self._wanted_layer = layer.id()
        self._refresh_soon()

    def refresh(self) -> None:
        studies = studies_in(self._project)
        self._sources = {source.key: source for source in (*studies, *profiles_in(self._project))}
        self._forget([key for key in self._sessions if key not in self._sources])
        wanted = [source.key for source in studies if source.layer_id == self._wanted_layer]
        self._wanted_layer = ""
        current = wanted[0] if wanted else self.results.currentData()
        _fill(self.results, ((source.title, source.key) for source in studies), current)
        self._open()

    def _refresh_soon(self, *_: object) -> None:
        self._soon.start(0)

    def _forget(self, keys: list[str]) -> None:
        for key in keys:
            session = self._sessions.pop(key)[1]
            self._compared.pop(session, None)
            session.close()
            session.deleteLater()

    def _open(self) -> None:
        key, before = self.results.currentData(), self.session
        try:
            self.session = self._session_of(key) if key else None
        except MetroProfileError as error:
            self.session = None
            self._warn(str(error))
        self._list_comparisons()
        if self.session is not before:
            self.sessionChanged.emit()

    def _session_of(self, key: str) -> Session:
        text = study_text(self._project, self._sources[key])
        if key in self._sessions and self._sessions[key][0] != hash(text):
            self._forget([key])  # A later run has replaced the layer in its file.
        if key not in self._sessions:
            self._sessions[key] = hash(text), Session(study_from_json(text), self)
        return self._sessions[key][1]

    def _list_comparisons(self) -> None:
        entries = [(tr("Before editing"), _NOTHING)]
        if self.session and self.session.study.existing:
            entries.insert(0, (tr("Given profile"), _EXISTING))
        others = (s for s in self._sources.values() if s.key != self.results.currentData())
        entries += [(source.title, source.key) for source in others]
        current = self._compared.get(self.session) if self.session else None
        _fill(self.comparisons, entries if self.session else [], current)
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
        self._compared[session] = key


def _combo_box() -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(7)
    box.setMaximumWidth(260)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def _fill(box: QComboBox, entries: Iterable[tuple[str, str]], current: str | None) -> None:
    box.clear()
    for title, key in entries:
        box.addItem(title, key)
    box.setCurrentIndex(max(box.findData(current), 0))
    box.setEnabled(box.count() > 0)
    box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 20)
