"""What stations, shafts, zones and crossings add to the steps of a lattice."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...progress import Progress
from ...units import Floats
from ..construction import Works
from ..construction.bodies import Body
from ..construction.claims import Claim, Claims
from ..construction.pieces import candidates, cheapest, prices
from ..site import Method
from ..track import share_between
from .lattice import Lattice
from .prices import Prices
from .station_prices import surcharge
from .turns import platform_rows

_LONGEST_SLICE = 25.0
_SLICES_AT_ONCE = 32


def _levels(lattice: Lattice, step: int, at: float) -> Floats:
    """Of each state of a step, at a chainage."""
    slope = lattice.gradients[:, None] * lattice.unit
    return lattice.departure_levels(step) + slope * (at - lattice.chainage[step])


def add_bodies(
    steps: np.ndarray, site_prices: Prices, lattice: Lattice, weight: float, lenient: bool
) -> None:
    """Each is priced on the step that holds its centre, as if that slope ran through all of it."""
    works, (first, last) = site_prices.works, lattice.chainage[[0, -1]]
    for body in works.shafts:
        if first <= body.owner.chainage <= last:
            step, centre, level = _along(body, lattice, np.arange(lattice.gradients.size))
            cost = body.choose(centre, level)[1]
            cost = weight * (cost - cost.min())
            for claim, part in zip(body.claims, body.extents, strict=True):
                if site_prices.avoidable(body, claim):
                    cost += site_prices.flaw * (level[:, part].min(axis=1) < claim.high[0])
            steps[step] += cost.reshape(-1, lattice.height)
    # A platform's gradients are seldom on the lattice. A row takes the best that it stands for.
    allowed = np.array(works.design.geometry.station_gradients)
    overrun = None if lenient else works.design.search.platform_overrun
    own = platform_rows(works.design.geometry, lattice.unit, overrun)
    apart = np.abs(lattice.gradients[:, None] - own)
    serves = (apart == apart.min(axis=1, keepdims=True))[:, :, None]
    rows = np.searchsorted(lattice.gradients, own)
    if not works.has_bodies:  # the line's own price goes by the same levels
        allowed = own * lattice.unit
    for body, deciding in zip(works.stations, site_prices.deciding, strict=True):
        if first <= body.owner.chainage <= last:
            step = int(lattice.step_at(body.owner.chainage))
            centre = _levels(lattice, step, body.owner.chainage)[rows].ravel()
            level = _tilted(body, centre, np.repeat(allowed, lattice.height))
            chosen, cost, flawed = body.choose(centre, level)
            if works.has_bodies:
                cost += _end_prices(works, body, chosen, level)
            else:
                tilt = allowed[:, None] * (deciding - body.owner.chainage)
                along = tilt - works.site.ground.at(deciding)
                ends = (np.repeat(f(along, axis=1), lattice.height) for f in (np.min, np.max))
                cost += surcharge(works, centre - body.datum, *(centre + end for end in ends))
                flawed[:] = False  # the line's barriers hold at a point
                if not works.design.geometry.curves_clear_of_platforms:
                    _add_changes_of_kind(steps, works, lattice, weight, deciding[[0, -1]])
            cost = weight * (cost - cost.min())
            cost[flawed] += site_prices.flaw if lenient else np.inf
            steps[step] += np.where(serves, cost.reshape(-1, lattice.height), np.inf).min(axis=1)


def _add_changes_of_kind(
    steps: np.ndarray, works: Works, lattice: Lattice, weight: float, platform: Floats
) -> None:
    """A curve on a platform may take its end into a kind of structure that is dearer."""
    structures, costs = works.design.structures, works.design.costs
    edges = -structures.min_tunnel_depth, structures.min_bridge_height
    by_kind = (weight * costs.station_area * np.array(costs.station_per_m2)).astype(np.float32)
    first, last = lattice.step_at(platform)
    for step in range(first, last + 1):
        ends = np.clip(platform, *lattice.chainage[step : step + 2])
        one, other = (
            by_kind[np.searchsorted(ground + edges, _levels(lattice, step, at))]
            for at, ground in zip(ends, works.site.ground.at(ends), strict=True)
        )
        steps[step] += np.abs(one - other)


def _along(body: Body, lattice: Lattice, rows: np.ndarray) -> tuple[int, Floats, Floats]:
    """The body's step, and for each state on these rows the level at its centre and samples."""
    step = int(lattice.step_at(body.owner.chainage))
    centre = _levels(lattice, step, body.owner.chainage)[rows].ravel()
    slope = np.repeat(lattice.gradients[rows] * lattice.unit, lattice.height)
    return step, centre, _tilted(body, centre, slope)


def _tilted(body: Body, centre: Floats, slope: Floats) -> Floats:
    """Each state's levels at a body's samples. The states lie side by side, for speed."""
    return (centre + slope * body.offset[:, None]).T


