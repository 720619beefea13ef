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

    def follow(self, model: Linearized, freedom: Freedom, scale: float) -> None:
        """Go on from the present speeds and prices, on this track. Costs count in `scale`s."""
        course, size = self.course, model.size
        self.size, self.worth = size, self.annual_price / scale
        self.track = track = course.track_force(course.climb(model.profile))
        self.linearize()

        # How the track's force on each step follows the unknowns that its block touches.
        lift = (course.dynamics.gravity * course.heading / course.span)[:, None]
        ends = [model.level(at) for at in course.feelers]
        unknowns = np.hstack([end.unknowns for end in ends])
        factors = lift * np.hstack([-freedom.factors(ends[0]), freedom.factors(ends[1])])
        step = np.nonzero(factors)[0]
        unknowns, factors = unknowns[factors != 0], factors[factors != 0]
        block = np.searchsorted(self.firsts, step, side="right") - 1
        touched, entry = np.unique(block * size + unknowns, return_inverse=True)
        owner = touched // size
        column = np.arange(touched.size) - np.searchsorted(owner, owner)
        width = int(column.max(initial=0)) + 1
        by_move = np.bincount(column[entry] * track.size + step, factors, width * track.size)
        self.by_move = by_move.reshape(width, -1)
        # Spare columns, which are all zeros, repeat an unknown of their block.
        self.columns = np.zeros((self.firsts.size, width), dtype=int)
        self.columns[owner] = (touched % size)[:, None]
        self.columns[owner, column] = touched % size
        widths = np.bincount(owner, minlength=self.firsts.size).tolist()
        spans = pairwise([*self.firsts.tolist(), track.size])
        self.blocks = [np.s_[:used, a:b] for used, (a, b) in zip(widths, spans, strict=True)]
        budget = np.searchsorted(course.budget_nodes, step, side="right") - 1
        # The same terms as sparse matrices, whose products are far quicker than `bincount`.
        starts, steps = np.searchsorted(step, np.arange(track.size + 1)), track.size
        self.to_steps = csr_array((factors, unknowns, starts), (steps, size))
        self.to_unknowns = self.to_steps.T
        self.to_budgets = csc_array(
            (factors, budget * size + unknowns, starts), (self.allowed.size * size, steps)
        )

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
        load = np.zeros((self.by_move.shape[0], self.free.size))
        np.multiply(self.by_move, first, out=load[:, :-1])
        load[:, 1:] += self.by_move * last
        yielding = dpttrs(*self.factors, load.T, overwrite_b=True)[0].T
        force = own * self.by_move
        force -= first * yielding[:, :-1]
        force -= last * yielding[:, 1:]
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
