"""Claims that rule one method out, or put a price on it, but leave room for another.

They make no barrier. Yet the rail that enters one pays for two changes of method.
"""

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.pieces import Piece, cheapest
from ..profile import Profile
from ..track import TOLERANCE
from .barriers import SAFETY
from .fence import Fence
from .jumps import OpenLine


class ClaimMargins:
    """The tables have a row for each sample of a claim, and a column for each piece."""

    def __init__(self, line: OpenLine, works: Works) -> None:
        self.pieces, claims = works.line, works.deciding_claims
        claim, sample = claims.over(line.at)
        claim = np.append(claim, np.tile(np.arange(claims.start.size), 2))
        at = np.concatenate([line.at[sample], claims.start, claims.end])
        claim, at = claim[np.argsort(at)], np.sort(at)
        ground = works.site.ground.at(at)
        low, high = (
            each[claim] - (1 - claims.relative[claim]) * ground[:, None]
            for each in (claims.low, claims.high)
        )
        # The heights that each piece keeps under, and over. They are NaN where it need not.
        under, over = (
            np.where(_changes_method(self.pieces, edge + inwards, low, high), edge, np.nan)
            for edge, inwards in ((low, SAFETY), (high, -SAFETY))
        )
        kept = np.isfinite(np.hstack([under, over])).any(axis=1)
        self.at, self.ground, self.land = at[kept], ground[kept], works.land(at[kept])
        self.edges = (under[kept], 1.0), (over[kept], -1.0)

    def fences(self, profile: Profile) -> list[Fence]:
        """Keep each method out of the claims that it is clear of."""
        if not self.at.size:
            return []
        height, fences = profile.level(self.at) - self.ground, []
        own = np.arange(height.size), cheapest(self.pieces, height, self.land)[0]
        for edges, side in self.edges:
            level, sides = self.ground + edges[own] - side * SAFETY, np.full(height.size, side)
            fences.append(Fence(self.at, level, sides)[side * (height - edges[own]) < TOLERANCE])
        return fences


def _changes_method(
    pieces: tuple[Piece, ...], height: Floats, low: Floats, high: Floats
) -> np.ndarray:
    """Whether each piece could serve at its own `height` but for the claim, and another can."""
    bottom, top, allowed = np.array([(each.low, each.high, each.allowed) for each in pieces]).T
    own = height[:, :, None]
    serves = (own > bottom) & (own < top) & (allowed > 0)
    meets = (own > low[:, None]) & (own < high[:, None])
    return np.einsum("ijj->ij", serves & meets) & (serves & ~meets).any(axis=2)
