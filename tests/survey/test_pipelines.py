"""Pipes and obstacles under a line along y = 0, with the ground at 20 m."""

import numpy as np
import pytest
from shapely.geometry import MultiLineString, Point, Polygon, box

from metro_profile.errors import InputError, LimitError
from metro_profile.geodata import MemoryLayer
from metro_profile.survey.plane import placing
from support.surveys import (
    GRID,
    U_SHAPE,
    ArrayRaster,
    at,
    boxes,
    layer,
    path,
    point,
    reprojected,
    surveyed,
    table,
    warned,
)

ACROSS = path((500, -50), (500, 50))
CLEAN = (499.7, 500.3, 15.0, 15.6)
SIZE = {"diameter_mm": 600}


def pipe(values, geometry=ACROSS, **options):
    return surveyed(pipelines=layer((geometry, values), name="pipes"), **options)


def assert_boxes(survey, *expected):
    np.testing.assert_allclose(boxes(survey), expected, atol=0.0011)


@pytest.mark.parametrize(
    "values",
    [
        {"invert": 15},
        {"Centre Level": 15.3},
        {"CROWN": "15,6"},
        {"depth_of_cover": 4.4},
        {"invert_depth": 5},
        {"US_INVERT": 15, "DS_INVERT": 15},
        {"起点管底标高": 15, "终点管底标高": 15},
        {"invert_ft": 15 / 0.3048},
        {"invert": 0, "cover": 4.4},
        {"cover_mm": 4400},
        {"centre_depth": 4.7},
        {"invert_mbgl": 5},
        {"Crown (depth)": 4.4},
        {"Invert Level (m bgl)": "5 mbgl"},
        {"crown (ft below ground)": 4.4 / 0.3048},
        {"us_invert_bgl": 5, "ds_invert_bgl": 5},
        {"Invert (mAOD)": 15},
        {"Cover (m OD)": 20, "invert_depth": 5},
        {"invert_dep": 5},
    ],
    ids=lambda values: ",".join(values),
)
def test_every_way_to_give_the_level(values):
    assert_boxes(pipe(values | SIZE), CLEAN)


@pytest.mark.parametrize(
    "values",
    [
        {"diameter": 600},
        {"diameter": 0.6},
        {"Diameter (m)": "0,6"},
        {"dn": "DN600"},
        {"size": "400x600"},
        {"管径": "60 cm"},
        {"diameter_in": 600 / 25.4},
        {"width": 300, "pipe_height": 600},
        {"width": 300, "height": 600},
        {"diameter": None, "width": 0.6, "height": 0.3},
        {"diameter_mm": 300, "height_mm": 600},
    ],
    ids=str,
)
def test_every_way_to_give_the_diameter(values):
    assert_boxes(pipe({"invert": 15} | values), CLEAN)


def test_a_guessed_unit_is_stated_and_an_unclear_one_is_refused():
    assert "taken to be in mm" in warned(pipe({"invert": 15, "diameter": 600}), "assumed-unit")
    with pytest.raises(InputError, match='unit is not clear.*READ_AS="pipelines.diameter=in"'):
        pipe({"invert": 15, "diameter": 23})
    for settled in ({"pipe_diameter_unit": "in"}, {"read_as": "pipelines.diameter=in"}):
        chosen = pipe({"invert": 15, "diameter": 23}, **settled)
        assert boxes(chosen)[0, 3] == pytest.approx(15.584)


def test_z_covers_invert_centre_and_crown_until_the_user_says_which():
    raised = path((500, -50, 15), (500, 50, 15))
    vague = pipe(SIZE, raised)
    assert_boxes(vague, (499.7, 500.3, 14.4, 15.6))
    assert "pipelines.Z=invert" in warned(vague, "pipe-reference")
    assert_boxes(pipe(SIZE, raised, pipe_reference="invert"), CLEAN)


@pytest.mark.parametrize("z", [4.4, -4.4])
def test_z_may_be_a_depth(z):
    assert_boxes(pipe(SIZE, path((500, -50, z), (500, 50, z)), pipe_reference="cover"), CLEAN)


@pytest.mark.parametrize(("field", "reference"), [("level", "cover"), ("invert", "crown")])
def test_a_reference_that_the_field_contradicts_is_refused(field, reference):
    with pytest.raises(InputError, match=f"PIPE_REFERENCE is {reference}, but the name of {field}"):
        pipe({field: 4.4} | SIZE, pipe_reference=reference)


