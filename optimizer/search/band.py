"""The levels that a lattice must cover."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..design import Design
from ..profile import Profile
from ..site import Site
from .barriers import Barrier
from .lattice import line_above

# Metres searched beyond the tunnel depth and the bridge height, until a path touches the edge.
_BELOW, _ABOVE = 40.0, 20.0
_CORRIDOR = 3.0  # on each side of a guide
_WIDEST = 4.0
_EDGE_SLOPE = 0.6  # of the steepest gradient: a line with platforms and curves climbs more slowly
_BEYOND_RULES = 4.0  # so that a barrier, not the edge, is what a path touches


@dataclass(frozen=True, eq=False)
class Band:
    """All likely levels around the ground, or a corridor around a `guide`."""

    guide: Profile | None = None
    width: float = 1.0  # as a multiple of the usual

    @classmethod
    def around(cls, guide: Profile, metres: float) -> "Band":
        return cls(guide, metres / _CORRIDOR)

    def wider(self, path: Profile | None = None) -> "Band | None":
        """For a path that has touched its edge. A corridor then follows that `path`."""
        return Band(self.guide and path, 2 * self.width) if self.width < _WIDEST else None

    def levels(
        self, at: Floats, site: Site, design: Design, barriers: list[Barrier], dear: list[Barrier]
    ) -> tuple[Floats, Floats]:
        """It leaves a way round the `barriers`, and round the levels that are only `dear`."""
        if self.guide is not None:
            middle, half = self.guide.level(at), _CORRIDOR * self.width
            return middle - half, middle + half
        climb = design.geometry.max_gradient * (at - at[0])
        floor, ceiling = np.full(at.size, -np.inf), np.full(at.size, np.inf)
        ground = site.ground.at(at)
        low = ground - design.structures.min_tunnel_depth - _BELOW * self.width
        high = ground + design.structures.min_bridge_height + _ABOVE * self.width
        deepest = low - _BELOW * self.width
        for barrier in barriers + [b for b in dear if not (b.is_floor or b.is_ceiling)]:
            if barrier.end < at[0] or barrier.start > at[-1]:
                continue
            first, stop = np.searchsorted(at, [barrier.start, barrier.end])
            near = slice(min(first, at.size - 1), max(stop, first + 1))
            lower, upper = barrier.at(at[near])
            if barrier.is_floor:
                floor[near] = np.maximum(floor[near], upper)
            elif barrier.is_ceiling:
                ceiling[near] = np.minimum(ceiling[near], lower)
            else:  # leave a way under a zone that reaches the bottom of the band
                way = (upper > low[near]) & (lower > deepest[near])
                low[near] = np.where(way, np.minimum(low[near], lower - _CORRIDOR), low[near])
        floor, ceiling = line_above(floor, climb), -line_above(-ceiling, climb)
        low = -line_above(-np.minimum(low, ceiling - _BELOW / 2), _EDGE_SLOPE * climb)
        high = line_above(np.maximum(high, floor + _ABOVE / 2), _EDGE_SLOPE * climb)
        low, high = (
            np.maximum(low, floor - _BEYOND_RULES),
            np.minimum(high, ceiling + _BEYOND_RULES),
        )
        return low, np.maximum(high, low)
