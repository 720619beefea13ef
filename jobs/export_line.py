"""The surveyed line on a grid that CAD programs can work in."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import InputError
from ..formats.cad.exported_line import ExportedLine, Grid
from ..formats.cad.plan import Plan, distance_along
from ..formats.cad.plan_field import PLAN_FIELD, UNCHANGED, describes, plan_from_json
from ..geodata import Geodesy, Layer, Route
from ..i18n import tr
from ..optimizer.profile import Profile
from ..survey.plane.frame import transformed
from ..units import Floats
from .exchange_grid import grid_of, utm_zone


@dataclass
class Notes:
    """What the user must know of the grid that was chosen, and of the horizontal geometry."""

    on_grid: list[str] = field(default_factory=list)
    on_plan: list[str] = field(default_factory=list)


def exported_line(
    layer: Layer, route: Route, profile: Profile, crs: str | None, geodesy: Geodesy, notes: Notes
) -> ExportedLine:
    """`crs` is the user's choice."""
    grid, xy = _on_grid(route, crs, geodesy, notes.on_grid)
    name, stored = _own_fields(layer)
    start, points = float(route.chainage[0]), xy @ [1, 1j]
    plan, unit = None, grid.unit if grid else 1.0
    if stored:
        plan, unit = _exact_plan(stored, points, unit, start, notes.on_plan)
    plan = plan or Plan.of_chords(points * unit, start)
    along = distance_along(points)
    on_plan = start + along * (plan.end - start) / along[-1]
    if np.abs(on_plan - route.chainage).max() < UNCHANGED:
        on_plan = route.chainage
    grid = grid and replace(grid, unit=unit)
    return ExportedLine(name or route.title, grid, plan, route.chainage, on_plan, profile)


def _on_grid(
    route: Route, crs: str | None, geodesy: Geodesy, notes: list[str]
) -> tuple[Grid | None, Floats]:
    xy = np.column_stack([route.x, route.y])
    if route.crs is None:
        if crs:
            message = tr("{layer} has no CRS. Assign one, or set DEFAULT_CRS.")
            raise InputError(message.format(layer=route.name))
        return None, xy
    if crs:
        moved = transformed(geodesy, route.crs, crs, xy)
        return grid_of(geodesy, crs, moved), moved
    try:
        return grid_of(geodesy, route.crs, xy), xy
    except InputError as unfit:
        zone = utm_zone(geodesy, route.crs, xy)
        moved = transformed(geodesy, route.crs, zone, xy)
        grid = grid_of(geodesy, zone, moved)
        message = tr("{reason} The line is written in {title} ({crs}). Set CRS to choose another.")
        notes.append(message.format(reason=unfit, title=grid.title, crs=grid.name))
        return grid, moved


def _own_fields(layer: Layer) -> tuple[str, str]:
    """The name and the stored plan of a line that is one feature."""
    if layer.count() != 1:
        return "", ""
    values = {key.lower(): value for key, value in next(layer.features()).attributes.items()}
    return str(values.get("name") or "").strip(), str(values.get(PLAN_FIELD) or "")


def _exact_plan(
    stored: str, points: np.ndarray, unit: float, start: float, notes: list[str]
) -> tuple[Plan | None, float]:
    """The plan that was imported, with the foot that it was drawn in, if the line still is it."""
    if "format_version" not in stored:  # the user's own field of that name
        return None, unit
    plan, own_unit = plan_from_json(stored) or (None, unit)
    if not (
        plan and math.isclose(own_unit, unit, rel_tol=1e-4) and describes(plan, points * own_unit)
    ):
        notes.append(
            tr(
                "The line was edited, reversed, reprojected or saved as a shapefile after its "
                "import, so its arcs, clothoids and station equations cannot be written."
            )
        )
        return None, unit
    if abs(start - plan.start) > UNCHANGED and plan.equations:
        notes.append(tr("The start chainage was changed, so the station equations are left out."))
        plan = replace(plan, equations=())
    return replace(plan, start=start), own_unit
