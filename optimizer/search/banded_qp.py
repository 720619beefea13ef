"""A quadratic programme whose every row touches a few neighbouring unknowns.

SciPy has no sparse QP solver, and this structure makes each interior-point step one banded
Cholesky solve. Every limit may be broken at a steep price, so there is always a solution.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from ...units import Floats
from ..arrays import largest, least

WIDTH = 8
_PAIRS = np.triu_indices(WIDTH)
_PLACES = np.arange(WIDTH)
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
        by_row = factor[:, None] if isinstance(factor, np.ndarray) else factor
        return Rows(self.first, self.coefficients * by_row, factor * (self.value - offset))

    def plus(self, other: "Rows") -> "Rows":
        """The sum with rows that start at the same unknowns."""
        return Rows(self.first, self.coefficients + other.coefficients, self.value + other.value)

    @cached_property
    def unknowns(self) -> np.ndarray:
        return self.first[:, None] + _PLACES

    def dense(self, size: int) -> Floats:
        matrix = np.zeros((self.first.size, size))
        np.put_along_axis(matrix, self.unknowns, self.coefficients, axis=1)
        return matrix

    def gradient(self, weights: Floats, size: int) -> Floats:
        """Of the weighted sum of the rows."""
        terms = self.coefficients * weights[:, None]
        return np.bincount(self.unknowns.ravel(), terms.ravel(), size).astype(float, copy=False)


NO_ROWS = Rows(np.zeros(0, dtype=int), np.zeros((0, WIDTH)), np.zeros(0))


class Penalized:
    """The interior-point state of limits that may be broken at a price.

    Row 0 of `slack` and `prices` is each limit's spare room and its price. Row 1 is its excess and
    the rest of the penalty.
    """

    def __init__(
        self, limits: Rows, penalty: Floats | float, size: int, gap: float, room: float = 0.1
    ) -> None:
        """It starts at about this `gap`, and as if each limit had this much more `room`."""
        self.size, self.value = size, limits.value.copy()
        # NumPy is quick along the last axis, so that is made the long one.
        self.coefficients = limits.coefficients.T.copy()
        self.unknowns = limits.first + _PLACES[:, None]
        products = self.coefficients[_PAIRS[0]] * self.coefficients[_PAIRS[1]]
        real = products != 0  # fewer than half
        real[0, 0] = True  # `bincount` of nothing would be integers
        pair, self.rows = real.nonzero()
        self.products, first = products[real], limits.first[self.rows]
        # The two unknowns of each term of `curvature`, the lower first.
        self.pairs = first + _PAIRS[0][pair], first + _PAIRS[1][pair]
        spare = np.maximum(-self.value, 0.0) + room
        price = np.minimum(gap / spare, penalty / 2)
        self.prices = np.array([price, penalty - price])
        self.slack = np.array([spare, np.maximum(self.value, 0.0) + gap / self.prices[1]])

    def converged(self, gap: float, error: float) -> bool:
        self.gap = _mean_product(self.slack, self.prices)
        self.error = self.value + self.slack[0] - self.slack[1]
        return self.gap < gap and largest(np.abs(self.error)) < error

    def curvature(self) -> Floats:
        """After `converged`."""
        self.softness = self.slack / self.prices
        self.hardness = np.reciprocal(self.softness[0] + self.softness[1])
        return self.products * self.hardness[self.rows]

    def slope(self, target: Floats | float) -> Floats:
        """Of the cost by the unknowns, after a step in which they stood still."""
        self.drift = target / self.prices - self.slack
        self.pull = self.hardness * (self.error + self.drift[0] - self.drift[1])
        terms = self.coefficients * (self.prices[0] + self.pull)
        return np.bincount(self.unknowns.ravel(), terms.ravel(), self.size).astype(
            float, copy=False
        )

    def follow(self, move: Floats) -> tuple[float, float]:
        """The longest steps, primal and dual, that go with this move of the unknowns."""
        self.change = np.einsum("ij,ij->j", self.coefficients, move[self.unknowns])
        rise = self.pull + self.hardness * self.change
        self.price_move = np.array([rise, -rise])
        self.slack_move = self.drift - self.softness * self.price_move
        primal, dual = least(self.slack_move / self.slack), least(self.price_move / self.prices)
        return _TO_BOUNDARY / max(-primal, _TO_BOUNDARY), _TO_BOUNDARY / max(-dual, _TO_BOUNDARY)

    def target(self, primal: float, dual: float, gap: float, most: float = np.inf) -> Floats:
        """What the corrector aims at, after the predictor has been followed.

        That is at `most` such a share of the present gap.
        """
        slack, prices = self.slack + primal * self.slack_move, self.prices + dual * self.price_move
        second_order = min(primal, dual) * self.slack_move * self.price_move
        share = min((_mean_product(slack, prices) / self.gap) ** 2, most)
        return max(share * self.gap, gap / 2) - second_order

    def take(self, primal: float, dual: float) -> None:
        self.value += primal * self.change
        self.slack += primal * self.slack_move
        self.prices += dual * self.price_move


def _mean_product(one: Floats, other: Floats) -> float:
    return float(one.ravel().dot(other.ravel())) / one.size


def minimize(
    stiffness: Floats,
    slope: Floats,
    limits: Rows,
    penalty: Floats | float,
    gap: float,
    tied: tuple[Rows, Rows] | None = None,
) -> Floats:
    """The x that minimizes Σ (stiffness x²/2 + slope x) + penalty × Σ max(limit, 0).

    A few `tied` rows, however far apart, are made equal.
    """
    size, x = slope.size, np.zeros(slope.size)
    # A start that is no further out than the move will be saves a third of the steps.
    far = min(max(largest(limits.value), largest(np.abs(slope / stiffness)), 0.01), 1.0)
    firmest = float(np.max(penalty, initial=1.0))
    rules = Penalized(limits, penalty, size, min(far**2, 1e-3 * firmest), far / 2)
    low, high = rules.pairs
    in_band = low * WIDTH + high - low  # LAPACK's lower band, column by column
    ties = tied[0].dense(size) - tied[1].dense(size) if tied else np.zeros((0, size))
    for _ in range(_MOST_ITERATIONS):
        if rules.converged(gap, 1e-6):
            break
        band = np.bincount(in_band, rules.curvature(), WIDTH * size)
        band[::WIDTH] = band[::WIDTH] * (1 + 1e-14) + stiffness
        factor, failed = dpbtrf(band.reshape(size, WIDTH).T, lower=1, overwrite_ab=True)
        if failed:  # rounding has used up the precision
            break
        target: Floats | float = 0.0
        downhill = -slope - stiffness * x
        for predictor in (True, False):
            move = dpbtrs(factor, downhill - rules.slope(target), lower=1)[0]
            if tied:
                response = dpbtrs(factor, ties.T, lower=1)[0]
                apart = tied[0].value - tied[1].value + ties @ (x + move)
                move -= response @ np.linalg.lstsq(ties @ response, apart, rcond=None)[0]
            length = min(rules.follow(move))
            if predictor:
                target = rules.target(length, length, gap)
        x += length * move
        rules.take(length, length)
    return x
