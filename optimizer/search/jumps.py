"""The heights at which the price of a metre of line jumps, and where a profile crosses them."""

from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from ...units import Floats
from ..construction import Works
from ..construction.layout import longest_absorbed
from ..track import SAMPLE_STEP, sample_chainages
from .prices import NUDGE, Prices

_SLIDE = 80.0  # m that a portal, an abutment or a change of band may move in one descent
_SLIVER = 40.0  # m: crossings so near one another may vanish together
_LONGEST_SLIDE = 400.0  # m
_BUMPS = 25.0  # m on each side over which the height's trend is taken
# A layout takes each end of a run to the nearest sample of the track, so it may be longer by this.
_OVERHANG = SAMPLE_STEP / 2 + 0.05  # m
# As shares of the longest run that is built like its neighbour: one to aim for, and to start from.
_SHORT, _NEARLY_SHORT = 0.85, 1.4


class OpenLine:
    """Samples of the line, in parts between the stations' bodies."""

    def __init__(self, works: Works) -> None:
        site, self.absorbed = works.site, max(longest_absorbed(works) - _OVERHANG, 0.0)
        land, parts = np.ravel([(each.start, each.end) for each in site.land]), []
        for start, end in works.on_line(site.start, site.end):
            marks = np.append(land, [start + self.absorbed, end - self.absorbed])
            parts.append(sample_chainages(site, start, end, marks))
        self.at = np.concatenate([np.zeros(0), *parts])
        self.share = np.concatenate([np.zeros(0), *map(np.gradient, parts)])
        sizes = np.array([part.size for part in parts], dtype=int)
        self.part = np.repeat(np.arange(sizes.size), sizes)
        self.ends = np.column_stack([np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1]).ravel()
        self._around = (self.at[:-1] + self.at[1:]) / 2 + [[-_BUMPS], [_BUMPS]]

    def behind(self) -> Floats:
        """The middle of the interval that ends at each sample, or else of the one that starts."""
        other, firsts = np.arange(self.at.size) - 1, self.ends[::2]
        other[firsts] = firsts + 1
        return (self.at + self.at[other]) / 2

    def turns(self, height: Floats) -> np.ndarray:
        """The samples at which a part ends, or the height's trend turns well inside one."""
        behind, ahead = np.interp(self._around, self.at, height) if height.size else self._around
        turns = np.flatnonzero(np.diff(np.sign(ahead - behind))) + 1
        ends = self.at[self.ends].reshape(-1, 2)[self.part[turns]]
        is_inside = (np.abs(ends - self.at[turns, None]) > _BUMPS).all(axis=1)
        return np.union1d(turns[is_inside], self.ends)

    def near(self, sample: int, reach: float) -> slice:
        """The samples of its own part within a reach."""
        first, last = self.ends[2 * self.part[sample] :][:2]
        start, stop = np.searchsorted(self.at, self.at[sample] + np.array([-reach, reach + 1e-9]))
        return slice(max(start, first), min(stop, last + 1))


