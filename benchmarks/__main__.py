"""Print the tables of docs/benchmarks.md, or those of the parts that are named."""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path
from statistics import fmean, median
from tempfile import TemporaryDirectory
from typing import Any

from .case_files import FOLDER, NAMES, available_lines, case_inputs
from .disguised_inputs import reading
from .measuring import Measurement, measure
from .side_by_side import speed

Row = tuple[object, ...]
RESULT = ("Total (M)", "Construction (M)", "Energy (M)", "Broken rules", "Time (s)", "Memory (MB)")
SETTINGS = {
    "default": "",
    "quick": "search.effort=quick",
    "thorough": "search.effort=thorough",
    "on the grid only": "search.refine=false",
    "frozen speeds, on the grid only": "search.refine=false; search.pricing=frozen-speed",
}
CITIES = 200
MIXES = range(40000, 40200)  # seeds; the search was tuned on others
# Preset, seed, metres between stations, relief and noise of the ground.
OTHER_SITES = (
    ("wang-2022", 1, 900, 4, 0),
    ("wang-2022", 2, 1500, 12, 0),
    ("wang-2022", 3, 3000, 8, 0.3),
    ("sun-2020", 4, 900, 4, 0),
    ("sun-2020", 5, 1800, 15, 0),
    ("sun-2020", 6, 4000, 8, 0.3),
)


def command(folder: Path, overrides: str = "") -> Measurement:
    """The whole command, from files to a GeoPackage and a summary, which becomes its output."""
    inputs = case_inputs(folder).items()
    flags: list[object] = [text for key, path in inputs for text in (f"--{key}", path)]
    with TemporaryDirectory() as scratch:
        summary = Path(scratch, "summary.json")
        flags += ["--output", Path(scratch, "result.gpkg"), "--summary", summary]
        done = measure(
            "standalone", "optimize", *flags, *(["--set", overrides] if overrides else [])
        )
        return replace(done, output=summary.read_text())


def solve(site: str, *method: object) -> Measurement:
    return measure("benchmarks.solve", site, *method)


def result(done: Measurement) -> Row:
    found = json.loads(done.output)
    construction, energy = found["annual_construction"] / 1e6, found["annual_energy"] / 1e6
    costs = (f"{cost:.2f}" for cost in (construction + energy, construction, energy))
    return (*costs, len(found["violations"]), f"{done.seconds:.1f}", f"{done.megabytes:.0f}")


def methods() -> Iterator[Row]:
    yield ("Case", "Method", *RESULT)
    for name in NAMES:
        ours = {label: command(FOLDER / name, overrides) for label, overrides in SETTINGS.items()}
        for label, done in ours.items():
            yield (name, f"Metro Profile, {label}", *result(done))
        yield (name, "`reference.csv`", *result(solve(name, "file", "reference"))[:4], "", "")
        yield (name, "Wang, 50 m × 0.5 m", *result(solve(name, "wang", 50, 0.5)))
        for method, times in product(("annealing", "swarm"), (1, 20)):
            done = solve(name, method, times * ours["default"].seconds)
            yield (name, f"{method.capitalize()}, {times} × our time", *result(done))


def stations() -> Iterator[Row]:
    yield ("Setting", *RESULT)
    setting = "search.whole_platforms=false"
    yield (f"`{setting}`", *result(command(FOLDER / NAMES[0], setting)))


def grids() -> Iterator[Row]:
    yield ("Method", "Grid", *RESULT)
    for dx, dy in product((50, 100, 150), (0.5, 1.0, 1.5)):
        yield ("Wang", f"{dx} m × {dy} m", *result(solve(NAMES[0], "wang", dx, dy)))
    for step in (25, 50, 100, 150):
        done = command(FOLDER / NAMES[0], f"search.step_m={step}")
        yield ("Metro Profile", f"`step_m` {step}", *result(done))


def lengths() -> Iterator[Row]:
    yield ("Copies", *RESULT)
    for copies in (1, 2, 5, 10):
        with TemporaryDirectory() as folder:
            measure("benchmarks.long_line", copies, folder)
            yield (copies, *result(command(Path(folder))))


def terrains() -> Iterator[Row]:
    solvers = {
        "Wang, 50 m × 0.5 m": ("wang", 50, 0.5),
        "Frozen speeds": ("ours", "search.pricing=frozen-speed"),
        "Default": ("ours",),
        "Thorough": ("ours", SETTINGS["thorough"]),
    }
    yield ("Preset", "Spacing (m)", "Relief (m)", "Noise (m)", *solvers)
    for site in OTHER_SITES:
        found = [result(solve(",".join(map(str, site)), *method)) for method in solvers.values()]
        cells = (f"{row[0]} ({row[2]})" + (f", {row[3]} broken" if row[3] else "") for row in found)
        yield (site[0], *site[2:], *cells)


