"""The heuristics' encoding: a level for each station, and genes from 0 to 1 for each section.

As in Sun et al. the genes are indirect: they decode to slopes that keep the least length and the
gradient limits, and that can still reach the next station. What remains is a penalty.
"""

from dataclasses import dataclass

import numpy as np

from ...optimizer.profile import Profile
from ...units import PERMILLE
from .prices import PENALTY, STEP, Prices

_USUAL_SLOPE = 600.0  # sets the number of VPIs in a section
_CURVE_ROOM = 100.0  # the most that a level platform slope runs past its platform
_STATION_HEIGHTS = (-45.0, 25.0)  # against the ground


@dataclass(frozen=True)
class Section:
    """From one station's centre to the next. The first and last reach the ends of the line."""

    prices: Prices
    start: float
    end: float
    first_column: int
    last_column: int

    @property
    def slopes(self) -> int:
        return max(round((self.end - self.start) / _USUAL_SLOPE), 2)

    @property
    def genes(self) -> int:
        return 2 * self.slopes + 1

    def vpis(
        self, genes: np.ndarray, first: np.ndarray, last: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The chainages and levels for each row of genes, between two station levels."""
        geometry, count = self.prices.geometry, self.slopes
        beyond = geometry.platform_length / 2 + _CURVE_ROOM * genes[:, :2]
        start, end = self.start + beyond[:, :1], self.end - beyond[:, 1:]
        shares = genes[:, 2 : 2 + count] + 0.01
        spare = end - start - count * geometry.min_slope_length
        lengths = geometry.min_slope_length + spare * shares / shares.sum(axis=1, keepdims=True)
        at = np.hstack([start, start + lengths.cumsum(axis=1)])
        level = np.empty(at.shape)
        level[:, 0], level[:, -1] = first, last
        steepest, flattest = geometry.max_gradient, geometry.min_gradient
        for slope in range(count - 1):
            reach = steepest * (at[:, -1] - at[:, slope + 1])
            low, high = (
                np.clip(
                    (last + side * reach - level[:, slope]) / lengths[:, slope], -steepest, steepest
                )
                for side in (-1, 1)
            )
            gradient = low + (high - low) * genes[:, 2 + count + slope]
            gradient = np.copysign(np.maximum(np.abs(gradient), flattest), gradient)
            level[:, slope + 1] = level[:, slope] + gradient * lengths[:, slope]
        return at, level

    def cost(self, genes: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        geometry = self.prices.geometry
        at, level = self.vpis(genes, first, last)
        gradient = np.diff(level) / np.diff(at)
        change = np.diff(gradient, prepend=0.0, append=0.0)
        tangent = geometry.vertical_curve_radius * np.abs(change) / 2 + 1e-9
        columns = self.prices.site.start + STEP * np.arange(self.first_column, self.last_column + 1)
        track = np.repeat(level[:, :1], columns.size, axis=1)
        for vpi in range(at.shape[1]):
            past, reach = columns - at[:, vpi, None], tangent[:, vpi, None]
            rounded = np.maximum(past, 0) + np.maximum(reach - np.abs(past), 0) ** 2 / (4 * reach)
            track += change[:, vpi, None] * rounded

        steep = np.abs(gradient)
        broken = [
            np.maximum(steep - geometry.max_gradient, geometry.min_gradient - steep) / PERMILLE,
            tangent[:, :-1] + tangent[:, 1:] + geometry.min_straight - np.diff(at),
        ]
        keep_off = geometry.min_straight / 2  # each section has half of a platform's slope
        if geometry.curves_clear_of_platforms:
            keep_off = max(keep_off, geometry.platform_length / 2)
        to_centre = np.abs(at[:, [0, -1]] - [self.start, self.end])
        broken.append(tangent[:, [0, -1]] + keep_off - to_centre)
        excess = np.maximum(np.hstack(broken) - 1e-9, 0.0)
        penalty = PENALTY * (excess + 0.1 * (excess > 0)).sum(axis=1)
        return np.asarray(self.prices.along(self.first_column, track) + penalty)


def sections(prices: Prices) -> list[Section]:
    centres = [station.chainage for station in prices.site.stations]
    edges = [0, *prices.lattice.step_at(np.array(centres[1:-1])).tolist(), prices.lattice.steps]
    return [
        Section(prices, centres[i], centres[i + 1], edges[i], edges[i + 1])
        for i in range(len(centres) - 1)
    ]


def station_levels(prices: Prices, genes: np.ndarray) -> np.ndarray:
    ground = prices.site.ground.at([station.chainage for station in prices.site.stations])
    return np.asarray(ground + np.interp(genes, [0, 1], _STATION_HEIGHTS))


def assemble(parts: list[Section], levels: np.ndarray, genes: list[np.ndarray]) -> Profile:
    site = parts[0].prices.site
    corners = [part.vpis(genes[i][None], levels[i], levels[i + 1]) for i, part in enumerate(parts)]
    at, level = (np.hstack(values)[0] for values in zip(*corners, strict=True))
    return Profile([site.start, *at, site.end], [levels[0], *level, levels[-1]])
