"""Which coordinate systems CAD programs can work in."""

import re

import numpy as np

from ..errors import InputError
from ..formats.cad.exported_line import Grid
from ..geodata import Geodesy
from ..i18n import tr
from ..survey.plane.frame import LONGITUDE_LATITUDE, Frame, crs_units, transformed
from ..units import Floats

# The widest national grids keep within this of true scale. Web Mercator does not.
GRID_SCALE_TOLERANCE = 0.005
_SAMPLE = 20


def grid_of(geodesy: Geodesy, crs: str, xy: Floats) -> Grid:
    """Raises InputError unless the CRS is a grid that is true to scale at these points of it."""
    wkt = geodesy.wkt(crs)
    own = wkt.split("TARGETCRS")[0]
    named = re.search(r'CRS\["((?:[^"]|"")*)"', own)
    title = named[1].replace('""', '"') if named else crs[:60]
    unit = crs_units(geodesy, crs).across
    if unit is None:
        message = tr("{crs} is in degrees, and a projected CRS is needed.")
        raise InputError(message.format(crs=title))
    scale = Frame(geodesy, crs, xy[np.linspace(0, len(xy) - 1, _SAMPLE).astype(int)]).scale
    if not abs(scale - 1) <= GRID_SCALE_TOLERANCE:
        message = tr(
            "{crs} is not true to scale where the line is: 1 m there measures {scale:.4f} m."
        )
        raise InputError(message.format(crs=title, scale=scale))
    code = re.fullmatch(r"EPSG:(\d+)", crs, re.I) or re.search(
        r'ID\["EPSG",\s*(\d+)\]\s*\]\s*$', wkt
    )
    return Grid(title, int(code[1]) if code else None, wkt, unit)


def utm_zone(geodesy: Geodesy, crs: str, xy: Floats) -> str:
    """The zone on WGS 84 that holds the middle one of these points."""
    longitude, latitude = transformed(geodesy, crs, LONGITUDE_LATITUDE, xy[[len(xy) // 2]])[0]
    return f"EPSG:{(32601 if latitude >= 0 else 32701) + int((longitude + 180) // 6) % 60}"
