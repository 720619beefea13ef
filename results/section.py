"""The longitudinal section, for the report and the review dock."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..i18n import tr
from ..optimizer.profile import Profile
from ..optimizer.site import Structure
from ..optimizer.solution import Solution, StationLevel, ZoneClearance
from ..units import Floats
from . import palette
from .decisions import TIGHT_SPARE, zone_decision
from .labels import Labels
from .lettering import style_axes
from .section_labels import label_obstacles, section_labels
from .wkb import rail_chainages

Span = tuple[float, float]
_QUARTER = np.linspace(0, np.pi / 2, 6)
_HEADROOM, _FOOTROOM = 0.30, 0.14  # shares of the range of levels, for labels


def draw_section(
    axes: Axes,
    solution: Solution,
    other: Solution | Profile | None = None,
    *,
    window: Span | None = None,
    fit: bool = True,
    detail: bool = True,
    ground_step: float = 0.0,
) -> list[Artist]:
    """Draw the section and return its artists, which can be removed before a redraw.

    `other` is laid over it; the default is the profile that the solution was compared with.
    `window` draws only that range of chainage. `fit` styles the axes and sets their limits: turn it
    off to keep the user's zoom. Without `detail` only stations are labelled. `ground_step` thins
    the ground for a drawing that will not be zoomed.
    """
    other = other or solution.existing
    other = other.profile if isinstance(other, Solution) else other
    other = None if other is None else other.with_curves(solution.design.geometry)
    span = _on_line(solution, window)
    artists: list[Artist] = [
        *_ground(solution, span, ground_step),
        *_zones(solution, span),
        *_boreholes(solution, span),
        *_track(solution, span, detail),
        *_stations_and_shafts(solution, span),
        *_violations(solution),
    ]
    if other is not None:
        at = _within(rail_chainages(other), span)
        artists.append(Line2D(at, other.level(at), zorder=4, **_OTHER_STYLE))
    artists.append(Labels(section_labels(solution, detail), label_obstacles(solution)))
    for artist in artists:
        axes.add_artist(artist)
    if fit:
        style_axes(axes, tr("Chainage (m)"), tr("Level (m)"))
        axes.set_xlim(*(window or span))
        axes.set_ylim(*level_range(solution, span, other))
    return artists


def _on_line(solution: Solution, window: Span | None) -> Span:
    ends = (solution.site.start, solution.site.end)
    start, end = np.clip(window or ends, *ends).tolist()
    return start, end


def level_range(solution: Solution, window: Span, other: Profile | None = None) -> Span:
    """Limits that show the ground and the rail in a window, with room for the labels."""
    span = _on_line(solution, window)
    at = _within(np.union1d(solution.site.ground.chainage, solution.profile.chainage), span)
    levels = [solution.site.ground.at(at), solution.profile.level(at)]
    levels += [] if other is None else [other.level(at)]
    low, high = float(np.min(levels)), float(np.max(levels))
    height = max(high - low, 20.0)
    return low - _FOOTROOM * height - 3, high + _HEADROOM * height


_OTHER_STYLE: dict[str, Any] = {"color": palette.OTHER_PROFILE, "lw": 1.3, "linestyle": (0, (4, 2))}
_VIOLATION_STYLE: dict[str, Any] = {
    "linestyle": "",
    "marker": "X",
    "markersize": 8,
    "color": palette.ZONE_BROKEN,
    "markeredgecolor": "white",
    "markeredgewidth": 0.6,
}


def section_legend(solution: Solution, compared: bool = False) -> dict[str, object]:
    """The meaning of each sign that this section uses, for `lettering.add_legend`."""
    entries: dict[str, object] = {tr("Ground"): Line2D([], [], color=palette.GROUND_LINE, lw=1)}
    for kind in Structure:
        if any(stretch.structure is kind for stretch in solution.stretches):
            entries[kind.label.capitalize()] = Line2D([], [], color=palette.STRUCTURE[kind], lw=2)
    if compared or solution.existing is not None:
        entries[tr("Given profile")] = Line2D([], [], **_OTHER_STYLE)
    entries[tr("Platform")] = Line2D([], [], color=palette.STATION, lw=5, solid_capstyle="butt")
    if solution.shafts:
        entries[tr("Shaft")] = Line2D([], [], color=palette.SHAFT, lw=3)
    used = {zone_colour(clearance) for clearance in solution.clearances}
    tight = tr("Zone, under {spare:g} m to spare").format(spare=TIGHT_SPARE)
    for colour, text in (
        (palette.ZONE_CLEAR, tr("Zone, clear")),
        (palette.ZONE_TIGHT, tight),
        (palette.ZONE_PAID, tr("Zone, crossed at a price")),
        (palette.ZONE_BROKEN, tr("Zone, too close")),
    ):
        if colour in used:
            entries[text] = Patch(facecolor=to_rgba(colour, 0.6), edgecolor=colour)
    if solution.site.boreholes:
        entries[tr("Borehole")] = Line2D([], [], color=palette.STRATUM[1], lw=4)
    if any(stratum.hazardous for hole in solution.site.boreholes for stratum in hole.strata):
        entries[tr("Stratum to avoid")] = Line2D([], [], color=palette.HAZARDOUS_STRATUM, lw=4)
    if solution.violations:
        entries[tr("Broken rule")] = Line2D([], [], **_VIOLATION_STYLE)
    return entries


def zone_colour(clearance: ZoneClearance) -> str:
    return zone_decision(clearance).colour


def _within(chainage: Floats, span: Span) -> Floats:
    """The rising chainages in a span, and its ends where they reach them."""
    start, end = max(span[0], chainage[0]), min(span[1], chainage[-1])
    first, last = np.searchsorted(chainage, [start, end])
    return np.concatenate([[start], chainage[first:last], [end]])


def _ground(solution: Solution, span: Span, step: float) -> Iterator[Artist]:
    at = _within(solution.site.ground.chainage, span)
    if step and at.size > (count := int((at[-1] - at[0]) / step) + 2):
        at = np.linspace(at[0], at[-1], count)
    level = solution.site.ground.at(at)
    floor = min(level.min(), solution.profile.elevation.min()) - 500
    outline = np.column_stack([np.r_[at, at[-1], at[0]], np.r_[level, floor, floor]])
    yield PolyCollection([outline], facecolors=palette.GROUND_FILL, linewidths=0, zorder=0.2)
    yield Line2D(at, level, color=palette.GROUND_LINE, linewidth=1, zorder=3)


def _zones(solution: Solution, span: Span) -> Iterator[Artist]:
    near = [c for c in solution.clearances if c.zone.end >= span[0] and c.zone.start <= span[1]]
    if not near:
        return
    start, end, bottom, top, margin = np.array(
        [(c.zone.start, c.zone.end, c.zone.bottom, c.zone.top, c.margin) for c in near]
    ).T
    corners = np.array([(end, top), (start, top), (start, bottom), (end, bottom)]).transpose(
        2, 0, 1
    )
    # The margin is a distance, so it rounds each corner by a quarter circle.
    angles = _QUARTER + np.arange(4)[:, None] * np.pi / 2
    arcs = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    margins = corners[:, :, None] + margin[:, None, None, None] * arcs
    colours = [zone_colour(clearance) for clearance in near]
    yield PolyCollection(
        list(margins.reshape(len(near), -1, 2)),
        facecolors=[to_rgba(colour, 0.15) for colour in colours],
        edgecolors=colours,
        linewidths=0.6,
        linestyles="dotted",
        zorder=2,
    )
    faces = [to_rgba(colour, 0.6) for colour in colours]
    yield PolyCollection(list(corners), facecolors=faces, edgecolors=colours, lw=1, zorder=2.1)
    # A pipe is far thinner than a pixel of a whole line.
    thin = (end - start < 30) & (top - bottom < 5)
    for colour in sorted(set(colours)):
        chosen = thin & (np.array(colours) == colour)
        x, y = (start + end)[chosen] / 2, (bottom + top)[chosen] / 2
        yield Line2D(x, y, linestyle="", marker="o", markersize=3.5, color=colour, zorder=2.2)


def _boreholes(solution: Solution, span: Span) -> Iterator[Artist]:
    pieces, colours = [], []
    for hole in solution.site.boreholes:
        if span[0] <= hole.chainage <= span[1]:
            pieces.append([(hole.chainage, hole.collar), (hole.chainage, hole.bottom)])
            colours.append(palette.STRATUM[0])
            for index, stratum in enumerate(hole.strata):
                pieces.append([(hole.chainage, stratum.top), (hole.chainage, stratum.bottom)])
                plain = palette.STRATUM[index % 2]
                colours.append(palette.HAZARDOUS_STRATUM if stratum.hazardous else plain)
    yield LineCollection(pieces, colors=colours, linewidths=3.5, capstyle="butt", zorder=2.5)


def _track(solution: Solution, span: Span, detail: bool) -> Iterator[Artist]:
    profile, envelope = solution.profile, solution.design.clearance
    vertices = rail_chainages(profile)
    rails, rail_colours, bodies, body_colours = [], [], [], []
    for start, end, kind in structure_runs(solution):
        if end < span[0] or start > span[1]:
            continue
        at = _within(vertices, (max(start, span[0]), min(end, span[1])))
        rail = profile.level(at)
        rails.append(np.column_stack([at, rail]))
        rail_colours.append(palette.STRUCTURE[kind])
        if kind is Structure.UNDERGROUND:
            back, lower, upper = at, rail - envelope.below_rail, rail + envelope.above_rail
        else:  # what is dug, filled or bridged
            back = np.linspace(at[0], at[-1], int((at[-1] - at[0]) / 5) + 2)
            lower, upper = rail, solution.site.ground.at(back)
        bodies.append(np.column_stack([np.r_[at, back[::-1]], np.r_[lower, upper[::-1]]]))
        body_colours.append(to_rgba(palette.STRUCTURE[kind], 0.16))
    yield PolyCollection(bodies, facecolors=body_colours, linewidths=0, zorder=2.8)
    yield LineCollection(rails, colors=rail_colours, linewidths=2, zorder=5)
    if detail:
        marks: dict[str, Any] = {"marker": "o", "markersize": 3, "markerfacecolor": "white"}
        vpis = (profile.chainage, profile.elevation)
        yield Line2D(*vpis, color=palette.INK, lw=0.3, markeredgewidth=0.7, zorder=6, **marks)


def structure_runs(solution: Solution) -> list[tuple[float, float, Structure]]:
    """Each tunnel, bridge and length at the surface, from end to end."""
    runs: list[tuple[float, float, Structure]] = []
    for stretch in solution.stretches:
        start = runs.pop()[0] if runs and runs[-1][2] is stretch.structure else stretch.start
        runs.append((start, stretch.end, stretch.structure))
    return runs


def _stations_and_shafts(solution: Solution, span: Span) -> Iterator[Artist]:
    stations = [s for s in solution.stations if _near(s, span)]
    platforms = []
    for station in stations:
        at = station.station.chainage + np.linspace(-0.5, 0.5, 5) * station.platform_length
        at = np.clip(at, solution.site.start, solution.site.end)
        platforms.append(np.column_stack([at, solution.profile.level(at)]))
    yield LineCollection(platforms, colors=palette.STATION, lw=5, capstyle="butt", zorder=5.5)
    sky = max(solution.site.ground.level.max(), solution.profile.elevation.max()) + 500
    posts = [[(s.station.chainage, s.elevation), (s.station.chainage, sky)] for s in stations]
    yield LineCollection(posts, colors=palette.MUTED, linewidths=0.6, zorder=3)
    shafts = [[(s.shaft.chainage, y) for y in (s.elevation, s.ground)] for s in solution.shafts]
    yield LineCollection(shafts, colors=palette.SHAFT, linewidths=3, capstyle="butt", zorder=4)


def _near(station: StationLevel, span: Span) -> bool:
    reach = station.platform_length / 2
    return span[0] - reach <= station.station.chainage <= span[1] + reach


def _violations(solution: Solution) -> Iterator[Artist]:
    at = [finding.chainage for finding in solution.violations if finding.chainage is not None]
    yield Line2D(at, solution.profile.level(at), zorder=7, **_VIOLATION_STYLE)
