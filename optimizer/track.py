"""The curved track against the ground: samples, heights and low points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..units import Floats
from .design.values import Pairs
from .profile import GRADIENT_TOLERANCE, Profile
from .site import Site, Structure

KINDS = tuple(Structure)
UNDERGROUND, SURFACE, ELEVATED = range(3)

# A chord of this length leaves a 2000 m curve by 0.25 mm.
SAMPLE_STEP = 2.0
COARSE_STEP = 5.0
# Rules allow for figures that were typed to the millimetre.
TOLERANCE = 1e-3
# A value on a boundary takes the lower band, also after rounding in floating point.
ON_BOUNDARY = 1e-7


def band_price(bands: Pairs, value: ArrayLike) -> Floats:
    """The price for each value. One below the first band takes the first."""
    starts, prices = np.array(bands).T
    return prices[np.maximum(np.searchsorted(starts, np.asarray(value) - ON_BOUNDARY) - 1, 0)]


def true_runs(flags: np.ndarray) -> list[tuple[int, int]]:
    """The slice bounds of each unbroken run of true values."""
    padded = np.zeros(flags.size + 2, dtype=bool)
    padded[1:-1] = flags
    edges = (padded[1:] != padded[:-1]).nonzero()[0]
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


def sample_chainages(site: Site, start: float, end: float, more: ArrayLike = ()) -> Floats:
    """A stretch's ends, the ground's vertices and any `more` between them, and no gap over
    `COARSE_STEP`."""
    vertices, more = site.ground.chainage, np.asarray(more)
    inside = vertices[np.searchsorted(vertices, start, "right") : np.searchsorted(vertices, end)]
    marks = np.unique(np.concatenate([[start], inside, more[(more > start) & (more < end)], [end]]))
    counts = np.maximum(np.ceil(np.diff(marks) / COARSE_STEP - 1e-3), 1).astype(int)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), marks)


def share_between(one: Floats, other: Floats, low: ArrayLike, high: ArrayLike) -> Floats:
    """How much of a straight line from `one` to `other` lies between two values."""
    least, most = np.minimum(one, other), np.maximum(one, other) + 1e-9
    return np.maximum(np.minimum(most, high) - np.maximum(least, low), 0.0) / (most - least)


def ranges(first: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each index from `first` up to `stop` of many ranges, beside the number of its range."""
    counts = np.maximum(stop - first, 0)
    owner = np.repeat(np.arange(counts.size), counts)
    return owner, np.arange(owner.size) + (first - np.cumsum(counts) + counts)[owner]


@dataclass(frozen=True, eq=False)
class Track:
    """Samples between which level and height are linear."""

    chainage: Floats
    level: Floats
    height: Floats  # of the rail above the ground

    @classmethod
    def lay(cls, site: Site, profile: Profile, marks: Floats) -> "Track":
        """Sample the track, also at the marks."""
        regular = np.arange(site.start, site.end, SAMPLE_STEP)
        at = np.concatenate([regular, site.ground.chainage, profile.breakpoints, marks])
        at = _distinct(np.clip(at, site.start, site.end))
        level = profile.level(at)
        return cls(at, level, level - site.ground.at(at))

    def split(self, more: list[Floats]) -> "Track":
        at = self.chainage
        split = _distinct(np.concatenate([at, *more]))
        return Track(split, np.interp(split, at, self.level), np.interp(split, at, self.height))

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
    def mean_level(self) -> Floats:
        return (self.level[:-1] + self.level[1:]) / 2

    def index(self, chainage: ArrayLike) -> np.ndarray:
        """Of the interval between two samples that holds each chainage."""
        return np.searchsorted(self.chainage[1:-1], np.asarray(chainage), side="right")

    def intervals(self, start: float, end: float) -> slice:
        """Those whose middles lie in a stretch; or else the one that is nearest."""
        first, stop = np.searchsorted(self.middles, [start, end]).tolist()
        if first < stop:
            return slice(first, stop)
        nearest = int(self.index((start + end) / 2))
        return slice(nearest, nearest + 1)

    def between(self, start: float, end: float) -> Floats:
        """The samples of a stretch, its ends included."""
        first, last = np.searchsorted(self.chainage, [start, end])
        at = np.concatenate([[start], self.chainage[first:last], [end]])
        return np.clip(at, self.chainage[0], self.chainage[-1])


def _distinct(values: Floats) -> Floats:
    ordered = np.sort(values, kind="stable")
    return ordered[np.diff(ordered, append=np.inf) > 1e-7]
