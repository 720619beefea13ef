"""The prices that a descent sees against those of the evaluation, and the lifts beyond them."""

from itertools import product

import numpy as np
import pytest

from metro_profile.benchmarks.mixes import random_mix
from metro_profile.optimizer.arrays import cheapest_chain
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.platforms import platforms
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.level_prices import LevelPrices
from metro_profile.optimizer.search.lifts import lifted
from metro_profile.optimizer.search.problem import Problem, Weights
from metro_profile.optimizer.site import LandPrice, Method, Shaft, Station, Zone
from metro_profile.progress import SILENT
from support.lines import design, site

TOTAL = Weights(1, 1)
TUNNEL = "structures.allowed=[underground]; geometry.station_gradients_permille=[0]"
BANK_AND_BRIDGE = Method.EMBANKMENT, Method.VIADUCT
HELD = [Station("A", 100, -20, -20), Station("B", 1500, -20, -20)]


def through(*vpis):
    return Profile(*np.array(vpis, dtype=float).T)


@pytest.mark.parametrize("seed", range(5))
def test_the_cheapest_chain_is_that_of_enumeration(seed):
    random = np.random.default_rng(seed)
    costs, changes = random.random((5, 3)), random.random((4, 3, 3))

    def total(chain):
        return costs[range(5), chain].sum() + changes[range(4), chain[1:], chain[:-1]].sum()

    best = min(product(range(3), repeat=5), key=total)
    assert cheapest_chain(costs, iter(changes)) == (list(best), pytest.approx(total(best)))


def test_two_short_runs_beside_a_station_do_not_make_a_launch_that_neither_needs():
    """Cut and cover is a little cheaper in the dip, but a bore may run through to the station."""
    rules = design("structures.allowed=[underground]; costs.tunnel_per_m=120000", preset="gb50157")
    stations = [Station("A", 100), Station("B", 1500)]
    ground = [(0, 0), (205, 0), (210, -4), (230, -4), (235, 0), (1600, 0)]
    solution = evaluate(site(1600, ground, stations), rules, through((0, -18), (1600, -18)))
    assert not any(each.method is Method.CUT_AND_COVER for each in solution.methods)


@pytest.mark.parametrize("lift", [-0.4, 0.3, 0.9])
def test_a_ramp_pays_by_the_metre_as_it_slides_into_a_dear_zone(lift):
    line = site(1600, stations=HELD, zones=[Zone("clay", 600, 1000, -31, -10, price_per_m=2e4)])
    rules, ramp = design(TUNNEL, preset="sun-2020"), through((0, -52), (1600, -12))
    hull = Problem(line, rules, SILENT).margins.slides(ramp).hull(ramp, 1.0, 1.0)
    moved = Profile(ramp.chainage, ramp.elevation + lift)
    model = hull.prices.sum() * lift + hull.tolls @ np.maximum(hull.kinks.excess(moved), 0)
    assert model == pytest.approx(2e4 * lift / 0.025, rel=0.01)


def built(line, rules, profile):
    return evaluate(line, rules, profile, trains=False).construction.total


@pytest.mark.parametrize("border", [800, 802.5])
@pytest.mark.parametrize("way", [1, -1])
def test_a_portal_slides_at_the_land_price_of_each_side_of_a_border(border, way):
    """The land is dear on the tunnel's side, so the portal's cost has a corner at the border."""
    rules = design("costs.cut_per_m3=0; costs.station_per_m_depth=0", preset="gb50157-v1")
    dear = LandPrice(*sorted([border, border - way * 300]), 0, 2e5, 0)
    line, roof = site(1600, land=[dear]), -rules.structures.min_tunnel_depth

    def ramp(lift):
        return through(*((at, roof + lift + way * 0.02 * (at - border)) for at in (0, 1600)))

    hull = Problem(line, rules, SILENT).margins.slides(ramp(-0.2)).hull(ramp(-0.2), 0.6, 1.0)
    lifts = np.array([-0.2, -0.5, -0.05, 0.05, 0.3])
    true = np.array([built(line, rules, ramp(lift)) for lift in lifts])
    model = np.array([hull.tolls @ np.maximum(hull.kinks.excess(ramp(z)), 0) for z in lifts])
    model += hull.prices.sum() * lifts
    assert model - model[0] == pytest.approx(true - true[0], abs=0.04 * np.ptp(true))


@pytest.mark.parametrize("start", [-0.3, 0.3])
def test_a_station_gets_no_cheaper_above_the_ground(start):
    rules, line = design("costs.station_per_m_depth=1e6", preset="gb50157-v1"), site(1600)
    flat = {level: through((0, level), (1600, level)) for level in (-2.0, start, 2.0)}
    prices = LevelPrices.join(
        [*Problem(line, rules, SILENT).margins.bodies.level_prices(flat[start])]
    )
    corners, turns = prices.corners()
    for level, profile in flat.items():
        model = prices.slope.sum() * (level - start) + turns @ corners.excess(profile).clip(0)
        assert model == pytest.approx(2 * 1e6 * (max(-level, 0) - max(-start, 0)))


