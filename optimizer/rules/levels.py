"""The rules on kinds of structure, depth, height, level windows and shafts."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..controls import all_controls
from ..design import Design
from ..design.sections import Structures
from ..findings import Finding, measured
from ..profile import Profile
from ..site import Control, Site, Structure
from ..track import KINDS, TOLERANCE, Track, kind_at, true_runs


def height_range(kinds: tuple[Structure, ...], structures: Structures) -> tuple[float, float]:
    """The heights of rail above ground between which the structure is one of these kinds."""
    edges = (-np.inf, -structures.min_tunnel_depth, structures.min_bridge_height, np.inf)
    indices = [KINDS.index(kind) for kind in kinds]
    return edges[min(indices)], edges[max(indices) + 1]


def level_violations(
    site: Site, design: Design, profile: Profile, track: Track
) -> Iterator[Finding]:
    structures, at, height = design.structures, track.chainage, track.height
    low, high = height_range(structures.allowed, structures)
    for limit, excess in ((low, low - height), (high, height - high)):
        for worst, span in _breaches(at, excess):
            message = tr(
                "From {start:,.0f} to {end:,.0f} m the line is {kind}, which is not allowed: the "
                "rail is {value:+.2f} m from the ground against a limit of {limit:+g} m."
            )
            kind = KINDS[int(kind_at(height[worst], structures))].label
            yield measured("structure", message, at[worst], height[worst], limit, kind=kind, **span)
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
    for control in all_controls(site, design):
        yield from _control(control, site, structures, profile, track)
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


def _control(
    control: Control, site: Site, structures: Structures, profile: Profile, track: Track
) -> Iterator[Finding]:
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
        height = level - site.ground.at(at)
        if (kind_at(height, structures) != KINDS.index(control.structure)).any():
            low, high = height_range((control.structure,), structures)
            worst = np.argmax(np.maximum(low - height, height - high))
            limit = low if low - height[worst] > height[worst] - high else high
            message = tr(
                "At {name} the line must be {kind}, but the rail is {value:+.2f} m from the "
                "ground against a limit of {limit:+g} m."
            )
            names = {"name": name, "kind": control.structure.label}
            yield measured("required_structure", message, at[worst], height[worst], limit, **names)
