"""The search sees methods, station bodies and crossings, and takes the cheapest way past each."""

import numpy as np
import pytest

from metro_profile.benchmarks.cities import city_faults, city_site, random_city
from metro_profile.errors import NoProfileError
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.site import (
    Control,
    Crossing,
    CrossingKind,
    LandPrice,
    Shaft,
    Station,
    Structure,
    Zone,
)
from support import checker
from support.lines import design, site

WATER, ROAD, RAIL, BUILDING = CrossingKind
COUNTRY = [LandPrice(0, 9000, 100, 100, 100)]


def best(line, *overrides):
    return optimize(line, design("search.effort=quick", *overrides, preset="gb50157"))


def rules(solution):
    return {finding.rule for finding in solution.warnings}


@pytest.mark.parametrize("seed", [2, 7, 12, 146, 157])
def test_a_seeded_city_can_be_built_as_found(seed):
    city = random_city(seed)
    assert city_faults(city, best(city_site(city))) == ([], [])


def test_the_checker_faults_what_the_papers_model_finds():
    city = random_city(2)
    bare = city_site(city | {"crossings": []})
    profile = optimize(bare, design("search.effort=quick", preset="gb50157-v1")).profile
    found = checker.faults(city, profile.chainage, profile.elevation, checker.Claimed())
    assert any("cannot be built" in fault for fault in found)
    assert checker.unround(profile.chainage, profile.elevation)


@pytest.mark.parametrize(
    ("zone", "method", "depth", "paid"),
    [
        (Zone("piles", 80, 120, -15, 0), "mined", 26, 0),
        (Zone("main", 99, 101, -4, -2, "pipeline", size=2), "mined", 17, 0),
        (Zone("sewer", 99, 101, -4, -3, "pipeline", size=1), "box", 13, 1.5e6),
        (Zone("sewer", 99, 101, -4, -3, "pipeline", diversion_cost=3e8), "mined", 17, 0),
        (Zone("gravel", 0, 300, -6, -2, "borehole"), "box", 17, 0),
    ],
)
def test_a_station_goes_under_is_mined_or_pays(zone, method, depth, paid):
    solution = best(site(1500, zones=[zone]), "structures.allowed=[underground]")
    station = solution.stations[0]
    assert (station.method, solution.construction.zones) == (method, paid)
    assert -station.elevation == pytest.approx(depth + 0.12, abs=0.12)


def test_in_open_country_the_line_lies_level_at_grade():
    solution = best(site(land=COUNTRY), "economics.electricity_per_kwh=0.01")
    assert {stretch.method for stretch in solution.methods} == {"at-grade"}
    assert solution.profile.gradient.tolist() == [0]


@pytest.mark.parametrize(("price", "closed"), [(None, False), (1e9, False), (1e5, True)])
def test_a_road_is_bridged_unless_closing_it_is_cheaper(price, closed):
    line = site(land=COUNTRY, crossings=[Crossing("A1", 1490, 1510, ROAD, price=price)])
    (found,) = best(line, "costs.portal=1e8; economics.electricity_per_kwh=0.01").crossings
    assert (found.passes, found.removed) == ("through" if closed else "above", closed)
    assert closed or found.clearance == pytest.approx(5.6, abs=0.1)


def test_a_bore_keeps_its_cover_under_a_river_bed():
    line = site(crossings=[Crossing("river", 1300, 1700, WATER, bed_level=-19)])
    level = best(line, "costs.tunnel_per_m_depth=3000").profile.level(np.arange(1300, 1701))
    assert level.max() == pytest.approx(-32.1, abs=0.1)


@pytest.mark.parametrize(("price", "paid"), [(1, True), (1e5, False)])
def test_a_stratum_is_left_when_it_is_dear(price, paid):
    line = site(zones=[Zone.priced_stratum("RTD", 1100, 1900, -45, -9, price)])
    assert bool(best(line).construction.zones) == paid


