"""The colours of the section, the report and the map styles."""

from ..optimizer.findings import Severity
from ..optimizer.site import Structure

INK = "#1f2933"
MUTED = "#66727f"
GRID = "#e3e7eb"
GROUND_LINE = "#8a6d46"
GROUND_FILL = "#f5efe4"
STATION = "#1f2933"
SHAFT = "#0f8b8d"
OTHER_PROFILE = "#7b8794"
STRATUM = ("#d9d2c3", "#bfb6a3")  # in turn, down a borehole
HAZARDOUS_STRATUM = "#c2571a"

STRUCTURE = {
    Structure.UNDERGROUND: "#1d5fa8",
    Structure.SURFACE: "#3f9b4b",
    Structure.ELEVATED: "#9345b5",
}
SEVERITY = {Severity.VIOLATION: "#d7191c", Severity.WARNING: "#e08a00", Severity.INFO: "#4a90c2"}
SERVICES = ("#1d5fa8", "#d9730d", "#3f9b4b", "#9345b5", "#0f8b8d", "#8a6d46")

# Zones by spare clearance: too close, tight, and clear by more than TIGHT_SPARE metres.
ZONE_BROKEN = SEVERITY[Severity.VIOLATION]
ZONE_TIGHT = "#f0a030"
ZONE_CLEAR = "#94a89a"
ZONE_PAID = "#b58ad1"  # entered at its price
TIGHT_SPARE = 1.0
BROKEN_SPARE = -0.001


def zone_colour(spare: float, priced: bool = False) -> str:
    if spare < BROKEN_SPARE:
        return ZONE_PAID if priced else ZONE_BROKEN
    return ZONE_TIGHT if spare < TIGHT_SPARE else ZONE_CLEAR
