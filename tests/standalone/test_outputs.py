"""What is written, and what must never be lost."""

import csv
import os
import shutil
import sqlite3
from dataclasses import replace
from functools import partial

import geopandas
import pytest
from pyproj import CRS
from shapely.geometry import Point

from metro_profile.errors import CancelledError, InputError, OutputError
from metro_profile.geodata import Column, Table
from metro_profile.jobs.spec import FileOutput, Job, Kind, LayerOutput, Outcome, Parameter
from metro_profile.progress import SILENT, Progress
from metro_profile.results.tables import solution_tables
from metro_profile.standalone.geopackage import write_geopackage
from metro_profile.standalone.runner import run_job
from support.locks import being_read, hold_open
from support.results import EAST, NORTH, example, line_zm, query, solved, survey

POINTS = Table((Column("name", str, ""),), [("=A",)], "Point", [Point(1, 2).wkb], "EPSG:27700")
DONE = Outcome({"OUTPUT_A": POINTS, "OUTPUT_B": POINTS}, {"REPORT": b"new", "SUMMARY": b"{}"})


def run(work=lambda request: DONE, progress=SILENT, **arguments):
    inputs = (Parameter("LINE", Kind.LAYER, "", ""), Parameter("DESIGN", Kind.FILE, "", ""))
    layers = [LayerOutput(f"OUTPUT_{name.upper()}", name, "", "", "point") for name in "ab"]
    files = [FileOutput(name, "", "", ("html", "json")) for name in ("REPORT", "SUMMARY")]
    return run_job(Job("job", "", "", "", inputs, (*layers, *files), work), arguments, progress)


def never(request):
    pytest.fail("The work began before the outputs were checked.")


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def users_package(path, layer):
    geopandas.GeoDataFrame({"n": [1]}, geometry=[Point(0, 0)], crs=4326).to_file(path, layer=layer)
    return path


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    path = tmp_path_factory.mktemp("result") / "result.gpkg"
    tables = solution_tables(solved(), survey().route, survey().footprints)
    write_geopackage(path, {key[7:].lower(): table for key, table in tables.items()}, path)
    return path


@pytest.mark.filterwarnings("ignore:Measured")
def test_gdal_reads_the_geopackage_and_m_is_in_it(result):
    frame = geopandas.read_file(result, layer="profile")
    assert frame.crs.to_epsg() == 32631
    assert frame.geometry[1].coords[-1] == (EAST + 1000, NORTH, -26)
    assert query(result, "SELECT z, m FROM gpkg_geometry_columns")[0] == (1, 1)
    assert line_zm(query(result, "SELECT geom FROM profile")[1][0][8:])[-1, 3] == 1000
    extent = "SELECT min_x, min_y, max_x, max_y FROM gpkg_contents WHERE table_name = 'restricted'"
    assert query(result, extent) == [(EAST + 200, NORTH - 5, EAST + 1800, NORTH + 5)]


def test_the_geopackage_passes_gdals_validator(result):
    validator = pytest.importorskip("osgeo_utils.samples.validate_gpkg")
    options = {"abort_at_first_error": False, "extra_checks": True, "warning_as_error": True}
    assert validator.check(str(result), **options) == []


@pytest.mark.parametrize(
    "crs", ["EPSG:4979", "EPSG:2263", "+proj=tmerc +lon_0=116.35 +ellps=krass"]
)
def test_any_crs_is_kept(tmp_path, crs):
    write_geopackage(tmp_path / "a.gpkg", {"a": replace(POINTS, crs=crs)}, tmp_path)
    found = geopandas.read_file(tmp_path / "a.gpkg").crs
    assert found.equals(CRS(crs), ignore_axis_order=True)


def test_a_rerun_replaces_its_own_layers_and_keeps_the_users(tmp_path):
    path = users_package(tmp_path / "project.gpkg", "roads")
    run(output=path)
    run(lambda request: Outcome({"OUTPUT_A": replace(POINTS, rows=[("again",)])}), output=path)
    assert geopandas.read_file(path, layer="roads").n.tolist() == [1]
    assert geopandas.read_file(path, layer="a").name.tolist() == ["again"]
    assert sorted(query(path, "SELECT table_name FROM gpkg_contents")) == [("a",), ("roads",)]


def test_a_users_layer_of_the_same_name_is_not_replaced(tmp_path):
    with pytest.raises(OutputError, match="did not write, and would replace: b"):
        run(never, output=users_package(tmp_path / "project.gpkg", "B"))


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_no_output_overwrites_an_input(tmp_path, link):
    source = target = tmp_path / "line.json"
    shutil.copy(example()["alignment"], source)
    if link:
        link(source, target := tmp_path / "other.json")
    for name in ("line", "design"):
        with pytest.raises(OutputError, match=f"SUMMARY would overwrite .* input {name.upper()}"):
            run(never, summary=target, **{name: source})


