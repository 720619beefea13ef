"""A QGIS raster layer as a Raster, read window by window in its own grid."""

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ...errors import InputError
from ...geodata import BandTraits, Raster, scaled
from ...i18n import tr
from ...units import Floats
from .gdal_errors import gdal_raises
from .geodesy import crs_text

_OPEN_OPTION = "|option:"


def open_raster(layer: QgsRasterLayer) -> Raster:
    if layer.providerType() == "gdal":
        source, *options = layer.source().split(_OPEN_OPTION)
        try:
            with gdal_raises():
                dataset = gdal.OpenEx(source, gdal.OF_RASTER, open_options=options)
        except RuntimeError:
            dataset = None  # A source that only QGIS can open, such as one behind its logins.
        if dataset is not None and dataset.GetGeoTransform(can_return_null=True):
            return GdalRaster(layer, dataset)
    return ProviderRaster(layer)


def _unreadable(name: str) -> InputError:
    message = tr("The raster {name} cannot be read. Its file may be damaged, or a tile missing.")
    return InputError(message.format(name=name))


class GdalRaster:
    """A file, through the GDAL that QGIS itself runs on.

    QGIS's provider would resample a rotated or south-up grid to the nearest cell, round scaled
    values to 32 bits and ignore a mask. The CRS and the nodata values set on the layer hold.
    """

    def __init__(self, layer: QgsRasterLayer, dataset: gdal.Dataset) -> None:
        self._dataset = dataset
        self.name: str = layer.name()
        self.crs = crs_text(layer.crs())
        self.width: int = dataset.RasterXSize
        self.height: int = dataset.RasterYSize
        self.band_count: int = dataset.RasterCount
        self.geotransform = dataset.GetGeoTransform()
        self.files: list[str] = dataset.GetFileList() or []
        provider = layer.dataProvider()
        bands = range(1, self.band_count + 1)
        self._own_nodata = {band: provider.userNoDataValues(band) for band in bands}
        self._nodata_off = {
            band: provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
            for band in bands
        }
        self.traits = [self._traits(dataset.GetRasterBand(band)) for band in bands]

    @staticmethod
    def _traits(band: gdal.Band) -> BandTraits:
        unscaled = (band.GetScale() or 1, band.GetOffset() or 0) == (1, 0)
        is_bytes, colour = (
            band.DataType == gdal.GDT_Byte and unscaled,
            band.GetColorInterpretation(),
        )
        primaries = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)
        return BandTraits(
            colour in primaries or (colour == gdal.GCI_PaletteIndex and is_bytes),
            is_bytes,
            band.GetMaskFlags() != gdal.GMF_ALL_VALID,
        )

    def unit(self, band: int) -> str:
        return self._dataset.GetRasterBand(band).GetUnitType() or ""

    def read(self, band: int, column: int, row: int, width: int, height: int) -> Floats:
        source = self._dataset.GetRasterBand(band)
        window = (int(column), int(row), int(width), int(height))
        scale, offset = float(source.GetScale() or 1), float(source.GetOffset() or 0)
        values = scaled(self._cells(source, window), scale, offset)
        if source.GetMaskFlags() != gdal.GMF_ALL_VALID and not self._nodata_off[band]:
            values[self._cells(source.GetMaskBand(), window) == 0] = np.nan
        for span in self._own_nodata[band]:
            low = -np.inf if np.isnan(span.min()) else span.min()
            high = np.inf if np.isnan(span.max()) else span.max()
            # A typed value such as -99.9 is held in the file as its 32-bit neighbour.
            ends = np.isclose(values, low, 1e-7, 0) | np.isclose(values, high, 1e-7, 0)
            values[ends | ((values > low) & (values < high))] = np.nan
        return values

    def _cells(self, band: gdal.Band, window: tuple[int, int, int, int]) -> Floats:
        try:
            with gdal_raises():
                data = band.ReadRaster(*window, buf_type=gdal.GDT_Float64)
        except RuntimeError as error:
            raise _unreadable(self.name) from error
        if data is None:
            raise _unreadable(self.name)
        return np.frombuffer(data).reshape(window[3], window[2])


class ProviderRaster:
    """Any other source with a grid of numbers, such as a database or a virtual raster."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        self._provider = layer.dataProvider().clone()
        self.name: str = layer.name()
        self.crs = crs_text(layer.crs())
        self.width: int = self._provider.xSize()
        self.height: int = self._provider.ySize()
        self.band_count: int = self._provider.bandCount()
        pictures = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)
        if self.width <= 0 or self.height <= 0 or self._provider.dataType(1) in pictures:
            message = tr(
                "The layer {name} is a picture, not a grid of heights. Choose a DEM, such as a "
                "GeoTIFF."
            )
            raise InputError(message.format(name=self.name))
        extent = self._provider.extent()
        across, down = extent.width() / self.width, -extent.height() / self.height
        self.geotransform = (extent.xMinimum(), across, 0.0, extent.yMaximum(), 0.0, down)
        self.traits = [
            BandTraits(
                is_bytes=self._provider.dataType(band) == Qgis.DataType.Byte,
                has_nodata=self._provider.sourceHasNoDataValue(band),
            )
            for band in range(1, self.band_count + 1)
        ]

    def unit(self, band: int) -> str:
        return ""

    def read(self, band: int, column: int, row: int, width: int, height: int) -> Floats:
        left, across, _, top, _, down = self.geotransform
        left, top = left + column * across, top + row * down
        extent = QgsRectangle(left, top + height * down, left + width * across, top)
        block = self._provider.block(band, extent, int(width), int(height))
        if not block.isValid():
            raise _unreadable(self.name)
        block.convert(Qgis.DataType.Float64)
        values = np.frombuffer(bytes(block.data())).copy()
        if block.hasNoDataValue():
            values[values == block.noDataValue()] = np.nan
        elif block.hasNoData():
            values[[block.isNoData(cell) for cell in range(values.size)]] = np.nan
        return values.reshape(height, width)
