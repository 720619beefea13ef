"""A platform's flat slope that runs on, against stretches worked out on paper."""

import pytest

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search.optimization import optimize
from metro_profile.optimizer.site import Control, Station
from support.lines import design, site

TUNNEL = Profile([0, 3000], [-20, -20])


def rules(*overrides):
    return design("geometry.platform_length_m=200", *overrides, preset="gb50157")


def told(solution):
    found = [each for each in solution.warnings if each.rule == "flat_track"]
    return [each.message.split(" m the track")[0] for each in found]


def flat(line, profile, *overrides):
    return told(evaluate(line, rules(*overrides), profile, trains=False))


def test_a_level_tunnel_between_two_platforms_breaks_no_rule_but_is_told():
    solution = evaluate(site(), rules(), TUNNEL, trains=False)
    assert (solution.violations, told(solution)) == ((), ["From 350 to 2,650"])
    found = next(each for each in solution.warnings if each.rule == "flat_track")
    assert (found.chainage, found.value, found.limit) == pytest.approx((1500, 0, 3))


def test_a_vpi_that_bends_nothing_hides_nothing():
    assert flat(site(), Profile([0, 1000, 2000, 3000], [-20] * 4)) == ["From 350 to 2,650"]


@pytest.mark.parametrize(("end", "expected"), [(350, []), (420, ["From 350 to 420"])])
def test_only_what_lies_beyond_the_overrun_is_told(end, expected):
    assert flat(site(), Profile([0, end, 1500, 2700, 3000], [-20, -20, -35, -20, -20])) == expected


def test_level_track_is_told_only_where_it_is_sunk():
    """The ground stands over 1 m above the rail from 1,050 to 1,950 m."""
    hill = site(ground=[(0, 0), (1000, 0), (1500, 10), (2000, 0), (3000, 0)])
    assert flat(hill, Profile([0, 3000], [0, 0])) == ["From 1,050 to 1,950"]


def test_a_platform_reaches_over_the_join_of_a_circle_line():
    circle = site(stations=[Station("A", 150), Station("B", 1500)], closed=True)
    assert flat(circle, TUNNEL) == ["From 400 to 1,250", "From 1,750 to 2,900"]


@pytest.mark.parametrize(
    "override", ["search.platform_overrun_m=none", "geometry.min_gradient_permille=0"]
)
def test_a_design_that_allows_it_is_not_told(override):
    assert flat(site(), TUNNEL, override) == []


def test_a_search_that_must_leave_a_tunnel_flat_says_so():
    """The control allows less than drainage needs, so only a platform's slope can pass it."""
    gentle = Control("Siding", 200, 700, max_gradient=0.002)
    line = site(controls=[gentle])
    tunnels = "structures.allowed=[underground]"
    assert [each.split(" to ")[0] for each in told(optimize(line, rules(tunnels)))] == ["From 350"]


@pytest.mark.parametrize(
    "control",
    [
        Control("Crossover", 200, 450, no_curve=True),
        Control("Crossover", 2550, 2800, max_gradient=0.005, no_curve=True),
        Control("Siding", 300, 600, max_gradient=0.002),
    ],
    ids=["after", "before", "siding"],
)
def test_what_keeps_a_platforms_slope_flat_does_not_drive_the_line_out_of_its_tunnel(control):
    """Flat track is free in the open, but here that is far dearer than a tunnel drawn by hand."""
    line = site(controls=[control])
    by_hand = Profile([0, 700, 1500, 2300, 3000], [-13.2, -13.2, -23, -13.2, -13.2])
    drawn, found = evaluate(line, rules(), by_hand), optimize(line, rules())
    assert drawn.violations == ()
    assert found.annual_total <= drawn.annual_total
