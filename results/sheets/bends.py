"""The horizontal curves with their hand, for the band of the plan."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...formats.cad.plan_field import plan_from_json
from ...geodata import Route
from ...optimizer.site import HorizontalCurve


class Bend(NamedTuple):
    """Curvature is positive to the left, and changes evenly along it."""

    start: float
    end: float
    start_curvature: float
    end_curvature: float


def bends(route: Route, curves: Sequence[HorizontalCurve]) -> list[Bend]:
    """The true arcs and clothoids where the route has them, and else the table of curves."""
    plan, _unit = plan_from_json(route.plan) or (None, 1.0)
    if plan and plan.is_curved:
        joints = np.interp(plan.joints, plan.joints[[0, -1]], route.chainage[[0, -1]]).tolist()
        return [
            Bend(start, end, segment.start_curvature, segment.end_curvature)
            for start, end, segment in zip(joints, joints[1:], plan.segments, strict=False)
            if segment.kind != "line"
        ]
    found = []
    for curve in curves:
        x, y = route.position(np.linspace(curve.start - 1, curve.end + 1, 50))
        steps = np.diff(x + 1j * y)
        headings = np.unwrap(np.angle(steps[steps != 0]))
        curvature = (1 if headings.size < 2 or headings[-1] > headings[0] else -1) / curve.radius
        found.append(Bend(curve.start, curve.end, curvature, curvature))
    return found
