"""The liberties that a bold grid takes with lengths, where no move could make up for them."""

from itertools import pairwise

import numpy as np

from ..platforms import Platform
from ..profile import Profile

_INSIDE = 1e-6  # m


def off_platforms(sketch: Profile, pieces: list[Platform]) -> Profile:
    """Each station's slope drawn on through its whole platform, which is how the grid priced it."""
    at, level = sketch.chainage.copy(), sketch.elevation.copy()
    for piece in pieces:
        slope = int(sketch.slope_at(np.clip(piece.station.chainage, piece.start, piece.end)))
        for vpi, side, edge in ((slope, -1, piece.start), (slope + 1, 1, piece.end)):
            if 0 < vpi < at.size - 1 and side * at[vpi] < side * edge < side * at[vpi + side] - 1:
                level[vpi] += sketch.gradient[slope] * (edge - at[vpi])
                at[vpi] = edge
    return Profile(at, level)


def uncrowded(sketch: Profile, pieces: list[Platform], shortest: float) -> Profile:
    """Without the slightest VPIs of each run that has more slopes than fit at their `shortest`."""
    for before, after in pairwise(pieces):
        first, last = sketch.slope_at([before.end - _INSIDE, after.start + _INSIDE])
        while last - first > 2 and (last - first - 1) * shortest > after.start - before.end:
            lengths = np.diff(sketch.chainage[first + 1 : last + 1])
            areas = np.abs(sketch.change[first + 2 : last]) * lengths[:-1] * lengths[1:]
            slightest, last = first + 2 + areas.argmin(), last - 1
            sketch = Profile(*np.delete([sketch.chainage, sketch.elevation], slightest, axis=1))
    return sketch
