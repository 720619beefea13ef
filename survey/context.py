"""What every reader of a layer needs to know."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..geodata import Layer
from ..i18n import tr
from ..optimizer.site import Ground
from ..progress import Progress
from ..units import Floats
from .ground.dem import Dem
from .notes import Notes
from .options import AUTO, Options
from .plane.centre_line import Line
from .plane.frame import crs_units
from .plane.placing import Placer
from .reading.numbers import METRES
from .reading.records import Records


@dataclass(frozen=True, eq=False)
class Context:
    line: Line
    placer: Placer
    dem: Dem | None
    ground: Ground
    options: Options
    notes: Notes
    progress: Progress

    def records(self, layer: Layer) -> Records:
        return Records(layer, self.notes)

    def ground_at(self, xy: Floats) -> Floats:
        """The DEM's level at points near the line, or the line's ground where it has none."""
        levels = np.full(len(xy), np.nan)
        if self.dem is not None:
            levels = self.dem.levels(
                self.dem.cells(xy), Progress(cancelled=self.progress.cancelled)
            )
        for index in np.flatnonzero(np.isnan(levels)):
            levels[index] = self.ground.at(self.line.nearest(xy[index]).chainage)
        return levels

    def level_unit(self, records: Records, used: list[str | None], uses_z: bool = False) -> float:
        """Metres per unit of those levels and depths of a layer whose fields name no unit."""
        if self.options.level_unit != AUTO:
            return METRES[self.options.level_unit]
        if not uses_z and all(records.unit(field) for field in used if field):
            return 1.0
        units = crs_units(self.placer.frame.geodesy, records.layer.crs)
        if units.height:
            return units.height
        if self.dem is not None and self.dem.metres_per_unit != 1:
            message = tr(
                "The heights of the DEM are not in metres, and nothing says which unit the levels "
                "and depths of {layer} are in. Set LEVEL_UNIT."
            )
            raise InputError(message.format(layer=records.name))
        if units.across not in (None, 1.0):
            text = tr(
                "The CRS of {layer} is not in metres, but its levels and depths were taken to be. "
                "LEVEL_UNIT changes that."
            )
            self.notes.warn("assumed-unit", text, layer=records.name)
        return 1.0
