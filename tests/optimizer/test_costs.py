"""Each item against a sum done on paper, and whole profiles against an outside implementation."""

import pytest

from metro_profile.benchmarks.made_up import case_profile
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import LandPrice, Shaft, Zone
from support.lines import design, made_up_case, site

# Tunnel to 700 m, cut to 2000, fill to 3000, then bridge: 500 m in each of the three bands.
RAMP = Profile([0, 4500], [-20, 25])
LINE = site(4500, land=[LandPrice(0, 1000, 1, 10, 100), LandPrice(4000, 4500, 2, 20, 200)])


def cost(line, profile, *overrides):
    return evaluate(line, design(*overrides), profile, trains=False).construction


def test_every_item_of_a_ramp_from_tunnel_to_viaduct():
    found = cost(LINE, RAMP)
    assert found.track == 20_000 * 4500
    assert found.tunnel == pytest.approx(80_000 * 700 + 500_000)
    assert found.earthwork == pytest.approx(20 * (35 * 1300 * 6.5 + 40 * 1000 * 5))
    assert found.bridge == pytest.approx(500 * (54_600 + 67_200 + 79_800) + 75 * 40_000)
    assert found.land == pytest.approx(20 * (700 * 1 + 300 * 10 + 500 * 200))
    assert found.stations == 3000 * (40_000 + 20_000)
    assert (found.sumps, found.vpis, found.zones) == (0, 0, 0)


def test_the_prices_beyond_the_papers():
    plain = cost(LINE, RAMP)
    found = cost(
        LINE,
        RAMP,
        "structures.side_slope=1.5; costs.station_per_m_depth=1000; costs.abutment=7",
        "costs.tunnel_per_m_depth=10; costs.land_per_m2.elevated=3",
    )
    slopes = 1.5 * (35 * 1300 * 13**2 + 40 * 1000 * 10**2) / 3
    assert found.earthwork - plain.earthwork == pytest.approx(slopes, rel=1e-5)
    assert found.stations - plain.stations == pytest.approx(19 * 1000)
    assert found.bridge - plain.bridge == pytest.approx(7)
    assert found.tunnel - plain.tunnel == pytest.approx(10 * 700 * 3.5)
    assert found.land - plain.land == pytest.approx(20 * 1000 * 3)


def test_only_a_low_point_in_tunnel_needs_a_sump():
    profile = Profile([0, 1000, 2000, 2500, 3000], [-10, -30, 0, -5, 0])
    found = cost(site(), profile, "costs.sump=1000; costs.vpi=10")
    assert (found.sumps, found.vpis) == (1000, 30)


def test_a_priced_zone_costs_by_the_metre_inside_and_breaks_no_rule():
    line = site(4500, zones=[Zone("peat", 100, 900, -15, -5, margin=0, price_per_m=2)])
    solution = evaluate(line, design(), RAMP, trains=False)
    assert solution.construction.zones == pytest.approx(2 * 400)
    assert "clearance" not in {finding.rule for finding in solution.violations}
    assert "priced_zone" in {finding.rule for finding in solution.warnings}


@pytest.mark.parametrize(("rail", "metres"), [(-3, 800), (0.1, 0)])
def test_a_priced_zone_is_paid_for_within_its_margin_too(rail, metres):
    line = site(zones=[Zone("piles", 100, 900, -15, -5, margin=5, price_per_m=2)])
    solution = evaluate(line, design(), Profile([0, 3000], [rail, rail]), trains=False)
    assert solution.construction.zones == pytest.approx(2 * metres)
    assert ("priced_zone" in {finding.rule for finding in solution.warnings}) == bool(metres)


@pytest.mark.parametrize(("depth", "price"), [(15, 20_000), (15.01, 30_000), (21, 30_000)])
def test_a_depth_on_a_boundary_takes_the_lower_band(depth, price):
    line = site(shafts=[Shaft("V", 1500, 100)])
    assert cost(line, Profile([0, 3000], [-depth, -depth])).shafts == 100 * price


def test_a_crest_curve_turns_viaduct_into_embankment():
    crest = [0, 1500, 3000], [-34, 11, -34]
    assert cost(site(), Profile(*crest, radius=0)).bridge > 0
    assert cost(site(), Profile(*crest)).bridge == 0


def test_a_bridge_over_the_join_of_a_circle_line_is_one_bridge():
    profile = Profile([0, 1500, 3000], [13.1, -1.9, 13.1], radius=0)
    found = cost(
        site(closed=True), profile, "costs.abutment=1; costs.bridge_per_m_by_height=[[0,0]]"
    )
    assert found.bridge == 31 * 40_000 + 2


@pytest.mark.parametrize(
    ("case", "profile", "construction", "energy"),
    [
        ("line14-like", "frozen-speed", 277.379, 23.956),
        ("line14-like", "reference", 277.700, 21.650),
        ("express-local", "frozen-speed", 8.160, 22.397),
        ("express-local", "reference", 8.160, 20.095),
    ],
)
def test_the_made_up_cases_cost_what_a_separate_program_found(case, profile, construction, energy):
    known = made_up_case(case)
    solution = evaluate(known.site, known.design, case_profile(case, profile))
    assert solution.violations == ()
    assert solution.annual_construction == pytest.approx(construction * 1e6, rel=5e-4)
    assert solution.annual_energy == pytest.approx(energy * 1e6, rel=1e-2)
