"""The real things behind zones: one pipe, one pile, one unbroken band of a stratum."""

import re
from collections.abc import Sequence

from .site import BOREHOLE, STRATUM, Zone

_TOUCHING = 0.01


def is_stratum(zone: Zone) -> bool:
    return zone.source in (BOREHOLE, STRATUM)


def label(zone: Zone) -> str:
    """Its name in any language, without a remark such as "(alongside)"."""
    if is_stratum(zone) and zone.group:
        return zone.group
    return re.split(r" ?[(（]", zone.name)[0] or zone.name


def grouped(zones: Sequence[Zone]) -> list[list[int]]:
    """The indices of each thing's zones, in the order of the first."""
    groups: dict[tuple[str, str], list[int]] = {}
    for index, zone in enumerate(zones):
        groups.setdefault((zone.source, zone.group or f"name {zone.name}"), []).append(index)
    things = []
    for own in groups.values():
        first = zones[own[0]]
        things += _connected(zones, own) if is_stratum(first) or not first.group else [own]
    return sorted(things)


def _connected(zones: Sequence[Zone], indices: list[int]) -> list[list[int]]:
    part_of: dict[int, list[int]] = {}
    reaching: list[int] = []
    for index in sorted(indices, key=lambda index: zones[index].start):
        zone, part = zones[index], [index]
        reaching = [other for other in reaching if zones[other].end >= zone.start - _TOUCHING]
        part_of[index] = part
        for other in reaching:
            meets = (
                zones[other].bottom <= zone.top + _TOUCHING
                and zone.bottom <= zones[other].top + _TOUCHING
            )
            if meets and part_of[other] is not part_of[index]:
                small, large = sorted((part_of[other], part_of[index]), key=len)
                large += small
                part_of.update(dict.fromkeys(small, large))
        reaching.append(index)
    return [sorted(part) for part in {id(part): part for part in part_of.values()}.values()]
