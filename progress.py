"""Progress reports and cancellation, free of any user interface."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from .errors import CancelledError
from .i18n import tr


@dataclass(frozen=True)
class Progress:
    """Long work calls `report` or `check` several times a second. The default is silent."""

    listener: Callable[[float, str], None] = lambda fraction, text: None
    cancelled: Callable[[], bool] = lambda: False
    low: float = 0.0
    high: float = 1.0

    def check(self) -> None:
        if self.cancelled():
            raise CancelledError(tr("Cancelled."))

    def report(self, fraction: float, text: str = "") -> None:
        """Tell how much of this part is done. An empty text keeps the last one."""
        self.check()
        self.listener(self._overall(fraction), text)

    def part(self, low: float, high: float) -> Progress:
        """The progress of a step that takes this share of the work."""
        return replace(self, low=self._overall(low), high=self._overall(high))

    def saying(self, text: str) -> Progress:
        """The same, but with this text in place of those that its steps report."""
        return replace(self, listener=lambda fraction, _text: self.listener(fraction, text))

    def _overall(self, fraction: float) -> float:
        return self.low + (self.high - self.low) * fraction


SILENT = Progress()
