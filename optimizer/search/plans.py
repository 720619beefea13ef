"""What a search tries, and in which order, for each effort.

Every grid misses some shapes, and misjudges others, in a way of its own. So what pays best is many
different grids, each followed by one descent.
"""

from dataclasses import dataclass
from enum import Enum, auto


@dataclass(frozen=True)
class Draft:
    """A path on a grid."""

    step: float  # as a multiple of the design's
    coarseness: float  # the same for the step of gradient
    # The tangent of the energy never overstates the cost of a change, so it finds what may pay.
    # Frozen speeds always overstate it. This is the tangent's share in the price of gradient.
    daring: float = 1.0
    trust: float = 1.0  # put in that price
    near_best: bool = False  # only in a corridor around the best profile
    gentle: bool = False  # it breaks long steep climbs itself, or else leaves that to the descent
    graze: float = 0.0  # m into a barrier: off the grid there may be a way that only just fits
    if_in_doubt: bool = False  # it is left out once the last drafts agree with the best profile


class Trial(Enum):
    OTHER_STATIONS = auto()  # the last grid again, shy of each station method that has been tried
    HEAT = auto()  # the most hopeful parts of all the profiles so far
    GAMBIT = auto()  # a decision of the best one, taken the other way
    RESHAPE = auto()  # another set of VPIs in each of its runs


Plan = tuple[Draft | Trial, ...]

# The first draft has only the trains of a level track to go by.
OPENING: Plan = (Draft(2.0, 3.0, 0.7, 0.4, gentle=True), Draft(1.0, 4.0, gentle=True))
_USUAL: Plan = (
    *OPENING,
    Trial.OTHER_STATIONS,
    Draft(1.4, 3.0, trust=1.6, graze=0.3),
    Trial.HEAT,
    Draft(0.8, 3.0, near_best=True),
    Trial.GAMBIT,
    Draft(0.6, 4.3, 0.85, near_best=True, if_in_doubt=True),
    Trial.HEAT,
    Draft(0.9, 3.5, trust=0.8, near_best=True, gentle=True, if_in_doubt=True),
    Trial.RESHAPE,
)
_BY_HAND: Plan = (Trial.GAMBIT, Trial.RESHAPE, Trial.HEAT, Trial.RESHAPE, Trial.HEAT)
_FURTHER: Plan = (
    Draft(0.8, 3.0, 0.85, 1.2, gentle=True),
    Trial.OTHER_STATIONS,
    Draft(1.2, 2.4, 0.8, 0.6),
    Trial.HEAT,
    Draft(0.5, 3.0, near_best=True, gentle=True),
    *_BY_HAND,
    Draft(1.0, 3.0, trust=1.3, graze=0.3),
    Draft(0.7, 2.4, 0.8, 0.7, near_best=True),
    *_BY_HAND,
    Draft(0.56, 3.5, 0.9, 1.1, near_best=True),
    *_BY_HAND,
)
_PLANS: dict[str, Plan] = {
    "quick": (*OPENING, Draft(0.7, 3.0, trust=1.3, near_best=True), Trial.HEAT, Trial.RESHAPE),
    "default": _USUAL,
    "thorough": _USUAL + _FURTHER,
}
_COARSE = 75.0  # m


def plan_for(effort: str, step: float) -> Plan:
    """Coarse grids may all miss a whole way of building, which no corridor then reaches."""
    plan = _PLANS[effort]
    return (*OPENING, Draft(0.5, 4.0), *plan[len(OPENING) :]) if step > _COARSE else plan
