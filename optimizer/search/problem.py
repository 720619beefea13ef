"""What the stages of the search share: the rules in their terms, and the true cost of a profile."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..construction import Layout, Works, construction_cost, lay
from ..design import Design
from ..profile import Profile
from ..rules.stretches import steep_climbs
from ..site import Site
from ..track import true_runs
from ..train.least_energy import Solver
from .barriers import site_barriers
from .bounds import Stance
from .energy import Runs, Timetable, Traffic
from .fence import Fence
from .hold import FREE, Hold
from .ledger import Ledger
from .margins import Margins
from .mover import Mover
from .pressures import NO_PRESSURES, Pressures
from .prices import Prices
from .slope_limits import with_rests
from .station_prices import surcharges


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
    capital: Floats  # the annual cost of construction in each bin of the `Ledger`
    penalties: Floats  # the same for what is to be avoided at any cost
    slivers: Floats  # the part of the `capital` that is only there to avoid slivers
    on_rules: Pressures = NO_PRESSURES  # as a descent found them
    on_jumps: Pressures = NO_PRESSURES
    sliding: Floats | float = 0.0  # in each bin, what a metre of level is worth to its slides

    @property
    def penalty(self) -> float:
        return float(self.penalties.sum())

    def cost(self, weights: Weights) -> float:
        capital = weights.construction * self.annual_construction
        return capital + weights.energy * self.traffic.cost + self.penalty


class Problem:
    def __init__(self, site: Site, design: Design, progress: Progress, hold: Hold = FREE) -> None:
        self.site, self.design, self.progress, self.hold = site, design, progress, hold
        self.works = Works(hold.tied(site), design)
        self.barriers = hold.barriers(site_barriers(self.works))
        self.timetable = Timetable(site, design, progress)
        self.prices = Prices(self.works)
        self.margins = Margins(self.prices)
        self.ledger = Ledger(site)
        self._movers: dict[Stance, Mover] = {}
        self._layout: Layout | None = None

    def mover(
        self, like: Profile | None = None, loose: bool = False, pinned: float | None = None
    ) -> Mover:
        """It lets the long steep climbs stay that a profile `like` this has."""
        return self.mover_in(Stance(loose, tuple(self.steep_climbs(like)) if like else (), pinned))

    def mover_in(self, stance: Stance) -> Mover:
        if stance not in self._movers:
            self._movers[stance] = Mover(self.works, self.progress, stance, self.hold)
        return self._movers[stance]

    def layout(self, profile: Profile) -> Layout:
        if self._layout is None or self._layout.profile is not profile:
            self._layout = lay(self.works, profile)
        return self._layout

    def steep_climbs(self, profile: Profile) -> list[tuple[float, float]]:
        """The start and end of each one that is to be avoided."""
        geometry, at = self.design.geometry, profile.chainage.tolist()
        climbs = steep_climbs(geometry, profile) if geometry.steep_climbs == "avoid" else []
        return [(at[first], at[last]) for first, last in climbs]

    def flaws(self, profile: Profile) -> Floats:
        """The two ends of each stretch that no method can build."""
        layout = self.layout(profile)
        at = layout.track.chainage
        found = [(at[first], at[stop]) for first, stop in true_runs(layout.flawed)]
        found += [span for choice in layout.stations if choice.flawed for span in choice.body.spans]
        return self.hold.within(np.array(found).reshape(-1, 2))

    def priced(self, profile: Profile, solvers: Sequence[Solver] = ()) -> Candidate:
        """Raises StallError. The `solvers` are as for `Timetable.traffic`."""
        capital, penalties, slivers = self.booked(profile)
        extras = surcharges(self.works, self.prices.deciding, profile)
        total = construction_cost(self.layout(profile)).total + extras.sum()
        annual = float(self.design.economics.capital_recovery * total + slivers.sum())
        traffic = self.timetable.traffic(profile, solvers)
        return Candidate(profile, annual, traffic, capital, penalties, slivers)

    def booked(self, profile: Profile) -> tuple[Floats, Floats, Floats]:
        """The `capital`, `penalties` and `slivers` of a `Candidate`."""
        layout, prices, ledger = self.layout(profile), self.prices, self.ledger
        extras = surcharges(self.works, prices.deciding, profile)
        slivers = ledger.summed(
            [start for _what, start, _length in layout.slivers()],
            prices.sliver,
        )
        avoided = [(start + end) / 2 for start, end in self.steep_climbs(profile)] + [
            shaft.body.owner.chainage
            for shaft in layout.shafts
            if any(prices.avoidable(shaft.body, claim) for claim, _metres in shaft.met)
        ]
        avoided += self.mover().bounds.undrained(profile)
        recovery = self.design.economics.capital_recovery
        return (
            recovery * (ledger.capital(layout, extras) + slivers),
            ledger.summed(avoided, prices.flaw),
            recovery * slivers,
        )

    def is_driven(self, runs: Runs) -> bool:
        """Whether a move solves for their speeds. Of other runs it knows only a tangent."""
        driving = runs.course.service.train.driving
        return driving == "optimal" and self.design.search.pricing == "costate"

    def energy_prices(self, traffic: Traffic) -> tuple[Floats, Floats]:
        """Chainages, and what the trains pay a year for a metre of level at each."""
        if not traffic.services:
            return np.zeros(0), np.zeros(0)
        return traffic.level_prices(frozen=self.design.search.pricing != "costate")

    def stake(self, best: Candidate, weights: Weights) -> float:
        """The order of what the shape of a profile can save: small gains are shares of this."""
        return (
            weights.energy * best.traffic.cost
            + 0.02 * weights.construction * best.annual_construction
        )

    def stake_per_km(self, best: Candidate, weights: Weights) -> float:
        return self.stake(best, weights) * 1000 / self.site.length

    def settled(self, sketch: Profile) -> tuple[Profile, Floats]:
        """Round a sketch's corners and move it as little as makes it valid, as `Mover.settle` does.

        It keeps the methods and price bands of the sketch, and ends its steep climbs, if it can.
        """
        if not self.steep_climbs(sketch):
            return self._settled(sketch, None)
        for gentle in (sketch, with_rests(sketch, self.design.geometry)):
            profile, failures = self._settled(gentle, None)
            if not failures.size:
                return profile, failures
        return self._settled(sketch, sketch)

    def _settled(self, sketch: Profile, like: Profile | None) -> tuple[Profile, Floats]:
        rules = Fence.along(self.barriers, sketch)
        prices = [self.margins.place_fence(sketch, sketch=True), self.margins.method_fence(sketch)]
        profile, failures = self.mover(like).settle(sketch, rules, prices)
        if failures.size:
            # Settling cannot change a platform's gradient or the way that a slope falls, so
            # those are chosen afresh from a profile that was free of both.
            freed, _ = self.mover(like, loose=True).settle(sketch, rules, prices)
            profile, failures = self.mover(like).settle(freed, rules, prices)
        return profile, failures if failures.size else self.flaws(profile)
