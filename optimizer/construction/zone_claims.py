"""What zones ask: a margin from the finished structure, and perhaps no digging through them."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...units import Floats
from ..design import Design
from ..design.sections import PAPERS
from ..site import BOREHOLE, PIPELINE, STRATUM, Dig, Ground, Zone
from ..track import band_price, crossings
from .claims import Claim
from .pieces import Piece


def zone_margin(zone: Zone, design: Design) -> float:
    return design.clearance.margin if zone.margin is None else zone.margin


def zone_thing(zone: Zone) -> Hashable:
    """What stands for all the zones of one real thing."""
    return (zone.source, zone.group) if zone.group else id(zone)


def zone_dig(zone: Zone, design: Design) -> Dig | None:
    """The zone's own, or its default. The papers' model digs nothing."""
    if design.structures.model == PAPERS:
        return None
    if zone.dig is not None:
        return Dig(zone.dig)
    if zone.diversion_cost is not None:
        return Dig.DIVERT
    if zone.source in (BOREHOLE, STRATUM):
        return Dig.FREE
    small = zone.size is None or zone.size <= design.methods.max_diverted + 1e-6
    movable = zone.source == PIPELINE and small and zone.price_per_m is None
    return Dig.DIVERT if movable else Dig.FORBID


def diversion_cost(zone: Zone, design: Design) -> float:
    if zone.diversion_cost is not None:
        return zone.diversion_cost
    return float(band_price(design.methods.diversion, np.inf if zone.size is None else zone.size))


def ground_along(ground: Ground, start: float, end: float) -> tuple[Floats, Floats]:
    first, stop = np.searchsorted(ground.chainage, [start, end])
    at = np.concatenate([[start], ground.chainage[first:stop], [end]])
    return at, ground.at(at)


def zone_claims(
    zone: Zone, pieces: Sequence[Piece], ground: Ground | None, design: Design, margin: float
) -> Iterator[Claim]:
    """Without a `ground`, only those on the finished structure."""
    dig = zone_dig(zone, design)
    low = np.array([zone.bottom - piece.above - margin for piece in pieces])
    high = np.array([zone.top + piece.below + margin for piece in pieces])
    near = Claim(
        zone,
        zone_thing(zone),
        zone.start,
        zone.end,
        low,
        high,
        np.zeros(len(pieces)),
        zone.price_per_m,
        margin=margin,
    )
    if dig in (None, Dig.FREE):
        yield near
        return
    digs, fills, diverts = np.array([(p.digs, p.fills, p.diverts) for p in pieces]).T
    if dig is Dig.DIVERT:
        yield replace(near, high=np.where(diverts, -np.inf, high))
        once = diversion_cost(zone, design)
        near = replace(near, high=np.where(diverts, high, -np.inf), per_m=None, once=once)
    if ground is None:
        yield near
        return
    at, level = ground_along(ground, zone.start, zone.end)
    edges = [crossings(at, level, zone.bottom), crossings(at, level, zone.top)]
    for start, end in pairwise([zone.start, *np.unique(np.concatenate(edges)).tolist(), zone.end]):
        surface = float(ground.at((start + end) / 2))
        yield replace(
            near,
            start=start,
            end=end,
            low=np.where(digs & (zone.bottom < surface), -np.inf, near.low),
            high=np.where(fills & (zone.top > surface), np.inf, near.high),
        )
