"""The price of a station as the search sees it in the papers' model.

A station is priced by the kind of structure at its centre. Taken literally, that rewards a tunnel
for breaking the surface for a few metres there. Unless `search.whole_platforms` is off, the search
therefore charges the dearest kind along the platform. Reported costs never include this charge.
"""

import numpy as np

from ...units import Floats
from ..construction import Works
from ..platforms import platform_length
from ..profile import Profile
from ..track import sample_chainages


def deciding_chainages(works: Works) -> list[Floats]:
    """For each station, the samples whose kinds of structure decide its price."""
    site, design, samples = works.site, works.design, []
    whole = design.search.whole_platforms and not works.has_bodies
    for station in site.stations:
        half = whole * platform_length(station, design.geometry) / 2
        start, end = np.clip(station.chainage + np.array([-half, half]), site.start, site.end)
        samples.append(sample_chainages(site, start, end))
    return samples


def surcharge(works: Works, centre: Floats, lowest: Floats, highest: Floats) -> Floats:
    """The dearest kind between two heights of rail, less the kind at the centre."""
    costs = works.design.costs
    prices = np.array(costs.station_per_m2)
    kind, low, high = works.kind_at(np.concatenate([centre, lowest, highest])).reshape(3, -1)
    dearest = np.maximum.reduce([prices[k] for k in (kind, low, high, (low + high) // 2)])
    return costs.station_area * (dearest - prices[kind])


def surcharges(works: Works, deciding: list[Floats], profile: Profile) -> Floats:
    if works.has_bodies or not deciding:
        return np.zeros(len(deciding))
    site = works.site
    at = np.concatenate(deciding)
    firsts = np.cumsum([0, *(samples.size for samples in deciding[:-1])])
    height = profile.level(at) - site.ground.at(at)
    centres = np.array([station.chainage for station in site.stations])
    centre = profile.level(centres) - site.ground.at(centres)
    lowest, highest = np.minimum.reduceat(height, firsts), np.maximum.reduceat(height, firsts)
    return surcharge(works, centre, lowest, highest)
