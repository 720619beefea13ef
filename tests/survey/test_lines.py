"""Chainage is true metres along one line, however the line was drawn."""

from dataclasses import replace

import numpy as np
import pytest
from pyproj import Geod
from shapely.geometry import LineString, MultiLineString, Point

from metro_profile.errors import InputError, LimitError
from support.surveys import (
    GEODESY,
    GRID,
    SQUARE,
    STRAIGHT,
    at,
    layer,
    line_only,
    path,
    point,
    reprojected,
    surveyed,
    table,
    warned,
)

GRID_IN_FEET = "+proj=tmerc +lon_0=114 +x_0=500000 +ellps=GRS80 +units=us-ft +type=crs"
A, B, C, D = (0, 0), (600, 0), (1400, 600), (2000, 600)  # 600, 1000 and 600 m apart
DIAGONAL = LineString([(-73.99, 44.60), (-73.90, 44.68), (-73.80, 44.72)])


def ends(survey):
    route = survey.route
    return [(route.x[i] - at(0)[0], route.y[i] - at(0)[1]) for i in (0, -1)]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:4087", "EPSG:32615", "EPSG:4807"])
def test_length_is_that_on_the_ellipsoid_where_the_grid_is_not_true(crs):
    survey = line_only(reprojected(layer(DIAGONAL, crs="EPSG:4326"), crs))
    true = Geod(ellps="WGS84").geometry_length(DIAGONAL)
    assert survey.site.length == pytest.approx(true, abs=0.002)
    assert survey.route.crs == crs


def test_web_mercator_does_not_stretch_the_line_and_says_so():
    mercator = reprojected(layer(DIAGONAL, crs="EPSG:4326"), "EPSG:3857")
    survey = line_only(mercator)
    assert mercator.rows[0].geometry.length / survey.site.length == pytest.approx(1.405, abs=0.005)
    assert "ellipsoid" in warned(survey, "grid-scale")


def test_a_line_of_400_km_in_degrees_is_true_to_a_centimetre_a_kilometre():
    long = LineString([(5 + 0.05 * i, 50 + 0.02 * i) for i in range(100)])
    true = Geod(ellps="WGS84").geometry_length(long)
    assert line_only(layer(long, crs="EPSG:4326")).site.length == pytest.approx(true, abs=0.01)


def test_a_line_over_the_date_line_is_short():
    over = LineString([(179.99, -17), (-179.99, -17)])
    true = Geod(ellps="WGS84").geometry_length(over)
    assert line_only(layer(over, crs="EPSG:4326")).site.length == pytest.approx(true, abs=0.002)


def test_an_engineering_grid_keeps_its_own_metres():
    utm = layer(LineString([(500_000, 5e6), (510_000, 5e6)]), crs="EPSG:32633")
    survey = line_only(utm)
    assert survey.site.length == 10_000
    assert not survey.site.warnings


def test_feet_across_become_metres():
    survey = surveyed(alignment=reprojected(STRAIGHT, GRID_IN_FEET))
    assert survey.site.length == 2000
    assert survey.route.x[-1] - survey.route.x[0] == pytest.approx(2000 * 3937 / 1200)


@pytest.mark.parametrize("line_crs", [GRID, "EPSG:4326", "EPSG:3857"])
@pytest.mark.parametrize("station_crs", ["EPSG:4326", "EPSG:32649", GRID_IN_FEET])
def test_each_layer_may_have_its_own_crs(line_crs, station_crs):
    stations = layer((point(123.456, 4), {"name": "A"}), (point(1800), {"name": "B"}))
    survey = surveyed(
        alignment=reprojected(STRAIGHT, line_crs), stations=reprojected(stations, station_crs)
    )
    assert [s.chainage for s in survey.site.stations] == pytest.approx([123.456, 1800], abs=0.0011)
    x, y = GEODESY.transform(line_crs, GRID, *survey.route.position([777.0]))
    assert (x[0], y[0]) == pytest.approx(at(777), abs=0.002)


@pytest.mark.parametrize("crs", [GRID, "EPSG:4326"])
def test_a_line_with_no_crs_takes_the_one_that_puts_it_on_the_dem(crs):
    survey = surveyed(alignment=reprojected(STRAIGHT, crs, declared=False))
    assert (survey.route.crs, survey.site.length) == (crs, pytest.approx(2000, abs=0.002))
    assert crs in warned(survey, "assumed-crs")


def test_with_no_crs_anywhere_coordinates_are_metres():
    survey = line_only(layer(LineString([(0, 0), (300, 400)]), crs=None))
    assert (survey.route.crs, survey.site.length) == (None, 500)
    assert "metres" in warned(survey, "assumed-crs")


