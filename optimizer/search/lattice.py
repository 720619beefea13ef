"""The grid of the dynamic programme: columns, whole gradients, and a band of levels.

With VPIs on columns `step` apart and gradients in multiples of `unit`, every level is a multiple
of step × unit. Levels and gradients here are those whole numbers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...units import Floats
from ..design import Geometry
from ..limits import check_grid
from ..site import Site

_CHUNK_STATES = 150_000


@dataclass(frozen=True, eq=False)
class Lattice:
    chainage: Floats  # of each column; the last step may be short
    step: float
    unit: float
    steepest: int
    base: np.ndarray  # the lowest level of each column
    height: int  # levels in a column

    @classmethod
    def within(
        cls,
        chainage: Floats,
        step: float,
        unit: float,
        geometry: Geometry,
        low: Floats,
        high: Floats,
        closed: bool = False,
    ) -> "Lattice":
        """A lattice that covers at least the levels from `low` to `high` at each column."""
        at_stations = max(round(abs(gradient) / unit) for gradient in geometry.station_gradients)
        steepest = max(int(geometry.max_gradient / unit + 1e-6), at_stations, 1)
        rise = step * unit
        climb = np.arange(low.size, dtype=float) * float(steepest)
        floor = -line_above(-np.floor(low / rise), climb)
        if closed:
            floor[[0, -1]] = floor[[0, -1]].min()
        base = -line_above(-floor, climb).astype(int)
        height = int((np.ceil(high / rise) - base).max()) + 1
        lattice = cls(chainage, step, unit, steepest, base, height)
        check_grid(lattice.states)
        return lattice

    @property
    def states(self) -> int:
        return self.chainage.size * self.gradients.size * self.height

    @property
    def rise(self) -> float:
        """The height of one level."""
        return self.step * self.unit

    @property
    def steps(self) -> int:
        return self.chainage.size - 1

    @cached_property
    def gradients(self) -> np.ndarray:
        return gradient_rows(self.steepest)

    def chunks(self, steps: int) -> Iterator[slice]:
        """Runs of steps whose states fit in the cache."""
        size = max(_CHUNK_STATES // (self.gradients.size * self.height), 1)
        return (slice(i, min(i + size, steps)) for i in range(0, steps, size))

    def step_at(self, chainage: Floats | float) -> np.ndarray:
        return np.searchsorted(self.chainage[1:-1], chainage, side="right")

    def departure_levels(self, step: int) -> Floats:
        """The level in metres at which each row leaves for each level of the next column."""
        arrival = self.base[step + 1] + np.arange(self.height)
        return (arrival - self.gradients[:, None]) * self.rise


def gradient_rows(steepest: int) -> np.ndarray:
    """The gradient of each row: a falling half, then a rising half.

    Level track is in both, so that the state remembers which way the water runs.
    """
    return np.concatenate([np.arange(-steepest, 1), np.arange(steepest + 1)])


def columns(site: Site, step: float) -> tuple[Floats, float]:
    """The chainages of the columns, and their spacing. A circle line needs all steps equal."""
    count = max(int(np.ceil(site.length / step - 1e-6)), 1)
    if site.closed:
        return np.linspace(site.start, site.end, count + 1), site.length / count
    return np.append(site.start + step * np.arange(count), site.end), step


def line_above(level: Floats, allowed_rise: Floats) -> Floats:
    """The lowest line that stays at or above `level` without getting steeper than allowed.

    `allowed_rise` is the most that a line can rise from the first sample to each.
    """
    forward = np.maximum.accumulate(level + allowed_rise) - allowed_rise
    backward = np.maximum.accumulate((level - allowed_rise)[::-1])[::-1] + allowed_rise
    return np.maximum(forward, backward)
