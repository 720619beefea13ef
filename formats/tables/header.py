"""Which rows of a typed table are its header, and what they call each column."""

import re
from dataclasses import dataclass
from typing import Any

from ...errors import InputError
from ...i18n import tr
from ..vocabulary import DATUMS, ENDS, PARTS, QUANTITIES, UNITS, senses_of, unit_and_datum, words
from .xlsx import Row

SAMPLE_ROWS = 200
NUMBER = re.compile(r"([^\W\d_]{0,6}\.? ?\d+\+|[-+−])?[\d.,'\s]*\d([eE][-+]?\d+)?")
# What no header holds: 100 m, CH 2+400, DN600, or a geometry as WKT.
_MEASURE = re.compile(rf"(?:ch|km|sta|dn|ø)?\.? ?(?:{NUMBER.pattern}) ?(?P<unit>\D*)", re.I | re.S)
_WKT = re.compile(r"(multi)?(point|linestring|polygon) ?(zm?|m)? ?\([\s(]*[-\d].*", re.I | re.S)
_NO_UNIT = re.compile(r"[(\[（]?[-–°%‰][)\]）]?")
_OF_MEASURE = {*QUANTITIES, *PARTS, *ENDS, *UNITS, *DATUMS}
_MOST_ROWS = 3  # above or below the fullest


@dataclass(frozen=True)
class Header:
    """`upper` has the headings that stand over a field's own. The data begins at `rows[end]`."""

    fields: list[str]
    upper: dict[str, tuple[str, ...]]
    title: str
    cells: list[Any]
    end: int


def filled(cells: list[Any]) -> int:
    return sum(cell not in (None, "") for cell in cells)


def extent(cells: list[Any]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell is not None), default=0)


def _is_value(cell: Any) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    if len(cell) < 60 and (measure := _MEASURE.fullmatch(cell.strip())):
        return measure["unit"] in ("", "°") or unit_and_datum(measure["unit"]) is not None
    return bool(_WKT.match(cell.strip()))


def is_words(cells: list[Any]) -> bool:
    return not any(map(_is_value, cells))


def _is_unit(cell: Any) -> bool:
    return bool(_NO_UNIT.fullmatch(str(cell)) or unit_and_datum(str(cell)))


def _is_units(cells: list[Any]) -> bool:
    return all(cell is None or _is_unit(cell) for cell in cells)


def _cell(cells: list[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def _fullest(name: str, sample: list[list[Any]]) -> int:
    """The last of the fullest rows of words that stand above the data."""
    if sample and all(map(is_words, sample)):
        return max(range(len(sample)), key=lambda index: filled(sample[index]))
    header, width, fullest_data = None, 0, 0
    for index, cells in enumerate(sample):
        if not is_words(cells):
            fullest_data = max(fullest_data, filled(cells))
            continue
        # Below a title block with numbers in it, only a fuller row can be the header.
        needed = max(width, fullest_data) + 1 if fullest_data else width
        if filled(cells) >= needed and not _is_units(cells):
            header, width = index, filled(cells)
    if header is None:
        raise InputError(tr("{file} has no header row that names its columns.").format(file=name))
    return header


def _continues(cells: list[Any], above: list[Any], numeric: set[int]) -> bool:
    """Whether a row under the header is more of it: units, or words over columns of numbers."""
    new = {i: cell for i, cell in enumerate(cells) if cell is not None and cell != _cell(above, i)}
    if _is_units(list(new.values())):
        return bool(new)
    over_numbers = [cell for index, cell in new.items() if index in numeric]
    known = [c for c in over_numbers if senses_of(str(c)) & _OF_MEASURE or _is_axis(c)]
    return is_words(cells) and 2 * len(known) > len(over_numbers)


def _is_axis(cell: Any) -> bool:
    return [word.text for word in words(str(cell))][:1] in (["x"], ["y"], ["easting"], ["northing"])


def _spread(upper: list[Any], lower: list[Any], numeric: set[int]) -> list[Any]:
    """A heading over several columns is written over only the first, whether merged or not."""
    spread: list[Any] = []
    for index in range(max(len(upper), len(lower))):
        cell, own = _cell(upper, index), _cell(lower, index)
        under_one = index and _cell(lower, index - 1) not in (None, _cell(upper, index - 1))
        if cell is None and own is not None and under_one and {index - 1, index} <= numeric:
            cell = spread[-1]
        spread.append(cell)
    return spread


def find_header(name: str, rows: list[Row]) -> Header:
    sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
    first = main = _fullest(name, sample)
    numeric = {i for cells in sample[main + 1 :] for i, cell in enumerate(cells) if _is_value(cell)}
    end = main + 1
    while end < min(len(sample), main + 1 + _MOST_ROWS) and _continues(
        sample[end], sample[end - 1], numeric
    ):
        end += 1
    # A title has one cell, at the left. A row of upper headings has others.
    while first > max(main - _MOST_ROWS, 0) and rows[first - 1][0] == rows[first][0] - 1:
        cells = sample[first - 1]
        left = next(index for index, cell in enumerate(sample[main]) if cell is not None)
        said = [c for i, c in enumerate(cells) if i in numeric and i > left and c is not None]
        if not (is_words(cells) and any(senses_of(str(cell)) & _OF_MEASURE for cell in said)):
            break
        first -= 1
    block = sample[first:end]
    for row in reversed(range(len(block) - 1)):
        if not _is_units(block[row + 1]) and not _is_units(block[row]):
            block[row] = _spread(block[row], block[row + 1], numeric)
    fields, upper = _names(block, main - first)
    title = " ".join(str(cell) for cells in sample[:first] for cell in cells if cell is not None)
    return Header(fields, upper, title[:200], sample[main], end)


def _names(block: list[list[Any]], main: int) -> tuple[list[str], dict[str, tuple[str, ...]]]:
    """A column is named by its lowest heading and its unit, and by all where that is not enough."""
    columns = []
    for index in range(max(extent(cells) for cells in block if not _is_units(cells))):
        cells = [
            (row, " ".join(str(c).split()))
            for row, own in enumerate(block)
            if (c := _cell(own, index)) is not None
        ]
        units = [text for row, text in cells if row != main and _is_unit(text)]
        names = list(dict.fromkeys(text for _, text in cells if text not in units))
        unit = " ".join(text.strip("()[]（）") for text in units if unit_and_datum(text))
        columns.append((names or [f"field_{index + 1}"], f" ({unit})" if unit else ""))
    lowest = [names[-1] for names, _ in columns]
    fields: list[str] = []
    upper = {}
    for index, (names, unit) in enumerate(columns):
        field = (" ".join(names) if lowest.count(names[-1]) > 1 else names[-1]) + unit
        fields.append(f"{field} ({index + 1})" if field in fields else field)
        upper[fields[-1]] = tuple(names[-2::-1])
    return fields, upper
