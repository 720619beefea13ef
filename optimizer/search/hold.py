"""What a search must leave as it is: the track outside a stretch, and locked VPIs.

The slope that enters the stretch is a tie. The first VPI inside may only slide along it, and so
may the last along the slope that leaves.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..design import Geometry
from ..findings import Finding
from ..profile import Profile
from ..site import Control, Site
from .banded_qp import Rows
from .barriers import Barrier
from .linearized import ALONG

_ON_THE_TIE = 1e-7  # m of level
_TIE_WINDOW = 0.01  # m: a held track may lie closer to a barrier than the search would put it
_NO_EFFECT = 1e-7


@dataclass(frozen=True)
class Tie:
    """The straight on which the held track reaches the stretch."""

    chainage: float
    elevation: float
    gradient: float

    def level(self, at: Floats | float) -> Floats | float:
        return self.elevation + self.gradient * (at - self.chainage)

    def misses(self, vpi: Floats) -> bool:
        return bool(abs(self.level(vpi[0]) - vpi[1]) > _ON_THE_TIE)


@dataclass(frozen=True, eq=False)
class Freedom:
    """How each unknown of `Linearized` may move: by itself, with its VPI's chainage, or not."""

    free: np.ndarray
    lift: Floats  # at each move along: the move up that goes with it

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.free.all())

    @property
    def fixed_levels(self) -> np.ndarray:
        return ~self.free[3:-2:2]

    @property
    def fixed_chainages(self) -> np.ndarray:
        return ~self.free[2:-2:2]

    def reduced(self, rows: Rows) -> Rows:
        """In the free unknowns alone, without the limits that these cannot change."""
        if self.is_whole:
            return rows
        coefficients = self.factors(rows)
        return Rows(rows.first, coefficients, rows.value)[self.feels(coefficients)]

    @staticmethod
    def feels(factors: Floats) -> np.ndarray:
        """Whether the free unknowns can change each limit that has these `factors`."""
        return np.abs(factors).sum(axis=1) > _NO_EFFECT

    def factors(self, rows: Rows) -> Floats:
        """The rows' coefficients in the free unknowns."""
        if self.is_whole:
            return rows.coefficients
        coefficients = rows.coefficients.copy()
        coefficients[:, ::2] += coefficients[:, 1::2] * self.lift[rows.unknowns[:, ::2]]
        return coefficients * self.free[rows.unknowns]

    def reduced_slope(self, slope: Floats) -> Floats:
        reduced = slope.copy()
        reduced[:-1] += self.lift[:-1] * slope[1:]
        return reduced * self.free

    def expanded(self, move: Floats) -> Floats:
        expanded = move * self.free
        expanded[1:] += (expanded * self.lift)[:-1]
        return expanded


