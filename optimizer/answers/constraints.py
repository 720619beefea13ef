"""What each constraint costs: the saving of a search without it, over a search with it.

Both searches cover the same few runs, in unround figures, so that their difference is the
constraint's alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ...errors import NoProfileError
from ...i18n import tr
from ...progress import SILENT, Progress
from ..design import Design
from ..evaluation import evaluate
from ..profile import Profile
from ..search.energy import Timetable
from ..search.optimization import measure, weights_for
from ..site import Site
from ..solution import Objective, Solution
from .easings import CONTROL, LIMIT, Easing, limit_easings, local_easings
from .excerpt import Excerpt, Span, stations_around
from .other_profiles import refuse_broken
from .reworking import stretch
from .sketches import Sketcher, Ways

_SOLVED_AROUND, _SKETCHED_AROUND = 2, 4  # stations on each side
_RESOLUTION = 1e-5  # of the cost of the runs searched: a smaller saving is none
_PULLED = 0.5  # m by which a station moves
_SAME_LEVEL = 1e-3


@dataclass(frozen=True)
class ConstraintCost:
    """`kind` is zone, crossing, control or limit. The saving is on the objective's cost."""

    name: str
    kind: str
    start: float
    end: float
    change: str
    annual_saving: float
    zones: tuple[int, ...] = ()  # indices into the site's zones


def constraint_costs(
    solution: Solution,
    objective: Objective | str = Objective.TOTAL,
    progress: Progress = SILENT,
    start: float | None = None,
    end: float | None = None,
) -> tuple[ConstraintCost, ...]:
    """The constraints that bind, dearest first. Each is eased alone, so savings do not add up.

    A zone or crossing that the line touches is listed even if it saves nothing. The track may
    change between `start` and `end`, and keeps its locked VPIs.
    """
    within = stretch(solution.site, start, end)
    refuse_broken(solution, within)
    trials = _Trials(solution, Objective(objective), within)
    local = [e for e in local_easings(solution) if e.end >= within[0] and e.start <= within[1]]
    wanted = trials.suspects(local, progress.part(0, 0.2))
    wanted += [(easing, within) for easing in limit_easings(solution)]
    lengths = np.array([span[1] - span[0] for _, span in wanted])
    shares = 0.2 + 0.8 * np.append(0, np.cumsum(lengths)) / max(lengths.sum(), 1.0)
    found = []
    for (easing, span), low, high in zip(wanted, shares, shares[1:], strict=False):
        text = tr("Pricing {name}").format(name=easing.name)
        saving = trials.saving(easing, span, progress.part(low, high).saying(text))
        if saving or (easing.touches and easing.kind not in (CONTROL, LIMIT)):
            place = easing.name, easing.kind, easing.start, easing.end
            found.append(ConstraintCost(*place, easing.change, saving, easing.zones))
    return tuple(sorted(found, key=lambda cost: (-cost.annual_saving, cost.start)))


def _unrounded(design: Design) -> Design:
    return replace(
        design, geometry=replace(design.geometry, round_chainage=None, round_gradient=None)
    )


def _eased(easings: list[Easing], site: Site, design: Design) -> tuple[Site, Design]:
    for easing in easings:
        site, design = easing.ease(site, design)
    return site, design


