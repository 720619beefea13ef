"""A solution as output layers, in the alignment's CRS with Z at rail level."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..geodata import Route, Table
from ..optimizer.findings import Finding, Severity
from ..optimizer.profile import Profile
from ..optimizer.site import Zone
from ..optimizer.solution import Solution, StationLevel, ZoneClearance
from ..units import PERMILLE
from .columns import columns, rounded, stationed, undusted
from .costs import annual_costs
from .decisions import Decision, crossing_decision, crossing_spare, zone_decision
from .readings import OUTPUT_READINGS, reading_table
from .study import Study, study_to_json
from .train_tables import speed_table
from .wkb import multipolygon, rail_lines, rail_points

OUTPUT_PROFILE = "OUTPUT_PROFILE"
OUTPUT_VPIS = "OUTPUT_VPIS"
OUTPUT_STATIONS = "OUTPUT_STATIONS"
OUTPUT_SHAFTS = "OUTPUT_SHAFTS"
OUTPUT_RESTRICTED = "OUTPUT_RESTRICTED"
OUTPUT_CROSSINGS = "OUTPUT_CROSSINGS"
OUTPUT_CHECKS = "OUTPUT_CHECKS"
OUTPUT_SPEED = "OUTPUT_SPEED"
OUTPUT_STUDY = "OUTPUT_STUDY"


def solution_tables(
    solution: Solution,
    route: Route,
    footprints: Sequence[BaseGeometry],
    overrides: str = "",
    study: Study | None = None,
) -> dict[str, Table]:
    """Every output layer, by its output id. `study` lends its recipe, readings and decisions."""
    profile = solution.profile
    tables = {
        OUTPUT_PROFILE: stretch_table(solution, route),
        OUTPUT_VPIS: vpi_table(profile, route),
        OUTPUT_STATIONS: station_table(solution, route),
        OUTPUT_SHAFTS: shaft_table(solution, route),
        OUTPUT_RESTRICTED: zone_table(
            solution.site.zones, footprints, route.crs, solution.clearances, profile
        ),
        OUTPUT_CROSSINGS: crossing_table(solution, route),
        OUTPUT_CHECKS: check_table(solution.findings, profile, route),
        OUTPUT_SPEED: speed_table(solution.journeys, profile, route),
        OUTPUT_STUDY: study_table(solution, route, footprints, overrides, study),
        OUTPUT_READINGS: reading_table(study.readings if study else ()),
    }
    return {key: stationed(table, solution.site.stationing) for key, table in tables.items()}


def _word(value: str | None) -> str | None:
    return None if value is None else str(value)


def stretch_table(solution: Solution, route: Route) -> Table:
    stretches = solution.stretches
    rows = [
        (
            *map(rounded, (s.start, s.end, s.end - s.start, s.gradient / PERMILLE)),
            *map(_word, (s.structure, s.method)),
        )
        for s in stretches
    ]
    lines = rail_lines(route, solution.profile, [(s.start, s.end) for s in stretches])
    names = ("from", "to", "length", "gradient_permille", "structure", "method")
    return Table(columns(*names), rows, "LineStringZM", lines, route.crs)


def vpi_table(profile: Profile, route: Route) -> Table:
    """Chainage, elevation and radius are not rounded, so that they read back as this profile."""
    gradients = [None, *(rounded(g / PERMILLE) for g in profile.gradient), None]
    rail = profile.level(profile.chainage)
    rows = [
        (
            undusted(profile.chainage[i]),
            undusted(profile.elevation[i]),
            gradients[i],
            gradients[i + 1],
            None if np.isnan(radius) else float(radius),
            None if np.isnan(radius) else rounded(profile.tangent[i]),
            rounded(rail[i]),
            None if np.isnan(radius) else rounded(profile.tangent[i] * abs(profile.change[i]) / 4),
            int(profile.locked[i]),
        )
        for i, radius in enumerate(profile.radius)
    ]
    names = ("chainage", "elevation", "gradient_in_permille", "gradient_out_permille")
    names_of_curve = ("radius", "tangent_length", "rail_level", "offset")
    points = rail_points(route, profile.chainage, rail)
    return Table(columns(*names, *names_of_curve, "locked"), rows, "PointZ", points, route.crs)


def station_table(solution: Solution, route: Route) -> Table:
    rows = [
        (
            *_levels(s.station.name, s.station.chainage, s.elevation, s.ground),
            rounded(s.gradient / PERMILLE),
            str(s.structure),
            rounded(s.cost, 2),
            _word(s.method),
            *_body(solution, s),
        )
        for s in solution.stations
    ]
    further = ("gradient_permille", "structure", "cost", "method", "body_from", "body_to")
    return _level_table(rows, further, solution, route)


def _body(solution: Solution, station: StationLevel) -> tuple[float | None, float | None]:
    """Over the join of a circle line, it starts at a greater chainage than it ends."""
    parts = [part for part in solution.methods if part.station == station.station]
    return (rounded(parts[-1].start), rounded(parts[0].end)) if parts else (None, None)


def shaft_table(solution: Solution, route: Route) -> Table:
    rows = [
        (
            *_levels(s.shaft.name, s.shaft.chainage, s.elevation, s.ground),
            rounded(solution.design.shafts.area if s.shaft.area is None else s.shaft.area),
            rounded(s.cost, 2),
        )
        for s in solution.shafts
    ]
    return _level_table(rows, ("area", "cost"), solution, route)


def _levels(name: str, chainage: float, elevation: float, ground: float) -> tuple[Any, ...]:
    return (name, *map(rounded, (chainage, elevation, ground, ground - elevation)))


def _level_table(
    rows: list[tuple[Any, ...]], further: tuple[str, ...], solution: Solution, route: Route
) -> Table:
    names = ("name", "chainage", "elevation", "ground", "depth", *further)
    chainage, level = (np.array([row[i] for row in rows], dtype=float) for i in (1, 2))
    fields = columns(*names, currency=solution.design.economics.currency)
    return Table(fields, rows, "PointZ", rail_points(route, chainage, level), route.crs)


def zone_table(
    zones: Sequence[Zone],
    footprints: Sequence[BaseGeometry],
    crs: str | None,
    clearances: Sequence[ZoneClearance] | None = None,
    profile: Profile | None = None,
) -> Table:
    """Zones as RESTRICTED reads them. With a profile, each lies at the level of the rail."""
    names = ["name", "source", "from", "to", "bottom", "top", "margin", "price_per_m"]
    rows: list[tuple[Any, ...]] = [
        (
            zone.name,
            zone.source,
            *map(float, (zone.start, zone.end, zone.bottom, zone.top)),
            *(None if value is None else float(value) for value in (zone.margin, zone.price_per_m)),
        )
        for zone in zones
    ]
    if clearances is not None:
        names += ["clearance", "required", "spare", "tightest_at", "passes"]
        rows = [
            (*row, *map(rounded, (c.clearance, c.margin, c.spare, c.chainage)), c.passes)
            for row, c in zip(rows, clearances, strict=True)
        ]
    names += ["dig", "diversion_cost", "size", "group", "basis", "certainty"]
    digs = [c.dig or c.zone.dig for c in clearances] if clearances else [z.dig for z in zones]
    rows = [
        (
            *(*row, _word(dig), rounded(zone.diversion_cost, 2), rounded(zone.size)),
            *(zone.group or None, zone.basis or None, zone.certainty),
        )
        for row, zone, dig in zip(rows, zones, digs, strict=True)
    ]
    if clearances is not None:
        names += ["dug", "decision"]
        rows = [
            (*row, int(c.dug), str(zone_decision(c)))
            for row, c in zip(rows, clearances, strict=True)
        ]
    levels = [None] * len(zones)
    if profile is not None:
        levels = profile.level([(zone.start + zone.end) / 2 for zone in zones]).tolist()
    shapes = [multipolygon(*pair) for pair in zip(footprints, levels, strict=True)]
    kind = "MultiPolygon" if profile is None else "MultiPolygonZ"
    return Table(columns(*names), rows, kind, shapes, crs)


def crossing_table(solution: Solution, route: Route) -> Table:
    rows = [
        (
            p.crossing.name,
            str(p.crossing.kind),
            *map(rounded, (p.crossing.start, p.crossing.end, p.level, p.bottom)),
            p.passes,
            _word(p.method),
            *map(rounded, (p.clearance, p.required, crossing_spare(p), p.chainage)),
            str(crossing_decision(p)),
            rounded(p.cost, 2),
        )
        for p in solution.crossings
    ]
    names = ("name", "kind", "from", "to", "level", "bottom", "passes", "method", "clearance")
    further = ("required", "spare", "tightest_at", "decision", "cost")
    fields = columns(*names, *further, currency=solution.design.economics.currency)
    at = np.array([(p.crossing.start + p.crossing.end) / 2 for p in solution.crossings])
    points = rail_points(route, at, solution.profile.level(at))
    return Table(fields, rows, "PointZ", points, route.crs)


def diversion_table(solution: Solution) -> Table:
    """What is moved out of the way: a row for each name, with the sum that the bill has for it."""
    moved = [(c.zone, c.zone.source, Decision.DIVERTED) for c in solution.clearances if c.diverted]
    removed = [
        (p.crossing, p.crossing.kind, Decision.REMOVED) for p in solution.crossings if p.removed
    ]
    parts: dict[str, list[Any]] = {}
    entry: Any
    for entry in (*moved, *removed):
        parts.setdefault(entry[0].name, []).append(entry)
    bill = [line for line in solution.quantities if line.account == "zones"]
    rows = [
        (
            name,
            str(found[0][1]),
            rounded(min(thing.start for thing, *_ in found)),
            rounded(max(thing.end for thing, *_ in found)),
            str(found[0][2]),
            rounded(sum(line.cost for line in bill if line.name == name), 2),
        )
        for name, found in parts.items()
    ]
    names = ("name", "kind", "from", "to", "decision", "cost")
    return Table(columns(*names, currency=solution.design.economics.currency), rows)


def check_table(findings: Sequence[Finding], profile: Profile, route: Route) -> Table:
    """Broken rules first. A finding that has no place has no geometry."""
    ordered = sorted(findings, key=lambda finding: list(Severity).index(finding.severity))
    rows = [
        (f.rule, str(f.severity), *map(rounded, (f.chainage, f.value, f.limit)), f.unit, f.message)
        for f in ordered
    ]
    at = np.clip([f.chainage or 0.0 for f in ordered], profile.chainage[0], profile.chainage[-1])
    points = rail_points(route, at, profile.level(at))
    placed = [None if f.chainage is None else p for f, p in zip(ordered, points, strict=True)]
    names = ("rule", "severity", "chainage", "value", "limit", "unit", "message")
    return Table(columns(*names), rows, "PointZ", placed, route.crs)


def study_table(
    solution: Solution,
    route: Route,
    footprints: Sequence[BaseGeometry],
    overrides: str = "",
    study: Study | None = None,
) -> Table:
    """One row, so that the merged studies of a batch are a table of costs."""
    saved = study.with_solution(solution) if study else Study.of(solution, route, footprints)
    costs = annual_costs(solution)
    row = (
        route.name,
        solution.objective and str(solution.objective),
        overrides,
        *(rounded(cost, 2) for cost in costs.values()),
        len(solution.violations),
        study_to_json(saved),
    )
    names = ("name", "objective", "overrides", *costs, "violations", "study")
    fields = columns(*names, currency=solution.design.economics.currency)
    line = rail_lines(route, solution.profile, [(solution.site.start, solution.site.end)])
    return Table(fields, [row], "LineStringZM", line, route.crs)
