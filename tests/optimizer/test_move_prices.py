"""What a move takes a lift of the whole rail to cost, against what the evaluation charges."""

import numpy as np
import pytest

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search.problem import Problem
from metro_profile.optimizer.site import LandPrice
from metro_profile.progress import SILENT
from support.lines import design, site

LEVEL = Profile([0, 1600], [0, 0])


def beyond(fence, tolls, profile):
    return tolls @ fence.excess(profile).clip(0)


def reckoned_and_true(line, rules, profile, lifts):
    margins = Problem(line, rules, SILENT).margins
    smooth, hull = margins.level_prices(profile), margins.slides(profile).hull(profile, 1.0, 1.0)

    def costs(lift):
        moved = Profile(profile.chainage, profile.elevation + lift)
        straight = (smooth.slope.sum() + hull.prices.sum()) * lift
        bends = beyond(*smooth.corners(), moved) + beyond(hull.kinks, hull.tolls, moved)
        true = evaluate(line, rules, moved, trains=False).construction.total
        return np.array([straight + bends, true])

    return np.transpose([costs(lift) - costs(0.0) for lift in lifts])


@pytest.mark.parametrize("way", [1, -1])
def test_a_line_at_grade_gets_dearer_beyond_its_band(way):
    profile = Profile([0, 1600], [0.9 * way] * 2)
    found, true = reckoned_and_true(site(1600), design(preset="gb50157"), profile, [0.6 * way])
    assert true > 0 and found == pytest.approx(true, rel=0.05)


@pytest.mark.parametrize("way", [1, -1])
def test_a_station_at_grade_gets_dearer_where_it_leaves_its_band_on_a_hillside(way):
    line = site(1600, [(0, -2.9 * way), (60, -2.9 * way), (100, 0), (1600, 0)])
    found, true = reckoned_and_true(line, design(preset="gb50157"), LEVEL, [0.6 * way])
    assert true > 0 and found == pytest.approx(true, rel=0.2)


def test_a_short_viaduct_from_an_elevated_station_ends_where_an_embankment_is_cheaper():
    """An embankment up to the station would save no abutment."""
    line = site(1600, [(0, -8), (200, -8), (210, -5), (310, 0), (1600, 0)])
    found, true = reckoned_and_true(line, design(preset="gb50157"), LEVEL, [-0.5, 0.5])
    assert found == pytest.approx(true, rel=0.1)


@pytest.mark.parametrize("way", [1, -1])
def test_a_portal_that_has_slipped_past_the_end_of_its_slide_keeps_its_price(way):
    rules = design("costs.cut_per_m3=0; costs.station_per_m_depth=0", preset="gb50157-v1")
    line, roof = site(1600, land=[LandPrice(0, 1600, 0, 2e4, 0)]), rules.structures.min_tunnel_depth

    def ramp(lift):
        return Profile([0, 1600], lift - roof + np.array([-4, 4]))

    slides = Problem(line, rules, SILENT).margins.slides(ramp(0))
    slipped = way * (0.005 * np.ptp(slides.at) / 2 + 0.03)
    hull = slides.hull(ramp(slipped), 1.5, 1.0)
    back = beyond(hull.kinks, hull.tolls, ramp(0)) - hull.prices.sum() * slipped
    true = [evaluate(line, rules, ramp(z), trains=False).construction.total for z in (0, slipped)]
    assert back == pytest.approx(true[0] - true[1], rel=0.1)


@pytest.mark.parametrize("rise", [0.0005, 0.002])
def test_uneven_samples_make_no_turn_in_a_steady_climb(rise):
    at = np.cumsum(np.random.default_rng(1).uniform(0.5, 30, 100))
    ground = [(0, 0), *((x, 0) for x in at[at < 1590]), (1600, 0)]
    line = Problem(site(1600, ground), design(preset="gb50157"), SILENT).margins.line
    assert line.turns(rise * line.at).tolist() == line.ends.tolist()


def test_a_slight_corner_at_a_land_border_is_seen_beside_a_steep_one():
    rules = design("costs.cut_per_m3=0; costs.station_per_m_depth=0", preset="gb50157-v1")
    land = [
        LandPrice(0, 800, 0, 1e3, 0),
        LandPrice(800, 830, 0, 3e3, 0),
        LandPrice(830, 1600, 0, 3e6, 0),
    ]
    roof = -rules.structures.min_tunnel_depth
    profile = Profile([0, 1600], roof + 0.02 * np.array([790, -810]))
    found, true = reckoned_and_true(site(1600, land=land), rules, profile, [-0.5, 0.5])
    assert found == pytest.approx(true, rel=0.1)
