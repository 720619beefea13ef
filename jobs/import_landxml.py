"""An alignment from a CAD program, as layers that the other jobs take."""

import math

import numpy as np

from ..errors import InputError, LimitError
from ..formats.cad.plan import Plan, distance_along
from ..formats.landxml.document import AGREEMENT, FOOT
from ..formats.landxml.reading import ImportedAlignment, read_alignment
from ..geodata import Route
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.fitting import END_TOLERANCE, between
from ..optimizer.limits import MAX_LENGTH
from ..optimizer.profile import Profile
from ..optimizer.stationing import Stationing
from ..results.columns import stationed
from ..survey.plane.frame import crs_units
from .exchange_grid import grid_of
from .import_landxml_tables import alignment_table, curve_table, equation_table, profile_table
from .spec import Job, Kind, LayerOutput, Outcome, Parameter, Request

INPUT = Parameter(
    "INPUT",
    Kind.FILE,
    _("LandXML file"),
    _("A file with an alignment of lines, arcs and transitions."),
    required=True,
    extensions=("xml", "landxml"),
)
ALIGNMENT_NAME = Parameter(
    "ALIGNMENT_NAME",
    Kind.TEXT,
    _("Alignment to import"),
    _("Its name, or its number from 1. Left empty for a file with several, the error lists them."),
)
PROFILE_NAME = Parameter(
    "PROFILE_NAME",
    Kind.TEXT,
    _("Profile to import"),
    _("Its name, or its number from 1. Needed only if the alignment has several design profiles."),
)
CRS = Parameter(
    "CRS",
    Kind.CRS,
    _("CRS of the file"),
    _("The projected CRS that the coordinates are in. Empty: the one that the file names."),
)
TRIM_TO_PROFILE = Parameter(
    "TRIM_TO_PROFILE",
    Kind.BOOLEAN,
    _("Cut the line to its profile"),
    _("Where the profile covers only part of the alignment, import that part alone."),
    default=False,
)
SKIP_PROFILE = Parameter(
    "SKIP_PROFILE",
    Kind.BOOLEAN,
    _("Leave out the profile"),
    _("Import the line and its curves alone, as when the profile is refused."),
    default=False,
    advanced=True,
)

LINE = LayerOutput(
    "OUTPUT_ALIGNMENT",
    "alignment",
    _("Alignment"),
    _("The line, for ALIGNMENT. Its fields carry its chainages and its exact geometry."),
    "line",
)
CURVES = LayerOutput(
    "OUTPUT_CURVES",
    "curves",
    _("Horizontal curves"),
    _("One feature for each arc and transition, for CURVES."),
    "line",
)
VPIS = LayerOutput(
    "OUTPUT_VPIS",
    "vpis",
    _("Existing profile"),
    _("The VPIs, each with its own radius, for PROFILE."),
    "point",
)
EQUATIONS = LayerOutput(
    "OUTPUT_EQUATIONS",
    "equations",
    _("Station equations"),
    _("Where the drawing's stations jump, with the continuous chainage there."),
    "point",
    by_default=False,
)


def run(request: Request) -> Outcome:
    values = request.values
    request.progress.report(0.0, tr("Reading the file"))
    found = read_alignment(
        values[INPUT.id],
        values[ALIGNMENT_NAME.id],
        values[PROFILE_NAME.id],
        not values[SKIP_PROFILE.id],
        request.progress.part(0, 0.8),
    )
    plan, profile, warnings = found.plan, found.profile, list(found.warnings)
    if (length := plan.end - plan.start) > MAX_LENGTH:
        message = tr("{layer} is {length:,.0f} km long, and the limit is {limit:,.0f} km.")
        raise LimitError(
            message.format(layer=found.name, length=length / 1e3, limit=MAX_LENGTH / 1e3)
        )
    if profile:
        plan, profile = _matched(plan, profile, values[TRIM_TO_PROFILE.id], warnings)
    chainage, points = plan.vertices()
    _check_chainage(chainage, points, warnings)
    crs, unit = _choose_crs(request, found, points, warnings)
    route = Route(found.name, crs, chainage, points.real / unit, points.imag / unit)
    request.progress.report(0.9)
    foot = unit if math.isclose(unit, FOOT, rel_tol=1e-4) and plan.equations else None
    stationing = Stationing(plan.equations, foot, plan.start, plan.end)
    return Outcome(
        tables={
            LINE.id: alignment_table(route, plan, unit),
            CURVES.id: stationed(curve_table(route, plan), stationing),
            VPIS.id: stationed(profile_table(route, profile), stationing),
            EQUATIONS.id: equation_table(route, plan),
        },
        messages=_messages(found, plan, profile),
        warnings=tuple(warnings),
    )


