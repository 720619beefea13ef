"""The mechanisms that keep the search from stopping at the wrong shape."""

from itertools import islice

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from metro_profile.benchmarks.attack import attacks
from metro_profile.benchmarks.mixes import mirrored, mirrored_profile, random_mix
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.platforms import platforms
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.band import Band
from metro_profile.optimizer.search.bold_paths import uncrowded
from metro_profile.optimizer.search.contest import Contest
from metro_profile.optimizer.search.grid import Grid, Spacing
from metro_profile.optimizer.search.pool import SLOPES, Pool
from metro_profile.optimizer.search.problem import Problem, Weights
from metro_profile.optimizer.search.programme import DeadEndError
from metro_profile.optimizer.search.refine import refinements
from metro_profile.optimizer.site import Shaft, Station, Structure
from metro_profile.progress import SILENT
from support.lines import design, site

TOTAL = Weights(1, 1)
TUNNEL = "structures.allowed=[underground]; geometry.station_gradients_permille=[0]"


def level_stations(runs, *overrides):
    """Stations 1400 m apart, all held 20 m deep."""
    stations = [Station(f"S{i}", 100 + 1400 * i, -20, -20) for i in range(runs + 1)]
    line = site(200 + 1400 * runs, stations=stations)
    return Problem(line, design(TUNNEL, *overrides, preset="gb50157-v1"), SILENT)


def vees(problem, *depths):
    vpis = [(0, -20)]
    for run, depth in enumerate(depths):
        vpis += [(1400 * run + x, -20 - d) for x, d in ((260, 0), (800, depth), (1340, 0))]
    profile, failures = problem.settled(Profile(*np.array([*vpis, (problem.site.end, -20)]).T))
    assert not failures.size
    return problem.priced(profile)


def test_two_moves_find_a_sag_as_good_as_a_search_over_its_depth():
    problem = level_stations(1, "speed.line_kmh=70; services.supplement_percent=5")
    best = minimize_scalar(
        lambda depth: vees(problem, depth).cost(TOTAL),
        bounds=(2, 15),
        method="bounded",
        options={"xatol": 0.1},
    )
    start = vees(problem, 2)
    _, moved = islice(refinements(problem, start, TOTAL), 2)
    assert start.cost(TOTAL) > best.fun + 0.03 * start.traffic.cost
    assert moved.cost(TOTAL) < best.fun + 0.001 * start.traffic.cost


@pytest.mark.parametrize("supplement", [5, 25])
@pytest.mark.parametrize("run", [1100, 1700])
def test_the_search_weighs_a_hump_against_a_sag_as_the_evaluation_does(run, supplement):
    """The evaluation's steps are far shorter."""
    line = site(run + 200, stations=[Station("A", 100), Station("B", 100 + run)])
    rules = design(f"services.supplement_percent={supplement}", preset="gb50157")
    problem, ratios = Problem(line, rules, SILENT), []
    for lift in (-9, 9):
        at = [0, 220, 520, run - 320, run - 20, run + 200]
        vpis = Profile(at, -25 + lift * np.array([0, 0, 1, 1, 0, 0]))
        profile = problem.mover().tidied(vpis)
        true = evaluate(line, rules, profile).annual_energy
        ratios.append(problem.timetable.traffic(profile).annual_energy / true)
    assert ratios[0] == pytest.approx(ratios[1], abs=0.0035)


def test_a_run_too_long_for_one_block_is_refined_too():
    problem = Problem(site(14_000), design(TUNNEL, preset="gb50157-v1"), SILENT)
    sketch = Profile([0, 260, 7000, 13_740, 14_000], [-14, -14, -35, -14, -14])
    start = problem.priced(problem.settled(sketch)[0])
    moved = next(refinements(problem, start, TOTAL))
    assert moved.cost(TOTAL) < start.cost(TOTAL) - 1000
    assert not evaluate(problem.site, problem.design, moved.profile).violations


@pytest.mark.parametrize("seed", [2, 9, 11])
def test_the_ledger_books_all_the_construction_that_differs(seed):
    mix = random_mix(seed)
    problem = Problem(mix.site, mix.design(), SILENT)
    ground, ends = mix.site.ground, np.array([mix.site.start, mix.site.end])
    one, other = (
        problem.priced(Profile(ends, ground.at(ends) + heights))
        for heights in ([-30, -25], [-18, 14])
    )
    booked = other.capital.sum() - one.capital.sum()
    assert booked == pytest.approx(other.annual_construction - one.annual_construction, abs=1e4)


