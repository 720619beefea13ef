"""The top and bottom of each obstacle, by all that its columns and its Z say."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...errors import InputError
from ...formats.vocabulary import senses_of
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..plane import shapes
from ..plane.shapes import Shape
from ..reading.cells import Cells, Certainty, Typed
from ..reading.columns import Column
from ..reading.evidence import Expected, Weighed
from ..reading.headings import DEPTH, LEVEL
from ..reading.records import Records
from .basis import Basis
from .following import vertex_z, warn_of_depth, warn_of_floating
from .parts import bound_meaning, bound_of
from .shorthand import state_level_unit

FAR_DOWN = 100.0
TOP, BOTTOM, AXIS, GROUND, LENGTH, HEIGHT = "top", "bottom", "centre", "ground", "length", "height"

_EXPECTED = {
    TOP: Expected(typical=(-1, 10), usual=(-15, 35), credible=(-700, FAR_DOWN)),
    BOTTOM: Expected(typical=(1, 60), usual=(0, FAR_DOWN), credible=(-15, 150)),
    GROUND: Expected((-3, 3), (-30, 30), (-30, 30), sort_is_sure=True),
    LENGTH: Expected((1, 60), (0, 150), (0, 700), zero_is_unknown=True, sort_is_sure=True),
}
_EXPECTED |= {HEIGHT: replace(_EXPECTED[LENGTH], usual=(0, 700))}
_EXPECTED |= dict.fromkeys((AXIS, LEVEL), Expected((0, 40), (-15, FAR_DOWN), (-700, 150)))
_AGREE = 0.5
_ON_GROUND = 1.0
_PROUD = 3.0  # a pile that stands further than this out of the ground may be on another datum


@dataclass(frozen=True, eq=False)
class Obstacle:
    """`ground` is the ground level at some of its points, and `width` None where it is unknown."""

    feature: Feature
    shape: Shape
    name: str
    ground: Floats
    width: float | None

    @property
    def is_tube(self) -> bool:
        """A tunnel or culvert, drawn as one line."""
        points = shapes.vertices(self.shape)
        lines = all(part.dimension == shapes.LINE for part in self.shape)
        return bool(lines and np.ptp(points, axis=0).max() > (self.width or 1.0))


@dataclass(frozen=True)
class _Value:
    """The lowest and highest level that one column gives, or its length."""

    column: Column
    low: float
    high: float
    certainty: Certainty
    sure: bool


def _role(column: Column, thin: bool) -> str:
    heading = column.heading
    if heading.sort in (HEIGHT, "thickness"):
        return HEIGHT
    if heading.sort == LENGTH:
        return LENGTH if thin or column.stated or "pile" in heading.things else ""
    if heading.sort not in (LEVEL, DEPTH):
        return ""
    if heading.part == AXIS or (heading.part in (GROUND, "cover") and heading.sort == LEVEL):
        return AXIS if heading.part == AXIS else GROUND
    return bound_of(heading) or LEVEL


def _meaning(role: str, is_depth: bool) -> str:
    if role in (LENGTH, HEIGHT, GROUND):
        return role
    return DEPTH if (role, is_depth) == (LEVEL, True) else bound_meaning(role, is_depth)


class Bounds:
    def __init__(self, context: Context, records: Records, obstacles: list[Obstacle]) -> None:
        self._context, self._records, self._obstacles = context, records, obstacles
        thin = all(part.dimension == shapes.POINT for o in obstacles for part in o.shape)
        roles = {c: role for c in records.columns if not c.meaning and (role := _role(c, thin))}
        if set(roles.values()) <= {TOP, GROUND}:
            message = tr("{cause} Say which field holds it, as with {read_as}.")
            hint = records.read_as({"FIELD": "bottom"})
            raise InputError(message.format(cause=records.missing(BOTTOM), read_as=hint))
        named = [column for column in roles if not column.is_z]
        self._feet = state_level_unit(context, records, named or list(roles))
        headings = (column.heading for column in records.fields.values())
        self._are_piles = "pile" in senses_of(records.name) or any(
            "pile" in heading.things or heading.part in ("toe", "cutoff") for heading in headings
        )
        self._has_top = self._tops_are_higher(roles)
        found = ((role, self._weighed(column, role)) for column, role in roles.items())
        self._columns = [(role, weighed) for role, weighed in found if weighed]

    def _typed(self, column: Column) -> list[Typed]:
        if not column.is_z:
            cells = Cells(self._records, column)
            return [cells.of(obstacle.feature) for obstacle in self._obstacles]
        every = (vertex_z(obstacle.shape) for obstacle in self._obstacles)
        known = (np.empty(0) if z is None else z[np.isfinite(z) & (z != 0)] for z in every)
        return [Typed((float(z.min()),) if z.size else ()) for z in known]

    def _tops_are_higher(self, roles: dict[Column, str]) -> bool:
        """Depths under the names of levels are upside down, and cannot be told from a slip."""
        levels = {r: c for c, r in reversed(roles.items()) if c.heading.sort == LEVEL}
        if not {TOP, BOTTOM} <= levels.keys():
            return False
        top, bottom = levels[TOP], levels[BOTTOM]
        pairs = zip(self._typed(top), self._typed(bottom), strict=True)
        falls = [a.numbers[0] - b.numbers[0] for a, b in pairs if a.numbers and b.numbers]
        if top.heading.unit == bottom.heading.unit and 2 * sum(f < 0 for f in falls) > len(falls):
            message = tr(
                "{layer}: {bottom} is above {top}. If the values are depths, set {read_as}, or "
                "OBSTACLE_VALUES."
            )
            hint = self._records.read_as({top.field: "top_depth", bottom.field: "bottom_depth"})
            names = {"layer": self._records.name, "top": top.field, "bottom": bottom.field}
            raise InputError(message.format(read_as=hint, **names))
        return any(fall > 0 for fall in falls)

    def _weighed(self, column: Column, role: str) -> Weighed | None:
        records, expected, typed = self._records, _EXPECTED[role], self._typed(column)
        ground = np.array([obstacle.ground.mean() for obstacle in self._obstacles])
        if any(own.odd for own in typed) and not any(own.numbers for own in typed):
            column.leave(tr("Its values are not levels or depths."))
            return None
        if column.heading.sort == DEPTH and role != TOP:
            expected = replace(expected, credible=(0, expected.credible[1]), zero_is_unknown=True)
        elif role == BOTTOM and self._has_top:
            expected = replace(expected, usual=(-15, FAR_DOWN), sort_is_sure=True)
        features = [obstacle.feature for obstacle in self._obstacles]
        meaning = partial(_meaning, role)
        try:
            return Weighed(records, column, features, ground, expected, meaning, typed, self._feet)
        except InputError:
            if role != GROUND and not column.is_loose:
                raise
            records.warn_of_unused(column)
            return None

    def _values(self, index: int, wanted: str, ground: Floats) -> Iterator[_Value]:
        obstacle = self._obstacles[index]
        for weighed in (weighed for role, weighed in self._columns if role == wanted):
            cell, column = weighed.cells[index], weighed.column
            if weighed.typed[index].numbers or cell.odd:
                weighed.warn(index, obstacle.name)
            levels = [
                level
                for h in cell.heights
                for level in (
                    ground - h.value if h.is_depth and wanted not in (LENGTH, HEIGHT) else [h.value]
                )
            ]
            if levels and column.is_z and (z := vertex_z(obstacle.shape)) is not None:
                rise = float(np.nanmax(z[z != 0])) - weighed.typed[index].numbers[0]
                scale = cell.heights[0].value / weighed.typed[index].numbers[0]
                levels.append(levels[0] + rise * scale * (-1 if cell.heights[0].is_depth else 1))
            if levels:
                sure = not (cell.doubtful or column.is_loose)
                yield _Value(column, min(levels), max(levels), cell.certainty, sure)

    def _ranked(self, values: list[_Value]) -> list[_Value]:
        """What the user stated overrules the rest, and a plain heading a loose one."""
        best = [v for v in values if v.column.stated] or [
            v for v in values if not v.column.is_loose
        ]
        for value in values if best else ():
            if value not in best and not best[0].low - _AGREE <= value.low <= best[0].high + _AGREE:
                used = None if value.column.is_loose else best[0].column
                self._records.warn_of_unused(value.column, used)
        return best or values

    def z_scale(self, index: int) -> float | None:
        """Metres for each unit of a tube's Z, if nothing else tells its level."""
        filled = [(r, w) for r, w in self._columns if r != GROUND and w.cells[index].heights]
        if len(filled) != 1 or not filled[0][1].column.is_z or not self._obstacles[index].is_tube:
            return None
        cell, typed = filled[0][1].cells[index], filled[0][1].typed[index]
        plain = len(cell.heights) == 1 and not (cell.heights[0].is_depth or cell.doubtful)
        return cell.heights[0].value / typed.numbers[0] if plain else None

    def of(self, index: int, basis: Basis) -> tuple[float, float]:
        obstacle, records = self._obstacles[index], self._records
        surveyed = [value.low for value in self._values(index, GROUND, obstacle.ground)]
        ground = np.append(obstacle.ground, surveyed)
        tops, bottoms, axes, levels, lengths, heights = (
            self._ranked(list(self._values(index, role, ground)))
            for role in (TOP, BOTTOM, AXIS, LEVEL, LENGTH, HEIGHT)
        )
        if tops and bottoms and tops[0].high == bottoms[0].low == 0:
            tops, bottoms = [], []
        surface = (ground.min() - _ON_GROUND, ground.max() + _ON_GROUND)
        levels = [v for v in levels if not (surface[0] <= v.low and v.high <= surface[1])]
        for value in (*tops, *bottoms, *axes, *levels, *lengths):
            basis.add(value.column, value.certainty if value.sure else Certainty.ASSUMED)
        tops, bottoms = self._derived(obstacle, tops, bottoms, axes, levels, basis)
        bottoms += self._toes(tops, bottoms, levels, lengths, ground, basis)
        if heights and bool(tops) != bool(bottoms):
            basis.add(heights[0].column, heights[0].certainty)
            height = heights[0].high
            under = [_shifted(v, -height) for v in tops if v.low - height < surface[0]]
            tops, bottoms = tops or [_shifted(v, height) for v in bottoms], bottoms or under
        for own in (tops, bottoms):
            for value in own[1:]:
                apart = value.low > own[0].high + _AGREE or value.high < own[0].low - _AGREE
                if apart and value.column.heading.end == own[0].column.heading.end:
                    basis.conflict(records, obstacle.name, own[0].column, value.column)
        return self._covered(obstacle, tops, bottoms, [*axes, *levels], ground, basis)

    def _derived(
        self,
        obstacle: Obstacle,
        tops: list[_Value],
        bottoms: list[_Value],
        axes: list[_Value],
        levels: list[_Value],
        basis: Basis,
    ) -> tuple[list[_Value], list[_Value]]:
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
        under = [_shifted(v, -width / 2) for v in axes] or [_shifted(v, -width) for v in tops]
        return tops or over, vague or bottoms or under

    def _toes(
        self,
        tops: list[_Value],
        bottoms: list[_Value],
        levels: list[_Value],
        lengths: list[_Value],
        ground: Floats,
        basis: Basis,
    ) -> list[_Value]:
        """Where piles end by their length. Under a shallow bottom, that is their cap's."""
        toes = []
        for length in lengths:
            heads = [v.low for v in tops if v.column.heading.part == "cutoff"] or [
                v.low for v in tops
            ]
            if not heads and bottoms:
                continue
            if not heads and not levels:
                basis.assume(tr("from the ground down"))
            head = min(heads or [value.low for value in levels] or [float(ground.min())])
            head = min([head, *(v.low for v in bottoms if head - v.low < length.high / 2)])
            toes.append(replace(length, low=head - length.high, high=head - length.low))
        return toes

    def _covered(
        self,
        obstacle: Obstacle,
        tops: list[_Value],
        bottoms: list[_Value],
        inside: list[_Value],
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
                if value.low < bottom - _AGREE or value.high > top + _AGREE:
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
        pile = self._are_piles or "pile" in senses_of(name)
        stated = all(value.column.stated for value in bottoms)
        if not stated and (bottom > highest + _ON_GROUND or (pile and top > highest + _PROUD)):
            warn_of_floating(records, name)
            basis.assume(tr("above the ground"))
            if pile or all(part.dimension == shapes.POINT for part in obstacle.shape):
                bottom -= top - lowest
                basis.add(tr("or lowered into the ground"), Certainty.CONFLICTING)
        if top < lowest - FAR_DOWN:
            warn_of_depth(records, name, FAR_DOWN)
        return round(bottom, 3), round(top, 3)


def _shifted(value: _Value, by: float) -> _Value:
    return replace(value, low=value.low + by, high=value.high + by)
