"""The construction cost of every step of a lattice.

Each step is straight. A curve is a row of them, or is added afterwards.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...progress import Progress
from ...units import Floats
from ..track import TOLERANCE, sample_chainages
from .lattice import Lattice
from .launches import bored_on, launch_prices
from .place_costs import add_bodies, add_claims
from .prices import Prices


@dataclass(frozen=True, eq=False)
class StepCosts:
    """`steps` is indexed by step, row and level of arrival; `sump` by column and level."""

    steps: np.ndarray
    sump: np.ndarray
    vpi: float


def step_costs(
    prices: Prices, lattice: Lattice, weight: float, progress: Progress, lenient: bool = False
) -> StepCosts:
    """Capital costs times `weight`. A price that is the same for all states may be left out.

    A level at which a station cannot be built is shut, or only very dear if `lenient`.
    """
    costs = prices.works.design.costs
    steps = np.empty((lattice.steps, lattice.gradients.size, lattice.height), dtype=np.float32)
    running = _RunningCost(prices, lattice, weight)
    for chunk in lattice.chunks(lattice.steps):
        progress.check()
        steps[chunk] = running.of(chunk)
    add_bodies(steps, prices, lattice, weight, lenient)
    add_claims(steps, prices.works, lattice, weight, progress)
    levels = (lattice.base[:, None] + np.arange(lattice.height)) * lattice.rise
    roof = prices.works.site.ground.at(lattice.chainage) + np.pad(
        running.tunnel_top, (0, 1), "edge"
    )
    sump = np.float32(weight * costs.sump) * (levels < roof[:, None] - 1e-7)
    # Of two equal profiles the one with fewer VPIs is better, so a VPI is never quite free.
    return StepCosts(steps, sump, max(weight * costs.vpi, 1.0))


def _at_columns(of_steps: Floats, worst: np.ufunc) -> Floats:
    """A column serves the steps on both sides of it."""
    sides = np.pad(of_steps, 1, "edge")
    return np.asarray(worst(sides[:-1], sides[1:]))


class _RunningCost:
    """Over a step the height H is linear, so the mean price is a difference of its integral in H.

    Ground that is rough between two columns widens the range of heights that count as surface,
    so that a tunnel or bridge chosen here is unbroken on the real ground.
    """

    def __init__(self, prices: Prices, lattice: Lattice, weight: float) -> None:
        self.lattice, self.weight, self.works = lattice, weight, prices.works
        at, works, site = lattice.chainage, prices.works, prices.works.site
        ground, self.lengths = site.ground.at(at), np.diff(at)
        self.ground = ground[:-1]
        climb = np.diff(ground) * lattice.step / self.lengths
        # No row may run exactly parallel to the ground: its mean price would be 0 / 0.
        off_row = climb / lattice.rise - np.round(climb / lattice.rise)
        self.climb = climb + 1e-4 * lattice.rise * (np.abs(off_row) < 5e-5)

        self.ladders, self.ladder = prices.ladders((at[:-1] + at[1:]) / 2)
        bore_top, self.tunnel_top, bridge_foot = np.array(
            [(ladder.bore_top, ladder.tunnel_top, ladder.bridge_foot) for ladder in self.ladders]
        )[self.ladder].T

        samples = np.union1d(sample_chainages(site, at[0], at[-1]), at)
        firsts = np.searchsorted(samples, at[:-1])
        bump = site.ground.at(samples) - np.interp(samples, at, ground)
        self.in_body = np.zeros(lattice.steps)
        for start, end in (span for body in works.stations for span in body.spans):
            bump[(samples > start) & (samples < end)] = 0.0
            self.in_body += np.diff(np.clip(at, start, end))
        lowest, highest = np.minimum.reduceat(bump, firsts), np.maximum.reduceat(bump, firsts)
        self.tunnel_below, self.bridge_above = lowest + self.tunnel_top, highest + bridge_foot
        land = works.design.structures.width * works.land((samples[:-1] + samples[1:]) / 2)
        land = np.add.reduceat(land * np.diff(samples), firsts, axis=1) / self.lengths
        self.land = land - land.min(axis=0)

        # Each change of method: its price and height on each step, and its level at each column.
        costs, bore_end = works.design.costs, lowest + bore_top + TOLERANCE
        least_depth = _at_columns(lowest, np.minimum) - works.design.structures.min_tunnel_depth
        driven_to = np.where(bored_on(works, at), least_depth + TOLERANCE, -np.inf)
        self.changes = []
        for price, height, worst, at_least in (
            (costs.portal, self.tunnel_below, np.minimum, -np.inf),
            (costs.abutment, self.bridge_above + 1e-12, np.maximum, -np.inf),
            (launch_prices(works, at, bore_top), bore_end, np.minimum, driven_to),
        ):
            if np.any(price):
                level = ground + np.maximum(_at_columns(height, worst), at_least)
                level[-1] += self.climb[-1] - (ground[-1] - ground[-2])
                each = np.full(lattice.steps, weight * price, dtype=np.float32)
                self.changes.append((each, level, height))

    def of(self, chunk: slice) -> np.ndarray:
        lattice, steepest = self.lattice, self.lattice.steepest
        step = np.arange(chunk.start, chunk.stop)[:, None]
        departure = lattice.base[step + 1] + np.arange(-steepest, lattice.height + steepest)
        departure = departure * lattice.rise
        arrival = departure[:, steepest:-steepest]
        rows = steepest - lattice.gradients

        def change(at_departure: Floats, at_arrival: Floats) -> Floats:
            by_row = sliding_window_view(at_departure, lattice.height, axis=1)[:, rows]
            return np.subtract(at_arrival[:, None], by_row, out=by_row)

        height = departure - self.ground[step]
        cost = change(
            self._integral(height, step),
            self._integral(height[:, steepest:-steepest] - self.climb[step], step),
        )
        gained = lattice.gradients * lattice.rise - self.climb[step]
        cost *= (self.weight * (self.lengths - self.in_body)[step] / gained)[:, :, None]
        if self.changes:
            ends = change(self._ends(departure, step, 0), self._ends(arrival, step, 1))
            np.abs(ends, out=ends)
            for index in np.flatnonzero(self.in_body[chunk]):
                ends[index] = self._ends_beside_bodies(chunk.start + int(index))
            cost += ends
        return cost

    def _integral(self, height: Floats, step: np.ndarray) -> Floats:
        below, above = self.tunnel_below[step], self.bridge_above[step]
        underground, surface, elevated = self.land[:, step]
        structure, ladder = np.empty(height.shape), self.ladder[step[:, 0]]
        for index in np.unique(ladder):
            own = self.ladders[index]
            structure[ladder == index] = np.interp(
                height[ladder == index], own.heights, own.integral
            )
        return (
            structure
            + underground * np.minimum(height, below)
            + surface * np.clip(height, below, above)
            + elevated * np.maximum(height, above)
        )

    def _ends(self, level: Floats, step: np.ndarray | int, end: int) -> np.ndarray:
        """Rises by the price of each change of method on the way up from a bore to a viaduct."""
        total = np.zeros(level.shape, dtype=np.float32)
        for price, edge, _height in self.changes:
            total += price[step] * (level >= edge[step + end])
        return total

    def _ends_beside_bodies(self, step: int) -> Floats:
        """The changes on those parts of a step that lie in no station."""
        lattice = self.lattice
        first, last = lattice.chainage[step : step + 2].tolist()
        departure = lattice.departure_levels(step)

        def ends(at: float) -> Floats:
            climbed = 1.0 if at == last else (at - first) / lattice.step
            level = departure + climbed * lattice.rise * lattice.gradients[:, None]
            if at in (first, last):
                return self._ends(level, step, at == last)
            height = level - self.ground[step] - climbed * self.climb[step]
            return sum(price[step] * (height >= edge[step]) for price, _level, edge in self.changes)

        parts = self.works.on_line(first, last)
        return sum((np.abs(ends(b) - ends(a)) for a, b in parts), np.zeros(departure.shape))
