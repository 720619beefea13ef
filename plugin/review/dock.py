"""The review dock: it lays its parts out and passes news between them."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import Qgis, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEvent, QPoint, QSize, Qt
from qgis.PyQt.QtWidgets import (
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from ...errors import MetroProfileError, NoProfileError
from ...i18n import tr
from ...optimizer.findings import Severity
from .chooser import Chooser
from .commands import Commands
from .map_link import MapLink
from .panels import CheckPanel, CostPanel, CrossingPanel, VpiPanel, ZonePanel
from .section_mouse import SectionMouse
from .section_view import SectionView
from .session import Session
from .status import StatusLine, plain_label, readout

_SURROUNDINGS = 300.0  # metres shown on each side of a zone or a check
_TOLD_FOR = 10  # seconds


class ReviewDock(QgsDockWidget):
    def __init__(self, canvas: QgsMapCanvas, parent: QWidget | None = None) -> None:
        super().__init__(tr("Profile review"), parent)
        self.setObjectName("MetroProfileReview")
        self.session: Session | None = None
        self.messages = QgsMessageBar()
        self.view = SectionView()
        self.status = StatusLine()
        self.zones, self.crossings, self.checks = ZonePanel(), CrossingPanel(), CheckPanel()
        self.vpis, self.costs = VpiPanel(), CostPanel()
        self.tabs, self._pages = QTabWidget(), QStackedWidget()
        self.map = MapLink(canvas, self)
        self.mouse = SectionMouse(self.view)
        self.chooser = Chooser(QgsProject.instance(), self.warn, self)
        self.commands = Commands(self, self)
        self._lay_out()
        self._connect()
        self._take_session()
        self.chooser.refresh()

    def shut_down(self) -> None:
        """Stop all work and leave the map and the project as they were."""
        self._listen(False)
        self.session = self.mouse.session = None
        self.chooser.close()
        self.map.close()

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
            self._show_error(error)

    def select_vpi(self, index: int | None) -> None:
        self.view.selected = index
        self.view.update()
        if index is None:
            self.vpis.clearSelection()
        elif index != self.vpis.currentRow() or not self.vpis.selectedItems():
            self.vpis.setCurrentCell(index, 1)
        self.commands.refresh()

    def show_whole_line(self) -> None:
        if self.session:
            self.view.zone = None
            self.zones.clearSelection()
            self._show_stretch(self.session.study.site.start, self.session.study.site.end)

    def eventFilter(self, watched: QWidget, event: Any) -> bool:
        """Undo and Delete are the dock's while it has the focus, and QGIS's elsewhere."""
        if event.type() in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            for key, action in self.commands.keys:
                if event.matches(key):
                    event.accept()
                    if event.type() == QEvent.Type.KeyPress and action.isEnabled():
                        action.trigger()
                    return True
        return False

    def _lay_out(self) -> None:
        toolbar = QToolBar()
        toolbar.setIconSize(QSize(18, 18))
        toolbar.addAction(self.commands.open)
        toolbar.addWidget(self.chooser.results)
        toolbar.addWidget(plain_label(f"  {tr('Compare with')} "))
        toolbar.addWidget(self.chooser.comparisons)
        self.commands.fill(toolbar)
        for panel, title in (
            (self.zones, tr("Zones")),
            (self.crossings, tr("Crossings")),
            (self.checks, tr("Checks")),
            (self.vpis, tr("VPIs")),
            (self.costs, tr("Costs")),
        ):
            self.tabs.addTab(panel, title)
        splitter = QSplitter()
        splitter.addWidget(self.view)
        splitter.addWidget(self.tabs)
        splitter.setSizes([700, 300])
        empty = plain_label(
            tr(
                "There is no result to review yet. Run Optimize profile with its Study output, "
                "or open a result from a GeoPackage."
            )
        )
        empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        empty.setWordWrap(True)
        self._pages.addWidget(empty)
        self._pages.addWidget(splitter)
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (toolbar, self.messages, self._pages, self.status):
            column.addWidget(widget, int(widget is self._pages))

    def _connect(self) -> None:
        self.chooser.sessionChanged.connect(self._take_session)
        self.map.hovered.connect(self._show_cursor)
        self.mouse.hovered.connect(self._show_cursor)
        self.mouse.hovered.connect(self.map.show_cursor)
        self.mouse.selected.connect(self.select_vpi)
        self.mouse.addRequested.connect(self.commands.add_vpi)
        self.mouse.menuRequested.connect(self.commands.show_menu)
        self.zones.chosen.connect(self._show_zone)
        self.zones.customContextMenuRequested.connect(self._show_zone_menu)
        self.crossings.chosen.connect(self._show_crossing)
        self.checks.chosen.connect(self._show_check)
        self.vpis.chosen.connect(self._show_vpi)
        self.vpis.typed.connect(self.commands.type_vpi)
        self.visibilityChanged.connect(self._link_map)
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

    def _take_session(self) -> None:
        self._listen(False)
        self.session = self.mouse.session = self.chooser.session
        self._listen(True)
        self._pages.setCurrentIndex(int(self.session is not None))
        self.status.setVisible(self.session is not None)
        self.zones.clearSelection()
        self._link_map(self.isVisible())
        self._redraw(fit=True)
        self._show_work()

    def _link_map(self, visible: bool) -> None:
        self.map.set_route(self.session.study.route if self.session and visible else None)

    def _redraw(self, fit: bool = False) -> None:
        if session := self.session:
            if session.solution.profile.chainage.size != self.vpis.rowCount():
                self.select_vpi(None)
            self.view.show_solution(session.solution, session.comparison, fit)
            self._show_figures()
            self._show_cursor(self.view.cursor_at)

    def _show_figures(self) -> None:
        if session := self.session:
            solution, other = session.solution, session.comparison
            self.status.show_solution(solution, other, solution is session.draft.solution)
            self.status.edited.setVisible(session.edited)
            self.costs.show_solution(solution, other)
            for panel in (self.zones, self.crossings, self.checks, self.vpis):
                panel.show_solution(solution)
            self.tabs.setTabVisible(self.tabs.indexOf(self.crossings), bool(solution.crossings))
            count = sum(finding.severity is not Severity.INFO for finding in solution.findings)
            title = f"{tr('Checks')} ({count})" if count else tr("Checks")
            self.tabs.setTabText(self.tabs.indexOf(self.checks), title)
        self.commands.refresh()

    def _show_work(self) -> None:
        session = self.session
        self.status.progress.setVisible(
            bool(session and (session.search.busy or session.writer.busy))
        )
        self.commands.refresh()

    def _show_progress(self, fraction: float) -> None:
        self.status.progress.setValue(round(100 * fraction))

    def _show_cursor(self, chainage: float | None) -> None:
        if self.session:
            self.view.show_cursor(chainage, readout(self.session.solution, chainage))

    def _show_error(self, error: MetroProfileError) -> None:
        self.warn(str(error))
        if isinstance(error, NoProfileError):
            self.view.zoom_to(error.start - _SURROUNDINGS, error.end + _SURROUNDINGS)

    def _show_stretch(self, start: float, end: float, footprint: Any = None) -> None:
        span = (start - _SURROUNDINGS, end + _SURROUNDINGS)
        self.view.zoom_to(*span)
        self.map.show_stretch(*span, footprint)

    def _show_zone(self, row: int) -> None:
        if self.session:
            index, clearance = self.zones.zones[row]
            zone = self.view.zone = clearance.zone
            self._show_stretch(zone.start, zone.end, self.session.study.footprints[index])

    def _show_zone_menu(self, at: QPoint) -> None:
        if (row := self.zones.rowAt(at.y())) >= 0:
            place = self.zones.viewport().mapToGlobal(at)
            self.commands.show_zone_menu(self.zones.zones[row][1], place)

    def _show_crossing(self, row: int) -> None:
        crossing = self.crossings.passages[row].crossing
        self._show_stretch(crossing.start, crossing.end)

    def _show_check(self, row: int) -> None:
        if (chainage := self.checks.findings[row].chainage) is not None:
            self._show_stretch(chainage, chainage)
            self._show_cursor(chainage)
            self.map.show_cursor(chainage)

    def _show_vpi(self, row: int) -> None:
        self.select_vpi(row)
        if self.session:
            chainage = float(self.session.draft.profile.chainage[row])
            start, end = self.view.window_span
            if not start <= chainage <= end:
                self.view.zoom_to(chainage - (end - start) / 2, chainage + (end - start) / 2)
