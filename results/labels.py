"""Labels that are chosen anew at each drawing, so that they never overlap at any zoom."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from . import palette
from .lettering import SIZE, font, literal, width_in_ems

_LINE_HEIGHT = 1.25  # in ems
_GAP = 1.5  # points between labels
_MOST_TRIED = 600
_LONGEST = 32  # signs in a line

Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class Label:
    """Centred on (x, y), or that many points above it (below, if negative) for a `lift`.

    The first of `lifts` that is free is taken. A label with a `span` of x shows only where it
    fits in the visible part of that, and is centred there; y then follows `gradient`.
    """

    lines: tuple[str, ...]
    x: float
    y: float | None  # None hangs it from the top of the axes
    lifts: tuple[float, ...] = (0.0,)
    colour: str = palette.INK
    size: float = SIZE
    bold: bool = False
    upright: bool = False
    span: tuple[float, float] | None = None
    gradient: float = 0.0
    backed: bool = False  # on a pale ground, so that it can be read over lines


class Labels(Artist):
    """Of two labels that would touch, the earlier is shown."""

    zorder = 10

    def __init__(self, labels: Sequence[Label]) -> None:
        super().__init__()
        self._labels = labels
        spans = [label.span or (label.x, label.x) for label in labels]
        self._starts, self._ends = np.reshape(spans, (-1, 2)).T
        self.shown: list[tuple[Label, Box]] = []  # at the last drawing, in pixels
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        point = renderer.points_to_pixels(1.0)
        self.shown = self._choose(point)
        text = Text(ha="center", va="baseline", rotation_mode="anchor")
        text.set_figure(self.figure)
        text.set_transform(IdentityTransform())
        for label, box in self.shown:
            if label.backed:
                _draw_backing(renderer, box)
            left, bottom, right, top = box
            em = label.size * point
            for row, line in enumerate(_lines(label)):
                drop = (row * _LINE_HEIGHT + 0.98) * em
                upright, level = (left + drop, (bottom + top) / 2), ((left + right) / 2, top - drop)
                text.set_position(upright if label.upright else level)
                text.set_rotation(90 if label.upright else 0)
                text.set_text(line)
                text.set_color(label.colour)
                text.set_fontproperties(font(line, label.size, label.bold))
                text.draw(renderer)
        self.stale = False

    def _choose(self, point: float) -> list[tuple[Label, Box]]:
        axes: Any = self.axes
        low, high = sorted(axes.get_xlim())
        (x0, y0), (x1, y1) = axes.transData.transform([(0, 0), (1, 1)]).tolist()
        x_scale, y_scale = x1 - x0, y1 - y0
        left, bottom, right, top = axes.bbox.extents.tolist()
        gap = _GAP * point
        shown: list[tuple[Label, Box]] = []
        tried = 0
        for index in np.flatnonzero((self._ends >= low) & (self._starts <= high)):
            label = self._labels[index]
            em = label.size * point
            width = max(map(width_in_ems, label.lines)) * em * (1.13 if label.bold else 1)
            width = min(width, _LONGEST * em * 1.13)
            height = len(label.lines) * _LINE_HEIGHT * em
            width, height = (height, width) if label.upright else (width, height)
            x = label.x
            if label.span:
                start, end = max(label.span[0], low), min(label.span[1], high)
                if (end - start) * abs(x_scale) < width:
                    continue
                x = (start + end) / 2
            if (tried := tried + 1) > _MOST_TRIED:
                break
            y = (
                top
                if label.y is None
                else y0 + (label.y + label.gradient * (x - label.x)) * y_scale
            )
            west = min(max(x0 + x * x_scale - width / 2, left + gap), right - gap - width)
            sloping = abs(label.gradient * y_scale / x_scale) * width / 2
            for lift in label.lifts:
                south = y + lift * point - height / 2 + np.sign(lift) * (height / 2 + sloping)
                box = (west, south, west + width, south + height)
                inside = west >= left and south >= bottom and box[3] <= top
                if inside and not any(_touch(box, other, gap) for _, other in shown):
                    shown.append((label, box))
                    break
        return shown


def _lines(label: Label) -> list[str]:
    return [literal(line, _LONGEST) for line in label.lines]


def _touch(a: Box, b: Box, gap: float) -> bool:
    return a[0] < b[2] + gap and b[0] < a[2] + gap and a[1] < b[3] and b[1] < a[3]


def _draw_backing(renderer: Any, box: Box) -> None:
    left, bottom, right, top = box
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    context = renderer.new_gc()
    context.set_linewidth(0)
    renderer.draw_path(context, Path(corners, closed=True), IdentityTransform(), (1, 1, 1, 0.85))
    context.restore()