def test_a_shaft_stops_above_a_zone_if_any_level_lets_it():
    line = site(shafts=[Shaft("V", 1500)], zones=[Zone("cable", 1510, 1512, -19.5, -19)])
    solution = best(line, "economics.electricity_per_kwh=30; shafts.price_per_m2_by_depth=[[0,1]]")
    assert solution.shafts[0].elevation > -19
    assert "zone_at_shaft" not in rules(solution)


def test_a_steep_climb_is_avoided_unless_there_is_no_other_way():
    def climbs(rise, *overrides):
        stations = [Station("A", 100, -20, -20), Station("B", 1400, rise - 20, rise - 20)]
        line = site(ground=[(0, 0), (1500, rise)], stations=stations)
        solution = best(line, "costs.vpi=3e7", *overrides)
        assert [s.elevation for s in solution.stations] == pytest.approx([-20, rise - 20], abs=1e-3)
        return "steep_climb" in rules(solution)

    assert (climbs(29), climbs(29, "geometry.steep_climbs=warn"), climbs(32.2)) == (
        False,
        True,
        True,
    )


def test_a_turnout_gets_its_gentle_straight_where_the_sag_was_steep():
    turnout = Control("T", 420, 470, max_gradient=0.005, no_curve=True)
    at = np.arange(420, 471)
    assert abs(best(site()).profile.gradient_at(at)).max() > 0.02
    gradient = best(site(controls=[turnout])).profile.gradient_at(at)
    assert np.ptp(gradient) == 0 and 0.003 - 1e-9 <= abs(gradient[0]) <= 0.005 + 1e-9


def test_round_figures_cost_little_and_a_fixed_level_wins_over_them():
    line = city_site(random_city(7))
    free = best(line, "geometry.round_chainage_m=none; geometry.round_gradient_permille=none")
    assert checker.unround(free.profile.chainage, free.profile.elevation)
    assert best(line).annual_total < 1.001 * free.annual_total
    tied = best(site(1503.7), "geometry.start_level_m=-17.3217; geometry.end_level_m=-14.1234")
    assert tied.profile.elevation[[0, -1]] == pytest.approx([-17.3217, -14.1234], abs=1e-3)
    assert len(checker.unround(tied.profile.chainage, tied.profile.elevation)) <= 1


@pytest.mark.parametrize(
    ("given", "override", "named"),
    [
        (
            {"zones": [Zone("piles", 150, 170, -15, 40)]},
            "structures.max_depth_m=24",
            ["station A with zone piles", "depth limit"],
        ),
        (
            {"crossings": [Crossing("Thames", 700, 900, WATER, bed_level=-20)]},
            "structures.max_depth_m=30; structures.allowed=[underground]",
            ["crossing Thames", "depth limit"],
        ),
        (
            {"crossings": [Crossing("Hall", 700, 750, BUILDING)]},
            "structures.allowed=[surface, elevated]",
            ["crossing Hall", "at any level"],
        ),
        (
            {
                "crossings": [Crossing("A1", 230, 250, ROAD)],
                "stations": [
                    Station("A", 100, structure=Structure.SURFACE, rail_min=-1, rail_max=1),
                    Station("B", 1400),
                ],
            },
            "",
            ["station A", "crossing A1"],
        ),
        (
            {"controls": [Control("T", 600, 800, max_gradient=0.001)]},
            "structures.allowed=[underground]; geometry.station_gradients_permille=[2]",
            ["control T"],
        ),
    ],
)
def test_a_conflict_names_its_cause(given, override, named):
    with pytest.raises(NoProfileError) as refusal:
        best(site(1500, **given), override)
    assert [name for name in named if name not in str(refusal.value)] == []


def test_a_best_profile_that_is_too_tight_to_round_gives_way_to_the_next():
    city = random_city(35)
    assert city_faults(city, optimize(city_site(city), design(preset="gb50157"))) == ([], [])
