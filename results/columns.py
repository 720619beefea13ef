"""The name, type and alias of every output field."""

from dataclasses import replace

from ..geodata import Column, Table
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.stationing import Stationing

_FIELDS: dict[str, tuple[type, str]] = {
    "name": (str, _("Name")),
    "source": (str, _("Source")),
    "structure": (str, _("Structure")),
    "method": (str, _("Method")),
    "kind": (str, _("Kind")),
    "body_from": (float, _("Body from (m)")),
    "body_to": (float, _("Body to (m)")),
    "level": (float, _("Level (m)")),
    "dig": (str, _("Digging")),
    "diversion_cost": (float, _("Own cost of diversion")),
    "size": (float, _("Size (m)")),
    "group": (str, _("Part of")),
    "basis": (str, _("Basis")),
    "certainty": (str, _("Certainty")),
    "dug": (int, _("Dug through")),
    "decision": (str, _("Decision")),
    "offset": (float, _("Curve offset (m)")),
    "station": (float, _("Station of the drawing (m)")),
    "point": (str, _("Point")),
    "easting": (float, _("Easting")),
    "northing": (float, _("Northing")),
    "bearing_deg": (float, _("Bearing (°)")),
    "crs": (str, _("CRS")),
    "from": (float, _("From (m)")),
    "to": (float, _("To (m)")),
    "length": (float, _("Length (m)")),
    "chainage": (float, _("Chainage (m)")),
    "stationing": (str, _("Stationing")),
    "elevation": (float, _("Elevation (m)")),
    "rail_level": (float, _("Rail level (m)")),
    "ground": (float, _("Ground level (m)")),
    "depth": (float, _("Depth (m)")),
    "gradient_permille": (float, _("Gradient (‰)")),
    "gradient_in_permille": (float, _("Gradient in (‰)")),
    "gradient_out_permille": (float, _("Gradient out (‰)")),
    "radius": (float, _("Curve radius (m)")),
    "tangent_length": (float, _("Tangent length (m)")),
    "platform_length": (float, _("Platform length (m)")),
    "area": (float, _("Area (m²)")),
    "cost": (float, _("Cost ({currency})")),
    "bottom": (float, _("Bottom level (m)")),
    "top": (float, _("Top level (m)")),
    "margin": (float, _("Own margin (m)")),
    "price_per_m": (float, _("Price of crossing (per m)")),
    "clearance": (float, _("Clearance (m)")),
    "required": (float, _("Required clearance (m)")),
    "spare": (float, _("Spare clearance (m)")),
    "tightest_at": (float, _("Tightest at (m)")),
    "passes": (str, _("Line passes")),
    "rule": (str, _("Rule")),
    "severity": (str, _("Severity")),
    "value": (float, _("Value")),
    "limit": (float, _("Limit")),
    "unit": (str, _("Unit")),
    "message": (str, _("Message")),
    "service": (str, _("Service")),
    "direction": (str, _("Direction")),
    "run": (int, _("Run")),
    "distance": (float, _("Distance travelled (m)")),
    "time_s": (float, _("Time (s)")),
    "speed_kmh": (float, _("Speed (km/h)")),
    "limit_kmh": (float, _("Speed limit (km/h)")),
    "force_kn": (float, _("Force (kN)")),
    "energy_kwh": (float, _("Energy (kWh)")),
    "phase": (str, _("Phase")),
    "origin": (str, _("From station")),
    "destination": (str, _("To station")),
    "running_time_s": (float, _("Running time (s)")),
    "shortest_time_s": (float, _("Shortest time (s)")),
    "top_speed_kmh": (float, _("Top speed (km/h)")),
    "supplement_percent": (float, _("Time over the shortest (%)")),
    "objective": (str, _("Objective")),
    "overrides": (str, _("Design overrides")),
    "annual_total": (float, _("Annual total ({currency})")),
    "annual_construction": (float, _("Annual construction ({currency})")),
    "annual_energy": (float, _("Annual energy ({currency})")),
    "violations": (int, _("Broken rules")),
    "locked": (int, _("Locked")),
    "rank": (int, _("Rank")),
    "difference": (str, _("How it differs")),
    "change": (str, _("Change")),
    "annual_saving": (float, _("Annual saving ({currency})")),
    "study": (str, _("Study (JSON)")),
}
VPI_FIELDS = ("chainage", "elevation", "radius")  # what defines a profile


def columns(*names: str, currency: str = "") -> tuple[Column, ...]:
    return tuple(
        Column(name, _FIELDS[name][0], tr(_FIELDS[name][1]).format(currency=currency))
        for name in names
    )


def undusted(value: float) -> float:
    """The round figure that arithmetic has missed by its last digits. Any other is kept whole.

    >>> undusted(0.1 + 0.2), undusted(1 / 3)
    (0.3, 0.3333333333333333)
    """
    near = round(float(value), 4) + 0.0
    return near if abs(near - value) < 1e-9 else float(value)


def stationed(table: Table, stationing: Stationing, decimals: int = 3) -> Table:
    """With a field for the station of each row, or both of a stretch, if they are not chainages."""
    names = [column.name for column in table.columns]
    chosen = ("chainage",) if "chainage" in names else ("from", "to")
    if not stationing or not set(chosen) <= set(names):
        return table
    places = [names.index(name) for name in chosen]
    texts = (
        " – ".join(stationing.text(row[i], decimals) for i in places if row[i] is not None)
        for row in table.rows
    )
    rows = [(*row, text or None) for row, text in zip(table.rows, texts, strict=True)]
    return replace(table, columns=(*table.columns, *columns("stationing")), rows=rows)


def rounded(value: float | None, digits: int = 3) -> float | None:
    """A plain float without noise in its last digits and without a negative zero. NaN is None."""
    return None if value is None or value != value else round(float(value), digits) + 0.0
