"""A quadratic programme whose every row touches a few neighbouring unknowns.

SciPy has no sparse QP solver, and this structure makes each interior-point step one banded
Cholesky solve. Every limit may be broken at a steep price, so there is always a solution.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from ...units import Floats

WIDTH = 8
_PAIRS = np.triu_indices(WIDTH)
_MOST_ITERATIONS = 60
_TO_BOUNDARY = 0.995


@dataclass(frozen=True, eq=False)
class Rows:
    """Linear functions value + coefficients · x[first : first + WIDTH]."""

    first: np.ndarray
    coefficients: Floats
    value: Floats

    @classmethod
    def join(cls, parts: "list[Rows]") -> "Rows":
        return cls(
            np.concatenate([part.first for part in parts]),
            np.concatenate([part.coefficients for part in parts]),
            np.concatenate([part.value for part in parts]),
        )

    def __getitem__(self, chosen: np.ndarray | slice) -> "Rows":
        return Rows(self.first[chosen], self.coefficients[chosen], self.value[chosen])

    def scaled(self, factor: Floats | float, offset: Floats | float = 0.0) -> "Rows":
        """factor × (self - offset)"""
        coefficients = self.coefficients * np.asarray(factor)[..., None]
        return Rows(self.first, coefficients, factor * (self.value - offset))

    def plus(self, other: "Rows") -> "Rows":
        """The sum with rows that start at the same unknowns."""
        return Rows(self.first, self.coefficients + other.coefficients, self.value + other.value)

    @cached_property
    def unknowns(self) -> np.ndarray:
        return self.first[:, None] + np.arange(WIDTH)

    def dense(self, size: int) -> Floats:
        matrix = np.zeros((self.first.size, size))
        np.put_along_axis(matrix, self.unknowns, self.coefficients, axis=1)
        return matrix

    def gradient(self, weights: Floats, size: int) -> Floats:
        """Of the weighted sum of the rows."""
        terms = self.coefficients * weights[:, None]
        return np.bincount(self.unknowns.ravel(), terms.ravel(), size).astype(float, copy=False)


def minimize(
    stiffness: Floats,
    slope: Floats,
    limits: Rows,
    penalty: float,
    gap: float,
    tied: tuple[Rows, Rows] | None = None,
) -> Floats:
    """The x that minimizes Σ (stiffness x²/2 + slope x) + penalty × Σ max(limit, 0).

    A few `tied` rows, however far apart, are made equal.
    """
    size, unknowns, coefficients = slope.size, limits.unknowns, limits.coefficients
    i, j = _PAIRS
    in_band = ((j - i) * size + limits.first[:, None] + i).ravel()  # LAPACK's lower band
    products = coefficients[:, i] * coefficients[:, j]
    ties = tied[0].dense(size) - tied[1].dense(size) if tied else np.zeros((0, size))
    x, value = np.zeros(size), limits.value.copy()
    # Row 0 is each limit's spare room and its price; row 1 its excess and the rest of the penalty.
    spare = np.maximum(-value, 0.0) + 0.1
    price = 1e-3 * penalty / spare
    prices = np.array([price, penalty - price])
    slack = np.array([spare, np.maximum(value, 0.0) + price * spare / prices[1]])
    for _ in range(_MOST_ITERATIONS):
        mean = (slack * prices).mean()
        error = value + slack[0] - slack[1]
        if mean < gap and np.abs(error).max() < 1e-6:
            break
        softness = slack / prices
        hardness = 1 / softness.sum(axis=0)
        band = np.bincount(in_band, (products * hardness[:, None]).ravel(), WIDTH * size)
        band[:size] = band[:size] * (1 + 1e-14) + stiffness
        factor, failed = dpbtrf(band.reshape(WIDTH, size), lower=1)
        if failed:  # rounding has used up the precision
            break
        target = np.zeros(slack.shape)
        for _ in ("predictor", "corrector"):
            drift = target / prices - slack
            pull = hardness * (error + drift[0] - drift[1])
            load = stiffness * x + slope + limits.gradient(prices[0] + pull, size)
            move = -dpbtrs(factor, load, lower=1)[0]
            if tied:
                response = dpbtrs(factor, ties.T, lower=1)[0]
                apart = tied[0].value - tied[1].value + ties @ (x + move)
                move -= response @ np.linalg.lstsq(ties @ response, apart, rcond=None)[0]
            change = np.einsum("ij,ij->i", coefficients, move[unknowns])
            price_move = np.outer([1, -1], pull + hardness * change)
            slack_move = drift - softness * price_move
            worst = -min((slack_move / slack).min(), (price_move / prices).min())
            length = _TO_BOUNDARY / max(worst, _TO_BOUNDARY)
            predicted = ((slack + length * slack_move) * (prices + length * price_move)).mean()
            target = max(predicted**2 / mean, gap / 2) - length * slack_move * price_move
        x += length * move
        value += length * change
        slack += length * slack_move
        prices += length * price_move
    return x