def _matched(plan: Plan, profile: Profile, trim: bool, warnings: list[str]) -> tuple[Plan, Profile]:
    """No level is invented: the profile is cut to the line, and on request the line to it."""
    first, last = profile.chainage[[0, -1]].tolist()
    start, end = max(first, plan.start), min(last, plan.end)
    spans = {"first": first, "last": last, "start": plan.start, "end": plan.end}
    if end - start <= END_TOLERANCE:
        message = tr(
            "The profile ({first:,.3f} to {last:,.3f} m) lies off the alignment ({start:,.3f} to "
            "{end:,.3f} m). SKIP_PROFILE imports the line alone."
        )
        raise InputError(message.format(**spans))
    if max(start - first, last - end) > AGREEMENT:
        message = tr(
            "The profile ({first:,.3f} to {last:,.3f} m) runs beyond the alignment ({start:,.3f} "
            "to {end:,.3f} m), and was cut off where the alignment ends."
        )
        warnings.append(message.format(**spans))
        profile = between(profile, start, end)
    if max(start - plan.start, plan.end - end) > END_TOLERANCE:
        if trim:
            message = tr(
                "The alignment ({start:,.3f} to {end:,.3f} m) was cut to its profile "
                "({first:,.3f} to {last:,.3f} m)."
            )
            plan = plan.between(start, end)
        else:
            message = tr(
                "The profile ({first:,.3f} to {last:,.3f} m) covers only part of the alignment "
                "({start:,.3f} to {end:,.3f} m), so other algorithms will refuse it. Add VPIs at "
                "the ends, or import again with TRIM_TO_PROFILE."
            )
        warnings.append(message.format(**spans))
    return plan, profile


def _check_chainage(chainage: np.ndarray, points: np.ndarray, warnings: list[str]) -> None:
    """Small gaps can add up, and the survey measures the line as it is drawn."""
    along = distance_along(points)
    drift = np.abs(chainage[0] + along * np.ptp(chainage) / along[-1] - chainage).max()
    if drift > AGREEMENT:
        message = tr(
            "Chainages measured along the line differ from the file's by up to {distance:.3f} m."
        )
        warnings.append(message.format(distance=drift))


def _choose_crs(
    request: Request, found: ImportedAlignment, points: np.ndarray, warnings: list[str]
) -> tuple[str | None, float]:
    """The CRS, and the metres in one unit of the coordinates that are written."""
    given = request.values[CRS.id]
    for crs in [given] if given else found.crs_candidates:
        try:
            unit = crs_units(request.geodesy, crs).across or 1.0
            # The two feet differ by metres at a grid's false origin, and drawings mix them up.
            same = all(math.isclose(size, FOOT, rel_tol=1e-4) for size in (unit, found.unit))
            written = found.unit if same else unit
            xy = np.column_stack([points.real, points.imag]) / written
            grid = grid_of(request.geodesy, crs, xy)
        except InputError as error:
            if given:
                raise
            warnings.append(tr("The file's CRS was not used: {reason}").format(reason=error))
            continue
        if not math.isclose(unit, found.unit, rel_tol=1e-8):
            message = (
                tr("The file and {crs} count in different feet. Coordinates were kept as written.")
                if same
                else tr("The file and {crs} have different units. Coordinates were converted.")
            )
            warnings.append(message.format(crs=grid.name))
        return crs, written
    warnings.append(
        tr("The layers have no CRS, and are in metres. Set CRS to place them on a map.")
    )
    return None, 1.0


def _messages(found: ImportedAlignment, plan: Plan, profile: Profile | None) -> tuple[str, ...]:
    text = tr("{name}: chainage {start:,.3f} to {end:,.3f} m. Elements: {elements}. VPIs: {vpis}.")
    vpis = profile.chainage.size if profile else 0
    messages = [
        text.format(
            name=found.name, start=plan.start, end=plan.end, elements=len(plan.segments), vpis=vpis
        )
    ]
    if (found.unit, found.vertical_unit) != (1, 1):
        text = tr("Converted to metres: lengths at {across:.7g} m a unit, levels at {up:.7g} m.")
        messages.append(text.format(across=found.unit, up=found.vertical_unit))
    if found.kilometre_posts:
        text = tr(
            "Station equations read as kilometre posts: {count}. Those that continue the count "
            "make no equation."
        )
        messages.append(text.format(count=found.kilometre_posts))
    for equation in plan.equations:
        text = tr(
            "Chainage runs on unbroken through the station equation at {chainage:,.3f} m, where "
            "the drawing's stations jump to {ahead:,.3f} m. To type the drawing's stations in "
            "tables, give the equations as CHAINAGE_BREAKS."
        )
        messages.append(text.format(chainage=equation.chainage, ahead=equation.ahead))
    if found.unread:
        text = tr("Not imported, as they do not shape the line or its profile: {elements}.")
        messages.append(text.format(elements=", ".join(found.unread)))
    return tuple(messages)


JOB = Job(
    "importlandxml",
    _("Import LandXML"),
    _("Exchange"),
    _(
        "Reads one alignment from a LandXML file: its line, its horizontal curves and its design "
        "profile, ready to evaluate, to run trains on, or to compare an optimized profile with."
    ),
    (INPUT, ALIGNMENT_NAME, PROFILE_NAME, CRS, TRIM_TO_PROFILE, SKIP_PROFILE),
    (LINE, CURVES, VPIS, EQUATIONS),
    run,
)
