"""The setting-out table: place, level and gradient at round stations and at every key point."""

from collections import defaultdict

import numpy as np

from ..optimizer.stationing import station_at
from ..units import PERMILLE
from .cad.exported_line import ExportedLine, one_line
from .cad.transitions import LAWS
from .tables.spreadsheet import csv_bytes

# The customary initials: tangent, spiral, curve.
_INITIALS = {"line": "T", "arc": "C"} | dict.fromkeys(LAWS, "S")


def setting_out_bytes(line: ExportedLine, interval: float) -> bytes:
    columns = setting_out_columns(line, interval)
    return csv_bytes(list(columns), zip(*columns.values(), strict=True))


def setting_out_columns(line: ExportedLine, interval: float) -> dict[str, list]:
    """Coordinates are in the grid's unit, and all else in metres."""
    points = _key_points(line)
    for chainage in line.round_stations(interval).tolist():
        points.setdefault(round(chainage, 3), [])
    names = {round(station.chainage, 3): one_line(station.name) for station in line.stations}
    order = sorted(points)
    at = np.clip(order, line.start, line.end)
    place, heading = line.plan.locate(line.to_plan(at))
    rail = line.profile.level(at)
    columns: dict[str, list] = {
        "chainage": _rounded(np.array(order), 3),
        "station": _rounded(np.array([station_at(c, line.plan.equations) for c in order]), 3),
        "point": [" ".join(points[chainage]) for chainage in order],
        "name": [names.get(chainage, "") for chainage in order],
        "easting": _rounded(place.real / line.unit, 4),
        "northing": _rounded(place.imag / line.unit, 4),
        "bearing_deg": _rounded((90 - np.degrees(heading)).round(6) % 360, 6),
        "elevation": _rounded(rail, 4),
        "gradient_permille": _rounded(line.profile.gradient_at(at) / PERMILLE, 3),
    }
    if line.stationing:
        columns["stationing"] = [line.stationing.text(chainage) for chainage in order]
    if line.ground:
        columns["ground"] = _rounded(line.ground.at(at), 3)
        columns["depth"] = _rounded(line.ground.at(at) - rail, 3)
    columns["crs"] = [one_line(line.grid.name) if line.grid else ""] * len(order)
    return columns


def _key_points(line: ExportedLine) -> dict[float, list[str]]:
    profile, plan = line.profile, line.plan
    marks = [(line.start, "START"), (line.end, "END")]
    marks += [(station.chainage, "STATION") for station in line.stations]
    marks += [(equation.chainage, "EQUATION") for equation in plan.equations]
    for chainage, tangent in zip(profile.chainage[1:-1], profile.tangent[1:-1], strict=True):
        marks.append((chainage, "VPI"))
        if tangent:
            marks += [(chainage - tangent, "BVC"), (chainage + tangent, "EVC")]
    joints = np.interp(plan.joints[1:-1], line.plan_chainage, line.chainage)
    for chainage, before, after in zip(joints, plan.segments, plan.segments[1:], strict=False):
        if (initials := _INITIALS[before.kind] + _INITIALS[after.kind]) != "TT":
            marks.append((chainage, initials))
    points = defaultdict(list)
    for chainage, mark in marks:
        points[round(float(np.clip(chainage, line.start, line.end)), 3)].append(mark)
    return points


def _rounded(values: np.ndarray, decimals: int) -> list[float]:
    return (values.round(decimals) + 0.0).tolist()
