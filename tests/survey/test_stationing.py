"""Chainage stays continuous, while typed and shown stations follow the drawing."""

import json
from dataclasses import replace

import numpy as np
import pytest

from metro_profile import standalone
from metro_profile.errors import InputError
from metro_profile.optimizer.stationing import Equation
from metro_profile.results.study import study_from_json
from support.surveys import (
    GRID,
    STRAIGHT,
    ArrayRaster,
    at,
    layer,
    line_only,
    path,
    reprojected,
    surveyed,
    table,
    warned,
)

SHORT, LONG = ("K0+800", "K1+050"), ("K1+500", "K1+440")  # at chainage 800 and 1,250
BREAKS = table("back,ahead", SHORT, LONG, name="breaks")
EQUATIONS = (Equation(800, 1050), Equation(1250, 1440))
US_FEET = "+proj=tmerc +lon_0=114 +x_0=500000 +ellps=GRS80 +units=us-ft +type=crs"


def place(typed, heading="chainage", **values):
    stations = table(f"name,{heading}", ("A", typed), name="stations")
    return (
        line_only(values.pop("alignment", STRAIGHT), stations=stations, **values)
        .site.stations[0]
        .chainage
    )


@pytest.mark.parametrize(
    "typed",
    [
        "K1+234.5",
        "右DK1+234.5",
        "左线 CK1+234.500",
        "YDK1+234.5",
        "ＤＫ１＋２３４．５",
        "A2K1+234,5",
        "PK 1+234.5",
        "Sta. 1+234.5",
        "km 1+234.5",
        "Ch 1+234.5 m",
    ],
)
def test_prefixes(typed):
    assert place(typed) == 1234.5


def test_hundreds_of_feet_are_those_of_the_grid_or_of_the_heading():
    feet = reprojected(STRAIGHT, US_FEET)
    assert place("Sta. 38+34.56", "Station", alignment=feet) == pytest.approx(1168.776, abs=1e-3)
    assert place("38+34.56", "chainage_ft") == pytest.approx(3834.56 * 0.3048)
    assert place("12+34.5", "chainage_m", alignment=feet) == 1234.5
    assert place("K1+50", alignment=feet) == place("1+050", alignment=feet) == 1050
    with pytest.raises(InputError, match="hundreds of feet or of metres.*_ft or _m"):
        place("12+34.5")
    site = line_only(feet, stations=table("chainage", ("4+12.50",))).site
    assert site.stationing.text(site.stations[0].chainage) == "4+12.50"


@pytest.mark.parametrize(
    ("typed", "chainage"),
    [
        (500, 500),
        ("0+800", 800),
        (1050, 800),
        ("K1+400", 1150),
        ("K1+450 BK", 1200),
        ("1450 ahead", 1260),
        ("K1+500=K1+440", 1250),
        ("K2+190", 2000),
    ],
)
@pytest.mark.parametrize(
    "breaks",
    [
        BREAKS,
        table("断链前里程,断链后里程", LONG, SHORT),
        table("station_back,station_ahead", (800, 1050), (1500, 1440)),
    ],
)
def test_typed_chainages_follow_short_and_long_breaks(breaks, typed, chainage):
    assert place(typed, chainage_breaks=breaks) == chainage


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("K0+900", r"a chainage break skips: K0\+800.000 = K1\+050.000"), (1450, "both sides.*BK")],
)
def test_a_station_that_is_skipped_or_doubled_is_refused(typed, cause):
    with pytest.raises(InputError, match=cause):
        place(typed, chainage_breaks=BREAKS)


def test_a_place_on_the_map_or_the_order_of_rows_settles_a_doubled_station():
    stations = layer((path((1260, 0), (1261, 0)).centroid, {"chainage": 1450.5}))
    rows = [(s, 0) for s in (0, 1430, 1460, 1490, 1450, 1480, 1510, 2190)]
    profile = table("chainage,elevation", *rows)
    survey = line_only(STRAIGHT, stations=stations, profile=profile, chainage_breaks=BREAKS)
    assert (survey.site.stations[0].chainage, warned(survey, "point-chainage")) == (1260.5, "")
    assert survey.profile.chainage.tolist() == [0, 1180, 1210, 1240, 1260, 1290, 1320, 2000]


def test_every_shown_station_can_be_typed_again():
    stationing = line_only(STRAIGHT, chainage_breaks=BREAKS).site.stationing
    for chainage in [0, 799.999, 800, 1189, 1190, 1249.5, 1250, 1310, 1311, 2000]:
        assert place(stationing.text(chainage), chainage_breaks=BREAKS) == pytest.approx(chainage)


