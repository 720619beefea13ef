"""Move VPIs freely, off the grid, within the rules."""

from dataclasses import replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..construction import Works
from ..profile import Profile
from .banded_qp import WIDTH, Rows, minimize
from .bounds import SlopeBounds, Stance
from .fence import Fence
from .hold import FREE, Hold
from .linearized import ALONG, Linearized

_SETTLED = 1e-4  # m: well inside the tolerance of the checks
_MOST_SETTLING = 12
_PINNED = 1e12
_GAP = 3e-9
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
            move = self._solve(model, 1.0, np.zeros(model.size), near, 1e3)
            profile = self.moved(model, move)
        failing = np.unique(limits.first[limits.value >= _SETTLED] // 2)
        at = model.profile.chainage
        return model.profile, np.column_stack([at[failing], at[failing + 1]])

    def downhill(self, model: Linearized, slope: Floats, reach: Floats, fence: Fence) -> Floats:
        """The best move for a cost with this slope, with each unknown within its `reach`."""
        unknown = np.arange(2, model.size - 2)
        first = np.clip(unknown - unknown % 2 - 2, 0, model.size - WIDTH)
        own = np.zeros((unknown.size, WIDTH))
        own[np.arange(unknown.size), unknown - first] = 1.0
        box = [Rows(first, sign * own, -reach[unknown]) for sign in (1, -1)]
        near = _near(self.bounds.limits(model), model, fence, 2 * reach.max())
        limits = Rows.join([near, *box])
        scale = max(np.abs(slope).max(), 1e-9)
        return self._solve(model, 1e-7, slope / scale, limits, 1e2)

    def _solve(
        self, model: Linearized, stiffness: float, slope: Floats, limits: Rows, penalty: float
    ) -> Floats:
        freedom = self.hold.freedom(model.profile)
        slope, limits = freedom.reduced_slope(slope), freedom.reduced(limits)
        if not limits.value.size:
            return np.zeros(model.size)
        each = np.where(freedom.free, stiffness, _PINNED)
        each[[2, -4]] = _PINNED  # the end VPIs stay at the ends
        pinned = 2 + 2 * np.flatnonzero(self.stance.pins(model.profile.chainage))
        each[pinned] = _PINNED
        move = minimize(each, slope, limits, penalty, _GAP, self.bounds.join(model))
        move[pinned] = 0.0
        return freedom.expanded(move)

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
