"""A study under review: each edit is a new study, and can be undone."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...i18n import tr
from ...optimizer.answers import ConstraintCost
from ...optimizer.fitting import fitted
from ...optimizer.profile import Profile
from ...optimizer.site import Control, Zone
from ...optimizer.solution import Solution
from ...results.study import Study
from .conflict import without_conflict
from .edits import editable


@dataclass(eq=False)
class Draft:
    """One step of the history. `solution` keeps its train runs, so that undo is instant."""

    study: Study
    solution: Solution | None = None
    prices: tuple[ConstraintCost, ...] | None = None  # once they are asked for

    @property
    def profile(self) -> Profile:
        return self.study.profile

    @property
    def savings(self) -> dict[Zone, float] | None:
        """What the line would save in a year without each zone that binds."""
        if self.prices is None:
            return None
        zones = self.study.site.zones
        return {zones[index]: own.annual_saving for own in self.prices for index in own.zones}


def is_pin(control: Control) -> bool:
    fixed = control.rail_min is not None and control.rail_min == control.rail_max
    return fixed and control.start == control.end


def with_profile(study: Study, profile: Profile) -> Study:
    """It is no longer what a search found, so it has no objective."""
    return replace(study, profile=profile, objective=None)


def with_pin(study: Study, chainage: float, level: float) -> Study:
    """Fix the rail level at one chainage, in place of any pin that is there."""
    for old in [c for c in study.site.controls if is_pin(c) and c.start == chainage]:
        study = without_pin(study, old)
    name = tr("Pin at {chainage}").format(chainage=study.site.stationing.text(chainage, 0))
    pin = Control(name, chainage, chainage, level, level)
    site = replace(study.site, controls=(*study.site.controls, pin))
    return replace(study, site=site, pins=(*study.pins, pin), objective=None)


def without_pin(study: Study, pin: Control) -> Study:
    controls, pins = (
        tuple(c for c in own if c != pin) for own in (study.site.controls, study.pins)
    )
    return replace(study, site=replace(study.site, controls=controls), pins=pins, objective=None)


def found_draft(study: Study, found: Solution) -> Draft:
    """The step that a search on `without_conflict(study)` has led to."""
    own = replace(without_conflict(study), profile=found.profile, objective=found.objective)
    return Draft(_editable(own), replace(found, existing=None))


def _editable(study: Study) -> Study:
    site, geometry = study.site, study.design.geometry
    return replace(study, profile=editable(fitted(study.profile, site, geometry), site, geometry))


class History:
    def __init__(self, study: Study) -> None:
        if study.recipe is None and not study.pins:  # The first release did not list its pins.
            study = replace(study, pins=tuple(filter(is_pin, study.site.controls)))
        self.first = Draft(_editable(study))
        self._drafts, self._place = [self.first], 0

    @property
    def draft(self) -> Draft:
        return self._drafts[self._place]

    @property
    def can_undo(self) -> bool:
        return self._place > 0

    @property
    def can_redo(self) -> bool:
        return self._place + 1 < len(self._drafts)

    def push(self, draft: Draft) -> None:
        self._drafts[self._place + 1 :] = [draft]
        self._place += 1

    def step(self, by: int) -> None:
        self._place = min(max(self._place + by, 0), len(self._drafts) - 1)
