"""How hard the rail presses on what holds it back."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from .fence import Fence

_TOUCHED = 0.05  # m


@dataclass(frozen=True, eq=False)
class Pressures:
    """What a year would be saved, if a point of a fence gave way by a metre."""

    fence: Fence
    force: Floats

    @classmethod
    def on(cls, fence: Fence, force: Floats, profile: Profile) -> "Pressures":
        """An interior-point method leaves a little force on every limit, however far off."""
        touched = fence.excess(profile) > -_TOUCHED
        return cls(fence[touched], force[touched])

    def upward(self, start: float, end: float) -> float:
        """The saving for a metre of lift, if all gave way between two chainages."""
        at = self.fence.chainage
        return float((self.force * self.fence.side)[(at >= start) & (at <= end)].sum())


NO_PRESSURES = Pressures(Fence.join([]), np.zeros(0))
