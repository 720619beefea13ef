"""Run by the real QGIS desktop at its start. It uses the plugin and writes down what it saw."""

import json
import os
import sys
import time
import traceback

import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QTimer
from qgis.PyQt.QtWidgets import QDockWidget

seen = {"errors": []}
project = QgsProject.instance()


def wait_until(condition):
    deadline = time.monotonic() + 240
    while QCoreApplication.processEvents() or not condition():
        assert time.monotonic() < deadline and not seen["errors"], "gave up waiting"
        time.sleep(0.02)


def desktop():
    return qgis.utils.plugins["metro_profile"].desktop


def choose(text):
    next(action for action in desktop().menu.actions() if action.text() == text).trigger()


def groups():
    nodes = project.layerTreeRoot().findGroups()
    return {group.name(): [node.name() for node in group.children()] for group in nodes}


def traces():
    """What the plugin has added to QGIS."""
    iface = qgis.utils.iface
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return {
        "menus": sum(action.text() == "Metro Profile" for action in iface.pluginMenu().actions()),
        "docks": len(iface.mainWindow().findChildren(QDockWidget, "MetroProfileReview")),
        "provider": QgsApplication.processingRegistry().providerById("metroprofile") is not None,
        "map items": len(iface.mapCanvas().scene().items()),
    }


def reviewed():
    wait_until(lambda: desktop().dock and desktop().dock.review.session)
    wait_until(lambda: not desktop().dock.review.session.busy)
    return desktop().dock


def run_the_example():
    choose("Load the example")
    desktop().dock.run.trigger()
    dock = reviewed()
    seen["annual total"] = dock.review.session.solution.annual_total
    seen["verdict"] = dock.review.status.verdict.text()
    seen["dock visible"] = dock.isUserVisible()
    seen["groups"] = groups()


def sweep():
    """The steps of docs/qgis.md. Each new row starts with the example's inputs."""
    import processing
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    before = set(project.mapLayers())
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("metroprofile:optimize")
    dialog = BatchAlgorithmDialog(algorithm, qgis.utils.iface.mainWindow())
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    for row, limit in enumerate((15, 30)):
        overrides = f"geometry.max_gradient_permille={limit}; search.effort=quick"
        wrapper = panel.wrappers[row][panel.parameter_to_column["OVERRIDES"]]
        wrapper.setParameterValue(overrides, panel.processing_context)
        cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT_STUDY"])
        cell.setValue("TEMPORARY_OUTPUT")
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runButton().click()
    wait_until(lambda: len(project.mapLayers()) == len(before) + 2)
    studies = [layer for key, layer in project.mapLayers().items() if key not in before]
    merged = processing.run("native:mergevectorlayers", {"LAYERS": studies, "OUTPUT": "memory:"})
    features = merged["OUTPUT"].getFeatures()
    seen["sweep"] = sorted([f["overrides"], f["annual_total"], f["violations"]] for f in features)
    dialog.close()


def run_a_model():
    import processing

    names = {
        "ALIGNMENT": "Alignment",
        "DEM": "Ground (DEM)",
        "STATIONS": "Stations",
        "PIPELINES": "Pipelines",
    }
    layers = {id: project.mapLayersByName(name)[0].id() for id, name in names.items()}
    form = processing.createAlgorithmDialog(
        "metroprofile:surveyandoptimize", {**layers, "OBJECTIVE": 1}
    )
    before = reviewed().review.session
    form.show()
    form.runButton().click()
    wait_until(lambda: desktop().dock.review.session is not before)
    seen["model zones"] = sorted({zone.source for zone in reviewed().review.session.site.zones})
    seen["groups switched on"] = [
        group.name()
        for group in project.layerTreeRoot().findGroups()
        if group.isVisible() and "Profile" in groups()[group.name()]
    ]
    form.close()


def reload_while_searching():
    reviewed().review.commands.optimize.trigger()
    qgis.utils.unloadPlugin("metro_profile")
    seen["unloaded"] = traces()
    qgis.utils.loadPlugin("metro_profile")
    qgis.utils.startPlugin("metro_profile")
    choose("Set up and review a study")
    seen["results after reload"] = reviewed().chooser.results.count() - 1
    seen["reloaded"] = traces()


def tour():
    sys.excepthook = lambda *error: seen["errors"].append(traceback.format_exception(*error))
    try:
        seen["at start"] = traces()
        run_the_example()
        sweep()
        run_a_model()
        reload_while_searching()
        seen["imported"] = sorted({"rasterio", "geopandas", "pyproj"} & set(sys.modules) - EARLIER)
    except Exception:
        seen["errors"].append(traceback.format_exc())
    with open("tour.json", "w") as file:
        json.dump(seen, file)
    os._exit(0)


EARLIER = set(sys.modules)
QTimer.singleShot(0, tour)
