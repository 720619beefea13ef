"""Boreholes and strata from AGS 3 and AGS 4 files, under the headings of AGS 4."""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from shapely.geometry import Point

from ..errors import InputError
from ..geodata import Feature, MemoryLayer
from ..i18n import tr
from .text import read_text

_GROUPS = ("LOCA", "HOLE", "GEOL", "HORN", "ABBR")
_METRES = {"": 1.0, "m": 1.0, "mm": 0.001, "cm": 0.01, "ft": 0.3048}
_GRIDS = {"OSGB": "EPSG:27700", "OSGB36": "EPSG:27700", "ITM": "EPSG:2157"}
_CODES = ("GEOL_GEOL", "GEOL_LEG", "GEOL_GEO2", "GEOL_FORM")

# HOLE_PATH is not an AGS heading: "depth dip azimuth" for each length of a hole that bends.
HOLE_FIELDS = (
    *("LOCA_ID", "LOCA_TYPE", "LOCA_NATE", "LOCA_NATN", "LOCA_GL", "LOCA_FDEP"),
    *("HORN_INCL", "HORN_ORNT", "HOLE_PATH"),
)
# Nor is LEGEND: what the file's abbreviations say that the stratum's codes mean.
STRATUM_FIELDS = ("LOCA_ID", "GEOL_TOP", "GEOL_BASE", *_CODES, "GEOL_DESC", "LEGEND")


@dataclass(frozen=True)
class AgsFile:
    """Lengths are in metres. A feature's id is its line in the file."""

    holes: MemoryLayer
    strata: MemoryLayer


@dataclass
class _Group:
    file: str
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[tuple[int, dict[str, str]]] = field(default_factory=list)

    def number(self, line: int, row: dict[str, str], heading: str) -> float | None:
        text = row.get(heading, "").strip()
        if text.lower() in ("", "null", "-"):
            return None
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            message = tr("{file}, line {line}: {heading} is “{value}”, which is not a number.")
            raise InputError(message.format(file=self.file, line=line, heading=heading, value=text))
        return value

    def length(self, line: int, row: dict[str, str], heading: str) -> float | None:
        value = self.number(line, row, heading)
        if value is None:
            return None
        unit = dict(zip(self.headings, self.units, strict=False)).get(heading, "").strip().lower()
        unit = "m" if unit.replace(" ", "") in ("mod", "maod", "mpd", "mbgl", "mahd") else unit
        if unit not in _METRES:
            message = tr("{file}: the unit “{unit}” of {heading} is not m, cm, mm or ft.")
            raise InputError(message.format(file=self.file, unit=unit, heading=heading))
        return value * _METRES[unit]


def read_ags(path: str | Path) -> AgsFile:
    name = Path(path).name
    groups = _groups(name, read_text(path))
    if not groups["LOCA"].rows:
        message = tr("{file} has no holes: an AGS file lists them in a LOCA or HOLE group.")
        raise InputError(message.format(file=name))
    grids = {row.get("LOCA_GREF", "").strip().upper() for _, row in groups["LOCA"].rows}
    crs = _GRIDS.get(grids.pop()) if len(grids) == 1 else None
    return AgsFile(
        MemoryLayer(name, crs, HOLE_FIELDS, list(_holes(groups["LOCA"], groups["HORN"]))),
        MemoryLayer(name, None, STRATUM_FIELDS, list(_strata(groups["GEOL"], groups["ABBR"]))),
    )


def ags_layer(path: str | Path) -> MemoryLayer:
    """One point for each stratum, with its hole's fields. A hole without strata has one too."""
    ags = read_ags(path)
    fields = tuple(dict.fromkeys(HOLE_FIELDS + STRATUM_FIELDS))
    blank = dict.fromkeys(fields)
    holes = {_hole_key(hole.attributes): hole for hole in ags.holes.rows}
    rows, logged = [], set()
    for stratum in ags.strata.rows:
        hole = holes.get(_hole_key(stratum.attributes), Feature(0, None, {}))
        rows.append(
            Feature(stratum.id, hole.geometry, blank | hole.attributes | stratum.attributes)
        )
        logged.add(hole.id)
    rows += [
        Feature(hole.id, hole.geometry, blank | hole.attributes)
        for hole in ags.holes.rows
        if hole.id not in logged
    ]
    return MemoryLayer(ags.holes.name, ags.holes.crs, fields, rows)


def _hole_key(row: dict[str, Any]) -> str:
    return (row.get("LOCA_ID") or "").strip().casefold()


def _heading(cell: str) -> str:
    name = cell.strip().lstrip("*?").upper()
    if name in ("HOLE_INCL", "HOLE_ORNT"):
        return name.replace("HOLE", "HORN")
    return name.replace("HOLE_", "LOCA_")


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each line's cells. A quoted value may run on over lines that do not begin with a quote."""
    lines = text.split("\n")
    index = 0
    while index < len(lines):
        start, record = index, lines[index].strip()
        index += 1
        while record.count('"') % 2 and index < len(lines) and not lines[index].startswith('"'):
            record += " " + lines[index].strip()
            index += 1
        # In AGS 3 a comma at the end carries a long row of units over to the next line.
        while record.startswith('"<UNITS>') and record.endswith(",") and index < len(lines):
            record += lines[index].strip()
            index += 1
        try:
            cells = next(csv.reader([record], skipinitialspace=True), [])
        except csv.Error:
            cells = [record]
        if any(cells):
            yield start + 1, cells


