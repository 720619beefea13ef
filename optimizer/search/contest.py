"""Spend the descents on the shapes that may yet win, in every run at once."""

from dataclasses import replace

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..solution import SearchRound
from .bearings import Bearings, Sketch
from .descent import FAR, NEAR, Stride, descended
from .energy import Traffic
from .gambits import Gambits
from .pool import Pool
from .problem import Candidate, Problem, Weights
from .refine import shorter
from .reshaping import Reshaper
from .slope_limits import with_rests

_WORTHWHILE = 3e-4  # of the stake
_CONFIRMING, _AS_GOOD = 3, 8.0  # paths, and by how many worthwhile gains each may be dearer
_MOST_SURE_GAMBITS = 2
_MOST_GATHERING = 2
_MOST_POLISHING = 3
_MOST_POLISHING_BY_TANGENT = 10


class Contest:
    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem, self.weights = problem, weights
        self.pool = Pool(problem, weights)
        self.reshaper, self.gambits = Reshaper(problem, weights), Gambits(problem)
        self.rounds: list[SearchRound] = []
        self._drafted: list[float] = []  # what each path of a grid came to
        self._entered: set[bytes] = set()

    @property
    def _best(self) -> Candidate:
        return self.pool.members[0].candidate

    @property
    def _worthwhile(self) -> float:
        return _WORTHWHILE * self.problem.stake(self._best, self.weights)

    @property
    def is_confirmed(self) -> bool:
        """Whether the last paths of the grids each came to as good as the best profile."""
        within = self._best.cost(self.weights) + _AS_GOOD * self._worthwhile
        return sum(cost < within for cost in self._drafted[-_CONFIRMING:]) == _CONFIRMING

    def admit(self, profile: Profile) -> bool:
        """Price a valid profile as it is. Whether it is the best so far. Raises StallError."""
        return self._record("grid", self.problem.priced(profile), 0)

    def enter(self, path: Profile, traffic: Traffic) -> bool:
        """Descend from a path of the grid. Whether that led to the best profile so far."""
        if (vpis := path.elevation.tobytes()) in self._entered:
            return False
        self._entered.add(vpis)
        problem, bearings = self.problem, Bearings.of(self.problem, path, self.weights, sketch=True)
        if problem.steep_climbs(path):
            path = with_rests(path, problem.design.geometry)
        fallback = self.pool.sketch() if self.pool.members else None
        found = descended(problem, self.weights, Sketch(path, bearings), traffic, fallback)
        self._drafted.append(found.cost(self.weights) if found else np.inf)
        return found is not None and self._record("grid", found, 1)

    def heat(self) -> None:
        """Move the most hopeful parts on, as one profile."""
        if splice := self.pool.spliced(3 * self._worthwhile, hopeful=True):
            self._try(
                splice.sketch, FAR if splice.descents.min() < 2 else NEAR, splice.descents + 1
            )

    def reshape(self) -> None:
        if profile := self.reshaper.reshaped(self._best):
            self._try(replace(self.pool.sketch(), profile=profile), FAR, 1)

    def play_gambits(self, only_sure: bool = False) -> bool:
        """Whether there was any to play."""
        played = self.gambits.played(self.pool.sketch(), only_sure)
        if played:
            sketch, lift = played
            leap = (replace(FAR[0], reach=lift + 1, repeats=0),) if lift + 1 > FAR[0].reach else ()
            self._try(sketch, (*leap, *FAR), 1)
        return played is not None

    def winner(self) -> Candidate:
        """The cheapest parts of all, as one profile that no short move improves."""
        for _ in range(_MOST_SURE_GAMBITS):
            if self.play_gambits(only_sure=True):
                self.heat()
        for _ in range(_MOST_GATHERING):
            splice, before = self.pool.spliced(self._worthwhile, hopeful=False), self._best
            if splice:
                self._try(splice.sketch, NEAR, splice.descents + 1)
            if self._best is before:
                break
        strides = NEAR
        exact = all(map(self.problem.is_driven, self._best.traffic.services))
        for _ in range(_MOST_POLISHING if exact else _MOST_POLISHING_BY_TANGENT):
            gain = self._best.cost(self.weights) - self._try(self.pool.sketch(), strides, 3)
            if abs(gain) < 4 * self._worthwhile:
                break
            strides = shorter(strides) if gain < 0 else strides
        return self._best

    def _try(self, sketch: Sketch, strides: tuple[Stride, ...], descents: Floats | float) -> float:
        """The cost that a sketch comes to."""
        traffic, fallback = self._best.traffic, self.pool.sketch()
        found = descended(self.problem, self.weights, sketch, traffic, fallback, strides)
        if found is None:
            return np.inf
        self._record("refine", found, descents)
        return found.cost(self.weights)

    def _record(self, stage: str, candidate: Candidate, descents: Floats | float) -> bool:
        kept, energy = self.pool.add(candidate, descents), candidate.traffic.annual_energy
        self.rounds.append(SearchRound(stage, candidate.annual_construction, energy, kept))
        return kept
