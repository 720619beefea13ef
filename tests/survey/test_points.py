"""Stations and shafts find their place on the line."""

import pytest

from metro_profile.errors import InputError, LimitError
from metro_profile.optimizer.site import Shaft, Station, Structure
from support.surveys import SQUARE, U_SHAPE, at, layer, point, surveyed, table, warned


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
