"""The best move of the VPIs and the best driving on the moved track, solved together.

The tangent of the energy cost holds only for small moves: a train soon meets its speed limit, or
begins to brake. With the speeds among the unknowns, the problem is nearly convex and the energy is
exact, so a few long moves do the work of dozens of short ones.
"""

from functools import cache

import numpy as np
from scipy.linalg.lapack import dgesv, dpbtrf, dpbtrs

from ...progress import Progress
from ...units import Floats
from ..train.least_energy import PREDICTOR
from .banded_qp import Penalized, Rows
from .driven import Driven

# The rules start each move afresh while the trains go on. The trains then cut the predictor short,
# which says nothing of the rules. So these aim at no more than this share of their gap.
_KEPT_GAP = 0.1
_upper_half = cache(np.triu_indices)


def joint_move(
    stiffness: Floats,
    slope: Floats,
    rules: Penalized,
    services: list[Driven],
    tied: tuple[Rows, Rows] | None,
    progress: Progress,
    gaps: tuple[float, float],
    iterations: int,
) -> Floats:
    """As `banded_qp.minimize`, with the cost of the `services` added. They end on the new track.

    The `gaps` at which it stops are those of the rules and of the services.
    """
    size, x, (rule_gap, gap) = slope.size, np.zeros(slope.size), gaps
    system = _System(rules, services, stiffness, folded=tied is not None)
    ties = tied[0].dense(size) - tied[1].dense(size) if tied else np.zeros((0, size))
    for _ in range(iterations):
        progress.check()
        if rules.converged(rule_gap, max(3 * gap, 1e-3)) and all(
            each.gap < gap for each in services
        ):
            break
        if not all(each.factorize() for each in services) or not system.factorize(ties):
            break  # rounding has used up the precision
        apart = tied[0].value - tied[1].value + ties @ x if tied else np.zeros(0)
        target: Floats | float = 0.0
        targets: list[tuple[Floats | float, Floats]] = [PREDICTOR] * len(services)
        for predictor in (True, False):
            load = stiffness * x + slope + rules.slope(target)
            for each, own in zip(services, targets, strict=True):
                load += each.slope(each.direction(*own))
            move = system.solve(load, apart)
            shifts = [each.shift(move) for each in services]
            moves = list(map(Driven.following, services, shifts, targets))
            lengths = [rules.follow(move), *map(Driven.step_lengths, services, moves)]
            primal, dual = map(min, zip(*lengths, strict=True))
            if predictor:
                target = rules.target(primal, dual, rule_gap, _KEPT_GAP)
                pairs = zip(services, moves, strict=True)
                targets = [each.targets(own, primal, dual, gap) for each, own in pairs]
        x += primal * move
        rules.take(primal, dual)
        for each, own_move, shift in zip(services, moves, shifts, strict=True):
            each.take(own_move, primal, dual)
            each.track = each.track + primal * shift
            each.linearize()
    return x


class _System:
    """The Newton matrix of the VPIs' moves: a band, and a few rows for the times and the ties.

    A circle line is `folded` in two, which brings its ends together within the band.
    """

    def __init__(
        self, rules: Penalized, services: list[Driven], stiffness: Floats, folded: bool
    ) -> None:
        self.rules, self.services, size = rules, services, rules.size
        index = np.arange(size)
        self.place = np.minimum(2 * index, 2 * (size - index) - 1) if folded else index
        self.order = np.argsort(self.place)
        self.stiffness = stiffness[self.order]
        pairs, self.halves = [rules.pairs], []
        for each in services:
            self.halves.append(half := _upper_half(each.columns.shape[1]))
            pairs.append((each.columns[:, half[0]].ravel(), each.columns[:, half[1]].ravel()))
        one, other = self.place[np.hstack(pairs)]
        self.in_band = np.abs(one - other) * size + np.minimum(one, other)
        self.width = int(np.abs(one - other).max()) + 1

    def factorize(self, ties: Floats) -> bool:
        size, terms = self.rules.size, [self.rules.curvature()]
        rows, give = [ties], [np.full(len(ties), 1e-12)]
        for each, half in zip(self.services, self.halves, strict=True):
            blocks, own_rows, own_give = each.curvature()
            terms.append(blocks[:, half[0], half[1]].ravel())
            rows.append(own_rows)
            give.append(own_give)
        band = np.bincount(self.in_band, np.concatenate(terms), self.width * size)
        band[:size] = band[:size] * (1 + 1e-12) + self.stiffness
        self.factor, failed = dpbtrf(band.reshape(self.width, size), lower=1)
        if not failed:
            self.rows = np.concatenate(rows)[:, self.order]
            self.response = dpbtrs(self.factor, self.rows.T, lower=1)[0]
            self.small = self.rows @ self.response
            self.small.ravel()[:: len(self.rows) + 1] += np.concatenate(give)
        return not failed

    def solve(self, load: Floats, apart: Floats) -> Floats:
        move = -dpbtrs(self.factor, load[self.order], lower=1)[0]
        missed = self.rows @ move
        missed[: apart.size] += apart
        if missed.size:
            move -= self.response @ dgesv(self.small, missed)[2]
        return move[self.place]
