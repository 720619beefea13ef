"""The toolbar's buttons for a study under review, and what each does."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices, QKeySequence
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QMenu, QToolBar, QToolButton, QWidget

from ...i18n import tr
from ...jobs.spec import Outcome
from ...processing_algorithms.appearance.icons import theme_icon
from ..files import ask_file_to_save
from ..widgets import with_text
from . import exporting, saving
from .export_dialog import LAYOUT, ExportDialog
from .workplace import Part, Workplace


class Commands(Part):
    def __init__(self, dock: Workplace, parent: QWidget) -> None:
        super().__init__(dock, parent)
        add = self._action
        keys = QKeySequence.StandardKey
        self.open = add("mActionFileOpen", tr("Open a result from a GeoPackage…"), self._open)
        self.zoom = add("mActionZoomFullExtent", tr("Show the whole line"), dock.show_whole_line)
        self.undo = add("mActionUndo", tr("Undo"), lambda: self._session.undo(), keys.Undo)
        self.redo = add("mActionRedo", tr("Redo"), lambda: self._session.redo(), keys.Redo)
        self.optimize = add("mActionRefresh", tr("Optimize again"), self._optimize)
        self.layers = add("mActionCreateMemory", tr("Save as temporary layers"), self._to_layers)
        self.package = add("mGeoPackage", tr("Save as a GeoPackage…"), self._to_geopackage)
        self.report = add("mIconReport", tr("Save a report…"), self._to_report)
        self.export = add("mActionSharingExport", tr("Export…"), self._ask_export)
        self.optimize.setToolTip(
            tr("Search again on the site as it was surveyed, keeping pins, locks and decisions")
        )

    def fill(self, toolbar: QToolBar, pin: QAction) -> None:
        for group in ((self.zoom, self.undo, self.redo), (pin, self.optimize)):
            toolbar.addSeparator()
            toolbar.addActions(group)
        toolbar.addSeparator()
        save = QToolButton(toolbar)
        save.setText(tr("Save"))
        save.setIcon(theme_icon("mActionFileSave"))
        save.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        save.setMenu(QMenu(save))
        save.menu().addActions([self.layers, self.package, self.report])
        saves = toolbar.addWidget(save)
        toolbar.addAction(self.export)
        with_text(toolbar, pin, self.optimize, saves, self.export)

    def refresh(self) -> None:
        session = self._dock.session
        for action in (self.zoom, self.optimize):
            action.setEnabled(session is not None)
        self.undo.setEnabled(bool(session and session.edited))
        self.redo.setEnabled(bool(session and session.can_redo))
        for action in (self.layers, self.package, self.report, self.export):
            action.setEnabled(bool(session and session.finished_solution()))
        searching = bool(session and session.search.busy)
        self.optimize.setText(tr("Stop") if searching else tr("Optimize again"))
        self.optimize.setIcon(theme_icon("mActionStop" if searching else "mActionRefresh"))

    def _optimize(self) -> None:
        if self._session.search.busy:
            self._session.search.cancel()
        else:
            self._session.optimize_again()

    def _open(self) -> None:
        title, kinds = tr("Open a result"), "GeoPackage (*.gpkg)"
        folder = QgsProject.instance().absolutePath()
        if path := QFileDialog.getOpenFileName(self._widget, title, folder, kinds)[0]:
            saving.open_geopackage(QgsProject.instance(), Path(path))

    def _to_layers(self) -> None:
        if solution := self._session.finished_solution():
            saving.add_as_layers(QgsProject.instance(), solution, self._session.study)

    def _to_geopackage(self) -> None:
        session, project = self._session, QgsProject.instance()
        solution = session.finished_solution()
        if solution and (path := self._ask_file("GeoPackage", "gpkg")):
            saving.save_geopackage(project, solution, session.study, path)
            saving.open_geopackage(project, path)

    def _to_report(self) -> None:
        study, solution = self._session.study, self._session.finished_solution()
        if solution and (path := self._ask_file("HTML", "html")):
            self._session.writer.start(
                lambda progress: saving.save_report(solution, study, path, progress),
                lambda saved: QDesktopServices.openUrl(QUrl.fromLocalFile(str(saved))),
            )

    def _ask_export(self) -> None:
        dialog = ExportDialog(self._widget, QgsProject.instance())
        dialog.accepted.connect(lambda: self._export(dialog.ending, dialog.values()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _export(self, ending: str, values: dict[str, Any]) -> None:
        def done(outcome: Outcome) -> None:
            said = [tr("Saved {path}.").format(path=path), *outcome.messages, *outcome.warnings]
            (self._dock.warn if outcome.warnings else self._dock.tell)(" ".join(said))

        with self._dock.reporting_errors():
            solution = self._session.finished_solution()
            if solution and ending == LAYOUT:
                exporting.export_layout(self._session, solution, values, self._dock.warn)
            elif solution and (path := self._ask_file(ending.upper(), ending)):
                exporting.export_file(self._session, solution, values, path, done)

    def _ask_file(self, kind: str, ending: str) -> Path | None:
        return ask_file_to_save(self._widget, kind, ending)
