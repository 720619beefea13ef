"""Rasters that look like a DEM in a list of layers, and hold no levels."""

import re
from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...geodata import BandTraits
from ...i18n import tr
from ...units import Floats
from ..notes import Notes

_NAMED_SHADING = re.compile(
    "hill.?shad|shaded|shading|schummer|ombrage|sombread|阴影|晕渲|陰影", re.IGNORECASE
)
_LEVEL_GROUND_GREY = (165, 195)  # The usual sun, 45° high, gives level ground a grey of 180.
_STEEPEST_TOWN = 0.3  # the mean slope of ground that nobody builds a metro under


def refuse_colours(name: str, traits: Sequence[BandTraits], band: int | None) -> None:
    unlabelled = band is None and len(traits) >= 3 and all(each.is_bytes for each in traits)
    if unlabelled or traits[int(band or 1) - 1].is_colour:
        message = tr(
            "{layer} is a picture: it holds colours, not levels. Choose the DEM itself. One that "
            "was saved as a rendered image must be saved again as raw data."
        )
        raise InputError(message.format(layer=name))


def may_be_shading(name: str, traits: BandTraits) -> bool:
    return traits.is_bytes or bool(_NAMED_SHADING.search(name))


def refuse_shading(name: str, cells: Floats, cell_size: float, notes: Notes) -> None:
    """Ground between 0 and 255 m may be held in bytes too, so those alone prove nothing."""
    known = cells[np.isfinite(cells) & (cells != 0)]
    if not known.size or known.min() < 0 or known.max() > 255:
        return
    cells = np.where(cells == 0, np.nan, cells)
    steps = np.concatenate([np.abs(np.diff(cells, axis=axis)).ravel() for axis in (0, 1)])
    # A step of one is the rounding, however small the cells.
    rises = np.maximum(steps[np.isfinite(steps)] - 1, 0)
    rough = rises.size and rises.mean() > _STEEPEST_TOWN * cell_size
    grey = _LEVEL_GROUND_GREY[0] <= np.median(known) <= _LEVEL_GROUND_GREY[1]
    if rough or grey or _NAMED_SHADING.search(name):
        message = tr(
            "{layer} looks like a hillshade or another grey picture, which holds no levels. Choose "
            "the DEM that it was made from. If it does hold levels, set DEM_UNIT."
        )
        raise InputError(message.format(layer=name))
    text = tr(
        "{layer} holds only whole numbers from 0 to 255, as a picture does. Check a level that you "
        "know."
    )
    notes.warn("dem-picture", text, layer=name)
