"""Restricted zones from piles, basements, other tunnels and their like."""

from collections.abc import Iterator

import numpy as np

from ...geodata import Layer
from ...i18n import tr
from ...optimizer.site import Zone
from ..context import Context
from ..plane import corridor, shapes
from ..reading.headings import SIZE
from .basis import Basis
from .bounds import Bounds
from .following import Box, count_outside, passage, vertex_shares, vertex_z
from .obstacle_columns import Obstacle, ObstacleColumns
from .shorthand import state_bounds
from .terms import MAX_OWN_MARGIN, Terms
from .widths import Widths

SOURCE = "obstacle"

_WIDEST = 60.0
_UNKNOWN_WIDTH = 1.0
_WIDEST_OUTLINE = 500.0  # a wider ring with a diameter is a tunnel that runs in a circle


def read_obstacles(context: Context, layer: Layer, layer_number: int = 0) -> Iterator[Zone]:
    options, records = context.options, context.records(layer, "obstacles")
    terms = Terms(records)
    reach = options.corridor + corridor.NEAR + _WIDEST + MAX_OWN_MARGIN * bool(terms.margin_field)
    near = context.placer.near(records, reach)
    records.has_z = any(p.z is not None and p.z.any() for _, shape in near for p in shape)
    state_bounds(records, options, "obstacle", "bottom")
    # A polygon shows its own width.
    thin = [row for row, (_, s) in enumerate(near) if any(p.dimension != shapes.POLYGON for p in s)]
    every = records.fields.values()
    sizes = [c for c in every if c.heading.sort == SIZE and c.heading.part != "ground"]
    widths = Widths(records, sizes, [near[row][0] for row in thin], _WIDEST)
    size_rows = {row: index for index, row in enumerate(thin)}
    obstacles, places = [], []
    for row, (feature, drawn) in enumerate(near):
        context.progress.check()
        name, margin = records.label(feature), terms.margin(feature) or None
        width = widths.of(size_rows[row]) if row in size_rows else None
        is_ring = width and np.ptp(shapes.vertices(drawn), axis=0).max() > _WIDEST_OUTLINE
        shape = drawn if is_ring else shapes.filled(drawn)
        if width is None and all(part.dimension == shapes.POLYGON for part in shape):
            width = 0.0
        radius = (_UNKNOWN_WIDTH if width is None else width) / 2
        found = corridor.occupied(context.line, shape, options.corridor + (margin or 0.0), radius)
        if not found:
            count_outside(context, records, name, shape)
            continue
        # A depth may count from the ground at the obstacle or over the line, so both are covered.
        own = context.ground_at(shapes.centre(shape)[None])
        over = context.ground.at(np.concatenate([np.linspace(a, b, 9) for a, b in found]))
        is_point = all(part.dimension == shapes.POINT for part in shape)
        ground = own if is_point else np.append(over, own)
        is_round = row in size_rows and widths.is_round(size_rows[row])
        obstacles.append(Obstacle(feature, shape, name, ground, width, is_round))
        places.append((row, margin, radius, found))
    columns = ObstacleColumns(context, records, obstacles)
    bounds = Bounds(context, columns, records, obstacles)
    for index, (obstacle, (row, margin, radius, found)) in enumerate(
        zip(obstacles, places, strict=True)
    ):
        context.progress.check()
        name, basis = obstacle.name, Basis()
        bottom, top = bounds.of(index, basis)
        if row in size_rows:
            widths.explain(size_rows[row], name, basis)
        if obstacle.width is None:
            text = tr(
                "{layer}: obstacles of unknown width were given {size:g} m ({count}): {names}."
            )
            context.notes.count("obstacle-width", text, name, layer=layer.name, size=_UNKNOWN_WIDTH)
            basis.assume(tr("{size:g} m wide"), size=_UNKNOWN_WIDTH)
        boxes: list[Box] = [(start, end, bottom, top) for start, end in found]
        z, scale = vertex_z(obstacle.shape), columns.z_scale(index)
        if scale and obstacle.width and z is not None and np.isfinite(z).all() and z.all():
            # A tunnel keeps the same room around its Z all along, so it is followed.
            way = passage(context, obstacle.shape, options.corridor + (margin or 0.0), radius)
            level = np.interp(way.share, vertex_shares(obstacle.shape), z * scale)
            under, over = bottom - z.min() * scale, top - z.max() * scale
            boxes = list(way.boxes(np.maximum(level + under, bottom), level + over))
        more = terms.of(obstacle.feature) | {"group": f"{layer_number + 1}.{obstacle.feature.id}"}
        more |= {"basis": str(basis), "certainty": basis.certainty.value}
        for box in boxes:
            yield Zone(name, *box, SOURCE, margin, **more)
    records.warn_of_mistyped_fields()
    text = tr("{layer}: {count} obstacles lie in the corridor.")
    context.notes.tell(text, layer=layer.name, count=len(obstacles))
