"""The two stages in turn: pick VPIs for the current train runs, then run the trains on them."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from ...errors import LimitError, NoProfileError
from ...i18n import tr
from ...progress import Progress
from ...units import KMH, Floats
from ..profile import Profile
from ..solution import SearchRound
from ..train import StallError
from .band import Band
from .conflicts import dead_end
from .contest import Contest, Contests
from .energy import Traffic
from .grid import Climb, Grid, Spacing
from .problem import Candidate, Problem, Weights
from .programme import DeadEndError, Path


@dataclass(frozen=True)
class Effort:
    """Each grid misses some shapes that another can draw, so several kinds take turns."""

    grids: tuple[tuple[float, bool, int], ...]  # a multiple of the step, whether bold, and rounds
    corridor_rounds: int
    contest: Contests


_USUAL_GRIDS = ((2, True, 1), (1, True, 1), (1.4, False, 1))
EFFORTS = {
    "quick": Effort(_USUAL_GRIDS[:2], 0, Contests(1, 2, 2, 3)),
    "default": Effort(_USUAL_GRIDS, 1, Contests(1, 3, 3, 6)),
    "thorough": Effort((*_USUAL_GRIDS, (1, False, 2), (0.7, True, 2)), 2, Contests(2, 5, 4, 12)),
}
# Without refinement the grid has the last word, so its paths must keep the rules as they are.
_GRIDS_ALONE = Effort(((2, False, 2), (1, False, 3)), 4, Contests(0, 0, 0, 0))
# Ways to price gradient, which the rounds take in turn: the share of the costate beside the
# frozen-speed price, and the trust put in the sum. The costate alone overshoots, and frozen speeds
# alone stall. Both promise too much for a big move, so some rounds trust them less.
_PRICINGS = {
    "costate": ((0.7, 0.4), (0.7, 1.0), (0.8, 0.6), (0.5, 1.0)),
    "frozen-speed": ((0.0, 1.0),),
}
_SAME_SPEEDS = 1 * KMH
_RESCUE_ATTEMPTS = 4
_WIDEST, _MOST_WIDENINGS = 4.0, 2  # a band that is widened gets a further round
_CLIMB_ATTEMPTS = 3
_ROOM_FOR_CURVES = (0.3, 0.8, 1.6, 3.0)  # metres by which barriers grow where curves do not fit


class Search:
    def __init__(self, problem: Problem, weights: Weights, progress: Progress) -> None:
        self.problem, self.weights, self.progress = problem, weights, progress
        self.settings = problem.design.search
        self.effort = EFFORTS[self.settings.effort] if self.settings.refine else _GRIDS_ALONE
        self.pricings = deque(_PRICINGS[self.settings.pricing])
        self.contest = Contest(problem, weights, self.effort.contest)
        self.stall: StallError | None = None
        self.climbs: list[Climb] = []  # which every grid has to break
        site = problem.site
        self.traffic: Traffic = problem.timetable.traffic(Profile([site.start, site.end], [0, 0]))

    @property
    def best(self) -> Candidate | None:
        return self.contest.pool.best

    @property
    def rounds(self) -> list[SearchRound]:
        return self.contest.rounds

    def run(self, given: Profile | None = None) -> Candidate:
        """Raises NoProfileError. A `given` profile is one more place to start from."""
        design, step, refine = self.problem.design, self.settings.step, self.settings.refine
        grids = self.effort.grids
        for done, (multiple, bold, rounds) in enumerate(grids):
            progress = self.progress.part(0.4 * done / len(grids), 0.4 * (done + 1) / len(grids))
            drawn = self._stage(
                Spacing.coarse(multiple * step, design, bold), Band(), rounds, progress
            )
            if (
                bold and multiple == 1 and not drawn
            ):  # what would not settle may yet on whole columns
                self._stage(Spacing.coarse(step, design), Band(), rounds, progress)
        if given is not None and refine:
            profile, failures = self.problem.settled(given)
            if not failures.size:
                self._judge(profile)
        best = self.best or self._rescue()
        if refine:
            best = self.contest.heats()
            self.traffic = best.traffic
        else:  # only the corridor's lattice has the design's own round figures
            self.contest.pool.members.clear()
        fine, rounds = Spacing(step, self.settings.gradient_step), self.effort.corridor_rounds
        self._stage(fine, Band(best.profile), rounds, self.progress.part(0.55, 0.6))
        return self.contest.winner(self.progress.part(0.6, 1)) if refine else self.best or best

    def _grid(self, spacing: Spacing, band: Band) -> Grid:
        problem = self.problem
        weight = self.weights.construction * problem.design.economics.capital_recovery
        grid = Grid(
            problem.prices,
            problem.barriers,
            spacing,
            band,
            weight,
            self.progress,
            hold=problem.hold,
        )
        for climb in () if spacing.soft else self.climbs:
            grid.break_climb(climb)
        return grid

    def _stage(self, spacing: Spacing, band: Band, most_rounds: int, progress: Progress) -> bool:
        """Whether any path settled."""
        grid, idle, drawn = None, 0, False
        for done in range(most_rounds + _MOST_WIDENINGS):
            if done >= most_rounds and (grid or not drawn or band.guide):
                break
            progress.report(min(done / most_rounds, 1), tr("Searching the grid"))
            try:
                grid = grid or self._grid(spacing, band)
            except LimitError:
                if self.best is None:
                    raise
                return True  # a coarser grid has already served
            before = self.traffic
            found = self._fitting_path(grid)
            if found is None:
                break
            (profile, at_edge), drawn = found, True
            kept = self._judge(profile)
            if kept and at_edge and band.width < _WIDEST:
                grid, band = None, Band(band.guide and profile, 2 * band.width)
            if self.settings.refine or not kept or self.traffic.speed_change(before) < _SAME_SPEEDS:
                self.pricings.rotate(-1)
                idle += 1
                if idle == len(self.pricings) and grid:
                    break
        return drawn

    def _fitting_path(self, grid: Grid) -> tuple[Profile, bool] | None:
        """The cheapest path on which the curves fit, and whether it touched the band's edge."""
        prices = self._gradient_prices(grid)
        for amount in _ROOM_FOR_CURVES:
            try:
                path = self._gentle_path(grid, prices)
            except DeadEndError:
                return None
            profile, failures = self.problem.settled(path.profile)
            if not failures.size:
                return profile, grid.touches_edge(path)
            grid.make_room(failures, amount)
        return None

    def _gentle_path(self, grid: Grid, prices: Floats) -> Path:
        """How high a climb has risen is no part of the state, so long steep ones are broken as
        they turn up."""
        path = grid.cheapest(prices)
        for _ in range(_CLIMB_ATTEMPTS):
            level = path.profile.level
            found = [
                Climb(start, end, float(np.sign(level(end) - level(start))))
                for start, end in self.problem.steep_climbs(path.profile)
            ]
            new = [climb for climb in found if not any(old.covers(climb) for old in self.climbs)]
            if not new:
                break
            for climb in new:
                grid.break_climb(climb)
            self.climbs += new
            path = grid.cheapest(prices)
        return path

    def _gradient_prices(self, grid: Grid) -> Floats:
        blend, trust = self.pricings[0]
        lattice, traffic = grid.lattice, self.traffic
        prices = blend * traffic.costate_prices(lattice) + (1 - blend) * traffic.frozen_prices(
            lattice
        )
        return trust * self.weights.energy * (prices - prices.min(axis=1, keepdims=True))

    def _judge(self, profile: Profile) -> bool:
        """Price a profile truly, and say whether it is the best so far."""
        try:
            kept = self.contest.enter(profile)
        except StallError as stall:
            self.stall = stall
            return False
        self.traffic = self.best.traffic if self.best else self.traffic
        return kept

    def _rescue(self) -> Candidate:
        """No path kept clear of every barrier, but off the grid a profile may. So settle the paths
        that intrude least, on ever finer grids, before giving up."""
        problem, step, unit = self.problem, self.settings.step, self.settings.gradient_step
        band, trouble = Band(width=2), np.array([[problem.site.start, problem.site.start]])
        coarse = Spacing.coarse(step, problem.design).unit
        for spacing in ((step, coarse), (step, unit), (step / 2, unit), (step / 4, unit)):
            self.progress.report(0.55, tr("Trying finer grids"))
            try:
                grid = self._grid(Spacing(*spacing, lenient=True, soft=True), band)
                prices = self._gradient_prices(grid)
                for attempt in range(_RESCUE_ATTEMPTS):
                    path = grid.cheapest(prices)
                    profile, failures = problem.settled(path.profile)
                    if not failures.size and self._judge(profile) and self.best:
                        return self.best
                    if attempt == 0 and failures.size:
                        band, trouble = Band(path.profile, 2 * spacing[0] / step), failures
                    grid.discourage(path, failures)
            except DeadEndError as blocked:
                trouble = np.array([[blocked.chainage, blocked.chainage]])
            except LimitError:
                break
        if self.stall is not None:
            advice = tr("Lower geometry.max_gradient_permille, or check the train's forces.")
            raise NoProfileError(f"{self.stall} {advice}", self.stall.chainage, self.stall.chainage)
        raise dead_end(problem.works, problem.barriers, trouble[0], self.progress)
