"""A DXF drawing on named layers, in which text stays text. Needs ezdxf."""

import io
import re
from collections.abc import Iterable

import ezdxf
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.units import M

from ...i18n import tr
from ..cad.exported_line import one_line

Point = tuple[float, float]

# Name: AutoCAD colour index, and line weight in hundredths of a millimetre.
LAYERS = {
    "GRID": (9, 9),
    "GROUND": (34, 25),
    "TANGENTS": (8, 13),
    "RAIL": (1, 50),
    "VPIS": (7, 18),
    "STATIONS": (150, 25),
    "BAND-FRAME": (7, 25),
    "BAND-GRADIENT": (7, 18),
    "BAND-RAIL": (1, 18),
    "BAND-GROUND": (34, 18),
    "BAND-DEPTH": (7, 18),
    "BAND-CHAINAGE": (7, 18),
    "BAND-CURVES": (7, 18),
    "TITLE": (7, 25),
}
_STYLE = "METRO-PROFILE"


class Sheet:
    def __init__(self) -> None:
        self.document = ezdxf.new("R2010", units=M)
        # Each language names a font that has its signs.
        self.document.styles.add(_STYLE, font=tr("arial.ttf"))
        for name, (colour, weight) in LAYERS.items():
            self.document.layers.add(name, color=colour, lineweight=weight)
        self.space = self.document.modelspace()

    def line(self, layer: str, points: Iterable[Point]) -> None:
        self.space.add_lwpolyline(points, format="xy", dxfattribs={"layer": layer})

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.space.add_circle(centre, radius, dxfattribs={"layer": layer})

    def text(
        self,
        layer: str,
        text: str,
        at: Point,
        height: float,
        align: str = "MIDDLE_CENTER",
        upright: bool = False,
    ) -> None:
        entity = self.space.add_text(
            literal(text),
            height=height,
            rotation=90 if upright else 0,
            dxfattribs={"layer": layer, "style": _STYLE},
        )
        entity.set_placement(at, align=TextEntityAlignment[align])

    def finish(self, lower_left: Point, upper_right: Point) -> bytes:
        """The file, which opens with this window in view."""
        zoom.window(self.space, lower_left, upper_right)
        stream = io.StringIO()
        self.document.write(stream)
        return self.document.encode(stream.getvalue())


def literal(text: str) -> str:
    r"""Text that no CAD program takes for a code: %%d, a %<field>%, \U+00B0 or ^J.

    Programs do not agree on how to escape the first three, so a space breaks them up.
    """
    broken = re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)", r"\g<0> ", one_line(text)[:250])
    return broken.replace("^", "^ ")
