"""The tables of the report."""

import math
from collections.abc import Iterator, Sequence

from ...formats.design_file import OWN_TRAIN, assumed_keys, toml_value
from ...i18n import tr
from ...optimizer.design import SECTIONS, Design, Service, section_keys
from ...optimizer.design.values import NONE
from ...optimizer.findings import Finding
from ...optimizer.solution import Journey, Solution
from ...survey.model import Survey
from ...units import KWH
from .. import palette, tables
from ..section import zone_colour
from ..train_tables import run_table
from ..wording import journey_name
from .markup import Html, Number, grid, join, layer_grid, number, tag

_MOST_ZONES = 200
_ROW_KINDS = {palette.ZONE_BROKEN: "bad", palette.ZONE_TIGHT: "caution"}


def level_tables(solution: Solution, survey: Survey) -> Iterator[Html]:
    route = survey.route
    levels = {"name": None, "chainage": 1, "elevation": 2, "ground": 2, "depth": 2}
    yield tag("h3", tr("Stations"))
    fields = {**levels, "gradient_permille": 1, "structure": None, "cost": 0}
    yield layer_grid(tables.station_table(solution, route), fields)
    if solution.shafts:
        yield tag("h3", tr("Shafts"))
        yield layer_grid(tables.shaft_table(solution, route), {**levels, "area": 0, "cost": 0})
    if solution.clearances:
        yield from _clearances(solution)
    yield tag("h3", tr("VPIs"))
    gradients = {"gradient_in_permille": 2, "gradient_out_permille": 2}
    curve = {"radius": 0, "tangent_length": 2, "rail_level": 3}
    vpis = tables.vpi_table(solution.profile, route)
    yield layer_grid(vpis, {"chainage": 2, "elevation": 3, **gradients, **curve})


def _clearances(solution: Solution) -> Iterator[Html]:
    tightest = sorted(solution.clearances, key=lambda clearance: clearance.spare)[:_MOST_ZONES]
    table = tables.zone_table([c.zone for c in tightest], [None] * len(tightest), None, tightest)
    yield tag("h3", tr("Clearances, tightest first"))
    place = {"name": None, "source": None, "from": 1, "to": 1, "bottom": 2, "top": 2}
    fields = {**place, "passes": None, "clearance": 2, "required": 2, "spare": 2}
    yield layer_grid(table, fields, [_ROW_KINDS.get(zone_colour(c), "") for c in tightest])
    if (more := len(solution.clearances) - len(tightest)) > 0:
        text = tr("{count} more zones, with more to spare, are in the layer of zone clearances.")
        yield tag("p", text.format(count=more), kind="note")


def finding_table(findings: Sequence[Finding], kind: str = "") -> Html:
    """Value and limit are shown where some finding has them."""
    measured = any(finding.limit is not None for finding in findings)

    def measure(value: float | None, unit: str) -> Number:
        return Number("" if value is None else f"{number(value, 2)} {unit}".replace(" ‰", "‰"))

    rows = (
        [
            number(f.chainage),
            f.message,
            *([measure(f.value, f.unit), measure(f.limit, f.unit)] if measured else []),
        ]
        for f in sorted(findings, key=lambda f: -math.inf if f.chainage is None else f.chainage)
    )
    header = [tr("Chainage (m)"), tr("Message"), *([tr("Value"), tr("Limit")] if measured else [])]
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


def design_table(design: Design, sections: Sequence[str] = tuple(SECTIONS)) -> Html:
    """Every value that is switched on. The preset's assumptions stand out."""
    assumed = assumed_keys(design)
    parts = [(name, SECTIONS[name], design.values[name]) for name in sections]
    parts += [(f"services.{entry['name']}", Service, entry) for entry in design.values["services"]]
    rows, kinds = [], []
    for section, kind, values in parts:
        meanings = {**section_keys(kind), "train": OWN_TRAIN}
        for key, meaning in meanings.items():
            if values.get(key, NONE) not in (NONE, None) and key != "name":
                flagged = (section, key) in assumed
                mark = tag("b", tr("Assumed."), " ") if flagged else ""
                rows.append([f"{section}.{key}", toml_value(values[key]), join(mark, tr(meaning))])
                kinds.append("caution" if flagged else "")
    return grid([tr("Design key"), tr("Value"), tr("Meaning")], rows, kinds, "keys")
