"""Which method of each station the search has tried.

A grid may misjudge a portal by tens of metres, and that can be worth more than the choice between
two methods. So a method that it finds nearly as cheap deserves a try of its own.
"""

import numpy as np

from ...units import Floats
from ..profile import Profile
from .problem import Problem

_DOUBT = 0.04  # by how much a grid may be wrong, as a share of the cost around a station


class StationChoices:
    def __init__(self, problem: Problem) -> None:
        self.centres = problem.ledger.centres
        # Each stretch of level between two edges is one choice.
        self.edges = [problem.margins.bodies.edges(body) for body in problem.works.stations]
        self._tried: set[tuple[int, int]] = set()

    def note(self, profiles: list[Profile]) -> None:
        """Count their choices as tried."""
        for profile in profiles:
            for station, level in enumerate(profile.level(self.centres)):
                self._tried.add((station, int(np.searchsorted(self.edges[station], level))))

    def tried(self, total: float) -> Floats:
        """Rows of chainage, least and greatest level, and a handicap on a line of this cost."""
        handicap, rows = _DOUBT * total / self.centres.size, []
        for station, choice in sorted(self._tried):
            edges = [-np.inf, *self.edges[station], np.inf]
            rows.append((self.centres[station], *edges[choice : choice + 2], handicap))
        return np.reshape(rows, (-1, 4))
