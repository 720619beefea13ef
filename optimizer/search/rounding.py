"""Figures that can be issued: first round chainages, then round gradients between them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from ...i18n import tr
from ...units import PERCENT
from ..design import Geometry
from ..findings import Finding, warning
from ..profile import Profile
from ..rules import violations
from ..rules.clearance import zone_clearances
from ..rules.crossings import crossing_passages
from ..train import StallError
from .banded_qp import Rows
from .barriers import SAFETY
from .descent import NEAR
from .fence import Fence
from .linearized import ALONG, Linearized
from .mover import Mover
from .problem import Candidate, Problem, Weights
from .refine import cost_slope, refinements
from .round_gradients import BROKEN, UNROUND, GradientRounding
from .snapping import snapped

# Shares of the annual total that round figures may cost: without a warning, and at all.
_USUAL_LOSS, _MOST_LOSS = 1e-3, 1e-2
_REFINING_MOVES = 3  # between the two roundings, on the last try
_DRAG = 0.003  # of a VPI's share of the energy cost, for a metre: what the cost's tangent misses
# How many times that drag counts, and the metres of level left for the gradients to be rounded in.
_TRIES = ((1, 0.0), (20, 0.0), (2000, 0.0), (5, 0.04))
_ATTEMPTS, _RUNNERS_UP = 3, 3
_REACH = 1.5  # m of level: limits further away than this cannot bind
_BIN = 8.0


def rounded(
    problem: Problem, best: Candidate, weights: Weights, others: Sequence[Candidate] = ()
) -> tuple[Profile, list[Finding]]:
    """The nearest valid profile in round figures, with a warning if that is dear, or fails.

    A `best` one that only just fits may have no round neighbour. Then the `others` are tried.
    """
    geometry = problem.design.geometry
    if (geometry.round_chainage, geometry.round_gradient) == (None, None):
        return best.profile, []
    total = Weights(1, 1)
    found: list[tuple[int, float, Profile]] = []  # each with its unround figures and its loss

    def is_served() -> bool:
        """Held track may leave a slope no round gradient."""
        return any(problem.hold.profile or not unround for unround, *_ in found)

    def tries() -> Iterator[Candidate]:
        yield from _roundings(problem, best, weights, is_served)
        corners = problem.margins.corner_fence(best.profile)
        if not is_served() or any((corners.excess(each) > 0).any() for *_, each in found):
            yield from _roundings(problem, best, weights, is_served, tight=True)
        for other in () if problem.hold.profile else _runners_up(best, others, weights):
            if not is_served():
                yield from _roundings(problem, other, weights, is_served)

    for candidate in tries():
        # What it saves beside the objective makes up for no loss in that.
        loss = max(candidate.cost(each) - best.cost(each) for each in (total, weights))
        loss /= max(best.cost(total) - best.penalty, 1e-9)
        if loss <= _MOST_LOSS:
            found.append((_unround(candidate.profile, geometry), loss, candidate.profile))
            if loss <= _USUAL_LOSS and (problem.hold.profile or not found[-1][0]):
                break
    if not found:
        return best.profile, [left_unround()]
    count, loss, profile = min(found, key=lambda each: each[:2])
    notes = [left_unround()] if count and not problem.hold.profile else []
    if loss <= _USUAL_LOSS:
        return profile, notes
    message = tr(
        "Round figures cost {share:.2f}% of the total here. To save that, make "
        "geometry.round_chainage_m smaller."
    )
    return profile, [*notes, warning("rounding", message.format(share=loss / PERCENT))]


def _runners_up(best: Candidate, others: Sequence[Candidate], weights: Weights) -> list[Candidate]:
    """The cheapest few. One that costs much the same as the last is likely to be as tight."""
    chosen, worth = [best], best.cost(weights) - best.penalty
    for other in sorted(others, key=lambda each: each.cost(weights)):
        is_new = other.cost(weights) > chosen[-1].cost(weights) + _USUAL_LOSS / 2 * worth
        if is_new and other.cost(weights) < best.cost(weights) + _MOST_LOSS * worth:
            chosen.append(other)
    return chosen[1 : 1 + _RUNNERS_UP]


def left_unround() -> Finding:
    message = tr(
        "The profile keeps unround figures: round ones would break a rule, or cost more than "
        "{share:g}% of the total."
    )
    return warning("rounding", message.format(share=_MOST_LOSS / PERCENT))


def _unround(profile: Profile, geometry: Geometry) -> int:
    figures = (
        (profile.chainage[1:-1], geometry.round_chainage),
        (profile.gradient, geometry.round_gradient),
    )
    multiples = np.concatenate([values / unit for values, unit in figures if unit])
    return int((np.abs(multiples - np.round(multiples)) > 1e-6).sum())


def _roundings(
    problem: Problem,
    best: Candidate,
    weights: Weights,
    is_served: Callable[[], bool],
    tight: bool = False,
) -> Iterator[Candidate]:
    """Ever more laborious tries. The last resorts make round figures possible, but no cheaper.

    The cost's tangent misses the corners at which slides rest, so `tight` tries keep to them.
    """
    step, profile = problem.design.geometry.round_chainage, best.profile
    mover = problem.mover(profile, pinned=step)
    nearly = None  # the first try, which passes no jump in price
    with suppress(StallError):
        for caution, cushion in _TRIES:
            if step:
                profile = _round_chainages(
                    problem, mover, best, weights, step, caution, cushion, tight
                )
            nearly = nearly or profile
            start = replace(best, profile=profile)  # the trains run much as they did
            yield from _with_round_gradients(problem, mover, start, weights, tight=tight)
        if tight or is_served():  # the last resorts give up corners
            return
        if problem.design.search.refine:
            start = problem.priced(profile)
            moves = islice(refinements(problem, start, weights, step, NEAR[-1:]), _REFINING_MOVES)
            start = min([start, *moves], key=lambda each: each.cost(weights))
        yield from _with_round_gradients(problem, mover, start, weights, last_try=True)
        if step and nearly:
            yield from _with_snapped_chainages(
                problem, mover, replace(best, profile=nearly), weights, step
            )


def _with_snapped_chainages(
    problem: Problem, mover: Mover, start: Candidate, weights: Weights, step: float
) -> Iterator[Candidate]:
    for priced in (True, False):
        profile = snapped(problem, mover, start.profile, step, priced)
        if profile is not start.profile:
            start = replace(start, profile=profile)
            yield from _with_round_gradients(problem, mover, start, weights)
            yield from _with_round_gradients(problem, mover, start, weights, last_try=True)


def _prices(problem: Problem, profile: Profile, tight: bool) -> Fence:
    firm = problem.margins.firm_fence(profile)
    return Fence.join([firm, problem.margins.corner_fence(profile)]) if tight else firm


def _round_chainages(
    problem: Problem,
    mover: Mover,
    best: Candidate,
    weights: Weights,
    step: float,
    caution: float,
    cushion: float,
    tight: bool,
) -> Profile:
    """A VPI for which the rules leave no round place stays free.

    The try that has a `cushion` first lets such a VPI pass a jump in price.
    """
    from .round_chainages import MOST_UP, whole_moves  # its solver is slow to import

    profile = best.profile
    at, model = profile.chainage, Linearized(profile)
    rules, prices = Fence.along(problem.barriers, profile), _prices(problem, profile, tight)
    freedom = problem.hold.freedom(profile)
    slope = freedom.reduced_slope(cost_slope(problem, best, weights, model))
    drag = _DRAG * weights.energy * best.traffic.cost / at.size + 1e-3 * np.abs(slope).max()
    free = freedom.fixed_chainages.copy()
    for attempt in range(_ATTEMPTS):
        fence = Fence.join([rules, prices])
        levels = fence.limits(model, _REACH).scaled(1.0, -cushion)
        limits = freedom.reduced(Rows.join([mover.bounds.limits(model), levels]))
        limits = limits[limits.value > -MOST_UP * np.abs(limits.coefficients).sum(axis=1)]
        move = whole_moves(at, step, free, slope, limits, caution * drag, problem.progress)
        along, up = freedom.expanded(move)[2:-2].reshape(-1, 2).T
        moved = at + ALONG * along
        moved[1:-1] = np.where(free, moved, (np.round(moved / step) * step).round(9))[1:-1]
        if (np.diff(moved) <= 0).any():
            break
        settled, failures = mover.settle(Profile(moved, profile.elevation + up), fence)
        failures = failures if failures.size else problem.flaws(settled)
        if not failures.size:
            return settled
        if cushion and not attempt:
            prices = prices.outside(failures)
            continue
        for start, end in failures:
            first, last = settled.chainage[settled.slope_at([start + 1e-6, end - 1e-6]) + [0, 1]]
            free |= (moved >= first - step) & (moved <= last + step)
    return profile


def _with_round_gradients(
    problem: Problem,
    mover: Mover,
    start: Candidate,
    weights: Weights,
    last_try: bool = False,
    tight: bool = False,
) -> Iterator[Candidate]:
    """One candidate, or none if it would break a rule. Raises StallError.

    The `last_try` may use up half the safety that the search keeps, and pass a jump in price.
    """
    profile, unit = start.profile, problem.design.geometry.round_gradient
    if unit:
        model, closed = Linearized(profile), problem.site.closed
        price = cost_slope(problem, start, weights, model)[3:-2:2]
        low, high = mover.bounds.gradient_range(profile, np.zeros(model.slopes.size, dtype=bool))
        # A slope has no choice on a platform, nor where a circle line closes.
        given = np.where(low == high, low, np.nan)
        if closed and np.isnan(given[0]):
            given[[0, -1]] = np.round(profile.gradient[0] / unit) * unit
        fences = Fence.along(problem.barriers, profile), _prices(problem, profile, tight)
        parts = [f.limits(model, _REACH, _BIN).scaled(1.0, last_try * SAFETY / 2) for f in fences]
        names = {control.name for control in problem.works.controls}  # their levels have no safety
        demanded = Fence.along([each for each in problem.barriers if each.cause in names], profile)
        parts.append(Rows.join([mover.bounds.limits(model), demanded.limits(model, _REACH, _BIN)]))
        price_fine = UNROUND / 100 if last_try else BROKEN
        freedom = problem.hold.freedom(profile)
        parts = [freedom.reduced(part) for part in parts]
        fines = np.repeat([BROKEN, price_fine, BROKEN], [part.value.size for part in parts])
        rounding = GradientRounding(
            profile, unit, given, price / max(abs(price).max(), 1e-9), closed, freedom.fixed_levels
        )
        level = profile.elevation + rounding.moves(Rows.join(parts), fines)
        profile = mover.tidied(Profile(profile.chainage, level.round(10)))
    layout = problem.layout(profile)
    broken = violations(layout, zone_clearances(layout), crossing_passages(layout))
    if not problem.hold.answers_for(broken):
        yield problem.priced(profile)
