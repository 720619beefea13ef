"""A column of levels or depths, weighed against the ground and against its own other rows.

Its heading is believed where the values then lie where such things do. Otherwise every credible
reading is kept, so that a zone can cover them all, or the column is refused where that is absurd.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...errors import InputError
from ...formats.vocabulary import LENGTHS
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..notes import listing
from .cells import Cells, Certainty, Typed
from .columns import FEET, Column
from .headings import LEVEL
from .records import Records

Range = tuple[float, float]  # depths below the ground; a negative one is above it

_NO_VALUE = {sign * n for n in (99.9, 99.99, 999, 999.9, 999.99, 9999, 99999) for sign in (1, -1)}
_NO_VALUE |= {-99, -1000, -32767, -32768}
_MAYBE_NO_VALUE = {-1, -9, -9.9, -9.99, 99}
_EVERYDAY_PARTS = ("top", "bottom", "centre", "rail", "ground")
_BEYOND_PEERS = 2.0  # metres by which a true value may lie outside those of the other rows
_WELL_ABOVE = 3.0  # a DEM may be wrong by less than this, so that is no sign of feet
_ABSURD = 60.0  # readings further apart than this are not worth covering


@dataclass(frozen=True)
class Expected:
    """How deep a kind of thing lies."""

    typical: Range  # another reading than the heading's must put it here
    usual: Range  # here the heading is believed
    credible: Range  # beyond this it cannot be what the heading says
    zero_is_unknown: bool = False
    zero_may_be_unknown: bool = False  # if it is far shallower than the other rows
    sort_is_sure: bool = False  # other columns prove that levels are levels


@dataclass(frozen=True)
class Height:
    """A level, or a depth below the ground, in metres."""

    value: float
    is_depth: bool
    part: str = ""  # of the thing, where the row names one

    def depth(self, ground: float) -> float:
        return self.value if self.is_depth else ground - self.value


@dataclass(frozen=True)
class Cell:
    """Each credible reading of one value. If it is `doubtful`, none of them may be true."""

    heights: tuple[Height, ...] = ()
    certainty: Certainty = Certainty.MEASURED
    doubtful: bool = False
    odd: bool = False


@dataclass(frozen=True)
class _Way:
    is_depth: bool
    unit: str
    sign: int = 1

    def heights(self, typed: Typed, ground: float) -> list[Height]:
        is_depth = typed.datum == "below" if typed.datum else self.is_depth
        factor = LENGTHS[typed.unit or self.unit] * self.sign
        found = [Height(round(n * factor, 9), is_depth, typed.part) for n in typed.numbers]
        if typed.either:
            return [min(found, key=lambda h: (0 < h.depth(ground) < 0.05, abs(h.depth(ground))))]
        return found


Rows = list[tuple[Typed, float]]  # each with its ground


def _share(way: _Way, rows: Rows, within: Range) -> float:
    depths = (way.heights(typed, ground)[0].depth(ground) for typed, ground in rows)
    return sum(within[0] <= depth <= within[1] for depth in depths) / len(rows)


def _favourite(typed: Sequence[Typed]) -> float | None:
    """A value that recurs far more than any other, as a placeholder does and a level does not."""
    counts = Counter(own.numbers[0] for own in typed if own.numbers).most_common(2)
    return counts[0][0] if len(counts) == 2 and counts[0][1] >= 2 * counts[1][1] else None


def is_code(column: Column, typed: Sequence[Typed], others: Sequence[Column]) -> bool:
    """Whether it holds small whole numbers that count something else, such as storeys."""
    heading, numbers = column.heading, [n for own in typed for n in own.numbers]
    if column.is_loose and not (heading.quantity or heading.unit or heading.datum):
        return heading.part in _EVERYDAY_PARTS and all(n in range(10) for n in numbers)  # base_map
    is_bare = heading.sort == LEVEL and not (heading.part or heading.unit or column.is_loose)
    if not is_bare or column.stated or column.is_z:
        return False
    rivals = [other for other in others if other is not column and other.heading.part != "ground"]
    if not any(numbers):
        return bool(rivals and numbers)
    small = all(number.is_integer() and abs(number) < 10 for number in numbers)
    return small and any(other.heading.part for other in rivals)


class Weighed:
    """`ground` is the ground level for each of `features`, of which some may be None.

    `meaning` names the column as depths or as levels. For Z, `typed` has the values. A length
    counts as a depth.
    """

    def __init__(
        self,
        records: Records,
        column: Column,
        features: Sequence[Feature | None],
        ground: Floats,
        expected: Expected,
        meaning: Callable[[bool], str],
        typed: Sequence[Typed] | None = None,
        may_be_feet: bool = False,
    ) -> None:
        self.records, self.column, self.ground = records, column, ground
        if column.heading.sort != LEVEL and expected.zero_is_unknown:
            expected = replace(expected, credible=(0, expected.credible[1]))
        self._features, self._expected, self._meaning = features, expected, meaning
        self._reader = Cells(records, column)
        if typed is None:
            typed = [Typed() if f is None else self._reader.of(f) for f in features]
        self.typed = typed
        heading = column.heading
        self._named = _Way(heading.sort != LEVEL, heading.unit if heading.unit in LENGTHS else "m")
        self._unit_is_sure = heading.unit in LENGTHS and not column.unit_from
        rows = list(zip(typed, ground.tolist(), strict=True))
        plain = [row for row in rows if self._is_plain(row[0])]
        self._ways = self._choose(plain, may_be_feet) if plain else [self._named]
        depths = [self._ways[0].heights(*row)[0].depth(row[1]) for row in plain]
        self._peers = expected.typical
        self._shallowest = min(depths, default=0.0)
        if depths:
            self._peers = (min(depths) - _BEYOND_PEERS, max(depths) + _BEYOND_PEERS)
        self._favourite = _favourite(typed)
        self.cells = [self._cell(*row) for row in rows]
        first = self._ways[0]
        column.use(meaning(first.is_depth), first.unit, self._reason())

    @cached_property
    def depths(self) -> Floats:
        """How deep the likeliest reading of each value lies, or NaN."""
        pairs = zip(self.cells, self.ground.tolist(), strict=True)
        return np.array([c.heights[0].depth(g) if c.heights else np.nan for c, g in pairs])

    def warn(self, index: int, name: str) -> None:
        """Say what was assumed of the value `index`, now that a zone stands on it."""
        feature, records = self._features[index], self.records
        if self.cells[index].odd and feature is not None:
            self._reader.count_odd(feature, name)
        if self._ways == [self._named] or (self.column.stated and self._unit_is_sure):
            records.warn_of_unit(self.column)
        else:
            text = tr("{layer}: {field}: {reason} To settle it, set {read_as}.")
            names = {"field": self.column.field, "reason": self._reason()}
            hints = self._hints(self._ways)
            records.notes.warn("reading", text, layer=records.name, read_as=hints, **names)

    def _reason(self) -> str:
        if self._ways == [self._named]:
            return ""
        if len(self._ways) == 1:
            text = tr("Its values fit the ground only as {readings}, and were taken so.")
        else:
            text = tr("Its values may be {readings}, so the zones cover each.")
        said = {True: tr("depths in {unit}"), False: tr("levels in {unit}")}
        readings = dict.fromkeys(said[way.is_depth].format(unit=way.unit) for way in self._ways)
        return text.format(readings=tr(" or ").join(readings))

    def _hints(self, ways: Sequence[_Way]) -> str:
        said = dict.fromkeys(f"{self._meaning(way.is_depth)} {way.unit}" for way in ways)
        return tr(" or ").join(self.records.read_as({self.column.field: text}) for text in said)

    def _is_plain(self, typed: Typed) -> bool:
        first = typed.numbers[0] if typed.numbers else 0.0
        return not (typed.odd or first == 0 or first in _NO_VALUE or first in _MAYBE_NO_VALUE)

    def _choose(self, rows: Rows, may_be_feet: bool) -> list[_Way]:
        named, expected = self._named, self._expected
        if self.column.stated and self._unit_is_sure and named.is_depth:
            return [replace(named, sign=-1)] if self._is_negated(rows) else [named]
        if self.column.stated and self._unit_is_sure:
            return [named]
        likely = [named]
        if may_be_feet and not self.column.heading.unit:
            likely.append(replace(named, unit="ft"))
        typical = [way for way in likely if _share(way, rows, expected.typical) >= 0.5]
        if typical == [named] and not named.is_depth:
            return typical
        if usual := [way for way in likely if _share(way, rows, expected.usual) >= 0.5]:
            return usual
        if self.column.unit_from and _share(replace(named, unit="m"), rows, expected.usual) >= 0.5:
            return [replace(named, unit="m")]
        others = self._others(named, rows)
        credible = _share(named, rows, expected.credible) >= 0.5
        if not credible and named.is_depth and (others or self._unit_is_sure):
            return others or [named]
        ways = [named, *others]
        depths = [np.median([way.heights(*row)[0].depth(row[1]) for row in rows]) for way in ways]
        in_feet = any(way.unit in FEET for way in others if way.unit != named.unit)
        if credible and not in_feet and np.ptp(depths) <= _ABSURD:
            return ways
        raise self._refusal(float(depths[0]), [*others, named])

    def _is_negated(self, rows: Rows) -> bool:
        negative = all(typed.numbers[0] < 0 for typed, _ in rows)
        return negative and _share(self._named, rows, self._expected.credible) < 0.5

    def _others(self, way: _Way, rows: Rows) -> list[_Way]:
        """The other readings that put these values where such things typically lie."""
        expected, column = self._expected, self.column
        incredible = _share(way, rows, expected.credible) < 0.5
        aloft = _share(way, rows, (-np.inf, -_WELL_ABOVE)) >= 0.5
        whole = all(typed.numbers[0].is_integer() for typed, _ in rows)
        found = [replace(way, sign=-way.sign)] if way.is_depth else []
        open_sort = incredible or not column.heading.says_sort or column.is_z
        if open_sort and not (expected.sort_is_sure or column.stated):
            found += [
                _Way(not way.is_depth, way.unit, sign) for sign in (1, -1)[: 2 - way.is_depth]
            ]
        if not self._unit_is_sure:
            units = ["mm", "cm"] if whole else []
            units += ["ft"] if aloft and not way.is_depth else []
            found += [replace(way, unit=unit) for unit in units if unit != way.unit]
        return [other for other in found if _share(other, rows, expected.typical) >= 0.5]

    def _refusal(self, depth: float, ways: list[_Way]) -> InputError:
        if depth < 0:
            text = tr(
                "{layer}: {field} would put {names} about {distance:,.0f} m above the ground."
            )
        else:
            text = tr(
                "{layer}: {field} would put {names} about {distance:,.0f} m below the ground."
            )
        labels = (self.records.label(f) for f in self._features if f is not None)
        names = listing(list(dict.fromkeys(labels)), 3)
        cause = text.format(
            layer=self.records.name, field=self.column.field, names=names, distance=abs(depth)
        )
        advice = tr(
            "Levels must be on the datum of the DEM. If they are, say how to read them: {read_as}."
        )
        return InputError(f"{cause} {advice.format(read_as=self._hints(ways))}")

    def _cell(self, typed: Typed, ground: float) -> Cell:
        if not typed.numbers:
            return Cell(odd=typed.odd)
        expected = self._expected
        heights = list(dict.fromkeys(h for way in self._ways for h in way.heights(typed, ground)))
        depth, number = heights[0].depth(ground), typed.numbers[0]

        def lies(within: Range) -> bool:
            return within[0] <= depth <= within[1]

        if number == 0 and expected.zero_is_unknown:
            may_be_true = not heights[0].is_depth and 0 < depth <= self._peers[1]
            return Cell(tuple(heights), Certainty.ASSUMED, True) if may_be_true else Cell()
        if number == 0 and expected.zero_may_be_unknown and 0 < depth < self._shallowest / 3:
            return Cell(tuple(heights), Certainty.ASSUMED, doubtful=True, odd=True)
        is_suspect = number in _MAYBE_NO_VALUE and (expected.zero_is_unknown or depth < 0)
        may_be_true = lies(self._peers) and depth > 0 and number != self._favourite
        if (number in _NO_VALUE or is_suspect) and not may_be_true:
            if not (lies(expected.usual) and depth > 0):
                return Cell()
            return Cell(tuple(heights), Certainty.ASSUMED, doubtful=True, odd=True)
        odd = typed.odd
        stands = (
            self._unit_is_sure and bool(self.column.stated or heights[0].is_depth) and depth > 0
        )
        if not (lies(expected.usual) or stands) and len(self._ways) == 1:
            others = self._others(self._ways[0], [(typed, ground)])
            odd = odd or bool(others) or not lies(expected.credible)
            heights += [height for way in others for height in way.heights(typed, ground)]
        if odd:
            low, high = expected.credible
            heights = [height for height in heights if low <= height.depth(ground) <= high]
        if len(heights) > 1:
            return Cell(tuple(heights), Certainty.CONFLICTING, odd, odd)
        borrowed = self.column.unit_from and self._named.unit != "m"
        assumed = odd or borrowed or self._ways != [self._named]
        return Cell(tuple(heights), Certainty.ASSUMED if assumed else Certainty.MEASURED, odd, odd)


def _is_plain_height(column: Column) -> bool:
    """Whether it plainly gives the level of a thing's underside."""
    named = column.heading.sort == LEVEL and column.heading.part in ("invert", "bottom", "toe")
    return named and not (column.is_loose or column.ignored)


def weigh_or_leave(
    weigh: Callable[[], Weighed], records: Records, column: Column
) -> Weighed | None:
    """A column that fits no reading refuses its layer, unless the zones can do without it.

    They cannot do without a ground that is far from the DEM: other levels share its datum.
    """
    try:
        return weigh()
    except InputError:
        others = (other for other in records.columns if other is not column and not other.ignored)
        levels = any(
            o.heading.sort == LEVEL and o.heading.part != column.heading.part for o in others
        )
        is_ground = column.heading.sort == LEVEL and column.heading.part in ("ground", "cover")
        heading = column.heading
        is_bare = heading.sort == LEVEL and not (heading.part or column.stated)
        is_spare = is_bare and any(_is_plain_height(other) for other in records.columns)
        if not (column.is_loose or is_spare) and (levels or not is_ground):
            raise
        records.warn_of_unused(column)
        return None
