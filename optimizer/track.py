"""The curved track against the ground: heights, kinds of structure and low points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..units import Floats
from .design.sections import Pairs, Structures
from .profile import GRADIENT_TOLERANCE, Profile
from .site import Site, Structure

KINDS = tuple(Structure)
UNDERGROUND, SURFACE, ELEVATED = range(3)

# A chord of this length leaves a 2000 m curve by 0.25 mm.
SAMPLE_STEP = 2.0
# Rules allow for figures that were typed to the millimetre.
TOLERANCE = 1e-3
# A value on a boundary takes the lower band, also after rounding in floating point.
_ON_BOUNDARY = 1e-7


def kind_at(height: ArrayLike, structures: Structures) -> np.ndarray:
    """The index into `KINDS` for each height of rail above ground."""

    def kind(shift: float) -> np.ndarray:
        shifted = np.asarray(height) + shift
        in_tunnel = -shifted > structures.min_tunnel_depth + _ON_BOUNDARY
        return SURFACE - in_tunnel + (shifted > structures.min_bridge_height + _ON_BOUNDARY)

    # Where surface is not allowed, rail at exactly the least depth is still in tunnel.
    allowed = [KINDS.index(structure) for structure in structures.allowed]
    return np.clip(
        np.clip(kind(0.0), min(allowed), max(allowed)), kind(-TOLERANCE), kind(TOLERANCE)
    )


def band_price(bands: Pairs, value: ArrayLike) -> Floats:
    """The price for each value. One below the first band takes the first."""
    starts, prices = np.array(bands).T
    return prices[np.maximum(np.searchsorted(starts, np.asarray(value) - _ON_BOUNDARY) - 1, 0)]


def true_runs(flags: np.ndarray) -> list[tuple[int, int]]:
    """The slice bounds of each unbroken run of true values."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))


def crossings(chainage: Floats, value: Floats, threshold: float) -> Floats:
    """Where a value that is linear between samples passes through a threshold."""
    excess = value - threshold
    i = np.flatnonzero(excess[:-1] * excess[1:] < 0)
    return chainage[i] + (chainage[i + 1] - chainage[i]) * excess[i] / (excess[i] - excess[i + 1])


def low_points(profile: Profile, closed: bool) -> Floats:
    """The chainages where water gathers: falling track meets rising track."""
    sloped = np.flatnonzero(np.abs(profile.gradient) > GRADIENT_TOLERANCE)
    before, after = (sloped, np.roll(sloped, -1)) if closed else (sloped[:-1], sloped[1:])
    vpi = before[(profile.gradient[before] < 0) & (profile.gradient[after] > 0)] + 1
    radius = np.nan_to_num(profile.radius[vpi])
    return profile.chainage[vpi] - profile.tangent[vpi] - profile.gradient[vpi - 1] * radius


@dataclass(frozen=True, eq=False)
class Track:
    """Samples between which level and height are linear and the kind of structure is one."""

    chainage: Floats
    level: Floats
    height: Floats  # of the rail above the ground
    structures: Structures

    @classmethod
    def lay(
        cls, site: Site, structures: Structures, profile: Profile, bands: Pairs = ()
    ) -> "Track":
        """Sample the track, also at the edge of each land price and each band of height."""
        marks = [edge for land in site.land for edge in (land.start, land.end)]
        regular = np.arange(site.start, site.end, SAMPLE_STEP)
        at = np.concatenate([regular, site.ground.chainage, profile.breakpoints, marks])
        at = _distinct(np.clip(at, site.start, site.end))
        level = profile.level(at)
        height = level - site.ground.at(at)
        thresholds = {-structures.min_tunnel_depth, 0.0, structures.min_bridge_height}
        thresholds.update(start for start, _ in bands)
        split = _distinct(np.concatenate([at, *(crossings(at, height, t) for t in thresholds)]))
        return cls(split, np.interp(split, at, level), np.interp(split, at, height), structures)

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.chainage)

    @cached_property
    def middles(self) -> Floats:
        return (self.chainage[:-1] + self.chainage[1:]) / 2

    @cached_property
    def mean_height(self) -> Floats:
        return (self.height[:-1] + self.height[1:]) / 2

    @cached_property
    def kind(self) -> np.ndarray:
        return kind_at(self.mean_height, self.structures)

    def spans(self, kind: int) -> list[tuple[float, float]]:
        """The start and end of each tunnel, surface stretch or bridge."""
        return [(self.chainage[a], self.chainage[b]) for a, b in true_runs(self.kind == kind)]

    def between(self, start: float, end: float) -> Floats:
        """The samples of a stretch, its ends included."""
        first, last = np.searchsorted(self.chainage, [start, end])
        at = np.concatenate([[start], self.chainage[first:last], [end]])
        return np.clip(at, self.chainage[0], self.chainage[-1])


def _distinct(values: Floats) -> Floats:
    ordered = np.sort(values, kind="stable")
    return ordered[np.diff(ordered, append=np.inf) > 1e-7]
