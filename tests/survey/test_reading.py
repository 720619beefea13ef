"""What columns are taken to mean, under a line along y = 0 with the ground at 20 m."""

from collections import defaultdict

import numpy as np
import pytest

from metro_profile.errors import InputError
from metro_profile.formats import vocabulary
from metro_profile.formats.tables.typed import read_table
from metro_profile.survey.reading.headings import read_heading
from support.surveys import ArrayRaster, at, boxes, layer, path, point, surveyed, table, warned

ACROSS = path((500, -50), (500, 50))
SIZE = {"diameter_mm": 600}


def pipes(*rows, geometry=ACROSS, **options):
    moved = [(path((500 + 100 * n, -50), (500 + 100 * n, 50)), row) for n, row in enumerate(rows)]
    return surveyed(pipelines=layer((geometry, rows[0]), *moved[1:], name="pipes"), **options)


def first(survey):
    zone = survey.site.zones[0]
    return round(zone.bottom, 2), round(zone.top, 2), zone.certainty


def reading(survey, field):
    (own,) = (r for r in survey.readings if r.field == field)
    return f"{own.meaning} {own.unit}".strip()


def test_the_vocabulary_has_only_known_senses_and_one_sense_for_a_word():
    senses = defaultdict(set)
    for word, own in vocabulary.entries():
        assert set(own) <= set(vocabulary.SENSES), word
        senses[word].add(own)
    assert {word: own for word, own in senses.items() if len(own) > 1} == {}


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("UpstreamInvertElev", "level invert upstream"),
        ("DNINVERT", "level invert downstream"),
        ("IL (mAOD)", "level invert m"),
        ("Depth to top of pipe [ft]", "depth top ft"),
        ("to_invert", "level invert end"),
        ("Depth in feet", "depth ft"),
        ("INV_OUT", "level invert downstream"),
        ("Diameter (in)", "size in"),
        ("DN", "size"),
        ("终点管内底标高(米)", "level invert end m"),
        ("起点埋深", "depth start"),
        ("覆土厚度/m", "depth cover m"),
        ("Cote fil d'eau amont (m NGF)", "level invert upstream m"),
        ("Profondeur radier aval", "depth invert downstream"),
        ("Sohlhöhe oben", "level invert upstream"),
        ("SOHLHOEHE_UNTEN", "level invert downstream"),
        ("Tiefe bis (m u. GOK)", "depth end m"),
        ("Rohrdurchmesser", "size"),
        ("Cota de solera inicial (msnm)", "level invert start m"),
        ("Diámetro", "size"),
        ("上流管底高", "level invert upstream"),
        ("土被り(m)", "depth cover m"),
        ("下端深度", "depth bottom"),
        ("water_level", ""),
        ("depth_accuracy", ""),
    ],
)
def test_a_heading_by_its_parts(name, parts):
    heading = read_heading(name)
    said = (heading.sort, heading.part, heading.end, heading.unit) if heading.sort else ()
    assert " ".join(filter(None, said)) == parts


@pytest.mark.parametrize(
    "row",
    [
        {"invert": 15, "crown": 15.6},
        {"invert": 15, "depth": 5, "ground": 20},
        {"invert": 15, "cover": 4.4, "rim_elev": 20},
        {"invert_level": 15, "invert_accuracy": 0.05, "invert_source": "survey 2019"},
        {"invert_level": 15, "water_level": 15.2, "mh_depth": 9, "length": 100},
        {"level": 15, "level_ref": "invert"},
        {"invert": 5, "datum": "mbgl"},
        {"invert": 15 / 0.3048, "units": "ft"},
        {"invert_asbuilt_xq": 15},
        {"invert": "15.00 mOD", "surface": "asphalt", "grade": 3, "street": "High St 12"},
        {"ground_level": 23, "invert_depth": 8},
    ],
    ids=",".join,
)
def test_clean_data_is_tight_and_gets_no_warning(row):
    survey = pipes(row | SIZE)
    assert first(survey) == (15, 15.6, "measured")
    assert not survey.site.warnings


