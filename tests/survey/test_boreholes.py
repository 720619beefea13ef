"""Holes beside a line along y = 0, with the ground at 20 m."""

import numpy as np
import pytest

from metro_profile.errors import InputError
from support.surveys import SQUARE, U_SHAPE, at, boxes, layer, point, surveyed, table, warned

LOG = "hole_id,depth_from,depth_to,code"
HOLE = layer((point(500, 30), {"hole_id": "BH1", "collar_level": 20}), name="holes")
STRATA = table(LOG, ("BH1", 0, 4, "MG"), ("BH1", 4, 9, "PT"), ("BH1", 9, 30, "LC"), name="strata")
CLEAN = (450, 550, 11, 16)


def drilled(boreholes=HOLE, strata=STRATA, **options):
    return surveyed(boreholes=boreholes, strata=strata, **{"avoid_codes": "PT"} | options)


def assert_boxes(survey, *expected):
    np.testing.assert_allclose(boxes(survey), expected, atol=0.0011)


def holes_along(*logs, **options):
    """Each log is (x, top of the peat, its base, depth of the hole). No peat is 0, 0."""
    rows = []
    for x, top, base, depth in logs:
        place = point(*x) if isinstance(x, tuple) else point(x)
        for a, b, code in ((0, top, "MG"), (top, base, "PT"), (base, depth, "LC")):
            if b > a:
                rows.append((place, dict(zip(LOG.split(","), (f"H{x}", a, b, code), strict=True))))
    return drilled(layer(*rows), None, **options)


def covered(survey, chainage, level):
    return any(a <= chainage <= b and low <= level <= high for a, b, low, high in boxes(survey))


def test_a_stratum_reaches_along_the_line_and_the_hole_keeps_its_log():
    survey = drilled()
    assert_boxes(survey, CLEAN)
    (hole,) = survey.site.boreholes
    assert (hole.name, hole.chainage, hole.offset, hole.bottom) == ("BH1", 500, -30, -10)
    log = [(s.top, s.bottom, s.code, s.hazardous) for s in hole.strata]
    assert log == [(20, 16, "MG", False), (16, 11, "PT", True), (11, -10, "LC", False)]
    assert not survey.site.warnings
    assert_boxes(drilled(strata_reach=10), (490, 510, 11, 16))


@pytest.mark.parametrize(
    "strata",
    [
        table(LOG, ("bh 1", 9, 30, "LC"), ("bh1", 6, 9, "pt"), ("Bh1", "4,0", "6", "Pt")),
        table("HOLE_ID,top_level,base_level,code", ("BH1", 16, 11, "PT")),
        table("id,top,base,lithology", ("BH1", 16, 11, "PT")),
        table("id,borehole,top,bottom,code", (7, "BH1", 4, 9, "PT")),
        table("钻孔编号,层底深度,地层代号", ("BH1", 9, "PT"), ("BH1", 4, "MG")),
        table(LOG, ("BH1", 4, None, "PT"), ("BH1", 9, 30, "LC")),
        table(LOG, ("BH1", -4, -9, "CL+PT")),
        table(LOG, ("BH1", 4, 9, "ALV / PT")),
        table(LOG, ("BH1", 4, 9, "PT.")),
        table(LOG, ("BH1", 4, 9, "?PT")),
        table("hole_id,top_level (mbgl),base_level (mbgl),code", ("BH1", 4, 9, "PT")),
        table("hole_id,from (mOD),to (mOD),code", ("BH1", 16, 11, "PT")),
        table(
            "LOCA_ID,GEOL_TOP (ft),GEOL_BASE (ft),GEOL_LEG", ("BH1", 4 / 0.3048, 9 / 0.3048, "PT")
        ),
    ],
    ids=lambda strata: ",".join(strata.fields),
)
def test_every_form_of_log(strata):
    assert_boxes(drilled(strata=strata), CLEAN)


@pytest.mark.parametrize(
    "holes",
    [
        layer((point(500, 30), {"name": 7})),
        layer((point(500, 30, 20), {"name": "007"})),
        layer((point(500, 30), {"name": 7.0, "elevation": 0})),
        table("hole,x,y,gl", ("7", *at(500, 30), "20")),
        table("hole,chainage", ("7", "K0+500")),
    ],
    ids=["dem", "z", "0 is unknown", "x and y", "chainage"],
)
def test_every_form_of_collar(holes):
    assert_boxes(drilled(holes, table(LOG, (7, 4, 9, "PT"))), CLEAN)


