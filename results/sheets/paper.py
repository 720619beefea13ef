"""The user's choices for a set of sheets, and the measures that follow from them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...i18n import tr
from ..lettering import width_in_ems

MARGIN, BINDING = 10.0, 20.0  # millimetres of bare paper: all round, and on the left
OVERLAP = 2.5  # millimetres that a sheet shows beyond its match lines
LINE_HEIGHT = 1.25  # ems
HEADINGS = 14.0  # ems: the width of the bands' headings
FOOT = 11.0  # ems: the height of the legend and the title block
_BOLD = 1.13


@dataclass(frozen=True)
class Paper:
    """In millimetres. `em` is the size of its lettering, and `scale` its usual one."""

    width: float
    height: float
    em: float
    scale: float


PAPERS = {"A1": Paper(841, 594, 3.4, 2000), "A3": Paper(420, 297, 2.4, 5000)}


@dataclass(frozen=True)
class Setup:
    """The model has chainage as x, and level times the exaggeration as y."""

    paper_name: str = "A1"
    chosen_scale: float | None = None
    exaggeration: float = 10.0
    interval: float = 20.0
    fields: Mapping[str, str] = field(default_factory=dict)
    plan_height: float = 0.0  # millimetres left free at the top, for a map

    @property
    def paper(self) -> Paper:
        return PAPERS[self.paper_name]

    @property
    def scale(self) -> float:
        return self.chosen_scale or self.paper.scale

    @property
    def scales(self) -> str:
        along, up = (f"{scale:,.6g}" for scale in (self.scale, self.scale / self.exaggeration))
        return tr("Horizontal 1:{along}, vertical 1:{up}").format(along=along, up=up)

    @property
    def mm(self) -> float:
        """The units of the model in a millimetre of paper."""
        return self.scale / 1000

    @property
    def em(self) -> float:
        """The size of lettering in the model."""
        return self.paper.em * self.mm


def text_width(text: str, bold: bool = False) -> float:
    """In ems."""
    return width_in_ems(text) * (_BOLD if bold else 1.0)


def shortened(text: str, ems: float, bold: bool = False) -> str:
    """One line that is no wider than this.

    >>> shortened("Great Northern Way", 6)
    'Great Nor…'
    """
    text = " ".join("".join(sign if sign.isprintable() else " " for sign in text[:200]).split())
    if text_width(text, bold) <= ems:
        return text
    while text and text_width(f"{text}…", bold) > ems:
        text = text[:-1]
    return f"{text.rstrip()}…"
