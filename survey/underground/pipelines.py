"""Restricted zones from pipes that cross the line or run beside it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, MultiPoint

from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Zone
from ...units import Floats
from ..along.tables import read_price, warn_of_depth
from ..context import Context
from ..plane import corridor, shapes
from ..plane.centre_line import densified, lengths_along
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.records import Records
from ..reading.sizes import read_sizes
from .pipe_levels import REFERENCES, Heights, PipeLevels

SOURCE = "pipeline"
MAX_OWN_MARGIN = 100.0

_LARGEST_PIPE = 6.0
_STEP = 5.0  # metres between the points of a pipe at which its level is worked out
_LONG_ZONE = 25.0  # a longer zone is cut in steps, so that it follows a sloping pipe
_LEVEL_STEP = 0.25
# A pipe this far from the DEM is likely to be in another unit or datum.
_ABOVE_GROUND, _BELOW_GROUND = 5.0, 30.0
_USUAL_COVER, _LID_TOLERANCE = 5.0, 1.5

Box = tuple[float, float, float, float]  # start, end, bottom, top


@dataclass(frozen=True, eq=False)
class _Path:
    """One part of a pipe, with the share of the whole pipe's length at each vertex."""

    xy: Floats
    share: Floats


def count_outside(context: Context, records: Records, name: str, shape: Shape) -> None:
    """Name a feature that makes no zone although it is near."""
    width = context.options.corridor
    ends = MultiPoint(context.line.xy[[0, -1]].tolist())
    rings = (ring for part in shape for ring in part.rings)
    past_an_end = min(ends.distance(LineString([ring[0], *ring])) for ring in rings)
    if past_an_end <= width + corridor.NEAR or corridor.occupied(
        context.line, shape, width + corridor.NEAR
    ):
        text = tr(
            "{layer}: features near the line that stay outside its corridor of {width:g} m on "
            "each side make no zone ({count}): {names}."
        )
        context.notes.count("outside-corridor", text, name, layer=records.name, width=width)


def read_pipelines(context: Context, layer: Layer) -> Iterator[Zone]:
    options, records = context.options, context.records(layer)
    name_field = next(iter(records.find_all(fields.PIPE_NAME, options.pipe_name_field)), None)
    margin_field, price_field = records.find(fields.OWN_CLEARANCE), records.find(fields.PRICE)
    widest = MAX_OWN_MARGIN if margin_field else options.pipe_margin or 0.0
    near = context.placer.near(records, options.corridor + widest + corridor.NEAR)
    has_z = any(part.z is not None and part.z.any() for _, shape in near for part in shape)
    levels = PipeLevels(context, records, has_z)
    crossing = alongside = 0
    for (feature, shape), size in zip(near, _diameters(context, records, near), strict=True):
        context.progress.check()
        name = records.label(feature, name_field)
        if any(part.dimension == shapes.POLYGON for part in shape):
            raise records.error(feature, tr("this is a polygon. Give polygons as OBSTACLES."))
        if any(part.dimension == shapes.POINT for part in shape):
            text = tr(
                "{layer}: pipes that are only points make zones at those points, and not between "
                "them ({count}): {names}."
            )
            context.notes.count("pipe-point", text, name, layer=layer.name)
        margin = records.bounded(feature, margin_field, 0, MAX_OWN_MARGIN) or options.pipe_margin
        diameter = size or options.pipe_unknown_diameter
        width = options.corridor + (margin or 0.0)
        if not corridor.occupied(context.line, shape, width, diameter / 2):
            count_outside(context, records, name, shape)
            continue
        if size is None:
            text = tr(
                "{layer}: pipes of unknown diameter were given {size:g} m ({count}): {names}."
            )
            context.notes.count("pipe-diameter", text, name, layer=layer.name, size=diameter)
        paths, heights = _paths(feature, shape, levels)
        boxes = _boxes(context, records, name, paths, heights, width, diameter)
        crosses = bool(corridor.occupied(context.line, shape, 0.0))
        crossing, alongside = crossing + crosses, alongside + (not crosses)
        if heights is None or not heights.complete:
            text = tr(
                "{layer}: pipes of unknown level were taken to lie anywhere from {top:g} to "
                "{bottom:g} m deep ({count}): {names}."
            )
            depths = {"top": options.pipe_unknown_top, "bottom": options.pipe_unknown_bottom}
            context.notes.count("pipe-level", text, name, layer=layer.name, **depths)
            name = tr("{name} (depth assumed)").format(name=name)
        if not crosses:
            name = tr("{name} (alongside)").format(name=name)
        price = read_price(records, feature, price_field)
        for box in _stepped(boxes):
            yield Zone(name, *box, SOURCE, margin, price)
    records.warn_of_mistyped_fields()
    if levels.used:
        text = tr("{layer}: the pipes' levels come from {fields}.")
        context.notes.tell(text, layer=layer.name, fields=", ".join(levels.used))
    text = tr("{layer}: {crossing} pipes cross the line, and {alongside} run alongside it.")
    context.notes.tell(text, layer=layer.name, crossing=crossing, alongside=alongside)


def _diameters(
    context: Context, records: Records, near: list[tuple[Feature, Shape]]
) -> list[float | None]:
    """The larger of width and height, for a culvert that has both."""
    options, features = context.options, [feature for feature, _ in near]
    across = records.find(fields.PIPE_DIAMETER, options.pipe_diameter_field)
    sides = [across, records.find(fields.PIPE_HEIGHT)]
    width, height = records.find(fields.BREADTH), records.find(fields.HEIGHT)
    if height and (width or records.unit(height) in ("mm", "cm", "in")):
        sides += [width, height]
    elif height:
        text = tr(
            "{layer}: the field {field} is not used. If it is the height of a culvert's section, "
            "name it pipe_height."
        )
        context.notes.warn("field-name", text, layer=records.name, field=height)
    sizes = (
        read_sizes(records, features, field, options.pipe_diameter_unit, _LARGEST_PIPE)
        for field in dict.fromkeys(sides)
    )
    return [max(size or 0.0 for size in row) or None for row in zip(*sizes, strict=True)]


