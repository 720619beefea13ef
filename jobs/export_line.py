"""The surveyed line on a grid that CAD programs can work in."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import InputError
from ..formats.cad.exported_line import ExportedLine, Grid
from ..formats.cad.plan import Plan, distance_along
from ..formats.cad.plan_field import UNCHANGED, describes, plan_from_json
from ..geodata import Geodesy, Layer, Route
from ..i18n import tr
from ..optimizer.profile import Profile
from ..optimizer.stationing import Stationing
from ..survey.plane.frame import transformed
from ..units import Floats
from .exchange_grid import grid_of, utm_zone


@dataclass
class Notes:
    """What the user must know of the grid that was chosen, and of the horizontal geometry."""

    on_grid: list[str] = field(default_factory=list)
    on_plan: list[str] = field(default_factory=list)


def line_name(layer: Layer) -> str:
    """The name of a line that is one feature."""
    if layer.count() != 1:
        return ""
    values = {key.lower(): value for key, value in next(layer.features()).attributes.items()}
    return str(values.get("name") or "").strip()


def exported_line(
    name: str,
    route: Route,
    stationing: Stationing,
    profile: Profile,
    crs: str | None,
    geodesy: Geodesy,
    notes: Notes,
) -> ExportedLine:
    """`crs` is the user's choice. Without a `name` the line has the route's."""
    grid, xy = _on_grid(route, crs, geodesy, notes.on_grid)
    start, points = float(route.chainage[0]), xy @ [1, 1j]
    plan, unit = None, grid.unit if grid else 1.0
    if route.plan:
        plan, unit = _exact_plan(route.plan, points, unit, start, notes.on_plan)
    plan = replace(plan or Plan.of_chords(points * unit, start), equations=stationing.equations)
    along = distance_along(points)
    on_plan = start + along * (plan.end - start) / along[-1]
    if np.abs(on_plan - route.chainage).max() < UNCHANGED:
        on_plan = route.chainage
    grid = grid and replace(grid, unit=unit)
    return ExportedLine(
        name or route.title, grid, plan, route.chainage, on_plan, profile, stationing=stationing
    )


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


def _exact_plan(
    stored: str, points: np.ndarray, unit: float, start: float, notes: list[str]
) -> tuple[Plan | None, float]:
    """The exact plan, with the foot that it was drawn in, if the line still is it."""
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
    return replace(plan, start=start), own_unit
