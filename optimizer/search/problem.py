"""What the stages of the search share: the rules in their terms, and the true cost of a profile."""

from dataclasses import dataclass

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
        self.loose_mover = Mover(site, design, progress, loose=True)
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
                # Settling cannot change a platform's gradient or the way that a slope falls, so
                # those are chosen afresh from a profile that was free of both.
                freed, _ = self.loose_mover.settle(sketch, fence)
                profile, failures = self.mover.settle(freed, fence)
            if not failures.size:
                break
        return profile, failures
