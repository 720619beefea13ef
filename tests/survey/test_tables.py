"""Chainage tables, and the polygons that may stand in for them."""

from dataclasses import astuple, replace

import numpy as np
import pytest
from shapely.geometry import Polygon

from metro_profile.errors import InputError
from metro_profile.optimizer.site import Control, Structure, Zone
from metro_profile.standalone import restrictedzones
from metro_profile.standalone.frames import as_layer
from support.surveys import (
    SQUARE,
    STRAIGHT,
    ArrayRaster,
    at,
    default_design,
    layer,
    path,
    point,
    reprojected,
    surveyed,
    table,
    warned,
)

ZONE = "name,from,to,bottom,top"
LAND = "from,to,underground,surface,elevated"


def parcel(start, end, low=-50, high=50):
    return Polygon([at(start, low), at(end, low), at(end, high), at(start, high)])


def values(items):
    return [astuple(item) for item in items]


def test_curves_of_either_hand_and_straights():
    rows = (900, 1000, -600), (100, 300, "1200"), (300, 900, 0), (1000, 1100, "∞")
    curves = surveyed(curves=table("From,To,Radius (m)", *rows)).site.curves
    assert values(curves) == [(100, 300, 1200), (900, 1000, 600)]


@pytest.mark.parametrize(
    ("field", "value"), [("limit_kmh", 36), ("限速", "36 km/h"), ("Speed (m/s)", 10)]
)
def test_speed_limits_are_in_metres_a_second(field, value):
    limits = surveyed(speed_limits=table(f"from,to,{field}", (100, 300, value))).site.speed_limits
    assert astuple(limits[0]) == pytest.approx((100, 300, 10))


def test_rows_are_clipped_to_the_line_or_counted():
    rows = ("a", -50, 100, 0, 5), ("b", 2500, 2600, 0, 5), ("c", 700, 600, 0, 5)
    survey = surveyed(restricted=table(ZONE, *rows))
    assert [(z.name, z.start, z.end) for z in survey.site.zones] == [("a", 0, 100), ("c", 600, 700)]
    assert "(1): b" in warned(survey, "off-line")
    assert "(1): c" in warned(survey, "row-order")


def test_on_a_circle_line_a_row_may_run_over_the_join():
    survey = surveyed(alignment=SQUARE, restricted=table(ZONE, ("a", 3900, 50, 0, 5)))
    assert [(zone.start, zone.end) for zone in survey.site.zones] == [(0, 50), (3900, 4000)]


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"restricted": table(ZONE, ("a", 1, 2, 9, 3))}, r"\(a\): its bottom, 9, is above"),
        ({"restricted": table(ZONE, ("a", 1, 2, None, 3))}, "bottom is empty"),
        ({"restricted": table(ZONE, ("a", 1, None, 1, 3))}, "to is empty"),
        ({"restricted": table(ZONE, ("a", 1, 2, "deep", 3))}, "“deep”, which is not a number"),
        ({"restricted": table("a,b,bottom,top", (1, 2, 3, 4))}, "no field from. Its fields are: a"),
        ({"curves": table("from,to,radius,Radius", (1, 2, 3, 4))}, "several fields for radius"),
        ({"curves": table("from,to,radius", (1, 2, 1.2))}, "must be 10 or more"),
        ({"curves": table("from,to,radius", ("12+34.5", 2000, 500))}, "as K12"),
        ({"speed_limits": table("from,to,limit_kmh", (1, 2, 0))}, "must be 5 or more"),
        ({"controls": table("from,to,level", (1, 2, 0))}, "no field rail_min / rail_max"),
        ({"land": table(LAND, (0, 900, 1, 2, 3), (800, 999, 4, 5, 6))}, "overlaps.*800 m"),
        ({"profile": table("chainage,elevation", (0, 1), (0, 2))}, "same chainage"),
    ],
)
def test_wrong_rows_are_refused_with_the_cause(inputs, cause):
    with pytest.raises(InputError, match=cause):
        surveyed(**inputs)


def test_land_from_polygons_with_holes_and_slivers():
    ring = Polygon(parcel(-100, 1000.4).exterior, [parcel(300, 400, -10, 10).exterior])
    prices = {"underground": 1, "surface": 2, "elevated": 3}
    land = layer((parcel(1000, 3000), prices | {"surface": None}), (ring, prices))
    survey = surveyed(land=reprojected(land, "EPSG:4326"))
    usual = default_design().costs.land_per_m2[1]
    expected = [(0, 300, 1, 2, 3), (400, 1000.4, 1, 2, 3), (1000.4, 2000, 1, usual, 3)]
    assert values(survey.site.land) == expected
    assert "(1): #1" in warned(survey, "land-price")


def test_controls_as_points_crossings_polygons_and_rows():
    controls = layer(
        (point(0), {"name": "tie-in", "rail_min": 12, "rail_max": 12}),
        (path((500, -40), (500, 40)), {"name": "road", "structure": "bridge"}),
        (parcel(800, 950), {"name": "river", "structure": "underground", "rail_max": 2}),
        {"name": "row", "from": 1200, "to": 1300, "rail_min": 0},
        {"name": "spot", "chainage": 1500, "rail_level": 7},
        (parcel(800, 950, 20, 60), {"name": "beside", "rail_max": 2}),
        (point(50), {"name": "idle"}),
    )
    survey = surveyed(controls=controls)
    assert survey.site.controls == (
        Control("tie-in", 0, 0, 12, 12),
        Control("road", 500, 500, structure=Structure.ELEVATED),
        Control("river", 800, 950, None, 2, Structure.UNDERGROUND),
        Control("row", 1200, 1300, 0),
        Control("spot", 1500, 1500, 7, 7),
    )
    assert "beside" in warned(survey, "off-line")
    assert "idle" in warned(survey, "empty-control")


