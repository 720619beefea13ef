"""Time the rework of each run of one line in the real dock, and print JSON: `dock_runs LINE`.

Times are by the clock, from the command until the result is painted.
"""

import json
import os
import sys
import time
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEventLoop

from .. import standalone
from ..optimizer.profile import Profile
from ..plugin.dock import REVIEW, Dock
from ..plugin.review.session import Session
from ..results.study import Study, study_from_json
from .case_files import line_inputs

_SPOILT_BY = 1.5  # m


def reworks(dock: Dock, study: Study) -> Iterator[tuple[float, float]]:
    """Each run in turn is spoilt by raising its VPIs off the platforms, and reworked.

    It gives the seconds, and the share by which the result is dearer than the unspoilt line.
    """
    session, at = Session(study, dock), study.profile.chainage
    dock.review.take_session(session)
    dock.turn_to(REVIEW)
    _await(session)
    best = session.solution.annual_total
    for start, end in pairwise(station.chainage for station in study.site.stations):
        first, last = study.profile.slope_at([start, end])
        inner = (at > at[first + 1]) & (at < at[last])
        session.edit(Profile(at, study.profile.elevation + _SPOILT_BY * inner))
        _await(session)
        began = time.perf_counter()
        session.rework(start, end)
        _await(session)
        yield time.perf_counter() - began, session.solution.annual_total / best - 1


def _await(session: Session) -> None:
    """Until its work is done, and shown."""
    loop = QEventLoop()
    session.busyChanged.connect(loop.quit)
    while session.busy:
        loop.exec()
    for _ in ("draw", "paint"):
        QgsApplication.processEvents()


def main(name: str, folder: Path) -> None:
    os.environ |= {"QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": str(folder)}
    application = QgsApplication([], True)
    application.initQgis()
    inputs: dict[str, Any] = line_inputs(name)
    *_, study = standalone.optimize(**inputs).tables["OUTPUT_STUDY"].rows[0]
    canvas = QgsMapCanvas()
    dock = Dock(canvas)
    dock.resize(1400, 500)
    dock.show()
    seconds, gaps = zip(*reworks(dock, study_from_json(str(study))), strict=True)
    dock.shut_down()
    print(json.dumps({"median": median(seconds), "most": max(seconds), "gap": max(gaps)}))


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
