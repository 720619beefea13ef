"""The cheapest small move that puts each VPI on a round chainage: a mixed-integer programme."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array, hstack, identity

from ...progress import Progress
from ...units import Floats
from .banded_qp import WIDTH, Rows
from .linearized import ALONG

# The line is solved in windows, so that the time grows only with its length.
_WINDOW, _LOOK_AHEAD = 12, 6  # VPIs
_MOST_NODES = 30
_GAP = 0.05  # of the cost of a metre of level at the dearest VPI
MOST_ALONG, MOST_UP = 12.0, 1.5  # m
_BREACH_PRICE = 300.0  # against that same cost


def whole_moves(
    chainage: Floats,
    step: float,
    free: np.ndarray,
    slope: Floats,
    limits: Rows,
    drag: float,
    progress: Progress,
) -> Floats:
    """A move in the unknowns of `Linearized`, for a cost with this `slope`.

    The VPIs that are `free` need not be round. Each unit of any move costs `drag` too.
    """
    scale = max(np.abs(slope).max(), drag, 1e-9)
    size, vpis = slope.size, chainage.size
    # In a VPI's place along, the unknown is its number of steps from the nearest round chainage.
    unit, origin, reach = np.ones(size), np.zeros(size), np.zeros(size)
    along, up = 2 + 2 * np.arange(1, vpis - 1), 3 + 2 * np.arange(vpis)
    unit[along] = step / ALONG
    origin[along] = (np.round(chainage / step) * step - chainage)[1:-1] / ALONG
    reach[along], reach[up] = max(np.floor(MOST_ALONG / step), 1), MOST_UP
    whole = np.zeros(size, dtype=bool)
    whole[along] = ~free[1:-1]
    rows = np.repeat(np.arange(limits.first.size), WIDTH)
    matrix = csr_array(
        (limits.coefficients.ravel(), (rows, limits.unknowns.ravel())), (limits.first.size, size)
    )
    move = np.zeros(size)
    for first in range(0, vpis, _WINDOW):
        progress.check()
        last = first + _WINDOW + _LOOK_AHEAD >= vpis
        stop = vpis if last else first + _WINDOW
        own = np.arange(2 + 2 * first, 2 + 2 * min(stop + _LOOK_AHEAD, vpis))
        settled = own < 2 + 2 * stop
        move[own] = origin[own]
        near = (limits.first + WIDTH > own[0]) & (limits.first <= own[-1])
        if not last:  # what lies beyond the window can still give way
            near &= limits.first + WIDTH <= own[-1] + 1
        part = matrix[np.flatnonzero(near)]
        found = _window(
            part[:, own].multiply(unit[own]),
            limits.value[near] + part @ move,
            slope[own] * unit[own] / scale,
            drag * unit[own] / scale,
            origin[own] / unit[own],
            reach[own],
            whole[own] & settled,
        )
        move[own] += unit[own] * found
        if last:
            break
    return move


def _window(
    matrix: csr_array,
    value: Floats,
    slope: Floats,
    drag: Floats,
    origin: Floats,
    reach: Floats,
    whole: np.ndarray,
) -> Floats:
    """The unknowns are the moves, their sizes, the breach of each limit, and a constant."""
    size, count = slope.size, value.size
    one, no_rows = identity(size), csr_array((size, count + 1))
    constraints = [
        LinearConstraint(
            hstack([matrix, csr_array((count, size)), -identity(count), csr_array((count, 1))]),
            ub=-value,
        ),
        LinearConstraint(hstack([one, -one, no_rows]), ub=-origin),
        LinearConstraint(hstack([-one, -one, no_rows]), ub=origin),
    ]
    rest = np.zeros(size + count)
    found = milp(
        np.concatenate([slope, drag, np.full(count, _BREACH_PRICE), [100.0]]),
        integrality=np.concatenate([whole, rest, [0]]),
        bounds=Bounds(
            np.concatenate([-reach, rest, [1]]), np.concatenate([reach, rest + np.inf, [1]])
        ),
        constraints=constraints,
        options={"node_limit": _MOST_NODES, "mip_rel_gap": _GAP / 100},
    )
    moves = np.zeros(size) if found.x is None else found.x[:size]
    return np.where(whole, np.round(moves), moves)
