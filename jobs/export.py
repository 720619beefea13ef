"""A line and its profile: as sheets and a workbook to issue, and for CAD and BIM programs."""

from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.evaluation import evaluate
from ..optimizer.fitting import fitted
from ..results.section.subject import Subject
from .design_inputs import DESIGN_PARAMETERS, read_design
from .export_files import Source, chosen_ending, exported
from .export_line import line_name
from .export_parameters import CHOICES, OUTPUT, STUDY
from .solution_outputs import logged
from .spec import Job, Outcome, Request
from .studies import read_study
from .survey_inputs import (
    ALIGNMENT,
    CURVES,
    DEM,
    DEM_PARAMETERS,
    GROUND,
    LINE_PARAMETERS,
    PROFILE,
    STATION_OPTIONS,
    STATIONS,
    has_ground,
    needed_profile,
    read_line,
)

# What a study stands in place of.
_LAYERS = (
    replace(ALIGNMENT, required=False),
    replace(PROFILE, label=_("Profile (VPIs)")),
    *(replace(parameter, required=False) for parameter in (DEM, STATIONS)),
    GROUND,
    replace(CURVES, help=_("A table with from, to and radius, for a band of the sheets.")),
    *(*LINE_PARAMETERS[1:], *DEM_PARAMETERS[1:], *STATION_OPTIONS),
    *DESIGN_PARAMETERS,
)


def run(request: Request) -> Outcome:
    chosen_ending(request)
    reading = replace(request, progress=request.progress.part(0, 0.3))
    read = _from_layers if request.values[STUDY.id] is None else _from_study
    source, messages, warnings = read(reading)
    outcome = exported(source, replace(request, progress=request.progress.part(0.3, 1)))
    return replace(
        outcome, messages=(*messages, *outcome.messages), warnings=(*warnings, *outcome.warnings)
    )


def _from_study(request: Request) -> tuple[Source, list[str], list[str]]:
    given = [p.id for p in _LAYERS if request.values[p.id] not in (None, "", (), [], p.default)]
    if given:
        message = tr("STUDY holds the whole result, so leave these empty: {names}.")
        raise InputError(message.format(names=", ".join(given)))
    study = read_study(request.values[STUDY.id])
    solution = evaluate(study.site, study.design, study.profile, request.progress)
    source = Source(Subject.of(replace(solution, objective=study.objective)), study.route)
    return source, [], list(logged(solution.violations))


def _from_layers(request: Request) -> tuple[Source, list[str], list[str]]:
    if request.values[ALIGNMENT.id] is None or request.values[PROFILE.id] is None:
        raise InputError(tr("Give STUDY, or else ALIGNMENT and PROFILE."))
    geometry, survey = read_design(request).geometry, read_line(request)
    site, given = survey.site, needed_profile(request, survey)
    warnings = [finding.message for finding in site.warnings]
    if blank := int(np.isnan(given.radius).sum()):
        text = tr(
            "VPIs without a radius of their own: {count}. They follow the design, whose vertical "
            "curves have a radius of {radius:,.0f} m."
        )
        warnings.append(text.format(count=blank, radius=geometry.vertical_curve_radius))
    stations = tuple(
        replace(station, platform_length=station.platform_length or geometry.platform_length)
        for station in site.stations
    )
    subject = Subject(
        replace(site, stations=stations),
        fitted(given, site, geometry),
        has_ground=has_ground(request),
    )
    source = Source(subject, survey.route, line_name(request.values[ALIGNMENT.id]))
    return source, list(survey.messages), warnings


JOB = Job(
    "export",
    _("Export drawings, tables and CAD files"),
    _("Exchange"),
    _(
        "Writes a study as sheets of the longitudinal section at true scales (PDF, SVG, PNG or "
        "DXF), as a workbook, as LandXML 1.2, as an IFC 4.3 alignment or as a setting-out table. "
        "Without a study it takes a line and its VPIs; a DEM then adds the ground, and stations "
        "add their names. DXF needs the library ezdxf, IFC IfcOpenShell, and a workbook XlsxWriter."
    ),
    (STUDY, *_LAYERS[:4], *CHOICES, *(replace(p, advanced=True) for p in _LAYERS[4:])),
    (OUTPUT,),
    run,
)
