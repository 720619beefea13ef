"""Which columns of a table are its coordinates, and what their headings say of them."""

from dataclasses import dataclass

from ...formats.vocabulary import field_names, name_key, words
from ...i18n import tr
from ..reading import fields
from ..reading.records import Records

_LETTERS = {"x", "y"}


@dataclass(frozen=True)
class Axes:
    """Without `is_said`, the headings are only X and Y, and either may be the northing."""

    east: str
    north: str
    is_said: bool
    in_degrees: bool


def find_axes(records: Records) -> Axes | None:
    x, y = (next(iter(records.candidates(names)), None) for names in (fields.X, fields.Y))
    free = [field for field, column in records.fields.items() if not column.stated]
    easts, norths = (
        [field for field in free if _direction(field) == way] for way in ("east", "north")
    )
    is_stated = any(field and records.fields[field].stated for field in (x, y))
    if x and y:
        if not is_stated and (x in norths or y in easts) and not (x in easts or y in norths):
            x, y = y, x
    elif not is_stated and len(easts) == len(norths) == 1:
        x, y = easts[0], norths[0]
    if not (x and y):
        return None
    for field, names in ((x, fields.X), (y, fields.Y)):
        reason = (
            ""
            if is_stated or field in records.candidates(names)
            else tr("Its heading says which way it counts.")
        )
        records.fields[field].use(names[0], reason=reason)
    is_said = is_stated or x in easts or y in norths or not _says_x(x)
    return Axes(x, y, is_said, _has(x, "longitude") and _has(y, "latitude"))


def find_end_axes(records: Records) -> list[Axes]:
    """The coordinates of both ends, where each row is a straight line: `start_x`, `X2`."""
    ends = []
    for own in (("start", "upstream"), ("end", "downstream")):
        names = {f: c.stated or f for f, c in records.fields.items() if c.heading.end in own}
        x, y = ([f for f in names if _axis(names[f]) == way] for way in ("east", "north"))
        if not len(x) == len(y) == 1:
            return []
        in_degrees = _has(x[0], "longitude") and _has(y[0], "latitude")
        ends.append(Axes(x[0], y[0], names[x[0]] != x[0] or bool(_direction(x[0])), in_degrees))
    for axes, end in zip(ends, ("start", "end"), strict=True):
        records.fields[axes.east].use(f"x_{end}")
        records.fields[axes.north].use(f"y_{end}")
    return ends


def _axis(field: str) -> str:
    parts = _parts(field)
    return _direction(field) or ("east" if "x" in parts else "north" if "y" in parts else "")


def _says_x(field: str) -> bool:
    return "x" in _parts(field) or name_key(field).endswith("x")


def _parts(field: str) -> set[str]:
    return {word.text for word in words(field)} | {name_key(field)}


def _has(field: str, meaning: str) -> bool:
    parts, key = _parts(field), name_key(field)
    spellings = map(name_key, field_names(meaning))
    return any(word in parts or (not word.isascii() and word in key) for word in spellings)


def _direction(field: str) -> str:
    """A word such as "north", or its initial, counts only beside an X or a Y, as in `X (N)`."""
    has_letter = bool(_parts(field) & _LETTERS)
    found = [
        way
        for way, angle in (("east", "longitude"), ("north", "latitude"))
        if _has(field, f"{way}ing") or _has(field, angle) or (has_letter and _has(field, way))
    ]
    return found[0] if len(found) == 1 else ""
