"""The checks of a profile, on the curved track."""

from ..design import Design
from ..findings import Finding
from ..profile import Profile
from ..site import Site
from ..solution import ZoneClearance
from ..track import Track
from .clearance import clearance_violations
from .levels import level_violations
from .slopes import slope_violations


def violations(
    site: Site,
    design: Design,
    profile: Profile,
    track: Track,
    clearances: tuple[ZoneClearance, ...],
) -> list[Finding]:
    """Every broken rule but the running time, in order of chainage."""
    found = [
        *slope_violations(site, design.geometry, profile),
        *level_violations(site, design, profile, track),
        *clearance_violations(clearances),
    ]
    return sorted(found, key=lambda finding: finding.chainage or 0.0)
