"""What a move needs to know of the construction around a valid profile."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from .fence import Fence
from .problem import Problem, Weights


@dataclass(frozen=True, eq=False)
class Bearings:
    """The fence keeps the profile's methods, and its side of each zone."""

    fence: Fence
    at: Floats
    prices: Floats  # the annual cost of raising the rail by a metre at each
    steep: tuple[tuple[float, float], ...]  # its long steep climbs, which may stay

    @classmethod
    def of(cls, problem: Problem, profile: Profile, weights: Weights) -> "Bearings":
        fence = Fence.along(problem.barriers, profile)
        if weights.construction > weights.energy / 100:  # else its jumps are of no account
            fence = Fence.join([fence, problem.margins.fence(profile, firm=True)])
        steep = tuple(problem.steep_climbs(profile))
        return cls(fence, *building_prices(problem, profile, weights), steep)

    @classmethod
    def joined(cls, parts: "list[Bearings]", cuts: Floats) -> "Bearings":
        """Each in turn, from one cut to the next."""
        if len(parts) == 1:
            return parts[0]
        fences, prices, steep = [], [], []
        for part, start, end in zip(parts, [-np.inf, *cuts], [*cuts, np.inf], strict=True):
            fences.append(part.fence.between(start, end))
            own = (part.at >= start) & (part.at < end)
            prices.append([part.at[own], part.prices[own]])
            steep += [climb for climb in part.steep if climb[0] < end and climb[1] > start]
        at, price = np.hstack(prices)
        return cls(Fence.join(fences), at, price, tuple(steep))


def building_prices(problem: Problem, profile: Profile, weights: Weights) -> tuple[Floats, Floats]:
    at, prices = problem.margins.level_prices(profile)
    prices = prices * weights.construction * problem.design.economics.capital_recovery
    return at[prices != 0], prices[prices != 0]
