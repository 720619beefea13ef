"""The rules on slopes and platforms, as the dynamic programme sees them.

Without leeway they err on the safe side. Each VPI reserves whole columns before and after it for
its curve and its share of the straight and of the least slope length; and a slope with a gradient
that only a station may have ends before halfway to the next platform.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...units import Floats
from ..construction import Works
from ..design import Geometry
from ..platforms import NEAR_PLATFORM, Platform, platforms, station_radius, unbroken
from ..site import Control, Site
from ..track import sample_chainages
from .curves import Curves
from .lattice import Lattice

_MOST_CLASSES = 4  # each costs a pass over the states
_ROUNDING = 1e-6
_TOUCHING = 1.0  # m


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
    # In the open, from this level of each column up, the flat rows may be entered and left too.
    # There and nowhere else a row may run on the steps where it is `only_in_the_open`.
    flat: np.ndarray
    open_from: np.ndarray
    only_in_the_open: np.ndarray
    curves: Curves | None  # they take the place of all classes but the slightest

    @classmethod
    def of(
        cls,
        works: Works,
        lattice: Lattice,
        overrun: float | None = None,
        leeway: float = 0.0,
        curves: Curves | None = None,
    ) -> "Turns":
        """With an `overrun`, a station's gradient holds only that far from a platform.

        A slope may be `leeway` too short, and a VPI as much too near a platform.
        """
        site, geometry = works.site, works.design.geometry
        at, rows, unit = lattice.chainage, lattice.gradients, lattice.unit
        pieces = platforms(site, geometry)
        spans = np.array([_span(p, site, leeway) for p in pieces], dtype=float).reshape(-1, 2)
        if site.closed:
            spans = np.vstack([spans - site.length, spans, spans + site.length])
        ahead, behind = _distances(at, spans)
        # Gradients that are off the lattice take the nearest row, and are put right afterwards.
        flattest = _flattest(geometry, unit)
        steepest = max(int(geometry.max_gradient / unit + _ROUNDING), 1)
        anywhere = (np.abs(rows) >= min(flattest, steepest)) & (np.abs(rows) <= steepest)
        at_station = np.isin(rows, platform_rows(geometry, unit, overrun))
        to_platform = np.minimum(ahead, behind)
        on_platform = (ahead[:-1] < np.diff(at) - _ROUNDING) | (to_platform[:-1] < 0)
        may_enter = anywhere | (at_station & (ahead <= behind)[:, None])
        may_leave = anywhere | (at_station & ((behind < ahead) | (behind <= 0))[:, None])
        for end, may in ((0, may_enter), (-1, may_leave)):
            if site.closed or at[end] not in (site.start, site.end):
                may[end] = anywhere | at_station  # the slope runs on beyond the lattice
        near = np.ones(lattice.steps, dtype=bool)
        if overrun is not None:  # never less than a VPI and its curve need
            before, beyond = _distances(at, unbroken(spans, works.controls, works.design, leeway))
            near = (
                np.minimum(before[1:], beyond[:-1])
                < max(overrun - lattice.step, lattice.step) + _ROUNDING
            )
        may_run = np.where(
            on_platform[:, None], at_station, anywhere | (at_station & near[:, None])
        )
        flat_rows = (np.abs(rows) < min(flattest, steepest)) & geometry.level_in_the_open
        only_in_the_open = flat_rows & ~may_run & ~on_platform[:, None]
        may_run |= only_in_the_open
        room = _room(site, geometry, lattice, spans, to_platform)
        for control in works.controls:
            _obey(_joined(control, pieces), geometry, lattice, may_run, room)
        return cls(
            _classes(geometry, lattice, leeway)[: 1 if curves else None],
            room,
            may_enter,
            may_leave,
            may_run,
            flat_rows,
            _open_from(works, lattice) if flat_rows.any() else np.full(at.size, lattice.height),
            only_in_the_open,
            curves,
        )

    def lowest(self, lattice: Lattice) -> np.ndarray:
        """By step and row, the least level at which a straight may arrive."""
        at_departure = (self.open_from[:-1] - np.diff(lattice.base))[:, None] + lattice.gradients
        drained = np.maximum(self.open_from[1:, None], at_departure) * self.only_in_the_open
        return np.where(self.may_run, drained.clip(0), lattice.height)

    @property
    def reserved(self) -> tuple[int, int]:
        """The most columns of straight that any turn reserves after it, and before it."""
        turns: list[TurnClass | Curves] = [*self.classes, *filter(None, [self.curves])]
        return max(turn.after for turn in turns), max(turn.before for turn in turns)


def platform_rows(geometry: Geometry, unit: float, overrun: float | None) -> Floats:
    """The whole gradient that stands for each of a platform's."""
    nearest, flattest = (
        np.round(np.array(geometry.station_gradients) / unit),
        _flattest(geometry, unit),
    )
    if overrun is not None:  # a flat slope must not pass for one that may run on anywhere
        flat = np.abs(geometry.station_gradients) < geometry.min_gradient - _ROUNDING
        nearest[flat] = np.clip(nearest[flat], 1 - flattest, flattest - 1)
    return nearest


