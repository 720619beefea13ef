"""A workbook in which numbers are numbers and text stays text. Needs XlsxWriter."""

import io
from collections.abc import Iterable
from functools import cache
from typing import Any

import xlsxwriter

from .tables.worksheet import Formula, Worksheet

_NARROWEST, _WIDEST = 9, 70  # signs
_LONGEST_TEXT = 32_767


def workbook_bytes(sheets: Iterable[Worksheet]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:

        @cache
        def style(digits: int | None, bold: bool) -> Any:
            pattern = "General" if digits is None else f"#,##0.{'0' * digits}".rstrip(".")
            return book.add_format({"num_format": pattern, "bold": bold, "top": int(bold)})

        looks = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#F3F5F7"}
        heading = book.add_format(looks | {"valign": "vcenter", "align": "center"})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            for column, text in enumerate(sheet.header):
                page.write_string(0, column, text, heading)
                page.set_column(column, column, _width(sheet, column))
            for row, values in enumerate(sheet.rows):
                for column, value in enumerate(values):
                    digits = sheet.row_digits.get(row, sheet.digits[column])
                    _write(page, row + 1, column, value, style(digits, row in sheet.totals))
            page.set_row(0, 32)
            page.freeze_panes(1, 0)
            page.set_landscape()
            page.set_paper(9)  # A4
            page.fit_to_pages(1, 0)
            page.repeat_rows(0)
    return content.getvalue()


def _write(page: Any, row: int, column: int, value: Any, style: Any) -> None:
    if isinstance(value, Formula):
        page.write_formula(row, column, value.text, style, value.value)
    elif isinstance(value, str) and value:
        # XlsxWriter would take such a text for its own markup of rich text.
        is_markup = value.startswith("<r>") and value.endswith("</r>")
        page.write_string(row, column, value[:_LONGEST_TEXT] + " " * is_markup, style)
    elif value in (None, ""):
        page.write_blank(row, column, None, style)
    else:
        page.write_number(row, column, value, style)


def _width(sheet: Worksheet, column: int) -> float:
    def signs(value: Any) -> int:
        value = value.value if isinstance(value, Formula) else value
        text = f"{value:,.{sheet.digits[column] or 0}f}" if isinstance(value, float) else str(value)
        return sum(1 + (sign >= "\u2e80") for sign in text)

    longest = max((signs(row[column]) for row in sheet.rows[:500]), default=0)
    return min(max(longest, signs(sheet.header[column]) * 0.6, _NARROWEST) + 2, _WIDEST)
