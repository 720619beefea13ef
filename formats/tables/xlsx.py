"""The cell values of an XLSX workbook.

OGR reads workbooks too, but gives no merged ranges, and reads a formula that was never calculated
as an empty cell. Stock QGIS has no other library for them.
"""

import io
import posixpath
import re
import zipfile
import zlib
from datetime import date, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...i18n import tr
from ...xml_tree import Element, parse
from ..text import check_size, read_bytes

Row = tuple[int, list[Any]]  # the row's number as the user sees it, and its cells

_MAX_COLUMNS = 1024
_DATE_STYLES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}  # built in


class _Dates(NamedTuple):
    styles: set[int]
    epoch: date


def read_sheets(path: Path, only: str | None = None) -> dict[str, list[Row]]:
    """The rows of every visible sheet, or of the sheet called `only`."""
    data = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(path.name, sum(entry.file_size for entry in archive.infolist()))
            return _sheets(path.name, archive, only)
    except (zipfile.BadZipFile, zlib.error, LookupError, ValueError, RuntimeError) as error:
        message = tr("{file} is not a readable XLSX workbook. Save it again, with no password.")
        raise InputError(message.format(file=path.name)) from error


def _xml(archive: zipfile.ZipFile, part: str) -> Element:
    return parse([archive.read(part)])


def _sheets(file: str, archive: zipfile.ZipFile, only: str | None) -> dict[str, list[Row]]:
    parts, by_type = {}, {}
    for link in _xml(archive, "xl/_rels/workbook.xml.rels").children:
        part = posixpath.normpath(posixpath.join("/xl", link.attributes["Target"])).lstrip("/")
        parts[link.attributes["Id"]] = by_type[posixpath.basename(link.attributes["Type"])] = part
    strings = []
    if "sharedStrings" in by_type:
        strings = [_text(item) for item in _xml(archive, by_type["sharedStrings"]).children]
    styles = _date_styles(_xml(archive, by_type["styles"])) if "styles" in by_type else set()
    book = _xml(archive, "xl/workbook.xml")
    from_1904 = any(p.attributes.get("date1904") in ("1", "true") for p in book.all("workbookPr"))
    dates = _Dates(styles, date(1904, 1, 1) if from_1904 else date(1899, 12, 30))

    listed = book.all("sheets", "sheet")
    if only is None:
        wanted = [
            sheet for sheet in listed if sheet.attributes.get("state", "visible") == "visible"
        ]
    else:
        wanted = [
            sheet for sheet in listed if sheet.attributes["name"].casefold() == only.casefold()
        ]
        if not wanted:
            message = tr("{file} has no sheet {sheet}. Its sheets are: {sheets}.")
            names = ", ".join(sheet.attributes["name"] for sheet in listed)
            raise InputError(message.format(file=file, sheet=only, sheets=names))
    sheets = {}
    for sheet in wanted:
        link_id = {key.rpartition(":")[2]: value for key, value in sheet.attributes.items()}["id"]
        sheets[sheet.attributes["name"]] = _rows(_xml(archive, parts[link_id]), strings, dates)
    return sheets


def _text(item: Element) -> str:
    """Plain and formatted runs, without the phonetic guides."""
    text = "".join(run.text for run in item.all("t") + item.all("r", "t"))
    return text.replace("_x000D_", "")


def _date_styles(styles: Element) -> set[int]:
    formats = set(_DATE_STYLES)
    for custom in styles.all("numFmts", "numFmt"):
        code = re.sub(r'"[^"]*"|\[[^\]]*\]|\\.', "", custom.attributes["formatCode"]).lower()
        formats.discard(int(custom.attributes["numFmtId"]))
        if re.search("[dmy]", code) and not re.search("[0#]", code):
            formats.add(int(custom.attributes["numFmtId"]))
    cell_styles = enumerate(styles.all("cellXfs", "xf"))
    return {
        index for index, style in cell_styles if int(style.attributes.get("numFmtId", 0)) in formats
    }


def _address(reference: str) -> tuple[int, int]:
    """The row from 1 and the column from 0."""
    letters = reference.rstrip("0123456789")
    column = 0
    for letter in letters.upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]), column - 1


def _value(cell: Element, strings: list[str], dates: _Dates) -> Any:
    kind, stored = cell.attributes.get("t", "n"), cell.text_of("v")
    if inline := cell.all("is"):
        return _text(inline[0]).strip() or None
    if not stored:
        # A formula that was never calculated must not pass for an empty cell.
        formula = cell.text_of("f")
        return None if formula is None or kind == "str" else "=" + formula
    if kind == "s":
        return strings[int(stored)].strip() or None
    if kind == "b":
        return "TRUE" if stored == "1" else "FALSE"
    if kind != "n":
        return stored.strip() or None
    if int(cell.attributes.get("s", 0)) in dates.styles:
        # Spreadsheets turn a typed 1.5 into the first of May, and its serial number is no level.
        day = dates.epoch + timedelta(days=min(max(float(stored), 0), 1e6))
        return tr("a date ({date})").format(date=day.isoformat())
    number = float(stored)
    return int(number) if number.is_integer() else number


def _rows(sheet: Element, strings: list[str], dates: _Dates) -> list[Row]:
    grid: dict[int, dict[int, Any]] = {}
    number = 0
    for row in sheet.all("sheetData", "row"):
        number, column = int(row.attributes.get("r", number + 1)), -1
        for cell in row.all("c"):
            column = _address(cell.attributes["r"])[1] if "r" in cell.attributes else column + 1
            if column < _MAX_COLUMNS and (value := _value(cell, strings, dates)) is not None:
                grid.setdefault(number, {})[column] = value
    # A hole's name is often merged down over its strata.
    last_row = max(grid, default=0)
    for merged in sheet.all("mergeCells", "mergeCell"):
        first, _, last = merged.attributes["ref"].partition(":")
        (top, column), (bottom, _end) = _address(first), _address(last or first)
        if column in grid.get(top, {}):
            for below in range(top + 1, min(bottom, last_row, 2**20) + 1):
                if below in grid:
                    grid[below][column] = grid[top][column]
    return [
        (number, [cells.get(column) for column in range(max(cells) + 1)])
        for number, cells in sorted(grid.items())
    ]
