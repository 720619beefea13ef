"""Straights, arcs and clothoids from their points of intersection."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...formats.cad.plan import Plan, Segment
from ...optimizer.site import HorizontalCurve
from ...units import Floats
from ..plane.centre_line import turns

NO_TURN = 1e-6  # radians
# Curves that were designed to touch overlap by this much once their figures are rounded.
ROUNDING = 0.05
_LEAST_SEGMENT = 1e-6


@dataclass(frozen=True)
class Bend:
    """The radius at a point of intersection, and the lengths of the clothoids on either side."""

    radius: float
    before: float = 0.0
    after: float = 0.0

    def arc_length(self, turn: float) -> float:
        return self.radius * abs(turn) - (self.before + self.after) / 2

    def segments(self, start: complex, heading: float, turn: float) -> list[Segment]:
        arc = self.arc_length(turn)
        # Where the clothoids meet, what rounding leaves over goes into the radius.
        sharpest = turn / (max(arc, 0.0) + (self.before + self.after) / 2)
        found = []
        for length, first, last in (
            (self.before, 0.0, sharpest),
            (arc, sharpest, sharpest),
            (self.after, sharpest, 0.0),
        ):
            if length > _LEAST_SEGMENT:
                found.append(Segment(start.real, start.imag, heading, length, first, last))
                start, heading = found[-1].end, heading + found[-1].turn
        return found

    def tangents(self, turn: float) -> tuple[float, float]:
        """How far before the point of intersection the curve starts, and how far after it ends."""
        end = self.segments(0j, 0.0, turn)[-1].end
        after = end.imag / math.sin(turn)
        return end.real - after * math.cos(turn), after


class Polygon:
    """Points of intersection, each with its bend or with none. The ends have none."""

    def __init__(self, xy: Floats, bends: Sequence[Bend | None]) -> None:
        self.points = xy @ np.array([1, 1j])
        self.turns = turns(xy, closed=False)
        self.bends = [
            bend if abs(turn) > NO_TURN else None
            for bend, turn in zip(bends, self.turns, strict=True)
        ]
        self.sides = np.abs(np.diff(self.points))
        self.tangents = np.array(
            [
                bend.tangents(turn) if bend else (0.0, 0.0)
                for bend, turn in zip(self.bends, self.turns.tolist(), strict=True)
            ]
        )

    @property
    def straights(self) -> Floats:
        """What the curves leave of each side. It is negative where they overlap."""
        return self.sides - self.tangents[:-1, 1] - self.tangents[1:, 0]

    def plan(self) -> tuple[Plan, Floats]:
        """The line, and the chainage of each point: that of its curve's start plus the tangent."""
        segments: list[Segment] = []
        here, reached, chainage = complex(self.points[0]), 0.0, [0.0]
        for index, heading in enumerate(np.angle(np.diff(self.points)).tolist(), 1):
            ahead = (self.points[index] - here) * np.exp(-1j * heading)
            straight = float(ahead.real - self.tangents[index, 0])
            new = []
            if straight > _LEAST_SEGMENT:
                new.append(Segment(here.real, here.imag, heading, straight))
                here = new[-1].end
            chainage.append(reached + max(straight, 0.0) + self.tangents[index, 0])
            if bend := self.bends[index]:
                new += bend.segments(here, heading, float(self.turns[index]))
                here = new[-1].end
            segments += new
            reached += sum(segment.length for segment in new)
        return Plan(tuple(segments)), np.array(chainage)


def plan_curves(plan: Plan) -> list[tuple[Segment, HorizontalCurve]]:
    """A transition's radius is that of its mean curvature, which gives its true resistance.

    The arc at its sharp end then sets the speed limit. With no arc there, it has its least radius.
    """
    curves = []
    for index, segment in enumerate(plan.segments):
        if segment.kind == "line":
            continue
        first, last = abs(segment.start_curvature), abs(segment.end_curvature)
        beside = index + (1 if last > first else -1)
        arc = plan.segments[beside] if 0 <= beside < len(plan.segments) else None
        held = arc and arc.kind == "arc" and abs(arc.start_curvature) > 0.99 * max(first, last)
        curvature = (first + last) / 2 if held else max(first, last)
        start, end = plan.joints[index : index + 2].tolist()
        curves.append((segment, HorizontalCurve(start, end, 1 / curvature)))
    return curves
