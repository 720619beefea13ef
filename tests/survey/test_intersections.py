"""Points of intersection give true arcs and clothoids, and points on the line stay on it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import fresnel
from shapely.geometry import LineString, Point

from metro_profile import standalone
from metro_profile.errors import InputError
from metro_profile.formats.landxml.reading import read_alignment
from metro_profile.geodata import Feature
from metro_profile.optimizer.stationing import Equation
from metro_profile.progress import SILENT
from support.surveys import GRID, ArrayRaster, at, layer, line_only, point, table, warned

TURN = np.arctan2(800, 600)
CORNERS = [(0, 0), (1000, 0), (1600, 800)]
FEET = "+proj=tmerc +lon_0=114 +x_0=500000 +ellps=GRS80 +units=ft +type=crs"


def shifts(radius, length):
    """The textbook's p and k of a clothoid, from the Fresnel integrals."""
    if not length:
        return 0.0, 0.0
    scale, angle = np.sqrt(np.pi * radius * length), length / 2 / radius
    y, x = scale * np.array(fresnel(length / scale))
    return y - radius * (1 - np.cos(angle)), x - radius * np.sin(angle)


def tangents(radius, before, after):
    (p1, k1), (p2, k2) = shifts(radius, before), shifts(radius, after)
    skew = (p1 - p2) / np.sin(TURN)
    half = np.tan(TURN / 2)
    return k1 + (radius + p1) * half - skew, k2 + (radius + p2) * half + skew


def true_length(radius, before, after):
    return 2000 - sum(tangents(radius, before, after)) + radius * TURN + (before + after) / 2


def one_curve(header, *values, corners=CORNERS):
    blank = [None] * len(values)
    rows = [(*at(*xy), *own) for xy, own in zip(corners, (blank, values, blank), strict=True)]
    return replace(table(f"Easting,Northing,{header}", *rows), crs=GRID)


@pytest.mark.parametrize(
    ("header", "values", "lengths"),
    [
        ("radius", [400], (0, 0)),
        ("R,Ls", [-400, 70], (70, 70)),
        ("Radius (m),Spiral in,Spiral out", ["400", "90", "40"], (90, 40)),
        ("半径,缓和曲线长", [400, 70], (70, 70)),
        ("曲线半径R(m),第一缓和曲线长,第二缓和曲线长", [400, 0, 60], (0, 60)),
        ("R,A1,A2", [400, 200, 100], (100, 25)),
        ("Rayon,Longueur de raccordement", [400, 70], (70, 70)),
    ],
)
def test_a_curve_has_the_textbook_length_and_supplies_the_curves(header, values, lengths):
    site = line_only(one_curve(header, *values)).site
    assert site.length == pytest.approx(true_length(400, *lengths), abs=1e-6)
    (arc,) = (curve for curve in site.curves if curve.radius == pytest.approx(400))
    assert arc.start == pytest.approx(1000 - tangents(400, *lengths)[0] + lengths[0], abs=1e-6)
    assert sum((c.end - c.start) / c.radius for c in site.curves) == pytest.approx(TURN)


def test_a_right_hand_curve_ends_on_the_last_point():
    route = line_only(one_curve("R,Ls", 400, 70, corners=[(x, -y) for x, y in CORNERS])).route
    assert (route.x[-1], route.y[-1]) == pytest.approx(at(1600, -800), abs=1e-6)


def test_a_layer_of_points_in_feet_has_its_radii_in_feet():
    rows = [
        (Point(np.divide(at(*xy), 0.3048)), {"radius": radius})
        for xy, radius in zip(CORNERS, (0, 400 / 0.3048, 0), strict=True)
    ]
    survey = line_only(layer(*rows, crs=FEET))
    assert survey.site.length == pytest.approx(true_length(400, 0, 0), abs=1e-6)
    assert "unit of the coordinates" in warned(survey, "assumed-unit")


def test_its_chainages_start_the_count_and_are_checked():
    def stating(end):
        own = zip(("K5+000", "K6+000", end), CORNERS, (None, 400, None), strict=True)
        rows = layer(*((point(*xy), {"chainage": c, "R": r}) for c, xy, r in own))
        return line_only(rows)

    end = 5000 + true_length(400, 0, 0)
    assert (stating(round(end, 2)).site.end, warned(stating(end), "own-chainage")) == (
        pytest.approx(end),
        "",
    )
    assert "20.00 m" in warned(stating(end + 20), "own-chainage")


def test_curves_that_were_designed_to_touch_do():
    rows = [
        ("BP", 0, 0, None),
        ("JD1", 1000, 0, 500.01),
        ("JD2", 1000, 1000, 500),
        ("EP", 2000, 1000, None),
    ]
    rows = layer(*((point(x, y), {"name": name, "R": r}) for name, x, y, r in rows))
    assert line_only(rows).site.length == pytest.approx(1000 + 500 * np.pi, abs=0.02)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ((2500, 0), 'too short for its curves.*READ_AS="alignment.R=ignore"'),
        ((400, 500), "transitions alone turn by more than the 53.13°"),
        ((0.4, 0), "radius is only 0.4 m"),
    ],
)
def test_a_curve_that_cannot_be_built_is_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        line_only(one_curve("R,Ls", *values))


