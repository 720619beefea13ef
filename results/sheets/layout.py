"""Cut the section into sheets, and put each together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import LimitError
from ...formats.drawing import Box, Drawing, Item, Page, Pen, Shapes, Text, View, rectangle
from ...geodata import Route
from ...i18n import tr
from ...progress import SILENT, Progress
from .. import palette
from ..section.notes import other_notes, station_notes
from ..section.scene import Part, Signs, backdrop, scene
from ..section.subject import Span, Subject
from ..verdict import verdict
from ..wording import place_text, signed
from .bands import FRAME, Bands
from .bends import bends
from .frame import TITLE, frame
from .paper import BINDING, FOOT, HEADINGS, MARGIN, OVERLAP, Setup, shortened
from .tags import STATION_ROW, Tags

MAX_SHEETS = 250  # AutoCAD opens no more than 255 layouts.
_GAP = 1.5  # ems around the section
_GRID = Pen("GRID", "#d3d8de", 0.09)
_MATCH = Pen("MATCH-LINES", palette.INK, 0.35, dashed=True)


@dataclass(frozen=True, eq=False)
class Sheets:
    """`spans` are the chainages of each page. `plan` is the bottom and top of room for a map."""

    drawing: Drawing
    spans: Sequence[Span]
    plan: Span
    warnings: Sequence[str]


@dataclass(frozen=True, eq=False)
class _Sheet:
    span: Span
    tags: Tags
    spare: float  # of height, in the model
    bottom: float


def lay_out(subject: Subject, route: Route, setup: Setup, progress: Progress = SILENT) -> Sheets:
    return _Layout(subject, route, setup).sheets(progress)


class _Layout:
    def __init__(self, subject: Subject, route: Route, setup: Setup) -> None:
        self.subject, self.setup = subject, setup
        paper = setup.paper
        self.title = setup.fields.get("drawing_title") or tr("{name}: longitudinal section").format(
            name=route.title
        )
        self.left = BINDING + (1 + HEADINGS) * paper.em  # of the views, on paper
        right = paper.width - MARGIN - 2.5 * paper.em
        self.longest = (right - self.left - 2 * OVERLAP) * setup.mm
        self._refuse_too_many(math.ceil(subject.site.length / self.longest))
        self.bands = Bands(subject, bends(route, subject.site.curves), setup)
        self.foot = MARGIN + (FOOT + _GAP) * paper.em
        self.datum = self.foot + self.bands.height * paper.em
        top = paper.height - MARGIN - _GAP * paper.em
        self.plan = (top - setup.plan_height + _GAP * paper.em, top)
        self.height = (top - setup.plan_height - self.datum) * setup.mm  # of the section
        self.notes = station_notes(subject), other_notes(subject)
        self.buried = np.array(list(_buried(subject)), dtype=float).reshape(-1, 3)
        self.level_step = _round_step(4 * setup.em / setup.exaggeration, above=True)

    def sheets(self, progress: Progress) -> Sheets:
        setup, site = self.setup, self.subject.site
        sheets = list(self._cut(progress))
        spans = [sheet.span for sheet in sheets]
        front = [_stretched(part, setup.exaggeration) for part in scene(self.subject)]
        # The bands lie below everything, so that the view of them shows nothing else.
        lows = [part.bounds[:, 1].min() for part in front if isinstance(part, Shapes)]
        floor = float(min(*lows, *(sheet.bottom for sheet in sheets)))
        ceiling = max(sheet.bottom for sheet in sheets) + self.height
        back = backdrop(self.subject, floor / setup.exaggeration)
        parts = [*front[::-1], *(_stretched(part, setup.exaggeration) for part in back)]
        model: list[Item] = [_shapes(part, setup.mm) for part in parts[len(front) :]]
        model += self._grid(sheets, floor)
        model += [_shapes(part, setup.mm) for part in front]
        for sheet in sheets:
            model += sheet.tags.items(sheet.bottom + self.height)
        model.append(Shapes.of(_MATCH, ([(at, floor), (at, ceiling)] for at, _ in spans[1:])))
        model += self.bands.items(spans, floor)
        model += self._headings(View((site.start, floor, site.end, ceiling), (0, 0), 1), floor)
        pages = [self._page(sheets, index, floor, parts) for index in range(len(sheets))]
        return Sheets(Drawing(self.title, model, pages), spans, self.plan, self._warnings(sheets))

    def _cut(self, progress: Progress) -> Iterator[_Sheet]:
        """Full sheets, unless that leaves a scrap. One whose levels do not fit ends sooner."""
        site = self.subject.site
        start, step, count = site.start, _round_step(self.longest / 10, above=False), 0
        while start < site.end:
            progress.report((start - site.start) / site.length)
            rest = site.end - start
            full = self.longest // step * step
            length = full if rest % full > full / 3 else rest / math.ceil(rest / full)
            end = math.ceil((start + length) / step - 1e-9) * step
            end = site.end if rest <= self.longest else end - step * (end - start > self.longest)
            sooner = np.arange(math.ceil(end / step) * step - step, start + self.longest / 4, -step)
            ends = [at for at in sooner.tolist() if site.end - at >= 2 * step]
            tried = (self._sheet((start, at)) for at in sorted([end, *ends], key=self._in_station))
            sheet = next((s for s in tried if s.spare >= 0), None) or self._sheet((start, end))
            self._refuse_too_many(count := count + 1)
            yield sheet
            start = sheet.span[1]

    def _in_station(self, chainage: float) -> bool:
        return any(p.station and p.start + 1 < chainage < p.end - 1 for p in self.subject.built)

    def _sheet(self, span: Span) -> _Sheet:
        setup, subject = self.setup, self.subject
        tags = Tags(subject, *self.notes, span, setup)
        low = subject.levels(span)[0] * setup.exaggeration - _GAP * setup.em
        spare = self.height - (tags.top + (STATION_ROW + 0.5) * setup.em - low)
        if spare < 0:
            rail = subject.profile.level(np.linspace(*span, 50)) * setup.exaggeration
            return _Sheet(span, tags, spare, (rail.min() + rail.max() - self.height) / 2)
        # Spare room goes first to what lies deeper than the line.
        start, end, bottom = self.buried.T
        deepest = bottom[(end >= span[0]) & (start <= span[1])].min(initial=math.inf)
        deepest = deepest * setup.exaggeration - setup.em
        return _Sheet(span, tags, spare, max(low - spare, min(low - spare / 2, deepest)))

    def _refuse_too_many(self, count: int) -> None:
        if count > MAX_SHEETS:
            message = tr(
                "At 1:{scale:,.0f} the line needs more than the limit of {limit} sheets. Choose a "
                "smaller SCALE or larger PAPER."
            )
            raise LimitError(message.format(scale=self.setup.scale, limit=MAX_SHEETS))

    def _levels(self, bottom: float, top: float) -> list[float]:
        """The levels of the grid between two heights of the model."""
        step, times = self.level_step, self.setup.exaggeration
        first, last = math.ceil(bottom / times / step), math.floor(top / times / step)
        return [index * step for index in range(first, last + 1)]

    def _grid(self, sheets: Sequence[_Sheet], floor: float) -> Iterator[Shapes]:
        setup, at = self.setup, self.bands.columns
        for sheet in sheets:
            (start, end), top = sheet.span, sheet.bottom + self.height - STATION_ROW * setup.em
            heights = [level * setup.exaggeration for level in self._levels(floor, top)]
            yield Shapes.of(_GRID, ([(start, y), (end, y)] for y in heights))
            inside = at[(at >= start) & (at <= end)]
            ground = self.subject.site.ground.at if self.subject.has_ground else None
            tops = (ground or self.subject.profile.level)(inside) * setup.exaggeration
            yield Shapes.of(
                _GRID, ([(x, floor), (x, y)] for x, y in zip(inside, tops, strict=True))
            )

    def _level_scale(self, view: View, x: float, em: float) -> Iterator[Item]:
        setup, (_, bottom, _, top) = self.setup, view.window
        for level in self._levels(bottom + setup.em, top - (STATION_ROW + 0.5) * setup.em):
            y = float(view.place((0, level * setup.exaggeration))[1])
            yield Shapes.of(FRAME, [[(x - em / 2, y), (x, y)]])
            yield Text(FRAME, signed(level, int(self.level_step < 1) * 2), x - em, y, em, "right")
        y = float(view.place((0, top - STATION_ROW * setup.em / 2))[1])
        yield Text(FRAME, tr("Level (m)"), x - em, y, em, "right")

    def _headings(self, whole: View, floor: float) -> Iterator[Item]:
        """The model can be read alone too. These lie to the left of every view."""
        em, (start, _, _, ceiling) = self.setup.em, whole.window
        right = start - 2 * OVERLAP * self.setup.mm
        yield from self._level_scale(replace(whole, corner=(start, floor)), right, em)
        yield Shapes.of(FRAME, [[(right, floor), (right, ceiling)]])
        yield from self.bands.headings(right - HEADINGS * em, right, floor, em)
        yield Text(TITLE, shortened(self.title, 80), right - em, ceiling + 3 * em, 2 * em, "left")

    def _page(self, sheets: Sequence[_Sheet], index: int, floor: float, parts: list[Part]) -> Page:
        setup, sheet, site = self.setup, sheets[index], self.subject.site
        em, overlap = setup.paper.em, OVERLAP * setup.mm
        west, east = sheet.span[0] - overlap, sheet.span[1] + overlap
        window = (west, sheet.bottom, east, sheet.bottom + self.height)
        section = View(window, (self.left, self.datum), 1 / setup.mm)
        below = (west, floor - self.bands.height * setup.em, east, floor)
        views = (section, View(below, (self.left, self.foot), section.scale))
        _, _, right, top = section.box
        items: list[Item] = [
            Shapes(FRAME, [rectangle(self.left, self.foot, right, top), rectangle(*section.box)]),
            *self._level_scale(section, self.left, em),
            *self.bands.headings(self.left - HEADINGS * em, self.left, self.datum, em),
        ]
        for side, neighbour in enumerate((index, index + 2)):
            if 1 <= neighbour <= len(sheets):
                text = tr("Match line {place}, see sheet {number}").format(
                    place=place_text(site, sheet.span[side]), number=neighbour
                )
                beside = right + 1.2 * em if side else self.left - 7 * em
                items.append(Text(_MATCH, text, beside, (self.datum + top) / 2, em, upright=True))
        values = {
            **setup.fields,
            "drawing_title": self.title,
            "range": " – ".join(place_text(site, at, 2) for at in sheet.span),
            "scale": setup.scales,
            "paper": setup.paper_name,
            "sheet": f"{index + 1} / {len(sheets)}",
        }
        shown = [part for part in parts if _shows(part, window)]
        solution = self.subject.solution
        items += frame(
            setup, values, shown, verdict(solution) if solution else "", self._remark(sheet, shown)
        )
        name = tr("Sheet {number}").format(number=index + 1)
        return Page(name, setup.paper.width, setup.paper.height, views, items)

    def _remark(self, sheet: _Sheet, shown: Sequence[Part]) -> str:
        remarks = [tr("Metres. Z: level; R, T, E: radius, tangent and offset of a curve.")]
        if any(part.pen.layer == "GEOLOGY" for part in shown):
            remarks.append(tr("Strata between boreholes are inferred."))
        if count := sheet.tags.left_out:
            remarks.append(tr("Names left out for lack of room: {count}.").format(count=count))
        return " ".join(remarks)

    def _warnings(self, sheets: Sequence[_Sheet]) -> list[str]:
        cut = [str(number) for number, sheet in enumerate(sheets, 1) if sheet.spare < 0]
        text = tr(
            "The levels do not fit on the paper, so the section is cut off on these sheets: "
            "{numbers}. Choose a smaller EXAGGERATION or SCALE."
        )
        return [text.format(numbers=", ".join(cut))] if cut else []


def _buried(subject: Subject) -> Iterator[tuple[float, float, float]]:
    """The start, end and bottom of each borehole, zone, bed and foundation."""
    yield from ((hole.chainage, hole.chainage, hole.bottom) for hole in subject.site.boreholes)
    yield from ((zone.start, zone.end, zone.bottom) for zone in subject.site.zones)
    for passage in subject.solution.crossings if subject.solution else ():
        yield passage.crossing.start, passage.crossing.end, passage.bottom


def _round_step(near: float, above: bool) -> float:
    """One, two or five times a power of ten."""
    steps = [factor * 10 ** math.floor(math.log10(near)) for factor in (1, 2, 5, 10)]
    return min(s for s in steps if s >= near) if above else max(s for s in steps if s <= near)


def _stretched(part: Part, times: float) -> Part:
    if isinstance(part, Signs):
        return replace(part, points=part.points * (1, times))
    return Shapes(part.pen, [path * (1, times) for path in part.paths])


def _shapes(part: Part, mm: float) -> Shapes:
    if isinstance(part, Signs):
        return Shapes(part.pen, list(part.points[:, None] + part.outline * mm))
    return part


def _shows(part: Part, window: Box) -> bool:
    return bool(_shapes(part, 0).meeting(window))
