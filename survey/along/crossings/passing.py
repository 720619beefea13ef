"""Where a road, railway or river that is drawn as a line meets the alignment, and how squarely."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....units import Floats
from ...plane.centre_line import Line, lengths_along
from ...plane.corridor import merged, path_hits

_ALONG = math.radians(12)  # What meets the line at less than this runs along it,
_SHALLOWEST = math.radians(4)  # unless it passes from one side to the other at this or more.
_NARROWEST = 1.0  # metres: in a narrower strip no angle can be told
_SAMPLES = 25


class Meeting(NamedTuple):
    start: float
    end: float
    along: bool
    changes_side: bool


def meetings(line: Line, xy: Floats, width: float, half_strip: float) -> Iterator[Meeting]:
    """Each time that a way of this width enters the strip of land along the line."""
    reach = max(half_strip, _NARROWEST)
    hits = path_hits(line, xy, reach)
    if not hits.start.size:  # Its edge may still reach in.
        reach += width / 2
        hits = path_hits(line, xy, reach)
    distance = lengths_along(xy)
    for enter, leave in merged(zip(hits.enter, hits.leave, strict=True)):
        at = np.linspace(enter, leave, _SAMPLES)
        offset = line.project(np.column_stack([np.interp(at, distance, v) for v in xy.T]))[1]
        own = (hits.enter >= enter - 0.01) & (hits.leave <= leave + 0.01)
        # There are two on a circle's join.
        stretches = merged(zip(hits.start[own], hits.end[own], strict=True))
        angle = math.atan2(np.ptp(offset), sum(end - start for start, end in stretches))
        changes_side = bool(offset[0] * offset[-1] < -0.9 * reach**2)
        along = angle < (_SHALLOWEST if changes_side else _ALONG)
        half = width / 2 / (1.0 if along else math.sin(angle))
        for stretch in stretches:
            for start, end in line.stretches(stretch[0] - half, stretch[1] + half):
                yield Meeting(round(start, 3), round(end, 3), along, changes_side)
