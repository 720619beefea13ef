#!/usr/bin/env python3
"""Make the bundled example, a made-up line of 5.2 km: python scripts/make_example.py [FOLDER].

It leaves an old town in tunnel, passes under a piled tower and a hill, and crosses a river valley
with its roads to open fields.
The coordinates lie in the open sea, so that nobody takes it for a real place.
"""

import csv
import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from numpy.typing import ArrayLike
from rasterio.transform import from_origin
from scipy.interpolate import PchipInterpolator, RegularGridInterpolator
from scipy.ndimage import gaussian_filter
from scipy.spatial import cKDTree

EPSG = 32631
ORIGIN = np.array([500_000.0, 200_000.0])
LENGTH = 5200
CELL = 10.0
RIVER = 3550  # chainage
CURVES = [(350, 850, 900), (1600, 2400, -800), (4250, 4800, 700)]  # from, to, radius (left +)
RELIEF = [
    *[(-600, 40), (0, 41), (700, 43), (1250, 46), (1650, 57), (2000, 67), (2350, 58), (2750, 43)],
    *[(3050, 27), (3300, 15), (3550, 13), (3850, 15), (4150, 22), (4550, 34), (5200, 39)],
    (5800, 40),
]
STATIONS = {"Old Town": 100, "Market Hall": 1200, "Vineyard": 2700, "Riverside": 4050}
STATIONS["East Fields"] = 5100
SHAFTS = {"Shaft 1": 620, "Shaft 2": 1620}
# Chainage, offset, and the depths of the peat where there is some.
HOLES = [
    *[(80, 14, None), (430, -18, None), (760, 12, (13, 19)), (900, -15, (12, 21))],
    *[(1230, 20, None), (1680, -12, None), (2100, 16, None), (2560, -20, None)],
    *[(3000, 15, None), (3380, -14, (3, 9)), (3720, 18, (2, 8)), (4400, -16, None)],
]
# Name, chainage, skew in degrees, depth of the invert, diameter in mm.
PIPES = [
    ("Water main", 260, 10, 3.0, 800),
    ("Trunk sewer", 390, -25, 13.0, 2400),
    ("Cable tunnel", 1420, 30, 24.0, 3000),
    ("Gas main", 2480, -15, 2.5, 600),
    ("Storm drain", 4650, 20, 3.5, 1500),
]
# Name, kind, from, to, how far it reaches to each side, and its other fields.
CROSSINGS = [
    ("High Street", "road", 290, 310, 260, {}),
    ("Market Tower", "building", 1160, 1240, 35, {"foundation_depth": 16}),
    ("Valley Road", "road", 3290, 3310, 260, {}),
    ("River", "water", RIVER - 50, RIVER + 50, 280, {"level": 11, "bed_level": 7, "headroom": 7}),
    ("Quay Street", "road", 3800, 3815, 260, {}),
    ("Farm Lane", "road", 4800, 4806, 200, {"price": 1_500_000}),
]
# Name, from, to, and the price of a square metre under, at and above the ground.
LAND = [
    ("Old town", -200, 1500, 3000, 60000, 40000),
    ("Hill park", 1500, 2850, 1000, 20000, 10000),
    ("Valley", 2850, 4300, 500, 2500, 800),
    ("Fields", 4300, 5400, 500, 1500, 800),
]
# A conventional design that keeps every rule: deep, even slopes and level platforms.
EXISTING = [
    *[(0, 20), (250, 20), (650, 12.8), (1050, 16.8), (1350, 16.8), (1600, 14.3), (2550, 26.65)],
    *[(2850, 26.65), (3900, 32.95), (4200, 32.95), (4950, 39.7), (5200, 39.7)],
]


class Line:
    """The alignment at every metre, carried on straight beyond both ends."""

    def __init__(self) -> None:
        self.chainage = np.arange(-600.0, LENGTH + 601)
        middle = self.chainage[:-1] + 0.5
        turn = sum(((middle > a) & (middle < b)) / radius for a, b, radius in CURVES)
        self.heading = np.append(0, np.cumsum(turn)) - 0.1
        course = (self.heading[1:] + self.heading[:-1]) / 2
        points = np.cumsum([(0, 0), *zip(np.cos(course), np.sin(course), strict=True)], axis=0)
        self.points = points - points[600] + ORIGIN

    def at(self, chainage: ArrayLike, offset: float = 0.0, skew: float = 0.0) -> np.ndarray:
        index = np.searchsorted(self.chainage, np.asarray(chainage))
        angle = self.heading[index] + np.pi / 2 + np.radians(skew)
        return np.round(self.points[index] + offset * np.array([np.cos(angle), np.sin(angle)]).T, 3)

    def strip(self, start: float, end: float, half_width: float) -> list[Any]:
        along = np.append(np.arange(start, end, 100), end)
        ring = [*self.at(along, -half_width).tolist(), *self.at(along[::-1], half_width).tolist()]
        return [[*ring, ring[0]]]


