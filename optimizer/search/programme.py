"""The dynamic programme over VPIs. A state is a column, a gradient and a level.

A VPI is one move: some columns on the old gradient, the turn, and some columns on the new. While
they are under way, moves wait in layers of one array that all advance together:

    [ turned, with n columns still to go ... 1 to go | free | 1 column gone ... m gone ]

A turn takes from a layer on the right and puts into a layer on the left. Only the free layer is
kept for the way back.
"""

from dataclasses import dataclass

import numpy as np

from ...progress import Progress
from ...units import Floats
from ..profile import Profile
from .lattice import Lattice
from .step_costs import StepCosts
from .turns import Turns

_CHECK_EVERY = 16  # columns


class DeadEndError(Exception):
    """No path on the lattice gets past this chainage."""

    def __init__(self, chainage: float) -> None:
        super().__init__(chainage)
        self.chainage = chainage


@dataclass(frozen=True, eq=False)
class Path:
    profile: Profile
    cost: float
    levels: np.ndarray  # at each column, counted from the lattice's base
    first_row: int


def cheapest_path(
    lattice: Lattice,
    turns: Turns,
    costs: StepCosts,
    by_gradient: Floats,
    progress: Progress,
    closed: bool = False,
) -> Path:
    """The least sum of step costs, prices of VPIs and sumps, and `by_gradient` (step × row)."""
    programme = _Programme(lattice, turns, costs, by_gradient, progress)
    anywhere = np.zeros(costs.steps.shape[1:], dtype=np.float32)
    last = programme.forward(anywhere)
    if closed and last.min() < np.inf:
        # A second lap that starts as the first ended finds the state that suits both sides of
        # the join. The third is held to it.
        lap = programme.backward(programme.forward(last.min(axis=0) - last.min()))
        join = np.full_like(anywhere, np.inf)
        join[lap.first_row, lap.levels[0]] = 0.0
        last = programme.forward(join) + join
    return programme.backward(last)


