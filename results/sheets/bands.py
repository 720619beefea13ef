"""The data bands beneath the section, in the model."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from ...errors import LimitError
from ...formats.cad.exported_line import MAX_STEPS
from ...formats.drawing import Item, Pen, Shapes, Text, rectangle
from ...i18n import tr
from ...units import PERMILLE, Floats
from .. import palette
from ..section.subject import Span, Subject
from ..wording import level_text, place_text
from .bends import Bend
from .paper import LINE_HEIGHT, Setup, text_width
from .tags import chosen, room_of

FRAME = Pen("BAND-FRAME", palette.INK, 0.25)
_PITCH = 5.0  # the least millimetres between columns
_SMALLEST = 0.65  # ems: a text that would have to shrink further is left out
_SMALL = 0.9
ESTIMATED = "estimated-curves"

Fill = Callable[[Sequence[Span], float, float], Iterator[Item]]


class Bands:
    """`rows` are their headings and their heights in ems, from the top down."""

    def __init__(self, subject: Subject, bends: Sequence[Bend], setup: Setup) -> None:
        self._subject, self._bends, self._setup, self._em = subject, bends, setup, setup.em
        self.columns = at = _columns(subject, setup)
        rail, ground = subject.profile.level(at), subject.site.ground.at(at)
        self.rows: list[tuple[str, float, Fill]] = [
            (tr("Vertical curves"), 7.0, self._vpis),
            (tr("Gradient (‰) / length (m)"), 4.6, self._slopes),
        ]
        if subject.built:
            self.rows.append((tr("Method"), 2.0, self._methods))
        self._add_figures(tr("Rail level (m)"), "BAND-RAIL", (f"{z:z.3f}" for z in rail))
        if subject.has_ground:
            self._add_figures(tr("Ground level (m)"), "BAND-GROUND", (f"{z:z.2f}" for z in ground))
            depths = (f"{depth:z.2f}" for depth in ground - rail)
            self._add_figures(tr("Depth of rail (m)"), "BAND-DEPTH", depths)
        places = (place_text(subject.site, x, 2) for x in at.tolist())
        self._add_figures(tr("Stationing"), "BAND-CHAINAGE", places)
        if bends:
            guessed = any(warning.rule == ESTIMATED for warning in subject.site.warnings)
            heading = tr("Estimated plan curves") if guessed else tr("Horizontal curves")
            self.rows.append((heading, 4.0, self._plan))
        self.height = sum(height for _, height, _ in self.rows)

    def items(self, spans: Sequence[Span], top: float) -> Iterator[Item]:
        start, end = spans[0][0], spans[-1][1]
        for _heading, height, fill in self.rows:
            bottom = top - height * self._em
            yield from fill(spans, bottom, top)
            yield Shapes.of(FRAME, ([(start, y), (end, y)] for y in (bottom, top)))
            top = bottom

    def headings(self, left: float, right: float, top: float, em: float) -> Iterator[Item]:
        for heading, height, _fill in self.rows:
            bottom = top - height * em
            size = em * min(1.0, ((right - left) / em - 1) / text_width(heading))
            yield Shapes(FRAME, [rectangle(left, bottom, right, top)])
            yield Text(FRAME, heading, left + em / 2, (bottom + top) / 2, size, "left")
            top = bottom

    def _add_figures(self, heading: str, layer: str, texts: Iterable[str]) -> None:
        figures = [text.replace("-", "−") for text in texts]
        height = max(map(text_width, figures)) * _SMALL + 0.8
        self.rows.append(
            (heading, height, partial(self._figures, Pen(layer, palette.INK), figures))
        )

    def _figures(
        self, pen: Pen, texts: list[str], _spans: Sequence[Span], low: float, high: float
    ) -> Iterator[Item]:
        for x, text in zip(self.columns.tolist(), texts, strict=True):
            yield Text(pen, text, x, (low + high) / 2, _SMALL * self._em, upright=True)

    def _within(
        self, pen: Pen, text: str, stretch: Span, spans: Sequence[Span], y: float
    ) -> Iterator[Text]:
        """A text in the middle of what each sheet shows of a stretch, if it fits there."""
        for span in spans:
            room = room_of(span, self._setup)
            start, end = max(stretch[0], room[0]), min(stretch[1], room[1])
            size = min(self._em, (end - start) / (text_width(text) + 0.4))
            if size >= _SMALLEST * self._em:
                yield Text(pen, text, (start + end) / 2, y, size)

    def _vpis(self, spans: Sequence[Span], _low: float, high: float) -> Iterator[Item]:
        """Where VPIs crowd, their figures move along, each on a slanting leader."""
        subject, em, pen = self._subject, self._em, Pen("VPIS", palette.INK, 0.13)
        profile = subject.profile
        for span in spans:
            inner = np.arange(1, profile.chainage.size - 1)
            inner = inner[
                (profile.chainage[inner] >= span[0]) & (profile.chainage[inner] < span[1])
            ]
            notes = [_vpi_lines(subject, index) for index in inner]
            widths = np.array([max(map(text_width, lines)) + 0.8 for lines in notes]) * _SMALL * em
            room = room_of(span, self._setup)
            shrink = float(np.clip((room[1] - room[0]) / max(widths.sum(), 1), _SMALLEST, 0.999))
            anywhere = np.full(inner.size, math.inf)
            for i, x in chosen(profile.chainage[inner], widths * shrink, room, anywhere):
                at, level = profile.chainage[inner[i]], profile.elevation[inner[i]]
                leader = [(at, level * self._setup.exaggeration), (at, high), (x, high - 0.9 * em)]
                yield Shapes.of(pen, [leader])
                for row, line in enumerate(notes[i]):
                    y = high - (1.6 + row * LINE_HEIGHT * _SMALL) * em
                    yield Text(pen, line, x, y, _SMALL * shrink * em)

    def _slopes(self, spans: Sequence[Span], low: float, high: float) -> Iterator[Item]:
        """A line rises or falls with each slope. Its gradient stands above, its length below."""
        profile, pen, em = self._subject.profile, Pen("BAND-GRADIENT", palette.INK), self._em
        lines = [[(at, low), (at, high)] for at in profile.chainage]
        for stretch, gradient in zip(
            itertools.pairwise(profile.chainage.tolist()), profile.gradient.tolist(), strict=True
        ):
            rise, middle = 0.8 * em * np.sign(round(gradient, 6)), (low + high) / 2
            lines.append([(stretch[0], middle - rise), (stretch[1], middle + rise)])
            yield from self._within(
                pen, _brief(gradient / PERMILLE), stretch, spans, high - 0.8 * em
            )
            length = _brief(stretch[1] - stretch[0])
            yield from self._within(pen, length, stretch, spans, low + 0.8 * em)
        yield Shapes.of(pen, lines)

    def _methods(self, spans: Sequence[Span], low: float, high: float) -> Iterator[Item]:
        pen = Pen("BAND-METHOD", palette.INK)
        for part in self._subject.built:
            fill = palette.tint(part.colour, 0.45 if part.station else 0.25)
            block = rectangle(part.start, low, part.end, high)
            yield Shapes(Pen(pen.layer, palette.INK, 0.13, fill), [block])
            text = tr("Station: {method}").format(method=part.label) if part.station else part.label
            yield from self._within(pen, text, (part.start, part.end), spans, (low + high) / 2)

    def _plan(self, spans: Sequence[Span], low: float, high: float) -> Iterator[Item]:
        """The customary diagram: a step for each arc, a ramp for each clothoid. Right is up."""
        pen, site, middle = Pen("BAND-CURVES", palette.INK), self._subject.site, (low + high) / 2
        points = [(site.start, middle)]
        for start, end, first, last in self._bends:
            start = max(start, points[-1][0])  # A typed table may have curves that overlap.
            if end <= start:
                continue
            if start > points[-1][0] + 0.01:
                points += [(points[-1][0], middle), (start, middle)]
            for x, curvature in ((start, first), (end, last)):
                points.append((x, middle - 1.5 * self._em * np.sign(curvature)))
            if first == last:
                y = middle - 0.6 * self._em * np.sign(first)
                yield from self._within(pen, f"R={1 / abs(first):.0f}", (start, end), spans, y)
        yield Shapes.of(pen, [[*points, (points[-1][0], middle), (site.end, middle)]])


def _columns(subject: Subject, setup: Setup) -> Floats:
    """Round stations, as many as can be read, and the ends and the chainage breaks."""
    site, pitch = subject.site, _PITCH * setup.mm
    foot = site.stationing.foot
    interval = 50 * foot * max(round(setup.interval / (50 * foot)), 1) if foot else setup.interval
    factors = (1, 2, 4) if foot else (1, 2.5, 5)
    steps = (interval * f * 10**power for power in itertools.count() for f in factors)
    step = next(step for step in steps if step >= pitch)
    if site.length / step > MAX_STEPS:
        message = tr(
            "An interval of {interval:g} m gives more than the limit of {count:,} points. "
            "Choose a longer INTERVAL."
        )
        raise LimitError(message.format(interval=step, count=MAX_STEPS))
    fixed: list[float] = []
    for at in (site.start, site.end, *(at for at, _ in site.stationing.breaks())):
        fixed += [at] if all(abs(at - other) >= pitch for other in fixed) else []
    regular = site.stationing.round_places(site.start, site.end, step)
    regular = regular[np.diff(regular, prepend=-np.inf) >= 0.99 * pitch]
    return np.union1d(regular[np.abs(regular[:, None] - fixed).min(axis=1) >= 0.8 * pitch], fixed)


def _vpi_lines(subject: Subject, index: int) -> list[str]:
    profile = subject.profile
    lines = [place_text(subject.site, profile.chainage[index])]
    lines.append(level_text(profile.elevation[index]))
    if tangent := profile.tangent[index]:
        offset = tangent * abs(profile.change[index]) / 4
        lines += [f"R={profile.radius[index]:.0f}", f"T={tangent:.3f}", f"E={offset:.3f}"]
    return lines


def _brief(value: float) -> str:
    return f"{value:z.3f}".rstrip("0").rstrip(".").replace("-", "−")
