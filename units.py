"""Multiply by these to reach SI units and ratios; divide to leave them."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

PERMILLE = 1e-3
PERCENT = 1e-2
KMH = 1 / 3.6
KILO = 1e3
KWH = 3.6e6
GRAVITY = 9.81
