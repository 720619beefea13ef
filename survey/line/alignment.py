"""The alignment layer as one line with a chainage at every vertex."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...errors import InputError, LimitError
from ...geodata import Geodesy, Raster
from ...i18n import tr
from ...optimizer.limits import MAX_LENGTH
from ...units import Floats
from ..limits import MAX_LINE_PARTS, MAX_LINE_VERTICES, check_count
from ..notes import Notes
from ..options import Options
from ..plane import shapes
from ..plane.centre_line import Line, densified, lengths_along
from ..plane.frame import GRID_TOLERANCE, LONGITUDE_LATITUDE, Frame, crs_units, transformed
from ..plane.placing import crs_label
from ..plane.rasters import covers
from ..reading import fields
from ..reading.records import NO_UNITS, Records
from .joining import Joiner
from .pieces import Piece

START_FIELD, END_FIELD = fields.LINE_START[0], fields.LINE_END[0]

_MIN_LENGTH = 10.0
_VERTEX_STEP = 100.0  # over this length a straight bends by under a millimetre in any usual CRS
_STATED_LENGTH_TOLERANCE = 0.005
_SAMPLE = 20


def read_alignment(
    records: Records,
    dem: Raster | None,
    other_crs: Sequence[str],
    options: Options,
    geodesy: Geodesy,
    notes: Notes,
) -> tuple[Frame, Line]:
    """`dem` and `other_crs` only serve to place a line that has no CRS."""
    layer = records.layer
    geometries = shapes.Geometries(records)
    pieces, point_chainage = _pieces(records, geometries)
    points = np.concatenate([piece.xy for piece in pieces])
    if len(points) > MAX_LINE_VERTICES:
        message = tr("{layer} has {count:,} vertices, and the limit is {limit:,}.")
        raise LimitError(
            message.format(layer=layer.name, count=len(points), limit=MAX_LINE_VERTICES)
        )
    sample = points[np.linspace(0, len(points) - 1, _SAMPLE).astype(int)]

    crs = layer.crs
    if crs is None:
        crs, swap = _guess_crs(records, sample, geometries, dem, other_crs, options, geodesy)
        if swap:
            points, sample = points[:, ::-1], sample[:, ::-1]
    stated = _stated_chainages(records, point_chainage)
    # A line that states its chainages was drawn in its grid, even one a little further off scale.
    tolerance = GRID_TOLERANCE if None in stated else _STATED_LENGTH_TOLERANCE
    frame = Frame(geodesy, crs, sample, tolerance)
    plane = frame.to_plane(crs, points)
    if not (np.isfinite(plane).all() and np.isfinite(frame.scale)):
        message = tr("The coordinates of {layer} do not fit its CRS, {crs}. Assign the right one.")
        raise InputError(message.format(layer=layer.name, crs=crs_label(crs)))
    parts = np.split(plane, np.cumsum([len(piece.xy) for piece in pieces])[:-1])
    _check_length(layer.name, sum(lengths_along(part)[-1] for part in parts))

    def place(point: Floats) -> str:
        x, y = frame.from_plane(crs, point[None])[0]
        return f"({x:.6f}, {y:.6f})" if frame.units.across is None else f"({x:.1f}, {y:.1f})"

    joiner = Joiner(layer.name, options.line_gap, place, notes)
    xy, closed = joiner.join([replace(p, xy=part) for p, part in zip(pieces, parts, strict=True)])
    if options.reverse:
        xy = xy[::-1]
    if closed:
        notes.warn(
            "circle-line",
            tr("{layer} ends where it starts: it is a circle line."),
            layer=layer.name,
        )
    if frame.metres_per_unit is None and frame.units.across is not None:
        text = tr(
            "The grid of {layer} has a scale of {scale:.4f} here, so chainage is measured on the "
            "ellipsoid."
        )
        notes.warn("grid-scale", text, layer=layer.name, scale=frame.scale)
    return frame, Line(xy, _chainage(records, _lengths(frame, xy), stated, options), closed)


def route_vertices(frame: Frame, line: Line) -> tuple[Floats, Floats]:
    """Chainages and coordinates in the line's CRS, between which both are linear."""
    points = np.column_stack([line.xy, line.chainage])
    if frame.metres_per_unit is None:
        points = densified(points, _VERTEX_STEP)
    return points[:, 2], frame.from_plane(frame.crs, points[:, :2])


def _lengths(frame: Frame, xy: Floats) -> Floats:
    """The true length from the start to each vertex."""
    fine = densified(np.column_stack([xy, np.arange(len(xy))]), 10 * _VERTEX_STEP)
    along = np.concatenate([[0.0], np.cumsum(frame.lengths(fine[:, :2]))])
    return np.interp(np.arange(len(xy)), fine[:, 2], along)


def _check_length(layer: str, length: float) -> None:
    if length > MAX_LENGTH:
        message = tr("{layer} is {length:,.0f} km long, and the limit is {limit:,.0f} km.")
        raise LimitError(message.format(layer=layer, length=length / 1e3, limit=MAX_LENGTH / 1e3))
    if length < _MIN_LENGTH:
        message = tr("{layer} is only {length:.3f} m long. Check its CRS.")
        raise InputError(message.format(layer=layer, length=length))


