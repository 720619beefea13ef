"""The survey that a job's parameters ask for."""

from dataclasses import fields, replace
from typing import Any

from ..errors import InputError
from ..i18n import tr
from ..optimizer.design import Design
from ..optimizer.profile import Profile
from ..survey.model import Inputs, Survey
from ..survey.options import Options
from ..survey.surveying import survey
from .ground_parameters import DEM, DEM_OPTIONS, GROUND, MORE_DEM
from .line_parameters import (
    ALIGNMENT,
    CURVES,
    LINE_OPTIONS,
    MIN_ESTIMATED_RADIUS,
    STATION_OPTIONS,
    STATIONS,
)
from .spec import Parameter, Request
from .studies import DECISIONS, with_decisions
from .survey_parameters import (
    CONTROLS,
    CROSSINGS,
    LAND,
    MORE_CROSSINGS,
    PROFILE,
    RESTRICTED,
    SHAFTS,
    SPEED_LIMITS,
)
from .underground_parameters import UNDERGROUND_LAYERS, UNDERGROUND_OPTIONS

__all__ = [
    *("ALIGNMENT", "CURVES", "DEM", "GROUND", "PROFILE", "STATIONS", "STATION_OPTIONS"),
    *("DEM_PARAMETERS", "LINE_PARAMETERS", "SITE_PARAMETERS", "TRACK_PARAMETERS"),
    *("has_ground", "read_ground"),
    *("needed_profile", "read_line", "read_profile", "read_site", "read_track"),
]

LINE_PARAMETERS = (ALIGNMENT, *LINE_OPTIONS)
DEM_PARAMETERS = (DEM, *DEM_OPTIONS)
_TRACK_OPTIONS = (*LINE_OPTIONS, *STATION_OPTIONS, MIN_ESTIMATED_RADIUS)
TRACK_PARAMETERS = (
    *(ALIGNMENT, STATIONS),
    *(replace(table, advanced=False) for table in (CURVES, SPEED_LIMITS)),
    *_TRACK_OPTIONS,
)
SITE_PARAMETERS = (
    *(ALIGNMENT, DEM, STATIONS, SHAFTS, *UNDERGROUND_LAYERS, CROSSINGS, MORE_CROSSINGS),
    *(replace(layer, advanced=True) for layer in (GROUND, RESTRICTED, LAND)),
    *(CONTROLS, CURVES, SPEED_LIMITS, *_TRACK_OPTIONS, *DEM_OPTIONS, *UNDERGROUND_OPTIONS),
    DECISIONS,
)


def read_site(request: Request, design: Design) -> Survey:
    """Everything in SITE_PARAMETERS, and PROFILE."""
    _need_ground(request)
    return with_decisions(request, _survey(request, design, (ALIGNMENT, STATIONS)))


def read_track(request: Request, design: Design) -> Survey:
    """Everything in TRACK_PARAMETERS, and PROFILE. The ground is level at 0."""
    return _survey(request, design, (ALIGNMENT, STATIONS))


def read_line(request: Request) -> Survey:
    """The line, and whichever other inputs the request has. Curves are not estimated."""
    return _survey(request, None, (ALIGNMENT,))


def read_ground(request: Request) -> Survey:
    """Like `read_line`, for a job that needs the ground."""
    _need_ground(request)
    return read_line(request)


def has_ground(request: Request) -> bool:
    return any(
        request.values.get(source.id) not in (None, ()) for source in (DEM, MORE_DEM, GROUND)
    )


def _need_ground(request: Request) -> None:
    if not has_ground(request):
        raise InputError(tr("This algorithm needs DEM (--dem) or GROUND (--ground)."))


def read_profile(request: Request, survey: Survey) -> Profile | None:
    """PROFILE is read with the survey, so that its warnings are among the site's."""
    return survey.profile if request.values.get(PROFILE.id) is not None else None


def needed_profile(request: Request, survey: Survey) -> Profile:
    if (profile := read_profile(request, survey)) is None:
        raise InputError(tr("{name} is needed.").format(name=PROFILE.id))
    return profile


def _survey(request: Request, design: Design | None, needed: tuple[Parameter, ...]) -> Survey:
    for parameter in needed:
        if request.values.get(parameter.id) is None:
            raise InputError(tr("{name} is needed.").format(name=parameter.id))
    inputs, options = Inputs(**_given(request, Inputs)), Options(**_given(request, Options))
    return survey(inputs, options, request.geodesy, design, request.progress)


def _given(request: Request, holder: type) -> dict[str, Any]:
    values = {field.name: request.values.get(field.name.upper()) for field in fields(holder)}
    return {name: value for name, value in values.items() if value is not None and value != ""}
