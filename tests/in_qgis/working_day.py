"""Run by the real QGIS desktop at its start, twice: a morning's work, and its sequel.

It works in the folder `job`, as `job/plan.json` says, writes down what it saw, and leaves a
picture of each step.
"""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QCoreApplication, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog, QMessageBox

JOB = Path("job").resolve()
PLAN = json.loads((JOB / "plan.json").read_text())
IS_MORNING = not (JOB / "job.qgz").exists()
SET_UP, DESIGN, REVIEW = range(3)
seen = {"errors": [], "sizes": []}
project, iface = QgsProject.instance(), qgis.utils.iface


def wait_until(condition):
    deadline = time.monotonic() + 400
    while QCoreApplication.processEvents() or not condition():
        assert time.monotonic() < deadline and not seen["errors"], "gave up waiting"
        time.sleep(0.02)


def desktop():
    return qgis.utils.plugins["metro_profile"].desktop


def picture(name):
    iface.messageBar().clearWidgets()
    QTest.qWait(300)
    wait_until(lambda: not iface.mapCanvas().isDrawing())
    window = iface.mainWindow()
    seen["sizes"].append([window.width(), window.height()])
    QApplication.primaryScreen().grabWindow(0).save(f"{name}.png")


def surveyed(dock):
    wait_until(lambda: not dock.desk.is_surveying)


def settled(dock):
    wait_until(lambda: dock.review.session and not dock.review.session.busy)
    return dock.review.session


def run(dock):
    before = dock.review.session
    dock.run.trigger()
    wait_until(lambda: dock.review.session is not before or dock.messages.currentItem())
    assert dock.review.session is not before, dock.messages.currentItem().text()
    return settled(dock)


def state(dock):
    session = settled(dock)
    groups = [group for group in project.layerTreeRoot().findGroups() if group.isVisible()]
    things = session.study.zoning.things
    return {
        "levels": session.solution.profile.elevation.round(3).tolist(),
        "locked": session.solution.profile.locked.tolist(),
        "total": session.solution.annual_total,
        "broken": len(session.solution.violations),
        "zones": {t.name: [round(t.bottom, 3), round(t.top, 3), bool(t.zones)] for t in things},
        "reasons": [decision.reason for decision in session.study.zoning.decisions],
        "setup": dict(dock.desk.setup.values),
        "study": dock.chooser.results.currentText().partition(" (")[0],
        "on the map": {
            group.name(): [node.layer().featureCount() for node in group.findLayers()]
            for group in groups
        },
        "notice": dock.notice.text(),
    }


def set_up(dock):
    page = dock.setup
    picture("1-empty")
    for id, name in PLAN["files"].items():
        page.show_input(id)
        page.pickers[id].take_file(JOB / name)
    surveyed(dock)
    iface.mapCanvas().zoomToFullExtent()
    page.titles.setCurrentRow(0)
    page.show_input("AVOID_WORDS")
    row = [row.term for row in page.strata.rows].index(PLAN["stratum"])
    page.strata.item(row, 0).setCheckState(Qt.CheckState.Checked)
    surveyed(dock)
    picture("2-strata")

    page.show_input("PIPELINES")
    row = [row.reading.field for row in page.columns.rows].index("lvl")
    box = page.columns.cellWidget(row, page.columns.MEANING)
    box.setCurrentIndex(box.findData("crown"))
    box.activated.emit(box.currentIndex())
    surveyed(dock)
    picture("3-columns")

    dock.turn_to(DESIGN)
    for key, text in (("geometry.max_gradient_permille", "35"), ("search.effort", "quick")):
        row = dock.design.items[key, None].data(0, Qt.ItemDataRole.UserRole)
        dock.design.type_value(row, text)
    picture("4-design")


def morning():
    desktop().menu.actions()[0].trigger()
    dock = desktop().dock
    set_up(dock)
    run(dock)
    seen["first run"] = state(dock)
    picture("5-first-run")

    zones = dock.review.zones
    row = [row.thing.name for row in zones.rows].index("Old main")
    zones.item(row, 0).setCheckState(Qt.CheckState.Unchecked)
    QTest.qWait(50)
    (dialog,) = (own for own in dock.findChildren(QDialog) if own.isVisible())
    dialog.reason.setText("Grouted in 2019")
    picture("6-switching-off")
    dialog.accept()

    vpis = dock.review.vpis
    dock.review.show_panel(dock.review.vpi_work.page)
    last = vpis.rowCount() - 1
    vpis.item(last // 2, 1).setText(f"{float(vpis.item(last // 2, 1).text()) - 0.25:.3f}")
    vpis.item(0, vpis.LOCK).setCheckState(Qt.CheckState.Checked)
    seen["saved"] = state(dock)
    picture("7-edited")
    seen["unsaved work marks the project"] = project.isDirty()
    project.setFileName(str(JOB / "job.qgz"))
    iface.actionSaveProject().trigger()


def afternoon():
    iface.addProject(str(JOB / "job.qgz"))
    dock = desktop().dock
    seen["reopened"] = state(dock)
    picture("8-reopened")

    (pipes,) = project.mapLayersByName("pipes")
    sewer = next(pipes.getFeatures("name = 'Sewer'"))
    pipes.startEditing()
    pipes.changeAttributeValue(sewer.id(), pipes.fields().lookupField("lvl"), sewer["lvl"] - 3.5)
    assert pipes.commitChanges()
    wait_until(dock.notice.isVisible)
    seen["notice"] = dock.notice.text()
    picture("9-changed")
    session = run(dock)
    seen["second run"] = state(dock)
    seen["compared levels"] = session.comparison.profile.elevation.round(3).tolist()
    picture("10-run-again")

    session.pin(session.site.start + session.site.length / 2, -70.0)
    dock.review.commands.optimize.trigger()
    seen["conflict"] = [demand.name for demand in settled(dock).conflict.demands]
    picture("11-conflict")
    iface.actionSaveProject().trigger()


def write_down():
    Path("morning.json" if IS_MORNING else "afternoon.json").write_text(json.dumps(seen))


def give_up():
    write_down()
    os._exit(1)


def refuse_questions():
    """A saved project has nothing left to ask about."""
    box = QApplication.activeModalWidget()
    if box is not None and box.inherits("QgsDatumTransformDialog"):
        box.reject()  # QGIS's own question, of any project with layers on two datums
    elif box is not None and not type(box).__module__.startswith("metro_profile"):
        seen["errors"].append(box.text() if isinstance(box, QMessageBox) else box.windowTitle())
        give_up()


def tour():
    sys.excepthook = lambda *error: seen["errors"].append(traceback.format_exception(*error))
    watch.start(500)
    try:
        iface.mainWindow().setGeometry(0, 0, 1366, 768)
        QTest.qWait(200)
        (morning if IS_MORNING else afternoon)()
    except Exception:
        seen["errors"].append(traceback.format_exc())
        give_up()
    write_down()
    iface.actionExit().trigger()


watch = QTimer()
watch.timeout.connect(refuse_questions)
QTimer.singleShot(0, tour)
