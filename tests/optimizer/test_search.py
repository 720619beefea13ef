from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from metro_profile.benchmarks.synthetic import random_site
from metro_profile.errors import CancelledError, LimitError
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.site import Control, Ground, Station, Structure, Zone
from metro_profile.progress import Progress
from support.lines import design, made_up_case, site

QUICK = "search.effort=quick"
VARIATIONS = {
    "geometry.max_gradient_permille": (25, 28.5, 45),
    "geometry.min_gradient_permille": (0, 2.5, 5),
    "geometry.station_gradients_permille": ([0], [2], [-2.5, 2.5]),
    "geometry.platform_length_m": (80, 186),
    "geometry.min_slope_length_m": (0, 250),
    "geometry.vertical_curve_radius_m": (0, 2000, 10000),
    "geometry.curves_clear_of_platforms": ("true", "false"),
    "train.driving": ("cruise", "fastest"),
    "train.regeneration": (0.5,),
    "search.refine": ("false",),
    "search.pricing": ("frozen-speed",),
}


@cache
def optimized(name, objective="total"):
    case = made_up_case(name)
    return optimize(case.site, case.design, objective)


def assert_valid_by_plain_sampling(solution):
    """The rules again, from the VPIs alone, without the product's geometry or checks."""
    line, rules = solution.site, solution.design
    geometry, clear = rules.geometry, rules.clearance
    x, z = solution.profile.chainage, solution.profile.elevation
    length, gradient = np.diff(x), np.diff(z) / np.diff(x)
    change = np.pad(np.diff(gradient), 1)
    radius = np.full(x.size, geometry.vertical_curve_radius)
    if geometry.station_curve_radius is not None:
        for station in line.stations:
            ends = np.searchsorted(x, station.chainage) + np.array([-1, 0])
            near = ends[abs(x[ends] - station.chainage) <= geometry.platform_length / 2 + 300]
            radius[near] = min(geometry.station_curve_radius, geometry.vertical_curve_radius)
    tangent = radius * abs(change) / 2
    tangent[abs(change) < geometry.curve_from_change - 2e-6] = 0
    at = np.arange(line.start, line.end, 0.1)
    rail = np.interp(at, x, z)
    for corner, t, bend in zip(
        x[tangent > 0], tangent[tangent > 0], change[tangent > 0], strict=True
    ):
        rail += bend * np.maximum(t - abs(at - corner), 0) ** 2 / (4 * t)

    assert (x[0], x[-1]) == (line.start, line.end)
    straight = length - tangent[:-1] - tangent[1:]
    assert straight.min() > -0.01
    assert (straight[1:-1] > geometry.min_straight - 0.01).all()
    ordinary = np.ones(length.size, dtype=bool)
    for station in line.stations:
        slope = np.searchsorted(x, station.chainage) - 1
        reach = tangent[slope : slope + 2] * geometry.curves_clear_of_platforms
        half = geometry.platform_length / 2
        assert x[slope] + reach[0] <= max(station.chainage - half, line.start) + 0.01
        assert x[slope + 1] - reach[1] >= min(station.chainage + half, line.end) - 0.01
        assert min(abs(gradient[slope] - np.array(geometry.station_gradients))) < 5e-6
        ordinary[slope] = False
    depth = line.ground.at(at) - rail
    sunk = np.maximum.reduceat(depth, np.searchsorted(at, x[:-1])) > 1.001
    drains = ordinary & (sunk | (not geometry.level_in_the_open))
    assert (abs(gradient[drains]) > geometry.min_gradient - 5e-6).all()
    assert (abs(gradient[ordinary]) < geometry.max_gradient + 5e-6).all()
    assert (length[ordinary] > geometry.min_slope_length - 0.01).all()
    for zone in line.zones:
        beside = np.maximum(np.maximum(zone.start - at, at - zone.end), 0)
        gap = np.maximum(zone.bottom - rail - clear.above_rail, rail - clear.below_rail - zone.top)
        assert np.hypot(beside, np.maximum(gap, 0)).min() >= clear.margin
    assert depth.max() <= (rules.structures.max_depth or np.inf)
    if rules.structures.allowed == ("underground",):
        assert depth.min() >= rules.structures.min_tunnel_depth
    for shaft in line.shafts:
        assert np.interp(shaft.chainage, at, depth) >= rules.shafts.min_depth
    assert all(j.running_time <= j.allowed_time + 0.01 for j in solution.journeys)


