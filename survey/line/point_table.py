"""A line from a table of points: one track or two, with the breaks in its own chainages."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...geodata import Feature
from ...i18n import tr
from ...optimizer.stationing import Stationing
from ...units import Floats
from ..plane.centre_line import lengths_along
from ..reading import fields
from ..reading.records import NO_UNITS, Records
from .breaks import equations_of, jumps, tell_of_breaks
from .drawn import Drawn
from .pieces import NO_GAP, Piece, measured, without_repeats
from .twin_tracks import WIDEST, centre_line

_LEAST_SPACING = 1.5  # metres; points that are closer are of one track
_TRACK_OFFSET = 25.0  # how far a track may lie beside the line whose chainages it has


@dataclass(frozen=True, eq=False)
class Points:
    """`key` puts them in order: their chainages, or else their numbers or rows."""

    features: list[Feature]
    xy: Floats
    key: Floats
    has_chainage: bool = False

    def __getitem__(self, rows: np.ndarray) -> "Points":
        features = [self.features[row] for row in rows]
        return Points(features, self.xy[rows], self.key[rows], self.has_chainage)

    @property
    def length(self) -> float:
        return float(lengths_along(self.xy)[-1])

    def sorted(self) -> "Points":
        return self[np.argsort(self.key, kind="stable")]


def numbered(records: Records, features: list[Feature], xy: Floats) -> Points:
    by = records.find(fields.ORDER)
    key = [records.filled(f, by, records.number(f, by, NO_UNITS)) for f in features] if by else []
    return Points(features, xy, np.array(key or range(len(xy)), dtype=float))


def table_line(records: Records, features: list[Feature], xy: Floats) -> Drawn:
    where = records.chainage_field
    points = (
        _with_chainage(records, features, xy, where) if where else numbered(records, features, xy)
    )
    points = _between_pairs(records, points) or points
    tracks = _tracks(records, points) or {records.name: points}
    offset = _TRACK_OFFSET * (len(tracks) > 1)
    tracks = {name: _in_order(track) for name, track in tracks.items()}
    drawn = Drawn([Piece(name, track.xy) for name, track in tracks.items()])
    if not where or len(tracks) > 2:
        return drawn
    first = next(iter(tracks.values()))
    jumped = jumps(first.xy, first.key, offset)
    equations = equations_of(first.key, jumped)
    texts = Stationing(equations, records.chainages.typed_foot).breaks()
    for step, (_, equation) in zip(np.flatnonzero(jumped), texts, strict=True):
        if np.linalg.norm(first.xy[step + 1] - first.xy[step]) > NO_GAP:
            text = tr(
                "{layer}: breaks that lie between two rows were put at the second ({count}): "
                "{names}. CHAINAGE_BREAKS gives their true places."
            )
            records.notes.count("chainage-break", text, equation, layer=records.name)
    tell_of_breaks(records, equations)
    end = float(first.key[-1] - jumped.sum())
    return replace(drawn, start=float(first.key[0]), end=end, equations=equations)


def _with_chainage(records: Records, features: list[Feature], xy: Floats, field: str) -> Points:
    """A row with both stations of a break, as K2+500=K2+520, counts as two."""
    rows, stations = [], []
    for row, feature in enumerate(features):
        value = feature.attributes[field]
        sides = value.split("=") if isinstance(value, str) and "=" in value[1:] else []
        own = [records.chainages.station(records, feature, field, side) for side in sides]
        own = own or [records.filled(feature, field, records.station(feature, field))]
        rows += [row] * len(own)
        stations += own
    return Points([features[row] for row in rows], xy[rows], np.array(stations), True)


def _in_order(points: Points) -> Points:
    """By their key, unless the chainage steps back in rows that follow the line."""
    by_key = points.sorted()
    if not points.has_chainage:
        return by_key
    rising = np.sign(np.diff(points.key)).sum() >= 0
    by_row = points[np.arange(len(points.xy))[:: 1 if rising else -1]]
    if by_row.length < by_key.length - NO_GAP:
        return by_row
    is_tie = by_row.length <= by_key.length + NO_GAP and (np.diff(by_row.key) < 0).any()
    misfits = [np.abs(np.diff(p.key - lengths_along(p.xy))).sum() for p in (by_row, by_key)]
    return by_row if is_tie and misfits[0] < misfits[1] else by_key


def _between_pairs(records: Records, points: Points) -> Points | None:
    """Where every chainage has a point on each track, the middle of them."""
    keys, first, group, counts = np.unique(
        points.key, return_index=True, return_inverse=True, return_counts=True
    )
    if not points.has_chainage or len(keys) < 2 or not 1 < counts.min() == counts.max():
        return None
    middle = np.column_stack([np.bincount(group, axis) / counts for axis in points.xy.T])
    spacing = np.zeros(len(keys))
    np.maximum.at(spacing, group, 2 * np.linalg.norm(points.xy - middle[group], axis=1))
    if np.median(spacing) < _LEAST_SPACING or spacing.max() > WIDEST:
        return None
    text = tr(
        "{layer} holds two tracks at each chainage, from {narrowest:,.1f} to {widest:,.1f} m "
        "apart. The line is the centre between them."
    )
    widths = {"narrowest": spacing.min(), "widest": spacing.max()}
    records.notes.warn("twin-tracks", text, layer=records.name, **widths)
    return replace(points[first], xy=middle)[np.argsort(first)]


def _tracks(records: Records, points: Points) -> dict[str, Points] | None:
    """The table's several lines, if some column, or every other row, sets them apart."""
    order = np.argsort(points.key, kind="stable")
    named = records.candidates(fields.TRACK)
    for field, labels in _groupings(records, points, named):
        rows = defaultdict(list)
        for row, label in enumerate(labels):
            rows[label].append(row)
        if len(rows) < 2 or (len(rows) > 2 and field not in named):
            continue
        if min(map(len, rows.values())) < 2:
            continue
        tracks = {label: points[np.array(own)] for label, own in rows.items()}
        mixed = sum(labels[a] != labels[b] for a, b in zip(order, order[1:], strict=False)) > len(
            rows
        )
        counts_anew = mixed and len(np.unique(points.key)) < len(order) - len(rows)
        is_pair = len(rows) == 2 and (mixed or (field in named and not points.has_chainage))
        if (field in named and counts_anew) or (is_pair and _side_by_side(*tracks.values())):
            if field:
                records.fields[field].use(fields.TRACK[0], reason=tr("It tells the tracks apart."))
            return tracks
    return None


