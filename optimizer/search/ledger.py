"""Where along the line a profile's costs fall, so that parts of two profiles can be compared."""

import numpy as np

from ...units import Floats
from ..construction import Layout
from ..construction.bill import lump_sums
from ..profile import GRADIENT_TOLERANCE
from ..site import Site
from ..track import UNDERGROUND, low_points
from .energy import Traffic

_BIN = 25.0
_BESIDE_CENTRE = 40.0  # half of a station's cost falls this far to each side


class Ledger:
    """Sums costs in short bins. Each station's centre is an edge."""

    def __init__(self, site: Site) -> None:
        self.centres = np.array([station.chainage for station in site.stations])
        self.edges = np.union1d(np.arange(site.start, site.end, _BIN), self.centres)

    def half_stations(self, capital: Floats, centres: Floats) -> Floats:
        return capital[np.searchsorted(self.edges[1:], centres + _BESIDE_CENTRE, side="right")]

    def summed(self, at: Floats | list[float], amounts: Floats | float) -> Floats:
        bins = np.searchsorted(self.edges[1:], at, side="right")
        return np.bincount(bins, np.broadcast_to(amounts, bins.shape), self.edges.size) * 1.0

    def capital(self, layout: Layout, surcharges: Floats) -> Floats:
        """All that depends on the profile. Bridge supports are spread by the metre."""
        works, track, profile = layout.works, layout.track, layout.profile
        costs, amounts = works.design.costs, np.zeros(layout.piece.size)
        for index, piece in enumerate(works.line):
            here = np.flatnonzero(layout.piece == index)
            if here.size:
                amounts[here] = piece.price(track.mean_height[here], layout.land[:, here])
        amounts *= track.lengths
        amounts[1:] += works.change_price[layout.piece[:-1], layout.piece[1:]]
        lows = low_points(profile, works.site.closed)
        lumps = [(at, costs.sump) for at in lows[layout.kind[track.index(lows)] == UNDERGROUND]]
        lumps += [
            (at, costs.vpi) for at in profile.chainage[np.abs(profile.change) > GRADIENT_TOLERANCE]
        ]
        extras = np.append(surcharges, np.zeros(len(layout.shafts)))
        for choice, extra in zip(layout.stations + layout.shafts, extras, strict=True):
            half = (sum(item.cost for item in choice.items) + extra) / 2
            lumps += [
                (choice.body.owner.chainage + side * _BESIDE_CENTRE, half) for side in (-1, 1)
            ]
        lumps += [(met.chainage, met.metres * (met.claim.per_m or 0.0)) for met in layout.meetings]
        lumps += [(met.chainage, met.claim.once or 0.0) for met in lump_sums(layout).values()]
        return self.summed(track.middles, amounts) + self.summed(*np.reshape(lumps, (-1, 2)).T)

    def running(self, traffic: Traffic, prices: Traffic) -> Floats:
        """Energy, plus the time taken, less the kinetic energy gained.

        Those two are all that one stretch hands on to the next. They are worth what they are in
        `prices`.
        """
        total = np.zeros(self.edges.size)
        for runs, usual in zip(traffic.services, prices.services, strict=True):
            course, kinetic = runs.course, runs.speed**2 / 2
            cost = course.dynamics.drawn(runs.force) * course.length
            cost += course.times(kinetic) * (
                course.spread(usual.time_price) + course.dynamics.auxiliary
            )
            cost -= np.diff(np.append(usual.costate, 0.0) * kinetic)
            total += self.summed(course.on_line(course.middle), runs.price * cost)
        return total
