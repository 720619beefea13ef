"""What a survey is given, and what it finds."""

from dataclasses import dataclass

from shapely.geometry import MultiPolygon

from ..geodata import Layer, Raster, Route
from ..optimizer.profile import Profile
from ..optimizer.site import Site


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


@dataclass(frozen=True, eq=False)
class Survey:
    route: Route
    site: Site
    footprints: tuple[MultiPolygon, ...] = ()  # in the route's CRS, one for each of `site.zones`
    profile: Profile | None = None  # the one that the user gave
    messages: tuple[str, ...] = ()  # what was found, for the log
    metres_per_unit: float | None = None  # of the route's CRS; None unless it is true to scale
