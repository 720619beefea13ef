"""The rules on kinds of structure, depth, height, level windows and shafts."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..construction import Layout
from ..construction.pieces import Piece, gaps
from ..findings import Finding, measured
from ..site import Control, Structure
from ..track import KINDS, TOLERANCE, true_runs


def height_range(kind: Structure, pieces: Sequence[Piece]) -> tuple[float, float]:
    """The heights of rail above ground between which the structure can be of this kind."""
    own = [piece for piece in pieces if piece.structure == kind]
    return min(piece.low for piece in own), max(piece.high for piece in own)


def closed_heights(pieces: Sequence[Piece]) -> list[tuple[float, float]]:
    """The ranges of height that no allowed piece serves."""
    return gaps([(piece.low, piece.high) for piece in pieces if piece.allowed])


def level_violations(layout: Layout) -> Iterator[Finding]:
    site, design, profile = layout.works.site, layout.works.design, layout.profile
    structures, at, height = design.structures, layout.track.chainage, layout.track.height
    yield from _methods(layout)
    if structures.max_depth is not None:
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the rail is up to {value:.2f} m deep; "
            "the limit is {limit:g} m."
        )
        for worst, span in _breaches(at, -height - structures.max_depth):
            depth = -height[worst]
            yield measured("max_depth", message, at[worst], depth, structures.max_depth, **span)
    if structures.max_height is not None:
        message = tr(
            "From {start:,.0f} to {end:,.0f} m the rail is up to {value:.2f} m above ground; "
            "the limit is {limit:g} m."
        )
        for worst, span in _breaches(at, height - structures.max_height):
            limit = structures.max_height
            yield measured("max_height", message, at[worst], height[worst], limit, **span)
    for control in layout.works.controls:
        yield from _control(control, layout)
    for shaft in site.shafts:
        depth = float(site.ground.at(shaft.chainage) - profile.level(shaft.chainage))
        if depth < design.shafts.min_depth - TOLERANCE:
            message = tr("Shaft {name} is {value:.2f} m deep; the least is {limit:g} m.")
            limit = design.shafts.min_depth
            yield measured("shaft_depth", message, shaft.chainage, depth, limit, name=shaft.name)


def _breaches(at: Floats, excess: Floats) -> Iterator[tuple[int, dict[str, float]]]:
    """The worst sample and the extent of each stretch beyond a limit."""
    for first, stop in true_runs(excess > TOLERANCE):
        yield first + int(np.argmax(excess[first:stop])), {"start": at[first], "end": at[stop - 1]}


def _methods(layout: Layout) -> Iterator[Finding]:
    works, at, height = layout.works, layout.track.chainage, layout.track.height
    allowed = works.design.structures.allowed
    in_body = np.append(layout.body >= 0, True) & np.append(True, layout.body >= 0)
    for low, high in closed_heights(works.line):
        excess = np.where(in_body, 0.0, np.minimum(height - low, high - height))
        for worst, span in _breaches(at, excess):
            limit = low if height[worst] - low < high - height[worst] else high
            kind = KINDS[works.kind_at(height[worst : worst + 1])[0]]
            if kind in allowed:
                message = tr(
                    "From {start:,.0f} to {end:,.0f} m no allowed method can build the line: the "
                    "rail is {value:+.2f} m from the ground against a limit of {limit:+g} m."
                )
            else:
                message = tr(
                    "From {start:,.0f} to {end:,.0f} m the line is {kind}, which is not allowed: "
                    "the rail is {value:+.2f} m from the ground against a limit of {limit:+g} m."
                )
            rule = "method" if kind in allowed else "structure"
            yield measured(rule, message, at[worst], height[worst], limit, kind=kind.label, **span)
    for choice in layout.stations if works.has_bodies else ():
        for low, high in closed_heights(works.station):
            if min(choice.height - low, high - choice.height) > TOLERANCE:
                message = tr(
                    "No allowed method can build station {name}: the rail is {value:+.2f} m from "
                    "the mean ground against a limit of {limit:+g} m."
                )
                rule = "method" if choice.piece.structure in allowed else "structure"
                limit = low if choice.height - low < high - choice.height else high
                station = choice.body.owner
                yield measured(
                    rule, message, station.chainage, choice.height, limit, name=station.name
                )


def _control(control: Control, layout: Layout) -> Iterator[Finding]:
    profile, track = layout.profile, layout.track
    at = track.between(control.start, control.end)
    level = profile.level(at)
    lowest, highest = np.argmin(level), np.argmax(level)
    name = control.name
    if control.rail_min is not None and level[lowest] < control.rail_min - TOLERANCE:
        message = tr("At {name} the rail is at {value:.3f} m, below the lowest of {limit:.3f} m.")
        yield measured("rail_min", message, at[lowest], level[lowest], control.rail_min, name=name)
    if control.rail_max is not None and level[highest] > control.rail_max + TOLERANCE:
        message = tr("At {name} the rail is at {value:.3f} m, above the highest of {limit:.3f} m.")
        limit = control.rail_max
        yield measured("rail_max", message, at[highest], level[highest], limit, name=name)
    if control.structure is not None:
        yield from _required_structure(control, control.structure, layout)


def _required_structure(control: Control, kind: Structure, layout: Layout) -> Iterator[Finding]:
    works, track = layout.works, layout.track
    part = track.intervals(control.start, control.end)
    wrong = part.start + np.flatnonzero(layout.kind[part] != KINDS.index(kind))
    if not wrong.size:
        return
    body = layout.body[wrong].min()
    if body >= 0:
        at = np.array([works.site.stations[body].chainage])
        height, pieces = np.array([layout.stations[body].height]), works.station
    else:
        at = track.between(control.start, control.end)
        height, pieces = layout.profile.level(at) - works.site.ground.at(at), works.line
    low, high = height_range(kind, pieces)
    worst = np.argmax(np.maximum(low - height, height - high))
    limit = low if low - height[worst] > height[worst] - high else high
    message = tr(
        "At {name} the line must be {kind}, but the rail is {value:+.2f} m from the "
        "ground against a limit of {limit:+g} m."
    )
    names = {"name": control.name, "kind": kind.label}
    yield measured("required_structure", message, at[worst], height[worst], limit, **names)
