"""The six ways to build a metre of line."""

import numpy as np

from ...i18n import translatable as _
from ...units import Floats
from ..design import Design
from ..site import Method
from ..track import ELEVATED, SURFACE, UNDERGROUND, band_price
from .pieces import CUBIC_METRE, METRE, METRE_DEEP, SQUARE_METRE, Item, Piece

_LAND = (_("land over tunnel"), _("land at the surface"), _("land under viaduct"))


def land_item(kind: int, area: Floats | float, land: Floats) -> Item:
    return Item("land", _LAND[kind], SQUARE_METRE, area, land[kind])


def earth_items(design: Design, height: Floats, volume: Floats) -> list[Item]:
    costs = design.costs
    return [
        Item("earthwork", _("cut"), CUBIC_METRE, volume * (height < 0), costs.cut_per_m3),
        Item("earthwork", _("fill"), CUBIC_METRE, volume * (height > 0), costs.fill_per_m3),
    ]


def bored(design: Design) -> Piece:
    costs, least, envelope = design.costs, design.structures.min_tunnel_depth, design.clearance

    def bill(height: Floats, land: Floats) -> list[Item]:
        deeper = np.maximum(-height - least, 0.0)
        return [
            Item("tunnel", _("bored tunnel"), METRE, 1.0, costs.tunnel_per_m),
            Item(
                "tunnel", _("depth of bored tunnel"), METRE_DEEP, deeper, costs.tunnel_per_m_depth
            ),
            land_item(UNDERGROUND, design.structures.width, land),
        ]

    method = Method.BORED
    return Piece(method, method, -np.inf, -least, envelope.below_rail, envelope.above_rail, bill)


def cut_and_cover(design: Design) -> Piece:
    methods, envelope = design.methods, design.clearance

    def bill(height: Floats, land: Floats) -> list[Item]:
        depth = np.maximum(-height, 0.0)
        return [
            Item("tunnel", _("cut-and-cover tunnel"), METRE, 1.0, methods.dug_per_m),
            Item("tunnel", _("depth of cut-and-cover"), METRE_DEEP, depth, methods.dug_per_m_depth),
            land_item(UNDERGROUND, design.structures.width, land),
        ]

    method, (least, most) = Method.CUT_AND_COVER, methods.dug
    return Piece(method, method, -most, -least, envelope.below_rail, envelope.above_rail, bill)


def _earthwork(design: Design, method: Method, low: float, high: float) -> Piece:
    """With side slopes or two retaining walls, whichever is cheaper with the land that it takes."""
    costs, envelope = design.costs, design.clearance
    width, side_slope = design.structures.width, design.structures.side_slope
    wall = design.methods.wall_per_m2

    def bill(height: Floats, land: Floats) -> list[Item]:
        size = np.abs(height)
        earth = np.where(height < 0, costs.cut_per_m3, costs.fill_per_m3)
        walled = 2 * wall < side_slope * (size * earth + 2 * land[SURFACE])
        side = np.where(walled, 0.0, side_slope * size)
        return [
            *earth_items(design, height, (width + side) * size),
            Item("earthwork", _("retaining wall"), SQUARE_METRE, 2 * size * walled, wall),
            land_item(SURFACE, width + 2 * side, land),
        ]

    return Piece(method, method, low, high, envelope.below_rail, envelope.above_rail, bill)


def open_cut(design: Design) -> Piece:
    return _earthwork(design, Method.OPEN_CUT, -design.methods.dug[0], -design.methods.at_grade)


def embankment(design: Design) -> Piece:
    highest = max(design.methods.max_bank, design.structures.min_bridge_height)
    return _earthwork(design, Method.EMBANKMENT, design.methods.at_grade, highest)


def at_grade(design: Design) -> Piece:
    def bill(height: Floats, land: Floats) -> list[Item]:
        return [land_item(SURFACE, design.structures.width, land)]

    method, near, envelope = Method.AT_GRADE, design.methods.at_grade, design.clearance
    return Piece(method, method, -near, near, envelope.below_rail, envelope.above_rail, bill)


def viaduct(design: Design) -> Piece:
    costs, least, envelope = design.costs, design.structures.min_bridge_height, design.clearance

    def bill(height: Floats, land: Floats) -> list[Item]:
        return [
            Item("bridge", _("viaduct deck"), METRE, 1.0, band_price(costs.bridge_per_m, height)),
            land_item(ELEVATED, design.structures.width, land),
        ]

    return Piece(
        Method.VIADUCT,
        Method.VIADUCT,
        least,
        np.inf,
        max(envelope.below_rail, design.methods.deck),
        envelope.above_rail,
        bill,
        jumps=tuple(start for start, _price in costs.bridge_per_m if start > least),
        spread=costs.bridge_support / costs.bridge_span,
    )


# From the lowest to the highest.
LINE_METHODS = (bored, cut_and_cover, open_cut, at_grade, embankment, viaduct)
