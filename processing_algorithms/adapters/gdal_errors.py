"""GDAL's errors, whichever way another plugin has set its global switch."""

from contextlib import AbstractContextManager, nullcontext

from osgeo import gdal, ogr


def gdal_raises() -> AbstractContextManager:
    """Exceptions within a block, from GDAL 3.7. Callers also check results, for older ones."""
    return gdal.ExceptionMgr(useExceptions=True) if hasattr(ogr, "ExceptionMgr") else nullcontext()
