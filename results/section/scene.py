"""The shapes of the section, from the back to the front."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...formats.drawing import Pen, Shapes, rectangle
from ...i18n import tr
from ...optimizer.site import STRATUM, CrossingKind
from ...optimizer.solution import CrossingPassage, Solution, ZoneClearance
from ...units import Floats
from .. import palette
from ..decisions import Decision, crossing_decision, zone_decision, zone_legend
from ..palette import tint
from . import geology
from .subject import Subject, between, track

BUILDING_HEIGHT = 6.0  # metres. It is only a sign: the true height does not matter.
_QUARTER = np.linspace(0, np.pi / 2, 5)
_ANGLES = np.linspace(0, 2 * np.pi, 12, endpoint=False)
# The outlines of signs, one millimetre across.
DOT = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) / 2
_TRIANGLE = np.array([(-0.5, 0), (0.5, 0), (0, -0.9)])
_ARM = np.array([0.15j, 0.35 + 0.5j, 0.5 + 0.35j])
_CROSS = np.concatenate([_ARM * (-1j) ** turn for turn in range(4)]).view(float).reshape(-1, 2)


@dataclass(frozen=True, eq=False)
class Signs:
    """A sign at each point, which keeps its size at any scale. `outline` is in millimetres."""

    pen: Pen
    points: Floats
    outline: Floats


Part = Shapes | Signs


def backdrop(subject: Subject, floor: float) -> list[Shapes]:
    """The ground down to `floor`, and its strata."""
    if not subject.has_ground:
        return []
    ground = subject.site.ground
    corners = [(subject.site.end, floor), (subject.site.start, floor)]
    earth = np.vstack([np.column_stack([ground.chainage, ground.level]), corners])
    pen = Pen("GROUND-FILL", palette.GROUND_LINE, 0, palette.GROUND_FILL)
    return [Shapes(pen, [earth]), *(band for band in geology.bands(subject.site) if band.paths)]


def scene(subject: Subject, vpis: bool = True) -> list[Part]:
    """All that stands in front of the backdrop."""
    site, solution = subject.site, subject.solution
    parts: list[Part] = [*_structures(solution)] if solution else []
    if solution:
        parts += [*_zones(solution), *_grouped(_crossings(solution))]
    parts += geology.columns(site)
    if subject.has_ground:
        pen = Pen("GROUND", palette.GROUND_LINE, 0.35, meaning=tr("Ground"))
        parts.append(Shapes(pen, [np.column_stack([site.ground.chainage, site.ground.level])]))
    if solution:
        parts += [*_grouped(_surfaces(solution)), *_shafts(solution)]
    parts += _rail(subject, vpis)
    return [p for p in parts if len(p.paths if isinstance(p, Shapes) else p.points)]


def _grouped(paths: Iterable[tuple[Pen, ArrayLike]]) -> list[Shapes]:
    groups = defaultdict(list)
    for pen, path in paths:
        groups[pen].append(path)
    return [Shapes.of(pen, group) for pen, group in groups.items()]


def _structures(solution: Solution) -> list[Shapes]:
    """The ground that is dug or filled is paler than the finished structure in it."""
    taken, finished = [], []
    for part in sorted(solution.methods, key=lambda part: bool(part.station)):
        outline, way = part.outline, part.method or part.structure
        colour = palette.built(part.method, part.structure)
        pen = Pen(f"LINE-{way.upper()}", colour, 0.25, tint(colour, 0.35))
        pen = replace(pen, meaning=way.label.capitalize())
        if part.station:
            meaning = tr("Station: {method}").format(method=way.label)
            pen = Pen("STATION-BODIES", colour, 0.5, tint(colour, 0.55), meaning=meaning)
        finished.append((pen, between(outline.chainage, outline.floor, outline.roof)))
        if (outline.top > outline.roof).any() or (outline.bottom < outline.floor).any():
            pale = Pen("EARTHWORKS", colour, 0.13, tint(colour, 0.16))
            taken.append((pale, between(outline.chainage, outline.bottom, outline.top)))
    return [*_grouped(taken), *_grouped(finished)]


def _crossing_pen(passage: CrossingPassage) -> Pen:
    kind, decision = passage.crossing.kind, crossing_decision(passage)
    colour, meaning = palette.CROSSING[kind], kind.label.capitalize()
    if decision is Decision.REMOVED:
        colour, meaning = decision.colour, tr("Crossing, removed")
    elif decision is Decision.CONFLICT:
        colour, meaning = decision.colour, tr("Crossing, too close")
    return Pen(f"CROSSINGS-{kind.upper()}", colour, 0.25, tint(colour, 0.4), meaning=meaning)


def _crossings(solution: Solution) -> Iterator[tuple[Pen, Floats]]:
    """Rivers down to their beds, buildings with their foundations, and the headroom asked for."""
    headroom = Pen("HEADROOM", palette.ZONE_BROKEN, 0.18, dashed=True, meaning=tr("Headroom"))
    for passage in solution.crossings:
        start, end, level = passage.crossing.start, passage.crossing.end, passage.level
        pen = _crossing_pen(passage)
        if passage.crossing.kind is CrossingKind.BUILDING:
            yield pen, rectangle(start, level, end, level + BUILDING_HEIGHT)
            pen = replace(pen, fill=tint(pen.colour, 0.2), meaning="")
            count = int(np.clip((end - start) / 10, 2, 20))
            piles = [[(x, level), (x, passage.bottom)] for x in np.linspace(start, end, count + 1)]
        else:
            piles = []
        if passage.bottom < level:
            below = rectangle(start, passage.bottom, end, level)
            yield replace(pen, dashed=passage.assumed), below
        yield from ((replace(pen, fill=""), np.array(pile)) for pile in piles[1:-1])
        if passage.passes == "above" and passage.required and not passage.removed:
            yield headroom, rectangle(start, level, end, level + passage.required)


def _surfaces(solution: Solution) -> Iterator[tuple[Pen, ArrayLike]]:
    for passage in solution.crossings:
        crossing = passage.crossing
        if crossing.kind in (CrossingKind.ROAD, CrossingKind.RAIL):
            pen = replace(_crossing_pen(passage), width=1.2, fill="")
            yield pen, [(crossing.start, passage.level), (crossing.end, passage.level)]


def _zones(solution: Solution) -> Iterator[Part]:
    groups: dict[Decision | None, list[ZoneClearance]] = defaultdict(list)
    for found in solution.clearances:
        groups[None if found.zone.source == STRATUM else zone_decision(found)].append(found)
    priced = (found.zone for found in groups[None])
    pen = Pen("PRICED-STRATA", palette.ZONE_PAID, 0.18, dashed=True, meaning=tr("Priced stratum"))
    yield Shapes(pen, [rectangle(z.start, z.bottom, z.end, z.top) for z in priced])
    for decision in filter(groups.__contains__, reversed(Decision)):
        start, end, bottom, top, margin = np.array(
            [
                (c.zone.start, c.zone.end, c.zone.bottom, c.zone.top, c.margin)
                for c in groups[decision]
            ]
        ).T
        corners = np.array([(end, top), (start, top), (start, bottom), (end, bottom)])
        corners, colour = corners.transpose(2, 0, 1), decision.colour
        layer = "DIVERSIONS" if decision is Decision.DIVERTED else "ZONES"
        if decision is not Decision.DIVERTED:
            margins = _with_margins(corners[margin > 0], margin[margin > 0])
            yield Shapes(Pen("ZONE-MARGINS", colour, 0.13, dashed=True), list(margins))
        pen = Pen(layer, colour, 0.25, tint(colour, 0.6), meaning=zone_legend()[decision])
        yield Shapes(pen, list(corners))
        # A pipe is far thinner than a pixel of a whole line.
        thin = (end - start < 30) & (top - bottom < 5)
        yield Signs(Pen(layer, colour, 0, colour), corners[thin].mean(axis=1), 1.2 * DOT)


def _with_margins(corners: Floats, margin: Floats) -> Floats:
    """The margin is a distance, so it rounds each corner by a quarter circle."""
    angles = _QUARTER + np.arange(4)[:, None] * np.pi / 2
    arcs = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    rings = (corners[:, :, None] + margin[:, None, None, None] * arcs).reshape(-1, angles.size, 2)
    return np.concatenate([rings, rings[:, :1]], axis=1)


def _shafts(solution: Solution) -> Iterator[Shapes]:
    outlines = (shaft.outline for shaft in solution.shafts)
    pen = Pen("SHAFTS", palette.SHAFT, 0.35, tint(palette.SHAFT, 0.45), meaning=tr("Shaft"))
    yield Shapes(pen, [between(o.chainage, o.bottom, o.top) for o in outlines if o])
    axes = [s for s in solution.shafts if not s.outline]
    lines = ([(s.shaft.chainage, s.elevation), (s.shaft.chainage, s.ground)] for s in axes)
    yield Shapes.of(replace(pen, width=1.0, fill=""), lines)


def _rail(subject: Subject, vpis: bool) -> Iterator[Part]:
    site, profile, solution = subject.site, subject.profile, subject.solution

    def on_rail(chainage: ArrayLike) -> Floats:
        at = np.clip(np.asarray(chainage, dtype=float), site.start, site.end)
        return np.column_stack([at, profile.level(at)])

    if subject.other:
        pen = Pen("GIVEN-PROFILE", palette.OTHER_PROFILE, 0.35, "", True, tr("Given profile"))
        yield Shapes(pen, [track(subject.other)])
    corners = np.column_stack([profile.chainage, profile.elevation])
    if vpis:
        yield Shapes(Pen("TANGENTS", palette.MUTED, 0.13), [corners])
    yield Shapes(Pen("RAIL", palette.INK, 0.5, meaning=tr("Top of rail")), [track(profile)])
    lengths = [station.platform_length or 0.0 for station in site.stations]
    lengths = [level.platform_length for level in solution.stations] if solution else lengths
    platforms = [
        on_rail(station.chainage + np.linspace(-0.5, 0.5, 5) * length)
        for station, length in zip(site.stations, lengths, strict=True)
    ]
    yield Shapes(Pen("STATIONS", palette.STATION, 1.4, meaning=tr("Platform")), platforms)
    pen = Pen("SUMPS", palette.SERVICES[0], 0, palette.SERVICES[0], meaning=tr("Sump"))
    yield Signs(pen, on_rail(subject.sumps), 2.6 * _TRIANGLE)
    if vpis:
        yield Signs(
            Pen("VPIS", palette.INK, 0.18, "#ffffff", meaning=tr("VPI")), corners, 1.2 * DOT
        )
    broken = [f.chainage for f in solution.violations if f.chainage is not None] if solution else []
    pen = Pen("CHECKS", palette.ZONE_BROKEN, 0, palette.ZONE_BROKEN, meaning=tr("Broken rule"))
    yield Signs(pen, on_rail(broken), 2.8 * _CROSS)
