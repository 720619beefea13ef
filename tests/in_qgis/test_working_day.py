"""From raw files to a second run in the real desktop, with QGIS closed in between.

It uses london-nle, or the example where that is absent. TOUR_LANGUAGE=zh-Hans runs it in Chinese.
Its pictures stay in pytest's temporary folder, under `day0`.
"""

import json
import os
import shutil
from pathlib import Path

import pytest
from shapely.geometry import shape

from metro_profile.examples import FOLDER
from support.desktop import SCREEN, run_desktop
from support.paths import SHARED

LONDON = SHARED / "cases" / "london-nle"
DIAMETER = 1.2


def prepare(job):
    """Two pipes across the line, whose field `lvl` does not say which part of them it measures."""
    is_london = LONDON.exists()
    shutil.copytree(LONDON if is_london else FOLDER, job, copy_function=shutil.copyfile)
    job.chmod(0o755)
    files = {"DEM": "dem.tif", "STATIONS": "stations.geojson", "PIPELINES": "pipes.geojson"}
    if is_london:
        files = {"ALIGNMENT": "line.geojson", **files, "BOREHOLES": "site.ags"}
    else:
        holes = {"BOREHOLES": "boreholes.geojson", "STRATA": "strata.csv"}
        files = {"ALIGNMENT": "riverside.geojson", **files, **holes}
    layer = json.loads((job / files["ALIGNMENT"]).read_text())
    line, ground = shape(layer["features"][0]["geometry"]), 3.0 if is_london else 41.0
    layer["name"], layer["features"] = "pipes", []
    for name, share, depth in (("Old main", 0.1, 3.5), ("Sewer", 0.16, 8)):
        at, reach = line.interpolate(share, normalized=True), line.length / 60
        ends = [[at.x, at.y - reach], [at.x, at.y + reach]]
        own = {"name": name, "lvl": ground - depth, "diameter_mm": DIAMETER * 1000}
        geometry = {"type": "LineString", "coordinates": ends}
        layer["features"].append({"type": "Feature", "properties": own, "geometry": geometry})
    (job / "pipes.geojson").write_text(json.dumps(layer))
    plan = {"files": files, "stratum": "ALV" if is_london else "PT", "crown": ground - 8}
    (job / "plan.json").write_text(json.dumps(plan))
    return plan


@pytest.fixture(scope="module")
def seen(installation, tmp_path_factory):
    folder = tmp_path_factory.mktemp("day")
    seen = prepare(folder / "job")
    script, language = Path(__file__).with_name("working_day.py"), os.getenv("TOUR_LANGUAGE", "en")
    for half in ("morning", "afternoon"):
        done = run_desktop(installation, script, folder, language)
        assert (folder / f"{half}.json").exists(), done.stdout + done.stderr
        own = json.loads((folder / f"{half}.json").read_text())
        assert own["errors"] == []
        assert done.returncode == 0, done.stdout + done.stderr
        assert {tuple(size) for size in own["sizes"]} == {SCREEN}, "the dock has pushed it wider"
        seen |= own
    return seen


def test_the_set_up_reaches_the_run(seen):
    first = seen["first run"]
    assert first["zones"]["Sewer"][:2] == pytest.approx([seen["crown"] - DIAMETER, seen["crown"]])
    assert any(seen["stratum"] in name for name in first["zones"])
    assert "max_gradient_permille=35" in first["setup"]["OVERRIDES"]
    assert (first["broken"], first["notice"]) == (0, "")


def test_the_saved_project_reopens_as_it_was_left(seen):
    saved, reopened = seen["saved"], seen["reopened"]
    assert seen["unsaved work marks the project"]
    assert saved["levels"] != seen["first run"]["levels"]
    assert list(saved["on the map"]) == [saved["study"]]
    assert reopened == saved | {"total": pytest.approx(saved["total"], rel=1e-9)}


def test_a_changed_pipe_is_noticed_and_the_second_run_keeps_every_decision(seen):
    saved, second = seen["saved"], seen["second run"]
    assert "pipes" in seen["notice"]
    assert second["zones"]["Sewer"][1] == pytest.approx(seen["crown"] - 3.5)
    assert second["zones"]["Old main"] == saved["zones"]["Old main"]
    assert (second["zones"]["Old main"][2], second["reasons"]) == (False, ["Grouted in 2019"])
    assert (second["locked"][0], second["levels"][0]) == (True, saved["levels"][0])
    assert (second["setup"], second["notice"], second["broken"]) == (saved["setup"], "", 0)
    assert seen["compared levels"] == saved["levels"]


def test_a_pin_that_cannot_be_kept_is_among_the_demands_in_conflict(seen):
    assert any("K" in name and "+" in name for name in seen["conflict"])
