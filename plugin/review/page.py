"""The page Review: it lays out the section and its lists, and passes news between them."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEvent, QPoint
from qgis.PyQt.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from ...errors import MetroProfileError, NoProfileError
from ...i18n import tr
from ...optimizer.findings import Severity
from ...optimizer.site import Zone
from .commands import Commands
from .map_link import MapLink
from .option_work import OptionWork
from .panels import CheckPanel, ConflictPanel, CostPanel, CrossingPanel
from .section_mouse import SectionMouse
from .section_view import SURROUNDINGS, SectionView
from .session import Session
from .status import StatusLine, readout
from .vpi_work import VpiWork
from .zone_work import ZoneWork

_TOLD_FOR = 10  # seconds


class ReviewPage(QWidget):
    def __init__(self, canvas: QgsMapCanvas, messages: QgsMessageBar) -> None:
        super().__init__()
        self.session: Session | None = None
        self.messages = messages
        self.view, self.status, self.tabs = SectionView(), StatusLine(), QTabWidget()
        self.map, self.mouse = MapLink(canvas, self), SectionMouse(self.view)
        self.zone_work, self.vpi_work = ZoneWork(self, self, canvas), VpiWork(self, self)
        self.zones, self.vpis = self.zone_work.panel, self.vpi_work.panel
        self.conflict, self.crossings = ConflictPanel(), CrossingPanel()
        self.checks, self.costs = CheckPanel(), CostPanel()
        self.commands, self.option_work = Commands(self, self), OptionWork(self, self)
        self._is_on_map = False
        self._lay_out()
        self._connect()

    def shut_down(self) -> None:
        self._listen(False)
        self.session = self.mouse.session = None
        self.zone_work.close()
        self.map.close()

    def take_session(self, session: Session | None) -> None:
        self._listen(False)
        self.session = self.mouse.session = session
        self._listen(True)
        self.zones.clearSelection()
        self.link_map(self._is_on_map)
        self._redraw(fit=True)
        self._show_work()
        if session and session.conflict:
            self._show_conflict()
        elif self.tabs.currentWidget() is self.conflict:
            self.show_panel(self.zone_work.page)

    def link_map(self, visible: bool) -> None:
        self._is_on_map = visible
        self.map.set_route(self.session.study.route if self.session and visible else None)

    def warn(self, text: str) -> None:
        self.messages.clearWidgets()
        self.messages.pushMessage(escape(text, quote=False), Qgis.MessageLevel.Warning, 0)

    def tell(self, text: str) -> None:
        self.messages.clearWidgets()
        self.messages.pushMessage(escape(text, quote=False), Qgis.MessageLevel.Success, _TOLD_FOR)

    @contextmanager
    def reporting_errors(self) -> Iterator[None]:
        self.messages.clearWidgets()
        try:
            yield
        except MetroProfileError as error:
            self.warn(str(error))

    def select_vpi(self, index: int | None) -> None:
        self.view.selected = index
        self.view.update()
        if index is None:
            self.vpis.clearSelection()
        elif index != self.vpis.currentRow() or not self.vpis.selectedItems():
            self.vpis.setCurrentCell(index, 1)
        self.vpi_work.enable()

    def show_panel(self, panel: QWidget) -> None:
        self.tabs.setCurrentWidget(panel)

    def show_stretch(self, start: float, end: float, footprint: Any = None) -> None:
        self.view.zoom_around(start, end)
        self.map.show_stretch(start - SURROUNDINGS, end + SURROUNDINGS, footprint)

    def show_whole_line(self) -> None:
        if self.session:
            self.view.zone = None
            self.zones.clearSelection()
            self.show_stretch(self.session.site.start, self.session.site.end)

    def eventFilter(self, watched: QWidget, event: Any) -> bool:
        """Undo and Delete are the dock's while it has the focus, and QGIS's elsewhere."""
        if event.type() in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            own = self.vpi_work.keys if watched in (self.view, self.vpis) else []
            for key, action in (*self.commands.keys, *own):
                if event.matches(key):
                    event.accept()
                    if event.type() == QEvent.Type.KeyPress and action.isEnabled():
                        action.trigger()
                    return True
        return False

    def _lay_out(self) -> None:
        for panel, title in (
            (self.zone_work.page, tr("Zones")),
            (self.crossings, tr("Crossings")),
            (self.checks, tr("Checks")),
            (self.vpi_work.page, tr("VPIs")),
            (self.costs, tr("Costs")),
            (self.option_work.page, tr("What if")),
        ):
            self.tabs.addTab(panel, title)
        self.tabs.insertTab(0, self.conflict, tr("Conflict"))
        splitter = QSplitter()
        splitter.addWidget(self.view)
        splitter.addWidget(self.tabs)
        splitter.setSizes([550, 450])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(splitter, 1)
        column.addWidget(self.status)

    def _connect(self) -> None:
        self.map.hovered.connect(self._show_cursor)
        self.mouse.hovered.connect(self._show_cursor)
        self.mouse.hovered.connect(self.map.show_cursor)
        self.mouse.selected.connect(self.select_vpi)
        self.mouse.menuRequested.connect(self._show_menu)
        self.mouse.refused.connect(self.warn)
        self.conflict.chosen.connect(self._show_demand)
        self.crossings.chosen.connect(self._show_crossing)
        self.checks.chosen.connect(self._show_check)
        for widget in (self.view, self.zones, self.crossings, self.checks, self.vpis, self.costs):
            widget.installEventFilter(self)

    def _listen(self, on: bool) -> None:
        if session := self.session:
            for signal, slot in (
                (session.changed, self._redraw),
                (session.previewed, self._show_figures),
                (session.failed, self._show_error),
                (session.busyChanged, self._show_work),
                (session.progressed, self._show_progress),
            ):
                (signal.connect if on else signal.disconnect)(slot)

    def _redraw(self, fit: bool = False) -> None:
        session = self.session
        conflict = self.view.conflict = session.conflict if session else None
        self.map.show_conflict(conflict)
        if session:
            if session.solution.profile.chainage.size != self.vpis.rowCount():
                self.select_vpi(None)
            self.view.show_solution(session.solution, session.comparison, fit)
            self.option_work.refresh()
            self.conflict.show_conflict(conflict, session.site)
            self.tabs.setTabVisible(self.tabs.indexOf(self.conflict), conflict is not None)
            self._show_cursor(self.view.cursor_at)
        self._show_figures()

    def _show_figures(self) -> None:
        if session := self.session:
            solution, other = session.solution, session.comparison
            self.status.show_solution(solution, other, solution is session.draft.solution)
            self.costs.show_solution(solution, other)
            self.checks.show_solution(solution, other)
            self.crossings.show_solution(solution)
            self.vpis.show_solution(solution)
            self.tabs.setTabVisible(self.tabs.indexOf(self.crossings), bool(solution.crossings))
            count = sum(finding.severity is not Severity.INFO for finding in solution.findings)
            title = f"{tr('Checks')} ({count})" if count else tr("Checks")
            self.tabs.setTabText(self.tabs.indexOf(self.checks), title)
        self.zone_work.refresh()
        self._enable()

    def _enable(self) -> None:
        self.commands.refresh()
        self.vpi_work.enable()
        self.option_work.enable()

    def _show_work(self) -> None:
        session = self.session
        self.status.progress.setVisible(
            bool(session and (session.search.busy or session.writer.busy))
        )
        self._enable()

    def _show_progress(self, fraction: float) -> None:
        self.status.progress.setValue(round(100 * fraction))

    def _show_cursor(self, chainage: float | None) -> None:
        if self.session:
            self.view.show_cursor(chainage, readout(self.session.solution, chainage))

    def _show_menu(self, chainage: float, level: float, position: QPoint) -> None:
        menu = self.vpi_work.menu_at(chainage, level)
        menu.addAction(self.zone_work.on_section)
        menu.addActions([self.commands.undo, self.commands.redo, self.commands.zoom])
        menu.popup(position)

    def _show_error(self, error: MetroProfileError) -> None:
        if isinstance(error, NoProfileError):
            self._show_conflict()
        else:
            self.warn(str(error))

    def _show_conflict(self) -> None:
        if conflict := self.view.conflict:
            self.show_panel(self.conflict)
            self.show_stretch(conflict.start, conflict.end)

    def _show_demand(self, row: int) -> None:
        if (demand := self.conflict.demands[row]) is None:
            self._show_conflict()
            return
        low, high = demand.bottom, demand.top
        is_box = low is not None and high is not None
        box = (demand.name, demand.start, demand.end, low or 0.0, high or 0.0)
        self.view.zone = Zone(*box) if is_box else None
        self.show_stretch(demand.start, demand.end)
        things = (own.thing for own in self.zones.rows)
        self.zones.select(next((t for t in things if (t.name, t.start) == box[:2]), None))

    def _show_crossing(self, row: int) -> None:
        crossing = self.crossings.passages[row].crossing
        self.show_stretch(crossing.start, crossing.end)

    def _show_check(self, row: int) -> None:
        if (chainage := self.checks.findings[row].chainage) is not None:
            self.show_stretch(chainage, chainage)
            self._show_cursor(chainage)
            self.map.show_cursor(chainage)
