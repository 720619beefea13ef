"""Curves, speed limits, controls, land prices, ready zones and a profile."""

import re
from dataclasses import replace

from ...errors import InputError
from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.site import Control, HorizontalCurve, LandPrice, SpeedLimit
from ...units import KMH, PERMILLE
from ..context import Context
from ..plane import shapes
from ..reading import fields
from ..reading.numbers import KILOMETRES_AN_HOUR
from ..reading.records import NO_UNITS, Records
from .demands import Demands
from .stretches import check_place, read_stretches, warn_of_direction

_OTHER_PRICE_UNIT = re.compile(
    r"[千万亿亩]|公顷|000|thousand|million"
    r"|(?<![a-z])(k|km|ha|acres?|(sq)?ft|k(cny|eur|usd|gbp))(?![a-z])",
    re.IGNORECASE,
)
STRAIGHT = ("inf", "infinity", "∞", "straight", "直线")
LEAST_RADIUS = 10.0
_SLIVER = 1.0  # metres by which two land parcels may overlap, as drawn ones do
_LEVEL_RANGE = (-10_000.0, 10_000.0)


def _number(records: Records, feature: Feature, field: str, low: float, high: float) -> float:
    return records.filled(feature, field, records.bounded(feature, field, low, high))


def read_curves(context: Context, layer: Layer) -> tuple[HorizontalCurve, ...]:
    """The sign of a radius is the hand of the curve, and 0 is a straight."""
    records = context.records(layer)
    field = records.require(fields.RADIUS)
    curves = []
    for feature, start, end in read_stretches(context, records):
        if records.text(feature, field).lower() in STRAIGHT:
            continue
        radius = records.number(feature, field)
        if radius is None:
            text = tr("{layer}: rows with no radius were taken as straight ({count}): {names}.")
            context.notes.count("no-radius", text, records.label(feature), layer=layer.name)
        elif 0 < abs(radius) < LEAST_RADIUS:
            text = tr("{field} is {value:g}, but must be {limit:g} or more.")
            raise records.error(feature, text, field=field, value=radius, limit=LEAST_RADIUS)
        elif radius and start < end:
            curves.append(HorizontalCurve(start, end, abs(radius)))
    return tuple(sorted(set(curves), key=lambda curve: (curve.start, curve.end, curve.radius)))


def read_speed_limits(context: Context, layer: Layer) -> tuple[SpeedLimit, ...]:
    records = context.records(layer)
    field = records.require(fields.SPEED)
    limits = []
    for feature, start, end in read_stretches(context, records):
        speed = records.bounded(feature, field, 5, 1000, KILOMETRES_AN_HOUR)
        limits.append(SpeedLimit(start, end, records.filled(feature, field, speed) * KMH))
    return tuple(sorted(limits, key=lambda limit: limit.start))


def read_controls(context: Context, layer: Layer) -> tuple[Control, ...]:
    records = context.records(layer)
    demands = Demands(records)
    steepest, no_curve = records.find(fields.MAX_GRADIENT), records.find(fields.NO_CURVE)
    if not (demands.has_fields or steepest or no_curve):
        names = (
            fields.RAIL_MIN,
            fields.RAIL_MAX,
            fields.STRUCTURE,
            fields.MAX_GRADIENT,
            fields.NO_CURVE,
        )
        raise records.missing(" / ".join(name[0] for name in names))
    controls = []
    for feature, start, end in read_stretches(context, records, points=True):
        gradient = records.bounded(feature, steepest, 0, 1000, NO_UNITS)
        gradient = None if gradient is None else gradient * PERMILLE
        demand = (*demands.of(feature), gradient, _is_yes(records, feature, no_curve))
        if demand == (None, None, None, None, False):
            text = tr("{layer}: controls that ask for nothing were left out ({count}): {names}.")
            context.notes.count("empty-control", text, records.label(feature), layer=layer.name)
        else:
            controls.append(Control(records.label(feature), start, end, *demand))
    records.warn_of_mistyped_fields()
    return tuple(sorted(controls, key=lambda control: control.start))


def _is_yes(records: Records, feature: Feature, field: str | None) -> bool:
    word = records.text(feature, field).casefold().removesuffix(".0")  # a column with gaps: 1.0
    if word not in ("", *fields.YES, *fields.NO):
        text = tr("{field} is “{value}”, but must be yes or no.")
        raise records.error(feature, text, field=field, value=word)
    return word in fields.YES


