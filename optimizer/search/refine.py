"""Improve a profile off the grid by moving all its VPIs at once.

Each move minimizes the trains' true cost and the tangent of the construction cost, within the
linearized rules. That tangent does not hold far, so every unknown has a reach of its own, which
shrinks when it swings to and fro and grows while it keeps going one way.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..train import StallError
from .bearings import Bearings, building_prices
from .bounds import Stance
from .energy import Traffic
from .fence import Fence
from .linearized import Linearized
from .mover import Mover
from .pool import joined
from .problem import Candidate, Problem, Weights

# Metres of level that a VPI may move in one step.
_FIRST_REACH, _LEAST_REACH, _MOST_REACH = 3.0, 0.01, 6.0
_SHRINK, _GROW = 0.4, 1.5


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
    current, last_move = start, np.zeros((start.profile.chainage.size, 2))
    reach = np.full(last_move.shape, first_reach)
    while True:
        profile = current.profile
        bearings = Bearings.of(problem, profile, weights)
        move, found = moved(problem, weights, profile, bearings, current, reach, pinned=pinned)
        if found is None:
            reach = reach * _SHRINK
        else:
            swung = move * last_move < 0
            pressing = (np.abs(move) > 0.9 * reach) & (move * last_move >= 0)
            reach = reach * np.where(swung, _SHRINK, np.where(pressing, _GROW, 1.0))
            current, kept = found, _nearest(profile, found.profile)
            reach, last_move = np.clip(reach, _LEAST_REACH, _MOST_REACH)[kept], move[kept]
        yield current


def moved(
    problem: Problem,
    weights: Weights,
    sketch: Profile,
    bearings: Bearings,
    like: Candidate,
    reach: Floats | float,
    pinned: float | None = None,
    tilting: bool = False,
) -> tuple[Floats, Candidate | None]:
    """The move along and up of each VPI, and the outcome if that is valid.

    The sketch need keep no rule. The trains start from their runs on a profile `like` it. A
    `tilting` move takes any gradient for a platform, and settling then picks the nearest.
    """
    mover = problem.mover_in(Stance(False, bearings.steep, pinned))
    model = Linearized(mover.tidied(sketch))
    driven = [runs for runs in like.traffic.services if problem.is_driven(runs)]
    others = Traffic(tuple(runs for runs in like.traffic.services if runs not in driven))
    at, prices = with_trains(problem, bearings.at, bearings.prices, weights, others)
    if np.ndim(reach):
        reach = np.asarray(reach)[_nearest(sketch, model.profile)]
    move = problem.mover_in(replace(mover.stance, tilting=tilting)).downhill(
        model,
        model.level(at).gradient(prices, model.size),
        np.pad(np.broadcast_to(reach, (model.profile.chainage.size, 2)).ravel(), 2),
        bearings.fence,
        [(runs, weights.energy) for runs in driven],
    )
    found = mended(problem, mover, mover.moved(model, move), bearings.fence, like.profile)
    return move[2:-2].reshape(-1, 2)[_nearest(model.profile, sketch)], found


def mended(
    problem: Problem, mover: Mover, sketch: Profile, fence: Fence, before: Profile
) -> Candidate | None:
    """The sketch settled and priced. A run that fails stays as it was `before`; others go on."""
    centres = problem.ledger.centres
    for last_try in (False, True):
        profile, failures = mover.settle(sketch, fence)
        failures = failures if failures.size else problem.flaws(profile)
        if not failures.size:
            with suppress(StallError):
                return problem.priced(profile)
            break
        failed = np.zeros(centres.size + 1, dtype=bool)
        for first, last in np.searchsorted(centres, failures):
            failed[first : last + 1] = True
        if last_try or failed[1:-1].all():
            break
        sketch = joined([before if own else profile for own in failed], centres)
    return None


def _nearest(before: Profile, after: Profile) -> np.ndarray:
    if before.chainage.size == after.chainage.size:
        return np.arange(after.chainage.size)
    between = (before.chainage[:-1] + before.chainage[1:]) / 2
    return np.searchsorted(between, after.chainage)


def with_trains(
    problem: Problem, at: Floats, prices: Floats, weights: Weights, traffic: Traffic
) -> tuple[Floats, Floats]:
    """These prices of a metre of level at chainages, and those of the traffic."""
    if not traffic.services:
        return at, prices
    more_at, more = traffic.level_prices(problem.design.search.pricing != "costate")
    return np.append(at, more_at), np.append(prices, weights.energy * more)


def cost_slope(problem: Problem, current: Candidate, weights: Weights, model: Linearized) -> Floats:
    at, prices = building_prices(problem, current.profile, weights)
    at, prices = with_trains(problem, at, prices, weights, current.traffic)
    return model.level(at).gradient(prices, model.size)