@pytest.mark.parametrize(
    ("row", "bottom", "top", "certainty"),
    [
        ({"invert": 15, "invert_depth": 9}, 11, 15.6, "conflicting"),
        ({"invert": 15, "crown": 18}, 15, 18, "conflicting"),
        ({"invert": 20.03}, 14, 19.5, "assumed"),
        ({"invert": 20.03, "invert_depth": 5}, 15, 15.6, "measured"),
        ({"invert_depth": "approx 7.5"}, 12.5, 19.5, "assumed"),
        ({"invert_depth": "7-8"}, 12, 19.5, "conflicting"),
        ({"invert_depth": -5}, 15, 15.6, "assumed"),
        ({"invert_start": 9}, 9, 19.5, "assumed"),
        ({"zq_depth": 12}, 7.4, 19.5, "assumed"),
        ({"level": 24, "depth": 9}, 10.4, 24.6, "conflicting"),
        ({"invert_start_ft": 15 / 0.3048, "invert_end": 15 / 0.3048}, 15, 15.6, "assumed"),
        ({"invert_depth": 8, "length_ft": 328}, 12, 18.16, "conflicting"),
        ({"invert": 15 / 0.3048, "length_ft": 328}, 15, 15.6, "assumed"),
    ],
    ids=str,
)
def test_a_zone_covers_every_credible_reading(row, bottom, top, certainty):
    survey = pipes(row | SIZE)
    assert first(survey) == (bottom, top, certainty)
    assert certainty == "measured" or survey.site.warnings


def test_depths_under_the_name_of_a_level_are_covered_or_refused():
    assert first(pipes({"invert": 3} | SIZE, dem=ArrayRaster(lambda x, y: 40 + 0 * x))) == (
        *(3, 37.6, "conflicting"),
    )
    high = ArrayRaster(lambda x, y: 500 + 0 * x)
    with pytest.raises(InputError, match='READ_AS="pipelines.invert=invert_depth m"'):
        pipes({"invert": 3} | SIZE, dem=high)
    settled = pipes({"invert": 3} | SIZE, dem=high, read_as="pipelines.invert=invert_depth m")
    assert first(settled) == (497, 497.6, "measured")


@pytest.mark.parametrize("odd", ["see plan", "#N/A", 15000, 9999, -1, True, "2024-03-01", "1e999"])
def test_one_odd_level_refuses_nothing_and_spoils_no_other_row(odd):
    survey = pipes(*({"invert": value} | SIZE for value in (odd, 15, 16)))
    bottom, top, certainty = first(survey)
    assert bottom <= 14 and top >= 19.5 and certainty != "measured"
    np.testing.assert_allclose(boxes(survey)[1:, 2:], [(15, 15.6), (16, 16.6)])


@pytest.mark.parametrize(
    ("sizes", "metres"),
    [
        ((24, 8, 12), 0.61),
        ((60, 30, 40, 80), 0.6),
        ((63, 25, 32), 0.06),
        ((0.6, 300, 450), 0.6),
        ((600, 0.3, 0.45), 0.6),
        (('24"', 300), 0.61),
        (('1 1/2"', 300), 0.04),
        (("3 x 600", 300), 0.6),
        (("Ø600 PN10", 300), 0.6),
        (("1,200", 300), 1.2),
        (("B2000×H1500", 300), 2),
        (("2.0x1.5", 0.3), 2),
    ],
    ids=str,
)
def test_the_unit_of_a_size_shows_in_the_standard_sizes(sizes, metres):
    survey = pipes(*({"invert": 15, "diameter": size} for size in sizes))
    assert first(survey)[:2] == (15, round(15 + metres, 2))


def test_a_column_that_looks_like_a_level_or_size_and_is_not_used_is_named():
    survey = pipes({"invert": 15, "xq_level": 9, "xq_width": 2000} | SIZE)
    assert first(survey) == (15, 15.6, "measured")
    for field in ("xq_level", "xq_width"):
        assert f"the field {field} looks like" in warned(survey, "unused-field")
        assert reading(survey, field) == ""


def test_the_readings_and_the_basis_say_what_was_used():
    survey = pipes(
        {"SIZE": 600, "elevation": 20, "owner": "x"}, geometry=path((500, -9, 15), (500, 9, 15))
    )
    said = [reading(survey, field) for field in ("SIZE", "elevation", "owner", "Z")]
    assert said == ["diameter mm", "ground m", "", "level m"]
    assert survey.site.zones[0].basis == "Z (level); invert, centre or crown; SIZE (diameter, mm)"


@pytest.mark.parametrize(
    "read_as",
    [
        "pipelines.a=invert; pipelines.b=diameter in; pipelines.invert=ignore",
        "PIPES.A = Invert m ;pipes.b=diameter inches\npipes.invert=ground;",
    ],
)
def test_read_as_overrules_every_guess(read_as):
    survey = pipes({"a": 15, "b": 600 / 25.4, "invert": 20}, read_as=read_as)
    assert first(survey) == (15, 15.6, "measured")
    assert not survey.site.warnings
    assert (reading(survey, "a"), reading(survey, "b")) == ("invert m", "diameter in")


def test_what_is_stated_wins_but_a_column_that_contradicts_it_is_named():
    survey = pipes({"a": 15, "invert": 9} | SIZE, read_as="pipelines.a=invert")
    assert first(survey) == (15, 15.6, "measured")
    assert "invert is not used, though it disagrees with a" in warned(survey, "unused-field")


