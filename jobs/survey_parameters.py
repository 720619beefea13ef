"""The parameters that say where the line is and what lies along it."""

from typing import Any

from ..i18n import translatable as _
from ..survey.options import AUTO, Options
from .spec import Kind, Parameter


def layer(id: str, label: str, help: str, *geometries: str, **more: Any) -> Parameter:
    return Parameter(id, Kind.LAYER, label, help, geometries=geometries, **more)


def option(id: str, kind: Kind, label: str, help: str, **more: Any) -> Parameter:
    """An advanced parameter with the default of the survey option of its name."""
    settings = {"default": getattr(Options, id.lower()), "advanced": True} | more
    return Parameter(id, kind, label, help, **settings)


def distance(id: str, label: str, help: str, maximum: float, minimum: float = 0.0) -> Parameter:
    return option(id, Kind.NUMBER, label, help, minimum=minimum, maximum=maximum)


AUTOMATIC = {AUTO: _("Automatic")}
LEVEL_UNITS = AUTOMATIC | {"m": _("Metres"), "ft": _("Feet"), "usft": _("US survey feet")}

ALIGNMENT = layer(
    "ALIGNMENT",
    _("Alignment"),
    _(
        "The centre line in plan: one line, several parts that join, or a table of x and y. It "
        "runs the way its first part does."
    ),
    required=True,
)
LINE_OPTIONS = (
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
STATION_OFFSET = distance(
    "STATION_OFFSET",
    _("Greatest offset of a station (m)"),
    _("A station, shaft or control point further than this from the line is refused."),
    10_000,
)
SHAFTS = layer(
    "SHAFTS",
    _("Shafts"),
    _("Points, or a table with chainage. Fields: name, and optionally area."),
    *("point", "table"),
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
SPEED_LIMITS = layer(
    "SPEED_LIMITS", _("Speed limits"), _("A table with from, to and limit_kmh."), advanced=True
)
CONTROLS = layer(
    "CONTROLS",
    _("Level and structure controls"),
    _(
        "Points, lines that cross, polygons or a chainage table, with any of rail_min, rail_max "
        "and structure (underground, surface or elevated). Equal levels fix the rail."
    ),
    advanced=True,
)
LAND = layer(
    "LAND",
    _("Land prices"),
    _(
        "Polygons, or a table with from and to. Fields underground, surface and elevated hold "
        "the price per square metre. Elsewhere the design's prices hold."
    ),
    *("polygon", "table"),
)
RESTRICTED = layer(
    "RESTRICTED",
    _("Ready restricted zones"),
    _(
        "Fields: name, from, to, and the levels bottom and top. Optional: margin, and "
        "price_per_m for a zone that may be crossed at a price."
    ),
)
PROFILE = layer(
    "PROFILE",
    _("Existing profile"),
    _(
        "VPIs with chainage and elevation, and optionally radius: 0 is a sharp corner, and empty "
        "is the design's radius."
    ),
    *("point", "table"),
)
