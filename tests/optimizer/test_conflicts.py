"""Each kind of conflict is named with its place and its cause."""

import re

import pytest

from metro_profile.errors import NoProfileError
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.site import Control, Shaft, Station, Structure, Zone
from support.lines import design, site

TUNNEL_ONLY = "structures.allowed=[underground]"


def refusal(line, *overrides):
    with pytest.raises(NoProfileError) as caught:
        optimize(line, design("search.effort=quick", *overrides))
    return caught.value


def assert_names(error, start, end, *words, within=1.0):
    assert (error.start, error.end) == pytest.approx((start, end), abs=within)
    for word in words:
        assert word in str(error)


def test_two_stations_too_far_apart_in_level():
    stations = [Station("B", 100), Station("C", 800, rail_max=0), Station("D", 2200, rail_min=61)]
    assert_names(
        refusal(site(stations=stations)),
        800,
        2200,
        "between stations C and D",
        "rise 61.0 m in 1,400 m: 44‰ against a limit of 30‰",
    )


def test_the_platforms_take_the_length_that_a_fall_needs():
    stations = [Station("C", 800, rail_min=41), Station("D", 2200, rail_max=0)]
    error = refusal(site(stations=stations), "geometry.curves_clear_of_platforms=true")
    assert_names(error, 800, 2200, "fall 41.0 m", "150 m is platform (C, D)", "would need 33‰")


def test_a_gradient_just_over_the_limit_is_not_rounded_to_it():
    ends = [Control("west", 500, 500, None, 0), Control("east", 1500, 1500, 30.25, None)]
    assert_names(refusal(site(controls=ends)), 500, 1500, "30.25‰ against a limit of 30‰")


def test_a_rise_within_one_platform():
    ends = [Control("west", 60, 60, None, 0), Control("east", 140, 140, 1, None)]
    error = refusal(site(controls=ends), "geometry.curves_clear_of_platforms=true")
    assert_names(error, 60, 140, "All of that length is platform (A), where the limit is 2‰")


def test_a_hill_too_steep_for_the_depth_limit():
    line = site(ground=[(0, 0), (1000, 0), (1500, 90), (3000, 90)])
    error = refusal(line, TUNNEL_ONLY, "structures.max_depth_m=40")
    assert_names(
        error, 1000, 1500, "depth limit of 40 m", "allowed structures", "rise 63.0 m in 500 m"
    )


def test_a_valley_too_deep_for_the_height_limit():
    line = site(ground=[(0, 0), (1400, 0), (1500, -60), (1600, 0), (3000, 0)])
    error = refusal(line, "structures.max_height_m=20; structures.max_depth_m=20")
    assert_names(error, 1400, 1500, "height limit of 20 m", "depth limit of 20 m", within=50)


def test_a_zone_with_no_way_over_or_under():
    line = site(zones=[Zone("old mine", 1200, 1300, -45, -10)])
    error = refusal(line, TUNNEL_ONLY, "structures.max_depth_m=40")
    assert_names(error, 1200, 1200, "zone old mine", "allowed structures", "depth limit", within=5)


def test_a_thin_pipe_at_a_fixed_station():
    stations = [Station("A", 100, -15, -15), Station("B", 2900)]
    line = site(stations=stations, zones=[Zone("gas main", 131, 131.3, -15.2, -14.9)])
    error = refusal(line, "geometry.curves_clear_of_platforms=true")
    assert_names(error, 100, 131, "zone gas main", "station A")


def test_a_shaft_beside_a_required_bridge():
    road = Control("ring road", 1600, 1650, structure=Structure.ELEVATED)
    error = refusal(site(shafts=[Shaft("V7", 1400)], controls=[road]))
    assert_names(error, 1400, 1600, "shaft V7", "control ring road (elevated)", "rise 19.0 m")


def test_a_station_of_a_kind_that_is_not_allowed():
    stations = [Station("A", 100), Station("B", 2900, structure=Structure.ELEVATED)]
    error = refusal(site(stations=stations), TUNNEL_ONLY)
    assert_names(error, 2900, 2900, "station B (elevated)", "allowed structures (underground)")


def test_a_tie_in_out_of_reach():
    error = refusal(site(), "geometry.start_level_m=-60; geometry.end_level_m=60")
    assert_names(error, 0, 3000, "the start of the line", "the end of the line", "40‰")


def test_overlapping_platforms():
    stations = [Station("A", 100), Station("B", 1000), Station("B2", 1100), Station("C", 2900)]
    assert_names(refusal(site(stations=stations)), 1025, 1075, "B and B2", "overlap by 50.0 m")


def test_stations_too_close_for_a_slope_between_them():
    stations = [Station("A", 100), Station("B", 1000, 0, 0), Station("C", 1230, 1.5, 1.5)]
    error = refusal(site(stations=stations, zones=[Zone("harmless", 1100, 1110, -60, -50)]))
    assert_names(error, 1000, 1230, "station B", "station C", "between stations B and C")
    assert "harmless" not in str(error)


def test_a_level_stretch_that_cannot_drain():
    line = site(controls=[Control("depot", 1000, 1600, 0, 0)])
    error = refusal(line, "geometry.station_gradients_permille=[2]")
    assert_names(error, 1000, 1600, "control depot", "least gradient of 3‰")


def test_a_slalom_too_tight_for_the_vertical_curves():
    levels = ((1000, 0), (1100, 2.5), (1200, 0), (1300, 2.5))
    gates = [Control(f"gate {i}", at, at, z, z) for i, (at, z) in enumerate(levels)]
    error = refusal(site(controls=gates), "geometry.min_slope_length_m=0")
    assert_names(error, 1050, 1250, "control gate 1", "radius 5,000 m", within=51)


def test_a_running_time_too_short_gives_one_that_can_be_kept():
    error = refusal(site(), "services.running_time_s=100")
    assert_names(error, 0, 3000, "'all stops'", "from A to B in 100.0 s")
    shortest = max(map(float, re.findall(r"allows is ([\d.]+) s", str(error))))
    assert 2800 / (100 / 3.6) + 100 / 3.6 <= shortest < 135
    assert optimize(site(), design(f"services.running_time_s={shortest}")).violations == ()


def test_a_train_too_weak_for_the_climb_that_the_stations_force():
    stations = [Station("A", 100, 0, 0), Station("B", 2900, 70, 70)]
    error = refusal(site(stations=stations), "train.max_traction_kn=40")
    assert "stalls" in str(error)
    assert 100 <= error.start < 2900
