"""What the stages of the search share: the rules in their terms, and the true cost of a profile."""

from dataclasses import dataclass, replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..costs import construction_cost
from ..design import Design
from ..profile import Profile
from ..site import Site
from .barriers import site_barriers
from .bounds import Fence
from .energy import Timetable, Traffic
from .margins import Margins
from .mover import Mover
from .station_prices import deciding_chainages, total_surcharge


@dataclass(frozen=True)
class Weights:
    """How much each annual cost counts."""

    construction: float
    energy: float


@dataclass(frozen=True, eq=False)
class Candidate:
    """A profile that keeps every rule, save perhaps a running time."""

    profile: Profile
    annual_construction: float
    traffic: Traffic

    def cost(self, weights: Weights) -> float:
        return weights.construction * self.annual_construction + weights.energy * self.traffic.cost


class Problem:
    def __init__(self, site: Site, design: Design, progress: Progress) -> None:
        self.site, self.design, self.progress = site, design, progress
        self.barriers = site_barriers(site, design)
        self.timetable = Timetable(site, design, progress)
        self.margins = Margins(site, design)
        self.mover = Mover(site, design, progress)
        self.deciding = deciding_chainages(site, design)

    def annual_construction(self, profile: Profile) -> float:
        capital = construction_cost(self.site, self.design, profile).total
        capital += total_surcharge(self.site, self.design, self.deciding, profile)
        return self.design.economics.capital_recovery * capital

    def priced(self, profile: Profile) -> Candidate:
        """Raises StallError."""
        return Candidate(
            profile, self.annual_construction(profile), self.timetable.traffic(profile)
        )

    def settled(self, sketch: Profile) -> tuple[Profile, Floats]:
        """Round a sketch's corners and move it as little as makes it valid, as `Mover.settle` does.

        It keeps the structures and price bands of the sketch if it can.
        """
        rules = Fence.along(self.barriers, sketch)
        for fence in (Fence.join([rules, self.margins.fence(sketch)]), rules):
            profile, failures = self.mover.settle(sketch, fence)
            if failures.size:
                profile, failures = self.mover.settle(self._loosely(sketch, fence), fence)
            if not failures.size:
                break
        return profile, failures

    def _loosely(self, sketch: Profile, fence: Fence) -> Profile:
        """Settled without the choices that settling cannot change, so that they are made afresh:
        each platform's gradient, the way each slope falls, and the level of a circle's join."""
        open_line = replace(self.site, closed=False)
        profile = Mover(open_line, self.design, self.progress, loose=True).settle(sketch, fence)[0]
        if not self.site.closed or profile.chainage.size < 4:
            return profile
        # The side of the join that had to move further decides for both.
        elevation, lengths = profile.elevation.copy(), np.diff(profile.chainage)
        side = -int(np.argmax(np.abs(elevation[[0, -1]] - sketch.elevation[0])))
        level, gradient = elevation[side], profile.gradient[side]
        elevation[[0, 1, -2, -1]] = level + gradient * np.array([0, lengths[0], -lengths[-1], 0])
        return Profile(profile.chainage, elevation)
