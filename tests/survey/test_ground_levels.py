"""GROUND, against planes and cones whose levels are known in closed form."""

import numpy as np
import pytest
from shapely.geometry import Polygon

from metro_profile.errors import InputError
from support.surveys import (
    SQUARE,
    ArrayRaster,
    at,
    boxes,
    layer,
    line_only,
    path,
    point,
    reprojected,
    surveyed,
    table,
    warned,
)

ROWS = [(0, 41.2), (183.3, 41.8), (960, 38.4), (1040.7, 38.0), (2000, 42.6)]
BEND = layer(path(*((1000 * np.sin(t), 1000 - 1000 * np.cos(t)) for t in np.linspace(0, 1.5, 300))))
AT = np.arange(0, 2000.1, 0.7)


def plane(x, y):
    return 30.4 + 0.005 * x + 0.002 * y


def contours(attributes=lambda level: {"ELEV": level}, as_z=False):
    rows = []
    for level in range(28, 45):
        ends = [((level - 30.4 - 0.002 * y) / 0.005, y) for y in (-900, 1500)]
        rows.append((path(*((*end, level)[: 2 + as_z] for end in ends)), attributes(level)))
    return layer(*rows, name="contours")


def ground_of(ground, **values):
    survey = surveyed(**{"dem": None, "ground": ground} | values)
    return survey.site.ground, "\n".join(finding.message for finding in survey.site.warnings)


def assert_rows(ground, **values):
    found, said = ground_of(ground, **values)
    assert found.at(AT) == pytest.approx(np.interp(AT, *np.transpose(ROWS)), abs=1e-4)
    return said


@pytest.mark.parametrize(
    "header",
    [
        *(
            "chainage,level",
            "Station,Elevation",
            "CH (m),EGL (mAOD)",
            "distance,z",
            "桩号,地面高程",
        ),
        *("里程,原地面标高(m)", "Station,Geländehöhe", "PK,Z TN", "Progresiva,Cota terreno"),
        *("Chainage,Existing Ground", "測点,地盤高", "Chainage,Height"),
    ],
)
def test_a_section_is_straight_between_its_rows(header):
    assert assert_rows(table(header, *ROWS)) == ""


@pytest.mark.parametrize(
    "header",
    [
        *("chainage,Design level,Existing level", "chainage,rail level,ground level"),
        *("里程,设计高程,地面高程", "PK,Cota rasante,Cota terreno", "chainage,Proposed RL,RL"),
    ],
)
def test_a_design_level_is_not_the_ground(header):
    assert_rows(table(header, *((at, level - 15, level) for at, level in ROWS)))


def test_two_levels_that_may_be_the_ground_need_a_choice():
    both = table("chainage,level 2019,level 2024", *((at, 3.0, level) for at, level in ROWS))
    with pytest.raises(InputError, match="several fields that may be the ground.*READ_AS"):
        ground_of(both)
    assert_rows(both, read_as="ground.level 2024=ground")
    with pytest.raises(InputError, match="no ground levels"):
        ground_of(table("chainage,depth", *ROWS))


def test_units_order_and_chainage_as_text():
    feet = [(at, level / 0.3048) for at, level in ROWS]
    assert_rows(table("chainage,level (ft)", *feet))
    assert_rows(table("chainage,level", *feet), dem_unit="ft")
    assert_rows(table("chainage,level", *((at, f"{z} ft") for at, z in feet)), dem_unit="ft")
    assert_rows(table("chainage,level", *feet), read_as="ground.level=ground ft")
    assert_rows(table("km,level", *((f"K{at // 1000:.0f}+{at % 1000:05.1f}", z) for at, z in ROWS)))
    assert assert_rows(table("chainage,level", *ROWS[::-1])) == ""
    assert "sorted" in assert_rows(table("chainage,level", *ROWS[2:], *ROWS[:2]))


@pytest.mark.parametrize("mark", [None, 0, -9999, -999])
def test_a_missing_level_is_no_pit(mark):
    assert "left out (1)" in assert_rows(table("chainage,level", *ROWS[:2], (500, mark), *ROWS[2:]))


def test_a_zero_among_low_levels_is_a_level():
    ground, said = ground_of(table("chainage,level", (0, 2), (500, 0), (900, 1), (2000, 30)))
    assert (ground.at(500), said) == (0, "")


def test_a_wall_is_a_step_and_a_repeated_chainage_is_refused():
    ground, said = ground_of(table("chainage,level", (0, 9), (700, 9), (700, 4), (2000, 4)))
    assert ground.at([699.9, 700.1]).tolist() == [9, 4] and "step" in said
    with pytest.raises(InputError, match="same chainage, 700"):
        ground_of(table("chainage,level", (0, 9), (700, 9), (900, 9), (700, 4), (2000, 4)))


def test_cross_sections_give_the_level_at_the_centre():
    rows = [(at, off, level + off / 10) for at, level in ROWS for off in (12, -20, -3, 7)]
    assert_rows(table("chainage,offset,level", *rows))


def test_a_section_must_cover_the_line():
    assert ground_of(table("chainage,level", (0.3, 5), (1999.7, 7)))[1] == ""
    assert "1900–2000 m" in ground_of(table("chainage,level", (0, 5), (1900, 7)))[1]
    with pytest.raises(InputError, match="no data from chainage 1,500 to 2,000 m"):
        ground_of(table("chainage,level", (0, 5), (1500, 7)))
    with pytest.raises(InputError, match="START_CHAINAGE"):
        ground_of(table("chainage,level", (12_000, 5), (14_000, 7)))


