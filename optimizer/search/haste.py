"""Where a running time decides what is built: a late profile is cheaper than any that is on time.

Lateness has a price, so that a descent can pass through late profiles. But a draft that goes by a
late profile pays that whole price for time, and one that goes by a punctual profile next to
nothing. The profile that is only just on time lies between the two.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ...units import Floats
from .drafter import Drafter
from .grid import Grid
from .pool import Pool
from .problem import Candidate

_SHARES = (0.05, 0.15, 0.4)  # of the price of lateness
_LEAST_URGING = 3.0  # times that price


@dataclass(frozen=True)
class Haste:
    late: Candidate
    punctual: Candidate | None
    saved: float  # a year by being late, if lateness were free
    fine: float  # what that lateness costs

    @classmethod
    def of(cls, pool: Pool) -> "Haste | None":
        """None if no late profile saves anything."""
        weights = pool.weights
        ranked = sorted(pool.candidates, key=lambda each: each.cost(weights))
        punctual = next((each for each in ranked if not each.traffic.late), None)
        for late in (each for each in ranked if each.traffic.late):
            fine = weights.energy * (late.traffic.cost - late.traffic.annual_energy)
            saved = (punctual or late).cost(weights) - late.cost(weights) + fine
            if saved > 0:
                return cls(late, punctual, saved, fine)
        return None

    def prices(self, drafter: Drafter, grid: Grid) -> Iterator[Floats]:
        """Of gradient, for ever higher prices of time."""
        hurried = drafter.prices(grid, traffic=self.late.traffic)
        calm = drafter.prices(grid, traffic=self.punctual.traffic) if self.punctual else 0.0
        return (calm + share * (hurried - calm) for share in _SHARES)


def urging(pool: Pool) -> float:
    """By what factor lateness should get dearer: about halfway to where it ceases to pay."""
    haste = Haste.of(pool)
    return max(_LEAST_URGING, (haste.saved / haste.fine) ** 0.5 if haste else 0.0)
