"""Improve a profile off the grid by small moves of all its VPIs at once.

Each step minimizes the tangent of the true cost within the linearized rules. The cost has kinks
(a train reaches its speed limit, a hump meets a price band), so every unknown has a reach of its
own, which shrinks when it swings to and fro and grows while it keeps going one way.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..train import StallError
from .fence import Fence
from .linearized import Linearized
from .problem import Candidate, Problem, Weights

# Metres of level that a VPI may move in one step.
_FIRST_REACH, _LEAST_REACH, _MOST_REACH = 2.0, 0.01, 4.0
_SHRINK, _GROW = 0.5, 1.3


def refinements(
    problem: Problem,
    start: Candidate,
    weights: Weights,
    pinned: float | None = None,
    first_reach: float = _FIRST_REACH,
) -> Iterator[Candidate]:
    """Valid profiles without end. Most are cheaper than the last, but not all.

    A VPI on a whole multiple of `pinned` stays at its chainage.
    """
    mover = problem.mover(start.profile, pinned=pinned)
    current, rules = start, Fence.along(problem.barriers, start.profile)
    last_move = np.zeros((start.profile.chainage.size, 2))
    reach = np.full(last_move.shape, first_reach)
    while True:
        profile = current.profile
        model = Linearized(profile)
        fence = rules
        if weights.construction > weights.energy / 100:  # else its jumps are of no account
            fence = Fence.join([rules, problem.margins.fence(profile)])
        slope = cost_slope(problem, current, weights, model)
        move = mover.downhill(model, slope, np.pad(reach.ravel(), 2), fence)
        moved, failures = mover.settle(mover.moved(model, move), fence)
        if not failures.size and not problem.flaws(moved).size:
            with suppress(StallError):
                current = problem.priced(moved)
        if current.profile is profile:
            reach = reach * _SHRINK
        else:
            move = move[2:-2].reshape(-1, 2)
            swung = move * last_move < 0
            pressing = (np.abs(move) > 0.9 * reach) & (move * last_move > 0)
            reach = reach * np.where(swung, _SHRINK, np.where(pressing, _GROW, 1.0))
            kept = _nearest(profile, moved)
            reach, last_move = np.clip(reach, _LEAST_REACH, _MOST_REACH)[kept], move[kept]
        yield current


def _nearest(before: Profile, after: Profile) -> np.ndarray:
    if before.chainage.size == after.chainage.size:
        return np.arange(after.chainage.size)
    between = (before.chainage[:-1] + before.chainage[1:]) / 2
    return np.searchsorted(between, after.chainage)


def cost_slope(problem: Problem, current: Candidate, weights: Weights, model: Linearized) -> Floats:
    design = problem.design
    at, prices = problem.margins.level_prices(current.profile)
    prices = prices * weights.construction * design.economics.capital_recovery
    train_at, train_prices = current.traffic.level_prices(design.search.pricing != "costate")
    at, prices = np.append(at, train_at), np.append(prices, weights.energy * train_prices)
    felt = prices != 0
    return model.level(at[felt]).gradient(prices[felt], model.size)
