"""The rules on slopes and platforms, as the dynamic programme sees them.

They err on the safe side. Each VPI reserves whole columns before and after it for its curve and
its share of the straight and of the least slope length; and a slope with a gradient that only a
station may have ends before halfway to the next platform.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..design import Geometry
from ..platforms import platforms
from ..site import Site
from .lattice import Lattice

_MOST_CLASSES = 4
_ROUNDING = 1e-6


@dataclass(frozen=True)
class TurnClass:
    """A change of up to `change` gradient units reserves this many columns around its VPI."""

    change: int
    before: int
    after: int


@dataclass(frozen=True, eq=False)
class Turns:
    classes: tuple[TurnClass, ...]
    room: np.ndarray  # the greatest change at each column; 0 where there may be no VPI
    may_enter: np.ndarray  # column × row
    may_leave: np.ndarray
    may_run: np.ndarray  # step × row

    @classmethod
    def of(
        cls, site: Site, geometry: Geometry, lattice: Lattice, overrun: float | None = None
    ) -> "Turns":
        """With an `overrun`, a station's gradient holds only that far from a platform."""
        at, rows, unit = lattice.chainage, lattice.gradients, lattice.unit
        spans = np.array([(p.start, p.end) for p in platforms(site, geometry)]).reshape(-1, 2)
        if site.closed:
            spans = np.vstack([spans - site.length, spans, spans + site.length])
        ahead, behind = _distances(at, spans)
        # Gradients that are off the lattice take the nearest row, and are put right afterwards.
        flattest = max(round(geometry.min_gradient / unit), geometry.min_gradient > 0)
        steepest = max(int(geometry.max_gradient / unit + _ROUNDING), 1)
        anywhere = (np.abs(rows) >= min(flattest, steepest)) & (np.abs(rows) <= steepest)
        nearest = np.round(np.array(geometry.station_gradients) / unit)
        if overrun is not None:  # a flat slope must not pass for one that may run on anywhere
            flat = np.abs(geometry.station_gradients) < geometry.min_gradient - _ROUNDING
            nearest[flat] = np.clip(nearest[flat], 1 - flattest, flattest - 1)
        at_station = np.isin(rows, nearest)
        to_platform = np.minimum(ahead, behind)
        on_platform = (ahead[:-1] < np.diff(at) - _ROUNDING) | (to_platform[:-1] < 0)
        may_enter = anywhere | (at_station & (ahead <= behind)[:, None])
        may_leave = anywhere | (at_station & ((behind < ahead) | (behind <= 0))[:, None])
        for end, may in ((0, may_enter), (-1, may_leave)):
            if site.closed or at[end] not in (site.start, site.end):
                may[end] = anywhere | at_station  # the slope runs on beyond the lattice
        near = np.ones(lattice.steps, dtype=bool)
        if overrun is not None:  # never less than a VPI and its curve need
            near = (
                np.minimum(ahead[1:], behind[:-1])
                < max(overrun - lattice.step, lattice.step) + _ROUNDING
            )
        return cls(
            classes=_classes(geometry, lattice),
            room=_room(site, geometry, lattice, spans, to_platform),
            may_enter=may_enter,
            may_leave=may_leave,
            may_run=np.where(
                on_platform[:, None], at_station, anywhere | (at_station & near[:, None])
            ),
        )


def _distances(at: Floats, spans: Floats) -> tuple[Floats, Floats]:
    """To the next platform and from the last one: both negative inside a platform."""
    starts = np.append(np.sort(spans[:, 0]), np.inf)
    ends = np.append(-np.inf, np.sort(spans[:, 1]))
    passed = np.searchsorted(ends[1:], at + _ROUNDING, side="right")
    entered = np.searchsorted(starts, at - _ROUNDING)
    inside = entered > passed
    ahead, behind = np.maximum(starts[entered] - at, 0.0), np.maximum(at - ends[passed], 0.0)
    return np.where(inside, -1.0, ahead), np.where(inside, -1.0, behind)


def _change_within(tangent: Floats | float, geometry: Geometry, lattice: Lattice) -> np.ndarray:
    """The greatest change of gradient whose curve has no longer a tangent, or needs no curve."""
    per_unit = max(geometry.vertical_curve_radius * lattice.unit / 2, _ROUNDING**2)
    uncurved = math.ceil(geometry.curve_from_change / lattice.unit - _ROUNDING) - 1
    change = np.maximum(np.floor(np.asarray(tangent) / per_unit + _ROUNDING), uncurved)
    return np.where(np.asarray(tangent) < 0, 0, np.clip(change, 0, 2 * lattice.steepest)).astype(
        int
    )


def _classes(geometry: Geometry, lattice: Lattice) -> tuple[TurnClass, ...]:
    changes: dict[int, int] = {}
    reach = 0
    while 2 * lattice.steepest not in changes:
        reach += 1
        tangent = reach * lattice.step - geometry.min_straight / 2
        if change := int(_change_within(tangent, geometry, lattice)):
            changes.setdefault(change, reach)
    shortest = math.ceil(geometry.min_slope_length / lattice.step - _ROUNDING)
    least = max(min(changes.values()), shortest // 2)
    by_reach = {max(reach, least): change for change, reach in changes.items()}
    reaches = sorted(by_reach)
    picks = np.unique(np.linspace(0, len(reaches) - 1, _MOST_CLASSES).round().astype(int))
    return tuple(
        TurnClass(by_reach[reaches[i]], reaches[i], max(reaches[i], shortest - least))
        for i in picks
    )


def _room(
    site: Site, geometry: Geometry, lattice: Lattice, spans: Floats, to_platform: Floats
) -> np.ndarray:
    at = lattice.chainage
    shared = site.closed  # the two end slopes are then one
    to_end = np.minimum(at - site.start, site.end - at)
    tangent = to_end - shared * geometry.min_straight / 2
    if geometry.curves_clear_of_platforms:
        tangent = np.minimum(tangent, to_platform)
    shortest = geometry.min_slope_length / (1 + shared) - _ROUNDING
    on_line = spans[(spans[:, 1] > site.start) & (spans[:, 0] < site.end)]
    short_first = (at - site.start < shortest) & (at <= on_line[:, 0].min(initial=np.inf))
    short_last = (site.end - at < shortest) & (at >= on_line[:, 1].max(initial=-np.inf))
    room = _change_within(tangent, geometry, lattice)
    room[(to_platform < 0) | short_first | short_last] = 0
    room[[0, -1]] = 0
    return room
