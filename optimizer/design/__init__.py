"""The design: rules, prices, trains and services."""

from .build import build_design, section_keys
from .presets import DEFAULT_PRESET, PRESETS
from .sections import SECTIONS, Design, Geometry
from .traffic import Service, Train

__all__ = [
    "DEFAULT_PRESET",
    "PRESETS",
    "SECTIONS",
    "Design",
    "Geometry",
    "Service",
    "Train",
    "build_design",
    "section_keys",
]
