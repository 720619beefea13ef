"""Parts that run past the start of the next, or lie wholly along another."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from shapely.geometry import LineString

from ...units import Floats
from ..plane.centre_line import Line, densified
from .pieces import NO_GAP, Piece, leaving, measured

_SAME_TRACK = 2.0  # metres; two tracks are never this close
_STUB = 50.0  # metres by which a part may overshoot where the next one turns away from it
_SQUARE_CORNER = np.cos(np.radians(100))
_STEP = 10.0


def without_overshoots(runs: Sequence[Piece]) -> tuple[list[Piece], list[tuple[str, float]]]:
    """The runs as they remain, and the name and length of all that was cut off."""
    lines = {index: measured(run.xy) for index, run in enumerate(runs)}
    boxes = np.array([(run.xy.min(axis=0), run.xy.max(axis=0)) for run in runs])
    reaches = (boxes[:, None, 0] <= boxes[None, :, 1] + _SAME_TRACK).all(axis=2)
    neighbours = np.argwhere(reaches & reaches.T).tolist()
    cut = []
    for own, other in reversed(neighbours):
        if own != other and {own, other} <= lines.keys() and _along(lines[own].xy, lines[other]):
            cut.append((runs[own].label, lines.pop(own).length))
    for (own, other), (sense, other_sense) in product(neighbours, product((1, -1), repeat=2)):
        if not {own, other} <= lines.keys() or (own == other and -1 in (sense, other_sense)):
            continue
        ending, starting = _run(lines[own], sense), _run(lines[other], other_sense)
        end, start = _meeting(ending, starting, own == other) or (ending.length, 0.0)
        if start > NO_GAP:
            cut.append((runs[other].label, start))
            lines[other] = measured(starting.between(start, starting.length)[::other_sense])
        if end < ending.length - NO_GAP:
            cut.append((runs[own].label, ending.length - end))
            lines[own] = measured(ending.between(0, end)[::sense])
    return [Piece(runs[index].label, line.xy) for index, line in lines.items()], cut


def _run(line: Line, sense: int) -> Line:
    return line if sense > 0 else measured(line.xy[::-1])


def _along(xy: Floats, line: Line) -> bool:
    if not line.may_reach(xy[[0, -1]], np.full(2, _SAME_TRACK)).all():
        return False
    return bool(np.abs(line.project(densified(xy, _STEP))[1]).max() <= _SAME_TRACK)


def _meeting(ending: Line, starting: Line, is_ring: bool) -> tuple[float, float] | None:
    """Where on each the first hands over to the second, if it overshoots."""
    foot = ending.nearest(starting.xy[0], (ending.length / 2 if is_ring else 0.0, ending.length))
    if foot.distance <= _SAME_TRACK:
        end, start = foot.chainage, 0.0
    elif is_ring or not (crossing := _crossing(ending, starting)):
        return None
    else:
        end, start = crossing
    if not (NO_GAP < end < ending.length - NO_GAP and start < starting.length - NO_GAP):
        return None
    tail = ending.between(end, ending.length)
    if leaving(tail) @ leaving(starting.between(start, starting.length)) < _SQUARE_CORNER:
        return None
    if is_ring:
        return (end, start) if _along(tail, measured(ending.between(0, end))) else None
    return (end, start) if ending.length - end <= _STUB or _along(tail, starting) else None


def _crossing(ending: Line, starting: Line) -> tuple[float, float] | None:
    """Where two parts cross that each overshoot the other."""
    first = max(ending.length - _STUB, 0.0)
    tail = LineString(ending.between(first, ending.length))
    head = LineString(starting.between(0, min(_STUB, starting.length)))
    point = tail.intersection(head)
    if point.geom_type != "Point" or point.is_empty:
        return None
    return first + tail.project(point), head.project(point)
