"""Linear limits for the rules that hold only on some slopes. Each row must end at or below 0."""

from collections.abc import Iterator

import numpy as np

from ...units import Floats
from ..construction import Works
from ..design import Geometry
from ..profile import GRADIENT_TOLERANCE, Profile
from ..rules.stretches import steep_climbs, steep_runs
from ..site import Control
from ..track import sample_chainages
from .banded_qp import WIDTH, Rows
from .barriers import SAFETY
from .fence import Fence
from .linearized import ALONG, Linearized

_NEARLY_OPEN = 0.5  # m: a flat slope that is sunk by no more is lifted, not tilted
_FENCE_REACH = 8.0
_AT_THE_LIMIT = 1e-5  # of gradient
_CLEAR = 0.01  # m between a curve and a control
_CRAMPED = 0.6
_RISE_SAFETY = 0.02
_LEAST_EXCESS = 1 / 3  # of a rest's rise: a move can flatten a climb that is hardly too high
_SHORTEST_REST = 10.0


class Drainage:
    """Track at grade or above needs no least gradient, as long as it stays up there."""

    def __init__(self, works: Works) -> None:
        self.geometry, self.ground = works.design.geometry, works.site.ground
        self.depth = works.design.methods.at_grade
        self.at = sample_chainages(works.site, works.site.start, works.site.end)

    def flat_slopes(self, profile: Profile, exempt: np.ndarray) -> np.ndarray:
        spare = np.abs(profile.gradient) - self.geometry.min_gradient
        flat = ~exempt & (spare < _AT_THE_LIMIT) & self.geometry.level_in_the_open
        if not flat.any() or not self.geometry.min_gradient:
            return np.zeros(flat.size, dtype=bool)
        at = self._samples(profile, flat)
        sunk = self.ground.at(at) - self.depth - profile.level(at)
        for slope in np.flatnonzero(flat):
            first, last = np.searchsorted(at, profile.chainage[slope : slope + 2])
            allowed = _NEARLY_OPEN if spare[slope] < -_AT_THE_LIMIT else -SAFETY
            flat[slope] = sunk[first : last + 1].max() < allowed
        return flat

    def limits(self, model: Linearized, flat: np.ndarray) -> list[Rows]:
        if not flat.any():
            return []
        at = self._samples(model.profile, flat)
        floor = Fence(at, self.ground.at(at) - self.depth + SAFETY, np.full(at.size, -1.0))
        return [floor.limits(model, _FENCE_REACH)]

    def _samples(self, profile: Profile, flat: np.ndarray) -> Floats:
        ends = profile.chainage[np.append(flat, False) | np.append(False, flat)]
        return np.union1d(self.at[flat[profile.slope_at(self.at)]], ends)


def control_limits(
    controls: list[Control], model: Linearized, gradient: Rows, tangents: list[Rows]
) -> Iterator[Rows]:
    """Gradients on a control's stretch, and the curves that must stay off it."""
    profile, last = model.profile, model.slopes[-1]
    for control in controls:
        if control.max_gradient is None and not control.no_curve:
            continue
        edges = np.array([control.start, control.end])
        inset = min(_CLEAR, np.ptp(edges) / 2) * np.array([1, -1])
        outer = profile.slope_at(np.full(2, edges.mean()) if control.no_curve else edges + inset)
        capped = list(range(outer[0], outer[1] + 1))
        for end, side in ((0, 1.0), (1, -1.0)):
            slope, beyond = outer[end], outer[end] - int(side)
            if not 0 <= beyond <= last:
                continue
            curve_end = model.chainage(end).plus(tangents[end].scaled(side))[slope : slope + 1]
            clear = curve_end.scaled(side / ALONG, edges[end] - side * _CLEAR)
            gentle = abs(profile.gradient[beyond]) < (control.max_gradient or 0) + _AT_THE_LIMIT
            if gentle and clear.value[0] > 0 and not control.no_curve:
                capped.append(beyond)
            else:
                yield clear
        if control.max_gradient is not None:
            own = np.array(capped)
            for sign in (1, -1):
                yield gradient[own].scaled(sign * model.lengths[own], sign * control.max_gradient)


