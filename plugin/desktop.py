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
from .files import open_manual
from .keeping import SCOPE, Keeper

if TYPE_CHECKING:
    from .dock import Dock

_OPTIMIZE = "metroprofile:optimize"
_DOCK_SHARE = 0.52  # of the window's height, when the dock first opens


class Desktop:
    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self.dock: Dock | None = None
        self.forms: list[QDialog] = []
        icon = QIcon(str(PLUGIN_ICON))
        self.menu = QMenu("Metro Profile", iface.mainWindow())
        self.menu.setIcon(icon)
        self._review = self._add(icon, tr("Set up and review a study"), self.show_dock)
        self._add(theme_icon("processingAlgorithm"), tr("Optimize profile…"), self.open_form)
        self.menu.addSeparator()
        self._add(theme_icon("mActionAddLayer"), tr("Load the example"), self.open_example)
        self._add(theme_icon("mActionHelpContents"), tr("Help"), open_manual)
        iface.pluginMenu().addMenu(self.menu)
        iface.addToolBarIcon(self._review)
        result_group.listeners.append(self._layer_arrived)
        self._project = QgsProject.instance()
        self._keeper = Keeper(self._project)
        self._project.writeProject.connect(self._note_dock)
        iface.projectRead.connect(self._restore_dock)

    def close(self) -> None:
        result_group.listeners.remove(self._layer_arrived)
        self._keeper.close()
        self._project.writeProject.disconnect(self._note_dock)
        self._iface.projectRead.disconnect(self._restore_dock)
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
        setup = load_example(self._project, self._iface.mapCanvas())
        self.show_dock().begin(setup)

    def show_dock(self) -> Dock:
        if self.dock is None:
            from .dock import Dock  # Matplotlib takes a while to load.

            window = self._iface.mainWindow()
            self.dock = Dock(self._iface.mapCanvas(), window)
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

    def _note_dock(self) -> None:
        if (
            self.dock
            and self.dock.isUserVisible()
            and (self.dock.desk.study or self.dock.desk.setup.values)
        ):
            self._project.writeEntry(SCOPE, "dock", "open")
        else:
            self._project.removeEntry(SCOPE, "dock")

    def _restore_dock(self) -> None:
        if self._project.readEntry(SCOPE, "dock")[0]:
            self.show_dock()

    def _layer_arrived(self, layer: QgsVectorLayer) -> None:
        layer.setCustomProperty("skipMemoryLayersCheck", 1)  # The keeper saves it with the project.
        if result_group.output_name(layer) == "study":
            self.show_dock().chooser.choose_soon(layer)
