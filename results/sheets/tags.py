"""The names above the section. They stand side by side, so that none can overlap another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...formats.drawing import Item, Shapes, Text
from ...units import Floats
from ..section.notes import Note
from ..section.subject import Span, Subject
from .paper import LINE_HEIGHT, OVERLAP, Setup, shortened, text_width

STATION_ROW = 4.0  # ems at the top of the section
_STATION_SIZE = 1.35
_SMALL = 0.9
_RISE = 2.0  # ems from the ground to the foot of a tag
_FARTHEST = 12.0  # ems by which a tag may be pushed aside
_FARTHEST_POST = 2.5  # A station's name must stay over the station.
_LONGEST = {"A1": 30.0, "A3": 18.0}  # ems
_MOST_TRIED = 300


def spread(wanted: Floats, widths: Floats, room: Span) -> Floats:
    """The centres nearest to the rising `wanted` ones at which no two things overlap.

    >>> spread(np.array([1.0, 10, 10]), np.array([4.0, 2, 2]), (0, 20)).tolist()
    [2.0, 9.0, 11.0]
    """
    packed = np.cumsum(widths) - widths / 2
    groups: list[tuple[float, int]] = []  # neighbours that touch: their mean shift and count
    for shift in (wanted - packed).tolist():
        count = 1
        while groups and groups[-1][0] > shift:
            before, more = groups.pop()
            shift, count = (before * more + shift * count) / (more + count), more + count
        groups.append((shift, count))
    shifts = np.repeat([shift for shift, _ in groups], [count for _, count in groups])
    return packed + np.clip(shifts, room[0], room[1] - widths.sum())


def chosen(wanted: Floats, widths: Floats, room: Span, farthest: Floats) -> list[tuple[int, float]]:
    """The index and centre of each thing that finds room, from left to right. The first win."""
    kept, centres = np.empty(0, dtype=int), np.empty(0)
    for index in range(min(wanted.size, _MOST_TRIED)):
        trial = np.insert(kept, np.searchsorted(wanted[kept], wanted[index], "right"), index)
        if widths[trial].sum() <= room[1] - room[0]:
            places = spread(wanted[trial], widths[trial], room)
            if (np.abs(places - wanted[trial]) <= farthest[trial] + widths[trial] / 2).all():
                kept, centres = trial, places
    return list(zip(kept.tolist(), centres.tolist(), strict=True))


def room_of(span: Span, setup: Setup) -> Span:
    """The part of a sheet that its neighbours do not show."""
    inset = min(OVERLAP * setup.mm, (span[1] - span[0]) / 4)
    return span[0] + inset, span[1] - inset


@dataclass(frozen=True)
class _Tag:
    note: Note
    lines: tuple[str, ...]  # none for the post that carries a station's name
    x: float = 0.0
    foot: float = 0.0

    @property
    def width(self) -> float:
        return len(self.lines) * LINE_HEIGHT * _SMALL + 0.6

    @property
    def length(self) -> float:
        return max(map(text_width, self.lines), default=0.0) * _SMALL


class Tags:
    """Those of one sheet, in the model. `top` is the height that they reach."""

    def __init__(
        self, subject: Subject, stations: list[Note], notes: list[Note], span: Span, setup: Setup
    ) -> None:
        self._setup, self._room, em = setup, room_of(span, setup), setup.em
        last = span[1] >= subject.site.end
        tags = [_Tag(n, ()) for n in stations if span[0] <= n.chainage < span[1] + last]
        longest, seen = _LONGEST[setup.paper_name], set()
        for note in notes:
            if span[0] <= note.chainage < span[1] + last and note.key not in seen:
                seen |= {note.key} - {""}
                lines = tuple(shortened(text, longest) for text in (note.name, note.detail) if text)
                tags += [_Tag(note, lines)] if lines else []
        wanted = np.array([tag.note.chainage for tag in tags])
        widths = np.array([tag.width for tag in tags]) * em
        farthest = np.array([_FARTHEST if tag.lines else _FARTHEST_POST for tag in tags]) * em
        placed = [replace(tags[i], x=x) for i, x in chosen(wanted, widths, self._room, farthest)]
        self.left_out = len(tags) - len(placed)
        self._tags = [tag for group in _groups(placed, em) for tag in self._footed(subject, group)]
        highest = subject.levels(span)[1] * setup.exaggeration
        self.top = max([highest, *(tag.foot + tag.length * em for tag in self._tags)])

    def _footed(self, subject: Subject, group: Sequence[_Tag]) -> list[_Tag]:
        """Tags that touch stand on one line, so that no leader crosses a neighbour."""
        setup = self._setup
        places = [at for tag in group for at in (tag.x, tag.note.chainage)]
        level = subject.levels((min(places) - setup.em, max(places) + setup.em))[1]
        # A zone may reach far into the sky.
        level = max(level, *(min(tag.note.level, level + 10) for tag in group))
        return [replace(tag, foot=level * setup.exaggeration + _RISE * setup.em) for tag in group]

    def items(self, ceiling: float) -> Iterator[Item]:
        em = self._setup.em
        names = self._station_names(ceiling)
        for tag in self._tags:
            note = tag.note
            knee = tag.foot - (_RISE - 0.5) * em
            start = min(note.level * self._setup.exaggeration, knee)
            leader = [(note.chainage, start), (note.chainage, knee), (tag.x, tag.foot - 0.3 * em)]
            leader += [] if tag.lines else [(tag.x, ceiling - STATION_ROW * em)]
            yield Shapes.of(replace(note.pen, width=0.13), [leader])
            for row, line in enumerate(tag.lines):
                x = tag.x + (row - (len(tag.lines) - 1) / 2) * LINE_HEIGHT * _SMALL * em
                yield Text(note.pen, line, x, tag.foot, _SMALL * em, "left", upright=True)
        yield from names

    def _station_names(self, ceiling: float) -> Iterator[Text]:
        """They shrink until all have room."""
        posts = [tag for tag in self._tags if not tag.lines]
        names = [shortened(tag.note.name, 24, bold=True) for tag in posts]
        widths = np.array(
            [
                max(text_width(name, bold=True) * _STATION_SIZE, text_width(tag.note.detail)) + 1
                for tag, name in zip(posts, names, strict=True)
            ]
        )
        em = min(self._setup.em, (self._room[1] - self._room[0]) / max(widths.sum(), 1))
        centres = spread(np.array([tag.x for tag in posts]), widths * em, self._room)
        foot = ceiling - STATION_ROW * self._setup.em
        for tag, name, x in zip(posts, names, centres.tolist(), strict=True):
            yield Text(tag.note.pen, name, x, foot + 2.4 * em, _STATION_SIZE * em, bold=True)
            yield Text(tag.note.pen, tag.note.detail, x, foot + 0.8 * em, em)


def _groups(tags: Sequence[_Tag], em: float) -> list[list[_Tag]]:
    groups: list[list[_Tag]] = []
    for index, tag in enumerate(tags):
        before = tags[index - 1]
        if not index or tag.x - before.x > ((tag.width + before.width) / 2 + 0.5) * em:
            groups.append([])
        groups[-1].append(tag)
    return groups
