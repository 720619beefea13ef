"""One result under review: its edits, and the checks and costs that follow them."""

from __future__ import annotations

from dataclasses import dataclass, replace

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...i18n import tr
from ...optimizer.evaluation import evaluate
from ...optimizer.fitting import fitted
from ...optimizer.profile import Profile
from ...optimizer.site import Control, Dig, Site, Zone
from ...optimizer.solution import Objective, Solution
from ...progress import Progress
from ...results.study import Study
from .edits import editable
from .worker import Worker


@dataclass(eq=False)
class Draft:
    """One step of the history. `solution` keeps its train runs, so that undo is instant."""

    profile: Profile
    site: Site  # with the pins, and what may be done to each zone
    objective: Objective | None = None  # None once it is edited
    solution: Solution | None = None


def is_pin(control: Control) -> bool:
    fixed = control.rail_min is not None and control.rail_min == control.rail_max
    return fixed and control.start == control.end


class Session(QObject):
    changed = pyqtSignal()  # the profile, the comparison or their train runs
    previewed = pyqtSignal()  # only `solution`, in the course of a drag
    failed = pyqtSignal(object)
    busyChanged = pyqtSignal()
    progressed = pyqtSignal(float)  # of the search or the report

    def __init__(self, study: Study, parent: QObject) -> None:
        super().__init__(parent)
        self.study = study
        self._workers = [Worker(self) for _ in range(4)]
        self.trains, self.other_trains, self.search, self.writer = self._workers
        for worker in self._workers:
            worker.failed.connect(self.failed)
            worker.busyChanged.connect(self.busyChanged)
        for worker in (self.search, self.writer):
            worker.progressed.connect(self.progressed)
        first = Draft(self._editable(study.profile), study.site, study.objective)
        self._history = [first]
        self._place = 0
        self.other: Solution | None = None
        self.solution = self._quick(first.profile)
        self._settle()

    @property
    def draft(self) -> Draft:
        return self._history[self._place]

    @property
    def site(self) -> Site:
        return self.draft.site

    @property
    def edited(self) -> bool:
        return self._place > 0

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self._workers)

    @property
    def can_redo(self) -> bool:
        return self._place + 1 < len(self._history)

    @property
    def comparison(self) -> Solution | None:
        """The chosen second profile or, without one, this result as it was before any edit."""
        if self.other or not self.edited:
            return self.other
        return self._history[0].solution

    def preview(self, profile: Profile) -> None:
        self.trains.cancel()
        self.search.cancel()
        self.solution = self._quick(profile)
        self.previewed.emit()

    def drop_preview(self) -> None:
        self._settle()

    def edit(self, profile: Profile) -> None:
        self._push(Draft(profile, self.site))

    def pin(self, chainage: float, level: float) -> None:
        """Fix the rail level at one chainage, in place of any pin that is there."""
        name = tr("Pin at {chainage}").format(chainage=self.site.stationing.text(chainage, 0))
        kept = [c for c in self.site.controls if not (is_pin(c) and c.start == chainage)]
        pin = Control(name, chainage, chainage, level, level)
        self._push(Draft(self.draft.profile, replace(self.site, controls=(*kept, pin))))

    def unpin(self, pin: Control) -> None:
        kept = tuple(control for control in self.site.controls if control is not pin)
        self._push(Draft(self.draft.profile, replace(self.site, controls=kept)))

    def set_dig(self, chosen: Zone, dig: Dig) -> None:
        """Say what digging may do to a zone, and to the other parts of the same thing."""

        def belongs(zone: Zone) -> bool:
            same = (zone.source, zone.group) == (chosen.source, chosen.group)
            return zone is chosen or bool(zone.group and same)

        zones = tuple(replace(zone, dig=dig) if belongs(zone) else zone for zone in self.site.zones)
        self._push(Draft(self.draft.profile, replace(self.site, zones=zones)))

    def undo(self) -> None:
        self._go_to(max(self._place - 1, 0))

    def redo(self) -> None:
        self._go_to(min(self._place + 1, len(self._history) - 1))

    def compare_with(self, profile: Profile | None) -> None:
        """Price another profile on this site, with this design."""
        site, design = self.study.site, self.study.design
        self.other = evaluate(site, design, profile, trains=False) if profile else None
        self.other_trains.cancel()
        if profile:
            self.other_trains.start(
                lambda progress: evaluate(site, design, profile, progress), self._other_ran
            )
        self.changed.emit()

    def optimize_again(self) -> None:
        from ...optimizer.search import optimize

        site, design, start = self.site, self.study.design, self.draft.profile
        objective = self.study.objective or Objective.TOTAL

        def done(found: Solution) -> None:
            profile = self._editable(found.profile)
            self._push(Draft(profile, site, objective, replace(found, existing=None)))

        self.search.start(lambda progress: optimize(site, design, objective, start, progress), done)

    def finished_solution(self) -> Solution | None:
        """The solution with its comparison, once all trains have run."""
        if self.draft.solution is None or self.other_trains.busy:
            return None
        return replace(self.draft.solution, existing=self.other, objective=self.draft.objective)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()

    def _editable(self, profile: Profile) -> Profile:
        geometry = self.study.design.geometry
        return editable(fitted(profile, self.study.site, geometry), self.study.site, geometry)

    def _quick(self, profile: Profile) -> Solution:
        return evaluate(self.site, self.study.design, profile, trains=False)

    def _push(self, draft: Draft) -> None:
        self._history[self._place + 1 :] = [draft]
        self._go_to(self._place + 1)

    def _go_to(self, place: int) -> None:
        self.search.cancel()
        self._place = place
        self._settle()

    def _settle(self) -> None:
        """Show the checks and the construction cost now, and run the trains that are missing."""
        self.solution = self.draft.solution or self._quick(self.draft.profile)
        # The first draft is what edits are compared with, so it needs its trains too.
        waiting = next((d for d in (self.draft, self._history[0]) if d.solution is None), None)
        if waiting is None:
            self.trains.cancel()
        else:
            self._run_trains(waiting)
        self.changed.emit()

    def _run_trains(self, draft: Draft) -> None:
        site, design = draft.site, self.study.design

        def work(progress: Progress) -> Solution:
            return evaluate(site, design, draft.profile, progress)

        def done(solution: Solution) -> None:
            draft.solution = solution
            self._settle()

        self.trains.start(work, done)

    def _other_ran(self, solution: Solution) -> None:
        self.other = solution
        self.changed.emit()