def test_a_collar_far_from_the_dem_is_named_and_one_above_it_may_be_on_another_datum():
    survey = drilled(layer((point(500), {"hole_id": "BH1", "ground_level": 30})))
    assert_boxes(survey, CLEAN, (450, 550, 21, 26))
    assert "BH1 (+10.0 m)" in warned(survey, "collar-level")
    in_a_river = drilled(layer((point(500), {"hole_id": "BH1", "ground_level": 10})))
    assert_boxes(in_a_river, (450, 550, 1, 6))


def test_fields_may_be_chosen():
    survey = drilled(
        layer((point(500), {"a": "X", "b": 21})),
        table("c,d,e,f", ("X", 5, 10, "PT")),
        borehole_id_field="a",
        borehole_level_field="b",
        strata_id_field="c",
        strata_top_field="d",
        strata_base_field="e",
        strata_code_field="f",
    )
    assert_boxes(survey, CLEAN)


def test_words_match_inside_descriptions_and_codes_only_whole():
    rows = ("BH1", 0, 4, "SANDY", "Clay"), ("BH1", 4, 9, None, "Brown PEATwith 淤泥质 roots")
    strata = table(LOG + ",description", *rows)
    for words in ("peat", "淤泥", "gravel; peat"):
        assert_boxes(drilled(strata=strata, avoid_codes=None, avoid_words=words), CLEAN)
    survey = drilled(strata=strata, avoid_codes="SAND")
    assert not survey.site.zones
    assert "“SAND”, so it makes no zone. The codes near the line are: SANDY" in warned(
        survey, "no-match"
    )
    assert "BH1" in warned(survey, "no-code")


def test_nothing_to_avoid_is_said():
    assert "LC, MG, PT" in warned(drilled(avoid_codes=None), "nothing-avoided")


def test_every_hole_that_makes_no_zone_is_counted():
    places = {"BH1": point(500), "far": point(500, 101), "bare": point(900), "lost": None}
    holes = layer(*((place, {"hole_id": name}) for name, place in places.items()))
    survey = drilled(holes, table(LOG, *((n, 4, 9, "PT") for n in ("BH1", "far", "lost", "stray"))))
    assert_boxes(survey, CLEAN)
    rules = ("hole-offset", "no-strata", "no-position", "no-collar", "base-not-proved")
    for rule, name in zip(rules, ("far", "bare", "lost", "stray", "BH1"), strict=True):
        assert f"(1): {name}." in warned(survey, rule)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"strata": table(LOG, ("BH1", 9, 4, "PT"))}, "whether depth_to holds depths or levels"),
        ({"strata": table(LOG, (None, 4, 9, "PT"))}, "hole_id is empty"),
        ({"strata": table("hole,top,base", ("BH1", 0, 4), ("BH1", 9, 5))}, "STRATA_VALUES"),
        ({"strata": table("hole,top,base", ("BH1", 0, -4))}, "STRATA_VALUES"),
        ({"strata": None}, "holes has no field depth_to.*give that as STRATA"),
        ({"boreholes": None}, "STRATA needs BOREHOLES"),
        ({"boreholes": None, "strata": None}, "no BOREHOLES"),
        (
            {"boreholes": layer(*((point(x), {"id": "BH1"}) for x in (1, 90)))},
            "BH1 is listed twice",
        ),
    ],
)
def test_unclear_boreholes_are_refused(inputs, cause):
    with pytest.raises(InputError, match=cause):
        drilled(**inputs)


@pytest.mark.parametrize(
    ("angles", "options"),
    [
        ({"dip": -60}, {}),
        ({"inclination": 60}, {}),
        ({"inclination": 30}, {}),
        ({"dip": 30}, {"borehole_angle": "from-vertical"}),
    ],
)
def test_an_inclined_hole_meets_its_strata_higher_and_further_on(angles, options):
    hole = layer((point(500), {"hole_id": "BH1", "azimuth": 90} | angles))
    sine = 3**0.5 / 2
    assert_boxes(drilled(hole, **options), (452, 554.5, 20 - 9 * sine, 20 - 4 * sine))