def read_land(
    context: Context, layer: Layer, usual: tuple[float, float, float]
) -> tuple[LandPrice, ...]:
    """`usual` is the design's prices, which fill in for empty ones."""
    records = context.records(layer)
    columns = [records.find(n) for n in (fields.UNDERGROUND, fields.SURFACE, fields.ELEVATED)]
    if not any(columns):
        raise records.missing(fields.UNDERGROUND[0])
    parcels = []
    for feature, start, end in read_stretches(context, records):
        own = [single_price(records, feature, column) for column in columns]
        if None in own:
            text = tr("{layer}: the design's prices fill in for empty ones ({count}): {names}.")
            context.notes.count("land-price", text, records.label(feature), layer=layer.name)
        prices = [b if a is None else a for a, b in zip(own, usual, strict=True)]
        parcels.append((LandPrice(start, end, *prices), feature))
    land: list[LandPrice] = []
    for parcel, feature in sorted(parcels, key=lambda pair: pair[0].start):
        reached = land[-1].end if land else parcel.start
        overlap = min(reached, parcel.end) - parcel.start
        if overlap > _SLIVER and replace(land[-1], start=parcel.start, end=parcel.end) != parcel:
            text = tr("it overlaps another with other prices, from chainage {chainage:,.0f} m.")
            raise records.error(feature, text, chainage=parcel.start)
        if parcel.end > max(reached, parcel.start):
            land.append(replace(parcel, start=max(reached, parcel.start)))
    records.warn_of_mistyped_fields()
    return tuple(land)


def single_price(records: Records, feature: Feature, field: str | None) -> float | None:
    if field and _OTHER_PRICE_UNIT.search(field):
        message = tr(
            "{layer}: the unit of {field} is not supported. Give prices in single units of the "
            "design's currency, by the metre or square metre."
        )
        raise InputError(message.format(layer=records.name, field=field))
    return records.bounded(feature, field, 0, units=NO_UNITS)


def read_price(records: Records, feature: Feature, field: str | None) -> float | None:
    """Many formats store an empty number as 0, and that must not make a gas main free to cross."""
    price = single_price(records, feature, field)
    if price == 0:
        text = tr("{layer}: zones with a price of 0 were taken as forbidden ({count}): {names}.")
        records.notes.count("zone-price", text, records.label(feature), layer=records.name)
    return price or None


def read_vpis(context: Context, layer: Layer) -> Profile:
    records = context.records(layer)
    where = records.require(fields.PROFILE_CHAINAGE)
    level = records.require_levels(fields.ELEVATION)
    radius, lock = records.find(fields.RADIUS), records.find(fields.LOCKED)
    locked: set[float] = set()
    warn_of_direction(context, records)
    line = context.line
    vpis: dict[float, tuple[float, float | None]] = {}
    # A section drawn as x and y is not a map, so only stored geometry is compared with chainage.
    on_map = layer.crs is not None or not shapes.Geometries(records).has_xy_fields
    for feature, shape in (
        context.placer.every(records) if on_map else ((r, ()) for r in records.rows)
    ):
        chainage = records.filled(feature, where, records.chainage(feature, where))
        vpi = (_number(records, feature, level, *_LEVEL_RANGE), records.number(feature, radius))
        if vpis.setdefault(chainage, vpi) != vpi:
            text = tr("another VPI has the same chainage, {chainage:,.2f} m.")
            raise records.error(feature, text, chainage=chainage)
        if _is_yes(records, feature, lock):
            locked.add(chainage)
        if line.start <= chainage <= line.end:
            check_place(context, records, feature, shape, chainage, chainage)
    if len(vpis) < 2:
        raise InputError(tr("{layer} needs two VPIs or more.").format(layer=layer.name))
    order = sorted(vpis)
    if list(vpis) not in (order, order[::-1]) and layer.crs is None:
        text = tr("{layer}: the rows are not in order of chainage, and were sorted.")
        context.notes.warn("row-order", text, layer=layer.name)
    records.warn_of_mistyped_fields()
    radii = [float("nan") if (own := vpis[at][1]) is None else own for at in order]
    return Profile(order, [vpis[at][0] for at in order], radii, [at in locked for at in order])
