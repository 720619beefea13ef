"""Stations and shafts on the line, and the demands that stations and controls make."""

from collections.abc import Iterator
from dataclasses import replace

from ...errors import InputError
from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Shaft, Station, Structure
from ..context import Context
from ..limits import MAX_STATIONS, check_count
from ..plane import shapes
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.numbers import SQUARE_METRES, is_blank
from ..reading.records import Records

END_TOLERANCE = 0.5  # a typed chainage this far beyond an end is at the end
_AT_END = 0.01
_ON_LINE = 10.0  # a point further from the line is named in a warning
_SAME_PLACE = 1.0
_SAME_STATION = 50.0  # two points of one name this close are one station, such as two platforms
_LEVEL_RANGE = (-10_000.0, 10_000.0)

_STRUCTURE_WORDS = {
    Structure.UNDERGROUND: ("tunnel", "地下", "地下站", "地下线", "隧道"),
    Structure.SURFACE: ("at grade", "at-grade", "ground", "地面", "地面站", "地面线", "路基"),
    Structure.ELEVATED: ("bridge", "viaduct", "高架", "高架站", "高架线", "桥梁", "桥"),
}


class Demands:
    """The window for the rail level, and the kind of structure, that a layer's features ask for."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._low, self._high = records.levels(fields.RAIL_MIN), records.levels(fields.RAIL_MAX)
        self._fixed = records.levels(fields.RAIL_FIXED)
        self._structure = records.find(fields.STRUCTURE)
        self.has_fields = any((self._low, self._high, self._fixed, self._structure))

    def of(self, feature: Feature) -> tuple[float | None, float | None, Structure | None]:
        low, high, fixed = (
            self._records.bounded(feature, field, *_LEVEL_RANGE)
            for field in (self._low, self._high, self._fixed)
        )
        low = max((level for level in (low, fixed) if level is not None), default=None)
        high = min((level for level in (high, fixed) if level is not None), default=None)
        if low is not None and high is not None and low > high:
            text = tr("the lowest rail level, {low:g} m, is above the highest, {high:g} m.")
            raise self._records.error(feature, text, low=low, high=high)
        return low, high, self._kind(feature)

    def _kind(self, feature: Feature) -> Structure | None:
        word = self._records.text(feature, self._structure).casefold()
        if is_blank(word) or word == "any":
            return None
        for kind, words in _STRUCTURE_WORDS.items():
            if word in (kind.value, *words):
                return kind
        text = tr("{field} is “{value}”, but must be underground, surface, elevated or empty.")
        raise self._records.error(feature, text, field=self._structure, value=word)


def point_chainage(context: Context, records: Records, feature: Feature, shape: Shape) -> float:
    """Where a point is along the line. With both, its chainage picks the leg and its place wins."""
    line = context.line
    typed = records.chainage(feature, records.find(fields.CHAINAGE))
    if shape:
        chainage = _projected(context, records, feature, shape, typed)
    elif typed is None:
        raise records.error(feature, tr("it has no position and no chainage."))
    elif not line.start - END_TOLERANCE <= typed <= line.end + END_TOLERANCE:
        text = tr(
            "chainage {value:,.1f} m is off the line, which runs from {start:,.1f} to {end:,.1f} m."
        )
        raise records.error(feature, text, value=typed, start=line.start, end=line.end)
    else:
        chainage = typed
    if chainage > line.end - _AT_END:
        return line.start if line.closed else line.end
    return line.start if chainage < line.start + _AT_END else chainage


def _projected(
    context: Context, records: Records, feature: Feature, shape: Shape, typed: float | None
) -> float:
    point, limit = shapes.centre(shape), context.options.station_offset
    best = context.line.nearest(point)
    if best.distance > limit + _AT_END:
        text = tr(
            "it lies {distance:,.0f} m from the line, and the limit is {limit:g} m. Move it, "
            "remove it, or raise STATION_OFFSET."
        )
        raise records.error(feature, text, distance=best.distance, limit=limit)
    if typed is not None:
        legs = context.line.approaches(point, limit + _AT_END) or [best]
        best = min(legs, key=lambda leg: abs(leg.chainage - typed))
        apart = abs(best.chainage - typed)
        if min(apart, abs(apart - context.line.length * context.line.closed)) > _SAME_PLACE:
            text = tr(
                "{layer}: where position and chainage disagree, the position was used "
                "({count}): {names}."
            )
            context.notes.count("point-chainage", text, records.label(feature), layer=records.name)
    elif len(legs := context.line.approaches(point, 1.5 * best.distance + _SAME_PLACE)) > 1:
        text = tr(
            "it is about as near to chainage {first:,.0f} m as to {second:,.0f} m. Move it "
            "nearer to one, or give it a chainage field."
        )
        raise records.error(feature, text, first=legs[0].chainage, second=legs[1].chainage)
    if best.distance > _ON_LINE:
        text = tr("{layer}: points off the line were moved onto it ({count}): {names}.")
        name = f"{records.label(feature)} ({best.distance:.0f} m)"
        context.notes.count("point-offset", text, name, layer=records.name)
    return best.chainage


def _points(context: Context, records: Records) -> Iterator[tuple[Feature, float]]:
    for feature, shape in context.placer.every(records):
        if all(part.dimension == shapes.POINT for part in shape) and len(shape) > 1:
            for part in shape:
                yield feature, point_chainage(context, records, feature, (part,))
        else:
            yield feature, point_chainage(context, records, feature, shape)


def read_stations(context: Context, layer: Layer) -> tuple[Station, ...]:
    check_count(layer.name, layer.count(), MAX_STATIONS)
    records = context.records(layer)
    demands, platform = Demands(records), records.find(fields.PLATFORM)
    stations: dict[str, Station] = {}
    for feature, chainage in _points(context, records):
        length = records.bounded(feature, platform, 0, 2000) or None
        station = Station(records.label(feature), chainage, *demands.of(feature), length)
        first = stations.setdefault(station.name.casefold(), station)
        if first is station:
            continue
        if _apart(context, first.chainage, chainage) > _SAME_STATION:
            text = tr("its name is used twice, at chainage {first:,.0f} m and at {second:,.0f} m.")
            raise records.error(feature, text, first=first.chainage, second=chainage)
        if replace(station, name=first.name, chainage=first.chainage) != first:
            raise records.error(feature, tr("it is listed twice, with different values."))
        _count_repeat(records, station.name)
    ordered = sorted(stations.values(), key=lambda station: station.chainage)
    for a, b in zip(ordered, ordered[1:], strict=False):
        if b.chainage - a.chainage < _SAME_PLACE:
            message = tr("{layer}: {first} and {second} are both at chainage {chainage:,.0f} m.")
            names = {"first": a.name, "second": b.name}
            raise InputError(message.format(layer=layer.name, chainage=a.chainage, **names))
    records.warn_of_mistyped_fields()
    return tuple(ordered)


def read_shafts(context: Context, layer: Layer) -> tuple[Shaft, ...]:
    records = context.records(layer)
    area = records.find(fields.AREA)
    shafts: dict[tuple[str, float], Shaft] = {}
    for feature, chainage in _points(context, records):
        size = records.bounded(feature, area, 0, 1e6, SQUARE_METRES) or None
        shaft = Shaft(records.label(feature), chainage, size)
        first = shafts.setdefault((shaft.name, chainage), shaft)
        if first != shaft:
            raise records.error(feature, tr("it is listed twice, with different values."))
        if first is not shaft:
            _count_repeat(records, shaft.name)
    records.warn_of_mistyped_fields()
    return tuple(sorted(shafts.values(), key=lambda shaft: shaft.chainage))


def _apart(context: Context, first: float, second: float) -> float:
    apart = abs(first - second)
    return min(apart, context.line.length - apart) if context.line.closed else apart


def _count_repeat(records: Records, name: str) -> None:
    text = tr("{layer}: of points that are listed twice, the first was used ({count}): {names}.")
    records.notes.count("point-twice", text, name, layer=records.name)