def test_an_inclined_hole_with_no_azimuth_leans_either_way():
    survey = drilled(layer((point(500), {"hole_id": "BH1", "dip": 60})))
    assert boxes(survey)[0, :2].tolist() == [445.5, 554.5]
    assert "BH1" in warned(survey, "hole-angle")


def test_an_angle_that_could_count_either_way_is_refused():
    with pytest.raises(InputError, match="BOREHOLE_ANGLE"):
        drilled(layer((point(500), {"hole_id": "BH1", "inclination": 40})))


def test_a_hole_that_bends_and_one_that_leans_in_from_beyond_the_offset():
    bent = layer((point(500), {"hole_id": "BH1", "hole_path": "0 90; 4 30 90"}))
    assert_boxes(drilled(bent), (450, 550 + 5 * 3**0.5 / 2, 13.5, 16))
    leaning = layer((point(500, 110), {"hole_id": "BH1", "dip": 30, "azimuth": 180}))
    assert_boxes(drilled(leaning), (450, 550, 15.5, 18))


def test_a_stratum_is_joined_between_neighbours_along_its_slope():
    survey = holes_along((200, 2, 4, 30), (1200, 12, 16, 30))
    for x in range(200, 1201, 25):
        share = (x - 200) / 1000
        top, bottom = 18 - 10 * share, 16 - 12 * share
        assert covered(survey, x, top - 1e-3) and covered(survey, x, bottom + 1e-3)
        assert not covered(survey, x, top + 1.1) and not covered(survey, x, bottom - 1.1)
    assert not covered(holes_along((200, 2, 4, 30), (1200, 2, 4, 30), strata_join=900), 700, 17)


def test_a_clean_hole_between_parts_the_stratum_but_a_shallow_pit_does_not():
    assert not covered(holes_along((200, 8, 9, 30), (700, 0, 0, 30), (1200, 8, 9, 30)), 500, 11.5)
    assert covered(holes_along((200, 8, 9, 30), (700, 0, 0, 3), (1200, 8, 9, 30)), 500, 11.5)


def test_a_hole_between_the_legs_of_a_u_restricts_both():
    survey = drilled(alignment=U_SHAPE, strata_join=0)
    assert_boxes(survey, CLEAN, (1510, 1610, 11, 16))


def test_one_hole_is_not_joined_to_itself_round_a_u():
    assert len(drilled(alignment=U_SHAPE).site.zones) == 2


def test_on_a_circle_line_a_stratum_runs_over_the_join():
    logs = (200, 4, 9, 30), ((1000, 500), 0, 0, 30), ((0, 300), 4, 9, 30)
    survey = holes_along(*logs, alignment=SQUARE)
    assert covered(survey, 3900, 13) and covered(survey, 50, 13)
    assert not covered(survey, 2500, 13)


def test_a_row_with_no_description_is_counted_when_words_choose_the_strata():
    strata = table(f"{LOG},description", ("BH1", 0, 4, "PT", None), ("BH1", 4, 9, "PT", "peat"))
    assert "BH1" in warned(drilled(strata=strata, avoid_codes=None, avoid_words="peat"), "no-code")
    assert not warned(drilled(strata=strata, avoid_words="peat"), "no-code")


@pytest.mark.parametrize(("offset", "joined"), [(20, False), (95, True)])
def test_a_hole_far_to_one_side_does_not_part_two_on_the_line(offset, joined):
    survey = holes_along((500, 4, 9, 30), ((750, offset), 0, 0, 30), (1000, 4, 9, 30))
    assert covered(survey, 750, 13) == joined


@pytest.mark.parametrize(("offset", "expected"), [(30, 30), ("30 L", -30), (None, 0)])
def test_a_hole_by_chainage_has_its_offset(offset, expected):
    survey = drilled(table("hole_id,chainage,offset", ("BH1", 500, offset)))
    (hole,) = survey.site.boreholes
    assert (hole.chainage, hole.offset) == pytest.approx((500, expected))


def test_depths_in_centimetres_are_noticed():
    strata = table(LOG, ("BH1", 400, 900, "PT"))
    with pytest.raises(InputError, match="more than 500 m long.*strata.depth_to=cm"):
        drilled(strata=strata)
    assert_boxes(drilled(strata=strata, read_as="strata.depth_from=cm; strata.depth_to=cm"), CLEAN)
