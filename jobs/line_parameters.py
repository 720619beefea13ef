"""The parameters that say where the line and its stations are."""

from dataclasses import replace

from ..i18n import translatable as _
from .spec import Kind
from .survey_parameters import READ_AS, distance, layer, option

ALIGNMENT = layer(
    "ALIGNMENT",
    _("Alignment"),
    _(
        "The centre line in plan: one line, several parts that join, two tracks, or a table of x "
        "and y, with radius if they are points of intersection. It runs as its first part does."
    ),
    required=True,
)
LINE_OPTIONS = (
    option(
        "ROUTE_FROM",
        Kind.TEXT,
        _("Route from station"),
        _("For a network: the name of the first station. The line is the shortest way from there."),
    ),
    option(
        "ROUTE_TO",
        Kind.TEXT,
        _("Route to station"),
        _("The name of the route's last station. The line runs up to 150 m past both."),
    ),
    option(
        "REVERSE",
        Kind.BOOLEAN,
        _("Reverse the line"),
        _("Count chainage from the other end. Chainages in all tables then count that way too."),
    ),
    option(
        "START_CHAINAGE",
        Kind.NUMBER,
        _("Start chainage (m)"),
        _(
            "The chainage of the line's start, which chainages in all tables must agree with. "
            "Empty: the line's field start_chainage, or 0."
        ),
        minimum=-1e7,
        maximum=1e7,
    ),
    layer(
        "CHAINAGE_BREAKS",
        _("Chainage breaks"),
        _(
            "A table with back and ahead, or the equations of an imported LandXML file. Chainages "
            "in all tables are then the drawing's stations."
        ),
        *("table", "point"),
        advanced=True,
    ),
    distance(
        "LINE_GAP",
        _("Widest gap in the line (m)"),
        _("Parts this near are joined. A line whose ends are this near is a circle line."),
        1000,
    ),
    option(
        "DEFAULT_CRS",
        Kind.CRS,
        _("CRS of inputs that have none"),
        _(
            "For tables, AGS files and rasters without a CRS. Empty: the CRS of another input, "
            "if it brings them to the line."
        ),
    ),
    READ_AS,
)

STATIONS = layer(
    "STATIONS",
    _("Stations"),
    _(
        "Points at the station centres, or a table with chainage. Fields: name, and optionally "
        "rail_min, rail_max, structure and platform_length."
    ),
    required=True,
)
STATION_OFFSET = option(
    "STATION_OFFSET",
    Kind.NUMBER,
    _("Greatest offset of a station (m)"),
    _("A station, shaft or control point further than this from the line is refused."),
    minimum=0.0,
    maximum=10_000,
    is_added=True,
)
STATION_OPTIONS = (
    STATION_OFFSET,
    option(
        "SKIP_FAR_STATIONS",
        Kind.BOOLEAN,
        _("Leave out far stations"),
        _("Stations beyond the greatest offset, as those of other lines are, only get a warning."),
        is_added=True,
    ),
)
# For a job that needs no stations, except to find a route.
ROUTE_STATIONS = (
    replace(
        STATIONS,
        help=_("Only needed for a route: the stations that ROUTE_FROM and ROUTE_TO name."),
        required=False,
        advanced=True,
    ),
    *STATION_OPTIONS,
)
CURVES = layer(
    "CURVES",
    _("Horizontal curves"),
    _("A table with from, to and radius. Without it, curves are estimated from the line."),
    advanced=True,
)
MIN_ESTIMATED_RADIUS = distance(
    "MIN_ESTIMATED_RADIUS",
    _("Least estimated radius (m)"),
    _("A corner of the line that looks tighter than this is given this radius."),
    5000,
    10,
)
