"""Other sets of VPIs for the runs of a profile, as a designer would sketch them.

Refinement keeps the number of VPIs, and which of them are sags. These sketches let other sets be
tried at the true cost. One sketch changes many runs at once. Its levels are rough: refinement finds
them.
"""

from collections import deque
from collections.abc import Hashable, Iterator
from itertools import zip_longest

import numpy as np

from ...units import Floats
from ..profile import Profile
from .problem import Candidate, Problem, Weights
from .refine import level_prices

_FEW = 6  # slopes that are reshaped as one
_SHORTEST = 50.0  # m of slope
_SAG_DEPTH, _BEND = 8.0, 2.0  # m
_SAG_SHARE = 0.15  # of what a part could climb
_PLACES = np.array([[0.25], [0.5], [0.75]])  # along a slope, for a new VPI
# Where the inner VPIs of a part that is drawn afresh lie.
_REDRAWN = ((0.5,), (0.25, 0.75), (), (0.3,), (0.7,), (0.2, 0.5, 0.8))
_SAME_PLACE = 400.0  # m

Edit = tuple[float, Floats]  # its promise, and the new VPIs


class Reshaper:
    """A part is a few slopes between two platforms, as rows of each VPI's chainage and level."""

    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem, self.weights, self.geometry = problem, weights, problem.design.geometry
        self.shortest = max(self.geometry.min_slope_length, _SHORTEST)
        self._tried: set[Hashable] = set()
        self._kinds = deque([self._with_more, _with_fewer, self._redrawn])

    def reshaped(self, best: Candidate) -> Profile | None:
        """Each part with its most promising edit that has not been tried. None if none is left."""
        profile, tried = best.profile, len(self._tried)
        prices = np.array(level_prices(self.problem, best, self.weights))
        self.at, self.prices = prices[:, np.argsort(prices[0])]
        vpis = np.column_stack([profile.chainage, profile.elevation])
        for first, last in self._parts(profile)[::-1]:
            part = vpis[first : last + 1]
            for new in self._edits(part):
                key = round(part[0, 0] / _SAME_PLACE), _shape(part), _shape(new)
                if key not in self._tried:
                    self._tried.add(key)
                    vpis = np.vstack([vpis[:first], new, vpis[last + 1 :]])
                    break
        self._kinds.rotate(-1)
        return Profile(*vpis.T) if len(self._tried) > tried else None

    def _parts(self, profile: Profile) -> list[tuple[int, int]]:
        hold, at = self.problem.hold, profile.chainage
        platforms = np.unique(profile.slope_at(self.problem.ledger.centres))
        parts: list[tuple[int, int]] = []
        for first, last in zip([0, *(platforms + 1)], [*platforms, at.size - 1], strict=True):
            if first < last and at[last] > hold.start and at[first] < hold.end:
                marks = np.linspace(first, last, -((first - last) // _FEW) + 1).round().astype(int)
                parts += zip(marks, marks[1:], strict=False)
        return parts

    def _edits(self, part: Floats) -> Iterator[Floats]:
        """The best of each kind comes before the second best of any. Kinds take turns to lead."""
        ranked = [
            [new for _promise, new in sorted(kind(part), key=lambda edit: -edit[0])]
            for kind in self._kinds
        ]
        return (new for rank in zip_longest(*ranked) for new in rank if new is not None)

    def _with_more(self, part: Floats) -> Iterator[Edit]:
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
                yield gain.max(), np.insert(part, index + 1, vpi, axis=0)

    def _redrawn(self, part: Floats) -> Iterator[Edit]:
        """As a V, a sag with a floor, or one slope."""
        length = part[-1, 0] - part[0, 0]
        for order, shares in enumerate(_REDRAWN):
            inner = part[0] + np.outer(shares, part[-1] - part[0])
            inner[:, 1] -= min(_SAG_DEPTH, _SAG_SHARE * length * self.geometry.max_gradient)
            inner[1:-1, 1] -= _BEND
            new = np.vstack([part[0], inner, part[-1]])
            if length >= (len(shares) + 1) * self.shortest and _shape(new) != _shape(part):
                yield -order, new


def _with_fewer(part: Floats) -> Iterator[Edit]:
    """Without one VPI, or with two that bend the same way made one. The least change is best."""
    slopes = np.diff(part, axis=0)
    gradient = slopes[:, 1] / slopes[:, 0]
    found = [np.delete(part, index, axis=0) for index in range(1, len(part) - 1)]
    for index in range(1, len(part) - 2):
        before, own, after = gradient[index - 1 : index + 2]
        if (own - before) * (after - own) > 0:
            along = slopes[index, 0] * (after - own) / (after - before)
            found.append(np.delete(part, index + 1, axis=0))
            found[-1][index] += along, along * before
    return ((-abs(_area(new) - _area(part)), new) for new in found)


def _area(vpis: Floats) -> float:
    return float(np.diff(vpis[:, 0]) @ (vpis[1:, 1] + vpis[:-1, 1])) / 2


def _shape(vpis: Floats) -> bytes:
    """Which slopes rise, and which VPIs are sags."""
    gradient = np.diff(vpis[:, 1]) / np.diff(vpis[:, 0])
    return (gradient > 0).tobytes() + (np.diff(gradient) > 0).tobytes()
