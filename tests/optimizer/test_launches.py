"""The launches that the grid reckons with, against those of the evaluation."""

import numpy as np
import pytest

from metro_profile.optimizer.construction import Works
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search.lattice import Lattice
from metro_profile.optimizer.search.prices import Prices
from metro_profile.optimizer.search.step_costs import step_costs
from metro_profile.optimizer.site import Crossing, CrossingKind, Station
from metro_profile.progress import SILENT
from support.lines import design, site

LAUNCH = 2e7
# A bore is the cheaper under 15 m, and may go on up to 13 m.
RULES = design(
    f"costs.tunnel_per_m=120000; methods.launch={LAUNCH}; costs.sump=0; costs.vpi=0",
    preset="gb50157",
)
STEP, UNIT, LOWEST = 40.0, 0.025, -40
COLUMNS = STEP * np.arange(51)
LATTICE = Lattice(COLUMNS, STEP, UNIT, 1, np.full(COLUMNS.size, LOWEST), 30)


def error_of_the_grid(line, *vpis):
    """In launches, for a path with a VPI at each (column, level), against one that stays deep."""
    steps = step_costs(Prices(Works(line, RULES)), LATTICE, 1.0, SILENT).steps

    def error(columns, levels):
        level = np.interp(np.arange(COLUMNS.size), columns, levels).round().astype(int)
        rows = np.searchsorted(LATTICE.gradients, np.diff(level))
        own = steps[np.arange(LATTICE.steps), rows, level[1:] - LOWEST].sum(dtype=float)
        profile = Profile(COLUMNS[list(columns)], levels)
        return own - evaluate(line, RULES, profile, trains=False).construction.total

    return (error(*zip(*vpis, strict=True)) - error([0, 50], [-30, -30])) / LAUNCH


def test_a_bore_that_goes_on_to_a_station_pays_for_no_launch_on_the_grid():
    line = site(2000, stations=[Station("A", 1000)])
    vpis = (0, -30), (6, -30), (22, -14), (28, -14), (44, -30), (50, -30)
    assert error_of_the_grid(line, *vpis) == pytest.approx(0, abs=0.1)


@pytest.mark.parametrize("start", [1000, 1015])
def test_the_grid_counts_the_launches_under_a_railway_once(start):
    railway = Crossing("R", start, start + 150, CrossingKind.RAIL)
    line = site(2000, stations=[Station("A", 1880)], crossings=[railway])
    vpis = (0, -22), (8, -14), (32, -14), (42, -24), (50, -24)
    assert error_of_the_grid(line, *vpis) == pytest.approx(0, abs=0.25)
