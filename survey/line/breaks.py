"""Chainage breaks: those that a table lists, and those that a line's own chainages show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geodata import Feature
from ...i18n import tr
from ...optimizer.stationing import SAME_PLACE, Equation, Stationing, station_at
from ...units import Floats
from ..limits import check_count
from ..plane.centre_line import turns
from ..reading import fields
from ..reading.records import Records
from .pieces import NO_GAP

MAX_BREAKS = 1000
SCALE_TOLERANCE = 0.005  # by which stated chainages may differ from measured lengths
_ROUNDING = 0.002  # metres, between two figures for one place
_LEAST_JUMP = 0.1  # between rows; at one point any jump counts
_WHOLE_METRES = 1.5  # what rounding to the metre can make of a step
_NOISE = 8.0  # times the usual misfit of a step
_LONG_STEP = 250.0  # over more than this, a curve may lie unseen between two rows


@dataclass(frozen=True)
class _Row:
    feature: Feature
    back: float
    ahead: float
    increasing: bool


def read_breaks(records: Records, start: float, end: float) -> tuple[Equation, ...]:
    """Each break lies where the count before it reaches `back`. The line's ends are continuous."""
    check_count(records.name, records.layer.count(), MAX_BREAKS)
    rows = _rows(records) if records.rows else []
    if all(row.increasing for row in rows) and not _in_order(rows):
        rows.sort(key=lambda row: row.back)
    equations: list[Equation] = []
    for row in rows:
        count = equations[-1] if equations else Equation(start, start)
        at = count.chainage + (row.back - count.ahead) * (1 if count.increasing else -1)
        if equations and at < count.chainage + SAME_PLACE:
            text = tr(
                "the count never reaches {back:,.3f} m after the break before it. List each "
                "break once, in order along the line."
            )
            raise records.error(row.feature, text, back=row.back)
        if not start - _ROUNDING <= at <= end + _ROUNDING:
            text = tr("{layer}: breaks beyond the line's ends were left out ({count}): {names}.")
            name = Stationing().written(row.back)
            records.notes.count("off-line", text, name, layer=records.name)
        elif row.back != row.ahead or row.increasing != count.increasing:
            equations.append(Equation(round(max(at, start), 6), row.ahead, row.increasing))
    return tuple(equations)


def _rows(records: Records) -> list[_Row]:
    sides = records.require(fields.BACK), records.require(fields.AHEAD)
    increment = records.find(fields.INCREMENT)
    rows = []
    for row in records.rows:
        back, ahead = (records.filled(row, side, records.station(row, side)) for side in sides)
        rows.append(_Row(row, back, ahead, records.text(row, increment).lower() != "decreasing"))
    return rows


def _in_order(rows: Sequence[_Row]) -> bool:
    return all(a.ahead < b.back for a, b in zip(rows, rows[1:], strict=False))


def jumps(xy: Floats, stations: Floats, offset: float = 0.0) -> Floats:
    """For each step between rows, how far its chainage jumps: mostly 0.

    A step may be an arc, and so longer than its chord, by as much as the turns at its ends allow.
    `offset` is how far the points may lie beside the line that the chainages were measured on.
    """
    chord, gained = np.linalg.norm(np.diff(xy, axis=0), axis=1), np.diff(stations)
    moves = chord > NO_GAP
    found = np.where(~moves & (np.abs(gained) > NO_GAP + _ROUNDING), gained, 0.0)
    if not moves.any():
        return found
    turn = np.abs(turns(xy[np.r_[True, moves]], closed=False))
    turn = np.minimum(1.25 * np.maximum(turn[:-1], turn[1:]), 2.0)
    chord, gained = chord[moves], gained[moves]
    curving = chord * (1 / np.sinc(turn / np.pi) - 1) + offset * turn
    fits = np.abs(gained - chord) <= SCALE_TOLERANCE * chord + curving + _WHOLE_METRES
    if 2 * fits.sum() < len(fits):
        return found  # These are no metres along this line.
    scale = np.clip(np.median((gained / chord)[fits]), 1 - SCALE_TOLERANCE, 1 + SCALE_TOLERANCE)
    misfit = gained - scale * chord
    is_rough = not (stations % 1).any() and np.abs(misfit[fits]).max() > _LEAST_JUMP
    noise = max(_LEAST_JUMP, _NOISE * np.median(np.abs(misfit[fits])))
    noise = max(noise, _WHOLE_METRES) if is_rough and (np.abs(misfit) > NO_GAP).sum() > 2 else noise
    odd = np.abs(misfit) > noise + curving
    odd &= (misfit < 0) | (chord <= _LONG_STEP) | (turn < 1e-4)
    # One wrong row spoils the steps on both sides of it, and is no break.
    odd &= ~np.r_[False, odd[:-1]] & ~np.r_[odd[1:], False]
    found[moves] = np.where(odd, misfit, 0.0).round(3)
    return found


def equations_of(stations: Floats, jumped: Floats) -> tuple[Equation, ...]:
    """A jump between two rows is put at the second."""
    continuous = stations[1:] - np.cumsum(jumped)
    return tuple(
        Equation(round(float(continuous[i]), 6), float(stations[i + 1]))
        for i in np.flatnonzero(jumped)
    )


def tell_of_breaks(records: Records, equations: tuple[Equation, ...]) -> None:
    text = tr(
        "{layer}: its own chainages have breaks ({count}): {names}. Typed chainages follow them."
    )
    for _, equation in Stationing(equations, records.chainages.typed_foot).breaks():
        records.notes.count("chainage-break", text, equation, layer=records.name)


def same_count(first: Sequence[Equation], second: Sequence[Equation], end: float) -> bool:
    """Whether two lists of breaks lead to the same station at the end of the line."""
    return abs(station_at(end, first) - station_at(end, second)) <= _LEAST_JUMP
