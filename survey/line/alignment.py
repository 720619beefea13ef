"""The alignment layer as one line with a chainage at every vertex."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError, LimitError
from ...formats.cad.plan_field import plan_to_json
from ...formats.vocabulary import FOOT
from ...geodata import Feature
from ...i18n import tr
from ...optimizer.limits import MAX_LENGTH
from ...optimizer.site import HorizontalCurve
from ...optimizer.stationing import Equation, Stationing, chainages_of
from ...progress import Progress
from ...units import Floats
from ..limits import MAX_LINE_PARTS, MAX_LINE_VERTICES, check_count
from ..options import Options
from ..plane import shapes
from ..plane.centre_line import Line, densified, lengths_along
from ..plane.crs_guess import Surroundings, line_crs
from ..plane.frame import GRID_TOLERANCE, Frame, crs_label
from ..reading import fields
from ..reading.records import Records
from .breaks import SCALE_TOLERANCE, read_breaks, same_count
from .drawn import Drawn, drawn_lines, span_fields
from .imported import stored_equations, stored_plan
from .intersection_table import intersection_line
from .intersections import plan_curves
from .joining import Joiner
from .pieces import Piece
from .point_table import table_line
from .route_ends import routed

START_FIELD, END_FIELD = fields.LINE_START[0], fields.LINE_END[0]

_MIN_LENGTH = 10.0
_VERTEX_STEP = 100.0  # over this length a straight bends by under a millimetre in any usual CRS
_SAMPLE = 20
_NETWORK, _TRACKS = 100, 3  # times the longest line: for a route, and with its second track


@dataclass(frozen=True, eq=False)
class Alignment:
    """`plan` is its exact geometry as JSON, and `curves` are those that it was built with."""

    frame: Frame
    line: Line
    stationing: Stationing
    plan: str = ""
    curves: tuple[HorizontalCurve, ...] | None = None


def read_alignment(
    records: Records,
    breaks: Records | None,
    stations: Records | None,
    around: Surroundings,
    options: Options,
    progress: Progress,
) -> Alignment:
    """`stations` only serve to find a route, and `around` to place a line that has no CRS."""
    frame, drawn = _drawn(records, around, options)
    plan = stored_plan(records.layer)
    if options.route_from or options.route_to:
        drawn, plan = routed(records, drawn, stations, frame, around, options, progress), ""
    joiner = Joiner(records.name, options.line_gap, frame.place_text, records.notes)
    xy, closed = joiner.join(drawn.pieces)
    _check_length(records.name, lengths_along(xy)[-1])
    _warn_of_shape(records, frame, closed)
    own = drawn.equations or (
        stored_equations(plan, frame.from_plane(frame.crs, xy)) if plan else ()
    )
    xy = xy[::-1] if options.reverse else xy
    along = _lengths(frame, xy)
    start = (drawn.start or 0.0) if options.start_chainage is None else options.start_chainage
    is_recounted = options.reverse or abs(start - (drawn.start or 0.0)) > 1e-3
    equations = _equations(records, breaks, own, is_recounted, start, start + along[-1])
    chainage = _chainage(records, along, drawn, start, () if is_recounted else equations)
    line = Line(xy, chainage, closed)
    is_typed = breaks is not None or bool(drawn.equations)
    foot = records.chainages.grid_foot if plan and equations else None
    stationing = Stationing(equations, foot, line.start, line.end, is_typed)
    records.chainages.stationing = stationing
    if drawn.plan is None:
        return Alignment(frame, line, stationing, plan)
    built = replace(drawn.plan, start=line.start)
    plan = plan_to_json(built, frame.metres_per_unit) if frame.metres_per_unit else ""
    return Alignment(frame, line, stationing, plan, tuple(curve for _, curve in plan_curves(built)))


def route_vertices(frame: Frame, line: Line) -> tuple[Floats, Floats]:
    """Chainages and coordinates in the line's CRS, between which both are linear."""
    points = np.column_stack([line.xy, line.chainage])
    if frame.metres_per_unit is None:
        points = densified(points, _VERTEX_STEP)
    return points[:, 2], frame.from_plane(frame.crs, points[:, :2])


