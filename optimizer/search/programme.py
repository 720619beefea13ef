"""The dynamic programme over VPIs. A state is a column, a gradient and a level.

A VPI is one move: some columns on the old gradient, the turn, and some columns on the new. While
they are under way, moves wait in layers of one array that all advance together:

    [ turned, with n columns still to go ... 1 to go | free | 1 column gone ... m gone ]

A turn takes from a layer on the right and puts into a layer on the left. With `Curves`, a long one
passes through further layers on the way, in which it bends at each column:

    [ in a sag for 0 steps ... for the fewest or more | the same in a crest ]

Only the free layer is kept for the way back.
"""

import numpy as np

from ...progress import Progress
from ...units import Floats
from .bends import Gathering, gathering
from .curves import Curves
from .lattice import Lattice
from .retracing import Path, Retracer
from .step_costs import StepCosts
from .turns import Turns

_CHECK_EVERY = 16  # columns


class DeadEndError(Exception):
    """No path on the lattice gets past this chainage."""

    def __init__(self, chainage: float) -> None:
        super().__init__(chainage)
        self.chainage = chainage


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
        self.by_gradient = by_gradient.astype(np.float32)
        self.no_run = np.where(turns.may_run, 0.0, np.inf).astype(np.float32)[:, :, None]
        self.no_entry = np.where(turns.may_enter, 0.0, np.inf).astype(np.float32)
        self.no_exit = np.where(turns.may_leave, 0.0, np.inf).astype(np.float32)
        self.gates: dict[tuple[bytes, float], np.ndarray] = {}
        first_flat = int(turns.flat.argmax())
        self.flat_rows = slice(first_flat, first_flat + int(turns.flat.sum()))
        self.has_sumps = bool(costs.sump.any())
        self.free_layer, gone = turns.reserved
        self.straight_layers = self.free_layer + 1 + gone
        self.gatherings: dict[tuple[int | None, int], tuple[Gathering, ...]] = {}
        shape = (lattice.steps + 1, *costs.steps.shape[1:])
        self.free = np.empty(shape, dtype=np.float32)
        self.turned = np.zeros(shape, dtype=bool)  # whether the free state's best way was a turn
        self.shut: dict[int, np.ndarray] = {}
        self.windows = np.empty((2, 6 * lattice.steepest + 2, lattice.height), dtype=np.float32)

    def _gate(self, shut: np.ndarray, column: int, price: float = 0.0) -> np.ndarray:
        """By row and level: the `price` where a slope may start or end at a column, or infinity."""
        open_from = max(self.turns.open_from.item(column), 0)
        key = shut[column].tobytes(), price
        if key not in self.gates:
            self.gates[key] = np.repeat(shut[column][:, None] + price, self.lattice.height, axis=1)
        gate = self.gates[key]
        if open_from < self.lattice.height:
            gate = gate.copy()
            gate[self.flat_rows, open_from:] = price
        return gate

    def forward(self, start: np.ndarray) -> np.ndarray:
        """The cost of each state of the last column, by the columns that it has still to go."""
        lattice, curves = self.lattice, self.turns.curves
        free, straight, vpi = self.free_layer, self.straight_layers, float(self.costs.vpi)
        half, height, pad = lattice.steepest + 1, lattice.height, 2 * lattice.steepest
        layers = straight + (2 * (curves.fewest + 1) if curves else 0)
        level, sunk = np.arange(height), self.turns.lowest(lattice)[:, self.flat_rows, None]
        # Each row is read shifted by its own gradient. The rows lie end to end, which NumPy works
        # on fastest, so a shifted row runs into its neighbour: `_off_lattice` shuts those states.
        padded = np.full((2, layers * 2 * half * height + 2 * pad), np.inf, dtype=np.float32)
        states = padded[:, pad:-pad].reshape(2, layers, 2 * half, height)
        _, layer, row, cell = states.strides
        sheared = (layer, half * row - lattice.steepest * cell, row - cell, cell)
        shape = (layers - 1, 2, half, height)
        states[0, free:straight] = self.free[0] = start + self._gate(self.no_entry, 0)
        for step, lift in enumerate(np.diff(lattice.base).tolist()):
            column, state = step + 1, states[(step + 1) % 2]
            cost = self.costs.steps[step] + self.by_gradient[step][:, None]
            cost += self._off_lattice(lift)
            offset = (pad + lattice.steepest + lift) * cell
            source: np.ndarray = np.ndarray(shape, np.float32, padded[step % 2], offset, sheared)
            state[1:].reshape(shape)[:] = source
            if curves:
                state[straight:] += cost if curves.may_bend[step] else np.inf
            cost += self.no_run[step]
            if sunk.size:
                np.putmask(cost[self.flat_rows], level < sunk[step], np.inf)
            state[1:straight] += cost
            np.less(state[free], state[free + 1], out=self.turned[column])
            state[free] = np.minimum(state[free], state[free + 1], out=self.free[column])
            state[0] = np.inf
            if self.turns.room[column] or curves:
                gates = self._gate(self.no_exit, column), self._gate(self.no_entry, column, vpi)
                if curves:
                    self._bend(state, column, curves, *gates)
                if self.turns.room[column]:
                    self._turn(state, column, *gates)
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

    def _bend(
        self, state: np.ndarray, column: int, curves: Curves, leaving: Floats, entering: Floats
    ) -> None:
        """The first layer of all must still be shut."""
        bent = state[self.straight_layers :].reshape(2, -1, *state.shape[1:])
        beginning, going_on, ending = self._gatherings(curves, column)
        sump = self.costs.sump[column] if self.has_sumps else None
        np.add(state[self.free_layer + curves.before], leaving, out=bent[0, 0])
        ended = ending.least(state, sump)[0]
        bent[:, 0] = beginning.least(state, sump)
        bent[:, 1:] = going_on.least(state, sump).reshape(bent[:, 1:].shape)
        np.minimum(bent[:, -2], bent[:, -1], out=bent[:, -2])
        ended += entering
        target = state[self.free_layer - curves.after]
        np.minimum(target, ended, out=target)

    def _gatherings(self, curves: Curves, column: int) -> tuple[Gathering, ...]:
        """For the curves that begin at a column, that go on through it, and that end there."""
        rate, room = key = curves.rate[column], curves.room[column]
        if key not in self.gatherings:
            sag, steepest, sizes = self.straight_layers, self.lattice.steepest, range(1, room + 1)
            ways = (sag, 1), (sag + curves.fewest + 1, -1)
            beginning = tuple(tuple((sag, way * size) for size in sizes) for _, way in ways)
            going_on = tuple(
                () if rate is None else ((first + gone, way * rate),)
                for first, way in ways
                for gone in range(1, curves.fewest + 1)
            )
            ending = [(first + curves.fewest, way * size) for first, way in ways for size in sizes]
            self.gatherings[key] = (
                gathering(steepest, beginning, False),
                gathering(steepest, going_on, True),
                gathering(steepest, (tuple(ending),), True),
            )
        return self.gatherings[key]

    def _turn(self, state: np.ndarray, column: int, leaving: Floats, entering: Floats) -> None:
        room, half = self.turns.room.item(column), self.lattice.steepest + 1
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
        if last.min() == np.inf:
            raise self._dead_end(self.lattice.steps)
        parts = self.lattice, self.turns, self.costs, self.by_gradient
        return Retracer(*parts, self.free, self.turned).path(last)