def test_a_depth_in_an_unstated_small_unit_does_not_bury_the_pipe():
    assert_boxes(pipe({"cover": 4400} | SIZE), CLEAN)
    assert_boxes(pipe({"cover": 900} | SIZE), (499.7, 500.3, 10.4, 19.1))  # cm or mm
    with pytest.raises(InputError, match="pipelines.cover=cover cm.*pipelines.cover=cover m"):
        pipe({"cover": 90} | SIZE)
    assert_boxes(pipe({"cover_m": 120} | SIZE), (499.7, 500.3, -100.6, -100))
    assert not warned(pipe({"cover": 25} | SIZE), "below-ground")


def test_a_height_that_may_be_a_level_is_named():
    assert_boxes(pipe({"invert": 15, "height": 15.3} | SIZE), CLEAN)
    survey = pipe({"invert": 15, "height": 11.3} | SIZE)
    assert_boxes(survey, CLEAN)
    assert "the field height looks like" in warned(survey, "unused-field")


def test_two_names_that_a_shapefile_cut_alike_are_both_covered():
    survey = pipe({"invert_dep": 2, "invert_d_1": 8} | SIZE)
    assert_boxes(survey, (499.7, 500.3, 12, 18.6))


def test_a_name_cut_before_its_unit_is_noticed():
    assert "cut short before its unit" in warned(pipe({"top_level_": 15} | SIZE), "assumed-unit")


def test_a_long_pipe_just_past_an_end_is_counted():
    survey = pipe({"invert": 15} | SIZE, path((-1, -200), (-1, 200)))
    assert not survey.site.zones
    assert "(1)" in warned(survey, "outside-corridor")


@pytest.mark.parametrize(
    "values",
    [{"top (mbgl)": 2, "base (mbgl)": 18}, {"top_mOD": 18, "toe_level_bgl": "18 mbgl"}],
    ids=lambda values: ",".join(values),
)
def test_the_datum_in_a_name_tells_an_obstacle_s_depths_from_its_levels(values):
    pile = layer((point(500), values | {"diameter_m": 2}))
    assert_boxes(surveyed(obstacles=pile), (499, 501, 2, 18))


def test_obstacles_of_one_layer_may_have_levels_or_depths():
    rows = {"top": 18, "bottom": 2}, {"top_depth": 2, "bottom_depth": 45}
    piles = layer(*((point(500), row | {"diameter_m": 2}) for row in rows))
    assert_boxes(surveyed(obstacles=piles), (499, 501, -25, 18), (499, 501, 2, 18))


def test_a_cover_that_is_the_level_of_a_manhole_lid_is_noticed():
    assert_boxes(pipe({"cover": 20.1} | SIZE), (499.7, 500.3, 14, 19.5))
    assert not warned(pipe({"cover": 12} | SIZE), "pipe-level")


def test_an_obstacle_far_below_the_ground_is_named():
    pile = layer((point(500), {"top_depth_m": 120, "bottom_depth_m": 130}))
    assert "more than 100 m below" in warned(surveyed(obstacles=pile), "below-ground")


def test_a_chosen_field_needs_a_meaning():
    with pytest.raises(InputError, match="not clear what h measures"):
        pipe({"h": 15.6} | SIZE, pipe_start_field="h")
    assert_boxes(pipe({"h": 15.6} | SIZE, pipe_start_field="H", pipe_reference="crown"), CLEAN)
    with pytest.raises(InputError, match="no field g. Its fields are: h"):
        pipe({"h": 15.6}, pipe_start_field="g")


def test_levels_in_feet():
    assert_boxes(pipe({"invert": 15 / 0.3048} | SIZE, level_unit="ft"), CLEAN)
    with pytest.raises(InputError, match="LEVEL_UNIT"):
        pipe({"invert": 49} | SIZE, dem_unit="ft")


def test_a_level_at_each_end_is_interpolated_over_the_corridor():
    # It falls 0.1 a metre, passes 15 m on the line, and is in the corridor for 10.3 m each side.
    sloping = pipe({"invert_start": 17, "invert_end": 7} | SIZE, path((500, -20), (500, 80)))
    assert_boxes(sloping, (499.7, 500.3, 15 - 1.03, 15.6 + 1.03))


@pytest.mark.parametrize(
    "values",
    [
        {"invert": 0},
        {"invert": None},
        {"invert": -9999},
        {"invert_in": 15},
        {"us_cover": 20, "ds_cover": 20},
    ],
    ids=str,
)
def test_an_unknown_level_takes_the_stated_depths_and_is_flagged(values):
    survey = pipe({"name": "P7"} | values | SIZE, path((500, -50, 0), (500, 50, 0)))
    assert_boxes(survey, (499.7, 500.3, 14, 19.5))
    assert survey.site.zones[0].name == "P7 (depth assumed)"
    assert "from 0.5 to 6 m deep (1): P7" in warned(survey, "pipe-level")


