import numpy as np
import pytest

from metro_profile.errors import InputError
from metro_profile.optimizer.fitting import fitted
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search.linearized import Linearized
from metro_profile.optimizer.track import low_points
from support.lines import design, site

GEOMETRY = design().geometry


def test_the_sharpest_sag_leaves_its_corner_by_two_and_a_quarter_metres():
    sag = Profile([0, 1000, 2000], [0, -30, 0]).with_curves(GEOMETRY)
    assert sag.tangent[1] == pytest.approx(150)
    assert sag.level([850, 925, 1000]) == pytest.approx([-25.5, -27.75 + 0.5625, -27.75])


def test_a_change_under_the_threshold_gets_no_curve():
    profile = Profile([0, 1000, 2000, 3000], [0, 3, 7.9, 14.8]).with_curves(GEOMETRY)
    assert profile.radius.tolist() == [0, 0, 5000, 0]


def test_a_curve_that_runs_past_the_next_vpi_is_still_a_whole_parabola():
    profile = Profile([0, 1000, 1050, 2000], [0, -30, -28.5, 0], [0, 5000, 0, 0])
    assert profile.level(1100) == pytest.approx(-27 + 50**2 / 10000)


@pytest.mark.parametrize("radius", [0, 500, 5000, 60_000])
def test_levels_are_the_sum_of_each_corner_s_parabola_however_they_overlap(radius):
    random = np.random.default_rng(radius)
    corners = np.cumsum(random.uniform(60, 400, 12))
    gradients, at = random.uniform(-0.03, 0.03, 11), np.linspace(-500, 5000, 1101)
    profile = Profile(corners, np.append(0, np.cumsum(gradients * np.diff(corners))), radius)
    expected = gradients[0] * (at - corners[0])
    for corner, change in zip(corners[1:-1], np.diff(gradients), strict=True):
        tangent = max(radius * abs(change) / 2, 1e-12)
        on_curve = np.clip(at - corner + tangent, 0, 2 * tangent)
        expected += change * (on_curve**2 / (4 * tangent) + np.maximum(at - corner - tangent, 0))
    assert profile.level(at) == pytest.approx(expected, abs=1e-9)


def test_the_gradient_is_the_derivative_of_the_level():
    profile = Profile([0, 400, 900, 1500], [0, -10, 2, -1]).with_curves(GEOMETRY)
    at = np.linspace(1, 1499, 200)
    numeric = (profile.level(at + 1e-3) - profile.level(at - 1e-3)) / 2e-3
    assert profile.gradient_at(at) == pytest.approx(numeric, abs=1e-7)


def test_the_low_point_is_where_the_curve_is_level():
    profile = Profile([0, 1000, 2000], [0, -30, -20]).with_curves(GEOMETRY)
    assert low_points(profile, closed=False) == pytest.approx([1050])


def test_level_track_between_a_fall_and_a_rise_is_one_low_point():
    assert low_points(Profile([0, 500, 700, 1200], [5, 0, 0, 5]), closed=False).size == 1
    assert low_points(Profile([0, 500, 700, 1200], [5, 0, 0, -5]), closed=False).size == 0


@pytest.mark.parametrize(
    ("chainage", "elevation", "cause"),
    [
        ([0], [0], "two or more"),
        ([0, 5, 5], [0, 1, 2], "after 5.00"),
        ([0, 5], [0, np.nan], "VPI 2"),
    ],
)
def test_an_impossible_profile_is_refused(chainage, elevation, cause):
    with pytest.raises(InputError, match=cause):
        Profile(chainage, elevation)


def test_a_profile_short_of_the_line_is_refused():
    with pytest.raises(InputError, match="2,990.00"):
        fitted(Profile([0, 2990], [0, 9]), site(3000), GEOMETRY)


def test_a_profile_cut_inside_a_curve_keeps_its_levels():
    whole = Profile([-500, 20, 2950, 3400], [10, -5, 4, -9]).with_curves(GEOMETRY)
    at = np.linspace(0, 3000, 500)
    assert fitted(whole, site(3000), GEOMETRY).level(at) == pytest.approx(whole.level(at))


def test_the_linear_model_predicts_a_small_move():
    profile = Profile([0, 400, 900, 1300, 2000], [0, -10, 2, -1, 9]).with_curves(GEOMETRY)
    model, at = Linearized(profile), np.linspace(-50, 2050, 300)
    move = np.random.default_rng(1).normal(size=model.size) * 1e-4
    move[[2, -4]] = 0
    moved = Linearized(model.moved(move).with_curves(GEOMETRY))
    for rows in (
        lambda m: m.level(at),
        lambda m: m.bend(0),
        lambda m: m.bend(1),
        lambda m: m.length,
    ):
        before = rows(model)
        predicted = (before.coefficients * move[before.unknowns]).sum(axis=1)
        assert rows(moved).value - before.value == pytest.approx(predicted, rel=1e-2, abs=1e-9)
