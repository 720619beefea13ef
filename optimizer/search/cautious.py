"""Paths that are only settled: moved no more than the rules demand.

They serve a search without refinement, and one whose bolder drafts have all come to nothing.
"""

from itertools import cycle

import numpy as np

from ...errors import LimitError, NoProfileError
from ...i18n import tr
from ...progress import Progress
from ...units import KMH, Floats
from ..profile import Profile
from ..train import StallError
from .band import Band
from .conflicts import dead_end, refuse_the_too_steep
from .contest import Contest
from .drafter import Drafter
from .grid import Grid, Spacing
from .problem import Candidate
from .programme import DeadEndError

# The daring and the trust of each round in turn. No descent tames a path that overshoots here.
_PRICINGS = ((0.7, 0.4), (0.7, 1.0), (0.8, 0.6), (0.5, 1.0))
_SAME_SPEEDS = 1 * KMH
_RESCUE_ATTEMPTS = 4
_ROOM_FOR_CURVES = (0.3, 0.8, 1.6, 3.0)  # metres by which barriers grow where curves do not fit


class Cautious:
    def __init__(self, drafter: Drafter, contest: Contest) -> None:
        self.drafter, self.contest, self.problem = drafter, contest, drafter.problem
        self.settings = self.problem.design.search
        self.pricings = cycle(_PRICINGS)
        self.pricing = next(self.pricings)
        self.stall: StallError | None = None

    @property
    def best(self) -> Candidate | None:
        return self.contest.pool.best

    def on_the_grid(self, progress: Progress) -> Candidate:
        """The best profile without refinement. Raises NoProfileError."""
        design, step = self.problem.design, self.settings.step
        refuse_the_too_steep(self.problem.site, design, self.problem.barriers)
        self._rounds(Spacing.coarse(2 * step, design), Band(), 2, progress.part(0, 0.2))
        self._rounds(Spacing.coarse(step, design), Band(), 3, progress.part(0.2, 0.6))
        coarse = self.best or self._rescue(progress.part(0.6, 0.6))
        self.contest.pool.members.clear()  # only the corridor has the design's own round figures
        fine = Spacing(step, self.settings.gradient_step)
        self._rounds(fine, Band(coarse.profile), 4, progress.part(0.6, 1))
        return self.best or coarse

    def any_profile(self, progress: Progress) -> Candidate:
        """Raises NoProfileError."""
        design, step = self.problem.design, self.settings.step
        if self.best is None:
            refuse_the_too_steep(self.problem.site, design, self.problem.barriers)
        for multiple, bold in ((2, True), (1, True), (1, False), (1.4, False)):
            self._rounds(Spacing.coarse(multiple * step, design, bold), Band(), 1, progress)
            if self.best and not self.best.penalty:
                break
        return self.best or self._rescue(progress)

    def judge(self, profile: Profile) -> bool:
        """Price a valid profile, and say whether it is the best so far."""
        try:
            kept = self.contest.admit(profile)
        except StallError as stall:
            self.stall = stall
            return False
        self.drafter.traffic = (self.best or self.drafter).traffic
        return kept

    def _rounds(self, spacing: Spacing, band: Band, most: int, progress: Progress) -> None:
        """A band that has to be widened gets a further round."""
        grid, idle, done = None, 0, 0
        ways = len(_PRICINGS) if self.settings.pricing == "costate" else 1
        while grid is None or (done < most and idle < ways):
            progress.report(min(done / most, 1), tr("Searching the grid"))
            try:
                grid = grid or self.drafter.grid(spacing, band)
            except LimitError:
                if self.best is None:
                    raise
                return  # a coarser grid has already served
            before, found, done = self.drafter.traffic, self._fitting_path(grid), done + 1
            if found is None:
                return
            kept = self.judge(found[0])
            if kept and found[1] and (wider := band.wider(found[0])):
                grid, band = None, wider
            if not kept or self.drafter.traffic.speed_change(before) < _SAME_SPEEDS:
                self.pricing, idle = next(self.pricings), idle + 1

    def _fitting_path(self, grid: Grid) -> tuple[Profile, bool] | None:
        """The cheapest path on which the curves fit, and whether it touched the band's edge."""
        prices = self.drafter.prices(grid, *self.pricing)
        for amount in _ROOM_FOR_CURVES:
            try:
                path = self.drafter.path(grid, prices)
            except DeadEndError:
                return None
            profile, failures = self.problem.settled(path.profile)
            if not failures.size:
                return profile, grid.touches_edge(path)
            grid.make_room(failures, amount)
        return None

    def _rescue(self, progress: Progress) -> Candidate:
        """No path kept clear of every barrier, but off the grid a profile may. So settle the paths
        that intrude least, on ever finer grids, before giving up."""
        problem, step, unit = self.problem, self.settings.step, self.settings.gradient_step
        band, trouble = Band(width=2), np.array([[problem.site.start, problem.site.start]])
        coarse = Spacing.coarse(step, problem.design).unit
        for spacing in ((step, coarse), (step, unit), (step / 2, unit), (step / 4, unit)):
            progress.report(0.0, tr("Trying finer grids"))
            try:
                grid = self.drafter.grid(Spacing(*spacing, lenient=True, soft=True), band, False)
                prices = self.drafter.prices(grid, *self.pricing)
                for attempt in range(_RESCUE_ATTEMPTS):
                    path = self.drafter.path(grid, prices, gentle=False)
                    profile, failures = problem.settled(path.profile)
                    if not failures.size and self.judge(profile) and self.best:
                        return self.best
                    if attempt == 0 and failures.size:
                        band, trouble = Band(path.profile, 2 * spacing[0] / step), failures
                    grid.discourage(path, failures)
            except DeadEndError as blocked:
                trouble = np.array([[blocked.chainage, blocked.chainage]])
            except LimitError:
                break
        raise self._refusal(trouble[0], progress)

    def _refusal(self, trouble: Floats, progress: Progress) -> NoProfileError:
        if self.stall is None:
            return dead_end(self.problem.works, self.problem.barriers, trouble, progress)
        advice = tr("Lower geometry.max_gradient_permille, or check the train's forces.")
        return NoProfileError(f"{self.stall} {advice}", self.stall.chainage, self.stall.chainage)
