"""The map's side of the dock: the shared cursor, and the highlight of a zone."""

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor
from shapely.geometry.base import BaseGeometry

from ...geodata import Route
from ...optimizer.findings import Severity
from ...processing_algorithms.adapters.geodesy import QgisGeodesy, crs_text, qgis_crs
from ...results import palette
from ...units import Floats
from ..state.conflict import Conflict

HIGHLIGHT = "#e0007a"
CONFLICT = palette.SEVERITY[Severity.VIOLATION]
_CAPTURE_PIXELS = 40


class MapLink(QObject):
    hovered = pyqtSignal(object)  # the chainage under the mouse, or None away from the line

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self._route: Route | None = None
        self._on_map: Route | None = None
        self.marker = QgsVertexMarker(canvas)
        self.marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self.marker.setIconSize(16)
        self.marker.setPenWidth(3)
        self.marker.setColor(QColor(HIGHLIGHT))
        self.marker.hide()
        self.highlight = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.highlight.setStrokeColor(QColor(HIGHLIGHT))
        self.highlight.setFillColor(QColor(0, 0, 0, 0))
        self.highlight.setWidth(3)
        self._conflict: Conflict | None = None
        self.stretch = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
        wash = QColor(CONFLICT)
        wash.setAlphaF(0.45)
        self.stretch.setColor(wash)
        self.stretch.setWidth(16)
        self.demands = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PointGeometry)
        self.demands.setIcon(QgsRubberBand.IconType.ICON_X)
        self.demands.setIconSize(16)
        self.demands.setColor(QColor(CONFLICT))
        self.demands.setWidth(3)
        canvas.xyCoordinates.connect(self._follow_mouse)
        canvas.destinationCrsChanged.connect(self._project)

    def close(self) -> None:
        self._canvas.xyCoordinates.disconnect(self._follow_mouse)
        self._canvas.destinationCrsChanged.disconnect(self._project)
        for item in (self.marker, self.highlight, self.stretch, self.demands):
            self._canvas.scene().removeItem(item)

    def set_route(self, route: Route | None) -> None:
        self._route = route
        self._project()

    def show_cursor(self, chainage: float | None) -> None:
        if chainage is not None and self._on_map:
            self.marker.setCenter(QgsPointXY(*map(float, self._on_map.position(chainage))))
        self.marker.setVisible(chainage is not None and self._on_map is not None)

    def show_conflict(self, conflict: Conflict | None) -> None:
        """The stretch as a band, and a cross at each demand."""
        self._conflict = conflict
        self.stretch.reset(QgsWkbTypes.GeometryType.LineGeometry)
        self.demands.reset(QgsWkbTypes.GeometryType.PointGeometry)
        if conflict and self._on_map:
            along = np.linspace(conflict.start - 1, conflict.end + 1, 200)
            middles = np.array([(own.start + own.end) / 2 for own in conflict.demands])
            for band, at in ((self.stretch, along), (self.demands, middles)):
                for x, y in zip(*self._on_map.position(at), strict=True):
                    band.addPoint(QgsPointXY(float(x), float(y)))

    def from_map(self, points: list[tuple[float, float]]) -> Floats:
        """In the route's CRS."""
        x, y = np.transpose(points)
        if self._route and self._on_map and self._route.crs and self._on_map.crs:
            geodesy = QgisGeodesy(QgsProject.instance().transformContext())
            x, y = geodesy.transform(self._on_map.crs, self._route.crs, x, y)
        return np.column_stack([x, y])

    def show_stretch(self, start: float, end: float, footprint: BaseGeometry | None = None) -> None:
        """Zoom to this part of the line, and outline a footprint in the route's CRS."""
        self.highlight.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        if not (self._route and self._on_map):
            return
        x, y = self._on_map.position(np.linspace(start, end, 200))
        centre = QgsPointXY((x.min() + x.max()) / 2, (y.min() + y.max()) / 2)
        least = 0.1 * max(np.ptp(x), np.ptp(y))
        extent = QgsRectangle.fromCenterAndSize(centre, np.ptp(x) + least, np.ptp(y) + least)
        self._canvas.setExtent(extent)
        self._canvas.refresh()
        if footprint is not None and not footprint.is_empty:
            outline = QgsGeometry.fromWkt(footprint.wkt)
            target = self._canvas.mapSettings().destinationCrs()
            to_map = QgsCoordinateTransform(
                qgis_crs(self._route.crs), target, QgsProject.instance()
            )
            try:
                outline.transform(to_map)
            except QgsCsException:
                return
            self.highlight.addGeometry(outline, target)

    def _project(self) -> None:
        self.marker.hide()
        self.highlight.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        route = self._on_map = self._route
        target = crs_text(self._canvas.mapSettings().destinationCrs())
        if route and route.crs and target:
            geodesy = QgisGeodesy(QgsProject.instance().transformContext())
            x, y = geodesy.transform(route.crs, target, route.x, route.y)
            drawable = np.isfinite(x + y).all()
            self._on_map = Route(route.name, target, route.chainage, x, y) if drawable else None
        self.show_conflict(self._conflict)

    def _follow_mouse(self, point: QgsPointXY) -> None:
        if self._on_map:
            chainage, distance = _nearest(self._on_map, point.x(), point.y())
            near = distance <= _CAPTURE_PIXELS * self._canvas.mapUnitsPerPixel()
            self.show_cursor(chainage if near else None)
            self.hovered.emit(chainage if near else None)


def _nearest(route: Route, x: float, y: float) -> tuple[float, float]:
    """The chainage nearest to a point, and the distance to it in map units."""
    dx, dy = np.diff(route.x), np.diff(route.y)
    px, py = x - route.x[:-1], y - route.y[:-1]
    share: Floats = np.clip((px * dx + py * dy) / np.maximum(dx**2 + dy**2, 1e-30), 0, 1)
    distance = np.hypot(px - share * dx, py - share * dy)
    best = int(np.argmin(distance))
    start, end = route.chainage[best : best + 2]
    return float(start + share[best] * (end - start)), float(distance[best])
