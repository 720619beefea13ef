"""How construction cost follows a small change of level, and where it would jump instead."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ...units import Floats
from ..arrays import firsts
from ..construction.pieces import cheapest
from ..profile import Profile
from ..track import ON_BOUNDARY
from .barriers import SAFETY
from .body_margins import BodyMargins
from .claim_margins import ClaimMargins
from .dear_margins import DearMargins
from .fence import TOUCHING, Fence
from .jumps import Jump, OpenLine, jumps
from .level_prices import BEND_REACH, RAMP, LevelPrices
from .prices import NUDGE, Prices
from .slides import Slides
from .termini import Stub

_AROUND = np.array([[-BEND_REACH], [-NUDGE], [0.0], [NUDGE], [BEND_REACH]])
_PANEL = 15.0  # m
_NO_PRICE = 1e-3
_SLIGHT = 0.5  # m of level
_STEEP_RAMP = 0.2  # m of level, over which the track beyond a terminus saves all that it can


class Margins:
    def __init__(self, prices: Prices) -> None:
        self.works = works = prices.works
        self.line = OpenLine(works)
        self.at, self.share, self.ends = self.line.at, self.line.share, self.line.ends
        self.ground, self.land = works.site.ground.at(self.at), works.land(self.at)
        # Smooth prices are summed over short panels, which are far fewer than the samples.
        self.panel = self.line.part + np.cumsum(self.share) // _PANEL
        self.firsts = np.flatnonzero(firsts(self.panel))
        moment, length = np.add.reduceat([self.at * self.share, self.share], self.firsts, axis=1)
        self.panels = moment / length
        self.jumps = jumps(prices, self.line)
        self.stubs = list(Stub.both(self.line, works))
        self.bodies, self.sliver = BodyMargins(prices), prices.sliver
        self.claims, self.dear = ClaimMargins(self.line, works), DearMargins(prices.dear)
        self._last: tuple[Profile, Floats, list[tuple[Jump, np.ndarray]]] | None = None

    def level_prices(self, profile: Profile) -> LevelPrices:
        """What its `slides` cost is left out."""
        height = self._met(profile)[0]
        chosen, table = cheapest(self.works.line, height, self.land)[0], np.zeros((5, height.size))
        for index in np.unique(chosen):
            here, piece = chosen == index, self.works.line[index]
            own = height[here] + _AROUND
            table[:, here] = piece.price(own, self.land[:, here])
            for edge in piece.jumps:  # keep to its own side of each
                jump = np.diff(piece.price(edge + _AROUND[1:4:2], self.land[:, :1]), axis=0)
                table[:, here] -= jump * (own > edge + ON_BOUNDARY)
        below, above = np.diff(table[1:4], axis=0) / NUDGE * self.share
        slope = np.where(np.abs(below) < np.abs(above), below, above)  # not the edge of a band
        bend = np.maximum(table[0] - 2 * table[2] + table[4], 0.0) / BEND_REACH**2 * self.share
        at, first = self.panels, self.firsts
        sums = np.add.reduceat([slope, bend], first, axis=1)
        columns = np.array([at, profile.level(at), *sums, *np.zeros(sums.shape)])
        priced = LevelPrices(*columns[:, np.abs(sums).max(axis=0, initial=0.0) > _NO_PRICE])
        return LevelPrices.join(
            [priced, *self._band_ends(chosen), *self.bodies.level_prices(profile)]
        )

    def _band_ends(self, chosen: np.ndarray) -> Iterator[LevelPrices]:
        """Where no fence holds the line in its band, as at grade, the next method may be dearer."""
        pieces = self.works.line
        for jump in (each for each in self.jumps if not each.held):
            for own, side in zip(jump.pieces, (1.0, -1.0), strict=True):
                here = np.flatnonzero((chosen == own) & np.isfinite(jump.height))
                if not here.size:
                    continue
                beyond, land = jump.height[here] + side * RAMP, self.land[:, here]
                extra = cheapest(pieces, beyond, land)[1] - pieces[own].price(beyond, land)
                here, turn = here[extra > 0], (extra * self.share[here] / RAMP)[extra > 0]
                yield self._ramps(here, (self.ground + jump.height)[here], side * turn)

    def _ramps(self, samples: np.ndarray, corner: Floats, turn: Floats) -> LevelPrices:
        """One for each panel. No turn is 0, and all have the same sign."""
        first = np.flatnonzero(firsts(self.panel[samples]))
        columns = [np.ones(turn.size), self.at[samples], corner]
        total, at, level = np.add.reduceat(turn * columns, first, axis=1)
        return LevelPrices.ramps(at / total, level / total, total)

    def beyond_termini(self, profile: Profile) -> tuple[LevelPrices, Floats]:
        """Draws the track beyond each terminus to a cheaper method that it only just misses.

        It comes with the two ends of each such stretch, where no fence may hold the track back.
        """
        height, ramps, freed = self._met(profile)[0], [LevelPrices.ramps(*np.zeros((3, 0)))], []
        for stub, jump in product(self.stubs, self.jumps):
            if (own := stub.within_reach(jump, self.ground, height)).size:
                corner = (self.ground + jump.height - np.sign(jump.price) * SAFETY)[own]
                ramps.append(self._ramps(own, corner, (jump.price * self.share)[own] / _STEEP_RAMP))
                freed.append(np.sort(self.at[stub.beyond[[0, -1]]]))
        return LevelPrices.join(ramps), np.reshape(freed, (-1, 2))

    def slides(self, profile: Profile) -> Slides:
        parts = [*self.bodies.slides(profile), *self.dear.slides(profile)]
        height, met = self._met(profile)
        for jump, windows in met:
            if windows.size:
                index = windows[:, :1] + np.arange(np.diff(windows).max() + 1)
                index, at_end = np.minimum(index, windows[:, 1:]), np.isin(windows, self.ends)
                own = np.tile([jump.lump, self.sliver * (jump.lump > 0)], (len(windows), 1))
                lumps = np.hstack([own, self._beside_bodies(profile, jump, windows) * at_end])
                edge = (self.ground + jump.height)[index]
                held = np.where(at_end, 0.0, np.where(jump.above(height)[windows], 1.0, -1.0))
                parts.append(Slides(self.at[index], edge, jump.price[index], lumps, held))
        return Slides.join(parts)

    def _beside_bodies(self, profile: Profile, jump: Jump, samples: np.ndarray) -> Floats:
        """How much dearer the change to the nearest station is, where the line is above a jump."""
        works, at = self.works, self.at[samples]
        if not (jump.lump and works.has_bodies and works.stations):
            return np.zeros(at.shape)
        centres = np.array([body.owner.chainage for body in works.stations])
        pieces = np.array([len(works.line) + choice.index for choice in works.choices(profile)])
        nearest = pieces[np.abs(at[..., None] - centres).argmin(axis=-1)]
        below, above = (works.change_price[nearest, piece] for piece in jump.pieces)
        return (above - below) * (at > works.site.start) * (at < works.site.end)

    def fence(self, profile: Profile, sketch: bool = False, sliding: bool = True) -> Fence:
        """Keeps each place on its side of every jump in price.

        If it is `sliding`, the line may enter a zone further, at the price of its `slides`.
        """
        parts = self.method_fence(profile), self.place_fence(profile, sketch, sliding)
        return Fence.join([*parts, *self.claims.fences(profile)])

    def firm_fence(self, profile: Profile) -> Fence:
        """The same for a slight move, which must also make no sliver where a jump slides."""
        walls = self.slides(profile).walls(profile, _SLIGHT)
        return Fence.join([self.fence(profile, sliding=False), walls])

    def corner_fence(self, profile: Profile) -> Fence:
        """A slide that rests at a corner of its cost stays there."""
        kinks = self.slides(profile).hull(profile, _SLIGHT, 1.0).kinks
        return kinks[abs(kinks.excess(profile)) < TOUCHING]

    def changes_of_method(self, profile: Profile) -> Floats:
        """A row for each change that has a price: its level at each sample, or else NaN."""
        heights = [jump.height for jump, _windows in self._met(profile)[1] if jump.lump]
        return self.ground + np.reshape(heights, (len(heights), self.at.size))

    def method_fence(self, profile: Profile) -> Fence:
        """Keeps the line's methods and price bands, but lets the changes between them slide."""
        (height, met), parts = self._met(profile), []
        for jump, windows in met:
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
            side = np.where(jump.above(height)[held], -1.0, 1.0)
            parts.append(Fence(self.at[held], self.ground[held] + edge - side * SAFETY, side))
        return Fence.join(parts)

    def place_fence(self, profile: Profile, sketch: bool = False, sliding: bool = False) -> Fence:
        """Keeps stations and shafts as they are built, and the line out of what has a price.

        A `sketch` that only just incurs a price was meant to avoid it.
        """
        dear = self.dear.fences(profile, sketch and self.works.has_bodies, sliding)
        return Fence.join([*self.bodies.fences(profile, sketch), *dear])

    def _met(self, profile: Profile) -> tuple[Floats, list[tuple[Jump, np.ndarray]]]:
        """The heights, and each jump with the first and last sample of each of its slides."""
        if self._last is None or self._last[0] is not profile:
            height = profile.level(self.at) - self.ground
            met = [j.as_met(height, self._beside_bodies(profile, j, self.ends)) for j in self.jumps]
            turns = self.line.turns(height)
            self._last = profile, height, [(jump, jump.windows(height, turns)) for jump in met]
        return self._last[1:]
