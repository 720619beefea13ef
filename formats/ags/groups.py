"""The groups of an AGS 3 or AGS 4 file, as rows under the headings of AGS 4."""

import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...i18n import tr
from ..vocabulary import LENGTHS, unit_and_datum

# The headings that make a row the same row, where a wide group is given in several pieces.
_KEYS = {
    "LOCA": ("LOCA_ID",),
    "GEOL": ("LOCA_ID", "GEOL_TOP", "GEOL_BASE"),
    "DETL": (),
    "HORN": (),
    "ABBR": (),
}
_RECORD_START = re.compile(r'\s*"[^",]+"\s*(,|$)')
_ONE_NUMBER = re.compile(r"[<>~+ ]*(-?\d+(?:\.\d+|,\d\d?)?)[+*? ]*")
_ANGLE = re.compile(
    r"([-+NSEW]?)\s*(\d+(?:\.\d+)?)(?:[^\d.]+([\d.]+))?(?:[^\d.]+([\d.]+))?\W*([NSEW]?)"
)


@dataclass(eq=False)
class Row:
    file: str
    line: int
    cells: dict[str, str]
    units: dict[str, str]
    odd: dict[str, str] = field(default_factory=dict)  # lengths that are no plain numbers

    @property
    def hole(self) -> str:
        return self.text("LOCA_ID").casefold()

    def text(self, heading: str) -> str:
        return self.cells.get(heading, "").strip()

    def _is_empty(self, heading: str) -> bool:
        return self.text(heading).lower() in ("", "null", "-", "n/a")

    def _no_number(self, heading: str) -> InputError:
        message = tr("{file}, line {line}: {heading} is “{value}”, which is not a number.")
        place = {"file": self.file, "line": self.line}
        return InputError(message.format(heading=heading, value=self.text(heading), **place))

    def number(self, heading: str) -> float | None:
        if self._is_empty(heading):
            return None
        try:
            value = float(self.text(heading))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self._no_number(heading)
        return value

    def length(self, heading: str) -> float | None:
        """From 12.5, and also from >12.5 or 12,50. Anything else, such as N/A, is unknown."""
        written = self.units.get(heading, "").strip()
        try:
            value = self.number(heading)
        except InputError:
            self.odd[heading] = self.text(heading)
            match = _ONE_NUMBER.fullmatch(self.text(heading))
            value = float(match[1].replace(",", ".")) if match else None
        if value is None:
            return None
        unit, _ = unit_and_datum(written or "m") or ("?", "")
        if (unit or "m") not in LENGTHS:
            message = tr("{file}: the unit “{unit}” of {heading} is not m, cm, mm or ft.")
            raise InputError(message.format(file=self.file, unit=written, heading=heading))
        return value * LENGTHS[unit or "m"]

    def degrees(self, heading: str) -> float | None:
        """From 51.48, -0:07:30.5 or 51°28'52" N."""
        if self._is_empty(heading):
            return None
        match = _ANGLE.fullmatch(self.text(heading).upper())
        try:
            parts = [float(part or 0) for part in match.groups()[1:4]] if match else []
        except ValueError:
            parts = []
        if not match or not parts or max(parts[1:]) >= 60 or parts[0] > 180:
            raise self._no_number(heading)
        sign = -1 if {match[1], match[5]} & {"-", "S", "W"} else 1
        return sign * (parts[0] + parts[1] / 60 + parts[2] / 3600)


@dataclass
class _Piece:
    """One occurrence of a group."""

    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[tuple[int, dict[str, str]]] = field(default_factory=list)


def _heading(cell: str) -> str:
    name = cell.strip().lstrip("*?").upper()
    if name in ("HOLE_INCL", "HOLE_ORNT"):
        return name.replace("HOLE", "HORN")
    return name.replace("HOLE_", "LOCA_")


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each line's cells. A quoted value runs on over lines that do not begin as a row does."""
    lines = text.split("\n")
    index = 0
    while index < len(lines):
        start, record = index, lines[index].strip()
        index += 1
        quotes = record.count('"')
        while quotes % 2 and index < len(lines) and not _RECORD_START.match(lines[index]):
            record += " " + lines[index].strip()
            quotes += lines[index].count('"')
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


def read_groups(file: str, text: str) -> dict[str, list[Row]]:
    pieces: dict[str, list[_Piece]] = {name: [] for name in _KEYS}
    piece, version = None, 0
    for line, cells in _records(text):
        tag = cells[0].strip().upper()
        if tag.startswith("**") or (tag == "GROUP" and version != 3 and len(cells) > 1):
            version = 4 if tag == "GROUP" else 3
            name = (cells[1] if version == 4 else tag).strip().lstrip("*?").upper()
            piece = _Piece() if (name := name.replace("HOLE", "LOCA")) in pieces else None
            pieces.get(name, []).append(piece or _Piece())
        elif piece is None or (version == 4 and tag == "TYPE"):
            continue
        elif version == 4 and tag == "HEADING":
            piece.headings = [_heading(cell) for cell in cells[1:] if cell]
        elif version == 3 and tag.startswith("*"):
            piece.headings += [_heading(cell) for cell in cells if cell]
        elif tag == ("UNIT" if version == 4 else "<UNITS>"):
            piece.units = cells[1:] if version == 4 else ["", *cells[1:]]
            if any(piece.units[len(piece.headings) :]):
                raise _miscount(file, piece, line, piece.units)
        elif version == 3 and tag == "<CONT>" and piece.rows:
            row = piece.rows[-1][1]
            for heading, more in zip(piece.headings[1:], cells[1:], strict=False):
                row[heading] += "" if _same(more, row[heading]) else more
        else:
            values = cells[1:] if version == 4 and tag == "DATA" else cells
            if len(values) < len(piece.headings) or any(values[len(piece.headings) :]):
                raise _miscount(file, piece, line, values)
            piece.rows.append((line, dict(zip(piece.headings, values, strict=False))))
    return {name: _merged(file, own, _KEYS[name]) for name, own in pieces.items()}


def _same(first: str, second: str) -> bool:
    try:
        return float(first) == float(second)
    except ValueError:
        return first.strip().casefold() == second.strip().casefold()


def _merged(file: str, pieces: list[_Piece], keys: tuple[str, ...]) -> list[Row]:
    """A row of a later piece completes the earlier row with its key, unless they contradict."""
    rows: list[Row] = []
    for piece in pieces:
        earlier = {_key(row, keys): row for row in rows} if keys else {}
        units = dict(zip(piece.headings, piece.units, strict=False))
        for line, cells in piece.rows:
            row = Row(file, line, cells, units)
            twin = earlier.get(_key(row, keys))
            new = {heading: text for heading, text in cells.items() if text.strip()}
            if twin and all(
                _same(twin.text(heading) or text, text) for heading, text in new.items()
            ):
                twin.cells = twin.cells | new
                twin.units = twin.units | {
                    h: unit for h, unit in units.items() if h in new and unit
                }
            else:
                rows.append(row)
    return rows


def _key(row: Row, keys: tuple[str, ...]) -> tuple[object, ...]:
    return (row.hole, *(row.length(heading) for heading in keys[1:]))


def _miscount(file: str, piece: _Piece, line: int, cells: list[str]) -> InputError:
    message = tr("{file}, line {line}: there are {count} values for {expected} headings.")
    size = len(piece.headings)
    return InputError(message.format(file=file, line=line, count=len(cells), expected=size))
