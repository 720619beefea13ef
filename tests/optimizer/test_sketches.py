"""How a sketch is made fit to descend from, and how it is settled within the rules."""

import numpy as np
import pytest

from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.rules.stretches import steep_climbs
from metro_profile.optimizer.search.fence import Fence
from metro_profile.optimizer.search.hold import FREE, Hold
from metro_profile.optimizer.search.lumps import Lumps
from metro_profile.optimizer.search.problem import Problem
from metro_profile.optimizer.search.slope_limits import with_rests
from metro_profile.progress import SILENT
from support.lines import design, site


def point(chainage, level, side):
    return Fence(*np.array([[chainage], [level], [side]], dtype=float))


# At 30‰ the two ends of 1000 m of line cannot be 30.3 m apart.
LOW_START, HIGH_END, NONE = point(0, -50.3, 1), point(1000, -20, -1), Fence.join([])


def settled(rules, *prices):
    steep = "geometry.max_gradient_permille=30; geometry.station_gradients_permille=[30]"
    problem = Problem(site(1000), design(steep), SILENT)
    return problem.mover().settle(Profile([0, 1000], [-50.1, -20.2]), rules, prices)


@pytest.mark.parametrize(
    ("fences", "ends"),
    [
        ((LOW_START, HIGH_END), [-50.3, -20.3]),
        ((HIGH_END, LOW_START), [-50.0, -20.0]),
        ((NONE, LOW_START, HIGH_END), [-50.3, -20.3]),
        ((NONE, HIGH_END, LOW_START), [-50.0, -20.0]),
        ((NONE, NONE, HIGH_END), [-50.0, -20.0]),
    ],
)
def test_a_price_gives_way_to_a_rule_or_a_dearer_price_and_no_further_than_it_must(fences, ends):
    profile, failures = settled(*fences)
    assert not failures.size and profile.elevation == pytest.approx(ends, abs=1e-3)


def test_two_rules_do_not_give_way():
    assert settled(Fence.join([LOW_START, HIGH_END]))[1].tolist() == [[0, 1000]]


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(("rise", "slopes"), [(18, 2), (22, 2), (30, 3), (36, 4), (50, 5)])
def test_a_long_climb_is_steep_from_its_head_for_as_long_as_it_may_be(rise, slopes, way):
    """A steep slope may rise 16 m, and the shortest rest rises 2.88 m."""
    geometry = design(preset="gb50157").geometry
    climb = Profile([0, rise / 0.03], [0, way * rise])
    rested = with_rests(climb, geometry)
    from_head = np.abs([np.diff(rested.elevation), rested.gradient])[:, ::-way]
    assert rested.gradient.size == slopes and not steep_climbs(geometry, rested)
    assert rested.elevation[[0, -1]].tolist() == climb.elevation.tolist()
    assert np.diff(rested.chainage).min() > geometry.min_slope_length - 1e-6
    assert from_head[0, 0] == pytest.approx(min(16, rise - 2.88), abs=0.03)
    assert from_head[1, 1::2] == pytest.approx(0.024, abs=1e-4)


@pytest.mark.parametrize("limit", ["steep_gradient_permille=0.01", "steep_rise_m=0.02"])
def test_a_climb_gets_no_rest_where_the_limits_leave_room_for_none(limit):
    climb, geometry = Profile([0, 1000], [0, 30]), design(f"geometry.{limit}", preset="gb50157")
    assert with_rests(climb, geometry.geometry).chainage.size == 2


@pytest.mark.parametrize(
    ("floor", "locked", "left"),
    [
        ([(600, -30), (720, -30.36)], False, [(660, -31.8)]),
        ([(600, -30), (720, -30.36)], True, None),
        ([(600, -30), (720, -31.2)], False, None),
        ([(600, -30), (800, -30.6)], False, None),
    ],
)
def test_a_floor_that_can_neither_shrink_nor_turn_over_becomes_one_vpi(floor, locked, left):
    """The slopes beside it fall at 30‰ and rise at 24‰, and keep that."""
    end, level = floor[-1]
    head, tail = [(0, -21), (300, -21)], [(end + 400, level + 9.6), (1600, level + 9.6)]
    sketch = Profile(*np.array(head + floor + tail).T, locked=(np.arange(6) == 2) & locked)
    hold = Hold(sketch) if locked else FREE
    problem = Problem(site(1600), design(preset="gb50157-v1"), SILENT, hold)
    found = Lumps(problem, 1.0, 1.0).unjammed(sketch)
    vpis = np.column_stack([found.chainage, found.elevation])
    assert vpis == pytest.approx(np.array(head + (left or floor) + tail))
