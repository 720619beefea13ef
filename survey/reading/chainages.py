"""Chainages as people type them: K12+345.6, 右DK12+345.6 or 123+45.6, and across breaks."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from ...errors import InputError
from ...formats.vocabulary import LENGTHS
from ...geodata import Feature
from ...i18n import tr
from ...optimizer.stationing import SAME_PLACE, Stationing
from ..notes import Notes
from .numbers import clean, is_blank

# Letters name the track or the stage of design. Only a K, for kilometre, changes the reading.
_PLUS_FORM = re.compile(
    r"(?P<minus>-?)(?P<prefix>(?:[^\W\d_][^\d+-]{0,11}(?:\d{1,2}\s?[a-z]{0,3}k)?)?)\s*"
    r"(?P<sign>-?)(?P<whole>\d{1,9})\s*\+\s*(?P<rest>\d+)(?P<fraction>[.,]\d+)?\s*(?P<unit>m|ft|')?"
)
_SIDE = re.compile(r"\s*\(?(?:(?P<back>bk|back|断链前)|ah|ahd|ahead|断链后)\.?\)?$")
_FEET = {"ft": LENGTHS["ft"], "'": LENGTHS["ft"], "usft": LENGTHS["usft"]}
_HANDS = {"左": "left", "z": "left", "右": "right", "y": "right"}
# Fields by which a table is known as an output, whose chainages are continuous.
_OUTPUTS = ({"stationing", "chainage"}, {"stationing", "from"}, {"station", "bearing_deg"})
_MAPPED_OUTPUTS = (
    *({"gradient_permille"}, {"gradient_in_permille"}, {"start_radius", "end_radius", "turn"}),
    *({"source", "margin", "price_per_m"}, {"chainage", "ground"}),
)


@dataclass(frozen=True)
class PlusForm:
    """`value` is in metres, or in the drawing's unit where it is counted in `hundreds`."""

    value: float
    hundreds: bool
    prefix: str
    unit: str


def parse_plus_form(text: str) -> PlusForm | None:
    """None for a text of another form. Raises ValueError for one that is no sound chainage.

    >>> parse_plus_form("右DK12+345.6").value, parse_plus_form("Sta. 38+34.56").hundreds
    (12345.6, True)
    """
    match = _PLUS_FORM.fullmatch(clean(text))
    if not match or re.fullmatch(r"\d+e", clean(text).partition("+")[0]):
        return None
    prefix, rest = match["prefix"].strip(" .:"), match["rest"]
    hundreds = len(rest) < 3 and not prefix.endswith(("k", "km"))
    if len(rest) > 3 or (hundreds and len(rest) < 2):
        raise ValueError(text)
    whole = int(match["whole"]) * (100 if hundreds else 1000) + int(rest)
    value = float(f"{whole}{(match['fraction'] or '').replace(',', '.')}")
    sign = -1 if match["minus"] or match["sign"] else 1
    return PlusForm(sign * value, hundreds, prefix, match["unit"] or "")


def without_side(text: str) -> tuple[str, int | None]:
    """A text without its BK or AH, and which of a station's places that picks: 0 or -1."""
    side = _SIDE.search(clean(text))
    return (clean(text)[: side.start()], 0 if side["back"] else -1) if side else (text, None)


def is_plus_form(value: object) -> bool:
    try:
        return isinstance(value, str) and parse_plus_form(without_side(value)[0]) is not None
    except ValueError:
        return False


class Table(Protocol):
    """What is needed here of `Records`."""

    name: str
    notes: Notes

    @property
    def fields(self) -> Mapping[str, Any]: ...

    @property
    def rows(self) -> list[Feature]: ...

    def unit(self, field: str | None) -> str: ...

    def convert(self, feature: Feature, field: str, value: object) -> float: ...

    def error(self, feature: Feature, text: str, **values: object) -> InputError: ...


