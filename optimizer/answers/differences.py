"""The decisions in which two profiles of one site differ."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ...i18n import tr
from ..construction.zone_claims import zone_thing
from ..site import STRATUM
from ..solution import MethodStretch, Solution, StationLevel

STATION_STEP = 3.0  # m of level
METHOD_LENGTH = 200.0
_MOST_NAMED = 3


def differences(base: Solution, other: Solution) -> list[str]:
    """A phrase for each way in which `other` differs: stations, methods, then sides of zones."""
    return [*_stations(base, other), *_methods(base, other), *_sides(base, other)]


def in_one_line(phrases: list[str]) -> str:
    text = "; ".join(phrases[:_MOST_NAMED])
    if len(phrases) > _MOST_NAMED:
        text = tr("{differences}; and {count} more").format(
            differences=text, count=len(phrases) - _MOST_NAMED
        )
    return text[:1].upper() + text[1:]


def _way(built: StationLevel | MethodStretch) -> str:
    return (built.method or built.structure).label


def _stations(base: Solution, other: Solution) -> Iterator[str]:
    for old, new in zip(base.stations, other.stations, strict=True):
        rise = new.elevation - old.elevation
        if _way(old) != _way(new):
            message = tr("station {name} {new} instead of {old} ({rise:+.1f} m)")
        elif rise >= STATION_STEP:
            message = tr("station {name} {height:.1f} m higher")
        elif rise <= -STATION_STEP:
            message = tr("station {name} {height:.1f} m lower")
        else:
            continue
        name = old.station.name
        yield message.format(name=name, new=_way(new), old=_way(old), rise=rise, height=abs(rise))


def _methods(base: Solution, other: Solution) -> Iterator[str]:
    """Each unbroken length of open line that is built in another way, by its longest part."""
    edges = np.unique([edge for s in (*base.methods, *other.methods) for edge in (s.start, s.end)])
    middles = (edges[:-1] + edges[1:]) / 2
    old, new = (
        [each[i] for i in np.searchsorted([s.end for s in each[:-1]], middles)]
        for each in (base.methods, other.methods)
    )

    def place(chainage: float) -> str:
        stationing = base.site.stationing
        return stationing.text(chainage, 0) if stationing else f"{chainage:,.0f} m"

    def changed(part: int) -> bool:
        return old[part].station is None and _way(old[part]) != _way(new[part])

    for differs, group in groupby(range(middles.size), changed):
        parts = list(group)
        start, end = edges[parts[0]], edges[parts[-1] + 1]
        if differs and end - start >= METHOD_LENGTH:
            longest = max(parts, key=lambda part: edges[part + 1] - edges[part])
            message = tr("{new} instead of {old} from {start} to {end}")
            if len({(_way(old[part]), _way(new[part])) for part in parts}) > 1:
                message = tr("other methods from {start} to {end}, such as {new} for {old}")
            yield message.format(
                new=_way(new[longest]), old=_way(old[longest]), start=place(start), end=place(end)
            )


def _sides(base: Solution, other: Solution) -> Iterator[str]:
    """A priced stratum is ground to build in, which has no side."""
    messages = {
        "above": tr("above zone {name}"),
        "below": tr("below zone {name}"),
        "through": tr("through zone {name}"),
    }
    changed = {
        zone_thing(new.zone): messages[new.passes].format(name=new.zone.name)
        for old, new in zip(base.clearances, other.clearances, strict=True)
        if old.passes != new.passes and old.zone.source != STRATUM
    }
    yield from dict.fromkeys(changed.values())