def test_one_known_end_widens_the_stated_depths():
    assert_boxes(pipe({"invert_start": 0, "invert_end": 9} | SIZE), (499.7, 500.3, 9, 19.5))


def test_an_unknown_diameter_is_stated():
    survey = pipe({"invert": 15, "diameter": 0})
    assert_boxes(survey, (499.5, 500.5, 15, 16))
    assert "given 1 m" in warned(survey, "pipe-diameter")


def test_cover_counts_from_the_ground_over_the_pipe():
    hillside = ArrayRaster(lambda x, y: 20 + 0.1 * y)
    beside = pipe({"cover": 2} | SIZE, path((100, 8), (200, 8)), dem=hillside)
    assert_boxes(beside, (99.7, 200.3, 18.2, 18.8))


def test_a_skew_crossing_is_longer():
    skew = pipe({"invert": 15} | SIZE, path((400, -50), (600, 50)))
    assert_boxes(skew, (500 - 20.6 - 0.3, 500 + 20.6 + 0.3, 15, 15.6))


@pytest.mark.parametrize(
    "geometry",
    [
        path((500, -50), (500, 50), (700, 50), (700, -50)),
        MultiLineString([path((700, 50), (700, -50)), ACROSS]),
    ],
)
def test_each_crossing_is_a_zone(geometry):
    assert_boxes(pipe({"invert": 15} | SIZE, geometry), CLEAN, (699.7, 700.3, 15, 15.6))


def test_a_pipe_crosses_both_legs_of_a_u():
    survey = pipe({"invert": 15} | SIZE, path((500, -50), (500, 150)), alignment=U_SHAPE)
    assert_boxes(survey, CLEAN, (1559.7, 1560.3, 15, 15.6))


def test_a_pipe_alongside_is_followed_in_steps():
    values = {"name": "P", "invert_start": 16, "invert_end": 6} | SIZE
    survey = pipe(values, path((200, 7), (1200, 7)))
    start, end, bottom, top = boxes(survey).T
    for x in np.linspace(200, 1200, 101):
        invert = 16 - (x - 200) / 100
        assert ((start <= x) & (x <= end) & (bottom <= invert) & (top >= invert + 0.6)).any()
    assert (top - bottom).max() < 1.0
    assert survey.site.zones[0].name == "P (alongside)"


def test_a_pipe_outside_the_corridor_is_counted_unless_its_own_clearance_reaches_in():
    beside, values = path((200, 13), (300, 13)), {"name": "P", "invert": 15} | SIZE
    survey = pipe(values, beside)
    assert not survey.site.zones
    assert "(1): P" in warned(survey, "outside-corridor")
    assert pipe(values | {"clearance": 5}, beside).site.zones[0].margin == 5
    assert pipe(values, beside, pipe_margin=4).site.zones[0].margin == 4


def test_pipes_far_away_past_the_end_or_nowhere_are_reported():
    assert "check its CRS" in warned(pipe(SIZE, path((0, 900), (9, 900))), "nothing-near")
    assert warned(pipe(SIZE, path((2005, -9), (2005, 9))), "outside-corridor")
    pipes = layer((ACROSS, {"name": "a"}), {"name": "lost"})
    assert "(1): lost" in warned(surveyed(pipelines=pipes), "no-position")


def test_a_level_in_the_wrong_unit_is_pointed_out():
    with pytest.raises(InputError, match='29 m above the ground.*"pipelines.invert=invert ft"'):
        pipe({"invert": 49} | SIZE)
    assert warned(pipe({"invert_level_m": 26} | SIZE), "above-ground")


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_pipes_in_another_crs_or_typed_as_wkt(crs):
    pipes = reprojected(layer((ACROSS, {"invert": 15} | SIZE)), crs)
    assert_boxes(surveyed(pipelines=pipes), CLEAN)
    typed = table("WKT,invert,diameter_mm", (pipes.rows[0].geometry.wkt, "15", "600"))
    assert_boxes(surveyed(pipelines=typed, default_crs=crs), CLEAN)


