"""The shortest way that a train can run through a network, from one station to another."""

import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...progress import Progress
from ...units import Floats
from .network import Heading, Network, Place
from .pieces import without_repeats

RUN_ON = 150.0  # metres past each end station, which leaves room for its platform
_TURNOUT = np.radians(70)  # drawn coarsely; a real one is far gentler
_SQUARE = np.radians(91)
# A metre off the track counts as this much more of it, so that no route cuts a corner by it.
_OFF_TRACK = 5.0

Stop = dict[Place, float]  # the places at which a station may be served, and how far off it lies
_Section = tuple[Heading, float]  # where a run along one track starts, and where it ends


@dataclass(frozen=True, eq=False)
class Way:
    """`sharp` has the junctions where it turns more than a train could."""

    xy: Floats
    sharp: list[Floats]


def shortest_way(network: Network, origin: Stop, goal: Stop, progress: Progress) -> Way | None:
    """None if there is no way without reversing. Square corners are a last resort."""
    search = _Search(network, [*origin, *goal], progress)
    sections = search.run(origin, goal, _TURNOUT) or search.run(origin, goal, _SQUARE)
    if not sections:
        return None
    sharp = [
        search.vertices([after])[0]
        for before, after in zip(sections, sections[1:], strict=False)
        if any(m.to == after[0] and m.turn > _TURNOUT for m in network.moves(_arrival(before)))
    ]
    xy = search.vertices(sections)
    before = search.vertices(search.run_on(sections[0][0].reversed))[::-1]
    after = search.vertices(search.run_on(_arrival(sections[-1])))
    return Way(without_repeats(np.r_[before, xy, after]), sharp)


def _arrival(section: _Section) -> Heading:
    start, end = section
    return Heading(Place(start.place.track, end), start.sense)


class _Search:
    def __init__(self, network: Network, stations: Iterable[Place], progress: Progress) -> None:
        self._network = network
        self._progress = progress
        stops = defaultdict(set)
        for track, along in (*network.junctions, *stations):
            stops[track].add(along)
        self._stops = {
            track: sorted({0.0, *along, network.length(track)}) for track, along in stops.items()
        }

    def _section(self, start: Heading) -> _Section:
        stops = self._stops[start.place.track]
        return start, stops[bisect_left(stops, start.place.along) + start.sense]

    def run(self, origin: Stop, goal: Stop, sharpest: float) -> list[_Section]:
        """Dijkstra's search, over a train's places and the ways that it may face there."""
        network = self._network
        starts = (Heading(place, sense) for place in origin for sense in (1, -1))
        queue = [(_OFF_TRACK * origin[s.place], s, s) for s in starts if network.has_track_ahead(s)]
        heapq.heapify(queue)
        came_from: dict[Heading, Heading] = {}
        least, last = np.inf, None
        while queue and queue[0][0] < least:
            cost, start, previous = heapq.heappop(queue)
            if start in came_from:
                continue
            self._progress.check()
            came_from[start] = previous
            arrival = _arrival(self._section(start))
            cost += abs(arrival.place.along - start.place.along)
            if (total := cost + _OFF_TRACK * goal.get(arrival.place, np.inf)) < least:
                least, last = total, start
            for move in network.moves(arrival):
                if move.turn <= sharpest and move.to not in came_from:
                    heapq.heappush(queue, (cost + _OFF_TRACK * move.gap, move.to, start))
        if last is None:
            return []
        path = [last]
        while came_from[path[-1]] != path[-1]:
            path.append(came_from[path[-1]])
        return [self._section(start) for start in reversed(path)]

    def run_on(self, arrival: Heading) -> list[_Section]:
        """On from a station by the straightest track."""
        sections, left = [], RUN_ON
        while moves := [m for m in self._network.moves(arrival) if m.turn <= _TURNOUT]:
            move = min(moves, key=lambda move: (move.turn, move.gap))
            start, end = self._section(move.to)
            left -= move.gap
            if left <= 0:
                break
            length = min(abs(end - start.place.along), left)
            sections.append((start, start.place.along + start.sense * length))
            arrival, left = _arrival((start, end)), left - length
        return sections

    def vertices(self, sections: list[_Section]) -> Floats:
        parts = (self._network.between(*start.place, end) for start, end in sections)
        return np.concatenate([np.empty((0, 2)), *parts])
