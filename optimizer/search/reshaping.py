"""Other sets of VPIs for the runs of a profile, as a designer would sketch them.

A descent adds no VPI, and keeps which of them are sags. These sketches let other sets be tried at
the true cost. Their levels are rough: the descent finds them.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..track import true_runs
from .bearings import Bearings, Sketch
from .edits import Edit
from .problem import Candidate, Problem, Weights

_FEW = 6  # slopes that are reshaped as one
_SHORTEST = 50.0  # m of slope
_SAG_DEPTH, _BEND = 8.0, 2.0  # m
_SAG_SHARE = 0.15  # of what a part could climb
_PLACES = np.array([[0.25], [0.5], [0.75]])  # along a slope, for a new VPI
# Where the inner VPIs of a part that is drawn afresh lie.
_REDRAWN = ((0.5,), (0.25, 0.75), (), (0.3,), (0.7,), (0.2, 0.5, 0.8))
_SAME_PLACE = 400.0  # m
_REST = 0.04  # what a rest promises, as a share of the stake on a kilometre
_NEARLY_TOO_HIGH, _NEARLY_STEEP = 0.1, 1e-4  # m, and of gradient
_FLATTERY = 0.3  # the share of what the tangent promises that is believed
_CURVATURE = 0.01  # of the energy, by which a metre's change of level is dearer than its tangent


class Reshaper:
    """A part is a few slopes between two platforms, as rows of each VPI's chainage and level."""

    def __init__(self, problem: Problem, weights: Weights, best: Candidate, own: Bearings) -> None:
        self.problem, self.profile, design = problem, best.profile, problem.design
        self.geometry = design.geometry
        self.shortest = max(self.geometry.min_slope_length, _SHORTEST)
        smooth = own.prices  # a jump in price that slides has no useful tangent
        at, prices = problem.energy_prices(best.traffic)
        capital = weights.construction * design.economics.capital_recovery
        prices = np.hstack([[at, weights.energy * prices], [smooth.at, capital * smooth.slope]])
        self.at, self.prices = prices[:, np.argsort(prices[0])]
        self.rest = _REST * problem.stake_per_km(best, weights)
        self.vpi, self.sump = capital * design.costs.vpi, capital * design.costs.sump
        self.bend = _CURVATURE * weights.energy * best.traffic.cost / problem.site.length

    def __iter__(self) -> Iterator[Edit]:
        vpis = np.column_stack([self.profile.chainage, self.profile.elevation])
        for first, last in self._parts():
            part = vpis[first : last + 1]
            start, end = part[[0, -1], 0]
            own, shape = slice(*np.searchsorted(self.at, [start, end])), _shape(part)
            level, sumps = np.interp(self.at[own], *part.T), self._sumps(part)
            for new in (*self._with_more(part), *_with_fewer(part), *self._redrawn(part)):
                lift = np.interp(self.at[own], *new.T) - level
                cost = self.prices[own] @ lift + self.vpi * (len(new) - len(part))
                cost += self.sump * (self._sumps(new) - sumps)
                cost += self.bend * (end - start) * (lift @ lift) / max(lift.size, 1)
                key = round(start / _SAME_PLACE), shape, _shape(new)
                promise, added = -max(cost, _FLATTERY * cost), len(new) - len(part)
                yield Edit(promise, start, end, key, partial(_with_part, new), added=added)

            for new in self._rested(part):
                key = round(start / _SAME_PLACE), shape, _shape(new)
                yield Edit(self.rest, start, end, key, partial(_with_part, new))

    def _sumps(self, part: Floats) -> int:
        at, level = part.T
        lows = np.flatnonzero((level[1:-1] < level[:-2]) & (level[1:-1] <= level[2:])) + 1
        if not (self.sump and lows.size):
            return 0
        height = level[lows] - self.problem.site.ground.at(at[lows])
        return int((height < self.problem.prices.tunnel_top).sum())

    def _rested(self, part: Floats) -> Iterator[Floats]:
        """Each climb that is as high as a steep one may be, with a rest at either end."""
        geometry, (run, rise) = self.geometry, np.diff(part, axis=0).T
        gentle = geometry.steep_gradient - _NEARLY_STEEP / 10
        if geometry.steep_climbs != "avoid" or geometry.max_gradient <= geometry.steep_gradient:
            return
        for way in (-1.0, 1.0):
            excess, rest = way * rise / run - gentle, self.shortest * np.array([1.0, way * gentle])
            for first, last in true_runs(excess > -_NEARLY_STEEP):
                length, height = np.abs(part[last] - part[first])
                if height > geometry.steep_rise - _NEARLY_TOO_HIGH and length > 2 * self.shortest:
                    for vpi, end in ((part[first] + rest, first), (part[last] - rest, last - 1)):
                        if excess[end] > _NEARLY_STEEP or last == first + 1:  # else it has one
                            yield np.vstack([part[: first + 1], vpi, part[last:]])

    def _parts(self) -> Iterator[tuple[int, int]]:
        platforms = np.unique(self.profile.slope_at(self.problem.ledger.centres))
        firsts, lasts = [0, *(platforms + 1)], [*platforms, self.profile.gradient.size]
        for first, last in zip(firsts, lasts, strict=True):
            if first < last:
                marks = np.linspace(first, last, -((first - last) // _FEW) + 1).round().astype(int)
                yield from zip(marks, marks[1:], strict=False)

    def _with_more(self, part: Floats) -> Iterator[Floats]:
        """Each slope bent each way, where the cost's tangent gains most within the limit."""
        if len(part) * self.shortest > part[-1, 0] - part[0, 0]:
            return
        steepest = 1.05 * self.geometry.max_gradient
        for index, (length, rise) in enumerate(np.diff(part, axis=0)):
            own = slice(*np.searchsorted(self.at, part[index : index + 2, 0]))
            along = (self.at[own] - part[index, 0]) / length
            tent = np.minimum(along / _PLACES, (1 - along) / (1 - _PLACES))
            for way in (-1.0, 1.0) if length >= 1.3 * self.shortest else ():
                before, after = steepest * length - way * rise, steepest * length + way * rise
                room = np.minimum(_PLACES * before, (1 - _PLACES) * after).ravel()
                gain = -way * (tent @ self.prices[own]) * np.minimum(room, 2 * _BEND)
                vpi = part[index] + _PLACES[gain.argmax()] * [length, rise]
                vpi[1] += way * min(_BEND, _SAG_SHARE * length * steepest)
                yield np.vstack([part[: index + 1], vpi, part[index + 1 :]])

    def _redrawn(self, part: Floats) -> Iterator[Floats]:
        """As a V, a sag with a floor, or one slope."""
        length, shape = part[-1, 0] - part[0, 0], _shape(part)
        for shares in _REDRAWN:
            inner = part[0] + np.outer(shares, part[-1] - part[0])
            inner[:, 1] -= min(_SAG_DEPTH, _SAG_SHARE * length * self.geometry.max_gradient)
            inner[1:-1, 1] -= _BEND
            new = np.vstack([part[0], inner, part[-1]])
            if length >= (len(shares) + 1) * self.shortest and _shape(new) != shape:
                yield new


def _with_fewer(part: Floats) -> Iterator[Floats]:
    """Without one VPI, or with two that bend the same way made one."""
    run, rise = np.diff(part, axis=0).T
    change = np.diff(rise / run)
    yield from (np.delete(part, index, axis=0) for index in range(1, len(part) - 1))
    for slope in np.flatnonzero(change[:-1] * change[1:] > 0) + 1:
        yield without_slopes(part, slope)


def without_slopes(vpis: Floats, slopes: np.ndarray | int) -> Floats:
    """The neighbours of each are drawn on until they meet. Its two ends must bend the same way."""
    run, rise = np.diff(vpis, axis=0).T
    before, own, after = (rise / run).take([slopes - 1, slopes, slopes + 1])
    along, merged = run[slopes] * (after - own) / (after - before), vpis.copy()
    merged[slopes, 0] += along
    merged[slopes, 1] += along * before
    return np.delete(merged, slopes + 1, axis=0)


def _with_part(part: Floats, sketch: Sketch) -> Sketch:
    vpis = np.column_stack([sketch.profile.chainage, sketch.profile.elevation])
    vpis = np.vstack([vpis[vpis[:, 0] < part[0, 0]], part, vpis[vpis[:, 0] > part[-1, 0]]])
    return replace(sketch, profile=Profile(*vpis.T))


def _shape(vpis: Floats) -> bytes:
    """Which slopes rise, and which VPIs are sags."""
    slopes = vpis[1:] - vpis[:-1]
    gradient = slopes[:, 1] / slopes[:, 0]
    return (gradient > 0).tobytes() + (gradient[1:] > gradient[:-1]).tobytes()
