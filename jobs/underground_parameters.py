"""The parameters that turn boreholes, pipes and obstacles into restricted zones."""

from ..i18n import translatable as _
from .spec import Kind, Parameter
from .survey_parameters import AUTOMATIC, LEVEL_UNITS, distance, layer, more, option

_DEPTHS_OR_LEVELS = AUTOMATIC | {"depths": _("Depths"), "levels": _("Levels")}


def _field(id: str, parent: str, label: str, help: str) -> Parameter:
    return option(id, Kind.FIELD, label, help, parent=parent, hidden=True)


_FIRST_LAYERS = (
    layer(
        "BOREHOLES",
        _("Boreholes"),
        _("Collars with hole_id and collar_level; a layer with the strata too; or an AGS file."),
    ),
    layer(
        "STRATA",
        _("Strata of the boreholes"),
        _("A table with hole_id, depth_from, depth_to, and code or description."),
    ),
    option(
        "AVOID_CODES",
        Kind.TEXT,
        _("Strata to avoid, by code"),
        _("Whole geology or legend codes in any case, with commas between them: ALV, RTD."),
        advanced=False,
    ),
    option(
        "AVOID_WORDS",
        Kind.TEXT,
        _("Strata to avoid, by words"),
        _("Text to find in descriptions and codes, with commas between: peat, running sand."),
        advanced=False,
    ),
    option(
        "STRATA_PRICES",
        Kind.TEXT,
        _("Strata to pay for"),
        _("Codes or words, with the extra price of a metre of line in each: RTD=20000, ALV=35000."),
    ),
    layer(
        "PIPELINES",
        _("Pipelines"),
        _("Lines with a diameter, and with levels, depths or Z. Usual field names are found."),
        *("line", "table"),
    ),
    layer(
        "PIPE_NODES",
        _("Manholes or survey points"),
        _("The points that the pipes name at each end, with their levels or their positions."),
        advanced=True,
    ),
    layer(
        "OBSTACLES",
        _("Obstacles"),
        _(
            "Piles, basements or other tunnels: polygons, or points and lines with a diameter. "
            "Fields: the levels top and bottom, or top_depth and bottom_depth."
        ),
    ),
)

_MORE_LABELS = {
    "BOREHOLES": _("More boreholes"),
    "STRATA": _("More strata"),
    "PIPELINES": _("More pipelines"),
    "PIPE_NODES": _("More manholes or survey points"),
    "OBSTACLES": _("More obstacles"),
}
UNDERGROUND_LAYERS = (
    *_FIRST_LAYERS,
    *(more(own, _MORE_LABELS[own.id]) for own in _FIRST_LAYERS if own.id in _MORE_LABELS),
)

_STRATA_OPTIONS = (
    distance(
        "STRATA_REACH",
        _("Reach of a stratum (m)"),
        _("How far along the line a stratum to avoid reaches on each side of its hole."),
        10_000,
    ),
    distance(
        "STRATA_JOIN",
        _("Join strata between holes up to (m)"),
        _("Neighbouring holes that both show a stratum are joined. Empty: at any distance."),
        1e6,
    ),
    distance(
        "BOREHOLE_OFFSET",
        _("Greatest offset of a borehole (m)"),
        _("Holes further than this from the line are left out, and counted in a warning."),
        10_000,
    ),
    option(
        "STRATA_VALUES",
        Kind.CHOICE,
        _("Tops and bases of strata are"),
        _("Automatic: by the names of the fields, or by whether the values grow downwards."),
        choices=_DEPTHS_OR_LEVELS,
        hidden=True,
    ),
    option(
        "BOREHOLE_ANGLE",
        Kind.CHOICE,
        _("Angle of inclined holes"),
        _("Automatic: a dip counts from the horizontal, and an inclination goes by its size."),
        choices=AUTOMATIC
        | {"from-horizontal": _("From the horizontal"), "from-vertical": _("From the vertical")},
    ),
    _field("BOREHOLE_ID_FIELD", "BOREHOLES", _("Hole id field"), _("The name of each hole.")),
    _field(
        "BOREHOLE_LEVEL_FIELD",
        "BOREHOLES",
        _("Collar level field"),
        _("Ground level at the hole. Where there is none, the DEM gives it."),
    ),
    _field(
        "STRATA_ID_FIELD",
        "STRATA",
        _("Hole id field of the strata"),
        _("The hole that a stratum belongs to. For one layer that holds both, give it twice."),
    ),
    _field("STRATA_TOP_FIELD", "STRATA", _("Stratum top field"), _("Depth or level of the top.")),
    _field(
        "STRATA_BASE_FIELD", "STRATA", _("Stratum base field"), _("Depth or level of the base.")
    ),
    _field(
        "STRATA_CODE_FIELD",
        "STRATA",
        _("Stratum code field"),
        _("Where codes are looked for. Empty: in every field with a usual name."),
    ),
    _field(
        "STRATA_DESCRIPTION_FIELD",
        "STRATA",
        _("Stratum description field"),
        _("Where words are looked for. Empty: in every field with a usual name."),
    ),
)

