"""The laws by which curvature changes along a transition.

Each is symmetrical about its middle, so every one turns as far as a clothoid of its length.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...units import Floats

CLOTHOID = "clothoid"


@dataclass(frozen=True)
class Law:
    """The share of the change of curvature at a share of the length, and its integral."""

    share: Callable[[Floats], Floats]
    integral: Callable[[Floats], Floats]


LAWS = {
    CLOTHOID: Law(lambda u: u, lambda u: u**2 / 2),
    "bloss": Law(lambda u: 3 * u**2 - 2 * u**3, lambda u: u**3 - u**4 / 2),
    "cosine": Law(
        lambda u: (1 - np.cos(np.pi * u)) / 2, lambda u: (u - np.sin(np.pi * u) / np.pi) / 2
    ),
    "sinusoid": Law(
        lambda u: u - np.sin(2 * np.pi * u) / (2 * np.pi),
        lambda u: u**2 / 2 - np.sin(np.pi * u) ** 2 / (2 * np.pi**2),
    ),
    "biquadratic": Law(
        lambda u: np.where(u < 0.5, 2 * u**2, 1 - 2 * (1 - u) ** 2),
        lambda u: np.where(u < 0.5, 2 * u**3 / 3, u - 0.5 + 2 * (1 - u) ** 3 / 3),
    ),
}
