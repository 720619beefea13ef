"""The design keys of construction methods, station bodies and crossings."""

from dataclasses import dataclass

from ...i18n import translatable as _
from .values import Pairs, interval, key, number, price, rising_pairs

_size = number(0, 500)


@dataclass(frozen=True)
class Methods:
    dug: tuple[float, float] = key(
        "cut_and_cover_depth_m",
        interval(_size),
        _("Least and greatest depth of the rail in cut-and-cover. Open cut ends at the least."),
    )
    at_grade: float = key("at_grade_m", _size, _("Rail this near the ground is at grade."))
    max_bank: float = key(
        "max_embankment_m",
        _size,
        _("Greatest height of an embankment, unless a viaduct may only start higher."),
    )
    deck: float = key("deck_m", _size, _("Depth of a viaduct from the rail to the soffit."))
    shortest: float = key(
        "shortest_m", _size, _("Warn of a shorter tunnel, bore, viaduct or gap between them.")
    )
    dug_per_m: float = price("cut_and_cover_per_m", _("Cut-and-cover tunnel, per metre."))
    dug_per_m_depth: float = price(
        "cut_and_cover_per_m_depth",
        _("Added to a metre of cut-and-cover for each metre of rail below ground."),
    )
    wall_per_m2: float = price("wall_per_m2", _("Retaining wall, per square metre of its face."))
    launch: float = price(
        "launch", _("Each place where a bore meets anything but a station or the line's end.")
    )
    max_diverted: float = key(
        "max_diverted_diameter_m",
        _size,
        _("A larger pipe is not diverted, unless its dig says so."),
    )
    diversion: Pairs = price(
        "diversion_by_diameter",
        _("Diverting one pipe: [from diameter in m, price]. An unknown size takes the last."),
        rising_pairs(_size, number()),
    )


@dataclass(frozen=True)
class Stations:
    length: float = key(
        "length_m", number(0, 2000), _("Length of a station's body, if its platform is no longer.")
    )
    below_rail: float = key(
        "below_rail_m", _size, _("Depth under the rail of a station that is mined or dug.")
    )
    above_rail: float = key(
        "above_rail_m", _size, _("Height over the rail of a station that is mined or dug.")
    )
    min_mined_depth: float = key(
        "min_mined_depth_m", _size, _("Least depth of the rail in a mined station.")
    )
    box: tuple[float, float] = key(
        "box_depth_m",
        interval(_size),
        _("Least and greatest depth of the rail in a box. A station in cut ends at the least."),
    )
    concourse_depth: float = key(
        "concourse_depth_m", _size, _("A shallower box has its concourse on the street.")
    )
    concourse_area: float = key(
        "concourse_area_m2", number(0, 1e6), _("Land that a concourse on the street takes.")
    )
    at_grade: float = key("at_grade_m", _size, _("A station this near the ground is at grade."))
    min_viaduct_height: float = key(
        "min_viaduct_height_m",
        _size,
        _("Least height of a station on viaduct, and greatest of one on an embankment."),
    )
    mined_factor: float = key(
        "mined_factor", number(0, 100), _("Price of a mined station, as a multiple of a box's.")
    )
    viaduct_per_m_height: float = price(
        "viaduct_per_m_height", _("Added to a station on viaduct for each metre of its height.")
    )


@dataclass(frozen=True)
class Crossings:
    water_headroom: float = key("water_headroom_m", _size, _("Headroom over water."))
    road_headroom: float = key("road_headroom_m", _size, _("Headroom over a road."))
    rail_headroom: float = key("rail_headroom_m", _size, _("Headroom over a railway."))
    bed_depth: float = key("bed_depth_m", _size, _("Depth of a river whose bed is not given."))
    ditch_depth: float = key("ditch_depth_m", _size, _("Depth of a ditch whose bed is not given."))
    foundation_depth: float = key(
        "foundation_depth_m", _size, _("Depth of a foundation that is not given.")
    )
    ditch_price: float = price("ditch_price", _("Putting a ditch in a culvert."))
    minor_road_price: float = price("minor_road_price", _("Closing a minor road."))
    building_price: float = price("building_price", _("Clearing a mapped building."))
