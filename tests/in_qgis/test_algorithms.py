"""The provider, its forms and its messages."""

import configparser
import subprocess
import sys
import tomllib

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsVectorLayer

import metro_profile
from metro_profile.examples import example_inputs
from metro_profile.jobs.catalogue import JOBS
from support.in_qgis import Log, memory, rows, run, small_site
from support.paths import ROOT


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"metroprofile:{name}")


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job.id)
def test_every_job_is_an_algorithm_with_help_and_a_short_form(job):
    found = algorithm(job.id)
    definitions = found.parameterDefinitions()
    assert found.shortHelpString()
    assert not found.icon().pixmap(16).isNull()
    assert all(definition.help() for definition in definitions)
    assert {output.name() for output in found.outputDefinitions()} == {o.id for o in job.outputs}
    plain = [d for d in definitions if not (d.isDestination() or d.flags() & d.Flag.FlagAdvanced)]
    assert len(plain) <= 20


def test_the_metadata_has_the_version_of_the_package():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    general = dict(metadata["general"])  # A bare percent sign would fail here, as in QGIS.
    assert general["version"] == metro_profile.__version__
    assert (ROOT / general["icon"]).is_file()


def test_the_algorithm_reference_is_current():
    script = [sys.executable, ROOT / "scripts" / "algorithm_reference.py", "--print"]
    made = subprocess.run(script, check=True, capture_output=True).stdout.decode()
    assert made == (ROOT / "docs" / "algorithms.md").read_text("utf-8"), f"run {script[1]}"


@pytest.mark.parametrize("preset", ["wang-2022", "WANG-2022", 1, "1"])
def test_a_choice_is_given_by_key_or_index(tmp_path, preset):
    result = run("designfile", PRESET=preset, OUTPUT=tmp_path / "design.toml")
    with open(result["OUTPUT"], "rb") as file:
        assert tomllib.load(file)["geometry"]["min_straight_m"] == 20


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"STATIONS": None}, r"STATIONS\) is required"),
        ({"PIPELINES": "missing.gpkg"}, "PIPELINES: the layer missing.gpkg cannot be opened"),
        ({"DEM": "missing.tif"}, "DEM: the layer missing.tif cannot be opened"),
        ({"PIPELINE": "pipes.gpkg"}, "no parameter PIPELINE. Did you mean PIPELINES"),
        ({"PRESET": "wang"}, "Choose one of: gb50157, wang-2022"),
        ({"PRESET": 7}, "PRESET cannot be 7"),
        ({"REVERSE": "maybe"}, "REVERSE cannot be 'maybe'"),
        ({"CORRIDOR": "nan"}, "CORRIDOR must be a number"),
        ({"DEFAULT_CRS": "EPSG:0"}, "EPSG:0 is not known"),
        ({"DESIGN": "missing.toml"}, "missing.toml"),
        ({"OVERRIDES": "geometry.max_gradient=25"}, "max_gradient_permille"),
    ],
)
def test_bad_input_is_named_without_a_traceback(tmp_path, change, message):
    with pytest.raises(QgsProcessingException, match=message) as caught:
        run("evaluate", **small_site(tmp_path) | change, SUMMARY=tmp_path / "summary.json")
    assert "Traceback" not in str(caught.value)
    assert not (tmp_path / "summary.json").exists()


def test_a_far_station_and_a_line_off_the_dem_are_named(tmp_path):
    far = memory("Point", "name:string", [("Point(0 100)", "A"), ("Point(5000 900)", "Harbour")])
    with pytest.raises(QgsProcessingException, match="Harbour"):
        run("optimize", **small_site(tmp_path) | {"STATIONS": far})
    long = memory("LineString", "", [("LineString(0 0, 0 4000)",)])
    with pytest.raises(QgsProcessingException, match=r"dem.*1,7\d\d|1,7\d\d.*dem"):
        run("optimize", **small_site(tmp_path) | {"ALIGNMENT": long})


def test_progress_rises_to_the_end(tmp_path):
    log, seen = Log(), []
    log.progressChanged.connect(seen.append)
    result = run("optimize", log, **small_site(tmp_path))
    assert result["VIOLATIONS"] == 0
    assert seen == sorted(seen)
    assert len(seen) > 10
    assert seen[-1] == 100


def test_trains_run_on_a_result(example_result):
    inputs = {key: example_inputs()[key] for key in ("ALIGNMENT", "STATIONS", "CURVES")}
    package = example_result / "result.gpkg"
    result = run("trainrun", **inputs, PROFILE=package, OUTPUT_RUNS="memory:")
    (study,) = rows(f"{package}|layername=study")
    assert result["ANNUAL_ENERGY"] == pytest.approx(study["annual_energy"], rel=1e-6)
    assert result["OUTPUT_RUNS"].featureCount() == 2 * (
        QgsVectorLayer(str(inputs["STATIONS"])).featureCount() - 1
    )


def test_a_result_comes_back_from_landxml(example_result, tmp_path):
    package, alignment = example_result / "result.gpkg", example_inputs()["ALIGNMENT"]
    run("export", ALIGNMENT=alignment, PROFILE=package, OUTPUT=tmp_path / "line.xml")
    result = run("importlandxml", INPUT=tmp_path / "line.xml", OUTPUT_VPIS="memory:")
    levels = [row["elevation"] for row in rows(f"{package}|layername=vpis")]
    assert [row["elevation"] for row in rows(result["OUTPUT_VPIS"])] == pytest.approx(
        levels, abs=0.001
    )
