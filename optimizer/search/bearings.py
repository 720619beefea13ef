"""What a move needs to know of the construction around a valid profile."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from .fence import Fence
from .level_prices import LevelPrices
from .problem import Problem, Weights
from .slides import Slides

_OUT_OF_REACH = 16.0  # m of level


@dataclass(frozen=True, eq=False)
class Bearings:
    rules: Fence  # keeps the profile's side of each zone
    jumps: Fence  # keeps its methods, and keeps it out of what has a price
    slides: Slides
    prices: LevelPrices
    steep: tuple[tuple[float, float], ...]  # its long steep climbs, which may stay
    overlong: tuple[float, ...]  # and so may the long slopes of the platforms at these chainages

    @property
    def fences(self) -> tuple[Fence, Fence]:
        return self.rules, self.jumps

    @classmethod
    def of(
        cls, problem: Problem, profile: Profile, weights: Weights, sketch: bool = False
    ) -> "Bearings":
        """A `sketch` is meant to keep the search's preferences, and to avoid prices that it only
        just incurs."""
        margins, jumps = problem.margins, Fence.join([])
        rules, prices = Fence.along(problem.barriers, profile), margins.level_prices(profile)
        if weights.construction > weights.energy / 100:  # else they are of no account
            jumps = margins.fence(profile, sketch)
            jumps = jumps[jumps.excess(profile) > -_OUT_OF_REACH]
            rules = Fence.join([rules, *margins.bodies.needed(profile)])
            if sketch:
                ramps, freed = margins.beyond_termini(profile)
                prices, jumps = LevelPrices.join([prices, ramps]), jumps.outside(freed)
        return cls(
            rules,
            jumps,
            margins.slides(profile),
            prices,
            () if sketch else tuple(problem.steep_climbs(profile)),
            () if sketch else problem.mover().bounds.overlong(profile),
        )

    @classmethod
    def joined(cls, parts: "list[Bearings]", cuts: Floats) -> "Bearings":
        """Each in turn, from one cut to the next."""
        if all(part is parts[0] for part in parts):
            return parts[0]
        own = list(map(cls._between, parts, [-np.inf, *cuts], [*cuts, np.inf]))
        return cls(
            Fence.join([part.rules for part in own]),
            Fence.join([part.jumps for part in own]),
            Slides.join([part.slides for part in own]),
            LevelPrices.join([part.prices for part in own]),
            tuple(climb for part in own for climb in part.steep),
            tuple(at for part in own for at in part.overlong),
        )

    def _between(self, start: float, end: float) -> "Bearings":
        return Bearings(
            self.rules.between(start, end),
            self.jumps.between(start, end),
            self.slides.between(start, end),
            self.prices.between(start, end),
            tuple(climb for climb in self.steep if climb[0] < end and climb[1] > start),
            tuple(at for at in self.overlong if start <= at <= end),
        )


@dataclass(frozen=True, eq=False)
class Sketch:
    """VPIs that need keep no rule, and the way in which they are meant to be built."""

    profile: Profile
    bearings: Bearings

    @classmethod
    def joined(cls, parts: "list[Sketch]", cuts: Floats) -> "Sketch":
        """Each in turn, from one cut to the next."""
        bounds, columns = [-np.inf, *cuts, np.inf], []
        for part, start, end in zip(parts, bounds, bounds[1:], strict=False):
            vpis = np.array([part.profile.chainage, part.profile.elevation])
            columns.append(vpis[:, (vpis[0] >= start) & (vpis[0] < end)])
        bearings = Bearings.joined([part.bearings for part in parts], cuts)
        return cls(Profile(*np.hstack(columns)), bearings)
