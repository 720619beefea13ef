"""Move VPIs freely, off the grid, within the rules."""

from dataclasses import replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..construction import Works
from ..profile import Profile
from .banded_qp import WIDTH, Rows, minimize
from .bounds import SlopeBounds, Stance
from .driven import Driven
from .energy import STEP, Runs
from .fence import Fence
from .hold import FREE, Freedom, Hold
from .joint import joint_move
from .linearized import ALONG, Linearized

_SETTLED = 1e-4  # m: well inside the tolerance of the checks
_MOST_SETTLING = 12
_PINNED = 1e12
_GAP = 3e-9
_STEEPEST_COST = 3.0  # for a unit of a move: far less than the penalty on a broken limit
_NO_BEND = 2e-5  # a VPI with less change of gradient than this is dropped


class Mover:
    def __init__(self, works: Works, progress: Progress, stance: Stance, hold: Hold = FREE) -> None:
        self.progress, self.stance, self.hold = progress, stance, hold
        self.bounds = SlopeBounds(works, stance, hold)

    def settle(self, profile: Profile, fence: Fence) -> tuple[Profile, Floats]:
        """The nearest profile that keeps the rules, and the two ends of each slope that fails."""
        worst = np.inf
        for _ in range(_MOST_SETTLING):
            self.progress.check()
            profile = self.tidied(profile)
            model = Linearized(profile)
            rules = self.bounds.limits(model)
            limits = self.hold.freedom(profile).reduced(
                Rows.join([rules, fence.limits(model, 0.0)])
            )
            if sides := self.bounds.join(model):
                apart = np.abs(sides[0].value - sides[1].value)
                limits = Rows.join([limits, replace(sides[0], value=apart)])
            previous, worst = worst, limits.value.max(initial=0.0)
            if worst < _SETTLED or (worst > 0.9 * previous and worst > 0.01):
                break
            near = _near(rules, model, fence, reach=2 * worst + 0.02)
            move = self._nearest(model, near)
            profile = self.moved(model, move)
        failing = np.unique(limits.first[limits.value >= _SETTLED] // 2)
        at = model.profile.chainage
        return model.profile, np.column_stack([at[failing], at[failing + 1]])

    def downhill(
        self,
        model: Linearized,
        slope: Floats,
        reach: Floats,
        fence: Fence,
        trains: list[tuple[Runs, float]],
    ) -> Floats:
        """The best move with each unknown within its `reach`, for a cost with this slope plus that
        of the `trains`, each by its weight."""
        unknown = np.arange(2, model.size - 2)
        first = np.clip(unknown - unknown % 2 - 2, 0, model.size - WIDTH)
        own = np.zeros((unknown.size, WIDTH))
        own[np.arange(unknown.size), unknown - first] = 1.0
        box = [Rows(first, sign * own, -reach[unknown]) for sign in (1, -1)]
        near = _near(self.bounds.limits(model), model, fence, 2 * reach.max())
        freedom = self.hold.freedom(model.profile)
        slope, limits = freedom.reduced_slope(slope), freedom.reduced(Rows.join([near, *box]))
        if not limits.value.size:
            return np.zeros(model.size)
        by_energy = STEP * sum(weight * runs.price for runs, weight in trains)
        scale = max(np.abs(slope).max() / _STEEPEST_COST, by_energy, 1e-9)
        services = [Driven(runs, model, freedom, weight / scale) for runs, weight in trains]
        stiffness, join = self._stiffness(model, freedom, 1e-6), self.bounds.join(model)
        move = joint_move(stiffness, slope / scale, limits, services, join, self.progress)
        return freedom.expanded(move * (stiffness < _PINNED))

    def _nearest(self, model: Linearized, limits: Rows) -> Floats:
        freedom = self.hold.freedom(model.profile)
        stiffness, limits = self._stiffness(model, freedom, 1.0), freedom.reduced(limits)
        move = minimize(stiffness, np.zeros(model.size), limits, 1e3, _GAP, self.bounds.join(model))
        return freedom.expanded(move * (stiffness < _PINNED))

    def _stiffness(self, model: Linearized, freedom: Freedom, usual: float) -> Floats:
        each = np.where(freedom.free, usual, _PINNED)
        each[[2, -4]] = _PINNED  # the end VPIs stay at the ends
        each[2 + 2 * np.flatnonzero(self.stance.pins(model.profile.chainage))] = _PINNED
        return each

    def moved(self, model: Linearized, move: Floats) -> Profile:
        """Shortened if need be, so that no VPI overtakes the next."""
        closing = -ALONG * np.diff(move[2:-2:2]) / model.lengths
        return model.moved(move * 0.9 / max(closing.max(), 0.9))

    def tidied(self, profile: Profile) -> Profile:
        keep = (np.abs(profile.change) > _NO_BEND) | self.hold.keeps(profile.chainage)
        keep[[0, -1]] = True
        tidy = Profile(profile.chainage[keep], profile.elevation[keep])
        return self.bounds.curved(self.hold.imposed(tidy))


def _near(rules: Rows, model: Linearized, fence: Fence, reach: float) -> Rows:
    """The limits that a move of this size could come to."""
    limits = Rows.join([rules, fence.limits(model, reach)])
    return limits[limits.value > -reach * np.abs(limits.coefficients).sum(axis=1)]
