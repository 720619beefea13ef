"""Grids for a problem, and their cheapest paths for the trains as they run now."""

from dataclasses import replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..profile import Profile
from .band import Band
from .energy import Traffic
from .grid import Climb, Grid, Spacing
from .problem import Problem, Weights
from .retracing import Path

_CLIMB_ATTEMPTS = 3


class Drafter:
    def __init__(self, problem: Problem, weights: Weights, progress: Progress) -> None:
        self.problem, self.weights, self.progress = problem, weights, progress
        self.climbs: list[Climb] = []  # which every gentle grid has to break
        site = problem.site
        self.traffic = problem.timetable.traffic(Profile([site.start, site.end], [0, 0]))

    def grid(self, spacing: Spacing, band: Band, gentle: bool = True, graze: float = 0.0) -> Grid:
        """Raises LimitError. A path may `graze` each barrier by so many metres."""
        problem = self.problem
        weight = self.weights.construction * problem.design.economics.capital_recovery
        grid = Grid(
            problem.prices,
            [barrier.thickened(-graze) for barrier in problem.barriers],
            spacing,
            band,
            weight,
            self.progress,
            hold=problem.hold,
        )
        for climb in self.climbs if gentle else ():
            grid.break_climb(climb)
        return grid

    def prices(
        self, grid: Grid, daring: float = 1.0, trust: float = 1.0, traffic: Traffic | None = None
    ) -> Floats:
        """Of each gradient on each step, as `plans.Draft` describes it."""
        lattice, traffic = grid.lattice, traffic or self.traffic
        if self.problem.design.search.pricing != "costate":
            daring, trust = 0.0, 1.0
        prices = daring * traffic.costate_prices(lattice)
        if daring < 1:
            prices += (1 - daring) * traffic.frozen_prices(lattice)
        return trust * self.weights.energy * (prices - prices.min(axis=1, keepdims=True))

    def path(self, grid: Grid, prices: Floats, gentle: bool = True) -> Path:
        """Raises DeadEndError.

        How high a climb has risen is no part of the state, so a `gentle` path is found by breaking
        long steep ones as they turn up.
        """
        path = grid.cheapest(prices)
        for _ in range(_CLIMB_ATTEMPTS * gentle):
            level = path.profile.level
            found = [
                Climb(start, end, float(np.sign(level(end) - level(start))))
                for start, end in self.problem.steep_climbs(path.profile)
            ]
            new = [climb for climb in found if not any(old.covers(climb) for old in self.climbs)]
            if not new:
                break
            for climb in new:
                grid.break_climb(climb)
            self.climbs += new
            path = grid.cheapest(prices)
        profile = self._tilted(path.profile, grid.lattice.unit)
        if grid.turns.curves:  # a descent must start from the prices that the grid saw
            profile = self.problem.mover().tidied(profile)
        return replace(path, profile=profile)

    def _tilted(self, path: Profile, unit: float) -> Profile:
        """Each station's slope at the gradient that the grid priced it for."""
        works, level = self.problem.works, path.elevation.copy()
        if not works.has_bodies:
            return path
        allowed = np.array(sorted(works.design.geometry.station_gradients, key=abs))
        slopes = path.slope_at(self.problem.ledger.centres)
        for body, slope in zip(works.stations, slopes, strict=True):
            ends, at = slice(slope, slope + 2), body.owner.chainage
            near = allowed[np.abs(allowed - path.gradient[slope]) < unit]
            if near.size and (slopes == slope).sum() == 1:
                centre = np.full(near.size, np.interp(at, path.chainage, path.elevation))
                _, cost, flawed = body.choose(centre, centre[:, None] + near[:, None] * body.offset)
                tilt = near[np.lexsort((cost, flawed))[0]]
                level[ends] = centre[0] + tilt * (path.chainage[ends] - at)
        return self.problem.hold.imposed(Profile(path.chainage, level))
