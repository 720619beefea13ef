"""The set-up of the study that is shown: it is kept in the project, surveyed, and run."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...errors import InputError, MetroProfileError
from ...i18n import tr
from ...jobs.optimize import JOB
from ...jobs.spec import Job, Request
from ...progress import Progress
from ...results.study import Study
from ..keeping import store_setup, stored_setups
from ..review.chooser import Chooser
from ..review.result_layers import add_result
from ..review.worker import Worker
from ..state import running
from ..state.preview import Preview, preview
from ..state.setup import Setup, worded
from .requests import Opened, input_layers, setup_of

_TYPING_PAUSE, _WATCH_EVERY = 400, 1500  # milliseconds


class Desk(QObject):
    changed = pyqtSignal()  # the set-up
    previewed = pyqtSignal(object)  # None when a survey begins
    noticeChanged = pyqtSignal()
    ran = pyqtSignal(str)  # what was noticed in opening the layers

    def __init__(self, project: QgsProject, chooser: Chooser, parent: QObject) -> None:
        super().__init__(parent)
        self._project, self._chooser = project, chooser
        self.setup = self._recorded = Setup()
        self.notice = ""
        self.surveyor, self.runner = Worker(self), Worker(self)
        self.surveyor.failed.connect(lambda error: self.previewed.emit(Preview(error=str(error))))
        self._opened: list[Opened] = []  # The workers read them, and must not be last to let go.
        self._watch = running.InputWatch(None)
        self._edited_layers: dict[QgsVectorLayer, bool] = {}
        self._wants_preview, self._is_previewed = False, False
        self._pause, self._clock = QTimer(self), QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._survey)
        self._clock.timeout.connect(self._look_at_inputs)
        self._clock.start(_WATCH_EVERY)
        self._links = (
            (project.layersWillBeRemoved, self._let_go),
            (project.layersRemoved, self._show_again),
            (project.cleared, self.runner.cancel),
            (project.cleared, self._take_study),
            (project.readProject, self._take_study),
            (chooser.sessionChanged, self._take_study),
            (chooser.copied, self._follow_copy),
        )
        for signal, slot in self._links:
            signal.connect(slot)
        self._take_study()

    @property
    def study(self) -> Study | None:
        return self._chooser.session.study if self._chooser.session else None

    @property
    def is_surveying(self) -> bool:
        return self.surveyor.busy or self._pause.isActive()

    def close(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._pause.stop()
        self._clock.stop()
        self.surveyor.close()
        self.runner.close()

    def change(self, setup: Setup) -> None:
        if setup != self.setup:
            store_setup(
                self._project, self._chooser.key, None if setup == self._recorded else setup
            )
            self._show(setup)

    def want_preview(self, is_wanted: bool) -> None:
        """The inputs are only surveyed while someone is looking."""
        self._wants_preview = is_wanted
        if is_wanted and not self._is_previewed:
            self._pause.start(0)

    def run(self) -> None:
        if self.study and self.setup == self._recorded:
            # A layer that has left the project since is read from its file.
            self._recorded = setup_of(self.study, self._project)
            self._show(self._recorded)
        if missing := self.setup.missing():
            raise InputError(tr("Still needed: {inputs}.").format(inputs=", ".join(missing)))
        study, key, setup = self.study, self._chooser.key, self.setup
        job = running.job_for(setup, study)

        def done(result: running.Result) -> None:
            if stored_setups(self._project).get(key) == setup and study and study.recipe:
                store_setup(self._project, key, None)  # The new study records it.
            layer = add_result(self._project, result.title, result.tables)
            self._chooser.choose_soon(layer, key or None)
            self.ran.emit(" ".join(warnings))

        self._start(self.runner, job, study, lambda own: running.run(job, own, study), done)
        warnings = self._opened[-1].warnings

    def _start(
        self,
        worker: Worker,
        job: Job,
        study: Study | None,
        work: Callable[[Request], Any],
        done: Callable[[Any], None],
    ) -> None:
        if not (self.surveyor.is_working or self.runner.is_working):
            self._opened.clear()
        try:
            opened = Opened(self._project, job, self.setup, study)
        except InputError as error:
            raise InputError(worded(error)) from error
        self._opened.append(opened)

        def with_progress(progress: Progress) -> Any:
            return work(replace(opened.request, progress=progress))

        worker.start(with_progress, done)

    def _take_study(self) -> None:
        study = self.study
        self._recorded = setup_of(study, self._project) if study else Setup()
        self._watch = running.InputWatch(study.recipe if study else None)
        self._edited_layers = dict.fromkeys(input_layers(self._recorded, self._project), False)
        for layer in self._edited_layers:
            for signal in (layer.layerModified, layer.subsetStringChanged):
                with suppress(TypeError):
                    signal.disconnect(self._note_edit)
                signal.connect(self._note_edit)
        self._show(stored_setups(self._project).get(self._chooser.key, self._recorded))

    def _follow_copy(self, old_key: str) -> None:
        if self.setup != self._recorded:
            store_setup(self._project, self._chooser.key, self.setup)
            store_setup(self._project, old_key, None)

    def _show(self, setup: Setup) -> None:
        self.setup = setup
        self._show_again()

    def _show_again(self) -> None:
        self.changed.emit()
        self._survey_soon()
        self._look_at_inputs()

    def _survey_soon(self) -> None:
        self._is_previewed = False
        self.surveyor.cancel()
        if self._wants_preview:
            self._pause.start(_TYPING_PAUSE)

    def _survey(self) -> None:
        self._is_previewed = True
        if not self.setup.get("ALIGNMENT"):
            self.previewed.emit(Preview())
            return
        self.previewed.emit(None)
        try:
            self._start(self.surveyor, JOB, None, preview, self.previewed.emit)
        except MetroProfileError as error:
            self.previewed.emit(Preview(error=str(error)))

    def _let_go(self, ids: list[str]) -> None:
        """A worker must not go on reading a layer that is about to be deleted."""
        self._edited_layers = {x: y for x, y in self._edited_layers.items() if x.id() not in ids}
        if any(opened.layer_ids.intersection(ids) for opened in self._opened):
            self.surveyor.close()
            self.runner.close()
            self._opened.clear()

    def _note_edit(self) -> None:
        if (layer := self.sender()) in self._edited_layers:
            self._edited_layers[layer] = True
            self._look_at_inputs()

    def _look_at_inputs(self) -> None:
        edited = [layer.name() for layer, is_edited in self._edited_layers.items() if is_edited]
        names = list(dict.fromkeys([*self._watch.changed(), *edited]))
        notice = running.notice(self.study, names, self.setup != self._recorded)
        if notice != self.notice:
            self.notice = notice
            self.noticeChanged.emit()
            if names:
                self._survey_soon()
