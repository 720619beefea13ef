"""A part of a solved line as a site of its own, so that its work is that of a few runs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...progress import Progress
from ..construction.zone_claims import ground_along
from ..design import Design, Service
from ..evaluation import evaluate
from ..fitting import between
from ..profile import Profile
from ..search.hold import Hold
from ..search.optimization import searched
from ..search.problem import Problem
from ..site import Ground, Site
from ..solution import Journey, Objective, Solution
from ..train.timetable import stops_of

Span = tuple[float, float]
_BEYOND_STOPS = 300.0  # m of held track, for a station's body and the train that stands in it


@dataclass(frozen=True, eq=False)
class Excerpt:
    """The runs that touch a stretch. Together they keep the time that they take on the `whole`."""

    whole: Solution
    around: Hold  # the whole profile outside the stretch
    site: Site
    design: Design

    @classmethod
    def of(cls, whole: Solution, start: float, end: float) -> Excerpt:
        site, design = whole.site, whole.design
        around = Hold.outside(whole.profile, start, end, site, design.geometry)
        around = replace(around, broken=frozenset(found.rule for found in whole.violations))
        span = _extent(whole, max(around.start, site.start), min(around.end, site.end))
        services = _services(whole, *span) if span else ()
        if not span or not services:
            return cls(whole, around, site, design)
        geometry = design.geometry
        geometry = replace(
            geometry,
            start_level=geometry.start_level if span[0] == site.start else None,
            end_level=geometry.end_level if span[1] == site.end else None,
        )
        local = replace(design, geometry=geometry, services=services)
        return cls(whole, around, _cut(whole, *span), local)

    @property
    def is_empty(self) -> bool:
        return self.around.start >= self.around.end

    @cached_property
    def profile(self) -> Profile:
        """The track as it was."""
        if self.site is self.whole.site:
            return self.whole.profile
        return between(self.whole.profile, self.site.start, self.site.end)

    def own(self, sketch: Profile) -> Profile:
        """The excerpt with the VPIs that a sketch of the whole line has in the stretch."""
        return replace(self.around, profile=self.profile).imposed(sketch)

    def hold(self, site: Site, design: Design, progress: Progress) -> Hold:
        """Cutting the line short may itself break a rule, which is then no fault of a search."""
        held = evaluate(site, design, self.profile, progress, trains=False)
        broken = frozenset(found.rule for found in held.violations)
        return replace(self.around, profile=self.profile, broken=broken)

    def solved(
        self,
        objective: Objective,
        progress: Progress,
        site: Site | None = None,
        design: Design | None = None,
        start: Profile | None = None,
    ) -> Solution:
        """The best that the search finds for the excerpt, or for a changed `site` or `design`.

        Raises NoProfileError.
        """
        site, design = site or self.site, design or self.design
        problem = Problem(site, design, progress, self.hold(site, design, progress))
        return searched(problem, objective, start or self.profile, progress)

    def spliced(self, profile: Profile, progress: Progress) -> Solution:
        """The whole line with this profile in the stretch."""
        whole = self.whole
        inner = self.around.imposed(profile)
        radius = np.interp(inner.chainage, profile.chainage, profile.radius)
        radius = np.where(np.isnan(inner.radius), radius, inner.radius)
        track = Profile(inner.chainage, inner.elevation, radius, inner.locked)
        return evaluate(whole.site, whole.design, track, progress)


def with_less_effort(design: Design) -> Design:
    """One step less, for a search that has little to find."""
    effort = "default" if design.search.effort == "thorough" else "quick"
    return replace(design, search=replace(design.search, effort=effort))


def stations_around(site: Site, start: float, end: float, count: int) -> Span:
    """From `count` stations before the one nearest the start to as many after that at the end.

    A stretch that would reach a terminus takes in the track beyond it, and on a circle line all.
    """
    at = np.array([station.chainage for station in site.stations])
    first, last = (int(np.abs(at - place).argmin()) for place in (start, end))
    first, last = first - count, last + count
    if site.closed and (first < 0 or last >= at.size):
        return site.start, site.end
    return (
        float(at[first]) if first >= 0 else site.start,
        float(at[last]) if last < at.size else site.end,
    )


def _extent(whole: Solution, start: float, end: float) -> Span | None:
    """None where the trains' times cannot be shared out, or nothing is left to cut off."""
    site = whole.site
    if not whole.journeys or any(found.rule == "running_time" for found in whole.violations):
        return None
    first, last = start, end
    for service in whole.design.services:
        at = np.array([stop.chainage for stop in stops_of(service, site)])
        before, after = at[at <= start + 1e-6], at[(at >= end - 1e-6) & (at <= site.end)]
        if site.closed and not (before.size and after.size):
            return None
        if at[0] < end and at[-1] > start:
            first, last = min([first, *before[-1:]]), max([last, *after[:1]])
    # In step with the whole line's grid.
    unit = 2 * whole.design.search.step
    first = site.start + max(np.floor((first - _BEYOND_STOPS - site.start) / unit), 0) * unit
    span = float(first), float(min(last + _BEYOND_STOPS, site.end))
    return None if span == (site.start, site.end) else span


def _services(whole: Solution, start: float, end: float) -> tuple[Service, ...]:
    services = []
    for number, service in enumerate(whole.design.services):
        stops = stops_of(service, whole.site)
        stops = stops[:-1] if whole.site.closed else stops
        inside = [i for i, stop in enumerate(stops) if start <= stop.chainage <= end]
        if len(inside) < 2:
            continue
        runs = slice(inside[0], inside[-1])
        names = service.stops and tuple(stops[i].name for i in inside)
        if isinstance(service.running_time, tuple):
            services.append(replace(service, stops=names, running_time=service.running_time[runs]))
        else:
            out, back = whole.journeys[2 * number : 2 * number + 2]
            times = _time(out, runs, 1), _time(back, runs, -1)
            services.append(
                replace(service, stops=names, running_time=times[0], return_time=times[1])
            )
    return tuple(services)


def _time(journey: Journey, runs: slice, way: int) -> float:
    """What these runs take, and all that the journey has to spare."""
    spare = max(journey.allowed_time - journey.running_time, 0.0)
    return sum(float(run.time[-1]) for run in journey.runs[::way][runs]) + spare


def _cut(whole: Solution, start: float, end: float) -> Site:
    """A thing that is moved away for another part of the line costs nothing more here."""
    site = whole.site

    def beyond(chainage: float) -> bool:
        return not start <= chainage <= end

    moved = {
        (c.zone.source, c.zone.group) for c in whole.clearances if c.diverted and beyond(c.chainage)
    }
    cleared = {p.crossing.group for p in whole.crossings if p.removed and beyond(p.chainage)}
    at, level = ground_along(site.ground, start, end)
    at, distinct = np.unique(at, return_index=True)
    return replace(
        site,
        ground=Ground(at, level[distinct]),
        closed=False,
        stations=tuple(s for s in site.stations if not beyond(s.chainage)),
        shafts=tuple(s for s in site.shafts if not beyond(s.chainage)),
        zones=tuple(
            replace(z, diversion_cost=0.0) if z.group and (z.source, z.group) in moved else z
            for z in site.zones
            if z.start <= end and z.end >= start
        ),
        crossings=tuple(
            replace(c, price=0.0) if c.group and c.group in cleared else c
            for c in site.crossings
            if c.start < end and c.end > start
        ),
        boreholes=(),
    )
