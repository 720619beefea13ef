"""Ground between surveyed levels: straight along a section, or plane within triangles.

Each gives its levels `along` the line, NaN where it has none, and where its data is sparse.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from ...units import Floats
from ..plane.centre_line import Line

_END_TOLERANCE = 0.5  # metres by which a section may stop short of the line's end
_ON_A_LEVEL = 10.0  # the ground this near to a known level is known, whatever lies beyond


@dataclass(frozen=True, eq=False)
class Section:
    """`knots` are chainages that rise strictly."""

    name: str
    knots: Floats
    level: Floats

    def along(self, line: Line, chainage: Floats, gap: float) -> tuple[Floats, np.ndarray]:
        knots, level = self.knots, self.level
        if line.closed and knots[-1] - knots[0] < line.length and self._goes_round(line, gap):
            knots = np.r_[knots[-1] - line.length, knots, knots[0] + line.length]
            level = np.r_[level[-1], level, level[0]]
        slack = np.where(np.isin(chainage, (line.start, line.end)), _END_TOLERANCE, 0.005)
        covered = (chainage >= knots[0] - slack) & (chainage <= knots[-1] + slack)
        # A knot is sparse only if the spans on both its sides are.
        spans = np.r_[np.inf, np.diff(knots), np.inf]
        around = (spans[np.searchsorted(knots, chainage + side * slack)] for side in (-1, 1))
        sparse = np.minimum(*around) > gap
        return np.where(covered, np.interp(chainage, knots, level), np.nan), sparse

    def _goes_round(self, line: Line, gap: float) -> bool:
        return bool(line.length - np.ptp(self.knots) <= max(gap, np.diff(self.knots).max()))

    def at(self, xy: Floats) -> Floats:
        """It says nothing of the ground beside the line."""
        return np.full(len(xy), np.nan)


class Triangles:
    """Raises QhullError for points that all lie in one straight line."""

    def __init__(self, name: str, points: Floats, knots: Floats) -> None:
        self.name = name
        self.knots = knots  # the chainages at which the slope is known to change
        self._origin = points[0, :2]
        self._mesh = Delaunay(points[:, :2] - self._origin)
        self._level = points[:, 2]

    def along(self, line: Line, chainage: Floats, gap: float) -> tuple[Floats, np.ndarray]:
        xy = line.position(chainage)
        triangle = self._triangles(xy)
        corners = self._mesh.points[self._mesh.simplices[triangle]]
        longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
        nearest = cKDTree(self._mesh.points).query(xy - self._origin)[0]
        sparse = (triangle >= 0) & (longest > 2 * gap) & (nearest > _ON_A_LEVEL)
        return self.at(xy), sparse

    def at(self, xy: Floats) -> Floats:
        triangle = self._triangles(xy)
        transform = self._mesh.transform[triangle]
        shares = np.einsum("nij,nj->ni", transform[:, :2], xy - self._origin - transform[:, 2])
        weights = np.column_stack([shares, 1 - shares.sum(axis=1)])
        levels = (weights * self._level[self._mesh.simplices[triangle]]).sum(axis=1)
        return np.where(triangle >= 0, levels, np.nan)

    def _triangles(self, xy: Floats) -> np.ndarray:
        return self._mesh.find_simplex(xy - self._origin, tol=1e-6)
