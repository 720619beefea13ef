"""Boreholes, pipelines and obstacles as a layer of restricted zones."""

from ..i18n import tr
from ..i18n import translatable as _
from ..results.columns import stationed
from ..results.readings import reading_table
from ..results.tables import OUTPUT_RESTRICTED, zone_table
from .ground_parameters import DEM_OPTIONS
from .line_parameters import LINE_OPTIONS, ROUTE_STATIONS
from .solution_outputs import READINGS
from .spec import Job, LayerOutput, NumberOutput, Outcome, Request
from .survey_inputs import ALIGNMENT, DEM, GROUND, read_ground
from .survey_parameters import RESTRICTED
from .underground_parameters import UNDERGROUND_LAYERS, UNDERGROUND_OPTIONS

ZONES = LayerOutput(
    OUTPUT_RESTRICTED,
    "restricted",
    _("Restricted zones"),
    _("The footprint of each zone, with its chainages and levels. RESTRICTED takes this layer."),
    "polygon",
)
COUNT = NumberOutput("ZONES", _("Number of zones"))
_SOURCES = (*UNDERGROUND_LAYERS, RESTRICTED)


def run(request: Request) -> Outcome:
    survey = read_ground(request)
    zones = survey.site.zones
    warnings = [finding.message for finding in survey.site.warnings]
    # No error, so that a model with this step also serves a line with nothing underground.
    if all(request.values[source.id] is None for source in _SOURCES):
        warnings.append(tr("Give BOREHOLES, PIPELINES or OBSTACLES to make zones from."))
    table = zone_table(zones, survey.footprints, survey.route.crs)
    return Outcome(
        tables={
            ZONES.id: stationed(table, survey.site.stationing),
            READINGS.id: reading_table(survey.readings),
        },
        numbers={COUNT.id: len(zones)},
        messages=(*survey.messages, tr("Restricted zones: {count}.").format(count=len(zones))),
        warnings=tuple(warnings),
    )


JOB = Job(
    "restrictedzones",
    _("Restricted zones"),
    _("Survey"),
    _(
        "Turns the strata to avoid, pipelines and obstacles into zones of chainage and level, "
        "which can be reviewed and edited before a profile is optimized. Every feature near the "
        "line becomes a zone, or is counted in a warning that says why not."
    ),
    (
        ALIGNMENT,
        DEM,
        GROUND,
        *_SOURCES,
        *LINE_OPTIONS,
        *ROUTE_STATIONS,
        *DEM_OPTIONS,
        *UNDERGROUND_OPTIONS,
    ),
    (ZONES, READINGS, COUNT),
    run,
)
