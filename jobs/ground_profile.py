"""Ground level along the line."""

import numpy as np

from ..geodata import Table
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.profile import Profile
from ..results.columns import columns, rounded, stationed
from ..results.wkb import rail_lines, rail_points
from .ground_parameters import DEM_OPTIONS
from .line_parameters import LINE_OPTIONS, ROUTE_STATIONS
from .spec import Job, Kind, LayerOutput, Outcome, Parameter, Request
from .survey_inputs import ALIGNMENT, DEM, GROUND, read_ground

INTERVAL = Parameter(
    "INTERVAL",
    Kind.NUMBER,
    _("Interval (m)"),
    _("The distance between points, which fall on its whole multiples and on both ends."),
    default=10.0,
    minimum=1,
    maximum=10_000,
)
POINTS = LayerOutput(
    "OUTPUT_GROUND",
    "ground",
    _("Ground levels"),
    _("A point at each interval, with its chainage and ground level."),
    "point",
)
LINE = LayerOutput(
    "OUTPUT_GROUND_LINE",
    "ground_line",
    _("Ground line"),
    _("The line in 3D, with the ground level as Z and the chainage as M."),
    "line",
)


def run(request: Request) -> Outcome:
    survey = read_ground(request)
    site, route, step = survey.site, survey.route, request.values[INTERVAL.id]
    multiples = np.arange(np.ceil(site.start / step), np.floor(site.end / step) + 1) * step
    inner = multiples[(multiples > site.start + 1e-3) & (multiples < site.end - 1e-3)]
    chainage = np.concatenate([[site.start], inner, [site.end]])
    level = site.ground.at(chainage)
    rows = [(rounded(at), rounded(ground)) for at, ground in zip(chainage, level, strict=True)]
    points = rail_points(route, chainage, level)
    surface = Profile(site.ground.chainage, site.ground.level, 0.0)
    line = rail_lines(route, surface, [(site.start, site.end)])
    span = [(route.name, rounded(site.start), rounded(site.end))]
    relief = tr("The ground lies between {low:,.2f} and {high:,.2f} m.")
    tables = {
        POINTS.id: Table(columns("chainage", "ground"), rows, "PointZ", points, route.crs),
        LINE.id: Table(columns("name", "from", "to"), span, "LineStringZM", line, route.crs),
    }
    return Outcome(
        tables={key: stationed(table, site.stationing) for key, table in tables.items()},
        messages=(
            *survey.messages,
            relief.format(low=site.ground.level.min(), high=site.ground.level.max()),
        ),
        warnings=tuple(finding.message for finding in site.warnings),
    )


JOB = Job(
    "groundprofile",
    _("Ground profile"),
    _("Survey"),
    _("Reads the ground level along the line, against chainage in true metres."),
    (ALIGNMENT, DEM, GROUND, INTERVAL, *LINE_OPTIONS, *ROUTE_STATIONS, *DEM_OPTIONS),
    (POINTS, LINE),
    run,
)