class Chainages:
    """How all typed chainages of one survey count. It is told of the line once that is read."""

    def __init__(self) -> None:
        self.stationing = Stationing()
        self.grid_foot: float | None = None  # the unit of the line's grid, if that is a foot
        self.typed_foot: float | None = None  # that of the stations that were typed in feet
        self._hands: dict[str, set[str]] = {}
        self._continuous: dict[Table, bool] = {}
        self._in_order: dict[tuple[Table, str], dict[int, float]] = {}

    def station(self, table: Table, feature: Feature, field: str, value: object) -> float:
        """A value in metres, as it stands, whatever breaks there are."""
        if not isinstance(value, str):
            return table.convert(feature, field, value)
        text = without_side(value)[0]
        try:
            form = parse_plus_form(text)
        except ValueError:
            message = tr("{field} is “{value}”. Write a chainage in metres, or as K12+345.6.")
            raise table.error(feature, message, field=field, value=value) from None
        if form is None:
            return table.convert(feature, field, text)
        self._note_hand(table, form.prefix)
        unit = form.unit or table.unit(field)
        if unit in _FEET or (form.hundreds and unit != "m" and self.grid_foot):
            self.typed_foot = self.grid_foot or _FEET[unit]
            return round(form.value * self.typed_foot, 6)
        if form.hundreds and unit != "m":
            message = tr(
                "{field} is “{value}”, in hundreds of feet or of metres, and the line's CRS is not "
                "in feet. End the field's name in _ft or _m, or write it as K12+345.6."
            )
            raise table.error(feature, message, field=field, value=value)
        return form.value

    def places(self, table: Table, feature: Feature, field: str | None) -> list[float]:
        """The continuous chainages that a cell may mean: several in a long break, none if empty."""
        value = feature.attributes.get(field) if field else None
        if field is None or is_blank(value):
            return []
        if isinstance(value, str) and "=" in value[1:]:
            value = f"{value.partition('=')[0]} back"  # a break, given by both of its stations
        station = self.station(table, feature, field, value)
        if not self.stationing.equations or (self._is_output(table) and not is_plus_form(value)):
            return [station]
        if not self.stationing.is_typed:
            text = tr(
                "The line has station equations, but the chainages in {layer} were taken as "
                "continuous. If they are the drawing's, give the equations as CHAINAGE_BREAKS."
            )
            table.notes.warn("station-equations", text, layer=table.name)
            return [station]
        found = [round(place, 6) for place in self.stationing.places(station)]
        if not found:
            text = tr("{field} is “{value}”, which a chainage break skips: {breaks}.")
            raise table.error(feature, text, field=field, value=value, breaks=self._breaks(station))
        side = without_side(value)[1] if isinstance(value, str) else None
        return found if side is None else [found[side]]

    def chainage(self, table: Table, feature: Feature, field: str | None) -> float | None:
        found = self.places(table, feature, field)
        if field is None or len(found) < 2:
            return found[0] if found else None
        if (table, field) not in self._in_order:
            self._in_order[table, field] = self._settled_by_order(table, field)
        if feature.id in self._in_order[table, field]:
            return self._in_order[table, field][feature.id]
        text = tr(
            "{field} is “{value}”, which occurs on both sides of a chainage break: {breaks}. Write "
            "BK after it for the place before the break, or AH for the one after."
        )
        breaks = self._breaks(self.stationing.station(found[0]))
        raise table.error(
            feature, text, field=field, value=feature.attributes[field], breaks=breaks
        )

    def _settled_by_order(self, table: Table, field: str) -> dict[int, float]:
        """The rows that have only one place if the table runs along the line."""
        rows = [(row.id, found) for row in table.rows if (found := self.places(table, row, field))]
        earliest = _rising(found for _, found in rows)
        latest = _rising([-place for place in found] for _, found in reversed(rows))[::-1]
        pairs = zip(rows, earliest, latest, strict=False)
        return {row: first for (row, _), first, last in pairs if first == -last}

    def _breaks(self, station: float) -> str:
        """The equation of the break nearest to a station."""
        stationing = self.stationing
        pairs = zip(stationing.equations, stationing.breaks(), strict=True)
        return min(pairs, key=lambda pair: abs(pair[0].ahead - station))[1][1]

    def _is_output(self, table: Table) -> bool:
        if table not in self._continuous:
            mapped = any(row.geometry is not None for row in table.rows[:1])
            marks = (*_OUTPUTS, *(_MAPPED_OUTPUTS if mapped else ()))
            self._continuous[table] = any(mark <= table.fields.keys() for mark in marks)
            if self._continuous[table]:
                text = tr("{layer} has the fields of an output, so its chainages are continuous.")
                table.notes.tell(text, layer=table.name)
        return self._continuous[table]

    def _note_hand(self, table: Table, prefix: str) -> None:
        hands = self._hands.setdefault(table.name, set())
        hands.update([_HANDS[prefix[0]]] if prefix[:1] in _HANDS else [])
        if len(hands) > 1:
            text = tr("{layer} has chainages of both tracks. All were taken as those of the line.")
            table.notes.warn("two-chainages", text, layer=table.name)


def _rising(choices: Iterable[Sequence[float]]) -> list[float]:
    """The least of each choice that is above the one before; empty if there is no such way."""
    taken = [-float("inf")]
    for places in choices:
        above = [place for place in places if place > taken[-1] + SAME_PLACE]
        if not above and not (len(places) == 1 and places[0] == taken[-1]):
            return []
        taken.append(min(above or places))
    return taken[1:]
