"""Figures as inline SVG whose text is text.

The reader's browser then supplies the fonts, so Chinese shows even where the machine that ran
the job has none. Matplotlib offers this only as a global setting, which a thread must not change.
"""

import io
import math
import re
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from ..lettering import width_in_ems
from .markup import Html, tag

WIDTH = 790.0  # points: A4 on its side, within the margins
LEFT, RIGHT = 78.0, 16.0  # the same in every figure, so that chainages line up down the page
_POINTS_PER_INCH = 72
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_ANCHORS = {"left": ("start", 0.0), "center": ("middle", 0.5), "right": ("end", 1.0)}


def new_figure(height: float, width: float = WIDTH) -> Figure:
    return Figure((width / _POINTS_PER_INCH, height / _POINTS_PER_INCH), dpi=_POINTS_PER_INCH)


def add_axes(
    figure: Figure, bottom: float, height: float, left: float = LEFT, right: float = RIGHT
) -> Axes:
    """Axes at a place given in points."""
    width, full = figure.bbox.size
    return figure.add_axes((left / width, bottom / full, 1 - (left + right) / width, height / full))


class _Renderer(RendererSVG):
    def open_group(self, s: str, gid: str | None = None) -> None:
        """Groups would repeat their ids in each figure of the page."""

    def close_group(self, s: str) -> None:
        """None was opened."""

    def get_text_width_height_descent(
        self, s: str, prop: Any, ismath: Any
    ) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return width_in_ems(s) * size, size, 0.22 * size

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        size = prop.get_size_in_points()
        anchor, share = _ANCHORS[mtext.get_horizontalalignment() if mtext else "center"]
        along = share * width_in_ems(s) * size
        x, y = x + along * math.cos(math.radians(angle)), y - along * math.sin(math.radians(angle))
        turn = f" rotate({-angle:g})" if angle else ""
        attributes = {
            "transform": f"translate({x:.2f} {y:.2f}){turn}",
            "font-size": f"{size:g}",
            "text-anchor": anchor,
            "fill": to_hex(gc.get_rgb()),
            **({"font-weight": "600"} if prop.get_weight() == "bold" else {}),
        }
        writer: Any = vars(self)["writer"]
        writer.element("text", s, attrib=attributes)


def inline(figure: Figure, description: str, caption: str = "") -> Html:
    text = io.StringIO()
    width, height = figure.bbox.size
    renderer = _Renderer(width, height, text, metadata=_NO_METADATA)
    figure.draw(renderer)
    renderer.finalize()
    content = text.getvalue()
    content = content[content.index(">", content.index("<svg")) + 1 : content.rindex("</svg>")]
    content = re.sub(r"<(path|use) [^>]*>", _shortened, content)
    box = {"viewBox": f"0 0 {width:g} {height:g}", "role": "img", "aria-label": description}
    return tag(
        "figure", tag("figcaption", caption) if caption else "", tag("svg", Html(content), **box)
    )


def _shortened(element: re.Match[str]) -> str:
    """A hundredth of a point is fine enough."""
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", element[0]).split())
