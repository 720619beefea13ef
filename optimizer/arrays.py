"""Quicker forms of NumPy's functions, for small arrays in the search's inner loops.

There a call costs more than its arithmetic: `min` three times as much as `argmin`, and `np.diff`
as a subtraction.
"""

import numpy as np

from ..units import Floats


def least(values: Floats) -> float:
    return values.item(values.argmin())


def largest(values: Floats) -> float:
    return values.item(values.argmax())


def differences(values: np.ndarray) -> np.ndarray:
    return values[1:] - values[:-1]


def firsts(values: np.ndarray) -> np.ndarray:
    """Whether each value begins a run of equal ones."""
    begins = np.empty(values.size, dtype=bool)
    begins[:1], begins[1:] = True, values[1:] != values[:-1]
    return begins
