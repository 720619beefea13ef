"""The steps in the price of a station or shaft that a profile has only just passed.

The way back may need a hump that only just fits, and so other VPIs. No descent adds those, and a
grid that cannot draw them well finds the step worth paying. So one draft pays more for it.
"""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..site import Shaft, Station
from .band import Band
from .problem import Candidate, Problem, Weights

_REACH = {Shaft: 14.0, Station: 6.0}  # m of level: a station takes two runs with it
_HANDICAP = 0.07  # as a share of the cost around a station
_ROOM, _MORE_ROOM = 1.5, 2.0  # the corridor: a multiple of the furthest way back, and metres


@dataclass(frozen=True, eq=False)
class Thrift:
    cells: Floats  # as `Grid.shunning` takes them
    band: Band

    @classmethod
    def of(cls, problem: Problem, best: Candidate, weights: Weights) -> "Thrift | None":
        bodies, profile, hold = problem.margins.bodies, best.profile, problem.hold
        cost = best.cost(weights) - best.penalty
        handicap, rows, furthest = _HANDICAP * cost / max(problem.ledger.centres.size, 1), [], 0.0
        for (body, *_), dear in zip(bodies.steps, bodies.dear_levels(), strict=True):
            at, ways = body.owner.chainage, dear.ways_out(profile)
            is_near = ways.is_inside and ways.depth < _REACH[type(body.owner)]
            if is_near and hold.start < at < hold.end:
                rows.append((at, *(profile.level(at) + np.array(ways)), handicap))
                furthest = max(furthest, ways.depth)
        corridor = min(_ROOM * furthest + _MORE_ROOM, _REACH[Shaft])
        return cls(np.array(rows), Band.around(profile, corridor)) if rows else None

    def is_heeded(self, path: Profile) -> bool:
        """Whether it keeps out of any of the cells."""
        at, low, high, _handicap = self.cells.T
        level = path.level(at)
        return bool(((level <= low) | (level > high)).any())
