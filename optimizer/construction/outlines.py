"""The ground that a layout takes, for the checks and the drawings."""

import numpy as np

from ...units import Floats
from ..solution import MethodStretch, Outline, Stretch
from ..track import KINDS, TOLERANCE
from .bodies import Choice
from .layout import Layout
from .pieces import Piece


def outline(piece: Piece, chainage: Floats, level: Floats, ground: Floats) -> Outline:
    floor, roof = level - piece.below, level + piece.above
    bottom = np.minimum(floor, ground) if piece.fills else floor
    return Outline(chainage, bottom, np.maximum(roof, ground) if piece.digs else roof, floor, roof)


def shaft_outline(choice: Choice) -> Outline | None:
    body = choice.body
    if not body.spans:
        return None
    at = body.owner.chainage + body.offset
    return outline(choice.piece, at, choice.level, body.ground)


def _divided(layout: Layout, *labels: np.ndarray) -> list[tuple[int, int, int]]:
    """The first and last sample of each run of equal labels, and an interval that stands for it.

    A run of no real length joins the next.
    """
    at = layout.track.chainage
    first = np.flatnonzero(np.diff(labels, prepend=-2).any(axis=0))
    stop = np.append(first[1:], at.size - 1)
    real = at[stop] - at[first] > TOLERANCE
    edges = [0, *stop[real].tolist()[:-1], at.size - 1]
    return list(zip(edges, edges[1:], first[real].tolist(), strict=False))


def method_stretches(layout: Layout) -> tuple[MethodStretch, ...]:
    track, found = layout.track, []
    for first, last, own in _divided(layout, layout.piece, layout.body):
        piece, part = layout.works.pieces[layout.piece[own]], slice(first, last + 1)
        at, level = track.chainage[part], track.level[part]
        taken = outline(piece, at, level, level - track.height[part])
        station = layout.works.site.stations[layout.body[own]] if layout.body[own] >= 0 else None
        ends = float(at[0]), float(at[-1])
        found.append(MethodStretch(*ends, piece.method, piece.structure, taken, station))
    return tuple(found)


def slope_stretches(layout: Layout) -> tuple[Stretch, ...]:
    at, profile, pieces = layout.track.chainage, layout.profile, layout.works.pieces
    likes = [piece.like for piece in pieces]
    like = np.array([likes.index(each) for each in likes])[layout.piece]
    slope = profile.slope_at(layout.track.middles)
    return tuple(
        Stretch(
            float(at[first]),
            float(at[last]),
            float(profile.gradient[slope[own]]),
            KINDS[layout.kind[own]],
            pieces[like[own]].method,
        )
        for first, last, own in _divided(layout, slope, like)
    )