@pytest.mark.parametrize("seed", range(4))
def test_no_piece_of_a_random_pipe_in_the_corridor_of_a_winding_line_is_missed(seed):
    random = np.random.default_rng(seed)
    line = path(*zip(np.linspace(0, 2000, 15), random.uniform(-90, 90, 15), strict=True))
    starts = random.uniform((100, -100), (1900, 100), (40, 2))
    pipes = [path(*(start + random.uniform(-80, 80, (4, 2)))) for start in starts]
    rows = [
        (p, {"name": n, "invert_start": 18, "invert_end": 8} | SIZE) for n, p in enumerate(pipes)
    ]
    zones = surveyed(alignment=layer(line), pipelines=layer(*rows)).site.zones
    checked = 0
    for number, geometry in enumerate(pipes):
        own = [zone for zone in zones if zone.name.split()[0] == str(number)]
        assert geometry.distance(line) < 10.3 * 2**0.5 + 0.3 or not own
        for share in np.linspace(0, 1, 100):
            spot = geometry.interpolate(share, normalized=True)
            if spot.distance(line) <= 10:
                chainage, invert = line.project(spot), 18 - 10 * share
                assert any(
                    z.start - 1e-3 <= chainage <= z.end + 1e-3
                    and z.bottom - 1e-3 <= invert <= z.top - 0.599
                    for z in own
                ), (chainage, invert, own)
                checked += 1
    assert checked > 100


@pytest.mark.parametrize("index", ["spatial", "none", "slow"])
def test_a_large_layer_read_in_boxes_gives_what_reading_it_whole_does(index, monkeypatch):
    class Indexed(MemoryLayer):
        def features(self, near=None):
            wanted = box(*near)
            return (row for row in self.rows if row.geometry.intersects(wanted))

    starts = np.random.default_rng(5).uniform(0, 1400, (300, 2))
    pipes = layer(*((path(start, start + (90, -200)), {"invert": 15} | SIZE) for start in starts))
    diagonal = layer(path((0, 0), (1400, 1400)))
    whole = surveyed(alignment=diagonal, pipelines=pipes).site
    monkeypatch.setattr(placing, "_READ_WHOLE", 10)
    if index == "slow":
        monkeypatch.setattr(placing, "_SLOW_BOX", -1)
    source = pipes if index == "none" else Indexed(pipes.name, GRID, pipes.fields, pipes.rows)
    in_boxes = surveyed(alignment=diagonal, pipelines=source).site
    assert len(whole.zones) > 20
    assert (in_boxes.zones, in_boxes.warnings) == (whole.zones, whole.warnings)


def test_a_layer_beyond_the_limit_is_refused_before_it_is_read():
    class Endless(MemoryLayer):
        def count(self):
            return 6_000_000

        def features(self, near=None):
            raise AssertionError("it was read")

    with pytest.raises(LimitError, match="6,000,000 features"):
        surveyed(pipelines=Endless("pipes", GRID, [], []))


def obstacle(geometry, values, **options):
    return surveyed(obstacles=layer((geometry, values), name="obstacles"), **options)


def block(start, end, low, high):
    return Polygon([at(start, low), at(end, low), at(end, high), at(start, high)])


@pytest.mark.parametrize(
    ("geometry", "values"),
    [
        (block(490, 510, -300, 300), {"top": 18, "bottom": 0}),
        (block(490, 510, 4, 30), {"top_depth": 2, "bottom_depth": 20}),
        (point(500, 15), {"top": 18, "depth": 20, "diameter": 20}),
        (point(500), {"顶标高": 18, "底标高": 0, "radius_mm": 10_000}),
        (ACROSS, {"top": 18, "bottom": 0, "width": 20}),
        (Polygon([at(490, -9), at(510, 9), at(510, -9), at(490, 9)]), {"top": 18, "bottom": 0}),
    ],
    ids=["over the line", "basement", "shaft", "radius", "tunnel", "invalid polygon"],
)
def test_every_form_of_obstacle(geometry, values):
    assert_boxes(obstacle(geometry, values), (490, 510, 0, 18))


def test_an_obstacle_that_holds_the_whole_line():
    huge = Point(at(1000)).buffer(5000)
    assert_boxes(obstacle(huge, {"top": 5, "bottom": 1}), (0, 2000, 1, 5))


def test_a_pile_with_no_top_bottom_or_width_is_flagged():
    survey = obstacle(point(500, 3), {"name": "pile", "top": None, "bottom": None})
    assert_boxes(survey, (499.5, 500.5, -10, 20))
    assert warned(survey, "obstacle-level").count("pile") == 2
    assert "pile" in warned(survey, "obstacle-width")


def test_depths_under_the_names_of_levels_are_refused_until_declared():
    shape, values = ACROSS, {"top": 2, "bottom": 20, "width": 20}
    with pytest.raises(InputError, match="OBSTACLE_VALUES"):
        obstacle(shape, values)
    assert_boxes(obstacle(shape, values, obstacle_values="depths"), (490, 510, 0, 18))
