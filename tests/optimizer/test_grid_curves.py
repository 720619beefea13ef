"""The long vertical curves of a grid, against enumeration and against true parabolas."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

from metro_profile.benchmarks.mixes import random_mix
from metro_profile.optimizer.construction import Works
from metro_profile.optimizer.platforms import platforms
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.band import Band
from metro_profile.optimizer.search.barriers import site_barriers
from metro_profile.optimizer.search.curves import Curves
from metro_profile.optimizer.search.grid import Grid, Spacing
from metro_profile.optimizer.search.lattice import Lattice
from metro_profile.optimizer.search.prices import Prices
from metro_profile.optimizer.search.problem import Problem
from metro_profile.optimizer.search.programme import cheapest_path
from metro_profile.optimizer.search.step_costs import StepCosts
from metro_profile.optimizer.search.turns import Turns
from metro_profile.optimizer.site import Control
from metro_profile.optimizer.track import low_points
from metro_profile.progress import SILENT
from support.lines import design, site

STEPS, STEP, UNIT, HEIGHT = 10, 50.0, 0.01, 9  # at a radius of 5000 m, one unit at each column
VPI, SUMP = 0.15, 0.4


@cache
def every_path():
    """Levels, and the counts of VPIs and low points. Two curves have a plain column between."""
    bends = np.array(list(product((-1, 0, 1), repeat=STEPS - 1)))
    bends = bends[(bends[:, 1:] * bends[:, :-1] >= 0).all(axis=1)]
    gradient = np.vstack(
        [first + np.pad(bends.cumsum(1), ((0, 0), (1, 0))) for first in range(-2, 3)]
    )
    gradient = gradient[np.abs(gradient).max(axis=1) <= 2]
    climb = np.pad(gradient.cumsum(axis=1), ((0, 0), (1, 0)))
    levels = np.vstack([first + climb for first in range(HEIGHT)])
    levels = levels[(levels.min(axis=1) >= 0) & (levels.max(axis=1) < HEIGHT)]
    vpis = (np.diff(np.abs(np.diff(levels, 2)), prepend=0) > 0).sum(axis=1)
    falling, lows = np.zeros(len(levels), dtype=bool), 0
    for own in np.diff(levels).T:
        lows, falling = lows + (falling & (own > 0)), np.where(own == 0, falling, own < 0)
    return levels, vpis, lows


@pytest.mark.parametrize("seed", range(12))
def test_the_programme_finds_the_cheapest_of_all_curved_paths(seed):
    rules = design(
        "geometry.max_gradient_permille=20; geometry.min_gradient_permille=0",
        "geometry.min_straight_m=50; geometry.min_slope_length_m=50",
    )
    works = Works(site(STEPS * STEP, stations=[]), rules)
    lattice = Lattice(STEP * np.arange(STEPS + 1), STEP, UNIT, 2, np.zeros(STEPS + 1, int), HEIGHT)
    curves = Curves.of(works, lattice, 0.0)
    table = np.random.default_rng(seed).random((STEPS, 5, HEIGHT), dtype=np.float32)
    sumps = np.full((STEPS + 1, HEIGHT), SUMP, dtype=np.float32)
    costs = StepCosts(table[:, lattice.gradients + 2], sumps, VPI)
    turns = Turns.of(works, lattice, curves=curves)
    path = cheapest_path(lattice, turns, costs, np.zeros((STEPS, 6)), SILENT)

    levels, vpis, lows = every_path()
    totals = table[np.arange(STEPS), np.diff(levels) + 2, levels[:, 1:]].sum(axis=1)
    totals = totals + VPI * vpis + SUMP * lows
    assert path.cost == pytest.approx(totals.min(), rel=1e-5)
    assert path.levels.tolist() == levels[totals.argmin()].tolist()
    assert path.profile.chainage.size == vpis[totals.argmin()] + 2


def drafted(problem, step, prices=0.0, weight=1.0):
    spacing = replace(Spacing.coarse(step, problem.design, bold=True), curved=True)
    grid = Grid(problem.prices, problem.barriers, spacing, Band(), weight, SILENT)
    if callable(prices):
        prices = prices(grid)
    return (
        grid,
        prices,
        cheapest_path(
            grid.lattice, grid.turns, grid.costs, prices + 0 * grid.turns.may_run, SILENT
        ),
    )


@pytest.mark.parametrize(("seed", "step"), list(product(range(8), (31.0, 50.0))))
def test_a_path_costs_what_its_levels_do_and_lies_on_its_parabolas(seed, step):
    mix = random_mix(seed)
    problem = Problem(mix.site, mix.design(), SILENT)
    traffic = problem.timetable.traffic(problem.mover().tidied(drafted(problem, 100.0)[2].profile))
    grid, prices, path = drafted(problem, step, lambda g: traffic.costate_prices(g.lattice), 0.05)
    lattice, costs, profile = grid.lattice, grid.costs, problem.mover().tidied(path.profile)
    row = (np.diff(path.levels + lattice.base)[:, None] == lattice.gradients).argmax(axis=1)
    steps = np.arange(lattice.steps)
    total = (costs.steps[steps, row, path.levels[1:]] + prices[steps, row]).sum()
    total += costs.vpi * (profile.chainage.size - 2)
    lows = low_points(profile, closed=False).size
    slack = 1e-5 * np.abs(costs.steps[steps, row, path.levels[1:]]).sum()
    assert -slack < path.cost - total < lows * costs.sump.max() + slack

    apart = profile.level(lattice.chainage) - (path.levels + lattice.base) * lattice.rise
    assert np.abs(apart[:-1]).max() < 0.4


def test_a_crest_passes_under_a_ceiling_that_its_vpi_is_far_above():
    """From 30‰ to -30‰ the curve lies 2.25 m under its VPI."""
    limits = [
        Control("left", 200, 200, rail_max=-30.5),
        Control("top", 600, 600, rail_min=-21.3),
        Control("roof", 300, 900, rail_max=-20.5),
        Control("right", 1000, 1000, rail_max=-30.5),
    ]
    rules = design("costs.vpi=1e9")
    works = Works(site(1200, stations=[], controls=limits), rules)
    spacing = replace(Spacing.coarse(50.0, rules, bold=True), curved=True)
    grid = Grid(Prices(works), site_barriers(works), spacing, Band(), 1.0, SILENT)
    profile = grid.cheapest(0.0).profile
    assert profile.chainage.size == 3
    assert profile.elevation[1] > -19.5
    assert -21.5 < profile.with_curves(rules.geometry).level(600) < -20.5


@pytest.mark.parametrize("seed", [30003, 30027])
def test_no_curve_leaves_a_stub_of_a_slope_beyond_a_terminus(seed):
    mix = random_mix(seed)
    problem = Problem(mix.site, mix.design(), SILENT)
    traffic = problem.timetable.traffic(problem.mover().tidied(drafted(problem, 100.0)[2].profile))
    profile = drafted(problem, 50.0, lambda g: traffic.costate_prices(g.lattice), 0.05)[2].profile
    first, *_, last = mix.site.stations
    assert first.chainage < profile.chainage[1] and profile.chainage[-2] < last.chainage


@pytest.mark.parametrize("seed", [27, 35, 139])
def test_a_curve_on_a_platform_does_not_take_its_end_underground_for_nothing(seed):
    """In the papers' model, a station is as dear as the dearest kind along its platform."""
    mix = random_mix(seed)
    rules = mix.design()
    problem = Problem(mix.site, rules, SILENT)
    profile = problem.mover().tidied(drafted(problem, 50.0)[2].profile)
    for platform in platforms(mix.site, rules.geometry):
        at = np.linspace(platform.start, platform.end, 50)
        above = profile.level(at) - mix.site.ground.at(at) + rules.structures.min_tunnel_depth
        assert min(above.max(), -above.min()) < 0.2


def test_the_default_finds_a_way_of_building_that_only_the_grid_without_curves_can_draw():
    """A tunnel costs 80 M. The open ground beyond a climb that only just fits costs 71 M."""
    mix = random_mix(31188)
    rules = mix.design("geometry.max_gradient_permille=50; geometry.min_straight_m=100")
    assert optimize(mix.site, rules).annual_total < 72e6