def _groups(file: str, text: str) -> dict[str, _Group]:
    groups = {name: _Group(file) for name in _GROUPS}
    groups["HOLE"] = groups["LOCA"]
    group, version = None, 0
    for line, cells in _records(text):
        tag = cells[0].strip().upper()
        if tag.startswith("**") or (tag == "GROUP" and version != 3 and len(cells) > 1):
            version = 4 if tag == "GROUP" else 3
            group = groups.get((cells[1] if version == 4 else tag).strip().lstrip("*?").upper())
            if group is not None:
                group.headings = []
        elif group is None or (version == 4 and tag == "TYPE"):
            continue
        elif version == 4 and tag == "HEADING":
            group.headings = [_heading(cell) for cell in cells[1:] if cell]
        elif version == 3 and tag.startswith("*"):
            group.headings += [_heading(cell) for cell in cells if cell]
        elif tag == ("UNIT" if version == 4 else "<UNITS>"):
            group.units = cells[1:] if version == 4 else ["", *cells[1:]]
            if any(group.units[len(group.headings) :]):
                raise _miscount(group, line, group.units)
        elif version == 3 and tag == "<CONT>" and group.rows:
            for heading, more in zip(group.headings[1:], cells[1:], strict=False):
                group.rows[-1][1][heading] += more
        else:
            _add_row(group, line, cells[1:] if version == 4 and tag == "DATA" else cells)
    return groups


def _miscount(group: _Group, line: int, cells: list[str]) -> InputError:
    message = tr("{file}, line {line}: there are {count} values for {expected} headings.")
    size = len(group.headings)
    return InputError(message.format(file=group.file, line=line, count=len(cells), expected=size))


def _add_row(group: _Group, line: int, cells: list[str]) -> None:
    if len(cells) < len(group.headings) or any(cells[len(group.headings) :]):
        raise _miscount(group, line, cells)
    group.rows.append((line, dict(zip(group.headings, cells, strict=False))))


def _holes(holes: _Group, bends: _Group) -> Iterator[Feature]:
    legs: dict[str, list[tuple[float, float, float | None]]] = {}
    for line, row in bends.rows:
        if (dip := bends.number(line, row, "HORN_INCL")) is not None:
            leg = (bends.length(line, row, "HORN_TOP") or 0.0, dip)
            legs.setdefault(_hole_key(row), []).append((*leg, bends.number(line, row, "HORN_ORNT")))
    seen = set()
    for line, row in holes.rows:
        if _hole_key(row) in seen:
            message = tr("{file}, line {line}: the hole {name} is listed twice.")
            raise InputError(message.format(file=holes.file, line=line, name=row.get("LOCA_ID")))
        seen.add(_hole_key(row))
        # Coordinates stay in the unit of their grid.
        x, y = holes.number(line, row, "LOCA_NATE"), holes.number(line, row, "LOCA_NATN")
        if x is None and y is None:
            x, y = holes.number(line, row, "LOCA_LOCX"), holes.number(line, row, "LOCA_LOCY")
        level = holes.length(line, row, "LOCA_GL")
        dip, azimuth = holes.number(line, row, "HORN_INCL"), holes.number(line, row, "HORN_ORNT")
        path = sorted(legs.get(_hole_key(row), []), key=lambda leg: leg[0])
        if path:
            _, dip, azimuth = path[0]
        bent = "; ".join(" ".join(f"{v:g}" for v in leg if v is not None) for leg in path)
        values = (
            *(row.get("LOCA_ID", "").strip(), row.get("LOCA_TYPE") or None, x, y, level),
            *(holes.length(line, row, "LOCA_FDEP"), dip, azimuth, bent if len(path) > 1 else None),
        )
        point = None if x is None or y is None else Point(x, y)
        yield Feature(line, point, dict(zip(HOLE_FIELDS, values, strict=True)))


def _strata(strata: _Group, abbreviations: _Group) -> Iterator[Feature]:
    meanings = {
        (row.get("ABBR_HDNG"), row.get("ABBR_CODE")): row.get("ABBR_DESC")
        for _, row in abbreviations.rows
    }
    for line, row in strata.rows:
        codes = {heading: row.get(heading, "").strip() or None for heading in _CODES}
        values = (
            row.get("LOCA_ID", "").strip(),
            strata.length(line, row, "GEOL_TOP"),
            strata.length(line, row, "GEOL_BASE"),
            *codes.values(),
            row.get("GEOL_DESC", "").strip() or None,
            "; ".join(filter(None, map(meanings.get, codes.items()))) or None,
        )
        yield Feature(line, None, dict(zip(STRATUM_FIELDS, values, strict=True)))
