"""The levels at which claims leave no piece to build with."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.bodies import Body
from ..construction.claims import Claim
from ..construction.pieces import Piece, gaps
from ..design import Geometry
from ..platforms import platform_length
from ..site import Station

Span = tuple[float, float]


def _closed(pieces: Sequence[Piece], ground: float, met: list[list[Span]]) -> list[Span]:
    """`met` has, for each claim, the levels at which each piece meets it."""
    free = []
    for row, piece in enumerate(pieces):
        if piece.allowed:
            taken = [(spans[row][0], spans[row][1]) for spans in met]
            taken += [(-np.inf, ground + piece.low), (ground + piece.high, np.inf)]
            free += gaps([span for span in taken if span[0] < span[1]])
    return gaps(free)


def _closes(gap: Span, pieces: Sequence[Piece], ground: float, met: list[Span]) -> bool:
    """Whether one claim has a share in a gap."""
    return any(
        max(gap[0], low, ground + piece.low) < min(gap[1], high, ground + piece.high)
        for piece, (low, high) in zip(pieces, met, strict=True)
        if piece.allowed
    )


def closed_on_line(
    works: Works, claim: Claim, others: list[Claim], at: Floats
) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Chainages with the lower and upper edge of what a claim closes, with the `others`' help."""
    ground = works.site.ground.at(at)

    def levels(each: Claim) -> list[list[Span]]:
        lift = ground[:, None] * each.relative
        spans = np.stack([each.low + lift, each.high + lift], axis=2)
        spans[(at < each.start - each.margin) | (at > each.end + each.margin)] = 0.0
        return spans.tolist()

    found = []
    for surface, own, *more in zip(ground.tolist(), *map(levels, [claim, *others]), strict=True):
        closed = _closed(works.line, surface, [own, *more])
        found.append([gap for gap in closed if _closes(gap, works.line, surface, own)])
    first = 0
    for _shape, run in groupby(found, lambda here: [(a > -np.inf, b < np.inf) for a, b in here]):
        edges = np.array(list(run))
        part, first = slice(first, first + len(edges)), first + len(edges)
        for gap in range(edges.shape[1]):
            yield at[part], edges[:, gap, 0], edges[:, gap, 1]


def closed_at_station(
    body: Body, station: Station, geometry: Geometry
) -> Iterator[tuple[list[str], float, float]]:
    """The causes and the edges of the levels that a station's centre cannot have, on any slope."""
    away = np.abs(body.offset)
    straight = platform_length(station, geometry) / 2
    if not geometry.curves_clear_of_platforms:
        straight -= geometry.vertical_curve_radius * geometry.max_gradient
    tilt = max(map(abs, geometry.station_gradients)) * away
    tilt += geometry.max_gradient * np.maximum(away - max(straight, 0.0), 0.0)
    met: list[list[Span]] = []
    causes = []
    for claim, part in zip(body.claims, body.extents, strict=True):
        if claim.hard:
            lift = body.ground[part, None] * claim.relative
            low = (claim.low + lift + tilt[part, None]).min(axis=0)
            high = (claim.high + lift - tilt[part, None]).max(axis=0)
            met.append(list(zip(low.tolist(), high.tolist(), strict=True)))
            causes.append(claim.label)
    for gap in _closed(body.pieces, body.datum, met):
        shares = (_closes(gap, body.pieces, body.datum, own) for own in met)
        yield list(dict.fromkeys(c for c, has in zip(causes, shares, strict=True) if has)), *gap
