"""Pick one of a few moves for each VPI in turn, so that linear limits hold."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from .banded_qp import WIDTH, Rows

_KEPT = 800


@dataclass(frozen=True, eq=False)
class Options:
    """For each state (row) and option: the move along and up, and its cost.

    Of the options that have the same `likeness`, only the cheapest goes on.
    """

    along: Floats
    up: Floats
    cost: Floats
    likeness: np.ndarray


def cheapest_moves(
    vpis: int,
    options: Callable[[int, Floats], Options],
    limits: Rows,
    fine: Callable[[Floats], Floats],
) -> Floats:
    """The move of each VPI. `options` gets a VPI and each state's moves of the last four.

    `fine` prices the values of the limits, each of which is judged as soon as its VPIs are known.
    """
    touched = np.abs(limits.coefficients).reshape(-1, WIDTH // 2, 2).sum(axis=2) > 0
    unused = np.argmax(touched[:, ::-1], axis=1)  # VPIs at the end of the row
    due = np.minimum(limits.first // 2 + 2 - unused, vpis - 1)
    shift = 2 * (limits.first // 2 + 2 - due)
    coefficients = np.take_along_axis(
        np.pad(limits.coefficients, ((0, 0), (WIDTH, 0))),
        np.arange(WIDTH, 2 * WIDTH) - shift[:, None],
        axis=1,
    )
    recent, total, trail = np.zeros((1, WIDTH)), np.zeros(1), []
    for vpi in range(vpis):
        found = options(vpi, recent)
        along, up, cost, likeness = np.broadcast_arrays(
            found.along, found.up, total[:, None] + found.cost, found.likeness
        )
        parent = np.repeat(np.arange(total.size), cost.shape[1])
        recent = np.column_stack([recent[parent, 2:], along.ravel(), up.ravel()])
        values = limits.value[due == vpi] + recent @ coefficients[due == vpi].T
        total = cost.ravel() + fine(values).sum(axis=1)
        order = np.argsort(total, kind="stable")
        kept = order[np.sort(np.unique(likeness.ravel()[order], return_index=True)[1])[:_KEPT]]
        recent, total = recent[kept], total[kept]
        trail.append((parent[kept], recent[:, -2:]))
    state, moves = 0, []
    for parent, move in reversed(trail):
        moves.append(move[state])
        state = parent[state]
    return np.array(moves[::-1])