class _Programme:
    def __init__(
        self,
        lattice: Lattice,
        turns: Turns,
        costs: StepCosts,
        by_gradient: Floats,
        progress: Progress,
    ) -> None:
        self.lattice, self.turns, self.costs, self.progress = lattice, turns, costs, progress
        self.by_gradient = np.where(turns.may_run, by_gradient, np.inf).astype(np.float32)
        self.no_entry = np.where(turns.may_enter, 0.0, np.inf).astype(np.float32)
        self.no_exit = np.where(turns.may_leave, 0.0, np.inf).astype(np.float32)
        self.vpi = np.float32(costs.vpi)
        self.has_sumps = bool(costs.sump.any())
        self.free_layer = max(turn.after for turn in turns.classes)
        shape = (lattice.steps + 1, *costs.steps.shape[1:])
        self.free = np.empty(shape, dtype=np.float32)
        self.turned = np.zeros(shape, dtype=bool)  # whether the free state's best way was a turn
        self.shut: dict[int, np.ndarray] = {}
        self.windows = np.empty((2, 6 * lattice.steepest + 2, lattice.height), dtype=np.float32)

    def _gate(self, shut: np.ndarray, column: int) -> np.ndarray:
        """By row and level: 0 where a slope may start or end at a column, and else infinity."""
        gate = np.empty(self.free.shape[1:], dtype=np.float32)
        gate[:] = shut[column][:, None]
        open_from = max(self.turns.open_from[column], 0)
        if open_from < self.lattice.height:
            gate[self.turns.flat, open_from:] = 0.0
        return gate

    def forward(self, start: np.ndarray) -> np.ndarray:
        """The cost of each state of the last column, by the columns that it has still to go."""
        lattice, free = self.lattice, self.free_layer
        half, height, pad = lattice.steepest + 1, lattice.height, 2 * lattice.steepest
        layers = free + 1 + max(turn.before for turn in self.turns.classes)
        # Each row is read shifted by its own gradient. The rows lie end to end, which NumPy works
        # on fastest, so a shifted row runs into its neighbour: `_off_lattice` shuts those states.
        padded = np.full((2, layers * 2 * half * height + 2 * pad), np.inf, dtype=np.float32)
        states = padded[:, pad:-pad].reshape(2, layers, 2 * half, height)
        _, layer, row, cell = states.strides
        sheared = (layer, half * row - lattice.steepest * cell, row - cell, cell)
        shape = (layers - 1, 2, half, height)
        states[0, free:] = self.free[0] = start + self._gate(self.no_entry, 0)
        for step, lift in enumerate(np.diff(lattice.base).tolist()):
            column, state = step + 1, states[(step + 1) % 2]
            cost = self.costs.steps[step] + self.by_gradient[step][:, None]
            cost += self._off_lattice(lift)
            offset = (pad + lattice.steepest + lift) * cell
            source: np.ndarray = np.ndarray(shape, np.float32, padded[step % 2], offset, sheared)
            state[1:].reshape(shape)[:] = source
            state[1:] += cost
            np.less(state[free], state[free + 1], out=self.turned[column])
            state[free] = np.minimum(state[free], state[free + 1], out=self.free[column])
            state[0] = np.inf
            if self.turns.room[column]:
                self._turn(state, column)
            if step % _CHECK_EVERY == 0:
                self.progress.check()
                if state.min() == np.inf:
                    raise self._dead_end(column)
        return states[lattice.steps % 2, free::-1] + self._gate(self.no_exit, -1)

    def _off_lattice(self, lift: int) -> np.ndarray:
        """Infinity for each state that would leave from outside a column `lift` levels lower."""
        if lift not in self.shut:
            departure = np.arange(self.lattice.height) + lift - self.lattice.gradients[:, None]
            inside = (departure >= 0) & (departure < self.lattice.height)
            self.shut[lift] = np.where(inside, np.float32(0), np.float32(np.inf))
        return self.shut[lift]

    def _dead_end(self, column: int) -> DeadEndError:
        alive = np.isfinite(self.free[: column + 1].min(axis=(1, 2)))
        return DeadEndError(float(self.lattice.chainage[np.flatnonzero(alive).max(initial=0)]))

    def _turn(self, state: np.ndarray, column: int) -> None:
        room, half = self.turns.room[column], self.lattice.steepest + 1
        leaving = self._gate(self.no_exit, column)
        entering = self._gate(self.no_entry, column) + self.vpi
        for turn in self.turns.classes:
            change = min(turn.change, room)
            source = state[self.free_layer + turn.before] + leaving
            target = state[self.free_layer - turn.after]
            if self.has_sumps:
                falling = self._least_within(source, change, 1 - half, 0) + entering[:half]
                source[:half] += self.costs.sump[column]
                rising = self._least_within(source, change, 0, half - 1)
            else:
                both = self._least_within(source, change, 1 - half, half - 1)
                falling, rising = both[:half] + entering[:half], both[-half:]
            np.minimum(target[:half], falling, out=target[:half])
            np.minimum(target[half:], rising + entering[half:], out=target[half:])
            if change == room:
                break

    def _least_within(self, source: np.ndarray, change: int, low: int, high: int) -> np.ndarray:
        """For each gradient from `low` to `high`, the least source within `change` of it."""
        steepest = self.lattice.steepest
        if change >= max(high, -low) + steepest:
            return source.min(axis=0, keepdims=True)
        rows, spare = self.windows
        level = 3 * steepest  # where level track lies in `rows`
        first, stop = level + low - change, level + high + change + 1
        rows[first : level - steepest] = rows[level + steepest + 1 : stop] = np.inf
        rows[level - steepest : level] = source[:steepest]
        np.minimum(source[steepest], source[steepest + 1], out=rows[level])
        rows[level + 1 : level + steepest + 1] = source[steepest + 2 :]
        covered = 1  # doubling the window needs only log2(width) passes
        while covered < 2 * change + 1:
            jump = min(covered, 2 * change + 1 - covered)
            np.minimum(
                rows[first : stop - jump], rows[first + jump : stop], out=spare[first : stop - jump]
            )
            rows, spare, stop, covered = spare, rows, stop - jump, covered + jump
        return rows[first:stop]

    def backward(self, last: np.ndarray) -> Path:
        lattice = self.lattice
        if last.min() == np.inf:
            raise self._dead_end(lattice.steps)
        to_go, row, index = (int(i) for i in np.unravel_index(np.argmin(last), last.shape))
        column, level = lattice.steps, int(lattice.base[-1]) + index
        corners = [(column, level)]
        while column > 0:
            if to_go or self.turned[column, row, level - lattice.base[column]]:
                vpi, row, before = self._last_turn(column, row, level, to_go)
                corners.append(vpi)
                column, to_go = max(vpi[0] - before, 0), 0
                level = vpi[1] - lattice.gradients[row] * (vpi[0] - column)
            else:
                column, level = column - 1, level - lattice.gradients[row]
        at, levels = np.array([(0, level), *corners[::-1]]).T
        every = np.interp(np.arange(lattice.steps + 1), at, levels).round().astype(int)
        elevation = levels * lattice.rise
        short = lattice.step - (lattice.chainage[-1] - lattice.chainage[-2])
        elevation[-1] -= short * (every[-1] - every[-2]) * lattice.unit
        bends = np.diff(np.diff(levels) // np.diff(at), prepend=10**6, append=10**6) != 0
        profile = Profile(lattice.chainage[at][bends], elevation[bends])
        return Path(profile, float(last.min()), every - lattice.base, row)

    def _last_turn(
        self, column: int, row: int, level: int, to_go: int
    ) -> tuple[tuple[int, int], int, int]:
        """The VPI, the row before it and the columns reserved there, for a state just turned."""
        lattice, gradients = self.lattice, self.lattice.gradients
        rows, half = np.arange(gradients.size), lattice.steepest + 1
        options = []
        for turn in self.turns.classes:
            vpi = column + to_go - turn.after
            vpi_level = level - gradients[row] * (column - vpi)
            if not 0 < vpi <= column or not self.turns.room[vpi]:
                continue
            index = vpi_level - lattice.base[vpi]
            if not 0 <= index < lattice.height:
                continue
            start = max(vpi - turn.before, 0)
            cost = self._inside(
                self.free, start, start, rows, vpi_level - gradients * (vpi - start)
            )
            is_open = self.turns.flat & (index >= self.turns.open_from[vpi])
            cost += self._through(start, (vpi, vpi_level), column, row)
            cost += np.where(is_open, 0, self.no_exit[vpi])
            cost += self.vpi if is_open[row] else self.vpi + self.no_entry[vpi, row]
            cost += self.costs.sump[vpi, index] * ((rows < half) & (row >= half))
            cost[np.abs(gradients - gradients[row]) > min(turn.change, self.turns.room[vpi])] = (
                np.inf
            )
            best = int(cost.argmin())
            options.append((cost[best], (vpi, int(vpi_level)), best, turn.before))
        return min(options)[1:]

    def _through(self, start: int, vpi: tuple[int, int], end: int, row: int) -> Floats:
        """The cost from one column to another, on each row up to a VPI and on `row` from there."""
        (column, level), gradients = vpi, self.lattice.gradients
        step = np.arange(start, end)[:, None]
        rows = np.where(step < column, np.arange(gradients.size), row)
        arrival = level + gradients[rows] * (step + (1 - column))
        cost = self._inside(self.costs.steps, step, step + 1, rows, arrival)
        return (cost + self.by_gradient[step, rows]).sum(axis=0)

    def _inside(
        self,
        table: np.ndarray,
        entry: np.ndarray | int,
        column: np.ndarray | int,
        rows: np.ndarray,
        level: np.ndarray,
    ) -> Floats:
        index = level - self.lattice.base[column]
        inside = (index >= 0) & (index < self.lattice.height)
        return np.where(inside, table[entry, rows, index * inside].astype(float), np.inf)
