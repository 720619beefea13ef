"""A long thing followed through the corridor, as boxes in chainage and level."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, MultiPoint

from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..plane import corridor, shapes
from ..plane.centre_line import densified, lengths_along
from ..plane.shapes import Shape
from ..reading.records import Records

_STEP = 5.0  # metres between the points at which its level is worked out
_LONG_ZONE = 25.0  # a longer zone is cut in steps, so that it follows a slope
_LEVEL_STEP = 0.25

Box = tuple[float, float, float, float]  # start, end, bottom, top


def vertex_shares(shape: Shape) -> Floats:
    """The share of the whole length at each vertex."""
    points = shapes.vertices(shape)
    # A hair's breadth between vertices keeps both ends of a vertical drop.
    along = lengths_along(points) + np.arange(len(points)) * 1e-6
    return np.asarray(along / (along[-1] or 1.0))


def vertex_z(shape: Shape) -> Floats | None:
    every = [part.z for part in shape if part.z is not None]
    return np.concatenate(every) if every and len(every) == len(shape) else None


@dataclass(frozen=True, eq=False)
class Passage:
    """Its pieces in the corridor. `share` and `ground` are at each entry, then at each exit."""

    start: Floats
    end: Floats
    share: Floats
    ground: Floats

    def boxes(self, bottom: Floats, top: Floats) -> Iterator[Box]:
        """One box for each crossing, and steps along what stays in the corridor."""
        lows, highs = bottom.reshape(2, -1).min(axis=0), top.reshape(2, -1).max(axis=0)
        steps: list[list[float]] = []
        for start, end, under, over in sorted(zip(self.start, self.end, lows, highs, strict=True)):
            if steps and start <= steps[-1][1] + 1e-3:
                first, last, low, high = steps[-1]
                grown = [first, max(last, end), min(low, under), max(high, over)]
                swells = grown[3] - grown[2] > max(over - under + _LEVEL_STEP, high - low)
                if not (swells and start - first > _LONG_ZONE):
                    steps[-1] = grown
                    continue
            steps.append([start, end, under, over])
        for step in steps:
            start, end, under, over = (round(float(value), 3) for value in step)
            yield start, end, under, over


def passage(context: Context, shape: Shape, width: float, radius: float) -> Passage:
    shares = np.split(vertex_shares(shape), np.cumsum([len(part.xy) for part in shape])[:-1])
    found, places = [], []
    for part, share in zip(shape, shares, strict=True):
        points = np.column_stack([part.xy, share])
        points = densified(points if len(points) > 1 else points[[0, 0]], _STEP)
        hits = corridor.path_hits(context.line, points[:, :2], width, radius)
        along = lengths_along(points[:, :2]) + np.arange(len(points)) * 1e-9
        at = np.array([hits.enter - 1e-5, hits.leave + 1e-5])
        found.append([hits.start, hits.end])
        places.append([np.interp(at, along, column) for column in points.T])
    start, end = np.concatenate(found, axis=1)
    x, y, share = np.concatenate(places, axis=2).reshape(3, -1)
    return Passage(start, end, share, context.ground_at(np.column_stack([x, y])))


def _is_near_an_end(context: Context, shape: Shape, reach: float) -> bool:
    ends, points = context.line.xy[[0, -1]], shapes.vertices(shape)
    in_box = (points.min(axis=0) - reach <= ends) & (ends <= points.max(axis=0) + reach)
    if not in_box.all(axis=1).any():
        return False
    rings = (ring for part in shape for ring in part.rings)
    return any(MultiPoint(ends.tolist()).distance(LineString([r[0], *r])) <= reach for r in rings)


def count_outside(context: Context, records: Records, name: str, shape: Shape) -> None:
    """Name a feature that makes no zone although it is near."""
    width = context.options.corridor
    reach = width + corridor.NEAR
    if _is_near_an_end(context, shape, reach) or corridor.occupied(context.line, shape, reach):
        text = tr(
            "{layer}: features near the line that stay outside its corridor of {width:g} m on "
            "each side make no zone ({count}): {names}."
        )
        context.notes.count("outside-corridor", text, name, layer=records.name, width=width)
