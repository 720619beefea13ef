"""What follows a search: rework a stretch, what else could be built, and what each rule costs."""

from .constraints import ConstraintCost, constraint_costs
from .other_profiles import Alternative, alternatives
from .reworking import rework

__all__ = ["Alternative", "ConstraintCost", "alternatives", "constraint_costs", "rework"]
