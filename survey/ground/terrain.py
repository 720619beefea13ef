"""The ground on and beside the line, from whatever gives it."""

from collections.abc import Sequence

import numpy as np

from ...geodata import Raster
from ...optimizer.site import Ground
from ...progress import Progress
from ...units import Floats
from ..options import Options
from ..plane.placing import Placer
from ..reading.records import Records
from .dem import Dem
from .levels import GroundLevels
from .sampling import Sampler


class Terrain:
    """It needs rasters, or `levels`, or both. `metres_per_unit` is that of their heights."""

    def __init__(
        self,
        rasters: Sequence[Raster],
        levels: Records | None,
        placer: Placer,
        options: Options,
        progress: Progress,
    ) -> None:
        self._line, self._progress = placer.line, Progress(cancelled=progress.cancelled)
        self._dem = Dem(rasters, placer, options) if rasters else None
        given = None if levels is None else GroundLevels(levels, placer, options.dem_unit)
        self._surface = None if given is None else given.surface()
        units = [tile.metres_per_unit for tile in self._dem.tiles] if self._dem else []
        self.metres_per_unit = min(units + ([given.metres_per_unit] if given else []))
        sampler = Sampler(placer.line, options, placer.notes)
        self.ground: Ground
        self.ground, self._surveyed = sampler.ground(self._dem, self._surface, progress)

    def levels(self, xy: Floats) -> Floats:
        """NaN where the ground of the line itself is the best guess."""
        levels = np.full(len(xy), np.nan)
        surveyed = np.full(len(xy), self._dem is None)
        if self._dem is not None and self._surface is not None:
            chainage = [self._line.nearest(point).chainage for point in xy]
            surveyed = np.interp(chainage, self.ground.chainage, self._surveyed) > 0.5
        if self._surface is not None and surveyed.any():
            levels[surveyed] = self._surface.at(xy[surveyed])
        if self._dem is not None:
            levels[~surveyed] = self._dem.levels(xy[~surveyed], self._progress)[0]
        return levels
