"""Improve a valid profile, and tell how its cost follows a small change."""

from collections.abc import Iterator

import numpy as np

from ...units import Floats
from .bearings import Bearings, Sketch
from .descent import FAR, Stride, descended
from .linearized import Linearized
from .problem import Candidate, Problem, Weights

_SHRINK = 0.3
_TANGENT_REACH = 0.3  # m of level


def refinements(
    problem: Problem,
    start: Candidate,
    weights: Weights,
    pinned: float | None = None,
    strides: tuple[Stride, ...] = FAR,
) -> Iterator[Candidate]:
    """The best so far after each descent, without end. After a failure the strides are shorter."""
    best = start
    while True:
        own = Sketch(best.profile, Bearings.of(problem, best.profile, weights))
        found = descended(problem, weights, own, best.traffic, own, strides, pinned)
        if found and found.cost(weights) < best.cost(weights):
            best = found
        else:
            strides = shorter(strides)
        yield best


def shorter(strides: tuple[Stride, ...]) -> tuple[Stride, ...]:
    return tuple(Stride(_SHRINK * each.reach, each.precision) for each in strides[-2:])


def level_prices(problem: Problem, current: Candidate, weights: Weights) -> tuple[Floats, Floats]:
    """Chainages, and the annual cost of raising the rail by a metre at each."""
    profile, margins = current.profile, problem.margins
    capital = weights.construction * problem.design.economics.capital_recovery
    smooth = margins.level_prices(profile)
    hull = margins.slides(profile).hull(profile, _TANGENT_REACH, capital)
    at, prices = problem.energy_prices(current.traffic)
    return (
        np.concatenate([smooth.at, hull.at, at]),
        np.concatenate([capital * smooth.slope, hull.prices, weights.energy * prices]),
    )


def cost_slope(problem: Problem, current: Candidate, weights: Weights, model: Linearized) -> Floats:
    at, prices = level_prices(problem, current, weights)
    return model.level(at).gradient(prices, model.size)
