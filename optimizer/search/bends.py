"""From which rows of a lattice a curve's bend leads to which.

A bend is positive in a sag. Level track has a falling row and a rising one, so that a sag pays for
its sump once: when it turns from a falling row to a rising one.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from .lattice import gradient_rows

Source = tuple[int, bool]  # a row, and whether the bend from it makes a low point


@cache
def sources(steepest: int, row: int, bend: int, in_a_curve: bool) -> tuple[Source, ...]:
    """The rows from which a bend leads to this one. A curve meets level track from its own side."""
    if not bend:
        return ((row, False),)
    gradients, passed = gradient_rows(steepest), steepest + (bend > 0)
    earlier = np.flatnonzero(gradients == gradients[row] - bend).tolist() if row != passed else []
    return tuple(
        (each, each <= steepest < row) for each in earlier if not (in_a_curve and each == passed)
    )


@dataclass(frozen=True, eq=False)
class Gathering:
    """For each row of some layers of states, the rows of all layers that lead to it.

    Row 0 stands for none, so it must be shut.
    """

    rows: np.ndarray  # choice × layer × row
    lows: tuple[np.ndarray, ...]  # the entries that make a low point

    def least(self, state: np.ndarray, sump: np.ndarray | None) -> np.ndarray:
        """By layer, row and level."""
        costs = state.reshape(-1, state.shape[-1]).take(self.rows, axis=0)
        if sump is not None:
            costs[self.lows] += sump
        return np.minimum.reduce(costs) if len(costs) > 1 else costs[0]


@lru_cache(maxsize=512)
def gathering(
    steepest: int, layers: tuple[tuple[tuple[int, int], ...], ...], in_a_curve: bool
) -> Gathering:
    """Each of the `layers` is given as the layers that lead to it, with the bend from each."""
    size = 2 * steepest + 2
    choices = {
        (target, row): [
            (layer * size + source, is_low)
            for layer, bend in ways
            for source, is_low in sources(steepest, row, bend, in_a_curve)
        ]
        for target, ways in enumerate(layers)
        for row in range(size)
    }
    table = np.zeros((max(1, *map(len, choices.values())), len(layers), size, 2), dtype=int)
    for (target, row), own in choices.items():
        if own:
            table[: len(own), target, row] = own
    return Gathering(table[..., 0].copy(), table[..., 1].nonzero())
