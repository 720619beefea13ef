"""The fields that are found by their whole names, which the vocabulary lists.

Levels, depths and sizes underground are found by the parts of their headings instead.
"""

from ...formats.vocabulary import field_names

Names = tuple[str, ...]

NAME = field_names("name", "id")
STATION_NAME, ID = field_names("name", "station_name"), field_names("id")
X, Y, WKT, ORDER = (field_names(field) for field in ("x", "y", "wkt", "order"))

CHAINAGE = field_names("chainage")
PROFILE_CHAINAGE = (*CHAINAGE, "station", "sta", "distance")
FROM, TO = field_names("from"), field_names("to")
LINE_START, LINE_END = ("start_chainage",), ("end_chainage",)
GRADIENT = ("gradient_permille",)
STATION, TRACK = field_names("station"), field_names("track")
BACK, AHEAD, INCREMENT = field_names("back"), field_names("ahead"), ("increment",)
TRANSITION, CLOTHOID = field_names("transition"), field_names("clothoid_a")
TRANSITION_IN, TRANSITION_OUT = field_names("transition_in"), field_names("transition_out")
CLOTHOID_IN, CLOTHOID_OUT = field_names("clothoid_a_in"), field_names("clothoid_a_out")

ELEVATION = field_names("elevation")
RADIUS, LOCKED = field_names("radius"), field_names("locked")
SPEED = field_names("limit_kmh")
RAIL_MIN, RAIL_MAX = field_names("rail_min"), field_names("rail_max")
RAIL_FIXED = field_names("rail_level")
STRUCTURE, STATION_LAYOUT = field_names("structure"), field_names("station_layout")
PLATFORM = field_names("platform_length")
MAX_GRADIENT, NO_CURVE = field_names("max_gradient_permille"), field_names("no_curve")
YES, NO = field_names("yes"), field_names("no")
AREA = field_names("area")
UNDERGROUND = field_names("underground")
SURFACE = field_names("surface")
ELEVATED = field_names("elevated")

SOURCE = field_names("source")
MARGIN = field_names("margin")
OWN_CLEARANCE = field_names("margin", "clearance")
PRICE = field_names("price_per_m")
DIG, DIVERSION_COST = field_names("dig"), field_names("diversion_cost")
PASSES = ("passes",)

HOLE_ID = field_names("hole_id", "id", "name")
FINAL_DEPTH = field_names("final_depth")
DIP, INCLINATION = field_names("dip"), field_names("inclination")
AZIMUTH = field_names("azimuth")
OFFSET = field_names("offset")
LATITUDE, LONGITUDE = ("loca_lat",), ("loca_lon",)  # of a hole that is not on the layer's grid
HOLE_PATH = ("hole_path",)
STRATUM_CODE, STRATUM_DESCRIPTION = field_names("code"), field_names("description")
STRATUM_TOP, STRATUM_BASE = field_names("depth_from"), field_names("depth_to")
STRATUM_DETAILS = ("details",)

PIPE_NAME = ("name", *field_names("pipe_id", "name", "id"), "object_id")
SMALL_PIPE = field_names("small_pipe")
NODE_ID = field_names("node_id", "id", "name")
