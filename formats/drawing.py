"""A drawing as CAD programs hold it: one model, and pages that look at it through views.

Pages are in millimetres, with y upwards. Items are painted in their order.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import LineString

from ..units import Floats

Box = tuple[float, float, float, float]  # left, bottom, right, top
CAP_HEIGHT = 0.72  # of a capital letter, in ems
DASH = (1.6, 1.0)  # millimetres of ink and of gap
_UNSEEN = 0.01  # millimetres by which a long line may be straightened


@dataclass(frozen=True)
class Pen:
    """`width` is in millimetres on paper; 0 draws no line. `meaning` is for the legend."""

    layer: str
    colour: str
    width: float = 0.18
    fill: str = ""
    dashed: bool = False
    meaning: str = ""


@dataclass(frozen=True, eq=False)
class Shapes:
    """Polylines, or polygons if the pen has a fill."""

    pen: Pen
    paths: Sequence[Floats]

    @classmethod
    def of(cls, pen: Pen, paths: Iterable[ArrayLike]) -> Shapes:
        return cls(pen, [np.asarray(path, dtype=float) for path in paths])

    @cached_property
    def bounds(self) -> Floats:
        """The box of each path."""
        return np.reshape([(*p.min(axis=0), *p.max(axis=0)) for p in self.paths], (-1, 4))

    def meeting(self, box: Box) -> list[Floats]:
        meets = (self.bounds[:, :2] <= box[2:]) & (self.bounds[:, 2:] >= box[:2])
        return [self.paths[index] for index in np.flatnonzero(meets.all(axis=1))]


@dataclass(frozen=True)
class Text:
    """One line of `size` ems, whose middle is at `y`. An upright one reads from below."""

    pen: Pen
    text: str
    x: float
    y: float
    size: float
    anchor: str = "center"  # or left, or right
    upright: bool = False
    bold: bool = False

    @property
    def baseline(self) -> tuple[float, float]:
        drop = CAP_HEIGHT * self.size / 2
        return (self.x + drop, self.y) if self.upright else (self.x, self.y - drop)


Item = Shapes | Text


@dataclass(frozen=True)
class View:
    """The `window` of the model, with its lower left corner at `corner` of the page."""

    window: Box
    corner: tuple[float, float]
    scale: float  # millimetres for each unit of the model

    @property
    def box(self) -> Box:
        left, bottom, right, top = self.place(np.reshape(self.window, (2, 2))).ravel().tolist()
        return left, bottom, right, top

    def place(self, points: ArrayLike) -> Floats:
        return (np.asarray(points, dtype=float) - self.window[:2]) * self.scale + self.corner

    def seen(self, model: Sequence[Item]) -> Iterator[Item]:
        """What it shows, cut at its edges, since not every reader of SVG can clip."""
        left, bottom, right, top = self.window
        for item in model:
            if isinstance(item, Shapes):
                yield from self._cut(item)
            elif left <= item.x <= right and bottom <= item.y <= top:
                x, y = self.place((item.x, item.y)).tolist()
                yield replace(item, x=x, y=y, size=item.size * self.scale)

    def _cut(self, shapes: Shapes) -> Iterator[Shapes]:
        pen, box = shapes.pen, self.box
        whole: list[Floats] = []
        areas: list[Floats] = []
        lines: list[Floats] = []
        for path in map(self.place, shapes.meeting(self.window)):
            inside = np.clip(path, box[:2], box[2:])
            if (inside == path).all():
                whole.append(_thinned(path))
                continue
            path = _with_crossings(np.vstack([path, path[:1]]) if pen.fill else path, box)
            areas += [_thinned(np.clip(path, box[:2], box[2:]))] if pen.fill else []
            lines += map(_thinned, _parts_inside(path, box)) if pen.width else []
        parts = ((pen, whole), (replace(pen, width=0), areas), (replace(pen, fill=""), lines))
        yield from (Shapes(part_pen, paths) for part_pen, paths in parts if paths)


@dataclass(frozen=True, eq=False)
class Page:
    name: str
    width: float
    height: float
    views: Sequence[View]
    items: Sequence[Item]


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    model: Sequence[Item]
    pages: Sequence[Page]

    def on_paper(self, page: Page) -> list[Item]:
        return [*(item for view in page.views for item in view.seen(self.model)), *page.items]


def rectangle(left: float, bottom: float, right: float, top: float) -> Floats:
    """Closed, so that it serves as a line too."""
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def _with_crossings(path: Floats, box: Box) -> Floats:
    """The path with a vertex wherever it crosses the line of a side of the box."""
    for axis, limit in zip((0, 1, 0, 1), box, strict=True):
        beyond = path[:, axis] - limit
        at = np.flatnonzero(beyond[:-1] * beyond[1:] < 0)
        share = beyond[at] / (beyond[at] - beyond[at + 1])
        crossings = path[at] + share[:, None] * (path[at + 1] - path[at])
        crossings[:, axis] = limit
        path = np.insert(path, at + 1, crossings, axis=0)
    return path


def _parts_inside(path: Floats, box: Box) -> list[Floats]:
    middles = (path[:-1] + path[1:]) / 2
    outside = ((middles < box[:2]) | (middles > box[2:])).any(axis=1)
    edges = np.flatnonzero(np.diff(np.concatenate([[True], outside, [True]])))
    return [path[first : last + 1] for first, last in edges.reshape(-1, 2)]


def _thinned(path: Floats) -> Floats:
    if len(path) < 30:
        return path
    thinned = np.asarray(LineString(path).simplify(_UNSEEN, preserve_topology=False).coords)
    return thinned if len(thinned) > 1 else path[:2]
