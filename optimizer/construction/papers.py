"""The papers' three kinds of structure, as pieces. They dig nothing, and a station is a point."""

from dataclasses import replace

import numpy as np

from ...i18n import translatable as _
from ...units import Floats
from ..design import Design
from ..site import Method
from ..track import ON_BOUNDARY, SURFACE
from .line_methods import bored, earth_items, land_item, viaduct
from .pieces import Item, Piece
from .station_methods import depth_item, floor_item

_STATIONS = (_("underground station"), _("surface station"), _("elevated station"))


def line_kinds(design: Design) -> tuple[Piece, ...]:
    """A height on a boundary is on the surface."""
    structures, envelope = design.structures, design.clearance

    def bill(height: Floats, land: Floats) -> list[Item]:
        volume = (structures.width + structures.side_slope * abs(height)) * abs(height)
        return [*earth_items(design, height, volume), land_item(SURFACE, structures.width, land)]

    band = -structures.min_tunnel_depth, structures.min_bridge_height
    size = envelope.below_rail, envelope.above_rail
    return (
        replace(bored(design), method=None, slack=-ON_BOUNDARY),
        Piece(None, Method.AT_GRADE, *band, *size, bill, slack=ON_BOUNDARY),
        replace(viaduct(design), method=None, slack=-ON_BOUNDARY, below=envelope.below_rail),
    )


def station_kinds(design: Design) -> tuple[Piece, ...]:
    costs = design.costs

    def station(line: Piece) -> Piece:
        def bill(height: Floats, land: Floats) -> list[Item]:
            return [
                floor_item(design, _STATIONS[line.kind], costs.station_per_m2[line.kind]),
                depth_item(-np.asarray(height), costs.station_per_m_depth),
            ]

        return replace(line, bill=bill, jumps=(), spread=0.0)

    return tuple(map(station, line_kinds(design)))
