"""What a descent knows of the prices that jump, and the trials that change a decision."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from metro_profile.benchmarks.mixes import random_mix
from metro_profile.errors import NoProfileError
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import descent, optimize
from metro_profile.optimizer.search.bearings import Bearings, Sketch
from metro_profile.optimizer.search.contest import Contest
from metro_profile.optimizer.search.descent import FAR, TURNING
from metro_profile.optimizer.search.problem import Problem, Weights
from metro_profile.optimizer.search.refine import refinements
from metro_profile.optimizer.search.slivers import widened
from metro_profile.optimizer.site import (
    Crossing,
    CrossingKind,
    Ground,
    Method,
    Shaft,
    Station,
    Structure,
    Zone,
)
from metro_profile.progress import SILENT, Progress
from support.lines import design, site

TOTAL = Weights(1, 1)
TUNNEL = "structures.allowed=[underground]; geometry.station_gradients_permille=[0]"
HELD = [Station("A", 100, -20, -20), Station("B", 1500, -20, -20)]


def priced(line, rules, *vpis):
    problem = Problem(line, rules, SILENT)
    profile, failures = problem.settled(Profile(*np.array(vpis, dtype=float).T))
    assert not failures.size
    return problem, problem.priced(profile)


def descended(line, rules, *vpis, strides=FAR):
    problem, start = priced(line, rules, *vpis)
    return evaluate(line, rules, next(refinements(problem, start, TOTAL, strides=strides)).profile)


def after_a_gambit(line, rules, *vpis):
    problem, start = priced(line, rules, *vpis)
    contest = Contest(problem, TOTAL)
    contest.admit(start.profile)
    before = next(refinements(problem, start, TOTAL))
    for _ in range(4):
        contest.heat()
    return before, contest.winner()


@pytest.mark.parametrize("seed", range(5))
def test_a_slide_is_priced_by_the_convex_hull_of_its_true_cost(seed):
    at = np.linspace(0, 800, 81)
    ground = Ground(at, np.random.default_rng(seed).normal(0, 0.2, at.size))
    rules = design("costs.land_per_m2.surface=5000; costs.cut_per_m3=0; costs.fill_per_m3=0")
    line = replace(site(800, stations=[Station("A", 50), Station("B", 750)]), ground=ground)
    problem, lifts = Problem(line, rules, SILENT), np.linspace(-0.5, 0.5, 201)
    ramps = [Profile([0, 800], np.array([-23.0, -3.0]) + lift) for lift in lifts]
    true = np.array([evaluate(line, rules, p, trains=False).construction.total for p in ramps])
    true -= true[100]
    sides = ConvexHull(np.column_stack([lifts, true / 1e6])).equations
    a, b, c = sides[sides[:, 1] < 0].T
    lower = 1e6 * (-(np.outer(lifts, a) + c) / b).max(axis=1)

    hull = problem.margins.slides(ramps[100]).hull(ramps[100], 0.5, 1.0)
    model = np.array([hull.tolls @ np.maximum(hull.kinks.excess(p), 0) for p in ramps])
    model += hull.prices.sum() * lifts
    assert np.ptp(model - lower) < 0.06 * np.ptp(true)


@pytest.mark.parametrize(("price", "vpis"), [(0, 6), (2e7, 5)])
def test_a_slight_vpi_stays_only_if_it_earns_its_price(price, vpis):
    rules = design(TUNNEL, f"costs.vpi={price}; speed.line_kmh=70", preset="gb50157-v1")
    line = site(1600, stations=HELD)
    sketch = [(0, -20), (260, -20), (600, -25), (800, -27), (1340, -20), (1600, -20)]
    assert descended(line, rules, *sketch, strides=FAR[1:]).profile.chainage.size == vpis


@pytest.mark.parametrize(("price", "sumps"), [(1.0, 1), (5e7, 0)])
def test_a_platform_tilts_into_a_sump_only_if_that_pays(price, sumps):
    """Only a tilt brings the deep station B nearer to the ground."""
    rules = design(f"structures.allowed=[underground]; costs.sump={price}", preset="gb50157-v1")
    line = site(1600, stations=[HELD[0], Station("B", 1500)])
    sketch = [(0, -20), (260, -20), (1340, -23.5), (1600, -23.5)]
    assert descended(line, rules, *sketch).construction.sumps == sumps * price


def test_a_bore_is_kept_deep_enough_beside_a_box_to_need_no_launch():
    ground = [(0, 1), (1300, 1), (1600, -0.5)]
    line = site(
        3000, [*ground, (3000, -0.5)], [Station(n, 100 + 1400 * i) for i, n in enumerate("ABC")]
    )
    sketch = [(0, -15), (260, -15), (800, -25), (1340, -13.2), (1650, -13.2), (2200, -25)]
    sketch += [(2740, -15), (3000, -15)]
    rules = design(preset="gb50157")
    given = evaluate(line, rules, priced(line, rules, *sketch)[1].profile)

    def dug(solution):
        near = [each for each in solution.methods if 1000 < each.start < 2000]
        return any(each.method is Method.CUT_AND_COVER for each in near)

    assert dug(given) and not dug(descended(line, rules, *sketch))


def test_a_gambit_lifts_the_line_into_a_cheaper_band_of_a_shaft():
    rules = design(TUNNEL, "shafts.area_m2=3000", preset="gb50157-v1")
    line = site(1600, stations=HELD, shafts=[Shaft("V", 330)])
    sketch = [(0, -20), (260, -20), (800, -32), (1340, -20), (1600, -20)]
    before, after = after_a_gambit(line, rules, *sketch)
    assert before.profile.level(330) < -21 < after.profile.level(330)
    assert after.cost(TOTAL) < before.cost(TOTAL) - 1e6


def test_a_gambit_passes_a_zone_on_its_other_side():
    rules = design(TUNNEL, "clearance.margin_m=0.5; costs.sump=0", preset="sun-2020")
    line = site(1600, stations=HELD, zones=[Zone("pipe", 799, 801, -24, -23.5)])
    sketch = [(0, -20), (260, -20), (800, -22.5), (1340, -20), (1600, -20)]
    before, after = after_a_gambit(line, rules, *sketch)
    assert before.profile.level(800) > -23.5 and after.profile.level(800) < -24


def test_only_a_turning_descent_makes_a_sag_of_a_hump():
    rules, line = design(TUNNEL, preset="sun-2020"), site(1600, stations=HELD)
    sketch = [(0, -20), (260, -20), (800, -18), (1340, -20), (1600, -20)]
    held, turned = (descended(line, rules, *sketch, strides=each) for each in (FAR, TURNING))
    assert held.profile.level(800) > -20 and turned.profile.level(800) < -23
    assert not turned.violations and turned.annual_total < 0.98 * held.annual_total


def test_a_tunnel_under_a_road_is_made_as_long_as_it_must_be_and_no_longer():
    road = Crossing("road", 798, 802, CrossingKind.ROAD)
    line = site(
        1600, stations=[Station("A", 100, 0, 0), Station("B", 1500, 0, 0)], crossings=[road]
    )
    rules = design("clearance.margin_m=0; costs.land_per_m2.surface=0", preset="gb50157")
    problem, start = priced(line, rules, (0, 0), (300, 0), (800, -7.503), (1300, 0), (1600, 0))
    assert [what for what, *_ in problem.layout(start.profile).slivers()] == ["tunnel"]
    found = evaluate(line, rules, widened(problem, TOTAL, start).profile)
    (tunnel,) = (each for each in found.methods if each.structure is Structure.UNDERGROUND)
    assert not found.violations and 20 <= tunnel.end - tunnel.start < 40


# Found with other settings, where the default stopped 0.2% to 2.6% above them.
KNOWN = {2062: 61.453e6, 2053: 75.112e6, 2011: 34.319e6, 3031: 17.324e6, 3047: 20.382e6}
# In these a shaft gets out of a dearer band only over a hump with VPIs of its own.
KNOWN |= {10026: 62.637e6, 6034: 68.516e6}
# In the papers' model, a station 1.3 m higher is at the surface.
KNOWN |= {24051: 45.75e6}


@pytest.mark.parametrize(("seed", "known"), KNOWN.items())
def test_the_default_finds_what_once_took_another_setting(seed, known):
    mix = random_mix(seed)
    assert optimize(mix.site, mix.design()).annual_total < 1.0005 * known


def test_a_platform_takes_its_second_nearest_gradient_where_only_that_fits():
    """The third station lies at the top of a climb that only just fits."""
    mix = random_mix(3094)
    problem, best = Problem(mix.site, mix.design(), SILENT), optimize(mix.site, mix.design())
    start = problem.priced(best.profile)
    sketch = Sketch(best.profile, Bearings.of(problem, best.profile, TOTAL))
    found = descent.descended(problem, TOTAL, sketch, start.traffic, None)
    assert found.cost(TOTAL) == pytest.approx(start.cost(TOTAL), rel=1e-3)


def test_progress_does_not_go_back_when_the_first_drafts_fail():
    ends = "geometry.start_level_m=-20; geometry.end_level_m=4.5"
    line, shares = site(1200, [(0, 0), (1200, 25)]), []
    progress = Progress(lambda share, _text: shares.append(share))
    with suppress(NoProfileError):
        optimize(line, design(ends, "search.effort=quick", preset="gb50157"), progress=progress)
    assert len(shares) > 5 and min(np.diff(shares)) > -1e-9


def test_a_coarse_step_finds_the_same_way_of_building():
    stations = [Station("A", 330), Station("B", 1040, structure=Structure.SURFACE)]
    zones = [
        Zone("deep", 651, 801, -27.97, -20.01),
        Zone("dear", 332.2, 482.2, -20.05, -12.62, price_per_m=1e5),
        Zone("shallow", 712.7, 862.7, -6.03, 0.17),
    ]
    ground, steps = [(0, -1.6), (433, -2.5), (867, -1.2), (1300, -1.3)], (50, 120)
    road = Crossing("road", 291, 331, CrossingKind.ROAD)
    line = site(1300, ground, stations, zones=zones, crossings=[road])
    fine, coarse = (
        optimize(line, design(f"search.step_m={s}", preset="gb50157-v1")) for s in steps
    )
    assert coarse.annual_total == pytest.approx(fine.annual_total, rel=0.02)


def test_a_step_longer_than_a_platform_serves_with_whole_chainages():
    assert not optimize(site(), design("search.step_m=500", preset="gb50157")).violations
