"""The dynamic programme against every path of a small grid, with methods, a station and claims.

The enumeration adds up the grid's own costs, and states the rules on slopes by itself.
"""

from functools import cache
from itertools import product

import numpy as np
import pytest

from metro_profile.optimizer.construction import Works
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search.barriers import site_barriers
from metro_profile.optimizer.search.lattice import Lattice
from metro_profile.optimizer.search.obstruction import forbid
from metro_profile.optimizer.search.prices import Prices
from metro_profile.optimizer.search.programme import cheapest_path
from metro_profile.optimizer.search.step_costs import step_costs
from metro_profile.optimizer.search.turns import Turns
from metro_profile.optimizer.site import Crossing, CrossingKind, LandPrice, Shaft, Station, Zone
from metro_profile.progress import SILENT
from support.lines import design, site

STEPS, STEP, UNIT, RISE = 7, 100.0, 0.015, 1.5
LEVELS = np.arange(-18, 10)
COLUMNS = STEP * np.arange(STEPS + 1)
LATTICE = Lattice(COLUMNS, STEP, UNIT, 2, np.full(STEPS + 1, LEVELS[0]), LEVELS.size)
RULES = design(
    "geometry.station_gradients_permille=[0]; geometry.min_straight_m=0; costs.sump=0",
    "geometry.vertical_curve_radius_m=0; geometry.min_slope_length_m=200",
    "geometry.min_gradient_permille=15; geometry.platform_length_m=180",
    "methods.shortest_m=0",  # The grid cannot see that a short run is built like its neighbour.
    preset="gb50157",
)


@cache
def every_path():
    """Those that are level along the platform from 210 to 390 m, with no slope under 200 m."""
    gradients = np.array(list(product(range(-2, 3), repeat=STEPS)))
    turns = np.pad(np.diff(gradients) != 0, ((0, 0), (1, 1)), constant_values=True)
    gradients = gradients[
        ~(turns[:, 1:] & turns[:, :-1]).any(axis=1) & ~gradients[:, 2:4].any(axis=1)
    ]
    climb = np.pad(gradients.cumsum(axis=1), ((0, 0), (1, 0)))
    levels = (LEVELS[:, None, None] + climb).reshape(-1, STEPS + 1)
    return levels[(levels.min(axis=1) >= LEVELS[0]) & (levels.max(axis=1) <= LEVELS[-1])]


@cache
def grid(seed):
    random = np.random.default_rng(seed)
    ground = np.cumsum(random.uniform(-2.5, 2.5, STEPS + 1))
    road, pipe, piles = random.uniform(20, 660, 3)
    top = float(np.interp(piles, COLUMNS, ground))
    surface = float(random.choice([100, 3000, 70_000]))
    line = site(
        ground=list(zip(COLUMNS, ground, strict=True)),
        stations=[Station("A", 300)],
        shafts=[Shaft("V", 560)] * (seed % 4 == 0),
        land=[LandPrice(0, 700, 2000, surface, surface * random.uniform(0.1, 1))],
        crossings=[Crossing("R", road, road + 20, CrossingKind.ROAD, minor=bool(seed % 2))],
        zones=[
            Zone("pipe", pipe, pipe + 2, top - 4, top - 3, "pipeline", size=1),
            *[Zone("piles", piles, piles + 30, top - 7, top + 30)] * (seed % 3 == 0),
        ],
    )
    works = Works(line, RULES)
    costs = step_costs(Prices(works), LATTICE, 1.0, SILENT)
    for barrier in site_barriers(works):
        forbid(costs.steps, barrier, LATTICE)
    return works, costs


def own_costs(seed, levels):
    """With infinity for a level slope in a cut or tunnel, unless it holds the platform."""
    works, costs = grid(seed)
    gradient = np.diff(levels)
    rows = gradient + 2 + (gradient > 0)
    total = costs.steps[np.arange(STEPS), rows, levels[:, 1:] - LEVELS[0]].sum(axis=1, dtype=float)
    total += costs.vpi * (np.diff(gradient) != 0).sum(axis=1)
    slope = np.pad((np.diff(gradient) != 0).cumsum(axis=1), ((0, 0), (1, 0)))
    sunk = levels * RISE < works.site.ground.level - 1
    undrained = (gradient == 0) & (slope != slope[:, 2:3]) & (sunk[:, 1:] | sunk[:, :-1])
    return np.where(undrained.any(axis=1), np.inf, total)


def test_the_programme_finds_the_least_of_all_paths():
    seen = set()
    for seed in range(24):
        works, costs = grid(seed)
        energy = np.random.default_rng(seed).uniform(0, 4e6, (STEPS, 5))
        levels = every_path()
        totals = own_costs(seed, levels) + energy[np.arange(STEPS), np.diff(levels) + 2].sum(axis=1)
        turns = Turns.of(works, LATTICE)
        path = cheapest_path(LATTICE, turns, costs, energy[:, LATTICE.gradients + 2], SILENT)
        assert path.cost == pytest.approx(totals.min(), rel=1e-5), seed
        (index,) = np.flatnonzero((levels == path.levels + LEVELS[0]).all(axis=1))
        assert totals[index] == pytest.approx(totals.min(), rel=1e-5)
        seen |= {
            each.method for each in evaluate(works.site, RULES, path.profile, trains=False).methods
        }
    assert len(seen) == 8


@pytest.mark.parametrize("seed", range(6))
def test_the_grid_prices_paths_as_the_evaluation_does(seed):
    """Up to a constant, and to the rounding of a sum that is due once."""
    levels = every_path()
    levels = levels[np.isfinite(own_costs(seed, levels))]
    levels = levels[np.random.default_rng(seed).choice(len(levels), 30)]
    exact = [
        evaluate(grid(seed)[0].site, RULES, Profile(COLUMNS, each * RISE), trains=False)
        for each in levels
    ]
    assert {f.rule for solution in exact for f in solution.violations} == set()
    totals = np.array([solution.construction.total for solution in exact])
    error = own_costs(seed, levels) - totals
    assert np.quantile(abs(error - np.median(error)) / totals, 0.8) < 2e-3
