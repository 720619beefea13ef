"""What every reader of a layer needs to know."""

from dataclasses import dataclass

import numpy as np

from ..geodata import Layer
from ..optimizer.site import Ground
from ..progress import Progress
from ..units import Floats
from .ground.terrain import Terrain
from .notes import Notes
from .options import Options
from .plane.centre_line import Line
from .plane.placing import Placer
from .reading.readings import Readings
from .reading.records import Records


@dataclass(frozen=True, eq=False)
class Context:
    line: Line
    placer: Placer
    dem: Terrain | None  # None where nothing gives the ground
    ground: Ground
    options: Options
    notes: Notes
    progress: Progress
    readings: Readings

    def records(self, layer: Layer, input: str | None = None) -> Records:
        return self.readings.open(layer, input)

    def ground_at(self, xy: Floats) -> Floats:
        """The level at points near the line, or the line's own ground where none is known."""
        levels = np.full(len(xy), np.nan) if self.dem is None else self.dem.levels(xy)
        for index in np.flatnonzero(np.isnan(levels)):
            levels[index] = self.ground.at(self.line.nearest(xy[index]).chainage)
        return levels
