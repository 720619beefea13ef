"""Alternatives, against the definition of a decision and against whole solves."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from metro_profile.errors import CancelledError, InputError
from metro_profile.optimizer.answers import alternatives
from metro_profile.optimizer.answers.demands import demands
from metro_profile.optimizer.construction import Works
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.prices import Prices
from metro_profile.optimizer.site import Control, Station, Zone
from metro_profile.progress import Progress
from support.lines import design, site

STOPS = [Station("A", 120), Station("B", 1400), Station("C", 2680)]
# It lies across the sag of the second run, so that both of its sides are cheap.
SEWER = Zone("Sewer", 2030, 2050, -24.5, -24)
LINE = site(2800, [(0, 0), (1400, 2), (2800, 0)], STOPS, zones=[SEWER])
UNDERGROUND = 'structures.allowed=["underground"]'


@cache
def found(preset):
    return alternatives(LINE, design(UNDERGROUND, preset=preset), count=4)


def decide_otherwise(one, other):
    def built(solution):
        ends = [part.end for part in solution.methods]
        parts = [solution.methods[i] for i in np.searchsorted(ends, np.arange(0.5, 2800))]
        return np.array([f"{part.method} {part.structure}" for part in parts])

    return (
        one.clearances[0].passes != other.clearances[0].passes
        or (built(one) != built(other)).sum() >= 200
        or any(
            abs(a.elevation - b.elevation) >= 3 or a.method != b.method
            for a, b in zip(one.stations, other.stations, strict=True)
        )
    )


@pytest.mark.parametrize("preset", ["wang-2022", "gb50157"])
def test_they_are_valid_distinct_and_in_order(preset):
    solutions = [each.solution for each in found(preset)]
    again = [evaluate(LINE, s.design, s.profile) for s in solutions]
    totals = [s.annual_total for s in again]
    assert [each.rank for each in found(preset)] == [1, 2, 3, 4]
    assert not any(s.violations for s in again)
    assert totals == sorted(totals)
    assert [each.extra for each in found(preset)] == pytest.approx(np.subtract(totals, totals[0]))
    assert all(decide_otherwise(*pair) for pair in combinations(again, 2))
    assert all(s.site is LINE for s in solutions)


@pytest.mark.parametrize("preset", ["wang-2022", "gb50157"])
def test_the_other_side_of_a_zone_costs_what_a_whole_solve_finds(preset):
    fixed = replace(LINE, stations=tuple(replace(s, rail_min=-19, rail_max=-17) for s in STOPS))
    best, *others = alternatives(fixed, design(UNDERGROUND, preset=preset), count=3)
    side = "above" if best.solution.clearances[0].passes == "below" else "below"
    other = next(each for each in others if each.solution.clearances[0].passes == side)
    window = {"rail_min": -24} if side == "above" else {"rail_max": -24.5}
    forced = replace(fixed, controls=(Control("side", 2040, 2040, **window),))
    whole = optimize(forced, best.solution.design)
    assert other.solution.annual_total <= whole.annual_total * (1 + 1e-3)
    assert f"{side} zone sewer" in other.difference.lower()
    assert f"{other.extra:+,.0f} CNY a year" in other.difference


@pytest.mark.parametrize("at", [1390, 2030])
def test_a_demand_for_the_other_side_just_clears_the_zone_with_a_station_as_with_a_tunnel(at):
    line = replace(LINE, zones=(Zone("Sewer", at, at + 20, -15.5, -15),))
    rules = design(UNDERGROUND, preset="gb50157")

    def level_at(level):
        return evaluate(line, rules, Profile([0, 2800], [level, level]))

    sides = [each for each in demands(level_at(-17), Prices(Works(line, rules))) if each.is_side]
    passed = [level_at(each.level[0]).clearances[0] for each in sides]
    assert [each.passes for each in passed] == ["above", "below"]
    assert passed[1].spare == pytest.approx(0, abs=1e-6)


def test_they_keep_to_a_stretch_and_to_locks():
    best = found("wang-2022")[0].solution
    at = best.profile.chainage
    locked = at == at[at < 2600][-1]
    given = evaluate(LINE, best.design, Profile(at, best.profile.elevation, locked=locked))
    _first, second = alternatives(LINE, best.design, 2, best=given, start=600)
    new, before = second.solution.profile, np.arange(600.0)
    assert new.level(before) == pytest.approx(best.profile.level(before), abs=1e-9)
    assert new.chainage[new.locked] == at[locked]
    assert new.elevation[new.locked] == best.profile.elevation[locked]


def test_fewer_come_back_where_nothing_is_left_to_decide():
    narrow = site(1200, controls=[Control("Corridor", 0, 1200, -21, -19)])
    assert len(alternatives(narrow, design("search.effort=quick"))) == 1


def test_a_count_out_of_range_and_a_broken_profile_are_refused():
    with pytest.raises(InputError, match="from 1 to 20"):
        alternatives(LINE, design(), count=21)
    broken = evaluate(LINE, design(), Profile([0, 2800], [-24, -24.2]))
    with pytest.raises(InputError, match="breaks a rule"):
        alternatives(LINE, design(), best=broken)


def test_it_tells_its_progress_and_can_be_cancelled():
    best, told = found("wang-2022")[0].solution, []
    progress = Progress(lambda share, text: told.append(share), lambda: max(told, default=0) > 0.3)
    with pytest.raises(CancelledError):
        alternatives(LINE, best.design, best=best, progress=progress)
    assert told == sorted(told)
