"""The smooth part of the construction cost, near a profile."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from .banded_qp import Rows
from .linearized import Linearized

BEND_REACH = 1.5  # m of level over which the slope of a price is taken to change


@dataclass(frozen=True, eq=False)
class LevelPrices:
    """At each chainage: the rail's level, and the first two derivatives of the capital cost."""

    at: Floats
    level: Floats
    slope: Floats
    bend: Floats

    @classmethod
    def join(cls, parts: "list[LevelPrices]") -> "LevelPrices":
        return cls(*np.hstack([[part.at, part.level, part.slope, part.bend] for part in parts]))

    def between(self, start: float, end: float) -> "LevelPrices":
        kept = (self.at >= start) & (self.at < end)
        return LevelPrices(self.at[kept], self.level[kept], self.slope[kept], self.bend[kept])

    def by_unknowns(self, model: Linearized) -> tuple[Floats, Floats]:
        """The cost's slope on a moved profile, and a stiffness no less than its curvature."""
        rows = model.level(self.at)
        moved = np.clip(rows.value - self.level, -BEND_REACH, BEND_REACH)
        slope = rows.gradient(self.slope + self.bend * moved, model.size)
        if not self.bend.any():
            return slope, np.zeros(model.size)
        sizes = np.abs(rows.coefficients)
        weights = self.bend * (np.abs(moved) < BEND_REACH) * sizes.sum(axis=1)
        return slope, Rows(rows.first, sizes, rows.value).gradient(weights, model.size)