def test_breaks_beyond_the_line_are_left_out_and_impossible_ones_refused():
    survey = line_only(STRAIGHT, start_chainage=1100, chainage_breaks=BREAKS)
    assert survey.site.stationing.equations == (Equation(1500, 1440),)
    assert "K0+800.000" in warned(survey, "off-line")
    with pytest.raises(InputError, match="never reaches 900"):
        line_only(STRAIGHT, chainage_breaks=table("back,ahead", SHORT, (900, 950)))


def coordinates(*rows, header="chainage,x,y"):
    return replace(
        table(header, *((*row[:-1], *at(*np.atleast_1d(row[-1]).tolist())) for row in rows)),
        crs=GRID,
    )


def counted(chainage, back=False):
    passed = (chainage > 800, chainage > 1250) if back else (chainage >= 800, chainage >= 1250)
    return chainage + 250 * passed[0] - 60 * passed[1]


ALONG = range(0, 2001, 25)
BOTH_SIDES = [(s, c) for c in ALONG for s in dict.fromkeys([counted(c, True), counted(c)])]


@pytest.mark.parametrize(
    "rows",
    [
        BOTH_SIDES,
        BOTH_SIDES[::-1],
        [(counted(c), c) for c in ALONG],
        [
            (f"{counted(c, True)}={counted(c)}" if c in (800, 1250) else counted(c), c)
            for c in ALONG
        ],
        [(0, 0), (800, 800), (1050, 800), (1500, 1250), (1440, 1250), (2190, 2000)],
    ],
    ids=["two rows", "backwards", "one row", "equations", "sparse"],
)
def test_breaks_in_a_coordinate_table_are_found(rows):
    survey = line_only(coordinates(*rows), stations=table("chainage", ("K1+700",)))
    assert (survey.site.end, survey.site.stationing.equations) == (2000, EQUATIONS)
    assert survey.site.stations[0].chainage == 1510
    assert "K1+500.000 = K1+440.000" in warned(survey, "chainage-break")


def test_a_small_break_between_rows_is_found_and_the_table_of_breaks_places_it():
    rows = coordinates(*((c + 0.6 * (c > 1230), c) for c in range(0, 2001, 100)))
    survey = line_only(rows)
    assert (survey.site.end, survey.site.stationing.equations) == (2000, (Equation(1300, 1300.6),))
    site = line_only(rows, chainage_breaks=table("back,ahead", (1230, 1230.6))).site
    assert (site.end, site.stationing.equations) == (2000, (Equation(1230, 1230.6),))


def on_bend(chainage):
    angle = np.clip(chainage - 600, 0, 400) / 300
    beyond = max(chainage - 1000, 0) * np.array([np.cos(angle), np.sin(angle)])
    return np.array([min(chainage, 600) + 300 * np.sin(angle), 300 * (1 - np.cos(angle))]) + beyond


@pytest.mark.parametrize(
    "rows",
    [
        [(c, on_bend(c)) for c in (0, 600, 1000, 2000)],
        [(c, on_bend(c)) for c in range(0, 2001, 200)],
        [(c * 1.0008, on_bend(c)) for c in range(0, 2001, 50)],
        [(round(c), on_bend(c)) for c in np.arange(0, 2001, 23.37)],
        [(c, on_bend(c).round()) for c in range(0, 2001, 20)],
        [(c + 5 * (c == 300), on_bend(c)) for c in range(0, 2001, 20)],
        [(c / 0.3048, on_bend(c)) for c in range(0, 2001, 20)],
    ],
    ids=["key points", "coarse", "scaled", "rounded", "rough places", "a slip", "feet"],
)
def test_curves_and_rounding_are_no_breaks(rows):
    assert not line_only(coordinates(*rows)).site.stationing


def test_parts_that_state_their_chainages_may_have_breaks_between_them():
    parts = [((0, 800), (0, 800)), ((800, 2000), (805, 2005))]
    rows = [
        (path((a, 0), (b, 0)), {"start_chainage": s, "end_chainage": e}) for (a, b), (s, e) in parts
    ]
    site = line_only(layer(*rows)).site
    assert (site.end, site.stationing.equations) == (2000, (Equation(800, 805),))


def test_a_line_that_is_counted_anew_loses_its_breaks_and_keeps_its_length():
    survey = line_only(coordinates(*BOTH_SIDES), reverse=True)
    assert (survey.site.end, survey.site.stationing.equations) == (2000, ())
    assert "left out" in warned(survey, "chainage-break")


def offset_bend(chainage, offset):
    angle = np.clip(chainage - 600, 0, 400) / 300
    return on_bend(chainage) + offset * np.array([-np.sin(angle), np.cos(angle)])


PAIRS = [
    (c, side, offset_bend(c, offset))
    for c in range(0, 2001, 10)
    for side, offset in (("L", 7), ("R", -7))
]


