"""A level, depth or size as it was typed. No cell is refused here: an odd one is marked as such."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from ...formats.vocabulary import LENGTHS, PARTS, QUANTITIES, first_of, senses_of, unit_and_datum
from ...geodata import Feature
from ...i18n import tr, translatable
from .columns import FEET, Column
from .headings import DEPTH, SIZE
from .numbers import AmbiguousNumberError, clean, is_blank
from .records import Records

_NUMBER_FIRST = re.compile(r"([-+]?[\d.,]*\d[.,]?(?:e[-+]?\d+)?)\s*(\D*)")
_FEET_AND_INCHES = re.compile(r"""(\d{1,4}) ?(?:'|ft)[ -]*(\d\d?(?:\.\d+)?) ?(?:"|''|in)?""")
_ANY_NUMBER = re.compile(r"(?:(?<![\w.,])(?<!\d )-)?\d+(?:[.,]\d+)?")
_DATE = re.compile(
    r"\d+([-/.])\d+\1\d+|\d月|\d[- ](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
_TOPICS = {"unit", "reference", "ref", "type", "vertical"}  # depth_ref, level_type


class Certainty(StrEnum):
    """From the best to the worst."""

    MEASURED = translatable("measured")
    ASSUMED = translatable("assumed")
    CONFLICTING = translatable("conflicting")


def worst(*certainties: Certainty) -> Certainty:
    return max(certainties, key=list(Certainty).index, default=Certainty.MEASURED)


@dataclass(frozen=True)
class Typed:
    """`unit`, `datum` and `part` are what the cell, or a sister cell in its row, adds."""

    numbers: tuple[float, ...] = ()
    unit: str = ""
    datum: str = ""
    part: str = ""
    odd: bool = False  # it is no plain number, and `numbers` are those found in it
    either: bool = False  # 1,234: `numbers` are the decimal and the thousands


def _completes(words: frozenset[str], own: set[str]) -> bool:
    """`units` and `depth_ref` speak of a depth, but `type` and `hole_type` do not."""
    subject = words - _TOPICS
    named = words & {"unit", "reference"} or (words & _TOPICS and subject & {*QUANTITIES, *PARTS})
    return bool(named) and subject <= own


class Cells:
    """Reads one column, with the sister columns that give each row's unit, datum or part."""

    def __init__(self, records: Records, column: Column) -> None:
        self.records, self.column = records, column
        own = {*column.heading.words, column.heading.sort}
        self._sisters = [
            other
            for other in records.fields.values()
            if _completes(other.heading.words, own) and not other.stated
        ]

    def of(self, feature: Feature) -> Typed:
        value = feature.attributes.get(self.column.field)
        if is_blank(value):
            return Typed()
        if isinstance(value, int | float) and not isinstance(value, bool):
            typed = Typed((float(value),)) if math.isfinite(value) else Typed(odd=True)
        else:
            typed = self._parsed(clean(str(value)))
        return self.completed(typed, feature)

    def plain(self, features: Iterable[Feature]) -> list[float]:
        """The values that are plain numbers other than 0."""
        every = (self.of(feature) for feature in features)
        return [own.numbers[0] for own in every if any(own.numbers) and not own.odd]

    def _parsed(self, text: str) -> Typed:
        if both := _FEET_AND_INCHES.fullmatch(text):
            return Typed((int(both[1]) + float(both[2]) / 12,), "ft")
        match = _NUMBER_FIRST.fullmatch(text.replace("'", " ft"))
        said = (unit_and_datum(match[2]) if match[2] else ("", "")) if match else None
        if match and said and said[0] in ("", *LENGTHS):
            try:
                number = self.records.parse(match[1])[0]
                if math.isfinite(number):
                    return Typed((number,), *said)
            except AmbiguousNumberError:
                number = float(match[1].replace(",", "."))
                return Typed((number, number * 1000), *said, either=True)
            except ValueError:
                pass
        found = [] if _DATE.search(text) or text[:1] in "=#" else _ANY_NUMBER.findall(text[:100])
        unit = first_of(tuple(LENGTHS), senses_of(text) - {"in"})
        return Typed(tuple(float(n.replace(",", ".")) for n in found), unit, odd=True)

    def completed(self, typed: Typed, feature: Feature) -> Typed:
        heading, stated = self.column.heading, self.column.stated
        for sister in self._sisters:
            text = self.records.text(feature, sister.field)
            unit, datum = unit_and_datum(text) or ("", "")
            # A bare `unit` column cannot say that a pipe is 600 m wide, or 3 mm deep.
            fits = sister.heading.words - _TOPICS or (unit in ("m", *FEET)) != (
                heading.sort == SIZE
            )
            own_unit = heading.unit and not self.column.unit_from
            unit = unit if fits and unit in LENGTHS and not own_unit else ""
            # `level_type` may say that a row's level is a depth, but a bare `datum` may not.
            is_own = heading.sort in sister.heading.words and not (heading.datum or stated)
            datum = datum or ("below" if senses_of(text) == {DEPTH} else "")
            datum = "" if (heading.says_sort and not is_own) or heading.part == "ground" else datum
            part = "" if heading.part or heading.sort == SIZE else first_of(PARTS, senses_of(text))
            part = "" if part == "ground" else part
            if unit or datum or part:
                reason = tr("It completes {field} in each row.").format(field=self.column.field)
                sister.use("unit" if unit else "reference", reason=reason)
                unit, datum, part = typed.unit or unit, typed.datum or datum, typed.part or part
                typed = replace(typed, unit=unit, datum=datum, part=part)
        return typed

    def count_odd(self, feature: Feature, name: str) -> None:
        text = tr(
            "{layer}: {field} holds values that cannot be taken as they stand, so the zones "
            "allow for what they may mean ({count}): {names}."
        )
        value = self.records.text(feature, self.column.field)[:40]
        names = {"layer": self.records.name, "field": self.column.field}
        self.records.notes.count("odd-value", text, f"{name} ({value})", **names)
