"""A route is the shortest way that a train can run through a network."""

import numpy as np
import pytest

from metro_profile.errors import InputError
from support.surveys import at, layer, line_only, path, point, reprojected, table, warned


def stations(**places):
    return layer(*((point(*xy), {"name": name}) for name, xy in places.items()), name="stations")


def route(tracks, stops, first="A", second="B", **options):
    network = tracks if hasattr(tracks, "fields") else layer(*(path(*t) for t in tracks))
    options = {"route_from": first, "route_to": second, "skip_far_stations": True} | options
    return line_only(network, stations=stops, **options)


def found(survey):
    return {s.name: pytest.approx(s.chainage, abs=0.01) for s in survey.site.stations}


TRUNK, BRANCH = [(0, 0), (3000, 0)], [(1000, 0), (1400, 300), (2400, 300)]
ON_FORK = stations(A=(200, 0), B=(2000, 300), C=(2800, 0))


@pytest.mark.parametrize(
    "tracks",
    [
        [TRUNK, BRANCH],
        [BRANCH[::-1], TRUNK[::-1]],
        [[(0, 0), (1000, 0)], [(3000, 0), (1000, 0)], BRANCH],
        [[(0, 0), *BRANCH], [(1000, 0), (3000, 0)]],
        [[(0, 0), (1000, 0), (3000, 0)], [(0, 0), *BRANCH]],
        [[(0, 0), (720, 0)], [(700, 0), (3000, 0)], BRANCH],
    ],
    ids=["not split", "reversed", "split", "branch is main", "two services", "overshoot"],
)
def test_a_route_takes_its_branch_and_runs_on_past_each_station(tracks):
    survey = route(tracks, ON_FORK)
    assert (survey.site.length, found(survey)) == (2200, {"A": 150, "B": 2050})
    assert "(1): C" in warned(survey, "far-station")


def test_it_runs_from_the_first_name_and_ends_where_the_track_does():
    stops = stations(A=(40, 0), B=(2400, 300))
    survey = route([TRUNK, BRANCH], stops, "b", " a ", start_chainage=1000)
    assert (survey.site.end, found(survey)) == (3500, {"B": 1000, "A": 3460})


def test_a_junction_may_have_a_gap_and_each_layer_its_own_crs():
    network = layer(path(*TRUNK), path((1004, 3), *BRANCH[1:]))
    stops = table("name,x,y", ("A", *at(200)), ("B", *at(2000, 300)))
    survey = route(reprojected(network, "EPSG:4326"), stops, default_crs=network.crs)
    assert survey.site.length == pytest.approx(2202, abs=0.01)


def test_a_train_does_not_reverse_at_a_junction():
    with pytest.raises(InputError, match="no train can run from C to B.*reverse"):
        route([TRUNK, BRANCH], ON_FORK, "C", "B")
    loop = [(3000, 0), (3400, 0), (3700, 400), (3400, 800), (2900, 800), (2400, 300)]
    length = route([TRUNK, BRANCH, loop], ON_FORK, "C", "B").site.length
    assert length == pytest.approx(150 + 600 + 1500 + 500 * 2**0.5 + 400 + 150, abs=0.01)


@pytest.mark.parametrize("noded", [False, True])
def test_a_train_does_not_turn_where_two_lines_cross(noded):
    across = [(700, -400), (1000, 0), (1600, 800)]
    tracks = [[(0, 0), (1000, 0), (3000, 0)], across]
    tracks = [t[i : i + 2] for t in tracks for i in (0, 1)] if noded else tracks
    with pytest.raises(InputError, match="no train can run"):
        route(tracks, stations(A=(200, 0), B=(1600, 800)))


def test_a_square_junction_is_a_last_resort_and_is_named():
    survey = route([TRUNK, [(1000, 0), (1000, 900)]], stations(A=(0, 0), B=(1000, 900)))
    assert survey.site.length == 1900
    assert "(501000.0, 2500000.0)" in warned(survey, "route-corner")


def test_on_a_ring_it_takes_the_shorter_way_even_over_the_join():
    angles = np.linspace(0, 2 * np.pi, 1441)
    ring = np.column_stack([1000 * np.cos(angles), 1000 * np.sin(angles)])
    survey = route([ring], stations(A=ring[120], B=ring[-241]))
    assert survey.site.length == pytest.approx(300 + 500 * np.pi, abs=0.02)


def test_an_interchange_may_lie_nearer_to_another_line():
    survey = route([TRUNK, [(2000, -900), (2000, 900)]], stations(A=(0, 0), B=(2001, 60)))
    assert found(survey) == {"A": 0, "B": 2001}


def test_it_keeps_to_one_of_two_tracks():
    tracks = [[(x, y), (x + 100, y)] for y in (0, 4) for x in range(0, 2000, 100)]
    survey = route(tracks, stations(A=(0, 1), B=(2000, 3.5)))
    assert (survey.site.length, np.ptp(survey.route.y)) == (2000, 0)


def test_the_shortest_of_many_ways_is_that_of_a_plain_search():
    """On a lattice that only runs east, every way is one that a train can run."""
    random = np.random.default_rng(3)
    y = 400 * np.arange(4) + random.uniform(-150, 150, (8, 4))
    tracks, least = [], np.array([0, np.inf, np.inf, np.inf])
    for column in range(7):
        reached = np.full(4, np.inf)
        for a in range(4):
            for b in {a, random.integers(4), min(a + 1, 3)}:
                ends = (2000 * column, y[column, a]), (2000 * column + 2000, y[column + 1, b])
                line = [
                    ends[0],
                    (ends[0][0] + 50, ends[0][1]),
                    (ends[1][0] - 50, ends[1][1]),
                    ends[1],
                ]
                tracks.append(line)
                reached[b] = min(reached[b], least[a] + path(*line).length)
        least = reached
    survey = route(tracks, stations(A=(0, y[0, 0]), B=(14_000, y[7, 3])))
    assert survey.site.length == pytest.approx(least[3], abs=0.01)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"second": "Bee"}, "stations has no station Bee. Its stations include: .*B"),
        ({"second": "a"}, "two different stations"),
        ({"second": None}, "needs ROUTE_FROM, ROUTE_TO and the STATIONS"),
        ({"stops": None}, "needs ROUTE_FROM, ROUTE_TO and the STATIONS"),
        ({"stops": stations(A=(0, 0), B=(0, 500))}, r"\(B\): no track lies within 100 m"),
        ({"stops": table("name,chainage", ("A", 0), ("B", 9))}, "needs its place on the map"),
        ({"skip_far_stations": False}, r"\(C\): it lies .* SKIP_FAR_STATIONS"),
        ({"first": None, "second": None}, "branches.*ROUTE_FROM and ROUTE_TO. SKIP_FAR_STATIONS"),
    ],
)
def test_what_gives_no_route_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        route([TRUNK, BRANCH], **{"stops": ON_FORK} | options)
