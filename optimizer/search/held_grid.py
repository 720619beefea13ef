"""A `Hold` on a lattice. The held levels are seldom on it, so a miss is dear and not shut."""

import numpy as np

from ...units import Floats
from ..design import Geometry
from .hold import Hold
from .lattice import Lattice
from .turns import Turns


def held_stretch(hold: Hold, columns: Floats) -> tuple[float, float]:
    """The outer columns. The first and the last step each hold a tie."""
    first = int(np.searchsorted(columns, hold.start, side="right")) - 1
    last = int(np.searchsorted(columns, hold.end))
    first = min(max(first, 0), columns.size - 2)
    return float(columns[first]), float(columns[min(max(last, first + 1), columns.size - 1)])


def tie_down(
    hold: Hold, lattice: Lattice, turns: Turns, steps: np.ndarray, geometry: Geometry, price: float
) -> None:
    """Each level by which a path misses a tie or a locked VPI costs the `price`."""
    at, climb = lattice.chainage, lattice.gradients[:, None] * lattice.rise

    def miss(level: Floats, wanted: Floats | float) -> Floats:
        return price * np.maximum(np.abs(level - wanted) / lattice.rise - 0.5, 0.0)

    for tie, step, column in ((hold.head, 0, 0), (hold.tail, lattice.steps - 1, -1)):
        if tie:
            departure = lattice.departure_levels(step)
            steps[step] = miss(departure, tie.level(at[step]))
            steps[step] += miss(departure + climb, tie.level(at[step] + lattice.step))
            turns.may_run[step] = turns.may_enter[column] = turns.may_leave[column] = True
            turns.only_in_the_open[step] = False
    for chainage, level in hold.locks:
        step = int(lattice.step_at(chainage))
        steps[step] += miss(
            lattice.departure_levels(step) + climb * (chainage - at[step]) / lattice.step, level
        )
        _make_way(chainage, step, lattice, turns, geometry)


def _make_way(
    chainage: float, step: int, lattice: Lattice, turns: Turns, geometry: Geometry
) -> None:
    """Near a locked VPI a path may turn at one column only, or else beyond a platform."""
    at, room = lattice.chainage, turns.room
    if not at[0] < chainage < at[-1]:
        return
    own = max((step, step + 1), key=lambda i: (room[i], -abs(at[i] - chainage)))
    for way in (-1, 1):
        column = own + way
        while 0 < column < lattice.steps and room[column]:
            if abs(at[column] - chainage) >= geometry.min_slope_length:
                break
            room[column] = 0
            column += way
    if 0 < own < lattice.steps:
        room[own] = 2 * lattice.steepest
