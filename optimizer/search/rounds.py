"""The two stages in turn: pick VPIs for the current train runs, then run the trains on them."""

from collections import deque
from dataclasses import dataclass
from itertools import islice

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
from .energy import Traffic
from .grid import Climb, Grid, Spacing
from .problem import Candidate, Problem, Weights
from .programme import DeadEndError, Path
from .refine import refinements


@dataclass(frozen=True)
class Effort:
    rounds: tuple[int, int, int]  # at most: on the double step, on the step, in the corridor
    trial_moves: int  # of refinement, before a round is judged
    final_moves: int


EFFORTS = {
    "quick": Effort((2, 1, 0), 1, 6),
    "default": Effort((2, 3, 1), 2, 14),
    "thorough": Effort((4, 8, 3), 8, 60),
}
# Ways to price gradient: the share of the costate beside the frozen-speed price, and the trust put
# in the sum. The costate alone overshoots, and frozen speeds alone stall. Both promise too much
# for a big move, such as to the other side of a zone, so some rounds trust them less. A round that
# gains little moves on to the next way.
_PRICINGS = {
    "costate": ((0.7, 0.4), (0.7, 1.0), (0.8, 0.6), (0.5, 1.0), (0.85, 1.0), (0.6, 0.2)),
    "frozen-speed": ((0.0, 1.0),),
}
_LITTLE_GAIN = 5e-3  # of the energy cost
_CORRIDOR_ROUNDS = 4  # when the grid has the last word
_SAME_SPEEDS = 1 * KMH
_RESCUE_ATTEMPTS = 4
_WIDEST = 4.0
_CLIMB_ATTEMPTS = 3
_ROOM_FOR_CURVES = (0.3, 0.8, 1.6, 3.0)  # metres by which barriers grow where curves do not fit
_WORTHWHILE = 2e-5  # of the energy cost, over three moves


class Search:
    def __init__(self, problem: Problem, weights: Weights, progress: Progress) -> None:
        self.problem, self.weights, self.progress = problem, weights, progress
        self.settings = problem.design.search
        self.effort = EFFORTS[self.settings.effort]
        self.pricings = deque(_PRICINGS[self.settings.pricing])
        self.best: Candidate | None = None
        self.rounds: list[SearchRound] = []
        self.stall: StallError | None = None
        self.climbs: list[Climb] = []  # which every grid has to break
        site = problem.site
        self.traffic: Traffic = problem.timetable.traffic(Profile([site.start, site.end], [0, 0]))

    def run(self, given: Profile | None = None) -> Candidate:
        """Raises NoProfileError. A `given` profile is one more place to start from."""
        design, step = self.problem.design, self.settings.step
        rough, medium, close = self.effort.rounds
        self._stage(Spacing.coarse(2 * step, design), Band(), rough, self.progress.part(0, 0.2))
        self._stage(Spacing.coarse(step, design), Band(), medium, self.progress.part(0.2, 0.55))
        if given is not None and self.settings.refine:
            profile, failures = self.problem.settled(given)
            if not failures.size:
                self._judge(profile)
        best = self.best or self._rescue()
        if not self.settings.refine:  # only this lattice has the design's own round figures
            self.best, close = None, _CORRIDOR_ROUNDS
        fine = Spacing(step, self.settings.gradient_step)
        self._stage(fine, Band(best.profile), close, self.progress.part(0.55, 0.7))
        self.best = self.best or best
        return self._polish(self.best) if self.settings.refine else self.best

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

    def _stage(self, spacing: Spacing, band: Band, most_rounds: int, progress: Progress) -> None:
        grid, idle = None, 0
        for done in range(most_rounds):
            progress.report(done / most_rounds, tr("Searching the grid"))
            try:
                grid = grid or self._grid(spacing, band)
            except LimitError:
                if self.best is None:
                    raise
                return  # a coarser grid has already served
            before, previous = self.traffic, self.best
            found = self._fitting_path(grid)
            if found is None:
                return
            profile, at_edge = found
            kept = self._judge(profile)
            if kept and at_edge and band.width < _WIDEST:
                grid, band = None, Band(band.guide and profile, 2 * band.width)
            if not kept or self._converged(before, previous):
                self.pricings.rotate(-1)
                idle += 1
                if idle == len(self.pricings):
                    return

    def _converged(self, traffic: Traffic, previous: Candidate | None) -> bool:
        """Whether the last round, which was kept, has changed next to nothing."""
        if self.best is None or previous is None:
            return False
        gain = previous.cost(self.weights) - self.best.cost(self.weights)
        if self.settings.refine and gain < _LITTLE_GAIN * self.weights.energy * traffic.cost:
            return True
        return self.traffic.speed_change(traffic) < _SAME_SPEEDS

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
        """Price a profile truly, refine it a little, and keep it if it is the best so far."""
        try:
            trials = [self.problem.priced(profile)]
        except StallError as stall:
            self.stall = stall
            return False
        if self.settings.refine:
            moves = refinements(self.problem, trials[0], self.weights)
            trials += islice(moves, self.effort.trial_moves)
        return self._record("grid", min(trials, key=lambda trial: trial.cost(self.weights)))

    def _record(self, stage: str, candidate: Candidate) -> bool:
        kept = self.best is None or candidate.cost(self.weights) < self.best.cost(self.weights)
        if kept:
            self.best, self.traffic = candidate, candidate.traffic
        energy = candidate.traffic.annual_energy
        self.rounds.append(SearchRound(stage, candidate.annual_construction, energy, kept))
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

    def _polish(self, start: Candidate) -> Candidate:
        best, most = start, self.effort.final_moves
        costs = [start.cost(self.weights)]
        for done, trial in enumerate(islice(refinements(self.problem, start, self.weights), most)):
            self.progress.report(0.7 + 0.3 * done / most, tr("Refining off the grid"))
            best = trial if self._record("refine", trial) else best
            costs.append(trial.cost(self.weights))
            recent = costs[-4:]
            if done > 3 and max(recent) - min(recent) < _WORTHWHILE * trial.traffic.cost:
                break
        return best
