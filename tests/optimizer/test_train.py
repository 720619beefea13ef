import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from metro_profile.benchmarks.mixes import random_mix
from metro_profile.benchmarks.synthetic import random_site
from metro_profile.errors import InputError
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.energy import Timetable
from metro_profile.optimizer.site import HorizontalCurve, SpeedLimit, Station
from metro_profile.optimizer.solution import PHASES
from metro_profile.optimizer.train import energy_against_time, late_findings, run_services
from metro_profile.progress import SILENT
from support.lines import design, made_up_case, site
from support.paths import SHARED, needs_shared

KWH = 3.6e6
DRIVING = ("optimal", "four-phase", "cruise", "fastest")
XU = (
    "train.mass_t=176.3; train.length_m=0; train.max_traction_kn=310; train.max_power_kw=none",
    "train.max_braking_kn=760; train.max_acceleration=none; train.max_deceleration=none",
    "train.davis_kn=[2.0895, 0.0098, 0.006]; train.davis_speed_unit=m/s; train.efficiency=1",
)
NO_DRAG = "train.davis_n_per_kn=[0,0,0]; train.max_power_kw=none; speed.line_kmh=72"


def end_to_end(length, **more):
    return site(length, stations=[Station("A", 0), Station("B", length)], **more)


def journeys(line, *overrides, profile=None):
    return run_services(line, design(*overrides), profile or Profile([0, line.length], [0, 0]))


def hilly(seed):
    line = random_site(seed, 4000)
    at = np.linspace(0, 4000, 9)
    return line, Profile(at, np.cumsum(np.random.default_rng(seed).uniform(-12, 12, at.size)))


def test_a_trapezoid_of_speed_in_closed_form():
    journey = journeys(end_to_end(2000), NO_DRAG, "train.driving=fastest")[0]
    assert journey.running_time == pytest.approx(2000 / 20 + 20)
    assert journey.energy == pytest.approx(293.4e3 * 1.08 * 20**2 / 2 / 0.9)


def test_without_drag_the_least_energy_is_that_of_the_lowest_top_speed():
    speed = (150 - math.sqrt(150**2 - 4 * 2000)) / 2
    journey = journeys(end_to_end(2000), NO_DRAG, "services.running_time_s=150")[0]
    assert journey.energy == pytest.approx(293.4e3 * 1.08 * speed**2 / 2 / 0.9, rel=2e-3)


def test_regeneration_and_auxiliaries():
    extras = "train.driving=fastest; train.regeneration=0.4; train.auxiliary_kw=100"
    kinetic = 293.4e3 * 1.08 * 20**2 / 2
    expected = kinetic / 0.9 - 0.4 * kinetic + 100e3 * 120
    assert journeys(end_to_end(2000), NO_DRAG, extras)[0].energy == pytest.approx(expected)


def test_tabulated_traction_and_braking_against_quadrature():
    traction, braking = [[0, 300], [36, 300], [72, 100]], [[0, 250], [72, 150]]
    curves = f"train.traction_curve_kn={traction}; train.braking_curve_kn={braking}"
    mass = 293.4 * 1.08

    def time_lost(curve):
        speeds, forces = np.array(curve).T
        return quad(lambda v: mass * (1 - v / 20) / np.interp(3.6 * v, speeds, forces), 0, 20)[0]

    journey = journeys(end_to_end(2000), NO_DRAG, curves, "train.driving=fastest")[0]
    expected = 100 + time_lost(traction) + time_lost(braking)
    assert journey.running_time == pytest.approx(expected, abs=0.15)


def test_xu_and_sheraz():
    line = end_to_end(5144.7)
    quickest = journeys(line, *XU, "train.driving=fastest")[0]
    assert quickest.running_time == pytest.approx(197.29, abs=0.01)
    assert quickest.energy / KWH == pytest.approx(30.05, abs=0.02)
    for driving in ("optimal", "four-phase"):
        slower = journeys(line, *XU, f"train.driving={driving}; services.running_time_s=207.29")[0]
        assert slower.running_time == pytest.approx(207.29, abs=0.01)
        assert slower.energy < 0.9 * quickest.energy


def test_level_track_of_line14_like():
    case = made_up_case("line14-like")
    journey = run_services(case.site, case.design, Profile([0, 27150], [0, 0]))[0]
    assert journey.shortest_time == pytest.approx(1149.2, abs=0.3)
    assert journey.energy / KWH == pytest.approx(193.9, rel=5e-3)


