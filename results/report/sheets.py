"""The section in the report: the whole line, and the sheets that `export` writes."""

from collections.abc import Iterator
from datetime import date

from ...formats.svg import svg_element
from ...geodata import Route
from ...i18n import tr
from ...optimizer.solution import Solution
from ...progress import Progress
from ..lettering import add_legend
from ..section.screen import draw_section
from ..section.subject import Subject
from ..sheets.layout import lay_out
from ..sheets.paper import Setup
from .markup import Html, tag
from .svg import add_axes, inline, new_figure

_LEGEND_COLUMNS, _LEGEND_ROW = 6, 12.5
_MOST_SHEETS = 20  # A longer line is drawn at a smaller scale.
_ON_A_SHEET = 1500.0  # metres, at 1:5,000


def overview(solution: Solution) -> Html:
    subject = Subject.of(solution)
    figure = new_figure(1)
    axes = add_axes(figure, 0, 1)
    _, entries = draw_section(axes, subject, detail=False)
    height = 236 + -(-len(entries) // _LEGEND_COLUMNS) * _LEGEND_ROW
    figure.set_figheight(height / figure.dpi)
    left, _, width, _ = axes.get_position().bounds
    axes.set_position((left, 32 / height, width, 198 / height))
    place = {"loc": "lower left", "bbox_to_anchor": (-0.06, 1), "borderaxespad": 0.1}
    add_legend(axes, entries, ncol=_LEGEND_COLUMNS, labelspacing=0.35, columnspacing=1, **place)
    return inline(figure, tr("Longitudinal section"))


def sheets(solution: Solution, route: Route, progress: Progress) -> Iterator[Html]:
    subject, fields = Subject.of(solution), {"issue_date": date.today().isoformat()}
    needed = solution.site.length / _ON_A_SHEET / _MOST_SHEETS
    scale = 5000 * next((times for times in (1, 2, 4, 10) if times >= needed), 20)
    for exaggeration in (10, 5, 2, 1):
        laid = lay_out(subject, route, Setup("A3", scale, exaggeration, fields=fields), progress)
        if not laid.warnings:
            break
    yield tag("p", tr("The scales hold when a sheet is printed on A3."), kind="note")
    for page in laid.drawing.pages:
        progress.check()
        yield tag("figure", Html(svg_element(laid.drawing, [page], page.name)), kind="sheet")