class _Trials:
    def __init__(self, whole: Solution, objective: Objective, within: Span) -> None:
        self.whole = replace(whole, design=_unrounded(whole.design))
        self.objective, self.within = objective, within
        self._with: dict[Span, tuple[Excerpt, Solution]] = {}

    def _around(self, start: float, end: float, count: int) -> Span:
        first, last = stations_around(self.whole.site, start, end, count)
        return max(first, self.within[0]), min(last, self.within[1])

    def suspects(self, easings: list[Easing], progress: Progress) -> list[tuple[Easing, Span]]:
        """Those that may cost something, each with the stretch to search and a start."""

        def view(easing: Easing) -> Span:
            return self._around(easing.start, easing.end, _SKETCHED_AROUND)

        found: list[tuple[Easing, Span]] = []
        done = 0
        for span, group in groupby(sorted(easings, key=view), view):
            progress.report(done / len(easings), tr("Looking for the constraints that bind"))
            own = list(group)
            done += len(own)
            excerpt = Excerpt.of(self.whole, *span)
            if not excerpt.is_empty:
                for easing, changed in _Looks(excerpt, self.objective, progress).at(own):
                    first, last = self._around(easing.start, easing.end, _SOLVED_AROUND)
                    if changed is not None:
                        wider = self._around(*changed, 1)
                        first, last = min(first, wider[0]), max(last, wider[1])
                    found.append((easing, (first, last)))
        return found

    def saving(self, easing: Easing, span: Span, progress: Progress) -> float:
        """The stretch grows while the change pulls at the track that is held beyond it."""
        saving, done = 0.0, 0.0
        while True:
            found, moved = self._saving(easing, span, progress.part(done, (1 + 2 * done) / 3))
            saving, done = max(saving, found), (1 + 2 * done) / 3
            first, last = self._around(min(moved), max(moved), _SOLVED_AROUND) if moved else span
            if not found or (first >= span[0] and last <= span[1]):
                return saving
            span = min(first, span[0]), max(last, span[1])

    def _saving(self, easing: Easing, span: Span, progress: Progress) -> tuple[float, list[float]]:
        """With the chainages of the stations that move."""
        if span not in self._with:
            excerpt = Excerpt.of(self.whole, *span)
            if excerpt.is_empty:
                return 0.0, []
            site, design = excerpt.site, excerpt.design
            best = self._best(excerpt, site, design, excerpt.profile, progress.part(0, 0.5))
            self._with[span], progress = (excerpt, best), progress.part(0.5, 1)
        excerpt, base = self._with[span]
        site, design = easing.ease(excerpt.site, excerpt.design)
        eased = self._best(excerpt, site, design, base.profile, progress)
        # A gain that keeps the constraint after all is only a second search's luck.
        kept = evaluate(excerpt.site, excerpt.design, eased.profile, trains=False)
        if len(kept.violations) <= len(base.violations):
            kept = evaluate(excerpt.site, excerpt.design, eased.profile, progress.part(1, 1))
            if len(kept.violations) <= len(base.violations) and self._cost(kept) < self._cost(base):
                base, self._with[span] = kept, (excerpt, kept)
        saving = self._cost(base) - self._cost(eased)
        pairs = zip(base.stations, eased.stations, strict=True)
        moved = [a.station.chainage for a, b in pairs if abs(a.elevation - b.elevation) > _PULLED]
        return saving if saving > _RESOLUTION * abs(self._cost(base)) else 0.0, moved

    def _cost(self, solution: Solution) -> float:
        return measure(solution, self.objective)

    def _best(
        self, excerpt: Excerpt, site: Site, design: Design, start: Profile, progress: Progress
    ) -> Solution:
        """The profile at the start is valid, so the result is never dearer."""
        given = evaluate(site, design, start, progress.part(0, 0.05))
        try:
            found = excerpt.solved(self.objective, progress.part(0.05, 1), site, design, start)
        except NoProfileError:
            return given
        return min(given, found, key=self._cost)


class _Looks:
    """Whether the cheapest way over a coarse grid changes when constraints are lifted."""

    def __init__(self, excerpt: Excerpt, objective: Objective, progress: Progress) -> None:
        self.excerpt, self.weights, self.progress = excerpt, weights_for(objective), progress
        self.hold = replace(excerpt.around, profile=excerpt.profile)
        self.traffic = Timetable(excerpt.site, excerpt.design, progress).traffic(excerpt.profile)
        self.plain = self._sketch([])

    def at(self, easings: list[Easing]) -> Iterator[tuple[Easing, Span | None]]:
        """Each that the profile touches or that changes the way, with the stretch that changes."""
        for easing in easings:
            if easing.touches:
                yield easing, self._changed([easing])
        yield from self._sifted([easing for easing in easings if not easing.touches])

    def _sifted(self, easings: list[Easing]) -> Iterator[tuple[Easing, Span | None]]:
        """If lifting them all changes nothing, lifting one of them cannot."""
        if not easings or (changed := self._changed(easings)) is None:
            return
        if len(easings) == 1:
            yield easings[0], changed
            return
        half = len(easings) // 2
        yield from self._sifted(easings[:half])
        yield from self._sifted(easings[half:])

    def _sketch(self, easings: list[Easing]) -> Profile | None:
        ways = Ways.of(*_eased(easings, self.excerpt.site, self.excerpt.design))
        path = Sketcher(ways, self.hold, self.traffic, self.weights, self.progress).path()
        return path.profile if path else None

    def _changed(self, easings: list[Easing]) -> Span | None:
        sketch = self._sketch(easings)
        if sketch is None or self.plain is None:  # the grid cannot tell
            return min(e.start for e in easings), max(e.end for e in easings)
        at = np.union1d(sketch.chainage, self.plain.chainage)
        old, new = (np.interp(at, p.chainage, p.elevation) for p in (self.plain, sketch))
        moved = at[np.abs(new - old) > _SAME_LEVEL]
        return (float(moved[0]), float(moved[-1])) if moved.size else None