def _paths(
    feature: Feature, shape: Shape, levels: PipeLevels
) -> tuple[list[_Path], Heights | None]:
    # A hair's breadth between vertices keeps both ends of a vertical drop.
    points = shapes.vertices(shape)
    along = lengths_along(points) + np.arange(len(points)) * 1e-6
    share = along / (along[-1] or 1.0)
    every_z = [part.z for part in shape if part.z is not None]
    heights = levels.of(
        feature, share, np.concatenate(every_z) if len(every_z) == len(shape) else None
    )
    shares = np.split(share, np.cumsum([len(part.xy) for part in shape])[:-1])
    return [_Path(part.xy, own) for part, own in zip(shape, shares, strict=True)], heights


def _boxes(
    context: Context,
    records: Records,
    name: str,
    paths: list[_Path],
    heights: Heights | None,
    width: float,
    diameter: float,
) -> list[Box]:
    """The pipe's extent in the profile plane, for each few metres of it inside the corridor."""
    in_order = all(
        np.linalg.norm(a.xy[-1] - b.xy[0]) < 1.0 for a, b in zip(paths, paths[1:], strict=False)
    )
    ends = np.array([paths[0].xy[0], paths[-1].xy[-1]])
    boxes: list[Box] = []
    aloft = sunk = lids = False
    for path in paths:
        points = np.column_stack([path.xy, path.share])
        points = densified(points if len(points) > 1 else points[[0, 0]], _STEP)
        hits = corridor.path_hits(context.line, points[:, :2], width, diameter / 2)
        if not hits.start.size:
            continue
        along = lengths_along(points[:, :2]) + np.arange(len(points)) * 1e-9
        at = np.concatenate([hits.enter - 1e-5, hits.leave + 1e-5])
        x, y, share = (np.interp(at, along, column) for column in points.T)
        ground = context.ground_at(np.concatenate([np.column_stack([x, y]), ends]))
        bottom, top = _extent(context, heights, share, ground, diameter, in_order)
        aloft |= bool((bottom > ground[:-2] + _ABOVE_GROUND).any())
        sunk |= bool((top < ground[:-2] - _BELOW_GROUND).any())
        lids |= _may_be_lid_levels(heights, ground[-2:])
        low, high = bottom.reshape(2, -1).min(axis=0), top.reshape(2, -1).max(axis=0)
        boxes += zip(hits.start, hits.end, low, high, strict=True)
    if aloft:
        text = tr(
            "{layer}: pipes lie well above the ground ({count}): {names}. Check the unit and "
            "datum of their levels."
        )
        context.notes.count("above-ground", text, name, layer=records.name)
    if sunk:
        warn_of_depth(records, name, _BELOW_GROUND)
    if lids:
        text = tr(
            "{layer}: the depth of cover equals the ground level ({count}): {names}. If the field "
            "holds the levels of manhole covers, choose another with PIPE_START_FIELD."
        )
        context.notes.count("pipe-level", text, name, layer=records.name)
    return boxes


def _may_be_lid_levels(heights: Heights | None, at_ends: Floats) -> bool:
    if heights is None or heights.reference != "cover":
        return False
    cover = heights.value[[0, -1]]
    return bool(((cover > _USUAL_COVER) & (abs(cover - at_ends) < _LID_TOLERANCE)).all())


def _extent(
    context: Context,
    heights: Heights | None,
    share: Floats,
    grounds: Floats,
    diameter: float,
    in_order: bool,
) -> tuple[Floats, Floats]:
    """Bottom and top at points of a pipe. `grounds` is at those points and then at both ends."""
    ground, at_ends = grounds[:-2], grounds[-2:]
    options = context.options
    levels: list[Floats] = []
    if heights is None or not heights.complete:
        shallow, deep = sorted((options.pipe_unknown_top, options.pipe_unknown_bottom))
        levels += [ground - shallow, ground - max(deep, shallow + diameter)]
    if heights is not None:
        is_depth, below, above = REFERENCES[heights.reference]
        known = ~np.isnan(heights.value)
        values = [np.interp(share, heights.share[known], heights.value[known])]
        if not in_order and len(heights.value) == 2:
            # With its parts in no order, there is no telling which end is which.
            values = [np.full(len(share), value) for value in heights.value[known]]
        lines = [ground - value for value in values] if is_depth else values
        if is_depth and heights.complete and heights.value[0] != heights.value[1]:
            # Between manholes a sewer runs straight, whatever the ground does.
            lines.append(np.interp(share, heights.share, at_ends - heights.value))
        levels += [line + side * diameter for line in lines for side in (below, above)]
    return np.min(levels, axis=0), np.max(levels, axis=0)


def _stepped(boxes: list[Box]) -> Iterator[Box]:
    """One box for each crossing, and steps along a pipe that stays in the corridor."""
    steps: list[list[float]] = []
    for start, end, bottom, top in sorted(boxes):
        if steps and start <= steps[-1][1] + 1e-3:
            first, last, low, high = steps[-1]
            grown = [first, max(last, end), min(low, bottom), max(high, top)]
            swells = grown[3] - grown[2] > max(top - bottom + _LEVEL_STEP, high - low)
            if not (swells and start - first > _LONG_ZONE):
                steps[-1] = grown
                continue
        steps.append([start, end, bottom, top])
    for step in steps:
        start, end, bottom, top = (round(float(value), 3) for value in step)
        yield start, end, bottom, top
