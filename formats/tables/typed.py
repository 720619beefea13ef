"""Tables that people type: CSV, TSV, TXT and XLSX.

Cells of text files stay text. What they mean as numbers is decided where a field is used.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...geodata import Feature, MemoryLayer
from ...i18n import tr
from ..text import read_text_and_doubts
from .header import NUMBER, SAMPLE_ROWS, extent, filled, find_header, is_words
from .xlsx import Row, read_sheets

_SPREADSHEETS = (".xlsx", ".xlsm")
_DELIMITERS = ("\t", ";", "|", ",", "，")  # on a tie the first wins: commas may be decimal
_TOTALS = ("total", "totals", "合计", "总计")
_LONGEST_CELL = 2**31 - 1  # a line as WKT is far longer than the csv module expects


@dataclass(frozen=True)
class TypedTable(MemoryLayer):
    """A feature's id is its row in the file. `delimiter` is empty for a spreadsheet."""

    delimiter: str = ""
    upper_headings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    title: str = ""  # what stands above the header


def is_typed_table(path: str | Path) -> bool:
    return Path(path).suffix.lower() in (".csv", ".tsv", ".txt", *_SPREADSHEETS)


def read_table(path: str | Path, sheet: str | None = None) -> TypedTable:
    """The table in a file, without titles above its header, empty rows or a row of totals."""
    path = Path(path)
    if path.suffix.lower() in _SPREADSHEETS:
        name = f"{path.name} ({sheet})" if sheet else path.name
        return _table(name, _sheet_rows(path, sheet), "")
    text, doubts = read_text_and_doubts(path)
    if declared := re.match(r'"?sep=(.)"?.*', text, re.I):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    return _table(path.name, _text_rows(path.name, text, delimiter), delimiter, doubts)


def _sheet_rows(path: Path, sheet: str | None) -> list[Row]:
    sheets = read_sheets(path, sheet)
    tables = {
        name: rows
        for name, rows in sheets.items()
        if sum(filled(cells) > 1 for _, cells in rows) > 1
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
        rows = list(islice(_reader(text[:1_000_000], delimiter), SAMPLE_ROWS))
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        headers = [cells for cells in rows if filled(cells) > 1 and is_words(cells)]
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
                NUMBER.fullmatch(part.strip()) for part in delimiter.join(below).split(delimiter)
            ):
                message = tr("{file}, row {row}: a quotation mark is opened and not closed.")
                raise InputError(message.format(file=name, row=first_line))
        rows.append((first_line, [cell.strip() or None for cell in cells]))
        first_line = reader.line_num + 1
    return rows


def _table(name: str, rows: list[Row], delimiter: str, remarks: tuple[str, ...] = ()) -> TypedTable:
    rows = [(number, cells) for number, cells in rows if filled(cells)]
    found = find_header(name, rows)
    header, fields, body = found.cells, found.fields, rows[found.end :]
    if body and str(body[-1][1][0]).casefold().rstrip(":") in _TOTALS:
        body.pop()
    features = []
    for number, cells in body:
        comment = filled(cells) == 1 and str(cells[0]).startswith("# ")
        if comment or cells == header:
            continue
        if delimiter and extent(cells) > max(len(fields), len(header)):
            message = tr(
                "{file}, row {row}: there are more cells than the header has. Put quotes around "
                "values that hold the separator."
            )
            raise InputError(message.format(file=name, row=number))
        values = cells + [None] * (len(fields) - len(cells))
        features.append(Feature(number, None, dict(zip(fields, values, strict=False))))
    return TypedTable(name, None, fields, features, remarks, delimiter, found.upper, found.title)
