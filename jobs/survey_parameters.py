"""The parameters that say what lies along the line."""

from typing import Any

from ..i18n import translatable as _
from ..survey.options import AUTO, Options
from .spec import Kind, Parameter


def layer(id: str, label: str, help: str, *geometries: str, **settings: Any) -> Parameter:
    return Parameter(id, Kind.LAYER, label, help, geometries=geometries, **settings)


def more(parent: Parameter, label: str) -> Parameter:
    kind = Kind.RASTERS if parent.kind is Kind.RASTER else Kind.LAYERS
    text = _("Further layers of the same input. On the command line, repeat that input's flag.")
    return Parameter(f"MORE_{parent.id}", kind, label, text, advanced=True, parent=parent.id)


def option(id: str, kind: Kind, label: str, help: str, **settings: Any) -> Parameter:
    """An advanced parameter with the default of the survey option of its name."""
    usual = {"default": getattr(Options, id.lower()), "advanced": True}
    return Parameter(id, kind, label, help, **usual | settings)


def distance(id: str, label: str, help: str, maximum: float, minimum: float = 0.0) -> Parameter:
    return option(id, Kind.NUMBER, label, help, minimum=minimum, maximum=maximum)


READ_AS = option(
    "READ_AS",
    Kind.TEXT,
    _("What columns mean"),
    _(
        "Overrules how columns are read, with semicolons between the statements: "
        "pipelines.elevation=ground; pipelines.SIZE=diameter in; strata.id=ignore"
    ),
    default=None,
    repeatable=True,
)
AUTOMATIC = {AUTO: _("Automatic")}
LEVEL_UNITS = AUTOMATIC | {"m": _("Metres"), "ft": _("Feet"), "usft": _("US survey feet")}

SHAFTS = layer(
    "SHAFTS",
    _("Shafts"),
    _("Points, or a table with chainage. Fields: name, and optionally area."),
    *("point", "table"),
)
SPEED_LIMITS = layer(
    "SPEED_LIMITS", _("Speed limits"), _("A table with from, to and limit_kmh."), advanced=True
)
CONTROLS = layer(
    "CONTROLS",
    _("Level and structure controls"),
    _(
        "Points, lines that cross, polygons or a chainage table, with any of rail_min, rail_max "
        "and structure (underground, surface or elevated). Equal levels fix the rail. For a "
        "turnout: max_gradient_permille and no_curve."
    ),
    advanced=True,
)
CROSSINGS = layer(
    "CROSSINGS",
    _("Rivers, roads, railways and buildings"),
    _(
        "An OpenStreetMap download as it is; or polygons, lines or a chainage table with kind "
        "(water, road, rail or building). Optional: name, width, level, bed_level, bed_depth, "
        "headroom, foundation_depth, and the price of removing it."
    ),
)
MORE_CROSSINGS = more(CROSSINGS, _("More rivers, roads, railways and buildings"))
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
