"""Levels from one raster: bilinear, in metres, from small windows only."""

import re
from collections.abc import Callable

import numpy as np

from ...errors import InputError
from ...geodata import BandTraits, Raster
from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..notes import Notes
from ..options import AUTO, Options
from ..plane.frame import Frame, crs_units
from ..plane.rasters import cell_positions, on_raster
from ..reading.numbers import METRES
from . import pictures
from .zeros import Zeros, judged_zeros

_WINDOW = 256  # cells; one window never holds more than this square
LOWEST, HIGHEST = -500.0, 9000.0  # no land lies outside these levels
USUAL_NODATA = (-999.0, -999.9, -999.99, -1000.0, 9999.0)  # possible levels in feet
_SURROUNDINGS = 16  # cells around a window that show what it holds


class Tile:
    """Points are in the plane of `frame`. `crs` is the raster's, or the one assumed for it."""

    def __init__(
        self, raster: Raster, crs: str | None, frame: Frame, options: Options, notes: Notes
    ) -> None:
        self.name = raster.name
        self._raster = raster
        self.crs = crs
        self._frame = frame
        self._notes = notes
        self._band = self._choose_band(options.dem_band)
        traits = getattr(raster, "traits", None) or [BandTraits()] * raster.band_count
        self._traits = traits[self._band - 1]
        pictures.refuse_colours(self.name, traits, options.dem_band)
        self.metres_per_unit = self._choose_unit(options.dem_unit)
        self._said_to_be_heights = options.dem_unit != AUTO or bool(raster.unit(self._band))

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
        units = crs_units(self._frame.geodesy, self.crs)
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

    def cells(self, own: Floats) -> Floats:
        """Column and row of points in the raster's own CRS."""
        return cell_positions(self._raster, own)

    def inside(self, cells: Floats) -> np.ndarray:
        return on_raster(self._raster, cells)

    def cell_size(self, xy: Floats) -> float:
        """The shorter side of a cell at a point, in metres."""
        cells = self.cells(self._frame.from_plane(self.crs, xy + [[0, 0], [1, 0], [0, 1]]))
        return float(1 / np.linalg.norm(cells[1:] - cells[0], axis=1).max())

    def levels(
        self, cells: Floats, progress: Progress, beyond: Callable[[Floats], Floats] | None = None
    ) -> Floats:
        """NaN off the raster, and where the cell under a point has no data.

        `beyond` gives the levels at points just off the raster, so that tiles meet without a step.
        """
        levels = np.full(len(cells), np.nan)
        index = np.flatnonzero(self.inside(cells))
        if not index.size:
            return levels
        last = np.array([self._raster.width, self._raster.height]) - 1
        centred = np.clip(cells[index] - 0.5, -0.499, last + 0.499)
        low = np.floor(centred).astype(np.int64)
        corners = low + np.array([[0, 0], [1, 0], [0, 1], [1, 1]])[:, None]
        held = np.clip(corners, 0, last)
        column, row = (held[0] // _WINDOW).T
        block = row * (last[0] // _WINDOW + 1) + column
        order = np.argsort(block, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(block[order])) + 1)
        values = np.empty(corners.shape[:2])
        for done, group in enumerate(groups):
            progress.report(done / len(groups))
            values[:, group] = self._values(held[:, group], last)
        if beyond and (off := (corners != held).any(axis=2)).any():
            others = beyond(self._in_plane(corners[off] + 0.5))
            values[off] = np.where(np.isnan(others), values[off], others)
        u, v = (centred - low).T
        weights = np.array([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        under = values[weights.argmax(axis=0), np.arange(len(u))]
        weights = np.where(np.isnan(values), 0.0, weights)
        total = np.where(np.isnan(under), np.nan, weights.sum(axis=0))
        levels[index] = (weights * np.nan_to_num(values)).sum(axis=0) / total
        return levels

    def _in_plane(self, cells: Floats) -> Floats:
        x0, a, b, y0, c, d = self._raster.geotransform
        return self._frame.to_plane(self.crs, cells @ np.array([[a, c], [b, d]]) + (x0, y0))

    def _values(self, cells: np.ndarray, last: np.ndarray) -> Floats:
        def window(margin: int) -> tuple[Floats, tuple[np.ndarray, np.ndarray]]:
            corner = np.maximum(cells.min(axis=(0, 1)) - margin, 0)
            size = np.minimum(cells.max(axis=(0, 1)) + margin, last) - corner + 1
            found = self._raster.read(self._band, *map(int, corner), *map(int, size))
            return found.astype(float), (cells[..., 1] - corner[1], cells[..., 0] - corner[0])

        if not self._said_to_be_heights and pictures.may_be_shading(self.name, self._traits):
            size = self.cell_size(self._in_plane(cells[0, :1] + 0.5))
            pictures.refuse_shading(self.name, window(_SURROUNDINGS)[0], size, self._notes)
            self._said_to_be_heights = True
        near, wanted = window(0)
        values = self._plausible(near[wanted])
        if (values == 0).any():
            around, wanted = window(_SURROUNDINGS)
            levels = np.where(self._is_no_level(around), np.nan, around * self.metres_per_unit)
            verdicts = judged_zeros(levels, self._traits.has_nodata)[wanted]
            self._warn_of_zeros(verdicts)
            values[verdicts == Zeros.FILL] = np.nan
        return values

    def _warn_of_zeros(self, verdicts: np.ndarray) -> None:
        if (verdicts == Zeros.FILL).any():
            text = tr(
                "{layer} has cells of exactly 0 far from the level of the ground around them. They "
                "were taken as nodata. If they are water, give its level as GROUND."
            )
            self._notes.warn("dem-zeros", text, layer=self.name)
        if (verdicts == Zeros.DOUBTFUL).any():
            text = tr(
                "{layer} steps to cells of exactly 0 on the line, which were taken as true levels. "
                "If they only fill a hole, set its nodata value to 0."
            )
            self._notes.warn("dem-zeros", text, layer=self.name)

    def _is_no_level(self, values: Floats) -> np.ndarray:
        levels = values * self.metres_per_unit
        usual = np.isin(np.clip(values, -1e6, 1e6).round(2), USUAL_NODATA)
        return (levels < LOWEST) | (levels > HIGHEST) | usual

    def _plausible(self, values: Floats) -> Floats:
        wrong = self._is_no_level(values)
        if wrong.any():
            text = tr("{layer} holds values that are no ground level. They were taken as nodata.")
            self._notes.warn("dem-nodata", text, layer=self.name)
        return np.where(wrong, np.nan, values * self.metres_per_unit)
