"""What rivers, roads, railways and buildings ask of the line."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..design import Design
from ..site import Crossing, CrossingKind, Method
from .claims import Claim
from .pieces import Piece


class Gauge(NamedTuple):
    """A piece is in a crossing's way while the rail is between `low` and `high`.

    At `low` it has exactly the `cover` that it needs, and at `high` the `headroom`.
    """

    low: float
    high: float
    relative: bool
    cover: float | None = None
    headroom: float | None = None


def crossing_thing(crossing: Crossing) -> Hashable:
    return ("crossing", crossing.kind, crossing.group) if crossing.group else crossing


def crossing_price(crossing: Crossing, design: Design) -> float | None:
    """Of closing, culverting or clearing it; None if it must stay."""
    if crossing.price is not None or not crossing.minor:
        return crossing.price
    return {
        CrossingKind.WATER: design.crossings.ditch_price,
        CrossingKind.ROAD: design.crossings.minor_road_price,
        CrossingKind.BUILDING: design.crossings.building_price,
    }.get(crossing.kind)


def assumed_depth(crossing: Crossing, design: Design) -> float | None:
    """The design's depth of a bed or foundation, if the crossing gives none."""
    if crossing.kind == CrossingKind.BUILDING and crossing.foundation_depth is None:
        return design.crossings.foundation_depth
    known = (crossing.bed_level, crossing.bed_depth) != (None, None) or crossing.on_bridge
    if crossing.kind == CrossingKind.WATER and not known:
        return design.crossings.ditch_depth if crossing.minor else design.crossings.bed_depth
    return None


def bottom(crossing: Crossing, design: Design) -> tuple[float, bool]:
    """The level of its bed, foundation or surface, and whether that counts from the ground."""
    depth = assumed_depth(crossing, design)
    if crossing.kind == CrossingKind.WATER:
        if crossing.bed_level is not None:
            return crossing.bed_level, False
        if depth is not None:  # the water's level may be that of a flood
            return -depth, True
        depth = crossing.bed_depth
    elif crossing.kind == CrossingKind.BUILDING and depth is None:
        depth = crossing.foundation_depth
    return (crossing.level or 0.0) - (depth or 0.0), crossing.level is None


def gauge(crossing: Crossing, piece: Piece, design: Design) -> Gauge:
    kind, level, unknown = crossing.kind, crossing.level or 0.0, crossing.level is None
    over = Gauge(-np.inf, np.inf, unknown)
    if kind != CrossingKind.BUILDING:
        if piece.like is Method.VIADUCT:
            headroom = _headroom(crossing, design)
            soffit = max(piece.below, design.methods.deck)
            over = Gauge(-np.inf, level + headroom + soffit, unknown, headroom=headroom)
        if crossing.on_bridge and unknown:
            return Gauge(design.methods.at_grade, np.inf, True)
        if crossing.on_bridge:
            return over._replace(low=level - design.methods.deck - piece.above, cover=0.0)
    covered = kind == CrossingKind.ROAD and piece.like is Method.CUT_AND_COVER
    if piece.like is not Method.BORED and not covered:
        return over
    floor, relative = bottom(crossing, design)
    if kind == CrossingKind.BUILDING:
        margin = design.clearance.margin
        return Gauge(floor - margin - piece.above, np.inf, relative, margin)
    cover = design.methods.dug[0] if covered else design.structures.min_tunnel_depth
    cover = -piece.high if kind == CrossingKind.WATER else max(cover, piece.above)
    return Gauge(floor - cover, np.inf, relative, cover)


def _headroom(crossing: Crossing, design: Design) -> float:
    usual = {
        CrossingKind.WATER: design.crossings.water_headroom,
        CrossingKind.ROAD: design.crossings.road_headroom,
        CrossingKind.RAIL: design.crossings.rail_headroom,
    }
    return usual[crossing.kind] if crossing.headroom is None else crossing.headroom


def crossing_claim(crossing: Crossing, pieces: Sequence[Piece], design: Design) -> Claim:
    low, high, relative = np.array([gauge(crossing, p, design)[:3] for p in pieces], dtype=float).T
    stretch, price = (crossing.start, crossing.end), crossing_price(crossing, design)
    return Claim(crossing, crossing_thing(crossing), *stretch, low, high, relative, once=price)
