"""One real QGIS for the whole run, without a screen and with a profile of its own."""

import gc
import os
import sys
from importlib.util import find_spec

import pytest


class WithoutQgis(pytest.Module):
    def collect(self):
        pytest.skip("this Python cannot import qgis")


def pytest_pycollect_makemodule(module_path, parent):
    return None if find_spec("qgis") else WithoutQgis.from_parent(parent, path=module_path)


@pytest.fixture(scope="session")
def plugin(tmp_path_factory):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(tmp_path_factory.mktemp("profile"))
    from qgis.core import QgsApplication, QgsMapLayer, QgsProject
    from qgis.PyQt import sip

    import metro_profile
    from metro_profile.i18n import set_language

    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    loaded = metro_profile.classFactory(None)
    set_language("en")
    loaded.initProcessing()
    yield loaded
    QgsProject.instance().clear()
    loaded.unload()
    gc.collect()
    # QGIS keeps the frames of a failed run for ever. A layer in one must not outlive GDAL.
    for layer in [thing for thing in gc.get_objects() if isinstance(thing, QgsMapLayer)]:
        if not sip.isdeleted(layer) and sip.ispyowned(layer):
            sip.delete(layer)
    application.exitQgis()


@pytest.fixture(autouse=True)
def project(plugin, monkeypatch):
    """An empty project. An error in a Qt slot, which Qt would swallow, fails the test."""
    from qgis.core import QgsProject

    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    yield QgsProject.instance()
    QgsProject.instance().clear()
    if errors:
        raise errors[0]


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    """The plugin's ZIP, unpacked and enabled in a clean QGIS profile."""
    from support.in_qgis import Installation

    return Installation(tmp_path_factory.mktemp("installation"))


@pytest.fixture(scope="session")
def example_result(plugin, tmp_path_factory):
    """The folder with the example's result.gpkg and summary.json, optimized once."""
    from metro_profile.examples import example_inputs
    from support.in_qgis import LAYER_OUTPUTS, run

    folder = tmp_path_factory.mktemp("example")
    layers = dict.fromkeys(LAYER_OUTPUTS, folder / "result.gpkg")
    run("optimize", **example_inputs(), **layers, SUMMARY=folder / "summary.json")
    return folder


@pytest.fixture
def canvas():
    from qgis.gui import QgsMapCanvas
    from qgis.PyQt import sip

    from metro_profile.processing_algorithms.adapters.geodesy import qgis_crs

    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(qgis_crs("EPSG:4326"))
    canvas.resize(600, 600)
    yield canvas
    sip.delete(canvas)


@pytest.fixture
def empty_dock(canvas, project):
    from qgis.PyQt import sip

    from metro_profile.plugin.dock import Dock
    from metro_profile.plugin.keeping import Keeper

    dock, keeper = Dock(canvas), Keeper(project)
    dock.resize(1400, 500)
    dock.show()
    yield dock
    keeper.close()
    dock.shut_down()
    sip.delete(dock)
