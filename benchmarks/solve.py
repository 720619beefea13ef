"""Solve one site by one method, and print the cost and the broken rules as JSON.

`solve SITE METHOD VALUE...`, where SITE is a made-up case or `preset,seed,spacing,relief,noise`.
"""

import json
import sys

from ..optimizer.design import build_design
from ..optimizer.evaluation import evaluate
from ..optimizer.search import optimize
from .baselines.heuristics import annealing, swarm
from .baselines.wang import wang
from .case_files import NAMES
from .made_up import case_profile, load_case
from .synthetic import random_site

RANDOM_LENGTH = 12_000.0


def main(name: str, method: str, *values: str) -> None:
    if name in NAMES:
        case = load_case(name)
        site, design = case.site, case.design
    else:
        preset, seed, *shape = name.split(",")
        site, design = (
            random_site(int(seed), RANDOM_LENGTH, *map(float, shape)),
            build_design(preset),
        )
    if method == "ours":
        profile = optimize(site, build_design(values=design.values, overrides=values)).profile
    elif method == "wang":
        profile = wang(site, design, float(values[0]), float(values[1]))
    elif method == "file":
        profile = case_profile(name, values[0])
    else:
        heuristic = {"annealing": annealing, "swarm": swarm}[method]
        profile = heuristic(site, design, float(values[0]), seed=0)
    solution = evaluate(site, design, profile)
    result = {
        "annual_construction": solution.annual_construction,
        "annual_energy": solution.annual_energy,
        "violations": [finding.rule for finding in solution.violations],
    }
    print(json.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:])
