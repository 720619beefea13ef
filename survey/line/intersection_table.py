"""A table of points of intersection, told from one of points on the line that notes radii."""

import re
from dataclasses import replace

import numpy as np

from ...formats.vocabulary import name_key
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..along.tables import LEAST_RADIUS, STRAIGHT
from ..limits import MAX_LINE_PARTS, check_count
from ..plane.centre_line import turns
from ..reading import fields
from ..reading.records import Records
from .drawn import Drawn
from .intersections import ROUNDING, Bend, Polygon
from .pieces import NO_GAP, TURNING_BACK, Piece
from .point_table import Points, numbered

_INTERSECTION = re.compile(r"(h?pi|h?ip|jd|交点号?|交点编号|sommet)[\s_.#-]*(no\.?|\d*)")
_ON_CURVE = re.compile(r"(pc|pt|bc|ec|tc|ct|sc|cs|st|zh|hy|qz|yh|hz|zy|yz)[\s_.-]*\d*")
_SAYS_TRANSITION = re.compile("trans|spiral|[ck]loth?oid|缓和|緩和")
_FIGURE = re.compile(r"-?\d")
_CORNER = 2e-4  # radians; less is the rounding of coordinates
_SAME_ANGLE = 0.03
_CHAINAGE_TOLERANCE = 0.1


def intersection_line(
    records: Records, features: list[Feature], xy: Floats, unit: float, reverse: bool
) -> Drawn | None:
    """None unless the points are those of intersection. `unit` is that of the coordinates."""
    field = records.find(fields.RADIUS)
    if field is None or len(xy) < 3:
        return None
    where = records.chainage_field
    points = numbered(records, features, xy).sorted()
    stated = np.array([records.station(f, where) for f in points.features], dtype=float)
    if (
        np.isfinite(stated).all()
        and (by := replace(points, key=stated).sorted()).length < points.length
    ):
        points, stated = by, by.key
    distinct = np.flatnonzero(
        np.r_[True, np.linalg.norm(np.diff(points.xy, axis=0), axis=1) > NO_GAP]
    )
    points, stated = points[distinct], stated[distinct]
    radii = np.array([_radius(records, feature, field, unit) for feature in points.features])
    if not radii[1:-1].any() or not _are_intersections(records, points, radii):
        records.fields[field].leave(tr("The points lie on the line, so it is not needed."))
        return None
    check_count(records.name, len(radii), MAX_LINE_PARTS)
    placed = {feature.id for feature in features}
    for row in records.rows:
        # Without it, the curves on both sides would be others.
        if row.id not in placed and any(map(_FIGURE.match, map(str, row.attributes.values()))):
            raise records.error(row, tr("a point of intersection needs both its coordinates."))
    sides = [
        (_named(records, length, fields.TRANSITION), _named(records, parameter, fields.CLOTHOID))
        for length, parameter in (
            (fields.TRANSITION_IN, fields.CLOTHOID_IN),
            (fields.TRANSITION_OUT, fields.CLOTHOID_OUT),
        )
    ]
    bends = [
        _bend(records, *row, sides, unit)
        for row in zip(points.features, radii.tolist(), strict=True)
    ]
    _check(records, points, bends)
    _warn_of_unused(records)
    plan, chainage = Polygon(points.xy, bends).plan()
    start = float(stated[0]) if np.isfinite(stated[0]) else 0.0
    if (misfit := np.nan_to_num(np.abs(stated - start - chainage))).max() > _CHAINAGE_TOLERANCE:
        text = tr(
            "{layer}: from {name} on, its chainages differ from those of the line that was built, "
            "by up to {distance:,.2f} m. Give any breaks as CHAINAGE_BREAKS."
        )
        name = records.label(points.features[int(np.argmax(misfit > _CHAINAGE_TOLERANCE))])
        records.notes.warn(
            "own-chainage", text, layer=records.name, name=name, distance=misfit.max()
        )
    if reverse:
        turned = [bend and Bend(bend.radius, bend.after, bend.before) for bend in bends[::-1]]
        plan = Polygon(points.xy[::-1], turned).plan()[0]
    text = tr("{layer} holds points of intersection, and the line follows their curves.")
    records.notes.tell(text, layer=records.name)
    vertices = plan.vertices()[1][:: -1 if reverse else 1]
    piece = Piece(records.name, np.column_stack([vertices.real, vertices.imag]))
    return Drawn([piece], start, start + plan.end, plan=plan)


def _warn_of_unused(records: Records) -> None:
    """Without its transitions, a curve would lie decimetres from its place."""
    for field, column in records.fields.items():
        if _SAYS_TRANSITION.search(name_key(field)) and not (column.meaning or column.stated):
            text = tr(
                "{layer}: the field {field} is not used. If it holds lengths of transitions, set "
                "{read_as}."
            )
            hint = records.read_as({field: fields.TRANSITION[0]})
            records.notes.warn("unused-field", text, layer=records.name, field=field, read_as=hint)


