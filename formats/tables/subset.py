"""The features that a filter picks, written in SQL after the file's name as QGIS writes it."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...geodata import Bounds, Feature, Layer, MemoryLayer
from ...i18n import tr

_SOURCE = re.compile(
    r"(?P<file>.*?)\|subset=(?P<condition>.*?)(?P<layer>\|layername=[^|']*)?", re.S
)
# A text, a quoted name, or the one operator of QGIS's filters that SQLite lacks.
_TOKEN = re.compile(r"""'(?:[^']|'')*'|"(?P<name>(?:[^"]|"")*)"|(?P<like>\bILIKE\b)""", re.I)
_NUMBER = re.compile(r"[-+]?\d+(\.\d+|,\d{1,2}|,\d{4,})?")
_ALLOWED = (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION)
_HEED_CASE = (".gpkg", ".sqlite")  # GDAL compares the texts of other formats without it


def split_filter(source: Any) -> tuple[Any, str]:
    """A source without its `|subset=SQL`, and the SQL."""
    match = _SOURCE.fullmatch(str(source)) if isinstance(source, str | Path) else None
    if match is None:
        return source, ""
    return match["file"] + (match["layer"] or ""), match["condition"].strip()


def filtered(layer: Layer, condition: str, path: Path) -> Layer:
    """In a column of numbers, a cell equals its number with or without quotes."""
    rows = [(feature.id, feature.attributes) for feature in layer.features()]
    columns = {field: [values.get(field) for _, values in rows] for field in layer.fields}
    if "fid" not in map(str.lower, columns):
        columns["fid"] = [number for number, _ in rows]
    with closing(sqlite3.connect(":memory:")) as database:
        try:
            _fill(database, columns, "BINARY" if path.suffix.lower() in _HEED_CASE else "NOCASE")
            # The condition is the user's own SQL, on a copy of their table that it may only read.
            database.set_authorizer(lambda act, *_: sqlite3.SQLITE_DENY * (act not in _ALLOWED))
            query = " ".join(["SELECT _rowid_ FROM rows WHERE", _TOKEN.sub(_in_sqlite, condition)])
            chosen = {rows[number - 1][0] for (number,) in database.execute(query)}
        except (sqlite3.Error, ValueError, TypeError, IndexError, OverflowError) as error:
            message = tr(
                "{layer} cannot be filtered by {condition}: {reason}. Its fields are: {fields}."
            )
            said = {"condition": condition, "reason": str(error).rstrip(".")}
            raise InputError(
                message.format(layer=layer.name, fields=", ".join(layer.fields), **said)
            ) from error
    if not chosen:
        raise nothing_matches(layer.name, condition, layer.fields)
    if isinstance(layer, MemoryLayer):
        return replace(layer, rows=[row for row in layer.rows if row.id in chosen])
    return _Filtered(layer, chosen)


def nothing_matches(layer: str, condition: str, fields: Sequence[str]) -> InputError:
    """Taken as empty, a layer of obstacles would vanish for a slip in its filter."""
    message = tr("Nothing in {layer} matches the filter {condition}. Its fields are: {fields}.")
    return InputError(message.format(layer=layer, condition=condition, fields=", ".join(fields)))


class _Filtered:
    def __init__(self, layer: Layer, ids: set[int]) -> None:
        self._layer, self._ids = layer, ids
        self.name, self.crs, self.fields = layer.name, layer.crs, layer.fields

    def count(self) -> int:
        return len(self._ids)

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        return (feature for feature in self._layer.features(near) if feature.id in self._ids)


def _fill(database: sqlite3.Connection, columns: dict[str, list[Any]], collation: str) -> None:
    typed = [_typed(values) for values in columns.values()]
    kinds = (kind for kind, _ in typed)
    declared = (
        f"{_quoted(f)} {k} COLLATE {collation}" for f, k in zip(columns, kinds, strict=True)
    )
    database.execute(f"CREATE TABLE rows ({', '.join(declared)})")
    insert = " ".join(["INSERT INTO rows VALUES (", ", ".join("?" * len(columns)), ")"])
    database.executemany(insert, zip(*(cells for _, cells in typed), strict=True))


def _typed(values: list[Any]) -> tuple[str, list[Any]]:
    """Ids such as 1.1 and 1.10, or 7 and 007, stay text."""
    texts = {str(value) for value in values if not isinstance(value, int | float | None)}
    numbers = {float(text.replace(",", ".")) for text in texts if _NUMBER.fullmatch(text)}
    if len(numbers) < len(texts):
        return "TEXT", [None if value is None else str(value) for value in values]
    return "NUMERIC", [
        v if isinstance(v, int | float | None) else str(v).replace(",", ".") for v in values
    ]


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _in_sqlite(token: re.Match[str]) -> str:
    """In double quotes, SQLite would take the name of a field that is not there for a text."""
    if token["name"] is not None:
        return _quoted(token["name"].replace('""', '"'))
    return "LIKE" if token["like"] else token[0]
