"""Figures that can be issued: first round chainages, then round gradients between them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..findings import Finding, warning
from ..profile import Profile
from ..rules import violations
from ..rules.clearance import zone_clearances
from ..rules.crossings import crossing_passages
from ..train import StallError
from .banded_qp import WIDTH, Rows
from .beam import Options, cheapest_moves
from .fence import Fence
from .linearized import ALONG, Linearized
from .mover import Mover
from .problem import Candidate, Problem, Weights
from .refine import refinements

MOST_LOSS = 1e-3  # of the annual total
_SMALL_LOSS = 3e-4  # up to which nothing better is looked for
_REFINING_MOVES = (3, 8)  # between the two roundings, if the first try loses more
_SHIFTS = np.arange(-2, 3)
_TILTS = np.arange(-3, 4)
_ATTEMPTS = 3
_REACH = 1.5  # m of level: limits further away than this cannot bind
_BIN = 8.0
_LEVEL_STEP = 0.01  # of the levels that the first VPI tries
_ALLOWED = 4e-4  # excess of a limit, within the tolerance of the checks
# Against the square of a level's move in metres, which is what a round figure costs.
_UNROUND, _BROKEN = 2.0, 100.0


def rounded(problem: Problem, best: Candidate, weights: Weights) -> tuple[Profile, list[Finding]]:
    """The nearest valid profile in round figures, unless that costs too much."""
    geometry = problem.design.geometry
    if (geometry.round_chainage, geometry.round_gradient) == (None, None):
        return best.profile, []
    total, found = Weights(1, 1), []
    before = best.cost(total) - best.penalty
    for candidate in _roundings(problem, best, weights):
        loss = (candidate.cost(total) - best.cost(total)) / max(before, 1e-9)
        if loss <= MOST_LOSS and candidate.traffic.late <= best.traffic.late:
            found.append(candidate)
            if loss <= _SMALL_LOSS:
                break
    if found:
        return min(found, key=lambda each: each.cost(weights)).profile, []
    message = tr(
        "The profile keeps unround figures: round ones would break a rule, or cost more than "
        "{share:g}% of the total."
    )
    return best.profile, [warning("unrounded", message.format(share=100 * MOST_LOSS))]


def _roundings(problem: Problem, best: Candidate, weights: Weights) -> Iterator[Candidate]:
    step = problem.design.geometry.round_chainage
    mover = problem.mover(best.profile, pinned=step)
    profile = _round_chainages(problem, mover, best.profile, step) if step else best.profile
    with suppress(StallError):
        yield from _with_round_gradients(problem, mover, profile)
        if problem.design.search.refine and not problem.flaws(profile).size:
            start = problem.priced(profile)
            moves = refinements(problem, start, weights, step, first_reach=0.3)
            for count in _REFINING_MOVES:
                start = min([start, *islice(moves, count)], key=lambda each: each.cost(weights))
                yield from _with_round_gradients(problem, mover, start.profile)


def _fence(problem: Problem, profile: Profile) -> Fence:
    return Fence.join([Fence.along(problem.barriers, profile), problem.margins.fence(profile)])


def _limits(mover: Mover, model: Linearized, fence: Fence) -> Rows:
    return Rows.join([mover.bounds.limits(model), fence.limits(model, _REACH, _BIN)])


def _round_chainages(problem: Problem, mover: Mover, profile: Profile, step: float) -> Profile:
    """Levels then give way as far as they must. A VPI for which they cannot stays where it is."""
    at, fence = profile.chainage, _fence(problem, profile)
    limits = _limits(mover, Linearized(profile), fence)
    # No change of level can mend a limit on chainages alone.
    limits = limits.scaled(np.where(limits.coefficients[:, 1::2].any(axis=1), 1.0, 1e3))
    places = ((np.round(at / step)[:, None] + _SHIFTS) * step).round(9)
    places = np.column_stack([places, at])
    places[[0, -1]] = at[[0, -1], None]
    costs = 2e-3 * np.abs(places - at[:, None])
    costs[1:-1, -1] = 2 * _UNROUND

    def options(vpi: int, recent: Floats) -> Options:
        history = np.unique(recent[:, [4, 6]] @ [1.0, np.pi], return_inverse=True)[1]
        likeness = history[:, None] * places.shape[1] + np.arange(places.shape[1])
        return Options((places[vpi] - at[vpi]) / ALONG, np.zeros(1), costs[vpi], likeness)

    for attempt in range(_ATTEMPTS + 2):
        along = cheapest_moves(at.size, options, limits, lambda value: np.maximum(value, 0))[:, 0]
        chosen = np.abs(places - (at + ALONG * along)[:, None]).argmin(axis=1)
        moved = places[np.arange(at.size), chosen]
        if (np.diff(moved) <= 0).any():
            break
        settled, failures = mover.settle(Profile(moved, profile.elevation), fence)
        failures = failures if failures.size else problem.flaws(settled)
        if not failures.size:
            return settled
        for start, end in failures:
            slopes = settled.slope_at([start + 1e-6, end - 1e-6])
            first, last = settled.chainage[slopes + [0, 1]]
            near = np.flatnonzero((moved >= first - step) & (moved <= last + step))
            if attempt < _ATTEMPTS:
                costs[near, chosen[near]] += _UNROUND / 4
            else:
                costs[near, :-1] += _BROKEN
    return profile


def _with_round_gradients(problem: Problem, mover: Mover, profile: Profile) -> Iterator[Candidate]:
    """One candidate, or none if it would break a rule. Raises StallError."""
    unit = problem.design.geometry.round_gradient
    if unit:
        level = profile.elevation + _level_moves(problem, mover, profile, unit)
        profile = mover.tidied(Profile(profile.chainage, level.round(10)))
    layout = problem.layout(profile)
    if not violations(layout, zone_clearances(layout), crossing_passages(layout)):
        yield problem.priced(profile)


def _level_moves(problem: Problem, mover: Mover, profile: Profile, unit: float) -> Floats:
    model, level, closed = Linearized(profile), profile.elevation, problem.site.closed
    limits = _limits(mover, model, _fence(problem, profile))
    limits = limits[limits.value > -_REACH * np.abs(limits.coefficients[:, 1::2]).sum(axis=1)]
    low, high = mover.bounds.gradient_range(profile, np.zeros(model.slopes.size, dtype=bool))
    # A slope has no choice on a platform, nor where a circle line closes.
    given = np.where(low == high, low, np.nan)
    if closed and np.isnan(given[0]):
        given[[0, -1]] = np.round(profile.gradient[0] / unit) * unit

    def options(vpi: int, recent: Floats) -> Options:
        if vpi == 0:
            return _first_levels(profile, given[0], closed)
        slope, start = vpi - 1, level[vpi - 1] + recent[:, -1:]
        length, goal = model.lengths[slope], level[vpi]
        if closed and vpi == level.size - 2:  # so that the last slope ends where the first began
            goal = level[-1] - given[-1] * model.lengths[-1]
        if np.isnan(given[slope]):
            straight = (goal - start) / length
            # The last two keep to the unrounded profile, where a rule leaves no other way.
            own = np.full(start.shape, profile.gradient[slope])
            gradient = np.hstack([(np.round(straight / unit) + _TILTS) * unit, straight, own])
            cost = np.append(np.zeros(_TILTS.size), [_UNROUND, _UNROUND])
        else:
            gradient, cost = np.full(start.shape, given[slope]), np.zeros(1)
        up = start + gradient * length - level[vpi]
        if closed and vpi == level.size - 1:
            cost = cost + _fine(np.abs(up))
        # Levels are told apart most finely near the unrounded one, which may be a fixed level.
        off = up + level[vpi] - goal
        rank = np.rint(np.sign(off) * (np.abs(off) / _ALLOWED) ** (2 / 3))
        tilt = np.rint((gradient - profile.gradient[slope]) / unit).clip(-7, 7)
        return Options(np.zeros(1), up, cost + up**2, rank * 2 * WIDTH + tilt)

    return cheapest_moves(level.size, options, limits, _fine)[:, 1]


def _first_levels(profile: Profile, gradient: float, closed: bool) -> Options:
    """Whole centimetres, or the level as it is. On a platform the next VPI has them instead."""
    level, rise = profile.elevation[0], np.nan_to_num(gradient) * np.diff(profile.chainage)[0]
    tried = (np.round((level + rise) / _LEVEL_STEP) + np.arange(-10, 11)) * _LEVEL_STEP - rise
    up = np.zeros(1) if closed else np.append(tried - level, 0.0)
    cost = up**2 + np.append(np.zeros(up.size - 1), _UNROUND / 10)
    return Options(np.zeros(1), up, cost, np.arange(up.size))


def _fine(excess: Floats) -> Floats:
    return np.where(excess > _ALLOWED, _BROKEN * (1 + excess), 0.0)
