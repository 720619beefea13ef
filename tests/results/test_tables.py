import numpy as np
import pytest
from shapely import wkb

from metro_profile.optimizer.profile import Profile
from metro_profile.results.tables import solution_tables, vpi_table
from support.results import AWKWARD_NAME, CLIFF, DIP, EAST, NORTH, line_zm, records, solved, survey


def tables(profile=DIP):
    return solution_tables(solved(profile), survey().route, survey().footprints, "a=1")


def test_values_are_plain_python_of_the_declared_type():
    """QGIS drops a feature that holds a NumPy scalar, without a word."""
    for name, table in tables().items():
        assert table.rows or name in ("OUTPUT_CROSSINGS", "OUTPUT_READINGS")
        assert len(table.geometries) == len(table.rows)
        for row in table.rows:
            for column, value in zip(table.columns, row, strict=True):
                assert value is None or type(value) is column.type, column.name


def test_the_profile_follows_the_vertical_curves_with_chainage_as_m():
    table = tables()["OUTPUT_PROFILE"]
    assert [(r["from"], r["to"], r["gradient_permille"]) for r in records(table)] == [
        (0, 400, 0),
        (400, 1000, -20),
        (1000, 1600, 20),
        (1600, 2000, 0),
    ]
    x, y, z, m = line_zm(table.geometries[1]).T
    assert x - EAST == pytest.approx(m)
    assert y == pytest.approx(NORTH)
    # T = 5000 × 0.04 / 2 = 100 m, and the curve passes T² / 2R = 1 m above its VPI.
    assert np.interp([900, 955, 1000], m, z) == pytest.approx([-25, -25.7975, -26], abs=0.003)


def test_vpis_carry_their_curves():
    first, _, sag, _, last = records(tables()["OUTPUT_VPIS"])
    assert sag == {
        "locked": 0,
        "chainage": 1000,
        "elevation": -27,
        "gradient_in_permille": -20,
        "gradient_out_permille": 20,
        "radius": 5000,
        "tangent_length": 100,
        "rail_level": -26,
        "offset": 1,
    }
    assert first["gradient_in_permille"] is last["gradient_out_permille"] is None


def test_a_radius_left_to_the_design_stays_empty():
    row = records(vpi_table(Profile([0, 1 / 3, 2000], [0, 0, 5]), survey().route))[1]
    assert (row["chainage"], row["radius"], row["tangent_length"]) == (1 / 3, None, None)


def test_stations_and_shafts_have_level_depth_and_cost():
    found = tables()
    station = records(found["OUTPUT_STATIONS"])[1]
    assert (station["name"], station["depth"], station["cost"]) == (AWKWARD_NAME, 15, 3000 * 40000)
    (shaft,) = records(found["OUTPUT_SHAFTS"])
    assert (shaft["elevation"], shaft["depth"], shaft["cost"]) == (-26, 26, 100 * 40000)
    assert wkb.loads(found["OUTPUT_SHAFTS"].geometries[0]).coords[0] == (EAST + 1000, NORTH, -26)


def test_zones_keep_their_own_margin_and_price():
    table = tables()["OUTPUT_RESTRICTED"]
    names = ("margin", "price_per_m", "clearance", "required", "spare", "passes")
    assert [tuple(row[name] for name in names) for row in records(table)] == [
        (1.5, None, 5, 1.5, 3.5, "below"),
        (None, 10, 6, 1, 5, "above"),
    ]
    footprint = wkb.loads(table.geometries[0])
    assert footprint.area == pytest.approx(20)
    assert footprint.geoms[0].exterior.coords[0][2] == -15


def test_broken_rules_come_first_and_a_placeless_warning_has_no_point():
    table = tables(CLIFF)["OUTPUT_CHECKS"]
    rows = records(table)
    assert rows[0]["severity"] == "violation"
    assert table.geometries[[row["rule"] for row in rows].index("survey")] is None


def test_speed_samples_are_in_users_units_and_add_up_to_the_journey():
    journey = solved().journeys[1]
    rows = [row for row in records(tables()["OUTPUT_SPEED"]) if row["direction"] == "inbound"]
    assert (rows[0]["chainage"], rows[-1]["chainage"], rows[-1]["distance"]) == (1900, 100, 1800)
    assert rows[-1]["time_s"] == pytest.approx(journey.running_time, abs=1e-3)
    assert max(row["limit_kmh"] for row in rows) == 100
    pairs = zip(rows, rows[1:], strict=False)
    kilojoules = sum(max(a["force_kn"], 0) * (b["distance"] - a["distance"]) for a, b in pairs)
    assert rows[-1]["energy_kwh"] == pytest.approx(kilojoules / 3600 / 0.9, rel=0.01)


def test_energy_is_unknown_not_zero_when_no_train_runs():
    (row,) = records(tables(CLIFF)["OUTPUT_STUDY"])
    assert row["annual_energy"] is row["annual_total"] is None
    assert row["annual_construction"] > 0
    assert row["overrides"] == "a=1"
