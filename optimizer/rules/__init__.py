"""The checks of a profile, on the curved track."""

from ..construction import Layout
from ..findings import Finding
from ..solution import CrossingPassage, ZoneClearance
from .clearance import clearance_violations
from .crossings import crossing_violations
from .levels import level_violations
from .slopes import slope_violations
from .stretches import control_violations


def violations(
    layout: Layout, clearances: tuple[ZoneClearance, ...], passages: tuple[CrossingPassage, ...]
) -> list[Finding]:
    """Every broken rule but the running time, in order of chainage."""
    found = [
        *slope_violations(layout),
        *control_violations(layout.works.controls, layout.profile),
        *level_violations(layout),
        *clearance_violations(layout, clearances),
        *crossing_violations(layout, passages),
    ]
    return sorted(found, key=lambda finding: finding.chainage or 0.0)