def quality() -> Iterator[Row]:
    lines = measure("benchmarks.quality", *MIXES).output.splitlines()
    return quality_rows([json.loads(line) for line in lines])


def quality_rows(mixes: list[dict[str, Any]]) -> Iterator[Row]:
    """By how much the default is dearer than each rival, and than the best of them."""
    yield ("Against", "Mixes", "Median (%)", "Mean (%)", "Worst (%)", "Over 0.05%", "Seed (%)")
    groups: dict[str, dict[int, float]] = defaultdict(dict)
    for mix in (mix for mix in mixes if mix["saved"]):
        best = max(mix["saved"].values())
        for name, gap in (*mix["saved"].items(), ("all", best), (f"all, `{mix['preset']}`", best)):
            groups[name][mix["seed"]] = max(gap, 0.0)
    for name, gaps in sorted(groups.items(), key=lambda each: (each[0].startswith("all"), each[0])):
        over = [f"{seed} ({gap:.2f})" for seed, gap in gaps.items() if gap > 0.05]
        figures = (f"{figure(gaps.values()):.3f}" for figure in (median, fmean, max))
        yield (name, len(gaps), *figures, len(over), ", ".join(over) * ("`" in name))
    unsolved = [mix for mix in mixes if not mix["solved"]]
    missed = [str(mix["seed"]) for mix in unsolved if mix["missed"]]
    yield ("no profile by default", len(unsolved), "", "", "", len(missed), ", ".join(missed))


def inputs() -> Iterator[Row]:
    yield ("DEM cells", "Pipes", "Time (s)", "Memory (MB)")
    with TemporaryDirectory() as name:
        folder = Path(name)
        measure("benchmarks.large_inputs", folder)
        dems, pipes = (sorted(folder.glob(f"{kind}-*"), key=_size) for kind in ("dem", "pipes"))
        for dem, layer in ((dems[0], pipes[0]), (dems[1], pipes[0]), (dems[1], pipes[1])):
            flags = ["--alignment", folder / "line.gpkg", "--dem", dem, "--pipelines", layer]
            done = measure(
                "standalone", "restrictedzones", *flags, "--output", folder / "zones.gpkg"
            )
            sizes = f"{_size(dem):,} × {_size(dem):,}", f"{_size(layer):,}"
            yield (*sizes, f"{done.seconds:.1f}", f"{done.megabytes:.0f}")


def cities() -> Iterator[Row]:
    lines = measure("benchmarks.city_runs", 0, CITIES).output.splitlines()
    return city_table([json.loads(line) for line in lines])


def city_table(runs: list[dict[str, Any]]) -> Iterator[Row]:
    solved = [run for run in runs if "refused" not in run]
    yield ("Cities", "Count")
    yield ("tried", len(runs))
    yield ("refused", len(runs) - len(solved))
    yield ("with a fault that the checker finds", sum(bool(run["faults"]) for run in solved))
    yield ("with an unround figure", sum(bool(run["unround"]) for run in solved))
    yield ("dearer than the planted profile", sum(run["against_planted"] > 1 for run in solved))
    for rule in ("rounding", "sliver", "steep_climb", "long_climb", "flat_track", "zone_at_shaft"):
        yield (f"with the warning `{rule}`", sum(rule in run["warnings"] for run in solved))


def answers() -> Iterator[Row]:
    reworks = "Rework: median (s)", "longest (s)", "worst gap"
    yield ("Line", "km", "Search (s)", *reworks, "Five alternatives, in searches")
    for name in available_lines():
        run = json.loads(measure("benchmarks.answer_runs", name, "choices").output)
        dock = json.loads(measure("benchmarks.dock_runs", name).output)
        times = [f"{run[key]:.1f}" for key in ("km", "search")]
        times += [f"{dock[key]:.2f}" for key in ("median", "most")]
        fewer = f" ({run['found']} found)" if run["found"] < 5 else ""
        five = f"{run['five'] / run['search']:.1f}{fewer}"
        yield (name, *times, f"{dock['gap']:+.3%}", five)


def constraints() -> Iterator[Row]:
    yield ("Line", "Constraints listed", "Time (s)", "Worst error")
    for name in available_lines()[:-1]:
        run = json.loads(measure("benchmarks.answer_runs", name, "constraints").output)
        error = f"{run['error']:.3%}" if run["checked"] else "only limits bind"
        yield (name, run["listed"], f"{run['constraints']:.0f}", error)


def _size(path: Path) -> int:
    return int(re.sub(r"\D", "", path.stem))


PARTS = {
    part.__name__: part
    for part in (
        methods,
        stations,
        grids,
        lengths,
        terrains,
        quality,
        inputs,
        reading,
        cities,
        speed,
        answers,
        constraints,
    )
}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"The parts are: {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        print(f"\n{part}\n")
        for number, row in enumerate(PARTS[part]()):
            print("| " + " | ".join(map(str, row)) + " |", flush=True)
            if number == 0:
                print("|---" * len(row) + "|")
