"""Coordinate systems through pyproj."""

import re
import warnings
from functools import lru_cache

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..units import Floats

with warnings.catch_warnings():
    # Debian's pyproj says this in a virtual environment, though PROJ finds its data by itself.
    warnings.filterwarnings("ignore", "Valid PROJ data directory not found")
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

_OWN_CODE = re.compile(r'(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\]$')
# What GDAL calls the two placeholders of a GeoPackage for "no CRS".
_UNDEFINED = re.compile(r'\w+\["Undefined (geographic |Cartesian )?SRS"', re.IGNORECASE)


def crs_text(definition: str | None) -> str | None:
    """A file's CRS as its EPSG code where it states one, and None where it has none."""
    if not definition or _UNDEFINED.match(definition):
        return None
    code = _OWN_CODE.search(definition)
    return f"EPSG:{code[1]}" if code else definition


@lru_cache(maxsize=64)
def parse_crs(crs: str) -> CRS:
    try:
        return CRS.from_user_input(crs)
    except ProjError as error:
        message = tr("The coordinate system {crs} is not known. Give one such as EPSG:27700.")
        raise InputError(message.format(crs=repr(crs[:80]))) from error


class PyprojGeodesy:
    def __init__(self) -> None:
        self._transformers: dict[tuple[str, str], Transformer] = {}

    def transform(self, source: str, target: str, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        x, y = np.array(x, dtype=float), np.array(y, dtype=float)
        if source == target or not x.size:
            return x, y
        # A lone point goes as numbers: pyproj would convert its arrays, which NumPy deprecates.
        given = (x.item(), y.item()) if x.size == 1 else (x.ravel(), y.ravel())
        east, north = self._transformer(source, target).transform(*given)
        return np.reshape(east, x.shape), np.reshape(north, y.shape)

    def wkt(self, crs: str) -> str:
        return str(parse_crs(crs).to_wkt())

    def _transformer(self, source: str, target: str) -> Transformer:
        if (source, target) not in self._transformers:
            ends = parse_crs(source), parse_crs(target)
            try:
                self._transformers[source, target] = Transformer.from_crs(*ends, always_xy=True)
            except ProjError as error:
                message = tr("Coordinates cannot be transformed from {source} to {target}.")
                raise InputError(
                    message.format(source=ends[0].name, target=ends[1].name)
                ) from error
        return self._transformers[source, target]
