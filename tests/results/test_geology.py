import pytest
from shapely.geometry import Point, Polygon

from metro_profile.optimizer.site import Borehole, Ground, Site, Stratum
from metro_profile.results.section import geology


def hole(chainage, *bases, collar=0):
    """`bases` are a code and its lowest level, from the top down."""
    tops = [collar, *(base for _, base in bases)]
    strata = (Stratum(top, base, code) for top, (code, base) in zip(tops, bases, strict=False))
    return Borehole("", chainage, 0, collar, tops[-1], tuple(strata))


def unit_at(holes, chainage, level):
    site = Site(Ground.flat(0, 2000), (), boreholes=holes)
    return "+".join(
        band.pen.meaning
        for band in geology.bands(site)
        for path in band.paths
        if Polygon(path).buffer(0).contains(Point(chainage, level))
    )


LEFT = hole(100, ("MG", -2), ("PT", -6), ("CL", -10), ("SST", -30))
RIGHT = hole(500, ("MG", -2), ("CL", -20), ("SST", -30))


@pytest.mark.parametrize(
    ("chainage", "level", "unit"),
    [
        (101, -5.9, "PT"),
        (200, -3.9, "PT"),  # Half as thick, a quarter of the way to a hole that lacks it.
        (200, -4.1, "CL"),
        (320, -2.1, "CL"),
        (300, -14.9, "CL"),
        (300, -15.1, "SST"),
        (300, -30.1, ""),
        (520, -10, ""),
    ],
)
def test_bands_run_straight_between_holes_and_no_further(chainage, level, unit):
    assert unit_at((LEFT, RIGHT), chainage, level) == unit


def test_a_trial_pit_does_not_cut_off_the_deep_strata():
    assert unit_at((LEFT, hole(300, ("MG", -1.5)), RIGHT), 300, -25) == "SST"


def test_a_stratum_below_the_end_of_a_hole_does_not_rise_to_it():
    short = hole(500, ("MG", -2), ("CL", -5))
    assert [unit_at((LEFT, short), 300, level) for level in (-9, -11, -18)] == ["CL", "SST", ""]


def test_holes_far_apart_are_not_joined():
    assert unit_at((LEFT, hole(1200, ("MG", -2), ("CL", -30))), 500, -1) == ""


def test_the_water_over_a_hole_in_a_river_is_no_stratum():
    sunken = hole(500, ("CL", -20), ("SST", -30), collar=-12)
    assert [unit_at((LEFT, sunken), 499, level) for level in (-5, -15)] == ["", "CL"]
