"""How construction cost follows a small change of level, and where it would jump instead."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..construction.pieces import cheapest
from ..profile import Profile
from ..track import ON_BOUNDARY, sample_chainages
from .barriers import SAFETY
from .body_margins import SKETCH_ERROR, BodyMargins
from .fence import Fence
from .level_prices import BEND_REACH, LevelPrices
from .prices import NUDGE, Prices
from .slides import Slides

_SLIDE = 80.0  # m that a portal, an abutment or a change of band may move in one descent
_SLIVER = 40.0  # m: crossings so near one another may vanish together
_AROUND = np.array([[-BEND_REACH], [-NUDGE], [0.0], [NUDGE], [BEND_REACH]])
_NO_PRICE = 1e-3
_STUB, _NEARLY = 20.0, 1.0  # m of line, and of height
_BUMPS = 25.0  # m on each side over which the height's trend is taken


@dataclass(frozen=True, eq=False)
class _Jump:
    """A height at which the price of a metre jumps, and by how much, at every sample.

    Crossing one that is `held` costs a change of method or of band, so that must not happen anew.
    """

    height: Floats
    price: Floats
    lump: float  # for each crossing
    held: bool


class Margins:
    def __init__(self, prices: Prices) -> None:
        self.works = works = prices.works
        site = works.site
        parts = [sample_chainages(site, *span) for span in works.on_line(site.start, site.end)]
        self.at = np.concatenate([np.zeros(0), *parts])
        sizes = np.array([part.size for part in parts], dtype=int)
        self.part = np.repeat(np.arange(sizes.size), sizes)  # between two stations' bodies
        self.ends = np.column_stack([np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1]).ravel()
        self.around = np.searchsorted(self.at, self.at + [[-_BUMPS], [_BUMPS]])
        self.ground, self.land = site.ground.at(self.at), works.land(self.at)
        self.share = np.concatenate([np.zeros(0), *map(np.gradient, parts)])
        self.jumps = self._jumps(prices) if parts else []
        self._last: tuple[Profile, Floats, list[np.ndarray]] | None = None
        self.bodies = BodyMargins(prices)
        dear = prices.dear
        self.dear = np.hstack([np.zeros((3, 0)), *([b.chainage, b.lower, b.upper] for b in dear)])
        self.dear_sizes = np.array([barrier.chainage.size for barrier in dear], dtype=int)

    def _jumps(self, prices: Prices) -> list[_Jump]:
        works, (ladders, index) = self.works, prices.ladders(self.at)
        found = []
        for pair in sorted({pair for ladder in ladders for pair in ladder.edges}):
            height = np.array([ladder.edges.get(pair, np.nan) for ladder in ladders])
            price = [
                0.0 if np.isnan(h) else own.jump(h) for own, h in zip(ladders, height, strict=True)
            ]
            lump, (below, above) = works.change_price[pair], (works.line[i] for i in pair)
            if lump or any(price):
                held = bool(lump or below.kind != above.kind)
                found.append(
                    _Jump(
                        height[index],
                        np.array(price)[index],
                        lump + (lump > 0) * prices.sliver / 2,
                        held,
                    )
                )
        for edge in (edge for piece in works.line for edge in piece.jumps):
            price = [ladder.jump(edge) for ladder in ladders]
            if any(price):
                found.append(_Jump(np.full(index.size, edge), np.array(price)[index], 0, True))
        return found

    def level_prices(self, profile: Profile) -> LevelPrices:
        """What its `slides` cost is left out."""
        height = self._windows(profile)[0]
        chosen, table = cheapest(self.works.line, height, self.land)[0], np.zeros((5, height.size))
        for index in np.unique(chosen):
            here, piece = chosen == index, self.works.line[index]
            own = height[here] + _AROUND
            table[:, here] = piece.price(own, self.land[:, here])
            for edge in piece.jumps:  # keep to its own side of each
                jump = np.diff(piece.price(edge + _AROUND[1:4:2], self.land[:, :1]), axis=0)
                table[:, here] -= jump * (own > edge + ON_BOUNDARY)
        slope = (table[3] - table[1]) / (2 * NUDGE) * self.share
        bend = np.maximum(table[0] - 2 * table[2] + table[4], 0.0) / BEND_REACH**2 * self.share
        columns = np.array([self.at, self.ground + height, slope, bend])
        columns = np.hstack([columns, self.bodies.level_prices(profile)])
        return LevelPrices(*columns[:, np.abs(columns[2:]).max(axis=0) > _NO_PRICE])

    def slides(self, profile: Profile) -> Slides:
        parts = list(self.bodies.slides(profile))
        for jump, windows in zip(self.jumps, self._windows(profile)[1], strict=True):
            if windows.size:
                index = windows[:, :1] + np.arange(np.diff(windows).max() + 1)
                index = np.minimum(index, windows[:, 1:])
                edge, lump = (self.ground + jump.height)[index], np.full(index.shape, jump.lump)
                is_stub = np.diff(self.at[windows]) <= _STUB
                held = np.isin(windows, self.ends)
                held = ~(held | (is_stub & held.any(axis=1, keepdims=True)))
                parts.append(Slides(self.at[index], edge, jump.price[index], lump, held))
        return Slides.join(parts)

    def fence(self, profile: Profile, sketch: bool = False) -> Fence:
        """Keeps each place on its side of every jump in price."""
        return Fence.join([self.method_fence(profile), self.place_fence(profile, sketch)])

    def avoided(self, profile: Profile) -> Fence:
        """The part of that fence behind which lies only a price, and no other method."""
        return Fence.join([*self.bodies.avoided(profile), *self._outside_dear(profile, False)])

    def method_fence(self, profile: Profile) -> Fence:
        """Keeps the line's methods and price bands, but lets the changes between them slide."""
        (height, every), parts = self._windows(profile), []
        for jump, windows in zip(self.jumps, every, strict=True):
            if not jump.held:
                continue
            cover = np.zeros(height.size)
            cover[self.ends] = 0.5
            for first, last in windows.tolist():
                cover[first : last + 1] += 0.5
                cover[first + 1 : last] += 0.5
            # Where a slide meets another or an end, a stretch may vanish.
            held = (cover < 1) & np.isfinite(jump.height)
            edge = jump.height[held]
            side = np.where(height[held] > edge + self._slack, -1.0, 1.0)
            parts.append(Fence(self.at[held], self.ground[held] + edge - side * SAFETY, side))
        return Fence.join(parts)

    def place_fence(self, profile: Profile, sketch: bool = False) -> Fence:
        """Keeps stations and shafts as they are built, and the line out of what has a price.

        A `sketch` that only just incurs a price was meant to avoid it.
        """
        dear = self._outside_dear(profile, sketch and self.works.has_bodies)
        return Fence.join([*self.bodies.fences(profile, sketch), *dear])

    @property
    def _slack(self) -> float:
        """A path of the grid may lie exactly on an edge."""
        return 1e-6 * self.works.has_bodies

    def _outside_dear(self, profile: Profile, sketch: bool) -> list[Fence]:
        at, lower, upper = self.dear
        level, fences = profile.level(at), []
        for intrusion, bound, side in ((level - lower, lower, 1.0), (upper - level, upper, -1.0)):
            outside = intrusion <= SAFETY
            if sketch and at.size:
                worst = np.maximum.reduceat(intrusion, np.cumsum(self.dear_sizes) - self.dear_sizes)
                outside |= np.repeat(worst < SKETCH_ERROR, self.dear_sizes)
            fences.append(Fence(at[outside], bound[outside], np.full(outside.sum(), side)))
        return fences

    def _windows(self, profile: Profile) -> tuple[Floats, list[np.ndarray]]:
        """The heights, and for each jump the first and last sample of each of its slides."""
        if self._last is None or self._last[0] is not profile:
            height = profile.level(self.at) - self.ground
            total, (first, stop) = np.append(0.0, np.cumsum(height)), self.around
            trend = np.sign(np.diff((total[stop] - total[first]) / (stop - first)))
            turns = np.union1d(np.flatnonzero(np.diff(trend)) + 1, self.ends)
            self._last = profile, height, [self._slides(height, j, turns) for j in self.jumps]
        return self._last[1:]

    def _slides(self, height: Floats, jump: _Jump, turns: np.ndarray) -> np.ndarray:
        """A slide ends where the height's trend `turns`, and takes in the crossings near it."""
        above, known = height > jump.height + self._slack, np.isfinite(jump.height)
        crosses = above[1:] != above[:-1]
        crosses[self.ends[1:-1:2]] = False
        crosses &= known[1:] & known[:-1]
        found: list[list[int]] = []
        previous = -np.inf
        for crossing in np.flatnonzero(crosses).tolist():
            after = np.searchsorted(turns, crossing, side="right")
            near = np.searchsorted(self.at, self.at[crossing : crossing + 2] + [-_SLIDE, _SLIDE])
            first, last = max(turns[after - 1], near[0]), min(turns[after], near[1])
            while not known[first : last + 1].all():
                first, last = min(first + 1, crossing), max(last - 1, crossing + 1)
            in_a_row = bool(found) and self.part[found[-1][0]] == self.part[crossing]
            if in_a_row and (first < found[-1][1] or self.at[crossing] - previous < _SLIVER):
                found[-1][1] = last
            else:
                found.append([first, last])
            previous = self.at[crossing]
        # At an end of the line a jump that is nearly there may begin, if that saves at once.
        for end in (0, height.size - 1) if not self.works.site.closed else ():
            stub = np.flatnonzero(np.abs(self.at - self.at[end]) <= _STUB)[[0, -1]]
            saving = _STUB * jump.price[end] * (1 if above[end] else -1)
            is_free = not any(first <= stub[1] and last >= stub[0] for first, last in found)
            if abs(height[end] - jump.height[end]) < _NEARLY and saving > jump.lump and is_free:
                found += [stub.tolist()] * int(known[stub].all() and stub[0] < stub[1])
        return np.array(found, dtype=int).reshape(-1, 2)
