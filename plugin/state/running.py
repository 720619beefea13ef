"""A run from the dock. Where no profile exists, it still gives a study in which to see why."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...errors import InputError, MetroProfileError, NoProfileError
from ...geodata import Table
from ...i18n import tr
from ...jobs import evaluate as evaluate_job
from ...jobs import optimize as optimize_job
from ...jobs.design_inputs import read_design
from ...jobs.spec import Job, Request
from ...jobs.studies import study_of
from ...jobs.survey_inputs import read_site
from ...optimizer.design import Design
from ...optimizer.evaluation import evaluate
from ...optimizer.fitting import fitted
from ...optimizer.platforms import platforms
from ...optimizer.profile import Profile
from ...optimizer.site import Site
from ...results.recipe import Recipe
from ...results.study import Study
from ...results.tables import solution_tables
from .conflict import with_conflict
from .design_sheet import DesignSheet, with_design
from .setup import Setup

_SKETCH_DEPTH = 20.0  # metres


@dataclass(frozen=True)
class Result:
    title: str
    tables: Mapping[str, Table]


def job_for(setup: Setup, study: Study | None) -> Job:
    """A given profile that was only checked is checked again."""
    was_checked = study and study.recipe and study.recipe.algorithm == evaluate_job.JOB.id
    return evaluate_job.JOB if was_checked and setup.get("PROFILE") else optimize_job.JOB


def run(job: Job, request: Request, earlier: Study | None) -> Result:
    try:
        return Result(tr(job.label), job.run(request).tables)
    except NoProfileError as error:
        design = read_design(request)
        survey = read_site(request, design)
        site = with_conflict(survey.site, error)
        sketch = _sketch(site, design, earlier.profile if earlier else None)
        solution = evaluate(site, design, sketch, trains=False)
        study = study_of(request, job.parameters, survey, solution)
        study = replace(study, recipe=study.recipe and replace(study.recipe, algorithm=job.id))
        tables = solution_tables(solution, study.route, study.footprints, study=study)
        return Result(tr("No profile"), tables)


def _sketch(site: Site, design: Design, earlier: Profile | None) -> Profile:
    """The earlier profile if it fits the line, else straight tunnels between level platforms."""
    if earlier is not None:
        with suppress(InputError):
            return fitted(earlier, site, design.geometry)
    own = platforms(site, design.geometry)
    ends = np.ravel([(platform.start, platform.end) for platform in own])
    levels = np.repeat(site.ground.at([s.chainage for s in site.stations]) - _SKETCH_DEPTH, 2)
    at = np.unique(np.clip([site.start, *ends.round(), site.end], site.start, site.end))
    return Profile(at, np.interp(at, np.sort(ends), levels), 0.0)


def with_design_of(setup: Setup, study: Study) -> Setup:
    """The study's own design, unless its design file has been edited since."""
    sources = study.recipe.sources if study.recipe else ()
    if any(s.parameter == "DESIGN" and Path(s.path).exists() and s.has_changed for s in sources):
        return setup
    with suppress(MetroProfileError):
        if DesignSheet(setup).design.values == study.design.values:
            return setup
    return with_design(setup, study.design)


class InputWatch:
    """Which files of a recipe have changed. They are read only when their size or time has."""

    def __init__(self, recipe: Recipe | None) -> None:
        self._recipe = recipe or Recipe("")
        self._seen: list[object] | None = None
        self._changed: list[str] = []

    def changed(self) -> list[str]:
        paths = [Path(source.path) for source in self._recipe.sources if source.path]
        now = [
            _status(file)
            for path in paths
            for file in (path, path.with_suffix(".dbf"), path.with_name(f"{path.name}-wal"))
        ]
        if now != self._seen:
            self._seen, self._changed = now, [source.name for source in self._recipe.changed()]
        return self._changed


def _status(file: Path) -> object:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def notice(study: Study | None, changed: list[str], is_set_up_anew: bool) -> str:
    """Why the study that is shown may no longer be the answer."""
    if study is None:
        return ""
    if study.recipe is None:
        return tr(
            "This study does not record its inputs. Choose them once in Set up, and run it again."
        )
    said = [tr("Changed since the last run: {names}.").format(names=", ".join(changed))]
    said = said * bool(changed) + [tr("The set-up or the design has changed.")] * is_set_up_anew
    return (
        " ".join([*said, tr("The result is out of date until you run it again.")]) if said else ""
    )
