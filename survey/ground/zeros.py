"""Whether cells of exactly 0 are a level, as on a coast, or fill the outside of a clipped DEM."""

from enum import IntEnum

import numpy as np
from scipy import ndimage

from ...units import Floats

_LOW_BANK = 1.5  # metres: a step to 0 that is no higher is not worth a word
_QUAY = 5.0  # the highest step to water that is ordinary
_BLUFF = 30.0  # and the highest that is credible, in a raster that marks its holes otherwise
_ABRUPT = 4.0  # times the slope of the ground behind the step


class Zeros(IntEnum):
    LEVEL = 0
    DOUBTFUL = 1
    FILL = 2


def judged_zeros(levels: Floats, has_nodata: bool) -> np.ndarray:
    """A verdict for each cell. Ground comes down to a true 0, and is cut off at a fill."""
    verdicts = np.full(levels.shape, Zeros.LEVEL)
    patches, _ = ndimage.label(levels == 0, np.ones((3, 3)))
    land = np.isfinite(levels) & (levels != 0)
    for number, box in enumerate(ndimage.find_objects(patches), start=1):
        near = tuple(slice(max(side.start - 2, 0), side.stop + 2) for side in box)
        patch = patches[near] == number
        verdicts[near][patch] = _verdict(levels[near], patch, land[near], has_nodata)
    return verdicts


def _verdict(levels: Floats, patch: np.ndarray, land: np.ndarray, has_nodata: bool) -> Zeros:
    steps, slopes = [], []
    for turn in range(4):
        height, zero, known = (np.rot90(grid, turn) for grid in (levels, patch, land))
        steps.append(np.abs(height[1:][zero[:-1] & known[1:]]))
        slopes.append(np.abs(np.diff(height[1:], axis=0))[zero[:-2] & known[1:-1] & known[2:]])
    step, slope = np.concatenate(steps), np.concatenate(slopes)
    if not step.size:
        return Zeros.LEVEL
    lower, middle = np.percentile(step, [25, 50])
    abrupt = middle > _ABRUPT * (np.median(slope) if slope.size else 0.0)
    if abrupt and lower > (_BLUFF if has_nodata else _QUAY):
        return Zeros.FILL
    return Zeros.DOUBTFUL if middle > (_LOW_BANK if abrupt else _QUAY) else Zeros.LEVEL
