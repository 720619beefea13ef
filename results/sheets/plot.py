"""The pages of a drawing as PDF and PNG."""

import io
import math
from collections.abc import Sequence

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from ... import __version__
from ...errors import LimitError
from ...formats.drawing import Drawing, Page, Shapes
from ...i18n import tr
from ...progress import SILENT, Progress
from ..lettering import font, literal
from ..section.screen import POINTS, collection

_INCH = 25.4
_FINEST, _COARSEST = 200, 100  # dots to the inch
_MOST_PIXELS = 64e6
_TALLEST = 32_000  # pixels: many programs open no taller picture


def pdf_bytes(drawing: Drawing, progress: Progress = SILENT) -> bytes:
    content = io.BytesIO()
    about = {"Title": drawing.title, "Creator": f"Metro Profile {__version__}"}
    with PdfPages(content, metadata=about) as document:
        for index, page in enumerate(drawing.pages):
            progress.report(index / len(drawing.pages))
            document.savefig(figure_of(drawing, [page]), bbox_inches=0, facecolor="white")
    return content.getvalue()


def png_bytes(drawing: Drawing) -> bytes:
    """Every page, one under another, as finely as a picture of that size allows."""
    width, height = _size(drawing.pages)
    most = min(_FINEST, math.sqrt(_MOST_PIXELS / width / height), _TALLEST / height)
    if most < _COARSEST:
        message = tr(
            "{count} sheets are too many for one picture. Choose one with SHEET, or a PDF."
        )
        raise LimitError(message.format(count=len(drawing.pages)))
    content = io.BytesIO()
    FigureCanvasAgg(figure_of(drawing, drawing.pages, int(most))).print_png(content)
    return content.getvalue()


def _size(pages: Sequence[Page]) -> tuple[float, float]:
    return max(page.width for page in pages) / _INCH, sum(page.height for page in pages) / _INCH


def figure_of(drawing: Drawing, pages: Sequence[Page], dpi: int = 72) -> Figure:
    figure = Figure(_size(pages), dpi, facecolor="white")
    foot = sum(page.height for page in pages)
    for page in pages:
        foot -= page.height
        millimetres = Affine2D().translate(0, foot).scale(1 / _INCH) + figure.dpi_scale_trans
        for item in drawing.on_paper(page):
            if isinstance(item, Shapes):
                artist = collection(item)
                artist.set(transform=millimetres, zorder=1, snap=False)
                figure.add_artist(artist)
                continue
            text = literal(item.text, 300)
            figure.text(
                *item.baseline,
                text,
                transform=millimetres,
                fontproperties=font(text, item.size * POINTS, item.bold),
                color=item.pen.colour,
                ha=item.anchor,
                va="baseline",
                rotation=90 * item.upright,
                rotation_mode="anchor",
                usetex=False,
            )
    return figure
