"""What a search tries, and in which order, for each effort.

Every grid misses some shapes, and misjudges others, in a way of its own. So what pays best is many
different grids, each followed by one descent.
"""

from dataclasses import dataclass, replace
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
    corridor: float = 0.0  # if not 0, it keeps within so many metres of the best profile
    # What a metre off the best profile costs, as a share of the energy. It stands for the curvature
    # that the tangent lacks, which a fine grid would otherwise exploit.
    pull: float = 0.0
    gentle: bool = False  # it breaks long steep climbs itself, or else leaves that to the descent
    graze: float = 0.0  # m into a barrier: off the grid there may be a way that only just fits
    sharp: bool = False  # it ignores the curves, and so may draw a still tighter climb
    # It shuns the steps in price that stations and shafts have only just passed, in a corridor
    # that leaves room to undo them. It is left out where there are none.
    thrifty: bool = False
    if_in_doubt: bool = False  # it is left out once the last drafts agree with the best profile


class Trial(Enum):
    OTHER_STATIONS = auto()  # the last grid again, shy of each station method that has been tried
    HASTE = auto()  # the last grid again, at several prices of time, if lateness would pay
    HEAT = auto()  # the most hopeful parts of all the profiles so far, or edits of the best one
    LIFTS = auto()  # each slope of the best profile lifted or lowered, at the true prices
    GATHERING = auto()  # the cheapest parts of all the profiles, as they are
    THINNING = auto()  # the best profile with a VPI less in each run


Plan = tuple[Draft | Trial, ...]

# The first draft has only the trains of a level track to go by.
OPENING = (Draft(2.0, 3.0, 0.7, 0.4, gentle=True), Draft(1.0, 3.5, 0.85, gentle=True))
# It looks for other stations on the last whole grid, so its own steps are not used.
SHY = replace(OPENING[-1], daring=0.7, trust=0.7, gentle=False)
_WHOLE: Plan = (
    *OPENING,
    Trial.OTHER_STATIONS,
    Trial.HASTE,
    Draft(1.4, 3.0, trust=1.6, graze=0.3, sharp=True),
    Draft(1.0, 3.0, 0.85, graze=0.35, thrifty=True),
)
_WIDE = Draft(0.8, 2.0, 0.92, corridor=7.5, pull=5e-4, gentle=True)
_NARROW = Draft(0.58, 2.0, corridor=4.5, pull=1.5e-3, gentle=True, if_in_doubt=True)
# The papers' model has fewer ways of building to choose from, and lifts gain less in it.
_BY_DEPTH: Plan = (*_WHOLE, Trial.HEAT, _WIDE, Trial.HEAT, _NARROW, Trial.GATHERING)
_BY_METHODS: Plan = (
    *_WHOLE,
    Trial.HEAT,
    _WIDE,
    Draft(0.9, 2.5, trust=0.8, corridor=9.0, gentle=True),
    Trial.HEAT,
    _NARROW,
    Trial.LIFTS,
    Trial.HEAT,
    Trial.GATHERING,
)
_HEATS: Plan = (Trial.HEAT, Trial.HEAT)
_FURTHER: Plan = (
    Draft(0.72, 4.0, 0.85, gentle=True, graze=0.15),
    *_HEATS,
    Draft(1.2, 2.4, 0.8, 0.6),
    Trial.OTHER_STATIONS,
    Trial.HASTE,
    Draft(0.6, 4.0, 0.85, thrifty=True),
    *_HEATS,
    Draft(0.5, 2.0, corridor=4.5, pull=1e-3, graze=0.15),
    *_HEATS,
    Draft(0.8, 3.0, 0.85, 1.2, gentle=True),
    *_HEATS,
    Draft(0.6, 4.3, 0.85, corridor=9.0),
    *_HEATS,
    Draft(0.3, 2.0, corridor=3.0, pull=3e-3, gentle=True),
    *_HEATS,
    Trial.LIFTS,
    *_HEATS,
    Trial.GATHERING,
    Trial.THINNING,
    Trial.THINNING,
)
_QUICK: Plan = (
    *OPENING,
    Trial.HASTE,
    Draft(0.7, 3.0, trust=1.3, corridor=9.0),
    Trial.HEAT,
    Trial.GATHERING,
)
_COARSE = 75.0  # m


def plan_for(effort: str, step: float, has_bodies: bool) -> Plan:
    """Coarse grids may all miss a whole way of building, which no corridor then reaches."""
    usual = _BY_METHODS if has_bodies else _BY_DEPTH
    plan = {"quick": _QUICK, "default": usual, "thorough": usual + _FURTHER}[effort]
    return (*OPENING, Draft(0.5, 4.0), *plan[len(OPENING) :]) if step > _COARSE else plan
