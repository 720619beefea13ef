"""What every export format is written from."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LimitError
from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.site import Ground, Station
from ...optimizer.stationing import Stationing
from ...units import Floats
from .plan import Plan

MAX_STEPS = 100_000


@dataclass(frozen=True)
class Grid:
    """A projected CRS. `unit` is the metres in one of its units."""

    title: str
    epsg: int | None
    wkt: str
    unit: float

    @property
    def name(self) -> str:
        return f"EPSG:{self.epsg}" if self.epsg else self.title


@dataclass(frozen=True, eq=False)
class ExportedLine:
    """The profile runs exactly from one end of the line to the other.

    All but `plan` is in the survey's chainage. Distances on a grid that is not the line's own
    differ a little from it: `chainage` and `plan_chainage` give the same places in both.
    """

    name: str
    grid: Grid | None
    plan: Plan
    chainage: Floats
    plan_chainage: Floats
    profile: Profile
    ground: Ground | None = None
    stations: tuple[Station, ...] = ()
    stationing: Stationing = Stationing()

    @property
    def start(self) -> float:
        return float(self.chainage[0])

    @property
    def end(self) -> float:
        return float(self.chainage[-1])

    @property
    def unit(self) -> float:
        return self.grid.unit if self.grid else 1.0

    def to_plan(self, chainage: ArrayLike) -> Floats:
        return np.interp(np.asarray(chainage, dtype=float), self.chainage, self.plan_chainage)

    def along_plan(self) -> ExportedLine:
        """The same levels over the same places, by distance on the grid as CAD measures it."""
        profile = self.profile
        moved = Profile(self.to_plan(profile.chainage), profile.elevation, 0.0)
        first, last = (self.to_plan(profile.chainage + side * profile.tangent) for side in (-1, 1))
        bends = (profile.tangent > 0) & (moved.change != 0)
        radius = np.where(bends, last - first, 0.0) / np.where(bends, np.abs(moved.change), 1.0)
        ground = self.ground and Ground(self.to_plan(self.ground.chainage), self.ground.level)
        equations = tuple(
            replace(equation, chainage=float(self.to_plan(equation.chainage)))
            for equation in self.plan.equations
        )
        return replace(
            self,
            plan=replace(self.plan, equations=equations),
            chainage=self.plan_chainage,
            profile=Profile(moved.chainage, moved.elevation, radius),
            ground=ground,
            stations=tuple(
                replace(station, chainage=float(self.to_plan(station.chainage)))
                for station in self.stations
            ),
        )

    def round_stations(self, interval: float) -> Floats:
        """The chainages whose station, with the equations applied, is a multiple of `interval`."""
        if (self.end - self.start) / interval > MAX_STEPS:
            message = tr(
                "An interval of {interval:g} m gives more than the limit of {count:,} points. "
                "Choose a longer INTERVAL."
            )
            raise LimitError(message.format(interval=interval, count=MAX_STEPS))
        return self.stationing.round_places(self.start, self.end, interval)


def one_line(text: str) -> str:
    """A name without control characters, which XML forbids and which end a value in DXF."""
    return re.sub("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+", " ", text).strip()
