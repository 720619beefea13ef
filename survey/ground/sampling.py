"""Ground level along the line."""

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from ...errors import InputError
from ...i18n import tr
from ...optimizer.site import Ground
from ...progress import Progress
from ...units import Floats
from ..notes import Notes
from ..options import Options
from ..plane.centre_line import Line
from .dem import Dem

_STEPS = (5.0, 2.0, 1.0)  # metres between samples: the longest that gives four to a cell
_SAMPLES_PER_CELL = 4


def sample_ground(
    dem: Dem, line: Line, options: Options, notes: Notes, progress: Progress
) -> Ground:
    step = _step(dem, line)
    inner = np.arange(np.floor(line.start / step) + 1, np.ceil(line.end / step)) * step
    inner = inner[(inner > line.start + 0.01) & (inner < line.end - 0.01)]
    chainage = np.concatenate([[line.start], inner, [line.end]])
    cells = dem.cells(line.position(chainage))
    inside = dem.inside(cells)
    if not inside.any():
        message = tr("The line lies wholly outside {layer}. Check the CRS of both.")
        raise InputError(message.format(layer=dem.name))
    if not inside.all():
        start, end = _gaps(chainage, ~inside)[0]
        message = tr("The line lies outside {layer} from chainage {start:,.0f} to {end:,.0f} m.")
        raise InputError(message.format(layer=dem.name, start=start, end=end))
    level = _bridged(dem.name, chainage, dem.levels(cells, progress), options.dem_gap, notes)
    return Ground(chainage, _smoothed(level, options.dem_smoothing / step, line.closed))


def _step(dem: Dem, line: Line) -> float:
    corner = line.position((line.start + line.end) / 2) + [[0, 0], [1, 0], [0, 1]]
    cells = dem.cells(corner)
    cells_per_metre = np.linalg.norm(cells[1:] - cells[0], axis=1).max()
    fine = (step for step in _STEPS if step * cells_per_metre * _SAMPLES_PER_CELL <= 1.01)
    return next(fine, _STEPS[-1])


def _gaps(chainage: Floats, missing: np.ndarray) -> list[tuple[float, float]]:
    """Each run of missing samples, from the good one before it to the good one after."""
    edges = np.flatnonzero(np.diff(missing, prepend=False, append=False)).reshape(-1, 2)
    last = len(chainage) - 1
    return [(float(chainage[max(a - 1, 0)]), float(chainage[min(b, last)])) for a, b in edges]


def _bridged(name: str, chainage: Floats, level: Floats, longest: float, notes: Notes) -> Floats:
    missing = np.isnan(level)
    for start, end in _gaps(chainage, missing):
        if end - start > longest or missing.all():
            message = tr(
                "{layer} has no data from chainage {start:,.0f} to {end:,.0f} m. Fill the hole, "
                "or raise DEM_GAP from {limit:g} m to bridge it."
            )
            raise InputError(message.format(layer=name, start=start, end=end, limit=longest))
        text = tr("{layer}: holes were bridged in a straight line ({count}), at chainage {names}.")
        notes.count("dem-hole", text, f"{start:.0f}–{end:.0f} m", layer=name)
    return np.interp(chainage, chainage[~missing], level[~missing])


def _smoothed(level: Floats, samples: float, closed: bool) -> Floats:
    """A median takes out houses and trees, and a mean the steps that it leaves."""
    half = min(int(samples / 2), (len(level) - 1) // 2)
    if half < 1:
        return level
    mode = "wrap" if closed else "mirror"
    smooth = uniform_filter1d(median_filter(level, 2 * half + 1, mode=mode), half | 1, mode=mode)
    if closed:
        smooth[-1] = smooth[0]
    return smooth