def _pieces(records: Records, geometries: shapes.Geometries) -> tuple[list[Piece], str | None]:
    """The parts of the line, and the field of chainage if it is a table of points with one."""
    lines, points = [], []
    for feature in records.rows:
        shape = geometries.shape(feature)
        if not shape:
            text = tr("{layer}: features with no position were left out ({count}): {names}.")
            records.notes.count("no-position", text, records.label(feature), layer=records.name)
        for part in shape:
            if part.dimension == shapes.POLYGON:
                raise records.error(feature, tr("this is a polygon, and a line is needed."))
            if part.dimension == shapes.LINE:
                lines.append(Piece(records.label(feature), part.xy))
            else:
                points.append((feature, part.xy))
    check_count(records.name, len(lines), MAX_LINE_PARTS)
    if lines:
        for feature, _ in points:
            text = tr("{layer}: points beside the line were left out ({count}): {names}.")
            records.notes.count("line-part", text, records.label(feature), layer=records.name)
        return lines, None
    if len(points) < 2:
        message = tr("{layer} holds no line, and no table of x and y with two rows or more.")
        raise InputError(message.format(layer=records.name))
    if where := records.find(fields.CHAINAGE):
        points.sort(key=lambda p: records.filled(p[0], where, records.chainage(p[0], where)))
    elif by := records.find(fields.ORDER):
        points.sort(key=lambda p: records.filled(p[0], by, records.number(p[0], by, NO_UNITS)))
    return [Piece(records.name, np.concatenate([xy for _, xy in points]))], where


def _guess_crs(
    records: Records,
    sample: Floats,
    geometries: shapes.Geometries,
    dem: Raster | None,
    other_crs: Sequence[str],
    options: Options,
    geodesy: Geodesy,
) -> tuple[str | None, bool]:
    """The CRS of a line that has none, and whether its x is the northing."""
    # No line is this small in metres, nor this near to the origin of a grid.
    degrees = bool((np.abs(sample) <= (180, 90)).all() and np.ptp(sample, axis=0).max() < 5)

    def candidates() -> Iterator[str | None]:
        if options.default_crs:
            yield options.default_crs
            return
        known = [dem.crs] if dem is not None and dem.crs else []
        for crs in [*known, *other_crs]:
            if (crs_units(geodesy, crs).across is None) == degrees:
                yield crs
        yield LONGITUDE_LATITUDE if degrees else None

    choices = [(crs, False) for crs in candidates()]
    if dem is not None:
        swapped = [(crs, True) for crs, _ in choices if geometries.may_be_swapped]
        choices = [
            (crs, swap)
            for crs, swap in choices + swapped
            if covers(dem, transformed(geodesy, crs, dem.crs, sample[:, :: -1 if swap else 1]))
        ] or choices
    crs, swap = choices[0]
    if crs is None and dem is not None and dem.crs:
        message = tr("{layer} has no CRS. Assign one, or set DEFAULT_CRS.")
        raise InputError(message.format(layer=records.name))
    if crs is None:
        text = tr("{layer} has no CRS, and its coordinates were taken to be metres.")
        records.notes.warn("assumed-crs", text, layer=records.name)
    elif not options.default_crs:
        text = tr("{layer} has no CRS, and was taken to be in {crs}.")
        records.notes.warn("assumed-crs", text, layer=records.name, crs=crs_label(crs))
    if swap:
        text = tr("{layer}: x was taken as the northing and y as the easting.")
        records.notes.warn("assumed-axes", text, layer=records.name)
    return crs, swap


def _stated_chainages(
    records: Records, point_chainage: str | None
) -> tuple[float | None, float | None]:
    first, last = records.find(fields.LINE_START), records.find(fields.LINE_END)
    if first is None and records.find(fields.GRADIENT):
        # A result's own profile layer, whose stretches have chainages.
        first, last = records.find(fields.FROM), records.find(fields.TO)
    if first is None and point_chainage:
        first = last = point_chainage
    starts, ends = (
        [value for row in records.rows if (value := records.chainage(row, field)) is not None]
        for field in (first, last)
    )
    return min(starts, default=None), max(ends, default=None)


def _chainage(
    records: Records, along: Floats, own: tuple[float | None, float | None], options: Options
) -> Floats:
    """From the chosen start or the line's own, and to its own end where it states one."""
    start, end = own
    length = float(along[-1])
    if start is not None and end is not None:
        stated = end - start
        if abs(stated - length) <= _STATED_LENGTH_TOLERANCE * length:
            length = stated
        else:
            text = tr(
                "{layer} is {length:,.1f} m long, but its own chainages span {stated:,.1f} m. "
                "The measured length is used."
            )
            records.notes.warn(
                "line-length", text, layer=records.name, length=length, stated=stated
            )
    first = (start or 0.0) if options.start_chainage is None else options.start_chainage
    last = round(first + length, 3) if length == along[-1] else first + length
    chainage = first + along * ((last - first) / along[-1])
    chainage[-1] = last
    return chainage