def _flattest(geometry: Geometry, unit: float) -> int:
    return max(round(geometry.min_gradient / unit), geometry.min_gradient > 0)


def _span(platform: Platform, site: Site, leeway: float) -> tuple[float, float]:
    """Shortened towards the station's centre, but not at an end of the line."""
    start, end = platform.start, platform.end
    centre = min(max(platform.station.chainage, start + 1), end - 1)
    return (
        max(start, min(start + leeway * (start > site.start), centre - 1)),
        min(end, max(end - leeway * (end < site.end), centre + 1)),
    )


def _open_from(works: Works, lattice: Lattice) -> np.ndarray:
    """Rough ground between two columns counts at its highest."""
    site, at = works.site, lattice.chainage
    samples = np.union1d(sample_chainages(site, at[0], at[-1]), at)
    ground = site.ground.at(at)
    bump = site.ground.at(samples) - np.interp(samples, at, ground)
    bump = np.pad(np.maximum.reduceat(bump, np.searchsorted(samples, at[:-1])), 1, "edge")
    lowest = ground + np.maximum(bump[:-1], bump[1:]) - works.design.methods.at_grade
    return np.ceil(lowest / lattice.rise - _ROUNDING).astype(int) - lattice.base


def _joined(control: Control, pieces: list[Platform]) -> Control:
    """A straight that touches a platform reaches to its middle: no leeway may put a VPI between."""
    for piece in pieces if control.no_curve else ():
        if control.start < piece.end + _TOUCHING and control.end > piece.start - _TOUCHING:
            middle = (piece.start + piece.end) / 2
            control = replace(
                control, start=min(control.start, middle), end=max(control.end, middle)
            )
    return control


def _obey(
    control: Control, geometry: Geometry, lattice: Lattice, may_run: np.ndarray, room: np.ndarray
) -> None:
    """Keep steep rows off a control's stretch, and the curves of VPIs beside it."""
    at = lattice.chainage
    if control.max_gradient is not None:
        under = (at[:-1] < control.end) & (at[1:] > control.start)
        steep = np.abs(lattice.gradients) * lattice.unit > control.max_gradient + _ROUNDING
        may_run[np.ix_(under, steep)] = False
    if control.max_gradient is not None or control.no_curve:
        beside = np.maximum(control.start - at, at - control.end)
        bound = (beside >= 0) | control.no_curve
        within = _change_within(beside, geometry, lattice, geometry.vertical_curve_radius)
        room[bound] = np.minimum(room, within)[bound]


def _distances(at: Floats, spans: Floats) -> tuple[Floats, Floats]:
    """To the next platform and from the last one: both negative inside a platform."""
    starts = np.append(np.sort(spans[:, 0]), np.inf)
    ends = np.append(-np.inf, np.sort(spans[:, 1]))
    passed = np.searchsorted(ends[1:], at + _ROUNDING, side="right")
    entered = np.searchsorted(starts, at - _ROUNDING)
    inside = entered > passed
    ahead, behind = np.maximum(starts[entered] - at, 0.0), np.maximum(at - ends[passed], 0.0)
    return np.where(inside, -1.0, ahead), np.where(inside, -1.0, behind)


def _change_within(
    tangent: Floats | float, geometry: Geometry, lattice: Lattice, radius: Floats | float
) -> np.ndarray:
    """The greatest change of gradient whose curve has no longer a tangent, or needs no curve."""
    per_unit = np.maximum(radius * lattice.unit / 2, _ROUNDING**2)
    uncurved = math.ceil(geometry.curve_from_change / lattice.unit - _ROUNDING) - 1
    change = np.maximum(np.floor(np.asarray(tangent) / per_unit + _ROUNDING), uncurved)
    return np.where(np.asarray(tangent) < 0, 0, np.clip(change, 0, 2 * lattice.steepest)).astype(
        int
    )


def _classes(geometry: Geometry, lattice: Lattice, leeway: float) -> tuple[TurnClass, ...]:
    changes: dict[int, int] = {}
    reach = 0
    while 2 * lattice.steepest not in changes:
        reach += 1
        tangent = reach * lattice.step - (geometry.min_straight - leeway) / 2
        if change := int(
            _change_within(tangent, geometry, lattice, geometry.vertical_curve_radius)
        ):
            changes.setdefault(change, reach)
    shortest = math.ceil((geometry.min_slope_length - leeway) / lattice.step - _ROUNDING)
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
    room = _change_within(tangent, geometry, lattice, geometry.vertical_curve_radius)
    if geometry.curves_clear_of_platforms:
        near = to_platform <= NEAR_PLATFORM
        radius = np.where(near, station_radius(geometry), geometry.vertical_curve_radius)
        room = np.minimum(room, _change_within(to_platform, geometry, lattice, radius))
    shortest = geometry.min_slope_length / (1 + shared) - _ROUNDING
    on_line = spans[(spans[:, 1] > site.start) & (spans[:, 0] < site.end)]
    short_first = (at - site.start < shortest) & (at <= on_line[:, 0].min(initial=np.inf))
    short_last = (site.end - at < shortest) & (at >= on_line[:, 1].max(initial=-np.inf))
    room[(to_platform < 0) | short_first | short_last] = 0
    room[[0, -1]] = 0
    return room
