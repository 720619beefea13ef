"""A small solved line whose figures can be worked out by hand, and ways to read outputs."""

import json
import sqlite3
import struct
from contextlib import closing
from dataclasses import replace
from functools import cache

import numpy as np
from shapely.geometry import MultiPolygon, box

from metro_profile.examples import example_inputs
from metro_profile.geodata import Feature, MemoryLayer, Route
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.findings import warning
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import (
    Borehole,
    Control,
    Crossing,
    CrossingKind,
    Ground,
    HorizontalCurve,
    Shaft,
    Site,
    Station,
    Stratum,
    Structure,
    Zone,
)
from metro_profile.results.tables import study_table
from metro_profile.survey.model import Survey

EAST, NORTH = 500_000.0, 200_000.0
AWKWARD_NAME = '=<b>"$x^$</b> & 东站'

# Level platforms at -15 m, and 20‰ down to -27 m and up again between them.
DIP = Profile([0, 400, 1000, 1600, 2000], [-15, -15, -27, -15, -15])
LEVEL = Profile([0, 2000], [-30, -30])
CLIFF = Profile([0, 400, 1600, 2000], [-15, -15, 585, 585])  # No train climbs 500‰.


def survey():
    """A straight line of 2 km that runs east under flat ground at level 0."""
    site = Site(
        Ground.flat(0, 2000),
        (Station("West", 100, structure=Structure.UNDERGROUND), Station(AWKWARD_NAME, 1900)),
        shafts=(Shaft("Vent", 1000, 100),),
        zones=(
            Zone("Sewer", 200, 202, -10, -8, "pipeline", margin=1.5),
            Zone("Peat", 1700, 1800, -25, -21, price_per_m=10.0),
        ),
        curves=(HorizontalCurve(600, 900, 500),),
        controls=(Control("Road", 50, 60, rail_max=-5),),
        boreholes=(Borehole("BH1", 1000, 5, 0, -40, (Stratum(0, -40, "CL", "Clay"),)),),
        warnings=(warning("survey", f"{AWKWARD_NAME} is odd."),),
    )
    chainage = np.array([0.0, 2000.0])
    route = Route("line.gpkg", "EPSG:32631", chainage, EAST + chainage, np.full(2, NORTH))
    footprints = tuple(
        MultiPolygon([box(EAST + zone.start, NORTH - 5, EAST + zone.end, NORTH + 5)])
        for zone in site.zones
    )
    return Survey(route, site, footprints)


@cache
def solved(profile=DIP, existing=None):
    solution = evaluate(survey().site, build_design("wang-2022"), profile)
    return replace(solution, existing=existing and solved(existing))


def records(table):
    names = [column.name for column in table.columns]
    return [dict(zip(names, row, strict=True)) for row in table.rows]


def line_zm(data):
    order, kind, count = struct.unpack_from("<BII", data)
    assert (order, kind) == (1, 3002)
    return np.frombuffer(data, "<f8", offset=9).reshape(count, 4)


def query(path, sql):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(sql).fetchall()


def read_json(path):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(path.read_text(encoding="utf-8"), parse_constant=refuse)


def example(*names):
    """Keywords for the API: the named inputs of the bundled example, or all."""
    inputs = {name.lower(): value for name, value in example_inputs().items()}
    return {name: inputs[name] for name in names or inputs}


def flags(**arguments):
    return [f"--{name.replace('_', '-')}={value}" for name, value in arguments.items()]


# A box at -14 m, 20‰ up through the ground at 1,100 m, and a viaduct at 10 m.
RAMP = Profile([0, 400, 1600, 3000], [-14, -14, 10, 10])


def city():
    """A straight line of 3 km under flat ground at level 0, with one of everything."""

    def hole(name, at, clay):
        strata = (Stratum(0, -clay, "MG", "Made ground"), Stratum(-clay, -30, "CL", "Stiff CLAY"))
        return Borehole(name, at, 5, 0, -30, strata)

    site = Site(
        Ground.flat(0, 3000),
        (Station("West", 100), Station(AWKWARD_NAME, 2900)),
        shafts=(Shaft("Vent", 300, 100),),
        zones=(
            Zone("=Sewer", 150, 151, -3, -2.4, "pipeline", diversion_cost=700_000.0, size=0.6),
            Zone("Cavern", 1800, 2000, -12, -8, margin=0.0),
        ),
        boreholes=(hole("BH1", 500, 2), hole("BH2", 900, 6)),
        curves=(HorizontalCurve(600, 900, 500),),
        crossings=(
            Crossing("Lane", 1095, 1105, CrossingKind.ROAD, price=2e6),
            Crossing("River", 2200, 2300, CrossingKind.WATER, level=-1.0, bed_level=-5.0),
        ),
    )
    chainage = np.array([0.0, 3000.0])
    route = Route("city.gpkg", "EPSG:32631", chainage, EAST + chainage, np.full(2, NORTH))
    return Survey(route, site, tuple(MultiPolygon() for _ in site.zones))


@cache
def built():
    return evaluate(city().site, build_design(), RAMP)


def study_layer(solution, surveyed):
    (row,) = records(study_table(solution, surveyed.route, surveyed.footprints))
    return MemoryLayer("study", None, list(row), [Feature(1, None, row)])
