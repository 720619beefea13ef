"""The two stages in turn: pick VPIs for the current train runs, then run the trains on them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...errors import LimitError
from ...i18n import tr
from ...progress import Progress
from ..profile import Profile
from ..solution import SearchRound
from .band import Band
from .cautious import Cautious
from .contest import Contest
from .descent import NEAR, TURNING
from .drafter import Drafter
from .grid import Grid, Spacing
from .haste import Haste, urging
from .plans import OPENING, SHY, Draft, Trial, plan_for
from .problem import Candidate, Problem, Weights
from .programme import DeadEndError
from .station_choices import StationChoices
from .thrift import Thrift

# A long run has more VPIs, and its cost depends less on where each is. So its grids are coarser.
_USUAL_RUN, _MOST_STRETCH = 2000.0, 1.5  # m, and a multiple of the step
_POLISHING = 1  # its share of the work, in steps of the plan


class Search:
    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem, self.weights = problem, weights
        self.settings = problem.design.search
        self.drafter = Drafter(problem, weights, problem.progress)
        self.contest = Contest(problem, weights)
        self.stations = StationChoices(problem)
        self.cautious = Cautious(self.drafter, self.contest)
        run = problem.site.length / max(len(problem.site.stations) - 1, 1)
        self.step = self.settings.step * float(np.clip(np.sqrt(run / _USUAL_RUN), 1, _MOST_STRETCH))
        self.whole = Band()
        self.grid: Grid | None = None  # the last that covered the `whole` band

    @property
    def rounds(self) -> list[SearchRound]:
        return self.contest.rounds

    def run(self, progress: Progress, given: Profile | None = None) -> Candidate:
        """Raises NoProfileError. A `given` profile is one more place to start from."""
        if not self.settings.refine:
            return self.cautious.on_the_grid(progress)
        contest = self.contest
        plan = plan_for(self.settings.effort, self.step, self.problem.works.has_bodies)
        trials: dict[Trial, Callable[[], object]] = {
            Trial.OTHER_STATIONS: self._other_stations,
            Trial.HASTE: self._hasty_drafts,
            Trial.HEAT: contest.heat,
            Trial.LIFTS: contest.lift,
            Trial.GATHERING: contest.gather,
            Trial.THINNING: contest.thin,
        }
        for done, step in enumerate(plan):
            text = (
                tr("Searching the grid") if isinstance(step, Draft) else tr("Refining off the grid")
            )
            share = done / (len(plan) + _POLISHING)
            progress.report(share, text)
            if done == len(OPENING):
                self._secure(given, progress.part(share, share))
            if not isinstance(step, Draft):
                trials[step]()
            elif step.thrifty:
                self._thrifty_draft(step)
            elif not (step.if_in_doubt and contest.is_confirmed):
                self._draft(step)
            if best := contest.pool.best:
                self.drafter.traffic = best.traffic
        progress.report(len(plan) / (len(plan) + _POLISHING), tr("Refining off the grid"))
        return contest.winner(NEAR if self.settings.effort == "quick" else TURNING)

    def urge(self) -> None:
        """Make lateness dearer for the next run, which goes on from all the profiles so far."""
        self.problem.timetable.urge(urging(self.contest.pool))
        self.contest.restart()
        self.drafter.traffic = self.contest.pool.candidates[0].traffic

    def _secure(self, given: Profile | None, progress: Progress) -> None:
        """Make sure of a valid profile, if possible with nothing that is to be avoided."""
        if given is not None:
            profile, failures = self.problem.settled(given)
            if not failures.size:
                self.cautious.judge(profile)
        best = self.contest.pool.best
        if best is None or best.penalty:
            self.cautious.any_profile(progress)

    def _grid(self, draft: Draft, band: Band) -> Grid:
        """Raises LimitError."""
        spacing = Spacing.coarse(
            draft.step * self.step, self.problem.design, True, draft.coarseness
        )
        spacing = replace(spacing, curved=not draft.sharp)
        return self.drafter.grid(spacing, band, draft.gentle, draft.graze)

    def _path(self, draft: Draft, grid: Grid) -> Profile:
        """Raises DeadEndError."""
        prices = self.drafter.prices(grid, draft.daring, draft.trust)
        return self.drafter.path(grid, prices, draft.gentle).profile

    def _draft(self, draft: Draft) -> None:
        best = self.contest.pool.best
        while True:
            band = (
                Band.around(best.profile, draft.corridor) if best and draft.corridor else self.whole
            )
            try:
                grid = self._grid(draft, band)
                if best and draft.pull:
                    energy = self.weights.energy * best.traffic.cost / self.problem.site.length
                    grid.pull_towards(best.profile, draft.pull * energy)
                path = self._path(draft, grid)
            except (DeadEndError, LimitError):
                return
            kept = self.contest.enter(path, self.drafter.traffic)
            if band.guide:
                return
            self.grid = grid
            # A daring path often touches the edge. Only a descent shows if it is right to.
            best = self.contest.pool.best
            if not (kept and best and not grid.covers(best.profile) and (wider := band.wider())):
                return
            self.whole = wider

    def _thrifty_draft(self, draft: Draft) -> None:
        best = self.contest.pool.best
        if not (thrift := best and Thrift.of(self.problem, best, self.weights)):
            return
        with suppress(DeadEndError, LimitError):
            grid = self._grid(draft, thrift.band)
            with grid.shunning(thrift.cells):
                path = self._path(draft, grid)
            if thrift.is_heeded(path):
                self.contest.enter(path, self.drafter.traffic)

    def _other_stations(self) -> None:
        grid, pool = self.grid, self.contest.pool
        if grid is None or pool.best is None:
            return
        self.stations.note([each.profile for each in pool.candidates])
        worth = pool.best.cost(self.weights) - pool.best.penalty
        with suppress(DeadEndError), grid.shunning(self.stations.tried(worth)):
            path = self._path(SHY, grid)
            self.stations.note([path])
            self.contest.enter(path, self.drafter.traffic)

    def _hasty_drafts(self) -> None:
        if (grid := self.grid) and (haste := Haste.of(self.contest.pool)):
            with suppress(DeadEndError):
                for prices in haste.prices(self.drafter, grid):
                    path = self.drafter.path(grid, prices).profile
                    self.contest.enter(path, self.drafter.traffic)
