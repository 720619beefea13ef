"""The parts in which a line is drawn, and the runs that a train could make of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...units import Floats
from ..plane.centre_line import Line, lengths_along

SAME_POINT = 1e-4  # metres
NO_GAP = 0.01  # metres; a smaller gap is rounding, and not worth a warning
TURNING_BACK = np.radians(160)
_SIGHT = 20.0  # metres over which the direction of an end is taken
_SPUR = 150.0  # at a fork, a shorter piece that leads to no other is not the way on


@dataclass(frozen=True, eq=False)
class Piece:
    """Of a list of pieces, number n has the ends 2n and 2n + 1."""

    label: str
    xy: Floats


def without_repeats(xy: Floats) -> Floats:
    return xy[np.r_[True, np.linalg.norm(np.diff(xy, axis=0), axis=1) > SAME_POINT]]


def measured(xy: Floats) -> Line:
    """A line whose chainage is the distance from its first vertex."""
    xy = without_repeats(xy)
    return Line(xy, lengths_along(xy))


def leaving(xy: Floats, sight: float = _SIGHT) -> Floats:
    """The direction in which vertices leave the first of them."""
    distance = np.linalg.norm(xy - xy[0], axis=1)
    far = np.argmax(np.minimum(distance, sight))
    return (xy[far] - xy[0]) / max(distance[far], SAME_POINT)


def entered_at(pieces: Sequence[Piece], end: int) -> Floats:
    return pieces[end // 2].xy[:: -1 if end % 2 else 1]


def near_ends(pieces: Sequence[Piece], gap: float) -> tuple[np.ndarray, np.ndarray, Floats]:
    """Pairs of ends within `gap` of each other, and how far apart they are."""
    ends = np.concatenate([piece.xy[[0, -1]] for piece in pieces])
    distance, other = cKDTree(ends).query(ends, k=8, distance_upper_bound=gap)
    own, rank = np.nonzero(np.isfinite(distance))
    return own, other[own, rank], distance[own, rank]


def linked(count: int, pairs: Iterable[tuple[int, int]]) -> dict[int, int]:
    """Which end meets which, taking the pairs in turn. No ring is closed."""
    links: dict[int, int] = {}
    far_end = {end: end ^ 1 for end in range(2 * count)}  # of the chain that a free end is on
    for a, b in pairs:
        if a != b and a in far_end and b in far_end and far_end[a] != b:
            links[a], links[b] = b, a
            far_a, far_b = far_end.pop(a), far_end.pop(b)
            far_end[far_a], far_end[far_b] = far_b, far_a
    return links


def chain_of(links: dict[int, int], piece: int = 0) -> list[int]:
    """In order, the end by which each piece is entered, on the chain that holds `piece`."""
    end = 2 * piece
    while end in links:
        end = links[end] ^ 1
    chain = [end]
    while chain[-1] ^ 1 in links:
        chain.append(links[chain[-1] ^ 1])
    return chain


def runs_of(pieces: Sequence[Piece], gap: float) -> list[Piece]:
    """Pieces put end to end wherever that is no turning back, the closest and straightest first.

    Each run has the name and direction of the first piece in it, and they are in that order.
    """
    inward = np.array([leaving(entered_at(pieces, end)) for end in range(2 * len(pieces))])
    a, b, distance = near_ends(pieces, gap)
    straightness = -(inward[a] * inward[b]).sum(axis=1)
    goes_on = np.isin(np.arange(len(inward)) ^ 1, a[a // 2 != b // 2])
    is_spur = ~goes_on & np.repeat([lengths_along(p.xy)[-1] < _SPUR for p in pieces], 2)
    order = np.lexsort((-straightness, is_spur[a] | is_spur[b], (distance / NO_GAP).round()))
    order = order[straightness[order] > np.cos(TURNING_BACK)]
    links = linked(len(pieces), zip(a[order].tolist(), b[order].tolist(), strict=True))
    runs, used = [], set[int]()
    for index, piece in enumerate(pieces):
        if index not in used:
            chain = chain_of(links, index)
            used.update(end // 2 for end in chain)
            xy = np.concatenate([entered_at(pieces, end) for end in chain])
            runs.append(Piece(piece.label, without_repeats(xy)))
    return runs
