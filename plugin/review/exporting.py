"""The dock's Export button: the profile as it stands, with its edits."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import QgsProject

from ...jobs.export_files import Source, exported, sheet_setup
from ...jobs.export_parameters import OUTPUT
from ...jobs.output_safety import StagedFiles
from ...jobs.spec import Outcome, Request
from ...optimizer.solution import Solution
from ...processing_algorithms.adapters.geodesy import QgisGeodesy
from ...progress import Progress
from ...results.section.subject import Subject
from ...results.sheets.layout import Sheets, lay_out
from .print_layout import PLAN_SHARE, add_layout
from .session import Session


def _subject(solution: Solution) -> Subject:
    return Subject.of(replace(solution, existing=None))


def export_file(
    session: Session,
    solution: Solution,
    values: dict[str, Any],
    path: Path,
    done: Callable[[Outcome], None],
) -> None:
    geodesy = QgisGeodesy(QgsProject.instance().transformContext())
    source, files = (
        Source(_subject(solution), session.study.route),
        {OUTPUT.id: path.suffix[1:].lower()},
    )

    def write(progress: Progress) -> Outcome:
        outcome = exported(source, Request(values, files, geodesy, progress))
        with StagedFiles() as staged:
            staged.write(path, outcome.files[OUTPUT.id])
        return outcome

    session.writer.start(write, done)


def export_layout(
    session: Session, solution: Solution, values: dict[str, Any], warn: Callable[[str], None]
) -> None:
    route, setup = session.study.route, sheet_setup(values)
    setup = replace(setup, plan_height=PLAN_SHARE * setup.paper.height)

    def show(sheets: Sheets) -> None:
        layout = add_layout(QgsProject.instance(), sheets, route)
        if sheets.warnings:
            warn(" ".join(sheets.warnings))
        if utils.iface:
            utils.iface.openLayoutDesigner(layout)

    session.writer.start(lambda progress: lay_out(_subject(solution), route, setup, progress), show)