def test_read_as_serves_every_input():
    stations = table("a,b,name", ("A", 0.1, "x"), ("B", 1.9, "y"))
    survey = surveyed(stations=stations, read_as="stations.a=name; stations.b=chainage km")
    assert [(s.name, s.chainage) for s in survey.site.stations] == [("A", 100), ("B", 1900)]


@pytest.mark.parametrize(
    ("read_as", "cause"),
    [
        ("pipelines.invert", "input.field=meaning"),
        ("sewers.invert=crown", "inputs that are given.*pipelines"),
        ("pipelines.invret=crown", "no field invret. Its fields are: invert"),
        ("pipelines.invert=rail_min_x", "no use for"),
        ("pipelines.invert=inverted", "no use for inverted"),
        ("pipelines.invert=invert yards", "only a unit may follow"),
        ("pipelines.invert=crown; pipelines.invert=centre", "another meaning"),
    ],
)
def test_a_statement_that_cannot_be_heeded_is_refused(read_as, cause):
    with pytest.raises(InputError, match=cause):
        pipes({"invert": 15} | SIZE, read_as=read_as)


@pytest.mark.parametrize(
    "text",
    [
        "Pipe,Invert depth (ft),,Size,WKT\n,Start,End,mm,\n",
        ",Invert (ft bgl),,,\nPipe,Start,End,Size (mm),WKT\n",
        ",Upstream,Downstream,,\nPipe,Invert,Invert,Size,WKT\n,ft b.g.l.,ft b.g.l.,mm,\n",
        "All depths in feet\nPipe,Invert depth 1,Invert depth 2,Size (mm),WKT\n",
        "编号,管底埋深(英尺),,管径,WKT\n,起点,终点,毫米,\n",
    ],
)
def test_a_header_of_several_rows(tmp_path, text):
    (tmp_path / "p.csv").write_text(f'{text}P1,16.404,16.404,600,"{ACROSS.wkt}"\n', "utf-8")
    assert first(surveyed(pipelines=read_table(tmp_path / "p.csv")))[:2] == (15, 15.6)


def test_a_pipe_drawn_against_its_nodes_is_turned_round():
    nodes = layer(
        *(
            (point(500, y), {"mh": n, "rim": 20, "depth": d})
            for n, y, d in (("A", -20, 3), ("B", 80, 13))
        )
    )
    for names in ({"frommh": "A", "tomh": "B"}, {}):
        survey = pipes(names | SIZE, geometry=path((500, 80), (500, -20)), pipe_nodes=nodes)
        assert first(survey) == (13.97, 16.63, "measured")
    own = {"frommh": "A", "tomh": "B", "us_invert": 18, "ds_invert": 8} | SIZE
    assert first(pipes(own, geometry=path((500, 80), (500, -20)), pipe_nodes=nodes))[:2] == (
        14.97,
        17.63,
    )


def test_a_row_that_names_no_known_point_is_counted():
    nodes = table("点号,x,y", ("A", *at(500, -50)), ("B", *at(500, 50)))
    lines = table("起点号,终点号,管底标高,管径", ("A", "B", 15, 600), ("B", "C", 15, 600))
    survey = surveyed(pipelines=lines, pipe_nodes=nodes)
    assert first(survey)[:2] == (15, 15.6)
    assert "B–C" in warned(survey, "no-position")


PILE = {"diameter_m": 1}


@pytest.mark.parametrize(
    ("geometry", "row", "bottom", "top"),
    [
        (point(500), {"桩顶标高": 18, "桩长": 24} | PILE, -6, 18),
        (point(500), {"Cut-off (mOD)": 18, "Length (mm)": 24000} | PILE, -6, 18),
        (point(500), {"pile_length": 24} | PILE, -4, 20),
        (point(500, 0, 18), {"length": 24} | PILE, -6, 20),
        (point(500), {"top": 19, "bottom": 17, "pile_length": 24} | PILE, -7, 19),
        (point(500), {"top": 18, "toe": 2, "pile_length": 16} | PILE, 2, 18),
        (point(500), {"cut_off": 28, "toe": 8} | PILE, -5, 28),
        (path((500, 0, 18), (500, 0, -3)), PILE, -3, 18),
        (path((500, -50, 5), (500, 50, 5)), {"name": "Axis of line 2", "diameter": 6}, 2, 8),
        (path((500, -50, 5), (500, 50, 5)), {"diameter": 6}, -1, 11),
        (path((500, -50, 20), (500, 50, 20)), {"top": 8, "bottom": 2, "width": 6}, 2, 8),
        (path((500, -50, -9), (500, 50, -9)), {"top": 8, "bottom": 2, "width": 6}, -9, 8),
        (path((500, -100, 15), (500, 100, -5)), {"type": "centreline", "diameter": 6}, 0.7, 9.3),
        (ACROSS, {"axis_level": 5, "diameter": 6}, 2, 8),
        (ACROSS, {"invert_level": 2, "diameter": 6}, 2, 8),
        (ACROSS, {"crown_depth": 12, "diameter": 6}, 2, 8),
        (ACROSS, {"top": 28, "bottom": 26, "width": 12}, 26, 28),
        (point(500).buffer(9), {"z_min": 2, "z_max": 8}, 2, 8),
        (point(500).buffer(9), {"foundation_level": 12, "storeys": 9}, 12, 20),
        (point(500).buffer(9), {"top": 30, "bottom": 20.02}, 20.02, 30),
    ],
    ids=lambda value: ",".join(value) if isinstance(value, dict) else "",
)
def test_every_form_of_obstacle_s_bounds(geometry, row, bottom, top):
    assert first(surveyed(obstacles=layer((geometry, row))))[:2] == (bottom, top)


