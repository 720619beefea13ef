"""The layers that an imported alignment becomes."""

import math

import numpy as np
from shapely.geometry import LineString, Point

from ..formats.cad.plan import Plan
from ..formats.cad.plan_field import PLAN_FIELD, plan_to_json
from ..geodata import Column, Route, Table
from ..i18n import tr
from ..optimizer.profile import Profile
from ..optimizer.stationing import station_back
from ..results.columns import VPI_FIELDS, columns, rounded
from ..results.tables import vpi_table
from ..survey.line.alignment import END_FIELD, START_FIELD
from ..survey.line.intersections import plan_curves


def alignment_table(route: Route, plan: Plan, unit: float) -> Table:
    fields = (
        *columns("name"),
        Column(START_FIELD, float, tr("Start chainage (m)")),
        Column(END_FIELD, float, tr("End chainage (m)")),
        Column(PLAN_FIELD, str, tr("Exact geometry (JSON)")),
    )
    row = (route.name, plan.start, plan.end, plan_to_json(plan, unit))
    return Table(fields, [row], "LineString", [_line(route, plan.start, plan.end)], route.crs)


def curve_table(route: Route, plan: Plan) -> Table:
    fields = (
        *columns("from", "to", "radius"),
        Column("kind", str, tr("Kind")),
        Column("turn", str, tr("Turns to")),
        Column("start_radius", float, tr("Radius at the start (m)")),
        Column("end_radius", float, tr("Radius at the end (m)")),
    )
    rows, geometries = [], []
    for segment, curve in plan_curves(plan):
        first, last = abs(segment.start_curvature), abs(segment.end_curvature)
        start, end = curve.start, curve.end
        hand = "left" if segment.turn > 0 else "right"
        span = (rounded(start, 6), rounded(end, 6))
        rows.append(
            (*span, rounded(curve.radius, 6), segment.kind, hand, _radius(first), _radius(last))
        )
        geometries.append(_line(route, start, end))
    return Table(fields, rows, "LineString", geometries, route.crs)


def profile_table(route: Route, profile: Profile | None) -> Table:
    if profile is None:
        return Table(columns(*VPI_FIELDS), [], "PointZ", [], route.crs)
    return vpi_table(profile, route)


def equation_table(route: Route, plan: Plan) -> Table:
    fields = (
        *columns("chainage"),
        Column("station_back", float, tr("Station back (m)")),
        Column("station_ahead", float, tr("Station ahead (m)")),
        Column("increment", str, tr("Stations ahead")),
    )
    rows = [
        (
            equation.chainage,
            station_back(index, plan.equations),
            equation.ahead,
            "increasing" if equation.increasing else "decreasing",
        )
        for index, equation in enumerate(plan.equations)
    ]
    points = [Point(*map(float, route.position(e.chainage))).wkb for e in plan.equations]
    return Table(fields, rows, "Point", points, route.crs)


def _radius(curvature: float) -> float | None:
    return rounded(1 / curvature if curvature else math.nan, 6)


def _line(route: Route, start: float, end: float) -> bytes:
    first, last = np.searchsorted(route.chainage, [start, end])
    return LineString(np.column_stack([route.x, route.y])[first : last + 1]).wkb
