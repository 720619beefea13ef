"""The pages of a drawing as SVG whose text is text, within what Qt can read."""

from collections.abc import Iterator, Sequence
from html import escape

from .cad.exported_line import one_line
from .drawing import DASH, Drawing, Page, Shapes, Text

_UNITS = 20  # to the millimetre, so that Qt, which sets type in whole units, spaces it evenly
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_FONTS = "Arial, Helvetica, 'Microsoft YaHei', 'PingFang SC', 'Noto Sans CJK SC', sans-serif"


def svg_bytes(drawing: Drawing) -> bytes:
    """Every page, one under another."""
    element = svg_element(drawing, drawing.pages, drawing.title)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{element}\n'.encode()


def svg_element(drawing: Drawing, pages: Sequence[Page], title: str) -> str:
    width, height = max(page.width for page in pages), sum(page.height for page in pages)
    size = f'width="{width:g}mm" height="{height:g}mm"'
    box = f'viewBox="0 0 {width * _UNITS:g} {height * _UNITS:g}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} {box} role="img">',
        f"<title>{escape(one_line(title))}</title>",
        f'<rect width="{width * _UNITS:g}" height="{height * _UNITS:g}" fill="#fff"/>',
        f'<g font-family="{_FONTS}" stroke-linejoin="round">',
    ]
    foot = 0.0
    for page in pages:
        foot += page.height
        for item in drawing.on_paper(page):
            lines += [_text(item, foot)] if isinstance(item, Text) else _shapes(item, foot)
    return "\n".join([*lines, "</g></svg>"])


def _shapes(shapes: Shapes, foot: float) -> Iterator[str]:
    pen = shapes.pen
    style = f'fill="{pen.fill or "none"}"'
    if pen.width:
        style += f' stroke="{pen.colour}" stroke-width="{pen.width * _UNITS:.3g}"'
    if pen.width and pen.dashed:
        style += f' stroke-dasharray="{DASH[0] * _UNITS:g} {DASH[1] * _UNITS:g}"'
    paths = []
    for path in shapes.paths:
        points = ((path - (0, foot)) * (_UNITS, -_UNITS)).round().astype(int).tolist()
        paths.append("M" + "L".join(f"{x} {y}" for x, y in points) + "Z" * bool(pen.fill))
    # In one path, areas that overlap would cancel each other.
    for data in paths if pen.fill else filter(None, ["".join(paths)]):
        yield f'<path {style} d="{data}"/>'


def _text(text: Text, foot: float) -> str:
    x, y = text.baseline
    place = f"translate({x * _UNITS:.0f} {(foot - y) * _UNITS:.0f})" + " rotate(-90)" * text.upright
    style = f'font-size="{text.size * _UNITS:.0f}" fill="{text.pen.colour}"'
    style += f' text-anchor="{_ANCHORS[text.anchor]}"' + ' font-weight="bold"' * text.bold
    return f'<text transform="{place}" {style}>{escape(one_line(text.text))}</text>'
