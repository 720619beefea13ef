"""Bilinear sampling gives a tilted plane back exactly, whatever form the raster has."""

import numpy as np
import pytest
import rasterio
import rasterio.shutil
from affine import Affine

from metro_profile.errors import CancelledError, InputError
from metro_profile.progress import Progress
from metro_profile.standalone import groundprofile
from support.surveys import (
    GEODESY,
    GRID,
    ORIGIN,
    ArrayRaster,
    layer,
    line_only,
    path,
    surveyed,
    warned,
)

SKEW = layer(path((0, 0), (1600, 1200)))  # 2 km, along which the plane rises 0.02 a metre
NORTH_UP = Affine(10, 0, ORIGIN[0] - 500, 0, -10, ORIGIN[1] + 2000)
GRID_IN_FEET = "+proj=tmerc +lon_0=114 +x_0=500000 +ellps=GRS80 +units=ft +type=crs"
FEET_UP = Affine(*(value / 0.3048 for value in NORTH_UP[:6]))


def plane(x, y):
    return 30 + 0.01 * x + 0.02 * y


def write_dem(file, transform=NORTH_UP, crs=GRID, store=lambda z: z, bands=1, **tags):
    columns, rows = np.meshgrid(np.arange(400) + 0.5, np.arange(400) + 0.5)
    a, b, c, d, e, f = transform[:6]
    x, y = GEODESY.transform(
        crs or GRID, GRID, a * columns + b * rows + c, d * columns + e * rows + f
    )
    cells = store(plane(x - ORIGIN[0], y - ORIGIN[1]))
    shape = {"width": 400, "height": 400, "count": bands, "dtype": cells.dtype}
    nodata = tags.pop("nodata", None)
    with rasterio.open(
        file, "w", "GTiff", crs=crs, transform=transform, nodata=nodata, **shape
    ) as out:
        out.write(cells, bands)
        for name, value in tags.items():
            setattr(out, name, (value,) * bands)
    return file


def assert_plane(dem, tolerance=0.001, **options):
    outcome = groundprofile(alignment=SKEW, dem=dem, **options)
    chainage, ground = np.array(outcome.tables["OUTPUT_GROUND"].rows).T
    assert chainage.tolist() == list(range(0, 2001, 10))
    assert ground == pytest.approx(30 + 0.02 * chainage, abs=tolerance)
    return "\n".join(outcome.warnings)


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"transform": Affine(10, 0, ORIGIN[0] - 500, 0, 10, ORIGIN[1] - 500)},
        {"transform": Affine(8, 6, ORIGIN[0] - 2000, 6, -8, ORIGIN[1] + 1000)},
        {"transform": Affine(1e-4, 0, 113.99, 0, -1e-4, 22.62), "crs": "EPSG:4326"},
        {
            "store": lambda z: ((z - 10) * 100).round().astype("int16"),
            "scales": 0.01,
            "offsets": 10,
        },
        {"store": lambda z: z / 0.3048, "units": "ft"},
        {"store": lambda z: z * 3937 / 1200, "crs": GRID + "+6360"},
    ],
    ids=["plain", "south up", "rotated", "degrees", "scaled", "feet", "feet in the crs"],
)
def test_every_form_of_raster_gives_the_same_ground(tmp_path, form):
    assert assert_plane(write_dem(tmp_path / "dem.tif", **form)) == ""


def test_an_integer_raster_is_interpolated_between_its_steps():
    steps = ArrayRaster(lambda x, y: (x // 10).astype("int16"))
    assert surveyed(dem=steps).site.ground.at([5, 10, 12.5]) == pytest.approx([0, 0.5, 0.75])


def test_bilinear_has_the_cross_term():
    saddle = ArrayRaster(lambda x, y: x * y / 1e4)
    ground = line_only(SKEW, dem=saddle).site.ground
    assert ground.level == pytest.approx(0.48 * ground.chainage**2 / 1e4, abs=1e-9)


def test_a_vrt_is_read(tmp_path):
    rasterio.shutil.copy(write_dem(tmp_path / "dem.tif"), tmp_path / "dem.vrt", driver="VRT")
    assert assert_plane(tmp_path / "dem.vrt") == ""


def test_a_band_is_chosen(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bands=2)
    assert assert_plane(dem, dem_band=2) == ""
    assert "has 2 bands" in groundprofile(alignment=SKEW, dem=dem).warnings[0]
    with pytest.raises(InputError, match="no band 3"):
        groundprofile(alignment=SKEW, dem=dem, dem_band=3)


def test_a_raster_with_no_crs_takes_that_of_the_line(tmp_path):
    assert "taken to be in EPSG:4547" in assert_plane(write_dem(tmp_path / "dem.tif", crs=None))


def test_heights_on_a_grid_in_feet_need_their_unit(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", FEET_UP, GRID_IN_FEET, lambda z: z / 0.3048)
    with pytest.raises(InputError, match="DEM_UNIT"):
        groundprofile(alignment=SKEW, dem=dem)
    assert assert_plane(dem, dem_unit="ft") == ""


@pytest.mark.parametrize(
    ("filler", "nodata"),
    [(-77, -77), (np.nan, None), (-9999, None), (-32768, None), (3.4e38, None), (np.inf, None)],
)
def test_a_short_hole_is_bridged_with_a_warning(tmp_path, filler, nodata):
    def holed(z):
        return np.where((z > 49) & (z < 51), filler, z)

    dem = write_dem(tmp_path / "dem.tif", store=holed, nodata=nodata)
    # Beside the hole only some of the four cells count, and they differ by up to 0.3 m.
    assert "holes were bridged" in assert_plane(dem, tolerance=0.15)


def test_a_long_hole_is_refused_by_chainage_unless_allowed():
    holed = ArrayRaster(lambda x, y: np.where((x > 700) & (x < 1100), np.nan, 20.0))
    with pytest.raises(InputError, match=r"dem has no data from chainage (69\d|700) to 1,10\d m"):
        surveyed(dem=holed)
    assert surveyed(dem=holed, dem_gap=500).site.ground.at(900) == pytest.approx(20)


def test_a_line_off_the_dem_is_refused_by_chainage():
    with pytest.raises(InputError, match="outside dem from chainage 1,500 to 2,000 m"):
        surveyed(dem=ArrayRaster(size=(200, 200)))
    with pytest.raises(InputError, match="wholly outside dem"):
        surveyed(dem=ArrayRaster(size=(10, 10)))


def test_a_line_may_end_on_the_edge_of_the_dem():
    survey = surveyed(dem=ArrayRaster(plane, size=(250, 150)))
    assert survey.site.ground.level[-1] == pytest.approx(plane(1995, 5))
    assert not warned(survey, "dem-hole")


def test_smoothing_takes_out_houses_and_keeps_the_hill():
    town = ArrayRaster(lambda x, y: 20 + 0.01 * x + 12 * (x % 300 // 10 == 15))
    rough, smooth = (surveyed(dem=town, dem_smoothing=s).site.ground for s in (0, 100))
    assert np.abs(rough.level - 20 - 0.01 * rough.chainage).max() > 9
    assert np.abs(smooth.level - 20 - 0.01 * smooth.chainage).max() < 0.4


def test_only_cells_near_the_line_are_read():
    huge = ArrayRaster(size=(50_000, 50_000))
    surveyed(dem=huge)
    assert huge.cells_read < 1000


def test_a_survey_can_be_cancelled_while_it_reads():
    dem = ArrayRaster()
    with pytest.raises(CancelledError):
        surveyed(dem=dem, progress=Progress(cancelled=lambda: dem.cells_read > 0))
