"""When no profile exists, say where and why."""

from dataclasses import replace

import numpy as np

from ...errors import NoProfileError
from ...i18n import tr
from ...progress import Progress
from ...units import PERMILLE, Floats
from ..construction import Works
from ..design import Design, Geometry
from ..platforms import platforms
from ..rules.slopes import overlapping_platforms
from ..site import Control, Site
from .band import Band
from .barriers import Barrier
from .grid import Grid, Spacing
from .prices import Prices
from .programme import DeadEndError
from .reach import Clash, clashes

_MOST_CLASHES = 4
_MOST_SUSPECTS = 40
_SURROUNDINGS = (400.0, 1500.0, 5000.0)


def refuse_the_impossible(site: Site, design: Design, barriers: list[Barrier]) -> None:
    """Raise NoProfileError for the conflicts that lie in one place."""
    for finding in overlapping_platforms(platforms(site, design.geometry)):
        start = finding.chainage or 0.0
        raise NoProfileError(finding.message, start, start + (finding.value or 0.0))
    for barrier in barriers:
        if barrier.is_floor and barrier.is_ceiling:
            message = tr(
                "No profile can satisfy the rules {place}. No allowed method can build there at "
                "any level, because of {cause}."
            )
            start, end = barrier.start, barrier.end
            text = message.format(place=_place(site, start, end), cause=barrier.cause)
            raise NoProfileError(text, start, end)


def refuse_the_too_steep(site: Site, design: Design, barriers: list[Barrier]) -> None:
    """The same for those that the gradient limit proves. That takes as long as a draft."""
    found = clashes(site, design.geometry, barriers)[:_MOST_CLASHES]
    if found:
        at = [demand.chainage for clash in found for demand in (clash.floor, clash.ceiling)]
        opening = tr("No profile can satisfy the rules {place}.")
        reasons = [_reason(clash, site, design.geometry) for clash in found]
        text = " ".join([opening.format(place=_place(site, min(at), max(at))), *reasons])
        raise NoProfileError(text, min(at), max(at))


def _place(site: Site, start: float, end: float) -> str:
    before = [s.name for s in site.stations if s.chainage <= start + 0.5]
    after = [s.name for s in site.stations if s.chainage >= end - 0.5]
    if end - start < 1:
        stretch = tr("at {chainage:,.0f} m").format(chainage=start)
    else:
        stretch = tr("from {start:,.0f} to {end:,.0f} m").format(start=start, end=end)
    if before and after and before[-1] != after[0]:
        message = tr("{stretch}, between stations {first} and {second}")
        return message.format(stretch=stretch, first=before[-1], second=after[0])
    if not site.stations:
        return stretch
    closest = min(site.stations, key=lambda s: abs(s.chainage - (start + end) / 2))
    return tr("{stretch}, near station {name}").format(stretch=stretch, name=closest.name)


def _reason(clash: Clash, site: Site, geometry: Geometry) -> str:
    floor, ceiling = clash.floor, clash.ceiling
    start, end = sorted((floor.chainage, ceiling.chainage))
    height, length = floor.level - ceiling.level, end - start
    if length < 1:
        return tr(
            "At {chainage:,.0f} m the rail must be above {floor:.2f} m for {low}, but below "
            "{ceiling:.2f} m for {high}."
        ).format(
            chainage=start,
            floor=floor.level,
            low=floor.cause,
            ceiling=ceiling.level,
            high=ceiling.cause,
        )
    rising = ceiling.chainage < floor.chainage
    if rising:
        first, second = ceiling, floor
        message = tr(
            "Between {first} (rail at most {first_level:.2f} m at {start:,.0f} m) and {second} "
            "(at least {second_level:.2f} m at {end:,.0f} m) the rail must rise {height:.1f} m in "
            "{length:,.0f} m: {gradient:g}‰ against a limit of {limit:g}‰."
        )
    else:
        first, second = floor, ceiling
        message = tr(
            "Between {first} (rail at least {first_level:.2f} m at {start:,.0f} m) and {second} "
            "(at most {second_level:.2f} m at {end:,.0f} m) the rail must fall {height:.1f} m in "
            "{length:,.0f} m: {gradient:g}‰ against a limit of {limit:g}‰."
        )
    text = message.format(
        first=first.cause,
        first_level=first.level,
        start=start,
        second=second.cause,
        second_level=second.level,
        end=end,
        height=height,
        length=length,
        gradient=_per_mille(height / length, geometry),
        limit=geometry.max_gradient / PERMILLE,
    )
    return f"{text} {_platform_share(site, geometry, start, end, height)}".rstrip()


