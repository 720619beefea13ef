"""Alternatives and the costs of constraints, as layers, summary keys and lines of the log."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ..geodata import Route, Table
from ..i18n import tr
from ..optimizer.solution import Solution
from .columns import columns, rounded, stationed
from .costs import annual_costs
from .study import Study
from .summary import add_stationing, vpi_entries
from .tables import OUTPUT_RESTRICTED, OUTPUT_STUDY, study_table
from .wkb import rail_lines

if TYPE_CHECKING:
    from ..optimizer.answers import Alternative, ConstraintCost

OUTPUT_CONSTRAINTS = "OUTPUT_CONSTRAINTS"
_MOST_LOGGED = 10
_LEAST_DRAWN = 5.0  # m on each side of a constraint that is only a point


@dataclass(frozen=True)
class Answers:
    """What was asked of a solution beyond itself. None is a question that was not asked."""

    alternatives: tuple[Alternative, ...] | None = None
    constraints: tuple[ConstraintCost, ...] | None = None

    def tables(
        self, tables: Mapping[str, Table], solution: Solution, study: Study, overrides: str
    ) -> dict[str, Table]:
        """The solution's own `tables`, with those that the answers add or change."""
        found = dict(tables)
        if self.alternatives is not None:
            found[OUTPUT_STUDY] = alternative_table(self.alternatives, study, overrides)
        if self.constraints is not None:
            found[OUTPUT_CONSTRAINTS] = constraint_table(self.constraints, solution, study.route)
            found[OUTPUT_RESTRICTED] = _with_savings(
                tables[OUTPUT_RESTRICTED], self.constraints, solution
            )
        return found

    def entries(self, solution: Solution) -> dict[str, Any]:
        """The keys that the summary gains."""
        found: dict[str, Any] = {}
        if self.alternatives is not None:
            found["alternatives"] = [
                {
                    "rank": each.rank,
                    **annual_costs(each.solution),
                    "difference": each.difference,
                    "vpis": vpi_entries(each.solution.profile),
                }
                for each in self.alternatives
            ]
        if self.constraints is not None:
            found["constraints"] = [
                dict(zip(_CONSTRAINT_FIELDS, _constraint_row(each), strict=True))
                for each in self.constraints
            ]
        add_stationing(found, solution.site.stationing)
        return found

    def lines(self, solution: Solution) -> Iterator[str]:
        for each in (self.alternatives or ())[1:]:
            yield tr("Alternative {rank}. {difference}").format(
                rank=each.rank, difference=each.difference
            )
        if self.constraints is None:
            return
        dear = [each for each in self.constraints if each.annual_saving]
        yield tr("Constraints that cost money: {count}.").format(count=len(dear))
        for cost in dear[:_MOST_LOGGED]:
            yield tr("{name}, {change}: {saving:,.0f} {currency} a year saved.").format(
                name=cost.name,
                change=cost.change,
                saving=cost.annual_saving,
                currency=solution.design.economics.currency,
            )


NO_ANSWERS = Answers()
_CONSTRAINT_FIELDS = ("name", "kind", "from", "to", "change", "annual_saving")


def alternative_table(
    alternatives: tuple[Alternative, ...], study: Study, overrides: str = ""
) -> Table:
    """A row for each, which is a whole study."""
    parts = [
        study_table(each.solution, study.route, study.footprints, overrides, study)
        for each in alternatives
    ]
    return replace(
        parts[0],
        columns=(*parts[0].columns, *columns("rank", "difference")),
        rows=[
            (*part.rows[0], each.rank, each.difference)
            for part, each in zip(parts, alternatives, strict=True)
        ],
        geometries=[part.geometries[0] for part in parts],
    )


def _constraint_row(cost: ConstraintCost) -> tuple[Any, ...]:
    place = rounded(cost.start), rounded(cost.end)
    return cost.name, cost.kind, *place, cost.change, rounded(cost.annual_saving, 0)


def constraint_table(costs: tuple[ConstraintCost, ...], solution: Solution, route: Route) -> Table:
    """Each lies along the rail, over its stretch."""
    site = solution.site
    spans = []
    for cost in costs:
        more = max(_LEAST_DRAWN - (cost.end - cost.start) / 2, 0.0)
        spans.append((max(cost.start - more, site.start), min(cost.end + more, site.end)))
    table = Table(
        columns(*_CONSTRAINT_FIELDS, currency=solution.design.economics.currency),
        [_constraint_row(cost) for cost in costs],
        "LineStringZM",
        rail_lines(route, solution.profile, spans) if costs else [],
        route.crs,
    )
    return stationed(table, site.stationing)


def _with_savings(zones: Table, costs: tuple[ConstraintCost, ...], solution: Solution) -> Table:
    """Every zone of a thing has the saving of the whole thing."""
    saving = {index: cost.annual_saving for cost in costs for index in cost.zones}
    field = columns("annual_saving", currency=solution.design.economics.currency)
    rows = [(*row, rounded(saving.get(index, 0.0), 0)) for index, row in enumerate(zones.rows)]
    return replace(zones, columns=(*zones.columns, *field), rows=rows)
