"""The centre line between two tracks that run side by side."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter
from shapely.geometry import LineString

from ...units import Floats
from ..plane.centre_line import Line, densified
from .pieces import measured, without_repeats

WIDEST = 100.0  # metres between the tracks anywhere, as around a shaft or a deep station
_USUAL = 50.0  # and over half of the way
_LEAST_SHARED = 0.7  # of the length of each; a shorter track is a loop or a siding
_STEP, _LEAST_STEP = 25.0, 1.0
_NEIGHBOURS = 21  # points that show where on the other track a point belongs
_NO_CORNER = 1e-4  # metres


@dataclass(frozen=True, eq=False)
class Centre:
    xy: Floats
    narrowest: float
    widest: float


def centre_line(first: Floats, second: Floats, gap: float) -> Centre | None:
    """It runs as the first does. None unless the two are tracks of one line.

    Where one track goes on beyond the other, the centre line goes on beside it.
    """
    rings = all(np.linalg.norm(xy[0] - xy[-1]) <= gap for xy in (first, second))
    a, b = (measured(np.r_[xy, xy[:1]] if rings else xy) for xy in (first, second))
    abreast = b.project(a.position(np.linspace(0, a.length, 200)))[0]
    if np.sign(np.diff(abreast)).sum() < 0:
        b = measured(b.xy[::-1])
    if rings:
        start = b.nearest(a.xy[0]).chainage
        b = measured(np.r_[b.between(start, b.length), b.between(0, start)])
        ends = np.array([[0, 0], [a.length, b.length]])
    else:
        ends = np.array([_end_pair(a, b, 0), _end_pair(a, b, -1)])
    if (ends[1] - ends[0] < _LEAST_SHARED * np.array([a.length, b.length])).any():
        return None
    from_a, from_b = _pairs(a, b, *ends[:, 0]), _pairs(b, a, *ends[:, 1])[:, [1, 0, 2]]
    spacing = np.r_[from_a[:, 2], from_b[:, 2]]
    if spacing.max() > WIDEST or np.median(spacing) > _USUAL:
        return None
    pairs = np.r_[_in_step(from_a[:, :2]), _in_step(from_b[:, :2])]
    pairs = pairs[((ends[0] < pairs) & (pairs < ends[1])).all(axis=1)]
    pairs = _thinned(np.r_[ends[:1], pairs[np.argsort(pairs.sum(axis=1))], ends[1:]])
    middle = (a.position(pairs[:, 0]) + b.position(pairs[:, 1])) / 2
    for track, (start, end) in zip((a, b), ends.T, strict=True):
        before, after = track.between(0, start), track.between(end, track.length)
        middle = np.r_[before + middle[0] - before[-1], middle, after + middle[-1] - after[0]]
    plain = LineString(without_repeats(middle)).simplify(_NO_CORNER, preserve_topology=False)
    return Centre(np.array(plain.coords), float(spacing.min()), float(spacing.max()))


def _end_pair(a: Line, b: Line, end: int) -> tuple[float, float]:
    """Where on each track the shorter of the two ends."""
    on_a, on_b = a.nearest(b.xy[end]), b.nearest(a.xy[end])
    if on_b.distance <= on_a.distance:
        return float(a.chainage[end]), min(on_b.chainage, b.length)
    return min(on_a.chainage, a.length), float(b.chainage[end])


def _pairs(own: Line, other: Line, start: float, end: float) -> Floats:
    """Chainages along a stretch of one track, those abreast on the other, and the spacing."""
    at = np.r_[start, own.chainage[(start < own.chainage) & (own.chainage < end)], end]
    points = densified(np.column_stack([own.position(at), at]), _STEP)
    abreast, offset = other.project(points[:, :2])
    return np.column_stack([points[:, 2], abreast, np.abs(offset)])


def _thinned(pairs: Floats) -> Floats:
    """Each track gives a point for one place, a little to either side. Both would be a zigzag."""
    along, kept = pairs.mean(axis=1).tolist(), [0]
    for index, at in enumerate(along):
        if along[kept[-1]] + _LEAST_STEP < at < along[-1] - _LEAST_STEP:
            kept.append(index)
    return pairs[[*kept, -1]]


def _in_step(pairs: Floats) -> Floats:
    """Where the line crosses itself, the nearest piece of the other track is another pass."""
    lead = pairs[:, 0] - pairs[:, 1]
    return pairs[np.abs(lead - median_filter(lead, _NEIGHBOURS, mode="mirror")) < WIDEST]
