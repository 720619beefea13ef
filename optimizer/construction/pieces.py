"""One way of building, and the choice among several."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...i18n import translatable as _
from ...units import Floats
from ..site import Method, Structure
from ..track import KINDS, TOLERANCE

METRE, SQUARE_METRE, CUBIC_METRE, METRE_DEEP, EACH = "m", "m²", "m³", "m·m", _("each")


class Item(NamedTuple):
    """A part of a price. Quantity and rate have a value for each height, or one for all."""

    account: str
    name: str
    unit: str
    quantity: Floats | float
    rate: Floats | float

    @property
    def cost(self) -> float:
        return float(np.add.reduce(self.quantity * self.rate, axis=None))


# From heights of rail above ground, and land prices with a row for each kind of structure.
Bill = Callable[[Floats, Floats], list[Item]]


@dataclass(frozen=True)
class Piece:
    """A method, for a metre of line or for a whole station or shaft.

    It serves where the rail is from `low` to `high` above the ground, and its finished structure
    reaches from `below` under the rail to `above` over it. `like` is the method of the line whose
    rules it follows at a crossing.
    """

    method: Method | None  # None for a kind of structure of the papers
    like: Method
    low: float
    high: float
    below: float
    above: float
    bill: Bill
    jumps: tuple[float, ...] = ()  # heights within the band at which the price jumps
    spread: float = 0.0  # what is billed by the piece, such as supports, for each metre
    slack: float = TOLERANCE  # by which a height may miss the band
    allowed: bool = True

    @property
    def structure(self) -> Structure:
        return self.like.structure

    @property
    def kind(self) -> int:
        return KINDS.index(self.structure)

    @property
    def digs(self) -> bool:
        """Whether it takes all the ground above it."""
        return self.method in (Method.CUT_AND_COVER, Method.OPEN_CUT, Method.BOX)

    @property
    def fills(self) -> bool:
        """Whether it takes all the space down to the ground."""
        return self.method is Method.EMBANKMENT

    @property
    def diverts(self) -> bool:
        """Whether its works are open, so that a pipe can be moved out of their way."""
        return self.method is not None and self.like is not Method.BORED

    def price(self, height: Floats, land: Floats) -> Floats:
        total = np.full(np.shape(height), self.spread)
        for item in self.bill(height, land):
            total += item.quantity * item.rate
        return total


def candidates(
    pieces: Sequence[Piece], height: Floats, broken: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """Which pieces (rows) may serve at each height, and where none truly may.

    There the best are those that break the fewest claims, or are not allowed, or are the nearest.
    """
    low, high, slack, allowed = np.array(
        [(piece.low, piece.high, piece.slack, piece.allowed) for piece in pieces]
    ).T[:, :, None]
    outside = np.maximum(low - height, height - high)
    inside = 2.0 - 2.0 * allowed
    if broken is not None:
        inside = inside + allowed * (0.5 - 0.5 / (1 + broken))
    rank = np.where(outside <= slack, inside, 3.0 + np.abs(outside))
    if slack.min() < TOLERANCE:
        rank[(outside > slack) & (outside <= TOLERANCE) & (allowed > 0)] = 1.0
    best = rank.min(axis=0)
    return rank == best, (best != 0) & (best != 1)


def prices(pieces: Sequence[Piece], wanted: np.ndarray, height: Floats, land: Floats) -> Floats:
    """The price of each piece (row) at each height where it is wanted, and infinity elsewhere."""
    table = np.full(wanted.shape, np.inf)
    land = np.broadcast_to(land.reshape(len(KINDS), -1), (len(KINDS), height.size))
    for row in np.flatnonzero(wanted.any(axis=1)):
        here = wanted[row].nonzero()[0]
        table[row][here] = pieces[row].price(height[here], land.take(here, axis=1))
    return table


def cheapest(pieces: Sequence[Piece], height: Floats, land: Floats) -> tuple[np.ndarray, Floats]:
    """The piece and its price at each height, where nothing stands in the way."""
    table = prices(pieces, candidates(pieces, height)[0], height, land)
    return table.argmin(axis=0), table.min(axis=0)


def gaps(bands: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """What these ranges leave of the whole number line.

    >>> gaps([(0, 2), (1, 3), (5, float("inf"))])
    [(-inf, 0), (3, 5)]
    """
    found, reached = [], -np.inf
    for low, high in [*sorted(bands), (np.inf, np.inf)]:
        if low > reached + 1e-9:
            found.append((reached, low))
        reached = max(reached, high)
    return found
