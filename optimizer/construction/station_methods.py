"""The six ways to build a station, and the shaft."""

from dataclasses import replace

import numpy as np

from ...i18n import translatable as _
from ...units import Floats
from ..design import Design
from ..site import Method, Shaft
from ..track import ELEVATED, SURFACE, TOLERANCE, UNDERGROUND, band_price
from . import line_methods
from .pieces import METRE, SQUARE_METRE, Bill, Item, Piece


def floor_item(design: Design, name: str, rate: Floats | float) -> Item:
    return Item("stations", name, SQUARE_METRE, design.costs.station_area, rate)


def depth_item(depth: Floats, rate: float) -> Item:
    return Item("stations", _("depth of station"), METRE, np.maximum(depth, 0.0), rate)


def _height_item(height: Floats, rate: float) -> Item:
    return Item("stations", _("height of station"), METRE, np.maximum(height, 0.0), rate)


def _land_item(area: Floats | float, land: Floats) -> Item:
    return Item("stations", _("land for station"), SQUARE_METRE, area, land[SURFACE])


def _sunk(
    design: Design, method: Method, like: Method, low: float, high: float, bill: Bill
) -> Piece:
    below = max(design.stations.below_rail, design.clearance.below_rail)
    above = max(design.stations.above_rail, design.clearance.above_rail)
    return Piece(method, like, low, high, below, above, bill)


def mined(design: Design) -> Piece:
    costs, factor = design.costs, design.stations.mined_factor

    def bill(height: Floats, land: Floats) -> list[Item]:
        return [
            floor_item(design, _("mined station"), factor * costs.station_per_m2[UNDERGROUND]),
            depth_item(-height, factor * costs.station_per_m_depth),
        ]

    return _sunk(
        design, Method.MINED, Method.BORED, -np.inf, -design.stations.min_mined_depth, bill
    )


def box(design: Design) -> Piece:
    costs, stations = design.costs, design.stations

    def bill(height: Floats, land: Floats) -> list[Item]:
        on_street = -height < stations.concourse_depth - TOLERANCE
        return [
            floor_item(design, _("station box"), costs.station_per_m2[UNDERGROUND]),
            depth_item(-height, costs.station_per_m_depth),
            _land_item(stations.concourse_area * on_street, land),
        ]

    least, most = stations.box
    piece = _sunk(design, Method.BOX, Method.CUT_AND_COVER, -most, -least, bill)
    return replace(piece, jumps=(-stations.concourse_depth,))


def open_cut(design: Design) -> Piece:
    costs, least, most = design.costs, design.stations.at_grade, design.stations.box[0]
    sunk, level, _raised = costs.station_per_m2

    def bill(height: Floats, land: Floats) -> list[Item]:
        share = np.clip((-height - least) / (most - least), 0.0, 1.0)
        return [
            floor_item(design, _("station in cut"), level + share * (sunk - level)),
            depth_item(share * most, costs.station_per_m_depth),
            _land_item(costs.station_area, land),
        ]

    return _sunk(design, Method.OPEN_CUT, Method.OPEN_CUT, -most, -least, bill)


def at_grade(design: Design) -> Piece:
    costs, near = design.costs, design.stations.at_grade

    def bill(height: Floats, land: Floats) -> list[Item]:
        return [
            floor_item(design, _("station at grade"), costs.station_per_m2[SURFACE]),
            _land_item(costs.station_area, land),
        ]

    return replace(line_methods.at_grade(design), low=-near, high=near, bill=bill)


def embankment(design: Design) -> Piece:
    costs, least, most = design.costs, design.stations.at_grade, design.stations.min_viaduct_height
    _sunk_price, level, raised = costs.station_per_m2

    def bill(height: Floats, land: Floats) -> list[Item]:
        share = np.clip((height - least) / (most - least), 0.0, 1.0)
        return [
            floor_item(design, _("station on embankment"), level + share * (raised - level)),
            _height_item(share * most, design.stations.viaduct_per_m_height),
            _land_item(costs.station_area, land),
        ]

    return replace(line_methods.embankment(design), low=least, high=most, bill=bill)


def viaduct(design: Design) -> Piece:
    def bill(height: Floats, land: Floats) -> list[Item]:
        return [
            floor_item(design, _("station on viaduct"), design.costs.station_per_m2[ELEVATED]),
            _height_item(height, design.stations.viaduct_per_m_height),
        ]

    least = design.stations.min_viaduct_height
    return replace(line_methods.viaduct(design), low=least, bill=bill, jumps=(), spread=0.0)


def shaft_piece(design: Design, shaft: Shaft) -> Piece:
    """It is dug like cut-and-cover, at any depth."""
    bands, envelope = design.shafts.price_per_m2, design.clearance

    def bill(height: Floats, land: Floats) -> list[Item]:
        rate = band_price(bands, -height)
        return [Item("shafts", _("shaft"), SQUARE_METRE, shaft_area(design, shaft), rate)]

    method, jumps = Method.CUT_AND_COVER, tuple(-depth for depth, _price in bands)
    return Piece(
        method, method, -np.inf, np.inf, envelope.below_rail, envelope.above_rail, bill, jumps
    )


def shaft_area(design: Design, shaft: Shaft) -> float:
    return design.shafts.area if shaft.area is None else shaft.area


STATION_METHODS = (mined, box, open_cut, at_grade, embankment, viaduct)
