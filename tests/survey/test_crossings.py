import math

import pytest
from shapely.geometry import Polygon

from metro_profile.errors import InputError
from support.surveys import SQUARE, at, layer, path, point, surveyed, table, warned


def across(x, reach=200):
    return path((x, -reach), (x, reach))


def block(start, end, near=-50, far=50):
    return Polygon([at(start, near), at(end, near), at(end, far), at(start, far)])


def osm(*rows):
    """As QuickOSM writes it: every value is text."""
    return layer(*((shape, {"osm_id": str(n), **tags}) for n, (shape, tags) in enumerate(rows)))


def found(crossings, **values):
    return surveyed(crossings=crossings, **values).site.crossings


def places(crossings, **values):
    return [(c.kind, c.start, c.end) for c in found(crossings, **values)]


def test_a_typed_table_gives_every_field_and_no_price_of_its_own():
    header = "name,kind,from,to,level,bed_level,headroom,foundation_depth,price"
    river, tower, lane = found(
        table(
            header,
            ("Lea", "River", "K0+300", 360, 18, 12.5, 6, None, None),
            ("Tower", "建筑物", 500, 540, None, None, None, "50 ft", 0),
            ("Lane", "street", 700, 710, None, None, 0, None, 2e6),
        )
    )
    assert (river.kind, river.start, river.level, river.bed_level) == ("water", 300, 18, 12.5)
    assert (river.headroom, tower.kind, tower.foundation_depth) == (6, "building", 15.24)
    assert (tower.price, lane.price, lane.headroom) == (None, 2e6, None)
    assert not any(crossing.minor for crossing in (river, tower, lane))


def test_a_chainage_alone_is_the_middle():
    rows = table("kind,chainage,width", ("road", 500, 8), ("rail", 900, None))
    assert places(rows) == [("road", 496, 504), ("rail", 895, 905)]


@pytest.mark.parametrize("degrees", [90, 60, 30, 13, 5])
def test_a_skew_road_covers_what_geometry_says(degrees):
    dx, dy = (500 * f(math.radians(degrees)) for f in (math.cos, math.sin))
    (road,) = found(layer((path((1000 - dx, -dy), (1000 + dx, dy)), {"kind": "road", "width": 12})))
    half = 10 / math.tan(math.radians(degrees)) + 6 / math.sin(math.radians(degrees))
    assert (road.start, road.end) == pytest.approx((1000 - half, 1000 + half), abs=0.1)


def test_openstreetmaps_tags_give_the_kind_the_width_and_what_may_be_removed():
    crossings = found(
        osm(
            (across(200), {"highway": "primary", "lanes": "4", "ref": "A1"}),
            (across(300), {"highway": "residential", "width": "narrow", "name": "Mill Lane"}),
            (across(400), {"railway": "rail", "bridge": "viaduct", "width": "12 m"}),
            (across(500), {"waterway": "ditch", "tunnel": "no"}),
            (block(600, 680), {"natural": "water"}),
            (block(800, 830, 4, 30), {"building": "yes"}),
            (across(900), {"other_tags": '"railway"=>"tram","bridge"=>"yes"'}),
        )
    )
    assert [(c.name, c.kind, c.end - c.start, c.minor, c.on_bridge) for c in crossings] == [
        ("A1", "road", 18, False, False),
        ("Mill Lane", "road", 9, True, False),
        ("Rail #3", "rail", 12, False, True),
        ("Water #4", "water", 2, True, False),
        ("Water #5", "water", 80, False, False),
        ("Building #6", "building", 30, True, False),
        ("Rail #7", "rail", 10, False, True),
    ]


