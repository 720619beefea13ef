"""The section with the speeds below it: drawing, zoom and the cursor.

Matplotlib draws what stands still. What follows the mouse is painted over it by Qt, which is
quick enough for any length of line.
"""

import math
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.site import Zone
from ...optimizer.solution import Solution
from ...results import palette
from ...results.lettering import SIZE, add_legend
from ...results.section.screen import draw_section, level_range, mark_stationing
from ...results.section.subject import Span, Subject
from ...results.speed_chart import draw_speeds
from ...results.wkb import rail_chainages
from ..state.conflict import Conflict
from ..state.history import is_pin
from .map_link import CONFLICT, HIGHLIGHT

SURROUNDINGS = 300.0  # metres shown on each side of a zone or a check
_LEAST_WIDTH = 20.0  # metres
_END_ROOM = 0.012  # of the line's length, so that the end VPIs can be caught
_LEFT, _RIGHT, _BOTTOM, _GAP = 54, 8, 38, 6  # pixels
_SPEED_SHARE = 0.24
_MOST_LEGEND_ROWS = 6


class SectionView(FigureCanvasQTAgg):
    def __init__(self) -> None:
        super().__init__(Figure())
        self.section = self.figure.add_axes((0, 0.3, 1, 0.7))
        self.speeds = self.figure.add_axes((0, 0, 1, 0.3), sharex=self.section)
        self.solution: Solution | None = None
        self._subject: Subject | None = None
        self._artists: list[Artist] = []
        self._legend: dict[str, object] = {}
        self.readout = ""
        self.cursor_at: float | None = None
        self.selected: int | None = None
        self.sketch: Profile | None = None
        self.zone: Zone | None = None
        self.conflict: Conflict | None = None
        self.setMinimumSize(320, 180)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.mpl_connect("resize_event", lambda event: self._lay_out())

    def show_solution(self, solution: Solution, other: Solution | None, fit: bool = False) -> None:
        self.solution, self._subject, self.sketch = solution, Subject.of(solution, other), None
        for artist in self._artists:
            artist.remove()
        self._artists, self._legend = draw_section(self.section, self._subject, fit=fit)
        self._artists += draw_speeds(self.speeds, solution, fit=fit or bool(solution.journeys))
        if not solution.journeys:
            self._artists[-1].set_visible(False)  # "No train runs": they may be on their way
        if other is not None:
            self._legend[tr("Compared profile")] = self._legend.pop(tr("Given profile"))
        mark_stationing(self.speeds, solution.site)
        self._lay_out()
        for axes in (self.section, self.speeds):
            axes.set_xlabel("")
        self.section.tick_params(labelbottom=False)
        self.speeds.yaxis.label.set_text("km/h")
        if fit:
            self.zone = self.selected = None
            self.zoom_full()
        else:
            self._keep_rail_in_view(solution)
            self.draw_idle()

    @property
    def window_span(self) -> Span:
        start, end = self.section.get_xlim()
        return float(start), float(end)

    def zoom_full(self) -> None:
        self.zoom_to(-1e9, 1e9)

    def zoom_around(self, start: float, end: float) -> None:
        self.zoom_to(start - SURROUNDINGS, end + SURROUNDINGS)

    def zoom_to(self, start: float, end: float) -> None:
        """Show this range, moved or cut to lie on the line, and fit the levels to it."""
        if self._subject is None:
            return
        site = self._subject.site
        first, last = site.start - _END_ROOM * site.length, site.end + _END_ROOM * site.length
        width = min(max(end - start, _LEAST_WIDTH), last - first)
        start = min(max((start + end - width) / 2, first), last - width)
        span = (start, start + width)
        low, high = level_range(self._subject, span)
        if self.zone and self.zone.end >= span[0] and self.zone.start <= span[1]:
            low = min(low, max(self.zone.bottom, low - 20) - 2)
        for demand in self.conflict.demands if self.conflict else ():
            if demand.end >= span[0] and demand.start <= span[1]:
                levels = [z for z in (demand.bottom, demand.top) if z is not None]
                low = max(min([low, *(z - 3 for z in levels)]), low - 200)
                high = min(max([high, *(z + 3 for z in levels)]), high + 200)
        self.section.set_xlim(*span)
        self.section.set_ylim(low, high)
        self.draw_idle()

    def show_cursor(self, chainage: float | None, readout: str) -> None:
        if (chainage, readout) != (self.cursor_at, self.readout):
            self.cursor_at, self.readout = chainage, readout
            self.update()

    def pixel_of(self, chainage: float, level: float) -> QPointF:
        x, y = self.section.transData.transform((chainage, level))
        return QPointF(x / self._ratio, (self.figure.bbox.height - y) / self._ratio)

    def place_of(self, pixel: QPointF) -> tuple[float, float]:
        """The chainage and level under a point of the widget."""
        x, y = pixel.x() * self._ratio, self.figure.bbox.height - pixel.y() * self._ratio
        chainage, level = self.section.transData.inverted().transform((x, y))
        return float(chainage), float(level)

    def section_box(self) -> QRectF:
        (left, right), (low, high) = self.section.get_xlim(), self.section.get_ylim()
        return QRectF(self.pixel_of(left, high), self.pixel_of(right, low))

    def paintEvent(self, event: Any) -> None:
        super().paintEvent(event)
        if self.solution is None:
            return
        painter = QPainter(self)
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            box = self.section_box()
            self._paint_footer(painter)
            painter.setClipRect(box.adjusted(0, 0, 0, self.height() - _BOTTOM - box.bottom()))
            if self.cursor_at is not None:
                x = self.pixel_of(self.cursor_at, 0).x()
                painter.setPen(QPen(QColor(HIGHLIGHT), 1))
                painter.drawLine(QPointF(x, 0), QPointF(x, self.height()))
            painter.setClipRect(box)
            if self.conflict:
                self._paint_conflict(painter, self.conflict)
            self._paint_marks(painter, self.solution)
        finally:
            painter.end()

    def _paint_footer(self, painter: QPainter) -> None:
        """The readout or a hint, on the line where the axis would have its title."""
        font = painter.font()
        font.setPointSizeF(SIZE + 0.5)
        painter.setFont(font)
        row = QRectF(_LEFT, self.height() - 19, self.width() - _LEFT - _RIGHT, 18)
        title = (
            tr("Stationing")
            if self.solution and self.solution.site.stationing
            else tr("Chainage (m)")
        )
        painter.setPen(QColor(palette.MUTED))
        painter.drawText(row, Qt.AlignmentFlag.AlignRight, title)
        room = int(row.width()) - painter.fontMetrics().horizontalAdvance(title) - 12
        text = self.readout or tr("Drag a VPI, double-click to add one, right-click for more")
        painter.setPen(QColor(HIGHLIGHT if self.readout else palette.MUTED))
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        painter.drawText(row, Qt.AlignmentFlag.AlignLeft, text)

    def _paint_conflict(self, painter: QPainter, conflict: Conflict) -> None:
        low, high = self.section.get_ylim()

        def box(start: float, end: float, bottom: float | None, top: float | None) -> QRectF:
            upper = self.pixel_of(start, high if top is None else top)
            lower = self.pixel_of(end, low if bottom is None else bottom)
            return QRectF(upper, lower).adjusted(-2, -2, 2, 2)

        wash = QColor(CONFLICT)
        wash.setAlphaF(0.12)
        painter.fillRect(box(conflict.start, conflict.end, None, None), wash)
        painter.setPen(QPen(QColor(CONFLICT), 2))
        for demand in conflict.demands:
            painter.drawRect(box(demand.start, demand.end, demand.bottom, demand.top))

    def _paint_marks(self, painter: QPainter, solution: Solution) -> None:
        painter.setPen(QPen(QColor(HIGHLIGHT), 2))
        if self.zone:
            corners = (self.zone.start, self.zone.top), (self.zone.end, self.zone.bottom)
            painter.drawRect(QRectF(*(self.pixel_of(*c) for c in corners)).adjusted(-3, -3, 3, 3))
        profile = self.sketch or solution.profile
        if self.sketch:
            at = np.unique(np.clip(rail_chainages(profile), *self.window_span))
            points = [self.pixel_of(*point) for point in zip(at, profile.level(at), strict=True)]
            painter.drawPolyline(QPolygonF(points))
        if self.selected is not None and self.selected < profile.chainage.size:
            place = profile.chainage[self.selected], profile.elevation[self.selected]
            painter.drawEllipse(self.pixel_of(*place), 6, 6)
        painter.setPen(QPen(QColor("white"), 1))
        painter.setBrush(QColor("black"))
        for place in np.column_stack([profile.chainage, profile.elevation])[profile.locked]:
            painter.drawRect(QRectF(self.pixel_of(*place), QSizeF()).adjusted(-4, -4, 5, 5))
        painter.setBrush(QColor(HIGHLIGHT))
        for pin in filter(is_pin, solution.site.controls):
            tip = self.pixel_of(pin.start, pin.rail_min or 0.0)
            painter.drawPolygon(QPolygonF([tip, tip + QPointF(-6, -14), tip + QPointF(6, -14)]))

    @property
    def _ratio(self) -> float:
        return float(self.device_pixel_ratio)

    def _keep_rail_in_view(self, solution: Solution) -> None:
        rail = solution.profile.level(np.linspace(*self.window_span, 500))
        low, high = self.section.get_ylim()
        if rail.min() < low or rail.max() > high:
            self.zoom_to(*self.window_span)

    def _lay_out(self) -> None:
        width, height = max(self.width(), 100), max(self.height(), 100)
        left, across = _LEFT / width, 1 - (_LEFT + _RIGHT) / width
        room = height - self._place_legend(width - _LEFT - _RIGHT) - _BOTTOM - _GAP
        lower = _SPEED_SHARE * room
        self.speeds.set_position((left, _BOTTOM / height, across, lower / height))
        upper = (left, (_BOTTOM + lower + _GAP) / height, across, (room - lower) / height)
        self.section.set_position(upper)

    def _place_legend(self, width: float) -> float:
        """Put it above the section in as few rows as fit, and return the height that it takes."""
        if not self._legend:
            return _GAP
        placing = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0}
        spacing = {
            "handlelength": 1.2,
            "handletextpad": 0.5,
            "columnspacing": 1,
            "labelspacing": 0.2,
        }
        for rows in range(1, _MOST_LEGEND_ROWS + 1):
            across = math.ceil(len(self._legend) / rows)
            add_legend(self.section, self._legend, ncol=across, **placing, **spacing)
            size = self.section.get_legend().get_window_extent(self.get_renderer())
            if size.width / self._ratio <= width:
                break
        return float(size.height) / self._ratio + 2
