"""Tracks, and the places where a train can pass from one to another."""

import cmath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...progress import Progress
from ...units import Floats
from ..plane.centre_line import densified, lengths_along
from .pieces import NO_GAP, TURNING_BACK

_INDEX_STEP = 25.0
_SIGHT = 10.0  # metres over which the direction of a track is taken
_AS_NEAR = 0.5  # an end meets the nearest track, and any that is no more than this further
_CROSSING = np.radians(30)  # tracks that cross more steeply have no slip between them


class Place(NamedTuple):
    track: int
    along: float


class Heading(NamedTuple):
    """A train at a place, facing the way its track was drawn (1) or against it (-1)."""

    place: Place
    sense: int

    @property
    def reversed(self) -> "Heading":
        return Heading(self.place, -self.sense)


class Move(NamedTuple):
    """`turn` is in radians, and is 0 where the train has no choice of way."""

    to: Heading
    gap: float
    turn: float


class Network:
    """Tracks meet where one ends within `gap` of another, or where they share a vertex."""

    def __init__(self, tracks: Sequence[Floats], gap: float, progress: Progress) -> None:
        self._tracks = tracks
        self._along = [lengths_along(xy) for xy in tracks]
        self._points = [xy[:, 0] + 1j * xy[:, 1] for xy in tracks]
        self._lengths = [float(along[-1]) for along in self._along]
        self._gap = max(gap, NO_GAP)
        self._xy = np.concatenate(tracks)
        self._at = np.concatenate(self._along)
        self._track = np.repeat(np.arange(len(tracks)), [len(xy) for xy in tracks])
        firsts = np.cumsum([0, *map(len, tracks)])
        numbered = np.column_stack([self._xy, np.arange(len(self._xy))])
        samples = np.concatenate(
            [densified(part, _INDEX_STEP)[:-1] for part in np.split(numbered, firsts[1:-1])]
        )
        self._tree, self._segment = cKDTree(samples[:, :2]), samples[:, 2].astype(int)
        self._direction = cache(self._direction_of)
        self._meets: dict[Place, dict[Place, float]] = defaultdict(dict)
        self._meet_at_ends(progress)
        self._meet_at_vertices(
            np.setdiff1d(np.arange(len(self._xy)), [firsts[:-1], firsts[1:] - 1])
        )

    def length(self, track: int) -> float:
        return self._lengths[track]

    @property
    def junctions(self) -> list[Place]:
        return list(self._meets)

    def between(self, track: int, start: float, end: float) -> Floats:
        """The vertices from one place of a track to another, either way."""
        xy, along = self._tracks[track], self._along[track]
        low, high = sorted((start, end))
        first, last = np.searchsorted(along, low, side="right"), np.searchsorted(along, high)
        ends = np.column_stack([np.interp([low, high], along, axis) for axis in xy.T])
        return np.r_[ends[:1], xy[first:last], ends[1:]][:: 1 if start <= end else -1]

    def passes(self, point: Floats, radius: float) -> list[tuple[Place, float]]:
        """Each time that a track passes within `radius` of a point, and how near."""
        first = np.unique(self._segment[self._tree.query_ball_point(point, radius + _INDEX_STEP)])
        if not first.size:
            return []
        step = self._xy[first + 1] - self._xy[first]
        reach = ((point - self._xy[first]) * step).sum(axis=1)
        share = np.clip(reach / (step**2).sum(axis=1), 0, 1)
        distance = np.linalg.norm(self._xy[first] + share[:, None] * step - point, axis=1)
        apart = np.diff(first) > 1
        dips = distance <= radius
        dips[1:] &= (distance[1:] < distance[:-1]) | apart
        dips[:-1] &= (distance[:-1] <= distance[1:]) | apart
        along = self._at[first] + share * (self._at[first + 1] - self._at[first])
        return [
            (self._place(int(self._track[first[i]]), float(along[i])), float(distance[i]))
            for i in np.flatnonzero(dips)
        ]

    def has_track_ahead(self, heading: Heading) -> bool:
        track, along = heading.place
        return along < self.length(track) if heading.sense > 0 else along > 0

    def moves(self, arriving: Heading) -> Iterator[Move]:
        """The ways on for a train that arrives at a place, along its own track or another."""
        places = {arriving.place: 0.0} | self._meets.get(arriving.place, {})
        ways = [Heading(place, sense) for place in places for sense in (1, -1)]
        ways = [way for way in ways if self.has_track_ahead(way)]
        behind = arriving.reversed
        for way in ways:
            if way == arriving:
                yield Move(way, 0.0, 0.0)
            elif way != behind and (turn := self._turn(behind, way)) < TURNING_BACK:
                ahead, before = (min(self._turn(a, b) for b in ways) for a in (behind, way))
                if not max(ahead, before) < _CROSSING < turn:
                    yield Move(way, places[way.place], turn if len(ways) > 2 else 0.0)

    def _place(self, track: int, along: float) -> Place:
        """A place this near to an end is the end, so that no track is too short to point."""
        length = self.length(track)
        if min(along, length - along) > NO_GAP:
            return Place(track, round(along, 6))
        return Place(track, 0.0 if along < length / 2 else length)

    def _direction_of(self, heading: Heading) -> complex:
        track, along = heading.place
        ahead = [along, along + heading.sense * _SIGHT]
        here, there = np.interp(ahead, self._along[track], self._points[track]).tolist()
        return complex(there - here)

    def _turn(self, behind: Heading, ahead: Heading) -> float:
        """The angle turned from coming in by one way to going out by another."""
        return abs(cmath.phase(-self._direction(ahead) * self._direction(behind).conjugate()))

    def _meet(self, first: Place, second: Place, gap: float) -> None:
        self._meets[first][second] = self._meets[second][first] = gap

    def _meet_at_ends(self, progress: Progress) -> None:
        for track, xy in enumerate(self._tracks):
            progress.check()
            for point, along, sense in ((xy[0], 0.0, 1), (xy[-1], self.length(track), -1)):
                inward = Heading(Place(track, along), sense)
                found = [
                    (place, distance)
                    for place, distance in self.passes(point, self._gap)
                    if (place.track != track or abs(place.along - along) > 2 * self._gap)
                    and (distance <= NO_GAP or self._leads_on(inward, place))
                ]
                nearest = min((d for p, d in found if self._leads_on(inward, p)), default=0.0)
                for place, distance in found:
                    if distance <= nearest + _AS_NEAR:
                        self._meet(inward.place, place, distance)

    def _leads_on(self, inward: Heading, place: Place) -> bool:
        ways = filter(self.has_track_ahead, (Heading(place, 1), Heading(place, -1)))
        return any(self._turn(inward, way) < TURNING_BACK for way in ways)

    def _meet_at_vertices(self, inner: np.ndarray) -> None:
        for pair in cKDTree(self._xy[inner]).query_pairs(NO_GAP / 10, output_type="ndarray"):
            first, second = (
                self._place(int(self._track[i]), float(self._at[i])) for i in inner[pair]
            )
            if first.track != second.track or abs(first.along - second.along) > self._gap:
                self._meet(first, second, 0.0)
