"""Lines and stations as open data and surveyors hand them over, through both doors."""

import json

import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer

from metro_profile import standalone
from metro_profile.errors import InputError
from support.field import FIELD, by_command, by_processing, check, each_case, rows
from support.in_qgis import run

SITE, LINES = FIELD / "site", FIELD / "lines"


@each_case("lines/*")
def test_both_doors_read_it(folder, tmp_path, capsys, monkeypatch):
    ours, theirs = tmp_path / "processing.gpkg", tmp_path / "command.gpkg"
    for package, (finished, said) in (
        (ours, by_processing(folder, ours)),
        (theirs, by_command(folder, theirs, capsys, monkeypatch)),
    ):
        assert finished, said
        check(folder, package, finished, said)


@pytest.fixture(scope="module")
def networks(tmp_path_factory):
    """Lines of 500, 1,000 and 1,500 m, in several formats."""
    from osgeo import gdal

    folder = tmp_path_factory.mktemp("networks")
    lines = [
        (f"M{n}", n, [[500_000, 200_000 + 99 * n], [500_000 + 500 * n, 200_000 + 99 * n]])
        for n in (1, 2, 3)
    ]
    features = [
        {
            "type": "Feature",
            "properties": {"line id": name, "no": n},
            "geometry": {"type": "LineString", "coordinates": xy},
        }
        for name, n, xy in lines
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:32631"}}
    source = folder / "net.geojson"
    source.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    gdal.VectorTranslate(
        str(folder / "net.shp"), str(source), layerCreationOptions=["ENCODING=UTF-8"]
    )
    gdal.VectorTranslate(str(folder / "net.gpkg"), str(SITE / "stations.geojson"), layerName="a")
    gdal.VectorTranslate(
        str(folder / "net.gpkg"), str(source), layerName="line", accessMode="update"
    )
    typed = "".join(f"{name};{n};{x};{y}\n" for name, n, xy in lines for x, y in xy)
    (folder / "net.csv").write_text(f"线路表\nline id;no;x;y\n{typed}", encoding="gb18030")
    return folder


def by_qgis(alignment, package):
    run("groundprofile", ALIGNMENT=alignment, DEM=SITE / "dem.tif", OUTPUT_GROUND=package)


def by_api(alignment, package):
    standalone.groundprofile(alignment=alignment, dem=SITE / "dem.tif", output=package)


DOORS = pytest.mark.parametrize("door", [by_qgis, by_api])


@DOORS
@pytest.mark.parametrize(
    "file", ["net.geojson", "net.shp", "net.gpkg", "net.gpkg|layername=line", "net.csv"]
)
def test_a_filter_picks_one_line(networks, file, door, tmp_path):
    for number, condition in enumerate(
        [
            "\"line id\" = 'M2'",
            '"no" > 1 AND NOT "no" IN (3, 10)',
            "\"line id\" LIKE '%2' OR no IS NULL",
        ]
    ):
        package = tmp_path / str(number) / "ground.gpkg"
        package.parent.mkdir()
        door(f"{networks / file}|subset={condition}", package)
        assert rows(package, "ground")[-1]["chainage"] == 1000


@DOORS
@pytest.mark.parametrize("file", ["net.geojson", "net.gpkg", "net.csv"])
@pytest.mark.parametrize(
    "condition", ['"no" = 9', "\"lines\" = 'M2'", '"no" = = 2', "\"lines\" <> 'M2'"]
)
def test_a_wrong_filter_is_refused(networks, file, condition, door, tmp_path):
    with pytest.raises((InputError, QgsProcessingException), match="filter"):
        door(f"{networks / file}|subset={condition}", tmp_path / "out.gpkg")


def test_the_filter_of_a_layer_in_qgis_holds(networks, tmp_path):
    layer = QgsVectorLayer(str(networks / "net.shp"))
    layer.setSubsetString('"no" = 3')
    by_qgis(layer, tmp_path / "ground.gpkg")
    assert rows(tmp_path / "ground.gpkg", "ground")[-1]["chainage"] == 1500


@pytest.mark.parametrize("route_first", [False, True])
def test_one_kml_gives_the_line_and_the_stations(route_first, tmp_path):
    text = (LINES / "route-becomes-station" / "line1.kml").read_text()
    head, *marks = text.removesuffix("</Document>\n</kml>\n").split("<Placemark>")
    marks.sort(key=lambda mark: ("LineString" in mark) != route_first)
    kml = tmp_path / "line.kml"
    kml.write_text("<Placemark>".join([head, *marks]) + "</Document></kml>")
    layer = QgsVectorLayer(str(kml))
    package, profile = tmp_path / "stations.gpkg", tmp_path / "profile.csv"
    profile.write_text("chainage,elevation\n0,20\n2000.8,20\n")
    given = {"DEM": SITE / "dem.tif", "PROFILE": profile, "OUTPUT_STATIONS": package}
    run("evaluate", ALIGNMENT=layer, STATIONS=layer, **given)
    assert [row["name"] for row in rows(package, "stations")] == [
        "West Gate",
        "Market",
        "East Gate",
    ]
