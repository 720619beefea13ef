"""Stations as drawings show them: continuous chainage, with a jump at each station equation."""

from collections.abc import Sequence
from dataclasses import dataclass

# Chainages this close are one place: files round them differently from place to place.
SAME_PLACE = 0.0005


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
    millimetres = round(station * 1000)
    kilometres, rest = divmod(abs(millimetres), 1_000_000)
    return f"{'-' if millimetres < 0 else ''}{kilometres}+{rest / 1000:07.3f}"
