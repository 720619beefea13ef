"""Every kind of grid gives the ground that a closed form gives, through both doors."""

import math

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsRasterRange

from metro_profile.processing_algorithms.adapters.geodesy import qgis_crs
from metro_profile.processing_algorithms.adapters.raster import ProviderRaster, open_raster
from support.in_qgis import GRID, Log, plane, rows, run, small_line, write_dem

COS, SIN = 10 * math.cos(0.5), 10 * math.sin(0.5)
BRIDGED = 0.02  # Beside a hole the last cell holds, and the plane rises this much in half a cell.


def hole(value):
    def edit(cells):
        cells[90:92] = value

    return edit


GRIDS = {
    "plain": {},
    "rotated": {"geotransform": (-1700, COS, SIN, 1200, SIN, -COS), "size": (260, 260)},
    "south-up": {"geotransform": (-205, 10, 0, -205, 0, 10)},
    "scaled": {"kind": gdal.GDT_Int16, "scale": 0.01, "offset": 40},
    "nodata": {"edit": hole(0), "nodata": 0},
    "scaled-nodata": {"kind": gdal.GDT_UInt16, "scale": 0.01, "edit": hole(7), "nodata": 7},
    "nan": {"kind": gdal.GDT_Float32, "edit": hole(np.nan)},
    "undeclared": {"edit": hole(-9999)},
    "scaled-undeclared": {"kind": gdal.GDT_Int16, "scale": 0.01, "edit": hole(-32768)},
}


def ground(line, feedback=None, **parameters):
    result = run("groundprofile", feedback, **line | parameters, OUTPUT_GROUND="memory:")
    return np.array([(r["chainage"], r["ground"]) for r in rows(result["OUTPUT_GROUND"])]).T


@pytest.mark.parametrize("name", GRIDS)
def test_the_ground_is_the_plane_that_the_grid_holds(name, tmp_path):
    dem = write_dem(tmp_path / f"{name}.tif", **GRIDS[name])
    log = Log()
    chainage, level = ground(small_line(tmp_path), log, DEM=dem)
    assert chainage[-1] == pytest.approx(1500, abs=0.002)
    holed = "edit" in GRIDS[name]
    assert level == pytest.approx(plane(0, chainage), abs=BRIDGED if holed else 0.001)
    assert bool(log.warnings) == holed


@pytest.mark.parametrize("name", sorted(GRIDS.keys() - {"scaled-undeclared"}))
def test_both_doors_read_the_same_cells(name, tmp_path):
    rasterio = pytest.importorskip("rasterio")
    path = write_dem(tmp_path / "dem.tif", **GRIDS[name])
    raster = open_raster(QgsRasterLayer(str(path)))
    with rasterio.open(path) as dataset:
        cells = dataset.read(1, window=((85, 95), (3, 30)), masked=True).astype(float)
        expected = cells.filled(np.nan) * dataset.scales[0] + dataset.offsets[0]
        assert raster.geotransform == pytest.approx(dataset.transform.to_gdal())
    np.testing.assert_array_equal(raster.read(1, 3, 85, 27, 10), expected)


@pytest.mark.parametrize("name", ["plain", "scaled", "nodata", "nan"])
def test_a_source_that_only_qgis_can_read_gives_the_same_cells(name, tmp_path):
    layer = QgsRasterLayer(str(write_dem(tmp_path / "dem.tif", **GRIDS[name])))
    window = (1, 3, 85, 27, 10)
    assert ProviderRaster(layer).geotransform == open_raster(layer).geotransform
    np.testing.assert_allclose(
        ProviderRaster(layer).read(*window), open_raster(layer).read(*window), rtol=1e-6
    )


def test_a_band_in_feet_is_converted(tmp_path):
    dem = write_dem(tmp_path / "feet.tif", unit="ft")
    chainage, level = ground(small_line(tmp_path), DEM=dem)
    assert level == pytest.approx(0.3048 * plane(0, chainage), abs=0.001)


def test_nodata_set_on_the_layer_holds(tmp_path):
    path = write_dem(tmp_path / "holed.tif", kind=gdal.GDT_Float32, edit=hole(12.3))
    layer = QgsRasterLayer(str(path), "dem")
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(12.3, 12.3)])
    chainage, level = ground(small_line(tmp_path), DEM=layer)
    assert level == pytest.approx(plane(0, chainage), abs=BRIDGED)


def test_a_crs_set_on_the_layer_holds(tmp_path):
    line = small_line(tmp_path)
    layer = QgsRasterLayer(str(line["DEM"]), "dem")
    layer.setCrs(qgis_crs(GRID.replace("x_0=0", "x_0=100")))
    chainage, level = ground(line, DEM=layer)
    assert level == pytest.approx(plane(100, chainage), abs=0.001)


def test_a_mosaic_with_a_missing_tile_is_named(tmp_path):
    tile = write_dem(tmp_path / "tile.tif")
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), [str(tile)]).FlushCache()
    chainage, level = ground(small_line(tmp_path), DEM=tmp_path / "mosaic.vrt")
    assert level == pytest.approx(plane(0, chainage), abs=0.001)
    text = (tmp_path / "mosaic.vrt").read_text()
    (tmp_path / "broken.vrt").write_text(text.replace("tile.tif", "gone.tif"))
    with pytest.raises(QgsProcessingException, match="broken"):
        ground(small_line(tmp_path), DEM=tmp_path / "broken.vrt")
