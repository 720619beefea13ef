"""Diameters and widths, whose unit is seldom written down but shows in the standard sizes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from ...errors import InputError
from ...formats.vocabulary import LENGTHS, first_of, name_key, senses_of, words
from ...geodata import Feature
from ...i18n import tr
from . import fields
from .cells import Cells, Certainty, Typed
from .columns import FEET, Column
from .headings import SHAPEFILE_NAME
from .numbers import clean
from .records import Records

_NOMINAL_MM = {15, 20, 25, 32, 40, 50, 65, 75, 80, *range(100, 5001, 50), *range(225, 976, 75)}
_PLASTIC_MM = {16, 63, 90, 110, 125, 140, 160, 180, 280, 315, 355, 560, 630, 710}
_INCHES = {
    0.5,
    0.75,
    1,
    1.25,
    1.5,
    2,
    2.5,
    3,
    *range(4, 21, 2),
    *range(15, 43, 3),
    *range(48, 241, 6),
}
_STANDARD = {
    "mm": _NOMINAL_MM | _PLASTIC_MM,
    "cm": {size / 10 for size in _NOMINAL_MM if size >= 100},
    "in": _INCHES,
}
_SURELY_MM = 100.0  # the median pipe or pile is narrower than this in inches and centimetres
_SMALLEST = 0.005
_COUNT = re.compile(r"^[1-9]\s*(?:no\.?|根|孔)?\s*[x×*@-]\s*(?=[a-zøφ⌀]|\d{3})|[x×*]\s*[1-9]$")
_METRIC_MARK = re.compile(r"\b(dn|de)\s*\d\d")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_FRACTION = re.compile(r"(?:(\d+)[ -])?([1-7])/([248])(?!\d)")


@dataclass(frozen=True)
class Size:
    metres: float | None = None
    certainty: Certainty = Certainty.MEASURED
    odd: bool = False


def are_pipe_sizes(values: Sequence[float]) -> bool:
    """Whether values under a name that says nothing are standard sizes in millimetres."""
    standard = sum(value >= 100 and value in _STANDARD["mm"] for value in values)
    return len(set(values)) > 1 and standard >= 0.8 * len(values)


class Sizes:
    """The size of each feature. No ordinary one is more than `largest`.

    With `optional`, values of no clear unit are unknown instead of refused.
    """

    def __init__(
        self,
        records: Records,
        column: Column,
        features: Sequence[Feature],
        largest: float,
        optional: bool = False,
    ) -> None:
        self.column, self._records, self._largest = column, records, largest
        self._features, self._reader = features, Cells(records, column)
        typed = [self._typed(feature) for feature in features]
        bare = [max(cell.numbers) for cell in typed if cell.numbers and not cell.unit]
        self._guessed, self._units = False, [column.heading.unit or "m"]
        try:
            if bare and not self._believes_heading(bare):
                self._guessed, self._units = True, self._guess(bare)
        except InputError:
            if not optional:
                raise
            typed = [Typed() for _ in typed]
        self.sizes = [self._size(cell) for cell in typed]
        own = next((cell.unit for cell in typed if cell.unit and not bare), "")
        reason = tr("Its heading says so, and its values give the unit.") if self._guessed else ""
        column.use(
            column.heading.quantity.replace("size", "diameter"), own or self._units[0], reason
        )

    def warn(self, index: int, name: str) -> None:
        records, field = self._records, self.column.field
        if self.sizes[index].odd:
            self._reader.count_odd(self._features[index], name)
        if len(self._units) > 1:
            text = tr(
                "{layer}: {field} may be in {units}, so the zones allow for the largest. To settle "
                "it, set {read_as}."
            )
            said = {"units": tr(" or ").join(self._units), "read_as": self._hints(self._units)}
            records.notes.warn("assumed-unit", text, layer=records.name, field=field, **said)
        elif self._guessed:
            text = tr("{layer}: {field} was taken to be in {unit}.")
            unit = self._units[0]
            records.notes.warn("assumed-unit", text, layer=records.name, field=field, unit=unit)
        else:
            records.warn_of_unit(self.column)

    def _hints(self, units: Sequence[str]) -> str:
        return tr(" or ").join(self._records.read_as({self.column.field: unit}) for unit in units)

    def _typed(self, feature: Feature) -> Typed:
        """DN300, 12", 600x400, 2x DN300 and egg 1500/1000 are sizes too."""
        typed = self._reader.of(feature)
        value = feature.attributes.get(self.column.field)
        if typed.odd and typed.numbers:
            text = _COUNT.sub("", clean(str(value)).replace('"', " in "))
            text = _FRACTION.sub(lambda f: f"{int(f[1] or 0) + int(f[2]) / int(f[3]):.4f}", text)
            text = re.sub(r"\b(pe|pn|sdr|sn|cl|class)\s*\d+(?=.*\d)", "", text)
            numbers = [self._number(digits) for digits in _NUMBER.findall(text)]
            unit = first_of(tuple(LENGTHS), senses_of(text.replace("'", " ft ")))
            unit = unit or ("mm" if _METRIC_MARK.search(text) else "")
            typed = self._reader.completed(Typed(tuple(numbers), unit), feature)
        elif typed.either or (isinstance(value, str) and re.fullmatch(r"[1-9],\d{3}", value)):
            typed = Typed((self._number(str(value)),), typed.unit)
        known = tuple(n for n in typed.numbers if n > 0 and n not in (999, 9999, 99999))
        return Typed(known, typed.unit, odd=typed.odd)

    def _number(self, text: str) -> float:
        """1,200 is 1.2 m whether its mark is decimal or not, unless a unit says otherwise."""
        digits = _NUMBER.findall(text)[0].replace(",", ".")
        whole, _, rest = digits.partition(".")
        thousands = len(rest) == 3 and int(whole) and self.column.heading.unit in ("", "mm")
        return float(whole + rest) if thousands else float(f"{whole}.{rest.replace('.', '')}")

    def _is_credible(self, metres: float) -> bool:
        return _SMALLEST <= metres <= 2 * self._largest

    def _believes_heading(self, values: list[float]) -> bool:
        column = self.column
        if column.heading.unit not in LENGTHS:
            return False
        if self._is_credible(median(values) * LENGTHS[column.heading.unit]):
            return True
        if column.unit_from or len(column.field) == SHAPEFILE_NAME:  # diameter_m(m)
            return False
        raise self._refusal(values)

    def _guess(self, values: list[float]) -> list[str]:
        """The credible units, the largest first."""
        headings = (column.heading for column in self._records.fields.values())
        imperial = any(heading.unit in (*FEET, "in") for heading in headings)
        large = [value for value in values if value > self._largest]
        fits = {
            unit: sum(value in sizes for value in large or values) / len(large or values)
            for unit, sizes in _STANDARD.items()
        }
        small_inches = all(value in _INCHES for value in values) and median(values) >= 2
        if imperial and large and fits["in"] >= 0.8:
            return ["in"]
        if imperial and small_inches and not large:
            return ["m", "in"]
        if 2 * len(large) < len(values) and not (large and small_inches):
            return ["m"]
        if median(large) >= _SURELY_MM and fits["in"] <= max(fits["mm"], 0.8):
            return ["mm"]
        best = max(fits.values())
        units = [u for u in ("in", "cm", "mm") if fits[u] >= max(best - 0.1, 0.6)]
        if not units:
            raise self._refusal(values)
        return ["mm"] if units == ["cm", "mm"] and self._are_small_pipes() else units

    def _are_small_pipes(self) -> bool:
        """Whether the layer's name, or else every row, speaks of gas, cables or their like."""

        def says_so(*texts: object) -> bool:
            said = (word.text for text in texts if isinstance(text, str) for word in words(text))
            return not set(map(name_key, fields.SMALL_PIPE)).isdisjoint(said)

        rows = (feature.attributes.values() for feature in self._features)
        return says_so(self._records.name) or all(says_so(*row) for row in rows)

    def _refusal(self, values: list[float]) -> InputError:
        message = tr(
            "{layer}: {field} runs from {low:g} to {high:g}, so its unit is not clear. Set "
            "{read_as}."
        )
        units = [
            u for u in ("m", "mm", "cm", "in") if self._is_credible(median(values) * LENGTHS[u])
        ]
        return InputError(
            message.format(
                layer=self._records.name,
                field=self.column.field,
                low=min(values),
                high=max(values),
                read_as=self._hints(units or ["m"]),
            )
        )

    def _size(self, typed: Typed) -> Size:
        if not typed.numbers:
            return Size(odd=typed.odd)
        number = max(typed.numbers)
        metres = round(number * LENGTHS.get(typed.unit or self._units[0], 1.0), 9)
        in_metres = not typed.unit and self._units == ["mm"] and number <= self._largest / 2
        if self._is_credible(metres) and not in_metres:
            several = len(self._units) > 1 and not typed.unit
            return Size(metres, Certainty.CONFLICTING if several else Certainty.MEASURED)
        # A stray value in metres among millimetres, or the other way round.
        other = next((n for n in (number, number / 1000) if self._is_credible(n)), None)
        return Size(other, Certainty.ASSUMED, odd=True)
