"""A station or a shaft: it takes a length of ground, and one piece builds all of it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...i18n import translatable as _
from ...units import Floats
from ..profile import Profile
from ..site import Shaft, Station
from ..track import TOLERANCE, share_between
from .claims import Claim
from .pieces import EACH, Item, Piece, candidates, cheapest

_TABLE_STEP = 0.25  # prices are straight between the edges of the bands, unless two cross


@dataclass(frozen=True, eq=False)
class Choice:
    """How a body is built for one profile."""

    body: "Body"
    index: int
    centre: float  # the rail level there
    level: Floats  # at the body's samples
    items: list[Item]
    met: list[tuple[Claim, float]]  # each with the metres that lie in it
    flawed: bool  # no piece is truly allowed here

    @property
    def piece(self) -> Piece:
        return self.body.pieces[self.index]

    @property
    def height(self) -> float:
        return self.centre - self.body.datum


@dataclass(frozen=True, eq=False)
class Body:
    """In the papers' model it is a point, with no spans. Over a circle line's join it has two."""

    owner: Station | Shaft
    pieces: tuple[Piece, ...]
    spans: tuple[tuple[float, float], ...]
    chainage: Floats  # of its samples
    offset: Floats  # of each from the centre
    ground: Floats
    datum: float  # the ground level from which its depth counts
    land: Floats  # the mean price for each kind of structure
    claims: tuple[Claim, ...]

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.offset)

    @cached_property
    def extents(self) -> list[slice]:
        """The samples of each claim."""
        found = []
        for claim in self.claims:
            inside = (self.chainage > claim.start - 1e-6) & (self.chainage < claim.end + 1e-6)
            first = int(np.argmax(inside))
            found.append(slice(first, first + int(inside.sum())))
        return found

    @cached_property
    def _plain_prices(self) -> tuple[Floats, Floats]:
        edges = np.array(
            [e for piece in self.pieces for e in (piece.low, piece.high, *piece.jumps)]
        )
        edges = edges[np.isfinite(edges)]
        near = np.arange(edges.min(initial=0) + _TABLE_STEP / 2, edges.max(initial=0), _TABLE_STEP)
        sides = np.add.outer(edges, [-1.5 * TOLERANCE, 1.5 * TOLERANCE]).ravel()
        heights = np.unique(np.concatenate([[-1e4, 1e4], near, sides]))
        return heights, cheapest(self.pieces, heights, self.land)[1]

    def plain_price(self, height: Floats) -> Floats:
        """Of the cheapest piece at each height, on level ground with nothing in the way."""
        return np.interp(height, *self._plain_prices)

    def built(self, profile: Profile) -> Choice:
        levels = profile.level(np.append(self.owner.chainage, self.chainage))
        centre, level = levels[:1], levels[None, 1:]
        metres = list(self._metres(level))
        height = centre - self.datum
        wanted, flawed = self._candidates(height, metres)
        index = int(wanted.argmax())
        if wanted.sum() > 1:
            index = int(self._prices(wanted, height, level, metres).argmin())
        piece = self.pieces[index]
        items = piece.bill(height, self.land)
        price = np.array([sum(item.cost for item in items)])
        extra = self.hillside(piece, level, price)
        items.append(Item("stations", _("station on a hillside"), EACH, float(extra[0] > 0), extra))
        lengths = [float(each[index, 0]) for each in metres]
        met = [pair for pair in zip(self.claims, lengths, strict=True) if pair[1] > 0]
        return Choice(self, index, float(centre[0]), level[0], items, met, bool(flawed[0]))

    def choose(self, centre: Floats, level: Floats) -> tuple[np.ndarray, Floats, np.ndarray]:
        """For each level at the centre, with its row of levels at the samples: the cheapest piece,
        its price with all that it meets, and whether a rule is broken."""
        height, metres = centre - self.datum, list(self._metres(level))
        wanted, flawed = self._candidates(height, metres)
        table = self._prices(wanted, height, level, metres)
        return table.argmin(axis=0), table.min(axis=0), flawed

    def _candidates(self, height: Floats, metres: list[Floats]) -> tuple[np.ndarray, np.ndarray]:
        hard = [inside for claim, inside in zip(self.claims, metres, strict=True) if claim.hard]
        return candidates(self.pieces, height, np.sum(hard, axis=0) if hard else None)

    def _prices(
        self, wanted: np.ndarray, height: Floats, level: Floats, metres: list[Floats]
    ) -> Floats:
        table = np.where(wanted, 0.0, np.inf)
        sums: dict[Hashable, Floats] = {}
        for claim, inside in zip(self.claims, metres, strict=True):
            if claim.once is not None:
                sums[claim.thing] = np.maximum(sums.get(claim.thing, 0), claim.once * inside)
            elif claim.per_m is not None:
                table += claim.per_m * inside
        table += sum(sums.values())
        for row in np.flatnonzero(wanted.any(axis=1)):
            piece, here = self.pieces[row], wanted[row]
            price = piece.price(height[here], self.land)
            table[row, here] += price + self.hillside(piece, level[here], price)
        return table

    def _metres(self, level: Floats) -> Iterator[Floats]:
        """For each claim, whether each piece meets it, or for how many priced metres."""
        for claim, part in zip(self.claims, self.extents, strict=True):
            levels = level[:, part]
            if claim.per_m is None:
                most, least = levels.max(axis=1), levels.min(axis=1)
                if claim.relative.any():
                    relative, heights = claim.relative[:, None] > 0, levels - self.ground[part]
                    most = np.where(relative, heights.max(axis=1), most)
                    least = np.where(relative, heights.min(axis=1), least)
                low, high = claim.low[:, None] + TOLERANCE, claim.high[:, None] - TOLERANCE
                yield ((most > low) & (least < high) & (low < high)).astype(float)
            else:
                bounds = claim.low[:, None, None], claim.high[:, None, None]
                share = share_between(levels[:, :-1], levels[:, 1:], *bounds)
                yield share @ np.diff(self.offset[part])

    def hillside(self, piece: Piece, level: Floats, price: Floats) -> Floats:
        """What the parts outside the piece's band cost more, at the price of their own height."""
        extra, height = np.zeros(price.size), level - self.ground
        if not self.spans or piece.low <= height.min() <= height.max() <= piece.high:
            return extra
        for edge, side in ((piece.low, -1), (piece.high, 1)):
            if not np.isfinite(edge):
                continue
            beyond = side * (height - edge) - 2 * TOLERANCE
            row, part = np.nonzero((beyond[:, :-1] > 0) | (beyond[:, 1:] > 0))
            if row.size:
                one, other = beyond[row, part], beyond[row, part + 1]
                mean = (np.maximum(one, 0) + np.maximum(other, 0)) / 2 + 2 * TOLERANCE
                own = self.plain_price(edge + side * mean)
                share = share_between(one, other, 0.0, np.inf) * self.lengths[part]
                extra += np.bincount(row, share * np.maximum(own - price[row], 0.0), price.size)
        return extra / self.lengths.sum()
