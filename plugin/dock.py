"""The dock: its three pages, and the toolbar and notices that they share."""

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QAction,
    QMessageBox,
    QProgressBar,
    QStackedWidget,
    QTabBar,
    QToolBar,
    QWidget,
)

from ..i18n import tr
from ..processing_algorithms.appearance.icons import theme_icon
from .files import open_manual
from .review.chooser import Chooser
from .review.page import ReviewPage
from .setup.design_page import DesignPage
from .setup.desk import Desk
from .setup.page import SetupPage
from .state.setup import Setup, worded
from .widgets import CHANGED, plain_label, small_toolbar, stacked, with_text

SET_UP, DESIGN, REVIEW = range(3)


class Dock(QgsDockWidget):
    def __init__(self, canvas: QgsMapCanvas, parent: QWidget | None = None) -> None:
        super().__init__("Metro Profile", parent)
        self.setObjectName("MetroProfileReview")
        project = QgsProject.instance()
        self.messages = QgsMessageBar()
        self.review = ReviewPage(canvas, self.messages)
        self.setup, self.design = SetupPage(), DesignPage(self.review.reporting_errors)
        self.chooser = Chooser(project, self.review.warn, self)
        self.desk = Desk(project, self.chooser, self)
        self.run, self.help = QAction(self), QAction(theme_icon("mActionHelpContents"), tr("Help"))
        self.notice, self.progress = plain_label(wrap=True), QProgressBar()
        self.titles, self._pages = QTabBar(), QStackedWidget()
        self._review_actions: list[QAction] = []
        self._lay_out()
        self._connect()
        self._show_setup()
        self._take_session()
        self.chooser.refresh()
        self.turn_to(REVIEW if self.chooser.session else SET_UP)

    def shut_down(self) -> None:
        """Stop all work and leave the map and the project as they were."""
        self.visibilityChanged.disconnect(self._show_page)
        self.desk.close()
        self.review.shut_down()
        self.chooser.close()

    def turn_to(self, page: int) -> None:
        self.titles.setCurrentIndex(page)
        self._show_page()

    def begin(self, setup: Setup) -> None:
        """Set up a new study."""
        self.chooser.choose_new()
        self.turn_to(SET_UP)
        if self.desk.setup not in (Setup(), setup):
            question = tr("Replace what you have set up under New study?")
            if (
                QMessageBox.question(self, "Metro Profile", question)
                != QMessageBox.StandardButton.Yes
            ):
                return
        self.desk.change(setup)

    def _lay_out(self) -> None:
        for page, title in (
            (self.setup, tr("Set up")),
            (self.design, tr("Design")),
            (self.review, tr("Review")),
        ):
            self.titles.addTab(title)
            self._pages.addWidget(page)
        self.titles.setDrawBase(False)
        self.titles.setUsesScrollButtons(False)
        self.titles.setExpanding(False)
        self.notice.setStyleSheet(f"background: {CHANGED}; color: black; padding: 2px 6px")
        self.progress.setFixedHeight(6)
        self.progress.setTextVisible(False)
        self.review.status.add_comparisons(self.chooser.comparisons)
        parts = (self._toolbar(), self.progress, self.notice, self.messages, self._pages)
        self.setWidget(stacked(*parts, stretched=self._pages))

    def _toolbar(self) -> QToolBar:
        toolbar, commands, pin = small_toolbar(), self.review.commands, self.review.vpi_work.pin
        toolbar.addWidget(self.titles)
        toolbar.addActions([self.run, self.help])
        toolbar.addSeparator()
        toolbar.addAction(commands.open)
        toolbar.addWidget(self.chooser.results)
        shared = len(toolbar.actions())
        commands.fill(toolbar, pin)
        self._review_actions = toolbar.actions()[shared:]
        with_text(toolbar, self.run)
        return toolbar

    def _connect(self) -> None:
        desk = self.desk
        self.titles.currentChanged.connect(self._show_page)
        self.visibilityChanged.connect(self._show_page)
        self.visibilityChanged.connect(self.review.link_map)
        self.run.triggered.connect(self._run)
        self.help.triggered.connect(lambda: open_manual())
        self.chooser.sessionChanged.connect(self._take_session)
        self.setup.changed.connect(desk.change)
        self.design.changed.connect(desk.change)
        self.setup.strata.refused.connect(self.review.warn)
        desk.changed.connect(self._show_setup)
        desk.previewed.connect(self.setup.show_preview)
        desk.noticeChanged.connect(self._show_run)
        desk.ran.connect(self._ran, Qt.ConnectionType.QueuedConnection)
        desk.runner.busyChanged.connect(self._show_run)
        desk.runner.progressed.connect(self._show_progress)
        desk.runner.failed.connect(lambda error: self.review.warn(worded(error)))

    def _show_page(self) -> None:
        page = self.titles.currentIndex()
        self._pages.setCurrentIndex(page)
        self.desk.want_preview(page == SET_UP and self.isVisible())
        self.review.commands.refresh()

    def _take_session(self) -> None:
        session, had_none = self.chooser.session, self.review.session is None
        self.review.take_session(session)
        self.titles.setTabEnabled(REVIEW, session is not None)
        for action in self._review_actions:
            action.setVisible(session is not None)
        if session is None or had_none:
            self.turn_to(REVIEW if session else SET_UP)
        self._show_run()

    def _show_setup(self) -> None:
        self.setup.show_setup(self.desk.setup)
        self.design.show_setup(self.desk.setup)

    def _show_run(self) -> None:
        is_running = self.desk.runner.busy
        idle = tr("Run again") if self.chooser.session else tr("Run the study")
        self.run.setText(tr("Stop") if is_running else idle)
        self.run.setIcon(theme_icon("mActionStop" if is_running else "mActionStart"))
        self.run.setToolTip(tr("Read the inputs anew, and find the profile"))
        self.progress.setVisible(is_running)
        self.review.setEnabled(not is_running)  # A decision made now would miss the run.
        self.notice.setText(self.desk.notice)
        self.notice.setVisible(bool(self.desk.notice))

    def _show_progress(self, fraction: float) -> None:
        self.progress.setValue(round(100 * fraction))

    def _run(self) -> None:
        if self.desk.runner.busy:
            self.desk.runner.cancel()
            return
        if self.desk.setup.missing():
            self.turn_to(SET_UP)
        self.progress.setValue(0)
        with self.review.reporting_errors():
            self.desk.run()

    def _ran(self, warnings: str) -> None:
        self.chooser.refresh()
        self.turn_to(REVIEW)
        if warnings:
            self.review.warn(warnings)
