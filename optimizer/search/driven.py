"""The least-energy runs of one service, on a track that moves while they are solved.

A Newton step eliminates the kinetic energies. What is left is the curvature that the trains give
to the cost of a move: a small dense block for each run, and one term for each running time.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import dpttrs
from scipy.sparse import csc_array, csr_array

from ...units import Floats
from ..train.least_energy import Direction, Move, Solver, at_nodes
from .energy import LATENESS_PRICE, Runs
from .hold import Freedom
from .linearized import Linearized

# A longer run keeps its speed at some nodes, which cuts it into blocks. Else time would grow with
# the cube of its length.
_LONGEST_BLOCK = 160  # steps
_SLOWED = 0.95  # of the kinetic energy, for a start that is clear of the limits


class Driven(Solver):
    def __init__(self, runs: Runs, weight: float) -> None:
        """It starts from the speeds of `runs`, whose cost counts `weight` times."""
        course, self.annual_price = runs.course, weight * runs.price
        cuts = [
            np.linspace(a, b, -((a - b) // _LONGEST_BLOCK), endpoint=False).astype(int)
            for a, b in pairwise(course.stop_nodes.tolist())
        ]
        self.firsts = np.concatenate(cuts)
        kinetic = runs.speed**2 / 2
        guess = _SLOWED * kinetic
        guess[self.firsts] = kinetic[self.firsts]
        track = course.track_force(runs.climb)
        super().__init__(course, track, runs.allowed, guess, LATENESS_PRICE, self.firsts)
        self.block = np.repeat(np.arange(self.firsts.size), np.diff(self.firsts, append=track.size))
        self.budget = np.repeat(np.arange(runs.allowed.size), np.diff(course.budget_nodes))
        # Each step's lower feeler and its higher one. The way back has the same ones.
        self.feelers, self.feeler = np.unique(np.ravel(course.feelers, "F"), return_inverse=True)
        lift = course.dynamics.gravity * course.heading / course.span
        self.lift = np.ravel([-lift, lift], "F")[:, None]

    def follow(self, model: Linearized, freedom: Freedom, scale: float) -> None:
        """Go on from the present speeds and prices, on this track. Costs count in `scale`s."""
        course, size = self.course, model.size
        self.size, self.worth = size, self.annual_price / scale
        self.track = track = course.track_force(course.climb(model.profile))
        self.linearize()

        # How the track's force on each step follows the unknowns that its block touches.
        ends = model.level(self.feelers)
        factors = freedom.factors(ends)[self.feeler] * self.lift
        end, place = factors.nonzero()
        factors, step = factors[end, place], end // 2
        unknowns = ends.first[self.feeler[end]] + place
        key = self.block[step] * size + unknowns
        touched = np.unique(key)
        owner = touched // size
        column = np.arange(touched.size) - owner.searchsorted(owner)
        width = int(column.max(initial=0)) + 1
        entry = column[touched.searchsorted(key)] * track.size + step
        self.by_move = np.bincount(entry, factors, width * track.size).reshape(width, -1)
        # Spare columns, which are all zeros, repeat an unknown of their block.
        self.columns = np.zeros((self.firsts.size, width), dtype=int)
        self.columns[owner] = (touched % size)[:, None]
        self.columns[owner, column] = touched % size
        widths = np.bincount(owner, minlength=self.firsts.size).tolist()
        spans = pairwise([*self.firsts.tolist(), track.size])
        self.blocks = [np.s_[:used, a:b] for used, (a, b) in zip(widths, spans, strict=True)]
        # The same terms as sparse matrices, whose products are far quicker than `bincount`.
        starts, steps = step.searchsorted(np.arange(track.size + 1)), track.size
        self.to_steps = csr_array((factors, unknowns, starts), (steps, size))
        self.to_unknowns = self.to_steps.T
        self.to_budgets = csc_array(
            (factors, self.budget[step] * size + unknowns, starts),
            (self.allowed.size * size, steps),
        )
        # Room to work in: on a long line, fresh arrays of this size cost more than their sums.
        self.load, self.scratch = np.empty((width, steps + 1)), np.empty((2, width, steps))

    def curvature(self) -> tuple[Floats, Floats, Floats]:
        """After `factorize`: the blocks, and for each budget a row r and a c that add rᵀr / c."""
        self.by_track = np.zeros(self.limits.shape)
        self.by_track[1], self.by_track[2] = 1.0, self.power_binds
        self.by_track[3] -= self.brakes_bind
        stiff = self.reduced * self.by_track
        own = np.einsum("ij,ij->j", stiff, self.by_track)
        first, last = np.einsum("ij,kij->kj", stiff, self.by_nodes)
        first *= self.moves[:-1]
        last *= self.moves[1:]
        self.coupling = first, last  # of the track's force on a step with the energy at its nodes
        load, (force, term) = self.load, self.scratch
        np.multiply(self.by_move, first, out=load[:, :-1])
        load[:, -1] = 0.0
        load[:, 1:] += np.multiply(self.by_move, last, out=term)
        yielding = dpttrs(*self.factors, load.T, overwrite_b=True)[0].T
        np.multiply(own, self.by_move, out=force)
        force -= np.multiply(first, yielding[:, :-1], out=term)
        force -= np.multiply(last, yielding[:, 1:], out=term)
        blocks = np.zeros((len(self.blocks), len(force), len(force)))
        for square, block in zip(blocks, self.blocks, strict=True):
            square[block[0], block[0]] = self.by_move[block] @ force[block].T
        delay = first * self.by_time_price[:-1] + last * self.by_time_price[1:]
        rows = self.to_budgets @ delay
        return self.worth * blocks, rows.reshape(-1, self.size), self.give / self.worth

    def slope(self, still: Direction) -> Floats:
        """Of the cost by the unknowns, after a step in which the track stood `still`."""
        self.still, (first, last) = still, self.coupling
        prices = np.einsum("ij,ij->j", still.load, self.by_track)
        prices += first * still.kinetic[:-1] + last * still.kinetic[1:]
        return self.worth * (self.to_unknowns @ prices)

    def shift(self, move: Floats) -> Floats:
        """The change of the track's force on each step."""
        return self.to_steps @ move

    def following(self, shift: Floats, targets: tuple[Floats | float, Floats]) -> Move:
        """After `slope`: that step to the same `targets`, if the track does `shift`."""
        still, (first, last) = self.still, self.coupling
        kinetic, time_price = self.response(at_nodes(first * shift, last * shift), 0.0)
        both = Direction(still.kinetic + kinetic, still.time_price + time_price, still.load)
        return self.move(both, self.residual + self.by_track * shift, *targets)
