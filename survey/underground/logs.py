"""The intervals of borehole logs, as depths or levels, by hole."""

import re
from collections import defaultdict
from dataclasses import dataclass

from ...errors import InputError
from ...geodata import Feature
from ...i18n import tr
from ..context import Context
from ..options import AUTO
from ..reading import fields
from ..reading.headings import DEPTHS, LEVELS, split_unit, stated_values
from ..reading.numbers import METRES, METRES_DOWN, clean
from ..reading.records import Records


def hole_key(name: str) -> str:
    """7, 7.0 and 007 are one hole, and so are BH 1 and bh1."""
    text = clean(name).replace(" ", "")
    whole = re.fullmatch(r"0*(\d+?)([.,]0+)?", text)
    return whole[1] if whole else text


@dataclass(frozen=True)
class Interval:
    """`top` and `base` are depths along the hole."""

    top: float
    base: float
    codes: tuple[str, ...]
    descriptions: tuple[str, ...]


class Logs:
    def __init__(self, context: Context, records: Records, shared: bool, hole_field: str) -> None:
        """`shared` is true where the collars are in this layer too, with ids in `hole_field`."""
        options = context.options
        self.records = records
        self._notes = context.notes
        # A strata table's own id or name may not be the hole's, so these come last.
        names = sorted((hole_field, *fields.HOLE_ID), key=lambda n: n.lower() in ("id", "name"))
        chosen = options.strata_id_field or (hole_field if shared else None)
        self.id_field = records.require(tuple(names), chosen)
        self._codes = records.find_all(fields.STRATUM_CODE, options.strata_code_field)
        self._texts = records.find_all(fields.STRATUM_DESCRIPTION, options.strata_description_field)
        self._top, self._base, self._values = self._bounds(context)
        self._unit = context.level_unit(records, [self._top, self._base])
        self.rows: dict[str, list[Feature]] = defaultdict(list)
        for feature in records.rows:
            logged = (self._top, self._base, *self._codes, *self._texts)
            if shared and not any(records.text(feature, field) for field in logged):
                continue  # a collar with no strata
            name = records.text(feature, self.id_field)
            if not name:
                raise records.error(feature, tr("{field} is empty."), field=self.id_field)
            self.rows[hole_key(name)].append(feature)
        if self._values == AUTO:
            self._values = self._guess_values()

    def _bounds(self, context: Context) -> tuple[str | None, str, str]:
        """The fields of top and base, and whether they hold depths or levels."""
        options, records = context.options, self.records
        kinds = {DEPTHS: fields.STRATUM_DEPTHS, LEVELS: fields.STRATUM_LEVELS}
        kinds[AUTO] = fields.STRATUM_BOUNDS
        order = sorted(kinds, key=lambda kind: kind != options.strata_values or kind == AUTO)
        names = tuple(name for kind in order for name in kinds[kind][1])
        base = records.require(names, options.strata_base_field)
        stem = split_unit(base)[0]
        kind = next((k for k in order if stem in (split_unit(n)[0] for n in kinds[k][1])), AUTO)
        top = records.find((*kinds[kind][0], *kinds[AUTO][0]), options.strata_top_field)
        if top is None:
            text = tr(
                "{layer} has no field for the top, so each stratum starts where the last ends."
            )
            self._notes.warn("strata-values", text, layer=records.name)
        kind = stated_values(base) or stated_values(top) or kind
        return top, base, kind if options.strata_values == AUTO else options.strata_values

    def _pair(self, feature: Feature) -> tuple[float | None, float | None]:
        units = METRES_DOWN if self._values == DEPTHS else METRES
        top, base = (
            self.records.number(feature, field, units, self._unit)
            for field in (self._top, self._base)
        )
        return top, base

    def _guess_values(self) -> str:
        """Depths grow downwards and levels fall."""
        pairs = [self._pair(feature) for rows in self.rows.values() for feature in rows]
        known = [(top, base) for top, base in pairs if top is not None and base is not None]
        growing = {base > top for top, base in known if base != top}
        # Depths written as negative numbers fall too, from exactly 0.
        from_zero = bool(known) and max(top for top, _ in known) == 0
        if len(growing) != 1 or (growing == {False} and from_zero):
            message = tr(
                "{layer}: it is not clear whether {field} holds depths or levels. Set "
                "STRATA_VALUES."
            )
            raise InputError(message.format(layer=self.records.name, field=self._base))
        if growing == {True}:
            text = tr("{layer}: the tops and bases of strata were taken as depths.")
        else:
            text = tr("{layer}: the tops and bases of strata were taken as levels.")
        self._notes.warn("strata-values", text, layer=self.records.name)
        return DEPTHS if growing == {True} else LEVELS

    @property
    def are_levels(self) -> bool:
        return self._values == LEVELS

    @property
    def has_descriptions(self) -> bool:
        return bool(self._texts)

    def highest_level(self, key: str) -> float | None:
        tops = [self._pair(feature)[0] for feature in self.rows[key]]
        return max((top for top in tops if top is not None), default=None)

    def codes(self, feature: Feature) -> tuple[str, ...]:
        return tuple(filter(None, (self.records.text(feature, field) for field in self._codes)))

    def descriptions(self, feature: Feature) -> tuple[str, ...]:
        return tuple(filter(None, (self.records.text(feature, field) for field in self._texts)))

    def intervals(self, key: str, name: str, collar: float, final: float | None) -> list[Interval]:
        """From the top down. Levels become vertical depths below `collar`."""
        rows = []
        for feature in self.rows[key]:
            top, base = self._pair(feature)
            if top is None and base is None:
                raise self.records.error(feature, tr("{field} is empty."), field=self._base)
            if not self.are_levels and min(top or 0, base or 0) < 0 < max(top or 0, base or 0):
                text = tr("its depths differ in sign. If they are levels, set STRATA_VALUES.")
                raise self.records.error(feature, text)
            top, base = (
                None if value is None else collar - value if self.are_levels else abs(value)
                for value in (top, base)
            )
            if top is not None and base is not None and top > base:
                text = tr("its base is above its top. Check it, or set STRATA_VALUES.")
                raise self.records.error(feature, text)
            rows.append((top, base, feature))
        rows.sort(key=lambda row: (row[1] or 0.0) - 1e-9 if row[0] is None else row[0])
        intervals: list[Interval] = []
        for index, (top, base, feature) in enumerate(rows):
            if (top is None and self._top) or base is None:
                text = tr(
                    "{layer}: strata with no top or no base were taken to reach the next "
                    "({count}), in {names}."
                )
                self._notes.count("strata-values", text, name, layer=self.records.name)
            if top is None:
                top = intervals[-1].base if intervals else 0.0
            if base is None:
                below = (row[0] for row in rows[index + 1 :] if row[0] is not None and row[0] > top)
                base = next(below, max(final or top, top))
            intervals.append(Interval(top, base, self.codes(feature), self.descriptions(feature)))
        return intervals
