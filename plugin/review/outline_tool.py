"""A map tool that takes one outline: a click for each corner, and a right click to end."""

from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from .map_link import HIGHLIGHT

_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


class OutlineTool(QgsMapTool):
    drawn = pyqtSignal(object)  # the corners, in the map's CRS

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._corners: list[QgsPointXY] = []
        self._band: QgsRubberBand | None = None
        self._earlier: QgsMapTool | None = None

    def begin(self) -> None:
        if self.canvas().mapTool() is not self:
            self._earlier = self.canvas().mapTool()
            self.canvas().setMapTool(self)

    def end(self) -> None:
        if self.canvas().mapTool() is self:
            self.canvas().unsetMapTool(self)
            if self._earlier:
                self.canvas().setMapTool(self._earlier)

    def deactivate(self) -> None:
        if self._band:
            self.canvas().scene().removeItem(self._band)
        self._band, self._corners = None, []
        super().deactivate()

    def canvasMoveEvent(self, event: Any) -> None:
        if self._band:
            self._band.setToGeometry(
                QgsGeometry.fromPolygonXY([[*self._corners, event.mapPoint()]])
            )

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._corners.append(event.mapPoint())
            if self._band is None:
                self._band = QgsRubberBand(self.canvas(), _POLYGON)
                self._band.setStrokeColor(QColor(HIGHLIGHT))
                self._band.setWidth(2)
            return
        corners = [(corner.x(), corner.y()) for corner in self._corners]
        self.end()
        if len(corners) > 2:
            self.drawn.emit(corners)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.end()
