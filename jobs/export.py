"""A line and its profile, for CAD and BIM programs and for setting out."""

from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..formats import extras
from ..formats.cad.exported_line import ExportedLine
from ..formats.landxml.writing import landxml_bytes
from ..formats.setting_out import setting_out_bytes
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.fitting import fitted
from .design_inputs import DESIGN_PARAMETERS, read_design
from .export_line import Notes, exported_line, line_name
from .spec import FileOutput, Job, Kind, Outcome, Parameter, Request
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
    read_line,
    read_profile,
)

CRS = Parameter(
    "CRS",
    Kind.CRS,
    _("CRS to write"),
    _(
        "The projected CRS of the drawing. Empty: the line's own, or its UTM zone if that is in "
        "degrees or not true to scale."
    ),
)
INTERVAL = Parameter(
    "INTERVAL",
    Kind.NUMBER,
    _("Interval (m)"),
    _("The distance between the rows of a CSV table, or the columns of a DXF section's bands."),
    default=20.0,
    minimum=0.1,
    maximum=10_000,
)
EXAGGERATION = Parameter(
    "EXAGGERATION",
    Kind.NUMBER,
    _("Vertical exaggeration"),
    _("How many times a DXF section stretches heights."),
    default=10.0,
    minimum=1,
    maximum=100,
    advanced=True,
)
OUTPUT = FileOutput(
    "OUTPUT",
    _("Exported file"),
    _(
        "Its ending chooses the format: .xml for LandXML 1.2, .ifc for IFC 4.3, .dxf for a "
        "longitudinal section, .csv for a setting-out table."
    ),
    ("xml", "ifc", "dxf", "csv"),
    required=True,
)
_EXTRAS = {"ifc": extras.IFC, "dxf": extras.DXF}


def run(request: Request) -> Outcome:
    ending = request.files.get(OUTPUT.id)
    if ending not in OUTPUT.extensions:
        raise InputError(tr("OUTPUT must end in .xml, .ifc, .dxf or .csv."))
    if ending in _EXTRAS:
        _EXTRAS[ending].require()
    values, geometry = request.values, read_design(request).geometry
    survey = read_line(replace(request, progress=request.progress.part(0, 0.3)))
    site, given = survey.site, read_profile(request, survey)
    if given is None:
        raise InputError(tr("{name} is needed.").format(name=PROFILE.id))
    profile = fitted(given, site, geometry)
    messages, warnings = list(survey.messages), [finding.message for finding in site.warnings]
    if blank := int(np.isnan(given.radius).sum()):
        text = tr(
            "VPIs without a radius of their own: {count}. They follow the design, whose vertical "
            "curves have a radius of {radius:,.0f} m."
        )
        warnings.append(text.format(count=blank, radius=geometry.vertical_curve_radius))
    notes = Notes()
    line = replace(
        exported_line(
            *(line_name(values[ALIGNMENT.id]), survey.route, site.stationing, profile),
            *(values[CRS.id], request.geodesy, notes),
        ),
        ground=site.ground if has_ground(request) else None,
        stations=tuple(
            replace(station, platform_length=station.platform_length or geometry.platform_length)
            for station in site.stations
        ),
        curves=site.curves,
    )
    request.progress.report(0.3, tr("Writing the file"))
    content = _content(ending, line, replace(request, progress=request.progress.part(0.3, 1)))
    if ending != "dxf" and line.grid:  # a section has no coordinates
        messages.append(tr("Coordinates are in {title}.").format(title=line.grid.title))
        warnings += notes.on_grid
    warnings += notes.on_plan
    if ending in ("xml", "ifc"):
        warnings += _plan_warnings(line)
    return Outcome(files={OUTPUT.id: content}, messages=tuple(messages), warnings=tuple(warnings))


def _content(ending: str, line: ExportedLine, request: Request) -> bytes:
    interval = request.values[INTERVAL.id] or INTERVAL.default
    if ending == "ifc":
        from ..formats.ifc import ifc_bytes

        return ifc_bytes(line, request.progress)
    if ending == "dxf":
        from ..formats.dxf.section import dxf_bytes

        exaggeration = request.values[EXAGGERATION.id] or EXAGGERATION.default
        return dxf_bytes(line, interval, exaggeration, request.progress)
    return landxml_bytes(line) if ending == "xml" else setting_out_bytes(line, interval)


def _plan_warnings(line: ExportedLine) -> list[str]:
    warnings, segments = [], line.plan.segments
    if len(segments) > 1 and not line.plan.is_curved:
        text = tr(
            "The plan is written as {count:,} straight chords. Only a line from LandXML, or from "
            "points of intersection on a grid, keeps its arcs and clothoids."
        )
        warnings.append(text.format(count=len(segments)))
    if difference := float(np.abs(line.plan_chainage - line.chainage).max()):
        text = tr(
            "CAD programs measure stations on the grid, so the file's differ from the chainages "
            "by up to {distance:,.3f} m. Every level stays over its own place."
        )
        warnings.append(text.format(distance=difference))
    return warnings


JOB = Job(
    "export",
    _("Export to CAD and BIM"),
    _("Exchange"),
    _(
        "Writes a line and its profile as LandXML 1.2, as an IFC 4.3 alignment, as a DXF "
        "longitudinal section with data bands, or as a CSV setting-out table. A DEM adds the "
        "ground, and stations add their names. IFC needs the library IfcOpenShell, and DXF ezdxf."
    ),
    (
        ALIGNMENT,
        replace(PROFILE, label=_("Profile (VPIs)"), required=True),
        *(replace(parameter, required=False) for parameter in (DEM, GROUND, STATIONS)),
        *(CRS, INTERVAL, EXAGGERATION),
        replace(CURVES, help=_("A table with from, to and radius, for a band of the DXF section.")),
        *(*LINE_PARAMETERS[1:], *DEM_PARAMETERS[1:], *STATION_OPTIONS),
        *(replace(parameter, advanced=True) for parameter in DESIGN_PARAMETERS),
    ),
    (OUTPUT,),
    run,
)
