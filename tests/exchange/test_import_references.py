"""Files from other programs, against their own points and their authors' tables."""

import csv
import math
from xml.etree import ElementTree

import numpy as np
import pytest

from metro_profile.formats.landxml.reading import read_alignment
from metro_profile.jobs import export, train_run
from metro_profile.jobs.survey_inputs import read_line
from support import exchange
from support.exchange import MINND, RFI_1, RFI_2, SBB, imported, inputs, rows
from support.paths import needs_shared

pytestmark = needs_shared
EVERY_ALIGNMENT = pytest.mark.parametrize(
    ("path", "number"),
    [
        (path, n + 1)
        for path, count in ((SBB, 11), (MINND, 4), (RFI_1, 1), (RFI_2, 1))
        for n in range(count)
    ],
    ids=lambda value: value if isinstance(value, int) else value.parent.name,
)


def raw(path, number):
    return ElementTree.parse(path).findall(".//{*}Alignment")[number - 1]


def surveyed(outcome):
    return read_line(exchange.request(export.JOB, **inputs(outcome)))


def authors_table(path, name):
    with open(path.with_name(name), encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@EVERY_ALIGNMENT
def test_the_survey_finds_each_elements_ends_at_the_files_stations(path, number):
    alignment = raw(path, number)
    route = surveyed(imported(path, ALIGNMENT_NAME=str(number))).route
    station, worst = float(alignment.get("staStart")), 0.0
    for element in alignment.find("{*}CoordGeom"):
        ends = {"Start": station, "End": station + float(element.get("length"))}
        for tag, chainage in ends.items():
            northing, easting = map(float, element.findtext("{*}" + tag).split()[:2])
            worst = max(worst, math.dist(route.position(chainage), (easting, northing)))
        station = ends["End"]
    print(f"ends {worst * 1000:.2f} mm")
    assert worst < 0.002
    assert route.chainage[-1] == pytest.approx(station, abs=1e-6)


@EVERY_ALIGNMENT
def test_curves_are_the_files_arcs_and_spirals(path, number):
    curves = rows(imported(path, ALIGNMENT_NAME=str(number)), "OUTPUT_CURVES")
    elements = [
        element
        for element in raw(path, number).find("{*}CoordGeom")
        if element.get("rot") and float(element.get("length"))
    ]
    for curve, element in zip(curves, elements, strict=True):
        assert curve["to"] - curve["from"] == pytest.approx(float(element.get("length")), abs=1e-5)
        assert curve["turn"] == {"cw": "right", "ccw": "left"}[element.get("rot")]
        for field, name in (("start_radius", "radiusStart"), ("end_radius", "radiusEnd")):
            stated = float(element.get(name) or element.get("radius"))
            assert (curve[field] or math.inf) == pytest.approx(stated, abs=1e-5)


def drawn_levels(design):
    """Points on true circles and parabolas, from the file's own figures."""
    vpis = [element for element in design if "Feature" not in element.tag]
    corners = [complex(*map(float, element.text.split())) for element in vpis]
    points = [corners[0], corners[-1]]
    for element, before, at, after in zip(
        vpis[1:], corners, corners[1:], corners[2:], strict=False
    ):
        first, last = np.angle(at - before), np.angle(after - at)
        share = np.linspace(0, 1, 9)
        if element.tag.endswith("CircCurve"):
            radius = math.copysign(float(element.get("radius")), last - first)
            start = at - radius * math.tan((last - first) / 2) * np.exp(1j * first)
            angles = first + share * (last - first)
            points += list(start + 1j * radius * (np.exp(1j * first) - np.exp(1j * angles)))
        else:
            half = float(element.get("length", 0)) / 2
            start, end = at - half * (1 + 1j * np.tan(first)), at + half * (1 + 1j * np.tan(last))
            points += list((1 - share) ** 2 * start + 2 * share * (1 - share) * at + share**2 * end)
    return np.array(points)


@EVERY_ALIGNMENT
def test_levels_lie_on_the_files_own_circles_and_parabolas(path, number):
    survey = surveyed(imported(path, ALIGNMENT_NAME=str(number)))
    points = drawn_levels(raw(path, number).find(".//{*}ProfAlign"))
    points = points[points.real <= survey.site.end + 0.001]
    worst = np.abs(survey.profile.level(points.real) - points.imag).max()
    print(f"levels {worst * 1000:.2f} mm")
    assert worst < 0.005


@pytest.mark.parametrize("path", [RFI_1, RFI_2])
def test_the_authors_tables(path):
    survey, plan = surveyed(imported(path)), read_alignment(path).plan
    chainage = -153.1
    for row, segment in zip(
        authors_table(path, "Alignment_horizontal.csv"), plan.segments, strict=True
    ):
        expected = (float(row["Start Point X"]), float(row["Start Point Y"]))
        assert math.dist(survey.route.position(chainage), expected) < 0.001
        assert segment.heading == pytest.approx(float(row["Start Direction"]), abs=1e-6)
        chainage += float(row["Segment Length"])
    for row in authors_table(path, "Alignment_vertical.csv"):
        at = float(row["Start Dist Along"]) - 153.1
        assert survey.profile.level(at) == pytest.approx(float(row["Start Height"]), abs=0.001)
        assert np.abs(survey.profile.breakpoints - at).min() < 0.005


def test_the_authors_stations_of_the_vertical_curves():
    profile = surveyed(imported(RFI_1)).profile
    expected = authors_table(RFI_1, "Stationing_values_vertical_segments.csv")
    for row, at, tangent in zip(
        expected, profile.chainage[1:-1], profile.tangent[1:-1], strict=True
    ):
        stated = float(row["From (mileage)"]), float(row["To (mileage)"])
        assert (at - tangent, at + tangent) == pytest.approx(stated, abs=0.005)


def test_the_station_equation():
    (equation,) = rows(imported(RFI_2), "OUTPUT_EQUATIONS")
    assert equation["chainage"] == equation["station_back"] == pytest.approx(876.272071)
    assert equation["station_ahead"] == 5350


@EVERY_ALIGNMENT
def test_only_real_contradictions_are_reported(path, number):
    outcome = imported(path, ALIGNMENT_NAME=str(number))
    warnings = [warning for warning in outcome.warnings if "no CRS" not in warning]
    expected = {
        (SBB, 1): ["length is 14,028.834 m, but the geometry gives 13,946.345 m", "was cut off"],
        (MINND, 1): ["(2.147 to 37.754 m) covers only part"],
        (MINND, 4): ["(280.000 to 870.000 m) covers only part"],
    }.get((path, number), [])
    assert len(warnings) == len(expected), warnings
    assert all(words in warning for words, warning in zip(expected, warnings, strict=True))


def test_a_real_profile_goes_through_trainrun():
    layers = inputs(imported(SBB, ALIGNMENT_NAME="A50034A", CRS="EPSG:2056"))
    stops = exchange.stations(("A", 200), ("B", 4000), ("C", 9000), ("D", 13_700))
    outcome = exchange.run(train_run.JOB, STATIONS=stops, **layers)
    assert len(rows(outcome, "OUTPUT_RUNS")) == 6
    samples = rows(outcome, "OUTPUT_SPEED")
    chainages = [sample["chainage"] for sample in samples]
    assert (min(chainages), max(chainages)) == pytest.approx((200, 13_700))
    assert outcome.numbers["ANNUAL_ENERGY"] > 0
    assert outcome.numbers["VIOLATIONS"] == 0
