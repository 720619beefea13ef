"""The sign of a surface model: blocks with a wall on each side, standing on the line."""

import numpy as np
from scipy.ndimage import grey_opening

from ...i18n import tr
from ...units import Floats
from ..notes import Notes

_LONGEST_BLOCK = 250.0  # metres along the line
_LEAST_HEIGHT = 4.0
# A wall shows as a rise over one cell. Banks are no steeper than 2 in 3, and a coarse grid
# flattens a wall below that, so there the rise must be that of several storeys.
_WALL_SLOPE, _COARSE_WALL = 0.8, 9.0
_COARSE_SLOPE = 0.25
_LEAST_BLOCKS = 3


def warn_of_rooftops(
    name: str, chainage: Floats, raw: Floats, used: Floats, cell: float, notes: Notes
) -> None:
    """`used` is the ground after any smoothing. Samples are evenly spaced."""
    step = float(np.median(np.diff(chainage)))
    span = max(round(max(cell, 3.0) / step), 1)
    if len(raw) <= 2 * span:
        return
    run = span * step
    wall = min(max(_WALL_SLOPE * run, _LEAST_HEIGHT), max(_COARSE_WALL, _COARSE_SLOPE * run))
    rise = raw[span:] - raw[:-span]
    base = grey_opening(raw, size=int(_LONGEST_BLOCK / step) | 1, mode="nearest")
    raised = raw - base > _LEAST_HEIGHT
    blocks = []
    for first, last in np.flatnonzero(np.diff(raised, prepend=False, append=False)).reshape(-1, 2):
        sides = rise[max(first - span, 0) : last]
        stands = (used - base)[first:last].max() > _LEAST_HEIGHT
        if stands and min(sides.max(initial=0), -sides.min(initial=0)) >= wall:
            blocks.append((chainage[first], (raw - base)[first:last].max()))
    if len(blocks) >= _LEAST_BLOCKS:
        text = tr(
            "{layer} looks like a surface model, with buildings or trees: {count} blocks up to "
            "{height:.0f} m high stand on the line, the first at {chainage:,.0f} m. Their tops "
            "count as ground, which misplaces tunnels and viaducts. Use a terrain model or GROUND, "
            "or set DEM_SMOOTHING to over twice the length of a block."
        )
        found = {"count": len(blocks), "height": max(height for _, height in blocks)}
        notes.warn("dem-surface", text, layer=name, chainage=float(blocks[0][0]), **found)
