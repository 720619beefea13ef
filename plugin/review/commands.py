"""The dock's buttons and menus, and what each does."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import Any, Protocol

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QPoint, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QKeySequence
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QMenu, QToolBar, QToolButton, QWidget

from ...errors import InputError
from ...i18n import tr
from ...jobs.spec import Outcome
from ...optimizer.site import Dig
from ...optimizer.solution import ZoneClearance
from ...optimizer.stationing import Stationing
from ...processing_algorithms.appearance.icons import theme_icon
from ...survey.reading.chainages import is_plus_form, parse_plus_form, without_side
from ...survey.reading.numbers import parse_number
from . import edits, exporting, saving
from .export_dialog import LAYOUT, ExportDialog
from .panels import VpiPanel
from .place_dialog import PlaceDialog
from .section_view import SectionView
from .session import Session, is_pin


class Workplace(Protocol):
    """What the commands act on."""

    session: Session | None
    view: SectionView
    vpis: VpiPanel

    def reporting_errors(self) -> AbstractContextManager[None]: ...

    def warn(self, text: str) -> None: ...

    def tell(self, text: str) -> None: ...

    def select_vpi(self, index: int | None) -> None: ...

    def show_whole_line(self) -> None: ...


class Commands(QObject):
    def __init__(self, dock: Workplace, parent: QWidget) -> None:
        super().__init__(parent)
        self._dock, self._widget = dock, parent
        self.keys: list[tuple[Any, QAction]] = []
        add = self._action
        keys = QKeySequence.StandardKey
        self.open = add("mActionFileOpen", tr("Open a result from a GeoPackage…"), self._open)
        self.zoom = add("mActionZoomFullExtent", tr("Show the whole line"), dock.show_whole_line)
        self.undo = add("mActionUndo", tr("Undo"), lambda: self._session.undo(), keys.Undo)
        self.redo = add("mActionRedo", tr("Redo"), lambda: self._session.redo(), keys.Redo)
        self.add = add("mActionAdd", tr("Add a VPI…"), self._ask_vpi)
        self.delete = add("mActionRemove", tr("Delete the VPI"), self._delete, keys.Delete)
        self.pin = add("mActionPinLabels", tr("Pin a level…"), self._ask_pin)
        self.optimize = add("mActionStart", tr("Optimize again"), self._optimize)
        self.layers = add("mActionCreateMemory", tr("Save as temporary layers"), self._to_layers)
        self.package = add("mGeoPackage", tr("Save as a GeoPackage…"), self._to_geopackage)
        self.report = add("mIconReport", tr("Save a report…"), self._to_report)
        self.export = add("mActionSharingExport", tr("Export…"), self._ask_export)
        self.optimize.setToolTip(tr("Search again, keeping the pinned levels"))

    def fill(self, toolbar: QToolBar) -> None:
        toolbar.addAction(self.zoom)
        for group in ((self.undo, self.redo), (self.add, self.delete), (self.pin, self.optimize)):
            toolbar.addSeparator()
            toolbar.addActions(group)
        toolbar.addSeparator()
        save = QToolButton(toolbar)
        save.setText(tr("Save"))
        save.setIcon(theme_icon("mActionFileSave"))
        save.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        save.setMenu(QMenu(save))
        save.menu().addActions([self.layers, self.package, self.report])
        toolbar.addWidget(save)
        toolbar.addAction(self.export)
        for button in (save, *map(toolbar.widgetForAction, (self.pin, self.optimize, self.export))):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def refresh(self) -> None:
        session, vpi = self._dock.session, self._dock.view.selected
        for action in (self.zoom, self.add, self.pin, self.optimize):
            action.setEnabled(session is not None)
        self.undo.setEnabled(bool(session and session.edited))
        self.redo.setEnabled(bool(session and session.can_redo))
        inner = session and vpi is not None and not edits.is_end(session.draft.profile, vpi)
        self.delete.setEnabled(bool(inner))
        for action in (self.layers, self.package, self.report, self.export):
            action.setEnabled(bool(session and session.finished_solution()))
        searching = bool(session and session.search.busy)
        self.optimize.setText(tr("Stop") if searching else tr("Optimize again"))
        self.optimize.setIcon(theme_icon("mActionStop" if searching else "mActionStart"))

    def add_vpi(self, chainage: float, level: float) -> None:
        with self._dock.reporting_errors():
            profile, index = edits.added(self._session.draft.profile, chainage, level)
            self._session.edit(profile)
            self._dock.select_vpi(index)

    def type_vpi(self, index: int, field: str, text: str) -> None:
        session, profile = self._session, self._session.draft.profile
        chainage, level = float(profile.chainage[index]), float(profile.elevation[index])
        with self._dock.reporting_errors():
            if field == "radius":
                radius = _typed_number(text) if text.strip() else None
                session.edit(edits.with_radius(profile, index, radius))
            else:
                if field == "elevation":
                    level = _typed_number(text)
                else:
                    chainage = _typed_chainage(text, session.site.stationing, chainage)
                session.edit(edits.moved(profile, index, chainage, level, session.site.closed))
        self._dock.vpis.show_solution(session.solution)  # This puts back what was refused.

    def show_menu(self, chainage: float, level: float, position: QPoint) -> None:
        menu = QMenu(self._widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add = menu.addAction(self.add.icon(), tr("Add a VPI here"))
        add.triggered.connect(lambda: self.add_vpi(chainage, level))
        menu.addAction(self.delete)
        menu.addSeparator()
        pin = menu.addAction(self.pin.icon(), tr("Pin the rail here…"))
        pin.triggered.connect(lambda: self._ask_pin((chainage, level)))
        for control in filter(is_pin, self._session.site.controls):
            text = tr("Remove {name}").format(name=control.name.replace("&", "&&"))
            menu.addAction(text).triggered.connect(lambda _, c=control: self._session.unpin(c))
        menu.addSeparator()
        menu.addActions([self.undo, self.redo, self.zoom])
        menu.popup(position)

    def show_zone_menu(self, found: ZoneClearance, position: QPoint) -> None:
        menu = QMenu(self._widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for dig, text in (
            (Dig.FREE, tr("May be dug through from above")),
            (Dig.DIVERT, tr("May be diverted, at a price")),
            (Dig.FORBID, tr("Must stay untouched")),
        ):
            action = menu.addAction(text)
            action.setCheckable(True)
            action.setChecked(dig is found.dig)
            action.setEnabled(found.dig is not None)  # The papers' model does not dig.
            action.triggered.connect(lambda _, d=dig: self._session.set_dig(found.zone, d))
        menu.popup(position)

    @property
    def _session(self) -> Session:
        if self._dock.session is None:
            raise RuntimeError("the actions are disabled without a session")
        return self._dock.session

    def _action(self, icon: str, text: str, run: Callable[[], Any], key: Any = None) -> QAction:
        def triggered() -> None:
            with self._dock.reporting_errors():
                run()

        action = QAction(theme_icon(icon), text, self)
        action.triggered.connect(triggered)
        if key is not None:
            self.keys.append((key, action))
        return action

    def _ask(self, title: str, field: str, place: tuple[float, float], then: Callable) -> None:
        dialog = PlaceDialog(self._widget, title, field, self._session.site, place)
        dialog.accepted.connect(lambda: then(*dialog.place()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _on_rail(self, chainage: float) -> tuple[float, float]:
        return chainage, float(self._session.solution.profile.level(chainage))

    def _ask_vpi(self) -> None:
        place = self._on_rail(round(sum(self._dock.view.window_span) / 2))
        self._ask(tr("Add a VPI"), "elevation", place, self.add_vpi)

    def _ask_pin(self, place: tuple[float, float] | None = None) -> None:
        view, session = self._dock.view, self._session
        if place is None and view.selected is not None:
            place = self._on_rail(float(session.draft.profile.chainage[view.selected]))
        place = place or self._on_rail(round(sum(view.window_span) / 2))
        self._ask(tr("Pin a level"), "rail_level", place, session.pin)

    def _delete(self) -> None:
        if (index := self._dock.view.selected) is not None:
            self._session.edit(edits.deleted(self._session.draft.profile, index))
            self._dock.select_vpi(None)

    def _optimize(self) -> None:
        if self._session.search.busy:
            self._session.search.cancel()
        else:
            self._session.optimize_again()

    def _open(self) -> None:
        title = tr("Open a result")
        if path := QFileDialog.getOpenFileName(self._widget, title, "", "GeoPackage (*.gpkg)")[0]:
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
        dialog = QFileDialog(self._widget, tr("Save"), "", f"{kind} (*.{ending})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(ending)
        if not dialog.exec():
            return None
        path = Path(dialog.selectedFiles()[0])
        if path.suffix.lower() != f".{ending}":
            message = tr("{name}: the file {path} must end in one of: {endings}.")
            raise InputError(message.format(name=kind, path=path, endings=f".{ending}"))
        return path


def _typed_number(text: str) -> float:
    """Metres, with a decimal point or comma."""
    with suppress(ValueError):
        number, unit = parse_number(text, None if "," in text else ".")
        if unit in ("", "m"):
            return number
    raise InputError(tr("{text} is not a number of metres.").format(text=repr(text)))


def _typed_chainage(text: str, stationing: Stationing, near: float) -> float:
    """A station as it is shown, or in metres. Of two places, it means the nearer."""
    bare, side = without_side(text)
    form = parse_plus_form(bare) if is_plus_form(text) else None
    unit = stationing.foot if form and form.hundreds else 1.0
    station = form.value * unit if form and unit else _typed_number(bare)
    if not (places := stationing.places(station)):
        raise InputError(tr("A chainage break skips {text}.").format(text=text))
    return min(places, key=lambda place: abs(place - near)) if side is None else places[side]
