"""Slow work off the GUI thread."""

import threading
import traceback
from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...errors import MetroProfileError
from ...i18n import tr
from ...progress import Progress


class Worker(QObject):
    """Does one thing at a time. Starting another cancels the last, whose answer is dropped.

    The work must touch no Qt object. Its answer is delivered on the GUI thread.
    """

    progressed = pyqtSignal(float)
    failed = pyqtSignal(object)
    busyChanged = pyqtSignal()
    _ended = pyqtSignal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._cancel: threading.Event | None = None
        self._threads: list[threading.Thread] = []
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._cancel is not None

    @property
    def is_working(self) -> bool:
        """Work that was cancelled takes a moment to stop."""
        return any(thread.is_alive() for thread in self._threads)

    def start(self, work: Callable[[Progress], Any], done: Callable[[Any], None]) -> None:
        if self._cancel:
            self._cancel.set()
        self._cancel = threading.Event()
        thread = threading.Thread(target=self._run, args=(work, done, self._cancel), daemon=True)
        self._threads = [*(other for other in self._threads if other.is_alive()), thread]
        thread.start()
        self.busyChanged.emit()

    def cancel(self) -> None:
        if self._cancel:
            self._cancel.set()
            self._cancel = None
            self.busyChanged.emit()

    def close(self) -> None:
        self.cancel()
        for thread in self._threads:
            thread.join()

    def _run(self, work: Callable, done: Callable, cancel: threading.Event) -> None:
        progress = Progress(lambda fraction, text: self.progressed.emit(fraction), cancel.is_set)
        try:
            self._ended.emit(cancel, done, work(progress))
        except MetroProfileError as error:
            self._ended.emit(cancel, self.failed.emit, error)
        except Exception:
            # Or the dock would wait for ever.
            level = Qgis.MessageLevel.Critical
            QgsMessageLog.logMessage(traceback.format_exc(), "Metro Profile", level)
            fault = MetroProfileError(tr("The calculation failed. The message log has details."))
            self._ended.emit(cancel, self.failed.emit, fault)

    def _deliver(self, cancel: threading.Event, receiver: Callable, answer: Any) -> None:
        if cancel is self._cancel:
            self._cancel = None
            receiver(answer)
            self.busyChanged.emit()
