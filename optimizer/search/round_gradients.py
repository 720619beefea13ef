"""The cheapest small change of level that gives each slope a round gradient.

A dynamic programme picks one of a few gradients for each slope in turn. Its state is the moves of
the last four VPIs, since no limit touches more.
"""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from .banded_qp import WIDTH, Rows

# Costs count against that of a metre of level at the dearest VPI.
UNROUND, BROKEN = 2.0, 100.0
_ALLOWED = 4.2e-4  # excess of a limit: within the checks, and a curve may just touch a platform
_TILTS = np.arange(-3, 4)
_LEVEL_STEP = 0.01  # of the levels that the first VPI tries
_KEPT = 800
_RECENT = WIDTH // 2


@dataclass(frozen=True, eq=False)
class _Options:
    """For each state (row) and option: the move up and its cost. Of the options that have the
    same `likeness`, only the cheapest goes on."""

    up: Floats
    cost: Floats
    likeness: np.ndarray


@dataclass(frozen=True, eq=False)
class GradientRounding:
    profile: Profile
    unit: float
    given: Floats  # the gradient of each slope that has no choice, else NaN
    price: Floats  # of raising each VPI by a metre
    closed: bool
    fixed: np.ndarray  # whether each VPI must keep its level

    def moves(self, limits: Rows, fines: Floats) -> Floats:
        """Of each VPI, upwards. Breaking a limit costs its fine."""
        vpis, by_vpi = self.profile.chainage.size, limits.coefficients[:, 1::2]
        # Each limit is judged as soon as the last VPI that it touches is known.
        last = limits.first // 2 + 2
        due = np.minimum(last - np.argmax(by_vpi[:, ::-1] != 0, axis=1), vpis - 1)
        places = np.arange(_RECENT, 2 * _RECENT) - (last - due)[:, None]
        coefficients = np.take_along_axis(np.pad(by_vpi, ((0, 0), (_RECENT, 0))), places, axis=1)
        recent, total, trail = np.zeros((1, _RECENT)), np.zeros(1), []
        for vpi in range(vpis):
            options = self._options(vpi, recent[:, -1:]) if vpi else self._first_levels()
            up, cost, likeness = np.broadcast_arrays(
                options.up, total[:, None] + options.cost, options.likeness
            )
            parent = np.repeat(np.arange(total.size), cost.shape[1])
            recent = np.column_stack([recent[parent, 1:], up.ravel()])
            excess = limits.value[due == vpi] + recent @ coefficients[due == vpi].T
            total = (cost + up * (self.price[vpi] + up)).ravel() + _breach(excess) @ fines[
                due == vpi
            ]
            order = np.argsort(total, kind="stable")
            kept = order[np.sort(np.unique(likeness.ravel()[order], return_index=True)[1])[:_KEPT]]
            recent, total = recent[kept], total[kept]
            trail.append((parent[kept], recent[:, -1]))
        state, moves = 0, []
        for parent, move in reversed(trail):
            moves.append(move[state])
            state = parent[state]
        return np.array(moves[::-1])

    def _first_levels(self) -> _Options:
        """Whole centimetres, or the level as it is. On a platform the next VPI has them instead."""
        level = self.profile.elevation[0]
        rise = np.nan_to_num(self.given[0]) * np.diff(self.profile.chainage)[0]
        tried = (np.round((level + rise) / _LEVEL_STEP) + np.arange(-10, 11)) * _LEVEL_STEP - rise
        up = np.zeros(1) if self.closed or self.fixed[0] else np.append(tried - level, 0.0)
        return _Options(up, np.append(np.zeros(up.size - 1), UNROUND / 10), np.arange(up.size))

    def _options(self, vpi: int, last_move: Floats) -> _Options:
        level, lengths, unit = self.profile.elevation, np.diff(self.profile.chainage), self.unit
        slope, before, goal = vpi - 1, level[vpi - 1] + last_move, level[vpi]
        unrounded = self.profile.gradient[slope]
        if self.fixed[vpi]:
            steps = (goal - before) / lengths[slope] / unit
            cost = UNROUND * (np.abs(steps - np.round(steps)) > 1e-6)
            return _Options(np.zeros(1), cost, np.rint(last_move / _ALLOWED))
        if self.closed and vpi == level.size - 2:  # the last slope must end where the first began
            goal = level[-1] - self.given[-1] * lengths[-1]
        if np.isnan(self.given[slope]):
            straight = (goal - before) / lengths[slope]
            # The last two keep to the unrounded profile, where a rule leaves no other way.
            tried = (np.round(straight / unit) + _TILTS) * unit
            gradient = np.hstack([tried, straight, np.full(before.shape, unrounded)])
            cost = np.append(np.zeros(_TILTS.size), [UNROUND, UNROUND])
        else:
            gradient, cost = np.full(before.shape, self.given[slope]), np.zeros(1)
        reached = before + gradient * lengths[slope]
        # Levels are told apart most finely near the unrounded one, which may be a fixed level.
        rank = np.rint(np.sign(reached - goal) * np.sqrt(np.abs(reached - goal) / _ALLOWED))
        tilt = np.rint((gradient - unrounded) / unit).clip(-7, 7)
        likeness = 32 * rank + 2 * tilt + (cost > 0)
        if self.closed and vpi == level.size - 1:
            cost = cost + BROKEN * _breach(np.abs(reached - goal))
        return _Options(reached - level[vpi], cost, likeness)


def _breach(excess: Floats) -> Floats:
    return np.where(excess > _ALLOWED, 1 + excess, 0.0)
