from contextlib import ExitStack

import numpy as np
import pytest
import rasterio
from rasterio.transform import from_origin

from metro_profile.errors import InputError
from metro_profile.standalone.rasters import open_raster

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
PLACE = {"crs": "EPSG:27700", "transform": from_origin(100, 900, 2, 2)}
CELLS = np.arange(12, dtype="int16").reshape(3, 4)


def create(path, **options):
    defaults = {"driver": "GTiff", "width": 4, "height": 3, "count": 1, "dtype": "int16"}
    return rasterio.open(path, "w", **{**defaults, **options})


@pytest.fixture
def read():
    with ExitStack() as resources:
        yield lambda path, part=None: open_raster(path, part, resources)


def test_a_window_of_a_band_has_its_scale_offset_and_nodata(read, tmp_path):
    with create(tmp_path / "a.tif", count=2, nodata=6, **PLACE) as file:
        file.write(CELLS, 2)
        file.scales, file.offsets, file.units = (1, 0.5), (0, 100), ("", "ft")
    raster = read(tmp_path / "a.tif")
    np.testing.assert_array_equal(raster.read(2, 1, 1, 3, 1), [[102.5, np.nan, 103.5]])
    assert (raster.crs, raster.unit(1), raster.unit(2)) == ("EPSG:27700", "", "ft")
    assert raster.geotransform == (100, 2, 0, 900, 0, -2)


def test_an_undeclared_mark_for_nodata_is_not_scaled_into_a_level(read, tmp_path):
    with create(tmp_path / "a.tif", **PLACE) as file:
        file.write(np.where(CELLS == 1, -9999, CELLS), 1)
        file.scales = (0.01,)
    assert read(tmp_path / "a.tif").read(1, 0, 0, 3, 1).tolist() == [[0, -9999, 0.02]]


def test_a_mask_hides_cells(read, tmp_path):
    with create(tmp_path / "a.tif", **PLACE) as file:
        file.write(CELLS, 1)
        file.write_mask(CELLS != 1)
    np.testing.assert_array_equal(read(tmp_path / "a.tif").read(1, 0, 0, 3, 1), [[0, np.nan, 2]])


def test_a_window_of_a_huge_grid_is_read_alone(read, tmp_path):
    huge = {"width": 200_000, "height": 200_000, "tiled": True, "sparse_ok": True, "bigtiff": "yes"}
    with create(tmp_path / "a.tif", blockxsize=1024, blockysize=1024, **huge, **PLACE) as file:
        file.write(CELLS, 1, window=((150_000, 150_003), (40_000, 40_004)))
    assert (read(tmp_path / "a.tif").read(1, 40_000, 150_000, 4, 3) == CELLS).all()


def test_one_of_several_rasters_is_chosen_by_name(read, tmp_path):
    path = tmp_path / "a.gpkg"
    for offset, table in enumerate(("ground", "roofs")):
        options = {"raster_table": table, "append_subdataset": "YES"}
        with create(path, driver="GPKG", **options, **PLACE) as file:
            file.write(CELLS + offset, 1)
    assert read(path, "roofs").read(1, 0, 0, 1, 1) == 1
    with pytest.raises(InputError, match="ground, roofs"):
        read(path)


def test_a_picture_without_a_place_and_a_damaged_file_are_refused(read, tmp_path):
    with create(tmp_path / "picture.tif") as file:
        file.write(CELLS, 1)
    with pytest.raises(InputError, match="picture.tif is not georeferenced"):
        read(tmp_path / "picture.tif")
    with create(tmp_path / "cut.tif", width=500, height=500, **PLACE) as file:
        file.write(np.ones((500, 500), "int16"), 1)
    (tmp_path / "cut.tif").write_bytes((tmp_path / "cut.tif").read_bytes()[:100_000])
    with pytest.raises(InputError, match="cut.tif cannot be read"):
        read(tmp_path / "cut.tif").read(1, 0, 490, 5, 5)
