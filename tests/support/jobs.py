"""A small job in a folder of its own, to be run again."""

import shutil
import sqlite3
from contextlib import closing

from metro_profile.results.study import study_from_json, study_to_json

from .field import FIELD
from .results import query

QUICK = "search.effort=quick; search.step_m=100"


def write_pipes(folder, *rows):
    lines = (
        f'{name},600,{invert},"LINESTRING ({5e5 + x} 199970, {5e5 + x} 200030)"'
        for name, x, invert in rows
    )
    (folder / "data" / "pipes.csv").write_text("\n".join(["name,diameter_mm,h,wkt", *lines]))


def job_in(folder):
    """The parameters, by their ids."""
    data = shutil.copytree(FIELD / "site", folder / "data")
    write_pipes(folder, ("S1", 600, 30), ("S2", 1400, 33))
    (folder / "design.toml").write_text(
        "format_version = 2\n[geometry]\nmax_gradient_permille = 25\n"
    )
    layers = {"ALIGNMENT": "line.geojson", "DEM": "dem.tif", "STATIONS": "stations.geojson"}
    return {name: data / file for name, file in (layers | {"PIPELINES": "pipes.csv"}).items()} | {
        "READ_AS": "pipelines.h=invert",
        "DESIGN": folder / "design.toml",
        "OVERRIDES": QUICK,
    }


def stored(package):
    return study_from_json(query(package, "SELECT study FROM study")[0][0])


def store(package, study):
    with closing(sqlite3.connect(package)) as database, database:
        for (name,) in database.execute(
            "SELECT name FROM sqlite_master WHERE type='trigger'"
        ).fetchall():
            database.execute(f'DROP TRIGGER "{name}"')
        database.execute("UPDATE study SET study = ?", [study_to_json(study)])


def zones(package):
    return query(package, "SELECT name, bottom FROM restricted")
