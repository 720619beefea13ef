"""AGS 3 and AGS 4 give the same holes and strata."""

import numpy as np
import pytest

from metro_profile.errors import InputError
from metro_profile.formats.ags import ags_layer, read_ags
from metro_profile.standalone import importags, restrictedzones
from support.surveys import GRID, STRAIGHT, ArrayRaster, boxes, surveyed, warned

AGS3 = """"**HOLE"
"*HOLE_ID","*HOLE_NATE","*HOLE_NATN",
"*HOLE_GL","*?HOLE_INCL"
"<UNITS>","m","m",
"m","deg"
"BH1","500500","2500030","20",""
"BH2","500900","2500000","",""

"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC","*GEOL_LEG"
"<UNITS>","m","m","",""
"BH1","4","9","Soft, ""black"" PE",""
"<CONT>","","","AT","601"
"BH1","9","30","CLAY","201"
"""
AGS4 = """"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC","GEOL_LEG"
"UNIT","","mm","m","",""
"TYPE","ID","2DP","2DP","X","PA"
"DATA","BH1","9000","30","CLAY","201"
"DATA","BH1","4000","9","Soft, ""black""
PEAT","601"

"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN","LOCA_GL"
"UNIT","","m","m","m"
"DATA","BH1","500500","2500030","20"
"DATA","BH2","500900","2500000",""
"""
LEGEND = """
"GROUP","ABBR"
"HEADING","ABBR_HDNG","ABBR_CODE","ABBR_DESC"
"DATA","GEOL_LEG","601","Organic soil"
"""
BEND = """
"GROUP","HORN"
"HEADING","LOCA_ID","HORN_TOP","HORN_BASE","HORN_ORNT","HORN_INCL"
"DATA","BH1","4","30","90","30"
"DATA","BH1","0","4","","90"
"""
CLEAN = [[450, 550, 11, 16]]


def saved(tmp_path, content, encoding="utf-8"):
    (tmp_path / "site.ags").write_bytes(content.replace("\n", "\r\n").encode(encoding))
    return tmp_path / "site.ags"


@pytest.mark.parametrize("content", [AGS3, AGS4], ids=["3", "4"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_both_versions(tmp_path, content, encoding):
    file = saved(tmp_path, content, encoding)
    ags = read_ags(file)
    assert (ags.holes.count(), ags.strata.count()) == (2, 2)
    assert 'Soft, "black" PEAT' in [row.attributes["GEOL_DESC"] for row in ags.strata.rows]
    for avoided in ({"avoid_words": "peat"}, {"avoid_codes": "601"}):
        survey = surveyed(boreholes=ags_layer(file), **avoided)
        assert boxes(survey).tolist() == CLEAN
        assert "BH2" in warned(survey, "no-strata")


def test_words_match_the_meaning_of_a_legend_code(tmp_path):
    holes = ags_layer(saved(tmp_path, AGS4 + LEGEND))
    assert boxes(surveyed(boreholes=holes, avoid_words="organic")).tolist() == CLEAN


def test_a_hole_that_bends(tmp_path):
    survey = surveyed(boreholes=ags_layer(saved(tmp_path, AGS4 + BEND)), avoid_codes="601")
    np.testing.assert_allclose(boxes(survey), [[450, 554.33, 13.5, 16]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,x\n", "has no holes"),
        (AGS4.replace(',"CLAY"', ""), "line 5: there are 4 values for 5 headings"),
        (AGS4.replace('"mm"', '"yd"'), "unit “yd” of GEOL_TOP"),
        (AGS4.replace('"BH2"', '"bh1"'), "bh1 is listed twice"),
    ],
)
def test_broken_files_are_refused_by_line(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read_ags(saved(tmp_path, content))


@pytest.mark.parametrize("crs", [GRID, None])
def test_what_importags_writes_makes_the_same_zones(tmp_path, crs):
    output = tmp_path / "site.gpkg"
    imported = importags(ags=saved(tmp_path, AGS4), crs=crs, output=output)
    assert bool(imported.warnings) == (crs is None)
    outcome = restrictedzones(
        alignment=STRAIGHT, dem=ArrayRaster(), boreholes=output, strata=output, avoid_words="peat"
    )
    assert [list(row[2:6]) for row in outcome.tables["OUTPUT_RESTRICTED"].rows] == CLEAN


def test_an_odd_length_is_named_and_refuses_nothing(tmp_path):
    file = tmp_path / "odd.ags"
    file.write_text(
        '"GROUP","LOCA"\n"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN","LOCA_GL"\n'
        '"DATA","BH1","1","2","see log"\n'
        '"GROUP","GEOL"\n"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_REM"\n'
        '"DATA","BH1","4,50",">12.5","peaty"\n'
    )
    ags = read_ags(file)
    stratum = ags.strata.rows[0].attributes
    assert ags.holes.rows[0].attributes["LOCA_GL"] is None
    assert [stratum[key] for key in ("GEOL_TOP", "GEOL_BASE", "DETAILS")] == [4.5, 12.5, "peaty"]
    assert "line 3, LOCA_GL (see log)" in ags.holes.remarks[0]
