"""Where points lie on the grid of a raster."""

import numpy as np

from ...errors import InputError
from ...geodata import Raster
from ...i18n import tr
from ...units import Floats

_EDGE = 0.01  # of a cell: a line that ends on the raster's edge is on it, whatever the rounding


def cell_positions(raster: Raster, xy: Floats) -> Floats:
    """Column and row, counted from the raster's outer corner."""
    x0, a, b, y0, c, d = raster.geotransform
    if not abs(a * d - b * c) > 0:
        raise InputError(tr("{layer} is not georeferenced.").format(layer=raster.name))
    return (xy - (x0, y0)) @ np.linalg.inv([[a, b], [c, d]]).T


def on_raster(raster: Raster, cells: Floats) -> np.ndarray:
    size = np.array([raster.width, raster.height])
    return ((cells >= -_EDGE) & (cells <= size + _EDGE)).all(axis=1)


def covers(raster: Raster, xy: Floats) -> bool:
    """Whether any of these points, in the raster's own coordinates, lies on it."""
    return bool(on_raster(raster, cell_positions(raster, xy)).any())
