"""Each slope of a profile lifted or lowered by its own amount, at the true prices.

A descent stops at every jump in price, and a grid cannot draw what only just fits. But a slope that
is lifted whole keeps its gradient, and its VPIs only slide along. So the whole line is priced once
for each lift, and a dynamic programme gives each slope the best of them.
"""

from itertools import pairwise

import numpy as np

from ...units import Floats
from ..platforms import holds_platform
from ..profile import GRADIENT_TOLERANCE, Profile
from .barriers import end_to_end
from .problem import Candidate, Problem, Weights

_SIZES = np.array([0.12, 0.3, 0.7, 1.4, 2.5])  # m
_LIFTS = np.concatenate([-_SIZES[::-1], [0.0], _SIZES])
_EACH = np.arange(_LIFTS.size)
_STEP = _LIFTS[:, None] - _LIFTS  # at a VPI, from the lift before it (row) to the next (column)
# As shares of the stake on a kilometre: what cannot be; and any step, and its square, which stands
# for what the tangent of the energy leaves out.
_BARRED, _TOLL, _CURVATURE = 1e4, 1e-4, 3e-3
_GRAZED = 0.01  # m into a barrier
_SLACK = 0.05  # m of line
_AROUND = np.array([-1.0, 0.0, 1.0])[:, None, None]


def lifted(problem: Problem, weights: Weights, best: Candidate) -> tuple[float, Profile]:
    """What the best lifts promise to save a year, and their VPIs."""
    profile, costs = best.profile, _Costs(problem, weights, best)
    slides, fit = _slides(problem, profile)
    shorter, longer = _room(problem, profile)
    # A slope's length depends on three lifts, so the state is those on both sides of a VPI.
    total, trail = np.where(fit[0], 0.0, np.inf), []
    for slope, (first, last) in enumerate(pairwise(slides)):
        growth = last - first[:, :, None]
        fits = (growth > -shorter[slope] - _SLACK) & (growth < longer[slope] + _SLACK)
        ways = np.where(fits, total[:, :, None], np.inf)
        trail.append(ways.argmin(axis=0))
        total = np.where(fit[slope + 1], ways.min(axis=0) + costs.at(slope + 1, last), np.inf)
    chosen = [int(index) for index in np.unravel_index(total.argmin(), total.shape)][::-1]
    for before in reversed(trail):
        chosen.append(before[chosen[-1], chosen[-2]])
    slide = slides[np.arange(len(slides)), chosen[:0:-1], chosen[-2::-1]]
    rise = _LIFTS[chosen[:0:-1]] + slide * np.append(0.0, profile.gradient)
    return -float(total.min()), Profile(profile.chainage + slide, profile.elevation + rise)


def _slides(problem: Problem, profile: Profile) -> tuple[Floats, np.ndarray]:
    """How far each VPI slides for each step, and whether it may."""
    bounds, at, hold = problem.mover().bounds, profile.chainage, problem.hold
    bends = np.abs(profile.change) > GRADIENT_TOLERANCE
    slides = _STEP / np.where(bends, profile.change, np.inf)[:, None, None]
    halves = np.diff(at) / 2.01  # so no VPI meets the next
    back, on = np.append(0.0, halves), np.append(halves, 0.0)
    slope = profile.slope_at(bounds.middles)
    curve = profile.tangent * problem.design.geometry.curves_clear_of_platforms
    np.minimum.at(on, slope, bounds.spans[:, 0] - (at + curve)[slope])
    np.minimum.at(back, slope + 1, (at - curve)[slope + 1] - bounds.spans[:, 1])
    fit = (slides >= -back[:, None, None]) & (slides <= on[:, None, None]) & bends[:, None, None]
    fit |= _STEP == 0
    stays = hold.keeps(at)
    stays[[0, -1]] |= problem.site.closed
    fit[stays] &= np.outer(_LIFTS == 0, _LIFTS == 0)
    return slides, fit


def _room(problem: Problem, profile: Profile) -> tuple[Floats, Floats]:
    """By how much each slope may shrink, and grow."""
    geometry, lengths, tangent = problem.design.geometry, np.diff(profile.chainage), profile.tangent
    holds = holds_platform(profile, problem.mover().bounds.platforms, problem.site.closed)
    curves = tangent[:-1] + tangent[1:] + geometry.min_straight
    shortest = np.maximum(geometry.min_slope_length * ~holds, curves)
    longest, size = np.full(lengths.size, np.inf), np.abs(profile.gradient)
    if geometry.steep_climbs == "avoid":
        steep = size > geometry.steep_gradient + GRADIENT_TOLERANCE
        longest[steep] = geometry.steep_rise / size[steep]
    return np.maximum(lengths - shortest, 0.0), np.maximum(longest - lengths, 0.0)


class _Costs:
    """What each lift (row) of the whole line costs more, in the bins of the ledger."""

    def __init__(self, problem: Problem, weights: Weights, best: Candidate) -> None:
        self.problem, self.weights, self.profile = problem, weights, best.profile
        self.edges, self.per_km = problem.ledger.edges, problem.stake_per_km(best, weights)
        costs, self.pieces = map(np.array, zip(*map(self._built, _LIFTS), strict=True))
        costs += _BARRED * self.per_km * self._intrusions()
        self.building = np.pad(np.cumsum(costs - costs[_SIZES.size], axis=1), ((0, 0), (1, 0)))
        energy = weights.energy * problem.ledger.summed(*problem.energy_prices(best.traffic))
        self.energy = np.append(0.0, np.cumsum(energy))  # for a metre, up to each edge

    def at(self, vpi: int, slide: Floats) -> Floats:
        """Of each step: all the line so far at the lift before it, less that at the next."""
        if vpi == self.profile.chainage.size - 1:
            return (self.building[:, -1] + _LIFTS * self.energy[-1])[:, None]
        # Around the VPI the rail is at neither lift, so the dearest place for the step counts.
        around = _AROUND * (np.abs(slide) + self.profile.tangent[vpi]) / 2
        places = self.profile.chainage[vpi] + slide / 2 + around
        edge = np.searchsorted((self.edges[:-1] + self.edges[1:]) / 2, places)
        before, after = (_EACH[:, None], edge), (_EACH, edge)
        # A change of method between the two would be paid for by neither.
        barred = _BARRED * self.per_km * (self.pieces[before] != self.pieces[after])
        building = (self.building[before] - self.building[after] + barred).max(axis=0)
        energy = _STEP * np.interp(places[1], self.edges, self.energy[:-1])
        return building + energy + self.per_km * (_TOLL * (_STEP != 0) + _CURVATURE * _STEP**2)

    def _built(self, lift: float) -> tuple[Floats, np.ndarray]:
        """The cost in each bin, and the piece at each edge."""
        problem, own = self.problem, self.profile
        problem.progress.check()
        profile = Profile(own.chainage, own.elevation + lift, own.radius)
        capital, penalties, _slivers = problem.booked(profile)
        for first, last in np.searchsorted(self.edges[1:], problem.flaws(profile)):
            penalties[first : last + 1] += _BARRED * self.per_km
        layout = problem.layout(profile)
        pieces = layout.piece[layout.track.index(self.edges)]
        return self.weights.construction * capital + penalties, pieces

    def _intrusions(self) -> np.ndarray:
        at, lower, upper = end_to_end(self.problem.barriers)
        level = self.profile.level(at) + _LIFTS[:, None]
        inside = (level > lower + _GRAZED) & (level < upper - _GRAZED)
        return np.array([self.problem.ledger.summed(at[own], 1.0) > 0 for own in inside])
