"""How the price of each station and shaft follows a small change of level, and where it jumps."""

from collections.abc import Iterator

import numpy as np

from ...units import Floats
from ..construction.bodies import Body, Choice
from ..construction.pieces import cheapest
from ..profile import Profile
from ..site import Station
from ..track import TOLERANCE
from .barriers import SAFETY
from .fence import Fence
from .prices import NUDGE, Prices

SKETCH_ERROR = 0.4  # m: how far a path of the grid may be inside what it was priced as missing
_AROUND = NUDGE * np.array([-2.0, -1.0, 1.0, 2.0])


class BodyMargins:
    def __init__(self, prices: Prices) -> None:
        self.works = works = prices.works
        # Each level at which a body gets dearer: chainages, levels, and the side that is cheaper.
        self.steps = []
        centres = [np.array([shaft.chainage]) for shaft in works.site.shafts]
        for body, at in zip(works.stations + works.shafts, prices.deciding + centres, strict=True):
            ground = np.full(at.size, body.datum) if body.spans else works.site.ground.at(at)
            self.steps += [(at, ground + edge, side) for edge, side in _steps(body)]

    def level_prices(self, profile: Profile) -> tuple[Floats, Floats]:
        """Chainages, and the capital cost of raising the rail by a metre at each."""
        at, prices = [], []
        for choice in self.works.choices(profile):
            body, piece, shifts = choice.body, choice.piece, NUDGE * np.array([-1.0, 0.0, 1.0])
            price = piece.price(choice.height + shifts, body.land)
            hillside = body.hillside(piece, choice.level + shifts[:, None], price[[1, 1, 1]])
            slope = min(np.diff(price), key=abs) + (hillside[2] - hillside[0]) / 2  # not a jump
            at.append(body.owner.chainage)
            prices.append(slope / NUDGE)
        return np.array(at), np.array(prices)

    def fences(self, profile: Profile, sketch: bool, paying: bool = False) -> Iterator[Fence]:
        if self.steps:
            stops = np.cumsum([at.size for at, _limit, _side in self.steps])
            levels = profile.level(np.concatenate([at for at, _limit, _side in self.steps]))
            for (at, limit, side), level in zip(self.steps, np.split(levels, stops), strict=False):
                if (side * (level - limit) < 1e-6).all():
                    yield _fence(at, limit, side)
        for choice in self.works.choices(profile) if self.works.has_bodies else ():
            yield from _within_band(choice)
            yield from _clear_of_claims(choice, SKETCH_ERROR if sketch else TOLERANCE, paying)


def _steps(body: Body) -> Iterator[tuple[float, float]]:
    edges = {edge for piece in body.pieces for edge in (piece.low, piece.high, *piece.jumps)}
    for edge in sorted(edge for edge in edges if np.isfinite(edge)):
        price = cheapest(body.pieces, edge + _AROUND, body.land)[1]
        below, across, above = np.diff(price)
        if abs(across - below - above) > 1e-6 * price.max() + 1e-9:
            yield edge, float(np.sign(across - below - above))


def _fence(at: Floats, limit: Floats, side: float) -> Fence:
    return Fence(at, limit - side * SAFETY, np.full(at.size, side))


def _within_band(choice: Choice) -> Iterator[Fence]:
    """The method stays, and a body that lies wholly in its band does not begin to leave it."""
    body, piece = choice.body, choice.piece
    for edge, side in ((piece.low, -1.0), (piece.high, 1.0)):
        if not np.isfinite(edge):
            continue
        yield _fence(np.array([body.owner.chainage]), np.array([body.datum + edge]), side)
        beyond = side * (choice.level - body.ground - edge)
        if -8.0 < beyond.max() < 3 * TOLERANCE:
            outside = body.plain_price(np.array([edge + side * 2 * NUDGE]))
            if outside > 1.01 * piece.price(np.array([choice.height]), body.land):
                yield _fence(body.chainage, body.ground + edge, side)


def _clear_of_claims(choice: Choice, allowance: float, paying: bool) -> Iterator[Fence]:
    body, index = choice.body, choice.index
    for claim, part in zip(body.claims, body.extents, strict=True):
        if claim.low[index] >= claim.high[index] or (paying and not claim.hard):
            continue
        lift, level = claim.relative[index] * body.ground[part], choice.level[part]
        low, high = claim.low[index] + lift, claim.high[index] + lift
        under, over = (level - low).max(), (high - level).max()
        must = claim.hard and isinstance(body.owner, Station)
        if min(under, over) <= allowance or (must and np.isfinite(min(under, over))):
            yield _fence(body.chainage[part], *((low, 1.0) if under < over else (high, -1.0)))
