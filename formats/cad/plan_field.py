"""The exact geometry of an imported line, kept in one of its fields so that it can be exported."""

import json
import math
from dataclasses import astuple
from typing import Any

import numpy as np

from ...optimizer.stationing import Equation
from .plan import Plan, Segment, distance_along
from .transitions import CLOTHOID, LAWS

PLAN_FIELD = "plan"
FORMAT_VERSION = 1
MAX_VERTICES = 2_000_000
# Far above the rounding of any GIS format, and below any edit that matters.
UNCHANGED = 0.001


def plan_to_json(plan: Plan, unit: float) -> str:
    """`unit` is the metres in one unit of the line's coordinates."""
    content = {
        "format_version": FORMAT_VERSION,
        "unit": unit,
        "start": plan.start,
        "segments": [_values(segment) for segment in plan.segments],
        "equations": [astuple(equation) for equation in plan.equations],
    }
    return json.dumps(content, separators=(",", ":"))


def plan_from_json(text: str) -> tuple[Plan, float] | None:
    """None if the text is damaged (a shapefile cuts it short) or of an unknown version."""
    try:
        content = json.loads(text)
        if content["format_version"] != FORMAT_VERSION:
            return None
        segments = tuple(_segment(values) for values in content["segments"])
        equations = tuple(
            Equation(_finite(chainage), _finite(ahead), bool(increasing))
            for chainage, ahead, increasing in content["equations"]
        )
        if min(s.length for s in segments) <= 0 or sum(s.chords for s in segments) > MAX_VERTICES:
            return None
        return Plan(segments, _finite(content["start"]), equations), _finite(content["unit"])
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        return None


def describes(plan: Plan, points: np.ndarray) -> bool:
    """Whether the polyline is still the one made from this plan, and runs the same way."""
    lines = [(distance_along(line), line) for line in (plan.vertices()[1], points)]
    at = np.concatenate([along for along, _ in lines])
    first, second = (np.interp(at, along, line) for along, line in lines)
    return bool(np.abs(first - second).max() <= UNCHANGED)


def _values(segment: Segment) -> tuple[Any, ...]:
    """Six numbers, and the law unless it is the clothoid's."""
    return astuple(segment)[: 6 if segment.law == CLOTHOID else 7]


def _segment(values: list[Any]) -> Segment:
    x, y, heading, length, first, last = map(_finite, values[:6])
    (law,) = values[6:] or [CLOTHOID]
    if law not in LAWS:
        raise ValueError(law)
    return Segment(x, y, heading, length, first, last, law)


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise ValueError(value)
    return float(value)
