"""Exported LandXML keeps the schema, and comes back as it went."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from pyproj import Geod, Transformer
from shapely.affinity import translate

from metro_profile.errors import InputError
from metro_profile.jobs import export
from metro_profile.jobs.survey_inputs import read_line
from support import exchange
from support.exchange import MINND, RFI_1, RFI_2, SBB, exported, import_text, inputs, vpis_of
from support.paths import needs_shared

US_FEET = "+proj=tmerc +lon_0=114 +x_0=500000 +units=us-ft"
LONDON = [(-0.14, 51.48), (-0.12, 51.481), (-0.10, 51.49)]


def surveyed(layers):
    return read_line(exchange.request(export.JOB, **layers))


def assert_comes_back(tmp_path, layers, **values):
    content, _ = exported("xml", **layers, **values)
    outcome = import_text(tmp_path, content)
    before, after = surveyed(layers), surveyed(inputs(outcome))
    at = np.linspace(before.site.start, before.site.end, 5001)
    across = np.hypot(*np.subtract(before.route.position(at), after.route.position(at))).max()
    up = np.abs(before.profile.level(at) - after.profile.level(at)).max()
    print(f"back {across * 1000:.2f} mm across, {up * 1000:.2f} mm up")
    assert across < 0.001 and up < 0.001
    np.testing.assert_allclose(after.profile.chainage, before.profile.chainage, atol=0.001, rtol=0)
    return content, outcome


def assert_valid(content):
    etree = pytest.importorskip("lxml.etree")
    schema = etree.XMLSchema(etree.parse(str(exchange.REFERENCE / "LandXML-1.2.xsd")))
    schema.assertValid(etree.fromstring(content))


def tags(content, parent):
    return [e.tag.split("}")[1] for e in ElementTree.fromstring(content).find(".//{*}" + parent)]


def test_an_imported_line_gets_back_its_arcs_clothoids_and_equation(tmp_path):
    content, outcome = assert_comes_back(tmp_path, exchange.sample_inputs(tmp_path))
    assert tags(content, "CoordGeom") == ["Line", "Spiral", "Curve", "Spiral", "Line"]
    assert tags(content, "ProfAlign") == ["PVI", "ParaCurve", "ParaCurve", "PVI", "PVI"]
    assert outcome.tables["OUTPUT_EQUATIONS"].rows == [(1610, 1610, 5005, "increasing")]
    assert outcome.tables["OUTPUT_ALIGNMENT"].crs == "EPSG:4547"
    assert outcome.warnings == ()
    np.testing.assert_allclose(vpis_of(outcome), exchange.VPIS, atol=0.001)
    for tag in ("PI", "Center"):
        given, written = (
            np.array(
                [e.text.split() for e in ElementTree.fromstring(x).iterfind(".//{*}" + tag)], float
            )
            for x in (exchange.sample(), content)
        )
        np.testing.assert_allclose(written, given, atol=1e-4, rtol=0)


def test_the_ground_is_written_only_with_a_dem(tmp_path):
    layers = exchange.sample_inputs(tmp_path)
    text = ElementTree.fromstring(exported("xml", **layers)[0]).findtext(".//{*}PntList2D")
    chainage, level = np.array(text.split(), float).reshape(-1, 2).T
    for at, point in exchange.JOINTS.items():
        expected = exchange.Slope.level(point.real)
        assert np.interp(at, chainage, level) == pytest.approx(expected, abs=0.001)
    assert b"ProfSurf" not in exported("xml", **layers | {"DEM": None})[0]


@needs_shared
@pytest.mark.parametrize(
    ("path", "name"),
    [*((SBB, str(n)) for n in range(1, 12)), (MINND, "2"), (MINND, "4"), (RFI_1, ""), (RFI_2, "")],
)
def test_real_alignments_come_back_within_a_millimetre(tmp_path, path, name):
    layers = inputs(exchange.imported(path, ALIGNMENT_NAME=name, TRIM_TO_PROFILE=True))
    assert_valid(assert_comes_back(tmp_path, layers)[0])


@needs_shared
@pytest.mark.parametrize("crs", [None, US_FEET])
def test_every_part_keeps_the_schema(tmp_path, crs):
    assert_valid(exported("xml", CRS=crs, **exchange.sample_inputs(tmp_path))[0])


def test_a_gis_line_is_written_as_chords_and_says_so(tmp_path):
    points = [
        (430_000, 2_570_000),
        (430_300, 2_570_400),
        (430_600, 2_570_800),
        (431_100, 2_570_800),
    ]
    layers = {
        "ALIGNMENT": exchange.line(points, "EPSG:4547"),
        "PROFILE": exchange.profile((0, 0, 0), (700, -14, 3000), (1500, 2, 0)),
    }
    content, outcome = assert_comes_back(tmp_path, layers)
    assert tags(content, "CoordGeom") == ["Line", "Line"]
    assert "2 straight chords" in exported("xml", **layers)[1].warnings[-1]
    assert "table of curves is empty" in outcome.warnings[0]


def test_an_edited_line_is_written_as_it_now_is(tmp_path):
    layers = inputs(import_text(tmp_path, exchange.sample()))
    (feature,) = layers["ALIGNMENT"].rows
    edits = [
        replace(feature, geometry=translate(feature.geometry, 0.01, 0)),
        replace(
            feature, attributes=feature.attributes | {"plan": feature.attributes["plan"][:254]}
        ),
    ]
    for edited in edits:
        layers["ALIGNMENT"] = replace(layers["ALIGNMENT"], rows=[edited])
        assert set(tags(assert_comes_back(tmp_path, layers)[0], "CoordGeom")) == {"Line"}
        assert "after its import" in " ".join(exported("xml", **layers)[1].warnings)


@pytest.mark.parametrize(
    ("own", "chosen", "written"),
    [(4326, None, 32630), (3857, None, 32630), (4326, "EPSG:27700", 27700)],
)
def test_degrees_and_web_mercator_are_not_written_as_metres(tmp_path, own, chosen, written):
    length = Geod(ellps="WGS84").line_length(*np.transpose(LONDON))
    points = list(Transformer.from_crs(4326, own, always_xy=True).itransform(LONDON))
    layers = {
        "ALIGNMENT": exchange.line(points, f"EPSG:{own}"),
        "PROFILE": exchange.profile((0, 0, 0), (1500, -45, 5000), (round(length, 3), 0, 0)),
    }
    content, outcome = exported("xml", CRS=chosen, **layers)
    assert ("UTM zone 30N (EPSG:32630)" in " ".join(outcome.warnings)) == (chosen is None)
    assert "differ from the chainages" in outcome.warnings[-1]
    before, after = surveyed(layers), surveyed(inputs(import_text(tmp_path, content)))
    assert after.route.crs == f"EPSG:{written}"
    assert after.site.length == pytest.approx(length, rel=5e-4)
    places = Transformer.from_crs(own, written, always_xy=True).transform(
        *before.route.position(before.profile.breakpoints)
    )
    np.testing.assert_allclose(
        after.route.position(after.profile.breakpoints), places, atol=0.001, rtol=0
    )
    levels = [survey.profile.level(survey.profile.breakpoints) for survey in (before, after)]
    np.testing.assert_allclose(*levels, atol=0.001, rtol=0)


@pytest.mark.parametrize(("crs", "words"), [(4326, "in degrees"), (3857, "not true to scale")])
def test_a_chosen_crs_must_be_a_true_grid(tmp_path, crs, words):
    with pytest.raises(InputError, match=words):
        exported("xml", CRS=f"EPSG:{crs}", **exchange.sample_inputs(tmp_path))


@pytest.mark.parametrize(("unit", "name"), [(1200 / 3937, "USSurveyFoot"), (0.3048, "foot")])
def test_a_drawing_in_feet_goes_back_in_its_feet(tmp_path, unit, name):
    text = exchange.sample(unit, f'<Imperial linearUnit="{name}"/>', crs=None)
    content, _ = assert_comes_back(tmp_path, inputs(import_text(tmp_path, text, CRS=US_FEET)))
    given, written = ElementTree.fromstring(text), ElementTree.fromstring(content)
    assert written.find(".//{*}Imperial").get("linearUnit") == name
    for tag in ("Start", "PVI"):
        pairs = [
            np.array(root.findtext(".//{*}" + tag).split(), float) for root in (given, written)
        ]
        np.testing.assert_allclose(*pairs, atol=1e-5, rtol=0)


def test_blank_radii_follow_the_design_and_zero_stays_sharp(tmp_path):
    layers = exchange.sample_inputs(tmp_path)
    layers["PROFILE"] = exchange.profile(
        (1000, 0, None), (1500, -10, None), (2000, 0, 0), (2500, -5, None)
    )
    content, outcome = exported("xml", OVERRIDES="geometry.vertical_curve_radius_m=2000", **layers)
    assert vpis_of(import_text(tmp_path, content))[:, 2].tolist() == [0, 2000, 0, 0]
    assert any("radius of 2,000 m" in warning for warning in outcome.warnings)


@pytest.mark.parametrize(
    "ending", ["xml", pytest.param("ifc", marks=exchange.needs("ifcopenshell"))]
)
def test_overlapping_vertical_curves_are_refused(tmp_path, ending):
    layers = exchange.sample_inputs(tmp_path)
    layers["PROFILE"] = exchange.profile(
        (1000, 0, 0), (1500, -10, 9000), (1600, -8, 9000), (2500, -30, 0)
    )
    with pytest.raises(InputError, match="overlaps the next curve"):
        exported(ending, **layers)


def test_names_stay_text(tmp_path):
    name = '"/><Line a="&amp; 西站\x01'
    root = ElementTree.fromstring(exported("xml", **exchange.sample_inputs(tmp_path, name))[0])
    assert [p.get("value") for p in root.iterfind(".//{*}Property[@label='name']")] == [
        "West",
        name[:-1],
    ]


def test_a_circle_line_keeps_its_start(tmp_path):
    corners = [(200, 0), (400, 0), (400, 400), (0, 400), (0, 0), (200, 0)]
    layers = {
        "ALIGNMENT": exchange.line(np.add(corners, (430_000, 2_570_000)), "EPSG:4547"),
        "PROFILE": exchange.profile((0, 0, 0), (800, -8, 3000), (1600, 0, 0)),
    }
    assert_comes_back(tmp_path, layers)
