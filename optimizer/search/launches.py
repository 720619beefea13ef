"""Where a grid charges for the launch of a bore.

Just under its least depth a bore may be dearer than cut-and-cover, yet be driven on: through what
may not be dug up, and over the last metres to a station.
"""

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.layout import longest_absorbed
from ..site import Method
from .prices import NUDGE

_OVERLAP = 0.5  # m of height in which both methods serve: a line passes less too quickly


def launches(works: Works, at: Floats, cheaper_below: Floats) -> tuple[Floats, Floats]:
    """For each step between the columns `at`: the height at which a bore ends, and the price."""
    highest, price = -works.design.structures.min_tunnel_depth, works.design.methods.launch
    if not works.has_bodies or (cheaper_below > highest - NUDGE).all():
        return cheaper_below, np.full(cheaper_below.size, price * works.has_bodies)
    spans = np.reshape([span for body in works.stations for span in body.spans], (-1, 2))
    middle, reach = (at[:-1, None] + at[1:, None]) / 2, longest_absorbed(works)
    beside = ((middle > spans[:, 0] - reach) & (middle < spans[:, 1] + reach)).any(axis=1)
    is_free = beside & (cheaper_below < highest - _OVERLAP)
    return np.where(_not_dug(works, at, highest), highest, cheaper_below), price * ~is_free


def _not_dug(works: Works, at: Floats, highest: float) -> np.ndarray:
    """Whether a claim on each step, or on the next, meets cut-and-cover but no bore this high."""
    claims, methods = works.deciding_claims, [piece.method for piece in works.line]
    places = np.union1d(at, (claims.start + claims.end) / 2)
    places = places[(places >= at[0]) & (places <= at[-1])]
    claim, place = claims.over(places)
    ground = works.site.ground.at(places[place])
    met = claims.met(claim, ground + highest - NUDGE, ground)
    decides = met[:, methods.index(Method.CUT_AND_COVER)] & ~met[:, methods.index(Method.BORED)]
    claimed = np.histogram(places[place[decides]], at)[0]
    return np.convolve(claimed, np.ones(3))[1:-1] > 0
