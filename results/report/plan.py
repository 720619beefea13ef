"""The plan, turned so that the line runs across the page."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D

from ...geodata import Route
from ...i18n import tr
from ...optimizer.solution import Solution
from ...survey.model import Survey
from ...units import Floats
from .. import palette
from ..decisions import zone_decision
from ..labels import Label, Labels
from ..lettering import font, literal
from ..section.subject import Subject
from ..wording import place_text
from .markup import Html, join, tag
from .svg import WIDTH, add_axes, inline, new_figure

_BORDER = 48.0  # points around the line
_TALLEST = 380.0
_DEGREE = 1e4  # A unit of the CRS that is longer than this many metres is an angle.


class PageFrame:
    """From the alignment's CRS to metres along and across the page."""

    def __init__(self, route: Route) -> None:
        self._route = route
        length = route.chainage[-1] - route.chainage[0]
        steps = np.column_stack([np.diff(route.x), np.diff(route.y)])
        in_degrees = length / np.hypot(*steps.T).sum() > _DEGREE
        stretch = np.diag([math.cos(math.radians(route.y.mean())) if in_degrees else 1.0, 1.0])
        stretch *= length / np.hypot(*(steps @ stretch).T).sum()
        even = np.linspace(route.chainage[0], route.chainage[-1], 200)
        points = np.column_stack(route.position(even)) @ stretch
        along = np.linalg.eigh(np.cov(points.T))[1][:, -1]
        along = along if along @ (points[-1] - points[0]) >= 0 else -along
        self._matrix = stretch @ np.array([[along[0], -along[1]], [along[1], along[0]]])
        self.north = np.array([along[1], along[0]])

    def place(self, points: Any) -> Floats:
        origin = (self._route.x[0], self._route.y[0])
        return (np.asarray(points)[:, :2] - origin) @ self._matrix

    def at(self, chainage: Any) -> Floats:
        return self.place(np.column_stack(self._route.position(np.asarray(chainage, dtype=float))))


def plan(solution: Solution, survey: Survey) -> Html:
    frame, route = PageFrame(survey.route), survey.route
    line = frame.at(route.chainage)
    size, centre = np.ptp(line, axis=0), (line.min(axis=0) + line.max(axis=0)) / 2
    per_point = max(size[0] / (WIDTH - 2 * _BORDER), size[1] / (_TALLEST - 2 * _BORDER))
    height = round(size[1] / per_point + 2 * _BORDER)
    figure = new_figure(height)
    axes = add_axes(figure, 1, height - 2, 1, 1)
    half = np.array([WIDTH - 2, height - 2]) / 2 * per_point
    (west, south), (east, north) = centre - half, centre + half
    axes.set(xlim=(west, east), ylim=(south, north), xticks=[], yticks=[])
    for spine in axes.spines.values():
        spine.set(color=palette.GRID)

    _draw_zones(axes, frame, solution, survey)
    _mark_zones(axes, frame, solution, per_point)
    dense = np.linspace(solution.site.start, solution.site.end, 600)
    runs = Subject.of(solution).built
    pieces = [frame.at(np.unique(np.clip(route.chainage, start, end))) for start, end, *_ in runs]
    colours = [run.colour for run in runs]
    axes.add_artist(LineCollection(pieces, colors=colours, linewidths=2.4, zorder=2))
    axes.add_artist(Labels(_draw_places(axes, frame, solution), frame.at(dense)))
    _draw_scale_and_north(axes, frame, np.array([west, south]), per_point)
    note = tr("Colours are those of the section. A stroke across the line marks a restricted zone.")
    return join(inline(figure, tr("Plan")), tag("p", note, kind="note"))


def _draw_zones(axes: Axes, frame: PageFrame, solution: Solution, survey: Survey) -> None:
    outlines, colours = [], []
    for footprint, clearance in zip(survey.footprints, solution.clearances, strict=False):
        for polygon in getattr(footprint, "geoms", [footprint]):
            outlines.append(frame.place(polygon.exterior.coords))
            colours.append(zone_decision(clearance).colour)
    faces = [to_rgba(colour, 0.45) for colour in colours]
    axes.add_artist(PolyCollection(outlines, facecolors=faces, edgecolors=colours, linewidths=1))


