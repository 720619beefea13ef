"""The price of a station as the search sees it.

A station is priced by the kind of structure at its centre. Taken literally, that rewards a tunnel
for breaking the surface for a few metres there. Unless `search.whole_platforms` is off, the search
therefore charges the dearest kind along the platform. Reported costs never include this charge.
"""

import numpy as np

from ...units import Floats
from ..design import Design
from ..platforms import platform_length
from ..profile import Profile
from ..site import Site
from ..track import kind_at
from .barriers import sample_chainages


def deciding_chainages(site: Site, design: Design) -> list[Floats]:
    """For each station, the samples whose kinds of structure decide its price."""
    samples = []
    for station in site.stations:
        half = design.search.whole_platforms * platform_length(station, design.geometry) / 2
        start, end = np.clip(station.chainage + np.array([-half, half]), site.start, site.end)
        samples.append(sample_chainages(site, start, end))
    return samples


def surcharge(design: Design, centre: Floats, lowest: Floats, highest: Floats) -> Floats:
    """The dearest kind between two heights of rail, less the kind at the centre."""
    prices = np.array(design.costs.station_per_m2)
    kind, low, high = (kind_at(h, design.structures) for h in (centre, lowest, highest))
    dearest = np.maximum.reduce([prices[k] for k in (kind, low, high, (low + high) // 2)])
    return design.costs.station_area * (dearest - prices[kind])


def total_surcharge(site: Site, design: Design, deciding: list[Floats], profile: Profile) -> float:
    if not deciding:
        return 0.0
    at = np.concatenate(deciding)
    firsts = np.cumsum([0, *(samples.size for samples in deciding[:-1])])
    height = profile.level(at) - site.ground.at(at)
    centres = np.array([station.chainage for station in site.stations])
    centre = profile.level(centres) - site.ground.at(centres)
    lowest, highest = np.minimum.reduceat(height, firsts), np.maximum.reduceat(height, firsts)
    return float(surcharge(design, centre, lowest, highest).sum())
