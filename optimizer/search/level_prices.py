"""The smooth part of the construction cost, near a profile."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..arrays import clipped
from .banded_qp import Rows
from .fence import Fence
from .linearized import Linearized

BEND_REACH = 1.5  # m of level over which the slope of a price is taken to change
RAMP = 0.5  # m beyond the end of a band, over which the next method's price is averaged


@dataclass(frozen=True, eq=False)
class LevelPrices:
    """At each chainage: the rail's level, and the first two derivatives of the capital cost.

    Past the level of a `corner` the slope changes by its `turn`, which is negative for one below.
    """

    at: Floats
    level: Floats
    slope: Floats
    bend: Floats
    corner: Floats
    turn: Floats

    @property
    def _columns(self) -> Floats:
        return np.array([self.at, self.level, self.slope, self.bend, self.corner, self.turn])

    @classmethod
    def join(cls, parts: "list[LevelPrices]") -> "LevelPrices":
        return cls(*np.hstack([part._columns for part in parts]))

    @classmethod
    def ramps(cls, at: Floats, corner: Floats, turn: Floats) -> "LevelPrices":
        """Prices that begin only at their corners."""
        return cls(at, corner, np.zeros(at.size), np.zeros(at.size), corner, turn)

    def between(self, start: float, end: float) -> "LevelPrices":
        return LevelPrices(*self._columns[:, (self.at >= start) & (self.at < end)])

    def corners(self) -> tuple[Fence, Floats]:
        """With the price of each metre beyond them."""
        own = self.turn != 0
        return Fence(self.at, self.corner, np.sign(self.turn))[own], np.abs(self.turn[own])

    def by_unknowns(self, model: Linearized) -> tuple[Floats, Floats]:
        """The cost's slope on a moved profile, and a stiffness no less than its curvature."""
        rows = model.level(self.at)
        moved = clipped(rows.value - self.level, -BEND_REACH, BEND_REACH)
        slope = rows.gradient(self.slope + self.bend * moved, model.size)
        if not self.bend.any():
            return slope, np.zeros(model.size)
        sizes = np.abs(rows.coefficients)
        weights = self.bend * (np.abs(moved) < BEND_REACH) * sizes.sum(axis=1)
        return slope, Rows(rows.first, sizes, rows.value).gradient(weights, model.size)
