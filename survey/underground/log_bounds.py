"""Where each stratum of a log begins and ends, by all its columns of depth, level and thickness."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import cycle, pairwise
from statistics import median

from ...errors import InputError
from ...formats.vocabulary import LENGTHS
from ...geodata import Feature
from ...i18n import tr
from ..context import Context
from ..reading import fields
from ..reading.cells import Cells, Certainty
from ..reading.columns import FEET, Column
from ..reading.headings import DEPTH, LEVEL
from ..reading.records import Records
from .basis import Basis
from .parts import bound_of
from .shorthand import state_level_unit

LONGEST_HOLE = 500.0
TOP, BASE, THICKNESS = "top", "bottom", "thickness"

_MEANINGS = {
    (TOP, DEPTH): "depth_from",
    (BASE, DEPTH): "depth_to",
    (TOP, LEVEL): "top_level",
    (BASE, LEVEL): "base_level",
}
_AGREE = 0.3
_AT_COLLAR = 0.02
_NO_VALUE = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, 9999)


@dataclass
class Span:
    """Depths along the hole, or None where the row does not tell."""

    feature: Feature
    top: float | None = None
    base: float | None = None
    basis: Basis = field(default_factory=Basis)


class LogBounds:
    """With `shared`, the layer has the collars too. `lenders` are the collars' columns."""

    def __init__(
        self, context: Context, records: Records, shared: bool, lenders: list[Column]
    ) -> None:
        self._records = records
        self.roles = self._find(shared)
        if not {BASE, THICKNESS} & {*self.roles.values()} and TOP not in self.roles.values():
            error = records.missing("depth_to")
            advice = tr("If its strata are in another table, give that as STRATA.")
            raise InputError(f"{error} {advice}") if shared else error
        units = {column.heading.unit for column in self.roles}
        lenders = lenders + (list(self.roles) if units <= {"", *FEET} else [])
        for lender in (lender for lender in lenders if lender.heading.unit in FEET):
            for column in (column for column in self.roles if not column.heading.unit):
                column.heading = replace(column.heading, unit=lender.heading.unit)
                column.unit_from = lender.field
        state_level_unit(context, records, list(self.roles))
        self._cells = {column: Cells(records, column) for column in self.roles}
        self._sorts: dict[Column, str] = {}
        self.has_ranges = False

    def _find(self, shared: bool) -> dict[Column, str]:
        free = [column for column in self._records.fields.values() if not column.meaning]
        roles = {column: bound for column in free if (bound := bound_of(column.heading))}
        roles |= {column: THICKNESS for column in free if column.heading.sort == THICKNESS}
        if not {TOP, BASE} & {*roles.values()}:
            found = [self._records.candidates(n) for n in (fields.STRATUM_TOP, fields.STRATUM_BASE)]
            for own, role in zip(found, (TOP, BASE), strict=True) if all(found) else ():
                roles[self._records.fields[own[0]]] = role
        for column in (c for c in list(roles) if not c.stated):
            heading, others = column.heading, [o for o in roles if o is not column]
            bare = heading.sort == DEPTH and not (heading.part or heading.end)
            rivals = [o for o in others if roles[o] == roles[column] and not o.is_loose]
            is_text = not any(
                Cells(self._records, column).of(r).numbers for r in self._records.rows
            )
            if bare and rivals and TOP not in roles.values() and self._is_above(column, rivals[0]):
                column.heading, roles[column] = replace(heading, end="start"), TOP
            elif (is_text and rivals) or (bare and rivals and shared):
                del roles[column]  # such as the depth of the whole hole
            elif rivals and (column.is_loose or bare):
                del roles[column]
                self._records.warn_of_unused(column)
        if not shared and not {TOP, BASE} & {*roles.values()}:
            levels = (c for c in free if c.heading.sort == LEVEL and not c.heading.part)
            roles |= dict.fromkeys(levels, BASE)
        return roles

    def _is_above(self, column: Column, base: Column) -> bool:
        """Whether a bare `depth` is the top of each stratum: it is the base of the one before."""
        rows = self._records.rows
        own, bases = (Cells(self._records, c).plain(rows) for c in (column, base))
        return bool(own) and len(own) < len(bases) and {*own} <= {*bases} and max(own) < max(bases)

    def _range(self, column: Column, feature: Feature) -> tuple[float, ...]:
        """Both bounds in one cell, as in 1.5~4.2."""
        typed, heading = self._cells[column].of(feature), column.heading
        is_bare = heading.sort == DEPTH and not (heading.part or heading.end)
        if not (is_bare and typed.odd and len(typed.numbers) == 2):
            return ()
        return tuple(abs(n) * LENGTHS.get(typed.unit or heading.unit, 1.0) for n in typed.numbers)

    def _number(self, column: Column, feature: Feature) -> float | None:
        typed = self._cells[column].of(feature)
        if not typed.numbers or typed.odd or typed.numbers[0] in _NO_VALUE:
            return None
        unit = typed.unit or column.heading.unit
        return round(typed.numbers[typed.either and unit == "mm"] * LENGTHS.get(unit, 1.0), 9)

    def settle(self, holes: list[list[Feature]]) -> None:
        """Decide which columns hold depths and which levels, from the rows of every hole."""
        bounds = [column for column, role in self.roles.items() if role != THICKNESS]
        for column in bounds:
            heading = column.heading
            if heading.says_sort or not heading.part:
                self._sorts[column] = heading.sort or DEPTH
            if heading.sort == DEPTH and not (heading.part or heading.end or column.stated):
                firsts = (min(self._numbers(column, rows), default=1) for rows in holes)
                self.roles[column] = TOP if all(first == 0 for first in firsts) else BASE
                self.has_ranges |= any(self._range(column, rows[0]) for rows in holes)
            if self._is_bare_level(column) and self._falls_by_thickness(column, holes):
                self.roles[column] = TOP
        if bare := [column for column in bounds if column not in self._sorts]:
            twins = [c for c in self._sorts if self.roles[c] not in map(self.roles.get, bare)]
            if len(bare) == 1 and twins:
                sort = self._sorts[twins[0]]
                if self._are_opposed(bare[0], twins[0], holes):
                    sort = LEVEL if sort == DEPTH else DEPTH
                    bare[0].reason = tr(
                        "Its values fall where those of {field} grow, or the reverse."
                    ).format(field=twins[0].field)
            elif len(bare) == 2 and self._are_opposed(bare[0], bare[1], holes):
                raise self._unclear(bare, opposed=True)
            else:
                sort = self._guess(bare, holes)
            self._sorts |= dict.fromkeys(bare, sort)
        for column, role in self.roles.items():
            unit = column.heading.unit or "m"
            column.use(_MEANINGS.get((role, self._sorts.get(column, "")), THICKNESS), unit)
            self._records.warn_of_unit(column)
        self._check(holes)

    def _is_bare_level(self, column: Column) -> bool:
        """Whether it is the only bound of the strata, and does not say which."""
        alone = [own for own, role in self.roles.items() if role != THICKNESS] == [column]
        return alone and not bound_of(column.heading) and column.heading.sort == LEVEL

    def _falls_by_thickness(self, column: Column, holes: list[list[Feature]]) -> bool:
        """The top of the next stratum lies this one's thickness lower, and its base its own."""
        votes = 0
        for thick in (own for own, role in self.roles.items() if role == THICKNESS):
            for pair in (pair for rows in holes for pair in pairwise(rows)):
                levels, sizes = self._numbers(column, pair), self._numbers(thick, pair)
                if len(levels) == len(sizes) == 2:
                    upper, lower = (abs(levels[0] - levels[1] - size) for size in sizes)
                    votes += (upper < lower) - (upper > lower)
        return votes > 0

    def _are_opposed(self, first: Column, second: Column, holes: list[list[Feature]]) -> bool:
        """From row to row a depth and a level move against each other, in whatever order."""
        moves = []
        for pair in (pair for rows in holes for pair in pairwise(rows)):
            a, b = self._numbers(first, pair), self._numbers(second, pair)
            moves += [(a[1] - a[0]) * (b[1] - b[0]) < 0] if len(a) == len(b) == 2 else []
        return sum(moves) > 0.75 * len(moves)

    def _numbers(self, column: Column, rows: Iterable[Feature]) -> list[float]:
        return [number for row in rows if (number := self._number(column, row)) is not None]

    def _steps(
        self, columns: list[Column], holes: list[list[Feature]]
    ) -> list[tuple[float, float]]:
        """Pairs of an upper and a lower value: top and base, or else one row and the next."""
        first = {self.roles[column]: column for column in reversed(columns)}
        if len(first) == 1:
            runs = (self._numbers(columns[0], rows) for rows in holes)
            return [pair for run in runs for pair in zip(run, run[1:], strict=False)]
        pairs = (
            (self._number(first[TOP], r), self._number(first[BASE], r))
            for rows in holes
            for r in rows
        )
        return [(a, b) for a, b in pairs if a is not None and b is not None and a != b]

    def _guess(self, columns: list[Column], holes: list[list[Feature]]) -> str:
        """Depths grow downwards and levels fall."""
        steps = self._steps(columns, holes)
        growing = sum(lower > upper for upper, lower in steps) / max(len(steps), 1)
        # Depths written as negative numbers fall too, from exactly 0.
        from_zero = bool(steps) and max(upper for upper, _ in steps) == 0
        if not steps or 0.25 < growing < 0.75 or (growing < 0.5 and from_zero):
            raise self._unclear(columns)
        if growing > 0.5:
            text = tr("{layer}: the tops and bases of strata were taken as depths.")
            reason = tr("Its values grow downwards.")
        else:
            text = tr("{layer}: the tops and bases of strata were taken as levels.")
            reason = tr("Its values fall downwards.")
        for column in columns:
            column.reason = reason
        self._records.notes.warn("strata-values", text, layer=self._records.name)
        return DEPTH if growing > 0.5 else LEVEL

    def _unclear(self, columns: list[Column], opposed: bool = False) -> InputError:
        message = tr(
            "{layer}: it is not clear whether {field} holds depths or levels. Set STRATA_VALUES, "
            "or {depths} or {levels}."
        )
        choices = [(DEPTH, LEVEL), (LEVEL, DEPTH)] if opposed else [(DEPTH,), (LEVEL,)]
        depths, levels = (
            self._records.read_as(
                {c.field: _MEANINGS[self.roles[c], sort] for c, sort in zip(columns, cycle(sorts))}
            )
            for sorts in choices
        )
        names = {"layer": self._records.name, "field": columns[-1].field}
        return InputError(message.format(depths=depths, levels=levels, **names))

    def _check(self, holes: list[list[Feature]]) -> None:
        """Refuse a log that is mostly upside down, or whose depths cannot be metres."""
        for sort in (DEPTH, LEVEL):
            columns = [column for column, own in self._sorts.items() if own == sort]
            if len({self.roles[column] for column in columns}) == 2:
                steps = self._steps(columns, holes)
                wrong = [abs(b) < abs(a) if sort == DEPTH else b > a for a, b in steps]
                if 2 * sum(wrong) > len(wrong):
                    raise self._unclear(columns)
        lengths = [column for column in self.roles if self._sorts.get(column) != LEVEL]
        for column in (column for column in lengths if not column.heading.unit):
            deepest = [max(own) for rows in holes if (own := self._numbers(column, rows))]
            if deepest and median(deepest) > LONGEST_HOLE:
                message = tr(
                    "{layer}: by {field}, the holes would be more than {limit:g} m long. Give the "
                    "unit, as with {read_as}."
                )
                hint = self._records.read_as({own.field: "cm" for own in lengths})
                names = {"layer": self._records.name, "field": column.field, "read_as": hint}
                raise InputError(message.format(limit=LONGEST_HOLE, **names))

    def collar(self, rows: list[Feature]) -> float | None:
        """The collar's level as the log itself gives it: a level and its depth, or its top."""
        by_sort = {s: [c for c, own in self._sorts.items() if own == s] for s in (DEPTH, LEVEL)}
        sums = [
            level + abs(depth)
            for row in rows
            for a in by_sort[LEVEL]
            for b in by_sort[DEPTH]
            if self.roles[a] == self.roles[b]
            if (level := self._number(a, row)) is not None
            if (depth := self._number(b, row)) is not None
        ]
        if sums or by_sort[DEPTH]:
            return median(sums) if sums else None
        tops = [c for c in by_sort[LEVEL] if self.roles[c] == TOP]
        return max((level for c in tops for level in self._numbers(c, rows)), default=None)

    def spans(
        self, rows: list[Feature], name: str, depth_of: Callable[[float], float]
    ) -> list[Span]:
        """In the order of the rows. `depth_of` turns a level into a depth along the hole."""
        spans: list[Span] = []
        stacked = set(self.roles.values()) == {THICKNESS}
        # No stratum ends at the collar, so a bare level that begins there is of the tops.
        bare = (c for c, role in self.roles.items() if role == BASE and self._is_bare_level(c))
        levels = [level for column in bare for level in self._numbers(column, rows)]
        are_tops = bool(levels) and abs(depth_of(max(levels))) <= _AT_COLLAR
        for feature in rows:
            span = Span(feature)
            tops, bases, thick = (
                self._values(role, feature, name, depth_of, span.basis)
                for role in (TOP, BASE, THICKNESS)
            )
            tops, bases = (bases, tops) if are_tops else (tops, bases)
            for column in self.roles:
                if both := self._range(column, feature):
                    tops[column], bases[column] = both
                    span.basis.add(column)
            for column, thickness in list(thick.items())[:1]:
                if stacked:
                    tops = {column: (spans[-1].base or 0.0) if spans else 0.0}
                if tops:
                    bases |= {column: min(tops.values()) + thickness}
                elif bases:
                    tops = {column: max(max(bases.values()) - thickness, 0.0)}
            if stacked and not thick:
                text = tr("{field} is empty, so the depths of the strata below it are not known.")
                raise self._records.error(feature, text, field=next(iter(self.roles)).field)
            span.top, span.base = (
                self._outermost(own, pick, name, span.basis)
                for own, pick in ((tops, min), (bases, max))
            )
            if span.top is not None and span.base is not None and span.top > span.base:
                span.basis.conflict(self._records, name, next(iter(tops)), next(iter(bases)))
                span.top, span.base = span.base, span.top
            spans.append(span)
        return spans

    def _values(
        self,
        role: str,
        feature: Feature,
        name: str,
        depth_of: Callable[[float], float],
        basis: Basis,
    ) -> dict[Column, float]:
        found = {}
        for column in (column for column, own in self.roles.items() if own == role):
            typed, number = self._cells[column].of(feature), self._number(column, feature)
            if typed.odd and not self._range(column, feature):
                self._cells[column].count_odd(feature, name)
            # 12.5+ and >12.5 are how a log says that the hole ended there.
            if typed.odd and len(typed.numbers) == 1:
                number = typed.numbers[0] * LENGTHS.get(typed.unit or column.heading.unit, 1.0)
            if number is not None:
                is_level = (
                    typed.datum == "above" if typed.datum else self._sorts.get(column) == LEVEL
                )
                found[column] = depth_of(number) if is_level else abs(number)
                assumed = typed.odd or (column.unit_from and column.heading.unit != "m")
                basis.add(column, Certainty.ASSUMED if assumed else Certainty.MEASURED)
        return {column: depth for column, depth in found.items() if column.stated} or found

    def _outermost(
        self, values: dict[Column, float], pick: Callable[..., float], name: str, basis: Basis
    ) -> float | None:
        if not values:
            return None
        first, *others = sorted(values, key=lambda column: self._sorts.get(column) != DEPTH)
        rivals = [column for column in others if abs(values[column] - values[first]) > _AGREE]
        for column in rivals:
            basis.conflict(self._records, name, first, column)
        return pick(values[column] for column in (first, *rivals))
