"""Where a grid charges for the launch of a bore.

Just under its least depth a bore may be dearer than cut-and-cover, yet be driven on: through what
may not be dug up, and for a short way beside a station or shaft.
"""

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.layout import longest_absorbed
from ..site import Method
from .prices import NUDGE

_OVERLAP = 0.5  # m of height in which both methods serve: a line passes less too quickly


def launch_prices(works: Works, at: Floats, bore_top: Floats) -> Floats:
    """On each step between the columns `at`, where a bore is the cheaper under `bore_top`."""
    spans = np.reshape([span for body in works.stations for span in body.spans], (-1, 2))
    middle, reach = (at[:-1, None] + at[1:, None]) / 2, longest_absorbed(works)
    beside = ((middle > spans[:, 0] - reach) & (middle < spans[:, 1] + reach)).any(axis=1)
    is_free = beside & (bore_top < -works.design.structures.min_tunnel_depth - _OVERLAP)
    return works.design.methods.launch * works.has_bodies * ~is_free


def bored_on(works: Works, at: Floats) -> np.ndarray:
    """Whether a bore goes on up to its least depth at each column, whatever it costs."""
    if not works.has_bodies:
        return np.zeros(at.size, dtype=bool)
    claims, methods = works.deciding_claims, [piece.method for piece in works.line]
    ground = works.site.ground.at((claims.start + claims.end) / 2)
    level = ground - works.design.structures.min_tunnel_depth - NUDGE
    met = claims.met(np.arange(ground.size), level, ground)
    decides = met[:, methods.index(Method.CUT_AND_COVER)] & ~met[:, methods.index(Method.BORED)]
    shafts = [shaft.chainage for shaft in works.site.shafts]
    reach = max(np.diff(at).max(), 0.7 * longest_absorbed(works)) / 2
    starts = np.sort(np.append(claims.start[decides], shafts)) - reach
    ends = np.sort(np.append(claims.end[decides], shafts)) + reach
    return np.searchsorted(starts, at) > np.searchsorted(ends, at)
