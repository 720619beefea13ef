"""Outputs appear whole or not at all, harm nothing, and load styled."""

import csv
import gc
import sqlite3
import zipfile
from contextlib import closing

import pytest
from qgis.core import (
    QgsExpression,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsRenderContext,
    QgsVectorLayer,
    QgsWkbTypes,
)

from metro_profile.optimizer.site import Site
from metro_profile.processing_algorithms.adapters.geopackage import layer_names
from metro_profile.results import palette
from support.in_qgis import LAYER_OUTPUTS, Log, memory, rows, run, run_and_load, small_site
from support.locks import being_read, hold_open


@pytest.fixture
def site(tmp_path):
    return small_site(tmp_path)


def table_in(package, name):
    return f"ogr:dbname='{package}' table=\"{name}\" (geom)"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_all_layers_go_into_one_geopackage(site, tmp_path):
    package = tmp_path / "all.gpkg"
    result = run("evaluate", **site, **dict.fromkeys(LAYER_OUTPUTS, package))
    assert layer_names(package) == [name.removeprefix("OUTPUT_").lower() for name in LAYER_OUTPUTS]
    assert [row["elevation"] for row in rows(result["OUTPUT_STATIONS"])] == [30, 36]
    profile = QgsVectorLayer(result["OUTPUT_PROFILE"])
    assert profile.wkbType() == QgsWkbTypes.Type.LineStringZM
    assert profile.crs().toProj().startswith(site["ALIGNMENT"].crs().toProj())
    last = list(profile.getFeatures())[-1].geometry()
    end = list(last.vertices())[-1]
    assert (end.y(), end.z(), end.m()) == pytest.approx((1500, 36, 1500))


def test_a_second_run_replaces_its_layers_while_qgis_shows_them(site, tmp_path, project):
    package = tmp_path / "all.gpkg"
    outputs = {"OUTPUT_STATIONS": table_in(package, "levels")}
    run("evaluate", **site, **outputs, OUTPUT_VPIS=table_in(package, "kept"))
    shown = project.addMapLayer(QgsVectorLayer(f"{package}|layername=levels"))
    assert [row["name"] for row in rows(shown)] == ["South", "North"]
    result = run("evaluate", **small_site(tmp_path, ("P", "Q")), **outputs)
    assert sorted(layer_names(package)) == ["kept", "levels"]
    for layer in (result["OUTPUT_STATIONS"], shown):
        assert [row["name"] for row in rows(layer)] == ["P", "Q"]
    near_q = shown.extent().buffered(1)
    near_q.setYMinimum(1000)
    assert [feature["name"] for feature in shown.getFeatures(near_q)] == ["Q"]


@pytest.mark.parametrize("ending", ["gpkg", "shp", "csv", "xlsx", "fgb"])
def test_vpis_read_back_from_any_format(site, tmp_path, ending):
    first = run("evaluate", **site, OUTPUT_VPIS=tmp_path / f"out.{ending}")
    again = run("evaluate", **site | {"PROFILE": first["OUTPUT_VPIS"]})
    assert again["ANNUAL_TOTAL"] == pytest.approx(first["ANNUAL_TOTAL"])


def test_names_stay_text_in_spreadsheets(tmp_path):
    site = small_site(tmp_path, ("=1+1", "of:=2+2"))
    for ending in ("csv", "xlsx", "ods"):
        run("evaluate", **site, OUTPUT_STATIONS=tmp_path / f"out.{ending}")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["name"] == "'=1+1"
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")
    with zipfile.ZipFile(tmp_path / "out.ods") as book:
        assert b"table:formula" not in book.read("content.xml")


