"""The methods, station bodies, digging and crossings of a given profile, against sums on paper."""

from dataclasses import asdict

import pytest

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import (
    Control,
    Crossing,
    CrossingKind,
    Dig,
    LandPrice,
    Shaft,
    Station,
    Structure,
    Zone,
)
from support.lines import design, site

WATER, ROAD, RAIL, BUILDING = CrossingKind
RAMP = Profile([0, 3000], [-20, 10])  # 1 m in 100
STRIP = 20 * 200  # m² of land under a station


def built(line, rail, *overrides):
    """A number is level track, which may then lie anywhere."""
    if not isinstance(rail, Profile):
        rail = Profile([0, line.end], [rail, rail])
        overrides = ("geometry.min_gradient_permille=0", *overrides)
    return evaluate(line, design(*overrides, preset="gb50157"), rail, trains=False)


def bill(solution):
    sums = {}
    for line in solution.quantities:
        sums[line.item] = sums.get(line.item, 0) + line.quantity
    return sums


def broken(solution):
    return [finding.rule for finding in solution.violations]


def warned(solution):
    return {finding.rule: finding.message for finding in solution.warnings}


def methods(solution):
    return [(round(each.start, 2), each.method) for each in solution.methods]


def test_a_ramp_takes_each_method_in_turn_and_pays_for_it():
    solution = built(site(stations=[]), RAMP)
    assert methods(solution) == [
        (0, "bored"),
        (700, "cut-and-cover"),
        (1300, "open-cut"),
        (1900, "at-grade"),
        (2100, "embankment"),
        (2400, "viaduct"),
    ]
    assert bill(solution) == pytest.approx(
        {
            "track": 3000,
            "bored tunnel": 700,
            "depth of bored tunnel": 700 * 3.5,
            "cut-and-cover tunnel": 600,
            "depth of cut-and-cover": 600 * 10,
            "portal": 1,
            "launch of a bore": 1,
            "viaduct deck": 600,
            "support": 30,
            "abutment": 1,
            "cut": 600 * 20 * 4,
            "fill": 300 * 20 * 2.5,
            "retaining wall": 2 * (600 * 4 + 300 * 2.5),
            "land over tunnel": 20 * 1300,
            "land at the surface": 20 * 1100,
            "land under viaduct": 20 * 600,
        }
    )
    assert solution.construction.tunnel == pytest.approx(
        700 * 80_350 + 600 * 100_000 + 500_000 + 5_000_000
    )
    for account, cost in asdict(solution.construction).items():
        lines = [line.cost for line in solution.quantities if line.account == account]
        assert sum(lines) == pytest.approx(cost)


def test_cheap_land_gives_side_slopes_at_their_true_width_and_a_higher_bank():
    solution = built(site(stations=[], land=[LandPrice(0, 3000, 10, 10, 10)]), RAMP)
    assert methods(solution)[-1] == (2600, "viaduct")
    assert "retaining wall" not in bill(solution)
    assert bill(solution)["land at the surface"] == pytest.approx(20 * 1300 + 3 * (2400 + 1750))
    assert bill(solution)["cut"] == pytest.approx(20 * 2400 + 1.5 * 100 * (7**3 - 1) / 3, rel=1e-5)


def test_the_cheaper_of_two_tunnels_is_taken_where_both_may_be_built():
    solution = built(site(stations=[]), RAMP, "methods.cut_and_cover_per_m=14700")
    # 14,700 + 4,000 d = 80,000 + 100 (d - 13) at d = 16.41
    assert methods(solution)[1] == (pytest.approx(359, abs=1), "cut-and-cover")


def test_a_bank_reaches_up_to_where_a_viaduct_may_start():
    solution = built(site(stations=[]), RAMP, "structures.min_bridge_height_m=9")
    assert (methods(solution)[-1], broken(solution)) == ((2900, "viaduct"), [])


def test_a_level_that_no_allowed_method_serves_is_priced_and_named():
    solution = built(site(stations=[]), RAMP, "structures.methods=[bored, viaduct]")
    assert broken(solution) == ["method"]
    assert solution.construction == built(site(stations=[]), RAMP).construction


