"""What the section says in words, the most important first."""

from collections.abc import Iterator

import numpy as np

from ..optimizer.solution import Solution
from ..units import Floats
from . import palette
from .labels import Label
from .wording import gradient_text, signed

_SMALL = 7.0


def section_labels(solution: Solution, detail: bool) -> list[Label]:
    labels = [
        Label(
            (s.station.name, *([f"{signed(s.elevation, 2)} m"] if detail else [])),
            s.station.chainage,
            None,
            lifts=(-3, -25) if detail else (-3, -14, -25),
            bold=True,
            backed=True,
        )
        for s in solution.stations
    ]
    if detail:
        labels += [*_slopes(solution), *_shafts(solution), *_zones(solution), *_holes(solution)]
    return labels


def label_obstacles(solution: Solution) -> Floats:
    """Points of the rail and of the zones, which the names of zones must not hide."""
    at = np.linspace(solution.site.start, solution.site.end, 1500)
    zones = [((z.start + z.end) / 2, (z.bottom + z.top) / 2) for z in solution.site.zones]
    return np.vstack(
        [np.column_stack([at, solution.profile.level(at)]), np.reshape(zones, (-1, 2))]
    )


def _slopes(solution: Solution) -> Iterator[Label]:
    profile = solution.profile
    for i, gradient in enumerate(profile.gradient.tolist()):
        start, end = profile.chainage[i : i + 2].tolist()
        lines = (gradient_text(gradient), f"{end - start:,.0f} m")
        level = float(profile.elevation[i])
        yield Label(lines, start, level, (-7, 7), size=_SMALL, span=(start, end), gradient=gradient)


def _shafts(solution: Solution) -> Iterator[Label]:
    for s in solution.shafts:
        yield Label((s.shaft.name,), s.shaft.chainage, s.ground, (3, 13), palette.SHAFT, _SMALL)


def _zones(solution: Solution) -> Iterator[Label]:
    for c in sorted(solution.clearances, key=lambda clearance: clearance.spare):
        zone = c.zone
        # On the side away from the rail.
        y, lifts = (zone.bottom, (-6, -16)) if c.passes == "above" else (zone.top, (6, 16))
        middle = (zone.start + zone.end) / 2
        yield Label((zone.name,), middle, y, lifts, palette.MUTED, _SMALL, leader=True)


def _holes(solution: Solution) -> Iterator[Label]:
    for hole in solution.site.boreholes:
        yield Label((hole.name,), hole.chainage, hole.collar, (3,), palette.GROUND_LINE, 6.5)