def test_a_layer_that_fits_no_known_crs_needs_the_default_crs():
    stations = layer((point(100), {"name": "A"}), (point(900), {"name": "B"}), name="stops")
    foreign = reprojected(stations, "EPSG:32649", declared=False)
    with pytest.raises(InputError, match="stops has no CRS.*DEFAULT_CRS"):
        surveyed(stations=foreign)
    survey = surveyed(stations=foreign, default_crs="EPSG:32649")
    assert [station.chainage for station in survey.site.stations] == [100, 900]


def test_a_layer_that_fits_two_known_crs_is_refused():
    shifted = "+proj=tmerc +lon_0=114 +x_0=500040 +ellps=GRS80 +type=crs"
    stations = layer((point(100), {"name": "A"}), (point(900), {"name": "B"}), crs=None)
    with pytest.raises(InputError, match="fits both"):
        surveyed(stations=stations, shafts=reprojected(layer(point(500)), shifted))


def test_metres_declared_as_degrees_are_refused():
    with pytest.raises(InputError, match="line do not fit its CRS"):
        line_only(replace(STRAIGHT, crs="EPSG:4490"))


@pytest.mark.parametrize(
    "rows",
    [
        table("X,Y", *(at(*p) for p in (A, B, C, D))),
        table("Northing (m),Easting (m)", *(at(*p)[::-1] for p in (A, B, C, D))),
        table("X,Y", *(at(*p)[::-1] for p in (A, B, C, D))),
        table("seq,x,y", *((n, *at(*p)) for n, p in ((3, C), (1, A), (10, D), (2, B)))),
        table("WKT", (path(A, B, C, D).wkt,)),
    ],
    ids=["x and y", "named", "x is north", "numbered", "wkt"],
)
def test_a_table_of_coordinates_is_a_line(rows):
    survey = surveyed(alignment=rows)
    assert (survey.site.length, ends(survey)) == (2200, [A, D])


@pytest.mark.parametrize(
    "parts",
    [
        [path(A, B), path(B, C), path(C, D)],
        [path(B, C), path(D, C), path(B, A)],
        [MultiLineString([path(C, D), path(B, A), path(C, B)])],
        [path(A, A, B, B, B, C, D, D)],
        [path((*A, 5), (*B, 500), (*C, -9), (*D, 0))],
        [path(A, B, C), path(C, D), path(D, C), path(B, B)],
        [path(A, B), path(B, (602.4, 1.8)), path((602.4, 1.8), C, D)],
    ],
    ids=["in order", "shuffled", "multipart", "repeats", "z", "part twice", "tiny part"],
)
def test_parts_join_into_one_line_that_runs_as_the_first_does(parts):
    survey = line_only(layer(*parts))
    assert (survey.site.length, ends(survey)) == (2200, [A, D])


def test_the_first_part_sets_the_direction():
    assert ends(line_only(layer(path(C, B), path(A, B), path(C, D)))) == [D, A]


def test_small_gaps_are_closed_and_counted():
    survey = line_only(layer(path(A, (500, 0)), path((503, 0), (1000, 0))))
    assert survey.site.length == 1000
    assert "3.00 m" in warned(survey, "line-gap")


def test_a_small_overlap_adds_no_length():
    survey = line_only(layer(path(A, (500, 0)), path((497, 0), (1000, 0))))
    assert survey.site.length == 1000
    assert warned(survey, "line-spike")


def test_a_wide_gap_is_refused_with_its_place_unless_allowed():
    parts = layer(path(A, (500, 0)), path((540, 0), (1000, 0)))
    with pytest.raises(InputError, match=r"#2 ends at \(500540.0, 2500000.0\), 40.0 m"):
        line_only(parts)
    assert line_only(parts, line_gap=50).site.length == 1000


@pytest.mark.parametrize(
    "parts",
    [
        [path(A, B), path(B, C), path(B, (1500, -300))],
        [path(A, (1200, 0)), path(B, C)],
        [path(B, C), path(A, (1200, 0))],
        [path(A, B), path(B, C), path(C, (600, 600), B)],
    ],
    ids=["at a node", "mid-part", "spur first", "loop on the end"],
)
def test_a_branch_is_refused_with_its_place(parts):
    with pytest.raises(InputError, match=r"branches at \(500600.0, 2500000.0\)"):
        line_only(layer(*parts))


def test_a_line_that_doubles_back_is_refused():
    with pytest.raises(InputError, match="turns back"):
        line_only(layer(path(A, B, (100, 0))))


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (layer(Point(at(0)).buffer(100)), "feature 1: this is a polygon"),
        (layer(), "holds no line"),
        (layer(path(A, A)), "only 0.000 m long"),
    ],
)
def test_what_is_no_line_is_refused(wrong, cause):
    with pytest.raises(InputError, match=cause):
        line_only(wrong)