def test_an_outline_in_pieces_is_filled():
    from shapely.geometry import MultiLineString

    corners = [at(400, -50), at(600, -50), at(600, 50), at(400, 50)]
    walls = MultiLineString(
        [(a, b) for a, b in zip(corners, corners[1:] + corners[:1], strict=True)]
    )
    found = boxes(surveyed(obstacles=layer((walls, {"top": 18, "bottom": 2}))))
    np.testing.assert_allclose(found, [(400, 600, 2, 18)], atol=0.6)


HOLE = layer((point(500), {"hole_id": "BH1", "ground_level": 20}))


@pytest.mark.parametrize(
    ("strata", "certainty"),
    [
        (table("孔号,层厚,岩土名称", ("BH1", 4, "x"), ("BH1", 5, "peat")), "measured"),
        (table("hole,depth,thickness,remarks", ("BH1", 9, 5, "peat")), "measured"),
        (table("Bohrung,von,bis,Bodenart", ("BH1", 4, 9, "peat")), "measured"),
        (table("hole,top_level,thickness,soil", ("BH1", 16, 5, "peat")), "measured"),
        (table("hole,from,to,base_level,soil", ("BH1", 4, 9, 11, "peat")), "measured"),
        (table("hole,from,to,base_level,soil", ("BH1", 4, 7, 11, "peat")), "conflicting"),
        (table("hole,from,to,jordart", ("BH1", 4, 9, "peat")), "measured"),
        (table("hole,from,to,soil", ("BH1", 4, ">9", "peat")), "assumed"),
        (
            table(
                "hole,from,to,soil", ("BH1", 0, 4, "x"), ("BH1", 9, 4, "peat"), ("BH1", 9, 30, "x")
            ),
            "conflicting",
        ),
    ],
    ids=lambda value: ",".join(getattr(value, "fields", ())),
)
def test_every_form_of_log_s_bounds(strata, certainty):
    assert first(surveyed(boreholes=HOLE, strata=strata, avoid_words="peat")) == (11, 16, certainty)


def test_two_investigations_may_use_the_same_names():
    logs = [table("hole,from,to,soil", ("BH1", a, b, "peat")) for a, b in ((4, 9), (1, 2))]
    second = layer((point(1500), {"hole_id": "BH1", "ground_level": 20}))
    more = {"more_boreholes": (second,), "more_strata": (logs[1],), "strata_join": 0}
    found = boxes(surveyed(boreholes=HOLE, strata=logs[0], avoid_words="peat", **more))
    assert found.tolist() == [[450, 550, 11, 16], [1450, 1550, 18, 19]]


def test_strata_may_have_a_price():
    strata = table(
        "hole,from,to,code,description",
        ("BH1", 0, 4, "MG", "Depth unproved"),
        ("BH1", 4, 9, "PT", ""),
        ("BH1", 9, 30, "G", "Running sand"),
    )
    survey = surveyed(
        boreholes=HOLE, strata=strata, strata_prices="PT=20,000, running sand = 3.5e4"
    )
    assert [(z.name, z.bottom, z.top, z.price_per_m, z.source) for z in survey.site.zones] == [
        ("running sand", -10, 11, 35000, "stratum"),
        ("PT", 11, 16, 20000, "stratum"),
    ]
    for wrong in ("PT", "PT=dear", "PT=0", "PT=20.000", "PT=2万"):
        with pytest.raises(InputError, match="STRATA_PRICES cannot take"):
            surveyed(boreholes=HOLE, strata=strata, strata_prices=wrong)
