"""The sheets that list what the result holds."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...formats.design_file import toml_value
from ...formats.tables.worksheet import Worksheet
from ...geodata import Route, Table
from ...i18n import tr
from ...optimizer.solution import Solution
from .. import tables
from ..assumptions import design_values
from ..columns import columns, rounded, stationed
from ..train_tables import run_table
from ..wording import field_word

_DIGITS = {"cost": 0, "diversion_cost": 0, "price_per_m": 0, "radius": 0, "area": 0}
_DIGITS |= {"easting": 4, "northing": 4, "bearing_deg": 6}


def listings(
    solution: Solution, route: Route, setting_out: Mapping[str, list]
) -> Iterator[Worksheet]:
    """A list that would be empty is left out."""
    site = solution.site
    zones = tables.zone_table(site.zones, [None] * len(site.zones), None, solution.clearances)
    points = list(zip(*setting_out.values(), strict=True))
    for name, table in (
        (tr("VPIs"), tables.vpi_table(solution.profile, route)),
        (tr("Stations"), tables.station_table(solution, route)),
        (tr("Shafts"), tables.shaft_table(solution, route)),
        (tr("Methods"), _methods(solution)),
        (tr("Setting-out"), Table(columns(*setting_out), points)),
        (tr("Zones"), zones),
        (tr("Crossings"), tables.crossing_table(solution, route)),
        (tr("Diversions"), tables.diversion_table(solution)),
        (tr("Train runs"), run_table(solution.journeys)),
        (tr("Checks"), tables.check_table(solution.findings, solution.profile, route)),
    ):
        if table.rows:
            yield _sheet(name, stationed(table, site.stationing))
    rows = [
        (entry.key, _plain(entry.value), tr("yes") if entry.assumed else "", entry.meaning)
        for entry in design_values(solution.design)
    ]
    header = [tr("Design key"), tr("Value"), tr("Assumed"), tr("Meaning")]
    yield Worksheet(tr("Assumptions"), header, rows, [None] * 4)


def _methods(solution: Solution) -> Table:
    rows = [
        (
            *map(rounded, (part.start, part.end, part.end - part.start)),
            *(part.method, part.structure, part.station and part.station.name),
        )
        for part in solution.methods
    ]
    return Table(columns("from", "to", "length", "method", "structure", "name"), rows)


def _sheet(name: str, table: Table) -> Worksheet:
    digits = [
        None if c.type is str else _DIGITS.get(c.name, 3 * (c.type is float)) for c in table.columns
    ]

    def cell(field: str, value: Any, places: int | None) -> Any:
        if places is None:
            return value and str(field_word(field, value))
        return rounded(value, places) if value is not None and abs(value) < 1e300 else None

    names = [column.name for column in table.columns]
    rows = [list(map(cell, names, row, digits)) for row in table.rows]
    return Worksheet(name, [column.alias for column in table.columns], rows, digits)


def _plain(value: Any) -> Any:
    is_cell = isinstance(value, str | int | float) and not isinstance(value, bool)
    return value if is_cell else toml_value(value)