def write_dem(path: Path, line: Line) -> RegularGridInterpolator:
    """Write the terrain, and return it as a function of (y, x)."""
    used = line.at(np.arange(0, LENGTH + 1))
    west, south = np.floor(used.min(axis=0) / 100) * 100 - 300
    east, north = np.ceil(used.max(axis=0) / 100) * 100 + 300
    x, y = np.arange(west, east, CELL) + CELL / 2, np.arange(north, south, -CELL) - CELL / 2
    offset, nearest = cKDTree(line.points).query(np.stack(np.meshgrid(x, y), axis=-1))
    along = gaussian_filter(line.chainage[nearest], 4, mode="nearest")
    level = PchipInterpolator(*np.transpose(RELIEF))(along)
    level -= np.maximum(level - 46, 0) * (1 - np.exp(-((offset / 600) ** 2)))  # a round hill
    rough = gaussian_filter(np.random.RandomState(1).normal(size=level.shape), 7)
    level += 0.7 * rough / rough.std() - 5 * np.exp(-(((along - RIVER) / 55) ** 4))
    level = (np.round(level * 32) / 32).astype("float32")
    grid = {"width": x.size, "height": y.size, "transform": from_origin(west, north, CELL, CELL)}
    packing = {"driver": "GTiff", "count": 1, "dtype": "float32", "compress": "deflate"}
    with rasterio.open(path, "w", crs=f"EPSG:{EPSG}", predictor=3, **grid, **packing) as dem:
        dem.write(level, 1)
    return RegularGridInterpolator((y[::-1], x), level[::-1].astype(float))


def write_features(path: Path, kind: str, features: Iterable[tuple[Any, dict[str, Any]]]) -> None:
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{EPSG}"}}
    lines = (
        json.dumps(
            {
                "type": "Feature",
                "properties": values,
                "geometry": {"type": kind, "coordinates": np.asarray(coordinates).tolist()},
            }
        )
        for coordinates, values in features
    )
    head = f'{{"type": "FeatureCollection", "crs": {json.dumps(crs)}, "features": [\n'
    path.write_text(head + ",\n".join(lines) + "\n]}\n", encoding="utf-8")


def write_table(path: Path, header: str, rows: Iterable[Sequence[Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def strata(peat: tuple[int, int] | None, collar: float) -> list[tuple[float, float, str, str]]:
    bottom = max(round(collar), 25)
    layers = [(2, "MG", "Made ground")]
    if peat:
        layers += [(peat[0], "SND", "Silty sand"), (peat[1], "PT", "Soft peat")]
    layers += [(round(0.65 * bottom), "CL", "Stiff clay"), (bottom, "SST", "Sandstone")]
    tops = [0, *(base for base, *_ in layers)]
    return [(top, *layer) for top, layer in zip(tops, layers, strict=False) if layer[0] > top]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    line = Line()
    terrain = write_dem(folder / "dem.tif", line)

    def ground(point: np.ndarray) -> float:
        return round(float(terrain(point[::-1])[0]), 2)

    vertices = [0, *(at for a, b, _ in CURVES for at in range(a, b + 1, 2)), LENGTH]
    write_features(folder / "riverside.geojson", "LineString", [(line.at(vertices), {})])
    write_table(folder / "curves.csv", "from to radius", [(a, b, abs(r)) for a, b, r in CURVES])
    write_table(folder / "existing.csv", "chainage elevation", EXISTING)
    stations = [(line.at(at), {"name": name}) for name, at in STATIONS.items()]
    write_features(folder / "stations.geojson", "Point", stations)
    shafts = [(line.at(at), {"name": name, "area": 400}) for name, at in SHAFTS.items()]
    write_features(folder / "shafts.geojson", "Point", shafts)

    holes, intervals = [], []
    for number, (at, offset, peat) in enumerate(HOLES, 1):
        name, point = f"BH{number:02}", line.at(at, offset)
        holes.append((point, {"hole_id": name, "collar_level": ground(point)}))
        intervals += [(name, *stratum) for stratum in strata(peat, ground(point))]
    write_features(folder / "boreholes.geojson", "Point", holes)
    write_table(folder / "strata.csv", "hole_id depth_from depth_to code description", intervals)

    pipes = []
    for name, at, skew, depth, diameter in PIPES:
        invert = ground(line.at(at)) - depth
        levels = {"invert_start": round(invert + 0.3, 2), "invert_end": round(invert - 0.3, 2)}
        ends = [line.at(at, side, skew) for side in (-180, 180)]
        pipes.append((ends, {"name": name, **levels, "diameter_mm": diameter}))
    write_features(folder / "pipes.geojson", "LineString", pipes)

    floor = round(ground(line.at(520)) - 10, 1)
    basement = {"name": "Car park", "top": floor + 9, "bottom": floor}
    write_features(folder / "obstacles.geojson", "Polygon", [(line.strip(490, 550, 30), basement)])
    crossings = [
        (line.strip(start, end, reach), {"name": name, "kind": kind, **fields})
        for name, kind, start, end, reach, fields in CROSSINGS
    ]
    write_features(folder / "crossings.geojson", "Polygon", crossings)
    kinds = ("name", "underground", "surface", "elevated")
    districts = [
        (line.strip(start, end, 150), dict(zip(kinds, (name, *prices), strict=True)))
        for name, start, end, *prices in LAND
    ]
    write_features(folder / "land.geojson", "Polygon", districts)


if __name__ == "__main__":
    bundled = Path(__file__).resolve().parents[1] / "examples" / "riverside"
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else bundled)
