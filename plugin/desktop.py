"""The menu, the toolbar button and the dock."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QDialog, QMenu

from ..i18n import tr
from ..processing_algorithms.appearance import result_group
from ..processing_algorithms.appearance.icons import PLUGIN_ICON, theme_icon
from .example import load_example

if TYPE_CHECKING:
    from .review.dock import ReviewDock

_OPTIMIZE = "metroprofile:optimize"
_DOCK_SHARE = 0.48  # of the window's height, when the dock first opens


class Desktop:
    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self.dock: ReviewDock | None = None
        self.forms: list[QDialog] = []
        icon = QIcon(str(PLUGIN_ICON))
        self.menu = QMenu("Metro Profile", iface.mainWindow())
        self.menu.setIcon(icon)
        self._add(theme_icon("processingAlgorithm"), tr("Optimize profile…"), self.open_form)
        self._review = self._add(icon, tr("Review a profile"), self.show_dock)
        self.menu.addSeparator()
        self._add(theme_icon("mActionAddLayer"), tr("Load the example"), self.open_example)
        iface.pluginMenu().addMenu(self.menu)
        iface.addToolBarIcon(self._review)
        result_group.listeners.append(self._layer_arrived)

    def close(self) -> None:
        result_group.listeners.remove(self._layer_arrived)
        for form in self._open_forms():
            form.close()
        if self.dock is not None:
            self.dock.shut_down()
            self._iface.removeDockWidget(self.dock)
            sip.delete(self.dock)  # at once, so that a reload does not find its name taken
        self._iface.removeToolBarIcon(self._review)
        self._iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()

    def open_form(self, parameters: dict[str, Any] | None = None) -> None:
        from qgis import processing  # It is filled in once Processing has loaded.

        form = processing.createAlgorithmDialog(_OPTIMIZE, parameters or {})
        self.forms = [*self._open_forms(), form]
        form.show()

    def open_example(self) -> None:
        self.open_form(load_example(QgsProject.instance(), self._iface.mapCanvas()))

    def show_dock(self) -> ReviewDock:
        if self.dock is None:
            from .review.dock import ReviewDock  # Matplotlib takes a while to load.

            window = self._iface.mainWindow()
            self.dock = ReviewDock(self._iface.mapCanvas(), window)
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
            height = round(_DOCK_SHARE * window.height())
            window.resizeDocks([self.dock], [height], Qt.Orientation.Vertical)
        self.dock.setUserVisible(True)
        return self.dock

    def _add(self, icon: QIcon, text: str, run: Callable[[], object]) -> QAction:
        action = self.menu.addAction(icon, text)
        action.triggered.connect(lambda: run())
        return action

    def _open_forms(self) -> list[QDialog]:
        return [form for form in self.forms if not sip.isdeleted(form)]

    def _layer_arrived(self, layer: QgsVectorLayer) -> None:
        if result_group.output_name(layer) == "study":
            self.show_dock().chooser.choose_soon(layer)
