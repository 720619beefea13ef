"""The costs of constraints, against searches of the whole line without each."""

from dataclasses import replace
from functools import cache

import pytest

from metro_profile.errors import CancelledError
from metro_profile.optimizer.answers import constraint_costs
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.site import Control, Crossing, CrossingKind, Station, Zone
from metro_profile.progress import Progress
from support.lines import design, site

# Long enough that each thing is priced on a part of the line only.
LINE = site(
    5640,
    [(0, 0), (2000, 3), (5640, -2)],
    [Station(name, 120 + 900 * i) for i, name in enumerate("ABCDEFG")],
    zones=[
        Zone("Piles", 560, 600, -27, 5),
        Zone("Far below", 2300, 2350, -90, -85),
        Zone("Toll", 3200, 3300, -200, 200, price_per_m=30_000),
    ],
    crossings=[Crossing("River", 5000, 5100, CrossingKind.WATER, bed_depth=22)],
    controls=[Control("Interchange", 3720, 3720, rail_max=-26)],
)
SETTINGS = (
    'structures.allowed=["underground"]',
    "costs.station_per_m_depth=1500000",
    'geometry.round_chainage_m="none"',
    'geometry.round_gradient_permille="none"',
    "geometry.max_gradient_permille=24",
)
WITHOUT = {
    "Piles": (replace(LINE, zones=LINE.zones[1:]), ()),
    "River": (replace(LINE, crossings=()), ()),
    "Interchange": (replace(LINE, controls=()), ()),
    "gradient limit": (LINE, ("geometry.max_gradient_permille=29",)),
}
MODELS = ["wang-2022", "gb50157"]


@cache
def priced(preset):
    best = optimize(LINE, design(*SETTINGS, preset=preset))
    return best, {cost.name: cost for cost in constraint_costs(best)}


@pytest.mark.parametrize("name", WITHOUT)
@pytest.mark.parametrize("preset", MODELS)
def test_a_saving_is_that_of_a_whole_solve(preset, name):
    (best, costs), (line, eased) = priced(preset), WITHOUT[name]
    whole = optimize(line, design(*SETTINGS, *eased, preset=preset), existing=best.profile)
    saving, noise = best.annual_total - whole.annual_total, 2e-4 * best.annual_total
    assert saving > 2 * noise
    assert costs[name].annual_saving == pytest.approx(saving, rel=0.05, abs=noise)


@pytest.mark.parametrize("preset", MODELS)
def test_a_price_that_cannot_be_avoided_is_saved_whole(preset):
    best, costs = priced(preset)
    paid = best.construction.zones * best.design.economics.capital_recovery
    assert best.construction.zones == pytest.approx(3e6, rel=0.05)
    assert costs["Toll"].annual_saving == pytest.approx(paid, rel=0.03)
    assert (costs["Toll"].kind, costs["Toll"].zones) == ("zone", (2,))


def test_only_what_binds_is_listed_and_the_dearest_first():
    costs = priced("wang-2022")[1]
    savings = [cost.annual_saving for cost in costs.values()]
    assert savings == sorted(savings, reverse=True)
    assert "Far below" not in costs and "depth limit" not in costs
    assert costs["gradient limit"].change == "from 24 to 29‰"


def test_a_zone_that_the_line_does_not_touch_can_still_cost_money():
    """The piles alone would be passed above. With the duct the line must go under both."""
    zones = [Zone("Duct", 600, 620, -23, 40), Zone("Piles", 600, 620, -32, -24)]
    line, rules = site(1240, zones=zones), design(*SETTINGS[:2], "search.effort=quick")
    best = optimize(line, rules)
    assert best.clearances[0].spare > 5
    whole = optimize(replace(line, zones=line.zones[1:]), rules)
    duct = next(cost for cost in constraint_costs(best) if cost.name == "Duct")
    assert duct.annual_saving == pytest.approx(best.annual_total - whole.annual_total, rel=0.1)


def test_it_tells_its_progress_and_can_be_cancelled():
    told = []
    progress = Progress(lambda share, text: told.append(share), lambda: max(told, default=0) > 0.22)
    with pytest.raises(CancelledError):
        constraint_costs(priced("wang-2022")[0], progress=progress)
    assert told == sorted(told)
