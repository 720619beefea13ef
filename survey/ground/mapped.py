"""A surface from contours, break lines and spot heights."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from scipy.spatial import QhullError, cKDTree

from ...errors import InputError
from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..notes import Notes
from ..plane.centre_line import Line
from .surfaces import Section, Triangles

REACH = 1000.0  # metres from the line: contours on a plain may be so far apart
_ON_THE_LINE, _BESIDE_THE_LINE = 5.0, 50.0
_STEP, _COARSENING = 2.0, 0.25  # Points are this far apart, or this share of their distance.
_SAME_CROSS_SECTION = 0.5
_CLASH = 0.5  # metres between two levels of one place
_MOSTLY = 0.8


def mapped_surface(
    name: str, paths: Sequence[Floats], line: Line, notes: Notes, progress: Progress
) -> Section | Triangles:
    """Each path is rows of x, y and level. One of a single row is a spot height."""
    points = _without_clashes(name, _points(paths, line), line, notes)
    distance = line.rough_distance(points[:, :2])
    near = points[distance <= _BESIDE_THE_LINE + 25]
    progress.check()
    chainage, offset = _projected(near[:, :2], line, progress)
    on_line = np.abs(offset) <= _ON_THE_LINE
    # Levels taken along the centre line make only slivers of triangles.
    if on_line.sum() >= max(_MOSTLY * len(points), 2):
        return section_of(name, chainage[on_line], offset[on_line], near[on_line, 2])
    beside = np.abs(offset) <= _BESIDE_THE_LINE
    with suppress(QhullError, IndexError):
        knots = np.unique(chainage[np.abs(offset) <= _STEP / 2].round(2))
        triangles = Triangles(name, points, knots)
        under = ~np.isnan(triangles.at(line.position(chainage[beside])))
        if not beside.any() or under.mean() >= 1 - _MOSTLY or beside.mean() < _MOSTLY:
            return triangles
    if np.unique(chainage[beside]).size < 2:
        message = tr("{layer} has too few levels near the line to give the ground.")
        raise InputError(message.format(layer=name))
    text = tr(
        "{layer}: the levels lie on one side of the line, up to {distance:.0f} m off, and were "
        "moved square onto it."
    )
    notes.warn("ground-beside", text, layer=name, distance=np.abs(offset[beside]).max())
    return section_of(name, chainage[beside], offset[beside], near[beside, 2])


def section_of(name: str, chainage: Floats, offset: Floats, level: Floats) -> Section:
    """Levels across the line at one chainage give the level at its centre."""
    order = np.argsort(chainage, kind="stable")
    place = np.floor(chainage[order] / _SAME_CROSS_SECTION + 0.5)
    knots, levels = [], []
    for group in np.split(order, np.flatnonzero(np.diff(place)) + 1):
        across = group[np.argsort(offset[group])]
        knots.append(np.interp(0, offset[across], chainage[across]))
        levels.append(np.interp(0, offset[across], level[across]))
    return Section(name, np.array(knots), np.array(levels))


def _points(paths: Sequence[Floats], line: Line) -> Floats:
    """Close together near the line, so that no triangle there cuts across a contour."""
    vertices = np.concatenate(paths)
    first = np.concatenate([path[:-1] for path in paths])
    last = np.concatenate([path[1:] for path in paths])
    found = [vertices]
    while len(first):
        middle, length = (first + last) / 2, np.linalg.norm((last - first)[:, :2], axis=1)
        distance = _distance(middle, line) - length / 2
        long = (length > np.maximum(_STEP, _COARSENING * distance)) & (distance <= REACH)
        first, middle, last = first[long], middle[long], last[long]
        found.append(middle)
        first, last = np.concatenate([first, middle]), np.concatenate([middle, last])
    points = np.concatenate(found)
    distance = _distance(points, line)
    points, distance = points[distance <= REACH], distance[distance <= REACH]
    # Further off, one point for each level and square will do. Squares grow with distance.
    rank = np.floor(np.log2(np.maximum(_COARSENING * distance, _STEP) / _STEP))
    square = np.floor(points[:, :2] / (_STEP * 2**rank / 2)[:, None])
    band = np.where(rank > 0, np.round(points[:, 2] / 2**rank), points[:, 2])
    kept = np.unique(np.column_stack([rank, square, band]), axis=0, return_index=True)[1]
    return points[np.sort(kept)]


def _distance(points: Floats, line: Line) -> Floats:
    """No more than the true distance from the line."""
    return np.maximum(line.rough_distance(points[:, :2]) - 12.5, 0)


def _without_clashes(name: str, points: Floats, line: Line, notes: Notes) -> Floats:
    """One level for each place. The lower one is the safer for a tunnel's cover."""
    points = points[np.argsort(points[:, 2], kind="stable")]
    _, kept, place = np.unique(
        points[:, :2].round(2), axis=0, return_index=True, return_inverse=True
    )
    clashes = points[points[:, 2] - points[kept, 2][place.ravel()] > _CLASH]
    text = tr(
        "{layer}: places with two levels were given the lower ({count}), near chainage {names}."
    )
    near = clashes[line.rough_distance(clashes[:, :2]) <= _BESIDE_THE_LINE][:1000]
    for at in sorted({round(line.nearest(point[:2]).chainage) for point in near}):
        notes.count("ground-clash", text, f"{at} m", layer=name)
    return points[kept]


def _projected(xy: Floats, line: Line, progress: Progress) -> tuple[Floats, Floats]:
    """Chainage and offset. Past an end of the line, the chainage runs on."""
    at = np.linspace(line.start, line.end, int(line.length) + 2)
    progress.check()
    nearest = cKDTree(line.position(at)).query(xy)[1]
    segment = np.searchsorted(line.chainage[1:-1], at[nearest])
    along, offset = line.local(segment, xy)
    scale = np.diff(line.chainage)[segment] / line.segment_length[segment]
    return line.chainage[segment] + along * scale, offset
