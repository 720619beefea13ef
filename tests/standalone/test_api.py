import inspect
import subprocess
import sys
import tomllib

import geopandas
import numpy as np
import pandas
import pytest
import rasterio

from metro_profile import standalone
from metro_profile.errors import DesignError, InputError
from metro_profile.examples import FOLDER
from metro_profile.jobs.catalogue import JOBS
from metro_profile.progress import Progress
from support.paths import ROOT
from support.results import example, query, read_json, records


@pytest.fixture(scope="module")
def evaluated():
    return standalone.evaluate(**example())


def test_every_algorithm_is_a_function_with_its_keywords():
    assert {job.id for job in JOBS} == set(standalone.__all__) - {"run", "to_frame"}
    for job in JOBS:
        keywords = inspect.signature(getattr(standalone, job.id)).parameters
        assert {parameter.id.lower() for parameter in job.parameters} <= set(keywords)


def test_frames_in_any_crs_give_what_files_give(evaluated):
    inputs = example()
    for name in ("alignment", "pipelines", "boreholes"):
        inputs[name] = geopandas.read_file(inputs[name])
    inputs["stations"] = geopandas.read_file(inputs["stations"]).to_crs(4326)
    inputs["strata"] = pandas.read_csv(inputs["strata"])
    inputs["profile"] = evaluated.solution.profile
    fractions = []
    with rasterio.open(inputs.pop("dem")) as dem:
        progress = Progress(lambda fraction, text: fractions.append(fraction))
        outcome = standalone.evaluate(**inputs, dem=dem, progress=progress)
    assert outcome.numbers == pytest.approx(evaluated.numbers, rel=1e-5)
    assert outcome.solution.site.zones == evaluated.solution.site.zones
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert np.diff(fractions).min() > -1e-9


def test_tables_become_frames_with_z(evaluated):
    frames = {name: standalone.to_frame(table) for name, table in evaluated.tables.items()}
    stations, profile = frames["OUTPUT_STATIONS"], frames["OUTPUT_PROFILE"]
    assert stations.crs.to_epsg() == 32631
    assert stations.geometry.z.tolist() == stations.elevation.tolist()
    assert profile.length.sum() == pytest.approx(5200, abs=0.1)
    assert profile.has_z.all()


def test_a_mistyped_keyword_gets_the_right_one():
    with pytest.raises(InputError, match="Did you mean pipelines"):
        standalone.evaluate(**example(), pipeline="x")


def test_trainrun_needs_no_dem_and_agrees_with_evaluate(evaluated, tmp_path):
    files = {"output": tmp_path / "a.gpkg", "summary": tmp_path / "a.json"}
    inputs = example("alignment", "stations", "curves")
    vpis = evaluated.tables["OUTPUT_VPIS"]
    outcome = standalone.trainrun(**inputs, **files, profile=vpis, report=tmp_path / "a.html")
    energy = pytest.approx(evaluated.numbers["ANNUAL_ENERGY"])
    assert (
        outcome.numbers["ANNUAL_ENERGY"] == read_json(files["summary"])["annual_energy"] == energy
    )
    curve = [
        r for r in records(outcome.tables["OUTPUT_ENERGY_TIME"]) if r["direction"] == "inbound"
    ]
    assert len(curve) > 3
    assert (np.diff([row["running_time_s"] for row in curve]) > 0).all()
    assert (np.diff([row["energy_kwh"] for row in curve]) < 0).all()
    assert query(files["output"], "SELECT count(*) FROM runs") == [(8,)]
    assert "Energy against running time" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_energy_is_left_out_of_the_numbers_when_no_train_runs():
    cliff = pandas.DataFrame({"chainage": [0, 1500, 2500, 5200], "elevation": [0, 0, 500, 500]})
    outcome = standalone.evaluate(**{**example(), "profile": cliff})
    assert set(outcome.numbers) == {"ANNUAL_CONSTRUCTION", "VIOLATIONS"}


def test_designfile_lays_the_form_over_the_preset_and_overrides_over_the_form(tmp_path):
    path = tmp_path / "design.toml"
    form = {"max_gradient_permille": 27.5, "line_kmh": 80, "trips_per_day": 0}
    standalone.designfile(preset="sun-2020", overrides={"speed.line_kmh": 90}, output=path, **form)
    values = tomllib.loads(path.read_text(encoding="utf-8"))
    assert (values["geometry"]["max_gradient_permille"], values["speed"]["line_kmh"]) == (27.5, 90)
    assert (values["services"][0]["trips_per_day"], values["train"]["mass_t"]) == (0, 299)
    with pytest.raises(DesignError, match="economics.interest_rate is 5"):
        standalone.designfile(interest_rate=5, output=path)


def test_the_bundled_example_is_what_its_script_makes(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "make_example.py", tmp_path], check=True)
    assert {path.name for path in tmp_path.iterdir()} == {
        value.name for value in example().values() if not isinstance(value, str)
    }
    for path in tmp_path.iterdir():
        if path.suffix == ".tif":
            with rasterio.open(path) as made, rasterio.open(FOLDER / path.name) as bundled:
                assert np.abs(made.read() - bundled.read()).max() < 0.04
        else:
            assert path.read_text() == (FOLDER / path.name).read_text()