def test_no_output_may_overwrite_an_input(site, tmp_path):
    for ending in ("csv", "shp"):
        run("evaluate", **site, OUTPUT_VPIS=tmp_path / f"vpis.{ending}")
    package = tmp_path / "site.gpkg"
    run("evaluate", **site, OUTPUT_VPIS=table_in(package, "vpis"))
    (tmp_path / "link.csv").symlink_to(tmp_path / "vpis.csv")
    (tmp_path / "design.json").write_text("{}")
    for clash in (
        {"PROFILE": tmp_path / "vpis.csv", "OUTPUT_CHECKS": tmp_path / "link.csv"},
        {"PROFILE": tmp_path / "vpis.dbf", "OUTPUT_CHECKS": tmp_path / "vpis.shp"},
        {"PROFILE": package, "OUTPUT_CHECKS": package},
        {"PROFILE": package, "OUTPUT_CHECKS": table_in(package, "VPIS")},
        {"DESIGN": tmp_path / "design.json", "SUMMARY": tmp_path / "design.json"},
    ):
        with pytest.raises(QgsProcessingException, match="would overwrite"):
            run("evaluate", **site | clash)
    run("evaluate", **site | {"PROFILE": package}, OUTPUT_CHECKS=table_in(package, "checks"))
    assert sorted(layer_names(package)) == ["checks", "vpis"]


def test_no_output_may_overwrite_an_input_in_a_database(site, tmp_path):
    database = tmp_path / "site.sqlite"
    run("evaluate", **site, OUTPUT_VPIS=database)
    uri = f"dbname='{database}' table=\"site\" (geometry)"
    site["PROFILE"] = QgsVectorLayer(str(database))
    with pytest.raises(QgsProcessingException, match="would overwrite"):
        run("evaluate", **site, OUTPUT_CHECKS=f"spatialite:{uri}")
    assert len(rows(database)) == 4


