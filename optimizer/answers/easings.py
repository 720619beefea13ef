"""Each constraint of a solved line, with the way to lift or ease it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...i18n import tr
from ...units import PERCENT, PERMILLE
from ..design import Design
from ..platforms import holds_platform, platforms
from ..site import Control, Crossing, Site, Station, Zone
from ..solution import CrossingPassage, Solution
from ..things import grouped, label
from ..track import sample_chainages

ZONE, CROSSING, CONTROL, LIMIT = "zone", "crossing", "control", "limit"
# A profile in round figures keeps a little further from a limit than it must.
_NEAR_LEVEL, _NEAR_GRADIENT, _NEAR_LENGTH = 0.25, 0.25 * PERMILLE, 10.0
_MORE_TIME = 1 * PERCENT

Ease = Callable[[Site, Design], tuple[Site, Design]]


@dataclass(frozen=True, eq=False)
class Easing:
    """One that the profile neither `touches` nor pays for may still shut a better way."""

    name: str
    kind: str
    start: float
    end: float
    change: str
    ease: Ease
    touches: bool
    zones: tuple[int, ...] = ()


def local_easings(solution: Solution) -> list[Easing]:
    """They also apply to an excerpt of the site."""
    return [*_zones(solution), *_crossings(solution), *_controls(solution)]


def _place(thing: Zone | Crossing) -> tuple[Any, ...]:
    """It stays the same when an excerpt changes the thing's price."""
    levels = (thing.bottom, thing.top) if isinstance(thing, Zone) else ()
    return thing.name, thing.group, thing.start, thing.end, *levels


def _without(field: str, places: set[Any], site: Site, design: Design) -> tuple[Site, Design]:
    kept: dict[str, Any] = {
        field: tuple(t for t in getattr(site, field) if _place(t) not in places)
    }
    return replace(site, **kept), design


def _span(site: Site, things: list[Any]) -> tuple[float, float]:
    start, end = min(thing.start for thing in things), max(thing.end for thing in things)
    return min(max(start, site.start), site.end), max(min(end, site.end), site.start)


def _zones(solution: Solution) -> Iterator[Easing]:
    site = solution.site
    for own in grouped(site.zones):
        zones, found = [site.zones[i] for i in own], [solution.clearances[i] for i in own]
        ease = partial(_without, "zones", set(map(_place, zones)))
        touches = any(each.spare < _NEAR_LEVEL or each.diverted for each in found)
        name = min(found, key=lambda each: each.spare).zone.name
        name = name if len({zone.name for zone in zones}) == 1 else label(zones[0])
        yield Easing(name, ZONE, *_span(site, zones), tr("removed"), ease, touches, tuple(own))


def _is_tight(passage: CrossingPassage) -> bool:
    has, needs = passage.clearance, passage.required
    return has is not None and needs is not None and has - needs < _NEAR_LEVEL


def _crossings(solution: Solution) -> Iterator[Easing]:
    groups: dict[str | int, list[Any]] = {}
    for number, passage in enumerate(solution.crossings):
        groups.setdefault(passage.crossing.group or number, []).append(passage)
    for passages in groups.values():
        parts = [passage.crossing for passage in passages]
        ease = partial(_without, "crossings", set(map(_place, parts)))
        touches = any(p.removed or _is_tight(p) for p in passages)
        span = _span(solution.site, parts)
        yield Easing(parts[0].name, CROSSING, *span, tr("removed"), ease, touches)


def _controls(solution: Solution) -> Iterator[Easing]:
    """These are few, and may be too fine for a grid, so each is solved."""
    site, lifted = solution.site, tr("lifted")
    for control in site.controls:
        if control.start <= site.end and control.end >= site.start:
            ease = partial(_without_control, control)
            yield Easing(control.name, CONTROL, *_span(site, [control]), lifted, ease, True)
    for station in site.stations:
        if (station.rail_min, station.rail_max, station.structure) != (None, None, None):
            at, ease = station.chainage, partial(_with_free_station, station)
            name = tr("station {name}").format(name=station.name)
            yield Easing(name, CONTROL, at, at, tr("its level and structure left free"), ease, True)
    for key, at, name in (
        ("start_level", site.start, tr("the start of the line")),
        ("end_level", site.end, tr("the end of the line")),
    ):
        if getattr(solution.design.geometry, key) is not None:
            ease = partial(_with_value, "geometry", {key: None})
            yield Easing(name, CONTROL, at, at, tr("its level left free"), ease, True)


def _without_control(control: Control, site: Site, design: Design) -> tuple[Site, Design]:
    return replace(site, controls=tuple(c for c in site.controls if c != control)), design


