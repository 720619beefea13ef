"""The parameters that give the ground."""

from ..i18n import translatable as _
from .spec import Kind, Parameter
from .survey_parameters import LEVEL_UNITS, distance, layer, more, option

DEM = Parameter(
    "DEM",
    Kind.RASTER,
    _("Ground (DEM)"),
    _("Ground levels under the whole line, in any CRS. It may be left out if GROUND is given."),
)
MORE_DEM = more(DEM, _("More tiles of the DEM"))
GROUND = layer(
    "GROUND",
    _("Ground (surveyed levels)"),
    _(
        "A table of chainage and level, contours or spot heights. Where it has levels, it goes "
        "before the DEM."
    ),
)
DEM_OPTIONS = (
    MORE_DEM,
    option(
        "DEM_BAND",
        Kind.BAND,
        _("Band of the DEM"),
        _("The band that holds the ground level. Empty: the first."),
        parent=DEM.id,
    ),
    option(
        "DEM_UNIT",
        Kind.CHOICE,
        _("Unit of the ground's levels"),
        _("Automatic: the unit that DEM or GROUND declares, or metres unless its CRS is in feet."),
        choices=LEVEL_UNITS,
    ),
    distance(
        "DEM_SMOOTHING",
        _("Smooth the ground over (m)"),
        _("For a surface model: takes out buildings and trees shorter than half this length."),
        2000,
    ),
    distance(
        "DEM_GAP",
        _("Longest hole in the DEM (m)"),
        _("Shorter stretches of nodata are bridged with a warning, and longer ones are refused."),
        1e5,
    ),
)
