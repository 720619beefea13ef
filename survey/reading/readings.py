"""The one place where every input layer is opened, and where READ_AS overrules the guesses."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from ...errors import InputError
from ...formats.vocabulary import UNITS, name_key, unit_and_datum
from ...geodata import Layer
from ...i18n import tr
from ..notes import Notes, listing
from .chainages import Chainages
from .columns import IGNORE, Column, Reading
from .records import Records

READ_AS = "READ_AS"


class Readings:
    """`inputs` has the layers of each input, by its name in lower case."""

    def __init__(self, inputs: Mapping[str, Sequence[Layer]], read_as: str, notes: Notes) -> None:
        self._notes = notes
        self._records = [
            Records(layer, notes, name, number == 0)
            for name, layers in inputs.items()
            for number, layer in enumerate(layers)
        ]
        self.chainages = Chainages()
        for records in self._records:
            records.chainages = self.chainages
        self._opened: set[Records] = set()
        self._stated: dict[Column, tuple[Records, str]] = {}
        for statement in re.split("[;\n]", read_as.replace("；", ";")):
            if statement.strip():
                self._apply(statement.strip())

    def open(self, layer: Layer, input: str | None = None) -> Records:
        """`input` tells apart the uses of a layer that is given twice."""
        given = [r for r in self._records if r.layer is layer and input in (None, r.input)]
        if not given:
            records = Records(layer, self._notes, input or "")
            records.chainages = self.chainages
            return records
        records = next((r for r in given if r not in self._opened), given[0])
        self._opened.add(records)
        return records

    def finish(self) -> tuple[Reading, ...]:
        """Every reading. A statement that nothing heeded is refused, or it would mislead."""
        for column, (records, statement) in self._stated.items():
            unheeded = not column.reason and column.stated not in ("", IGNORE, "ground")
            if unheeded and records in self._opened:
                text = tr("{input} has no use for {meaning}. The manual lists its fields.")
                raise _refusal(statement, text, input=records.input, meaning=column.stated)
        return tuple(
            column.reading(records.input, records.name)
            for records in self._records
            if records in self._opened
            for column in records.columns
        )

    def _apply(self, statement: str) -> None:
        target, _, said = statement.replace("＝", "=").rpartition("=")
        meaning, unit = _meaning_and_unit(said)
        if not target or not (meaning or unit):
            raise _refusal(statement, tr("Write it as input.field=meaning, and then any unit."))
        if " " in meaning:
            text = tr("A meaning is one word, and only a unit may follow it: {units}.")
            raise _refusal(statement, text, units=", ".join(UNITS))
        named = list(self._named(target.strip()))
        if not named:
            inputs = listing(list(dict.fromkeys(r.input for r in self._records)), 30)
            text = tr("Begin it with one of the inputs that are given, and a dot: {inputs}.")
            raise _refusal(statement, text, inputs=inputs)
        found = [(r, column) for r, field in named for column in r.columns_called(field)]
        if not found:
            raise _refusal(statement, "{cause}", cause=named[0][0].missing(named[0][1]))
        for records, column in found:
            if meaning and column.stated not in ("", meaning):
                raise _refusal(statement, tr("That field already has another meaning."))
            column.state(READ_AS, meaning, unit)
            self._stated[column] = (records, statement)

    def _named(self, target: str) -> Iterator[tuple[Records, str]]:
        """The layers that `input.field` or `layer.field` may mean, each with the field."""
        has_strata = any(records.input == "strata" for records in self._records)
        for records in self._records:
            names = [records.input, records.name, PurePath(records.name).stem]
            names += ["strata"] if records.input == "boreholes" and not has_strata else []
            for dot in re.finditer(r"\.", target):
                if name_key(target[: dot.start()]) in map(name_key, names):
                    yield records, target[dot.end() :].strip(" \"'“”")


def _meaning_and_unit(said: str) -> tuple[str, str]:
    words = unicodedata.normalize("NFKC", said).lower().replace("-", "_").strip(" \"'“”").split()
    unit, datum = (unit_and_datum(words[-1]) if words else None) or ("", "")
    return (" ".join(words[:-1]), unit) if unit and not datum else (" ".join(words), "")


def _refusal(statement: str, text: str, **values: object) -> InputError:
    message = tr("READ_AS cannot take “{statement}”. {cause}")
    return InputError(message.format(statement=statement, cause=text.format(**values)))