def test_a_line_beyond_the_limit_is_refused():
    with pytest.raises(LimitError, match="600 km long"):
        line_only(layer(path(A, (0, 600_000))))


def test_reversed_with_a_start_chainage_moves_points_and_leaves_tables_as_typed():
    survey = surveyed(
        reverse=True,
        start_chainage=12_000,
        stations=layer((point(100), {"name": "A"}), (point(1700), {"name": "B"})),
        curves=table("from,to,radius", ("K12+100", "K12+400.5", 800)),
    )
    site = survey.site
    assert (site.start, site.end, ends(survey)[0]) == (12_000, 14_000, (2000, 0))
    assert [(s.name, s.chainage) for s in site.stations] == [("B", 12_300), ("A", 13_900)]
    assert (site.curves[0].start, site.curves[0].end) == (12_100, 12_400.5)
    assert "new direction" in warned(survey, "reversed")


def test_a_line_may_state_its_own_chainages():
    def stating(end, **options):
        own = {"start_chainage": -153.1, "end_chainage": end}
        return line_only(layer((path(A, (2000, 0)), own)), **options)

    assert stating(1847.2).site.end == pytest.approx(1847.2, abs=1e-9)
    assert stating(1847.2, start_chainage=0).site.end == pytest.approx(2000.3)
    edited = stating(2500)
    assert edited.site.end == pytest.approx(1846.9)
    assert "measured length" in warned(edited, "line-length")


def test_a_result_profile_layer_keeps_its_chainages_as_a_line():
    rows = [
        (path((a, 0), (b, 0)), {"from": 5000 + a, "to": 5000 + b, "gradient_permille": 3})
        for a, b in ((0, 700), (700, 2000))
    ]
    site = line_only(layer(*rows)).site
    assert (site.start, site.end) == (5000, 7000)


def test_a_circle_line_is_closed_and_starts_where_its_first_part_does():
    assert line_only(SQUARE).site.closed
    assert not line_only(STRAIGHT).site.closed
    corners = [(1000, 0), (1000, 1000), (0, 1000), (0, 0)]
    sides = [path(*corners[:2]), path(corners[3], (997, 0)), path(*corners[1:])]
    survey = line_only(layer(*sides))
    assert (survey.site.closed, survey.site.length) == (True, 4000)
    assert ends(survey) == [(1000, 0), (1000, 0)]


def arc_line(radius, chord):
    """A straight, a quarter circle and a straight."""
    angles = np.linspace(0, np.pi / 2, round(radius * np.pi / 2 / chord) + 1)
    arc = zip(500 + radius * np.sin(angles), radius * (1 - np.cos(angles)), strict=True)
    return layer(path(A, *arc, (500 + radius, radius + 500)))


def estimated(alignment):
    stations = table("name,chainage", ("A", 0), ("B", 500))
    return surveyed(alignment=alignment, stations=stations)


@pytest.mark.parametrize(("radius", "chord"), [(300, 5), (300, 45), (800, 10), (800, 150)])
def test_curves_are_estimated_with_their_radius_and_their_whole_turn(radius, chord):
    curves = estimated(arc_line(radius, chord)).site.curves
    assert min(curve.radius for curve in curves) == pytest.approx(radius, rel=0.04)
    turn = sum((curve.end - curve.start) / curve.radius for curve in curves)
    assert turn == pytest.approx(np.pi / 2, rel=0.01)


def test_a_coarse_corner_is_a_wide_curve_and_a_tight_one_is_held_to_the_least_radius():
    coarse = estimated(layer(path(A, (1000, 0), (1000, 1000))))
    assert min(c.radius for c in coarse.site.curves) == pytest.approx(1000 / (np.pi / 2), rel=0.03)
    kinked = estimated(layer(path(A, (1000, 0), (1002, 1), (1003, 3), (1003, 1000))))
    assert min(curve.radius for curve in kinked.site.curves) == 150
    assert "were given a radius of 150 m" in warned(kinked, "estimated-curves")


def test_a_shaky_straight_has_no_tight_curve():
    shake = np.random.default_rng(1).normal(0, 0.1, 201)
    shaky = layer(path(*zip(np.linspace(0, 2000, 201), shake, strict=True)))
    assert min(curve.radius for curve in estimated(shaky).site.curves) > 800
    assert not estimated(STRAIGHT).site.curves


def test_a_table_of_points_keeps_its_own_chainages():
    rows = ("K2+500", *at(2000)), ("K0+500", *at(0)), ("K1+500", *at(1000))
    route = line_only(table("chainage,x,y", *rows), default_crs=GRID).route
    assert route.chainage[[0, -1]].tolist() == [500, 2500]
    assert route.position(1500)[0] == pytest.approx(at(1000)[0])
