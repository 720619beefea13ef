"""What stands on the paper around the section: the border, the legend and the title block."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ... import __version__
from ...formats.drawing import Item, Pen, Shapes, Text, rectangle
from ...i18n import tr
from .. import palette
from ..section.scene import Part, Signs
from ..title_block import TITLE_FIELDS
from .paper import BINDING, FOOT, MARGIN, Setup, shortened, text_width

TITLE = Pen("TITLE", palette.INK, 0.25)
_CAPTION = Pen("TITLE", palette.MUTED)
_LEGEND = Pen("LEGEND", palette.INK)
_BLOCK = 62.0  # ems: the width of the title block
_LEGEND_ROWS = 6
_SMALL = 0.85
# The rows of the title block from the top down: each field with its share of the width.
_ROWS = (
    (("project", 0.6), ("drawing_number", 0.28), ("revision", 0.12)),
    (("drawing_title", 0.6), ("range", 0.4)),
    (("scale", 0.45), ("paper", 0.15), ("sheet", 0.2), ("issue_date", 0.2)),
    (("drawn_by", 1 / 3), ("checked_by", 1 / 3), ("approved_by", 1 / 3)),
)


def frame(
    setup: Setup, values: Mapping[str, str], parts: Sequence[Part], verdict: str, remark: str
) -> Iterator[Item]:
    """`values` fill the title block, and `parts` are what the legend explains."""
    paper, em = setup.paper, setup.paper.em
    right, top = paper.width - MARGIN, MARGIN + FOOT * em
    border = rectangle(BINDING, MARGIN, right, paper.height - MARGIN)
    yield Shapes(Pen("BORDER", palette.INK, 0.7), [border])
    yield Shapes.of(TITLE, [[(BINDING, top), (right, top)]])
    yield from _title_block(values, right - _BLOCK * em, top, em)
    room = (right - BINDING) / em - _BLOCK - 2
    yield from _legend(parts, BINDING + em, top, room, em)
    credit = tr("Made with Metro Profile {version}.").format(version=__version__)
    yield Text(_CAPTION, credit, right, MARGIN - em, 0.75 * em, "right")
    yield _fitted(TITLE, remark, (BINDING, MARGIN - em), (room + 30) * em, _SMALL * em)
    if verdict:
        yield _fitted(TITLE, verdict, (BINDING + em, MARGIN + em), room * em, _SMALL * em)


def _fitted(
    pen: Pen, text: str, at: tuple[float, float], width: float, size: float, bold: bool = False
) -> Text:
    """It shrinks by up to a third, and is then cut short."""
    text = shortened(text, 1.5 * width / size, bold)
    size = min(size, width / max(text_width(text, bold), 1))
    return Text(pen, text, *at, size, "left", bold=bold)


def _title_block(values: Mapping[str, str], left: float, top: float, em: float) -> Iterator[Item]:
    captions = {key: tr(caption) for key, caption in TITLE_FIELDS.items()} | {
        "range": tr("Stationing"),
        "scale": tr("Scale"),
        "paper": tr("Paper"),
        "sheet": tr("Sheet"),
    }
    height = FOOT * em / len(_ROWS)
    for row in _ROWS:
        x = left
        for key, share in row:
            width = share * _BLOCK * em
            yield Shapes(TITLE, [rectangle(x, top - height, x + width, top)])
            inner, room = x + 0.4 * em, width - 0.8 * em
            yield _fitted(_CAPTION, captions[key], (inner, top - 0.55 * em), room, 0.65 * em)
            if text := values.get(key):
                bold = key in ("project", "drawing_title")
                yield _fitted(TITLE, text, (inner, top - 1.8 * em), room, 1.1 * em, bold)
            x += width
        top -= height


def _legend(
    parts: Sequence[Part], left: float, top: float, room: float, em: float
) -> Iterator[Item]:
    entries = list({part.pen.meaning: part for part in parts if part.pen.meaning}.values())
    rows = max(_LEGEND_ROWS, math.ceil(len(entries) / (room // 13)))
    pitch = (FOOT - 2.4) * em / rows
    size = min(_SMALL * em, pitch / 1.3)
    columns = [entries[first : first + rows] for first in range(0, len(entries), rows)]
    widths = np.array([max(min(text_width(p.pen.meaning), 24) for p in c) for c in columns]) * size
    widths *= min(1.0, (room - 4.5 * len(columns)) * em / max(widths.sum(), 1))
    for column, width in zip(columns, widths.tolist(), strict=True):
        for row, part in enumerate(column):
            y = top - 0.5 * em - (row + 0.5) * pitch
            yield _sample(part, left, y, 2.4 * em, size)
            yield _fitted(_LEGEND, part.pen.meaning, (left + 3 * em, y), width, size)
        left += width + 4.5 * em


def _sample(part: Part, x: float, y: float, width: float, height: float) -> Shapes:
    pen = Pen(_LEGEND.layer, part.pen.colour, part.pen.width, part.pen.fill, part.pen.dashed)
    if isinstance(part, Signs):
        return Shapes(pen, [part.outline - part.outline.mean(axis=0) + (x + width / 2, y)])
    if pen.fill:
        return Shapes(pen, [rectangle(x, y - height / 2, x + width, y + height / 2)])
    return Shapes.of(pen, [[(x, y), (x + width, y)]])
