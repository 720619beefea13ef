"""Wang et al. (2022): a backward search over VPIs on an (x, y) grid, in turn with train runs.

The state is the VPI alone. It remembers its best next slope, and the straight rule is checked
against that one. Slopes are at most 600 m long, but may run on in a straight line.
"""

import numpy as np

from ...optimizer.construction import construction_cost, lay
from ...optimizer.design import Design
from ...optimizer.fitting import fitted
from ...optimizer.platforms import platforms
from ...optimizer.profile import Profile
from ...optimizer.site import Site
from ...units import KMH
from .prices import STEP, Prices

_LONGEST_SLOPE = 600.0
_MOST_ROUNDS = 5  # the paper converged in five


def wang(site: Site, design: Design, dx: float, dy: float) -> Profile:
    """`dx` is a multiple of 50 m, and `dy` of 5 cm."""
    prices, found = Prices(site, design, soft=False), []
    for _ in range(_MOST_ROUNDS):
        profile = fitted(_backward_search(prices, round(dx / STEP), dy), site, design.geometry)
        before, traffic = prices.traffic, prices.freeze_speeds(profile)
        capital = construction_cost(lay(prices.works, profile)).total
        found.append((design.economics.capital_recovery * capital + traffic.cost, profile))
        if traffic.speed_change(before) < KMH:
            break
    return min(found, key=lambda pair: pair[0])[1]


def _backward_search(prices: Prices, stride: int, dy: float) -> Profile:
    lattice, geometry = prices.lattice, prices.geometry
    cell = round(dy / lattice.rise)
    count = (lattice.height - 1) // cell + 1
    levels = np.arange(count)
    grid = [*range(0, lattice.steps, stride), lattice.steps]
    spans = [(p.start, p.end) for p in platforms(prices.site, geometry)]
    # For each VPI: the cost to the end, and of its best next slope the gradient, the length that
    # is left for this VPI's curve, and the VPI where it ends.
    cost = np.full((len(grid), count), np.inf)
    onward, room = np.zeros(cost.shape), np.zeros(cost.shape)
    successor = np.zeros((*cost.shape, 2), dtype=int)
    cost[-1] = 0.0
    for here in range(len(grid) - 2, -1, -1):
        start = lattice.chainage[grid[here]]
        if here and any(first < start < last for first, last in spans):
            continue
        for there in range(
            here + 1, min(here + int(_LONGEST_SLOPE / STEP / stride) + 1, len(grid))
        ):
            steps, end = grid[there] - grid[here], lattice.chainage[grid[there]]
            at_station = any(start <= first and last <= end for first, last in spans)
            rises = _rises(prices, steps * STEP, dy, at_station)
            if not rises.size or (end - start < geometry.min_slope_length and not at_station):
                continue
            gradient = (rises * dy / (steps * STEP))[:, None]
            arrival = levels + rises[:, None]
            target = np.clip(arrival, 0, count - 1)
            total = np.where(arrival == target, cost[there, target], np.inf)
            total += _slope_costs(prices, grid[here], steps, rises * cell, levels * cell)

            left = np.full(total.shape, end - start)
            if there < len(grid) - 1:
                change = np.abs(onward[there, target] - gradient)
                tangent = geometry.vertical_curve_radius * change / 2
                tangent[change < geometry.curve_from_change - 1e-9] = 0.0
                limit = room[there, target]
                if geometry.curves_clear_of_platforms:
                    limit = np.minimum(limit, min(max(a - end, end - b) for a, b in spans))
                left -= tangent + (geometry.min_straight if here else 0.0)
                total[(tangent > limit + 1e-9) | (left < 0)] = np.inf
            best = total.argmin(axis=0)
            better = np.flatnonzero(total[best, levels] < cost[here])
            chosen = best[better], better
            cost[here, better], room[here, better] = total[chosen], left[chosen]
            onward[here, better] = gradient[best[better], 0]
            successor[here, better, 0], successor[here, better, 1] = there, target[chosen]
    path = [(0, int(cost[0].argmin()))]
    if np.isinf(cost[path[0]]):
        raise RuntimeError("The grid holds no profile.")
    while path[-1][0] < len(grid) - 1:
        path.append(tuple(successor[path[-1]]))
    column, level = np.array(path).T
    return Profile(prices.site.start + np.array(grid)[column] * STEP, prices.bottom + level * dy)


def _rises(prices: Prices, length: float, dy: float, at_station: bool) -> np.ndarray:
    """The whole numbers of cells by which a slope of this length may rise."""
    geometry = prices.geometry
    most = int(geometry.max_gradient * length / dy + 1e-9)
    rises = np.arange(-most, most + 1)
    gradient = rises * dy / length
    if at_station:
        return rises[np.isclose(gradient[:, None], geometry.station_gradients).any(axis=1)]
    return rises[np.abs(gradient) >= geometry.min_gradient - 1e-9]


def _slope_costs(
    prices: Prices, first: int, steps: int, rises: np.ndarray, levels: np.ndarray
) -> np.ndarray:
    """By rise and by level of departure, both in the table's levels."""
    row = prices.row(rises / steps * prices.lattice.unit)[:, None]
    total = np.zeros((rises.size, levels.size))
    for done in range(steps):
        index = levels + np.rint(rises * (done + 1) / steps).astype(int)[:, None]
        table = prices.steps[first + done]
        total += table.take(row * table.shape[1] + index, mode="clip")
        total += prices.energy[first + done, row]
    return total