@pytest.mark.parametrize(
    ("rail", "method", "millions", "land"),
    [
        (-45, "mined", 1.6 * (120 + 4 * 45), 2000),
        (-20, "box", 120 + 4 * 20, 2000),
        (-13, "box", 120 + 4 * 13, 2000),
        (-10, "box", 120 + 4 * 10 + 70, 2000),
        (-6, "open-cut", (30 + 156) / 2 + 210, 70_000),
        (2, "at-grade", 30 + 210, 70_000),
        (4.5, "embankment", (30 + 66) / 2 + 210, 70_000),
        (10, "viaduct", 60 + 10, 13_000),
    ],
)
def test_a_station_is_built_and_priced_by_its_depth(rail, method, millions, land):
    solution = built(site(200, stations=[Station("A", 100)]), rail)
    (station,), (body,) = solution.stations, solution.methods
    assert (station.method, body.method, body.station) == (method, method, station.station)
    assert station.cost == solution.construction.stations == pytest.approx(millions * 1e6)
    assert solution.construction.total == pytest.approx(millions * 1e6 + STRIP * land + 4e6)


def test_a_dip_at_the_centre_buys_nothing_and_its_part_pays_the_dearer_price():
    ground = [(0, 0), (490, 0), (490.001, -14), (510, -14), (510.001, 0), (1000, 0)]
    (station,) = built(site(ground=ground, stations=[Station("A", 500)]), -16).stations
    assert (station.method, station.ground) == ("box", pytest.approx(-1.4, abs=1e-3))
    box, at_grade = (120 + 4 * 14.6) * 1e6 + STRIP * 2000, 240e6 + STRIP * 70_000
    assert station.cost + STRIP * 2000 == pytest.approx(0.9 * box + 0.1 * at_grade, rel=1e-4)


def test_bodies_are_clipped_to_the_line_and_share_the_ground_between_them():
    stations = [
        Station("A", 0),
        Station("B", 500),
        Station("C", 660),
        Station("D", 1500, platform_length=300),
    ]
    solution = built(site(stations=stations), -20)
    spans = [(each.start, each.end) for each in solution.methods if each.station]
    assert spans == [(0, 100), (400, 580), (580, 760), (1350, 1650)]
    assert "launch of a bore" not in bill(solution)


def test_a_body_over_the_join_of_a_circle_line_digs_on_both_sides():
    piles = Zone("piles", 2950, 2960, -5, 0)
    solution = built(site(stations=[Station("A", 20)], zones=[piles], closed=True), -20)
    assert methods(solution) == [(0, "mined"), (120, "bored"), (2920, "mined")]


@pytest.mark.parametrize(
    ("zone", "rail", "method", "paid", "dug", "rules"),
    [
        ({"source": "obstacle"}, -20, "mined", 0, False, []),
        ({"source": "obstacle"}, -16, "box", 0, True, ["dug_zone"]),
        ({"source": "obstacle"}, -14, "box", 0, True, ["clearance"]),
        ({"source": "obstacle", "price_per_m": 1e5}, -20, "box", 10 * 1e5, True, []),
        ({"source": "obstacle", "price_per_m": 1e8}, -20, "mined", 0, False, []),
        ({"source": "obstacle", "dig": Dig.FREE}, -20, "box", 0, True, []),
        ({"source": "obstacle", "diversion_cost": 7}, -20, "box", 7, True, []),
        ({"source": "borehole"}, -16, "box", 0, True, []),
        ({"source": "borehole"}, -14, "box", 0, True, ["clearance"]),
        ({"source": "pipeline", "size": 0.3}, -14, "box", 5e5, True, []),
        ({"source": "pipeline", "size": 1.5}, -20, "box", 4e6, True, []),
        ({"source": "pipeline"}, -20, "box", 4e6, True, []),
        ({"source": "pipeline", "size": 1.6}, -20, "mined", 0, False, []),
        ({"source": "pipeline", "diversion_cost": 1e9}, -20, "mined", 0, False, []),
        ({"source": "pipeline", "size": 0.3, "dig": Dig.FORBID}, -20, "mined", 0, False, []),
    ],
)
def test_a_zone_over_a_station(zone, rail, method, paid, dug, rules):
    solution = built(site(zones=[Zone("Z", 150, 160, -4, -2, **zone)]), rail)
    assert (solution.stations[0].method, broken(solution)) == (method, rules)
    assert (solution.construction.zones, solution.clearances[0].dug) == (pytest.approx(paid), dug)


