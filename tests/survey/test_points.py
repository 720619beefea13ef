"""Stations and shafts find their place on the line."""

import pytest

from metro_profile.errors import InputError, LimitError
from metro_profile.formats.tables.typed import read_table
from metro_profile.optimizer.site import Shaft, Station, Structure
from support.surveys import SQUARE, U_SHAPE, at, layer, path, point, surveyed, table, warned


def stations(*rows):
    return layer(*((point(*xy), {"name": name}) for name, *xy in rows), name="stations")


def found(survey):
    return [(station.name, station.chainage) for station in survey.site.stations]


def test_stations_in_any_order_off_the_line_and_at_its_ends():
    survey = surveyed(stations=stations(("C", 2000), ("B", 750.25, -40), ("A", -3, 1)))
    assert found(survey) == [("A", 0), ("B", 750.25), ("C", 2000)]
    assert "(1): B (40 m)" in warned(survey, "point-offset")


@pytest.mark.parametrize(
    "rows",
    [
        table("Name,Chainage", ("B", 1500), ("A", "100")),
        table("站名,中心里程", ("A", "K0+100"), ("B", "DK1+500.0")),
        table("station,km", ("A", 0.1), ("B", "1,5")),
        table("name,Easting,Northing", ("A", *at(100)), ("B", *at(1500))),
        layer((point(100).buffer(30), {"NAME": "A"}), (point(1500).buffer(9), {"NAME": "B"})),
    ],
    ids=["chainage", "chinese", "kilometres", "x and y", "outlines"],
)
def test_other_forms_of_stations(rows):
    assert found(surveyed(stations=rows)) == [("A", 100), ("B", 1500)]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (stations(("A", 0), ("Far", 900, 350)), r"stations, feature 2 \(Far\): it lies 350 m"),
        (stations(("A", 0), ("a", 900)), "name is used twice, at chainage 0 m and at 900 m"),
        (stations(("A", 500), ("B", 500, 3)), "A and B are both at chainage 500 m"),
        (stations(("A", 500)), "stations needs two stations or more, and has 1"),
        (table("name,chainage", ("A", 0), ("B", 2100)), r"\(B\): chainage 2,100.0 m is off"),
        (table("name,chainage", ("A", 0), ("B", None)), r"\(B\): it has no position"),
        (table("name,chainage,structure", ("A", 0, "deep")), "structure is “deep”"),
        (table("name,chainage,rail_min,rail_max", ("A", 0, 5, 4)), "5 m, is above the highest"),
        (table("name,chainage,rail_min", ("A", 0, 5), ("A", 0, 6)), "twice, with different"),
        (None, "STATIONS is needed"),
    ],
)
def test_wrong_stations_are_refused_by_name(rows, cause):
    with pytest.raises(InputError, match=cause):
        surveyed(stations=rows)


def test_too_many_stations_are_refused():
    with pytest.raises(LimitError, match="1,001 features"):
        surveyed(stations=table("chainage", *((n,) for n in range(1001))))


def test_a_station_listed_twice_counts_once():
    survey = surveyed(stations=stations(("A", 100), ("B", 900), ("A", 104, 8)))
    assert found(survey) == [("A", 100), ("B", 900)]
    assert "(1): A" in warned(survey, "point-twice")


def test_a_station_carries_its_demands():
    rows = table(
        "name,chainage,Rail Min,RAIL_MAX,structure,platform_l",
        ("A", 100, -5, "0", "Tunnel", 120),
        ("B", 900, None, "", "高架", 0),
    )
    assert surveyed(stations=rows).site.stations == (
        Station("A", 100, -5, 0, Structure.UNDERGROUND, 120),
        Station("B", 900, structure=Structure.ELEVATED),
    )


def test_a_mistyped_field_is_pointed_out():
    rows = table("name,chainage,rail_mn", ("A", 100, 3), ("B", 900, 4))
    assert "Did you mean rail_min?" in warned(surveyed(stations=rows), "field-name")


def test_between_the_legs_of_a_u_the_nearer_wins_and_a_tie_needs_a_chainage():
    survey = surveyed(alignment=U_SHAPE, stations=stations(("A", 200, 10), ("B", 200, 50)))
    assert found(survey) == [("A", 200), ("B", 1860)]
    with pytest.raises(
        InputError, match=r"\(B\): it is about as near to chainage 300 m as to 1,760"
    ):
        surveyed(alignment=U_SHAPE, stations=stations(("A", 0), ("B", 300, 29)))
    told = layer((point(0), {"name": "A"}), (point(300, 29), {"name": "B", "chainage": 1700}))
    assert found(surveyed(alignment=U_SHAPE, stations=told))[1] == ("B", 1760)


def test_on_a_circle_line_the_station_at_the_join_counts_once():
    rows = table("name,chainage", ("A", 0), ("B", 2000), ("A", 4000))
    assert found(surveyed(alignment=SQUARE, stations=rows)) == [("A", 0), ("B", 2000)]
    at_join = stations(("A", -2, -2), ("B", 500))
    assert found(surveyed(alignment=SQUARE, stations=at_join)) == [("A", 0), ("B", 500)]


def test_shafts_have_a_place_and_perhaps_an_area():
    shafts = layer((point(900, 5), {"name": "V2", "area": 0}), (point(400), {"area": 350}))
    assert surveyed(shafts=shafts).site.shafts == (Shaft("#2", 400, 350), Shaft("V2", 900))


