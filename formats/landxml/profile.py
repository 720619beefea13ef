"""The design profile of a LandXML alignment, in continuous chainage with a radius at each VPI."""

import math

import numpy as np

from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.stationing import SAME_PLACE, chainages_of, station_at
from ...units import Floats
from ..cad.plan import Plan
from .document import AGREEMENT, CONTRADICTION, Document, Node

_SUPPORTED = ("PVI", "ParaCurve", "UnsymParaCurve", "CircCurve")
# Programs give a circle's length along the arc or level, which differ by up to this share.
_LENGTH_CONVENTIONS = 0.01


def read_profile(document: Document, design: Node, plan: Plan, warnings: list[str]) -> Profile:
    nodes = [node for node in design.children if node.tag != "Feature"]
    for node in nodes:
        if node.tag not in _SUPPORTED:
            message = tr("This element is not supported. Only {supported} are.")
            raise node.error(message.format(supported=", ".join(_SUPPORTED)))
    values = np.array([node.numbers(2) for node in nodes]).reshape(-1, 2)
    chainage = _continuous(design, nodes, values[:, 0] * document.linear, plan, warnings)
    elevation = values[:, 1] * document.vertical
    kept = _distinct(nodes, chainage, elevation)
    if len(kept) < 2:
        raise design.error(tr("A profile needs two or more VPIs, each with an elevation."))
    nodes, corners = [nodes[index] for index in kept], Profile(chainage[kept], elevation[kept])
    for node in (nodes[0], nodes[-1]):
        if node.tag != "PVI" and _stated_length(node) != 0:
            raise node.error(
                tr("A profile cannot start or end with a curve. It needs a PVI there.")
            )
    slopes = zip(corners.gradient[:-1].tolist(), corners.gradient[1:].tolist(), strict=True)
    vpis, owners = [(corners.chainage[0], corners.elevation[0], 0.0)], [nodes[0]]
    for index, (before, after) in enumerate(slopes, start=1):
        node = nodes[index]
        if node.tag == "UnsymParaCurve":
            held = _unsymmetrical(document, node, before, after, warnings)
        else:
            held = [(0.0, 0.0, _radius(document, node, before, after, warnings))]
        at, level = corners.chainage[index], corners.elevation[index]
        vpis += [(at + along, level + up, radius) for along, up, radius in held]
        owners += [node] * len(held)
    chainage, elevation, radius = np.transpose(
        [*vpis, (corners.chainage[-1], corners.elevation[-1], 0.0)]
    )
    if (steps := np.diff(chainage)).min() <= 0:
        index = int(np.argmin(steps))
        culprit = next(n for n in owners[index:] if n.tag == "UnsymParaCurve")
        raise culprit.error(tr("It reaches far past the VPI beside it."))
    profile = Profile(chainage, elevation, radius)
    overlap = profile.tangent[:-1] + profile.tangent[1:] - np.diff(profile.chainage)
    if overlap.max() > CONTRADICTION:
        message = tr("It overlaps the next vertical curve or VPI by {distance:,.3f} m.")
        warnings.append(owners[int(np.argmax(overlap))].say(message.format(distance=overlap.max())))
    return profile


def _continuous(
    design: Node, nodes: list[Node], stations: Floats, plan: Plan, warnings: list[str]
) -> Floats:
    """Profiles are in continuous chainage, unless only stations with the equations make sense."""
    if not plan.equations or not stations.size or abs(stations[-1] - plan.end) <= CONTRADICTION:
        return stations
    places = [chainages_of(station, plan.equations) for station in stations.tolist()]
    ends_as_drawn = abs(stations[-1] - station_at(plan.end, plan.equations)) <= CONTRADICTION
    low, high = plan.start - CONTRADICTION, plan.end + CONTRADICTION
    fits = low <= stations.min() and stations.max() <= high and (np.diff(stations) >= 0).all()
    places = [[at for at in found if low <= at <= high] for found in places]
    if not all(places) or (fits and not ends_as_drawn):
        return stations
    for node, found in zip(nodes, places, strict=True):
        if len(found) > 1:
            message = tr(
                "Its station occurs twice, before and after a station equation. Export the "
                "profile with internal stations."
            )
            raise node.error(message)
    message = tr(
        "Its stations are read with the station equations applied, since only so they fit."
    )
    warnings.append(design.say(message))
    return np.array([found[0] for found in places])


