"""Spend the moves of refinement on the shapes that may yet win, in every run at once."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..profile import Profile
from ..solution import SearchRound
from .bearings import Bearings
from .bounds import Stance
from .fence import Fence
from .pool import Pool
from .problem import Candidate, Problem, Weights
from .refine import mended, moved, refinements
from .reshaping import Reshaper

# Metres of level that a VPI may move: in a sketch, and after each number of moves.
_SKETCH_REACH, _REACHES = 6.0, (3.0, 2.0, 1.0, 0.5)
_WORTHWHILE = 3e-4  # of the stake


@dataclass(frozen=True)
class Contests:
    """How many of each there are at most."""

    laps: int  # through both kinds of reshaping
    sketches: int  # of each kind
    heats: int  # moves of the most hopeful parts, after the grids and after each kind
    final_moves: int


class Contest:
    def __init__(self, problem: Problem, weights: Weights, most: Contests) -> None:
        self.problem, self.weights, self.most = problem, weights, most
        self.pool = Pool(problem, weights)
        self.rounds: list[SearchRound] = []
        self._entered: set[bytes] = set()

    @property
    def _best(self) -> Candidate:
        return self.pool.members[0].candidate

    @property
    def _worthwhile(self) -> float:
        return _WORTHWHILE * self.problem.stake(self._best, self.weights)

    def enter(self, profile: Profile) -> bool:
        """Give a valid profile its first move. Whether it is then the best. Raises StallError."""
        problem, like, vpis = self.problem, self.pool.best, profile.elevation.tobytes()
        refine, kept = problem.design.search.refine, False
        if refine and vpis in self._entered:
            return False
        self._entered.add(vpis)
        if not (refine and like and all(map(problem.is_driven, like.traffic.services))):
            like = problem.priced(profile)
            kept = self._record("grid", like, 0, tried=True)
        if refine:
            bearings = Bearings.of(problem, profile, self.weights)
            found = self._moved(profile, bearings, replace(like, profile=profile), _REACHES[0])
            kept |= self._record("grid", found or problem.priced(profile), 1)
        return kept

    def winner(self, progress: Progress) -> Candidate:
        """Of all that have been entered, their parts, and other shapes of those."""
        kinds = [Reshaper.redrawn, Reshaper.touched_up] * self.most.laps
        self._try_paying()
        for done, kind in enumerate(kinds, 1):
            progress.report(done / (len(kinds) + 2), tr("Refining off the grid"))
            self._try(kind(Reshaper(self.problem, self._best, self.pool.bearings(), self.weights)))
            self.heats()
        progress.report(1 - 1 / (len(kinds) + 2), tr("Refining off the grid"))
        self._polish()
        return self._best

    def _record(
        self, stage: str, candidate: Candidate, moves: Floats | float, tried: bool = False
    ) -> bool:
        kept, energy = self.pool.add(candidate, moves, tried), candidate.traffic.annual_energy
        self.rounds.append(SearchRound(stage, candidate.annual_construction, energy, kept))
        return kept

    def _moved(
        self,
        sketch: Profile,
        bearings: Bearings,
        like: Candidate,
        reach: Floats | float,
        tilting: bool = True,
    ) -> Candidate | None:
        return moved(self.problem, self.weights, sketch, bearings, like, reach, tilting=tilting)[1]

    def _try(self, sketches: Iterator[Profile]) -> None:
        best, bearings = self._best, self.pool.bearings()
        for sketch in islice(sketches, self.most.sketches):
            if found := self._moved(sketch, bearings, best, _SKETCH_REACH):
                self._record("refine", found, 1)

    def _try_paying(self) -> None:
        """Where the line only just avoids a price, paying it may save more."""
        problem, best, bearings = self.problem, self._best, self.pool.bearings()
        rules = Fence.along(problem.barriers, best.profile)
        fence = Fence.join([rules, problem.margins.paying_fence(best.profile)])
        if fence.touches(best.profile) < bearings.fence.touches(best.profile):
            found = self._moved(best.profile, replace(bearings, fence=fence), best, _SKETCH_REACH)
            if found:
                self._record("refine", found, 1)

    def heats(self) -> Candidate:
        """Move the most hopeful parts on, as one profile. Gives the best so far."""
        for heat in range(self.most.heats):
            splice = self.pool.spliced(3 * self._worthwhile, hopeful=True)
            if splice is None or splice.moves.min() >= len(_REACHES):
                return self._best
            moves = np.interp(splice.sketch.chainage, self.problem.ledger.edges, splice.moves)
            reach = np.interp(moves, np.arange(len(_REACHES)), _REACHES)[:, None]
            # Tilting a platform may spoil a run's whole move, so only every other heat does.
            found = self._moved(splice.sketch, splice.bearings, self._best, reach, heat % 2 == 0)
            if found:
                self._record("refine", found, splice.moves + 1)
        self._gather()
        return self._best

    def _gather(self) -> None:
        """Make one profile of the cheapest parts."""
        if splice := self.pool.spliced(self._worthwhile, hopeful=False):
            mover = self.problem.mover_in(Stance(steep=splice.bearings.steep))
            found = mended(
                self.problem, mover, splice.sketch, splice.bearings.fence, self._best.profile
            )
            if found:
                self._record("refine", found, splice.moves)

    def _polish(self) -> None:
        last = self._best.cost(self.weights)
        moves = refinements(self.problem, self._best, self.weights, first_reach=0.7)
        for found in islice(moves, self.most.final_moves):
            self._record("refine", found, 0, tried=True)
            change, last = found.cost(self.weights) - last, found.cost(self.weights)
            if 0 < abs(change) < self._worthwhile:
                break
        self._gather()
