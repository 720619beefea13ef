"""What OpenStreetMap's tags say that a feature is."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ....optimizer.site import CrossingKind

KEYS = ("waterway", "natural", "landuse", "highway", "railway", "building")
QUALIFIERS = ("tunnel", "location", "bridge", "public_transport", "lanes", "ref")
PACKED = "other_tags"  # GDAL puts there, as "key"=>"value", the tags that have no field
OWN_FIELDS = ("osm_id", "full_id", "osm_type", "osm_way_id", "@id", PACKED)

# Usual widths in metres. They are assumptions, for a line that gives none.
USUAL_WIDTHS = {
    CrossingKind.WATER: 30.0,
    CrossingKind.ROAD: 15.0,
    CrossingKind.RAIL: 10.0,
    CrossingKind.BUILDING: 20.0,
}
_LANE, _VERGES = 3.5, 4.0
_WATERWAYS = {"river": 30, "canal": 15, "tidal_channel": 15, "riverbank": 30, "dock": 30}
_DITCHES = {"stream": 4, "ditch": 2, "drain": 2}
_WATERS = ("water", "bay", "strait", "reservoir", "basin")
_MAIN_ROADS = {"motorway": 25, "trunk": 22, "primary": 18, "secondary": 15, "tertiary": 12}
_MINOR_ROADS = {"residential": 9, "unclassified": 9, "road": 9, "living_street": 7, "service": 5}
_NO_ROADS = (
    *("footway", "path", "cycleway", "bridleway", "steps", "pedestrian", "track", "corridor"),
    *("platform", "elevator", "proposed", "abandoned", "razed", "bus_stop", "via_ferrata"),
)
_RAILWAYS = (
    *("rail", "light_rail", "subway", "tram", "narrow_gauge", "monorail", "funicular"),
    *("preserved", "construction"),
)
_NO = ("", "no", "false", "f", "0")
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')


class Thing(NamedTuple):
    kind: CrossingKind
    width: float
    minor: bool = False


def unpacked(text: str) -> dict[str, str]:
    """
    >>> unpacked('"bridge"=>"yes","lanes"=>"2"')
    {'bridge': 'yes', 'lanes': '2'}
    """
    return dict(_PAIR.findall(text))


def is_set(tags: Mapping[str, str], key: str) -> bool:
    return tags.get(key, "") not in _NO


def is_buried(tags: Mapping[str, str]) -> bool:
    return is_set(tags, "tunnel") or tags.get("location") == "underground"


def needs_more(tags: Mapping[str, str]) -> bool:
    """Whether it is in the way, but the map does not say how far it reaches."""
    is_cellar = is_set(tags, "building") and is_buried(tags) and not is_station(tags)
    return is_cellar or tags.get("natural") == "coastline"


def is_station(tags: Mapping[str, str]) -> bool:
    served = (tags.get("railway"), tags.get("public_transport"))
    return tags.get("building") in ("train_station", "transportation") or "station" in served


def thing(tags: Mapping[str, str]) -> Thing | None:
    """None for what does not stand in a railway's way, such as a footpath."""
    waterway, road = tags.get("waterway", ""), tags.get("highway", "").removesuffix("_link")
    if is_set(tags, "building"):
        return Thing(CrossingKind.BUILDING, USUAL_WIDTHS[CrossingKind.BUILDING], minor=True)
    if waterway in _WATERWAYS or waterway in _DITCHES:
        return Thing(CrossingKind.WATER, (_WATERWAYS | _DITCHES)[waterway], waterway in _DITCHES)
    if tags.get("natural") in _WATERS or tags.get("landuse") in _WATERS:
        return Thing(CrossingKind.WATER, USUAL_WIDTHS[CrossingKind.WATER])
    if tags.get("railway") in _RAILWAYS:
        return Thing(CrossingKind.RAIL, USUAL_WIDTHS[CrossingKind.RAIL])
    if road in _NO or road in _NO_ROADS:
        return None
    # A class of road that is not known is taken for a main one, which cannot be closed.
    width = (_MAIN_ROADS | _MINOR_ROADS).get(road, USUAL_WIDTHS[CrossingKind.ROAD])
    if (lanes := tags.get("lanes", "")).isdecimal() and 0 < int(lanes) < 30:
        width = int(lanes) * _LANE + _VERGES
    return Thing(CrossingKind.ROAD, width, road in _MINOR_ROADS)
