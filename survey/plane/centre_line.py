"""The centre line in the plane: from chainage to place and back."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import cKDTree

from ...units import Floats

_INDEX_STEP = 25.0  # metres between the samples that find nearby segments
_NEAREST_SAMPLES = 4  # the nearest segment starts or ends at one of these
_SAME_PASS = 5.0  # a line that draws no further than this away from a point has not left it


@dataclass(frozen=True)
class Approach:
    """Where the line comes nearest to a point. The offset is positive to the right."""

    chainage: float
    offset: float

    @property
    def distance(self) -> float:
        return abs(self.offset)


def lengths_along(xy: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(xy, axis=0), axis=1))])


def densified(points: Floats, step: float) -> Floats:
    """More vertices, at most `step` apart in plan. Further columns are interpolated too."""
    lengths = np.linalg.norm(np.diff(points[:, :2], axis=0), axis=1)
    pieces = np.maximum(np.ceil(lengths / step), 1).astype(int)
    segment = np.repeat(np.arange(len(pieces)), pieces)
    share = (np.arange(pieces.sum()) - (np.cumsum(pieces) - pieces)[segment]) / pieces[segment]
    inner = points[segment] + share[:, None] * (points[segment + 1] - points[segment])
    return np.concatenate([inner, points[-1:]])


def turns(xy: Floats, closed: bool) -> Floats:
    """The angle through which a line turns at each vertex, positive to the left."""
    steps = np.diff(xy, axis=0)
    heading = np.arctan2(steps[:, 1], steps[:, 0])
    before, after = heading[[-1, 0]] if closed else heading[[0, -1]]
    return (np.diff(heading, prepend=before, append=after) + np.pi) % (2 * np.pi) - np.pi


class Line:
    """No two vertices in a row are the same. A closed line ends on its first vertex."""

    def __init__(self, xy: Floats, chainage: Floats, closed: bool = False) -> None:
        self.xy = xy
        self.chainage = chainage
        self.closed = closed
        self.start, self.end = float(chainage[0]), float(chainage[-1])
        self.length = self.end - self.start
        steps = np.diff(xy, axis=0)
        self.segment_length: Floats = np.linalg.norm(steps, axis=1)
        self.direction: Floats = steps / self.segment_length[:, None]
        self.turn = turns(xy, closed)

    def position(self, chainage: ArrayLike) -> Floats:
        at = np.atleast_1d(np.asarray(chainage, dtype=float))
        return np.column_stack([np.interp(at, self.chainage, axis) for axis in self.xy.T])

    def between(self, start: float, end: float) -> Floats:
        first = np.searchsorted(self.chainage, start, side="right")
        inner = self.xy[first : np.searchsorted(self.chainage, end)]
        return np.concatenate([self.position(start), inner, self.position(end)])

    def stretches(self, start: float, end: float) -> list[tuple[float, float]]:
        """What lies on the line of a stretch. On a circle line it carries on over the join."""
        pieces = [(max(start, self.start), min(end, self.end))]
        if self.closed and start < self.start:
            pieces.append((max(start + self.length, self.start), self.end))
        if self.closed and end > self.end:
            pieces.append((self.start, min(end - self.length, self.end)))
        return [(round(a, 3), round(b, 3)) for a, b in pieces if a <= b]

    @cached_property
    def _index(self) -> tuple[cKDTree, np.ndarray]:
        numbered = np.column_stack([self.xy, np.arange(len(self.xy))])
        samples = densified(numbered, _INDEX_STEP)[:-1]
        return cKDTree(samples[:, :2]), samples[:, 2].astype(int)

    def rough_distance(self, xy: Floats) -> Floats:
        """The distance of each point from the line, too large by 25 m at most."""
        known = np.isfinite(xy).all(axis=1)
        distance = np.full(len(xy), np.inf)
        distance[known] = self._index[0].query(xy[known])[0]
        return distance

    def may_reach(self, xy: Floats, radius: Floats) -> np.ndarray:
        """False for the points that are surely further than `radius` from the line."""
        return self.rough_distance(xy) <= radius + _INDEX_STEP

    def segments_near(self, point: Floats, radius: float) -> np.ndarray:
        """In order, every segment that comes within `radius`, and perhaps a few more."""
        return self.pairs_near(point[None], radius)[1]

    def pairs_near(self, xy: Floats, radius: Floats | float) -> tuple[np.ndarray, np.ndarray]:
        """The same for many points: the index of each beside each of its segments."""
        tree, segment = self._index
        found = tree.query_ball_point(xy, radius + _INDEX_STEP)
        point = np.repeat(np.arange(len(xy)), list(map(len, found)))
        pairs = point * len(self.xy) + segment[list(chain.from_iterable(found))]
        return np.divmod(np.unique(pairs), len(self.xy))

    def local(self, segment: np.ndarray, xy: Floats) -> tuple[Floats, Floats]:
        """How far points lie along segments, and to the right of them."""
        dx, dy = (xy - self.xy[segment]).T
        ux, uy = self.direction[segment].T
        return dx * ux + dy * uy, dx * uy - dy * ux

    def chainage_on(self, segment: np.ndarray, along: Floats) -> Floats:
        share = np.clip(along / self.segment_length[segment], 0, 1)
        return self.chainage[segment] + share * (
            self.chainage[segment + 1] - self.chainage[segment]
        )

    def _project(self, segment: np.ndarray, point: Floats) -> tuple[Floats, Floats]:
        along, across = self.local(segment, point)
        beyond = along - np.clip(along, 0, self.segment_length[segment])
        return self.chainage_on(segment, along), np.copysign(np.hypot(beyond, across), across)

    def project(self, xy: Floats) -> tuple[Floats, Floats]:
        """The chainage and offset of many points near the line."""
        tree, owner = self._index
        samples = tree.query(xy, k=range(1, min(_NEAREST_SAMPLES, tree.n) + 1))[1]
        segment = np.maximum(np.c_[owner[samples], owner[samples] - 1], 0)
        found = self._project(segment.ravel(), np.repeat(xy, segment.shape[1], axis=0))
        chainage, offset = (values.reshape(segment.shape) for values in found)
        best = np.arange(len(xy)), np.abs(offset).argmin(axis=1)
        return chainage[best], offset[best]

    def nearest(self, point: Floats, around: tuple[float, float] | None = None) -> Approach:
        """The nearest approach of the whole line, or of the segments that touch a stretch."""
        if around is None:
            segment = self.segments_near(point, float(self.rough_distance(point[None])[0]))
        else:
            first, last = np.searchsorted(self.chainage[1:-1], around)
            segment = np.arange(first, last + 1)
        chainage, offset = self._project(segment, point)
        best = np.argmin(np.abs(offset))
        return Approach(round(float(chainage[best]), 3), float(offset[best]))

    def approaches(self, point: Floats, radius: float) -> list[Approach]:
        """Each time that the line passes within `radius` of a point, the nearest first."""
        segment = self.segments_near(point, radius + _SAME_PASS)
        if not segment.size:
            return []
        chainage, offset = self._project(segment, point)
        distance = np.abs(offset)
        dips = np.r_[True, (distance[1:] <= distance[:-1]) | (np.diff(segment) > 1)]
        dips &= np.r_[(distance[:-1] <= distance[1:]) | (np.diff(segment) > 1), True]
        found: list[Approach] = []
        for index in sorted(np.flatnonzero(dips & (distance <= radius)), key=lambda i: distance[i]):
            here = Approach(round(float(chainage[index]), 3), float(offset[index]))
            if all(self._leaves(point, other, here) for other in found):
                found.append(here)
        return found

    def _leaves(self, point: Floats, nearer: Approach, further: Approach) -> bool:
        """Whether the line draws away from a point between two approaches."""
        start, end = sorted((nearer.chainage, further.chainage))
        ways = [self.between(start, end)]
        if self.closed:
            ways.append(np.r_[self.between(end, self.end), self.between(self.start, start)])
        furthest = min(np.linalg.norm(way - point, axis=1).max() for way in ways)
        return bool(furthest > further.distance + _SAME_PASS)
