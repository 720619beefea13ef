"""The search for the best profile: a dynamic programme on a grid, then free refinement."""

from .optimization import optimize

__all__ = ["optimize"]