_PIPE_OPTIONS = (
    _field("PIPE_NAME_FIELD", "PIPELINES", _("Pipe name field"), _("Names each pipe's zones.")),
    _field(
        "PIPE_START_FIELD",
        "PIPELINES",
        _("Pipe level field"),
        _("Level or depth at the pipe's first vertex, or of the whole pipe. 0 is unknown."),
    ),
    _field(
        "PIPE_END_FIELD",
        "PIPELINES",
        _("Pipe level field at its end"),
        _("Level or depth at the pipe's last vertex. 0 is unknown."),
    ),
    option(
        "PIPE_REFERENCE",
        Kind.CHOICE,
        _("Pipe levels are"),
        _("What the chosen fields, or Z, measure. Automatic: by the names of the fields."),
        choices=AUTOMATIC
        | {
            "invert": _("Invert level"),
            "centre": _("Centre level"),
            "crown": _("Crown level"),
            "cover": _("Depth of cover"),
            "invert-depth": _("Depth to the invert"),
        },
        hidden=True,
    ),
    _field(
        "PIPE_DIAMETER_FIELD",
        "PIPELINES",
        _("Pipe diameter field"),
        _("A number, or text such as DN300 or 600x400. 0 is unknown."),
    ),
    option(
        "PIPE_DIAMETER_UNIT",
        Kind.CHOICE,
        _("Unit of pipe diameters"),
        _("For a field whose name has no unit. Automatic: mm or m, by the size of the values."),
        choices=AUTOMATIC | {"mm": _("Millimetres"), "m": _("Metres"), "in": _("Inches")},
        hidden=True,
    ),
    distance(
        "PIPE_MARGIN",
        _("Clearance from pipes (m)"),
        _("For pipes with no clearance field of their own. Empty: the design's margin."),
        100,
    ),
    distance(
        "PIPE_UNKNOWN_DIAMETER",
        _("Diameter where unknown (m)"),
        _("Given to a pipe with no diameter, with a warning."),
        20,
    ),
    distance(
        "PIPE_UNKNOWN_TOP",
        _("Least depth of a pipe where unknown (m)"),
        _("The zone of a pipe with no level begins this far below the ground."),
        200,
    ),
    distance(
        "PIPE_UNKNOWN_BOTTOM",
        _("Greatest depth of a pipe where unknown (m)"),
        _("The zone of a pipe with no level ends this far below the ground."),
        200,
    ),
)

_OBSTACLE_OPTIONS = (
    _field(
        "OBSTACLE_TOP_FIELD",
        "OBSTACLES",
        _("Obstacle top field"),
        _("Level or depth of the top. Where there is none, the obstacle reaches the ground."),
    ),
    _field(
        "OBSTACLE_BOTTOM_FIELD",
        "OBSTACLES",
        _("Obstacle bottom field"),
        _("Level or depth of the bottom."),
    ),
    option(
        "OBSTACLE_VALUES",
        Kind.CHOICE,
        _("Tops and bottoms of obstacles are"),
        _("Automatic: depths in a field whose name says so, and levels in any other."),
        choices=_DEPTHS_OR_LEVELS,
        hidden=True,
    ),
    distance(
        "OBSTACLE_UNKNOWN_BOTTOM",
        _("Depth of an obstacle where unknown (m)"),
        _("The zone of an obstacle with no bottom goes this far down, with a warning."),
        500,
    ),
)

UNDERGROUND_OPTIONS = (
    distance(
        "CORRIDOR",
        _("Corridor on each side (m)"),
        _("Pipes and obstacles that come this near to the centre line make zones."),
        500,
    ),
    option(
        "LEVEL_UNIT",
        Kind.CHOICE,
        _("Unit of underground levels and depths"),
        _("For boreholes, pipes and obstacles whose field names have no unit. Automatic: metres."),
        choices=LEVEL_UNITS,
    ),
    *_STRATA_OPTIONS,
    *_PIPE_OPTIONS,
    *_OBSTACLE_OPTIONS,
)