def test_the_end_wall_of_a_station_keeps_its_margin():
    def spare(start):
        return built(site(zones=[Zone("Z", start, 230, -13, -5)]), -20).clearances[0].spare

    assert (spare(201), spare(203)) == (pytest.approx(-1), pytest.approx(0))


def test_a_pipe_is_diverted_once_and_never_by_a_bore():
    def pipe(start, top, group):
        return Zone("P", start, start + 5, top - 0.3, top, "pipeline", size=0.3, group=group)

    line = site(stations=[], zones=[pipe(900, -2, "a"), pipe(1000, -2, "a"), pipe(1100, -2, "b")])
    assert bill(built(line, RAMP))["diversion"] == 2
    assert broken(built(site(stations=[], zones=[pipe(900, -28, "")]), -30)) == ["clearance"]
    pit = built(site(stations=[], zones=[pipe(900, -18, "")]), -20)
    assert (broken(pit), bill(pit)["launch of a bore"]) == ([], 2)


def test_a_short_bore_gives_way_to_the_trench_on_both_sides_and_a_sliver_is_warned_of():
    mound = [(0, 0), (995, 0), (1000, 4), (1005, 0), (3000, 0)]
    assert methods(built(site(ground=mound, stations=[]), -11)) == [(0, "cut-and-cover")]
    assert "only 2.5 m" in warned(built(site(ground=mound, stations=[]), -4))["sliver"]


def test_a_metre_in_a_priced_stratum_is_paid_once():
    parts = [(500, 900, -22, -19), (700, 1200, -17, -16), (1100, 1300, -9, -8)]
    zones = [Zone.priced_stratum("RTD", *part, 1000) for part in parts]
    solution = built(site(zones=zones), -20)
    assert (solution.construction.zones, solution.warnings) == (pytest.approx(700 * 1000), ())


def test_a_shaft_takes_its_area_and_names_the_nearest_free_place():
    zones = [Zone("piles", 1010, 1100, -8, 0), Zone("P", 990, 991, -3, -2, "pipeline", size=0.3)]
    solution = built(site(zones=zones, shafts=[Shaft("V", 1000, 900)]), -20)
    assert (
        "zone piles. The nearest chainage where it would be free is 995 m"
        in warned(solution)["zone_at_shaft"]
    )
    assert (broken(solution), solution.construction.zones) == ([], 5e5)
    assert [each.dug for each in solution.clearances] == [True, True]


@pytest.mark.parametrize(
    ("kind", "given", "under", "over"),
    [
        (WATER, {}, -18, 5.5),
        (WATER, {"bed_level": -9, "level": 2}, -22, 7.5),
        (WATER, {"bed_depth": 3, "level": -1, "headroom": 10}, -17, 11.5),
        (ROAD, {}, -7, 8),
        (ROAD, {"level": -3}, -10, 5),
        (RAIL, {}, -13, 10.5),
        (BUILDING, {}, -13, None),
        (BUILDING, {"foundation_depth": 12}, -19, None),
        (ROAD, {"on_bridge": True}, 1, None),
        (RAIL, {"on_bridge": True, "level": 9}, 1.5, 19.5),
    ],
)
def test_the_last_level_under_a_crossing_and_the_first_over_it(kind, given, under, over):
    line = site(stations=[], crossings=[Crossing("X", 1000, 1030, kind, **given)])

    def outcome(rail):
        solution = built(line, rail)
        return broken(solution) or solution.crossings[0].passes

    assert (outcome(under), outcome(under + 0.01)) == ("below", ["crossing"])
    if over is None:
        assert outcome(24) == ["crossing"]
    else:
        assert (outcome(over), outcome(over - 0.01)) == ("above", ["crossing"])


