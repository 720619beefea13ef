"""The stretches of line that the rows of a chainage table, or features on the map, stand for."""

from collections.abc import Iterator

import numpy as np

from ...geodata import Feature
from ...i18n import tr
from ..context import Context
from ..plane import corridor, shapes
from ..plane.placing import Placed
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.records import Records
from .points import END_TOLERANCE, point_chainage

Stretch = tuple[Feature, float, float]

_MISPLACED = 10.0  # metres by which a feature may be nearer to another place than to its own
_KILOMETRE_SLACK = 2.0  # a table may run on beyond the line


def read_stretches(
    context: Context, records: Records, half_width: float = 0.0, points: bool = False
) -> Iterator[Stretch]:
    """From the fields `from` and `to` where there are such, else from the geometry.

    With `points`, a point or a single chainage is a stretch of no length.
    """
    first, last = records.find(fields.FROM), records.find(fields.TO)
    single = records.find(fields.CHAINAGE) if points else None
    if bool(first) != bool(last):
        raise records.missing((fields.TO if first else fields.FROM)[0])
    if first or single or points:
        placed = context.placer.every(records)
    elif shapes.Geometries(records).has_any():
        placed = context.placer.near(records, half_width + corridor.NEAR)
    else:
        raise records.missing(fields.FROM[0])
    for feature, shape in placed:
        context.progress.check()
        start, end = records.chainage(feature, first), records.chainage(feature, last)
        is_point = all(part.dimension == shapes.POINT for part in shape)
        if start is None and end is None and points and is_point:
            single_points: list[Shape] = [(part,) for part in shape]
            for part in single_points or [()]:
                at = point_chainage(context, records, feature, part)
                yield feature, at, at
        elif start is None and end is None and shape:
            yield from _on_map(context, records, feature, shape, half_width)
        else:
            start, end = records.filled(feature, first, start), records.filled(feature, last, end)
            yield from _typed(context, records, feature, shape, start, end)
    _warn_of_kilometres(context, records, placed, last or single)


def _warn_of_kilometres(
    context: Context, records: Records, placed: list[Placed], field: str | None
) -> None:
    reach = max((records.chainage(feature, field) or 0.0 for feature, _ in placed), default=0.0)
    if 0 < reach <= _KILOMETRE_SLACK * context.line.end / 1000 and not records.unit(field):
        text = tr(
            "{layer}: no chainage is over {reach:g} m. If they are kilometres, end the names of "
            "the fields in _km."
        )
        context.notes.warn("assumed-unit", text, layer=records.name, reach=reach)


def _on_map(
    context: Context, records: Records, feature: Feature, shape: Shape, half_width: float
) -> Iterator[Stretch]:
    found = corridor.occupied(context.line, shapes.filled(shape), half_width)
    if not found:
        text = tr("{layer}: features that the line does not meet were left out ({count}): {names}.")
        context.notes.count("off-line", text, records.label(feature), layer=records.name)
    for start, end in found:
        yield feature, start, end


def _typed(
    context: Context, records: Records, feature: Feature, shape: Shape, start: float, end: float
) -> Iterator[Stretch]:
    line = context.line
    warn_of_direction(context, records)
    if start > end and line.closed:
        end += line.length
    elif start > end:
        start, end = end, start
        text = tr("{layer}: rows that end before they start were turned round ({count}): {names}.")
        context.notes.count("row-order", text, records.label(feature), layer=records.name)
    if start == end and line.start - END_TOLERANCE <= start <= line.end + END_TOLERANCE:
        start = end = min(max(start, line.start), line.end)
    pieces = [(max(start, line.start), min(end, line.end))]
    if line.closed and line.end + END_TOLERANCE < end < start + line.length:
        pieces.append((line.start, end - line.length))
    pieces = [(a, b) for a, b in pieces if a < b or a == b == start == end]
    if not pieces:
        text = tr(
            "{layer}: rows outside the line's chainages, {start:,.0f} to {end:,.0f} m, were left "
            "out ({count}): {names}."
        )
        span = {"start": line.start, "end": line.end}
        context.notes.count("off-line", text, records.label(feature), layer=records.name, **span)
    elif len(pieces) == 1:
        check_place(context, records, feature, shape, *pieces[0])
    for a, b in pieces:
        yield feature, a, b


def warn_of_direction(context: Context, records: Records) -> None:
    if context.options.reverse:
        text = tr("The line is reversed, and the chainages in {layer} count in its new direction.")
        context.notes.warn("reversed", text, layer=records.name)


def check_place(
    context: Context, records: Records, feature: Feature, shape: Shape, start: float, end: float
) -> None:
    """Refuse a feature whose chainage belongs to another line, direction or start."""
    if not shape:
        return
    line = context.line
    outline = shapes.vertices(shape)
    outline = outline[np.unique(np.linspace(0, len(outline) - 1, 4).astype(int))]
    for point in outline:
        nearest = line.nearest(point)
        own = line.nearest(point, (start, end))
        foot = line.position(np.clip(own.chainage, start, end))[0]
        if np.linalg.norm(foot - point) <= nearest.distance + _MISPLACED:
            return
    width = context.options.corridor
    if any(a <= end and start <= b for a, b in corridor.occupied(line, shape, width)):
        return
    text = tr(
        "its chainage is {stated:,.0f} m, but it lies at {found:,.0f} m. It was made for another "
        "line, direction or start chainage."
    )
    raise records.error(feature, text, stated=start, found=nearest.chainage)
