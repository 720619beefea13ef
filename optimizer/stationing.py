"""Stations as drawings show them: continuous chainage, with a jump at each chainage break."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..units import Floats

# Chainages this close are one place: files round them differently from place to place.
SAME_PLACE = 0.0005
# Where the count steps back, these tell the first place of a station from the last.
BACK, AHEAD = "BK", "AH"


@dataclass(frozen=True)
class Equation:
    """From the continuous `chainage` on, stations count from `ahead`."""

    chainage: float
    ahead: float
    increasing: bool = True

    def station(self, chainage: float) -> float:
        return self.ahead + (chainage - self.chainage) * (1 if self.increasing else -1)


def station_at(chainage: float, equations: Sequence[Equation]) -> float:
    """Equations are in order of chainage. On an equation the station is the one ahead."""
    passed = [e for e in equations if e.chainage <= chainage + SAME_PLACE]
    return passed[-1].station(chainage) if passed else chainage


def station_back(index: int, equations: Sequence[Equation]) -> float:
    """The station that the count has reached when it meets this equation."""
    return station_at(equations[index].chainage, equations[:index])


def chainages_of(station: float, equations: Sequence[Equation]) -> list[float]:
    """Every place that has this station: none in a jump ahead, several after a jump back."""
    found: list[float] = []
    counts = [Equation(0.0, 0.0), *equations]
    starts = [-float("inf"), *(e.chainage for e in equations)]
    ends = [*starts[1:], float("inf")]
    for count, start, end in zip(counts, starts, ends, strict=True):
        chainage = count.chainage + (station - count.ahead) * (1 if count.increasing else -1)
        is_new = not found or chainage - found[-1] > 2 * SAME_PLACE
        if start - SAME_PLACE <= chainage <= end + SAME_PLACE and is_new:
            found.append(chainage)
    return found


def station_text(station: float) -> str:
    """Kilometres and metres.

    >>> station_text(12345.6), station_text(-153.1), station_text(999.9999)
    ('12+345.600', '-0+153.100', '1+000.000')
    """
    return _plus_form(station, 3, 3)


def _plus_form(value: float, figures: int, decimals: int, prefix: str = "") -> str:
    steps = round(value * 10**decimals)
    whole, rest = divmod(abs(steps), 10 ** (figures + decimals))
    width = figures + decimals + bool(decimals)
    return f"{'-' * (steps < 0)}{prefix}{whole}+{rest / 10**decimals:0{width}.{decimals}f}"


@dataclass(frozen=True)
class Stationing:
    """How the drawing names each place of the line. It is false where that is the chainage.

    Stations are in metres. With a `foot`, which is its length, they are written in hundreds of it.
    `start` and `end` are the chainages of the line's ends, where they are known. `is_typed` says
    that the chainages in the user's tables are these stations, and not continuous.
    """

    equations: tuple[Equation, ...] = ()
    foot: float | None = None
    start: float | None = None
    end: float | None = None
    is_typed: bool = False

    def __bool__(self) -> bool:
        return bool(self.equations or self.foot)

    def station(self, chainage: float) -> float:
        return station_at(chainage, self.equations)

    def places(self, station: float) -> list[float]:
        """The chainages on the line that have this station, or else the nearest beyond it."""
        found = chainages_of(station, self.equations)
        low = -math.inf if self.start is None else self.start - SAME_PLACE
        high = math.inf if self.end is None else self.end + SAME_PLACE
        on_line = [chainage for chainage in found if low <= chainage <= high]
        return on_line or sorted(found, key=lambda at: max(low - at, at - high))[:1]

    def written(self, station: float, decimals: int = 3, prefix: str = "K") -> str:
        if self.foot:
            return _plus_form(station / self.foot, 2, min(decimals, 2))
        return _plus_form(station, 3, decimals, prefix)

    def text(self, chainage: float, decimals: int = 3, prefix: str = "K") -> str:
        """The station of a place, as it may be typed again.

        >>> long = Stationing((Equation(800, 780),))
        >>> long.text(1250), long.text(790, 0), long.text(810, 0)
        ('K1+230.000', 'K0+790 BK', 'K0+790 AH')
        >>> Stationing(foot=0.3048).text(1168.774)
        '38+34.56'
        """
        station = self.station(chainage)
        text, places = self.written(station, decimals, prefix), self.places(station)
        if len(places) > 1 and chainage < places[0] + 2 * SAME_PLACE:
            return f"{text} {BACK}"
        if len(places) > 1 and chainage > places[-1] - 2 * SAME_PLACE:
            return f"{text} {AHEAD}"
        return text

    def breaks(self, decimals: int = 3) -> list[tuple[float, str]]:
        """The chainage of each break, and its equation, such as `K0+800.000 = K1+050.000`."""
        sides = [(station_back(i, self.equations), e.ahead) for i, e in enumerate(self.equations)]
        return [
            (equation.chainage, " = ".join(self.written(side, decimals) for side in pair))
            for equation, pair in zip(self.equations, sides, strict=True)
        ]

    def round_places(self, start: float, end: float, interval: float) -> Floats:
        """The chainages in a stretch whose station is a multiple of `interval` metres."""
        inside = [e for e in self.equations if start + SAME_PLACE < e.chainage <= end]
        passed = [e for e in self.equations if e.chainage <= start + SAME_PLACE]
        counts = [passed[-1] if passed else Equation(0.0, 0.0), *inside]
        ends = [start, *(equation.chainage for equation in inside), end]
        found = []
        for first, last, count in zip(ends[:-1], ends[1:], counts, strict=True):
            reached = count.station(first) * (1 if count.increasing else -1)
            ahead = math.ceil((reached - SAME_PLACE) / interval) * interval - reached
            offsets = np.arange(ahead, last - first + SAME_PLACE, interval)
            found.append(np.clip(first + offsets, first, last))
        return np.unique(np.concatenate(found))
