"""How a profile's levels, gradients and lengths follow small moves of its VPIs.

The unknowns are each VPI's move along and up, in turn, with an idle VPI before the first and
after the last. Everything on one slope then depends on the same four VPIs.
"""

from functools import cached_property

import numpy as np

from ...units import Floats
from ..profile import Profile
from .banded_qp import WIDTH, Rows

# Metres along the line for one unit of an unknown: a move along changes levels far less.
ALONG = 25.0


class Linearized:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.slopes = np.arange(profile.gradient.size)
        self.size = 2 * profile.chainage.size + 4
        self.lengths = np.diff(profile.chainage)

    def moved(self, move: Floats) -> Profile:
        """The profile after a move. Its radii are left to the design."""
        along, up = move[2:-2].reshape(-1, 2).T
        chainage = self.profile.chainage.copy()
        chainage[1:-1] += ALONG * along[1:-1]
        return Profile(chainage, self.profile.elevation + up)

    def _neighbour(self, slope: np.ndarray, shift: int) -> np.ndarray:
        return self.slopes.take(slope + shift, mode="clip")

    def _rows(self, slope: np.ndarray, value: Floats) -> Rows:
        return Rows(2 * slope, np.zeros((slope.size, WIDTH)), value)

    def _lift(
        self, rows: Rows, shift: int, slope: np.ndarray, at_start: Floats, at_end: Floats
    ) -> None:
        """Add a lift of each end of a slope, which is `shift` slopes on from the row's own."""
        along = -ALONG * self.profile.gradient[slope]
        place = 2 * shift + 2
        for offset, lift in ((0, at_start), (2, at_end)):
            rows.coefficients[:, place + offset] += along * lift
            rows.coefficients[:, place + offset + 1] += lift

    def level(self, at: Floats) -> Rows:
        """On a curve, level is a mix of its two slopes, each taken at its tangent point."""
        profile, slope = self.profile, self.profile.slope_at(at)
        rows = self._rows(slope, profile.level(at))

        def add(shift: int, share: Floats, place: Floats) -> None:
            other = self._neighbour(slope, shift) if shift else slope
            towards_end = (place - profile.chainage[other]) / self.lengths[other]
            self._lift(rows, shift, other, share * (1 - towards_end), share * towards_end)

        own_share, own_place = np.ones(at.size), at
        for shift, vpi in ((-1, slope), (1, slope + 1)):
            corner, tangent = profile.chainage[vpi], profile.tangent[vpi]
            share = np.maximum(tangent - np.abs(at - corner), 0.0) / np.maximum(2 * tangent, 1e-9)
            add(shift, share, corner + shift * tangent)
            own_share = own_share - share
            own_place = np.where(share > 0, corner - shift * tangent, own_place)
        add(0, own_share, own_place)
        return rows

    def gradient(self, shift: int = 0) -> Rows:
        """For each slope, the gradient of itself or of a neighbour. An end slope is its own."""
        own = self._gradient
        if not shift:
            return own
        other = self._neighbour(self.slopes, shift)
        real = other != self.slopes
        coefficients = own.coefficients * ~real[:, None]
        coefficients[real, 2 + 2 * shift : 6 + 2 * shift] = own.coefficients[other[real], 2:6]
        return Rows(own.first, coefficients, own.value[other])

    @cached_property
    def _gradient(self) -> Rows:
        rows = self._rows(self.slopes, self.profile.gradient)
        self._lift(rows, 0, self.slopes, -1 / self.lengths, 1 / self.lengths)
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
        rows = self._rows(self.slopes, np.diff(self.profile.elevation))
        rows.coefficients[:, [3, 5]] = -1.0, 1.0
        return rows

    def bend(self, end: int) -> Rows:
        """The size of the change of gradient at each slope's start (0) or end (1)."""
        change = self.gradient(end).plus(self.gradient(end - 1).scaled(-1.0))
        return change.scaled(np.where(change.value < 0, -1.0, 1.0))