def test_the_section_of_a_circle_line_goes_round():
    rows = table("chainage,level", (500, 10), (2000, 30), (3500, 20))
    assert line_only(SQUARE, ground=rows).site.ground.at([0, 4000]).tolist() == [15, 15]


def spots(count=400):
    places = np.random.default_rng(1).uniform((-300, -300), (2300, 1300), (count, 2))
    return [(x, y, plane(x, y)) for x, y in places.tolist()]


@pytest.mark.parametrize(
    "ground",
    [
        contours(),
        contours(lambda level: {"CONTOUR": level, "index": 1}),
        contours(lambda level: {"高程": f"{level}"}),
        contours(lambda level: {"Layer": "C-TOPO", "Elevation": 0}, as_z=True),
        reprojected(contours(lambda level: {"HOEHE": level}), "EPSG:4326"),
        layer(*(point(*spot) for spot in spots())),
        layer(*((point(x, y), {"RL": z, "chainage": 5}) for x, y, z in spots())),
        table("easting,northing,z", *(at(*spot) for spot in spots())),
        layer(*(path((-99, y, plane(-99, y)), (2099, y, plane(2099, y))) for y in (-30, 400, 990))),
        layer(
            Polygon([at(x, y, plane(x, y)) for x, y in ((-50, -50), (2600, -50), (-50, 2600))]),
        ),
    ],
    ids=[
        *("contours", "named contour", "chinese", "cad", "degrees", "points with z"),
        *("points with a field", "typed points", "break lines", "a face"),
    ],
)
def test_contours_and_spot_heights_give_a_plane_back(ground):
    survey = line_only(BEND, ground=ground)
    found = survey.site.ground
    x, y = survey.route.position(found.chainage)
    assert found.level == pytest.approx(plane(x - at(0)[0], y - at(0)[1]), abs=0.01)


def test_the_line_meets_each_contour_of_a_hill_at_its_level():
    turn = np.linspace(0, 2 * np.pi, 91)
    rings = [
        (
            path(*zip(1000 + r * np.cos(turn), 40 + r * np.sin(turn), strict=True)),
            {"z": 90 - r / 25},
        )
        for r in range(50, 1200, 50)
    ]
    ground, said = ground_of(layer(*rings))
    error = np.abs(ground.level - 90 + np.hypot(ground.chainage - 1000, 40) / 25)
    assert error[abs(ground.chainage - 1000) > 100].max() < 0.06
    assert error.max() < 0.5 and said == ""


@pytest.mark.parametrize("offset", [0, 0.3, 25])
def test_spot_heights_along_the_line_are_a_section(offset):
    along = np.linspace(0, 2000, 41)
    level = 40 + 3 * np.sin(along / 90)
    across = offset + np.random.default_rng(2).normal(0, offset and 0.5, 41)
    ground, said = ground_of(layer(*map(point, along, across, level)))
    assert ground.at(along) == pytest.approx(level, abs=1e-6)
    assert ("one side" in said) == (offset == 25)


def test_a_contour_left_at_zero_by_cad_is_left_out():
    rows = [f.geometry for f in contours(as_z=True).rows] + [path((700, -50, 0), (720, 50, 0))]
    ground, said = ground_of(layer(*rows))
    assert ground.level == pytest.approx(plane(ground.chainage, 0), abs=1e-6)
    assert "left out (1): #18" in said


def test_levels_that_are_far_apart_or_far_away_are_noticed():
    corners = [(-100, -300), (-100, 300), (2100, -300), (2100, 300)]
    assert "far apart" in ground_of(layer(*(point(x, y, 20) for x, y in corners)))[1]
    with pytest.raises(InputError, match="wholly outside"):
        ground_of(layer(*(point(x, y + 9000, 20) for x, y in corners)))
    with pytest.raises(InputError, match="no data from chainage 1,000 to 2,000"):
        ground_of(layer(*(point(min(x, 1000), y, 20) for x, y in corners)))


def test_a_refusal_for_a_gap_names_the_rows_that_were_left_out():
    with pytest.raises(InputError, match=r"no data from chainage 0 to 900 m.*left out \(1\): #1"):
        ground_of(table("chainage,level", (0, None), (900, 5), (2000, 7)))


def test_a_sounded_river_bed_goes_before_the_dem():
    bed = table("chainage,level", (800, 20), (900, 12), (1000, 20), (1500, 20), (1600, 17))
    survey = surveyed(dem=ArrayRaster(lambda x, y: 20 + 2 * (abs(x - 1250) < 50)), ground=bed)
    found = survey.site.ground.at([400, 850, 900, 1250, 1550, 1700])
    assert found.tolist() == [20, 16, 12, 22, 18.5, 20]
    assert warned(survey, "dem-seam").startswith("The ground steps by 3.0 m at 1,600 m")


def test_depths_beside_the_line_count_from_the_surveyed_ground():
    pile = layer((point(1000, 8), {"top_depth": 2, "bottom_depth": 10}))
    slope = layer(*(point(x, y, 20 + y / 4) for x in range(-50, 2100, 50) for y in (-40, 0, 40)))
    bottom = boxes(surveyed(dem=None, ground=slope, obstacles=pile))[0, 2]
    assert bottom == boxes(surveyed(dem=ArrayRaster(lambda x, y: 20 + y / 4), obstacles=pile))[0, 2]


def test_one_of_dem_and_ground_is_needed():
    with pytest.raises(InputError, match="needs DEM .* or GROUND"):
        surveyed(dem=None)
