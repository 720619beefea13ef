"""The short track beyond each terminus, which may only just miss a cheaper method.

A grid's levels are too coarse to draw a platform on one side of a jump in price, and the track
beyond it on the other. No move finds that either, since there is no change of method yet to slide.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..construction import Works
from ..platforms import platforms
from .jumps import Jump, OpenLine

_JUST_MISSED = 1.0  # m of level


@dataclass(frozen=True, eq=False)
class Stub:
    """Samples of the line, each from the line's end inwards."""

    beyond: np.ndarray
    platform: np.ndarray

    @classmethod
    def both(cls, line: OpenLine, works: Works) -> Iterator["Stub"]:
        """A station with a body has a method of its own, whatever the line beside it does."""
        if works.site.closed or works.has_bodies:
            return
        pieces, every = platforms(works.site, works.design.geometry), np.arange(line.at.size)
        for piece, way in zip(pieces[:1] + pieces[-1:], (1, -1), strict=False):
            beyond = line.at < piece.start if way > 0 else line.at > piece.end
            under = (line.at >= piece.start) & (line.at <= piece.end)
            if beyond.any() and under.any():
                yield cls(every[beyond][::way], every[under][::way])

    def within_reach(self, jump: Jump, ground: Floats, height: Floats) -> np.ndarray:
        """The samples that could pass to the cheaper side of a jump without the platform."""
        at, geometry = jump.line.at, jump.works.design.geometry
        side, none = np.sign(jump.price[self.beyond[0]]), self.beyond[:0]
        own = np.append(self.beyond, self.platform)
        excess = side * (height - jump.height)
        # The platform may yet tilt the other way, so its nearest point counts.
        is_near = excess[self.beyond].max() > 0 and excess[own].min() < _JUST_MISSED
        if not (is_near and (side * jump.price[own] > 0).all()):
            return none
        # How far a slope at each allowed gradient (row) lies on the dearer side, at the least.
        tilts = np.array(geometry.station_gradients)[:, None]
        dearer = side * (tilts * at[own] - (ground + jump.height)[own])
        dearer -= dearer[:, self.beyond.size :].min(axis=1, keepdims=True)
        passed = dearer[:, : self.beyond.size] < 0
        saved = passed @ jump.line.share[self.beyond]
        if geometry.curves_clear_of_platforms:  # the line then takes longer to get back there
            saved -= np.sqrt(2 * geometry.vertical_curve_radius * dearer[:, -1])
        is_worth = saved.max() * abs(jump.price[own[0]]) > jump.lump
        return self.beyond[passed[saved.argmax()]] if is_worth else none
