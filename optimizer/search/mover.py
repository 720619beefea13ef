"""Move VPIs freely, off the grid, within the rules."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..arrays import clipped
from ..construction import Works
from ..profile import Profile
from .banded_qp import Penalized, Rows, minimize
from .bounds import SlopeBounds, Stance
from .driven import Driven
from .fence import Fence
from .hold import FREE, Freedom, Hold
from .joint import joint_move
from .linearized import ALONG, Linearized

_SETTLED = 1e-4  # m: well inside the tolerance of the checks
_MOST_SETTLING, _MOST_STALLS = 12, 1
_AT_REST = 2e-3  # m: a fence of prices that is still passed after so slight a move has given way
_FIRMNESS = (1e3, 3.0, 0.5)  # in settling, for a metre past a rule and past each fence of prices
_PINNED = 1e12
_GAP = 3e-9
_STEEPEST_COST = 3.0  # for a unit of a move: far less than the penalty on a broken limit
_NO_BEND = 2e-5  # a VPI with less change of gradient than this is dropped
# For a unit of excess: of a rule, of a limit with an endless toll, and at most of any other.
_RULE, _FIRM, _TOLL = 100.0, 40.0, 15.0
_ENERGY_UNIT = 35.0  # J/kg on each trip: the least that counts as a unit of cost
_LEAST_GAP = 0.2  # of the trains', for the rules where construction sets the scale
_BROKEN, _FAR_OFF = 0.05, 1e3  # m


@dataclass(frozen=True)
class Precision:
    """Of the interior-point method in one move."""

    first_gap: float
    last_gap: float
    iterations: int = 12  # at most: a sketch that needs more is far from any good profile


@dataclass(frozen=True, eq=False)
class Terms:
    """The annual cost of a move."""

    slope: Floats  # by each unknown
    curvature: Floats
    tolled: list[tuple[Rows, Floats | float]]  # limits that give way, and the price of a unit
    trains: list[Driven]


@dataclass(frozen=True, eq=False)
class Move:
    profile: Profile
    furthest: float  # that a VPI has gone up or down
    broken: Floats  # the two ends of each slope on which even the linearized rules fail
    forces: list[Floats]  # the price of a unit of each limit: the fence's, then the tolled ones'


class Mover:
    def __init__(self, works: Works, progress: Progress, stance: Stance, hold: Hold = FREE) -> None:
        self.progress, self.stance, self.hold = progress, stance, hold
        self.bounds = SlopeBounds(works, stance, hold)

    def settle(
        self, profile: Profile, fence: Fence, prices: Sequence[Fence] = ()
    ) -> tuple[Profile, Floats]:
        """The nearest profile that keeps the rules, and the two ends of each slope that fails.

        It keeps within the fences of `prices` too, but they give way to the rules, the last first.
        """
        worst, stalls, is_at_rest = np.inf, 0, False
        for _ in range(_MOST_SETTLING):
            self.progress.check()
            profile = self.tidied(profile)
            model, freedom = Linearized(profile), self.hold.freedom(profile)
            rules = self.bounds.limits(model)
            limits = freedom.reduced(Rows.join([rules, fence.limits(model, 0.0)]))
            if sides := self.bounds.join(model):
                apart = np.abs(sides[0].value - sides[1].value)
                limits = Rows.join([limits, replace(sides[0], value=apart)])
            previous, worst = worst, limits.value.max(initial=0.0)
            passed = [freedom.reduced(each.limits(model, 0.0)).value for each in prices]
            furthest = np.concatenate([[worst], *passed]).max()
            # A long move along the line may make things worse, and the next one mend that.
            stalls += worst > 0.9 * previous and worst > 0.01
            if (worst if is_at_rest else furthest) < _SETTLED or stalls > _MOST_STALLS:
                break
            reach = 2 * furthest + 0.02
            parts = [Rows.join([rules, fence.limits(model, reach)])]
            parts += [each.limits(model, reach) for each in prices]
            move = self._nearest(model, [_near(part, reach) for part in parts])
            profile, is_at_rest = self.moved(model, move), np.abs(move).max() < _AT_REST
        return model.profile, _slopes(model, limits, limits.value >= _SETTLED)

    def downhill(
        self, model: Linearized, terms: Terms, fence: Rows, reach: float, precision: Precision
    ) -> Move:
        """The cheapest move within a `reach`."""
        freedom = self.hold.freedom(model.profile)
        near = freedom.reduced(_near(self.bounds.limits(model), 2 * reach))
        box = freedom.reduced(model.within(reach))
        tolled = [fence, *(rows for rows, _toll in terms.tolled)]
        if not box.value.size:
            return Move(model.profile, 0.0, np.zeros((0, 2)), [0 * rows.value for rows in tolled])
        # Every row of the fence stays, to have its force. One that is held is no fault of the move.
        factors = freedom.factors(fence)
        excess = np.where(freedom.feels(factors), fence.value, -_FAR_OFF)
        near = Rows.join([near, Rows(fence.first, factors, excess)])
        slope = freedom.reduced_slope(terms.slope)
        by_energy = _ENERGY_UNIT * sum(each.annual_price for each in terms.trains)
        scale = max(np.abs(slope).max() / _STEEPEST_COST, by_energy, 1e-9)
        parts = [box, near]
        penalties = [np.full(box.value.size, 10 * _RULE), np.full(near.value.size, _RULE)]
        for rows, toll in terms.tolled:
            parts.append(Rows(rows.first, freedom.factors(rows), rows.value))
            own = np.full(rows.value.size, toll) / scale
            penalties.append(clipped(own, 1e-6, np.where(own == np.inf, _FIRM, _TOLL)))
        for each in terms.trains:
            each.follow(model, freedom, scale)
        stiffness = self._stiffness(model, freedom, 1e-6)
        first_gap, last_gap = precision.first_gap, precision.last_gap
        limits = Penalized(Rows.join(parts), np.concatenate(penalties), model.size, first_gap)
        move = joint_move(
            stiffness + terms.curvature / scale,
            slope / scale,
            limits,
            terms.trains,
            self.bounds.join(model),
            self.progress,
            (last_gap * max(by_energy / scale, _LEAST_GAP), last_gap),
            precision.iterations,
        )
        excess = near.value + np.einsum("ij,ij->i", near.coefficients, move[near.unknowns])
        move = freedom.expanded(move * (stiffness < _PINNED))
        furthest = float(np.abs(move[1::2]).max())
        firsts = limits.value.size - np.cumsum([rows.value.size for rows in tolled[::-1]])[::-1]
        forces = np.split(scale * limits.prices[0], firsts)[1:]
        broken = _slopes(model, near, excess > _BROKEN)
        return Move(self.moved(model, move), furthest, broken, forces)

    def _nearest(self, model: Linearized, parts: list[Rows]) -> Floats:
        freedom, tied = self.hold.freedom(model.profile), self.bounds.join(model)
        stiffness, parts = self._stiffness(model, freedom, 1.0), list(map(freedom.reduced, parts))
        penalty = np.repeat(_FIRMNESS[: len(parts)], [part.value.size for part in parts])
        move = minimize(stiffness, np.zeros(model.size), Rows.join(parts), penalty, _GAP, tied)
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


def _slopes(model: Linearized, limits: Rows, chosen: np.ndarray) -> Floats:
    """The two ends of the slope of each chosen limit."""
    slope, at = np.unique(limits.first[chosen] // 2), model.profile.chainage
    return np.column_stack([at[slope], at[slope + 1]])


def _near(limits: Rows, reach: float) -> Rows:
    """The limits that a move of this size could come to."""
    return limits[limits.value > -reach * np.abs(limits.coefficients).sum(axis=1)]
