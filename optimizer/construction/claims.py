"""What a zone, a crossing or a control asks of each piece, in one form."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..site import Control, Crossing, Zone
from ..track import TOLERANCE, Track, ranges
from .pieces import Piece, gaps

# A thing of no length still has to be met by one interval of the track.
_HALF_POINT = 1e-4
# The choice of a method counts a sum as due within this length of a long thing.
_LUMP_LENGTH = 100.0


@dataclass(frozen=True, eq=False)
class Claim:
    """From `start` to `end`, each piece meets the cause where the rail is between its `low` and
    its `high`. These are levels, or heights above the ground where `relative` is 1.

    That costs `per_m`, or `once` for the whole `thing`. With neither, the piece is ruled out.
    """

    cause: Zone | Crossing | Control
    thing: Hashable
    start: float
    end: float
    low: Floats
    high: Floats
    relative: Floats
    per_m: float | None = None
    once: float | None = None
    margin: float = 0.0  # how far beside the stretch a structure can still be too near

    @property
    def hard(self) -> bool:
        return self.per_m is None and self.once is None

    @property
    def label(self) -> str:
        if isinstance(self.cause, Crossing):
            return tr("crossing {name}").format(name=self.cause.name)
        if isinstance(self.cause, Zone):
            return tr("zone {name}").format(name=self.cause.name)
        structure = self.cause.structure
        return f"{self.cause.name} ({structure.label})" if structure else self.cause.name

    def within(self, start: float, end: float) -> Iterator["Claim"]:
        first, last = self.start, self.end
        if last - first < _HALF_POINT:
            first, last = first - _HALF_POINT, last + _HALF_POINT
        if first < end and last > start:
            yield replace(self, start=max(first, start), end=min(last, end))

    def reaches(self, pieces: Sequence[Piece], ground: Floats) -> bool:
        """Whether any piece can meet it within its own band, over this ground."""
        lowest, highest = float(ground.min()), float(ground.max())
        return bool(self.relative.any()) or any(
            max(low, lowest + piece.low - TOLERANCE) < min(high, highest + piece.high + TOLERANCE)
            for piece, low, high in zip(pieces, self.low.tolist(), self.high.tolist(), strict=True)
        )

    def common(self, pieces: Sequence[Piece], ground: Floats) -> tuple[float, float] | None:
        """The levels that it claims of the first piece, if it claims the same of each other piece
        as far as that one's band reaches over this ground."""
        span = float(self.low[0]), float(self.high[0])
        if self.relative.any() or not np.isfinite(span).all() or span[0] >= span[1]:
            return None
        lowest, highest = float(ground.min()), float(ground.max())
        for piece, low, high in zip(pieces, self.low.tolist(), self.high.tolist(), strict=True):
            own, first = (
                (max(a, lowest + piece.low), min(b, highest + piece.high))
                for a, b in ((low, high), span)
            )
            if own != first and (own[0] < own[1] or first[0] < first[1]):
                return None
        return span


def paid_once_a_metre(claims: list[Claim]) -> list[Claim]:
    """The same claims, where those on one thing at one price per metre no longer overlap."""
    others: list[Claim] = []
    groups: dict[Hashable, list[Claim]] = defaultdict(list)
    for claim in claims:
        (groups[claim.thing, claim.per_m] if claim.per_m else others).append(claim)
    for group in groups.values():
        others += _disjoint(group) if len(group) > 1 else group
    return others


def _disjoint(group: list[Claim]) -> Iterator[Claim]:
    starts, ends = np.array([(claim.start, claim.end) for claim in group]).T
    for start, end in pairwise(np.union1d(starts, ends).tolist()):
        here = [group[i] for i in np.flatnonzero((starts < end) & (ends > start))]
        merged = [
            gaps(gaps([(c.low[row], c.high[row]) for c in here if c.low[row] < c.high[row]]))
            for row in range(group[0].low.size)
        ]
        for layer in range(max(map(len, merged))):
            spans = [each[layer] if layer < len(each) else (np.inf, -np.inf) for each in merged]
            low, high = np.array(spans).T
            yield replace(here[layer], start=start, end=end, low=low, high=high)


class Claims:
    """Many claims on one set of pieces, as arrays with a row for each."""

    def __init__(self, claims: Sequence[Claim], pieces: int) -> None:
        self.each = tuple(claims)
        self.start, self.end = np.array([(c.start, c.end) for c in claims]).reshape(-1, 2).T
        self.hard = np.array([claim.hard for claim in claims], dtype=bool)
        self.checked = self.hard & np.array([isinstance(c.cause, Zone) for c in claims], dtype=bool)
        self.per_m = np.array([claim.per_m or 0.0 for claim in claims])
        self.once = np.array([claim.once or 0.0 for claim in claims])
        self.low, self.high, self.relative = (
            np.array([getattr(claim, name) for claim in claims]).reshape(-1, pieces)
            for name in ("low", "high", "relative")
        )
        # A rule, or a whole sum, is not set off by a figure that was typed to the millimetre.
        self.slack = np.array([TOLERANCE * (claim.per_m is None) for claim in claims])

    @cached_property
    def lump_length(self) -> Floats:
        """The length over which each claim's sum is spread when methods are compared."""
        lengths: dict[Hashable, float] = defaultdict(float)
        for claim in self.each:
            lengths[claim.thing, claim.hard] += claim.end - claim.start
        return np.minimum([lengths[c.thing, c.hard] for c in self.each], _LUMP_LENGTH)

    @cached_property
    def rate(self) -> Floats:
        return self.per_m + self.once / self.lump_length

    def over(self, chainage: Floats) -> tuple[np.ndarray, np.ndarray]:
        """Each claim beside the index of each of these rising chainages that it covers."""
        return ranges(np.searchsorted(chainage, self.start), np.searchsorted(chainage, self.end))

    def met(
        self, claim: np.ndarray, level: Floats, ground: Floats, spread: Floats | float = 0.0
    ) -> np.ndarray:
        """Whether each piece (second axis) meets each claim at its own level, or row of levels.

        A zone's clearance is checked where it is least, which may be a `spread` off that level.
        """
        wide = (..., *[None] * (level.ndim - 1))
        lift = self.relative[claim] * ground[:, None]
        slack = (self.slack[claim] - spread * self.checked[claim])[:, None]
        low, high = self.low[claim] + lift + slack, self.high[claim] + lift - slack
        return (level[:, None] > low[wide]) & (level[:, None] < high[wide])

    def entries(self, track: Track) -> Floats:
        """The chainages at which the track comes to a level where some piece meets a claim."""
        claim, i = self.over(track.middles)
        relative = np.tile(self.relative[claim], 2) > 0
        edges = np.hstack([self.low[claim], self.high[claim]])
        before, after = (
            np.where(relative, track.height[j, None], track.level[j, None]) - edges
            for j in (i, i + 1)
        )
        pair, edge = np.nonzero((before < 0) != (after < 0))
        share = before[pair, edge] / (before[pair, edge] - after[pair, edge])
        return track.chainage[i[pair]] + share * track.lengths[i[pair]]
