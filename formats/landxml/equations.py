"""The station equations of an alignment, and the kilometre posts that are written as such."""

import re

from ...i18n import tr
from ...optimizer.stationing import Equation, station_at, station_back
from ..cad.plan import Plan
from .document import AGREEMENT, Document, Node

KILOMETRE = 1000.0


def read_equations(
    document: Document, alignment: Node, plan: Plan, warnings: list[str]
) -> tuple[Equation, ...]:
    equations: list[Equation] = []
    posts = {id(node) for node in kilometre_posts(document, alignment)}
    for node in sorted(alignment.all("StaEquation"), key=lambda node: node.number("staInternal")):
        chainage = node.number("staInternal") * document.linear
        if id(node) in posts:
            _add_post(document, node, chainage, plan, equations, warnings)
            continue
        if not plan.start - AGREEMENT <= chainage <= plan.end + AGREEMENT:
            message = tr("It is left out: it lies at {chainage:,.3f} m, off the alignment.")
            warnings.append(node.say(message.format(chainage=chainage)))
            continue
        increasing = node.attributes.get("staIncrement", "").strip().lower() != "decreasing"
        equations.append(Equation(chainage, node.number("staAhead") * document.linear, increasing))
        back = None if _has_no_back(node) else node.optional_number("staBack")
        reached = station_back(-1, equations)
        if back is not None and abs(back * document.linear - reached) > AGREEMENT:
            warnings.append(node.disagreement("staBack", back * document.linear, reached))
    return tuple(equations)


def kilometre_posts(document: Document, alignment: Node) -> list[Node]:
    """Finland's Inframodel and Sweden's Trafikverket count anew from each post."""
    nodes = alignment.all("StaEquation")
    finnish = "inframodel" in document.root.attributes.get("xmlns", "").lower() or any(
        _has_no_back(node) or "IM_kmPostCoords" in _codes(node) for node in nodes
    )
    return [node for node in nodes if _labelled_kilometre(node) or (finnish and _is_zero(node))]


def _add_post(
    document: Document,
    node: Node,
    chainage: float,
    plan: Plan,
    equations: list[Equation],
    warnings: list[str],
) -> None:
    """A post is an equation only where the kilometre before it is not 1,000 m long."""
    if label := _labelled_kilometre(node):
        station = int(label) * KILOMETRE + node.number("staAhead") * document.linear
    elif named := re.fullmatch(r"(?:km)?\s*(\d{1,5})", _description(node), re.I):
        station = int(named[1]) * KILOMETRE
    else:
        message = tr('The kilometre post is left out: its desc, "{text}", is not a number.')
        warnings.append(node.say(message.format(text=_description(node)[:60])))
        return
    if chainage > plan.end + AGREEMENT:
        return
    if chainage <= plan.start:  # The last post before the start gives the start its station.
        chainage, station = plan.start, station + plan.start - chainage
        equations.clear()
    if abs(station - station_at(chainage, equations)) > AGREEMENT:
        equations.append(Equation(chainage, station))


def _is_zero(node: Node) -> bool:
    """Programs write a post's own station as 0, or repeat its internal station."""
    ahead = node.number("staAhead")
    return min(abs(ahead), abs(ahead - node.number("staInternal"))) < AGREEMENT


def _has_no_back(node: Node) -> bool:
    return node.attributes.get("staBack", "").strip().lower() == "nan"


def _description(node: Node) -> str:
    return node.attributes.get("desc", "").strip()


def _codes(node: Node) -> set[str | None]:
    return {feature.attributes.get("code") for feature in node.all("Feature")}


def _labelled_kilometre(node: Node) -> str | None:
    for pair in (found.attributes for found in node.all("Feature", "Property")):
        named = re.fullmatch(r"\s*km\s*(\d{1,5})\s*\+\s*", pair.get("value", ""), re.I)
        if named and pair.get("label") == "ahdEqn":
            return named[1]
    return None
