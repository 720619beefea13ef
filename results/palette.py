"""The colours of the section, the report and the map styles."""

from ..optimizer.findings import Severity
from ..optimizer.site import CrossingKind, Method, Structure

INK = "#1f2933"
MUTED = "#66727f"
GRID = "#e3e7eb"
GROUND_LINE = "#8a6d46"
GROUND_FILL = "#f8f4ec"
STATION = "#1f2933"
SHAFT = "#0f8b8d"
OTHER_PROFILE = "#7b8794"
STRATUM = ("#d9d2c3", "#bfb6a3")
HAZARDOUS_STRATUM = "#c2571a"
# For the strata, each with the words that claim it. Earthy, so that what is built stands out.
GEOLOGY = {
    "#8f8a85": ("made ground", "mg", "fill", "填土"),
    "#8fae6b": ("clay", "黏土", "粘土"),
    "#cf8a9b": ("stone", "rock", "岩"),
    "#e08a3c": ("gravel", "砾", "卵石"),
    "#e8c92e": ("sand", "砂"),
    "#7a4a2b": ("peat", "泥炭", "淤泥"),
    "#b0a560": ("silt", "粉土"),
    "#6fc0a8": ("chalk",),
    "#a59ac9": (),
    "#d9a78b": (),
}

STRUCTURE = {
    Structure.UNDERGROUND: "#1d5fa8",
    Structure.SURFACE: "#3f9b4b",
    Structure.ELEVATED: "#9345b5",
}
METHOD = {
    Method.BORED: STRUCTURE[Structure.UNDERGROUND],
    Method.CUT_AND_COVER: "#1ba3d6",
    Method.OPEN_CUT: "#a3a812",
    Method.AT_GRADE: STRUCTURE[Structure.SURFACE],
    Method.EMBANKMENT: "#1d6b45",
    Method.VIADUCT: STRUCTURE[Structure.ELEVATED],
    Method.MINED: "#26217a",
    Method.BOX: "#47607a",
}
CROSSING = {
    CrossingKind.WATER: "#2b9fd8",
    CrossingKind.ROAD: "#4b4b4b",
    CrossingKind.RAIL: "#8c2f39",
    CrossingKind.BUILDING: "#8d7b74",
}
SEVERITY = {Severity.VIOLATION: "#d7191c", Severity.WARNING: "#e08a00", Severity.INFO: "#4a90c2"}
SERVICES = ("#1d5fa8", "#d9730d", "#3f9b4b", "#9345b5", "#0f8b8d", "#8a6d46")

ZONE_BROKEN = SEVERITY[Severity.VIOLATION]
ZONE_TIGHT = "#f0a030"
ZONE_CLEAR = "#94a89a"
ZONE_PAID = "#b58ad1"  # entered at its price
ZONE_DUG = "#a9743c"
COSTLY = "#c2185b"  # lifting it would save money
MOVED = "#d6409f"  # diverted, closed or cleared


def tint(colour: str, strength: float) -> str:
    """The colour thinned with white. It is opaque, since CAD programs plot no transparency.

    >>> tint("#000000", 0.2)
    '#cccccc'
    """
    thinned = (round(255 - (255 - part) * strength) for part in bytes.fromhex(colour[1:]))
    return f"#{bytes(thinned).hex()}"


def built(method: Method | None, structure: Structure) -> str:
    """The papers' model has no methods."""
    return METHOD[method] if method else STRUCTURE[structure]