def _end_prices(works: Works, body: Body, chosen: np.ndarray, level: Floats) -> Floats:
    """Portals and abutments between a station and the line."""
    total, site = np.zeros(chosen.size), works.site
    for end in (0, -1):
        if site.closed or site.start < body.chainage[end] < site.end:
            land = works.land(body.chainage[[end]])
            line = cheapest(works.line, level[:, end] - body.ground[end], land)[0]
            total += works.change_price[len(works.line) + chosen, line]
    return total


def add_claims(
    steps: np.ndarray, works: Works, lattice: Lattice, weight: float, progress: Progress
) -> None:
    first, last = lattice.chainage[[0, -1]]
    by_method = []
    for claim in works.claims.each:
        if claim.start < last and claim.end > first:
            common = works.common(claim)
            if common is None or claim.once is not None:
                by_method.append(claim)
            elif claim.per_m:
                _add_metres(steps, claim, common, lattice, weight * claim.per_m)
    if by_method:
        _add_by_method(steps, works, Claims(by_method, len(works.line)), lattice, weight, progress)


def _add_metres(
    steps: np.ndarray, claim: Claim, levels: tuple[float, float], lattice: Lattice, price: float
) -> None:
    for step in range(lattice.step_at(claim.start), lattice.step_at(claim.end) + 1):
        start, end = np.clip([claim.start, claim.end], *lattice.chainage[step : step + 2])
        share = share_between(_levels(lattice, step, start), _levels(lattice, step, end), *levels)
        steps[step] += price * (end - start) * share


def _add_by_method(
    steps: np.ndarray,
    works: Works,
    claims: Claims,
    lattice: Lattice,
    weight: float,
    progress: Progress,
) -> None:
    """Claims that a change of method may meet or dodge, in short slices of the line.

    Each row pays for a slice as at the dearer of its two ends.
    """
    columns = lattice.chainage
    regular = np.arange(
        columns[0], columns[-1], lattice.step / np.ceil(lattice.step / _LONGEST_SLICE)
    )
    edges = np.clip(np.concatenate([regular, columns, claims.start, claims.end]), *columns[[0, -1]])
    edges = np.unique(edges.round(6))
    covered = np.unique(claims.over((edges[:-1] + edges[1:]) / 2)[1])
    reach = lattice.steepest
    for first in range(0, covered.size, _SLICES_AT_ONCE):
        progress.check()
        start, end = (edges[covered[first : first + _SLICES_AT_ONCE] + i] for i in (0, 1))
        step = lattice.step_at((start + end) / 2)
        index = lattice.base[step + 1, None] + np.arange(-reach, lattice.height + reach)
        extra = _extra_per_m(works, claims, (start + end) / 2, index * lattice.rise)
        extra = (extra * (weight * (end - start))[:, None]).astype(np.float32)
        windows = sliding_window_view(extra, lattice.height, axis=1)
        for i in np.flatnonzero(extra.any(axis=1)):
            to_go = 1 - (np.array([[start[i]], [end[i]]]) - columns[step[i]]) / lattice.step
            shifts = reach - np.rint(to_go * lattice.gradients).astype(int)
            steps[step[i]] += windows[i][shifts].max(axis=0)


def _extra_per_m(works: Works, claims: Claims, at: Floats, level: Floats) -> Floats:
    """What the claims add at each chainage (row) and level, with the changes that they force."""
    ground, pieces = works.site.ground.at(at), works.line
    claim, place = claims.over(at)
    met = claims.met(claim, level[place], ground[place])
    broken, tolls = np.zeros((2, at.size, *met.shape[1:]), dtype=np.float32)
    shortest = np.full(at.size, np.inf)
    for own, here, hit in zip(claim, place, met, strict=True):
        if claims.hard[own]:
            broken[here] += hit
        else:
            tolls[here] += np.float32(claims.rate[own]) * hit
        shortest[here] = min(shortest[here], claims.lump_length[own])
    broken, tolls = (each.swapaxes(0, 1).reshape(len(pieces), -1) for each in (broken, tolls))
    height = (level - ground[:, None]).ravel()
    # Most levels are far from every claim.
    extra, near = np.zeros(height.size), np.flatnonzero((broken + tolls).any(axis=0))
    height, row = height[near], near // level.shape[1]
    free, wanted = candidates(pieces, height)[0], candidates(pieces, height, broken[:, near])[0]
    table = prices(pieces, free | wanted, height, works.land(at)[:, row])
    usual, forced = np.where(free, table, np.inf), np.where(wanted, table + tolls[:, near], np.inf)
    # The running cost charges for a bore's launch, since it sees whether one was there before.
    change = works.change_price[:, : len(pieces)] * [p.method is not Method.BORED for p in pieces]
    there_and_back = 2 * change[usual.argmin(axis=0), forced.argmin(axis=0)]
    extra[near] = forced.min(axis=0) - usual.min(axis=0) + there_and_back / shortest[row]
    return np.maximum(extra, 0.0).reshape(level.shape)
