"""The columns and the Z that tell how high an obstacle lies, each weighed against the ground."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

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
from ..reading.evidence import Expected, Weighed, is_code, weigh_or_leave
from ..reading.headings import DEPTH, LEVEL
from ..reading.records import Records
from .following import vertex_z
from .misfits import FAR_DOWN
from .parts import bound_meaning, bound_of
from .shorthand import state_level_unit

TOP, BOTTOM, AXIS, GROUND, LENGTH, HEIGHT = "top", "bottom", "centre", "ground", "length", "height"

_EXPECTED = {
    TOP: Expected(typical=(-1, 10), usual=(-15, 35), credible=(-700, FAR_DOWN)),
    BOTTOM: Expected(
        typical=(1, 60), usual=(0, FAR_DOWN), credible=(-15, 150), zero_may_be_unknown=True
    ),
    GROUND: Expected((-3, 3), (-30, 30), (-30, 30), sort_is_sure=True),
    LENGTH: Expected((1, 60), (0, 150), (0, 700), zero_is_unknown=True, sort_is_sure=True),
}
_EXPECTED |= {HEIGHT: replace(_EXPECTED[LENGTH], usual=(0, 700))}
_EXPECTED |= dict.fromkeys((AXIS, LEVEL), Expected((0, 40), (-15, FAR_DOWN), (-700, 150)))
AGREE = 0.5
_TALLEST = 300.0


@dataclass(frozen=True, eq=False)
class Obstacle:
    """`ground` is the ground level at some of its points, and `width` None where it is unknown."""

    feature: Feature
    shape: Shape
    name: str
    ground: Floats
    width: float | None
    is_round: bool  # its width is a diameter

    @property
    def is_tube(self) -> bool:
        """A tunnel or culvert, drawn as one line."""
        points = shapes.vertices(self.shape)
        lines = all(part.dimension == shapes.LINE for part in self.shape)
        return bool(lines and np.ptp(points, axis=0).max() > (self.width or 1.0))


@dataclass(frozen=True)
class Value:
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


class ObstacleColumns:
    def __init__(self, context: Context, records: Records, obstacles: list[Obstacle]) -> None:
        self._records, self._obstacles = records, obstacles
        thin = all(part.dimension == shapes.POINT for o in obstacles for part in o.shape)
        roles = {c: role for c in records.columns if not c.meaning and (role := _role(c, thin))}
        tubes = all(obstacle.is_tube and obstacle.width for obstacle in obstacles)
        if set(roles.values()) <= ({GROUND} if tubes else {TOP, GROUND}):
            message = tr("{cause} Say which field holds it, as with {read_as}.")
            hint = records.read_as({"FIELD": "bottom"})
            raise InputError(message.format(cause=records.missing(BOTTOM), read_as=hint))
        named = [column for column in roles if not column.is_z]
        self._feet = state_level_unit(context, records, named or list(roles))
        headings = (column.heading for column in records.fields.values())
        self.are_piles = "pile" in senses_of(records.name) or any(
            "pile" in heading.things or heading.part in ("toe", "cutoff") for heading in headings
        )
        self._bounds = [column for column, role in roles.items() if role in (TOP, BOTTOM, AXIS)]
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
        is_text = any(own.odd for own in typed) and not any(own.numbers for own in typed)
        if is_text or is_code(column, typed, self._bounds):
            column.leave(tr("Its values are not levels or depths."))
            return None
        if column.heading.sort == DEPTH and role != TOP:
            expected = replace(expected, zero_is_unknown=True)
        elif role == TOP and "building" in column.heading.things:
            expected = replace(expected, usual=(-_TALLEST, expected.usual[1]))
        elif role == TOP and column.heading.part == "cutoff":
            expected = replace(expected, credible=expected.usual)
        elif role == TOP and self.are_piles:
            expected = replace(expected, credible=(-15, FAR_DOWN))
        elif role == BOTTOM and self._has_top:
            expected = replace(expected, usual=(-15, FAR_DOWN), sort_is_sure=True)
        features = [obstacle.feature for obstacle in self._obstacles]
        meaning = partial(_meaning, role)
        values = (features, ground, expected, meaning, typed, self._feet)
        return weigh_or_leave(lambda: Weighed(records, column, *values), records, column)

    def _values(self, index: int, wanted: str, ground: Floats) -> Iterator[Value]:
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
                yield Value(column, min(levels), max(levels), cell.certainty, sure)

    def values(self, index: int, role: str, ground: Floats) -> list[Value]:
        """What the user stated overrules the rest, and a plain heading a loose one."""
        values = list(self._values(index, role, ground))
        best = [v for v in values if v.column.stated] or [
            v for v in values if not v.column.is_loose or v.column.heading.part == "toe"
        ]
        for value in values if best else ():
            if value not in best and not best[0].low - AGREE <= value.low <= best[0].high + AGREE:
                used = None if value.column.is_loose else best[0].column
                self._records.warn_of_unused(value.column, used)
        return best or values

    @cached_property
    def deepest_head(self) -> float:
        """How far below the ground the layer's piles begin, for one that does not say."""
        tops = (weighed for role, weighed in self._columns if role == TOP)
        depths = (d for weighed in tops for d in weighed.depths if d <= _EXPECTED[TOP].typical[1])
        return float(max([0.0, *depths]))

    def z_scale(self, index: int) -> float | None:
        """Metres for each unit of a tube's Z, if nothing else tells its level."""
        filled = [(r, w) for r, w in self._columns if r != GROUND and w.cells[index].heights]
        if len(filled) != 1 or not filled[0][1].column.is_z or not self._obstacles[index].is_tube:
            return None
        cell, typed = filled[0][1].cells[index], filled[0][1].typed[index]
        plain = len(cell.heights) == 1 and not (cell.heights[0].is_depth or cell.doubtful)
        return cell.heights[0].value / typed.numbers[0] if plain else None
