"""The tables of the report."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ...formats.design_file import toml_value
from ...geodata import Table
from ...i18n import tr
from ...optimizer.design import Design
from ...optimizer.findings import Finding
from ...optimizer.solution import Journey, Solution
from ...optimizer.stationing import Stationing
from ...survey.model import Survey
from ...units import KWH
from .. import tables
from ..assumptions import design_values
from ..columns import stationed
from ..decisions import Decision, crossing_decision, zone_decision, zone_urgency
from ..train_tables import run_table
from ..wording import journey_name
from .markup import Html, Number, grid, join, layer_grid, number, tag

Fields = Mapping[str, int | None]

_MOST_ZONES = 200
_ROW_KINDS = {Decision.CONFLICT: "bad", Decision.TIGHT: "caution"}


def level_tables(solution: Solution, survey: Survey) -> Iterator[Html]:
    route = survey.route

    def listed(table: Table, fields: Fields, kinds: Sequence[str] = ()) -> Html:
        return layer_grid(stationed(table, solution.site.stationing, 2), fields, kinds)

    levels = {"name": None, "chainage": 1, "elevation": 2, "ground": 2, "depth": 2}
    yield tag("h3", tr("Stations"))
    way = "method" if any(station.method for station in solution.stations) else "structure"
    fields = {**levels, "gradient_permille": 1, way: None, "cost": 0}
    yield listed(tables.station_table(solution, route), fields)
    if solution.shafts:
        yield tag("h3", tr("Shafts"))
        yield listed(tables.shaft_table(solution, route), {**levels, "area": 0, "cost": 0})
    if solution.crossings:
        yield tag("h3", tr("Crossings"))
        yield listed(*_crossings(solution, survey))
    if (diversions := tables.diversion_table(solution)).rows:
        yield tag("h3", tr("Diversions"))
        fields = {"name": None, "kind": None, "from": 1, "to": 1, "decision": None, "cost": 0}
        yield listed(diversions, fields)
    if solution.clearances:
        yield from _clearances(solution)
    yield tag("h3", tr("VPIs"))
    gradients = {"gradient_in_permille": 2, "gradient_out_permille": 2}
    curve = {"radius": 0, "tangent_length": 2, "offset": 3, "rail_level": 3}
    vpis = tables.vpi_table(solution.profile, route)
    yield listed(vpis, {"chainage": 2, "elevation": 3, **gradients, **curve})


def _crossings(solution: Solution, survey: Survey) -> tuple[Table, Fields, list[str]]:
    place = {"name": None, "kind": None, "from": 1, "to": 1, "passes": None, "method": None}
    fields = {**place, "clearance": 2, "required": 2, "decision": None}
    kinds = [_ROW_KINDS.get(crossing_decision(passage), "") for passage in solution.crossings]
    return tables.crossing_table(solution, survey.route), fields, kinds


def _clearances(solution: Solution) -> Iterator[Html]:
    tightest = sorted(solution.clearances, key=zone_urgency)[:_MOST_ZONES]
    table = tables.zone_table([c.zone for c in tightest], [None] * len(tightest), None, tightest)
    yield tag("h3", tr("Clearances, tightest first"))
    place = {"name": None, "source": None, "from": 1, "to": 1, "bottom": 2, "top": 2}
    fields = {**place, "passes": None, "clearance": 2, "required": 2, "spare": 2, "decision": None}
    fields |= {"certainty": None, "basis": None}
    table = stationed(table, solution.site.stationing, 2)
    yield layer_grid(table, fields, [_ROW_KINDS.get(zone_decision(c), "") for c in tightest])
    if (more := len(solution.clearances) - len(tightest)) > 0:
        text = tr("{count} more zones, with more to spare, are in the layer of zone clearances.")
        yield tag("p", text.format(count=more), kind="note")


def finding_table(findings: Sequence[Finding], stationing: Stationing, kind: str = "") -> Html:
    """Value and limit are shown where some finding has them."""
    measured = any(finding.limit is not None for finding in findings)

    def place(chainage: float | None) -> Number:
        if stationing and chainage is not None:
            return Number(stationing.text(chainage, 0))
        return number(chainage)

    def measure(value: float | None, unit: str) -> Number:
        return Number("" if value is None else f"{number(value, 2)} {unit}".replace(" ‰", "‰"))

    rows = (
        [
            place(f.chainage),
            f.message,
            *([measure(f.value, f.unit), measure(f.limit, f.unit)] if measured else []),
        ]
        for f in sorted(findings, key=lambda f: -math.inf if f.chainage is None else f.chainage)
    )
    where = tr("Stationing") if stationing else tr("Chainage (m)")
    header = [where, tr("Message"), *([tr("Value"), tr("Limit")] if measured else [])]
    return grid(header, rows, [kind] * len(findings), "findings")


def journey_table(journeys: Sequence[Journey], given: Sequence[Journey] = ()) -> Html:
    header = [tr("Service"), tr("Trips a day"), tr("Shortest time (s)"), tr("Allowed time (s)")]
    header += [tr("Running time (s)"), tr("Energy (kWh)")]
    rows = [
        [
            journey_name(j),
            number(j.trips_per_day),
            *(number(time, 1) for time in (j.shortest_time, j.allowed_time, j.running_time)),
            number(j.energy / KWH, 1),
        ]
        for j in journeys
    ]
    if given:
        header.append(tr("Energy on the given profile (kWh)"))
        rows = [[*row, number(j.energy / KWH, 1)] for row, j in zip(rows, given, strict=True)]
    note = tr("Times and energy are for one trip and leave out the dwell at stations.")
    return join(grid(header, rows), tag("p", note, kind="note"))


def runs_table(journeys: Sequence[Journey]) -> Html:
    names: dict[str, int | None] = dict.fromkeys(("service", "direction", "origin", "destination"))
    times = {"shortest_time_s": 1, "running_time_s": 1}
    fields = {**names, "length": 0, **times, "top_speed_kmh": 1, "energy_kwh": 2}
    return layer_grid(run_table(journeys), fields)


def input_table(inputs: Sequence[tuple[str, str]]) -> Html:
    half = (len(inputs) + 1) // 2
    halves = (
        grid([tr("Input"), tr("Value")], part) for part in (inputs[:half], inputs[half:]) if part
    )
    return tag("div", *halves, kind="pair")


def design_table(design: Design, sections: Sequence[str] = ()) -> Html:
    """The preset's assumptions stand out."""
    entries, mark = list(design_values(design, sections)), tag("b", tr("Assumed."), " ")
    rows = (
        [entry.key, toml_value(entry.value), join(mark if entry.assumed else "", entry.meaning)]
        for entry in entries
    )
    kinds = ["caution" if entry.assumed else "" for entry in entries]
    return grid([tr("Design key"), tr("Value"), tr("Meaning")], rows, kinds, "keys")
