"""Tiles, zeros that fill a hole, pictures, and surface models."""

import numpy as np
import pytest
import rasterio
from affine import Affine
from osgeo import gdal
from scipy.ndimage import gaussian_filter

from metro_profile.errors import InputError
from metro_profile.standalone import groundprofile
from support.paths import SHARED, needs_shared
from support.surveys import GRID, ORIGIN, STRAIGHT, layer, path

SKEW = layer(path((0, -150), (1920, 410)))  # 2 km


def plane(x, y):
    return 30 + 0.01 * x + 0.02 * y


def raster(file, level, west=-200, east=2200, cell=10, dtype="float32", bands=1, **options):
    x, y = np.meshgrid(
        np.arange(west, east, cell) + cell / 2, np.arange(600, -400, -cell) - cell / 2
    )
    cells = np.broadcast_to(level(x, y), (bands, *x.shape))
    place = Affine(cell, 0, ORIGIN[0] + west, 0, -cell, ORIGIN[1] + 600)
    shape = {"count": bands, "height": x.shape[0], "width": x.shape[1], "dtype": dtype}
    settings = {"driver": "GTiff", "crs": GRID, "transform": place} | shape | options
    with rasterio.open(file, "w", **settings) as out:
        out.write(cells.astype(dtype))
    return file


def sampled(dem, line=STRAIGHT, **options):
    """Chainage, level, and all the warnings."""
    outcome = groundprofile(alignment=line, dem=dem, interval=5, **options)
    chainage, level = np.array([row[:2] for row in outcome.tables["OUTPUT_GROUND"].rows], float).T
    return chainage, level, "\n".join(outcome.warnings)


def hills(seed, height, width):
    """Smooth random ground."""

    def level(x, y):
        cell = x[0, 1] - x[0, 0]
        noise = gaussian_filter(np.random.default_rng(seed).normal(size=x.shape), width / cell)
        return 100 + height * noise / noise.std()

    return level


@pytest.mark.parametrize(
    "tiles",
    [
        [{"east": 1000}, {"west": 1000}],
        [{"west": 1400}, {"east": 600}, {"west": 600, "east": 1400}, {"west": 9000, "east": 9100}],
        [{"east": 1100, "cell": 2}, {"west": 900, "cell": 25}],
        [
            {"east": 1000, "crs": None},
            {"west": 1000, "crs": None},
            {"west": 5000, "east": 5100, "crs": None},
        ],
    ],
    ids=["edge to edge", "any order, and a spare", "overlapping", "no crs"],
)
def test_tiles_give_a_plane_back_across_their_seams(tmp_path, tiles):
    files = [raster(tmp_path / f"{n}.tif", plane, **tile) for n, tile in enumerate(tiles)]
    chainage, level, said = sampled(files, SKEW)
    assert level == pytest.approx(plane(0.96 * chainage, 0.28 * chainage - 150), abs=0.002)
    assert "steps" not in said and "hole" not in said


def test_a_later_tile_fills_the_holes_of_an_earlier_one(tmp_path):
    fine = raster(tmp_path / "a.tif", lambda x, y: np.where(abs(x - 900) < 300, np.nan, 20.0))
    coarse = raster(tmp_path / "b.tif", lambda x, y: 20.5 + 0 * x)
    chainage, level, said = sampled([fine, coarse])
    assert np.interp([300, 900, 1500], chainage, level).tolist() == [20, 20.5, 20]
    assert said == ""


def test_tiles_in_two_units_and_a_missing_tile_are_noticed(tmp_path):
    west = raster(tmp_path / "w.tif", plane, east=1000)
    feet = raster(tmp_path / "e.tif", lambda x, y: plane(x, y) / 0.3048, west=1000)
    assert "at 1,002 m, where w.tif meets e.tif" in sampled([west, feet])[2]
    with pytest.raises(InputError, match="outside w.tif, f.tif from chainage 1,000 to 1,500 m"):
        sampled([west, raster(tmp_path / "f.tif", plane, west=1500)])


@pytest.mark.parametrize("height", [8, 40, 1500, -25])
@pytest.mark.parametrize(("cell", "dtype"), [(1, "float32"), (10, "float32"), (30, "int16")])
def test_a_notch_filled_with_zeros_is_bridged(tmp_path, height, cell, dtype):
    def clipped(x, y):
        return np.where((abs(x - 1200) < 60) & (y < 100) | (y < -200), 0, height + x / 1000)

    chainage, level, said = sampled(raster(tmp_path / "a.tif", clipped, cell=cell, dtype=dtype))
    assert level == pytest.approx(height + chainage / 1000, abs=1 if dtype == "int16" else 0.02)
    assert "taken as nodata" in said


def test_a_fill_that_the_line_only_grazes_makes_no_dip(tmp_path):
    dem = raster(tmp_path / "a.tif", lambda x, y: np.where((y < 0) & (x > 500), 0, 40.0))
    assert sampled(dem, layer(path((0, 2), (2000, 2))))[1] == pytest.approx(40)


