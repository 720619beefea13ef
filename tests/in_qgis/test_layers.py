"""What only QGIS can hand in: memory layers, curves, selections, filters and datum choices."""

import math

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)

from metro_profile.processing_algorithms.adapters.geodesy import QgisGeodesy, qgis_crs
from support.in_qgis import GRID, Log, memory, rows, run, small_line, small_site

OBSTACLE = "name:string top:double bottom:double"


def length_of(tmp_path, kind, wkt):
    inputs = small_line(tmp_path) | {"ALIGNMENT": memory(kind, "", [(wkt,)])}
    result = run("groundprofile", **inputs, OUTPUT_GROUND="memory:")
    return rows(result["OUTPUT_GROUND"])[-1]["chainage"]


def zones(tmp_path, feedback=None, context=None, **inputs):
    inputs = small_line(tmp_path) | inputs | {"OUTPUT_RESTRICTED": "memory:"}
    return rows(run("restrictedzones", feedback, context, **inputs)["OUTPUT_RESTRICTED"])


def names(found):
    return [row["name"] for row in found]


def box(y):
    return f"Polygon((-5 {y}, 5 {y}, 5 {y + 10}, -5 {y + 10}, -5 {y}))"


@pytest.mark.parametrize(
    ("kind", "wkt", "length"),
    [
        ("LineStringM", "LineStringM(0 0 7, 0 900 9)", 900),
        ("LineStringZM", "LineStringZM(0 0 5 7, 0 900 300 9)", 900),
        ("MultiLineString", "MultiLineString((0 0, 0 400), (0 900, 0 400))", 900),
        (
            "CompoundCurve",
            "CompoundCurve((0 0, 0 500), CircularString(0 500, 30 590, 150 650))",
            500 + 150 * math.pi / 2,
        ),
    ],
)
def test_odd_geometry_has_its_true_length(tmp_path, kind, wkt, length):
    assert length_of(tmp_path, kind, wkt) == pytest.approx(length, abs=0.002)


def test_only_the_selected_features_are_used(tmp_path, project):
    layer = memory("Polygon", OBSTACLE, [(box(y), f"at {y}", 40.0, 30.0) for y in (200, 600)])
    project.addMapLayer(layer)
    layer.selectByExpression("name = 'at 600'")
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert names(zones(tmp_path, OBSTACLES=selected)) == ["at 600"]
    assert names(zones(tmp_path, OBSTACLES=layer)) == ["at 200", "at 600"]


@pytest.mark.parametrize("policy", ["GeometrySkipInvalid", "GeometryAbortOnInvalid"])
def test_an_invalid_polygon_is_still_a_zone(tmp_path, policy):
    bow_tie = "Polygon((-5 500, 5 520, 5 500, -5 520, -5 500))"
    context = QgsProcessingContext()
    context.setInvalidGeometryCheck(getattr(QgsFeatureRequest.InvalidGeometryCheck, policy))
    layer = memory("Polygon", OBSTACLE, [(bow_tie, "piles", 40.0, 30.0)])
    found = zones(tmp_path, None, context, OBSTACLES=layer)
    assert (found[0]["from"], found[-1]["to"]) == pytest.approx((500, 520), abs=0.01)


def test_an_open_ring_is_still_a_zone(tmp_path):
    path = tmp_path / "open.geojson"
    ring = "[[8.9999,0.004],[9.0001,0.004],[9.0001,0.0042],[8.9999,0.0042]]"
    path.write_text(
        '{"type":"Feature","properties":{"name":"cellar","top":40,"bottom":30},'
        f'"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}'
    )
    assert names(zones(tmp_path, OBSTACLES=path)) == ["cellar"]


@pytest.mark.parametrize("wkt", [None, "LineString(0 700)"])
def test_a_pipe_without_a_usable_geometry_is_reported(tmp_path, wkt):
    pipes = [("LineString(-50 300, 50 300)", "gas", 45.0, 500.0), (wkt, "lost", 45.0, 500.0)]
    layer = memory("LineString", "name:string invert:double diameter_mm:double", pipes, "pipes")
    log = Log()
    assert names(zones(tmp_path, log, PIPELINES=layer)) == ["gas"]
    assert any("pipes" in text for text in log.warnings), log.warnings


def test_null_is_empty_and_not_zero(tmp_path):
    stations = [("Point(0 100)", "A", None), ("Point(0 1400)", "B", 20.0)]
    layer = memory("Point", "name:string rail_max:double", stations)
    inputs = small_site(tmp_path) | {"STATIONS": layer}
    checks = rows(run("evaluate", **inputs, OUTPUT_CHECKS="memory:")["OUTPUT_CHECKS"])
    broken = [check["chainage"] for check in checks if check["severity"] == "violation"]
    assert broken == pytest.approx([1400], abs=0.01)


