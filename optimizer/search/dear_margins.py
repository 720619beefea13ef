"""How the cost of the line follows a small change of level beside what has a price."""

from collections.abc import Iterator

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..track import true_runs
from .barriers import SAFETY, Barrier, end_to_end
from .body_margins import SKETCH_ERROR
from .fence import Fence
from .slides import Slides

# A rail that cuts an edge more steeply than this pays by the metre as it slides in. Any other
# would pay for a long stretch at once.
_ACROSS = 0.008
_WITHIN_REACH = 3.5  # m of level


class DearMargins:
    """The samples of all the barriers lie end to end. Each has a lower edge and an upper one."""

    def __init__(self, dear: list[Barrier]) -> None:
        self.at, lower, upper = end_to_end(dear)
        self.edges = (lower, 1.0), (upper, -1.0)
        self.sizes = np.array([barrier.chainage.size for barrier in dear], dtype=int)
        self.firsts = np.cumsum(self.sizes) - self.sizes
        self.per_m = np.repeat([barrier.per_m for barrier in dear], self.sizes)

    def fences(self, profile: Profile, sketch: bool = False, sliding: bool = False) -> list[Fence]:
        """Keep the line out where it is out, but for its `sliding` parts.

        A `sketch` that only just incurs a price was meant to avoid it.
        """
        level, fences = profile.level(self.at), []
        for edge, side in self.edges:
            intrusion = side * (level - edge)
            outside = intrusion <= SAFETY
            if sketch and self.at.size:
                worst = np.maximum.reduceat(intrusion, self.firsts)
                outside |= np.repeat(worst < SKETCH_ERROR, self.sizes)
            for window in self._windows(intrusion) if sliding else ():
                outside[window] = False
            fences.append(Fence(self.at[outside], edge[outside], np.full(outside.sum(), side)))
        return fences

    def slides(self, profile: Profile) -> Iterator[Slides]:
        level, loose = profile.level(self.at), np.zeros((1, 2))
        for edge, side in self.edges:
            for own in self._windows(side * (level - edge)):
                true_edge, price = edge[None, own] + side * SAFETY, side * self.per_m[None, own]
                yield Slides(self.at[None, own], true_edge, price, np.zeros((1, 4)), loose)

    def _windows(self, intrusion: Floats) -> Iterator[slice]:
        near = (np.abs(intrusion) < _WITHIN_REACH) & (self.per_m > 0)
        pairs = near[:-1] & near[1:]
        if pairs.any():
            pairs[self.firsts[1:] - 1] = False
            rise, least = np.diff(np.where(near, intrusion, 0.0)), _ACROSS * np.diff(self.at)
            for way in (-1, 1):
                yield from (slice(a, b + 1) for a, b in true_runs(pairs & (way * rise > least)))
