"""Each rule is reported with its place, value and limit."""

import math

import pytest

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Borehole, Control, Shaft, Station, Structure, Zone
from support.lines import design, site

VALID = Profile([0, 300, 1500, 2700, 3000], [-15, -15, -27, -15, -15])


def findings(line, profile, *overrides, rule=None):
    solution = evaluate(line, design(*overrides), profile, trains=False)
    chosen = [f for f in solution.findings if f.rule == rule] if rule else solution.violations
    return [(f.rule, f.chainage, f.value, f.limit) for f in chosen]


def near(*found):
    return [pytest.approx(finding, abs=0.01) for finding in found]


def test_a_valid_profile_breaks_nothing():
    assert findings(site(), VALID) == []


@pytest.mark.parametrize(
    ("override", "expected"),
    [
        ("geometry.max_gradient_permille=9", [("max_gradient", at, 10, 9) for at in (900, 2100)]),
        ("geometry.min_gradient_permille=11", [("min_gradient", at, 10, 11) for at in (900, 2100)]),
        (
            "geometry.min_slope_length_m=1300",
            [("slope_length", at, 1200, 1300) for at in (900, 2100)],
        ),
        ("geometry.min_straight_m=1130", [("straight", at, 1200, 1205) for at in (900, 2100)]),
        (
            "geometry.station_gradients_permille=[2]",
            [("station_gradient", at, 0, 2) for at in (100, 2900)],
        ),
        ("geometry.platform_length_m=420", [("platform", at, 10, 0) for at in (300, 2700)]),
        (
            "geometry.platform_length_m=380; geometry.curves_clear_of_platforms=true",
            [("curve_on_platform", at, 15, 0) for at in (300, 2700)],
        ),
        ("structures.max_depth_m=25", [("max_depth", 1500, 26.75, 25)]),
        ("geometry.start_level_m=-14", [("rail_min", 0, -15, -14)]),
        ("geometry.end_level_m=-16", [("rail_max", 3000, -15, -16)]),
        ("structures.allowed=[surface]", [("structure", 1500, -26.75, -13)]),
    ],
)
def test_a_tighter_design_is_broken(override, expected):
    assert findings(site(), VALID, override) == near(*expected)


def test_a_station_has_its_own_platform_length_window_and_structure():
    stations = [
        Station("A", 100, platform_length=440),
        Station("B", 2900, rail_max=-16, structure=Structure.ELEVATED),
    ]
    assert findings(site(stations=stations), VALID) == near(
        ("platform", 300, 20, 0),
        ("rail_max", 2900, -15, -16),
        ("required_structure", 2900, -15, 10),
    )


def test_a_control_holds_along_its_whole_stretch_on_the_curved_track():
    line = site(controls=[Control("river", 1000, 2000, rail_min=-26.8)])
    assert findings(line, VALID) == []
    line = site(controls=[Control("river", 1000, 2000, rail_min=-26.7)])
    assert findings(line, VALID) == near(("rail_min", 1500, -26.75, -26.7))


def test_a_ditch_between_samples_breaks_tunnel_cover():
    line = site(ground=[(0, 0), (200.6, 0), (200.9, -3), (201.2, 0), (3000, 0)])
    found = findings(line, VALID, "structures.allowed=[underground]")
    assert found == near(("structure", 200.9, -12, -13))


def test_rail_at_exactly_the_least_depth_is_tunnel_where_only_tunnel_is_allowed():
    rules = design("structures.allowed=[underground]; structures.min_tunnel_depth_m=15")
    solution = evaluate(site(), rules, VALID, trains=False)
    assert solution.violations == ()
    assert solution.construction.tunnel == pytest.approx(80_000 * 3000)


def test_height_shaft_depth_and_radius():
    profile = Profile([0, 300, 1500, 2700, 3000], [0, 0, 12, 0, 0], [0, 3000, 5000, 8000, 0])
    found = findings(site(shafts=[Shaft("V", 900)]), profile, "structures.max_height_m=11")
    assert found == near(
        ("curve_radius", 300, 3000, 5000),
        ("shaft_depth", 900, -6, 9),
        ("max_height", 1500, 11.75, 11),
    )


def test_a_vpi_that_changes_nothing_breaks_nothing():
    profile = Profile([0, 100, 300, 350, 1500, 2700, 3000], [-15, -15, -15, -15.5, -27, -15, -15])
    assert findings(site(), profile) == []


