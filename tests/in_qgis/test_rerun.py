"""A study that QGIS made is run again by either door."""

import shutil

import pytest
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from metro_profile import standalone
from metro_profile.processing_algorithms.runner.sources import parameters_of
from support.in_qgis import LAYER_OUTPUTS, memory, rows, run
from support.jobs import job_in, stored, write_pipes, zones


def checked(folder):
    return job_in(folder) | {"PROFILE": folder / "data" / "profile.csv"}


def test_a_filtered_text_layer_is_read_anew_in_a_moved_folder(project, tmp_path):
    job = checked(tmp_path / "a")
    url = QUrl.fromLocalFile(str(job["PIPELINES"])).toString()
    pipes = QgsVectorLayer(f"{url}?wktField=wkt&crs=EPSG:32631", "Sewers", "delimitedtext")
    pipes.setSubsetString("name <> 'S1'")
    project.addMapLayer(pipes)
    run(
        "evaluate",
        **job | {"PIPELINES": pipes.id()},
        **dict.fromkeys(LAYER_OUTPUTS, tmp_path / "a" / "r.gpkg"),
    )
    assert parameters_of(stored(tmp_path / "a" / "r.gpkg").recipe, project)["PIPELINES"] is pipes
    project.clear()

    moved = shutil.move(tmp_path / "a", tmp_path / "b")
    write_pipes(moved, ("S1", 600, 30), ("S2", 1400, 28))
    run("rerun", STUDY=moved / "r.gpkg", **dict.fromkeys(LAYER_OUTPUTS, moved / "r.gpkg"))
    standalone.rerun(study=moved / "r.gpkg", output=moved / "command.gpkg")
    run("rerun", STUDY=moved / "command.gpkg", **dict.fromkeys(LAYER_OUTPUTS, moved / "last.gpkg"))
    for name in ("r", "command", "last"):
        assert zones(moved / f"{name}.gpkg") == [("S2", 28)]


def test_a_temporary_layer_serves_while_it_lives_and_a_selection_is_not_guessed(project, tmp_path):
    lines = [(f"LINESTRING ({x} 199970, {x} 200030)", 30.0) for x in (500600, 501400)]
    pipes = project.addMapLayer(memory("LineString", "h:double", lines, "Drawn", "EPSG:32631"))
    job = checked(tmp_path) | {"PIPELINES": pipes.id(), "OUTPUT_STUDY": "memory:"}
    whole = run("evaluate", **job)["OUTPUT_STUDY"]
    assert (
        len(rows(run("rerun", STUDY=whole, OUTPUT_RESTRICTED="memory:")["OUTPUT_RESTRICTED"])) == 2
    )
    pipes.select(1)
    part = run(
        "evaluate", **job | {"PIPELINES": QgsProcessingFeatureSourceDefinition(pipes.id(), True)}
    )
    with pytest.raises(QgsProcessingException, match="only some features of Drawn"):
        run("rerun", STUDY=part["OUTPUT_STUDY"])
    project.removeMapLayer(pipes)
    with pytest.raises(QgsProcessingException, match="temporary layer Drawn is gone"):
        run("rerun", STUDY=whole)
