"""The two made-up cases as the core sees them."""

from typing import Any

import numpy as np

from .. import standalone
from ..optimizer.profile import Profile
from ..optimizer.solution import Solution
from .case_files import FOLDER, case_inputs


def case_profile(name: str, profile: str) -> Profile:
    return Profile(*np.loadtxt(FOLDER / name / f"{profile}.csv", delimiter=",", skiprows=1).T)


def load_case(name: str) -> Solution:
    """The case's reference profile, evaluated. It holds the site and the design."""
    inputs: dict[str, Any] = case_inputs(FOLDER / name)
    solution = standalone.evaluate(profile=FOLDER / name / "reference.csv", **inputs).solution
    assert solution is not None
    return solution
