"""Restricted zones from piles, basements, other tunnels and their like."""

from collections.abc import Iterator

import numpy as np

from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Zone
from ..along.tables import FAR_DOWN, read_price, warn_of_depth
from ..context import Context
from ..options import AUTO
from ..plane import corridor, shapes
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.fields import Names
from ..reading.headings import DEPTHS, split_unit, stated_values
from ..reading.numbers import METRES, METRES_DOWN
from ..reading.records import Records
from ..reading.sizes import read_sizes
from .pipelines import MAX_OWN_MARGIN, count_outside

SOURCE = "obstacle"

_WIDEST = 60.0
_UNKNOWN_WIDTH = 1.0
_NO_DATA = -999.0  # and anything below


def _holds_depths(field: str) -> bool:
    if stated := stated_values(field):
        return stated == DEPTHS
    return any(word in split_unit(field)[0] for word in ("dep", "深"))


class _Bounds:
    """The top and bottom of each obstacle, which a layer gives as levels or as depths."""

    def __init__(self, context: Context, records: Records) -> None:
        self._context, self._records = context, records
        options = context.options
        self._top = self._fields(fields.TOP, fields.TOP_DEPTH, options.obstacle_top_field)
        self._bottom = self._fields(
            fields.BOTTOM, fields.BOTTOM_DEPTH, options.obstacle_bottom_field
        )
        if not self._bottom:
            raise records.missing(fields.BOTTOM[0])
        self._unit = context.level_unit(records, [*self._top, *self._bottom])

    def _fields(self, levels: Names, depths: Names, chosen: str | None) -> dict[str, bool]:
        """Whether each field holds depths. An obstacle takes the first that is filled in."""
        values, records = self._context.options.obstacle_values, self._records
        names = (*depths, *levels) if values == DEPTHS else (*levels, *depths)
        first = records.find(names, chosen)
        if first is None:
            return {}
        if values != AUTO:
            return {first: values == DEPTHS}
        found = [first] if chosen else [first, *records.find_all(depths)[:1]]
        return {field: _holds_depths(field) for field in found}

    def of(self, feature: Feature, name: str, ground: np.ndarray) -> tuple[float, float]:
        """`ground` is the ground level at some points of the obstacle."""
        context, records = self._context, self._records
        top = self._first(feature, self._top, float(ground.max()))
        bottom = self._first(feature, self._bottom, float(ground.min()))
        if top is not None and bottom is not None and bottom > top:
            text = tr(
                "its bottom, {bottom:g} m, is above its top, {top:g} m. If the values are depths, "
                "set OBSTACLE_VALUES."
            )
            raise records.error(feature, text, bottom=bottom, top=top)
        if top == bottom == 0:
            top = bottom = None
        if top is None:
            top = max(float(ground.max()), -np.inf if bottom is None else bottom)
            text = tr("{layer}: obstacles with no top reach up to the ground ({count}): {names}.")
            context.notes.count("obstacle-level", text, name, layer=records.name)
        if bottom is None:
            depth = context.options.obstacle_unknown_bottom
            bottom = min(float(ground.min()), top) - depth
            text = tr("{layer}: obstacles with no bottom go {depth:g} m down ({count}): {names}.")
            context.notes.count("obstacle-level", text, name, layer=records.name, depth=depth)
        if top < ground.min() - FAR_DOWN:
            warn_of_depth(records, name)
        return round(bottom, 3), round(top, 3)

    def _first(self, feature: Feature, sources: dict[str, bool], ground: float) -> float | None:
        levels = (self._level(feature, *source, ground) for source in sources.items())
        return next((level for level in levels if level is not None), None)

    def _level(self, feature: Feature, field: str, is_depth: bool, ground: float) -> float | None:
        units = METRES_DOWN if is_depth else METRES
        value = self._records.number(feature, field, units, self._unit)
        if value is None or value <= _NO_DATA * self._unit:
            return None
        if is_depth and field in self._bottom and value < 0:
            text = tr("{field} is {value:g}, but a depth counts down from the ground.")
            raise self._records.error(feature, text, field=field, value=value)
        if is_depth and field in self._bottom and value == 0:
            return None
        return ground - value if is_depth else value


def read_obstacles(context: Context, layer: Layer) -> Iterator[Zone]:
    options, records = context.options, context.records(layer)
    bounds = _Bounds(context, records)
    margin_field, price_field = records.find(fields.OWN_CLEARANCE), records.find(fields.PRICE)
    reach = options.corridor + corridor.NEAR + _WIDEST + MAX_OWN_MARGIN * bool(margin_field)
    near = context.placer.near(records, reach)
    used = 0
    for (feature, shape), width in zip(near, _widths(records, near), strict=True):
        context.progress.check()
        name = records.label(feature)
        margin = records.bounded(feature, margin_field, 0, MAX_OWN_MARGIN) or None
        radius = (_UNKNOWN_WIDTH if width is None else width) / 2
        found = corridor.occupied(context.line, shape, options.corridor + (margin or 0.0), radius)
        if not found:
            count_outside(context, records, name, shape)
            continue
        used += 1
        if width is None:
            text = tr(
                "{layer}: obstacles of unknown width were given {size:g} m ({count}): {names}."
            )
            context.notes.count("obstacle-width", text, name, layer=layer.name, size=_UNKNOWN_WIDTH)
        # A depth may count from the ground at the obstacle or over the line, so both are covered.
        own = context.ground_at(shapes.centre(shape)[None])
        over = context.ground.at(np.concatenate([np.linspace(a, b, 9) for a, b in found]))
        is_point = all(part.dimension == shapes.POINT for part in shape)
        bottom, top = bounds.of(feature, name, own if is_point else np.append(over, own))
        price = read_price(records, feature, price_field)
        for start, end in found:
            yield Zone(name, start, end, bottom, top, SOURCE, margin, price)
    records.warn_of_mistyped_fields()
    context.notes.tell(
        tr("{layer}: {count} obstacles lie in the corridor."), layer=layer.name, count=used
    )


def _widths(records: Records, near: list[tuple[Feature, Shape]]) -> list[float | None]:
    """The width of each point or line. A polygon shows its own, and gets 0."""
    thin = [any(part.dimension != shapes.POLYGON for part in shape) for _, shape in near]
    features = [feature for (feature, _), is_thin in zip(near, thin, strict=True) if is_thin]
    field, factor = records.find(fields.WIDTH), 1.0
    if field is None:
        field, factor = records.find(fields.RADIUS), 2.0
    sizes = iter(read_sizes(records, features, field, AUTO, _WIDEST))
    found = [next(sizes) if is_thin else 0.0 for is_thin in thin]
    return [None if size is None else size * factor for size in found]