def test_what_is_no_crossing_is_counted_in_the_log():
    survey = surveyed(
        crossings=osm(
            (path((0, 0), (2000, 0)), {"railway": "light_rail"}),
            (path((300, 3), (700, -2), (700, 300)), {"highway": "primary"}),
            (path((900, 4), (906, 4)), {"highway": "primary"}),
            (across(1000), {"highway": "footway"}),
            (across(1100), {"highway": "track"}),
            (across(1150), {"railway": "abandoned"}),
            (point(1170), {"highway": "traffic_signals"}),
            (across(1200), {"waterway": "stream", "tunnel": "culvert"}),
            (block(60, 140), {"building": "train_station"}),
            (block(1400, 1450, 11, 40), {"building": "yes"}),
        )
    )
    assert survey.site.crossings == ()
    log = " ".join(survey.messages)
    for counted in ("along the line: 3", "do not block: 4", "culverts: 1", "own building: 1"):
        assert counted in log


def test_what_the_map_cannot_bound_is_warned_of():
    shore = (across(500), {"natural": "coastline", "name": "Creek"})
    cellar = (block(700, 750), {"building": "parking", "location": "underground", "name": "P1"})
    assert "Creek, P1" in warned(surveyed(crossings=osm(shore, cellar)), "crossing-unread")


def test_a_feature_without_tags_is_left_out_of_a_layer_of_tags():
    mapped = layer((across(500), {"highway": "primary"}), (across(600), {"highway": None}))
    assert places(mapped) == [("road", 491, 509)]


def test_another_lines_station_is_a_building():
    assert places(osm((block(900, 980), {"building": "train_station"}))) == [("building", 900, 980)]


def test_a_way_that_slips_across_the_line_is_warned_of():
    road = osm((path((200, -30), (1800, 30)), {"highway": "trunk", "name": "Ring"}))
    assert "Ring" in warned(surveyed(crossings=road), "crossing-along")


def test_a_street_that_is_split_on_the_line_is_paid_for_once():
    tags = {"highway": "residential", "name": "Mill Lane"}
    halves = osm((path((500, -90), (500, 0)), tags), (path((500, 0), (501, 90)), tags))
    assert places(halves) == [("road", 495.5, pytest.approx(504.6, abs=0.1))]


def test_a_river_counts_by_its_banks_and_takes_the_name_of_its_line():
    lines = osm((across(1000), {"waterway": "river", "name": "Lea"}))
    (river,) = found(lines, more_crossings=[osm((block(990, 1008), {"natural": "water"}))])
    assert (river.name, river.start, river.end) == ("Lea", 990, 1008)


def test_a_storey_is_no_level_and_a_routes_ends_are_no_chainages():
    tags = {"highway": "primary", "level": "0", "from": "Bank", "to": "Woolwich"}
    survey = surveyed(crossings=osm((across(500), tags)))
    assert [(c.start, c.level) for c in survey.site.crossings] == [(491, None)]
    assert "storey" in warned(survey, "crossing-level")
    assert found(osm((across(500), tags | {"surface_level": 21.5})))[0].level == 21.5


def test_a_road_over_the_join_of_a_circle_is_one_thing_in_two_parts():
    road = layer((path((-100, -100), (100, 100)), {"kind": "road"}))
    first, last = found(road, alignment=SQUARE)
    assert (first.start, last.end, first.group) == (0, 4000, last.group)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (table("name,from,to", ("A", 1, 9)), "no field kind"),
        (table("kind,from,to", ("pylon", 1, 9)), "“pylon”, but must be water"),
        (table("kind,from,to", (None, 1, 9)), "but must be water"),
        (table("kind,from,to,level,bed_level", ("water", 1, 9, 2, 6)), "above its surface"),
        (table("kind,from,to,foundation_depth", ("building", 1, 9, -12)), "0 or more"),
    ],
)
def test_a_row_that_cannot_be_right_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        found(rows)


def test_a_control_may_limit_the_gradient_or_keep_curves_away():
    header = "name,from,to,max_gradient_permille,no_curve"
    rows = table(header, ("Turnout", 300, 360, 5, "yes"), ("Level", 500, 600, 0, "no"))
    controls = surveyed(controls=rows).site.controls
    assert [(c.max_gradient, c.no_curve) for c in controls] == [(0.005, True), (0, False)]
    with pytest.raises(InputError, match="yes or no"):
        surveyed(controls=table("from,to,no_curve", (1, 9, "perhaps")))
