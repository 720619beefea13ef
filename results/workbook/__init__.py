"""A solution as the sheets of a workbook."""

from collections.abc import Mapping

from ...formats.tables.worksheet import Worksheet
from ...geodata import Route
from ...optimizer.solution import Solution
from .bill import bill
from .listings import listings


def worksheets(
    solution: Solution, route: Route, setting_out: Mapping[str, list]
) -> list[Worksheet]:
    return [*bill(solution), *listings(solution, route, setting_out)]
