"""One exported file, from a study or from layers. The review dock calls this too."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from ..formats import extras
from ..formats.cad.exported_line import ExportedLine
from ..formats.landxml.writing import landxml_bytes
from ..formats.setting_out import setting_out_bytes, setting_out_columns
from ..geodata import Route
from ..i18n import tr
from ..results.section.subject import Subject
from .export_line import Notes, exported_line
from .export_parameters import (
    CRS,
    EXAGGERATION,
    INTERVAL,
    OUTPUT,
    PAPER,
    SCALE,
    SHEET,
    TITLE_BLOCK,
)
from .spec import Outcome, Request

if TYPE_CHECKING:
    from ..results.sheets.paper import Setup

SHEET_ENDINGS = ("pdf", "svg", "png", "dxf")
_EXTRAS = {"ifc": extras.IFC, "dxf": extras.DXF, "xlsx": extras.XLSX}


@dataclass(frozen=True, eq=False)
class Source:
    """What is exported. A given profile that it was compared with is no part of it."""

    subject: Subject
    route: Route
    name: str = ""  # of the line, if it has another than its layer


def chosen_ending(request: Request) -> str:
    """That of OUTPUT, once it is known that it can be written."""
    ending = request.files.get(OUTPUT.id, "")
    if ending not in OUTPUT.extensions:
        endings = ", ".join(f".{known}" for known in OUTPUT.extensions)
        raise InputError(tr("OUTPUT must end in one of: {endings}.").format(endings=endings))
    require_library(ending)
    return ending


def require_library(ending: str) -> None:
    if ending in _EXTRAS:
        _EXTRAS[ending].require()


def exported(source: Source, request: Request) -> Outcome:
    """`request.values` needs only those of `export_parameters.CHOICES`."""
    ending = chosen_ending(request)
    request.progress.report(0, tr("Writing the file"))
    if ending in SHEET_ENDINGS:
        return _sheets(source, ending, request)
    notes = Notes()
    line = _line(source, request, notes)
    messages = (
        [tr("Coordinates are in {title}.").format(title=line.grid.title)] if line.grid else []
    )
    warnings = [*notes.on_grid, *notes.on_plan]
    interval = request.values[INTERVAL.id] or INTERVAL.default
    if ending == "xlsx":
        content = _workbook(source, setting_out_columns(line, interval))
    elif ending == "csv":
        content = setting_out_bytes(line, interval)
    elif ending == "xml":
        content = landxml_bytes(line)
    else:
        from ..formats.ifc import ifc_bytes

        content = ifc_bytes(line, request.progress)
    if ending in ("xml", "ifc"):
        warnings += _plan_warnings(line)
    return Outcome(files={OUTPUT.id: content}, messages=tuple(messages), warnings=tuple(warnings))


def sheet_setup(values: Mapping[str, Any]) -> Setup:
    from ..results.sheets.paper import Setup  # Matplotlib takes a while to load.

    return Setup(
        values[PAPER.id] or PAPER.default,
        values[SCALE.id],
        values[EXAGGERATION.id] or EXAGGERATION.default,
        values[INTERVAL.id] or INTERVAL.default,
        {key: values[parameter.id] or "" for key, parameter in TITLE_BLOCK.items()},
    )


def _sheets(source: Source, ending: str, request: Request) -> Outcome:
    from ..formats.svg import svg_bytes
    from ..results.sheets.layout import lay_out
    from ..results.sheets.plot import pdf_bytes, png_bytes

    setup, route = sheet_setup(request.values), source.route
    route = replace(route, name=source.name or route.name)
    sheets = lay_out(source.subject, route, setup, request.progress.part(0, 0.2))
    drawing, count = sheets.drawing, len(sheets.spans)
    if (number := request.values[SHEET.id]) is not None:
        if number not in range(1, count + 1):
            message = tr("SHEET is {number:g}, but the sheets are numbered from 1 to {count}.")
            raise InputError(message.format(number=number, count=count))
        drawing = replace(drawing, pages=[drawing.pages[int(number) - 1]])
    if ending == "dxf":
        from ..formats.dxf import dxf_bytes

        content = dxf_bytes(drawing, request.progress.part(0.2, 1))
    elif ending == "pdf":
        content = pdf_bytes(drawing, request.progress.part(0.2, 1))
    else:
        content = svg_bytes(drawing) if ending == "svg" else png_bytes(drawing)
    message = tr("Sheets of {paper}: {count}. {scales}.").format(
        paper=setup.paper_name, count=count, scales=setup.scales
    )
    return Outcome(files={OUTPUT.id: content}, messages=(message,), warnings=tuple(sheets.warnings))


def _workbook(source: Source, setting_out: Mapping[str, list]) -> bytes:
    from ..formats.workbook import workbook_bytes
    from ..results.workbook import worksheets

    if source.subject.solution is None:
        raise InputError(tr("A workbook holds costs and clearances, so it needs STUDY."))
    return workbook_bytes(worksheets(source.subject.solution, source.route, setting_out))


def _line(source: Source, request: Request, notes: Notes) -> ExportedLine:
    subject, site = source.subject, source.subject.site
    crs = request.values[CRS.id]
    line = exported_line(
        source.name, source.route, site.stationing, subject.profile, crs, request.geodesy, notes
    )
    ground = site.ground if subject.has_ground else None
    return replace(line, ground=ground, stations=site.stations)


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
