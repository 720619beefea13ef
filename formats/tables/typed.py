"""Tables that people type: CSV, TSV, TXT and XLSX.

Cells of text files stay text. What they mean as numbers is decided where a field is used.
"""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...geodata import Feature, MemoryLayer
from ...i18n import tr
from ..text import read_text
from .xlsx import Row, read_sheets

_SPREADSHEETS = (".xlsx", ".xlsm")
_DELIMITERS = ("\t", ";", "|", ",", "，")  # on a tie the first wins: commas may be decimal
_TOTALS = ("total", "totals", "合计", "总计")
_SAMPLE_ROWS = 200
_NUMBER = re.compile(r"([A-Za-z]{0,3}\d+\+|[-+−])?[\d.,'\s]*\d([eE][-+]?\d+)?")
_UNITS = r"(m|ft)? ?(bgl|a?od)|mm?|cm|km|ft|in|m2|m²|km/h|mph|deg|°|米|毫米"
_UNIT = re.compile(rf"[(\[（]?({_UNITS}|-)[)\]）]?", re.I)
# What no header holds: 100 m, CH 2+400, DN600, or a geometry as WKT.
_VALUE = re.compile(
    rf"(ch|km|sta|dn|ø)?\.? ?{_NUMBER.pattern} ?({_UNITS})?"
    r"|(multi)?(point|linestring|polygon) ?(zm?|m)? ?\([\s(]*[-\d].*",
    re.I | re.S,
)
_LONGEST_CELL = 2**31 - 1  # a line as WKT is far longer than the csv module expects


@dataclass(frozen=True)
class TypedTable(MemoryLayer):
    """A feature's id is its row in the file. `delimiter` is empty for a spreadsheet."""

    delimiter: str = ""


def is_typed_table(path: str | Path) -> bool:
    return Path(path).suffix.lower() in (".csv", ".tsv", ".txt", *_SPREADSHEETS)


def read_table(path: str | Path, sheet: str | None = None) -> TypedTable:
    """The table in a file, without titles above its header, empty rows or a row of totals."""
    path = Path(path)
    if path.suffix.lower() in _SPREADSHEETS:
        name = f"{path.name} ({sheet})" if sheet else path.name
        return _table(name, _sheet_rows(path, sheet), "")
    text = read_text(path)
    if declared := re.match(r'"?sep=(.)"?.*', text, re.I):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    return _table(path.name, _text_rows(path.name, text, delimiter), delimiter)


def _sheet_rows(path: Path, sheet: str | None) -> list[Row]:
    sheets = read_sheets(path, sheet)
    tables = {
        name: rows
        for name, rows in sheets.items()
        if sum(_filled(cells) > 1 for _, cells in rows) > 1
    }
    if len(tables) > 1:
        message = tr("{file} has several sheets with a table: {sheets}. Choose one.")
        raise InputError(message.format(file=path.name, sheets=", ".join(tables)))
    return max((tables or sheets).values(), key=len, default=[])


def _reader(text: str, delimiter: str) -> Any:
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The one that splits the most rows into as many cells as a row of words has."""

    def agreement(delimiter: str) -> int:
        rows = list(islice(_reader(text[:1_000_000], delimiter), _SAMPLE_ROWS))
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        headers = [cells for cells in rows if _filled(cells) > 1 and _is_words(cells)]
        return max((widths[len(cells)] for cells in headers), default=0)

    best = max(_DELIMITERS, key=agreement)
    if agreement(best):
        return best
    return next((mark for mark in _DELIMITERS if mark in text), " ")


def _text_rows(name: str, text: str, delimiter: str) -> list[Row]:
    reader = _reader(text, delimiter)
    rows: list[Row] = []
    first_line = 1
    for cells in reader:
        # An unclosed quote swallows the rows below it, and they would be lost without a word.
        for cell in cells:
            below = cell.split("\n")[1:]
            if any(line.count(delimiter) >= max(len(cells) - 1, 1) for line in below) and any(
                _NUMBER.fullmatch(part.strip()) for part in delimiter.join(below).split(delimiter)
            ):
                message = tr("{file}, row {row}: a quotation mark is opened and not closed.")
                raise InputError(message.format(file=name, row=first_line))
        rows.append((first_line, [cell.strip() or None for cell in cells]))
        first_line = reader.line_num + 1
    return rows


def _filled(cells: list[Any]) -> int:
    return sum(cell not in (None, "") for cell in cells)


def _extent(cells: list[Any]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell is not None), default=0)


def _is_words(cells: list[Any]) -> bool:
    return all(
        cell is None or (isinstance(cell, str) and not _VALUE.fullmatch(cell.strip()))
        for cell in cells
    )


def _is_units(cells: list[Any]) -> bool:
    return all(cell is None or _UNIT.fullmatch(str(cell)) for cell in cells)


def _header_index(name: str, rows: list[Row]) -> int:
    """The last of the fullest rows of words that stand above the data."""
    sample = [cells for _, cells in rows[:_SAMPLE_ROWS]]
    if sample and all(map(_is_words, sample)):
        return max(range(len(sample)), key=lambda index: _filled(sample[index]))
    header, width, fullest_data = None, 0, 0
    for index, cells in enumerate(sample):
        if not _is_words(cells):
            fullest_data = max(fullest_data, _filled(cells))
            continue
        # Below a title block with numbers in it, only a fuller row can be the header.
        needed = max(width, fullest_data) + 1 if fullest_data else width
        if _filled(cells) >= needed and not _is_units(cells):
            header, width = index, _filled(cells)
    if header is None:
        raise InputError(tr("{file} has no header row that names its columns.").format(file=name))
    return header


def _field_names(header: list[Any], units: list[Any]) -> list[str]:
    names: list[str] = []
    for index in range(_extent(header)):
        name = " ".join(str(header[index] or f"field_{index + 1}").split())
        if index < len(units) and units[index] not in (None, "-"):
            name = f"{name} ({units[index].strip('()[]（）')})"
        names.append(f"{name} ({index + 1})" if name in names else name)
    return names


def _table(name: str, rows: list[Row], delimiter: str) -> TypedTable:
    rows = [(number, cells) for number, cells in rows if _filled(cells)]
    start = _header_index(name, rows)
    header, body = rows[start][1], rows[start + 1 :]
    units = body.pop(0)[1] if body and _is_units(body[0][1]) else []
    if body and str(body[-1][1][0]).casefold().rstrip(":") in _TOTALS:
        body.pop()
    fields = _field_names(header, units)
    features = []
    for number, cells in body:
        comment = _filled(cells) == 1 and str(cells[0]).startswith("# ")
        if comment or cells == header:
            continue
        if delimiter and _extent(cells) > max(len(fields), len(header)):
            message = tr(
                "{file}, row {row}: there are more cells than the header has. Put quotes around "
                "values that hold the separator."
            )
            raise InputError(message.format(file=name, row=number))
        values = cells + [None] * (len(fields) - len(cells))
        features.append(Feature(number, None, dict(zip(fields, values, strict=False))))
    return TypedTable(name, None, fields, features, delimiter)
