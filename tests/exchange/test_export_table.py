"""The setting-out table, and what all formats share."""

import csv
import math
import sys

import pytest

from metro_profile.errors import InputError, LimitError, MissingExtraError
from support import exchange


def table(**values):
    text = exchange.exported("csv", **values)[0].decode("utf-8-sig")
    return {float(row["chainage"]): row for row in csv.DictReader(text.splitlines())}


def test_every_row_has_the_known_level_and_ground(tmp_path):
    rows = table(**exchange.sample_inputs(tmp_path))
    for chainage, row in rows.items():
        assert float(row["elevation"]) == pytest.approx(exchange.sample_level(chainage), abs=1e-4)
        ground = exchange.Slope.level(float(row["easting"]))
        assert float(row["ground"]) == pytest.approx(ground, abs=0.001)
        assert float(row["depth"]) == pytest.approx(ground - float(row["elevation"]), abs=0.001)
    for chainage, point in exchange.JOINTS.items():
        row = rows[chainage]
        assert abs(complex(float(row["easting"]), float(row["northing"])) - point) < 1e-4
    assert float(rows[2500]["bearing_deg"]) == pytest.approx(90 - math.degrees(0.8), abs=1e-5)
    assert (rows[1400]["gradient_permille"], rows[1400]["crs"]) == ("-5.0", "EPSG:4547")


def test_rows_fall_on_round_stations_and_key_points(tmp_path):
    rows = table(INTERVAL=250, **exchange.sample_inputs(tmp_path))
    assert {at: row["point"] for at, row in rows.items() if row["point"]} == {
        1000: "START",
        1100: "STATION",
        1355: "BVC",
        1400: "VPI TS",
        1445: "EVC",
        1500: "SC",
        1610: "EQUATION",
        1750: "BVC",
        1800: "VPI CS",
        1850: "EVC",
        1900: "ST",
        2200: "VPI",
        2400: "STATION",
        2500: "END",
    }
    plain = {at: float(row["station"]) for at, row in rows.items() if not row["point"]}
    assert plain == {1250: 1250, 1855: 5250, 2105: 5500, 2355: 5750}


def test_stations_that_count_down(tmp_path):
    equation = '<StaEquation staInternal="1610" staAhead="5005" staIncrement="decreasing"/>'
    layers = exchange.inputs(exchange.import_text(tmp_path, exchange.sample(extra=equation)))
    rows = table(INTERVAL=500, **layers)
    assert [float(rows[at]["station"]) for at in (1615, 2115, 2500)] == [5000, 4500, 4115]


def test_a_name_is_no_formula(tmp_path):
    assert table(**exchange.sample_inputs(tmp_path, "=1+1"))[2400]["name"] == "'=1+1"


def test_too_many_rows_are_refused():
    line = exchange.line([(430_000, 2_570_000), (450_000, 2_570_000)], "EPSG:4547")
    with pytest.raises(LimitError, match="longer INTERVAL"):
        table(ALIGNMENT=line, PROFILE=exchange.profile((0, 0, 0), (20_000, 9, 0)), INTERVAL=0.1)


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match="must end in"):
        exchange.exported("dwg", **exchange.sample_inputs(tmp_path))


def test_without_a_library_only_its_format_is_unavailable(tmp_path, monkeypatch):
    libraries = {"ifc": "ifcopenshell", "dxf": "ezdxf"}
    for name in [*libraries.values(), *sys.modules]:
        if name.partition(".")[0] in libraries.values():
            monkeypatch.setitem(sys.modules, name, None)
    layers = exchange.sample_inputs(tmp_path)
    for ending, library in libraries.items():
        with pytest.raises(MissingExtraError, match=f'(?s)pip install "{library}.*OSGeo4W'):
            exchange.exported(ending, **layers)
    assert b"<ProfAlign" in exchange.exported("xml", **layers)[0]
    assert table(**layers)[2500]["elevation"] == "13.5"
