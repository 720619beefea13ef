"""The rules as linear limits on a small move of the VPIs. Each row must end at or below 0."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from ...units import Floats
from ..construction import Works
from ..platforms import curve_radii, holds_platform, platforms, unbroken
from ..profile import GRADIENT_TOLERANCE, Profile
from .banded_qp import Rows
from .hold import FREE, Hold
from .linearized import ALONG, Linearized
from .slope_limits import Drainage, control_limits, steep_limits

_SHORTEST_SLOPE = 5.0
_LENGTH_SAFETY = 0.01
_NEAR_THE_OVERRUN = 1.0  # m


@dataclass(frozen=True)
class Stance:
    """How the rules are taken for one kind of move."""

    loose: bool = False  # any gradient will do that lies between two allowed ones
    steep: tuple[tuple[float, float], ...] = ()  # stretches where a long steep climb may stay
    pinned: float | None = None  # a VPI on a whole multiple of this stays there
    tilting: bool = False  # as `loose`, but for the platforms alone
    # The middle of each platform whose slope may stay beyond the overrun. With None, any may.
    overlong: tuple[float, ...] | None = None
    turning: bool = False  # a slope may turn from falling to rising, and a sag into a crest

    def pins(self, chainage: Floats) -> np.ndarray:
        if self.pinned is None:
            return np.zeros(chainage.size, dtype=bool)
        return np.abs(chainage - np.round(chainage / self.pinned) * self.pinned) < 1e-9


class SlopeBounds:
    """Gradients, lengths, straights and platforms. Unless it is flat and in the open, or the
    stance is `turning`, no slope changes from falling to rising."""

    def __init__(self, works: Works, stance: Stance, hold: Hold = FREE) -> None:
        self.stance, self.controls, self.hold = stance, works.controls, hold
        self.site, self.geometry = works.site, works.design.geometry
        self.overrun = works.design.search.platform_overrun
        self.platforms = platforms(self.site, self.geometry)
        self.spans = np.array([(p.start, p.end) for p in self.platforms]).reshape(-1, 2)
        self.middles = self.spans.mean(axis=1)
        # The overrun counts from these.
        self.unbroken = unbroken(self.spans, self.controls, works.design)
        self.drainage = Drainage(works)

    def curved(self, profile: Profile) -> Profile:
        return profile.with_curves(self.geometry, self._radii(profile))

    def _radii(self, profile: Profile) -> Floats:
        usual = curve_radii(profile, self.platforms, self.geometry)
        return self.hold.radii(profile.chainage, usual)

    def gradient_range(self, profile: Profile, flat: np.ndarray) -> tuple[Floats, Floats]:
        """The slopes that are `flat` need not drain."""
        geometry, gradient = self.geometry, profile.gradient.copy()
        if self.site.closed:
            gradient[-1] = gradient[0]
        allowed = np.array(geometry.station_gradients)
        at_station = allowed[np.abs(gradient[:, None] - allowed).argmin(axis=1)]
        holds = holds_platform(profile, self.platforms, self.site.closed)
        gentlest, steepest = geometry.min_gradient, geometry.max_gradient
        falls = gradient < 0
        low = np.where(holds, at_station, np.where(falls | flat, -steepest, gentlest))
        high = np.where(holds, at_station, np.where(falls & ~flat, -gentlest, steepest))
        if self.stance.loose or self.stance.turning:
            low[~holds], high[~holds] = -steepest, steepest
        if self.stance.loose or self.stance.tilting:
            low[holds], high[holds] = allowed.min(), allowed.max()
        fixed = self.hold.fixes(profile)
        low[fixed] = high[fixed] = profile.gradient[fixed]
        return low, high

    def join(self, model: Linearized) -> tuple[Rows, Rows] | None:
        """On a circle line, the level and gradient on each side of the join. They must agree."""
        if not self.site.closed or self.hold.head:
            return None
        levels = model.level(model.profile.chainage[[0, -1]])
        gradients = model.gradient().scaled(model.lengths[[0, -1]].max())
        return Rows.join([levels[:1], gradients[:1]]), Rows.join([levels[-1:], gradients[-1:]])

    def overlong(self, profile: Profile) -> tuple[float, ...]:
        """The middle of each platform whose slope runs on further than the search would let it.

        One that shares its slope has no such excuse once a VPI parts them.
        """
        alone = ~_is_shared(profile.slope_at(self.middles))
        return tuple(self.middles[alone & (self._overruns(profile) > _LENGTH_SAFETY)].tolist())

    def undrained(self, profile: Profile) -> list[float]:
        """A chainage between each two platforms whose one slope is too flat for too long.

        No limit on a move prevents this: it comes about when the VPIs between them are dropped.
        """
        slope = profile.slope_at(self.middles)
        shared = np.flatnonzero(slope[:-1] == slope[1:])
        if self.overrun is None or not shared.size:
            return []
        start = self.unbroken[shared, 1] + self.overrun
        end = self.unbroken[shared + 1, 0] - self.overrun
        flat = np.abs(profile.gradient) < self.geometry.min_gradient - GRADIENT_TOLERANCE
        flat &= ~self.drainage.flat_slopes(profile, ~flat)
        return list(((start + end) / 2)[flat[slope[shared]] & (start < end)].tolist())

    def _overruns(self, profile: Profile) -> Floats:
        """By how much each platform's slope runs on too far."""
        slope, at = profile.slope_at(self.middles), profile.chainage
        beyond = np.maximum(self.unbroken[:, 0] - at[slope], at[slope + 1] - self.unbroken[:, 1])
        return beyond - (np.inf if self.overrun is None else self.overrun)

    def limits(self, model: Linearized) -> Rows:
        """Scaled so that each row's excess is in metres of level, or about as grave."""
        geometry, profile, closed = self.geometry, model.profile, self.site.closed
        holds = holds_platform(profile, self.platforms, closed)
        slope, exempt = profile.slope_at(self.middles), holds | self.stance.loose
        # In the open, a platform's slope may run on like any flat one.
        exempt[slope[self._overruns(profile) > -_NEAR_THE_OVERRUN]] = self.stance.loose
        flat = self.drainage.flat_slopes(profile, exempt)
        low, high = self.gradient_range(profile, flat)
        # Pinned VPIs are exactly where they are, so a length between them needs no safety.
        safety = _LENGTH_SAFETY * (self.stance.pinned is None)
        gradient = model.gradient()
        rows = [model.steeper_than(high), model.steeper_than(low).scaled(-1.0)]

        outer = np.zeros(holds.size, dtype=bool)
        outer[0] = outer[-1] = True
        shortest = geometry.min_slope_length * np.where(outer & closed, 0.5, 1.0)
        shortest[holds] = 0.0
        shortest = np.maximum(shortest, _SHORTEST_SLOPE) + safety
        rows.append(model.length.scaled(-1 / ALONG, shortest))

        bends = model.bend(0), model.bend(1)
        radii = self._radii(profile)
        tangents = [bends[0].scaled(radii[:-1] / 2), bends[1].scaled(radii[1:] / 2)]
        straight = geometry.min_straight * np.where(outer, 0.5 * closed, 1.0) + _LENGTH_SAFETY
        # A curve takes room whichever way it bends.
        either = [[own, own.scaled(-1.0)] if self.stance.turning else [own] for own in tangents]
        spare = model.length.scaled(-1.0, straight)
        rows += [spare.plus(first).plus(last).scaled(1 / ALONG) for first, last in product(*either)]
        if not self.stance.turning:
            rows.append(bends[1].scaled(-100.0)[:-1])

        for end, side in ((0, 1.0), (1, -1.0)):
            edges = [model.chainage(end)]
            if geometry.curves_clear_of_platforms:
                edges = [edges[0].plus(tangent.scaled(side)) for tangent in either[end]]
                safety = _LENGTH_SAFETY
            inner = slope != model.slopes[-end]
            limit = self.spans[inner, end] - side * safety
            rows += [edge[slope[inner]].scaled(side / ALONG, limit) for edge in edges]
            if self.overrun is not None:
                corner = model.chainage(end)[slope].scaled(-side, self.unbroken[:, end])
                furthest = np.maximum(corner.value * self._may_stay(slope), self.overrun)
                rows.append(corner.scaled(1 / ALONG, furthest)[inner & ~flat[slope]])
        rows += self.drainage.limits(model, flat)
        rows += control_limits(self.controls, model, gradient, tangents)
        if geometry.steep_climbs == "avoid":
            rows += steep_limits(geometry, model, self.stance.steep, self.hold.fixes(profile))
        return Rows.join(rows)

    def _may_stay(self, slope: np.ndarray) -> np.ndarray | bool:
        """Whether each platform's slope may stay as long as it is, as one that holds two may."""
        if self.stance.overlong is None:
            return True
        return np.isin(self.middles, self.stance.overlong) | _is_shared(slope)


def _is_shared(slope: np.ndarray) -> np.ndarray:
    """Whether the slope of each platform holds another too."""
    return np.bincount(slope)[slope] > 1
