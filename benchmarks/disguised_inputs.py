"""The long form of `tests/survey/test_never_missed.py`: how seeded, disguised inputs are read."""

import runpy
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

TESTS = Path(__file__).parents[1] / "tests"
SEEDS = range(2000, 2300)
KINDS = (("pipes", False), ("piles", False), ("strata", False), ("pipes", True), ("piles", True))


def reading() -> Iterator[tuple[object, ...]]:
    sys.path.insert(0, str(TESTS))
    outcome = runpy.run_path(str(TESTS / "survey" / "test_never_missed.py"))["outcome"]
    yield ("Input", "Written", "Covered", "Refused by name", "Missed")
    with TemporaryDirectory() as folder:
        for kind, slips in KINDS:
            counts: Counter[str] = Counter()
            for seed in SEEDS:
                try:
                    refused = outcome(kind, seed, Path(folder), slips) is None
                    counts["refused" if refused else "covered"] += 1
                except AssertionError as error:
                    counts["missed"] += 1
                    print(kind, error, file=sys.stderr)
            found = (counts[key] for key in ("covered", "refused", "missed"))
            yield (kind, "with slips" if slips else "truly", *found)
