"""The ZIP in the real QGIS desktop: the example, a batch, a model and a reload."""

import json
from pathlib import Path

import pytest

from support.desktop import run_desktop


@pytest.fixture(scope="module")
def seen(installation):
    done = run_desktop(
        installation, Path(__file__).with_name("desktop_tour.py"), installation.folder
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
    assert len(seen["groups"]["Optimize profile"]) == 10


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