@dataclass(frozen=True, eq=False)
class Jump:
    """Its height and price are given at every sample. The height is NaN where there is none.

    Crossing one that is `held` costs a change of method or of band, so that must not happen anew.
    """

    works: Works
    line: OpenLine
    pieces: tuple[int, int]  # below it and above it
    height: Floats
    price: Floats  # by which a metre is dearer above it
    held: bool

    @property
    def lump(self) -> float:
        return float(self.works.change_price[self.pieces])

    def above(self, height: Floats) -> np.ndarray:
        """A path of the grid may lie exactly on an edge."""
        return height > self.height + 1e-6 * self.works.has_bodies

    def among_claims(self) -> "Jump":
        """Where a claim rules one method out, the other serves to the end of its own band."""
        (lower, upper), claims = self.pieces, self.works.deciding_claims
        claim, sample = claims.over(self.line.at)
        ground, edge = self.works.site.ground.at(self.line.at[sample]), self.height.copy()
        own, bands = self.height[sample], self.works.line
        for out, other, side, end in (
            (lower, upper, -1, bands[upper].low),
            (upper, lower, 1, bands[lower].high),
        ):
            heights = np.column_stack([own + side * NUDGE, np.full(own.size, end - side * NUDGE)])
            met = claims.met(claim, ground[:, None] + heights, ground)
            decides = claims.hard[claim] | (claims.rate[claim] > np.abs(self.price[sample]))
            yields = decides & met[:, out].all(axis=1) & ~met[:, other, 0]
            edge[sample[yields & (side * (end - own) > NUDGE)]] = end
        return replace(self, height=edge)

    def as_met(self, height: Floats, at_ends: Floats) -> "Jump":
        """A short run is built like its neighbour, if that saves a change and the method reaches.

        So beside a station, and in such a run, the jump lies at the end of that method's band.
        `at_ends` is how much dearer the change at each end of a part is from above the jump.
        """
        below, above = (self.works.line[piece] for piece in self.pieces)
        longest, edge, line = longest_absorbed(self.works), self.height.copy(), self.line
        if not (longest and self.lump and below.high > above.low):
            return self
        side = self.above(height)
        for end, dearer, far in zip(line.ends, at_ends, cycle([-1, 0])):
            is_above = side[line.near(end, _NEARLY_SHORT * longest)][far]
            if (dearer if is_above else -dearer) < self.lump:
                edge[line.near(end, line.absorbed - 0.01)] = above.low if is_above else below.high
        settled = edge != self.height
        crossings, absorbed = [0, *self._crossings(side), side.size], -1
        for before, first, last, after in zip(*(crossings[i:] for i in range(4)), strict=False):
            band_end = above.low if side[first] else below.high
            is_allowed = ((height[first + 1 : last + 1] > band_end) == side[first]).all()
            # Beside a station its neighbours may themselves have given way to it.
            inside = slice(first + 1, last + 1)
            is_allowed &= not (settled[inside] & (edge[inside] != band_end)).any()
            is_short = line.at[last] - line.at[first] < longest
            if is_allowed and is_short and first > absorbed and line.part[first] == line.part[last]:
                run, absorbed = line.near((first + last + 1) // 2, _SHORT * longest / 2), last
                edge[max(run.start, before + 2) : min(run.stop, after)] = band_end
        return replace(self, height=np.where(np.isnan(self.height), np.nan, edge))

    def _crossings(self, above: np.ndarray) -> list[int]:
        """The sample before each."""
        known = np.isfinite(self.height)
        crosses = (above[1:] != above[:-1]) & known[1:] & known[:-1]
        crosses[self.line.ends[1:-1:2]] = False
        return list(np.flatnonzero(crosses).tolist())

    def windows(self, height: Floats, turns: np.ndarray) -> np.ndarray:
        """The first and last sample of each slide. It takes in the crossings near it."""
        line, above, known = self.line, self.above(height), np.isfinite(self.height)
        found: list[list[int]] = []
        previous = -np.inf
        for crossing in self._crossings(above):
            after, near = np.searchsorted(turns, crossing, "right"), line.near(crossing, _SLIDE)
            first, last = max(turns[after - 1], near.start), min(turns[after], near.stop - 1)
            while not known[first : last + 1].all():
                first, last = min(first + 1, crossing), max(last - 1, crossing + 1)
            in_a_row = bool(found) and line.part[found[-1][0]] == line.part[crossing]
            if not in_a_row or (first >= found[-1][1] and line.at[crossing] - previous > _SLIVER):
                found.append([first, last])
            elif line.at[last] - line.at[found[-1][0]] < _LONGEST_SLIDE:
                found[-1][1] = last
            elif last > found[-1][1]:
                found.append([found[-1][1], last])
            previous = line.at[crossing]
        return np.array(found, dtype=int).reshape(-1, 2)


def jumps(prices: Prices, line: OpenLine) -> list[Jump]:
    if not line.at.size:
        return []
    works, (ladders, index) = prices.works, prices.ladders(line.behind())
    found = []
    for pair in sorted({pair for ladder in ladders for pair in ladder.edges}):
        height = np.array([ladder.edges.get(pair, np.nan) for ladder in ladders])
        price = [
            0.0 if np.isnan(h) else own.jump(h) for own, h in zip(ladders, height, strict=True)
        ]
        lump, (below, above) = works.change_price[pair], (works.line[i] for i in pair)
        if lump or any(price):
            held = bool(lump or below.kind != above.kind)
            jump = Jump(works, line, pair, height[index], np.array(price)[index], held)
            found.append(jump.among_claims())
    for own, edge in ((i, edge) for i, piece in enumerate(works.line) for edge in piece.jumps):
        price = [ladder.jump(edge) for ladder in ladders]
        if any(price):
            height = np.full(index.size, edge)
            found.append(Jump(works, line, (own, own), height, np.array(price)[index], True))
    return found
