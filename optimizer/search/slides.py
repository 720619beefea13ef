"""What it costs to slide a portal, an abutment or another jump in price along the line.

On rough ground that cost is a saw: every bump moves the jump by a leap, or makes a second one. A
tangent would stop at the nearest tooth. So each slide is priced exactly for every lift of the rail
that is within reach, and a move sees the convex hull of that, whose corners are the best teeth.
"""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..arrays import clipped
from ..profile import Profile
from .barriers import SAFETY
from .fence import Fence
from .linearized import Linearized

_MOST_LIFTS = 20  # that are tried for one slide
_LEAST_LIFT = 0.01  # m
_TOOTH = 10.0  # m of line, about
_LEAST_GAP = 1e-3  # m
_LEAST_KINK = 0.05  # of the hull's slope there


@dataclass(frozen=True, eq=False)
class Hull:
    """A price for a metre of level at chainages, and one for each metre beyond the `kinks`."""

    at: Floats
    prices: Floats
    kinks: Fence
    tolls: Floats

    def slope(self, model: Linearized) -> Floats | float:
        return model.level(self.at).gradient(self.prices, model.size) if self.at.size else 0.0


@dataclass(frozen=True, eq=False)
class Slides:
    """Each row is the samples around one crossing of a jump. Short rows repeat their last."""

    at: Floats
    edge: Floats  # the level of the jump
    price: Floats  # by which a metre of line is dearer above it
    # For each crossing; more for each further pair; and if the first, or the last, sample is above.
    lumps: Floats
    # Whether the first sample, and the last, must stay above the jump (1) or under it (-1), or 0.
    # A move may slip past one, so its side cannot be told from where the rail is.
    held: Floats

    @classmethod
    def join(cls, parts: "list[Slides]") -> "Slides":
        width = max([2, *(part.at.shape[1] for part in parts)])

        def stacked(name: str) -> Floats:
            tables = [getattr(part, name) for part in parts]
            widened = [each[:, np.minimum(np.arange(width), each.shape[1] - 1)] for each in tables]
            return np.vstack([np.zeros((0, width)), *widened])

        held = np.vstack([np.zeros((0, 2)), *(part.held for part in parts)])
        lumps = np.vstack([np.zeros((0, 4)), *(part.lumps for part in parts)])
        return cls(stacked("at"), stacked("edge"), stacked("price"), lumps, held)

    def between(self, start: float, end: float) -> "Slides":
        middle = (self.at[:, 0] + self.at[:, -1]) / 2
        kept = (middle >= start) & (middle < end)
        return Slides(
            self.at[kept], self.edge[kept], self.price[kept], self.lumps[kept], self.held[kept]
        )

    def hull(self, profile: Profile, reach: float, weight: float) -> Hull:
        """For lifts of up to `reach` each way. Costs count `weight` times."""
        if not self.at.size:
            return Hull(np.zeros(0), np.zeros(0), Fence.join([]), np.zeros(0))
        level = profile.level(self.at)
        height, row = level - self.edge, np.arange(len(level))[:, None]
        sample, lift = _lifts(height, self.price, self.held, reach)
        slope = weight * _hull_slopes(lift, self._costs(height, lift))
        own = slope[row[:, 0], (lift[:, 1:-1] <= 0).sum(axis=1)]
        toll = np.diff(slope)
        kink = toll > _LEAST_KINK * np.abs(slope[:, 1:] + slope[:, :-1]) / 2 + 1e-9
        sample, lift = sample[:, 1:-1], lift[:, 1:-1]
        kinks = Fence(
            self.at[row, sample][kink],
            (level[row, sample] + lift)[kink],
            np.where(lift > 0, 1.0, -1.0)[kink],
        )
        return Hull(self.at[row[:, 0], np.abs(height).argmin(axis=1)], own, kinks, toll[kink])

    def walls(self, profile: Profile, reach: float) -> Fence:
        """Between the hull's corners lie teeth. These keep each slide in the nearest gap."""
        dear = 2 * self.lumps[:, 0] + self.lumps[:, 1] > _TOOTH * np.abs(self.price[:, 1])
        if not dear.any():
            return Fence.join([])
        at, level = self.at[dear], profile.level(self.at[dear])
        height, row = level - self.edge[dear], np.arange(len(at))[:, None]
        sample, lift = _lifts(height, self.price[dear], self.held[dear], reach)
        above = height[:, None] + (lift[:, :-1, None] + lift[:, 1:, None]) / 2 > 0
        pairs = (above[:, :, 1:] != above[:, :, :-1]).sum(axis=2) // 2
        away = np.maximum(np.maximum(lift[:, :-1], -lift[:, 1:]), 0.0)
        width = np.diff(lift)
        best = (pairs + away / reach + 1e3 * (width < _LEAST_GAP)).argmin(axis=1)[:, None]
        index, tooth = np.arange(width.shape[1]), (pairs > pairs[row, best]) & (width > 0)
        below = np.where(tooth & (index < best), index + 1, 0).max(axis=1)
        beyond = np.where(tooth & (index > best), index, index.size).min(axis=1)
        ends = np.column_stack([below, beyond])
        inner, own = (ends > 0) & (ends < index.size), sample[row, ends]
        sides = np.broadcast_to([-1.0, 1.0], ends.shape)
        return Fence(at[row, own], level[row, own] + lift[row, ends], sides)[inner]

    def _costs(self, height: Floats, lift: Floats) -> Floats:
        """Of each slide at each of its lifts."""
        low = np.minimum(height[:, :-1], height[:, 1:])[:, None] + lift[:, :, None]
        rise = np.abs(np.diff(height))[:, None] + 1e-9
        above = clipped(1 + low / rise, 0.0, 1.0)
        crossings = ((above > 0) & (above < 1)).sum(axis=2)
        by_length = above @ (self.price[:, 1:] * np.diff(self.at))[:, :, None]
        ends = height[:, None, [0, -1]] + lift[:, :, None] > 0
        # One that passes a held end has not vanished, and the fence lets no new one come.
        passed = (self.held[:, None] == np.where(ends, -1, 1)).sum(axis=2)
        crossings += np.where(crossings > np.diff(height > 0).sum(axis=1)[:, None], -passed, passed)
        counts = np.dstack([crossings, crossings // 2, ends])
        return (by_length + counts @ self.lumps[:, :, None])[:, :, 0]


def _lifts(height: Floats, price: Floats, held: Floats, reach: float) -> tuple[np.ndarray, Floats]:
    """In rising order: the least, those at which a sample only just clears the jump, and the most.

    Each comes with its sample.
    """
    ends, row = -height[:, [0, -1]], np.arange(len(height))[:, None]
    least = np.where(held > 0, ends + SAFETY, -reach).max(axis=1, keepdims=True)
    most = np.where(held < 0, ends - SAFETY, reach).min(axis=1, keepdims=True)
    least, most = clipped(least, -reach, -_LEAST_LIFT), clipped(most, _LEAST_LIFT, reach)
    bulge = np.zeros(height.shape)
    bulge[:, 1:-1] = np.diff(height, 2)
    # An end is best where the crossing vanishes, or if there is none, on the cheaper side.
    sides = np.where(ends[:, :1] * ends[:, 1:] < 0, -ends[:, ::-1], -price[:, 1:2])
    bulge[:, 0] = sides[:, 0]
    bulge = np.where(height == height[:, -1:], sides[:, 1:], bulge)
    lift = np.where(bulge > 0, SAFETY, -SAFETY) - height
    sample = np.argsort(np.abs(lift), axis=1)[:, :_MOST_LIFTS]
    sample = sample[row, np.argsort(lift[row, sample], axis=1)]
    lift = np.hstack([least, clipped(lift[row, sample], least, most), most])
    return np.hstack([sample[:, :1], sample, sample[:, -1:]]), lift


def _hull_slopes(x: Floats, y: Floats) -> Floats:
    """Of each row's lower convex hull, between each two of its rising `x`."""
    run, rise = x[:, None, 1:] - x[:, :-1, None], y[:, None, 1:] - y[:, :-1, None]
    chords = np.divide(rise, run, out=np.full(run.shape, np.inf), where=run > 1e-9)
    # The least chord from a point to any beyond the interval, and the greatest such.
    least = np.minimum.accumulate(chords[:, :, ::-1], axis=2)[:, :, ::-1]
    behind = np.triu(np.ones(run.shape[1:], dtype=bool)) & np.isfinite(least)
    return np.where(behind, least, -np.inf).max(axis=1)
