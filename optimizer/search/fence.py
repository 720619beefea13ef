"""Levels that the rail must keep to one side of while it is moved."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...units import Floats
from ..arrays import firsts
from ..profile import Profile
from .banded_qp import NO_ROWS, Rows
from .barriers import Barrier
from .linearized import Linearized

TOUCHING = 0.02  # m
_BIN = 30.0  # one limit on level for this length of line is enough in each step


@dataclass(frozen=True, eq=False)
class Fence:
    """Points that the rail must stay under (side 1) or over (side -1)."""

    chainage: Floats
    level: Floats
    side: Floats
    # The last profile that was asked about, and its excess at each point.
    _last: list[Any] = field(default_factory=lambda: [None, None], init=False)

    @classmethod
    def join(cls, parts: "list[Fence]") -> "Fence":
        stacked = [np.array([part.chainage, part.level, part.side]) for part in parts]
        return cls(*np.hstack([np.zeros((3, 0)), *stacked]))

    @classmethod
    def along(cls, barriers: list[Barrier], profile: Profile) -> "Fence":
        """Each barrier's edge on the side where the profile passes it."""
        parts = []
        for barrier in barriers:
            under = barrier.is_ceiling
            if not (under or barrier.is_floor):
                level = profile.level(barrier.chainage)
                under = (level - (barrier.lower + barrier.upper) / 2).mean() < 0
            edge = barrier.lower if under else barrier.upper
            parts.append(cls(barrier.chainage, edge, np.full(edge.size, 1.0 if under else -1.0)))
        return cls.join(parts)

    def __getitem__(self, kept: np.ndarray) -> "Fence":
        return Fence(self.chainage[kept], self.level[kept], self.side[kept])

    def outside(self, stretches: Floats) -> "Fence":
        at = self.chainage[:, None]
        return self[~((at >= stretches[:, 0]) & (at <= stretches[:, 1])).any(axis=1)]

    def without(self, other: "Fence") -> "Fence":
        return self[~np.isin(self.chainage + 1j * self.level, other.chainage + 1j * other.level)]

    def between(self, start: float, end: float) -> "Fence":
        return self[(self.chainage >= start) & (self.chainage < end)]

    def excess(self, profile: Profile) -> Floats:
        """By how much the rail is on the wrong side of each point."""
        return self.side * (profile.level(self.chainage) - self.level)

    def rows(self, model: Linearized) -> Rows:
        return (
            model.level(self.chainage).scaled(self.side, self.level) if self.level.size else NO_ROWS
        )

    def limits(self, model: Linearized, reach: float, bin_length: float = _BIN) -> Rows:
        return self.tightest(model, reach, bin_length).rows(model)

    def tightest(self, model: Linearized, reach: float, bin_length: float = _BIN) -> "Fence":
        """The tightest point of each bin, where it is within `reach` of the rail."""
        if self._last[0] is not model:
            self._last[:] = model, self.excess(model.profile)
        excess = self._last[1]
        near = (excess > -reach).nonzero()[0]
        if not near.size:
            return self[near]
        bins = np.floor(self.chainage[near] / bin_length) * 2 + (self.side[near] > 0)
        order = np.lexsort((-excess[near], bins))
        return self[near[order[firsts(bins[order])]]]