@dataclass(frozen=True, eq=False)
class Hold:
    """The default holds nothing. Without a tie the stretch runs to that end of the line."""

    profile: Profile | None = None  # with every radius filled in
    head: Tie | None = None
    tail: Tie | None = None
    broken: frozenset[str] = frozenset()  # the rules that `profile` breaks

    @classmethod
    def outside(
        cls, profile: Profile, start: float, end: float, site: Site, geometry: Geometry
    ) -> Hold:
        """The stretch shrinks until it cuts no curve, and leaves a straight beside those held.

        Nothing is left of it if `start` then lies beyond `end`.
        """
        at, tangent = profile.chainage, profile.tangent
        whole = start <= site.start and end >= site.end
        first, last = np.zeros(0), np.zeros(0)
        if start > site.start or (site.closed and not whole):
            vpi = np.flatnonzero(at - tangent < max(start, site.start + 1e-6))[-1]
            room = at[vpi] + tangent[vpi] + geometry.min_straight * (vpi > 0)
            following = min(vpi + 1, at.size - 1)
            start = max(start, min(room, at[following] - tangent[following]))
            first = profile.gradient[[min(vpi, at.size - 2)]]
            first = np.array([start, profile.elevation[vpi] + first[0] * (start - at[vpi]), *first])
        if end < site.end or (site.closed and not whole):
            vpi = np.flatnonzero(at + tangent > min(end, site.end - 1e-6))[0]
            room = at[vpi] - tangent[vpi] - geometry.min_straight * (vpi < at.size - 1)
            before = max(vpi - 1, 0)
            end = min(end, max(room, at[before] + tangent[before]))
            last = profile.gradient[[before]]
            last = np.array([end, profile.elevation[vpi] + last[0] * (end - at[vpi]), *last])
        head, tail = (Tie(*tie.tolist()) if tie.size else None for tie in (first, last))
        return cls(profile, head, tail)

    @property
    def start(self) -> float:
        return self.head.chainage if self.head else -np.inf

    @property
    def end(self) -> float:
        return self.tail.chainage if self.tail else np.inf

    @property
    def locks(self) -> Floats:
        """The chainage and level of each locked VPI in the stretch."""
        if self.profile is None:
            return np.zeros((0, 2))
        at = self.profile.chainage
        return np.column_stack([at, self.profile.elevation])[self.profile.locked & self._inside(at)]

    def _inside(self, at: Floats) -> np.ndarray:
        return (at > self.start) & (at < self.end)

    def keeps(self, at: Floats) -> np.ndarray:
        """Whether each of these VPIs is a held one."""
        if self.profile is None:
            return np.zeros(at.size, dtype=bool)
        return ~self._inside(at) | np.isin(at, self.locks[:, 0])

    def fixes(self, profile: Profile) -> np.ndarray:
        """Whether the gradient of each slope is held."""
        return (profile.chainage[:-1] <= self.start) | (profile.chainage[1:] >= self.end)

    def tied(self, site: Site) -> Site:
        """With controls that keep new curves out of the held track."""
        ties = (
            (self.head, tr("at the start of the stretch")),
            (self.tail, tr("at the end of the stretch")),
        )
        controls = [
            Control(
                name,
                tie.chainage,
                tie.chainage,
                tie.elevation - _TIE_WINDOW,
                tie.elevation + _TIE_WINDOW,
                no_curve=True,
            )
            for tie, name in ties
            if tie
        ]
        return replace(site, controls=(*site.controls, *controls)) if controls else site

    def barriers(self, barriers: list[Barrier]) -> list[Barrier]:
        """The parts in the stretch."""
        parts = []
        for barrier in barriers:
            if barrier.start >= self.start and barrier.end <= self.end:
                parts.append(barrier)
            elif barrier.end > self.start and barrier.start < self.end:
                at = np.unique(np.clip(barrier.chainage, self.start, self.end))
                lower, upper = barrier.at(at)
                parts.append(replace(barrier, chainage=at, lower=lower, upper=upper))
        return parts

    def within(self, stretches: Floats) -> Floats:
        return stretches[(stretches[:, 1] > self.start) & (stretches[:, 0] < self.end)]

    def answers_for(self, findings: tuple[Finding, ...] | list[Finding]) -> list[Finding]:
        """The violations but those that the held track had already."""

        def inherited(finding: Finding) -> bool:
            if finding.rule not in self.broken or finding.rule in ("running_time", "train_stalls"):
                return False
            if not self.start < (finding.chainage or 0.0) < self.end:
                return True
            gradients = [1e3 * abs(tie.gradient) for tie in (self.head, self.tail) if tie]
            return finding.unit == "‰" and any(np.isclose(abs(finding.value or 0.0), gradients))

        return [finding for finding in findings if not inherited(finding)]

    def freedom(self, profile: Profile) -> Freedom:
        at = profile.chainage
        free, lift = np.ones((at.size + 2, 2), dtype=bool), np.zeros((at.size + 2, 2))
        inner = np.flatnonzero(self._inside(at)) + 1
        for tie, end in ((self.head, 0), (self.tail, -1)):
            if tie and inner.size:
                both = not free[inner[end], 1]
                free[inner[end]], lift[inner[end], 0] = (not both, False), ALONG * tie.gradient
        free[1:-1][self.keeps(at)] = False
        return Freedom(free.ravel(), lift.ravel())

    def radii(self, at: Floats, usual: Floats) -> Floats:
        """A locked VPI keeps a radius that is more than the usual one."""
        if self.profile is None:
            return usual
        own = np.interp(at, self.profile.chainage, self.profile.radius)
        return np.where(self.keeps(at), np.maximum(own, usual), usual)

    def imposed(self, sketch: Profile, reach: float = 0.0) -> Profile:
        """The held track around the sketch's VPIs in the stretch, whose radii are left open.

        A VPI within `reach` of a locked one gives way to it.
        """
        if self.profile is None:
            return sketch
        held, locks = self.profile, self.locks
        own = np.column_stack([sketch.chainage, sketch.elevation])
        apart = np.abs(own[:, :1] - locks[:, 0]).min(axis=1, initial=np.inf)
        apart[[0, -1]] = np.where(apart[[0, -1]] > 0, np.inf, 0.0)
        inner = np.vstack([own[self._inside(own[:, 0]) & (apart > reach)], locks])
        given = np.column_stack([held.chainage, held.elevation])
        before, after = given[held.chainage <= self.start], given[held.chainage >= self.end]
        inner = self._on_ties(inner[np.argsort(inner[:, 0])], before, after)
        at, level = np.vstack([before, inner, after]).T
        radius = np.where(self._inside(at), np.nan, np.interp(at, held.chainage, held.radius))
        return Profile(at, level, radius, np.isin(at, held.chainage[held.locked]))

    def _on_ties(self, inner: Floats, before: Floats, after: Floats) -> Floats:
        """The outer VPIs are put on their ties. Where one may not move, a new one is."""
        head, tail = self.head, self.tail
        stays = self.keeps(inner[:, 0])
        if head and tail and stays.tolist() == [False] and head.gradient != tail.gradient:
            apart = tail.level(head.chainage) - head.elevation
            meet = head.chainage + apart / (head.gradient - tail.gradient)
            if self.start < meet < self.end and (head.misses(inner[0]) or tail.misses(inner[0])):
                return np.array([[meet, head.level(meet)]])
        if head and head.misses(first := np.vstack([inner, after])[0]):
            moves = bool(stays.size and not stays[0] and (len(inner) > 1 or tail))
            at = first[0] if moves else (self.start + min(first[0], self.end)) / 2
            inner = np.vstack([[at, head.level(at)], inner[int(moves) :]])
            stays = self.keeps(inner[:, 0])
        if tail and tail.misses(last := np.vstack([before, inner])[-1]):
            moves = len(inner) > 1 and not stays[-1]
            at = last[0] if moves else (self.end + max(last[0], self.start)) / 2
            inner = np.vstack([inner[: len(inner) - moves], [at, tail.level(at)]])
        return inner


FREE = Hold()
