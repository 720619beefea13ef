"""Which features of a layer are stations, and what they are called."""

import re
from collections import Counter
from dataclasses import dataclass

from ...formats.vocabulary import field_names, name_key, words
from ...geodata import Feature
from ...i18n import tr
from ..plane import shapes
from ..plane.centre_line import lengths_along
from ..plane.placing import Placed
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.chainages import is_plus_form
from ..reading.numbers import is_blank
from ..reading.records import Records

_LONGEST_PLATFORM = 600.0  # a longer line is a route
_SAME_STATION = 300.0  # metres within which points may share a name that was only guessed at
_MOSTLY = 0.8
_LONGEST_NAME = 80
_NUMBER = re.compile(r"[-+\d.,\s]+")
_UNTITLED = re.compile(r"untitled( placemark)?|未命名(地标)?|无标题地标|sans titre", re.IGNORECASE)
_GTFS_STOPS = ("", "0", "1")  # values of location_type; the others are entrances and passages


@dataclass(frozen=True, eq=False)
class StationRow:
    feature: Feature
    shape: Shape
    name: str


def station_rows(records: Records, placed: list[Placed], quietly: bool = False) -> list[StationRow]:
    """One row for each point, without routes, and without a GTFS feed's entrances and platforms."""
    has_points = any(part.dimension == shapes.POINT for _, shape in placed for part in shape)
    stops = {records.text(feature, "stop_id") for feature, _ in placed} - {""}
    kept, others = [], []
    for feature, shape in placed:
        length = sum(lengths_along(part.xy)[-1] for part in shape)
        is_line = bool(shape) and all(part.dimension == shapes.LINE for part in shape)
        if is_line and (has_points or length > _LONGEST_PLATFORM):
            others.append(feature)
        elif not stops or _is_gtfs_station(records, feature, stops):
            kept.append((feature, shape))
    field = records.name_field = _name_field(records, kept)
    for feature in [] if quietly else others:
        text = tr("{layer}: lines were left out, as points are needed ({count}): {names}.")
        records.notes.count("not-a-point", text, records.label(feature), layer=records.name)
    uses = Counter(records.text(feature, field) for feature, _ in kept)
    rows = []
    for feature, shape in kept:
        name = records.text(feature, field)
        if not name or (uses[name] > 1 and (name == "0" or _UNTITLED.fullmatch(name))):
            name = f"#{feature.id}"
        is_several = len(shape) > 1 and all(part.dimension == shapes.POINT for part in shape)
        parts = [(part,) for part in shape] if is_several else [shape]
        rows += [StationRow(feature, part, name) for part in parts]
    return rows


def _is_gtfs_station(records: Records, feature: Feature, stops: set[str]) -> bool:
    is_stop = records.text(feature, "location_type") in _GTFS_STOPS
    return is_stop and records.text(feature, "parent_station") not in stops


def _name_field(records: Records, placed: list[Placed]) -> str | None:
    """A field with a usual name, one with "name" in its own, the only text, or else an id."""
    where = records.chainage_field
    values = {
        field: [text for feature, _ in placed if not is_blank(text := records.text(feature, field))]
        for field, column in records.fields.items()
        if column.stated in ("", "name", "id") and column.meaning in ("", "name")
        if field != where
    }
    texts = [field for field, own in values.items() if _are_words(own)]
    usual = [field for field in records.candidates(fields.STATION_NAME) if values.get(field)]
    places = len({_place(feature, shape) for feature, shape in placed})
    apt = [field for field in texts if len(set(values[field])) >= _MOSTLY * places]
    ids = [field for field in records.candidates(fields.ID) if field in values]
    other = {*ids, *records.candidates(field_names("description"))}
    free = [field for field in apt if field not in other]
    stated = [field for field in usual if records.fields[field].stated]
    most = max((len(set(values[field])) for field in usual if field in texts), default=0)
    choices = [
        *stated,
        *(
            f
            for f in usual
            if f in texts and 2 * len(set(values[f])) > most and (most > 1 or not free)
        ),
        *(
            field
            for field in usual
            if field in records.candidates(("name",)) and len(set(values[field])) == len(placed) > 1
        ),
        *(field for field in apt if _says_name(field)),
        *(free if len(free) == 1 else apt if len(apt) == 1 else []),
        *(
            f
            for f in (*usual, *ids)
            if len(set(values[f])) > 1 or (len(values[f]) == 1 and values[f] != ["0"])
        ),
    ]
    for field, column in records.fields.items():
        if column.meaning == "name" and [field] != choices[:1]:
            column.leave(tr("It does not tell the stations apart."))
    if not choices:
        return None
    guessed = "" if choices[0] in (*usual, *ids) else tr("Its texts tell the stations apart.")
    records.fields[choices[0]].use("name", reason=guessed)
    return choices[0]


def _are_words(values: list[str]) -> bool:
    def is_word(text: str) -> bool:
        is_figure = _NUMBER.fullmatch(text) or is_plus_form(text)
        return not (is_figure or len(text) > _LONGEST_NAME or _UNTITLED.fullmatch(text))

    return 2 * sum(map(is_word, values)) > len(values)


def _place(feature: Feature, shape: Shape) -> tuple[float, ...]:
    return tuple((shapes.centre(shape) / _SAME_STATION).round()) if shape else (feature.id,)


def _says_name(field: str) -> bool:
    parts = {word.text for word in words(field)}
    key = name_key(field)
    return any(
        word in parts or (word in key and (len(word) > 3 or not word.isascii()))
        for word in field_names("name_word")
    )