def _platform_share(site: Site, geometry: Geometry, start: float, end: float, height: float) -> str:
    """Platforms can make a gradient impossible that is within the limit on average."""
    crossed = [p for p in platforms(site, geometry) if p.start < end and p.end > start]
    if not crossed:
        return ""
    names = ", ".join(p.station.name for p in crossed)
    flat = sum(min(p.end, end) - max(p.start, start) for p in crossed)
    at_platform, rest = max(map(abs, geometry.station_gradients)), end - start - flat
    if rest < 1:
        message = tr("All of that length is platform ({names}), where the limit is {limit:g}‰.")
        return message.format(names=names, limit=at_platform / PERMILLE)
    message = tr(
        "Of that length, {flat:,.0f} m is platform ({names}), so the rest would need {gradient:g}‰."
    )
    needed = _per_mille((height - at_platform * flat) / rest, geometry)
    return message.format(flat=flat, names=names, gradient=needed)


def _per_mille(gradient: float, geometry: Geometry) -> float:
    """Rounded, but not so far that it would seem to equal the limit."""
    close = abs(gradient - geometry.max_gradient) < PERMILLE
    return round(gradient / PERMILLE, 2 if close else 0)


def dead_end(
    works: Works, barriers: list[Barrier], trouble: Floats, progress: Progress
) -> NoProfileError:
    """Name a set of barriers and rules that blocks the grid near a place, with none to spare."""
    site, design = works.site, works.design
    controls = [c for c in works.controls if c.max_gradient is not None or c.no_curve]

    def blocked(stretch: tuple[float, float], kept: list[Barrier], geometry: Geometry) -> bool:
        # What the site asks of the rail is all in the barriers, so the grid gets a bare one.
        bare = Site(site.ground, site.stations, closed=site.closed)
        relaxed = Works(bare, replace(design, geometry=geometry))
        relaxed.controls = controls
        spacing = replace(Spacing.coarse(design.search.step, design), lenient=True)
        try:
            Grid(Prices(relaxed), kept, spacing, Band(), 0.0, progress, stretch).cheapest(0.0)
        except DeadEndError:
            return True
        return False

    geometry, chainage = design.geometry, float(trouble.mean())
    ahead = float(trouble[1]) - chainage + 2 * design.search.step
    stretches = [(chainage - ahead - more, chainage + ahead + more) for more in _SURROUNDINGS]
    stretch = next((s for s in stretches if blocked(s, barriers, geometry)), None)
    start, end = stretch or (chainage - ahead, chainage + ahead)
    kept = [barrier for barrier in barriers if barrier.start <= end and barrier.end >= start]
    kept.sort(key=lambda barrier: max(barrier.start - chainage, chainage - barrier.end))
    rules = _slope_rules(geometry)
    if stretch:
        for cause in reversed(list(dict.fromkeys(b.cause for b in kept))[:_MOST_SUSPECTS]):
            others = [barrier for barrier in kept if barrier.cause != cause]
            kept = others if blocked(stretch, others, geometry) else kept
        controls = [c for c in controls if c.start <= end and c.end >= start]
        for control in list(controls):
            controls.remove(control)
            if not blocked(stretch, kept, geometry):
                controls.append(control)
        for name, without in list(rules.items()):
            if blocked(stretch, kept, replace(geometry, **without)):
                geometry = replace(geometry, **without)
                del rules[name]
    controls = [c for c in controls if c.start <= end and c.end >= start]
    local: list[Barrier | Control] = [
        *(b for b in kept if b.end - b.start < site.length),
        *controls,
    ]
    start = max(min((b.start for b in local), default=chainage - ahead), start, site.start)
    end = min(max((b.end for b in local), default=chainage + ahead), end, site.end)
    causes = [
        *list(dict.fromkeys(barrier.cause for barrier in kept))[:10],
        *(c.name for c in controls),
        *rules,
    ]
    message = tr(
        "No profile was found {place}. The search could not keep all of these there: {causes}. "
        "Relax one of them. If they only just conflict, a smaller search.step_m may find a way."
    )
    text = message.format(place=_place(site, start, end), causes="; ".join(causes))
    return NoProfileError(text, start, end)


def _slope_rules(geometry: Geometry) -> dict[str, dict]:
    """Each rule's name, with the values that would lift it."""
    least, most = geometry.min_gradient / PERMILLE, geometry.max_gradient / PERMILLE
    anything = np.arange(-geometry.max_gradient, geometry.max_gradient + 1e-9, PERMILLE / 2)
    return {
        tr("the gradient limit of {limit:g}‰").format(limit=most): {
            "max_gradient": 2 * geometry.max_gradient
        },
        tr("the gradients allowed at platforms"): {"station_gradients": tuple(anything)},
        tr("the least gradient of {limit:g}‰").format(limit=least): {"min_gradient": 0.0},
        tr("the least slope length of {limit:g} m").format(limit=geometry.min_slope_length): {
            "min_slope_length": 0.0
        },
        tr("vertical curves of radius {radius:,.0f} m with {straight:g} m between them").format(
            radius=geometry.vertical_curve_radius, straight=geometry.min_straight
        ): {"vertical_curve_radius": 0.0, "min_straight": 0.0},
    }
