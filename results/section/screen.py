"""The section on Matplotlib axes, at any zoom: for the review dock and the report's overview."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ...formats.drawing import DASH, Pen, Shapes
from ...i18n import tr
from ...optimizer.site import Site
from ...units import Floats
from .. import palette
from ..labels import Label, Labels
from ..lettering import font, style_axes
from ..wording import gradient_text, place_text, signed
from .notes import other_notes, station_notes
from .scene import Part, Signs, backdrop, scene
from .subject import Span, Subject

POINTS = 72 / 25.4  # in a millimetre
_HEADROOM, _FOOTROOM = 0.30, 0.14  # shares of the range of levels, for labels
_FAR = 500.0  # metres beyond any level in view
_SMALL = 7.0
_EXPLAINED = ("LINE-", "STATION-BODIES", "ZONES", "PRICED-STRATA", "GEOLOGY", "GIVEN-PROFILE")
_ALARMING = (palette.ZONE_BROKEN, palette.MOVED, palette.HAZARDOUS_STRATUM)


def draw_section(
    axes: Axes, subject: Subject, *, fit: bool = True, detail: bool = True
) -> tuple[list[Artist], dict[str, object]]:
    """Draw it. Returns the artists, to remove before a redraw, and the entries of a legend.

    `fit` styles the axes and sets their limits: turn it off to keep the user's zoom. Without
    `detail` only stations are labelled.
    """
    site = subject.site
    low, high = subject.levels((site.start, site.end))
    posts = ([(n.chainage, n.level), (n.chainage, high + _FAR)] for n in station_notes(subject))
    behind = backdrop(subject, low - _FAR)
    front = [Shapes.of(Pen("STATIONS", palette.MUTED), posts), *scene(subject, detail)]
    # The grid lies between the two, at 0.5.
    artists = [_artist(part) for part in (*behind, *front)]
    for index, artist in enumerate(artists):
        artist.set_zorder(0.2 if index < len(behind) else 2)
    artists.append(Labels(list(_labels(subject, detail)), _obstacles(subject)))
    for artist in artists:
        axes.add_artist(artist)
    if fit:
        style_axes(axes, tr("Chainage (m)"), tr("Level (m)"))
        mark_stationing(axes, site)
        axes.set_xlim(site.start, site.end)
        axes.set_ylim(*level_range(subject, (site.start, site.end)))
    return artists, _legend([*front, *behind])


def _legend(parts: Sequence[Part]) -> dict[str, object]:
    """A screen has little room, so only what neither its shape nor a label explains is listed."""
    of_line = {part.pen.colour for part in parts if part.pen.layer.startswith("LINE-")}
    return {
        pen.meaning: _sample(part)
        for part in parts
        if (pen := part.pen).meaning
        and (pen.layer.startswith(_EXPLAINED) or pen.colour in _ALARMING)
        and not (pen.layer == "STATION-BODIES" and pen.colour in of_line)
    }


def mark_stationing(axes: Axes, site: Site) -> None:
    """Put the drawing's stations along the axis, where they are not the chainages."""
    axes.xaxis.set_major_locator(_RoundStations(site))
    if site.stationing:
        axes.xaxis.set_major_formatter(FuncFormatter(lambda at, _: place_text(site, at, 1)))
        if axes.get_xlabel():
            axes.set_xlabel(tr("Stationing"), fontproperties=font(tr("Stationing")))


class _RoundStations(MaxNLocator):
    def __init__(self, site: Site) -> None:
        super().__init__("auto", steps=[1, 2, 5, 10])
        self._stationing = site.stationing

    def tick_values(self, vmin: float, vmax: float) -> Any:
        unit = self._stationing.foot or 1.0
        step = float(np.diff(super().tick_values(vmin / unit, vmax / unit))[0]) * unit
        ticks = self._stationing.round_places(vmin, vmax, step)
        return ticks[np.diff(ticks, prepend=-np.inf) > 0.7 * step]  # A break may crowd them.


def level_range(subject: Subject, window: Span) -> Span:
    """Limits that show the ground and the rail in a window, with room for the labels."""
    low, high = subject.levels(window)
    height = max(high - low, 20.0)
    return low - _FOOTROOM * height, high + _HEADROOM * height


def collection(shapes: Shapes) -> Collection:
    pen, paths = shapes.pen, list(shapes.paths)
    if pen.fill:
        return PolyCollection(paths, facecolors=pen.fill, edgecolors=pen.colour, **_stroke(pen))
    return LineCollection(paths, colors=pen.colour, capstyle="butt", **_stroke(pen))


def _stroke(pen: Pen) -> dict[str, Any]:
    # Matplotlib counts dashes in widths of the line.
    dashes = (0, tuple(part / pen.width for part in DASH)) if pen.dashed and pen.width else "solid"
    return {"linewidth": pen.width * POINTS, "linestyle": dashes}


def _artist(part: Part) -> Artist:
    return collection(part) if isinstance(part, Shapes) else _signs(part, part.points)


def _signs(signs: Signs, points: Floats) -> Line2D:
    pen, outline = signs.pen, signs.outline
    return Line2D(
        *points.T,
        linestyle="",
        marker=np.vstack([outline, outline[:1]]),  # type: ignore[arg-type, unused-ignore]
        markersize=2 * np.abs(outline).max() * POINTS,
        markerfacecolor=pen.fill,
        markeredgecolor=pen.colour,
        markeredgewidth=pen.width * POINTS,
    )


def _sample(part: Part) -> Artist:
    pen = part.pen
    if isinstance(part, Signs):
        return _signs(part, np.empty((0, 2)))
    if pen.fill:
        return Patch(facecolor=pen.fill, edgecolor=pen.colour, linewidth=pen.width * POINTS)
    return Line2D([], [], color=pen.colour, solid_capstyle="butt", **_stroke(pen))


def _labels(subject: Subject, detail: bool) -> Iterator[Label]:
    for note in station_notes(subject):
        lines = (note.name, f"{signed(note.level, 2)} m") if detail else (note.name,)
        lifts = (-3, -25) if detail else (-3, -14, -25)
        yield Label(lines, note.chainage, None, lifts, bold=True, backed=True)
    if not detail:
        return
    profile = subject.profile
    for i, gradient in enumerate(profile.gradient.tolist()):
        start, end = profile.chainage[i : i + 2].tolist()
        lines = (gradient_text(gradient), f"{end - start:,.0f} m")
        level = float(profile.elevation[i])
        yield Label(lines, start, level, (-7, 7), size=_SMALL, span=(start, end), gradient=gradient)
    for note in other_notes(subject):
        # On the side away from the rail.
        level, rises = (
            (note.level, (5, 15)) if note.underside is None else (note.underside, (-6, -16))
        )
        yield Label((note.name,), note.chainage, level, rises, note.pen.colour, _SMALL, leader=True)


def _obstacles(subject: Subject) -> Floats:
    """Points of the rail and of the zones, which names must not hide."""
    site = subject.site
    at = np.linspace(site.start, site.end, 1500)
    zones = [((z.start + z.end) / 2, (z.bottom + z.top) / 2) for z in site.zones]
    return np.vstack([np.column_stack([at, subject.profile.level(at)]), np.reshape(zones, (-1, 2))])
