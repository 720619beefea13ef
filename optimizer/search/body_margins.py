"""How the price of each station and shaft follows a small change of level, and where it jumps."""

from collections.abc import Iterator

import numpy as np

from ...units import Floats
from ..construction.bodies import Body, Choice
from ..construction.claims import Claim
from ..construction.pieces import cheapest
from ..profile import Profile
from ..site import Station
from ..track import TOLERANCE
from .barriers import SAFETY, Barrier
from .fence import Fence
from .level_prices import RAMP, LevelPrices
from .prices import NUDGE, Prices
from .slides import Slides

SKETCH_ERROR = 0.4  # m: how far a path of the grid may be inside what it was priced as missing
_AROUND = NUDGE * np.array([-2.0, -1.0, 1.0, 2.0])
_INSIDE = 3 * TOLERANCE
# The safety along a platform, of which only the centre decides the reported price. Where the ground
# runs nearly parallel to it, each millimetre moves a portal by metres.
_AT_SAMPLES = 2e-4  # m


class BodyMargins:
    def __init__(self, prices: Prices) -> None:
        self.works = works = prices.works
        # Each level at which a body gets dearer: chainages, levels, and the side that is cheaper.
        self.steps: list[tuple[Body, Floats, Floats, float]] = []
        centres = [np.array([shaft.chainage]) for shaft in works.site.shafts]
        for body, at in zip(works.stations + works.shafts, prices.deciding + centres, strict=True):
            ground = np.full(at.size, body.datum) if body.spans else works.site.ground.at(at)
            self.steps += [(body, at, ground + edge, side) for edge, side in _steps(body)]

    def dear_levels(self) -> list[Barrier]:
        """The levels beyond each step in a body's price."""
        return [
            Barrier("", at, *np.sort([limit - side * SAFETY, side * np.inf + limit], axis=0))
            for _body, at, limit, side in self.steps
        ]

    def edges(self, body: Body) -> Floats:
        """The rising levels at which a body's price jumps, or its method must change."""
        steps = [side * (side * limit).min() for own, _at, limit, side in self.steps if own is body]
        bands = [edge for piece in body.pieces for edge in (piece.low, piece.high) if body.spans]
        edges = np.append(steps, body.datum + np.array(bands))
        return np.unique(edges[np.isfinite(edges)].round(6))

    def level_prices(self, profile: Profile) -> Iterator[LevelPrices]:
        """Within its band a price is straight, but for a corner at the level of the ground."""
        found = []
        for choice in self.works.choices(profile):
            body, piece = choice.body, choice.piece
            has_corner = piece.low < 0 < piece.high and 0 not in piece.jumps
            heights = (0.0 if has_corner else choice.height) + NUDGE * np.arange(-1, 2)
            slopes = np.diff(piece.price(heights, body.land)) / NUDGE
            slope, turn = min(slopes, key=abs), 0.0  # not a jump
            if has_corner:
                slope, beyond = slopes if choice.height < 0 else slopes[::-1]
                turn = beyond - slope
            if slope or turn:
                found.append((body.owner.chainage, choice.centre, slope, 0.0, body.datum, turn))
            if body.spans and not slope:
                yield from _on_a_hillside(choice)
        yield LevelPrices(*np.reshape(found, (-1, 6)).T)

    def slides(self, profile: Profile) -> Iterator[Slides]:
        """Of each station on a hillside, where its body leaves the band of its method."""
        for choice in self.works.choices(profile) if self.works.has_bodies else ():
            body = choice.body
            for edge, side, beyond, extra in _dear_edges(choice):
                if beyond >= _INSIDE:
                    at, loose = body.chainage[None], np.zeros((1, 2))
                    # A body that lies over a circle line's join has a gap in its samples.
                    per_m = side * extra / body.lengths.sum() * (np.diff(at, prepend=np.inf) > 0)
                    yield Slides(at, body.ground[None] + edge, per_m, np.zeros((1, 4)), loose)

    def fences(self, profile: Profile, sketch: bool) -> Iterator[Fence]:
        """Keep each body as it is built, and out of what has a price."""
        yield from self._before_steps(profile, sketch)
        for choice in self.works.choices(profile) if self.works.has_bodies else ():
            yield from _within_band(choice)
            allowance = SKETCH_ERROR if sketch else TOLERANCE
            yield from (fence for _claim, fence in _clear_of_claims(choice, allowance))

    def needed(self, profile: Profile) -> Iterator[Fence]:
        """Those without which a station cannot be built as it is."""
        stations = self.works.choices(profile)[: len(self.works.stations) * self.works.has_bodies]
        for choice in stations:
            yield from (own for claim, own in _clear_of_claims(choice, TOLERANCE) if claim.hard)

    def _before_steps(self, profile: Profile, sketch: bool) -> Iterator[Fence]:
        if not self.steps:
            return
        places = [at for _body, at, _limit, _side in self.steps]
        levels = np.split(profile.level(np.concatenate(places)), np.cumsum(list(map(len, places))))
        usual = 1e-6 + TOLERANCE * self.works.has_bodies
        for (body, at, limit, side), level in zip(self.steps, levels, strict=False):
            excess = side * (level - limit)
            worst = excess.max()
            # A platform that lies mostly before a step is meant to lie wholly there.
            if worst < usual or (
                worst < SKETCH_ERROR and (sketch if at.size == 1 else np.median(excess) < 0)
            ):
                yield _fence(at, limit, side, SAFETY if at.size == 1 else _AT_SAMPLES)
                if at.size > 1:
                    centre = np.array([body.owner.chainage])
                    yield _fence(centre, np.interp(centre, at, limit), side)


