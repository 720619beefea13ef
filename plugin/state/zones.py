"""One row for each real thing near the line, and the zones that the user draws."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point
from shapely.geometry.base import BaseGeometry

from ...errors import InputError
from ...geodata import Route
from ...i18n import tr
from ...optimizer.site import Zone
from ...optimizer.solution import Solution, ZoneClearance
from ...optimizer.things import is_stratum
from ...results import palette
from ...results.decisions import Decision, zone_decision, zone_urgency
from ...results.study import Study
from ...results.wording import PASSES, signed
from ...results.zoning import Thing

_CORRIDOR = 10.0  # metres on each side, unless the study has its own


@dataclass(frozen=True, eq=False)
class ZoneRow:
    """`worst` is its most pressing clearance; None if it is switched off or gone."""

    thing: Thing
    worst: ZoneClearance | None
    paid: float  # capital, for diverting it or building through it
    saving: float | None  # a year, if it were not there; None until that is worked out

    @property
    def is_off(self) -> bool:
        return not self.thing.zones

    @property
    def needs_deciding(self) -> bool:
        return bool(self.thing.decision and self.thing.decision.suspended)

    @property
    def colour(self) -> str:
        return zone_decision(self.worst).colour if self.worst else palette.MUTED

    @property
    def state(self) -> str:
        """A spare clearance is no surer than its zone, so one that is not measured is marked."""
        if self.needs_deciding:
            return tr("changed: decide again")
        if self.worst is None:
            return tr("gone") if self.thing.is_gone else tr("switched off")
        decision = zone_decision(self.worst)
        if decision in (Decision.DIVERTED, Decision.DUG):
            return decision.label
        doubt = "" if self.thing.certainty == "measured" else "≈"
        return f"{doubt}{signed(self.worst.spare, 2)} ({tr(PASSES[self.worst.passes])})"


def zone_rows(
    study: Study, solution: Solution, savings: Mapping[Zone, float] | None = None
) -> list[ZoneRow]:
    """What waits for a decision, then the most pressing, and last what is switched off."""
    clearances = {found.zone: found for found in solution.clearances}
    things = study.zoning.things
    paid = _paid(things, clearances, solution)
    rows = [
        ZoneRow(
            thing,
            min((clearances[z] for z in thing.zones), key=zone_urgency, default=None),
            paid.get(thing, 0.0),
            None if savings is None else max((savings.get(z, 0.0) for z in thing.zones), default=0),
        )
        for thing in things
    ]
    last = (len(Decision), 0.0)
    return sorted(
        rows, key=lambda r: (not r.needs_deciding, zone_urgency(r.worst) if r.worst else last)
    )


def _paid(
    things: list[Thing], clearances: Mapping[Zone, ZoneClearance], solution: Solution
) -> dict[Thing, float]:
    """The bill goes by name. Things of one name that are all paid for share their line evenly."""
    billed: dict[str, float] = {}
    for line in solution.quantities:
        if line.account == "zones":
            billed[line.name] = billed.get(line.name, 0.0) + line.cost
    due = (Decision.DIVERTED, Decision.PAID)
    names = {t: {z.name for z in t.zones if zone_decision(clearances[z]) in due} for t in things}
    sharing = Counter(name for own in names.values() for name in own)
    return {
        t: sum(billed.get(name, 0.0) / sharing[name] for name in own) for t, own in names.items()
    }


def feature_names(thing: Thing, study: Study) -> set[str]:
    """What its features are called in their layer: for a stratum, the holes that show it."""
    if not is_stratum(thing.found):
        return {thing.name.split(" (")[0], thing.name}
    return {
        hole.name
        for hole in study.site.boreholes
        if thing.start <= hole.chainage <= thing.end and hole.bottom <= thing.found.top
    }


def _corridor(study: Study) -> float:
    """In the units of the route's CRS."""
    route = study.route
    per_metre = np.hypot(np.diff(route.x), np.diff(route.y)).sum() / np.ptp(route.chainage)
    metres = study.recipe.options.get("CORRIDOR", _CORRIDOR) if study.recipe else _CORRIDOR
    return float(max(metres, 1.0) * per_metre)


def _line(route: Route, start: float, end: float) -> LineString:
    inner = route.chainage[(route.chainage > start) & (route.chainage < end)]
    return LineString(np.column_stack(route.position(np.r_[start, inner, end])))


def strip(study: Study, start: float, end: float) -> BaseGeometry:
    """The footprint of a zone that was drawn on the section."""
    return _line(study.route, start - 0.5, end + 0.5).buffer(_corridor(study), 4, cap_style=2)


def stretch_under(study: Study, outline: BaseGeometry) -> tuple[float, float]:
    """The chainages that an outline on the map covers within the corridor."""
    route = study.route
    line = LineString(np.column_stack([route.x, route.y]))
    inside = outline.intersection(line.buffer(_corridor(study)))
    if not inside.area:
        raise InputError(tr("That outline does not reach the line. Draw it across the line."))
    parts = [part for part in getattr(inside, "geoms", [inside]) if part.area]
    along = [line.project(Point(xy)) for part in parts for xy in part.exterior.coords]
    lengths = np.r_[0, np.cumsum(np.hypot(np.diff(route.x), np.diff(route.y)))]
    start, end = np.interp([min(along), max(along)], lengths, route.chainage)
    return float(start), float(end)
