"""Fields found by their usual names, and values read with errors that name the feature."""

import math
import re
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cached_property
from itertools import islice

from ...errors import InputError
from ...geodata import Feature, Layer
from ...i18n import tr
from ..limits import MAX_ROWS, check_count
from ..notes import Notes, listing
from . import fields, numbers
from .fields import Names
from .headings import DEPTHS, UNITS, name_key, split_unit, stated_values
from .numbers import METRES, is_blank

_SHAPEFILE_NAME = 10  # a shapefile cuts field names to this many characters
_MARK_SAMPLE = 2000  # features that are searched for the decimal mark
_LARGEST = 1e15
NO_UNITS: Mapping[str, float] = {}


class Records:
    """A layer as the survey reads it. Every `field` may be None, which gives an empty value."""

    def __init__(self, layer: Layer, notes: Notes) -> None:
        self.layer = layer
        self.name = layer.name
        self.notes = notes
        self._parts = {field: split_unit(field) for field in layer.fields}
        self._used: set[str] = set()
        self._cut: dict[str, str] = {}
        self._missed: dict[str, str] = {}

    @cached_property
    def rows(self) -> list[Feature]:
        """Every feature that holds anything."""
        check_count(self.name, self.layer.count(), MAX_ROWS)
        return [
            feature
            for feature in self.layer.features()
            if feature.geometry is not None or not all(map(is_blank, feature.attributes.values()))
        ]

    def _matching(self, name: str) -> list[str]:
        key = name_key(name)
        found = [
            field for field, (stem, _) in self._parts.items() if key in (stem, name_key(field))
        ]
        if found or len(name) <= _SHAPEFILE_NAME:
            return found
        cut = name[:_SHAPEFILE_NAME].casefold()
        found = [field for field in self._parts if field.casefold() == cut]
        # Two names that were cut alike, as those of a pipe's two ends are, cannot be told apart.
        if any(field.casefold() == f"{cut[:-2]}_1" for field in self._parts):
            return []
        found = [field for field in found if self._cut.setdefault(field, name) == name]
        for field in found:
            text = tr("{layer}: the field {field} was taken to be {name}, cut short.")
            self.notes.warn("field-name", text, layer=self.name, field=field, name=name)
        return found

    def find(self, names: Names, chosen: str | None = None) -> str | None:
        """The field that the user chose, or else the first that has one of `names`."""
        if chosen and chosen in self._parts:
            self._used.add(chosen)
            return chosen
        for name in (chosen,) if chosen else names:
            found = self._matching(name)
            if len(found) > 1:
                message = tr("{layer} has several fields for {name}: {fields}. Keep one.")
                raise InputError(message.format(layer=self.name, name=name, fields=listing(found)))
            if found:
                self._used.add(found[0])
                return found[0]
        if chosen:
            raise self.missing(chosen)
        if names:
            self._missed[name_key(names[0])] = names[0]
        return None

    def find_all(self, names: Names, chosen: str | None = None) -> list[str]:
        if chosen:
            return [self.require(names, chosen)]
        found: list[str] = []
        for name in names:
            found += [field for field in self._matching(name) if field not in found]
            self._used.update(found)
        return found

    def require(self, names: Names, chosen: str | None = None) -> str:
        field = self.find(names, chosen)
        if field is None:
            raise self.missing(names[0])
        return field

    def levels(self, names: Names, chosen: str | None = None) -> str | None:
        """Like `find`, for a field that only levels will do for."""
        field = self.find(names, chosen)
        if stated_values(field) == DEPTHS:
            message = tr("{layer}: {field} holds depths below the ground, but levels are needed.")
            raise InputError(message.format(layer=self.name, field=field))
        return field

    def require_levels(self, names: Names) -> str:
        return self.levels(names) or self.require(names)

    def missing(self, name: str) -> InputError:
        message = tr("{layer} has no field {name}. Its fields are: {fields}.")
        known = listing(list(self._parts), 30) or "–"
        return InputError(message.format(layer=self.name, name=name, fields=known))

    def warn_of_mistyped_fields(self) -> None:
        """A demand in a field with a slip in its name would otherwise vanish without a word."""
        for field, (stem, _) in self._parts.items():
            close = get_close_matches(stem, self._missed, 1, 0.85)
            if close and field not in self._used:
                text = tr("{layer}: the field {field} is not used. Did you mean {name}?")
                name = self._missed[close[0]]
                self.notes.warn("field-name", text, layer=self.name, field=field, name=name)

    def unit(self, field: str | None) -> str:
        """The unit that a field's name ends in, if it is a known one."""
        return self._parts[field][1] if field and self._parts[field][1] in UNITS else ""

    @cached_property
    def _name_field(self) -> str | None:
        return next(iter(self.find_all(fields.NAME)), None)

    def label(self, feature: Feature, field: str | None = None) -> str:
        """The feature's name, or else its number."""
        return self.text(feature, field or self._name_field) or f"#{feature.id}"

    def error(self, feature: Feature, text: str, **values: object) -> InputError:
        typed = hasattr(self.layer, "delimiter")
        if name := self.text(feature, self._name_field):
            place = tr("{layer}, row {id} ({name}): {cause}")
            place = place if typed else tr("{layer}, feature {id} ({name}): {cause}")
        else:
            place = (
                tr("{layer}, row {id}: {cause}") if typed else tr("{layer}, feature {id}: {cause}")
            )
        cause = text.format(**values)
        return InputError(place.format(layer=self.name, id=feature.id, name=name, cause=cause))

    def text(self, feature: Feature, field: str | None) -> str:
        value = feature.attributes.get(field) if field else None
        if value is None or value != value:
            return ""
        if isinstance(value, float) and value.is_integer():
            return str(int(value))
        text = unicodedata.normalize("NFC", str(value))
        return " ".join(re.sub("[\0-\x1f]", " ", text).split())

    @cached_property
    def _decimal_mark(self) -> str | None:
        sample = islice(self.layer.features(), _MARK_SAMPLE)
        values = (value for feature in sample for value in feature.attributes.values())
        marks = numbers.decimal_marks(value for value in values if isinstance(value, str))
        return marks.pop() if len(marks) == 1 else None

    def _parse(self, text: str) -> tuple[float, str]:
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
        default_unit: float = 1.0,
    ) -> float | None:
        """The value, converted by the unit that follows it or that its field's name ends in."""
        value = feature.attributes.get(field) if field else None
        if value is None or is_blank(value):
            return None
        return self.convert(feature, field or "", value, units, default_unit)

    def convert(
        self,
        feature: Feature,
        field: str,
        value: object,
        units: Mapping[str, float] = METRES,
        default_unit: float = 1.0,
    ) -> float:
        try:
            if isinstance(value, bool):
                raise ValueError(value)
            if isinstance(value, int | float):
                number, unit = float(value), ""
            else:
                number, unit = self._parse(str(value))
            if not abs(number) < _LARGEST or (unit and unit not in units and unit != "°"):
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
        named = self._parts[field][1]
        if len(field) == _SHAPEFILE_NAME and field.endswith("_"):
            text = tr("{layer}: the name {field} may have been cut short before its unit.")
            self.notes.warn("assumed-unit", text, layer=self.name, field=field)
        if units and named and named not in units:
            text = tr("{layer}: the unit in the name of {field} is not known, and was ignored.")
            self.notes.warn("assumed-unit", text, layer=self.name, field=field)
        factor = units.get(unit or named, default_unit)
        return number if factor == 1 else round(number * factor, 9)

    def chainage(self, feature: Feature, field: str | None) -> float | None:
        value = feature.attributes.get(field) if field else None
        try:
            metres = numbers.parse_chainage(value) if isinstance(value, str) else None
        except ValueError:
            text = tr("{field} is “{value}”. Write a chainage in metres, or as K12+345.6.")
            raise self.error(feature, text, field=field, value=value) from None
        return self.number(feature, field) if metres is None else metres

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
