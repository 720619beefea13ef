"""The construction cost of every step of a lattice.

Slopes are taken as straight: vertical curves are added, and made to fit, afterwards.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...progress import Progress
from ...units import Floats
from ..costs import land_per_m, levels_within_margin, shaft_cost, station_cost, structure_per_m
from ..design import Design
from ..site import Site
from ..track import UNDERGROUND, kind_at
from .barriers import sample_chainages
from .lattice import Lattice
from .station_prices import deciding_chainages, surcharge

# Per metre of line and metre from the ground: where depth is free, shallow wins the tie.
_NEARNESS = 0.1
_PRICE_STEP = 0.02  # of height, in the table of prices


@dataclass(frozen=True, eq=False)
class StepCosts:
    """`steps` is indexed by step, row and level of arrival; `sump` by column and level."""

    steps: np.ndarray
    sump: np.ndarray
    vpi: float


def step_costs(
    site: Site,
    design: Design,
    lattice: Lattice,
    weight: float,
    progress: Progress,
) -> StepCosts:
    """Capital costs times `weight`. A price that is the same for all states may be left out."""
    steps = np.empty((lattice.steps, lattice.gradients.size, lattice.height), dtype=np.float32)
    running = _RunningCost(site, design, lattice, weight)
    for chunk in lattice.chunks(lattice.steps):
        progress.check()
        steps[chunk] = running.of(chunk)
    _add_places(steps, site, design, lattice, weight)
    levels = (lattice.base[:, None] + np.arange(lattice.height)) * lattice.rise
    in_tunnel = kind_at(levels - site.ground.at(lattice.chainage)[:, None], design.structures)
    sump = np.float32(weight * design.costs.sump) * (in_tunnel == UNDERGROUND)
    # Of two equal profiles the one with fewer VPIs is better, so a VPI is never quite free.
    return StepCosts(steps, sump, max(weight * design.costs.vpi, 1.0))


class _RunningCost:
    """Over a step the height H is linear, so the mean price is a difference of its integral in H.

    Ground that is rough between two columns widens the range of heights that count as surface,
    so that a tunnel or bridge chosen here is unbroken on the real ground.
    """

    def __init__(self, site: Site, design: Design, lattice: Lattice, weight: float) -> None:
        self.lattice, self.costs, self.weight = lattice, design.costs, weight
        at, structures = lattice.chainage, design.structures
        ground, self.lengths = site.ground.at(at), np.diff(at)
        self.ground = ground[:-1]
        climb = np.diff(ground) * lattice.step / self.lengths
        # No row may run exactly parallel to the ground: its mean price would be 0 / 0.
        off_row = climb / lattice.rise - np.round(climb / lattice.rise)
        self.climb = climb + 1e-4 * lattice.rise * (np.abs(off_row) < 5e-5)

        samples = np.union1d(sample_chainages(site, at[0], at[-1]), at)
        firsts = np.searchsorted(samples, at[:-1])
        bump = site.ground.at(samples) - np.interp(samples, at, ground)
        self.tunnel_below = np.minimum.reduceat(bump, firsts) - structures.min_tunnel_depth
        self.bridge_above = np.maximum.reduceat(bump, firsts) + structures.min_bridge_height
        land = land_per_m(site, design, (samples[:-1] + samples[1:]) / 2) * np.diff(samples)
        land = np.add.reduceat(land, firsts, axis=1) / self.lengths
        self.land = land - land.min(axis=0)
        # A column serves the steps on both sides of it.
        below, above = (np.pad(e, 1, "edge") for e in (self.tunnel_below, self.bridge_above))
        self.column_tunnel = ground + np.minimum(below[:-1], below[1:])
        self.column_bridge = ground + np.maximum(above[:-1], above[1:])
        self.column_tunnel[-1] += self.climb[-1] - (ground[-1] - ground[-2])
        self.column_bridge[-1] += self.climb[-1] - (ground[-1] - ground[-2])

        bands = [start for start, _ in design.costs.bridge_per_m]
        open_air = np.arange(
            -structures.min_tunnel_depth, structures.min_bridge_height, _PRICE_STEP
        )
        edges = [-1e5, *-np.arange(500.0), structures.min_bridge_height, 1e5]
        self.heights = np.unique(np.concatenate([open_air, bands, edges]))
        middles = (self.heights[:-1] + self.heights[1:]) / 2
        price = structure_per_m(design, middles) - design.costs.tunnel_per_m
        price += _NEARNESS * np.minimum(np.abs(middles), 500.0)
        self.integral = np.append(0.0, np.cumsum(price * np.diff(self.heights)))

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
        cost *= (self.weight * self.lengths[step] / gained)[:, :, None]
        if self.costs.portal or self.costs.abutment:
            ends = change(self._ends(departure, step), self._ends(arrival, step + 1))
            cost += np.abs(ends, out=ends)
        return cost

    def _integral(self, height: Floats, step: np.ndarray) -> Floats:
        below, above = self.tunnel_below[step], self.bridge_above[step]
        underground, surface, elevated = self.land[:, step]
        return (
            np.interp(height, self.heights, self.integral)
            + underground * np.minimum(height, below)
            + surface * np.clip(height, below, above)
            + elevated * np.maximum(height, above)
        )

    def _ends(self, level: Floats, column: np.ndarray) -> Floats:
        """Rises by a portal on leaving the tunnel and by an abutment on reaching the bridge."""
        portal = np.float32(self.weight * self.costs.portal)
        abutment = np.float32(self.weight * self.costs.abutment)
        out_of_tunnel = level >= self.column_tunnel[column]
        return portal * out_of_tunnel + abutment * (level > self.column_bridge[column])


def _add_places(
    steps: np.ndarray, site: Site, design: Design, lattice: Lattice, weight: float
) -> None:
    """Stations, shafts and the zones that may be crossed at a price."""
    slope = lattice.gradients[:, None] * lattice.unit
    first, last = lattice.chainage[[0, -1]]

    def level_at(step: int, at: float) -> Floats:
        return lattice.departure_levels(step) + slope * (at - lattice.chainage[step])

    for shaft in site.shafts:
        if first <= shaft.chainage <= last:
            step = int(lattice.step_at(shaft.chainage))
            height = level_at(step, shaft.chainage) - site.ground.at(shaft.chainage)
            cost = shaft_cost(design, shaft, height)
            steps[step] += weight * (cost - cost.min())
    for station, at in zip(site.stations, deciding_chainages(site, design), strict=True):
        if first <= station.chainage <= last:
            step = int(lattice.step_at(station.chainage))
            level = level_at(step, station.chainage)
            along = slope * (at - station.chainage) - site.ground.at(at)
            lowest, highest = along.min(axis=1, keepdims=True), along.max(axis=1, keepdims=True)
            cost = station_cost(design, level - site.ground.at(station.chainage))
            cost += surcharge(
                design, level - site.ground.at(station.chainage), level + lowest, level + highest
            )
            steps[step] += weight * (cost - cost.min())
    for zone in site.zones:
        if zone.price_per_m and zone.start < last and zone.end > first:
            low, high = levels_within_margin(zone, design)
            for step in range(lattice.step_at(zone.start), lattice.step_at(zone.end) + 1):
                start, end = np.clip([zone.start, zone.end], *lattice.chainage[step : step + 2])
                ends = np.sort([level_at(step, start), level_at(step, end) + 1e-9], axis=0)
                share = np.diff(np.clip(ends, low, high), axis=0) / np.diff(ends, axis=0)
                steps[step] += weight * zone.price_per_m * (end - start) * share[0]
