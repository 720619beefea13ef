"""A layer's values, read with errors that name the feature."""

import math
from collections.abc import Mapping
from functools import cached_property
from itertools import islice

from ...errors import InputError
from ...formats.vocabulary import unit_and_datum
from ...geodata import Feature, Layer
from ...i18n import tr
from ..limits import MAX_ROWS, check_count
from ..notes import Notes
from . import fields, numbers
from .chainages import Chainages, is_plus_form
from .lookup import Lookup
from .numbers import METRES, is_blank

_SAMPLE = 2000  # features that are searched for the decimal mark
_LARGEST = 1e15
NO_UNITS: Mapping[str, float] = {}


class Records(Lookup):
    """A layer as the survey reads it. Every `field` may be None, which gives an empty value."""

    def __init__(self, layer: Layer, notes: Notes, input: str = "", is_first: bool = True) -> None:
        super().__init__(layer, notes, input, is_first)
        self.chainages = Chainages()  # `Readings` gives one to all the layers of a survey

    @cached_property
    def rows(self) -> list[Feature]:
        """Every feature that holds anything."""
        check_count(self.name, self.layer.count(), MAX_ROWS)
        return [
            feature
            for feature in self.layer.features()
            if feature.geometry is not None or not all(map(is_blank, feature.attributes.values()))
        ]

    @cached_property
    def name_field(self) -> str | None:
        return self.find_any(fields.NAME)

    def label(self, feature: Feature, field: str | None = None) -> str:
        """The feature's name, or else its number."""
        return self.text(feature, field or self.name_field) or f"#{feature.id}"

    def error(self, feature: Feature, text: str, **values: object) -> InputError:
        typed = hasattr(self.layer, "delimiter")
        if name := self.text(feature, self.name_field):
            place = tr("{layer}, row {id} ({name}): {cause}")
            place = place if typed else tr("{layer}, feature {id} ({name}): {cause}")
        else:
            place = (
                tr("{layer}, row {id}: {cause}") if typed else tr("{layer}, feature {id}: {cause}")
            )
        cause = text.format(**values)
        return InputError(place.format(layer=self.name, id=feature.id, name=name, cause=cause))

    @cached_property
    def _decimal_mark(self) -> str | None:
        sample = islice(self.layer.features(), _SAMPLE)
        values = (value for feature in sample for value in feature.attributes.values())
        marks = numbers.decimal_marks(value for value in values if isinstance(value, str))
        return marks.pop() if len(marks) == 1 else None

    def parse(self, text: str) -> tuple[float, str]:
        if not numbers.needs_mark(text):
            return numbers.parse_number(text)
        # Semicolons are the sign of a country where 1.234 may be a thousand and more.
        plain = "." in text and getattr(self.layer, "delimiter", "") != ";"
        return numbers.parse_number(text, self._decimal_mark or ("." if plain else None))

    def number(
        self,
        feature: Feature,
        field: str | None,
        units: Mapping[str, float] = METRES,
    ) -> float | None:
        """The value, converted by the unit that follows it or that its field's name ends in."""
        value = feature.attributes.get(field) if field else None
        if value is None or is_blank(value):
            return None
        return self.convert(feature, field or "", value, units)

    def convert(
        self,
        feature: Feature,
        field: str,
        value: object,
        units: Mapping[str, float] = METRES,
    ) -> float:
        try:
            if isinstance(value, bool):
                raise ValueError(value)
            if isinstance(value, int | float):
                number, unit = float(value), ""
            else:
                number, unit = self.parse(str(value))
            if unit not in units and (said := unit_and_datum(unit)) and said[1] != "below":
                unit = said[0]
            if not abs(number) < _LARGEST or (unit and unit not in (*units, "°", "deg")):
                raise ValueError(value)
        except numbers.AmbiguousNumberError:
            text = tr(
                "{field} is “{value}”, which may be a decimal or a number of thousands. Write it "
                "without a mark for thousands, or with one more decimal."
            )
            raise self.error(feature, text, field=field, value=value) from None
        except ValueError:
            text = tr("{field} is “{value}”, which is not a number.")
            raise self.error(feature, text, field=field, value=value) from None
        column = self.fields[field]
        named = column.heading.unit
        if units:
            column.unit = named if named in units else next(iter(units))
            self.warn_of_unit(column)
        if units and named and named not in units:
            self._warn_of_odd_unit(field)
        factor = units.get(unit or named, 1.0)
        return number if factor == 1 else round(number * factor, 9)

    @cached_property
    def chainage_field(self) -> str | None:
        """A field called station holds chainages only if they are written as such."""
        if field := self.find(fields.CHAINAGE):
            return field
        for field in self.candidates(fields.STATION):
            if any(is_plus_form(row.attributes[field]) for row in self.rows):
                self.fields[field].use(fields.CHAINAGE[0])
                return field
        return None

    def chainage(self, feature: Feature, field: str | None) -> float | None:
        """The continuous chainage that a cell means."""
        return self.chainages.chainage(self, feature, field)

    def station(self, feature: Feature, field: str | None) -> float | None:
        """A chainage in metres as it is typed, whatever breaks there are."""
        value = feature.attributes.get(field) if field else None
        if field is None or is_blank(value):
            return None
        return self.chainages.station(self, feature, field, value)

    def filled(self, feature: Feature, field: str | None, value: float | None) -> float:
        if value is None:
            raise self.error(feature, tr("{field} is empty."), field=field)
        return value

    def bounded(
        self,
        feature: Feature,
        field: str | None,
        low: float,
        high: float = math.inf,
        units: Mapping[str, float] = METRES,
    ) -> float | None:
        value = self.number(feature, field, units)
        if value is not None and value < low:
            text = tr("{field} is {value:g}, but must be {limit:g} or more.")
            raise self.error(feature, text, field=field, value=value, limit=low)
        if value is not None and value > high:
            text = tr("{field} is {value:g}, but must be {limit:g} or less.")
            raise self.error(feature, text, field=field, value=value, limit=high)
        return value
