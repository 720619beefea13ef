"""What follows a search: rework a stretch."""

from .reworking import rework

__all__ = ["rework"]
