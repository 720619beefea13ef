"""The steps in the price of a station or shaft that a profile has only just passed.

The way back may need a hump that only just fits, and so other VPIs. No descent adds those, and a
grid that cannot draw them well finds the step worth paying. So one draft pays more for it.
"""

from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..site import Shaft
from .band import Band
from .barriers import SAFETY
from .problem import Candidate, Problem, Weights

_SHAFT_REACH, _STATION_REACH = 14.0, 6.0  # m of level: a station takes two runs with it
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
        # In the papers' model a station's steps are its methods, which another draft shuns.
        stations = problem.works.has_bodies or problem.design.search.effort == "thorough"
        for (body, *_), dear in zip(bodies.steps, bodies.dear_levels(), strict=True):
            at, depth = body.owner.chainage, dear.depth(profile)
            reach = _SHAFT_REACH if isinstance(body.owner, Shaft) else _STATION_REACH * stations
            if 2 * SAFETY < depth < reach and hold.start < at < hold.end:
                rows.append((at, *(profile.level(at) + np.array(dear.ways_out(profile))), handicap))
                furthest = max(furthest, depth)
        corridor = min(_ROOM * furthest + _MORE_ROOM, _SHAFT_REACH)
        return cls(np.array(rows), Band.around(profile, corridor)) if rows else None

    def is_heeded(self, path: Profile) -> bool:
        """Whether it keeps out of any of the cells."""
        at, low, high, _handicap = self.cells.T
        level = path.level(at)
        return bool(((level <= low) | (level > high)).any())