def _length(records: Records, feature: Feature, field: str | None, unit: float) -> float:
    """A length that names no unit is in that of the coordinates, as on the drawing."""
    value = abs(records.number(feature, field) or 0.0)
    if unit == 1 or not value or records.unit(field) or records.text(feature, field)[-1].isalpha():
        return value
    text = tr("{layer}: {field} was taken to be in the unit of the coordinates.")
    records.notes.warn("assumed-unit", text, layer=records.name, field=field)
    return value * unit


def _radius(records: Records, feature: Feature, field: str, unit: float) -> float:
    is_straight = records.text(feature, field).lower() in STRAIGHT
    return 0.0 if is_straight else _length(records, feature, field, unit)


def _named(records: Records, *choices: fields.Names) -> str | None:
    """Only by a whole name, since headings such as L1 and A1 have their parts in common."""
    for names in choices:
        for field in records.candidates(names):
            column = records.fields[field]
            if column.stated or set(map(name_key, names)) & set(column.heading.stems):
                column.use(names[0])
                return field
    return None


def _bend(
    records: Records,
    feature: Feature,
    radius: float,
    sides: list[tuple[str | None, str | None]],
    unit: float,
) -> Bend | None:
    """`sides` has, before and after the arc, the fields of a clothoid's length and parameter."""
    if not radius:
        return None
    before, after = (
        _length(records, feature, length, unit)
        or _length(records, feature, parameter, unit) ** 2 / radius
        for length, parameter in sides
    )
    return Bend(radius, before, after)


def _are_intersections(records: Records, points: Points, radii: Floats) -> bool:
    """By whether the points themselves lie on arcs of those radii, and by their names."""
    turn = turns(points.xy, closed=False)
    bends, has_radius = np.abs(turn) > _CORNER, radii > 0
    on_arc = _on_arcs(points.xy, turn, radii, np.flatnonzero(bends & has_radius))
    mostly_on_arcs = 2 * on_arc.sum() >= len(on_arc)
    if mostly_on_arcs and on_arc.sum() > 2:  # fewer may fit by chance
        return False
    cells = (value for feature in points.features[:200] for value in feature.attributes.values())
    labels = [text.strip().lower() for text in (*cells, *records.fields) if isinstance(text, str)]
    kinds = {
        found[1] for text in labels[: -len(records.fields)] if (found := _ON_CURVE.fullmatch(text))
    }
    if len(kinds) > 1:
        return False
    if any(map(_INTERSECTION.fullmatch, labels)):
        return True
    if 3 * (bends ^ has_radius).sum() < (bends | has_radius).sum() and not mostly_on_arcs:
        return True
    if not on_arc.any():
        text = tr(
            "{layer} has radii, but its points were taken to lie on the line. If they are points "
            "of intersection, name them PI1, PI2 and so on."
        )
        records.notes.warn("unused-field", text, layer=records.name)
    return False


def _on_arcs(xy: Floats, turn: Floats, radii: Floats, rows: np.ndarray) -> np.ndarray:
    """On an arc, the turn at a point is half the angle of each chord that is part of the arc."""
    sides = np.linalg.norm(np.diff(xy, axis=0), axis=1)
    halves = []
    for side, other in ((rows - 1, rows - 1), (rows, rows + 1)):
        half = np.arcsin(np.minimum(sides[side] / 2 / radii[rows], 1))
        halves.append(half * (turn[other] * np.sign(turn[rows]) > (1 - _SAME_ANGLE) * half))
    fitting = np.array([*halves, halves[0] + halves[1]])
    return np.abs(fitting / np.abs(turn[rows]) - 1).min(axis=0) < _SAME_ANGLE


def _check(records: Records, points: Points, bends: list[Bend | None]) -> None:
    advice = {"read_as": records.read_as({records.require(fields.RADIUS): "ignore"})}
    angles = turns(points.xy, closed=False).tolist()
    for feature, bend, turn in zip(points.features, bends, angles, strict=True):
        if abs(turn) > np.pi - _CORNER or (abs(turn) > TURNING_BACK and not bend):
            raise records.error(feature, tr("the line turns back on itself here."))
        if not bend and abs(turn) > _CORNER:
            text = tr("{layer}: points with no radius were left as corners ({count}): {names}.")
            records.notes.count("no-radius", text, records.label(feature), layer=records.name)
        elif bend and bend.radius < LEAST_RADIUS:
            text = tr("its radius is only {radius:g} m. Check the unit.")
            raise records.error(feature, text, radius=bend.radius)
        elif bend and abs(turn) > _CORNER and bend.arc_length(turn) < -ROUNDING:
            text = tr(
                "its transitions alone turn by more than the {angle:.2f}° between its straights. "
                "Shorten them, or raise the radius."
            )
            raise records.error(feature, text, angle=np.degrees(abs(turn)))
    straights = Polygon(points.xy, bends).straights
    if straights.min() < -ROUNDING:
        side = int(np.argmax(straights < -ROUNDING))
        text = tr(
            "the straight from here to {name} is {length:,.2f} m too short for its curves. If the "
            "points lie on the line, and are not points of intersection, set {read_as}."
        )
        name = records.label(points.features[side + 1])
        raise records.error(
            points.features[side], text, name=name, length=-straights[side], **advice
        )