@pytest.mark.parametrize(("name", "target"), [("line14-like", 298.8e6), ("express-local", 27.8e6)])
def test_the_cost_targets(name, target):
    solution = optimized(name)
    assert_valid_by_plain_sampling(solution)
    assert solution.annual_total <= target
    assert "mixed_platform" not in {finding.rule for finding in solution.findings}


def test_each_objective_wins_on_its_own_measure():
    total, cheap, frugal = (
        optimized("line14-like", o) for o in ("total", "construction", "energy")
    )
    assert total.annual_total < min(cheap.annual_total, frugal.annual_total)
    assert cheap.annual_construction < min(total.annual_construction, frugal.annual_construction)
    assert frugal.annual_energy < min(total.annual_energy, cheap.annual_energy)


def test_a_profile_for_both_services_beats_one_for_the_local_alone():
    both = optimized("express-local")
    local_only = replace(both.design, services=both.design.services[:1])
    priced = evaluate(both.site, both.design, optimize(both.site, local_only).profile)
    assert both.annual_total <= priced.annual_total


@pytest.mark.parametrize("seed", range(24))
def test_every_returned_profile_keeps_the_rules(seed):
    random = np.random.default_rng(seed)
    line = random_site(seed, random.uniform(1500, 4000), 500 + 80 * seed, seed % 4 * 5, seed % 2)
    overrides = [
        f"{key}={values[random.integers(len(values))]}"
        for key, values in VARIATIONS.items()
        if random.random() < 0.3
    ]
    preset = ("gb50157", "wang-2022", "gb50157", "sun-2020", "gb50157-v1")[seed % 5]
    rules = build_design(preset, None, [QUICK, *overrides])
    solution = optimize(line, rules, ("total", "total", "construction", "energy")[seed // 3 % 4])
    assert solution.violations == ()
    assert_valid_by_plain_sampling(solution)


@pytest.mark.parametrize("seed", range(4))
def test_the_costate_saves_energy_over_frozen_speeds_on_other_ground(seed):
    line = random_site(seed, 6000, 1200 + 600 * seed)
    ours, frozen = (
        optimize(line, design(QUICK, f"search.pricing={pricing}", preset="sun-2020"))
        for pricing in ("costate", "frozen-speed")
    )
    assert ours.annual_total < frozen.annual_total


def test_the_same_input_gives_the_same_profile():
    first, second = (optimize(random_site(1, 3000), design(QUICK)).profile for _ in range(2))
    assert first.elevation.tolist() == second.elevation.tolist()
    assert first.chainage.tolist() == second.chainage.tolist()


def test_without_refinement_the_figures_are_round():
    profile = optimize(site(), design("search.refine=false; structures.allowed=[surface]")).profile
    assert (profile.chainage % 50 == 0).all()
    assert profile.gradient * 1000 == pytest.approx(np.round(profile.gradient * 1000))


def test_fixed_levels_windows_and_structures_are_met():
    stations = [
        Station("A", 100, -17.321, -17.321),
        Station("B", 1500, rail_max=-22.5, platform_length=240),
        Station("C", 3900, structure=Structure.ELEVATED),
    ]
    controls = [Control("river", 2000, 2200, structure=Structure.UNDERGROUND)]
    line = site(4000, stations=stations, controls=controls)
    solution = optimize(line, design(QUICK, "geometry.end_level_m=12.345", preset="gb50157"))
    level = solution.profile.level
    assert level([100, 4000]) == pytest.approx([-17.321, 12.345], abs=1e-3)
    assert level(1500) <= -22.499
    assert level(np.arange(2000, 2201)).max() < -13
    assert level(3900) > 10


def test_a_climb_that_only_just_fits_is_found():
    """29.9‰ between two platforms whose ends are off the grid."""
    top = -20 + 0.0299 * 1063 + 0.3
    stations = [Station("A", 112, -20, -20), Station("B", 1325, top, top)]
    solution = optimize(site(1437, stations=stations), design(QUICK))
    assert solution.stations[1].elevation == pytest.approx(top, abs=1e-3)


def test_a_zone_is_crossed_only_while_that_is_cheaper_than_going_round():
    rules = design(QUICK, preset="sun-2020")

    def passes(price):
        line = site(zones=[Zone("sand", 300, 400, -60, 0, price_per_m=price)])
        return optimize(line, rules).clearances[0].passes

    assert (passes(1.0), passes(1e8)) == ("through", "below")


def test_chainage_need_not_start_at_zero():
    line = random_site(2, 3000)
    shift = 12_345.0
    moved = replace(
        line,
        ground=Ground(line.ground.chainage + shift, line.ground.level),
        stations=tuple(replace(s, chainage=s.chainage + shift) for s in line.stations),
        zones=tuple(replace(z, start=z.start + shift, end=z.end + shift) for z in line.zones),
    )
    plain = {"shafts": (), "curves": (), "land": ()}
    totals = [
        optimize(replace(s, **plain), design(QUICK, preset="gb50157")).annual_total
        for s in (line, moved)
    ]
    assert totals[0] == pytest.approx(totals[1], rel=5e-4)


@pytest.mark.parametrize("first_station", [0, 100, 700])
def test_a_circle_line_closes_in_level_and_gradient(first_station):
    at = np.linspace(0, 5030, 100)
    ground = list(zip(at, 12 * np.sin(at / 5030 * 2 * np.pi), strict=True))
    stations = [Station("A", first_station), Station("B", 2000), Station("C", 3600)]
    solution = optimize(
        site(ground=ground, stations=stations, closed=True), design(QUICK, preset="gb50157")
    )
    profile = solution.profile
    assert profile.elevation[0] == pytest.approx(profile.elevation[-1], abs=1e-3)
    assert profile.gradient[0] == pytest.approx(profile.gradient[-1], abs=1e-5)
    assert len(solution.journeys[0].runs) == 3


def test_the_default_preset_gives_humped_stations_and_one_tunnel_under_noisy_ground():
    line = replace(random_site(5, 6000, relief=2, noise=1), zones=(), land=(), shafts=(), curves=())
    solution = optimize(line, build_design())
    assert {stretch.structure for stretch in solution.stretches} == {"underground"}
    lows = [f.chainage for f in solution.findings if f.rule == "low_point"]
    assert np.histogram(lows, [s.chainage for s in line.stations])[0].tolist() == [1, 1, 1, 1]
    assert solution.profile.chainage.size <= 5 * len(lows) + 2


def test_a_better_given_profile_is_never_made_worse():
    line = random_site(3, 4000)
    given = optimize(line, design("search.effort=thorough; search.whole_platforms=false"))
    again = optimize(line, design(QUICK, "search.refine=false"), existing=given.profile)
    assert again.annual_total == pytest.approx(given.annual_total, rel=1e-9)
    assert "existing_kept" in {finding.rule for finding in again.warnings}


def test_a_cheap_but_invalid_given_profile_is_only_compared_with():
    line = site(zones=[Zone("wall", 1000, 1010, -20, 30)])
    solution = optimize(line, design(QUICK), existing=Profile([0, 3000], [0, 0]))
    assert solution.violations == ()
    assert solution.existing.violations
    assert solution.existing.annual_total < solution.annual_total


def test_the_cheapest_profile_to_build_still_keeps_a_tight_running_time():
    ground = [(0, 0), (300, 0), (1500, 30), (2700, 0), (3000, 0)]
    rules = "train.max_power_kw=1500; services.supplement_percent=1; search.effort=quick"
    solution = optimize(site(ground=ground), design(rules), "construction")
    assert all(j.running_time <= j.allowed_time + 0.01 for j in solution.journeys)
    over_the_hill = Profile(*np.array(ground).T)
    assert "running_time" in {
        f.rule for f in evaluate(site(ground=ground), design(rules), over_the_hill).violations
    }


def test_progress_rises_and_a_cancel_stops_the_search():
    seen = []
    optimize(site(), design(QUICK), progress=Progress(lambda fraction, _: seen.append(fraction)))
    assert seen == sorted(seen)
    assert seen[0] < 0.1 < 0.7 < seen[-1] <= 1
    seen.clear()
    with pytest.raises(CancelledError):
        optimize(
            site(), design(), progress=Progress(lambda f, _: seen.append(f), lambda: len(seen) > 2)
        )
    assert len(seen) == 3


def test_what_is_too_big_is_refused():
    with pytest.raises(LimitError, match="600 km"):
        optimize(site(600_000), design())
    mountain = [(0, 0), (30_000, 6000), (60_000, 0)]
    with pytest.raises(LimitError, match="search.step_m"):
        optimize(site(60_000, ground=mountain), design("search.step_m=5"))