@needs_shared
@pytest.mark.parametrize("index", range(21))
def test_real_runs_against_an_outside_solver(index):
    text = (SHARED / "reference" / "train" / "least-energy-runs.json").read_text()
    run = json.loads(text)["cases"][index]
    length = run["length_m"]
    starts, gradients = np.array(run["gradients_m_permil"]).T
    at = np.append(starts, length)
    profile = Profile(at, np.append(0, np.cumsum(np.diff(at) * gradients / 1000)), radius=0)
    limits = run["speed_limits_m_kmh"] + [[length, 0]]
    line = end_to_end(
        length,
        speed_limits=[
            SpeedLimit(a[0], b[0], a[1] / 3.6) for a, b in zip(limits, limits[1:], strict=False)
        ],
    )
    train = (
        "train.length_m=0; train.max_power_kw=3500; train.max_acceleration=none; speed.line_kmh=120"
    )
    for known in run["min_energy"]:
        time = known["time_budget_s"]
        journey = journeys(line, train, f"services.running_time_s={time}", profile=profile)[0]
        assert journey.shortest_time == pytest.approx(run["min_time"]["time_s"], abs=0.3)
        assert journey.running_time == pytest.approx(time, abs=0.01)
        assert journey.energy / KWH == pytest.approx(known["energy_kWh"], rel=0.015)


@pytest.mark.parametrize("seed", range(5))
def test_optimal_never_uses_more_than_four_phase(seed):
    line, profile = hilly(seed)
    extra = f"services.supplement_percent={5 + 8 * seed}; train.regeneration={seed % 2 * 0.4}"
    optimal, four_phase = (
        journeys(line, extra, f"train.driving={driving}", profile=profile)
        for driving in DRIVING[:2]
    )
    for best, simple in zip(optimal, four_phase, strict=True):
        assert simple.running_time <= simple.allowed_time + 0.01
        assert best.running_time <= best.allowed_time + 0.01
        assert best.energy <= simple.energy * (1 + 1e-4)


@pytest.mark.parametrize("driving", DRIVING)
@pytest.mark.parametrize("seed", range(3))
def test_work_in_equals_work_out_and_the_limits_hold(seed, driving):
    """The balance is rebuilt from the reported speeds and forces, the profile and the curves."""
    line, profile = hilly(seed)
    curved, weight = profile.with_curves(design().geometry), 293.4e3 * 9.81
    for journey in journeys(line, f"train.driving={driving}", profile=profile):
        for run in journey.runs:
            step, kmh = np.diff(run.distance), 3.6 * run.speed
            davis = (1.8214 + 0.030612 * kmh + 0.000251 * kmh**2) / 1000
            drag = weight * ((davis[:-1] + davis[1:]) / 2 * step).sum()
            low, high = sorted(run.chainage[[0, -1]])
            drag += sum(weight * 0.6 / c.radius * 150 for c in line.curves if low < c.start < high)
            first, last = (
                curved.level(at + np.linspace(-60, 60, 241)).mean() for at in run.chainage[[0, -1]]
            )
            net = (run.force[:-1] * step).sum()
            assert net == pytest.approx(
                drag + weight * (last - first), abs=1e-3 * run.traction_work
            )
            spent = run.braking_work + run.resistance_work + run.climbing_work
            assert run.traction_work == pytest.approx(spent, rel=1e-9)

            assert run.speed[[0, -1]].tolist() == [0, 0]
            assert (run.speed <= run.speed_limit + 1e-6).all()
            assert np.abs(np.diff(run.speed**2) / 2 / step).max() <= 1 + 1e-6
            speed = np.sqrt((run.speed[:-1] ** 2 + run.speed[1:] ** 2) / 2)
            assert (run.force[:-1] <= np.minimum(350e3, 4200e3 / speed) * (1 + 1e-4)).all()


def test_four_phase_driving_has_its_four_phases_in_order():
    run = journeys(end_to_end(9000), "train.driving=four-phase")[0].runs[0]
    lasting = run.phase[1:][run.phase[1:] == run.phase[:-1]]
    assert [PHASES[p] for p in lasting[np.diff(lasting, prepend=-1) != 0]] == list(PHASES)


def test_cruise_driving_stays_its_margin_under_the_limit():
    run = journeys(end_to_end(4000), "train.driving=cruise")[0].runs[0]
    assert run.speed.max() * 3.6 == pytest.approx(95)


def test_a_limit_binds_while_any_part_of_the_train_is_inside():
    line = end_to_end(4000, curves=[HorizontalCurve(2000, 2100, 225)])
    run = journeys(line, "train.driving=fastest")[0].runs[0]
    held = run.chainage[np.isclose(run.speed * 3.6, 3.9 * 15)]
    assert held[[0, -1]] == pytest.approx([1940, 2160])


