"""The section in sheets of equal scale, each with the customary data bands beneath it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ...i18n import tr
from ...i18n import translatable as _
from ...optimizer.solution import Solution
from ...progress import Progress
from ...units import Floats
from .. import palette
from ..labels import Label, Labels
from ..lettering import add_legend, font, literal
from ..section import Span, draw_section, level_range, section_legend, structure_runs
from ..wording import chainage_text, gradient_text, signed
from .markup import Html
from .svg import LEFT, RIGHT, WIDTH, add_axes, inline, new_figure

_LONGEST_SHEET = 3000.0  # metres: a slope of 120 m still has room for its label
_SECTION_HEIGHT = 235.0
_SIZE = 6.8


def overview(solution: Solution) -> Html:
    figure = new_figure(265)
    axes = add_axes(figure, 32, 198)
    draw_section(axes, solution, detail=False, ground_step=solution.site.length / 2000)
    _legend(axes, solution)
    return inline(figure, tr("Longitudinal section"))


def sheets(solution: Solution, progress: Progress) -> Iterator[Html]:
    windows = sheet_windows(solution.site.start, solution.site.end)
    existing = solution.existing.profile if solution.existing else None
    ranges = [level_range(solution, window, existing) for window in windows]
    height = max(high - low for low, high in ranges)
    bands_height = sum(band.height for band in _BANDS)
    for number, (window, (low, high)) in enumerate(zip(windows, ranges, strict=True), 1):
        progress.report(number / len(windows))
        figure = new_figure(bands_height + _SECTION_HEIGHT + 38)
        axes = add_axes(figure, bands_height + 4, _SECTION_HEIGHT)
        draw_section(axes, solution, window=window, ground_step=(window[1] - window[0]) / 1500)
        axes.set_ylim((low + high - height) / 2, (low + high + height) / 2)
        axes.set(xlabel="", xticks=[])
        _legend(axes, solution)
        _draw_bands(add_axes(figure, 4, bands_height), solution, window)
        across = (WIDTH - LEFT - RIGHT) / (window[1] - window[0])
        caption = tr("Sheet {number} of {count}: {start} to {end}, heights × {factor:.0f}").format(
            number=number,
            count=len(windows),
            start=chainage_text(max(window[0], solution.site.start)),
            end=chainage_text(min(window[1], solution.site.end)),
            factor=_SECTION_HEIGHT / height / across,
        )
        yield inline(figure, caption, caption)


def sheet_windows(start: float, end: float) -> list[Span]:
    """As few sheets as will do, all of one length in whole hundreds of metres.

    >>> sheet_windows(0, 5130)
    [(0, 2600), (2600, 5200)]
    """
    first = math.floor(start / 100) * 100
    hundreds = max(math.ceil((end - first - 0.5) / 100), 1)
    count = math.ceil(hundreds * 100 / _LONGEST_SHEET)
    length = math.ceil(hundreds / count) * 100
    return [(at, at + length) for at in range(first, first + hundreds * 100, length)]


def _legend(axes: Axes, solution: Solution) -> None:
    place = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.1}
    entries = section_legend(solution)
    add_legend(axes, entries, ncol=len(entries) if len(entries) <= 8 else 7, **place)


class _Drawing:
    """What the bands of one sheet hold. x is chainage and y is in points."""

    def __init__(self, solution: Solution, window: Span) -> None:
        self.solution, self.window = solution, window
        self.lines: list[list[tuple[float, float]]] = []
        self.labels: list[Label] = []
        self.blocks: list[tuple[list[tuple[float, float]], str]] = []
        length = window[1] - window[0]
        step = next(step for step in (10, 20, 50, 100) if length / step <= 36 or step == 100)
        at = np.arange(window[0], window[1] + 1, step, dtype=float)
        self.marks: Floats = at[(at >= solution.site.start) & (at <= solution.site.end + 0.5)]

    def sees(self, start: float, end: float) -> bool:
        return end > self.window[0] and start < self.window[1]

    def figures(self, texts: list[str], low: float, high: float) -> None:
        for at, text in zip(self.marks.tolist(), texts, strict=True):
            self.lines.append([(at, high), (at, high - 2)])
            self.labels.append(Label((text,), at, (low + high) / 2 - 0.5, size=_SIZE, upright=True))

    def stretch(self, text: str, start: float, end: float, y: float) -> None:
        self.labels.append(Label((text,), start, y, size=_SIZE, span=(start, end)))

    def block(self, start: float, end: float, low: float, high: float, colour: str) -> None:
        self.blocks.append(([(start, low), (end, low), (end, high), (start, high)], colour))


def _structures(drawing: _Drawing, low: float, high: float) -> None:
    for start, end, kind in structure_runs(drawing.solution):
        if drawing.sees(start, end):
            drawing.block(start, end, low, high, palette.STRUCTURE[kind])
            drawing.stretch(kind.label, start, end, (low + high) / 2)


def _slopes(drawing: _Drawing, low: float, high: float) -> None:
    """A line rises or falls with each slope; its gradient stands above, its length below."""
    profile, middle = drawing.solution.profile, (low + high) / 2
    for i, gradient in enumerate(profile.gradient.tolist()):
        start, end = profile.chainage[i : i + 2].tolist()
        if drawing.sees(start, end):
            rise = 6 * np.sign(round(gradient, 5))
            drawing.lines += [[(at, low), (at, high)] for at in (start, end)]
            drawing.lines.append([(start, middle - rise), (end, middle + rise)])
            drawing.stretch(gradient_text(gradient), start, end, high - 6)
            drawing.stretch(signed(end - start), start, end, low + 6)


def _rail(drawing: _Drawing, low: float, high: float) -> None:
    levels = drawing.solution.profile.level(drawing.marks)
    drawing.figures([signed(level, 2) for level in levels], low, high)


def _ground(drawing: _Drawing, low: float, high: float) -> None:
    levels = drawing.solution.site.ground.at(drawing.marks)
    drawing.figures([signed(level, 2) for level in levels], low, high)


def _depth(drawing: _Drawing, low: float, high: float) -> None:
    solution, at = drawing.solution, drawing.marks
    depths = solution.site.ground.at(at) - solution.profile.level(at)
    drawing.figures([signed(depth, 2) for depth in depths], low, high)


def _chainages(drawing: _Drawing, low: float, high: float) -> None:
    drawing.figures([chainage_text(at) for at in drawing.marks], low, high)


def _curves(drawing: _Drawing, low: float, high: float) -> None:
    for curve in drawing.solution.site.curves:
        if drawing.sees(curve.start, curve.end):
            drawing.block(curve.start, curve.end, low, high, palette.MUTED)
            drawing.stretch(f"R{abs(curve.radius):.0f}", curve.start, curve.end, (low + high) / 2)


@dataclass(frozen=True)
class _Band:
    title: str
    height: float
    fill: Callable[[_Drawing, float, float], None]


_BANDS = (  # from the top down
    _Band(_("Structure"), 13, _structures),
    _Band(_("Gradient / length"), 36, _slopes),
    _Band(_("Rail level (m)"), 36, _rail),
    _Band(_("Ground level (m)"), 36, _ground),
    _Band(_("Depth (m)"), 32, _depth),
    _Band(_("Chainage"), 42, _chainages),
    _Band(_("Horizontal curves"), 13, _curves),
)


def _draw_bands(axes: Axes, solution: Solution, window: Span) -> None:
    drawing = _Drawing(solution, window)
    high = sum(band.height for band in _BANDS)
    axes.set(xlim=window, ylim=(0, high), xticks=[], yticks=[])
    beside = window[0] - 5 * (window[1] - window[0]) / (WIDTH - LEFT - RIGHT)
    for band in _BANDS:
        low, title = high - band.height, literal(tr(band.title))
        band.fill(drawing, low, high)
        drawing.lines.append([(window[0], low), (window[1], low)])
        style = {"fontproperties": font(title, 7.5), "color": palette.MUTED}
        axes.text(beside, (low + high) / 2, title, ha="right", va="center", **style)
        high = low
    faces = [to_rgba(colour, 0.22) for _outline, colour in drawing.blocks]
    outlines = [outline for outline, _colour in drawing.blocks]
    axes.add_artist(PolyCollection(outlines, facecolors=faces, linewidths=0))
    axes.add_artist(LineCollection(drawing.lines, colors=palette.MUTED, linewidths=0.5))
    axes.add_artist(Labels(drawing.labels))
    for spine in axes.spines.values():
        spine.set(color=palette.MUTED, linewidth=0.6)
