"""Layers of a GeoPackage that exists already, and that QGIS may have open."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from osgeo import gdal, ogr

from ...jobs.output_safety import cannot_write, in_use
from .gdal_errors import gdal_raises

_NOT_DATA = ("layer_styles", "qgis_projects")


def layer_names(path: Path) -> list[str]:
    """The vector layers in a file of any format; none if it cannot be opened."""
    try:
        with gdal_raises():
            dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    except RuntimeError:
        return []
    count = dataset.GetLayerCount() if dataset else 0
    names = (dataset.GetLayerByIndex(index).GetName() for index in range(count))
    return [name for name in names if name not in _NOT_DATA]


@contextmanager
def replacing_layers(draft: Path, target: Path) -> Iterator[None]:
    """Copy the draft's layers into the target, in one transaction that ends with the block.

    Renaming a new file onto the target would lose its other layers, fail on Windows while QGIS
    shows it, and elsewhere leave QGIS reading the old one.
    """
    try:
        with gdal_raises():
            source = gdal.OpenEx(str(draft), gdal.OF_VECTOR)
            package = gdal.OpenEx(str(target), gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG"])
            _require(source and package and package.StartTransaction() == ogr.OGRERR_NONE)
            try:
                _lock(package, target)
                for index in range(source.GetLayerCount()):
                    _copy(source.GetLayerByIndex(index), package)
                yield
            except BaseException:
                with suppress(RuntimeError):  # none is open if the lock was refused
                    package.RollbackTransaction()
                raise
            _require(package.CommitTransaction() == ogr.OGRERR_NONE)
    except RuntimeError as error:
        raise cannot_write(target, str(error).rstrip(".")) from error
    finally:
        source = package = None  # This closes them.


def _lock(package: gdal.Dataset, target: Path) -> None:
    """A reader must stop the run now, not at the commit. GDAL begins only without a lock."""
    package.ExecuteSQL("END")
    gdal.ErrorReset()
    with suppress(RuntimeError):  # Older GDAL reports the failure, but does not raise it.
        package.ExecuteSQL("BEGIN EXCLUSIVE")
        if gdal.GetLastErrorType() < gdal.CE_Failure:
            return
    raise in_use(target)


def _copy(layer: ogr.Layer, package: gdal.Dataset) -> None:
    copy = package.CreateLayer(
        layer.GetName(), layer.GetSpatialRef(), layer.GetGeomType(), ["OVERWRITE=YES"]
    )
    _require(copy is not None)
    for field in layer.schema:
        _require(copy.CreateField(field) == ogr.OGRERR_NONE)
    for feature in layer:
        twin = ogr.Feature(copy.GetLayerDefn())
        twin.SetFrom(feature)
        _require(copy.CreateFeature(twin) == ogr.OGRERR_NONE)
    _require(copy.SyncToDisk() == ogr.OGRERR_NONE)


def _require(success: object) -> None:
    if not success:
        raise RuntimeError(gdal.GetLastErrorMsg())
