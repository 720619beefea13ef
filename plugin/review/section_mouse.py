"""What the mouse and the keys do in the section."""

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QEvent, QObject, QPointF, Qt, pyqtSignal

from ...errors import InputError, MetroProfileError
from ...optimizer.profile import Profile
from ...optimizer.site import Zone
from ..state import edits
from .section_view import SectionView
from .session import Session

_CATCH_PIXELS = 9
_DRAG_PIXELS = 3  # less than this is a click
_ZOOM_PER_NOTCH = 0.75
_NOTCH = 120


class SectionMouse(QObject):
    """The wheel zooms, a drag pans or moves a VPI, and a double click adds one."""

    hovered = pyqtSignal(object)  # a chainage, or None
    selected = pyqtSignal(object)  # the index of a VPI, or None
    addRequested = pyqtSignal(float, float)
    menuRequested = pyqtSignal(float, float, object)  # chainage, level and the screen position
    boxDrawn = pyqtSignal(float, float, float, float)  # from, to, bottom and top
    refused = pyqtSignal(str)

    def __init__(self, view: SectionView) -> None:
        super().__init__(view)
        self._view = view
        self.session: Session | None = None
        self.snaps = False
        self._draws_box = False
        self._pressed: QPointF | None = None
        self._vpi: int | None = None
        self._span = view.window_span
        self._dragged: Profile | None = None
        self._handlers: dict[QEvent.Type, Callable[[Any, Session], bool]] = {
            QEvent.Type.MouseButtonPress: self._press,
            QEvent.Type.MouseMove: self._move,
            QEvent.Type.MouseButtonRelease: self._release,
            QEvent.Type.MouseButtonDblClick: self._double_click,
            QEvent.Type.Wheel: self._wheel,
            QEvent.Type.ContextMenu: self._menu,
            QEvent.Type.KeyPress: self._key,
            QEvent.Type.Leave: self._leave,
        }
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        handler = self._handlers.get(event.type())
        return bool(handler and self.session and handler(event, self.session))

    def begin_box(self) -> None:
        """The next drag draws a rectangle."""
        self._draws_box, self._view.zone = True, None
        self._view.setCursor(Qt.CursorShape.CrossCursor)
        self._view.setFocus()

    def _vpi_at(self, pixel: QPointF, session: Session) -> int | None:
        profile = session.draft.profile
        places = zip(profile.chainage, profile.elevation, strict=True)
        offsets = [self._view.pixel_of(*place) - pixel for place in places]
        distance = [np.hypot(offset.x(), offset.y()) for offset in offsets]
        nearest = int(np.argmin(distance))
        return nearest if distance[nearest] <= _CATCH_PIXELS else None

    def _press(self, event: Any, session: Session) -> bool:
        self._view.setFocus()
        self._vpi = None if self._draws_box else self._vpi_at(_position(event), session)
        self.selected.emit(self._vpi)
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed, self._span = _position(event), self._view.window_span
            if event.button() != Qt.MouseButton.LeftButton:
                self._vpi = None
        return True

    def _move(self, event: Any, session: Session) -> bool:
        pixel = _position(event)
        if self._draws_box:
            self._stretch_box(pixel)
        elif self._pressed is None:
            over_vpi = self._vpi_at(pixel, session) is not None
            shapes = Qt.CursorShape
            self._view.setCursor(shapes.SizeAllCursor if over_vpi else shapes.ArrowCursor)
        elif self._vpi is None:
            start, end = self._span
            shift = (
                (self._pressed.x() - pixel.x()) * (end - start) / self._view.section_box().width()
            )
            self._view.zoom_to(start + shift, end + shift)
        elif self._dragged or (pixel - self._pressed).manhattanLength() >= _DRAG_PIXELS:
            upright = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._drag(self._vpi, pixel - self._pressed, upright, session)
        chainage = self._view.place_of(pixel)[0]
        site = session.study.site
        self.hovered.emit(chainage if site.start <= chainage <= site.end else None)
        return True

    def _stretch_box(self, pixel: QPointF) -> None:
        if self._pressed is not None:
            chainages, levels = zip(*map(self._rounded_place, (self._pressed, pixel)), strict=True)
            self._view.zone = Zone("", min(chainages), max(chainages), min(levels), max(levels))
            self._view.update()

    def _drag(self, index: int, offset: QPointF, upright: bool, session: Session) -> None:
        profile = session.draft.profile
        origin = float(profile.chainage[index]), float(profile.elevation[index])
        chainage, level = self._view.place_of(self._view.pixel_of(*origin) + offset)
        if upright or not offset.x():
            chainage = origin[0]
        else:
            chainage = float(np.clip(round(chainage), *edits.reach(profile, index)))
        level = round(float(np.clip(level, *self._view.section.get_ylim())), 2)
        try:
            dragged = edits.moved(profile, index, chainage, level, session.site.closed)
        except InputError as error:
            self._pressed = None
            self.refused.emit(str(error))
            return
        try:
            if self.snaps:
                dragged = edits.snapped(dragged, index, session.site, session.study.design.geometry)
            session.preview(dragged)
        except MetroProfileError:
            return  # The VPI stays at the last place where the profile could be priced.
        self._dragged, self._view.sketch = dragged, session.solution.profile
        self._view.update()

    def _release(self, event: Any, session: Session) -> bool:
        dragged, self._dragged, self._pressed = self._dragged, None, None
        if dragged:
            session.edit(dragged)
        elif self._draws_box and (box := self._view.zone):
            self._draws_box = False
            self.boxDrawn.emit(box.start, box.end, box.bottom, box.top)
        return True

    def _key(self, event: Any, session: Session) -> bool:
        if event.key() != Qt.Key.Key_Escape or not (self._dragged or self._draws_box):
            return False
        self._dragged = self._pressed = self._view.zone = None
        self._draws_box = False
        session.drop_preview()
        return True

    def _double_click(self, event: Any, session: Session) -> bool:
        pixel = _position(event)
        free = self._view.section_box().contains(pixel) and self._vpi_at(pixel, session) is None
        if free and event.button() == Qt.MouseButton.LeftButton:
            self.addRequested.emit(*self._rounded_place(pixel))
        return True

    def _wheel(self, event: Any, session: Session) -> bool:
        if self._pressed is None:
            factor = _ZOOM_PER_NOTCH ** (event.angleDelta().y() / _NOTCH)
            centre = self._view.place_of(event.position())[0]
            self._view.zoom_to(*(centre + (x - centre) * factor for x in self._view.window_span))
        return True

    def _menu(self, event: Any, session: Session) -> bool:
        if self._pressed is None and self._view.section_box().contains(QPointF(event.pos())):
            self.menuRequested.emit(*self._rounded_place(QPointF(event.pos())), event.globalPos())
        return True

    def _leave(self, event: Any, session: Session) -> bool:
        self.hovered.emit(None)
        return False

    def _rounded_place(self, pixel: QPointF) -> tuple[float, float]:
        chainage, level = self._view.place_of(pixel)
        return float(round(chainage)), round(level, 2)


def _position(event: Any) -> QPointF:
    return event.position() if hasattr(event, "position") else event.localPos()  # Qt 6, Qt 5
