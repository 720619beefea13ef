"""DEMs, surveyed levels and LandXML as they are handed over, through both doors."""

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from metro_profile.standalone import groundprofile
from support import in_qgis
from support.field import FIELD, by_command, by_processing, check, each_case, rows


def through_both(folder, tmp_path, capsys, monkeypatch, layer, field):
    ours, theirs = tmp_path / "processing.gpkg", tmp_path / "command.gpkg"
    finished, said = by_processing(folder, ours)
    check(folder, ours, finished, said)
    check(folder, theirs, *by_command(folder, theirs, capsys, monkeypatch))
    assert theirs.exists() == finished
    if finished:
        first, second = ([row[field] for row in rows(path, layer)] for path in (ours, theirs))
        assert first == pytest.approx(second, abs=1e-3)


@each_case("terrain/*")
def test_the_ground(folder, tmp_path, capsys, monkeypatch):
    through_both(folder, tmp_path, capsys, monkeypatch, "ground", "ground")


@each_case("cad/*")
def test_landxml(folder, tmp_path, capsys, monkeypatch):
    through_both(folder, tmp_path, capsys, monkeypatch, "vpis", "elevation")


@pytest.mark.parametrize("ending", ["dxf", "shp", "gpkg", "kml"])
def test_contours_in_other_formats(tmp_path, ending):
    source, path = (
        FIELD / "terrain" / "ground-from-contours" / "contours.geojson",
        tmp_path / f"c.{ending}",
    )
    gdal.VectorTranslate(str(path), str(source), options="-zfield ELEV -select ID")
    line = FIELD / "site" / "line.geojson"
    result = in_qgis.run("groundprofile", ALIGNMENT=line, GROUND=path, OUTPUT_GROUND="memory:")
    table = groundprofile(alignment=line, ground=path).tables["OUTPUT_GROUND"]
    expected = pytest.approx([36.4 + step / 20 for step in range(201)], abs=0.002)
    assert [row["ground"] for row in in_qgis.rows(result["OUTPUT_GROUND"])] == expected
    assert [row[1] for row in table.rows] == expected


def test_a_hillshade_is_refused_in_qgis(tmp_path):
    site = in_qgis.small_line(tmp_path)
    gdal.DEMProcessing(str(tmp_path / "grey.tif"), str(site["DEM"]), "hillshade")
    with pytest.raises(QgsProcessingException, match="looks like a hillshade"):
        in_qgis.run("groundprofile", **site | {"DEM": tmp_path / "grey.tif"})
