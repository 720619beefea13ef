"""How construction cost follows a small change of level, and where it would jump instead."""

import numpy as np

from ...units import Floats
from ..costs import land_per_m, shaft_cost, station_cost, structure_per_m
from ..design import Design
from ..profile import Profile
from ..site import Site
from ..track import kind_at
from .barriers import SAFETY, priced_barriers, sample_chainages
from .bounds import Fence
from .station_prices import deciding_chainages

# A portal, an abutment or a change of bridge band may slide this many samples in one step.
_SLIDE = 12
_NUDGE = 2e-3
_ACROSS = np.array([-_NUDGE, _NUDGE])


class Margins:
    def __init__(self, site: Site, design: Design) -> None:
        self.site, self.design = site, design
        self.at = at = sample_chainages(site, site.start, site.end)
        self.ground, self.share = site.ground.at(at), np.gradient(at)
        land = land_per_m(site, design, at)
        structures, costs = design.structures, design.costs
        kinds = [-structures.min_tunnel_depth, structures.min_bridge_height]
        bands = [start for start, _ in costs.bridge_per_m if start > structures.min_bridge_height]
        # Each height at which the price of a metre jumps, with that jump at every sample.
        self.jumps = []
        for edge, fixed in zip(
            kinds + bands, [costs.portal, costs.abutment, *[0.0] * len(bands)], strict=True
        ):
            sides = edge + _ACROSS
            prices = land[kind_at(sides, structures)] + structure_per_m(design, sides)[:, None]
            if fixed or (prices[1] != prices[0]).any():
                self.jumps.append((edge, prices[1] - prices[0]))
        # Each height at which a station or shaft gets dearer, with the side that is the cheaper.
        self.places = [
            (deciding, edge, np.sign(np.diff(station_cost(design, edge + _ACROSS)).round()[0]))
            for deciding in deciding_chainages(site, design)
            for edge in kinds
            if len(set(np.array(costs.station_per_m2)[kind_at(edge + _ACROSS, structures)])) > 1
        ] + [
            (np.array([shaft.chainage]), -depth, side)
            for shaft in site.shafts
            for depth, _ in design.shafts.price_per_m2
            if (side := np.sign(np.diff(shaft_cost(design, shaft, _ACROSS - depth))[0]))
        ]
        self.zones = priced_barriers(site, design)

    def level_prices(self, profile: Profile) -> tuple[Floats, Floats]:
        """Chainages, and the capital cost of raising the rail by a metre at each."""
        height = profile.level(self.at) - self.ground
        below, above = height - _NUDGE, height + _NUDGE
        prices = structure_per_m(self.design, above) - structure_per_m(self.design, below)
        prices /= 2 * _NUDGE
        for edge, _ in self.jumps:
            prices[np.abs(height - edge) < 2 * _NUDGE] = 0.0
        for edge, jump in self.jumps:
            for first, last in _slides(height, edge):
                window = slice(first, last + 1)
                prices[window] += jump[window] / abs(height[last] - height[first])
        stations = np.array([station.chainage for station in self.site.stations])
        buried = profile.level(stations) < self.site.ground.at(stations)
        by_depth = -self.design.costs.station_per_m_depth * buried
        return np.append(self.at, stations), np.append(prices * self.share, by_depth)

    def fence(self, profile: Profile) -> Fence:
        """Keeps each place on its side of every jump in price, but lets the crossings slide."""
        level = profile.level(self.at)
        height, parts = level - self.ground, []
        for edge, _ in self.jumps:
            cover = np.zeros(height.size)
            cover[[0, -1]] = 0.5
            for first, last in _slides(height, edge):
                cover[first : last + 1] += 0.5
                cover[first + 1 : last] += 0.5
            held = cover < 1  # where a slide meets another or an end, a stretch may vanish
            side = np.where(height[held] > edge, -1.0, 1.0)
            parts.append(Fence(self.at[held], self.ground[held] + edge - side * SAFETY, side))
        for at, edge, cheaper in self.places:
            limit = self.site.ground.at(at) + edge
            if (cheaper * (profile.level(at) - limit) < 1e-6).all():
                parts.append(Fence(at, limit - cheaper * SAFETY, np.full(at.size, cheaper)))
        for zone in self.zones:
            level = profile.level(zone.chainage)
            for outside, bound, sign in (
                (level <= zone.lower + SAFETY, zone.lower, 1.0),
                (level >= zone.upper - SAFETY, zone.upper, -1.0),
            ):
                sides = np.full(outside.sum(), sign)
                parts.append(Fence(zone.chainage[outside], bound[outside], sides))
        return Fence.join(parts)


def _slides(height: Floats, edge: float) -> list[tuple[int, int]]:
    """The samples around each crossing of a height, as far as the height keeps its trend."""
    trend = np.sign(np.diff(height))
    turns = np.concatenate([[0], np.flatnonzero(np.diff(trend)) + 1, [trend.size]])
    crossing = np.flatnonzero(np.diff(height > edge))
    after = np.searchsorted(turns, crossing, side="right")
    first = np.maximum(turns[after - 1], crossing - _SLIDE)
    last = np.minimum(turns[after], crossing + 1 + _SLIDE)
    return list(zip(first.tolist(), last.tolist(), strict=True))