def _steps(body: Body) -> Iterator[tuple[float, float]]:
    edges = {edge for piece in body.pieces for edge in (piece.low, piece.high, *piece.jumps)}
    for edge in sorted(edge for edge in edges if np.isfinite(edge)):
        price = cheapest(body.pieces, edge + _AROUND, body.land)[1]
        below, across, above = np.diff(price)
        if abs(across - below - above) > 1e-6 * price.max() + 1e-9:
            yield edge, float(np.sign(across - below - above))


def _fence(at: Floats, limit: Floats, side: float, safety: float = SAFETY) -> Fence:
    return Fence(at, limit - side * safety, np.full(at.size, side))


def _within_band(choice: Choice) -> Iterator[Fence]:
    """The method stays, and a body that lies wholly in its band does not begin to leave it."""
    body, piece = choice.body, choice.piece
    for edge, side in ((piece.low, -1.0), (piece.high, 1.0)):
        if np.isfinite(edge):
            yield _fence(np.array([body.owner.chainage]), np.array([body.datum + edge]), side)
    for edge, side, beyond, _extra in _dear_edges(choice):
        if beyond < _INSIDE:
            yield _fence(body.chainage, body.ground + edge, side)


def _dear_edges(choice: Choice) -> Iterator[tuple[float, float, float, float]]:
    """Each near edge of a body's band beyond which it is dearer: its height and side, how far the
    body reaches beyond it, and what the whole body would cost more there."""
    body, piece = choice.body, choice.piece
    for edge, side in ((piece.low, -1.0), (piece.high, 1.0)):
        beyond = float((side * (choice.level - body.ground - edge)).max())
        if beyond > -8.0:
            outside = float(body.plain_price(np.array([edge + side * 2 * NUDGE]))[0])
            price = float(piece.price(np.array([choice.height]), body.land)[0])
            if outside > 1.01 * price:
                yield edge, side, beyond, outside - price


def _on_a_hillside(choice: Choice) -> Iterator[LevelPrices]:
    """Of a body whose price is level in its band, and rises beyond it with no jump."""
    body, piece, own = choice.body, choice.piece, slice(1, None, 3)
    for edge, side in ((piece.low, -1.0), (piece.high, 1.0)):
        if np.isfinite(edge):
            rise = np.diff(body.plain_price(edge + side * np.array([2 * NUDGE, RAMP])))
            at, corner = body.chainage[own], body.ground[own] + edge
            yield LevelPrices.ramps(
                at, corner, np.full(at.size, side * max(rise[0], 0) / RAMP / at.size)
            )


def _clear_of_claims(choice: Choice, allowance: float) -> Iterator[tuple[Claim, Fence]]:
    body, index = choice.body, choice.index
    for claim, part in zip(body.claims, body.extents, strict=True):
        if claim.low[index] >= claim.high[index]:
            continue
        lift, level = claim.relative[index] * body.ground[part], choice.level[part]
        low, high = claim.low[index] + lift, claim.high[index] + lift
        under, over = (level - low).max(), (high - level).max()
        must = claim.hard and isinstance(body.owner, Station)
        if min(under, over) <= allowance or (must and np.isfinite(min(under, over))):
            yield (
                claim,
                _fence(body.chainage[part], *((low, 1.0) if under < over else (high, -1.0))),
            )
