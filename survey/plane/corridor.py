"""Where features lie in the strip of land along the line."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, MultiPolygon, Polygon

from ...optimizer.site import Zone
from ...units import Floats
from . import shapes
from .centre_line import Line, densified
from .frame import Frame
from .shapes import Part, Shape

NEAR = 25.0  # a feature that misses the corridor by less than this is counted in a warning
_EDGE_STEP = 200.0  # long edges are cut up, so that each meets few segments of the line
_TOUCHING = 1e-3
_LEAST_FOOTPRINT = 0.5


@dataclass(frozen=True, eq=False)
class Hits:
    """Pieces of a path inside the strip: their chainages, and how far along the path they lie."""

    start: Floats
    end: Floats
    enter: Floats
    leave: Floats


def _within(first: Floats, last: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The shares of the way from `first` to `last` between which a value is within bounds."""
    step = np.where(np.abs(last - first) < 1e-12, 1e-12, last - first)
    a, b = (low - first) / step, (high - first) / step
    return np.minimum(a, b), np.maximum(a, b)


def path_hits(line: Line, xy: Floats, half_width: float, radius: float = 0.0) -> Hits:
    """Clip a path of some thickness, or one point, to a rectangle around each segment."""
    xy = densified(xy, _EDGE_STEP) if len(xy) > 1 else xy[[0, 0]]
    lengths = np.linalg.norm(np.diff(xy, axis=0), axis=1)
    width = half_width + radius + 1e-6
    middle, reach = (xy[:-1] + xy[1:]) / 2, lengths / 2 + 2 * width + radius
    edge, segment = line.pairs_near(middle, reach)
    if not edge.size:
        return Hits(*np.zeros((4, 0)))

    # Rectangles run on past a corner, to cover the wedge on its outer side.
    def overrun(vertex: np.ndarray) -> Floats:
        return radius + 1e-6 + width * np.minimum(np.tan(np.abs(line.turn[vertex]) / 2), 1.0)

    along0, across0 = line.local(segment, xy[edge])
    along1, across1 = line.local(segment, xy[edge + 1])
    length = line.segment_length[segment]
    a0, a1 = _within(along0, along1, -overrun(segment), length + overrun(segment + 1))
    b0, b1 = _within(across0, across1, np.array(-width), np.array(width))
    share = np.array([np.maximum(np.maximum(a0, b0), 0), np.minimum(np.minimum(a1, b1), 1)])
    hit = share[0] <= share[1]
    share, edge, segment = share[:, hit], edge[hit], segment[hit]
    along = along0[hit] + share * (along1 - along0)[hit]
    enter, leave = (np.cumsum(lengths) - lengths)[edge] + share * lengths[edge]
    return Hits(
        line.chainage_on(segment, along.min(axis=0) - radius),
        line.chainage_on(segment, along.max(axis=0) + radius),
        enter,
        leave,
    )


def merged(stretches: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    runs: list[tuple[float, float]] = []
    for start, end in sorted(stretches):
        if runs and start <= runs[-1][1] + _TOUCHING:
            runs[-1] = (runs[-1][0], max(runs[-1][1], end))
        else:
            runs.append((start, end))
    return [(round(float(start), 3), round(float(end), 3)) for start, end in runs]


def _encloses(part: Part, points: Floats) -> np.ndarray:
    """By the even-odd rule, which needs no valid polygon."""
    inside = np.zeros(len(points), dtype=bool)
    for ring in part.rings:
        (x0, y0), (x1, y1) = ring[:-1].T, ring[1:].T
        for index, (x, y) in enumerate(points):
            cut = (y0 > y) != (y1 > y)
            at = x0[cut] + (y - y0[cut]) * (x1 - x0)[cut] / (y1 - y0)[cut]
            inside[index] ^= bool(np.count_nonzero(at > x) % 2)
    return inside


def occupied(
    line: Line, shape: Shape, half_width: float, radius: float = 0.0
) -> list[tuple[float, float]]:
    """The stretches where a shape is in the strip. With no width: where it is on the line."""
    found: list[tuple[float, float]] = []
    for part in shape:
        hits = [path_hits(line, ring, half_width, radius) for ring in part.rings]
        edges = merged(pair for hit in hits for pair in zip(hit.start, hit.end, strict=True))
        found += edges
        if part.dimension == shapes.POLYGON:
            between = np.array([line.start, *np.ravel(edges), line.end]).reshape(-1, 2)
            between = between[between[:, 1] > between[:, 0]]
            found += map(tuple, between[_encloses(part, line.position(between.mean(axis=1)))])
    return merged(found)


def footprints(
    frame: Frame, line: Line, zones: Iterable[Zone], half_width: float
) -> tuple[MultiPolygon, ...]:
    """The strip over each zone's chainages, in the line's CRS."""
    outlines = []
    for zone in zones:
        pad = max(_LEAST_FOOTPRINT - (zone.end - zone.start), 0.0) / 2
        path = line.between(max(zone.start - pad, line.start), min(zone.end + pad, line.end))
        strip = (
            LineString(path)
            .simplify(0.05)
            .buffer(max(half_width, _LEAST_FOOTPRINT), 4, cap_style=2)
        )
        outlines.append(tuple(shapes.parts_of(strip)))
    return tuple(
        MultiPolygon([Polygon(part.xy, part.rings[1:]) for part in outline])
        for outline in shapes.moved(outlines, lambda xy: frame.from_plane(frame.crs, xy))
    )