def test_the_good_run_of_each_profile_is_taken():
    problem = level_stations(2)
    pool, parents = Pool(problem, TOTAL), [vees(problem, 10, 2), vees(problem, 3, 10)]
    for parent in parents:
        pool.add(parent, 0)
    sketch = pool.spliced(1.0, hopeful=False).sketch.profile
    assert sketch.level([800, 2200]) == pytest.approx([-30, -30])
    assert vees(problem, 10, 10).cost(TOTAL) < min(each.cost(TOTAL) for each in parents)
    assert pool.spliced(1.0, hopeful=False) is None  # it is not tried twice


def test_the_winner_has_the_good_run_of_each_profile_though_their_join_was_tried():
    problem = level_stations(2)
    contest = Contest(problem, TOTAL)
    for depths in ((10, 0), (0, 10)):
        contest.admit(vees(problem, *depths).profile)
    assert contest.pool.spliced(1.0, hopeful=False)
    assert contest.winner().cost(TOTAL) < vees(problem, 10, 10).cost(TOTAL) + 1e3


def test_the_good_half_of_one_run_is_taken_from_each_profile():
    problem = level_stations(1, "costs.vpi=3e6")

    def priced(*inner):
        vpis = [(0, -20), (260, -20), *inner, (1340, -20), (1600, -20)]
        return problem.priced(problem.settled(Profile(*np.array(vpis).T))[0])

    floor, needless = [(600, -28), (1000, -29.5)], [(430, -23.5), (1170, -24.3)]
    pool = Pool(problem, TOTAL)
    pool.add(priced(needless[0], *floor), 0)
    pool.add(priced(*floor, needless[1]), 0)
    assert pool.spliced(1e4, hopeful=False) is None
    joined = pool.spliced(1e4, hopeful=False, clear=SLOPES).sketch.profile
    assert joined.chainage == pytest.approx(priced(*floor).profile.chainage, abs=5)


@pytest.mark.parametrize(("price", "left"), [(6e6, 1), (0, 2)])
def test_a_floor_under_a_sag_is_thinned_to_one_vpi_only_if_vpis_are_dear(price, left):
    problem = level_stations(1, f"costs.vpi={price}; speed.line_kmh=70")
    vpis = [(0, -20), (260, -20), (560, -28), (1040, -29.5), (1340, -20), (1600, -20)]
    contest = Contest(problem, TOTAL)
    contest.admit(problem.settled(Profile(*np.array(vpis).T))[0])
    assert contest.winner().profile.chainage.size == 6
    contest.thin()
    assert contest.winner().profile.chainage.size == 4 + left


@pytest.mark.parametrize("seed", [3033, 6181, 10145])
def test_the_result_is_as_cheap_as_that_of_the_mirrored_line_on_a_finer_grid(seed):
    """They need a station at the surface, half a run of each draft, and a shaft that just fits."""
    mix = random_mix(seed)
    other = optimize(mirrored(mix.site), mix.design("search.step_m=35")).profile
    rival = evaluate(mix.site, mix.design(), mirrored_profile(other))
    assert optimize(mix.site, mix.design()).annual_total < 1.0005 * rival.annual_total


def test_a_way_of_building_is_not_lost_because_one_move_breaks_a_rule():
    """Only one draft climbs to the elevated terminus, which saves 14% against a tunnel."""
    mix = random_mix(8098)
    solution = optimize(mix.site, mix.design())
    assert solution.stations[-1].structure is Structure.ELEVATED and not solution.violations


@pytest.mark.parametrize("seed", [21240, 22285])
def test_a_station_at_the_surface_is_found_where_the_way_to_it_only_just_fits(seed):
    """Other settings find it too. A tunnel is 5.6% and 3.1% dearer."""
    mix = random_mix(seed)
    solution = optimize(mix.site, mix.design())
    assert solution.stations[1].structure is Structure.SURFACE and not solution.violations