def test_a_long_fill_is_refused_with_its_cause(tmp_path):
    dem = raster(tmp_path / "a.tif", lambda x, y: np.where(x > 1300, 0, 40.0))
    with pytest.raises(InputError, match="no data from chainage 1,300 to 2,000 m.*exactly 0"):
        sampled(dem)


@pytest.mark.parametrize(
    ("ground", "form", "doubted"),
    [
        (lambda x: np.maximum(abs(x - 1000) - 300, 0) / 50, {}, False),
        (lambda x: np.round((1000 - x) / 400), {"dtype": "int16"}, False),
        (lambda x: np.maximum(abs(x - 1000) - 300, 0) / 8, {"cell": 50}, False),
        (lambda x: np.where(abs(x - 1000) < 80, 0, 3.5), {}, True),
        (lambda x: np.where(abs(x - 1000) < 80, 0, 15), {"nodata": -9999}, True),
    ],
    ids=["beach", "polder", "steep shore", "quay", "bluff, with holes marked otherwise"],
)
def test_water_at_zero_is_a_level(tmp_path, ground, form, doubted):
    chainage, level, said = sampled(raster(tmp_path / "a.tif", lambda x, y: ground(x), **form))
    assert (level[abs(chainage - 1000) < 60] == 0).all()
    assert ("true levels" in said) if doubted else (said == "")


@pytest.mark.parametrize(
    "form",
    [
        {"bands": 3},
        {"bands": 4},
        {"bands": 3, "photometric": "minisblack"},
        {"bands": 3, "dtype": "uint16", "photometric": "rgb"},
        {"photometric": "palette"},
    ],
)
def test_a_picture_is_refused(tmp_path, form):
    picture = raster(tmp_path / "a.tif", lambda x, y: 90 + 0 * x, **{"dtype": "uint8"} | form)
    with pytest.raises(InputError, match="a.tif is a picture: it holds colours"):
        sampled(picture)


@pytest.mark.parametrize(
    ("name", "height", "options"),
    [
        ("b.tif", 2, {}),
        ("b.tif", 15, {"azimuth": 90}),
        ("b.tif", 15, {"multiDirectional": True}),
        ("b.tif", 30, {"altitude": 25}),
        ("city_hillshade.tif", 1, {"altitude": 70}),
    ],
)
def test_a_hillshade_is_refused(tmp_path, name, height, options):
    dem = raster(tmp_path / "a.tif", hills(1, height, 60))
    gdal.DEMProcessing(str(tmp_path / name), str(dem), "hillshade", **options)
    with pytest.raises(InputError, match="looks like a hillshade"):
        sampled(tmp_path / name)


def test_levels_in_bytes_are_read(tmp_path):
    low = raster(tmp_path / "a.tif", lambda x, y: 40 + x // 200, dtype="uint8", cell=1)
    assert np.ptp(sampled(low)[1]) == pytest.approx(10, abs=0.5)
    grey = raster(tmp_path / "b.tif", lambda x, y: 180 + 0 * x, dtype="uint8")
    _, level, said = sampled(grey, dem_unit="m")
    assert (level == 180).all() and said == ""


@pytest.mark.parametrize(("cell", "height", "length"), [(1, 7, 12), (5, 25, 40), (30, 18, 70)])
def test_rooftops_get_a_warning_until_they_are_smoothed_away(tmp_path, cell, height, length):
    def town(x, y):
        return 40 + x / 100 + height * ((x - 200) % 400 < length)

    dem = raster(tmp_path / "a.tif", town, cell=cell)
    assert "surface model, with buildings or trees: 5 blocks" in sampled(dem)[2]
    assert sampled(dem, dem_smoothing=4 * length)[2] == ""


@pytest.mark.parametrize("cell", [2, 10, 30])
@pytest.mark.parametrize(
    "ground",
    [
        hills(2, 15, 120),
        hills(3, 3, 30),
        lambda x, y: 40 + np.clip((20 - abs(x % 400 - 200)) / 1.5, 0, 7),
        lambda x, y: 40 + 6 * (x // 300),
        lambda x, y: 40 - 7 * (abs(x % 500 - 250) < 15),
    ],
    ids=["hills", "hummocks", "embankments", "terraces", "cuttings"],
)
def test_bare_ground_gets_none(tmp_path, ground, cell):
    assert sampled(raster(tmp_path / "a.tif", ground, cell=cell))[2] == ""


@needs_shared
@pytest.mark.parametrize(
    ("case", "water"), [("london-dlr", 5600), ("london-nle", None), ("vancouver", 8600)]
)
def test_real_dems_are_not_misjudged(case, water):
    folder = SHARED / "cases" / case
    chainage, level, said = sampled(folder / "dem.tif", folder / "line.geojson")
    assert "dem.tif" not in said
    assert water is None or np.interp(water, chainage, level) == 0
