"""What a survey finds."""

from dataclasses import dataclass

from shapely.geometry import MultiPolygon

from ..geodata import Route
from ..optimizer.profile import Profile
from ..optimizer.site import Site


@dataclass(frozen=True, eq=False)
class Survey:
    route: Route
    site: Site
    footprints: tuple[MultiPolygon, ...] = ()  # in the route's CRS, one for each of `site.zones`
    profile: Profile | None = None  # the one that the user gave
    messages: tuple[str, ...] = ()  # what was found, for the log