def test_overlapping_platforms():
    line = site(stations=[Station("A", 100), Station("B", 200), Station("C", 2900)])
    assert findings(line, VALID) == near(("platform_overlap", 125, 50, 0))


def test_a_circle_line_must_close():
    line = site(stations=[Station("A", 100)], closed=True)
    assert findings(line, VALID) == []
    ajar = Profile(VALID.chainage, [-15, -15, -27, -15, -13.5])
    assert findings(line, ajar) == near(("join_level", 0, 1.5, 0), ("join_gradient", 0, 5, 0))


def clearance(zone, *overrides, profile=VALID):
    return evaluate(site(zones=[zone]), design(*overrides), profile, trains=False).clearances[0]


def test_clearance_is_the_distance_to_the_nearest_corner():
    steep = Profile([0, 3000], [0, -300])
    found = clearance(Zone("main", 1000, 1000.3, -95, -94), profile=steep)
    assert (found.clearance, found.passes) == (pytest.approx(5 / math.hypot(1, 0.1)), "below")


def test_the_envelope_and_a_margin_of_its_own_count():
    zone = Zone("sewer", 100, 110, -22, -20, margin=4)
    found = clearance(zone, "clearance.below_rail_m=1.5")
    assert (found.clearance, found.spare, found.passes) == (3.5, -0.5, "above")
    assert findings(site(zones=[zone]), VALID, "clearance.below_rail_m=1.5")[0][2:] == (3.5, 4)


def test_a_sag_curve_rises_into_a_pipe_that_its_corner_would_clear():
    line = site(zones=[Zone("gas", 1499.9, 1500.2, -25.9, -25.6)])
    assert findings(line, VALID) == [pytest.approx(("clearance", 1500.2, 0.85, 1), abs=0.4)]
    assert findings(line, VALID)[0][2] == pytest.approx(0.85, abs=1e-3)


def test_a_sheet_of_no_thickness_cannot_be_slipped_through():
    line = site(zones=[Zone("slab", 700, 900, -20.003, -20.003)])
    assert [found[0] for found in findings(line, VALID, "clearance.margin_m=0")] == ["clearance"]


def test_low_points_and_long_steep_climbs_are_listed():
    profile = Profile([0, 300, 900, 2300, 2700, 3000], [-15, -15, -33, -26, -15, -15])
    assert findings(site(), profile, rule="steep_climb") == near(("steep_climb", 600, 18, 16))
    assert findings(site(), profile, rule="low_point")[0][1] == pytest.approx(900 - 87.5 + 150)


def test_a_steep_stretch_is_called_a_climb_or_a_fall_by_rising_chainage():
    profile = Profile([0, 300, 900, 2100, 2700, 3000], [-15, -15, -33, -31, -15, -15])
    found = evaluate(site(), design(), profile, trains=False).findings
    climb, fall = (finding.message for finding in found if finding.rule == "steep_climb")
    assert climb.startswith("From 2,100 to 2,700 m the line climbs 16.0 m")
    assert fall.startswith("From 300 to 900 m the line falls 18.0 m")


def test_tunnel_beyond_the_boreholes_is_warned_of():
    line = site(boreholes=[Borehole("BH1", 1000, 0, 0, -24)])
    assert findings(line, VALID, rule="below_boreholes")[0][3] == -24
    far = [found[1] for found in findings(line, VALID, rule="far_from_boreholes")]
    assert far == pytest.approx([250, 2250], abs=2)


def test_a_zone_that_a_cutting_or_shaft_would_dig_out_is_warned_of():
    line = site(zones=[Zone("gas", 50, 51, -3, -2)], shafts=[Shaft("V", 50.5)])
    assert findings(line, VALID, rule="zone_in_cutting") == []
    assert (
        findings(line, VALID, "structures.min_tunnel_depth_m=16", rule="zone_in_cutting")[0][1]
        == 50
    )
    assert findings(line, VALID, rule="zone_at_shaft")[0][1] == 50.5


def test_a_platform_in_two_kinds_of_structure_is_warned_of():
    line = site(ground=[(0, 0), (90, 0), (100, -3), (110, 0), (3000, 0)])
    assert findings(line, VALID, rule="mixed_platform")[0][1] == 100
