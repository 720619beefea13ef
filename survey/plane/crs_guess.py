"""Which CRS coordinates are in, where a layer names none or one that they cannot be in."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...geodata import Geodesy, Raster
from ...i18n import tr
from ...units import Floats
from ..notes import Notes
from ..reading.records import Records
from .frame import LONGITUDE_LATITUDE, crs_label, crs_units, transformed
from .rasters import covers
from .shapes import Geometries

# GeoJSON and KML are in these by definition, whatever was written into them.
_BY_DEFINITION = (LONGITUDE_LATITUDE, "EPSG:4979", "WGS 84", "WGS 84 (CRS84)", "WGS 84 (CRS84h)")


@dataclass(frozen=True, eq=False)
class Surroundings:
    """What helps to place a line that has no CRS: the user's choice, and the other inputs."""

    geodesy: Geodesy
    default_crs: str | None
    known_crs: tuple[str, ...]
    dem: Raster | None = None


def may_be_degrees(xy: Floats) -> bool:
    return bool((np.abs(xy) <= (360, 90)).all())


def is_in_degrees(geodesy: Geodesy, crs: str | None) -> bool:
    return crs_units(geodesy, crs).across is None


def may_be_misdeclared(crs: str | None) -> bool:
    return crs_label(crs) in _BY_DEFINITION


def declared_crs(records: Records, xy: Floats) -> str | None:
    """The layer's own, unless that is WGS 84 and most of these coordinates are no degrees."""
    crs = records.layer.crs
    if not may_be_misdeclared(crs) or not len(xy) or np.median(np.abs(xy).max(axis=1)) <= 360:
        return crs
    text = tr("The coordinates of {layer} cannot be degrees, so its CRS, {crs}, was ignored.")
    records.notes.warn("assumed-crs", text, layer=records.name, crs=crs_label(crs))
    return None


def warn_of_guess(
    notes: Notes, layer: str, crs: str | None, default: str | None, swap: bool = False
) -> None:
    if crs not in (None, default):
        text = tr("{layer} has no CRS, and was taken to be in {crs}.")
        notes.warn("assumed-crs", text, layer=layer, crs=crs_label(crs))
    if swap:
        text = tr("{layer}: x was taken as the northing and y as the easting.")
        notes.warn("assumed-axes", text, layer=layer)


def line_crs(
    records: Records, geometries: Geometries, sample: Floats, around: Surroundings
) -> tuple[str | None, bool]:
    """The CRS of the line, and whether its x is the northing."""
    if crs := declared_crs(records, sample):
        return crs, False
    dem = around.dem
    senses = (1, -1) if geometries.may_be_swapped and dem is not None else (1,)
    choices = [(crs, sense) for sense in senses for crs in _candidates(sample[:, ::sense], around)]
    if dem is not None:
        choices = [(c, s) for c, s in choices if _is_on(dem, around, c, sample[:, ::s])] or choices
    crs, sense = choices[0]
    if crs is None and dem is not None and dem.crs:
        message = tr("{layer} has no CRS. Assign one, or set DEFAULT_CRS.")
        raise InputError(message.format(layer=records.name))
    if crs is None:
        text = tr("{layer} has no CRS, and its coordinates were taken to be metres.")
        records.notes.warn("assumed-crs", text, layer=records.name)
    warn_of_guess(records.notes, records.name, crs, around.default_crs, sense < 0)
    return crs, sense < 0


def _candidates(sample: Floats, around: Surroundings) -> list[str | None]:
    """DEFAULT_CRS cannot make metres of degrees, nor degrees of metres."""
    # No line is this small in metres, nor this near to the origin of a grid.
    degrees = bool((np.abs(sample) <= 360).all() and np.ptp(sample, axis=0).max() < 5)
    if around.default_crs and is_in_degrees(around.geodesy, around.default_crs) == degrees:
        return [around.default_crs]
    known = [*([around.dem.crs] if around.dem and around.dem.crs else []), *around.known_crs]
    alike = [crs for crs in known if is_in_degrees(around.geodesy, crs) == degrees]
    return [*alike, LONGITUDE_LATITUDE if degrees else None]


def _is_on(dem: Raster, around: Surroundings, crs: str | None, xy: Floats) -> bool:
    try:
        return covers(dem, transformed(around.geodesy, crs, dem.crs, xy))
    except InputError:  # A local grid and a place on the Earth say nothing of each other.
        return False
