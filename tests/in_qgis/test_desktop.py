"""The ZIP in the real QGIS desktop: the example, a batch, a model and a reload."""

import json
import subprocess
from pathlib import Path

import pytest
from qgis.PyQt.QtCore import QSettings

# The desktop would otherwise ask the network for news and for updates of plugins.
OFFLINE = {
    "core/NewsFeed/httpsfeedqgisorg/disabled": True,
    "core/httpsfeedqgisorg/disabled": True,
    "plugin-manager/automatically-check-for-updates": False,
}


@pytest.fixture(scope="module")
def display():
    """A virtual screen. The desktop crashes on Qt's off-screen platform."""
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"],
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.fixture(scope="module")
def seen(installation, display):
    for path in (installation.folder / "profiles" / "default").glob("QGIS/QGIS*.ini"):
        settings = QSettings(str(path), QSettings.Format.IniFormat)
        for key, value in OFFLINE.items():
            settings.setValue(key, value)
        settings.sync()
    done = subprocess.run(
        [
            installation.program("qgis"),
            *("--profiles-path", installation.folder, "--lang", "en", "--nologo"),
            *("--noversioncheck", "--code", Path(__file__).with_name("desktop_tour.py")),
        ],
        env=installation.environment | {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb"},
        cwd=installation.folder,
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    seen = json.loads((installation.folder / "tour.json").read_text())
    assert seen["errors"] == []
    return seen


def test_the_example_runs_as_loaded_and_opens_in_the_dock(seen, example_result):
    summary = json.loads((example_result / "summary.json").read_text("utf-8"))
    assert seen["annual total"] == pytest.approx(summary["annual_total"], rel=1e-6)
    assert seen["verdict"] == "No rule is broken."
    assert seen["dock visible"]
    assert list(seen["groups"]) == ["Optimize profile", "Riverside example"]
    assert len(seen["groups"]["Optimize profile"]) == 9


def test_a_batch_sweeps_a_design_value_into_a_table_of_costs(seen):
    gentle, steep = seen["sweep"]
    assert "=15" in gentle[0]
    assert "=30" in steep[0]
    assert gentle[1] > steep[1]
    assert gentle[2] == steep[2] == 0


def test_a_model_runs_from_its_form_and_takes_over_the_map(seen):
    assert seen["model zones"] == ["pipeline"]
    assert len(seen["groups switched on"]) == 1
    assert seen["groups switched on"] != ["Optimize profile"]


def test_unloading_undoes_loading(seen):
    assert seen["unloaded"] == seen["at start"] | {"menus": 0, "provider": False}
    assert [seen["reloaded"][key] for key in ("menus", "docks", "provider")] == [1, 1, True]
    assert seen["results after reload"] == 4


def test_nothing_that_can_crash_qgis_is_imported(seen):
    assert seen["imported"] == []
