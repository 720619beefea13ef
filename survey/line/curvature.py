"""Horizontal curves estimated from the vertices of the line."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...optimizer.site import HorizontalCurve
from ...units import Floats
from ..notes import Notes
from ..plane.centre_line import Line

_CELL = 10.0
_WINDOW_CELLS = 5  # wobbles of digitising that are shorter than this cancel out
_STRAIGHT = 6000.0  # a larger radius limits no speed, and resists by less than 0.1 N/kN
_SPREAD = 3.0  # a corner spreads along a long side by at most this many times its short side
_NO_CORNER = 1e-5  # radians
_SAME_CURVE = 1.2  # cells whose curvatures are within this ratio belong to one curve


def estimate_curves(line: Line, least_radius: float, notes: Notes) -> tuple[HorizontalCurve, ...]:
    """Each corner is rounded over half of each side, so a coarse line gets wide curves."""
    edges = np.linspace(line.start, line.end, max(round(line.length / _CELL), 1) + 1)
    half = _WINDOW_CELLS * _CELL / 2
    middle = (edges[:-1] + edges[1:]) / 2
    knots, heading = _heading(line)
    turned = np.interp(middle + half, knots, heading) - np.interp(middle - half, knots, heading)
    curvature = turned / (2 * half)
    curves = [
        HorizontalCurve(float(edges[a]), float(edges[b]), float(1 / abs(curvature[a:b].mean())))
        for a, b in _runs(curvature)
    ]
    if not curves:
        return ()
    tightest = min(curves, key=lambda curve: curve.radius)
    where = {"radius": tightest.radius, "chainage": (tightest.start + tightest.end) / 2}
    if tightest.radius < least_radius:
        text = tr(
            "Horizontal curves were estimated from the line. Corners as tight as {radius:,.0f} m "
            "(at chainage {chainage:,.0f} m) were given a radius of {limit:g} m. CURVES takes "
            "the true ones."
        )
    else:
        text = tr(
            "Horizontal curves were estimated from the line. The tightest has a radius of "
            "{radius:,.0f} m, at chainage {chainage:,.0f} m. CURVES takes the true ones."
        )
    notes.warn("estimated-curves", text, limit=least_radius, **where)
    return tuple(HorizontalCurve(c.start, c.end, max(c.radius, least_radius)) for c in curves)


def _heading(line: Line) -> tuple[Floats, Floats]:
    """The angle turned so far, at the chainages between which it is linear."""
    corners = np.flatnonzero(np.abs(line.turn[:-1]) > _NO_CORNER)
    at, turn = line.chainage[corners], line.turn[corners]
    if not corners.size:
        return np.array([line.start, line.end]), np.zeros(2)
    laps = (-1, 0, 1) if line.closed else (0,)
    at = np.concatenate([at + lap * line.length for lap in laps])
    turn = np.tile(turn, len(laps))
    ends = (at[0] - _CELL, at[-1] + _CELL) if line.closed else (line.start, line.end)
    sides = np.diff(at, prepend=ends[0], append=ends[1])
    longest = _SPREAD * np.minimum(sides[:-1], sides[1:])
    before, after = np.minimum(sides[:-1], longest) / 2, np.minimum(sides[1:], longest) / 2
    total = np.cumsum(turn)
    knots = np.maximum.accumulate(np.column_stack([at - before, at + after]).ravel())
    return knots, np.column_stack([total - turn, total]).ravel()


def _runs(curvature: Floats) -> Iterator[tuple[int, int]]:
    """Runs of cells that curve the same way by about as much."""
    start = None
    for index, value in enumerate([*curvature.tolist(), 0.0]):
        curved = abs(value) > 1 / _STRAIGHT
        if start is not None and not (
            curved and 1 / _SAME_CURVE < value / curvature[start] < _SAME_CURVE
        ):
            yield start, index
            start = None
        if start is None and curved:
            start = index
