"""The horizontal geometry and the stationing of a LandXML alignment.

Programs disagree on where directions count from, so none is read: each element is laid from its
Start towards its End, and its length, radius and hand are checked against its points.
"""

import cmath
import math
from dataclasses import replace

import numpy as np

from ...errors import LimitError
from ...i18n import tr
from ...optimizer.stationing import SAME_PLACE, station_at
from ..cad.plan import Plan, Segment
from ..cad.plan_field import MAX_VERTICES
from ..cad.transitions import CLOTHOID, LAWS
from .document import AGREEMENT, CONTRADICTION, Document, Node
from .equations import read_equations

# Programs write elements of no length where a curve was drawn and then squeezed out.
NO_LENGTH = 1e-6
# Above the rounding of points on elements a few metres long.
CORNER = math.radians(0.1)
_OTHER_NAMES = {
    "sinusoidal": "sinusoid",
    "cosinusoidal": "cosine",
    **dict.fromkeys(("biquadraticparabola", "helmert", "schramm"), "biquadratic"),
}


def read_plan(document: Document, alignment: Node, warnings: list[str]) -> Plan:
    laid = [
        (node, _segment(document, node, warnings))
        for geometry in alignment.all("CoordGeom")
        for node in geometry.children
        if node.tag != "Feature"
    ]
    nodes = [node for node, segment in laid if segment]
    segments = tuple(segment for _, segment in laid if segment)
    if not segments:
        raise alignment.error(tr("It has no horizontal geometry (CoordGeom)."))
    if sum(segment.chords for segment in segments) > MAX_VERTICES:
        message = tr("Its curves need more than the limit of {count:,} vertices.")
        raise LimitError(alignment.say(message.format(count=MAX_VERTICES)))
    start = alignment.optional_number("staStart")
    if start is None:
        start = nodes[0].optional_number("staStart") or 0.0
        message = tr("It has no staStart. Its start is taken as {chainage:,.3f} m.")
        warnings.append(alignment.say(message.format(chainage=start * document.linear)))
    plan = Plan(segments, start * document.linear)
    plan = replace(plan, equations=read_equations(document, alignment, plan, warnings))
    _check_joints(plan, nodes, warnings)
    _check_stations(document, alignment, plan, nodes, warnings)
    return plan


def _segment(document: Document, node: Node, warnings: list[str]) -> Segment | None:
    if node.tag not in ("Line", "Curve", "Spiral"):
        message = tr("This element is not supported. Only {supported} are.")
        raise node.error(message.format(supported="Line, Curve, Spiral"))
    start, end = document.point(node, "Start"), document.point(node, "End")
    stated = node.optional_number("length")
    length = None if stated is None else abs(stated) * document.linear
    chord = abs(end - start)
    if chord < AGREEMENT and (chord if length is None else length) < NO_LENGTH:
        return None
    if node.tag == "Line":
        segment, misfit = Segment(start.real, start.imag, 0.0, length or chord), 0.0
    elif node.tag == "Curve":
        segment, misfit = _arc(document, node, start, end, length)
    else:
        segment, misfit = _spiral(document, node, start, end)
    if abs(segment.turn) > math.tau + CORNER:
        raise node.error(tr("It turns by more than a full circle."))
    misfit = max(misfit, abs(abs(segment.end - start) - chord))
    message = tr("Its points miss its length, radius or rot by {distance:,.3f} m.")
    _judge(node, misfit, message, warnings)
    if chord < segment.length / 10:  # nearly a full circle: the centre tells the heading better
        return segment
    swing = cmath.phase((end - start) / (segment.end - start))
    return replace(segment, heading=segment.heading + swing)


def _arc(
    document: Document, node: Node, start: complex, end: complex, length: float | None
) -> tuple[Segment, float]:
    hand, centre = _hand(node), document.point(node, "Center")
    radius = abs(node.optional_number("radius") or 0.0) * document.linear or abs(start - centre)
    if min(radius, abs(start - centre)) < AGREEMENT:
        raise node.error(tr("Its radius is 0."))
    swept = hand * cmath.phase((end - centre) / (start - centre)) % math.tau
    heading = cmath.phase((start - centre) * 1j * hand)
    length = length or radius * swept or NO_LENGTH
    arc = Segment(start.real, start.imag, heading, length, hand / radius, hand / radius)
    return arc, max(abs(arc.end - end), abs(abs(start - centre) - radius))


