"""Levels from a raster: bilinear, in metres, from small windows only."""

import re

import numpy as np

from ...errors import InputError
from ...geodata import Raster
from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..notes import Notes
from ..options import AUTO, Options
from ..plane.frame import Frame, crs_units
from ..plane.rasters import cell_positions, on_raster
from ..reading.numbers import METRES

_TILE = 256  # cells; one window never holds more than this square
_LOWEST, _HIGHEST = -500.0, 9000.0  # no land lies outside these levels
_USUAL_NODATA = (-999.0, -999.9, -999.99, -1000.0, 9999.0)  # possible levels in feet


class Dem:
    """Points are in the plane of `frame`. `crs` is the raster's, or the one assumed for it."""

    def __init__(
        self, raster: Raster, crs: str | None, frame: Frame, options: Options, notes: Notes
    ) -> None:
        self.name = raster.name
        self._raster = raster
        self._crs = crs
        self._frame = frame
        self._notes = notes
        self._band = self._choose_band(options.dem_band)
        self.metres_per_unit = self._choose_unit(options.dem_unit)

    def _choose_band(self, band: int | None) -> int:
        count = self._raster.band_count
        if band is None and count > 1:
            text = tr(
                "{layer} has {count} bands, and the first was used. DEM_BAND chooses another."
            )
            self._notes.warn("dem-band", text, layer=self.name, count=count)
        band = 1 if band is None else int(band)
        if not 1 <= band <= count:
            message = tr("{layer} has no band {band}: it has {count}.")
            raise InputError(message.format(layer=self.name, band=band, count=count))
        return band

    def _choose_unit(self, chosen: str) -> float:
        if chosen != AUTO:
            return METRES[chosen]
        declared = re.sub(r"[\W_]", "", self._raster.unit(self._band).lower())
        units = crs_units(self._frame.geodesy, self._crs)
        if unit := METRES.get(declared) or units.height:
            return unit
        if units.across not in (None, 1.0):
            message = tr(
                "The CRS of {layer} is not in metres, and nothing says which unit its heights "
                "are in. Set DEM_UNIT."
            )
            raise InputError(message.format(layer=self.name))
        if declared:
            text = tr("{layer} gives its unit as “{unit}”, which was taken to mean metres.")
            self._notes.warn("assumed-unit", text, layer=self.name, unit=declared)
        return 1.0

    def cells(self, xy: Floats) -> Floats:
        return cell_positions(self._raster, self._frame.from_plane(self._crs, xy))

    def inside(self, cells: Floats) -> np.ndarray:
        return on_raster(self._raster, cells)

    def levels(self, cells: Floats, progress: Progress) -> Floats:
        """NaN off the raster, and where the cell under a point has no data."""
        levels = np.full(len(cells), np.nan)
        index = np.flatnonzero(self.inside(cells))
        if not index.size:
            return levels
        last = np.array([self._raster.width, self._raster.height]) - 1
        centred = np.clip(cells[index] - 0.5, 0, last)
        column, row = (centred // _TILE).astype(np.int64).T
        tile = row * (last[0] // _TILE + 1) + column
        order = np.argsort(tile, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(tile[order])) + 1)
        for done, group in enumerate(groups):
            progress.report(done / len(groups))
            levels[index[group]] = self._bilinear(centred[group], last)
        return levels

    def _bilinear(self, centred: Floats, last: np.ndarray) -> Floats:
        low = centred.astype(int)
        high = np.minimum(low + 1, last)
        corner = low.min(axis=0)
        size = high.max(axis=0) - corner + 1
        window = self._raster.read(self._band, *map(int, corner), *map(int, size))
        (c0, r0), (c1, r1), (u, v) = (low - corner).T, (high - corner).T, (centred - low).T
        values = self._plausible(window[[r0, r0, r1, r1], [c0, c1, c0, c1]].astype(float))
        weights = np.array([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        under = values[weights.argmax(axis=0), np.arange(len(u))]
        weights = np.where(np.isnan(values), 0.0, weights)
        total = np.where(np.isnan(under), np.nan, weights.sum(axis=0))
        return (weights * np.nan_to_num(values)).sum(axis=0) / total

    def _plausible(self, values: Floats) -> Floats:
        levels = values * self.metres_per_unit
        wrong = (levels < _LOWEST) | (levels > _HIGHEST) | np.isin(values.round(2), _USUAL_NODATA)
        if wrong.any():
            text = tr("{layer} holds values that are no ground level. They were taken as nodata.")
            self._notes.warn("dem-nodata", text, layer=self.name)
        return np.where(wrong, np.nan, levels)
