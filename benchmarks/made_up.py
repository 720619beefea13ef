"""The two made-up cases in `cases/`."""

from pathlib import Path

import numpy as np

from .. import standalone
from ..optimizer.profile import Profile
from ..optimizer.solution import Solution

FOLDER = Path(__file__).parent / "cases"
NAMES = ("line14-like", "express-local")


def case_inputs(folder: Path) -> dict[str, Path]:
    """The files of a case, by the keyword that takes each."""
    stems = {"line": "alignment"} | {
        name: name
        for name in ("dem", "stations", "shafts", "curves", "restricted", "land", "design")
    }
    return {stems[path.stem]: path for path in sorted(folder.iterdir()) if path.stem in stems}


def case_profile(name: str, profile: str) -> Profile:
    return Profile(*np.loadtxt(FOLDER / name / f"{profile}.csv", delimiter=",", skiprows=1).T)


def load_case(name: str) -> Solution:
    """The case's reference profile, evaluated. It holds the site and the design."""
    profile = FOLDER / name / "reference.csv"
    solution = standalone.run("evaluate", profile=profile, **case_inputs(FOLDER / name)).solution  # type: ignore[arg-type]
    assert solution is not None
    return solution
