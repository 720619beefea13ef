"""Capital cost. The unit prices here serve both the evaluation and the search."""

import numpy as np
from numpy.typing import ArrayLike

from ..units import Floats
from .design import Design
from .profile import GRADIENT_TOLERANCE, Profile
from .site import Shaft, Site, Zone
from .solution import ConstructionCost
from .track import (
    ELEVATED,
    SURFACE,
    UNDERGROUND,
    Track,
    band_price,
    crossings,
    kind_at,
    low_points,
)


def land_per_m(site: Site, design: Design, chainage: Floats) -> Floats:
    """The price of a metre of land at rising chainages, with a row for each kind of structure."""
    prices = np.repeat(np.array(design.costs.land_per_m2)[:, None], chainage.size, axis=1)
    for land in site.land:
        first, last = np.searchsorted(chainage, [land.start, land.end])
        prices[:, first:last] = [[land.underground], [land.surface], [land.elevated]]
    return design.structures.width * prices


def earthwork_per_m(design: Design, height: Floats) -> Floats:
    """(width + side slope × |H|) × |H| cubic metres of cut or of fill."""
    area = (design.structures.width + design.structures.side_slope * abs(height)) * abs(height)
    return area * np.where(height < 0, design.costs.cut_per_m3, design.costs.fill_per_m3)


def tunnel_per_m(design: Design, height: Floats) -> Floats:
    deeper = np.maximum(-height - design.structures.min_tunnel_depth, 0.0)
    return design.costs.tunnel_per_m + design.costs.tunnel_per_m_depth * deeper


def structure_per_m(design: Design, height: Floats) -> Floats:
    """Tunnel, earthwork or bridge, with a bridge's supports spread evenly along it."""
    costs = design.costs
    bridge = band_price(costs.bridge_per_m, height) + costs.bridge_support / costs.bridge_span
    prices = [tunnel_per_m(design, height), earthwork_per_m(design, height), bridge]
    return np.choose(kind_at(height, design.structures), prices)


def station_cost(design: Design, height: ArrayLike) -> Floats:
    costs = design.costs
    by_kind = np.array(costs.station_per_m2)[kind_at(height, design.structures)]
    depth = np.maximum(-np.asarray(height), 0.0)
    return costs.station_area * by_kind + costs.station_per_m_depth * depth


def shaft_cost(design: Design, shaft: Shaft, height: ArrayLike) -> Floats:
    area = design.shafts.area if shaft.area is None else shaft.area
    return area * band_price(design.shafts.price_per_m2, -np.asarray(height))


def zone_margin(zone: Zone, design: Design) -> float:
    return design.clearance.margin if zone.margin is None else zone.margin


def levels_inside(zone: Zone, design: Design) -> tuple[float, float]:
    """The rail levels between which the envelope overlaps a zone."""
    return zone.bottom - design.clearance.above_rail, zone.top + design.clearance.below_rail


def levels_within_margin(zone: Zone, design: Design) -> tuple[float, float]:
    """The rail levels that a zone forbids, or at which its price is due."""
    low, high = levels_inside(zone, design)
    margin = zone_margin(zone, design)
    return low - margin, high + margin


def construction_cost(
    site: Site, design: Design, profile: Profile, track: Track | None = None
) -> ConstructionCost:
    costs = design.costs
    track = track or Track.lay(site, design.structures, profile, costs.bridge_per_m)
    kind, lengths, height = track.kind, track.lengths, track.mean_height

    def height_at(chainage: ArrayLike) -> Floats:
        return profile.level(chainage) - site.ground.at(chainage)

    def ends_of(structure: int) -> int:
        inside = kind == structure
        return np.count_nonzero(np.diff(inside)) + int(site.closed and inside[0] != inside[-1])

    bridges = [end - start for start, end in track.spans(ELEVATED)]
    if site.closed and len(bridges) > 1 and kind[0] == kind[-1] == ELEVATED:
        bridges = [bridges[0] + bridges[-1], *bridges[1:-1]]
    supports = np.floor(np.array(bridges) / costs.bridge_span + 1e-9).sum()
    deep, open_air, high = kind == UNDERGROUND, kind == SURFACE, kind == ELEVATED
    deck = (band_price(costs.bridge_per_m, height[high]) * lengths[high]).sum()
    land = land_per_m(site, design, track.middles)[kind, np.arange(kind.size)]
    lows = kind_at(height_at(low_points(profile, site.closed)), design.structures)
    tunnel = (tunnel_per_m(design, height[deep]) * lengths[deep]).sum()
    return ConstructionCost(
        track=costs.track_per_m * site.length,
        tunnel=float(tunnel + costs.portal * ends_of(UNDERGROUND)),
        bridge=float(deck + costs.bridge_support * supports + costs.abutment * ends_of(ELEVATED)),
        earthwork=float((earthwork_per_m(design, height[open_air]) * lengths[open_air]).sum()),
        land=float((land * lengths).sum()),
        stations=float(station_cost(design, height_at([s.chainage for s in site.stations])).sum()),
        shafts=float(sum(shaft_cost(design, s, height_at(s.chainage)) for s in site.shafts)),
        sumps=float(costs.sump * np.count_nonzero(lows == UNDERGROUND)),
        vpis=float(costs.vpi * np.count_nonzero(np.abs(profile.change) > GRADIENT_TOLERANCE)),
        zones=float(
            sum(z.price_per_m * _length_in(z, design, track) for z in site.zones if z.price_per_m)
        ),
    )


def _length_in(zone: Zone, design: Design, track: Track) -> float:
    low, high = levels_within_margin(zone, design)
    at = track.between(zone.start, zone.end)
    level = np.interp(at, track.chainage, track.level)
    split = np.sort(np.concatenate([at, crossings(at, level, low), crossings(at, level, high)]))
    middle = np.interp((split[:-1] + split[1:]) / 2, at, level)
    return float(np.diff(split)[(low < middle) & (middle < high)].sum())
