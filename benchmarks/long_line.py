"""Write line14-like several times over, every other copy mirrored: `long_line COPIES FOLDER`."""

import csv
import re
import sys
from pathlib import Path

import geopandas
import numpy as np
import rasterio
from affine import Affine
from shapely.geometry import LineString

from .case_files import FOLDER
from .made_up import load_case

CASE, CRS, EAST, SOUTH, CELL = "line14-like", "EPSG:4547", 500_000.0, 2_500_000.0, 20.0


def write_long_line(copies: int, folder: Path) -> None:
    site = load_case(CASE).site
    length = copies * site.length

    def placed(copy: int, at: float) -> float:
        return copy * site.length + (site.length - at if copy % 2 else at)

    line = LineString([(EAST, SOUTH), (EAST, SOUTH + length)])
    geopandas.GeoDataFrame(geometry=[line], crs=CRS).to_file(folder / "line.gpkg")
    along = np.arange(length + 5 * CELL, -5 * CELL, -CELL)
    folded = site.length - np.abs(along % (2 * site.length) - site.length)
    levels = np.repeat(site.ground.at(folded)[:, None], 10, axis=1).astype("float32")
    corner = Affine(CELL, 0, EAST - 5 * CELL, 0, -CELL, SOUTH + along[0] + CELL / 2)
    with rasterio.open(
        folder / "dem.tif", "w", "GTiff", 10, along.size, 1, CRS, corner, "float32"
    ) as dem:
        dem.write(levels, 1)

    tables = {
        "stations": [
            {"name": f"{station.name}{copy + 1}", "chainage": placed(copy, station.chainage)}
            for copy in range(copies)
            for station in site.stations
        ]
    }
    for name in ("curves", "restricted", "land"):
        rows = list(csv.DictReader((FOLDER / CASE / f"{name}.csv").read_text().splitlines()))
        tables[name] = []
        for copy in range(copies):
            for row in rows:
                start, end = sorted(placed(copy, float(row[key])) for key in ("from", "to"))
                tables[name].append({**row, "from": start, "to": end})
    for name, table in tables.items():
        with open(folder / f"{name}.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, list(table[0]))
            writer.writeheader()
            writer.writerows(table)
    # The case's own running time is 28% over the shortest on level track.
    design = (FOLDER / CASE / "design.toml").read_text()
    (folder / "design.toml").write_text(
        re.sub("running_time_s.*", "supplement_percent = 28", design)
    )


if __name__ == "__main__":
    write_long_line(int(sys.argv[1]), Path(sys.argv[2]))
