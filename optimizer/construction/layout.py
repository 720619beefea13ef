"""The method of each metre of a profile: the cheapest that is allowed there."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

import numpy as np

from ...units import Floats
from ..arrays import cheapest_chain
from ..profile import Profile
from ..site import Method, Shaft
from ..track import ELEVATED, SURFACE, UNDERGROUND, Track, crossings, true_runs
from .bodies import Choice
from .claims import Claim
from .pieces import candidates, prices
from .works import Works

_SHORT = 5  # a run of under this many times the shortest length may give way to its neighbour


@dataclass(frozen=True)
class Meeting:
    """The line, or a body, meets a claim over this many metres."""

    claim: Claim
    metres: float
    chainage: float
    choice: Choice | None = None

    @property
    def at_shaft(self) -> bool:
        return self.choice is not None and isinstance(self.choice.body.owner, Shaft)


@dataclass(frozen=True, eq=False)
class Layout:
    """The arrays have a value for each interval of the track."""

    works: Works
    profile: Profile
    track: Track
    piece: np.ndarray  # an index into `works.pieces`
    body: np.ndarray  # an index into `stations`, or -1 on the open line
    land: Floats
    flawed: np.ndarray  # where the line has no method that is truly allowed
    stations: tuple[Choice, ...]
    shafts: tuple[Choice, ...]
    meetings: tuple[Meeting, ...]

    def each(self, name: str) -> np.ndarray:
        """An attribute of the piece of each interval."""
        return np.array([getattr(piece, name) for piece in self.works.pieces])[self.piece]

    @cached_property
    def kind(self) -> np.ndarray:
        return self.each("kind")

    def built_by(self, *methods: Method) -> np.ndarray:
        """Whether each interval is open line that is built like one of these methods."""
        alike = np.array([piece.like in methods for piece in self.works.pieces])
        return alike[self.piece] & (self.body < 0)

    def runs(self, flags: np.ndarray) -> list[tuple[float, float]]:
        """The start and length of each unbroken run. One over a circle line's join is whole."""
        at = self.track.chainage
        runs = [(float(at[a]), float(at[b] - at[a])) for a, b in true_runs(flags)]
        if self.works.site.closed and len(runs) > 1 and flags[0] and flags[-1]:
            runs = [*runs[1:-1], (runs[-1][0], runs[-1][1] + runs[0][1])]
        return runs

    def slivers(self) -> Iterator[tuple[str, float, float]]:
        """Each tunnel, viaduct, gap between them and bore that is too short to build.

        One at an end of the line may go on beyond it.
        """
        if not self.works.has_bodies:
            return
        site, kind = self.works.site, self.kind
        bores = self.built_by(Method.BORED)
        tunnels = self.runs(kind == UNDERGROUND)
        for what, runs in (
            ("tunnel", tunnels),
            ("viaduct", self.runs(kind == ELEVATED)),
            ("gap", self.runs(kind == SURFACE)),
            ("bore", [run for run in self.runs(bores) if run not in tunnels]),
        ):
            for start, length in runs:
                inner = site.closed or site.start + 1e-6 < start < site.end - length - 1e-6
                if inner and length < self.works.design.methods.shortest - 1e-6:
                    yield what, start, length


def lay(works: Works, profile: Profile) -> Layout:
    claims, line = works.deciding_claims, works.line
    track = Track.lay(works.site, profile, works.marks)
    edges = [crossings(track.chainage, track.height, height) for height in works.heights]
    track = track.split([*edges, claims.entries(track)])
    at, height, level = track.middles, track.mean_height, track.mean_level
    land = works.land(at)

    claim, interval = claims.over(at)
    spread = np.abs(np.diff(track.level))[interval] / 2
    met = claims.met(claim, level[interval], (level - height)[interval], spread)

    def summed(weights: np.ndarray) -> Floats:
        return np.array([np.bincount(interval, weights * each, at.size) for each in met.T])

    wanted, flawed = candidates(line, height, summed(claims.hard[claim]))
    table = prices(line, wanted, height, land) + summed(claims.rate[claim])
    piece, body = table.argmin(axis=0), np.full(at.size, -1)
    choices = works.choices(profile)
    stations, shafts = choices[: len(works.stations)], choices[len(works.stations) :]
    for index, choice in enumerate(stations):
        for span in choice.body.spans:
            inside = slice(*np.searchsorted(at, span))
            piece[inside], body[inside], flawed[inside] = len(line) + choice.index, index, False
    if works.has_bodies:
        _absorb_slivers(works, piece, table, track)

    really = met[np.arange(claim.size), np.minimum(piece[interval], len(line) - 1)]
    claim, interval = claim[really], interval[really]
    metres = np.bincount(claim, track.lengths[interval], len(claims.each))
    meetings = [
        Meeting(claims.each[index], float(metres[index]), float(at[interval[first]]))
        for index, first in zip(*np.unique(claim, return_index=True), strict=True)
    ]
    meetings += [
        Meeting(own, length, (own.start + own.end) / 2, choice)
        for choice in choices
        for own, length in choice.met
    ]
    return Layout(
        works, profile, track, piece, body, land, flawed, stations, shafts, tuple(meetings)
    )


def longest_absorbed(works: Works) -> float:
    """A run of one method that is shorter than this may be built as its neighbour is."""
    return _SHORT * works.design.methods.shortest * works.has_bodies


def _absorb_slivers(works: Works, piece: np.ndarray, table: Floats, track: Track) -> None:
    """Build short runs as their neighbours are built, where that is allowed and saves money.

    Several in a row are decided together, since one alone may save no change of method.
    """
    first = np.flatnonzero(np.diff(piece, prepend=-1))
    stop, run = np.append(first[1:], piece.size), piece[first]
    cost = np.add.reduceat(table * track.lengths, first, axis=1)
    short = track.chainage[stop] - track.chainage[first] < longest_absorbed(works)
    has_choice = short & (run < len(works.line)) & (np.isfinite(cost).sum(axis=0) > 1)
    for start, end in true_runs(has_choice):
        around = slice(max(start - 1, 0), end + 1)
        options = np.unique(run[around])
        own = np.where(run[around, None] == options, 0.0, np.inf)
        on_line = options < len(works.line)
        own[has_choice[around][:, None] & on_line] = cost[options[on_line], start:end].T.ravel()
        changes = repeat(works.change_price[np.ix_(options, options)].T, len(own) - 1)
        run[around] = options[cheapest_chain(own, changes)[0]]
    piece[:] = np.repeat(run, stop - first)
