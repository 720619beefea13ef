"""The holes and the strata of an AGS file as layers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from shapely.geometry import Point

from ...errors import InputError
from ...geodata import Feature, MemoryLayer
from ...i18n import tr
from ..text import read_text_and_doubts
from .groups import Row, read_groups

_GRIDS = {"OSGB": "EPSG:27700", "OSGB36": "EPSG:27700", "ITM": "EPSG:2157"}
_DEGREES = {"OSGB36": "EPSG:4277", "ED50": "EPSG:4230"}  # any other is as good as WGS 84
_SHOWN = 8
_WGS84 = "EPSG:4326"
_CODES = ("GEOL_GEOL", "GEOL_LEG", "GEOL_GEO2", "GEOL_FORM")

# HOLE_PATH is not an AGS heading: "depth dip azimuth" for each length of a hole that bends.
HOLE_FIELDS = (
    *("LOCA_ID", "LOCA_TYPE", "LOCA_NATE", "LOCA_NATN", "LOCA_GL", "LOCA_FDEP"),
    *("HORN_INCL", "HORN_ORNT", "HOLE_PATH", "LOCA_LAT", "LOCA_LON"),
)
# Nor is LEGEND, which is what the file's abbreviations say that the stratum's codes mean, or
# DETAILS, which has the rows of DETL as "11.2–12 m: a band of peat | …", and then GEOL_REM.
STRATUM_FIELDS = ("LOCA_ID", "GEOL_TOP", "GEOL_BASE", *_CODES, "GEOL_DESC", "LEGEND", "DETAILS")

Place = tuple[float, float]


@dataclass(frozen=True)
class AgsFile:
    """Lengths are in metres. A feature's id is its line in the file."""

    holes: MemoryLayer
    strata: MemoryLayer


def read_ags(path: str | Path) -> AgsFile:
    name = Path(path).name
    text, doubts = read_text_and_doubts(path)
    groups = read_groups(name, text)
    if not groups["LOCA"]:
        message = tr("{file} has no holes: an AGS file lists them in a LOCA or HOLE group.")
        raise InputError(message.format(file=name))
    crs, places = _places(groups["LOCA"])
    holes = list(_holes(groups["LOCA"], groups["HORN"], crs, places))
    strata = list(_strata(groups["GEOL"], groups["DETL"], groups["ABBR"]))
    return AgsFile(
        MemoryLayer(name, crs, HOLE_FIELDS, holes, (*doubts, *_odd_lengths(name, groups))),
        MemoryLayer(name, None, STRATUM_FIELDS, strata),
    )


def _odd_lengths(file: str, groups: dict[str, list[Row]]) -> Iterator[str]:
    place = tr("line {line}, {heading} ({value})")
    odd = [
        place.format(line=row.line, heading=heading, value=text[:40])
        for rows in groups.values()
        for row in rows
        for heading, text in row.odd.items()
    ]
    if odd:
        message = tr(
            "{file}: values that are no plain numbers were taken as the number in them, or else "
            "as unknown ({count}): {names}."
        )
        yield message.format(file=file, count=len(odd), names="; ".join(odd[:_SHOWN]))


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
    return MemoryLayer(ags.holes.name, ags.holes.crs, fields, rows, ags.holes.remarks)


def _hole_key(row: dict[str, Any]) -> str:
    return (row.get("LOCA_ID") or "").strip().casefold()


def _pairs(holes: list[Row], first: str, second: str) -> dict[Row, Place]:
    """Coordinates stay in the unit of their grid. 0, 0 is how programs write none."""
    read = Row.degrees if first == "LOCA_LON" else Row.number
    pairs = ((row, read(row, first), read(row, second)) for row in holes)
    return {row: (x, y) for row, x, y in pairs if x is not None and y is not None and (x or y)}


