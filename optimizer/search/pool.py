"""All the profiles that a search has priced, and the best that can be pieced together from them.

On a line of many runs no one try is best everywhere. Judged as a whole, it would be thrown away
for one bad run, and all its good runs with it. And a new shape would lose to an old one that is
merely better polished, so each part is credited with what more descents may yet gain.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from ..arrays import cheapest_chain
from ..profile import Profile
from .bearings import Bearings, Sketch
from .problem import Candidate, Problem, Weights

# As shares of the stake on a kilometre: a change from one profile to another, and each metre of
# level by which the two miss there.
_TOLL, _MISMATCH = 1e-4, 3e-2
# The share of its stake that a part may yet gain before any descent, and how much each leaves.
_HOPE, _HOPE_LEFT = 0.1, 0.25
_TEETH = 0.025  # m: on rough ground a slide may yet gain as much as from so much level
_SLIVER_WITH_ENDS = 1.15  # times its own price: two changes of method vanish with it
_SAME_LIE = 0.15  # m, of level and tilt together
_SAME_LEVEL = 2.0  # m
_SAME_WORKS = 0.03  # in any bin of the ledger, as a share of the stake on a kilometre
# No descent joins two halves of a station that are further apart than this share of what the
# shorter run beside it can climb.
_JOINABLE = 0.22
# The least metres from a station for a change on a slope: only in long runs, or in any.
WHOLE_RUNS, SLOPES = 900.0, 100.0
_MOST_MISSED = 2.5  # m, of level and tilt together there
_LEVER = 100.0  # m over which a difference of gradient counts


@dataclass(eq=False)
class _Member:
    """The arrays have a value for each bin of the ledger."""

    candidate: Candidate
    descents: Floats  # that it has had
    untried: np.ndarray  # whether it has yet to be moved on
    bearings: Bearings | None = None


@dataclass(frozen=True, eq=False)
class Splice:
    sketch: Sketch
    descents: Floats
    changed: np.ndarray  # whether each bin of the ledger comes from another than the best


class Pool:
    def __init__(self, problem: Problem, weights: Weights) -> None:
        self.problem, self.weights = problem, weights
        self.members: list[_Member] = []  # the best comes first
        self._spent: dict[float, list[tuple[_Member, _Member]]] = {}  # changes tried at each cut
        self._seams: dict[float, list[Floats]] = {}  # and how the two sides of each lay there

    @property
    def best(self) -> Candidate | None:
        return self.members[0].candidate if self.members else None

    @property
    def candidates(self) -> list[Candidate]:
        return [member.candidate for member in self.members]

    def add(self, candidate: Candidate, descents: Floats | float) -> bool:
        """Whether it is the best so far."""
        bins = self.problem.ledger.edges.size
        kept = self.best is None or candidate.cost(self.weights) < self.best.cost(self.weights)
        member = _Member(candidate, np.zeros(bins) + descents, np.ones(bins, dtype=bool))
        self.members.insert(0 if kept else len(self.members), member)
        return kept

    def sketch(self, index: int = 0) -> Sketch:
        member = self.members[index]
        if member.bearings is None:
            member.bearings = Bearings.of(self.problem, member.candidate.profile, self.weights)
        return Sketch(member.candidate.profile, member.bearings)

    def spliced(
        self,
        least_gain: float,
        hopeful: bool,
        rivals: Floats | None = None,
        clear: float = WHOLE_RUNS,
    ) -> Splice | None:
        """The cheapest parts, or else the most `hopeful`, if they promise so much on the best.

        In each bin they must also beat what `rivals` promise that would change the best itself.
        The parts then count as tried: what comes of them says more than their sum does. They
        change at stations, and on the slopes that are so far `clear` of them.
        """
        problem, members, best = self.problem, self.members, self.members[0].candidate
        site, edges, stake = problem.site, problem.ledger.edges, problem.stake(best, self.weights)
        firsts, per_km = self._firsts(best.profile, clear), problem.stake_per_km(best, self.weights)
        profiles = [member.candidate.profile for member in members]
        costs = np.array([self._costs(member.candidate, best, firsts) for member in members])
        costs -= costs[0].copy()
        if hopeful:
            costs -= self._hopes(firsts, stake, per_km)
        if rivals is not None:
            costs[1:] += np.add.reduceat(rivals, firsts)
        if site.closed:  # both ends must meet the best one's
            apart = np.abs([each.elevation[0] - best.profile.elevation[0] for each in profiles])
            costs[:, [0, -1]] += per_km * _MISMATCH * apart[:, None]
        chosen, total = cheapest_chain(costs.T, self._changes(edges[firsts[1:]], per_km))
        if -total < least_gain:
            return None

        owner = np.repeat(chosen, np.diff(firsts, append=edges.size))
        descents = np.zeros(owner.size)
        for index in set(chosen):
            descents[owner == index] = members[index].descents[owner == index]
            members[index].untried[owner == index] = False
            members[index].descents[owner == index] += hopeful  # a second try must be shorter
        changes = np.flatnonzero(np.diff(owner)) + 1
        cuts, parts = edges[changes], owner[np.append(0, changes)]
        for cut, before, after in zip(cuts, parts, parts[1:], strict=False):
            self._spent.setdefault(cut, []).append((members[before], members[after]))
            sides = np.array([_lie(profiles[index], cut) for index in (before, after)])
            if np.abs(sides[0] - sides[1]).sum() > _SAME_LIE:
                self._seams.setdefault(cut, []).append(sides)
        sketch = Sketch.joined([self.sketch(index) for index in parts], cuts)
        return Splice(sketch, descents, owner > 0)

    def forget_joins(self) -> None:
        """Each may then be tried again."""
        self._spent.clear()
        self._seams.clear()

    def marred(self, least_gain: float) -> int | None:
        """The member whose parts would gain most on the best if they had no slivers, if any."""
        best, *others = self.candidates
        firsts, gains = self._firsts(best.profile, WHOLE_RUNS), [least_gain]
        usual = self._costs(best, best, firsts)
        for other in others:
            slivers = self.weights.construction * np.add.reduceat(other.slivers, firsts)
            dearer = self._costs(other, best, firsts) - usual
            gains.append(np.maximum(_SLIVER_WITH_ENDS * slivers - dearer, 0.0)[slivers > 0].sum())
        return int(np.argmax(gains)) or None

    def _firsts(self, best: Profile, clear: float) -> np.ndarray:
        """The first bin of each part. A slope is cut in its middle."""
        edges, centres = self.problem.ledger.edges, self.problem.ledger.centres
        middles = (best.chainage[:-1] + best.chainage[1:]) / 2
        near = np.searchsorted(centres, middles + [[-clear], [clear]])
        firsts = np.searchsorted(edges[:-1], np.append(centres, middles[near[0] == near[1]]))
        return np.union1d(0, firsts[edges[firsts] < self.problem.site.end])

    def _changes(self, cuts: Floats, per_km: float) -> Iterator[Floats]:
        """At each cut, the price of a change from one member (column) to another (row)."""
        ledger, lines = self.problem.ledger, []
        for each in self.candidates:
            half = self.weights.construction * ledger.half_stations(each.capital, cuts)
            lines.append([*_lie(each.profile, cuts), half])
        runs = np.pad(np.diff(ledger.centres), 1, constant_values=self.problem.site.length)
        climbs = self.problem.design.geometry.max_gradient * np.minimum(runs[:-1], runs[1:])
        joinable = dict(zip(ledger.centres.tolist(), _JOINABLE * climbs, strict=False))
        for cut, line in zip(cuts, np.array(lines).T, strict=True):
            level, tilt, half = np.abs(line[:, None] - line[:, :, None])
            if cut in joinable:  # the dearer station is paid for whole
                price = per_km * (_TOLL + _MISMATCH * level) + half
                price[level > joinable[cut]] = np.inf
            else:
                price = per_km * (_TOLL + _MISMATCH * (level + tilt))
                price[level + tilt > _MOST_MISSED] = np.inf
            for before, after in self._spent.get(cut, ()):
                price[self.members.index(after), self.members.index(before)] = np.inf
            for sides in self._seams.get(cut, ()):
                before, after = np.abs(line[:2] - sides[:, :, None]).sum(axis=1) < _SAME_LIE
                price[np.ix_(after, before)] = np.inf
            np.fill_diagonal(price, 0.0)
            yield price

    def _costs(self, candidate: Candidate, best: Candidate, firsts: np.ndarray) -> Floats:
        running = self.problem.ledger.running(candidate.traffic, best.traffic)
        costs = self.weights.construction * candidate.capital + self.weights.energy * running
        return np.add.reduceat(costs + candidate.penalties, firsts)

    def _hopes(self, firsts: np.ndarray, stake: float, per_km: float) -> Floats:
        """A part that lies and is built much like the best one's would only come to the same."""
        edges, best, hopes = self.problem.ledger.edges, self.members[0].candidate.profile, []

        def shape(profile: Profile) -> Floats:
            """How many VPIs each part has, how many begin a rise, and how many are sags."""
            at, rises = profile.chainage[1:-1], profile.gradient > 1e-4
            part = np.searchsorted(edges[firsts[1:]], at)
            rises[profile.slope_at(self.problem.ledger.centres)] = False
            counts = (None, rises[1:], profile.change[1:-1] > 0)
            return np.array([np.bincount(part, each, firsts.size) for each in counts])

        levels, usual = np.interp(edges, best.chainage, best.elevation), shape(best)
        for member in self.members:
            profile = member.candidate.profile
            apart = np.abs(np.interp(edges, profile.chainage, profile.elevation) - levels)
            new = np.maximum.reduceat(apart, firsts) > _SAME_LEVEL
            new |= (shape(profile) != usual).any(axis=0) | (profile is best)
            dearer = np.abs(member.candidate.capital - self.members[0].candidate.capital)
            dearer = self.weights.construction * np.maximum.reduceat(dearer, firsts)
            new |= dearer > _SAME_WORKS * per_km
            hope = _HOPE * stake / edges.size + _TEETH * member.candidate.sliding
            hope = hope * _HOPE_LEFT**member.descents * member.untried
            hopes.append(np.add.reduceat(hope, firsts) * new)
        return np.array(hopes)


def _lie(profile: Profile, at: Floats | float) -> Floats:
    level = np.interp(at, profile.chainage, profile.elevation)
    return np.array([level, _LEVER * profile.gradient[profile.slope_at(at)]])
