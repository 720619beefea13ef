"""What the command shows on a terminal."""

import re
import shutil
import unicodedata
from typing import TextIO

_BAR_CELLS = 24
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Names from users' data must not steer the terminal."""
    return _CONTROLS.sub(" ", text)


class ProgressBar:
    """One line that rewrites itself and is wiped at the end. It is silent off a terminal."""

    def __init__(self, stream: TextIO, enabled: bool = True) -> None:
        self._stream = stream
        self._enabled = enabled and stream.isatty()
        self._text = self._line = ""

    def show(self, fraction: float, text: str) -> None:
        self._text = printable(text).replace("\n", " ") or self._text
        done = round(_BAR_CELLS * min(max(fraction, 0), 1))
        self._draw(f"[{'#' * done:-<{_BAR_CELLS}}] {fraction:4.0%} {self._text}")

    def _draw(self, line: str) -> None:
        if not self._enabled:
            return
        columns = shutil.get_terminal_size().columns
        while line and _cells(line) >= columns:
            line = line[:-1]
        if line != self._line:
            self._stream.write(f"\r{line}{' ' * (_cells(self._line) - _cells(line))}\r")
            self._stream.flush()
            self._line = line

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        self._draw("")


def _cells(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(sign) in "WF") for sign in text)
