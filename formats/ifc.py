"""IFC 4.3: an IfcAlignment with horizontal and vertical layouts. Needs IfcOpenShell."""

import math
from itertools import pairwise
from typing import Any

import ifcopenshell
import ifcopenshell.api.alignment as alignment_api
import ifcopenshell.api.context
import ifcopenshell.api.project
import ifcopenshell.api.pset
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.guid

from .. import __version__
from ..optimizer.stationing import SAME_PLACE, station_at, station_back, station_text
from ..progress import SILENT, Progress
from .cad.exported_line import ExportedLine, Grid, one_line
from .cad.plan import Plan, Segment
from .cad.vertical import Piece, pieces, without_overlaps
from .landxml.document import FOOT, US_FOOT

_KINDS = {
    "line": "LINE",
    "arc": "CIRCULARARC",
    "clothoid": "CLOTHOID",
    "bloss": "BLOSSCURVE",
    "cosine": "COSINECURVE",
    "sinusoid": "SINECURVE",
    "biquadratic": "HELMERTCURVE",
}
_UNIT_NAMES = {round(FOOT, 7): "foot", round(US_FOOT, 7): "US survey foot"}


def ifc_bytes(line: ExportedLine, progress: Progress = SILENT) -> bytes:
    """The model is in metres, and its origin and axes are those of the grid."""
    line = line.along_plan()
    slopes = pieces(without_overlaps(line.profile))
    name = one_line(line.name)
    model = _project(name, line.grid)
    alignment = alignment_api.create(model, name, include_vertical=True)
    horizontal = alignment_api.get_horizontal_layout(alignment)
    vertical = alignment_api.get_vertical_layout(alignment)
    work = [(horizontal, _horizontal(model, segment)) for segment in line.plan.segments]
    work += [(vertical, _vertical(model, piece, line.start)) for piece in slopes]
    for index, (layout, parameters) in enumerate(work):
        progress.report(index / len(work))
        alignment_api.create_layout_segment(model, layout, parameters)
    _aim_second_halves(alignment, line.plan)
    _add_stationing(model, alignment, line.plan)
    _add_stations(model, alignment, line, progress)
    return model.to_string().encode()


def _project(name: str, grid: Grid | None) -> Any:
    model = ifcopenshell.api.project.create_file("IFC4X3")
    model.header.file_description.description = ("ViewDefinition [Alignment-basedView]",)
    model.header.file_name.name = name
    # buildingSMART's header policy: the maker, the application and its version.
    model.header.file_name.originating_system = f"Metro Profile - Metro Profile - {__version__}"
    model.header.file_name.authorization = ""
    ifcopenshell.api.root.create_entity(model, "IfcProject", name=name)
    metre, radian = (
        ifcopenshell.api.unit.add_si_unit(model, kind) for kind in ("LENGTHUNIT", "PLANEANGLEUNIT")
    )
    ifcopenshell.api.unit.assign_unit(model, [metre, radian])
    context = ifcopenshell.api.context.add_context(model, "Model")
    # Left to itself, IfcOpenShell puts the axis in a second context, which has no georeferencing.
    ifcopenshell.api.context.add_context(model, "Model", "Axis", "MODEL_VIEW", parent=context)
    if grid:
        unit = metre if grid.unit == 1 else _map_unit(model, metre, grid.unit)
        crs = model.createIfcProjectedCRS(
            Name=grid.name if grid.epsg else "WKT", Description=one_line(grid.title), MapUnit=unit
        )
        if not grid.epsg:
            model.createIfcWellKnownText(one_line(grid.wkt), crs)
        model.createIfcMapConversion(context, crs, 0.0, 0.0, 0.0, 1.0, 0.0, 1 / grid.unit)
    return model


def _map_unit(model: Any, metre: Any, size: float) -> Any:
    return model.createIfcConversionBasedUnit(
        model.createIfcDimensionalExponents(1, 0, 0, 0, 0, 0, 0),
        "LENGTHUNIT",
        _UNIT_NAMES.get(round(size, 7), f"{size} m"),
        model.createIfcMeasureWithUnit(model.createIfcLengthMeasure(size), metre),
    )


