"""A solution in brief: as JSON, and as lines for the log."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .. import __version__
from ..i18n import tr
from ..optimizer.design import Design
from ..optimizer.findings import Finding, Severity
from ..optimizer.profile import Profile
from ..optimizer.site import Method, Site, Structure
from ..optimizer.solution import Journey, Solution
from ..optimizer.stationing import Stationing
from ..survey.notes import listing
from ..units import KWH
from .columns import rounded, undusted
from .costs import annual_costs, capital_costs, saving
from .decisions import crossing_decision
from .verdict import footing_entry, verdict
from .wording import journey_name, signed

FORMAT_VERSION = 2


def summary(solution: Solution, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """`inputs` are the names of the layers and the survey options, by parameter."""
    document = {
        **_heading(solution.site, solution.design),
        "objective": solution.objective,
        **_priced(solution),
        "checked": footing_entry(solution.site),
        "warnings": [finding_entry(finding) for finding in solution.warnings],
        "structure_lengths_m": structure_lengths(solution),
        "stations": [
            _place(s.station.name, s.station.chainage, s)
            | {"structure": s.structure, "method": s.method}
            for s in solution.stations
        ],
        "shafts": [_place(s.shaft.name, s.shaft.chainage, s) for s in solution.shafts],
        **_built(solution),
    }
    if (existing := solution.existing) is not None:
        annual, capital = annual_costs(solution), capital_costs(solution)
        document["existing"] = _priced(existing)
        document["saving"] = {
            **{key: saving(cost, annual[key]) for key, cost in annual_costs(existing).items()},
            "construction": {
                item: cost - capital[item] for item, cost in capital_costs(existing).items()
            },
        }
    add_stationing(document, solution.site.stationing)
    return {**document, "inputs": dict(inputs), "design": solution.design.values}


def train_summary(
    site: Site,
    design: Design,
    journeys: Sequence[Journey],
    annual_energy: float,
    findings: Sequence[Finding],
    inputs: Mapping[str, Any],
) -> dict[str, Any]:
    document = {
        **_heading(site, design),
        "annual_energy": annual_energy,
        "services": [service_entry(journey) for journey in journeys],
        "violations": [finding_entry(f) for f in findings if f.severity is Severity.VIOLATION],
        "warnings": [finding_entry(f) for f in findings if f.severity is Severity.WARNING],
    }
    add_stationing(document, site.stationing)
    return {**document, "inputs": dict(inputs), "design": design.values}


def add_stationing(part: Any, stationing: Stationing) -> None:
    """Where the drawing has its own stations, give them to every entry that has a place."""
    if not stationing or not isinstance(part, dict | list):
        return
    for inner in part.values() if isinstance(part, dict) else part:
        add_stationing(inner, stationing)
    if isinstance(part, dict):
        places = [part[key] for key in ("chainage", "from", "to") if part.get(key) is not None]
        if places:
            part["stationing"] = " – ".join(map(stationing.text, places))


def _heading(site: Site, design: Design) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "length_m": site.length,
        "start_m": site.start,
        "currency": design.economics.currency,
    }


def json_bytes(document: Mapping[str, Any]) -> bytes:
    text = json.dumps(document, ensure_ascii=False, indent=1, default=lambda value: value.tolist())
    return f"{text}\n".encode(errors="replace")


def vpi_entries(profile: Profile) -> list[dict[str, Any]]:
    vpis = zip(profile.chainage, profile.elevation, profile.radius, profile.locked, strict=True)
    return [
        {"chainage": undusted(at), "elevation": undusted(level), "radius": radius}
        | ({"locked": True} if locked else {})
        for at, level, radius, locked in vpis
    ]


def _priced(solution: Solution) -> dict[str, Any]:
    return {
        **annual_costs(solution),
        "construction": capital_costs(solution),
        "services": [service_entry(journey) for journey in solution.journeys],
        "vpis": vpi_entries(solution.profile),
        "violations": [finding_entry(finding) for finding in solution.violations],
    }


def _built(solution: Solution) -> dict[str, Any]:
    return {
        "methods": [
            {
                "from": rounded(part.start),
                "to": rounded(part.end),
                "method": part.method,
                "structure": part.structure,
                "station": part.station and part.station.name,
            }
            for part in solution.methods
        ],
        "crossings": [
            {
                "name": p.crossing.name,
                "kind": p.crossing.kind,
                "from": rounded(p.crossing.start),
                "to": rounded(p.crossing.end),
                "passes": p.passes,
                "clearance": _finite(p.clearance),
                "required": _finite(p.required),
                "decision": crossing_decision(p),
            }
            for p in solution.crossings
        ],
        "quantities": [
            {
                "item": line.item,
                "name": line.name,
                "account": line.account,
                "quantity": undusted(line.quantity),
                "unit": line.unit,
                "rate": undusted(line.rate),
                "cost": rounded(line.cost, 2),
            }
            for line in solution.quantities
        ],
    }


def _place(name: str, chainage: float, level: Any) -> dict[str, Any]:
    return {
        "name": name,
        "chainage": rounded(chainage),
        "elevation": rounded(level.elevation),
        "depth": rounded(level.ground - level.elevation),
        "cost": rounded(level.cost, 2),
    }


def service_entry(journey: Journey) -> dict[str, Any]:
    return {
        "name": journey.service,
        "direction": journey.direction,
        "running_time_s": journey.running_time,
        "energy_kwh": journey.energy / KWH,
        "allowed_time_s": _finite(journey.allowed_time),
        "shortest_time_s": journey.shortest_time,
        "trips_per_day": journey.trips_per_day,
    }


def finding_entry(finding: Finding) -> dict[str, Any]:
    return {
        "rule": finding.rule,
        "chainage": _finite(finding.chainage),
        "value": _finite(finding.value),
        "limit": _finite(finding.limit),
        "unit": finding.unit,
        "message": finding.message,
    }


def _finite(value: float | None) -> float | None:
    """JSON has no infinity."""
    return rounded(value) if value is not None and math.isfinite(value) else None


def structure_lengths(solution: Solution) -> dict[Structure, float]:
    return {
        kind: round(
            math.fsum(s.end - s.start for s in solution.stretches if s.structure is kind), 3
        )
        for kind in Structure
    }


def extent_line(solution: Solution) -> str:
    lengths = {str(kind): length for kind, length in structure_lengths(solution).items()}
    return tr(
        "Profile of {length:,.0f} m with {vpis} VPIs: {underground:,.0f} m underground, "
        "{surface:,.0f} m at the surface, {elevated:,.0f} m elevated."
    ).format(length=solution.site.length, vpis=solution.profile.chainage.size, **lengths)


def method_lines(solution: Solution) -> Iterator[str]:
    """How the line and its stations are built, and what is moved for them."""
    lengths: dict[Method, float] = {}
    for part in solution.methods:
        if part.method and not part.station:
            lengths[part.method] = lengths.get(part.method, 0.0) + part.end - part.start
    stations = Counter(s.method for s in solution.stations if s.method)
    if stations:
        yield tr("Between stations: {lengths}. Stations: {stations}.").format(
            lengths=", ".join(f"{m.label} {lengths[m]:,.0f} m" for m in Method if m in lengths),
            stations=", ".join(f"{method.label} × {n}" for method, n in stations.most_common()),
        )
    diverted = [c.zone.name for c in solution.clearances if c.diverted]
    removed = [p.crossing.name for p in solution.crossings if p.removed]
    for text, names in (
        (tr("Diverted: {names}."), diverted),
        (tr("Closed, culverted or demolished: {names}."), removed),
    ):
        if names:
            yield text.format(names=listing(list(dict.fromkeys(names))))


def summary_lines(solution: Solution) -> Iterator[str]:
    yield extent_line(solution)
    yield from method_lines(solution)
    yield from journey_lines(solution.journeys)
    if solution.journeys:
        text = tr(
            "Annual cost: {annual_total:,.0f} {currency}, of which construction "
            "{annual_construction:,.0f} and energy {annual_energy:,.0f}."
        )
    else:
        text = tr(
            "Annual cost of construction: {annual_construction:,.0f} {currency}. No train runs on "
            "this profile, so its energy and its total are unknown."
        )
    yield text.format(currency=solution.design.economics.currency, **annual_costs(solution))
    yield from comparison_lines(solution)
    yield verdict(solution)


def journey_lines(journeys: Sequence[Journey]) -> Iterator[str]:
    for journey in journeys:
        yield tr("{journey}: {time:,.1f} s, {energy:,.1f} kWh.").format(
            journey=journey_name(journey), time=journey.running_time, energy=journey.energy / KWH
        )


def comparison_lines(solution: Solution) -> Iterator[str]:
    if (existing := solution.existing) is None:
        return
    if existing.journeys and solution.journeys:
        saved = existing.annual_total - solution.annual_total
        text = (
            tr("It saves {amount} {currency} a year ({share:.1%}) against the given profile.")
            if round(saved) >= 0
            else tr(
                "It costs {amount} {currency} a year ({share:.1%}) more than the given profile."
            )
        )
        share = abs(saved) / existing.annual_total if existing.annual_total else 0.0
        currency = solution.design.economics.currency
        yield text.format(amount=signed(abs(saved)), currency=currency, share=share)
    else:
        yield tr("No train runs on the given profile, so only construction can be compared.")
    if existing.violations:
        text = tr("Rules that the given profile breaks: {count}.")
        yield text.format(count=len(existing.violations))