@pytest.mark.parametrize("centre", [1500, 1500.4, 1503.9])
def test_a_bore_that_touches_its_fence_beside_a_station_needs_no_launch(centre):
    rules = design("structures.allowed=[underground]; costs.tunnel_per_m=120000", preset="gb50157")
    problem = Problem(site(1700, stations=[Station("A", 100), Station("B", centre)]), rules, SILENT)

    def climb(lift):
        return Profile([0, centre - 1100, centre - 100, 1700], lift - np.array([30, 30, 15, 15]))

    fence = problem.margins.method_fence(climb(0)).between(1000, centre)
    layout = problem.layout(climb(-fence.excess(climb(0)).max()))
    assert not layout.built_by(Method.CUT_AND_COVER)[layout.track.intervals(1000, centre)].any()
    assert problem.layout(climb(3)).built_by(Method.CUT_AND_COVER).any()


def test_the_edge_of_a_band_is_not_taken_for_a_steep_price():
    rules, line = design(preset="gb50157-v1"), site(1600)
    margins, foot = Problem(line, rules, SILENT).margins, rules.structures.min_bridge_height
    at_edge, above = (
        margins.level_prices(through((0, foot + more), (1600, foot + more))).slope.sum()
        for more in (0.001, 0.5)
    )
    assert at_edge == pytest.approx(above, rel=0.05, abs=1.0)


def test_a_viaduct_is_fenced_off_from_a_zone_that_only_an_embankment_would_clear():
    rules = design("costs.fill_per_m3=2000", preset="gb50157")
    problem = Problem(site(1600, zones=[Zone("culvert", 780, 800, -5, -0.1)]), rules, SILENT)
    floors = problem.margins.claims.fences(through((0, 12), (1600, 12)))[1].level

    def method(level):
        layout = problem.layout(through((0, level), (1600, level)))
        return layout.each("method")[layout.track.index(790.0)]

    assert method(floors.max()) == Method.VIADUCT
    assert method(floors.max() - 0.05) == Method.EMBANKMENT


def test_the_jump_to_a_viaduct_lies_lower_where_a_zone_rules_the_embankment_out():
    rules = design("costs.land_per_m2.surface=0; costs.fill_per_m3=1", preset="gb50157")
    problem = Problem(site(1600, zones=[Zone("culvert", 700, 900, -1, 0.2)]), rules, SILENT)
    lower, upper = ([each.method for each in problem.works.line].index(m) for m in BANK_AND_BRIDGE)
    jump = next(each for each in problem.margins.jumps if each.pieces == (lower, upper))
    layout, at = problem.layout(through((0, 5.5), (1600, 5.5))), np.array([400.0, 800.0])
    assert layout.piece[layout.track.index(at)].tolist() == [lower, upper]
    assert (np.interp(at, problem.margins.at, jump.height) < 5.5).tolist() == [False, True]


def test_lifts_find_the_cheaper_band_of_a_shaft_and_promise_no_more_than_it_saves():
    rules = design(TUNNEL, "shafts.area_m2=3000", preset="gb50157-v1")
    line = site(2400, stations=[HELD[0], Station("B", 2300, -20, -20)], shafts=[Shaft("V", 360)])
    problem = Problem(line, rules, SILENT)
    sketch = through((0, -20), (260, -20), (1200, -36), (2140, -20), (2400, -20))
    start = problem.priced(problem.settled(sketch)[0])
    promise, profile = lifted(problem, TOTAL, start)
    after = problem.priced(problem.mover().tidied(profile))
    assert start.profile.level(360) < -21 < after.profile.level(360)
    assert not evaluate(line, rules, after.profile).violations
    assert 0 < promise <= start.cost(TOTAL) - after.cost(TOTAL)


@pytest.mark.parametrize("seed", [2004, 3044])
def test_a_platform_s_gradient_runs_no_further_in_a_tunnel_than_the_design_lets_it(seed):
    mix = random_mix(seed)
    rules = mix.design()
    profile, overrun = optimize(mix.site, rules).profile, rules.search.platform_overrun
    spans = np.array([(p.start, p.end) for p in platforms(mix.site, rules.geometry)])
    at = np.arange(spans.min(), spans.max(), 5.0)
    away = np.maximum(spans[:, :1] - at, at - spans[:, 1:]).min(axis=0)
    flat = np.abs(profile.gradient[profile.slope_at(at)]) < rules.geometry.min_gradient - 1e-5
    sunk = profile.level(at) < mix.site.ground.at(at) - 2
    assert away[flat & sunk].max() < overrun + 0.1


@pytest.mark.parametrize(("objective", "price"), [("construction", 5e5), ("total", 3e7)])
def test_a_tunnel_is_not_left_level_between_two_stations_to_save_its_vpis(objective, price):
    rules = design(f"structures.allowed=[underground]; costs.vpi={price}", preset="gb50157")
    line = site(1600, stations=[Station("A", 100), Station("B", 1500)])
    profile = optimize(line, rules, objective).profile
    assert np.abs(profile.gradient[profile.slope_at([400, 800, 1200])]).min() > 0.00299
