"""`city_runs FIRST STOP` optimizes those seeded cities, and prints a line of JSON for each."""

import json
import sys
import time

from ..errors import NoProfileError
from ..optimizer.design import build_design
from ..optimizer.evaluation import evaluate
from ..optimizer.profile import Profile
from ..optimizer.search import optimize
from .cities import city_faults, city_site, random_city


def outcome(seed: int) -> dict[str, object]:
    city, design = random_city(seed), build_design()
    site, began = city_site(city), time.process_time()
    try:
        solution = optimize(site, design)
    except NoProfileError as refusal:
        return {"seed": seed, "refused": str(refusal)}
    seconds = time.process_time() - began
    faults, unround = city_faults(city, solution)
    planted = evaluate(site, design, Profile(*city["planted"]))
    return {
        "seed": seed,
        "faults": faults,
        "unround": unround,
        "warnings": sorted({finding.rule for finding in solution.warnings}),
        "against_planted": solution.annual_total / planted.annual_total,
        "planted_violations": [finding.message for finding in planted.violations],
        "seconds": seconds,
    }


if __name__ == "__main__":
    for number in range(*map(int, sys.argv[1:])):
        print(json.dumps(outcome(number)), flush=True)
