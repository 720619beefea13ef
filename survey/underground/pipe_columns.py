"""The columns of pipes and their nodes that tell a pipe's level, paired by end and weighed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..plane import shapes
from ..reading.cells import Cells, Typed
from ..reading.columns import Column
from ..reading.evidence import Expected, Weighed, is_code, weigh_or_leave
from ..reading.headings import DEPTH, LEVEL, read_heading
from ..reading.records import Records
from .following import vertex_z
from .parts import pipe_meaning, pipe_part
from .pipe_sources import GROUND, PIPE, Pipe, Place, Rank, Source
from .shorthand import state_level_unit

_SURFACE = Expected((-3, 3), (-30, 30), (-30, 30), zero_is_unknown=False, sort_is_sure=True)
_USUAL_COVER = 5.0
_NEAR_GROUND, _ON_GROUND = 1.5, 0.25
_DEM_ERROR = 8.0  # a level this near to the DEM may still be the ground's


def find_sources(
    context: Context, records: Records, nodes: Sequence[Records], pipes: list[Pipe]
) -> list[Source]:
    """The likeliest first. Those whose part is GROUND give the ground that depths count from."""
    sources: list[Source] = []
    for unnamed in (False, True):
        sources += _Finder(context, records, pipes, unnamed).of_pipes()
        for layer in nodes:
            sources += _Finder(context, layer, pipes, unnamed).of_nodes()
        if any(s.part != GROUND for source in sources for s in _settled(source, sources)):
            break
    sources = [settled for source in sources for settled in _settled(source, sources)]
    parts = ("invert", "centre", "crown", GROUND, "")
    return sorted(
        sources, key=lambda s: (s.rank, not s.part, s.is_z, s.is_depth, parts.index(s.part))
    )


def _median(values: Floats) -> float:
    known = abs(values[~np.isnan(values)])
    return float(np.median(known)) if known.size else np.nan


def _settled(source: Source, sources: list[Source]) -> Iterator[Source]:
    """A level that names no part may merely repeat the ground."""
    if source.part or source.is_depth or source.rank == Rank.STATED:
        yield source
        return
    own = source.mean_depths()
    others = [o for o in sources if o is not source and o.part != GROUND and o.rank < Rank.LOOSE]
    off_ground = _median(own)
    gaps = [gap for o in others if not np.isnan(gap := _median(o.mean_depths() - own))]
    nearer_ground = bool(gaps) and off_ground < min(gaps)
    if off_ground <= (_NEAR_GROUND if nearer_ground else _ON_GROUND):
        for column in source.columns:
            column.use(GROUND, reason=tr("Its values repeat the ground."))
        yield replace(source, part=GROUND)
        return
    yield source
    if nearer_ground and off_ground <= _DEM_ERROR:
        yield replace(source, part=GROUND, rank=Rank.LOOSE)


class _Finder:
    """With `unnamed`, columns whose headings say nothing are judged by their values."""

    def __init__(
        self, context: Context, records: Records, pipes: list[Pipe], unnamed: bool
    ) -> None:
        self._context, self._records, self._pipes = context, records, pipes
        self._features: list[Feature | None] = [pipe.feature for pipe in pipes]
        self._ground = np.array([pipe.ground[2] for pipe in pipes])
        if records.input == "pipe_nodes":
            ends = (node for pipe in pipes for node in pipe.nodes)
            self._features = [n.feature if n and n.records is records else None for n in ends]
            self._ground = np.array([level for pipe in pipes for level in pipe.ground[:2]])
        suspects = list(self._suspects()) if unnamed else []
        self._mend_depths()
        self._columns = [
            column
            for column in records.columns
            if column.heading.sort in (LEVEL, DEPTH)
            and (column in suspects if unnamed else column.is_z or not column.meaning)
        ]
        named = [column for column in self._columns if not column.is_z]
        self._feet = state_level_unit(context, records, named or self._columns)
        state = context.options.level_unit
        if records.has_z and state != "auto" and not records.z.heading.unit:
            records.z.state("LEVEL_UNIT", unit=state)

    def _numbers(self, column: Column) -> Floats:
        cells = Cells(self._records, column)
        return np.array([(cells.plain([f] if f else []) or [np.nan])[0] for f in self._features])

    def _suspects(self) -> Iterator[Column]:
        for column in self._records.fields.values():
            if column.is_mute and self._looks_like_levels(column):
                column.suspect(LEVEL)
                yield column

    def _looks_like_levels(self, column: Column) -> bool:
        """Whether it holds surveyed numbers that lie a little under the ground in most rows."""
        values = self._numbers(column)
        known, depths = values[~np.isnan(values)], (self._ground - values)[~np.isnan(values)]
        under = (depths >= -_NEAR_GROUND) & (depths <= PIPE.usual[1])
        return bool(
            (known % 1).any() and (np.ptp(known) or known.size == 1) and under.mean() >= 0.8
        )

    def _mend_depths(self) -> None:
        """A bare `invert` is a depth if it and `invert_level` add up to the ground."""
        levels = [c for c in self._records.fields.values() if c.heading.sort == LEVEL]
        for bare in (c for c in levels if not (c.heading.says_sort or c.stated or c.meaning)):
            for twin in (c for c in levels if c.heading.says_sort):
                if (twin.heading.part, twin.heading.end) == (bare.heading.part, bare.heading.end):
                    own, level = self._numbers(bare), self._numbers(twin)
                    misfit = _median(own + level - self._ground)
                    if misfit < min(_NEAR_GROUND, _median(own - level)):
                        bare.heading = replace(bare.heading, quantity=DEPTH)
                        bare.reason = tr("It and {field} add up to the ground.").format(
                            field=twin.field
                        )

    def of_pipes(self) -> Iterator[Source]:
        features = self._features
        grounds = np.reshape([pipe.ground for pipe in self._pipes], (-1, 3))
        groups: dict[tuple[object, ...], dict[int, Weighed]] = {}
        for column in self._columns:
            if column.is_z:
                yield from self._of_z(column)
                continue
            end = {"start": 0, "upstream": 0, "end": 1, "downstream": 1}.get(column.heading.end, 2)
            if weighed := self._weighed(column, features, grounds[:, end]):
                heading = column.heading
                key: tuple[object, ...] = (self._part(column), self._rank(column), heading.sort)
                key += (heading.unknown,)
                while end in groups.setdefault(key, {}):
                    key += (None,)
                groups[key][end] = weighed
        for ends in groups.values():
            yield from self._paired(ends.get(0), ends.get(1), ends.get(2))

    def _paired(
        self, start: Weighed | None, end: Weighed | None, whole: Weighed | None
    ) -> Iterator[Source]:
        """Beside a column for one end, a column that names no end is for the other."""
        rows = range(len(self._pipes))
        if whole and bool(start) != bool(end):
            one = start or end or whole
            pairs = [
                (start or whole, end or whole) if one.typed[i].numbers else (whole,) for i in rows
            ]
            yield self._source([[(w, i) for w in pair] for i, pair in enumerate(pairs)], whole, one)
            return
        if start or end:
            places = [[(w, i) if w else None for w in (start, end)] for i in rows]
            yield self._source(places, *filter(None, (start, end)))
        if whole:
            yield self._source([[(whole, i)] for i in rows], whole)

    def _of_z(self, column: Column) -> Iterator[Source]:
        heights = [vertex_z(pipe.shape) for pipe in self._pipes]
        drawn = [(p, z) for p, z in zip(self._pipes, heights, strict=True) if z is not None]
        if not drawn:
            return
        ground = self._context.ground_at(
            np.concatenate([shapes.vertices(p.shape) for p, _ in drawn])
        )
        values = np.concatenate([z for _, z in drawn])
        values = abs(values) if column.heading.sort == DEPTH else values  # drawn with either sign
        typed = [Typed((z,)) if np.isfinite(z) else Typed() for z in values.tolist()]
        features = [pipe.feature for pipe, z in drawn for _ in z]
        if weighed := self._weighed(column, features, ground, typed):
            rows = iter(range(len(typed)))
            places = [[None] if z is None else [(weighed, next(rows)) for _ in z] for z in heights]
            yield self._source(places, weighed)

    def of_nodes(self) -> Iterator[Source]:
        ends = (node for pipe in self._pipes for node in pipe.nodes)
        own = [node if f else None for node, f in zip(ends, self._features, strict=True)]
        # The depth of a manhole is that of its invert. That of a survey point may be the crown's.
        headings = [column.heading for column in self._columns]
        manholes = any((heading.sort, heading.part) == (LEVEL, "cover") for heading in headings)
        for column in self._columns:
            heading, typed = column.heading, None
            if column.is_z:
                heights = (vertex_z(node.shape) if node else None for node in own)
                typed = [Typed() if z is None else Typed((float(z[0]),)) for z in heights]
            elif not (column.stated or "pipe" in heading.things):
                if (heading.sort, heading.part) == (LEVEL, "top"):
                    column.heading = replace(heading, part=GROUND)
                elif (heading.sort, heading.part) == (DEPTH, "") and (heading.things or manholes):
                    column.heading = replace(heading, part="invert")
            if weighed := self._weighed(column, self._features, self._ground, typed):
                places = [[(weighed, 2 * i), (weighed, 2 * i + 1)] for i in range(len(self._pipes))]
                source = self._source(places, weighed)
                yield replace(source, rank=max(source.rank, Rank.NODE))

    def _source(self, places: Sequence[Sequence[Place | None]], *weighed: Weighed) -> Source:
        columns = [own.column for own in weighed]
        part, rank = self._part(columns[0]), self._rank(columns[0])
        return Source(part, rank, [list(own) for own in places], columns, self._records)

    @staticmethod
    def _part(column: Column) -> str:
        return pipe_part(column.heading)

    def _rank(self, column: Column) -> Rank:
        heading = column.heading
        if column.stated:
            return Rank.STATED
        plain = any(not (c.is_loose or c.is_z) and self._part(c) != GROUND for c in self._columns)
        is_of_pipes = heading.part in ("invert", "crown", "cover")
        foreign = heading.things and not heading.things & {"pipe", "gravity", "node"}
        is_sure_part = heading.part in ("invert", "crown") and not foreign
        is_sure_part = is_sure_part and column.is_loose and self._looks_like_levels(column)
        if (column.is_loose or foreign) and (plain or not is_of_pipes) and not is_sure_part:
            return Rank.LOOSE
        return Rank.NODE if "node" in heading.things else Rank.OWN

    def _has_others(self, column: Column) -> bool:
        """Whether another sort of column has values, so that one full of zeros says nothing."""
        others = (c for c in self._columns if c.heading.sort != column.heading.sort)
        return any(not np.isnan(self._numbers(other)).all() for other in others if not other.is_z)

    def _weighed(
        self,
        column: Column,
        features: Sequence[Feature | None],
        ground: Floats,
        typed: list[Typed] | None = None,
    ) -> Weighed | None:
        records = self._records
        if typed is None:
            cells = Cells(records, column)
            typed = [Typed() if feature is None else cells.of(feature) for feature in features]
        numbers = np.array([t.numbers[0] if t.numbers and not t.odd else np.nan for t in typed])
        off_ground = _median(numbers - ground)
        heading = column.heading
        # Only in English is the soil over a pipe called as the lid of a manhole is.
        if "cov" in heading.stems[0] and not (heading.says_sort or column.stated):
            usual = _median(numbers)
            near = _DEM_ERROR if usual > PIPE.usual[1] else _ON_GROUND
            spare = any(other.heading.part == "invert" for other in self._columns)
            if off_ground <= near and (usual > _USUAL_COVER or heading.end or spare):
                column.heading = heading = replace(read_heading("cover_level"), end=heading.end)
                column.reason = tr(
                    "Its values are the ground's, so they are levels of manhole covers."
                )
            elif off_ground <= 2 * _NEAR_GROUND and usual > _USUAL_COVER:
                typed = [replace(own, odd=bool(own.numbers)) for own in typed]
        part = self._part(column)
        is_empty = not any(n for t in typed for n in t.numbers) and not any(t.odd for t in typed)
        if is_empty and part != GROUND and not column.stated and self._has_others(column):
            column.use(_meaning(part, heading.end, heading.sort == DEPTH))
            return None
        is_text = any(t.odd for t in typed) and not any(t.numbers for t in typed)
        if (
            is_text
            or is_code(column, typed, self._columns)
            or (
                part == GROUND
                and not (heading.says_sort or column.stated or off_ground <= _NEAR_GROUND)
            )
        ):
            column.leave(tr("Its values are not levels or depths."))
            return None
        meaning = partial(_meaning, part, heading.end)
        expected = _SURFACE if part == GROUND else PIPE
        values = (features, ground, expected, meaning, typed, self._feet)
        return weigh_or_leave(lambda: Weighed(records, column, *values), records, column)


def _meaning(part: str, end: str, is_depth: bool) -> str:
    return "_".join(filter(None, (pipe_meaning(part, is_depth), end)))