def test_a_zone_has_its_own_margin_and_price_but_is_never_free():
    rows = ("a", 1, 2, 3, 4, 2.5, 900), ("b", 5, 6, 3, 4, None, 0)
    survey = surveyed(restricted=table(ZONE + ",margin,price_per_m", *rows))
    assert survey.site.zones == (
        Zone("a", 1, 2, 3, 4, "restricted", 2.5, 900, basis="bottom; top"),
        Zone("b", 5, 6, 3, 4, basis="bottom; top"),
    )
    assert "(1): b" in warned(survey, "zone-price")


def test_a_footprint_is_the_corridor_over_the_zone():
    line = reprojected(STRAIGHT, "EPSG:3857")
    survey = surveyed(alignment=line, restricted=table(ZONE, ("a", 100, 300, 0, 5)))
    expected = reprojected(layer(parcel(100, 300, -10, 10)), "EPSG:3857").rows[0].geometry
    assert survey.footprints[0].bounds == pytest.approx(expected.bounds, abs=0.01)


def test_restricted_reads_back_what_restrictedzones_writes_but_not_on_a_reversed_line():
    own = {"name": "gas", "invert": 15, "diameter_mm": 300, "clearance": 4, "price_per_m": 9}
    pipes = layer((path((400, -50), (430, 50)), own))
    outcome = restrictedzones(alignment=STRAIGHT, dem=ArrayRaster(), pipelines=pipes)
    written = as_layer(outcome.tables["OUTPUT_RESTRICTED"], "zones")
    assert surveyed(restricted=written).site.zones == surveyed(pipelines=pipes).site.zones
    with pytest.raises(InputError, match="another line, direction or start chainage"):
        surveyed(restricted=written, reverse=True)


def test_a_profile_keeps_blank_radii_for_the_design():
    rows = (2000, 5, None), (0, 1, None), ("K0+500", "3,5", 3000), (900, 2, 0), (1400, 2, "")
    survey = surveyed(profile=table("Station,Elevation,Radius", *rows))
    assert survey.profile.chainage.tolist() == [0, 500, 900, 1400, 2000]
    assert survey.profile.elevation.tolist() == [1, 3.5, 2, 2, 5]
    np.testing.assert_equal(survey.profile.radius, [0, 3000, 0, np.nan, 0])
    assert "sorted" in warned(survey, "row-order")


def test_vpis_on_the_map_must_lie_at_their_chainage():
    vpis = layer(*((point(x), {"chainage": x, "elevation": 1}) for x in (0, 700, 2000)))
    assert surveyed(profile=vpis).profile.chainage.tolist() == [0, 700, 2000]
    with pytest.raises(InputError, match="chainage is 0 m, but it lies at 2,000 m"):
        surveyed(profile=vpis, reverse=True)


def test_an_empty_layer_is_named_and_empty_curves_mean_a_straight_line():
    survey = surveyed(alignment=SQUARE, restricted=replace(layer(), name="zones"), curves=layer())
    assert (survey.site.zones, survey.site.curves) == ((), ())
    assert warned(survey, "empty-layer") == (
        "zones is empty.\nlayer is empty, so the line was taken as straight."
    )


def test_a_unit_in_a_header_is_used_or_said_to_be_ignored():
    survey = surveyed(
        restricted=table("from_km,to (km),bottom (ft AMSL),top (yd)", (1, 1.5, 10, 9))
    )
    assert astuple(survey.site.zones[0])[1:5] == pytest.approx((1000, 1500, 3.048, 9))
    assert "top (yd) is not known" in warned(survey, "assumed-unit")


def test_a_typed_clearance_is_a_margin_but_that_of_a_result_is_not():
    typed = table("from,to,bottom,top,clearance", (100, 200, 1, 5, 8))
    result = table("from,to,bottom,top,clearance,passes", (100, 200, 1, 5, 8, "below"))
    assert [surveyed(restricted=t).site.zones[0].margin for t in (typed, result)] == [8, None]


@pytest.mark.parametrize(
    ("name", "header", "row"),
    [
        ("restricted", "from,to,bottom (mbgl),top (mbgl)", (100, 200, 5, 5)),
        ("controls", "from,to,rail_max_mbgl", (100, 200, 5)),
        ("profile", "chainage,level (m bgl)", (0, 5)),
    ],
)
def test_a_depth_is_not_taken_for_a_level(name, header, row):
    with pytest.raises(InputError, match="holds depths below the ground, but levels are needed"):
        surveyed(**{name: table(header, row)})


@pytest.mark.parametrize("unit", ["万元", "元/亩", "k€/m2", "USD/ft2", "'000 GBP", "per ha"])
def test_a_price_in_another_unit_is_refused(unit):
    with pytest.raises(InputError, match="the unit of underground .* is not supported"):
        surveyed(land=table(f"from,to,underground ({unit})", (0, 100, 2)))


@pytest.mark.parametrize("unit", ["元/m2", "CNY/m²", "HKD", "DKK per m2"])
def test_a_price_may_name_its_currency(unit):
    land = surveyed(land=table(f"from,to,underground ({unit})", (0, 100, 2))).site.land
    assert land[0].underground == 2


def test_chainages_that_may_be_kilometres_are_noticed():
    rows = (0.2, 0.45, 1, 5), (1.2, 1.9, 1, 5)
    assert "kilometres" in warned(
        surveyed(restricted=table("from,to,bottom,top", *rows)), "assumed-unit"
    )
    stated = surveyed(restricted=table("from_km,to_km,bottom,top", *rows))
    assert [zone.end for zone in stated.site.zones] == [450, 1900]
    assert not warned(stated, "assumed-unit")
