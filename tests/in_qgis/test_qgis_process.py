"""The ZIP in a clean profile, through the real qgis_process."""

import json
import signal
import zipfile

import numpy as np
import pytest

from metro_profile.examples import example_inputs
from support.in_qgis import LAYER_OUTPUTS, command, rows, run
from support.paths import MADE_UP_CASES, SHARED, needs_shared

CASES = SHARED / "cases"


def case(folder, **files):
    files = {"ALIGNMENT": "line.geojson", "DEM": "dem.tif", "STATIONS": "stations.geojson"} | files
    return {key: folder / name for key, name in files.items()}


LINE14 = case(
    MADE_UP_CASES / "line14-like",
    CURVES="curves.csv",
    RESTRICTED="restricted.csv",
    LAND="land.csv",
    DESIGN="design.toml",
)
REAL = {
    "london-nle": case(CASES / "london-nle", BOREHOLES="site.ags") | {"AVOID_CODES": "ALV,RTD"},
    "london-dlr": case(CASES / "london-dlr", BOREHOLES="site.ags") | {"AVOID_WORDS": "peat"},
    "vancouver": case(CASES / "vancouver", PIPELINES="sewers.geojson")
    | {"OVERRIDES": "geometry.max_gradient_permille=45"},
}


def test_the_zip_holds_the_plugin_and_nothing_else(installation):
    with zipfile.ZipFile(installation.zip) as archive:
        names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {"metro_profile"}
    top = {name.split("/")[1] for name in names}
    assert {"metadata.txt", "LICENSE", "__init__.py"} <= top
    assert not top & {"tests", "benchmarks", "scripts", "standalone"}
    assert not [name for name in names if "__pycache__" in name]
    assert installation.zip.stat().st_size < 25e6


def test_the_zip_runs_the_example_and_the_command_agrees(installation, tmp_path):
    layers = dict.fromkeys(LAYER_OUTPUTS, tmp_path / "qgis.gpkg")
    inputs = example_inputs() | {"OBJECTIVE": "total", "PRESET": "gb50157"}
    summary = installation.summary(
        "optimize", tmp_path, **inputs, **layers, REPORT=tmp_path / "report.html"
    )
    assert summary["violations"] == []
    assert "<svg" in (tmp_path / "report.html").read_text("utf-8")

    command("optimize", tmp_path, **inputs, OUTPUT="command.gpkg", SUMMARY="command.json")
    other = json.loads((tmp_path / "command.json").read_text("utf-8"))
    assert summary["annual_total"] == pytest.approx(other["annual_total"], rel=1e-6)
    for name in ("profile", "stations", "shafts", "restricted"):
        ours, theirs = (rows(f"{tmp_path / d}.gpkg|layername={name}") for d in ("qgis", "command"))
        for row in (*ours, *theirs):
            row["cost"] = row.get("cost", 0) / 1e6
        assert ours == [pytest.approx(row, abs=0.02) for row in theirs]


def test_line14_breaks_no_rule(installation, tmp_path):
    assert installation.summary("optimize", tmp_path, **LINE14)["violations"] == []


@needs_shared
@pytest.mark.parametrize("name", REAL)
def test_a_real_case_runs_from_its_files_as_they_are(installation, tmp_path, name):
    zones = tmp_path / "zones.gpkg"
    summary = installation.summary("optimize", tmp_path, **REAL[name], OUTPUT_RESTRICTED=zones)
    assert summary["violations"] == []
    assert min(zone["spare"] for zone in rows(zones) if not zone["dug"]) >= -0.001


@needs_shared
@pytest.mark.parametrize("name", REAL)
def test_both_doors_survey_a_real_case_alike(tmp_path, name):
    """Between them: geographic CRSs, another datum, a line in six parts and an integer DEM."""
    inputs = {key: v for key, v in REAL[name].items() if key not in ("STATIONS", "OVERRIDES")}
    line = {key: inputs[key] for key in ("ALIGNMENT", "DEM")}
    for job, given, output, layer, fields in (
        ("groundprofile", line, "OUTPUT_GROUND", "ground", ("chainage", "ground")),
        ("restrictedzones", inputs, "OUTPUT_RESTRICTED", "restricted", ("from", "to", "top")),
    ):
        command(job, tmp_path, **given, OUTPUT=f"{job}.gpkg")
        ours = rows(run(job, **given, **{output: "memory:"})[output])
        theirs = rows(f"{tmp_path / job}.gpkg|layername={layer}")
        tables = ([[row[field] for field in fields] for row in table] for table in (ours, theirs))
        np.testing.assert_allclose(*tables, atol=0.005)


@needs_shared
def test_an_ags_file_is_imported():
    outputs = {"OUTPUT_BOREHOLES": "memory:", "OUTPUT_STRATA": "memory:"}
    result = run("importags", AGS=CASES / "london-nle" / "site.ags", **outputs)
    assert [result[name].featureCount() for name in outputs] == [10, 105]


def test_bad_input_gives_a_message_and_no_traceback(installation):
    done = installation.run("optimize", **example_inputs(), OVERRIDES="geometry.max_gradiant=25")
    assert done.returncode != 0
    assert "max_gradient_permille" in done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_ctrl_c_stops_the_search_and_keeps_the_old_output(installation, tmp_path):
    summary = tmp_path / "summary.json"
    summary.write_text("earlier")
    inputs = LINE14 | {"OVERRIDES": "search.effort=thorough", "SUMMARY": summary}
    process = installation.start(*installation.arguments("optimize", inputs))
    next(line for line in process.stdout if "Surveying" in line)
    process.send_signal(signal.SIGINT)
    _, errors = process.communicate(timeout=60)
    assert "Cancelled" in errors
    assert summary.read_text() == "earlier"


def test_qgis_process_speaks_the_language_of_the_system(installation):
    catalogue = installation.plugins / "metro_profile" / "i18n" / "metro_profile_eo.ts"
    message = "<source>Ground profile</source><translation>Terprofilo</translation>"
    catalogue.write_text(f"<TS><context><message>{message}</message></context></TS>")
    done = installation.qgis_process("list", LC_ALL="eo.UTF-8")
    assert "metroprofile:groundprofile\tTerprofilo" in done.stdout
    assert "metroprofile:surveyandoptimize" in done.stdout
