"""Long vertical curves on a lattice: a bend at each column, at the rate that the radius gives.

A sharp VPI lies up to metres off its curve, and crests and sags are just where a line meets zones
and changes its method. So a curved grid leaves only slight turns sharp. A curve begins and ends
with a part of a bend, which lets its VPI lie between two columns.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..construction import Works
from ..platforms import platforms, station_radius
from .lattice import Lattice

_ROUNDING = 1e-6
_LEEWAY = 0.25  # of a step, by which a curve may reach where it should not
# Where a curve may reach onto a platform, its VPI may not. So it goes no further than this share
# of the tangent between level track and the steepest.
_ON_PLATFORM = 0.65


@dataclass(frozen=True, eq=False)
class Curves:
    """Changes of gradient count in the lattice's units."""

    rate: list[int | None]  # at each column, the bend of a curve that runs through it, if one may
    room: list[int]  # the greatest bend with which one may begin or end there
    may_bend: list[bool]  # whether each step may lie inside a curve
    fewest: int  # steps inside a curve: a shorter one would leave its slopes too short
    before: int  # columns of straight that it reserves
    after: int

    @classmethod
    def of(cls, works: Works, lattice: Lattice, leeway: float) -> "Curves | None":
        """A slope may be `leeway` too short. None if every curve is short beside a step, or
        beside the least length of a slope."""
        geometry, at, step = works.design.geometry, lattice.chainage, lattice.step
        sharpest = station_radius(geometry)
        straight = math.ceil(geometry.min_straight / step + 0.5 - _ROUNDING)
        shortest = math.ceil((geometry.min_slope_length - leeway) / step - _ROUNDING)
        fewest = max(shortest - straight, 1)
        if sharpest * lattice.unit * lattice.steepest < step * max(fewest / 2, 1):
            return None
        spans = [(each.start, each.end) for each in platforms(works.site, geometry)]
        is_near = _outside(at, spans) < sharpest * geometry.max_gradient
        rate = step / lattice.unit / np.where(is_near, sharpest, geometry.vertical_curve_radius)
        # The bends are whole, so they keep to the rate only on average.
        whole = np.diff(np.rint(np.cumsum(rate)), prepend=0.0).astype(int).tolist()
        straights = _straights(works, spans)
        # A bend stands for the curve along half a step on each side of its column.
        share = np.clip(_outside(at, straights) / step + 0.5 + _LEEWAY, 0.0, 1.0)
        share[[0, -1]] = 0.0
        return cls(
            [bend if own == 1 else None for bend, own in zip(whole, share, strict=True)],
            np.rint(share * np.maximum(rate, 1.0)).astype(int).tolist(),
            (_outside((at[:-1] + at[1:]) / 2, straights) > -_LEEWAY * step).tolist(),
            fewest,
            straight // 2,
            straight - straight // 2,
        )


def _straights(works: Works, spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The stretches that curves keep off, with the platforms at these `spans`."""
    site, geometry = works.site, works.design.geometry
    reach = _ON_PLATFORM * station_radius(geometry) * geometry.max_gradient / 2
    reach *= not geometry.curves_clear_of_platforms
    found = [(min(a + reach, (a + b) / 2), max(b - reach, (a + b) / 2)) for a, b in spans]
    found += [(c.start, c.end) for c in works.controls if c.no_curve or c.max_gradient is not None]
    # An end slope must be long enough, or hold a platform.
    shortest = geometry.min_slope_length * (not site.closed)
    head = [(a + b) / 2 for a, b in spans[:1] if a < site.start + shortest]
    tail = [(a + b) / 2 for a, b in spans[-1:] if b > site.end - shortest]
    found.append((-np.inf, min(head, default=site.start + shortest / 2)))
    return [*found, (max(tail, default=site.end - shortest / 2), np.inf)]


def _outside(at: Floats, spans: list[tuple[float, float]]) -> Floats:
    """How far each of these rising chainages lies outside all the spans: negative inside one."""
    start, end = np.array(sorted([(-np.inf, -np.inf), *spans, (np.inf, np.inf)])).T
    begun = start.searchsorted(at, "right") - 1
    beyond, ahead = at - np.maximum.accumulate(end)[begun], start[begun + 1] - at
    return np.minimum(np.maximum(beyond, start[begun] - at), ahead)
