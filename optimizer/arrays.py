"""Quicker forms of NumPy's functions, for small arrays in the search's inner loops.

There a call costs more than its arithmetic: `min` three times as much as `argmin`, and `np.diff`
as a subtraction.
"""

from collections.abc import Iterator

import numpy as np

from ..units import Floats


def least(values: Floats) -> float:
    return values.item(values.argmin())


def largest(values: Floats) -> float:
    return values.item(values.argmax())


def differences(values: np.ndarray) -> np.ndarray:
    return values[1:] - values[:-1]


def clipped(values: Floats, low: Floats | float, high: Floats | float) -> Floats:
    return np.minimum(np.maximum(values, low), high)


def firsts(values: np.ndarray) -> np.ndarray:
    """Whether each value begins a run of equal ones."""
    begins = np.empty(values.size, dtype=bool)
    begins[:1], begins[1:] = True, values[1:] != values[:-1]
    return begins


def cheapest_chain(costs: Floats, changes: Iterator[Floats]) -> tuple[list[int], float]:
    """The option (column of `costs`) for each link (row), and their total.

    Between each two links, `changes` has the price from one option (column) to another (row).
    """
    total, trail = costs[0], []
    for change, own in zip(changes, costs[1:], strict=True):
        trail.append((change + total).argmin(axis=1))
        total = (change + total).min(axis=1) + own
    chosen = [int(total.argmin())]
    for before in reversed(trail):
        chosen.append(int(before[chosen[-1]]))
    return chosen[::-1], float(total.min())
