"""Horizontal geometry as CAD programs hold it: lines, arcs and transitions on a grid, in metres."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import LineString

from ...optimizer.stationing import SAME_PLACE, Equation
from ...units import Floats
from .transitions import CLOTHOID, LAWS

# Chords this close to a curve lose 0.08 mm of length for each radian that it turns.
CHORD_OFFSET = 0.00025
# A vertex this close to the straight between its neighbours is no corner.
COLLINEAR = 0.0001

# So many clothoids follow a whole transition of any law within 0.01 mm.
_CLOTHOIDS = 32
# Exact to rounding for a full turn, which is the most that a segment may make.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


@dataclass(frozen=True)
class Segment:
    """Curvature changes along it by one of `LAWS`, and is positive to the left.

    `heading` is in radians, anticlockwise from east. Points are complex: easting + i northing.
    """

    x: float
    y: float
    heading: float
    length: float
    start_curvature: float = 0.0
    end_curvature: float = 0.0
    law: str = CLOTHOID

    @property
    def kind(self) -> str:
        if self.start_curvature != self.end_curvature:
            return self.law
        return "arc" if self.start_curvature else "line"

    @property
    def start(self) -> complex:
        return complex(self.x, self.y)

    @cached_property
    def end(self) -> complex:
        return complex(self.point(self.length))

    @property
    def turn(self) -> float:
        return (self.start_curvature + self.end_curvature) / 2 * self.length

    @property
    def chords(self) -> int:
        """How many chords keep within `CHORD_OFFSET` of it."""
        sharpest = max(abs(self.start_curvature), abs(self.end_curvature))
        return max(1, math.ceil(self.length * math.sqrt(sharpest / (8 * CHORD_OFFSET))))

    def curvature(self, distance: ArrayLike) -> Floats:
        share = LAWS[self.law].share(np.asarray(distance, dtype=float) / self.length)
        return self.start_curvature + (self.end_curvature - self.start_curvature) * share

    def direction(self, distance: ArrayLike) -> Floats:
        along = np.asarray(distance, dtype=float)
        change = (self.end_curvature - self.start_curvature) * self.length
        gained = change * LAWS[self.law].integral(along / self.length)
        return self.heading + along * self.start_curvature + gained

    def point(self, distance: ArrayLike) -> np.ndarray:
        half = np.asarray(distance, dtype=float) / 2
        steps = np.exp(1j * self.direction(half[..., None] * (_NODES + 1)))
        return self.start + half * (steps * _WEIGHTS).sum(axis=-1)

    def parts(self, first: float, last: float) -> list[Segment]:
        """A stretch of it. No format holds part of another law, so that becomes short clothoids."""
        if last - first > self.length - 1e-9:
            return [self]
        count = 1 if self.law == CLOTHOID else math.ceil(_CLOTHOIDS * (last - first) / self.length)
        cuts = np.linspace(first, last, count + 1).tolist()
        return [self._clothoid(*span) for span in pairwise(cuts)]

    def _clothoid(self, first: float, last: float) -> Segment:
        start, curvatures = complex(self.point(first)), self.curvature([first, last]).tolist()
        return Segment(
            start.real, start.imag, float(self.direction(first)), last - first, *curvatures
        )


@dataclass(frozen=True)
class Plan:
    """Chainage is continuous: `start` plus the distance along the segments."""

    segments: tuple[Segment, ...]
    start: float = 0.0
    equations: tuple[Equation, ...] = ()

    @classmethod
    def of_chords(cls, points: np.ndarray, start: float) -> Plan:
        """Straight segments through the points."""
        line = LineString(np.column_stack([points.real, points.imag]))
        corners = np.asarray(line.simplify(COLLINEAR, preserve_topology=False).coords) @ [1, 1j]
        segments = (
            Segment(float(at.real), float(at.imag), float(np.angle(step)), float(abs(step)))
            for at, step in zip(corners[:-1], np.diff(corners), strict=True)
            if step
        )
        return cls(tuple(segments), start)

    @cached_property
    def joints(self) -> Floats:
        """The chainage at which each segment starts, and that of the end."""
        return self.start + np.cumsum([0.0, *(segment.length for segment in self.segments)])

    @property
    def end(self) -> float:
        return float(self.joints[-1])

    @property
    def is_curved(self) -> bool:
        return any(segment.kind != "line" for segment in self.segments)

    def between(self, start: float, end: float) -> Plan:
        """A stretch of this plan, with the same chainages and stations."""
        spans = np.clip([start - self.joints[:-1], end - self.joints[:-1]], 0, np.diff(self.joints))
        segments = tuple(
            part
            for segment, (first, last) in zip(self.segments, spans.T.tolist(), strict=True)
            if last - first > 1e-6
            for part in segment.parts(first, last)
        )
        passed = [e for e in self.equations if e.chainage < start + SAME_PLACE]
        carried = [Equation(start, e.station(start), e.increasing) for e in passed[-1:]]
        inside = [e for e in self.equations[len(passed) :] if e.chainage <= end]
        return Plan(segments, start, (*carried, *inside))

    def locate(self, chainage: Floats) -> tuple[np.ndarray, Floats]:
        """The point and the heading at each of some rising chainages."""
        cuts = np.searchsorted(chainage, self.joints[1:-1])
        points, headings = [], []
        parts = zip(self.segments, self.joints[:-1], np.split(chainage, cuts), strict=True)
        for segment, start, inside in parts:
            points.append(segment.point(inside - start))
            headings.append(segment.direction(inside - start))
        return np.concatenate(points), np.concatenate(headings)

    def vertices(self) -> tuple[Floats, np.ndarray]:
        """The chainages and points of a polyline that has a vertex at every joint."""
        pieces = [
            start + np.linspace(0, segment.length, segment.chords, endpoint=False)
            for segment, start in zip(self.segments, self.joints[:-1], strict=True)
        ]
        chainage = np.concatenate([*pieces, [self.end]])
        return chainage, self.locate(chainage)[0]


def distance_along(points: np.ndarray) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.abs(np.diff(points)))])