def _groupings(
    records: Records, points: Points, named: list[str]
) -> Iterator[tuple[str | None, list[str]]]:
    others = [field for field, c in records.fields.items() if not (c.meaning or c.stated)]
    for field in dict.fromkeys([*named, *others]):
        if field in named or len({str(f.attributes[field]) for f in points.features[:50]}) <= 2:
            yield field, [records.text(feature, field) for feature in points.features]
    yield None, [f"#{points.features[row % 2].id}" for row in range(len(points.xy))]


def _side_by_side(first: Points, second: Points) -> bool:
    """Alternate points of one curve lie beside each other's chords too, but on one side."""
    a, b = (without_repeats(_in_order(track).xy) for track in (first, second))
    if min(len(a), len(b)) < 2:
        return False
    offsets = []
    for own, other in ((a, b), (b, a)):
        sample = own[np.unique(np.linspace(0, len(own) - 1, 200).astype(int))]
        along, offset = measured(other).project(sample)
        offsets.append(offset * np.sign(np.sign(np.diff(along)).sum()) if own is a else offset)
    side = np.sign(np.median(offsets[0]))
    apart = min(np.quantile(side * offsets[0], 0.25), np.quantile(-side * offsets[1], 0.25))
    return bool(apart >= _LEAST_SPACING) and centre_line(a, b, NO_GAP) is not None
