"""What a line from `importlandxml` knows beyond its vertices."""

from ...formats.cad.plan_field import PLAN_FIELD, describes, plan_from_json
from ...geodata import Layer
from ...optimizer.stationing import Equation
from ...units import Floats


def stored_plan(layer: Layer) -> str:
    """The exact geometry in the field of a line that is one feature, sound or not."""
    if layer.count() != 1:
        return ""
    values = {key.lower(): value for key, value in next(layer.features()).attributes.items()}
    stored = str(values.get(PLAN_FIELD) or "")
    return stored if "format_version" in stored else ""  # else it is the user's own field


def stored_equations(stored: str, xy: Floats) -> tuple[Equation, ...]:
    """Its station equations, if the vertices `xy` are still those that were imported."""
    plan, unit = plan_from_json(stored) or (None, 1.0)
    if plan and plan.equations and describes(plan, xy[:, 0] * unit + 1j * xy[:, 1] * unit):
        return plan.equations
    return ()
