"""Stations and shafts on the line."""

from dataclasses import replace

from ...errors import InputError
from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Shaft, Station
from ..context import Context
from ..limits import MAX_STATIONS, check_count
from ..plane import shapes
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.numbers import SQUARE_METRES
from ..reading.records import Records
from .demands import Demands
from .station_layer import StationRow, station_rows

END_TOLERANCE = 0.5  # a typed chainage this far beyond an end is at the end
_AT_END = 0.01
_ON_LINE = 10.0  # a point further from the line is named in a warning
_SAME_PLACE = 1.0
_SAME_STATION = 50.0  # two points of one name this close are one station, such as two platforms
_INTERCHANGE = 300.0


def point_chainage(context: Context, records: Records, feature: Feature, shape: Shape) -> float:
    """Where a point is along the line. With both, its chainage picks the leg and its place wins."""
    line = context.line
    field = records.chainage_field
    if shape:
        places = records.chainages.places(records, feature, field)
        chainage = _projected(context, records, feature, shape, places)
    elif (typed := records.chainage(feature, field)) is None:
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
    context: Context, records: Records, feature: Feature, shape: Shape, places: list[float]
) -> float:
    point, limit = shapes.centre(shape), context.options.station_offset
    best = context.line.nearest(point)
    if best.distance > limit + _AT_END:
        text = tr(
            "it lies {distance:,.0f} m from the line, and the limit is {limit:g} m. Move it, "
            "remove it, or raise STATION_OFFSET. SKIP_FAR_STATIONS leaves out such stations."
        )
        raise records.error(feature, text, distance=best.distance, limit=limit)
    if places:
        legs = context.line.approaches(point, limit + _AT_END) or [best]
        misfits = {leg: min(abs(leg.chainage - typed) for typed in places) for leg in legs}
        best, apart = min(misfits.items(), key=lambda pair: pair[1])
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


def _is_far(context: Context, records: Records, row: StationRow) -> bool:
    line = context.line
    if row.shape:
        limit = context.options.station_offset + _AT_END
        return line.nearest(shapes.centre(row.shape)).distance > limit
    typed = records.chainage(row.feature, records.chainage_field)
    return typed is not None and not line.start - END_TOLERANCE <= typed <= line.end + END_TOLERANCE


def _stations_of_line(context: Context, records: Records) -> list[StationRow]:
    rows = []
    for row in station_rows(records, context.placer.every(records)):
        if context.options.skip_far_stations and _is_far(context, records, row):
            text = tr("{layer}: stations far from the line were left out ({count}): {names}.")
            context.notes.count("far-station", text, row.name, layer=records.name)
        else:
            rows.append(row)
    check_count(records.name, len(rows), MAX_STATIONS)
    return _own_platforms(context, records, rows) if context.options.skip_far_stations else rows


def _own_platforms(context: Context, records: Records, rows: list[StationRow]) -> list[StationRow]:
    """A network's layer may have a point for each line that calls at an interchange."""
    feet = {row: context.line.nearest(shapes.centre(row.shape)) for row in rows if row.shape}
    nearest: dict[str, StationRow] = {}
    others = set()
    for row in sorted(feet, key=lambda row: feet[row].distance):
        own = nearest.setdefault(row.name.casefold(), row)
        if (
            own is not row
            and _apart(context, feet[own].chainage, feet[row].chainage) <= _INTERCHANGE
        ):
            text = tr(
                "{layer}: of points with one name, the nearest to the line was used ({count}): "
                "{names}."
            )
            context.notes.count("point-twice", text, row.name, layer=records.name)
            others.add(row)
    return [row for row in rows if row not in others]


def read_stations(context: Context, layer: Layer) -> tuple[Station, ...]:
    if not context.options.skip_far_stations:
        check_count(layer.name, layer.count(), MAX_STATIONS)
    records = context.records(layer, "stations")
    demands, platform = Demands(records), records.find(fields.PLATFORM)
    stations: dict[str, Station] = {}
    for row in _stations_of_line(context, records):
        feature, chainage = row.feature, point_chainage(context, records, row.feature, row.shape)
        length = records.bounded(feature, platform, 0, 2000) or None
        station = Station(row.name, chainage, *demands.of(feature), length)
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
    for row in station_rows(records, context.placer.every(records)):
        feature, chainage = row.feature, point_chainage(context, records, row.feature, row.shape)
        size = records.bounded(feature, area, 0, 1e6, SQUARE_METRES) or None
        shaft = Shaft(row.name, chainage, size)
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
