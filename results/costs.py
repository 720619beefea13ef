"""Costs as they are shown. Energy that could not be computed is None, never 0."""

from dataclasses import asdict

from ..optimizer.solution import Solution

Costs = dict[str, float | None]


def annual_costs(solution: Solution) -> Costs:
    known = bool(solution.journeys)
    return {
        "annual_total": float(solution.annual_total) if known else None,
        "annual_construction": float(solution.annual_construction),
        "annual_energy": float(solution.annual_energy) if known else None,
    }


def capital_costs(solution: Solution) -> dict[str, float]:
    return {item: float(cost) for item, cost in asdict(solution.construction).items()}


def saving(before: float | None, after: float | None) -> float | None:
    return None if before is None or after is None else before - after