def steep_limits(
    geometry: Geometry,
    model: Linearized,
    exempt: tuple[tuple[float, float], ...],
    fixed: np.ndarray,
) -> Iterator[Rows]:
    """Each slope either stays out of the steep ones, or within its share of the greatest rise."""
    if geometry.max_gradient <= geometry.steep_gradient + GRADIENT_TOLERANCE:
        return
    profile = model.profile
    sign, rise = np.where(profile.gradient < 0, -1.0, 1.0), np.abs(model.rise.value)
    budget = geometry.steep_rise - _RISE_SAFETY
    share, steep = np.full(rise.size, budget), np.zeros(rise.size, dtype=bool)
    runs = list(steep_runs(geometry, profile))
    for first, stop in runs:
        steep[first:stop] = True
        share[first:stop] = budget * rise[first:stop] / rise[first:stop].sum()
    for first, stop in runs:
        for beside in (first - 1, stop):
            if 0 <= beside < rise.size and not steep[beside] and sign[beside] == sign[first]:
                share[beside] -= rise[first:stop].sum()
    too_steep = (np.abs(profile.gradient) - geometry.steep_gradient) * model.lengths
    # A slope whose share would allow only a gentle gradient has more room under the cap.
    cramped = share < _CRAMPED * geometry.steep_gradient * model.lengths
    capped = np.where(steep, too_steep < rise - share, cramped | (rise > share - 1e-3))
    middle = (profile.chainage[:-1] + profile.chainage[1:]) / 2
    bound = np.ones(rise.size, dtype=bool)
    for start, end in exempt:
        bound &= (middle < start) | (middle > end)
    yield model.steeper_than(sign * geometry.steep_gradient).scaled(sign)[bound & capped & ~fixed]
    limited = bound & ~capped
    for first, stop in runs:
        if 1 < stop - first < WIDTH // 2 and limited[first:stop].all():  # one row can hold it all
            limited[first:stop] = False
            whole = Rows(
                np.array([2 * first + 2]),
                np.zeros((1, WIDTH)),
                rise[first:stop].sum(keepdims=True) - budget,
            )
            whole.coefficients[0, [1, 1 + 2 * (stop - first)]] = -sign[first], sign[first]
            yield whole
    yield model.rise.scaled(sign, sign * share)[limited]


def with_rests(profile: Profile, geometry: Geometry) -> Profile:
    """A sketch in which each long steep climb is divided by the fewest and shortest rests.

    A rest raises the climb below it, which may then meet a zone. So each lies as low as it can.
    """
    at, level, rest = profile.chainage, profile.elevation, geometry.steep_gradient - _AT_THE_LIMIT
    curves = geometry.vertical_curve_radius * (geometry.max_gradient - rest)
    length = max(geometry.min_slope_length, geometry.min_straight + curves, _SHORTEST_REST)
    most, rested = geometry.steep_rise - _RISE_SAFETY, rest * length
    if min(most, rested) <= 0:
        return profile
    for first, last in sorted(steep_climbs(geometry, profile), reverse=True):
        run, rise = at[last] - at[first], level[last] - level[first]
        # From the head down, steep slopes and rests take turns.
        rests = max(int(np.ceil((abs(rise) - most) / max(most + rested, 1.0))), 1)
        rises = np.tile([most, rested], rests)
        left = abs(rise) - rises.sum()
        if left > length * geometry.max_gradient:
            rises = np.append(rises, left)
        else:  # too little for a slope of its own
            rises[-1 if left > 0 else -2] += left
        runs = rises / rest
        runs[::2] = rises[::2] / rises[::2].sum() * (run - runs[1::2].sum())
        if abs(rise) - most >= _LEAST_EXCESS * rested and runs.min() > 0:
            slopes = np.array([runs, np.sign(rise) * rises])[:, :: -1 if rise > 0 else 1]
            along, up = np.cumsum(slopes[:, :-1], axis=1)
            at = np.concatenate([at[: first + 1], at[first] + along, at[last:]])
            level = np.concatenate([level[: first + 1], level[first] + up, level[last:]])
    return Profile(at, level)
