"""Rough profiles on seeded sites, whose costs and checks the first release recorded."""

from dataclasses import astuple, replace

import numpy as np

from metro_profile.benchmarks.synthetic import random_site
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Control, Structure


def evaluated(seed):
    """With a design of format 1. The profile breaks many rules, so that many are checked."""
    random = np.random.default_rng(seed)
    line = random_site(seed, 3000, 1000, 6, seed % 2 * 0.4)
    ground = float(line.ground.at(100))
    pipe = replace(line.zones[0], name="pipe", start=90, end=92, bottom=ground - 3, top=ground - 2)
    line = replace(
        line,
        zones=(
            replace(line.zones[0], price_per_m=5e4),
            *line.zones[1:],
            replace(pipe, source="pipeline"),
        ),
        stations=(replace(line.stations[0], structure=Structure.SURFACE), *line.stations[1:]),
        controls=(Control("river", 1400, 1550, rail_min=10, structure=Structure.UNDERGROUND),),
    )
    at = np.linspace(0, 3000, 9) + np.pad(random.uniform(-120, 120, 7), 1)
    profile = Profile(at, line.ground.at(at) + np.cumsum(random.uniform(-11, 11, 9)) - 10)
    values = {
        "preset": ("gb50157", "wang-2022", "sun-2020")[seed % 3],
        "clearance": {"margin_m": 3},
    }
    return evaluate(line, build_design(values=values), profile, trains=False)


def record(solution):
    findings = [f for f in solution.findings if f.rule != "old_model"]
    return {
        "costs": [round(cost, 2) for cost in astuple(solution.construction)],
        "rules": " ".join(finding.rule for finding in findings),
        "figures": [round(v, 3) for f in findings for v in (f.chainage, f.value) if v is not None],
    }
