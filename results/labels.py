"""Labels that are chosen anew at each drawing, so that they never overlap at any zoom."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform
from numpy.typing import ArrayLike

from . import palette
from .lettering import SIZE, font, literal, width_in_ems

_LINE_HEIGHT = 1.25  # in ems
_GAP = 1.5  # points between labels
_MOST_TRIED = 300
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
    leader: bool = False  # may move aside, keeps off obstacles, and is tied to its place by a line


class Labels(Artist):
    """Of two labels that would touch, the earlier is shown.

    `obstacles` are points (x, y) that labels with a leader leave uncovered.
    """

    zorder = 10

    def __init__(self, labels: Sequence[Label], obstacles: ArrayLike = ()) -> None:
        super().__init__()
        self._labels = labels
        spans = [label.span or (label.x, label.x) for label in labels]
        self._starts, self._ends = np.reshape(spans, (-1, 2)).T
        self._obstacles = np.reshape(obstacles, (-1, 2))
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        point = renderer.points_to_pixels(1.0)
        text = Text(ha="center", va="baseline", rotation_mode="anchor")
        text.set_figure(self.figure)
        text.set_transform(IdentityTransform())
        for label, box in self._choose(point):
            if label.leader:
                self._draw_leader(renderer, label, box)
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
        obstacles = self._obstacles * (x_scale, y_scale) + (x0, y0)
        obstacles = obstacles[(obstacles[:, 0] >= left) & (obstacles[:, 0] <= right)]
        named = set()  # A zone in many pieces is named once.
        for index in np.flatnonzero((self._ends >= low) & (self._starts <= high)):
            label = self._labels[index]
            if label.leader and label.lines in named:
                continue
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
            sloping = abs(label.gradient * y_scale / x_scale) * width / 2
            for lift, share in product(label.lifts, (0.5, 0.05, 0.95) if label.leader else (0.5,)):
                west = min(max(x0 + x * x_scale - share * width, left + gap), right - gap - width)
                south = y + lift * point - height / 2 + np.sign(lift) * (height / 2 + sloping)
                box = (west, south, west + width, south + height)
                inside = west >= left and south >= bottom and box[3] <= top
                if not inside or any(_touch(box, other, gap) for _, other in shown):
                    continue
                if not (label.leader and _covers(box, obstacles, gap)):
                    shown.append((label, box))
                    named.add(label.lines)
                    break
        return shown

    def _draw_leader(self, renderer: Any, label: Label, box: Box) -> None:
        axes: Any = self.axes
        place = axes.transData.transform((label.x, label.y))
        if axes.bbox.contains(*place):
            context = renderer.new_gc()
            context.set_linewidth(0.4)
            context.set_foreground(palette.MUTED)
            nearest = np.clip(place, box[:2], box[2:])
            renderer.draw_path(context, Path([place, nearest]), IdentityTransform())
            context.restore()


def _covers(box: Box, points: np.ndarray, gap: float) -> bool:
    x, y = points.T
    return bool(
        ((x > box[0] - gap) & (x < box[2] + gap) & (y > box[1] - gap) & (y < box[3] + gap)).any()
    )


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
