"""Reworking a stretch, and locked VPIs."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from metro_profile.errors import CancelledError, InputError, NoProfileError
from metro_profile.optimizer.answers import rework
from metro_profile.optimizer.answers.excerpt import Excerpt
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.site import Station, Zone
from metro_profile.progress import Progress
from support.lines import design, site

STOPS = [Station(name, at) for name, at in zip("ABCD", (150, 1500, 2900, 4250), strict=True)]
HILLS = [(0, 0), (1200, 6), (2400, -3), (4400, 4)]
MODELS = ["wang-2022", "gb50157"]


def sags(depth=(4, 4, 4), level=-18.0):
    """Level platforms with a V between them."""
    points = [(0, level), (350, level)]
    for (start, end), sag in zip(((350, 1300), (1700, 2700), (3100, 4050)), depth, strict=True):
        points += [((start + end) / 2, level - sag), (end, level), (min(end + 400, 4400), level)]
    return Profile(*np.array(points).T)


@cache
def line(preset):
    return site(4400, HILLS, STOPS), design('structures.allowed=["underground"]', preset=preset)


def same_outside(found, start, end):
    at = np.arange(0, 4400.0)
    at = at[(at < start) | (at > end)]
    return np.abs(found.profile.level(at) - found.existing.profile.level(at)).max() < 1e-9


@pytest.mark.parametrize("preset", MODELS)
@pytest.mark.parametrize(("start", "end"), [(1500, 2900), (1013.7, 3333.3), (0, 1500)])
def test_only_the_stretch_changes_and_it_gets_cheaper(preset, start, end):
    found = rework(*line(preset), sags(), start, end)
    assert not found.existing.violations and not found.violations
    assert same_outside(found, start, end)
    assert found.annual_total < found.existing.annual_total - 1000


@pytest.mark.parametrize("preset", MODELS)
def test_a_spoilt_run_of_the_best_profile_is_found_again(preset):
    best = optimize(*line(preset))
    at, level = best.profile.chainage, best.profile.elevation
    spoilt = Profile(at, level + 2.0 * ((at > 1800) & (at < 2600)))
    found = rework(*line(preset), spoilt, 1500, 2900)
    assert not found.violations
    assert found.existing.annual_total > best.annual_total * (1 + 5e-4)
    assert found.annual_total < best.annual_total * (1 + 2e-4)


@pytest.mark.parametrize("preset", MODELS)
@pytest.mark.parametrize("solve", [optimize, rework])
def test_locked_vpis_stay_with_their_own_radius(preset, solve):
    given = sags()
    locked = np.isin(given.chainage, [825, 2700, 4400])
    radius = np.where(given.chainage == 825, 8000, np.nan)
    given = Profile(given.chainage, given.elevation, radius, locked)
    found = solve(*line(preset), **{"existing" if solve is optimize else "profile": given})
    new = found.profile
    assert new.chainage[new.locked].tolist() == [825, 2700, 4400]
    assert new.elevation[new.locked].tolist() == [-22, -18, -18]
    assert new.radius[new.locked][0] == 8000
    assert not found.violations
    assert found.annual_total < found.existing.annual_total - 1000


def test_a_held_platform_may_have_a_gradient_that_the_search_would_not_choose():
    stations = [Station("A", 100), Station("B", 1500), Station("C", 2900)]
    line, rules = site(3000, stations=stations), design(preset="gb50157")
    at = [0, 300, 800, 1300, 1700, 2200, 2700, 3000]
    poor = Profile(at, [-20, -19.55, -25, -20, -19.4, -30, -20, -20])
    given = evaluate(line, rules, poor)
    found = rework(line, rules, poor, 100, 1500)
    assert not given.violations and not found.violations
    assert found.annual_total < given.annual_total - 10_000
    assert found.profile.gradient[0] == pytest.approx(1.5e-3)


def test_a_fault_inside_is_mended_and_one_outside_is_reported():
    ground, rules = line("gb50157")
    zones = (Zone("inside", 2150, 2250, -24, -20), Zone("outside", 800, 850, -24, -20))
    found = rework(replace(ground, zones=zones), rules, sags(), 1500, 2900)
    assert len(found.existing.violations) == 2
    assert [("outside" in fault.message) for fault in found.violations] == [True]
    assert same_outside(found, 1500, 2900)


def test_a_stretch_too_short_to_pass_a_zone_says_so():
    ground, rules = line("wang-2022")
    blocked = replace(ground, zones=(Zone("wall", 2150, 2250, -45, 5),))
    with pytest.raises(NoProfileError, match=r"wall.*longer stretch"):
        rework(blocked, rules, sags(), 2000, 2400)


@pytest.mark.parametrize(
    ("start", "end"), [(3000, 2000), (5000, 6000), (2195, 2205), (float("nan"), 100)]
)
def test_a_stretch_with_nothing_in_it_is_refused(start, end):
    with pytest.raises(InputError, match="stretch"):
        rework(*line("wang-2022"), sags(), start, end)


@pytest.mark.parametrize(("start", "end"), [(1500, 2900), (0, 1500), (2900, 4400)])
def test_a_circle_line_still_closes(start, end):
    ground = site(4400, [*HILLS[:-1], (4400, 0)], STOPS, closed=True)
    found = rework(ground, line("wang-2022")[1], sags(), start, end)
    assert not found.violations
    assert same_outside(found, start, end)
    assert found.annual_total < found.existing.annual_total - 1000


@pytest.mark.parametrize(
    "services",
    [
        "services.supplement_percent=12",
        "services.running_time_s=[100, 105, 100]",
        'services=[{name="all"}, {name="short", stops=["A", "B"]}]',
    ],
)
def test_an_excerpt_runs_its_trains_as_the_whole_line_does(services):
    ground, rules = line("wang-2022")[0], design(services)
    whole = evaluate(ground, rules, sags((2, 9, 5)))
    excerpt = Excerpt.of(whole, 2900, 4400)
    part = evaluate(excerpt.site, excerpt.design, excerpt.profile)
    expected = [whole.journeys[0].runs[-1].energy[-1], whole.journeys[1].runs[0].energy[-1]]
    assert [journey.energy for journey in part.journeys] == pytest.approx(expected, rel=1e-3)


def test_it_tells_its_progress_and_can_be_cancelled():
    told = []
    progress = Progress(lambda share, text: told.append(share), lambda: max(told, default=0) > 0.3)
    with pytest.raises(CancelledError):
        rework(*line("wang-2022"), sags(), 1500, 2900, progress=progress)
    assert told == sorted(told) and told[-1] < 0.9
