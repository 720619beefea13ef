"""Coordinates are believed as far as their headings and their sizes allow."""

from dataclasses import replace

import numpy as np
import pytest
from shapely.geometry import LineString, Point

from metro_profile.errors import InputError
from support.surveys import (
    GEODESY,
    GRID,
    STRAIGHT,
    ArrayRaster,
    at,
    layer,
    line_only,
    point,
    surveyed,
    table,
    warned,
)

STATIONS = layer((point(100), {"name": "A"}), (point(1900), {"name": "B"}), name="stations")
LOCAL = 'LOCAL_CS["{}",LOCAL_DATUM["{}",32767],UNIT["{}",{}],AXIS["E",EAST],AXIS["N",NORTH]]'
SITE_GRID = LOCAL.format("Site grid", "Site", "metre", 1)


def chainages(survey):
    return pytest.approx([station.chainage for station in survey.site.stations], abs=0.002)


def degrees(*xy):
    return np.ravel(GEODESY.transform(GRID, "EPSG:4326", *np.array([at(*xy)]).T)).tolist()


@pytest.mark.parametrize(
    "header",
    [
        "X(N),Y(E)",
        "X (North),Y (East)",
        "x_north,y_east",
        "Northing (X),Easting (Y)",
        "N (X),E (Y)",
        "X坐标(北),Y坐标(东)",
        "北坐标X,东坐标Y",
        "纵坐标X(m),横坐标Y(m)",
        "X（N）,Y（E）",
        "Hochwert,Rechtswert",
        "X Nord,Y Est",
        "Y(N),X(E)",
        "X(N),Y",
        "POINT_Y,POINT_X",
    ],
)
def test_a_heading_that_says_north_is_believed(header):
    route = line_only(table(header, (100, 7000), (400, 7400))).route
    assert (route.x.tolist(), route.y.tolist()) == ([7000, 7400], [100, 400])


def test_a_heading_is_believed_even_where_the_other_way_fits():
    rows = table("name,X(N),Y(E)", ("A", *at(100)), ("B", *at(900)))
    with pytest.raises(InputError, match="far from the line"):
        surveyed(stations=rows)


@pytest.mark.parametrize("header", ["lon,lat", "stop_lon,stop_lat", "经度,纬度", "x,y"])
def test_degrees_stay_degrees_under_a_default_grid(header):
    stations = table(f"name,{header}", ("A", *degrees(100)), ("B", *degrees(1900)))
    survey = surveyed(stations=stations, default_crs=GRID)
    assert chainages(survey) == [100, 1900]
    assert "EPSG:4326" in warned(survey, "assumed-crs")
    line = table(header, degrees(0), degrees(2000))
    assert chainages(surveyed(alignment=line, stations=STATIONS, default_crs=GRID)) == [100, 1900]


def test_metres_stay_metres_under_a_default_in_degrees():
    line, stations = (replace(given, crs=None) for given in (STRAIGHT, STATIONS))
    assert chainages(surveyed(alignment=line, stations=stations, default_crs="EPSG:4326")) == [
        100,
        1900,
    ]


def test_degrees_are_not_taken_for_metres_beside_a_line_with_no_crs():
    line = layer(LineString([(0, 0), (2000, 0)]), crs=None)
    with pytest.raises(InputError, match="the line has none"):
        line_only(line, stations=table("name,lon,lat", ("A", 114.0, 22.6), ("B", 116.0, 22.7)))


def test_a_grid_that_is_declared_as_wgs_84_is_recognised():
    pipe = layer((LineString([at(500, -50), at(500, 50)]), {"invert": 12, "diameter_mm": 500}))
    given = {"alignment": STRAIGHT, "stations": STATIONS, "pipelines": pipe}
    survey = surveyed(**{name: replace(own, crs="EPSG:4326") for name, own in given.items()})
    assert (survey.route.crs, [100, 1900], len(survey.site.zones)) == (GRID, chainages(survey), 1)
    assert "stations cannot be degrees" in warned(survey, "assumed-crs")


def test_one_local_grid_needs_no_transformation_however_it_is_stored():
    dem = ArrayRaster(lambda x, y: x / 100)
    dem.crs = LOCAL.format("SITE_GRID", "", "Meter", 1.0)
    rows = [(Point(np.divide(at(x), 0.3048)), {"name": str(x)}) for x in (100, 1900)]
    stations = layer(*rows, crs=LOCAL.format("Site grid", "Site", "foot", 0.3048))
    survey = surveyed(alignment=replace(STRAIGHT, crs=SITE_GRID), dem=dem, stations=stations)
    assert ([100, 1900], survey.site.ground.at(1900)) == (chainages(survey), pytest.approx(19))


@pytest.mark.parametrize("other", [GRID, LOCAL.format("Depot grid", "Site", "metre", 1)])
def test_a_local_grid_meets_no_other_crs(other):
    with pytest.raises(InputError, match="to Site grid, since a local grid"):
        line_only(replace(STRAIGHT, crs=SITE_GRID), stations=replace(STATIONS, crs=other))