def _distinct(nodes: list[Node], chainage: Floats, elevation: Floats) -> list[int]:
    """The VPIs to keep: one that is written twice counts once."""
    kept: list[int] = []
    for index, node in enumerate(nodes):
        step = chainage[index] - chainage[kept[-1]] if kept else math.inf
        if step > SAME_PLACE:
            kept.append(index)
        elif step < -SAME_PLACE or abs(elevation[index] - elevation[kept[-1]]) > SAME_PLACE:
            message = tr("The profile's chainages must rise, but do not after {chainage:,.2f} m.")
            raise node.error(message.format(chainage=chainage[kept[-1]]))
        elif node.tag != "PVI":
            kept[-1] = index
    return kept


def _stated_length(node: Node) -> float | None:
    if node.tag == "UnsymParaCurve":
        return abs(node.number("lengthIn")) + abs(node.number("lengthOut"))
    return node.optional_number("length")


def _unsymmetrical(
    document: Document, node: Node, before: float, after: float, warnings: list[str]
) -> list[tuple[float, float, float]]:
    """It is exactly two parabolas that touch at its VPI: the offsets of theirs, and their radii."""
    first, last = (abs(node.number(name)) * document.linear for name in ("lengthIn", "lengthOut"))
    if min(first, last) <= 2 * SAME_PLACE or _parabola_radius(first, after - before) == 0:
        return [(0.0, 0.0, 0.0)]
    if abs(first - last) <= SAME_PLACE:
        return [(0.0, 0.0, _parabola_radius(first + last, after - before))]
    message = tr(
        "It is held exactly, as two curves that touch, each with a VPI of its own. A check of the "
        "profile may report the short slope between them."
    )
    warnings.append(node.say(message))
    common = (before * first + after * last) / (first + last)
    return [
        (-first / 2, -before * first / 2, _parabola_radius(first, common - before)),
        (last / 2, after * last / 2, _parabola_radius(last, after - common)),
    ]


def _parabola_radius(length: float, change: float) -> float:
    # Between equal gradients the length is no curve at all, and the radius only noise.
    return round(length / abs(change), 4) if length * abs(change) > 1e-7 else 0.0


def _radius(
    document: Document, node: Node, before: float, after: float, warnings: list[str]
) -> float:
    change = abs(after - before)
    if node.tag == "PVI":
        return 0.0
    if node.tag == "ParaCurve":
        return _parabola_radius(abs(node.number("length")) * document.linear, change)
    radius = abs(node.number("radius")) * document.linear
    first, last = math.atan(before), math.atan(after)
    stated, length = node.optional_number("length"), radius * abs(last - first)
    slack = CONTRADICTION + _LENGTH_CONVENTIONS * length
    if stated is not None and abs(abs(stated) * document.linear - length) > slack:
        message = tr(
            "The file contradicts itself: length is {stated:,.3f} m, but the radius gives "
            "{measured:,.3f} m. The radius is used."
        )
        warnings.append(node.say(message.format(stated=stated * document.linear, measured=length)))
    difference = abs(radius * change**2 / 8 - _circle_offset(radius, first, last))
    if difference > AGREEMENT:
        message = tr("It is held as a parabola of its radius, {distance:.3f} m off the circle.")
        warnings.append(node.say(message.format(distance=difference)))
    return radius


def _circle_offset(radius: float, first: float, last: float) -> float:
    """How far above or below its VPI a circle passes between slopes at these angles."""
    to_centre, lean = radius / math.cos((last - first) / 2), (first + last) / 2
    sideways = min(abs(to_centre * math.sin(lean)), radius)
    return to_centre * math.cos(lean) - math.sqrt(radius**2 - sideways**2)
