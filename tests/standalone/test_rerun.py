"""A study remembers its job."""

import shutil
from dataclasses import replace

import pytest

from metro_profile.errors import InputError, OutputError
from metro_profile.optimizer.site import Control
from metro_profile.standalone import evaluate, optimize, rerun
from support.jobs import job_in, store, stored, write_pipes, zones
from support.released import RELEASES


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    optimize(**job_in(folder), output=folder / "result.gpkg")
    return folder


@pytest.fixture
def copy(first, tmp_path):
    return shutil.copytree(first, tmp_path / "elsewhere")


def test_a_copied_job_reads_its_own_files_and_keeps_its_decisions(copy):
    package = copy / "result.gpkg"
    study = stored(package)
    assert study.recipe.located(copy).changed() == []
    off = study.with_zoning(study.zoning.decide(study.zoning.things[0], off=True, reason="filled"))
    store(package, replace(off, pins=(Control("Pin", 1000, 1000, 22, 22),)))
    write_pipes(copy, ("New", 300, 35), ("S1", 600, 30), ("S2", 1400, 28))
    assert [source.name for source in study.recipe.located(copy).changed()] == ["pipes.csv"]

    outcome = rerun(study=package, overrides="geometry.min_slope_length_m=150", output=package)
    assert zones(package) == [("New", 35), ("S2", 28)]
    assert outcome.messages[0] == "Changed since the last run: pipes.csv."
    assert "S1 is switched off, and is not checked. Reason: filled" in outcome.warnings
    assert outcome.solution.profile.level(1000) == pytest.approx(22, abs=0.01)
    again = stored(package)
    geometry = again.design.values["geometry"]
    assert (geometry["max_gradient_permille"], geometry["min_slope_length_m"]) == (25, 150)
    assert len(again.pins) == len(again.zoning.decisions) == 1
    assert all(source.path.startswith(str(copy)) for source in again.recipe.sources)


def test_a_changed_design_file_is_read_anew_and_a_lost_one_is_remembered(copy):
    (copy / "design.toml").write_text(
        "format_version = 2\n[geometry]\nmax_gradient_permille = 20\n"
    )
    rerun(study=copy / "result.gpkg", output=copy / "second.gpkg")
    (copy / "design.toml").unlink()
    outcome = rerun(study=copy / "second.gpkg")
    assert outcome.solution.design.values["geometry"]["max_gradient_permille"] == 20
    assert "is gone" in outcome.warnings[0]


def test_a_given_profile_is_checked_again_and_no_input_is_lost_or_overwritten(tmp_path):
    job = job_in(tmp_path) | {"PROFILE": tmp_path / "data" / "profile.csv"}
    total = evaluate(**job, output=tmp_path / "r.gpkg").numbers["ANNUAL_TOTAL"]
    assert rerun(study=tmp_path / "r.gpkg").numbers["ANNUAL_TOTAL"] == total
    with pytest.raises(OutputError, match="the input PIPELINES"):
        rerun(study=tmp_path / "r.gpkg", output_vpis=job["PIPELINES"])
    job["PIPELINES"].unlink()
    with pytest.raises(InputError, match="PIPELINES: the file .*pipes.csv is neither"):
        rerun(study=tmp_path / "r.gpkg")


def test_decisions_keep_their_place_when_the_line_is_reversed(copy):
    study = stored(copy / "result.gpkg")
    off = study.with_zoning(study.zoning.decide(study.zoning.things[0], off=True, reason="filled"))
    store(copy / "result.gpkg", off)
    job = job_in(copy / "new") | {"PROFILE": copy / "data" / "profile.csv"}
    site = evaluate(**job, reverse=True, decisions=copy / "result.gpkg").solution.site
    assert [(zone.name, round(zone.start)) for zone in site.zones] == [("S2", 600)]


def test_a_study_of_the_first_release_asks_for_its_inputs(tmp_path):
    with pytest.raises(InputError, match="did not record its inputs"):
        rerun(study=shutil.copy(RELEASES[0] / "result.gpkg", tmp_path))
