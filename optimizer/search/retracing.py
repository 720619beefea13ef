"""The way back through the dynamic programme. Each turn is worked out again from the free states.

Levels are the lattice's whole numbers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np

from ..profile import Profile
from .bends import sources
from .curves import Curves
from .lattice import Lattice
from .step_costs import StepCosts
from .turns import Turns

_ROUNDING = 3e-7  # of a cost that was summed in single precision


@dataclass(frozen=True, eq=False)
class Path:
    profile: Profile
    cost: float
    levels: np.ndarray  # at each column, counted from the lattice's base
    first_row: int


class _State(NamedTuple):
    column: int
    row: int
    level: int


class _Turn(NamedTuple):
    cost: float  # of all the line up to where the turn was looked for
    bends: tuple[_State, ...]  # the last first, each with the row that leads to it
    before: int  # columns that it reserves


class Retracer:
    def __init__(
        self,
        lattice: Lattice,
        turns: Turns,
        costs: StepCosts,
        by_gradient: np.ndarray,
        free: np.ndarray,
        turned: np.ndarray,
    ) -> None:
        """The cost of each `free` state, and whether its best way was a turn."""
        self.lattice, self.turns, self.costs, self.by_gradient = lattice, turns, costs, by_gradient
        self.free, self.turned, self.lowest = free, turned, turns.lowest(lattice)
        self.base: list[int] = lattice.base.tolist()
        self.gradients: list[int] = lattice.gradients.tolist()

    def path(self, last: np.ndarray) -> Path:
        """To the cheapest state of the `last` column, by columns still to go, row and level."""
        lattice, gradients = self.lattice, self.gradients
        to_go, row, index = (int(i) for i in np.unravel_index(np.argmin(last), last.shape))
        state = _State(lattice.steps, row, self.base[-1] + index)
        corners, taken = [(float(state.column), float(state.level))], np.zeros(lattice.steps, int)
        while state.column > 0:
            back, place = 1, (state.column, state.row, self._index(state))
            if to_go or self.turned[place]:
                turn = self._last_turn(
                    state, to_go, float(last.min() if to_go else self.free[place])
                )
                corners += self._corner(state, turn.bends[-1])
                for bend in turn.bends:
                    taken[bend.column : state.column], state = gradients[state.row], bend
                back, to_go = turn.before, 0
            start = self._back(state, back)
            taken[start.column : state.column], state = gradients[state.row], start
        at, levels = np.array([(0, state.level), *corners[::-1]]).T
        elevation = levels * lattice.rise
        short = lattice.step - (lattice.chainage[-1] - lattice.chainage[-2])
        elevation[-1] -= short * taken[-1] * lattice.unit
        profile = Profile(np.interp(at, np.arange(lattice.steps + 1), lattice.chainage), elevation)
        every = state.level + np.append(0, np.cumsum(taken))
        return Path(profile, float(last.min()), every - lattice.base, state.row)

    def _last_turn(self, state: _State, to_go: int, cost: float) -> _Turn:
        """The one that led to a state at this `cost`, with so many columns still `to_go`."""
        enough, tried = cost + _ROUNDING * abs(cost), []
        for turn in chain(self._sharp(state, to_go), self._curved(state, to_go)):
            if turn.cost <= enough:
                return turn
            tried.append(turn)
        return min(tried)

    def _corner(self, after: _State, before: _State) -> list[tuple[float, float]]:
        """Where the straights through two states meet, if they do."""
        first, second = self.gradients[before.row], self.gradients[after.row]
        if first == second:
            return []
        apart = after.level - second * (after.column - before.column) - before.level
        along = apart / (first - second)
        return [(before.column + along, before.level + first * along)]

    def _sharp(self, state: _State, to_go: int) -> Iterator[_Turn]:
        steepest, own = self.lattice.steepest, self.gradients[state.row]
        for turn in self.turns.classes:
            vpi, after = self._after_turn(state, turn.after - to_go)
            if after == inf or not (change := min(turn.change, self.turns.room[vpi.column])):
                continue
            for row, gradient in enumerate(self.gradients):
                if abs(gradient - own) <= change:
                    bend = _State(vpi.column, row, vpi.level)
                    cost = after + self._sump(vpi) * (row <= steepest < state.row)
                    yield _Turn(cost + self._before_turn(bend, turn.before), (bend,), turn.before)

    def _curved(self, state: _State, to_go: int) -> Iterator[_Turn]:
        if curves := self.turns.curves:
            end, after = self._after_turn(state, curves.after - to_go)
            for way in (1, -1) if after < inf else ():
                for bend, cost in self._bent(end, way, range(1, curves.room[end.column] + 1), True):
                    yield from self._inside_curve(curves, way, after + cost, (bend,))

    def _inside_curve(
        self, curves: Curves, way: int, cost: float, bends: tuple[_State, ...]
    ) -> Iterator[_Turn]:
        """Each curve that ends with these `bends`."""
        while curves.may_bend[bends[-1].column - 1]:
            state = self._back(bends[-1], 1)
            cost += self._step(state.column, state.row, bends[-1].level)
            if cost == inf or not self._is_on_lattice(state):
                return
            if len(bends) >= curves.fewest:
                sizes = range(1, curves.room[state.column] + 1)
                for first, sump in self._bent(state, way, sizes, False):
                    whole = cost + sump + self._before_turn(first, curves.before)
                    yield _Turn(whole, (*bends, first), curves.before)
            rate = curves.rate[state.column]
            if rate is None or not (through := self._bent(state, way, range(rate, rate + 1), True)):
                return
            bends, cost = (*bends, through[0][0]), cost + through[0][1]

    def _bent(
        self, state: _State, way: int, sizes: range, in_a_curve: bool
    ) -> list[tuple[_State, float]]:
        """The states from which a bend leads to this one, each with the price of its sump."""
        return [
            (_State(state.column, row, state.level), self._sump(state) if is_low else 0.0)
            for size in sizes
            for row, is_low in sources(self.lattice.steepest, state.row, way * size, in_a_curve)
        ]

    def _after_turn(self, state: _State, columns: int) -> tuple[_State, float]:
        """The end of a turn so many columns back, and the cost from there, with its VPI's."""
        end = self._back(state, columns)
        if not (0 <= columns < state.column and self._is_on_lattice(end)):
            return end, inf
        gate = self._gate(self.turns.may_enter, end)
        return end, self.costs.vpi + gate + self._straight(state, columns)

    def _before_turn(self, state: _State, columns: int) -> float:
        """The least cost up to a state where a turn begins, after so many columns of straight."""
        start = max(state.column - columns, 0)
        index = state.level - self.gradients[state.row] * (state.column - start) - self.base[start]
        if not 0 <= index < self.lattice.height:
            return inf
        cost: float = self.free.item(start, state.row, index)
        if cost < inf:
            cost += self._gate(self.turns.may_leave, state) + self._straight(state, columns)
        return cost

    def _straight(self, state: _State, columns: int) -> float:
        cost, (column, row, level) = 0.0, state
        for step in range(column - 1, max(column - columns, 0) - 1, -1):
            cost += self._step(step, row, level, self.lowest.item(step, row))
            level -= self.gradients[row]
        return cost

    def _step(self, step: int, row: int, arrival: int, lowest: int = 0) -> float:
        index = arrival - self.base[step + 1]
        if not lowest <= index < self.lattice.height:
            return inf
        cost: float = self.costs.steps.item(step, row, index)
        return cost + self.by_gradient.item(step, row)

    def _gate(self, may: np.ndarray, state: _State) -> float:
        turns, (column, row, _level) = self.turns, state
        is_open = turns.flat[row] and self._index(state) >= turns.open_from[column]
        return 0.0 if is_open or may[column, row] else inf

    def _sump(self, state: _State) -> float:
        return float(self.costs.sump.item(state.column, self._index(state)))

    def _back(self, state: _State, columns: int) -> _State:
        """Along its own row, but no further than the start."""
        columns = min(columns, state.column)
        level = state.level - self.gradients[state.row] * columns
        return _State(state.column - columns, state.row, level)

    def _index(self, state: _State) -> int:
        return state.level - self.base[state.column]

    def _is_on_lattice(self, state: _State) -> bool:
        return 0 <= self._index(state) < self.lattice.height
