"""Rivers, roads, railways and buildings: typed by chainage, drawn, or from OpenStreetMap."""

from collections.abc import Sequence
from dataclasses import replace

from ....geodata import Layer
from ....i18n import tr
from ....optimizer.site import Crossing, CrossingKind, Station
from ...context import Context
from .reader import Reader


def read_crossings(
    context: Context, layers: Sequence[Layer], stations: Sequence[Station]
) -> tuple[Crossing, ...]:
    found: list[tuple[Crossing, bool]] = []
    for number, layer in enumerate(layers):
        if layer.count():
            records = context.readings.open(layer, "crossings")
            found += Reader(context, records, stations, number).crossings()
        else:
            context.notes.warn("empty-layer", tr("{layer} is empty."), layer=layer.name)
    return tuple(_joined(_without_centre_lines(found)))


def _without_centre_lines(found: Sequence[tuple[Crossing, bool]]) -> list[Crossing]:
    """A mapped river has both a line and banks. The banks know its width, and the line its name."""
    kept = [crossing for crossing, is_line in found if not is_line]
    waters = [index for index, other in enumerate(kept) if other.kind is CrossingKind.WATER]
    for crossing in (crossing for crossing, is_line in found if is_line):
        middle = (crossing.start + crossing.end) / 2
        banks = next((i for i in waters if kept[i].start <= middle <= kept[i].end), None)
        is_bare = _values(crossing)[1:7] == (None,) * 6 and not crossing.on_bridge
        if banks is None or crossing.kind is not CrossingKind.WATER or not is_bare:
            kept.append(crossing)
        elif "#" in kept[banks].name:
            kept[banks] = replace(kept[banks], name=crossing.name)
    return kept


def _values(c: Crossing) -> tuple:
    sizes = c.level, c.bed_level, c.bed_depth, c.headroom, c.foundation_depth, c.price
    return (c.kind, *sizes, c.minor, c.on_bridge)


def _joined(crossings: Sequence[Crossing]) -> list[Crossing]:
    """A street that is drawn in several pieces, which overlap on the line, is one crossing."""
    joined: list[Crossing] = []
    last: dict[tuple, int] = {}
    for crossing in sorted(crossings, key=lambda crossing: (crossing.start, crossing.end)):
        key = (crossing.name.partition("#")[0], *_values(crossing))
        before = joined[last[key]] if key in last else None
        if before and crossing.start <= before.end and crossing.kind is not CrossingKind.BUILDING:
            joined[last[key]] = replace(before, end=max(before.end, crossing.end))
        else:
            last[key] = len(joined)
            joined.append(crossing)
    return joined
