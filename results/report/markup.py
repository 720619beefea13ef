"""HTML in which every plain string is escaped, so that users' text stays text."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

from ...geodata import Table
from ...i18n import tr
from ..wording import field_word, signed

_NOTHING = "–"


class Html(str):
    """Markup that needs no more escaping."""


class Number(str):
    """A number as it is shown. Its column is aligned to the right."""


def join(*parts: str) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(part) for part in parts))


def tag(name: str, *children: str, **attributes: str) -> Html:
    """`kind` is the class.

    >>> tag("p", "a < b", kind="note")
    '<p class="note">a &lt; b</p>'
    """
    listed = "".join(
        f' {"class" if key == "kind" else key}="{escape(value)}"'
        for key, value in attributes.items()
        if value
    )
    return Html(f"<{name}{listed}>{join(*children)}</{name}>")


def number(value: float | None, digits: int = 0) -> Number:
    return Number(_NOTHING if value is None else signed(value, digits))


def grid(
    header: Sequence[str], rows: Iterable[Sequence[str]], kinds: Sequence[str] = (), kind: str = ""
) -> Html:
    """A table. `kinds` are the classes of its first rows."""
    body = list(rows)
    sides = [
        "n" if any(isinstance(row[i], Number) for row in body) else "" for i in range(len(header))
    ]

    def line(cell: str, values: Sequence[str], row_kind: str = "") -> Html:
        cells = (tag(cell, value, kind=side) for value, side in zip(values, sides, strict=True))
        return join(tag("tr", *cells, kind=row_kind), "\n")

    lines = (line("td", row, kinds[i] if i < len(kinds) else "") for i, row in enumerate(body))
    table = tag("table", tag("thead", line("th", header)), tag("tbody", *lines), kind=kind)
    return tag("div", table, kind="scroll")


def layer_grid(table: Table, digits: Mapping[str, int | None], kinds: Sequence[str] = ()) -> Html:
    """Some fields of an output layer: numbers to so many digits, text as it is (None).

    The drawing's stationing, if the layer has it, stands in place of the chainages.
    """
    names = [column.name for column in table.columns]
    if "stationing" in names:
        replaced = ("chainage", "from", "to")
        digits = dict(("stationing", None) if i[0] in replaced else i for i in digits.items())
    chosen = [(names.index(name), places) for name, places in digits.items()]

    def cell(index: int, value: Any, places: int | None) -> str:
        if places is not None:
            return number(value, places)
        return field_word(names[index], value or "")

    rows = ([cell(i, row[i], places) for i, places in chosen] for row in table.rows)
    return grid([table.columns[i].alias for i, _ in chosen], rows, kinds)


def document(title: str, *body: str) -> str:
    style = (Path(__file__).parent / "report.css").read_text(encoding="utf-8")
    head = tag(
        "head",
        Html('<meta charset="utf-8">'),
        Html('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        tag("title", title),
        tag("style", Html(style)),
    )
    # The language chooses the Chinese forms of characters that Japanese shares.
    language = "zh-Hans" if any("一" <= sign <= "鿿" for sign in tr("Report")) else "en"
    return f"<!DOCTYPE html>\n{tag('html', head, tag('body', *body), lang=language)}\n"
