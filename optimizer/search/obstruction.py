"""Barriers on a lattice."""

import numpy as np

from .barriers import Barrier
from .lattice import Lattice

_TOUCH = 1e-4  # of a level: a path may touch a barrier


def forbid(
    steps: np.ndarray, barrier: Barrier, lattice: Lattice, per_metre: float | None = None
) -> None:
    """For each row, a barrier shuts one interval of levels, however thin the barrier is.

    With a price `per_metre` of intrusion they are not shut, but dear.
    """
    columns = lattice.chainage
    start, end = max(barrier.start, columns[0]), min(barrier.end, columns[-1])
    if start > end:
        return
    if barrier.room < lattice.rise:  # a fixed level is seldom on the lattice
        barrier = barrier.thickened((barrier.room - lattice.rise) * 0.51)
    first, last = int(lattice.step_at(start)), int(lattice.step_at(end))
    base = lattice.base[first : last + 2]
    lowest, highest = lattice.rise * (base.min() - 1), lattice.rise * (base.max() + lattice.height)
    if barrier.upper.max() < lowest or barrier.lower.min() > highest:  # as most are for a corridor
        return
    inner = barrier.chainage[(barrier.chainage > start) & (barrier.chainage < end)]
    spanned = np.arange(first, last + 1)
    step = np.concatenate([spanned, spanned, lattice.step_at(inner)])
    at = np.clip(np.concatenate([columns[spanned], columns[spanned + 1], inner]), start, end)
    order = np.argsort(step, kind="stable")
    step, at = step[order], at[order]
    firsts = np.searchsorted(step, spanned)
    to_arrival = (1 - (at - columns[step]) / lattice.step)[:, None] * lattice.gradients
    lower, upper = (
        (edge / lattice.rise - lattice.base[step + 1])[:, None] + to_arrival
        for edge in barrier.at(at)
    )
    lower = (np.minimum.reduceat(lower, firsts)[:, :, None] + _TOUCH).astype(np.float32)
    upper = (np.maximum.reduceat(upper, firsts)[:, :, None] - _TOUCH).astype(np.float32)
    for chunk in lattice.chunks(spanned.size):
        low, high = np.clip([lower[chunk].min(), upper[chunk].max() + 1], 0, lattice.height).astype(
            int
        )
        level = np.arange(low, high, dtype=np.float32)
        states = steps[first:][chunk, :, low:high]
        if per_metre is None:
            states[(level > lower[chunk]) & (level < upper[chunk])] = np.inf
        else:
            intrusion = np.minimum(level - lower[chunk], upper[chunk] - level)
            states += per_metre * lattice.rise * np.maximum(intrusion, 0.0)