def _places(holes: list[Row]) -> tuple[str | None, dict[Row, Place]]:
    """A layer has one CRS, so a hole that is only on another grid has no place in it."""
    if national := _pairs(holes, "LOCA_NATE", "LOCA_NATN"):
        grids = {row: row.text("LOCA_GREF").upper() for row in national}
        known = Counter(_GRIDS[grid] for grid in grids.values() if grid in _GRIDS)
        crs = known.most_common(1)[0][0] if known else None
        return crs, {
            r: national[r] for r, grid in grids.items() if not grid or _GRIDS.get(grid) == crs
        }
    if degrees := _pairs(holes, "LOCA_LON", "LOCA_LAT"):
        return _DEGREES.get(next(iter(degrees)).text("LOCA_LLZ").upper(), _WGS84), degrees
    return None, _pairs(holes, "LOCA_LOCX", "LOCA_LOCY")


def _holes(
    holes: list[Row], bends: list[Row], crs: str | None, places: dict[Row, Place]
) -> Iterator[Feature]:
    legs: dict[str, list[tuple[float, float, float | None]]] = {}
    for row in bends:
        if (dip := row.number("HORN_INCL")) is not None:
            leg = (row.length("HORN_TOP") or 0.0, dip, row.number("HORN_ORNT"))
            legs.setdefault(row.hole, []).append(leg)
    in_degrees = crs in (_WGS84, *_DEGREES.values())
    degrees = _pairs(
        [row for row in holes if in_degrees or row not in places], "LOCA_LON", "LOCA_LAT"
    )
    seen = set()
    for row in holes:
        if row.hole in seen:
            message = tr("{file}, line {line}: the hole {name} is listed twice.")
            raise InputError(message.format(file=row.file, line=row.line, name=row.text("LOCA_ID")))
        seen.add(row.hole)
        dip, azimuth = row.number("HORN_INCL"), row.number("HORN_ORNT")
        path = sorted(legs.get(row.hole, []), key=lambda leg: leg[0])
        if path:
            _, dip, azimuth = path[0]
        bent = "; ".join(" ".join(f"{v:g}" for v in leg if v is not None) for leg in path)
        place = places.get(row)
        values = (
            *(row.text("LOCA_ID"), row.text("LOCA_TYPE") or None),
            *(place if place and not in_degrees else (None, None)),
            *(row.length("LOCA_GL"), row.length("LOCA_FDEP"), dip, azimuth),
            *(bent if len(path) > 1 else None, *degrees.get(row, (None, None))[::-1]),
        )
        yield Feature(
            row.line, Point(place) if place else None, dict(zip(HOLE_FIELDS, values, strict=True))
        )


def _details(strata: list[Row], details: list[Row]) -> dict[Row, list[str]]:
    """Each detail goes with the last stratum that begins at or above it."""
    by_hole: dict[str, list[Row]] = {}
    for row in sorted(strata, key=lambda row: row.length("GEOL_TOP") or 0.0):
        by_hole.setdefault(row.hole, []).append(row)
    found: dict[Row, list[str]] = {}
    for row in details:
        text, own = row.text("DETL_DESC").replace("|", "/"), by_hole.get(row.hole)
        top, base = row.length("DETL_TOP"), row.length("DETL_BASE")
        top = base if top is None else top
        if text and own and top is not None:
            host = [own[0], *(s for s in own if (s.length("GEOL_TOP") or 0.0) <= top)][-1]
            # "Below 11 m, peaty" has no base, and holds for the rest of its stratum.
            base = max(top, (host.length("GEOL_BASE") or top) if base is None else base)
            found.setdefault(host, []).append(f"{top:g}–{base:g} m: {text}")
    return found


def _strata(strata: list[Row], details: list[Row], abbreviations: list[Row]) -> Iterator[Feature]:
    meanings = {
        (row.text("ABBR_HDNG"), row.text("ABBR_CODE")): row.text("ABBR_DESC")
        for row in abbreviations
    }
    within = _details(strata, details)
    for row in strata:
        codes = {heading: row.text(heading) for heading in _CODES}
        values = (
            *(row.text("LOCA_ID"), row.length("GEOL_TOP"), row.length("GEOL_BASE")),
            *(code or None for code in codes.values()),
            row.text("GEOL_DESC") or None,
            "; ".join(filter(None, map(meanings.get, codes.items()))) or None,
            " | ".join(filter(None, (*within.get(row, ()), row.text("GEOL_REM")))) or None,
        )
        yield Feature(row.line, None, dict(zip(STRATUM_FIELDS, values, strict=True)))
