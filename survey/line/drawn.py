"""What the alignment layer holds, in the plane, before its parts are joined."""

from dataclasses import dataclass

import numpy as np

from ...formats.cad.plan import Plan
from ...geodata import Feature
from ...optimizer.stationing import Equation
from ..plane.centre_line import lengths_along
from ..reading import fields
from ..reading.records import Records
from .breaks import equations_of, tell_of_breaks
from .pieces import NO_GAP, Piece


@dataclass(frozen=True, eq=False)
class Drawn:
    """`start`, `end` and `equations` are what the layer says of its own chainage."""

    pieces: list[Piece]
    start: float | None = None
    end: float | None = None
    equations: tuple[Equation, ...] = ()
    plan: Plan | None = None  # built from points of intersection


def span_fields(records: Records) -> tuple[str | None, str | None]:
    first, last = records.find(fields.LINE_START), records.find(fields.LINE_END)
    if first is None and records.find(fields.GRADIENT):
        # A result's own profile layer, whose stretches have chainages.
        return records.find(fields.FROM), records.find(fields.TO)
    return first, last


def drawn_lines(records: Records, features: list[Feature], pieces: list[Piece]) -> Drawn:
    """Where one part's chainage does not go on from that of the part before, there is a break."""
    sides = span_fields(records)
    own = {feature.id: [records.station(feature, side) for side in sides] for feature in features}
    spans = np.array(list(own.values()), dtype=float)
    start, end = (
        float(pick(side)) if np.isfinite(side).any() else None
        for pick, side in zip((np.nanmin, np.nanmax), spans.T, strict=True)
    )
    if start is None or end is None or not np.isfinite(spans).all():
        return Drawn(pieces, start, end)
    stations = spans[np.argsort(spans[:, 0])].ravel()
    jumped = np.diff(stations)
    stated, jumped[::2] = float(jumped[::2].sum()), 0.0
    jumped[np.abs(jumped) <= NO_GAP] = 0.0
    length = sum(lengths_along(piece.xy)[-1] for piece in pieces)
    ends = np.concatenate([piece.xy[[0, -1]] for piece in pieces])
    joints = len(ends) - len(np.unique(ends.round(2), axis=0))
    if joints < len(pieces) - 1 or not abs(stated - length) + NO_GAP < abs(end - start - length):
        return Drawn(pieces, start, end)
    equations = equations_of(stations, jumped)
    tell_of_breaks(records, equations)
    return Drawn(pieces, start, start + stated, equations)
