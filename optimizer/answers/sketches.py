"""Quick looks on a coarse grid, which tell where a full search is worth its time."""

from __future__ import annotations

from dataclasses import dataclass

from ...progress import Progress
from ..construction import Works
from ..design import Design
from ..search.band import Band
from ..search.barriers import Barrier, site_barriers
from ..search.energy import Traffic
from ..search.grid import Grid, Spacing
from ..search.hold import Hold
from ..search.obstruction import forbid
from ..search.prices import Prices
from ..search.problem import Weights
from ..search.programme import DeadEndError
from ..search.retracing import Path
from ..site import Site

# The costate overshoots and frozen speeds stall, and both promise too much for a big move.
_COSTATE_SHARE, _TRUST = 0.7, 0.6


@dataclass(frozen=True, eq=False)
class Ways:
    """A site's rules and prices, as a grid needs them."""

    prices: Prices
    barriers: list[Barrier]

    @classmethod
    def of(cls, site: Site, design: Design) -> Ways:
        works = Works(site, design)
        return cls(Prices(works), site_barriers(works))


class Sketcher:
    """A grid on the stretch that a `hold` leaves free, priced for the trains as they run now."""

    def __init__(
        self, ways: Ways, hold: Hold, traffic: Traffic, weights: Weights, progress: Progress
    ) -> None:
        design = ways.prices.works.design
        weight = weights.construction * design.economics.capital_recovery
        spacing = Spacing.coarse(2 * design.search.step, design)
        barriers = hold.barriers(ways.barriers)
        self.grid = Grid(ways.prices, barriers, spacing, Band(), weight, progress, hold=hold)
        lattice = self.grid.lattice
        prices = _COSTATE_SHARE * traffic.costate_prices(lattice)
        prices += (1 - _COSTATE_SHARE) * traffic.frozen_prices(lattice)
        self.prices = _TRUST * weights.energy * (prices - prices.min(axis=1, keepdims=True))

    def path(self, barrier: Barrier | None = None) -> Path | None:
        """The cheapest, with one more barrier if given. None if the grid has no way."""
        steps, lattice = self.grid.costs.steps, self.grid.lattice
        near = slice(0, 0)
        if barrier is not None:
            near = slice(int(lattice.step_at(barrier.start)), int(lattice.step_at(barrier.end)) + 1)
        before = steps[near].copy()
        try:
            if barrier is not None:
                forbid(steps, barrier, lattice)
            return self.grid.cheapest(self.prices)
        except DeadEndError:
            return None
        finally:
            steps[near] = before
