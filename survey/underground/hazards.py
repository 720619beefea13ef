"""The zones that strata make: around each hole, and joined from one hole to the next."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...i18n import tr
from ...optimizer.site import BOREHOLE, Zone
from ..options import Options
from ..plane.centre_line import Line
from .basis import Basis

_LEVEL_STEP = 1.0  # a stratum that slopes between two holes is followed in steps of this height
_SHORTEST_STEP = 25.0
_TOUCHING = 0.01


@dataclass(frozen=True)
class Band:
    """A stratum as one hole shows it. It spans chainages where the hole is inclined."""

    term: str
    start: float
    end: float
    bottom: float
    top: float
    basis: Basis = field(compare=False)


@dataclass(frozen=True)
class Showing:
    """What a hole shows at one approach of the line. `bottom` is the level of its end."""

    name: str
    chainage: float
    bottom: float
    bands: tuple[Band, ...]
    distance: float  # from the line


# The last value is the line's length for a pair on both sides of a circle line's join, else 0.
Join = tuple[Showing, Band, Showing, Band, float]


def merged_bands(bands: Sequence[Band]) -> tuple[Band, ...]:
    merged: list[Band] = []
    for band in sorted(bands, key=lambda band: (band.term, -band.top)):
        last = merged[-1] if merged else None
        if last and last.term == band.term and band.top >= last.bottom - _TOUCHING:
            start, end = min(last.start, band.start), max(last.end, band.end)
            bottom, basis = min(last.bottom, band.bottom), last.basis.joined(band.basis)
            merged[-1] = Band(band.term, start, end, bottom, last.top, basis)
        else:
            merged.append(band)
    return tuple(merged)


def strata_zones(
    line: Line, holes: Sequence[Showing], options: Options, prices: Mapping[str, float]
) -> Iterator[Zone]:
    def zones(name: str, band: Band) -> Iterator[Zone]:
        levels = round(band.bottom, 3), round(band.top, 3)
        for stretch in line.stretches(band.start, band.end):
            zone = Zone(name, *stretch, *levels, BOREHOLE, group=band.term)
            if band.term in prices:
                zone = Zone.priced_stratum(band.term, *stretch, *levels, prices[band.term])
            yield replace(zone, basis=str(band.basis), certainty=band.basis.certainty.value)

    holes = sorted(holes, key=lambda hole: (hole.chainage, hole.name))
    reach = options.strata_reach
    for hole in holes:
        for band in hole.bands:
            name = tr("{stratum} in {hole}").format(stratum=band.term, hole=hole.name)
            yield from zones(name, replace(band, start=band.start - reach, end=band.end + reach))
    for first, upper, second, lower, lap in _joins(line, holes, reach):
        start, end = upper.end, lower.start + lap
        if (
            not 0
            < end - start
            <= (math.inf if options.strata_join is None else options.strata_join)
        ):
            continue
        name = tr("{stratum} from {first} to {second}").format(
            stratum=upper.term, first=first.name, second=second.name
        )
        basis = upper.basis.joined(lower.basis)
        basis.assume(tr("straight between the holes"))
        for step in _steps(start, end, upper, lower):
            near = (upper, step[1] <= start + reach), (lower, step[0] >= end - reach)
            if not any(held and b.bottom <= step[2] and step[3] <= b.top for b, held in near):
                yield from zones(name, Band(upper.term, *step, basis))


def _joins(line: Line, holes: Sequence[Showing], reach: float) -> list[Join]:
    """Each band with the nearest of its kind in the next hole on either side.

    A hole that ends above a band says nothing about it, so it does not part its neighbours. Nor
    does one that is further from the line than the band reaches.
    """
    pairs: dict[Join, None] = {}
    for index, hole in enumerate(holes):
        for band, way in ((band, way) for band in hole.bands for way in (1, -1)):
            for distance in range(1, len(holes)):
                at = index + way * distance
                wrapped = not 0 <= at < len(holes)
                if wrapped and not line.closed:
                    break
                other = holes[at % len(holes)]
                if other.name == hole.name:
                    break  # the same hole, seen from the other leg of a U
                middle = (band.top + band.bottom) / 2
                if other.bottom > middle and not any(
                    b.term == band.term and b.bottom <= band.top for b in other.bands
                ):
                    continue
                if alike := [b for b in other.bands if b.term == band.term]:
                    twin = min(alike, key=lambda b: abs((b.top + b.bottom) / 2 - middle))
                    pair = (hole, band, other, twin) if way > 0 else (other, twin, hole, band)
                    pairs[(*pair, line.length * wrapped)] = None
                if other.distance <= hole.distance + reach:
                    break
    return list(pairs)


def _steps(
    start: float, end: float, first: Band, last: Band
) -> Iterator[tuple[float, float, float, float]]:
    """Rectangles that cover the straight join between two bands."""
    change = max(abs(last.top - first.top), abs(last.bottom - first.bottom))
    count = max(min(math.ceil(change / _LEVEL_STEP), int((end - start) / _SHORTEST_STEP)), 1)
    for step in range(count):
        shares = (step / count, (step + 1) / count)
        yield (
            start + shares[0] * (end - start),
            start + shares[1] * (end - start),
            min(first.bottom + share * (last.bottom - first.bottom) for share in shares),
            max(first.top + share * (last.top - first.top) for share in shares),
        )
