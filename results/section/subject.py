"""What a section is drawn of."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...optimizer.fitting import with_curves
from ...optimizer.profile import Profile
from ...optimizer.site import Method, Site, Structure
from ...optimizer.solution import Solution
from ...units import Floats
from .. import palette

Span = tuple[float, float]
_CHORD_OFFSET = 0.0005  # metres by which a chord may leave a vertical curve


class Built(NamedTuple):
    """A length that is built in one way."""

    start: float
    end: float
    method: Method | None
    structure: Structure
    station: bool

    @property
    def label(self) -> str:
        return (self.method or self.structure).label

    @property
    def colour(self) -> str:
        return palette.built(self.method, self.structure)


@dataclass(frozen=True, eq=False)
class Subject:
    """Without a `solution` the profile was not priced, so nothing is known of what is built."""

    site: Site
    profile: Profile
    solution: Solution | None = None
    other: Profile | None = None  # one to compare with
    has_ground: bool = True

    @classmethod
    def of(cls, solution: Solution, other: Solution | Profile | None = None) -> Subject:
        """The default for `other` is the profile that the solution was compared with."""
        other = other or solution.existing
        other = other.profile if isinstance(other, Solution) else other
        other = other and with_curves(other, solution.site, solution.design.geometry)
        return cls(solution.site, solution.profile, solution, other)

    @cached_property
    def built(self) -> list[Built]:
        parts = self.solution.methods if self.solution else ()
        return [Built(p.start, p.end, p.method, p.structure, bool(p.station)) for p in parts]

    @cached_property
    def sumps(self) -> list[float]:
        """The chainages of the low points in tunnel."""
        findings = self.solution.findings if self.solution else ()
        lows = [f.chainage for f in findings if f.rule == "low_point" and f.chainage is not None]
        tunnels = [part for part in self.built if part.structure is Structure.UNDERGROUND]
        return [at for at in lows if any(part.start <= at <= part.end for part in tunnels)]

    @cached_property
    def extent(self) -> tuple[Floats, Floats, Floats]:
        """Chainages, and at each the lowest and the highest level that a section must show."""
        site = self.site
        at = np.union1d(site.ground.chainage, np.arange(site.start, site.end, 10.0))
        levels = [profile.level(at) for profile in (self.profile, self.other) if profile]
        levels += [site.ground.at(at)] if self.has_ground else []
        low, high = np.min(levels, axis=0), np.max(levels, axis=0)
        for part in self.solution.methods if self.solution else ():
            inside, outline = slice(*np.searchsorted(at, [part.start, part.end])), part.outline
            floor = np.interp(at[inside], outline.chainage, outline.floor)
            roof = np.interp(at[inside], outline.chainage, outline.roof)
            low[inside], high[inside] = np.fmin(low[inside], floor), np.fmax(high[inside], roof)
        return at, low, high

    def levels(self, span: Span) -> Span:
        """The least range of levels that shows the ground and the structure in a span."""
        at, low, high = self.extent
        first, last = np.clip(np.searchsorted(at, span) + (-1, 1), 0, at.size)
        return float(low[first:last].min()), float(high[first:last].max())


def track(profile: Profile) -> Floats:
    """The points of a polyline that follows the vertical curves to half a millimetre."""
    samples = [profile.breakpoints]
    for at, tangent, radius in zip(profile.chainage, profile.tangent, profile.radius, strict=True):
        if tangent:
            chords = min(int(tangent / np.sqrt(8 * radius * _CHORD_OFFSET)) + 1, 500)
            samples.append(np.linspace(at - tangent, at + tangent, 2 * chords + 1))
    chainage = np.unique(np.clip(np.concatenate(samples).round(6), *profile.chainage[[0, -1]]))
    return np.column_stack([chainage, profile.level(chainage)])


def between(at: Floats, lower: Floats, upper: Floats) -> Floats:
    """The polygon between two lines over the same chainages."""
    return np.column_stack([np.r_[at, at[::-1]], np.r_[lower, upper[::-1]]])