TYPED = "name;from;to;bottom;top\n甲;100;110,5;30;31\n\n乙;K0+200;210;30;31\n007;300;310;30;31\n"


@pytest.mark.parametrize(
    ("encoding", "in_project"), [("gb18030", False), ("utf-16", False), ("gb18030", True)]
)
def test_a_typed_table_is_not_left_to_the_guesses_of_gdal(tmp_path, project, encoding, in_project):
    path = tmp_path / "zones.csv"
    path.write_text("Zones of the survey\n" + TYPED, encoding)
    given = project.addMapLayer(QgsVectorLayer(str(path), "zones")) if in_project else path
    found = zones(tmp_path, RESTRICTED=given)
    assert [(z["name"], z["to"]) for z in found] == [("甲", 110.5), ("乙", 210), ("007", 310)]


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_a_filter_or_selection_on_a_typed_table_holds(tmp_path, project, provider):
    path = tmp_path / "zones.csv"
    path.write_text(TYPED, "gb18030")
    source = str(path) if provider == "ogr" else f"{path.as_uri()}?delimiter=;&geomType=none"
    layer = project.addMapLayer(QgsVectorLayer(source, "zones", provider))
    layer.selectByExpression("\"to\" = '210'")
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert names(zones(tmp_path, RESTRICTED=selected)) == ["乙"]
    assert layer.setSubsetString("\"to\" <> '210'")
    assert names(zones(tmp_path, RESTRICTED=layer)) == ["甲", "007"]


def test_unsaved_edits_of_a_typed_table_hold(tmp_path, project):
    path = tmp_path / "zones.csv"
    path.write_text("name,from,to,bottom,top\nA,100,110,30,31\n")
    layer = project.addMapLayer(QgsVectorLayer(str(path), "zones"))
    layer.startEditing()
    layer.changeAttributeValue(next(layer.getFeatures()).id(), 2, "150")
    assert zones(tmp_path, RESTRICTED=layer)[0]["to"] == 150
    layer.rollBack()


def placed_table(tmp_path, text):
    path = tmp_path / "piles.csv"
    path.write_text("name,across,along,top,bottom,diameter_m\n" + text)
    layer = QgsVectorLayer(f"{path.as_uri()}?xField=across&yField=along", "piles", "delimitedtext")
    layer.setCrs(qgis_crs(GRID.replace("y_0=0", "y_0=1000")))
    return layer


def test_the_geometry_and_crs_that_the_user_gave_a_typed_table_hold(tmp_path):
    (zone,) = zones(tmp_path, OBSTACLES=placed_table(tmp_path, "007,0,1400,40,30,2\n"))
    assert zone["name"] == "007"
    assert (zone["from"], zone["to"]) == pytest.approx((399, 401), abs=0.02)


def test_rows_that_qgis_drops_from_a_typed_table_are_reported(tmp_path):
    log = Log()
    zones(tmp_path, log, OBSTACLES=placed_table(tmp_path, "A,0,1400,40,30,2\nB,0,15OO,40,30,2\n"))
    assert any("reads 1 rows from piles.csv, which has 2" in text for text in log.warnings)


def test_a_file_of_several_layers_gives_the_one_that_is_meant(tmp_path):
    package = tmp_path / "result.gpkg"
    site = small_site(tmp_path)
    first = run("evaluate", **site, OUTPUT_PROFILE=package, OUTPUT_VPIS=package)
    again = run("evaluate", **site | {"PROFILE": package})
    assert again["ANNUAL_TOTAL"] == pytest.approx(first["ANNUAL_TOTAL"])
    with pytest.raises(QgsProcessingException, match="several layers.*profile, vpis"):
        run("evaluate", **site, PIPELINES=package)


def test_the_datum_choice_of_the_project_holds():
    context = QgsCoordinateTransformContext()
    shifted = "+proj=affine +xoff=5 +yoff=7"
    context.addCoordinateOperation(qgis_crs("EPSG:27700"), qgis_crs("EPSG:32630"), shifted)
    x, y = QgisGeodesy(context).transform("EPSG:27700", "EPSG:32630", np.ones(1), np.zeros(1))
    assert (x[0], y[0]) == (6, 7)


def test_a_point_that_cannot_be_transformed_spoils_no_other():
    longitude, latitude = np.array([90.0, np.nan, 0.0]), np.array([0.0, 0.0, 95.0])
    geodesy = QgisGeodesy(QgsCoordinateTransformContext())
    x, y = geodesy.transform("EPSG:4326", "EPSG:3857", longitude, latitude)
    assert x[0] == pytest.approx(6378137 * math.pi / 2)
    assert np.isfinite(x + y).tolist() == [True, False, False]
