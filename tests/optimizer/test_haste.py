"""Running times that decide what is built, against profiles that `evaluate` finds on time."""

from dataclasses import replace

import pytest

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.contest import Contest
from metro_profile.optimizer.site import Station, Zone
from metro_profile.progress import Progress
from support.lines import design, site

HILLSIDE = site(
    ground=[(0, 0), (3000, 70)],
    stations=[Station("A", 100), Station("B", 1500), Station("C", 2900)],
)
WEAK = "train.max_power_kw=2000; services.supplement_percent=2; services.trips_per_day=60"
DRAWN = {
    "gb50157": Profile(
        [0, 215, 428, 770, 1270, 1392, 1625, 1875, 2133, 2255, 2780, 3000],
        [-10.5, -10.93, -16.4, -8.15, 6.8, 9.7, 10.166, 2.7, 10.4, 13.3, 29.0, 29.44],
    ),
    "wang-2022": Profile(
        [0, 176, 332, 502, 1424, 1595, 1830, 2266, 2824, 3000],
        [14.35, 13.998, 9.35, 8.55, 36.2, 36.542, 29.6, 39.8, 56.53, 56.882],
    ),
}


@pytest.mark.parametrize("preset", DRAWN)
@pytest.mark.parametrize(
    ("objective", "measure"), [("total", "annual_total"), ("construction", "annual_construction")]
)
def test_no_more_is_built_than_the_running_time_needs(preset, objective, measure):
    rules = design(WEAK, preset=preset)
    drawn, found = evaluate(HILLSIDE, rules, DRAWN[preset]), optimize(HILLSIDE, rules, objective)
    assert drawn.violations == found.violations == ()
    assert getattr(found, measure) < 1.001 * getattr(drawn, measure)


@pytest.mark.parametrize("setting", ["search.effort=quick", "search.refine=false"])
def test_progress_rises_through_the_further_searches(setting):
    seen = []
    found = optimize(
        HILLSIDE,
        design(WEAK, setting),
        "construction",
        progress=Progress(lambda x, _: seen.append(x)),
    )
    assert found.violations == ()
    assert seen == sorted(seen)
    assert 0.85 < seen[-1] <= 1


def test_a_best_profile_that_fails_the_checks_gives_way_to_the_next_best(monkeypatch):
    line, rules = site(zones=[Zone("sewer", 1400, 1410, -45, -40)]), design(preset="gb50157-v1")
    usual, winner = optimize(line, rules), Contest.winner
    through = Profile([0, 3000], [-42, -42])
    monkeypatch.setattr(Contest, "winner", lambda *given: replace(winner(*given), profile=through))
    found = optimize(line, rules)
    assert found.annual_total == pytest.approx(usual.annual_total)
    assert len(found.rounds) == len(usual.rounds)