@pytest.mark.parametrize(("shafts", "is_tried"), [([], False), ([Shaft("V", 500)], True)])
def test_a_part_that_lies_like_the_best_gets_another_descent_only_if_it_is_built_otherwise(
    shafts, is_tried
):
    """The deeper of the two is cheaper to run, but takes the shaft into a dearer band."""
    rules = design(TUNNEL, "shafts.area_m2=400", preset="gb50157-v1")
    stations = [Station("A", 100, -20, -20), Station("B", 1500, -20, -20)]
    problem = Problem(site(1600, stations=stations, shafts=shafts), rules, SILENT)
    deep, shallow, pool = vees(problem, 3.4), vees(problem, 1.9), Pool(problem, TOTAL)
    assert deep.profile.level(500) < -21 < shallow.profile.level(500)
    best, other = (shallow, deep) if shafts else (deep, shallow)
    assert pool.add(best, 9) and not pool.add(other, 0)
    assert (pool.spliced(1e4, hopeful=True) is not None) == is_tried


def test_a_sag_that_is_missing_is_added_and_one_that_does_not_pay_is_removed():
    def low_points(price, vpis):
        stations = [Station("A", 100, -20, -20), Station("B", 1500, -24, -24)]
        rules = design(TUNNEL, f"costs.sump={price}", preset="gb50157-v1")
        problem = Problem(site(1600, stations=stations), rules, SILENT)
        contest = Contest(problem, TOTAL)
        contest.admit(problem.settled(Profile(*np.array(vpis).T))[0])
        for _ in range(9):
            contest.heat()
        return contest.winner().profile.elevation.min()

    head, tail = [(0, -20), (260, -20)], [(1340, -24), (1600, -24)]
    assert low_points(0, head + tail) < -28
    assert low_points(1e8, [*head, (800, -32), *tail]) == pytest.approx(-24, abs=1e-3)


def test_a_bold_grid_draws_a_climb_that_whole_columns_cannot():
    stations = [Station("A", 100, -50, -49), Station("B", 1100, -29, -28)]
    rules = design(TUNNEL, "structures.max_depth_m=none", preset="gb50157-v1")
    problem = Problem(site(1200, stations=stations), rules, SILENT)

    def path(bold):
        spacing = Spacing.coarse(100, rules, bold)
        return Grid(problem.prices, problem.barriers, spacing, Band(), 1.0, SILENT).cheapest(0.0)

    with pytest.raises(DeadEndError):
        path(False)
    profile, failures = problem.settled(path(True).profile)
    assert not failures.size and not evaluate(problem.site, rules, profile).violations


@pytest.mark.parametrize(("shortest", "lost"), [(100, []), (120, [400]), (130, [400, 600])])
def test_a_run_with_more_slopes_than_fit_loses_its_slightest_vpis(shortest, lost):
    at = np.array([0, 200, 300, 400, 500, 600, 700, 900])
    path = Profile(at, [0, 0, -3, -3.4, -3.9, -3, 0, 0])
    pieces = platforms(site(900), design("geometry.platform_length_m=200").geometry)
    assert np.setdiff1d(at, uncrowded(path, pieces, shortest).chainage).tolist() == lost


def test_the_good_run_of_a_draft_is_not_lost_with_a_crowded_one():
    """Its surface terminus saves 9%. The mirrored line on a finer grid finds it too."""
    mix = random_mix(14187)
    assert optimize(mix.site, mix.design()).stations[-1].structure is Structure.SURFACE


def test_a_mirrored_line_costs_the_same():
    mix = random_mix(2)
    ends = np.array([mix.site.start, mix.site.end])
    profile = Profile(ends, mix.site.ground.at(ends) - [9, 30])
    one = evaluate(mix.site, mix.design(), profile)
    other = evaluate(mirrored(mix.site), mix.design(), mirrored_profile(profile))
    assert other.annual_total == pytest.approx(one.annual_total, rel=1e-4)


def test_the_attack_beats_a_poor_profile_and_not_the_result():
    problem = level_stations(1)
    line = problem.site

    def saved(profile):
        best = attacks(problem, profile)[0][1]
        totals = [evaluate(line, problem.design, each).annual_total for each in (profile, best)]
        return totals[0] / totals[1] - 1

    assert saved(vees(problem, 2).profile) > 5e-3
    assert saved(optimize(line, problem.design).profile) < 5e-4