@pytest.mark.parametrize("chords", [1, 2, 3, 30])
@pytest.mark.parametrize("noted", [slice(None), slice(-1), slice(1, None), slice(1, -1)])
def test_points_on_an_arc_that_note_its_radius_stay_on_the_line(chords, noted):
    angles = np.linspace(0, 0.8, chords + 1)
    arc = np.column_stack([500 + 400 * np.sin(angles), 400 * (1 - np.cos(angles))])
    places = [(0, 0), *arc, arc[-1] + 500 * np.array([np.cos(0.8), np.sin(0.8)])]
    radii = np.zeros(len(places))
    radii[1:-1][noted] = 400
    rows = layer(*((point(*xy), {"radius": r}) for xy, r in zip(places, radii, strict=True)))
    assert line_only(rows).site.length == pytest.approx(LineString(places).length, abs=0.001)


@pytest.mark.parametrize("reverse", [False, True])
def test_it_is_exported_as_arcs_and_clothoids(reverse, tmp_path):
    profile = table("chainage,elevation", (700, 5), (700 + true_length(400, 90, 40), 9))
    given = {"profile": profile, "reverse": reverse, "start_chainage": 700}
    line = one_curve("R,Ls1,Ls2", 400, 90, 40)
    outcome = standalone.export(alignment=line, output=tmp_path / "a.xml", **given)
    plan = read_alignment(tmp_path / "a.xml", None, None, True, SILENT).plan
    segments = plan.segments[:: -1 if reverse else 1]
    assert [s.kind for s in segments] == ["line", "clothoid", "arc", "clothoid", "line"]
    assert [segments[i].length for i in (1, 3)] == pytest.approx([90, 40])
    assert (plan.start, 1 / segments[2].end_curvature) == pytest.approx(
        (700, -400 if reverse else 400)
    )
    assert not any("chords" in warning for warning in outcome.warnings)
    pytest.importorskip("ifcopenshell")
    standalone.export(alignment=line, output=tmp_path / "a.ifc", **given)
    text = (tmp_path / "a.ifc").read_text()
    assert (text.count(".CLOTHOID."), text.count(".CIRCULARARC.")) == (2, 1)


def test_points_on_an_arc_may_name_their_point_of_intersection():
    arc = [(500 + 400 * np.sin(a), 400 * (1 - np.cos(a))) for a in np.linspace(0, 0.8, 9)]
    rows = layer(point(0), *((point(*xy), {"curve": "PI1", "R": 400}) for xy in arc))
    survey = line_only(rows)
    assert survey.site.length == pytest.approx(LineString([(0, 0), *arc]).length, abs=0.001)
    assert not survey.site.warnings


@pytest.mark.parametrize(("name", "is_built"), [("PI", True), ("PT", False)])
def test_where_many_bends_have_no_radius_only_their_names_make_them_curves(name, is_built):
    rows = zip([*CORNERS, (2600, 800)], (None, 400, None, None), strict=True)
    rows = ((point(*xy), {"name": f"{name}{n}", "R": r}) for n, (xy, r) in enumerate(rows))
    survey = line_only(layer(*rows))
    assert survey.site.length == pytest.approx(1000 + true_length(400, 0, 0) if is_built else 3000)
    assert warned(survey, "no-radius" if is_built else "unused-field")


def test_a_point_that_lacks_a_coordinate_is_refused():
    rows = one_curve("R", 400)
    rows = replace(rows, rows=[*rows.rows, Feature(4, None, {"Easting": 502_600.0})])
    with pytest.raises(InputError, match="feature 4: .* needs both its coordinates"):
        line_only(rows)


def test_a_study_keeps_the_true_elements_and_the_breaks_for_every_export(tmp_path):
    end = true_length(400, 90, 40)
    standalone.evaluate(
        alignment=one_curve("R,Ls1,Ls2", 400, 90, 40),
        dem=ArrayRaster(),
        stations=table("name,chainage", ("A", "K0+100"), ("B", "K2+034")),
        profile=table("chainage,elevation", (0, 0), (end + 250, 5)),
        chainage_breaks=table("back,ahead", (300, 550)),
        output=tmp_path / "a.gpkg",
    )
    for ending in ("xml", "csv", "svg"):
        standalone.export(study=tmp_path / "a.gpkg", output=tmp_path / f"a.{ending}")
    plan = read_alignment(tmp_path / "a.xml", None, None, True, SILENT).plan
    assert [s.kind for s in plan.segments] == ["line", "clothoid", "arc", "clothoid", "line"]
    assert plan.equations == (Equation(300, 550),)
    for ending in ("csv", "svg"):
        assert "K2+034" in (tmp_path / f"a.{ending}").read_text(encoding="utf-8")
