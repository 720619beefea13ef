"""Write layers to a GeoPackage (OGC 12-128, version 1.2).

This goes through SQLite because Fiona and Shapely drop M, and because one transaction replaces
all our layers or none while the file's other layers stay as they are.
"""

import sqlite3
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from ..errors import OutputError
from ..geodata import Table
from ..i18n import tr
from ..jobs.output_safety import cannot_write
from .geodesy import parse_crs
from .wkb_bounds import wkb_bounds

MARK = "Written by Metro Profile"  # the description by which a later run knows its own layers
_SQL_TYPES = {str: "TEXT", int: "INTEGER", float: "REAL"}
_NO_CRS = -1
_FIRST_CUSTOM_SRS = 100_000

_SCHEMA = (
    """gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,
    definition TEXT NOT NULL, description TEXT)""",
    """gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
    identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))""",
    """gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))""",
)
# Where other programs may have recorded one of our layers. The contents come last.
_REGISTERS = (
    "gpkg_extensions",
    "gpkg_data_columns",
    "gpkg_metadata_reference",
    "gpkg_ogr_contents",
    "gpkg_geometry_columns",
    "gpkg_contents",
)


def is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(16) == b"SQLite format 3\0"


def refuse_foreign_layers(path: Path, names: Iterable[str]) -> None:
    """Only a layer that an earlier run wrote may be replaced."""
    if not is_database(path):
        return
    with _database(path, path) as database:
        present = _table_names(database)
        if present and "gpkg_contents" not in present:
            raise cannot_write(path, tr("it is a database, but not a GeoPackage"))
        query = "SELECT lower(table_name) FROM gpkg_contents WHERE description = ?"
        ours = {name for (name,) in database.execute(query, [MARK])} if present else set()
    if foreign := [name for name in names if name in present - ours]:
        message = tr(
            "{path} has layers that this command did not write, and would replace: {names}. "
            "Choose another file, or rename them."
        )
        raise OutputError(message.format(path=path, names=", ".join(foreign)))


def write_geopackage(path: Path, tables: Mapping[str, Table | None], shown_as: Path) -> None:
    with replacing_layers(path, tables, shown_as):
        pass


@contextmanager
def replacing_layers(
    path: Path, tables: Mapping[str, Table | None], shown_as: Path
) -> Iterator[None]:
    """Put the layers in a file, which errors call `shown_as`, if the block ends well.

    None removes what an earlier run left under that name.
    """
    with _database(path, shown_as) as database:
        database.execute("BEGIN EXCLUSIVE")  # A reader must stop it now, not at the commit.
        if not _table_names(database):
            database.execute(f"PRAGMA application_id = {int.from_bytes(b'GPKG')}")
            database.execute("PRAGMA user_version = 10200")
        for definition in _SCHEMA:
            database.execute(f"CREATE TABLE IF NOT EXISTS {definition}")
        _add_srs(database, "Undefined Cartesian SRS", _NO_CRS, "NONE", _NO_CRS, "undefined")
        _add_srs(database, "Undefined geographic SRS", 0, "NONE", 0, "undefined")
        _srs_id(database, "EPSG:4326")  # The standard demands these three.
        for name, table in tables.items():
            _drop(database, name)
            if table is not None:
                _create(database, name, table)
        yield
        database.execute("COMMIT")


@contextmanager
def _database(path: Path, shown_as: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            yield database  # Closing rolls back what was not committed.
    except sqlite3.Error as error:
        raise cannot_write(shown_as, error) from error


def _table_names(database: sqlite3.Connection) -> set[str]:
    query = "SELECT lower(name) FROM sqlite_master WHERE type IN ('table', 'view')"
    return {name for (name,) in database.execute(query)}


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _drop(database: sqlite3.Connection, name: str) -> None:
    for table in (name, f"rtree_{name}_geom"):
        database.execute(f"DROP TABLE IF EXISTS {_quoted(table)}")
    present = _table_names(database)
    for register in (register for register in _REGISTERS if register in present):
        database.execute(f"DELETE FROM {register} WHERE lower(table_name) = ?", [name])


def _create(database: sqlite3.Connection, name: str, table: Table) -> None:
    fields = {column.name: _SQL_TYPES[column.type] for column in table.columns}
    rows: Iterable[tuple[object, ...]] = table.rows
    contents = "INSERT INTO gpkg_contents (table_name, data_type, description) VALUES (?, ?, ?)"
    database.execute(contents, [name, "features" if table.geometry_type else "attributes", MARK])
    if table.geometry_type:
        kind = table.geometry_type.rstrip("ZM").upper()
        dimensions = table.geometry_type[len(kind) :]
        srs = _srs_id(database, table.crs)
        database.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, ?)",
            [name, kind, srs, "Z" in dimensions, "M" in dimensions],
        )
        database.execute(
            "UPDATE gpkg_contents SET srs_id = ?, min_x = ?, min_y = ?, max_x = ?, max_y = ? "
            "WHERE table_name = ?",
            [srs, *(wkb_bounds(table.geometries) or [None] * 4), name],
        )
        header = struct.pack("<2sBBi", b"GP", 0, 1, srs)  # little-endian, without an envelope
        blobs = (header + shape if shape else None for shape in table.geometries)
        rows = ((blob, *row) for blob, row in zip(blobs, table.rows, strict=True))
        fields = {"geom": kind, **fields}
    key = "fid"
    while key in map(str.lower, fields):
        key += "_"
    declared = ", ".join(f"{_quoted(field)} {kind}" for field, kind in fields.items())
    identity = f"{key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"
    database.execute(f"CREATE TABLE {_quoted(name)} ({identity}, {declared})")
    database.executemany(f"INSERT INTO {_quoted(name)} VALUES (NULL{', ?' * len(fields)})", rows)


def _srs_id(database: sqlite3.Connection, crs: str | None) -> int:
    if crs is None:
        return _NO_CRS
    system = parse_crs(crs)
    code = int(crs[5:]) if crs.upper().startswith("EPSG:") and crs[5:].isdigit() else None
    # WKT 1 has no form for a geographic CRS with heights.
    three_dimensional = system.is_geographic and len(system.axis_info) == 3
    definition = (None if three_dimensional else system.to_wkt("WKT1_GDAL")) or system.to_wkt()
    query = (
        "SELECT srs_id, organization, organization_coordsys_id, definition "
        "FROM gpkg_spatial_ref_sys"
    )
    known = database.execute(query).fetchall()
    for srs, organization, number, text in known:
        if (organization.upper(), number) == ("EPSG", code) or text == definition:
            return int(srs)
    taken = [row[0] for row in known]
    srs = code if code and code not in taken else max(*taken, _FIRST_CUSTOM_SRS - 1) + 1
    _add_srs(database, system.name, srs, "EPSG" if code else "NONE", code or srs, definition)
    return int(srs)


def _add_srs(database: sqlite3.Connection, *values: object) -> None:
    names = ["srs_name", "srs_id", "organization", "organization_coordsys_id", "definition"]
    present = [row[1] for row in database.execute("PRAGMA table_info(gpkg_spatial_ref_sys)")]
    if "definition_12_063" in present:  # an extension's column, which may not be null
        names, values = [*names, "definition_12_063"], (*values, "undefined")
    marks = ", ".join("?" * len(names))
    database.execute(
        f"INSERT OR IGNORE INTO gpkg_spatial_ref_sys ({', '.join(names)}) VALUES ({marks})", values
    )