@pytest.mark.parametrize(
    ("outputs", "message"),
    [
        ({"OUTPUT_VPIS": "a.csv", "OUTPUT_CHECKS": "a.csv"}, "OUTPUT_VPIS and OUTPUT_CHECKS"),
        ({"OUTPUT_VPIS": "nowhere/a.gpkg"}, "folder does not exist"),
        ({"OUTPUT_VPIS": "a.doc"}, "must end in one of"),
        ({"REPORT": "a.pdf"}, r"must end in one of: \.html"),
        ({"OUTPUT_VPIS": "a.geojson"}, "EPSG code"),
        ({"OUTPUT_STUDY": "a.shp"}, "cut the study short"),
    ],
)
def test_outputs_that_cannot_be_written_are_refused(site, tmp_path, outputs, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("evaluate", **site, **{key: tmp_path / name for key, name in outputs.items()})
    assert not list(tmp_path.glob("a.*"))


@pytest.fixture
def earlier(site, tmp_path):
    """Outputs that exist already, in a folder of their own."""
    folder = tmp_path / "out"
    folder.mkdir()
    names = {"OUTPUT_VPIS": "a.shp", "OUTPUT_STATIONS": "a.gpkg", "SUMMARY": "a.json"}
    outputs = {key: folder / name for key, name in names.items()}
    run("evaluate", **small_site(tmp_path, ("P", "Q")), **outputs)
    return folder, outputs


@pytest.mark.parametrize("percent", [1, 30, 97.5])
def test_a_cancelled_run_leaves_outputs_as_they_were(site, earlier, percent):
    folder, outputs = earlier
    before, log = contents(folder), Log()
    log.progressChanged.connect(lambda done: done >= percent and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("optimize", log, **site, **outputs)
    assert contents(folder) == before


def test_a_failed_run_leaves_outputs_as_they_were(site, earlier):
    folder, outputs = earlier
    before = contents(folder)
    wall = memory(
        "None",
        "name:string from:double to:double bottom:double top:double",
        [(None, "wall", 700.0, 710.0, -500.0, 500.0)],
    )
    with pytest.raises(QgsProcessingException, match="wall"):
        run("optimize", **site, **outputs, RESTRICTED=wall)
    assert contents(folder) == before


def test_a_failed_run_does_not_keep_its_work_in_memory(site):
    def sites():
        gc.collect()
        return sum(isinstance(thing, Site) for thing in gc.get_objects())

    before = sites()
    with pytest.raises(QgsProcessingException, match="running time"):
        run("optimize", **site, OVERRIDES="services.running_time_s=10; search.effort=quick")
    assert sites() <= before


def test_one_output_that_fails_holds_back_the_others(site, earlier):
    folder, outputs = earlier
    (folder / "junk.gpkg").write_text("not a GeoPackage")
    before = contents(folder)
    with pytest.raises(QgsProcessingException, match="Cannot write.*junk"):
        run("evaluate", **site, **outputs, OUTPUT_CHECKS=folder / "junk.gpkg")
    assert_as_they_were(folder, before)


def assert_as_they_were(folder, before):
    after = contents(folder)
    assert after.keys() == before.keys()
    assert all(after[name] == before[name] for name in before if not name.endswith(".gpkg"))
    with closing(sqlite3.connect(folder / "a.gpkg")) as database:
        assert database.execute("SELECT name FROM a").fetchall() == [("P",), ("Q",)]


@pytest.mark.parametrize("held", ["a.json", "a.dbf", "a.shx"])
def test_an_output_that_cannot_be_replaced_undoes_the_others(site, earlier, monkeypatch, held):
    folder, outputs = earlier
    (folder / "a.qix").write_text("an index of the old shapes")
    before = contents(folder)
    hold_open(monkeypatch, held)
    with pytest.raises(QgsProcessingException, match=f"{held}: it is open in another program"):
        run("evaluate", **site, **outputs, OUTPUT_CHECKS=folder / "new.csv")
    assert_as_they_were(folder, before)
    monkeypatch.undo()
    run("evaluate", **site, **outputs)
    assert contents(folder).keys() == before.keys() - {"a.qix"}


def test_a_geopackage_that_is_being_read_holds_back_the_others(site, earlier):
    folder, outputs = earlier
    run("evaluate", **site, OUTPUT_PROFILE=folder / "b.gpkg")
    before = contents(folder)
    with (
        being_read(folder / "b.gpkg"),
        pytest.raises(QgsProcessingException, match="b.gpkg: it is open in another"),
    ):
        run("evaluate", **site, **outputs, OUTPUT_PROFILE=folder / "b.gpkg")
    assert_as_they_were(folder, before)


def colours(layer):
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    found = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found += [symbol.color().name() for symbol in renderer.symbolsForFeature(feature, context)]
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("ending", [None, "gpkg", "shp"])
def test_outputs_load_styled_in_one_group(site, project, tmp_path, ending):
    fields = "name:string from:double to:double bottom:double top:double"
    levels = {"hit": (29.0, 31.0), "tight": (20.0, 24.5), "far": (0.0, 5.0)}
    features = [(None, name, 50.0, 60.0, *span) for name, span in levels.items()]
    outputs = {
        name: str(tmp_path / f"{name}.{ending}") if ending else "memory:"
        for name in LAYER_OUTPUTS[:-1]
    }
    run_and_load("evaluate", **site, RESTRICTED=memory("None", fields, features), **outputs)

    (group,) = project.layerTreeRoot().children()
    layers = [node.layer() for node in group.children()]
    assert len(layers) == len(project.mapLayers()) == len(outputs)
    checks, stations, _, _, _, profile, zones = layers
    assert colours(zones) == [palette.ZONE_CLEAR, palette.ZONE_TIGHT, palette.ZONE_BROKEN]
    assert colours(checks)[0] == palette.ZONE_BROKEN
    assert set(colours(profile)) == {palette.METHOD["bored"], palette.METHOD["cut-and-cover"]}
    assert stations.attributeAlias(stations.fields().lookupField("depth")) == "Depth (m)"
    for layer, text in (
        (stations, "South\n30.00 m"),
        (profile, "0‰"),
        (zones, "far: 20.00 m to spare"),  # The station's body reaches 3 m under the rail.
    ):
        context = layer.createExpressionContext()
        context.setFeature(next(layer.getFeatures()))
        assert QgsExpression(layer.labeling().settings().fieldName).evaluate(context) == text


def test_only_what_was_asked_for_is_loaded(site, project):
    import processing
    from processing.gui.Postprocessing import handleAlgorithmResults

    wanted = QgsProcessingOutputLayerDefinition("memory:", project)
    parameters = site | {"DEM": str(site["DEM"]), "OUTPUT_VPIS": wanted, "OUTPUT_CHECKS": "memory:"}
    for _ in range(2):
        processing.run("metroprofile:evaluate", parameters, onFinish=handleAlgorithmResults)
    groups = project.layerTreeRoot().children()
    assert [[node.name() for node in group.children()] for group in groups] == [["VPIs"], ["VPIs"]]
    assert groups[0].name() == f"{groups[1].name()} 2"
