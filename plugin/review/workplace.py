"""What the parts of the dock may ask of it, and a base for those that have buttons."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Protocol

from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QAction, QWidget

from ...processing_algorithms.appearance.icons import theme_icon
from .map_link import MapLink
from .section_mouse import SectionMouse
from .section_view import SectionView
from .session import Session


class Workplace(Protocol):
    session: Session | None
    view: SectionView
    mouse: SectionMouse
    map: MapLink

    def reporting_errors(self) -> AbstractContextManager[None]: ...

    def warn(self, text: str) -> None: ...

    def tell(self, text: str) -> None: ...

    def select_vpi(self, index: int | None) -> None: ...

    def show_stretch(self, start: float, end: float, footprint: Any = None) -> None: ...

    def show_whole_line(self) -> None: ...

    def show_panel(self, panel: QWidget) -> None: ...


class Part(QObject):
    def __init__(self, dock: Workplace, parent: QWidget) -> None:
        super().__init__(parent)
        self._dock, self._widget = dock, parent
        self.keys: list[tuple[Any, QAction]] = []

    @property
    def _session(self) -> Session:
        if self._dock.session is None:
            raise RuntimeError("the actions are disabled without a session")
        return self._dock.session

    def _action(self, icon: str, text: str, run: Callable[[], Any], key: Any = None) -> QAction:
        def triggered() -> None:
            with self._dock.reporting_errors():
                run()

        action = QAction(theme_icon(icon), text, self)
        action.triggered.connect(triggered)
        if key is not None:
            self.keys.append((key, action))
        return action
