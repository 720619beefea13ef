"""One result under review: the checks, costs and searches that follow its history."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...errors import MetroProfileError, NoProfileError
from ...optimizer.answers import Alternative, ConstraintCost, alternatives, constraint_costs, rework
from ...optimizer.evaluation import evaluate
from ...optimizer.profile import Profile
from ...optimizer.search import optimize
from ...optimizer.site import Control, Site, Zone
from ...optimizer.solution import Objective, Solution
from ...progress import Progress
from ...results.study import Study
from ...results.zoning import Zoning
from ..state import history
from ..state.conflict import Conflict, recorded_conflict, without_conflict
from ..state.history import Draft, History
from .worker import Worker


class Session(QObject):
    changed = pyqtSignal()  # the study, the comparison or their train runs
    previewed = pyqtSignal()  # only `solution`, in the course of a drag
    failed = pyqtSignal(object)
    busyChanged = pyqtSignal()
    progressed = pyqtSignal(float)  # of the search or the report

    def __init__(self, study: Study, parent: QObject) -> None:
        super().__init__(parent)
        self._workers = [Worker(self) for _ in range(4)]
        self.trains, self.other_trains, self.search, self.writer = self._workers
        for worker in self._workers:
            worker.failed.connect(self._fail)
            worker.busyChanged.connect(self.busyChanged)
        for worker in (self.search, self.writer):
            worker.progressed.connect(self.progressed)
        self._history = History(study)
        options = study.recipe.options if study.recipe else {}
        self._objective = study.objective or Objective(options.get("OBJECTIVE", Objective.TOTAL))
        self._failure: Conflict | None = None
        self._alternatives: tuple[object, tuple[Alternative, ...]] = (None, ())
        self.other: Solution | None = None
        self.solution = self._quick(self.draft.profile)
        self._settle()

    @property
    def draft(self) -> Draft:
        return self._history.draft

    @property
    def study(self) -> Study:
        """As it stands, with every edit."""
        return self.draft.study

    @property
    def site(self) -> Site:
        return self.study.site

    @property
    def edited(self) -> bool:
        return self._history.can_undo

    @property
    def can_redo(self) -> bool:
        return self._history.can_redo

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self._workers)

    @property
    def conflict(self) -> Conflict | None:
        """Why the last search, or the run that made this study, found no profile."""
        return self._failure or recorded_conflict(self.study)

    @property
    def comparison(self) -> Solution | None:
        """The chosen second profile or, without one, this result as it was before any edit."""
        if self.other or not self.edited:
            return self.other
        return self._history.first.solution

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        """Those that were found, for as long as the zones and pins stay the same."""
        demands, found = self._alternatives
        return found if demands == _demands(self.site) else ()

    def preview(self, profile: Profile) -> None:
        self.trains.cancel()
        self.search.cancel()
        self.solution = self._quick(profile)
        self.previewed.emit()

    def drop_preview(self) -> None:
        self._settle()

    def edit(self, profile: Profile) -> None:
        self._push(Draft(history.with_profile(self.study, profile)))

    def pin(self, chainage: float, level: float) -> None:
        self._push(Draft(history.with_pin(self.study, chainage, level)))

    def unpin(self, pin: Control) -> None:
        self._push(Draft(history.without_pin(self.study, pin)))

    def rezone(self, zoning: Zoning) -> None:
        self._push(Draft(replace(self.study.with_zoning(zoning), objective=None)))

    def undo(self) -> None:
        self._history.step(-1)
        self._moved()

    def redo(self) -> None:
        self._history.step(1)
        self._moved()

    def compare_with(self, profile: Profile | None) -> None:
        """Price another profile on this site, with this design."""
        self._price_other(profile)
        self.changed.emit()

    def optimize_again(self) -> None:
        self._search(
            lambda s, progress: optimize(s.site, s.design, self._objective, s.profile, progress)
        )

    def rework(self, start: float, end: float) -> None:
        """Search this stretch again, and leave the rest as it is."""
        given = self.draft.solution

        def work(s: Study, progress: Progress) -> Solution:
            return rework(s.site, s.design, s.profile, start, end, self._objective, progress, given)

        self._search(work)

    def find_alternatives(self) -> None:
        study = without_conflict(self.study)
        best = self.finished_solution() if study.objective else None

        def work(progress: Progress) -> tuple[Alternative, ...]:
            return alternatives(
                study.site,
                study.design,
                objective=self._objective,
                existing=study.profile,
                progress=progress,
                best=best,
            )

        def done(found: tuple[Alternative, ...]) -> None:
            self._alternatives = (_demands(study.site), found)
            self.changed.emit()

        self.search.start(work, done)

    def take(self, found: Solution) -> None:
        self._push(history.found_draft(self.study, found))

    def price_constraints(self) -> None:
        draft = self.draft

        def done(prices: tuple[ConstraintCost, ...]) -> None:
            draft.prices = prices
            self.changed.emit()

        if solution := draft.solution:
            self.search.start(lambda own: constraint_costs(solution, self._objective, own), done)

    def finished_solution(self) -> Solution | None:
        """The solution with its comparison, once all trains have run."""
        if self.draft.solution is None or self.other_trains.busy:
            return None
        return replace(self.draft.solution, existing=self.other, objective=self.study.objective)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()

    def _search(self, work: Callable[[Study, Progress], Solution]) -> None:
        study = without_conflict(self.study)
        self.search.start(lambda progress: work(study, progress), self.take)

    def _fail(self, error: MetroProfileError) -> None:
        if isinstance(error, NoProfileError):
            self._failure = Conflict.of(error, self.study)
            self.changed.emit()
        self.failed.emit(error)

    def _quick(self, profile: Profile) -> Solution:
        return evaluate(self.site, self.study.design, profile, trains=False)

    def _push(self, draft: Draft) -> None:
        self._history.push(draft)
        self._moved()

    def _moved(self) -> None:
        self.search.cancel()
        self._failure = None
        if self.other and _demands(self.other.site) != _demands(self.site):
            self._price_other(self.other.profile)
        self._settle()

    def _price_other(self, profile: Profile | None) -> None:
        site, design = self.site, self.study.design
        self.other = self._quick(profile) if profile else None
        self.other_trains.cancel()
        if profile:
            self.other_trains.start(
                lambda progress: evaluate(site, design, profile, progress), self._other_ran
            )

    def _settle(self) -> None:
        """Show the checks and the construction cost now, and run the trains that are missing."""
        self.solution = self.draft.solution or self._quick(self.draft.profile)
        # The first draft is what edits are compared with, so it needs its trains too.
        waiting = next((d for d in (self.draft, self._history.first) if d.solution is None), None)
        if waiting is None:
            self.trains.cancel()
        else:
            self._run_trains(waiting)
        self.changed.emit()

    def _run_trains(self, draft: Draft) -> None:
        def work(progress: Progress) -> Solution:
            return evaluate(draft.study.site, draft.study.design, draft.profile, progress)

        def done(solution: Solution) -> None:
            draft.solution = solution
            self._settle()

        self.trains.start(work, done)

    def _other_ran(self, solution: Solution) -> None:
        self.other = solution
        self.changed.emit()


def _demands(site: Site) -> tuple[tuple[Zone, ...], tuple[Control, ...]]:
    return site.zones, site.controls
