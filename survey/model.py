"""What a survey is given, and what it finds."""

from dataclasses import dataclass
from typing import Any

from shapely.geometry import MultiPolygon

from ..geodata import Layer, Raster, Route
from ..optimizer.profile import Profile
from ..optimizer.site import Site
from .reading.columns import Reading


@dataclass(frozen=True, eq=False)
class Inputs:
    """Each is the parameter of the same name in upper case."""

    alignment: Layer
    dem: Raster | None = None
    stations: Layer | None = None
    shafts: Layer | None = None
    boreholes: Layer | None = None
    strata: Layer | None = None
    pipelines: Layer | None = None
    obstacles: Layer | None = None
    restricted: Layer | None = None
    land: Layer | None = None
    curves: Layer | None = None
    speed_limits: Layer | None = None
    controls: Layer | None = None
    profile: Layer | None = None
    pipe_nodes: Layer | None = None
    ground: Layer | None = None
    chainage_breaks: Layer | None = None
    more_dem: tuple[Raster, ...] = ()
    more_boreholes: tuple[Layer, ...] = ()
    more_strata: tuple[Layer, ...] = ()
    more_pipelines: tuple[Layer, ...] = ()
    more_pipe_nodes: tuple[Layer, ...] = ()
    more_obstacles: tuple[Layer, ...] = ()
    crossings: Layer | None = None
    more_crossings: tuple[Layer, ...] = ()

    def every(self, name: str) -> tuple[Any, ...]:
        """All the layers of one input."""
        first = getattr(self, name)
        return (*[first] * (first is not None), *getattr(self, f"more_{name}", ()))

    def by_name(self) -> dict[str, tuple[Any, ...]]:
        return {name: self.every(name) for name in vars(self) if not name.startswith("more_")}


@dataclass(frozen=True, eq=False)
class Survey:
    route: Route
    site: Site
    footprints: tuple[MultiPolygon, ...] = ()  # in the route's CRS, one for each of `site.zones`
    profile: Profile | None = None  # the one that the user gave
    messages: tuple[str, ...] = ()  # what was found, for the log
    metres_per_unit: float | None = None  # of the route's CRS; None unless it is true to scale
    readings: tuple[Reading, ...] = ()
