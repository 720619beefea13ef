"""Time answers on one line, and print JSON: `answer_runs LINE choices` or `constraints`.

Times are CPU seconds of the core alone, without reading or writing files.
"""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from .. import standalone
from ..optimizer.answers import alternatives, constraint_costs
from ..optimizer.answers.easings import local_easings
from ..optimizer.search import optimize
from ..optimizer.solution import Solution
from .case_files import line_inputs

Result = TypeVar("Result")
_CHECKED = 2


def timed(work: Callable[..., Result], *arguments: Any, **more: Any) -> tuple[Result, float]:
    began = time.process_time()
    return work(*arguments, **more), time.process_time() - began


def constraints(best: Solution) -> dict[str, float]:
    """The dearest things are checked against searches of the whole line, in unround figures."""
    costs, seconds = timed(constraint_costs, best)
    unround = replace(best.design.geometry, round_chainage=None, round_gradient=None)
    design = replace(best.design, geometry=unround)
    easings = {(each.name, each.start): each.ease for each in local_easings(best)}
    things = [cost for cost in costs if (cost.name, cost.start) in easings][:_CHECKED]
    base, errors = optimize(best.site, design, existing=best.profile), [0.0]
    for cost in things:
        whole = optimize(*easings[cost.name, cost.start](best.site, design), existing=base.profile)
        errors.append(abs(base.annual_total - whole.annual_total - cost.annual_saving))
    return {
        "listed": len(costs),
        "checked": len(things),
        "constraints": seconds,
        "error": max(errors) / base.annual_total,
    }


def choices(best: Solution) -> dict[str, float]:
    again, search = timed(optimize, best.site, best.design)
    found, others = timed(alternatives, best.site, best.design, best=again)
    return {"search": search, "found": len(found), "five": search + others}


def main(name: str, part: str) -> None:
    inputs: dict[str, Any] = line_inputs(name)
    if best := standalone.optimize(**inputs).solution:  # it also loads what a search imports
        figures = {"choices": choices, "constraints": constraints}[part](best)
        print(json.dumps({"km": best.site.length / 1000} | figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
