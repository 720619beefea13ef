"""Spend the descents on the shapes that may yet win, in every run at once."""

from dataclasses import replace

import numpy as np

from ...units import Floats
from ..profile import Profile
from ..solution import SearchRound
from .bearings import Bearings, Sketch
from .descent import FAR, NEAR, Stride, descended, leaping
from .edits import Edit, Editor, edited, promises, within
from .energy import Traffic
from .gambits import Gambits
from .lifts import lifted
from .pool import SLOPES, WHOLE_RUNS, Pool
from .problem import Candidate, Problem, Weights
from .refine import shorter
from .reshaping import Reshaper
from .slivers import widened
from .slope_limits import with_rests

_WORTHWHILE = 3e-4  # of the stake
_CONFIRMING, _AS_GOOD = 3, 8.0  # paths, and by how many worthwhile gains each may be dearer
# What an edit promises, as a share of the stake on a kilometre: the least that is tried in a run
# that has nothing better to do, and the least for a gambit to compete with the pool's hopes.
_LONG_SHOT, _LIKELY = -0.1, 0.05
_WORTH_A_DESCENT = 6.0  # worthwhile gains that lifts must promise
_MOST_EXTRA_HEATS = 2
_SURER = 3.0  # a gambit's promise counts so many times more than a part's hope
# Where parts are joined, and the worthwhile gains that they must promise. A join on a slope fails
# more often, so it comes last.
_AT_STATIONS, _ON_SLOPES = (WHOLE_RUNS, 2.0), (SLOPES, 5.0)
_MOST_GATHERING = 2
_MOST_POLISHING = 6
_MOST_POLISHING_BY_TANGENT = 10

_Kind = type[Gambits] | type[Reshaper]


class Contest:
    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem, self.weights = problem, weights
        self.pool = Pool(problem, weights)
        self.editor = Editor()
        self._listed: dict[_Kind, tuple[Candidate, list[Edit]]] = {}  # a profile and its edits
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

    def restart(self) -> None:
        """After a change of the timetable: the same profiles at their new costs, all untried."""
        found, traffic = self.pool.candidates, self.problem.timetable.traffic
        self.pool, self.editor = Pool(self.problem, self.weights), Editor()
        self._drafted, self._entered = [], set()
        for each in found:
            self.pool.add(replace(each, traffic=traffic(each.profile)), 1)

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
        found = found and widened(problem, self.weights, found)
        self._drafted.append(found.cost(self.weights) if found else np.inf)
        return found is not None and self._record("grid", found, 1)

    def heat(self) -> None:
        """In each run the most hopeful part or a likely gambit, or else some other edit."""
        edges, gambits = self.problem.ledger.edges, self._edits(_LIKELY, Gambits)
        splice = self.pool.spliced(3 * self._worthwhile, True, _SURER * promises(gambits, edges))
        busy = edges[splice.changed] + 1 if splice else edges[:0]
        edits = self.editor.chosen(gambits + self._edits(_LONG_SHOT, Gambits, Reshaper), busy)
        if edits:
            sketch = edited(splice.sketch if splice else self.pool.sketch(), edits)
            before = splice.descents if splice else self.pool.members[0].descents
            strides = leaping(max(edit.lift for edit in edits))
            self._try(sketch, strides, np.where(within(edits, edges), 1, before + 1))
        elif splice:
            strides = FAR if splice.descents.min() < 2 else NEAR
            self._try(splice.sketch, strides, splice.descents + 1)

    def lift(self) -> None:
        """Try the lifts of the best profile's slopes, and of one that only slivers hold back."""
        if (marred := self.pool.marred(self._worthwhile)) is not None:
            self._lift(marred)
        self._lift(0)

    def _lift(self, member: int) -> None:
        promise, profile = lifted(self.problem, self.weights, self.pool.members[member].candidate)
        if promise > _WORTH_A_DESCENT * self._worthwhile:
            profile, own = self.problem.mover().tidied(profile), self.pool.sketch(member).bearings
            bearings = Bearings.of(self.problem, profile, self.weights)
            bearings = replace(bearings, steep=own.steep, overlong=own.overlong)
            self._try(Sketch(profile, bearings), FAR[1:], 2)

    def _edits(self, least: float, *kinds: _Kind) -> list[Edit]:
        """Of the best profile. They promise at `least` this share of the stake on a kilometre."""
        problem, best, hold, edits = self.problem, self._best, self.problem.hold, []
        for kind in kinds:
            if kind not in self._listed or self._listed[kind][0] is not best:
                listed = kind(problem, self.weights, best, self.pool.sketch().bearings)
                free = [each for each in listed if each.end > hold.start and each.start < hold.end]
                self._listed[kind] = best, free
            edits += self._listed[kind][1]
        return self.editor.untried(edits, least * problem.stake_per_km(best, self.weights))

    def thin(self) -> None:
        """In each run, do without the VPI that seems to earn least."""
        fewer = [edit for edit in self._edits(_LONG_SHOT, Reshaper) if edit.added < 0]
        if edits := self.editor.chosen(fewer, np.zeros(0)):
            self._try(edited(self.pool.sketch(), edits), FAR, 1)
            self._gather(*_ON_SLOPES)

    def gather(self) -> None:
        """Play the likely gambits that are left, and join the cheapest parts of all."""
        for _ in range(_MOST_EXTRA_HEATS):
            if self._edits(_LIKELY, Gambits):
                self.heat()
        self._gather(*_AT_STATIONS)
        self._gather(*_ON_SLOPES)

    def winner(self, strides: tuple[Stride, ...] = NEAR) -> Candidate:
        """The best profile, once neither these `strides` nor a short move improves it."""
        exact = all(map(self.problem.is_driven, self._best.traffic.services))
        for _ in range(_MOST_POLISHING if exact else _MOST_POLISHING_BY_TANGENT):
            gain = self._best.cost(self.weights) - self._try(self.pool.sketch(), strides, 3)
            if abs(gain) < 4 * self._worthwhile:
                break
            strides = NEAR if strides[0].turning else shorter(strides) if gain < 0 else strides
        # A descent that gains in one run may slip in another. Here the runs stay as they are.
        self.pool.forget_joins()
        if splice := self.pool.spliced(_WORTH_A_DESCENT * self._worthwhile, False):
            self._try(splice.sketch, (), splice.descents)
        return self._best

    def _gather(self, clear: float, gains: float) -> None:
        for _ in range(_MOST_GATHERING):
            before = self._best
            splice = self.pool.spliced(gains * self._worthwhile, False, clear=clear)
            if splice:
                self._try(splice.sketch, NEAR, splice.descents + 1)
            if self._best is before:
                break

    def _try(self, sketch: Sketch, strides: tuple[Stride, ...], descents: Floats | float) -> float:
        """The cost that a sketch comes to."""
        traffic, fallback = self._best.traffic, self.pool.sketch()
        found = descended(self.problem, self.weights, sketch, traffic, fallback, strides)
        if found is None:
            return np.inf
        found = widened(self.problem, self.weights, found) if strides else found
        self._record("refine", found, descents)
        return found.cost(self.weights)

    def _record(self, stage: str, candidate: Candidate, descents: Floats | float) -> bool:
        kept, energy = self.pool.add(candidate, descents), candidate.traffic.annual_energy
        self.rounds.append(SearchRound(stage, candidate.annual_construction, energy, kept))
        return kept