def test_no_output_overwrites_the_file_of_a_named_layer(tmp_path):
    path = users_package(tmp_path / "project.gpkg", "roads")
    with pytest.raises(OutputError, match="input LINE"):
        run(never, line=f"{path}:roads", output=path)


@pytest.mark.parametrize(
    ("outputs", "cause"),
    [
        ({"report": "a.json", "summary": "./a.json"}, "REPORT and SUMMARY are both"),
        ({"report": "missing/a.html"}, "folder does not exist"),
        ({"report": "folder.html"}, "is a folder"),
        ({"report": "a.pdf"}, r"\.html"),
        ({"output": "a.shp"}, r"\.gpkg"),
    ],
)
def test_an_impossible_output_is_refused_before_the_work(tmp_path, monkeypatch, outputs, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.html").mkdir()
    with pytest.raises(OutputError, match=cause):
        run(never, **outputs)


@pytest.mark.parametrize("fault", ["job", "cancel", "write"])
@pytest.mark.parametrize("existing", [False, True])
def test_a_run_that_does_not_finish_changes_nothing(tmp_path, fault, existing):
    outputs = {"output": tmp_path / "a.gpkg", "report": tmp_path / "a.html"}
    if existing:
        run(**outputs)
    before, begun = snapshot(tmp_path), []

    def work(request):
        begun.append(True)
        if fault == "job":
            raise InputError("bad")
        second = replace(POINTS, rows=[(object(),)]) if fault == "write" else POINTS
        tables = {"OUTPUT_A": replace(POINTS, rows=[("changed",)]), "OUTPUT_B": second}
        return Outcome(tables, {"REPORT": b"changed"})

    with pytest.raises({"job": InputError, "cancel": CancelledError, "write": OutputError}[fault]):
        run(work, Progress(cancelled=lambda: fault == "cancel" and bool(begun)), **outputs)
    assert snapshot(tmp_path) == before


def test_a_csv_for_all_layers_gets_the_first_and_says_so(tmp_path):
    (warning,) = run(output=tmp_path / "all.csv").warnings
    assert "only the layer a" in warning
    assert (tmp_path / "all.csv").exists()


def test_one_layer_goes_to_csv_with_its_coordinates(tmp_path):
    run(output_b=tmp_path / "b.csv")
    with (tmp_path / "b.csv").open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file)) == [["name", "x", "y"], ["'=A", "1.0", "2.0"]]


def changed(request):
    table = replace(POINTS, rows=[("changed",)])
    return Outcome({"OUTPUT_A": table, "OUTPUT_B": table}, {"REPORT": b"2", "SUMMARY": b"2"})


@pytest.mark.parametrize("held", ["a.html", "a.json", "b.csv"])
@pytest.mark.parametrize("existing", [False, True])
def test_an_output_that_cannot_be_replaced_undoes_the_others(tmp_path, monkeypatch, held, existing):
    names = {"output_a": "a.gpkg", "output_b": "b.csv", "report": "a.html", "summary": "a.json"}
    outputs = {key: tmp_path / name for key, name in names.items()}
    if existing:
        run(**outputs)
    before = snapshot(tmp_path)
    hold_open(monkeypatch, held)
    with pytest.raises(OutputError, match=f"{held}: it is open in another program"):
        run(changed, **outputs)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("held", ["a.gpkg", "b.gpkg"])
def test_a_geopackage_that_is_being_read_holds_back_the_others(tmp_path, monkeypatch, held):
    names = {"output_a": "a.gpkg", "output_b": "b.gpkg", "report": "a.html"}
    outputs = {key: tmp_path / name for key, name in names.items()}
    run(**outputs)
    before = snapshot(tmp_path)
    monkeypatch.setattr(sqlite3, "connect", partial(sqlite3.connect, timeout=0))
    with being_read(tmp_path / held), pytest.raises(OutputError, match=f"{held}.*locked"):
        run(changed, **outputs)
    assert snapshot(tmp_path) == before


def test_an_output_that_cannot_be_put_back_is_named_with_its_old_content(tmp_path, monkeypatch):
    outputs = {"report": tmp_path / "a.html", "summary": tmp_path / "a.json"}
    run(**outputs)
    replace_file = os.replace

    def once(source, target):
        replace_file(source, target)
        hold_open(monkeypatch, "a.html")
        hold_open(monkeypatch, "a.json")

    monkeypatch.setattr(os, "replace", once)
    with pytest.raises(OutputError, match="a.json: it is open.*a.html is from this run") as error:
        run(changed, **outputs)
    (copy,) = tmp_path.glob(".draft*")
    assert copy.read_bytes() == b"new" and copy.name in str(error.value)
