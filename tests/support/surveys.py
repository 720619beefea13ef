"""Small made-up inputs on a grid that is true to scale, and a short way to survey them."""

import warnings
from functools import cache

import numpy as np
from shapely.geometry import LineString, Point
from shapely.ops import transform

from metro_profile.geodata import Feature, MemoryLayer
from metro_profile.jobs import survey_inputs
from metro_profile.jobs.spec import Request
from metro_profile.optimizer.design import build_design
from metro_profile.progress import SILENT
from metro_profile.standalone.geodesy import PyprojGeodesy

GRID = "EPSG:4547"
ORIGIN = (500_000.0, 2_500_000.0)  # on the central meridian, where the scale is 1
GEODESY = PyprojGeodesy()
LENGTH = 2000.0


def at(x, y=0.0, *z):
    return (ORIGIN[0] + x, ORIGIN[1] + y, *z)


def point(x, y=0.0, *z):
    return Point(at(x, y, *z))


def path(*points):
    return LineString([at(*xy) for xy in points])


def layer(*rows, name="layer", crs=GRID):
    """Each row is a geometry, a dict of attributes, or both as a pair."""
    pairs = [
        row if isinstance(row, tuple) else (None, row) if isinstance(row, dict) else (row, {})
        for row in rows
    ]
    fields = list(dict.fromkeys(key for _, values in pairs for key in values))
    features = [
        Feature(number, geometry, dict.fromkeys(fields) | values)
        for number, (geometry, values) in enumerate(pairs, 1)
    ]
    return MemoryLayer(name, crs, fields, features)


def table(header, *rows, name="table"):
    return layer(
        *(dict(zip(header.split(","), row, strict=True)) for row in rows), name=name, crs=None
    )


def reprojected(source, crs, declared=True):
    def move(x, y, *z):
        return (*GEODESY.transform(source.crs, crs, np.array(x), np.array(y)), *z)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        rows = [Feature(f.id, transform(move, f.geometry), f.attributes) for f in source.rows]
    return MemoryLayer(source.name, crs if declared else None, source.fields, rows)


class ArrayRaster:
    """Cells of 10 m around the line, at `level(x, y)` from the origin. It records its reads."""

    name, crs, band_count = "dem", GRID, 1

    def __init__(self, level=lambda x, y: 20.0 + 0 * x, size=(300, 200)):
        self.level = level
        self.width, self.height = size
        self.geotransform = (ORIGIN[0] - 500, 10.0, 0.0, ORIGIN[1] + 1500, 0.0, -10.0)
        self.cells_read = 0

    def unit(self, band):
        return ""

    def read(self, band, column, row, width, height):
        assert 0 <= column <= self.width - width and 0 <= row <= self.height - height
        self.cells_read += width * height
        columns, rows = np.meshgrid(column + np.arange(width), row + np.arange(height))
        return self.level(-495.0 + 10 * columns, 1495.0 - 10 * rows)


STRAIGHT = layer(path((0, 0), (LENGTH, 0)), name="line")
TWO_STATIONS = table("name,chainage", ("A", 100), ("B", 1900), name="stations")
U_SHAPE = layer(path((0, 0), (1000, 0), (1000, 60), (0, 60)), name="line")
SQUARE = layer(path((0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)), name="line")


@cache
def default_design():
    return build_design()


def request(progress=SILENT, **values):
    given = {"alignment": STRAIGHT, "dem": ArrayRaster(), "stations": TWO_STATIONS} | values
    return Request({key.upper(): value for key, value in given.items()}, {}, GEODESY, progress)


def surveyed(**values):
    """A straight line of 2 km under level ground at 20 m, unless `values` say otherwise."""
    return survey_inputs.read_site(request(**values), default_design())


def line_only(alignment, **values):
    return survey_inputs.read_line(
        request(alignment=alignment, **{"dem": None, "stations": None} | values)
    )


def boxes(survey):
    return np.array([(z.start, z.end, z.bottom, z.top) for z in survey.site.zones])


def warned(survey, rule):
    """The text of all warnings of one rule."""
    return "\n".join(f.message for f in survey.site.warnings if f.rule == rule)
