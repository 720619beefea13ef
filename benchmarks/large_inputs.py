"""Write a 30 km line, a 50,000 × 50,000 DEM and a city's 200,000 pipes: `large_inputs FOLDER`."""

import sys
from pathlib import Path

import geopandas
import numpy as np
import rasterio
from affine import Affine
from rasterio.windows import Window
from shapely.geometry import LineString

CRS = "EPSG:4547"
WEST, NORTH, SIDE = 475_000.0, 2_525_000.0, 50_000
CITY = (14_000.0, 36_000.0)  # metres from the DEM's corner, each way; the line runs across it
PIPES = 200_000
BLOCK = 256


def centre_line() -> np.ndarray:
    """East and south of the DEM's corner. A diagonal's bounding box holds nearly every pipe."""
    east = np.linspace(CITY[0] + 500, CITY[1] - 500, 2000)
    return np.column_stack([east, east + 400 * np.sin(east / 1500)])


def on_map(points: np.ndarray) -> np.ndarray:
    return (WEST, NORTH) + points * (1, -1)


def ground(east: np.ndarray, south: np.ndarray) -> np.ndarray:
    return 40 + 10 * np.sin(east / 900) * np.cos(south / 1300)


def write_dem(path: Path, cell: int) -> None:
    """Only the blocks around the line are stored."""
    size = SIDE // cell
    around = [(dx, dy) for dx in (-100, 0, 100) for dy in (-100, 0, 100)]
    blocks = np.unique(((centre_line()[:, None] + around) // (cell * BLOCK)).reshape(-1, 2), axis=0)
    layout = {"tiled": True, "sparse_ok": True, "compress": "deflate", "predictor": 3}
    grid = {"crs": CRS, "transform": Affine(cell, 0, WEST, 0, -cell, NORTH), "nodata": -9999}
    with rasterio.open(path, "w", "GTiff", size, size, 1, dtype="float32", **grid, **layout) as dem:
        for column, row in blocks.astype(int) * BLOCK:
            centres = ((first + np.arange(BLOCK) + 0.5) * cell for first in (column, row))
            levels = ground(*np.meshgrid(*centres)).astype("float32")
            dem.write(levels, 1, window=Window(column, row, BLOCK, BLOCK))


def write_pipes(path: Path, count: int) -> None:
    random = np.random.default_rng(1)
    start = random.uniform(*CITY, (count, 2))
    end = start + random.uniform(-60, 60, (count, 2))
    values = {
        "name": [f"P{number}" for number in range(count)],
        "invert_start": ground(*start.T) - random.uniform(2, 5, count),
        "invert_end": ground(*end.T) - random.uniform(2, 5, count),
        "diameter_mm": random.choice([200, 300, 600, 1200], count),
    }
    lines = [LineString(pair) for pair in zip(on_map(start), on_map(end), strict=True)]
    geopandas.GeoDataFrame(values, geometry=lines, crs=CRS).to_file(path)


def write_inputs(folder: Path) -> None:
    line = LineString(on_map(centre_line()))
    geopandas.GeoDataFrame(geometry=[line], crs=CRS).to_file(folder / "line.gpkg")
    for cell in (25, 1):
        write_dem(folder / f"dem-{SIDE // cell}.tif", cell)
    for count in (200, PIPES):
        write_pipes(folder / f"pipes-{count}.gpkg", count)


if __name__ == "__main__":
    write_inputs(Path(sys.argv[1]))
