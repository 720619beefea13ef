"""The tab VPIs, and the edits of the profile that the section's menu offers too."""

import re
from collections.abc import Callable

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QMenu, QTableWidgetItem, QWidget

from ...i18n import tr
from ...optimizer.solution import Solution
from ...results.columns import columns
from ...results.wording import signed
from ...units import PERMILLE
from ..state import edits
from ..state.history import is_pin
from ..state.typed_vpis import typed
from ..widgets import small_toolbar, stacked, with_text
from .panels import Panel
from .place_dialog import PlaceDialog, StretchDialog
from .workplace import Part, Workplace


def _on_two_lines(heading: str) -> str:
    return re.sub(r" ?(?=[(（])", "\n", heading, count=1)


class VpiPanel(Panel):
    FIELDS = ("chainage", "elevation", "radius", "gradient", "length", "lock")
    LOCK = FIELDS.index("lock")
    typed = pyqtSignal(int, str, str)  # the VPI, the field and the text
    locked = pyqtSignal(int, bool)

    def __init__(self) -> None:
        headings = ["", columns("elevation")[0].alias, tr("Radius (m)"), tr("Gradient (‰)")]
        super().__init__([*map(_on_two_lines, [*headings, tr("Length (m)")]), tr("Lock")], 0)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in (0, self.LOCK):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        for column in (3, 4):
            self.horizontalHeaderItem(column).setToolTip(tr("Of the slope after this VPI"))
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )
        self.itemChanged.connect(self._edited)

    def show_solution(self, solution: Solution) -> None:
        profile, stationing = solution.profile, solution.site.stationing
        at = profile.chainage
        heading = columns("stationing" if stationing else "chainage")[0].alias
        self.horizontalHeaderItem(0).setText(_on_two_lines(heading))
        cells = (
            [stationing.text(own, 2) if stationing else f"{own:.2f}" for own in at],
            [f"{level:.3f}" for level in profile.elevation],
            [f"{radius:.0f}" for radius in profile.radius],
            [*(signed(gradient / PERMILLE, 2) for gradient in profile.gradient), ""],
            [*(f"{length:.2f}" for length in at[1:] - at[:-1]), ""],
            [""] * at.size,
        )
        self.set_rows(list(zip(*cells, strict=True)))
        self.set_ticks(self.LOCK, profile.locked.tolist())

    def _new_item(self, column: int) -> QTableWidgetItem:
        item = super()._new_item(column)
        if column == self.LOCK:
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
        return item

    def _edited(self, item: QTableWidgetItem) -> None:
        if item.column() == self.LOCK:
            self.locked.emit(item.row(), item.checkState() == Qt.CheckState.Checked)
        else:
            self.typed.emit(item.row(), self.FIELDS[item.column()], item.text())


class VpiWork(Part):
    def __init__(self, dock: Workplace, parent: QWidget) -> None:
        super().__init__(dock, parent)
        self.panel = VpiPanel()
        add, delete_key = self._action, QKeySequence.StandardKey.Delete
        self.add = add("mActionAdd", tr("Add a VPI…"), self._ask_vpi)
        self.delete = add("mActionRemove", tr("Delete the VPI"), self._delete, delete_key)
        self.pin = add("mActionPinLabels", tr("Pin a level…"), self._ask_pin)
        self.snap = add("mIconSnapping", tr("Snap"), self._snap)
        self.snap.setCheckable(True)
        self.snap.setToolTip(tr("Put the selected VPI, and each that is dragged, on round figures"))
        self.rework = add("mActionReshape", tr("Rework a stretch…"), self._ask_stretch)
        self.toolbar = small_toolbar([self.add, self.delete, self.snap, self.rework])
        with_text(self.toolbar, self.snap, self.rework)
        self.page = stacked(self.panel, self.toolbar, stretched=self.panel)
        self.panel.chosen.connect(self._chosen)
        self.panel.typed.connect(self._type)
        self.panel.locked.connect(self._lock)
        dock.mouse.addRequested.connect(self.add_vpi)

    def enable(self) -> None:
        session, vpi = self._dock.session, self._dock.view.selected
        self.pin.setEnabled(session is not None)
        inner = session and vpi is not None and not edits.is_end(session.draft.profile, vpi)
        self.delete.setEnabled(bool(inner))

    def add_vpi(self, chainage: float, level: float) -> None:
        with self._dock.reporting_errors():
            profile, index = edits.added(self._session.draft.profile, chainage, level)
            self._session.edit(profile)
            self._dock.select_vpi(index)

    def menu_at(self, chainage: float, level: float) -> QMenu:
        menu = QMenu(self._widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add = menu.addAction(self.add.icon(), tr("Add a VPI here"))
        add.triggered.connect(lambda: self.add_vpi(chainage, level))
        menu.addActions([self.delete, self.snap, self.rework])
        menu.addSeparator()
        pin = menu.addAction(self.pin.icon(), tr("Pin the rail here…"))
        pin.triggered.connect(lambda: self._ask_pin((chainage, level)))
        for control in filter(is_pin, self._session.site.controls):
            text = tr("Remove {name}").format(name=control.name.replace("&", "&&"))
            menu.addAction(text).triggered.connect(lambda _, c=control: self._session.unpin(c))
        menu.addSeparator()
        return menu

    def _chosen(self, row: int) -> None:
        self._dock.select_vpi(row)
        chainage, view = float(self._session.draft.profile.chainage[row]), self._dock.view
        start, end = view.window_span
        if not start <= chainage <= end:
            view.zoom_to(chainage - (end - start) / 2, chainage + (end - start) / 2)

    def _type(self, index: int, field: str, text: str) -> None:
        session = self._session
        with self._dock.reporting_errors():
            session.edit(typed(session.draft.profile, session.site, index, field, text))
        self.panel.show_solution(session.solution)  # This puts back what was refused.

    def _lock(self, index: int, is_locked: bool) -> None:
        self._session.edit(edits.with_lock(self._session.draft.profile, index, is_locked))

    def _snap(self) -> None:
        self._dock.mouse.snaps = self.snap.isChecked()
        if self.snap.isChecked() and (index := self._dock.view.selected) is not None:
            study = self._session.study
            self._session.edit(
                edits.snapped(study.profile, index, study.site, study.design.geometry)
            )

    def _ask(self, title: str, field: str, place: tuple[float, float], then: Callable) -> None:
        dialog = PlaceDialog(self._widget, title, field, self._session.site, place)
        dialog.accepted.connect(lambda: then(*dialog.place()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _ask_stretch(self) -> None:
        session = self._session
        dialog = StretchDialog(self._widget, session.site, self._dock.view.window_span)
        dialog.accepted.connect(lambda: session.rework(dialog.start.value(), dialog.end.value()))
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
