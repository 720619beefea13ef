"""The rules as linear limits on a small move of the VPIs. Each row must end at or below 0."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..design import Design
from ..platforms import platforms
from ..profile import Profile
from ..rules.slopes import holds_platform
from ..site import Site
from .banded_qp import Rows
from .barriers import Barrier
from .linearized import ALONG, Linearized

_BIN = 30.0  # one limit on level for this length of line is enough in each step
_SHORTEST_SLOPE = 5.0
_LENGTH_SAFETY = 0.01


@dataclass(frozen=True, eq=False)
class Fence:
    """Points that the rail must stay under (side 1) or over (side -1)."""

    chainage: Floats
    level: Floats
    side: Floats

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
                level = np.interp(barrier.chainage, profile.chainage, profile.elevation)
                under = (level - (barrier.lower + barrier.upper) / 2).mean() < 0
            edge = barrier.lower if under else barrier.upper
            parts.append(cls(barrier.chainage, edge, np.full(edge.size, 1.0 if under else -1.0)))
        return cls.join(parts)

    def limits(self, model: Linearized, reach: float) -> Rows:
        """The tightest point of each bin, where it is within `reach` of the rail."""
        excess = self.side * (model.profile.level(self.chainage) - self.level)
        near = np.flatnonzero(excess > -reach)
        bins = np.floor(self.chainage[near] / _BIN) * 2 + (self.side[near] > 0)
        order = np.lexsort((-excess[near], bins))
        tightest = near[order[np.diff(bins[order], prepend=-np.inf) > 0]]
        return model.level(self.chainage[tightest]).scaled(
            self.side[tightest], self.level[tightest]
        )


class SlopeBounds:
    """Gradients, lengths, straights and platforms. No slope changes from falling to rising."""

    def __init__(self, site: Site, design: Design, loose: bool = False) -> None:
        """If `loose`, any gradient will do that lies between two allowed ones."""
        self.loose = loose
        self.site, self.geometry = site, design.geometry
        self.overrun = design.search.platform_overrun
        self.platforms = platforms(site, design.geometry)
        self.spans = np.array([(p.start, p.end) for p in self.platforms]).reshape(-1, 2)

    def gradient_range(self, profile: Profile) -> tuple[Floats, Floats]:
        geometry, gradient = self.geometry, profile.gradient.copy()
        if self.site.closed:
            gradient[-1] = gradient[0]
        allowed = np.array(geometry.station_gradients)
        at_station = allowed[np.abs(gradient[:, None] - allowed).argmin(axis=1)]
        holds = holds_platform(profile, self.platforms, self.site.closed)
        ends = np.where(gradient < 0, -1, 1) * [[geometry.min_gradient], [geometry.max_gradient]]
        low, high = np.where(holds, at_station, np.sort(ends, axis=0))
        if self.loose:
            low = np.where(holds, allowed.min(), -geometry.max_gradient)
            high = np.where(holds, allowed.max(), geometry.max_gradient)
        return low, high

    def join(self, model: Linearized) -> tuple[Rows, Rows] | None:
        """On a circle line, the level and gradient on each side of the join. They must agree."""
        if not self.site.closed:
            return None
        levels = model.level(model.profile.chainage[[0, -1]])
        gradients = model.gradient().scaled(model.lengths[[0, -1]].max())
        return Rows.join([levels[:1], gradients[:1]]), Rows.join([levels[-1:], gradients[-1:]])

    def limits(self, model: Linearized) -> Rows:
        """Scaled so that each row's excess is in metres of level, or about as grave."""
        geometry, profile, closed = self.geometry, model.profile, self.site.closed
        low, high = self.gradient_range(profile)
        gradient = model.gradient()
        rows = [gradient.scaled(model.lengths, high), gradient.scaled(-model.lengths, low)]

        outer = np.isin(model.slopes, model.slopes[[0, -1]])
        shortest = geometry.min_slope_length * np.where(outer & closed, 0.5, 1.0)
        shortest[holds_platform(profile, self.platforms, closed)] = 0.0
        shortest = np.maximum(shortest, _SHORTEST_SLOPE) + _LENGTH_SAFETY
        rows.append(model.length.scaled(-1 / ALONG, shortest))

        bends = model.bend(0), model.bend(1)
        tangents = [bend.scaled(geometry.vertical_curve_radius / 2) for bend in bends]
        straight = geometry.min_straight * np.where(outer, 0.5 * closed, 1.0) + _LENGTH_SAFETY
        taken = tangents[0].plus(tangents[1]).plus(model.length.scaled(-1.0))
        rows += [taken.scaled(1 / ALONG, -straight), bends[1].scaled(-100.0)[:-1]]

        slope = profile.slope_at(self.spans.mean(axis=1))
        for end, side in ((0, 1.0), (1, -1.0)):
            edge = model.chainage(end)
            if geometry.curves_clear_of_platforms:
                edge = edge.plus(tangents[end].scaled(side))
            inner = slope != model.slopes[-end]
            limit = self.spans[inner, end] - side * _LENGTH_SAFETY
            rows.append(edge[slope[inner]].scaled(side / ALONG, limit))
            if self.overrun is not None:  # one that is already further may stay there
                corner = model.chainage(end)[slope[inner]].scaled(-side, self.spans[inner, end])
                rows.append(corner.scaled(1 / ALONG, np.maximum(corner.value, self.overrun)))
        return Rows.join(rows)