@pytest.mark.parametrize(
    "rows",
    [
        coordinates(*PAIRS, header="chainage,track,x,y"),
        coordinates(*sorted(PAIRS, key=lambda row: row[1]), header="里程,线别,x,y"),
        coordinates(*((c, xy) for c, _, xy in PAIRS)),
        coordinates(*PAIRS[:50], *PAIRS[51:], header="chainage,remark,x,y"),
        coordinates(*(row[1:] for row in PAIRS), header="what,x,y"),
        coordinates(
            *(row[1:] for row in sorted(PAIRS, key=lambda row: row[1])), header="track,x,y"
        ),
        coordinates(*(row[2:] for row in PAIRS), header="x,y"),
        coordinates(*PAIRS, header="shape_pt_sequence,shape_id,x,y"),
    ],
    ids=[
        "interleaved",
        "blocks",
        "unnamed",
        "uneven",
        "no chainage",
        "blocks alone",
        "bare",
        "gtfs",
    ],
)
def test_a_table_of_two_tracks_gives_their_centre(rows):
    survey = line_only(rows)
    assert survey.site.length == pytest.approx(2000, abs=0.03)
    assert np.ravel(survey.route.position(800.0)) == pytest.approx(at(*on_bend(800)), abs=0.05)
    assert warned(survey, "twin-tracks") and not survey.site.stationing


@pytest.fixture(scope="module")
def evaluated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("breaks")
    given = {"alignment": STRAIGHT, "dem": ArrayRaster(), "chainage_breaks": BREAKS}
    given["stations"] = table("name,chainage", ("A", "K0+100"), ("B", "K2+090"))
    outcome = standalone.evaluate(
        profile=table("chainage,elevation", (0, 0), ("K1+250", -4), ("K2+190", 0)),
        restricted=table("from,to,bottom,top", ("K1+600", "K1+660", 15, 18)),
        **{name: folder / file for name, file in FILES.items()},
        **given,
    )
    return given, outcome, folder


FILES = {"output": "a.gpkg", "report": "a.html", "summary": "a.json"}


def column(table, name):
    return [row[[c.name for c in table.columns].index(name)] for row in table.rows]


def test_every_output_with_a_chainage_shows_the_stationing(evaluated):
    _, outcome, folder = evaluated
    for output in outcome.tables.values():
        names = {column.name for column in output.columns}
        assert ("stationing" in names) == bool(names & {"chainage", "from"})
    stations = outcome.tables["OUTPUT_STATIONS"]
    assert column(stations, "chainage") == [100, 1900]
    assert column(stations, "stationing") == ["K0+100.000", "K2+090.000"]
    assert column(outcome.tables["OUTPUT_RESTRICTED"], "stationing") == ["K1+600.000 – K1+660.000"]
    assert json.loads((folder / "a.json").read_text())["vpis"][1]["stationing"] == "K1+250.000"
    assert "<td>B</td><td>K2+090.00</td>" in (folder / "a.html").read_text()
    study = study_from_json(column(outcome.tables["OUTPUT_STUDY"], "study")[0])
    assert study.site.stationing == outcome.solution.site.stationing


def test_outputs_are_read_back_as_continuous(evaluated):
    given, outcome, folder = evaluated
    again = standalone.evaluate(**given, profile=folder / "a.gpkg", restricted=folder / "a.gpkg")
    assert again.solution.profile.chainage.tolist() == [0, 1000, 2000]
    assert again.solution.site.zones[0].start == outcome.solution.site.zones[0].start == 1410


def test_breaks_are_exported_and_imported_again(evaluated):
    given, _, folder = evaluated
    standalone.export(**given, profile=folder / "a.gpkg", output=folder / "a.xml")
    standalone.importlandxml(input=folder / "a.xml", output=folder / "cad.gpkg")
    imported = given | {"alignment": folder / "cad.gpkg", "profile": folder / "cad.gpkg"}
    typed = standalone.evaluate(**imported | {"chainage_breaks": folder / "cad.gpkg"})
    assert typed.solution.site.stationing.equations == EQUATIONS
    assert typed.solution.profile.chainage.tolist() == [0, 1000, 2000]
    assert typed.solution.site.stations[1].chainage == 1900
    stations = table("name,chainage", ("A", 100), ("B", 1700))
    alone = standalone.evaluate(**imported | {"chainage_breaks": None, "stations": stations})
    assert column(alone.tables["OUTPUT_STATIONS"], "chainage") == [100, 1700]
    assert column(alone.tables["OUTPUT_STATIONS"], "stationing")[1] == "K1+890.000"
    assert sum("CHAINAGE_BREAKS" in warning for warning in alone.warnings) == 1


def test_without_breaks_there_is_no_stationing():
    assert not surveyed().site.stationing
