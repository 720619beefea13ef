"""Edits that a designer might try on a result, each settled and refined before it is judged."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import numpy as np

from ..errors import InputError
from ..optimizer.profile import Profile
from ..optimizer.search.problem import Candidate, Problem, Weights
from ..optimizer.search.refine import refinements
from ..units import Floats

_TOTAL = Weights(1, 1)
# After each descent, an edit is given up if it is dearer than the result by this share.
_HOPELESS = (0.004, 0.001, 0.0, 0.0)
_NEAR_ZONE = 15.0  # m: a zone further from the rail is not worth passing on its other side
# Heights of rail for a mined station, a box, a cut, the ground and a viaduct.
_STATION_HEIGHTS = (-22.0, -14.0, -6.0, 0.0, 11.0)

Edit = tuple[str, Floats]


def attacks(problem: Problem, profile: Profile) -> list[tuple[str, Profile]]:
    """The name and the outcome of each edit that can be made valid, the cheapest first."""
    vpis, found = np.column_stack([profile.chainage, profile.elevation]), []
    to_beat = problem.priced(profile).cost(_TOTAL)
    for name, edited in (*_sags(problem, vpis), *_zones(problem, vpis), *_stations(problem, vpis)):
        with suppress(InputError):  # VPIs out of order, or a train that stalls
            settled, failures = problem.settled(Profile(*edited.T))
            if not failures.size:
                found.append((name, _refined(problem, problem.priced(settled), to_beat)))
    found.sort(key=lambda each: each[1].cost(_TOTAL))
    return [(name, candidate.profile) for name, candidate in found]


def _refined(problem: Problem, best: Candidate, to_beat: float) -> Candidate:
    for behind, moved in zip(_HOPELESS, refinements(problem, best, _TOTAL), strict=False):
        best = min(best, moved, key=lambda each: each.cost(_TOTAL))
        if best.cost(_TOTAL) > to_beat * (1 + behind):
            break
    return best


def _platform_vpis(problem: Problem, vpis: Floats) -> np.ndarray:
    """The first VPI of each station's slope."""
    return Profile(*vpis.T).slope_at([station.chainage for station in problem.site.stations])


def _sags(problem: Problem, vpis: Floats) -> Iterator[Edit]:
    """Each run as one slope, a V and a sag with a floor, and without each of its low points."""
    steepest = problem.design.geometry.max_gradient
    for run, (before, after) in enumerate(pairwise(_platform_vpis(problem, vpis)), 1):
        if before == after:
            continue
        head, tail = vpis[: before + 2], vpis[after:]
        length = tail[0, 0] - head[-1, 0]
        for name, shares in (("no sag", []), ("a V", [0.5]), ("a sag", [0.25, 0.75])):
            inner = head[-1] + np.outer(shares, tail[0] - head[-1])
            inner[:, 1] -= min(0.15 * length * steepest, 10.0)
            yield f"{name} in run {run}", np.vstack([head, inner, tail])
        for vpi in range(before + 2, after):
            if after - before > 3 and vpis[vpi, 1] < vpis[[vpi - 1, vpi + 1], 1].min():
                yield f"no low point at {vpis[vpi, 0]:.0f} m", np.delete(vpis, vpi, axis=0)


def _zones(problem: Problem, vpis: Floats) -> Iterator[Edit]:
    clearance, ground = problem.design.clearance, problem.site.ground
    platform = _platform_vpis(problem, vpis)
    fixed = np.isin(np.arange(len(vpis)), [0, len(vpis) - 1, *platform, *(platform + 1)])
    for zone in problem.site.zones:
        middle = (zone.start + zone.end) / 2
        level = np.interp(middle, *vpis.T)
        over = zone.top + clearance.margin + clearance.below_rail + 0.5
        under = zone.bottom - clearance.margin - clearance.above_rail - 0.5
        goal = under if level > (over + under) / 2 else over
        if abs(goal - level) > _NEAR_ZONE or zone.top >= ground.at(middle) > level:
            continue
        slope = int(np.searchsorted(vpis[1:-1, 0], middle))
        if slope in platform:
            yield f"the other side of {zone.name}", _lifted(vpis, slope, float(goal - level))
        else:
            kept = vpis[fixed | (np.abs(vpis[:, 0] - middle) > 150)]
            edited = np.insert(kept, np.searchsorted(kept[:, 0], middle), [middle, goal], axis=0)
            yield f"the other side of {zone.name}", edited


def _stations(problem: Problem, vpis: Floats) -> Iterator[Edit]:
    """Each station at the next usual height above its own, and at the next below."""
    site, heights = problem.site, np.array(_STATION_HEIGHTS)
    if not problem.works.has_bodies:
        heights = heights[[1, 3, 4]]
    for station, slope in zip(site.stations, _platform_vpis(problem, vpis), strict=True):
        lifts = heights + site.ground.at(station.chainage) - np.interp(station.chainage, *vpis.T)
        for lift in (*lifts[lifts < -4][-1:], *lifts[lifts > 4][:1]):
            yield f"{station.name} moved by {lift:+.0f} m", _lifted(vpis, slope, lift)


def _lifted(vpis: Floats, slope: int, lift: float) -> Floats:
    edited = vpis.copy()
    edited[slope : slope + 2, 1] += lift
    return edited