def _with_free_station(station: Station, site: Site, design: Design) -> tuple[Site, Design]:
    free = replace(station, rail_min=None, rail_max=None, structure=None)
    return replace(site, stations=tuple(free if s == station else s for s in site.stations)), design


def _with_value(
    section: str, values: dict[str, Any], site: Site, design: Design
) -> tuple[Site, Design]:
    return site, replace(design, **{section: replace(getattr(design, section), **values)})


def limit_easings(solution: Solution) -> Iterator[Easing]:
    """The design's limits that the profile meets, each from the first place to the last."""
    site, design, profile = solution.site, solution.design, solution.profile
    geometry, structures = design.geometry, design.structures
    vpis, lengths = profile.chainage, np.diff(profile.chainage)
    running = ~holds_platform(profile, platforms(site, geometry), site.closed)
    middles, steepness = vpis[:-1] + lengths / 2, np.abs(profile.gradient)
    straights = lengths - profile.tangent[:-1] - profile.tangent[1:]
    at = sample_chainages(site, site.start, site.end)
    height = profile.level(at) - site.ground.at(at)
    shafts = np.array([shaft.shaft.chainage for shaft in solution.shafts])
    depths = np.array([shaft.ground - shaft.elevation for shaft in solution.shafts])
    margins = [
        c.chainage
        for c in solution.clearances
        if c.zone.margin is None and abs(c.spare) < _NEAR_LEVEL
    ]
    margins += [
        p.chainage
        for p in solution.crossings
        if p.required == design.clearance.margin and _is_tight(p)
    ]
    highest = np.inf if structures.max_height is None else structures.max_height
    # The name, the design's field, the step, its unit, and where it binds.
    limits: list[tuple[str, str, float, float, Any]] = [
        (tr("gradient limit"), "geometry.max_gradient", 5, PERMILLE,
         middles[running & (steepness > geometry.max_gradient - _NEAR_GRADIENT)]),
        (tr("least gradient"), "geometry.min_gradient", -1, PERMILLE,
         middles[running & (np.abs(steepness - geometry.min_gradient) < _NEAR_GRADIENT)]),
        (tr("least slope length"), "geometry.min_slope_length", -50, 1,
         middles[running & (lengths < geometry.min_slope_length + _NEAR_LENGTH)]),
        (tr("least straight"), "geometry.min_straight", -20, 1,
         middles[1:-1][straights[1:-1] < geometry.min_straight + _NEAR_LENGTH]),
        (tr("vertical curve radius"), "geometry.vertical_curve_radius", -1000, 1,
         vpis[(profile.radius >= geometry.vertical_curve_radius) & (profile.tangent > 0)]),
        (tr("clearance margin"), "clearance.margin", -0.5, 1, np.array(margins)),
        (tr("depth limit"), "structures.max_depth", 2, 1,
         at[-height > (structures.max_depth or np.inf) - _NEAR_LEVEL]),
        (tr("height limit"), "structures.max_height", 2, 1, at[height > highest - _NEAR_LEVEL]),
        (tr("least tunnel depth"), "structures.min_tunnel_depth", -1, 1,
         at[np.abs(height + structures.min_tunnel_depth) < _NEAR_LEVEL]),
        (tr("least shaft depth"), "shafts.min_depth", -1, 1,
         shafts[depths < design.shafts.min_depth + _NEAR_LEVEL]),
    ]  # fmt: skip
    for name, path, step, unit, places in limits:
        section, field = path.split(".")
        old = getattr(getattr(design, section), field)
        if places.size and (new := max(old + step * unit, 0.0)) != old:
            change = tr("from {old:g} to {new:g}{unit}").format(
                old=old / unit, new=new / unit, unit="‰" if unit == PERMILLE else " m"
            )
            ease = partial(_with_value, section, {field: new})
            yield Easing(name, LIMIT, float(places.min()), float(places.max()), change, ease, True)
    if any(service.train.driving in ("optimal", "four-phase") for service in design.services):
        change = tr("{share:g}% longer").format(share=_MORE_TIME / PERCENT)
        yield Easing(tr("running time"), LIMIT, site.start, site.end, change, _with_more_time, True)


def _with_more_time(site: Site, design: Design) -> tuple[Site, Design]:
    def longer(time: Any) -> Any:
        return (
            tuple(map(longer, time))
            if isinstance(time, tuple)
            else time and time * (1 + _MORE_TIME)
        )

    services = tuple(
        replace(
            service,
            running_time=longer(service.running_time),
            return_time=longer(service.return_time),
            supplement=longer(1 + service.supplement) - 1,
        )
        for service in design.services
    )
    return site, replace(design, services=services)