def _drawn(records: Records, around: Surroundings, options: Options) -> tuple[Frame, Drawn]:
    geometries = shapes.Geometries(records)
    features, parts = _parts(records, geometries)
    is_table, points = parts[0].dimension == shapes.POINT, shapes.vertices(parts)
    if len(points) > MAX_LINE_VERTICES:
        message = tr("{layer} has {count:,} vertices, and the limit is {limit:,}.")
        raise LimitError(
            message.format(layer=records.name, count=len(points), limit=MAX_LINE_VERTICES)
        )
    chosen = np.linspace(0, len(points) - 1, _SAMPLE).astype(int)
    crs, swap = line_crs(records, geometries, points[chosen], around)
    points = points[:, ::-1] if swap else points
    # A line that states its chainages was drawn in its grid, even one a little further off scale.
    is_designed = all(span_fields(records)) or (
        is_table and bool(records.chainage_field or records.find(fields.RADIUS))
    )
    frame = Frame(
        around.geodesy, crs, points[chosen], SCALE_TOLERANCE if is_designed else GRID_TOLERANCE
    )
    plane = frame.to_plane(crs, points)
    if not (np.isfinite(plane).all() and np.isfinite(frame.scale)):
        message = tr("The coordinates of {layer} do not fit its CRS, {crs}. Assign the right one.")
        raise InputError(message.format(layer=records.name, crs=crs_label(crs)))
    unit = frame.units.across or 1.0
    records.chainages.grid_foot = unit if math.isclose(unit, FOOT, rel_tol=1e-4) else None
    if is_table:
        built = intersection_line(records, features, plane, unit, options.reverse)
        drawn = built or table_line(records, features, plane)
    else:
        split = np.split(plane, np.cumsum([len(part.xy) for part in parts])[:-1])
        pieces = [Piece(records.label(f), xy) for f, xy in zip(features, split, strict=True)]
        drawn = drawn_lines(records, features, pieces)
    length = sum(lengths_along(piece.xy)[-1] for piece in drawn.pieces)
    # Two tracks, or a network, may be longer than the line that comes of them.
    if not _MIN_LENGTH <= length <= (_NETWORK if options.route_from else _TRACKS) * MAX_LENGTH:
        _check_length(records.name, length)
    return frame, drawn


def _parts(
    records: Records, geometries: shapes.Geometries
) -> tuple[list[Feature], list[shapes.Part]]:
    """The lines of the layer or, if it has none, its points, each with its feature."""
    found: dict[int, list[tuple[Feature, shapes.Part]]] = {dimension: [] for dimension in range(3)}
    for feature in records.rows:
        shape = geometries.shape(feature)
        if not shape:
            text = tr("{layer}: features with no position were left out ({count}): {names}.")
            records.notes.count("no-position", text, records.label(feature), layer=records.name)
        for part in shape:
            found[part.dimension].append((feature, part))
    points, lines, polygons = found.values()
    if polygons and not lines:
        raise records.error(polygons[0][0], tr("this is a polygon, and a line is needed."))
    check_count(records.name, len(lines), MAX_LINE_PARTS)
    if not lines and len(points) < 2:
        message = tr("{layer} holds no line, and no table of x and y with two rows or more.")
        raise InputError(message.format(layer=records.name))
    for feature, _ in [*points, *polygons] if lines else []:
        text = tr("{layer}: features that are no lines were left out ({count}): {names}.")
        records.notes.count("line-part", text, records.label(feature), layer=records.name)
    return [feature for feature, _ in lines or points], [part for _, part in lines or points]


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


def _warn_of_shape(records: Records, frame: Frame, closed: bool) -> None:
    if closed:
        text = tr("{layer} ends where it starts: it is a circle line.")
        records.notes.warn("circle-line", text, layer=records.name)
    if frame.metres_per_unit is None and frame.units.across is not None:
        text = tr(
            "The grid of {layer} has a scale of {scale:.4f} here, so chainage is measured on the "
            "ellipsoid."
        )
        records.notes.warn("grid-scale", text, layer=records.name, scale=frame.scale)


def _equations(
    records: Records,
    breaks: Records | None,
    own: tuple[Equation, ...],
    is_recounted: bool,
    start: float,
    end: float,
) -> tuple[Equation, ...]:
    """Those of CHAINAGE_BREAKS, or else the line's own while it keeps its own count."""
    notes = records.notes
    if breaks is not None:
        given = read_breaks(breaks, start, end)
        if not breaks.rows:
            notes.warn("empty-layer", tr("{layer} is empty."), layer=breaks.name)
        if own and not is_recounted and not same_count(own, given, end):
            text = tr("{layer} has chainage breaks of its own, but those of {breaks} were used.")
            notes.warn("chainage-break", text, layer=records.name, breaks=breaks.name)
        own = given
    elif own and is_recounted:
        text = tr("{layer} is counted from another start, so its chainage breaks were left out.")
        notes.warn("chainage-break", text, layer=records.name)
        return ()
    return own


def _chainage(
    records: Records, along: Floats, drawn: Drawn, first: float, equations: tuple[Equation, ...]
) -> Floats:
    """To the line's own end where it states one, whether continuous or as a station."""
    length = float(along[-1])
    if drawn.start is not None and drawn.end is not None:
        spans = [end - drawn.start for end in (drawn.end, *chainages_of(drawn.end, equations))]
        stated = min(spans, key=lambda span: abs(span - length))
        if abs(stated - length) <= SCALE_TOLERANCE * length:
            length = stated
        else:
            text = tr(
                "{layer} is {length:,.1f} m long, but its own chainages span {stated:,.1f} m. "
                "The measured length is used."
            )
            records.notes.warn(
                "line-length", text, layer=records.name, length=length, stated=stated
            )
    last = round(first + length, 3) if length == along[-1] else first + length
    chainage = first + along * ((last - first) / along[-1])
    chainage[-1] = last
    return chainage