def test_headroom_is_measured_and_what_is_assumed_is_warned_of():
    line = site(crossings=[Crossing("X", 1000, 1030, WATER), Crossing("H", 50, 60, BUILDING)])
    over = built(line, 12).crossings[0]
    assert (over.clearance, over.required, over.method) == (pytest.approx(9.5), 3, "viaduct")
    under = built(line, -20)
    assert {"assumed_bed", "assumed_foundation"} <= set(warned(under))
    assert (under.stations[0].method, under.crossings[0].bottom) == ("mined", -5)


def test_a_minor_road_is_closed_at_its_price_and_a_main_road_never():
    def lane(start, **given):
        return Crossing("lane", start, start + 8, ROAD, group="1", **given)

    closed = built(site(crossings=[lane(900, minor=True), lane(950, minor=True)]), 0)
    assert (broken(closed), closed.construction.zones) == ([], 10e6)
    assert [(each.removed, each.cost) for each in closed.crossings] == [(True, 10e6), (True, 0)]
    assert built(site(crossings=[lane(900, price=5)]), 0).construction.zones == 5
    assert broken(built(site(crossings=[lane(900)]), 0)) == ["crossing"]


def test_a_required_structure_decides_between_two_methods():
    cheap = [LandPrice(0, 3000, 10, 10, 10)]
    bridge = Control("C", 1000, 1100, structure=Structure.ELEVATED)
    solution = built(site(stations=[], land=cheap, controls=[bridge]), 5)
    assert methods(solution) == [(0, "embankment"), (1000, "viaduct"), (1100, "embankment")]
    assert broken(built(site(stations=[], controls=[bridge]), 3)) == ["required_structure"]


@pytest.mark.parametrize(("rail", "rules"), [(8, []), (-1, []), (-1.01, ["min_gradient"])])
def test_only_tunnels_and_cuts_must_drain(rail, rules):
    assert broken(built(site(stations=[]), Profile([0, 3000], [rail, rail]))) == rules


def test_a_platform_may_have_any_gentle_gradient_and_a_tighter_curve_beside_it():
    def given(per_mille, radius=None):
        at, levels = [0, 230, 1500, 3000], [-20, -20 + 0.23 * per_mille, -40, -20]
        return built(site(stations=[Station("A", 100)]), Profile(at, levels, radius))

    assert broken(given(1.3)) == []
    assert given(1.3).profile.radius.tolist() == [0, 3000, 5000, 0]
    assert broken(given(2.2)) == ["station_gradient"]
    assert [(f.rule, f.chainage) for f in given(0, 3000).violations] == [("curve_radius", 1500)]


@pytest.mark.parametrize(
    ("stretch", "rules"),
    [
        ((800, 940), []),
        ((800, 941), ["control_curve"]),
        ((800, 986), ["control_curve", "control_gradient"]),
        ((1100, 1150), ["control_gradient"]),
    ],
)
def test_a_turnout_needs_a_gentle_straight(stretch, rules):
    """The curve runs from 940 to 1,060 m, and from -4 to 20‰."""
    turnout = Control("T", *stretch, max_gradient=0.005, no_curve=True)
    line = site(1500, stations=[], controls=[turnout])
    assert sorted(broken(built(line, Profile([0, 1000, 1500], [-26, -30, -20])))) == rules


def test_short_rests_do_not_hide_a_long_climb():
    def rest(length):
        at = [0, 500, 500 + length, 1000 + length]
        levels = [-50, -35, -35 + length / 100, -20 + length / 100]
        return set(warned(built(site(at[-1], stations=[]), Profile(at, levels))))

    assert (rest(420), rest(440)) == ({"long_climb"}, set())


@pytest.mark.parametrize("too_low", [0.0005, 0.0015, 0.003])
def test_a_bank_gives_way_to_a_viaduct_only_where_the_deck_clears_a_zone(too_low):
    """The deck needs the rail 4.5 m over the zone, and lacks so much at a sample of the track."""
    line = site(zones=[Zone("slab", 780, 1100, -2, 0, dig=Dig.FREE)])
    rail = 4.5 - too_low  # at 900 m
    solution = built(line, Profile([0, 3000], [rail - 4.5, rail + 10.5]))
    assert "clearance" not in broken(solution)
    assert methods(solution)[-1][1] == "viaduct"