def _mark_zones(axes: Axes, frame: PageFrame, solution: Solution, per_point: float) -> None:
    """A stroke across the line, since most footprints are narrower than its pen."""
    tightest_last = sorted(solution.clearances, key=lambda clearance: -clearance.spare)
    at = np.array([(c.zone.start + c.zone.end) / 2 for c in tightest_last])
    across = (frame.at(at + 1) - frame.at(at - 1))[:, ::-1] * (-1, 1)
    across *= 4.5 * per_point / np.maximum(np.hypot(*across.T), 1e-9)[:, None]
    strokes = np.stack([frame.at(at) - across, frame.at(at) + across], axis=1)
    colours = [zone_decision(clearance).colour for clearance in tightest_last]
    axes.add_artist(LineCollection(list(strokes), colors=colours, linewidths=1.4, zorder=1.5))


def _draw_places(axes: Axes, frame: PageFrame, solution: Solution) -> list[Label]:
    def mark(chainages: list[float], marker: str, size: float, face: str, edge: str) -> None:
        points = frame.at(chainages)
        style: dict[str, Any] = {"markerfacecolor": face, "markeredgecolor": edge, "zorder": 3}
        axes.add_artist(Line2D(*points.T, linestyle="", marker=marker, markersize=size, **style))

    site = solution.site
    step = next((step for step in (500, 1000, 2000, 5000) if site.length / step <= 16), 20_000)
    posts = site.stationing.round_places(site.start, site.end, step).tolist()
    mark([s.chainage for s in site.shafts], "s", 4, palette.SHAFT, palette.SHAFT)
    mark([s.chainage for s in site.stations], "o", 7, "white", palette.STATION)
    broken = [finding.chainage for finding in solution.violations if finding.chainage is not None]
    mark(broken, "X", 7, palette.ZONE_BROKEN, "white")

    def label(text: str, chainage: float, lifts: tuple[float, ...], **style: Any) -> Label:
        ((x, y),) = frame.at([chainage])
        return Label((text,), x, y, lifts, leader=True, **style)

    return [
        *(
            label(s.name, s.chainage, (8, -8, 19, -19, 30, -30, 41, -41, 52, -52), bold=True)
            for s in site.stations
        ),
        *(
            label(s.name, s.chainage, (6, -6, 16, -16), colour=palette.SHAFT, size=7)
            for s in site.shafts
        ),
        *(
            label(place_text(site, at, 0), at, (-5, 5), colour=palette.MUTED, size=6.5)
            for at in posts
        ),
    ]


def _draw_scale_and_north(axes: Axes, frame: PageFrame, corner: Floats, per_point: float) -> None:
    def draw(points: Any, text: str, text_at: Any) -> None:
        x, y = (corner + np.asarray(points) * per_point).T
        axes.add_artist(Line2D(x, y, color=palette.INK, linewidth=0.8))
        x, y = corner + np.asarray(text_at) * per_point
        axes.text(x, y, literal(text), fontproperties=font(text, 7), ha="center", va="center")

    power = 10 ** math.floor(math.log10(110 * per_point))
    metres = max(factor * power for factor in (1, 2, 5) if factor * power <= 110 * per_point)
    end = 52 + metres / per_point
    draw([(52, 13), (52, 10), (end, 10), (end, 13)], f"{metres:,.0f} m", ((52 + end) / 2, 17))
    middle, up = np.array([23.0, 23.0]), frame.north
    tip, side = middle + 9 * up, np.array([-up[1], up[0]]) * 2.5
    arrow = [middle - 9 * up, tip, tip - 5 * up + side, tip, tip - 5 * up - side]
    draw(arrow, tr("N"), middle + 15 * up)
