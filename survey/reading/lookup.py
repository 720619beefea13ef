"""A layer's fields found by their meaning, with warnings of those that seem to be overlooked."""

import re
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches
from itertools import islice

from ...errors import InputError
from ...formats.vocabulary import name_key
from ...geodata import Feature, Layer
from ...i18n import tr
from ..notes import Notes, listing
from .columns import Column, columns_of
from .fields import Names
from .headings import DEPTH, SHAPEFILE_NAME, read_heading

_SAMPLE = 2000  # features in which two fields are compared


class Lookup:
    """Each column remembers the meaning that it was found for."""

    def __init__(self, layer: Layer, notes: Notes, input: str = "", is_first: bool = True) -> None:
        self.layer = layer
        self.name = layer.name
        self.input = input
        self.is_first = is_first  # of the layers of its input
        self.notes = notes
        self.has_z = False  # known once its geometry has been read
        *own, self.z = columns_of(layer)
        self.fields = {column.field: column for column in own}
        self._cut: dict[str, str] = {}
        self._missed: dict[str, str] = {}
        self._found: dict[Names, str | None] = {}
        for remark in getattr(layer, "remarks", ()):
            notes.warn("file", "{remark}", remark=remark)

    @property
    def columns(self) -> list[Column]:
        return [*self.fields.values(), *[self.z] * self.has_z]

    def text(self, feature: Feature, field: str | None) -> str:
        value = feature.attributes.get(field) if field else None
        if value is None or value != value:
            return ""
        if isinstance(value, float) and value.is_integer():
            return str(int(value))
        text = unicodedata.normalize("NFC", str(value))
        return " ".join(re.sub("[\0-\x1f]", " ", text).split())

    def columns_called(self, name: str) -> list[Column]:
        """The columns that a user means by a name: the exact one, else any that reads alike."""
        every = [*self.fields.values(), self.z]
        exact = [column for column in every if column.field == name]
        return exact or [c for c in every if name_key(name) in read_heading(c.field).stems]

    def choose(self, name: str | None, meaning: str, by: str) -> Column | None:
        """Give the field `name` a meaning, as the parameter `by` asks."""
        if not name:
            return None
        found = self.columns_called(name)
        if not found:
            raise self.missing(name)
        found[0].state(by, meaning, keep_end=False)
        return found[0]

    def _matching(self, name: str) -> list[str]:
        free = [column for column in self.fields.values() if not column.stated]
        found = [column.field for column in free if name_key(name) in column.heading.stems]
        if found or len(name) <= SHAPEFILE_NAME:
            return found
        cut = name[:SHAPEFILE_NAME].casefold()
        # Two names that were cut alike cannot be told apart.
        if any(field.casefold() == f"{cut[:-2]}_1" for field in self.fields):
            return []
        found = [column.field for column in free if column.field.casefold() == cut]
        found = [field for field in found if self._cut.setdefault(field, name) == name]
        for field in found:
            text = tr("{layer}: the field {field} was taken to be {name}, cut short.")
            self.notes.warn("field-name", text, layer=self.name, field=field, name=name)
        return found

    def _groups(self, names: Names) -> list[list[str]]:
        """The fields for each name: those that the user stated, else by name, else by its parts."""
        keys = set(map(name_key, names))
        columns = self.fields.values()
        if stated := [c.field for c in columns if c.stated and name_key(c.stated) in keys]:
            return [stated]
        groups = [found for name in names if (found := self._matching(name))]
        parts = dict.fromkeys(read_heading(name).words for name in names)
        free = [column for column in columns if not (column.stated or column.meaning)]
        alike = ([c.field for c in free if words and c.heading.words == words] for words in parts)
        return groups or [found for found in alike if found]

    def candidates(self, names: Names) -> list[str]:
        """The fields that have one of `names`, the likeliest first. None is marked as used."""
        return list(dict.fromkeys(field for group in self._groups(names) for field in group))

    def find(self, names: Names) -> str | None:
        """The first field that has one of `names`."""
        if names not in self._found:
            self._found[names] = self._first(names)
        return self._found[names]

    def _first(self, names: Names) -> str | None:
        groups = self._groups(names)
        if not groups:
            self._missed[name_key(names[0])] = names[0]
            return None
        if len(groups[0]) > 1:
            message = tr(
                "{layer} has several fields for {name}: {fields}. Keep one, or set {read_as}."
            )
            found, hint = listing(groups[0]), self.read_as({groups[0][-1]: "ignore"})
            raise InputError(
                message.format(layer=self.name, name=names[0], fields=found, read_as=hint)
            )
        first = self.fields[groups[0][0]]
        first.use(names[0])
        if name_key(names[0]) not in first.heading.stems:
            for other in (self.fields[field] for group in groups[1:] for field in group):
                if not other.meaning and self._differ(first, other):
                    self.warn_of_unused(other, first)
        return first.field

    def _differ(self, first: Column, second: Column) -> bool:
        """Whether two measures of one name hold other values."""
        if not (first.heading.sort and second.heading.sort):
            return False
        rows = islice(self.layer.features(), _SAMPLE)
        pairs = ([self.text(row, column.field) for column in (first, second)] for row in rows)
        return any(a and b and a != b for a, b in pairs)

    def find_all(self, names: Names) -> list[str]:
        found = self.candidates(names)
        for field in found:
            self.fields[field].use(names[0])
        return found

    def find_any(self, names: Names) -> str | None:
        """Like `find`, where several fields would do equally."""
        for field in self.candidates(names)[:1]:
            self.fields[field].use(self.fields[field].meaning or names[0])
            return field
        return None

    def require(self, names: Names) -> str:
        field = self.find(names)
        if field is None:
            raise self.missing(names[0])
        return field

    def levels(self, names: Names) -> str | None:
        """Like `find`, for a field that only levels will do for."""
        field = self.find(names)
        if field and self.fields[field].heading.sort == DEPTH:
            message = tr("{layer}: {field} holds depths below the ground, but levels are needed.")
            raise InputError(message.format(layer=self.name, field=field))
        return field

    def require_levels(self, names: Names) -> str:
        return self.levels(names) or self.require(names)

    def missing(self, name: str) -> InputError:
        message = tr("{layer} has no field {name}. Its fields are: {fields}.")
        known = listing(list(self.fields), 30) or "–"
        return InputError(message.format(layer=self.name, name=name, fields=known))

    def read_as(self, meanings: Mapping[str, str]) -> str:
        """The text that gives these fields these meanings, for a message to quote."""
        said = (f"{self.input}.{field}={meaning}" for field, meaning in meanings.items())
        return f'READ_AS="{"; ".join(said)}"'

    def warn_of_unused(self, column: Column, used: Column | None = None) -> None:
        if used is None:
            column.leave(tr("It looks like a level, depth or size, but of what is not clear."))
            text = tr(
                "{layer}: the field {field} looks like a level, depth or size, but is not used. "
                "Say what it means with READ_AS, or set {read_as}."
            )
        else:
            column.leave(tr("It disagrees with {field}, which is used.").format(field=used.field))
            text = tr(
                "{layer}: the field {field} is not used, though it disagrees with {used}. If that "
                "is right, set {read_as}."
            )
        names = {"field": column.field, "used": used and used.field}
        hint = self.read_as({column.field: "ignore"})
        self.notes.warn("unused-field", text, layer=self.name, read_as=hint, **names)

    def warn_of_mistyped_fields(self) -> None:
        """A demand in a field with a slip in its name would otherwise vanish without a word."""
        for field, column in self.fields.items():
            close = get_close_matches(column.heading.stems[-1], self._missed, 1, 0.85)
            if close and not (column.reason or column.stated):
                text = tr("{layer}: the field {field} is not used. Did you mean {name}?")
                name = self._missed[close[0]]
                self.notes.warn("field-name", text, layer=self.name, field=field, name=name)

    def warn_of_unit(self, column: Column) -> None:
        """Say where a measure's unit is not plain from its own heading."""
        field = column.field
        if column.unit_from and column.heading.unit != "m":
            text = tr("{layer}: {field} was taken to be in {unit}, as {sister} is.")
            names = {"unit": column.heading.unit, "sister": column.unit_from}
            self.notes.warn("assumed-unit", text, layer=self.name, field=field, **names)
        elif column.heading.odd_unit:
            self._warn_of_odd_unit(field)
        elif len(field) == SHAPEFILE_NAME and field.endswith("_") and not column.heading.unit:
            text = tr("{layer}: the name {field} may have been cut short before its unit.")
            self.notes.warn("assumed-unit", text, layer=self.name, field=field)

    def _warn_of_odd_unit(self, field: str) -> None:
        text = tr("{layer}: the unit in the name of {field} is not known, and was ignored.")
        self.notes.warn("assumed-unit", text, layer=self.name, field=field)

    def unit(self, field: str | None) -> str:
        """The unit that a field's heading gives, if it is a known one."""
        return self.fields[field].heading.unit if field else ""
