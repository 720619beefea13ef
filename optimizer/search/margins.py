"""How construction cost follows a small change of level, and where it would jump instead."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..construction.pieces import cheapest
from ..profile import Profile
from ..track import sample_chainages
from .barriers import SAFETY
from .body_margins import SKETCH_ERROR, BodyMargins
from .fence import Fence
from .prices import NUDGE, Prices

# A portal, an abutment or a change of bridge band may slide this many samples in one step.
_SLIDE = 12
_LEAST_NEAR = 0.01  # m of height


@dataclass(frozen=True, eq=False)
class _Jump:
    """A height at which the price of a metre jumps, and by how much, at every sample.

    Crossing one that is `held` costs a change of method or of band, so that must not happen anew.
    """

    height: Floats
    price: Floats
    held: bool


class Margins:
    def __init__(self, prices: Prices) -> None:
        self.works = works = prices.works
        site = works.site
        parts = [sample_chainages(site, *span) for span in works.on_line(site.start, site.end)]
        self.at = np.concatenate([np.zeros(0), *parts])
        stops = np.cumsum([part.size for part in parts]).tolist()
        self.parts = [slice(a, b) for a, b in zip([0, *stops], stops, strict=False)]
        self.ground, self.land = site.ground.at(self.at), works.land(self.at)
        self.share = np.concatenate([np.zeros(0), *map(np.gradient, parts)])
        self.jumps = self._jumps(prices) if parts else []
        self.touchy = prices.flaw / 10  # capital for a metre of level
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
            fixed, (below, above) = works.change_price[pair] > 0, (works.line[i] for i in pair)
            if fixed or any(price):
                held = bool(fixed or below.kind != above.kind)
                found.append(_Jump(height[index], np.array(price)[index], held))
        for edge in (edge for piece in works.line for edge in piece.jumps):
            price = [ladder.jump(edge) for ladder in ladders]
            if any(price):
                found.append(_Jump(np.full(index.size, edge), np.array(price)[index], True))
        return found

    def level_prices(self, profile: Profile) -> tuple[Floats, Floats]:
        """Chainages, and the capital cost of raising the rail by a metre at each."""
        height = profile.level(self.at) - self.ground
        below, above = (
            cheapest(self.works.line, height + d, self.land)[1] for d in (-NUDGE, NUDGE)
        )
        prices = (above - below) / (2 * NUDGE)
        for jump in self.jumps:
            prices[np.abs(height - jump.height) < 2 * NUDGE] = 0.0
        for jump in self.jumps:
            for first, crossing, last in self._slides(height, jump):
                window = slice(first, last + 1)
                # Only the level near the crossing itself says where the crossing will go.
                near = 2 * abs(height[crossing + 1] - height[crossing]) + _LEAST_NEAR
                weight = 1 / (1 + ((height[window] - jump.height[crossing]) / near) ** 2)
                climbed = np.abs(np.diff(height[window])) @ (weight[:-1] + weight[1:]) / 2
                weight[[0, -1]] /= 2
                prices[window] += jump.price[window] * weight / max(climbed, 1e-3)
        at, by_body = self.bodies.level_prices(profile)
        return np.append(self.at, at), np.append(prices * self.share, by_body)

    def fence(self, profile: Profile, firm: bool = False) -> Fence:
        """Keeps each place on its side of every jump in price."""
        return Fence.join([self.method_fence(profile, firm), self.place_fence(profile)])

    def paying_fence(self, profile: Profile) -> Fence:
        """Keeps the methods, but lets the line into zones and crossings that have a price."""
        bodies = self.bodies.fences(profile, sketch=False, paying=True)
        return Fence.join([self.method_fence(profile), *bodies])

    def method_fence(self, profile: Profile, firm: bool = False) -> Fence:
        """Keeps the line's methods and price bands, but lets the changes between them slide.

        Where the rail crosses a dear jump at a slant, a centimetre of error would cost more than a
        move can gain. A `firm` fence lets such a change slide only the way that saves money.
        """
        height, parts = profile.level(self.at) - self.ground, []
        for jump in (jump for jump in self.jumps if jump.held):
            cover, spare = np.zeros(height.size), np.full(height.size, SAFETY)
            cover[[i for part in self.parts for i in (part.start, part.stop - 1)]] = 0.5
            for first, crossing, last in self._slides(height, jump):
                rise, price = height[crossing + 1] - height[crossing], jump.price[crossing]
                if firm and abs(price) * self.share[crossing] > self.touchy * abs(rise):
                    first, last = (crossing, last) if rise * price > 0 else (first, crossing + 1)
                    spare[crossing : crossing + 2] = -SAFETY  # another fence may be right beside it
                cover[first : last + 1] += 0.5
                cover[first + 1 : last] += 0.5
            # Where a slide meets another or an end, a stretch may vanish.
            held = (cover < 1) & np.isfinite(jump.height)
            edge = jump.height[held]
            side = np.where(height[held] > edge + self._slack, -1.0, 1.0)
            parts.append(Fence(self.at[held], self.ground[held] + edge - side * spare[held], side))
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

    def _slides(self, height: Floats, jump: _Jump) -> list[tuple[int, int, int]]:
        """The sample before each crossing of a jump, between the ends of the height's trend."""
        found: list[tuple[int, int, int]] = []
        above = height > jump.height + self._slack
        for part in self.parts:
            crossing = np.flatnonzero(above[part][1:] != above[part][:-1])
            if crossing.size:
                trend = np.sign(np.diff(height[part]))
                turns = np.concatenate([[0], np.flatnonzero(np.diff(trend)) + 1, [trend.size]])
                after = np.searchsorted(turns, crossing, side="right")
                first = part.start + np.maximum(turns[after - 1], crossing - _SLIDE)
                last = part.start + np.minimum(turns[after], crossing + 1 + _SLIDE)
                found += zip(
                    first.tolist(), (part.start + crossing).tolist(), last.tolist(), strict=True
                )
        return found
