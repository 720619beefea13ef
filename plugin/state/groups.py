"""How Set up arranges the parameters, and what a column of each input may be said to mean."""

from ...i18n import translatable as _
from ...jobs.spec import Kind, Parameter
from .setup import PARAMETERS

STRATA_INPUTS = ("BOREHOLES", "STRATA")
_GROUPS = {
    _("Line"): (
        *("ALIGNMENT", "REVERSE", "START_CHAINAGE", "ROUTE_FROM", "ROUTE_TO", "CURVES"),
        *("CHAINAGE_BREAKS", "DEFAULT_CRS"),
    ),
    _("Ground"): ("DEM", "GROUND", "DEM_UNIT", "DEM_SMOOTHING"),
    _("Stations"): ("STATIONS", "SHAFTS", "CONTROLS", "SKIP_FAR_STATIONS"),
    _("Boreholes"): (*STRATA_INPUTS, "AVOID_WORDS", "BOREHOLE_OFFSET", "STRATA_REACH"),
    _("Pipes and obstacles"): ("PIPELINES", "PIPE_NODES", "OBSTACLES", "RESTRICTED", "CORRIDOR"),
    _("Crossings and land"): ("CROSSINGS", "LAND"),
    _("Search"): ("OBJECTIVE", "PROFILE", "SPEED_LIMITS"),
}
_REST = _("Advanced")
# The Design page holds the first three, and the dock itself gives the others.
_ELSEWHERE = ("PRESET", "DESIGN", "OVERRIDES", "DECISIONS", "REPORT_TITLE")


def groups() -> dict[str, list[Parameter]]:
    """Each title with its parameters. Those that no group names come last, so none is lost."""
    placed = {*_ELSEWHERE, *(id for ids in _GROUPS.values() for id in ids)}
    rest = [
        parameter
        for id, parameter in PARAMETERS.items()
        if id not in placed and parameter.kind not in (Kind.LAYERS, Kind.RASTERS)
    ]
    rest.sort(key=lambda parameter: parameter.hidden)
    return {title: [PARAMETERS[id] for id in ids] for title, ids in _GROUPS.items()} | {_REST: rest}


def _at_both_ends(*names: str) -> tuple[str, ...]:
    return tuple(name + end for name in names for end in ("", "_start", "_end"))


_PLACE, _STRETCH = ("chainage", "x", "y"), ("from", "to")
_LEVELS = ("rail_min", "rail_max", "rail_level", "structure")
_TERMS = ("clearance", "price_per_m", "dig", "diversion_cost")
_LOG = ("depth_from", "depth_to", "top_level", "base_level", "thickness", "code", "description")
MEANINGS = {
    "alignment": ("x", "y", "order", "radius", "start_chainage", "end_chainage"),
    "chainage_breaks": ("back", "ahead"),
    "ground": ("ground", *_PLACE),
    "stations": ("name", *_PLACE, *_LEVELS, "platform_length"),
    "shafts": ("name", *_PLACE, "area"),
    "boreholes": ("hole_id", "collar_level", "final_depth", "dip", "azimuth", *_PLACE, *_LOG),
    "strata": ("hole_id", *_LOG),
    "pipelines": (
        "name",
        *_at_both_ends("invert", "centre", "crown", "cover", "invert_depth", "ground"),
        *("centre_depth", "diameter", "width", "height", "from_node", "to_node", *_TERMS),
    ),
    "pipe_nodes": ("node_id", "invert", "invert_depth", "ground", "x", "y"),
    "obstacles": (
        *("name", "top", "bottom", "top_depth", "bottom_depth", "length", "centre", "invert"),
        *("crown", "ground", "diameter", "width", "radius", *_TERMS),
    ),
    "restricted": ("name", *_STRETCH, "bottom", "top", "margin", "price_per_m", "dig"),
    "land": (*_STRETCH, "underground", "surface", "elevated"),
    "crossings": (
        *("kind", "name", *_STRETCH, "width", "level", "bed_level", "bed_depth", "headroom"),
        *("foundation_depth", "price"),
    ),
    "controls": ("name", *_STRETCH, "chainage", *_LEVELS, "max_gradient_permille", "no_curve"),
    "curves": (*_STRETCH, "radius"),
    "speed_limits": (*_STRETCH, "limit_kmh"),
    "profile": ("chainage", "elevation", "radius"),
}
