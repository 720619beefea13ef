"""The top and bottom of each obstacle, by all that its columns and its Z say."""

from dataclasses import replace

import numpy as np

from ...formats.vocabulary import senses_of
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..plane import shapes
from ..reading.cells import Certainty
from ..reading.headings import DEPTH, LEVEL
from ..reading.records import Records
from .basis import Basis
from .misfits import FAR_DOWN, SAME_DATUM, warn_of_datum, warn_of_depth, warn_of_floating
from .obstacle_columns import (
    AGREE,
    AXIS,
    BOTTOM,
    GROUND,
    HEIGHT,
    LENGTH,
    TOP,
    Obstacle,
    ObstacleColumns,
    Value,
)

_ON_GROUND = 1.0
_PROUD = 3.0  # a pile that stands further than this out of the ground may be on another datum
_BURIED_HEAD = 5.0  # a pile on another datum may begin this far below the ground


class Bounds:
    def __init__(
        self,
        context: Context,
        columns: ObstacleColumns,
        records: Records,
        obstacles: list[Obstacle],
    ) -> None:
        self._context, self._columns = context, columns
        self._records, self._obstacles = records, obstacles

    def of(self, index: int, basis: Basis) -> tuple[float, float]:
        obstacle, records = self._obstacles[index], self._records
        surveyed = self._columns.values(index, GROUND, obstacle.ground)[:1]
        ground = np.append(obstacle.ground, [value.low for value in surveyed])
        tops, bottoms, axes, levels, lengths, heights = (
            self._columns.values(index, role, ground)
            for role in (TOP, BOTTOM, AXIS, LEVEL, LENGTH, HEIGHT)
        )
        if tops and bottoms and tops[0].high == bottoms[0].low == 0:
            tops, bottoms = [], []
        surface = (ground.min() - _ON_GROUND, ground.max() + _ON_GROUND)
        heads = levels
        levels = [v for v in levels if not (surface[0] <= v.low and v.high <= surface[1])]
        for value in (*tops, *bottoms, *axes, *levels, *lengths):
            basis.add(value.column, value.certainty if value.sure else Certainty.ASSUMED)
        if obstacle.is_tube and obstacle.width and heights:
            obstacle = replace(obstacle, width=max(obstacle.width, heights[0].high), is_round=True)
        tops, bottoms = self._derived(obstacle, tops, bottoms, axes, levels, basis)
        bottoms = [_from_head(value, tops, ground) for value in bottoms]
        bottoms += self._toes(tops, bottoms, heads, lengths, ground, basis)
        # The height of a building counts from the street, and not from its foundations.
        on_bottom = obstacle.is_tube or all(value.low > surface[0] for value in bottoms)
        if heights and bool(tops) != bool(bottoms) and (tops or on_bottom):
            basis.add(heights[0].column, heights[0].certainty)
            height = heights[0].high
            under = [_shifted(v, -height) for v in tops if v.low - height < surface[0]]
            tops, bottoms = tops or [_shifted(v, height) for v in bottoms], bottoms or under
        for own in (tops, bottoms):
            for value in own[1:]:
                apart = value.low > own[0].high + AGREE or value.high < own[0].low - AGREE
                # A basement may well end above its piles.
                alike = _is_building(value) == _is_building(own[0])
                if apart and alike and value.column.heading.end == own[0].column.heading.end:
                    basis.conflict(records, obstacle.name, own[0].column, value.column)
        bottom, top = self._covered(obstacle, tops, bottoms, [*axes, *levels], ground, basis)
        lift = float(ground[-1] - obstacle.ground.mean())
        if (
            surveyed
            and not obstacle.ground.min() - SAME_DATUM
            <= ground[-1]
            <= obstacle.ground.max() + SAME_DATUM
        ):
            warn_of_datum(records, surveyed[0].column, obstacle.name, basis)
            bottom, top = min(bottom, bottom - lift), max(top, top - lift)
        return round(bottom, 3), round(top, 3)

    def _derived(
        self,
        obstacle: Obstacle,
        tops: list[Value],
        bottoms: list[Value],
        axes: list[Value],
        levels: list[Value],
        basis: Basis,
    ) -> tuple[list[Value], list[Value]]:
        """A tube's size, or a solid's Z, gives the bounds that no column does."""
        width, first = obstacle.width, obstacle.shape[0]
        solid = len(obstacle.shape) > 1 or (first.dimension == shapes.LINE and not obstacle.is_tube)
        solids = [v for v in levels if solid and v.column.is_z and v.high - v.low > _ON_GROUND]
        if not (obstacle.is_tube and width):
            bottoms = bottoms or [replace(v, high=v.low) for v in solids]
            return tops or [replace(v, low=v.high) for v in solids], bottoms
        texts = [self._records.name, *map(str, obstacle.feature.attributes.values())]
        if any(AXIS in senses_of(text) for text in texts):
            axes, levels = axes + levels, []
        if not (tops or bottoms or axes) and levels:
            basis.assume(tr("invert, centre or crown"))
            text = tr(
                "{layer}: {field} may be measured at the invert, centre or crown, so the zones "
                "cover all three. To narrow them, set {read_as} or its like."
            )
            field, records = levels[0].column.field, self._records
            hint = records.read_as({field: "centre"})
            records.notes.warn(
                "pipe-reference", text, layer=records.name, field=field, read_as=hint
            )
            return [_shifted(v, width) for v in levels], [_shifted(v, -width) for v in levels]
        # A bare depth may be that of its crown.
        vague = [_shifted(v, -width) for v in bottoms if not (v.column.heading.part or tops)]
        inverts = [v for v in bottoms if v.column.heading.part == "invert" or v.column.is_z]
        over = [_shifted(v, width / 2) for v in axes] or [_shifted(v, width) for v in inverts]
        # A wall is drawn as a line too, and goes far deeper than it is wide.
        said = senses_of(obstacle.name) | senses_of(self._records.name)
        is_wall = bool(senses_of(obstacle.name) & {"pile", "building"})
        is_pipe = said & {"pipe", "gravity"} or (obstacle.is_round and not is_wall)
        crowns = [v for v in tops if is_pipe or v.column.heading.part in ("crown", "cover")]
        under = [_shifted(v, -width / 2) for v in axes] or [_shifted(v, -width) for v in crowns]
        return tops or over, vague or bottoms or under

    def _toes(
        self,
        tops: list[Value],
        bottoms: list[Value],
        levels: list[Value],
        lengths: list[Value],
        ground: Floats,
        basis: Basis,
    ) -> list[Value]:
        """Where piles end by their length. Under a shallow bottom, that is their cap's."""
        toes = []
        for length in lengths:
            heads = [v.low for v in tops if v.column.heading.part == "cutoff"] or [
                v.low for v in tops
            ]
            head = min(heads or [value.low for value in levels] or [float(ground.min())])
            caps = [v.low for v in bottoms if _is_building(v) or head - v.low < length.high / 2]
            if bottoms and not (heads or caps) and head - length.high >= bottoms[0].low:
                continue
            if not (heads or levels or caps):
                basis.assume(tr("from the ground down"))
                head -= self._columns.deepest_head
            head = min([head, *caps])
            toes.append(replace(length, low=head - length.high, high=head - length.low))
        return toes

    def _covered(
        self,
        obstacle: Obstacle,
        tops: list[Value],
        bottoms: list[Value],
        inside: list[Value],
        ground: Floats,
        basis: Basis,
    ) -> tuple[float, float]:
        records, name, notes = self._records, obstacle.name, self._context.notes
        lowest, highest = float(ground.min()), float(ground.max())
        every = [*tops, *bottoms, *inside]
        low, high = [value.low for value in every], [value.high for value in every]
        if tops and bottoms:
            top, bottom = max(v.high for v in tops), min(v.low for v in bottoms)
            if bottom > top:  # a slip, or depths
                basis.conflict(records, name, tops[0].column, bottoms[0].column)
                low += [lowest - bottom] if 0 < bottom < FAR_DOWN else []
                high.append(highest)
            for value in inside:
                if value.low < bottom - AGREE or value.high > top + AGREE:
                    basis.conflict(records, name, bottoms[0].column, value.column)
        if not any(value.sure for value in tops):
            high.append(highest)
            text = tr("{layer}: obstacles with no top reach up to the ground ({count}): {names}.")
            notes.count("obstacle-level", text, name, layer=records.name)
            basis.assume(tr("up to the ground"))
        # A bottom that merely repeats the ground says nothing.
        flat = max(high) < highest + _ON_GROUND and min(low, default=lowest) > lowest - 0.1
        if flat or not any(value.sure for value in bottoms):
            depth = self._context.options.obstacle_unknown_bottom
            low.append(min([lowest, *(value.low for value in tops)]) - depth)
            text = tr("{layer}: obstacles with no bottom go {depth:g} m down ({count}): {names}.")
            notes.count("obstacle-level", text, name, layer=records.name, depth=depth)
            basis.assume(tr("{depth:g} m down"), depth=depth)
        bottom, top = min(low), max(high)
        pile = self._columns.are_piles or "pile" in senses_of(name)
        stated = all(value.column.stated for value in bottoms)
        proud = pile and top > highest + _PROUD and not any(map(_is_building, tops))
        if not stated and (bottom > highest + _ON_GROUND or proud):
            warn_of_floating(records, name)
            basis.assume(tr("above the ground"))
            if pile or all(part.dimension == shapes.POINT for part in obstacle.shape):
                bottom -= top - lowest + _BURIED_HEAD
                basis.add(tr("or lowered into the ground"), Certainty.CONFLICTING)
        if top < lowest - FAR_DOWN:
            warn_of_depth(records, name, FAR_DOWN)
        return bottom, top


def _from_head(bottom: Value, tops: list[Value], ground: Floats) -> Value:
    """A pile's bare depth may count from its cut-off, and not from the ground."""
    heading = bottom.column.heading
    heads = [value.low for value in tops if value.column.heading.part == "cutoff"]
    if not heads or heading.sort != DEPTH or heading.part or heading.datum:
        return bottom
    return replace(bottom, low=bottom.low - max(float(ground.min()) - min(heads), 0.0))


def _is_building(value: Value) -> bool:
    heading = value.column.heading
    return heading.things == {"building"} and heading.part != "toe"


def _shifted(value: Value, by: float) -> Value:
    return replace(value, low=value.low + by, high=value.high + by)
