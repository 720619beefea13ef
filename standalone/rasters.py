"""Rasters through rasterio, a window at a time."""

import warnings
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio.enums import MaskFlags
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from ..errors import InputError
from ..geodata import BandTraits, scaled
from ..i18n import tr
from ..units import Floats
from .geodesy import crs_text

# GDAL's default is a twentieth of all memory, and each window is read only once.
_BLOCK_CACHE_BYTES = 64 * 2**20


class RasterioRaster:
    def __init__(self, dataset: Any) -> None:
        self._dataset = dataset
        self.name = Path(dataset.name).name
        if dataset.closed:
            raise InputError(tr("The raster {name} is closed.").format(name=self.name))
        if not dataset.count:
            message = tr("{name} holds several rasters. Name one as FILE:NAME: {names}.")
            names = ", ".join(entry.rpartition(":")[2] for entry in dataset.subdatasets)
            raise InputError(message.format(name=self.name, names=names))
        if dataset.transform.is_identity:
            message = tr("The raster {name} is not georeferenced, so its place is unknown.")
            raise InputError(message.format(name=self.name))
        self.crs = crs_text(dataset.crs.to_wkt() if dataset.crs else None)
        self.width: int = dataset.width
        self.height: int = dataset.height
        self.band_count: int = dataset.count
        self.geotransform: tuple[float, float, float, float, float, float]
        self.geotransform = dataset.transform.to_gdal()
        self.files = [Path(file) for file in dataset.files]
        self.traits = [self._traits(index) for index in range(self.band_count)]

    def _traits(self, index: int) -> BandTraits:
        dataset = self._dataset
        unscaled = (dataset.scales[index], dataset.offsets[index]) == (1, 0)
        is_bytes, colour = dataset.dtypes[index] == "uint8" and unscaled, dataset.colorinterp[index]
        return BandTraits(
            colour.name in ("red", "green", "blue") or (colour.name == "palette" and is_bytes),
            is_bytes,
            MaskFlags.all_valid not in dataset.mask_flag_enums[index],
        )

    def unit(self, band: int) -> str:
        return self._dataset.units[band - 1] or ""

    def read(self, band: int, column: int, row: int, width: int, height: int) -> Floats:
        try:
            cells = self._dataset.read(band, window=Window(column, row, width, height), masked=True)
        except (RasterioError, OSError) as error:
            raise _unreadable(self.name, error.__cause__ or error) from error
        values: Floats = np.ma.filled(cells.astype(float), np.nan)
        return scaled(values, self._dataset.scales[band - 1], self._dataset.offsets[band - 1])


def open_raster(path: Path, part: str | None, resources: ExitStack) -> RasterioRaster:
    """`part` names one raster in a file of several, such as a GeoPackage or a netCDF file."""
    resources.enter_context(rasterio.Env(GDAL_CACHEMAX=_BLOCK_CACHE_BYTES))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            dataset = resources.enter_context(rasterio.open(path))
            if part is not None and dataset.subdatasets:
                chosen = [entry for entry in dataset.subdatasets if entry.endswith(f":{part}")]
                if chosen:
                    dataset = resources.enter_context(rasterio.open(chosen[0]))
            return RasterioRaster(dataset)
    except (RasterioError, OSError) as error:
        raise _unreadable(str(path), error) from error


def _unreadable(name: str, reason: object) -> InputError:
    message = tr("The raster {name} cannot be read: {reason}")
    return InputError(message.format(name=name, reason=reason))
