"""The prices of a site in the forms that the search needs."""

from functools import cached_property

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.bodies import Body
from ..construction.claims import Claim
from ..construction.pieces import cheapest
from ..site import Method
from ..track import ELEVATED, UNDERGROUND
from .barriers import Barrier, priced_barriers
from .station_prices import deciding_chainages

# Per metre of line and metre from the ground: where depth is free, shallow wins the tie.
_NEARNESS = 0.1
_PRICE_STEP = 0.02  # of height, in the table of prices
NUDGE = 2e-3  # of height: just beyond the tolerance of a band
_FLAW_PRICE = 1e8  # a year: more than any cost that a flaw could save
_SLIVER_PRICE = 4.0  # as a multiple of the dearest change of method
_USUAL_TUNNEL_PRICE = 1e5  # per metre, in a currency for which that holds


class Ladder:
    """The line's methods from the deepest up, at one set of land prices, with nothing in the way.

    `integral` is that of the price over `heights`, less the plain strip of land.
    """

    def __init__(self, works: Works, land: Floats) -> None:
        self.pieces, self.land, design = works.line, land, works.design
        bands = [
            edge for piece in works.line for edge in (piece.low, piece.high) if np.isfinite(edge)
        ]
        near = np.arange(min(bands), max(bands), _PRICE_STEP)
        self.heights = np.unique(
            np.concatenate([near, works.heights, [-1e5, 1e5], -np.arange(500)])
        )
        middles = (self.heights[:-1] + self.heights[1:]) / 2
        chosen, price = cheapest(works.line, middles, land)
        kind = np.array([piece.kind for piece in works.line])[chosen]
        price -= design.structures.width * land[kind] + design.costs.tunnel_per_m
        price += _NEARNESS * np.minimum(np.abs(middles), 500.0)
        self.integral = np.append(0.0, np.cumsum(price * np.diff(self.heights)))
        # Each height at which the method changes, under the pieces below and above it.
        self.edges = {
            (int(chosen[i]), int(chosen[i + 1])): self._edge(middles[i], middles[i + 1], bands)
            for i in np.flatnonzero(np.diff(chosen))
        }

    def _edge(self, low: float, high: float, bands: list[float]) -> float:
        for edge in bands:
            if low - 1e-6 <= edge <= high + 1e-6:
                return edge
        between = np.linspace(low, high, 201)
        chosen = cheapest(self.pieces, between, self.land)[0]
        return float(between[np.argmax(chosen != chosen[0])])

    @property
    def bore_top(self) -> float:
        return max(h for (i, _), h in self.edges.items() if self.pieces[i].like is Method.BORED)

    @property
    def tunnel_top(self) -> float:
        return max(h for (i, _), h in self.edges.items() if self.pieces[i].kind == UNDERGROUND)

    @property
    def bridge_foot(self) -> float:
        return min(h for (_, j), h in self.edges.items() if self.pieces[j].kind == ELEVATED)

    def jump(self, height: float) -> float:
        """By how much a metre is dearer just above a height than just below."""
        below, above = cheapest(self.pieces, height + np.array([-NUDGE, NUDGE]), self.land)[1]
        return float(above - below)


class Prices:
    def __init__(self, works: Works) -> None:
        self.works = works
        self.deciding = deciding_chainages(works)
        # What the search avoids at any cost, but accepts if it must, counts this much.
        self.flaw = _FLAW_PRICE * max(works.design.costs.tunnel_per_m / _USUAL_TUNNEL_PRICE, 1.0)
        self.sliver = _SLIVER_PRICE * float(works.change_price.max()) * works.has_bodies
        self._ladders: dict[tuple[float, ...], Ladder] = {}

    @cached_property
    def dear(self) -> list[Barrier]:
        return priced_barriers(self.works)

    @cached_property
    def tunnel_top(self) -> float:
        """The height under which the line is a tunnel, at its start's prices of land."""
        return self.ladders(np.array([self.works.site.start]))[0][0].tunnel_top

    def ladders(self, chainage: Floats) -> tuple[list[Ladder], np.ndarray]:
        """The distinct ladders at rising chainages, and the index of each chainage's own."""
        distinct, index = np.unique(self.works.land(chainage).T, axis=0, return_inverse=True)
        for land in distinct:
            if tuple(land) not in self._ladders:
                self._ladders[tuple(land)] = Ladder(self.works, land)
        return [self._ladders[tuple(land)] for land in distinct], index.ravel()

    def avoidable(self, shaft: Body, claim: Claim) -> bool:
        """Whether a shaft that is deep enough could stop above what it may not dig through."""
        return claim.hard and claim.high[0] < shaft.datum - self.works.design.shafts.min_depth