def _horizontal(model: Any, segment: Segment) -> Any:
    curvatures = (segment.start_curvature, segment.end_curvature)
    first, last = (1 / curvature if curvature else 0.0 for curvature in curvatures)
    return model.createIfcAlignmentHorizontalSegment(
        StartPoint=model.createIfcCartesianPoint((segment.x, segment.y)),
        StartDirection=segment.heading % math.tau,
        StartRadiusOfCurvature=first,
        EndRadiusOfCurvature=last,
        SegmentLength=segment.length,
        PredefinedType=_KINDS[segment.kind],
    )


def _aim_second_halves(alignment: Any, plan: Plan) -> None:
    """IfcOpenShell draws a biquadratic as two curves, and aims the second some millimetres off."""
    curves = alignment_api.get_basis_curve(alignment).Segments
    index = 0
    for segment in plan.segments:
        if segment.kind == "biquadratic":
            index += 1
            heading = float(segment.direction(segment.length / 2))
            aim = curves[index].Placement.RefDirection
            aim.DirectionRatios = (math.cos(heading), math.sin(heading))
            for curve, following in pairwise(curves[index - 1 : index + 2]):
                curve.Transition = alignment_api.get_curve_segment_transition_code(curve, following)
        index += 1


def _vertical(model: Any, piece: Piece, start: float) -> Any:
    # Positive turns anticlockwise in the plane of distance and height: a sag.
    radius = math.copysign(piece.radius, piece.end_gradient - piece.start_gradient)
    return model.createIfcAlignmentVerticalSegment(
        StartDistAlong=max(piece.start - start, 0.0),
        HorizontalLength=piece.length,
        StartHeight=piece.level,
        StartGradient=piece.start_gradient,
        EndGradient=piece.end_gradient,
        RadiusOfCurvature=radius or None,
        PredefinedType="PARABOLICARC" if piece.radius else "CONSTANTGRADIENT",
    )


def _add_stationing(model: Any, alignment: Any, plan: Plan) -> None:
    if not any(equation.chainage <= plan.start + SAME_PLACE for equation in plan.equations):
        name = station_text(plan.start)
        alignment_api.add_stationing_referent(model, name, alignment, 0.0, plan.start)
    for index, equation in enumerate(plan.equations):
        alignment_api.add_stationing_referent(
            model,
            station_text(equation.ahead),
            alignment,
            _distance(plan, equation.chainage),
            equation.ahead,
            incoming_station=station_back(index, plan.equations),
            has_increasing_station=equation.increasing,
        )


def _add_stations(model: Any, alignment: Any, line: ExportedLine, progress: Progress) -> None:
    referents = []
    for station in line.stations:
        progress.check()
        point = model.createIfcPointByDistanceExpression(
            DistanceAlong=model.createIfcLengthMeasure(_distance(line.plan, station.chainage)),
            BasisCurve=alignment_api.get_curve(alignment),
        )
        placement = model.createIfcLinearPlacement(
            RelativePlacement=model.createIfcAxis2PlacementLinear(point)
        )
        alignment_api.update_fallback_position(model, placement)
        referent = model.createIfcReferent(
            GlobalId=ifcopenshell.guid.new(),
            Name=one_line(station.name),
            ObjectType="MetroStation",
            ObjectPlacement=placement,
            PredefinedType="USERDEFINED",
        )
        properties = ifcopenshell.api.pset.add_pset(model, referent, "Pset_Stationing")
        value = station_at(station.chainage, line.plan.equations)
        ifcopenshell.api.pset.edit_pset(model, properties, properties={"Station": value})
        referents.append(referent)
    if referents:
        model.createIfcRelNests(
            GlobalId=ifcopenshell.guid.new(), RelatingObject=alignment, RelatedObjects=referents
        )


def _distance(plan: Plan, chainage: float) -> float:
    return min(max(chainage, plan.start), plan.end) - plan.start
