"""The dynamic programme against the enumeration of every profile on a small grid.

The enumeration shares no code with the programme. Like it, it prices straight slopes. Tangent and
slope lengths are whole columns here, so the programme's rounding to the safe side changes nothing.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
import pytest

from metro_profile.optimizer.construction import Works
from metro_profile.optimizer.search.barriers import site_barriers
from metro_profile.optimizer.search.lattice import Lattice
from metro_profile.optimizer.search.obstruction import forbid
from metro_profile.optimizer.search.prices import Prices
from metro_profile.optimizer.search.programme import cheapest_path
from metro_profile.optimizer.search.step_costs import step_costs
from metro_profile.optimizer.search.turns import Turns
from metro_profile.optimizer.site import Station, Zone
from metro_profile.progress import SILENT
from support.lines import design, site

STEPS, STEP, UNIT = 7, 100.0, 0.01  # so one level is 1 m
LEVELS = np.arange(-19, -8)
COLUMNS = STEP * np.arange(STEPS + 1)
TUNNEL, CUT = 3000, 35 * 20  # a metre of each; cut for each metre of depth too


@dataclass(frozen=True)
class Case:
    seed: int
    radius: float = 0
    min_length: float = 200
    portal: float = 0
    sump: float = 0
    platform: tuple[float, float] | None = None
    pipe: tuple[float, float] | None = None  # chainage and level

    @property
    def ground(self):
        return np.random.default_rng(self.seed).uniform(-3, 3, STEPS + 1)

    @property
    def by_gradient(self):
        """A made-up price of energy for each step and gradient."""
        return np.random.default_rng(self.seed + 100).uniform(0, 4e5, (STEPS, 5))


@cache
def every_profile():
    gradients = np.array(list(product(range(-2, 3), repeat=STEPS)), dtype=np.int8)
    climb = np.pad(gradients.cumsum(axis=1, dtype=np.int8), ((0, 0), (1, 0)))
    levels = (LEVELS[:, None, None].astype(np.int8) + climb).reshape(-1, STEPS + 1)
    return levels[(levels.min(axis=1) >= LEVELS[0]) & (levels.max(axis=1) <= LEVELS[-1])]


@cache
def enumerated(case):
    """The least cost and the levels that have it."""
    levels = every_profile()
    gradient = np.diff(levels)
    cost, valid = np.zeros(len(levels)), np.ones(len(levels), dtype=bool)
    share = (np.arange(20_000) + 0.5) / 20_000
    for step in range(STEPS):
        ground = np.interp(step + share, range(STEPS + 1), case.ground)
        depth = ground - (LEVELS[:, None, None] + np.arange(-2, 3)[:, None] * share)
        table = (
            STEP * np.where(depth > 13, TUNNEL, CUT * depth).mean(axis=2) + case.by_gradient[step]
        )
        cost += table[levels[:, step] - LEVELS[0], gradient[:, step] + 2]
    in_tunnel = case.ground - levels > 13
    cost += case.portal * np.diff(in_tunnel).sum(axis=1) + 1e4 * (np.diff(gradient) != 0).sum(
        axis=1
    )

    start, tangent, falling = np.zeros(len(levels)), np.zeros(len(levels)), gradient[:, 0] < 0
    for column in range(1, STEPS + 1):
        before, at = gradient[:, column - 1], COLUMNS[column]
        after = gradient[:, column] if column < STEPS else before
        ends = (after != before) | (column == STEPS)
        next_tangent = case.radius * UNIT * np.abs(after - before) / 2
        holds = np.zeros(len(levels), dtype=bool)
        if case.platform:
            holds = (start <= case.platform[0]) & (at >= case.platform[1])
            valid &= ~(ends & (case.platform[0] < at < case.platform[1]))
            valid &= ~ends | (holds == (before == 0))
        valid &= ~ends | (at - start >= tangent + next_tangent)
        valid &= ~ends | holds | (at - start >= case.min_length)
        cost += case.sump * (falling & (after > 0) & in_tunnel[:, column])
        falling = np.where(after == 0, falling, after < 0)
        start, tangent = np.where(ends, at, start), np.where(ends, next_tangent, tangent)
    if case.pipe:
        at, level = case.pipe
        step = int(at // STEP)
        rail = levels[:, step] + gradient[:, step] * (at / STEP - step)
        valid &= np.abs(rail - level) >= 0.15 + 0.5
    best = np.argmin(np.where(valid, cost, np.inf))
    return cost[best], levels[best].tolist()


def programmed(case):
    rules = design(
        "geometry.max_gradient_permille=20; geometry.station_gradients_permille=[0]",
        f"geometry.min_gradient_permille={10 if case.platform else 0}; geometry.min_straight_m=0",
        f"geometry.vertical_curve_radius_m={case.radius}; costs.vpi=1e4; costs.sump={case.sump}",
        f"geometry.min_slope_length_m={case.min_length}; costs.portal={case.portal}",
        f"costs.tunnel_per_m={TUNNEL}; costs.station_area_m2=0; clearance.margin_m=0.5",
    )
    stations, zones = [], []
    if case.platform:
        stations = [Station("A", np.mean(case.platform), platform_length=np.ptp(case.platform))]
    if case.pipe:
        at, level = case.pipe
        zones = [Zone("pipe", at - 0.15, at + 0.15, level - 0.15, level + 0.15)]
    line = site(ground=list(zip(COLUMNS, case.ground, strict=True)), stations=stations, zones=zones)
    lattice = Lattice(COLUMNS, STEP, UNIT, 2, np.full(STEPS + 1, LEVELS[0]), LEVELS.size)
    works = Works(line, rules)
    costs = step_costs(Prices(works), lattice, 1.0, SILENT)
    for barrier in site_barriers(works):
        forbid(costs.steps, barrier, lattice)
    turns = Turns.of(works, lattice)
    path = cheapest_path(lattice, turns, costs, case.by_gradient[:, lattice.gradients + 2], SILENT)
    # The programme leaves out the price of tunnel, as a constant.
    return path.cost + TUNNEL * STEPS * STEP, path.profile.level(COLUMNS).round().tolist()


def assert_same_optimum(case):
    (cost, levels), (expected_cost, expected_levels) = programmed(case), enumerated(case)
    assert cost == pytest.approx(expected_cost, rel=1e-3)
    # Where all is tunnel, the same slopes cost the same at any depth.
    assert np.diff(levels).tolist() == np.diff(expected_levels).tolist()


def pipe_in_the_way(free):
    levels = enumerated(free)[1]
    return replace(free, pipe=(350, (levels[3] + levels[4]) / 2 + 0.03))


RULES = {
    "straight": lambda free: replace(free, radius=20_000),
    "slope length": lambda free: replace(free, min_length=300),
    "platform": lambda free: replace(free, platform=(230, 380)),
    "portal": lambda free: replace(free, portal=5e5),
    "sump": lambda free: replace(free, sump=2e5),
    "thin pipe": pipe_in_the_way,
}


@pytest.mark.parametrize("rule", RULES)
def test_where_one_rule_decides(rule):
    """Seeds are tried until the rule has changed the optimum three times. All must agree."""
    decided = 0
    for free in map(Case, range(60)):
        ruled = RULES[rule](free)
        assert_same_optimum(free)
        assert_same_optimum(ruled)
        (free_cost, free_levels), (cost, levels) = enumerated(free), enumerated(ruled)
        decided += levels != free_levels and cost > 1.002 * free_cost
        if decided == 3:
            break
    assert decided == 3


@pytest.mark.parametrize("seed", range(6))
def test_all_the_rules_at_once(seed):
    case = Case(seed, 20_000, 200, 5e4, 0, (230, 380), (540, -17.3))
    assert programmed(case)[0] == pytest.approx(enumerated(case)[0], rel=1e-3)
