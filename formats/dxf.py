"""A drawing as DXF, on named layers and with a paper layout for each page. Needs ezdxf."""

import io
import re
from collections.abc import Iterable
from typing import Any

import ezdxf
from ezdxf import colors, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS, VSF_LOCK_ZOOM
from ezdxf.units import M

from ..i18n import tr
from ..progress import SILENT, Progress
from .cad.exported_line import one_line
from .drawing import CAP_HEIGHT, DASH, Drawing, Item, Page, Pen, Shapes, Text

_STYLE = "METRO-PROFILE"
_DASHED = "METRO-PROFILE-DASHED"
_VIEWPORTS = "VIEWPORTS"
_INK = 7  # the colour index that is black on paper and white on a dark screen
_DARKEST = 64  # a colour with no brighter part is ink


def dxf_bytes(drawing: Drawing, progress: Progress = SILENT) -> bytes:
    document = ezdxf.new("R2010", units=M)
    # Each language names a font that has its signs.
    document.styles.add(_STYLE, font=tr("arial.ttf"))
    document.linetypes.add(_DASHED, [sum(DASH), DASH[0], -DASH[1]])  # Viewports scale it to paper.
    document.layers.add(_VIEWPORTS, plot=False)
    _draw(document.modelspace(), drawing.model, progress.part(0, 0.7))
    zoom.extents(document.modelspace(), 1.05)
    for page in drawing.pages:
        progress.check()
        _add_page(document, page)
    document.layouts.delete("Layout1")
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _add_page(document: Any, page: Page) -> None:
    layout = document.layouts.new(page.name)
    layout.page_setup((page.width, page.height), (0, 0, 0, 0), name="ISO_full_bleed")
    for status, view in enumerate(page.views, 2):
        left, bottom, right, top = view.box
        west, south, east, north = view.window
        layout.add_viewport(
            ((left + right) / 2, (bottom + top) / 2),
            (right - left, top - bottom),
            ((west + east) / 2, (south + north) / 2),
            north - south,
            status,
            {"layer": _VIEWPORTS},
        ).dxf.flags |= VSF_LOCK_ZOOM
    _draw(layout, page.items, SILENT)


def _draw(space: Any, items: Iterable[Item], progress: Progress) -> None:
    for item in items:
        progress.check()
        if isinstance(item, Text):
            _text(space, item)
        elif item.paths:
            _shapes(space, item)


def _text(space: Any, text: Text) -> None:
    entity = space.add_text(
        literal(text.text),
        height=CAP_HEIGHT * text.size,
        rotation=90 * text.upright,
        dxfattribs={**_attributes(space.doc, text.pen, text.pen.colour), "style": _STYLE},
    )
    align = TextEntityAlignment[f"MIDDLE_{text.anchor.upper()}"]
    entity.set_placement((text.x, text.y), align=align)


def _shapes(space: Any, shapes: Shapes) -> None:
    pen = shapes.pen
    line = _attributes(space.doc, pen, pen.colour)
    if _weight(pen) != space.doc.layers.get(pen.layer).dxf.lineweight:
        line["lineweight"] = _weight(pen)
    if pen.dashed:
        line |= {"linetype": _DASHED, "flags": 128}  # The pattern runs on past each vertex.
    for path in shapes.paths:
        if pen.fill:
            fill = space.add_hatch(dxfattribs={"layer": pen.layer})
            fill.rgb = _rgb(pen.fill)
            fill.paths.add_polyline_path(path.tolist())
        if pen.width:
            space.add_lwpolyline(path.tolist(), "xy", close=bool(pen.fill), dxfattribs=line)


def _attributes(document: Any, pen: Pen, colour: str) -> dict[str, Any]:
    """A layer takes the look of its first pen. Only what differs is set on the entity."""
    rgb = _rgb(colour)
    own = None if max(rgb) < _DARKEST else colors.rgb2int(rgb)
    if pen.layer not in document.layers:
        document.layers.add(pen.layer, color=_INK, true_color=own, lineweight=_weight(pen))
    if own == document.layers.get(pen.layer).dxf.get("true_color"):
        return {"layer": pen.layer}
    return {"layer": pen.layer, "color": _INK} | ({} if own is None else {"true_color": own})


def _rgb(colour: str) -> colors.RGB:
    return colors.RGB(*bytes.fromhex(colour[1:]))


def _weight(pen: Pen) -> int:
    return int(min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width)))


def literal(text: str) -> str:
    r"""Text that no CAD program takes for a code: %%d, a %<field>%, \U+00B0 or ^J.

    Programs do not agree on how to escape the first three, so a space breaks them up. Many CAD
    fonts lack the true minus sign.
    """
    broken = re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)", r"\g<0> ", one_line(text)[:250])
    return broken.replace("^", "^ ").replace("−", "-")