def _spiral(document: Document, node: Node, start: complex, end: complex) -> tuple[Segment, float]:
    kind = node.attributes.get("spiType", CLOTHOID).strip()
    # The reverse of a symmetrical law is that law.
    law = kind.lower().removeprefix("rev")
    law = _OTHER_NAMES.get(law, law)
    if law not in LAWS:
        message = tr('The type "{type}" is not supported. These are: {known}.')
        raise node.error(message.format(type=kind, known=", ".join(LAWS)))
    hand = _hand(node)
    length = abs(node.number("length")) * document.linear or NO_LENGTH
    first, last = (
        hand * _curvature(node, name) / document.linear for name in ("radiusStart", "radiusEnd")
    )
    spiral = Segment(start.real, start.imag, 0.0, length, first, last, law)
    # The chord is as long for either hand. Only the side that the PI is on can show a wrong one.
    misfit = 0.0
    if node.all("PI") and abs(spiral.turn) < math.pi and end != start:
        beside = ((document.point(node, "PI") - start) / (end - start)).imag * abs(end - start)
        misfit = max(0.0, 2 * hand * beside)
    return spiral, misfit


def _curvature(node: Node, attribute: str) -> float:
    if node.needed(attribute).upper().lstrip("+-") in ("INF", "INFINITY"):
        return 0.0
    radius = abs(node.number(attribute))
    return 1 / radius if radius else 0.0  # some programs write 0 for a straight


def _hand(node: Node) -> int:
    rotation = node.needed("rot").lower()
    if rotation not in ("cw", "ccw"):
        raise node.error(tr('rot must be cw or ccw, not "{text}".').format(text=rotation))
    return 1 if rotation == "ccw" else -1


def _check_joints(plan: Plan, nodes: list[Node], warnings: list[str]) -> None:
    corners = []
    for index, node in enumerate(nodes[1:], start=1):
        before, after = plan.segments[index - 1 : index + 1]
        message = tr("It starts {distance:,.3f} m from the end of the element before it.")
        _judge(node, abs(after.start - before.end), message, warnings)
        angle = abs(math.remainder(after.heading - before.heading - before.turn, math.tau))
        if angle > CORNER and angle * min(before.length, after.length) > AGREEMENT:
            corners.append((angle, plan.joints[index]))
    headings = np.unwrap([segment.heading for segment in plan.segments])
    if not plan.is_curved and np.ptp(headings) > CORNER:
        warnings.append(
            tr(
                "The alignment is drawn in straight chords, so its table of curves is empty. "
                "Leave that table out of other algorithms, and they estimate the curves."
            )
        )
    elif corners:
        angle, chainage = max(corners)
        message = tr(
            "Corners without a curve, which the table of curves cannot hold: {count}. The "
            "sharpest turns by {angle:.2f}° at {chainage:,.2f} m."
        )
        warnings.append(
            message.format(count=len(corners), angle=math.degrees(angle), chainage=chainage)
        )


def _check_stations(
    document: Document, alignment: Node, plan: Plan, nodes: list[Node], warnings: list[str]
) -> None:
    stated, length = alignment.optional_number("length"), plan.end - plan.start
    if stated is not None and abs(stated * document.linear - length) > AGREEMENT:
        warnings.append(alignment.disagreement("length", stated * document.linear, length))
    for node, chainage in zip(nodes, plan.joints.tolist(), strict=False):
        if (station := node.optional_number("staStart")) is None:
            continue
        # Programs write the continuous chainage, or the station ahead or back.
        meanings = [station_at(chainage - by, plan.equations) for by in (0, 2 * SAME_PLACE)]
        if min(abs(station * document.linear - m) for m in (chainage, *meanings)) > AGREEMENT:
            warnings.append(node.disagreement("staStart", station * document.linear, chainage))
            return  # every later element would repeat it


def _judge(node: Node, distance: float, message: str, warnings: list[str]) -> None:
    if distance > CONTRADICTION:
        raise node.error(message.format(distance=distance))
    if distance > AGREEMENT:
        warnings.append(node.say(message.format(distance=distance)))
