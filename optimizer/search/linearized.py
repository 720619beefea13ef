"""How a profile's levels, gradients and lengths follow small moves of its VPIs.

The unknowns are each VPI's move along and up, in turn, with an idle VPI before the first and
after the last. Everything on one slope then depends on the same four VPIs.
"""

from functools import cached_property, lru_cache

import numpy as np

from ...units import Floats
from ..arrays import clipped, differences
from ..profile import Profile
from .banded_qp import WIDTH, Rows

# Metres along the line for one unit of an unknown: a move along changes levels far less.
ALONG = 25.0
_NEAR_CURVE = 60.0  # m
_SHORT = 150.0  # m of slope
_AROUND = np.array([[-1], [0], [1]])  # a slope and its two neighbours
_ENDS, _OUTWARDS = np.array([[0], [1]]), np.array([[-1.0], [1.0]])


class Linearized:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.slopes = np.arange(profile.gradient.size)
        self.size = 2 * profile.chainage.size + 4
        self.lengths = differences(profile.chainage)

    def moved(self, move: Floats) -> Profile:
        """The profile after a move. Its radii are left to the design."""
        along, up = move[2:-2].reshape(-1, 2).T
        chainage = self.profile.chainage.copy()
        chainage[1:-1] += ALONG * along[1:-1]
        return Profile(chainage, self.profile.elevation + up)

    def curvature(self, at: Floats, prices: Floats) -> Floats:
        """Of a cost with these prices of level, as far as it holds a vertical curve back.

        The rows of `level` take a curve that slides along for a straight.
        """
        profile = self.profile
        vpi = profile.slope_at(at) + _ENDS
        beyond = np.abs(at - profile.chainage[vpi]) - profile.tangent[vpi]
        near = clipped(1 - beyond / _NEAR_CURVE, 0.0, 1.0) * (profile.tangent[vpi] > 0)
        adverse = np.maximum(prices * np.sign(profile.change[vpi]), 0.0)
        bend = ALONG**2 / np.maximum(profile.radius[vpi], 1)
        return 1.0 * np.bincount(2 * vpi.ravel() + 2, (adverse * near * bend).ravel(), self.size)

    def within(self, reach: float) -> Rows:
        """Limits that keep each unknown within a reach. A VPI slides further on long slopes."""
        each = np.full(self.size - 4, -float(reach))
        each[2:-2:2] *= clipped(np.minimum(self.lengths[:-1], self.lengths[1:]) / _SHORT, 1.0, 3.0)
        return Rows(*_both_ways(self.size), np.concatenate([each, each]))

    def _rows(self, slope: np.ndarray, value: Floats) -> Rows:
        return Rows(2 * slope, np.zeros((slope.size, WIDTH)), value)

    def level(self, at: Floats) -> Rows:
        """On a curve, level is a mix of its two slopes, each taken at its tangent point."""
        profile, slope = self.profile, self.profile.slope_at(at)
        corner, tangent = profile.chainage[slope + _ENDS], profile.tangent[slope + _ENDS]
        # A row for each slope around the point: its share in the mix, and where it is taken.
        share, place = np.empty((2, 3, at.size))
        share[::2] = np.maximum(tangent - np.abs(at - corner), 0.0) / np.maximum(2 * tangent, 1e-9)
        share[1] = 1.0 - share[0] - share[2]
        outwards = _OUTWARDS * tangent
        place[::2], inner = corner + outwards, corner - outwards
        place[1] = np.where(share[2] > 0, inner[1], np.where(share[0] > 0, inner[0], at))
        around = self.slopes.take(slope + _AROUND, mode="clip")
        towards_end = (place - profile.chainage[around]) / self.lengths[around]
        at_start, at_end = share * (1 - towards_end), share * towards_end
        along = -ALONG * profile.gradient[around]
        terms = np.zeros((WIDTH, at.size))
        terms[:-2:2], terms[1:-2:2] = along * at_start, at_start
        terms[2::2] += along * at_end
        terms[3::2] += at_end
        return Rows(2 * slope, terms.T.copy(), profile.level(at))

    def gradient(self) -> Rows:
        """Of each slope."""
        return self._gradient

    @cached_property
    def _gradient(self) -> Rows:
        rows, up = self._rows(self.slopes, self.profile.gradient), 1 / self.lengths
        along = -ALONG * self.profile.gradient * up
        rows.coefficients.T[2:6] = -along, -up, along, up
        return rows

    def chainage(self, end: int) -> Rows:
        """Of each slope's start (0) or end (1)."""
        rows = self._rows(self.slopes, self.profile.chainage[self.slopes + end])
        rows.coefficients[:, 2 + 2 * end] = ALONG
        return rows

    @cached_property
    def length(self) -> Rows:
        return self.chainage(1).plus(self.chainage(0).scaled(-1.0))

    @cached_property
    def rise(self) -> Rows:
        """From each slope's first VPI to its last."""
        rows = self._rows(self.slopes, differences(self.profile.elevation))
        rows.coefficients[:, 3], rows.coefficients[:, 5] = -1.0, 1.0
        return rows

    def steeper_than(self, gradient: Floats) -> Rows:
        """How much more each slope rises than it would at a gradient. It holds for any move."""
        return self.rise.plus(self.length.scaled(-gradient))

    def bend(self, end: int) -> Rows:
        """The size of the change of gradient at each slope's start (0) or end (1)."""
        rows = self._rows(self.slopes, np.abs(self.profile.change[self.slopes + end]))
        inner = rows.coefficients[:-1, 2:] if end else rows.coefficients[1:, :-2]
        inner[:] = self._bends
        return rows

    @cached_property
    def _bends(self) -> Floats:
        """For each inner VPI, the coefficients of itself and its two neighbours."""
        gradient = self._gradient.coefficients
        change = gradient[1:, :-2] - gradient[:-1, 2:]
        return np.where(self.profile.change[1:-1, None] < 0, -change, change)


@lru_cache(maxsize=64)
def _both_ways(size: int) -> tuple[np.ndarray, Floats]:
    """The rows of each unknown but the idle ones, and then of its negative."""
    unknown = np.arange(2, size - 2)
    first = np.clip(unknown - unknown % 2 - 2, 0, size - WIDTH)
    own = np.zeros((unknown.size, WIDTH))
    own[np.arange(unknown.size), unknown - first] = 1.0
    return np.tile(first, 2), np.vstack([own, -own])