def test_an_express_slows_for_the_platform_that_it_passes():
    line = site(6000, stations=[Station("A", 0), Station("B", 3000), Station("C", 6000)])
    outbound, inbound = journeys(line, "services.stops=[A, C]; train.driving=fastest")
    assert [(run.origin, run.destination) for run in inbound.runs] == [("C", "A")]
    run = outbound.runs[0]
    assert run.chainage[np.isclose(run.speed * 3.6, 80)][[0, -1]] == pytest.approx([2865, 3135])


def test_a_time_for_each_run_is_kept_in_both_directions():
    line = site(5000, stations=[Station("A", 0), Station("B", 1500), Station("C", 5000)])
    outbound, inbound = journeys(line, "services.running_time_s=[140, 170]")
    assert [run.time[-1] for run in outbound.runs] == pytest.approx([140, 170], abs=0.01)
    assert [run.time[-1] for run in inbound.runs] == pytest.approx([170, 140], abs=0.01)
    shared = journeys(line, "services.running_time_s=310")[0]
    assert shared.energy < outbound.energy


def test_a_circle_line_runs_its_last_leg():
    line = site(6000, stations=[Station("A", 1000), Station("B", 4000)], closed=True)
    runs = journeys(line, NO_DRAG, "train.driving=fastest")[0].runs
    assert [(run.origin, run.destination) for run in runs] == [("A", "B"), ("B", "A")]
    assert [run.time[-1] for run in runs] == pytest.approx([170, 170])
    assert runs[1].chainage.max() <= 6000


def test_a_time_that_cannot_be_kept_gives_the_shortest():
    late = late_findings(journeys(end_to_end(2000), NO_DRAG, "services.running_time_s=100"))
    assert [(f.value, f.limit) for f in late] == [pytest.approx((120, 100))] * 2
    assert "from A to B" in late[0].message


def test_a_time_barely_over_the_shortest_is_kept():
    line, profile = hilly(1)
    shortest = max(journey.shortest_time for journey in journeys(line, profile=profile))
    tight = journeys(line, f"services.running_time_s={shortest + 0.02}", profile=profile)
    assert late_findings(tight) == ()


def test_a_train_that_stalls_is_a_broken_rule():
    steep = Profile([0, 1000, 3000], [0, 0, 60])
    solution = evaluate(end_to_end(3000), design("train.max_traction_kn=40"), steep)
    stall = next(finding for finding in solution.violations if finding.rule == "train_stalls")
    assert 1000 < stall.chainage < 3000
    assert solution.journeys == ()


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("services.stops=[A, Bee]", "'Bee'"),
        ("services.stops=[A]", "two stations"),
        ("services.running_time_s=[9, 9]", "1 runs"),
    ],
)
def test_a_service_that_does_not_fit_the_line_is_refused(override, message):
    with pytest.raises(InputError, match=message):
        journeys(end_to_end(2000), override)


def test_energy_falls_as_running_time_grows():
    line, profile = hilly(2)
    points = [p for p in energy_against_time(line, design(), profile) if p.direction == "outbound"]
    assert points[0].running_time == pytest.approx(journeys(line, profile=profile)[0].shortest_time)
    assert (np.diff([point.energy for point in points]) < 0).all()


def test_the_costate_is_the_true_price_of_level():
    line, profile = hilly(3)
    timetable = Timetable(replace(line, curves=()), design(), SILENT)
    bump = Profile(profile.chainage, [0, 0, 0.2, 0, 0, 0, -0.2, 0, 0])
    at, prices = timetable.traffic(profile).level_prices(frozen=False)
    up, down = (
        timetable.traffic(Profile(profile.chainage, profile.elevation + sign * bump.elevation)).cost
        for sign in (1, -1)
    )
    assert (prices * bump.level(at)).sum() == pytest.approx((up - down) / 2, rel=0.03)


def test_a_time_that_is_easily_kept_is_never_priced_as_late():
    """The search's solver stops early, a few hundredths of a second from the time."""
    mix, random = random_mix(6087), np.random.default_rng(0)
    best, timetable = optimize(mix.site, mix.design()), Timetable(mix.site, mix.design(), SILENT)
    assert all(each.running_time > 1.2 * each.shortest_time for each in best.journeys)
    for _ in range(8):
        level = best.profile.elevation + random.normal(0, 0.3, best.profile.elevation.size)
        assert not timetable.traffic(Profile(best.profile.chainage, level)).late
