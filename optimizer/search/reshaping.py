"""Other sets of VPIs for the runs of a profile, as a designer would sketch them.

Refinement keeps the number of VPIs and the way that each slope falls. The grid chooses those by an
estimate of the energy, so these sketches let them be tried at the true cost. One sketch changes
every run at once. Its levels are rough: refinement finds them.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ...units import Floats
from ..profile import Profile
from .bearings import Bearings
from .problem import Candidate, Problem, Weights
from .refine import with_trains

_FEW = 6  # slopes that are reshaped as one
_SAG_DEPTH, _TRIAL_BEND = 8.0, 1.0  # m
_SHORTEST = 50.0  # m of slope
_PLACES = np.array([0.25, 0.5, 0.75])  # along a slope, for a new VPI


class Reshaper:
    """A run is its VPIs from one platform's slope to the next, in rows of chainage and level."""

    def __init__(
        self, problem: Problem, best: Candidate, bearings: Bearings, weights: Weights
    ) -> None:
        self.geometry, profile = problem.design.geometry, best.profile
        self.shortest = max(self.geometry.min_slope_length, _SHORTEST)
        self.at, self.prices = with_trains(
            problem, bearings.at, bearings.prices, weights, best.traffic
        )
        self.vpis = np.column_stack([profile.chainage, profile.elevation])
        platforms = np.unique(profile.slope_at([each.chainage for each in problem.site.stations]))
        ends = zip([0, *(platforms + 1)], [*platforms, len(self.vpis) - 1], strict=True)
        hold, at = problem.hold, profile.chainage
        self.runs = [(a, b) for a, b in ends if a < b and at[b] > hold.start and at[a] < hold.end]

    def redrawn(self) -> Iterator[Profile]:
        """Each run of few slopes as a V, as a sag with a floor, and as one slope."""
        return self._sketches([(a, b) for a, b in self.runs if b - a <= _FEW], self._afresh)

    def touched_up(self) -> Iterator[Profile]:
        """Every few slopes with a VPI more, a VPI less, and a flat slope tilted the other way."""
        parts: list[tuple[int, int]] = []
        for first, last in self.runs:
            marks = np.linspace(first, last, -((first - last) // _FEW) + 1).round().astype(int)
            parts += zip(marks, marks[1:], strict=False)
        return self._sketches(parts, self._nearby)

    def _sketches(
        self, parts: list[tuple[int, int]], variants: Callable[[Floats], list[Floats]]
    ) -> Iterator[Profile]:
        """The n-th sketch has the n-th of each part's variants that is a new shape."""
        options = []
        for first, last in parts:
            run = self.vpis[first : last + 1]
            options.append([new for new in variants(run) if _is_new(new, run)])
        for index in range(max(map(len, options), default=0)):
            vpis = self.vpis
            for (first, last), own in zip(parts[::-1], options[::-1], strict=True):
                if index < len(own):
                    vpis = np.vstack([vpis[:first], own[index], vpis[last + 1 :]])
            yield Profile(*vpis.T)

    def _afresh(self, run: Floats) -> list[Floats]:
        length, rise = run[-1] - run[0]
        floor = run[[0, -1], 1].min() - min(_SAG_DEPTH, 0.15 * length * self.geometry.max_gradient)
        found = []
        for shares in (np.array(each) for each in ([0.5], [0.25, 0.75], [])):
            if length >= (shares.size + 1) * self.shortest:
                tilt = np.copysign(self.geometry.min_gradient + 1e-4, rise) * (shares - 0.5)
                inner = np.column_stack([run[0, 0] + length * shares, floor + length * tilt])
                found.append(np.vstack([run[0], inner, run[-1]]))
        return found

    def _nearby(self, run: Floats) -> list[Floats]:
        more, fewer = self._with_more(run), _with_fewer(run)
        return [*more[:1], *fewer[:1], *self._tilted(run)[:1], *fewer[1:2], *more[1:2]]

    def _with_more(self, run: Floats) -> list[Floats]:
        """Each slope bent where the cost's tangent gains most, the most promising first."""
        found = []
        for index, (length, rise) in enumerate(np.diff(run, axis=0)):
            if length >= 1.5 * self.shortest:
                along = (self.at - run[index, 0]) / length
                own = (along > 0) & (along < 1)
                places = _PLACES[:, None]
                tent = np.minimum(along[own] / places, (1 - along[own]) / (1 - places))
                cost = tent @ self.prices[own]
                best = np.abs(cost).argmax()
                vpi = run[index] + _PLACES[best] * np.array([length, rise])
                vpi[1] -= np.copysign(_TRIAL_BEND, cost[best])
                room = 1.1 * self.geometry.max_gradient * length - abs(rise)
                found.append((abs(cost[best]) * room, np.insert(run, index + 1, vpi, axis=0)))
        return [new for _gain, new in sorted(found, key=lambda each: -each[0])]

    def _tilted(self, run: Floats) -> list[Floats]:
        found = []
        for index, (length, rise) in enumerate(np.diff(run, axis=0)):
            free = np.array([index > 0, index + 2 < len(run)])
            if free.any() and abs(rise) < (self.geometry.min_gradient + 1e-4) * length:
                found.append(new := run.copy())
                new[index : index + 2, 1] += 2 * rise * free / free.sum() * [1, -1]
        return found


def _with_fewer(run: Floats) -> list[Floats]:
    """Without each inner VPI, beginning with the one that changes the line least."""
    before, after = np.diff(run, axis=0)[:-1], np.diff(run, axis=0)[1:]
    area = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
    return [np.delete(run, index + 1, axis=0) for index in np.argsort(area)]


def _is_new(one: Floats, other: Floats) -> bool:
    """Whether two runs differ in which slopes rise, or in which VPIs are sags."""

    def shape(run: Floats) -> list[bool]:
        gradient = np.diff(run[:, 1]) / np.diff(run[:, 0])
        return (np.append(gradient, np.diff(gradient)) > 0).tolist()

    return shape(one) != shape(other)