def named(header, *rows):
    values = (dict(zip(header.split(","), row, strict=True)) for row in rows)
    survey = surveyed(stations=layer(*((point(500 * n), own) for n, own in enumerate(values))))
    return [station.name for station in survey.site.stations]


@pytest.mark.parametrize(
    "heading",
    [
        "nom",
        "Nombre",
        "stop_name",
        "STN_NAME",
        "name:en",
        "nom_gares",
        "Haltestelle",
        "站点名称",
        "駅名",
        "txt",
    ],
)
def test_names_are_in_a_usual_field_or_the_only_text(heading):
    rows = [(1, "M1", "Quay"), (2, "M1", "Mill"), (3, "M2", "Heath")]
    assert named(f"id,line_name,{heading}", *rows) == ["Quay", "Mill", "Heath"]


@pytest.mark.parametrize(
    ("header", "rows", "names"),
    [
        ("Id", [(0,), (0,), (0,)], ["#1", "#2", "#3"]),
        ("Id", [(0,), (7,), (0,)], ["#1", "7", "#3"]),
        ("Id", [(0,), (1,), (2,)], ["0", "1", "2"]),
        ("id", [(1,), (1,), (1,)], ["#1", "#2", "#3"]),
        ("name,Id", [("", 0), (None, 0)], ["#1", "#2"]),
        ("Name,description", [("Untitled Placemark", None)] * 2, ["#1", "#2"]),
        ("name,nom", [(None, "Quai"), (None, "Gare")], ["Quai", "Gare"]),
        ("name,stop", [("Line 1", "Quay"), ("Line 1", "Mill")], ["Quay", "Mill"]),
        ("id,a,b", [("S1", "x", "p"), ("S2", "y", "q")], ["S1", "S2"]),
        ("id,structure", [(4, "tunnel"), (5, "viaduct")], ["4", "5"]),
        ("name,remark", [("1", "deep"), ("2", "by the river")], ["1", "2"]),
    ],
)
def test_what_is_no_name(header, rows, names):
    assert named(header, *rows) == names


def test_a_route_among_the_stations_is_none():
    route = (path((0, 0), (2000, 0)), {"name": "Line 1"})
    rows = layer((point(100), {"name": "A"}), route, (point(900), {"name": "B"}))
    survey = surveyed(alignment=rows, stations=rows)
    assert found(survey) == [("A", 100), ("B", 900)]
    assert "(1): Line 1" in warned(survey, "not-a-point")
    platforms = [(path((x - 60, 5), (x + 60, 5)), {"name": str(x)}) for x in (100, 900)]
    assert found(surveyed(stations=layer(route, *platforms))) == [("100", 100), ("900", 900)]


def test_a_gtfs_station_stands_for_its_platforms_and_entrances():
    rows = table(
        "stop_id,stop_name,x,y,location_type,parent_station",
        ("a1", "Quay platform 1", *at(90, 5), "0", "a"),
        ("a", "Quay", *at(100), "1", None),
        ("a2", "Quay, north entrance", *at(160, 40), "2", "a"),
        ("b", "Mill", *at(900), None, None),
    )
    assert found(surveyed(stations=rows)) == [("Quay", 100), ("Mill", 900)]


def test_far_stations_may_be_skipped():
    rows = stations(("A", 0), ("Far", 900, 350), ("B", 900), ("B", 2500))
    survey = surveyed(stations=rows, skip_far_stations=True)
    assert found(survey) == [("A", 0), ("B", 900)]
    assert "(2): Far, B" in warned(survey, "far-station")
    typed = table("name,chainage", ("A", 0), ("B", 900), ("C", 2600))
    assert len(surveyed(stations=typed, skip_far_stations=True).site.stations) == 2


@pytest.mark.parametrize(
    ("heading", "value", "structure"),
    [
        ("车站型式", "地下二层岛式", "underground"),
        ("车站形式", "路中高架三层侧式", "elevated"),
        ("站型", "地面侧式站", "surface"),
        ("车站类型", "地下一层侧式，地面站厅", "underground"),
        ("结构形式", "明挖两层三跨", "underground"),
        ("车站类型", "换乘站", None),
        ("车站型式", "半地下岛式", None),
        ("structure", "Elevated, side platforms", "elevated"),
        ("structure", "below ground", "underground"),
        ("structure", "At-grade", "surface"),
        ("structure", "Souterraine", "underground"),
    ],
)
def test_the_structure_is_found_in_a_description(heading, value, structure):
    header = f"序号,车站名称,起点里程,有效站台中心里程,站间距(m),{heading}"
    rows = table(header, (1, "甲", "K0+0", "右DK0+100", None, value), (2, "乙", 0, 900, 800, None))
    survey = surveyed(stations=rows)
    assert survey.site.stations[0] == Station("甲", 100, structure=structure)
    assert bool(warned(survey, "any-structure")) == (structure is None)


def test_of_an_interchange_in_a_network_the_point_nearest_to_the_line_counts():
    rows = stations(("A", 0), ("B", 820, 60), ("B", 900, 2))
    assert found(surveyed(stations=rows, skip_far_stations=True)) == [("A", 0), ("B", 900)]


def test_a_row_whose_only_figure_has_a_prefix_is_no_header(tmp_path):
    text = "车站表\n车站名称,中心里程,备注\n甲,右DK0+100,起点\n乙,900,\n"
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert found(surveyed(stations=read_table(tmp_path / "a.csv"))) == [("甲", 100), ("乙", 900)]
