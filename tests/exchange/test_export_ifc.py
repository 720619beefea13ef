"""Exported IFC, judged by IfcOpenShell's validation and its own geometry engine."""

import csv
from datetime import datetime

import numpy as np
import pytest

from metro_profile import __version__
from metro_profile.errors import CancelledError
from metro_profile.jobs import export
from metro_profile.jobs.survey_inputs import read_line
from metro_profile.progress import Progress
from support import exchange
from support.paths import needs_shared

ifcopenshell = pytest.importorskip("ifcopenshell")
validate = pytest.importorskip("ifcopenshell.validate")
geom = pytest.importorskip("ifcopenshell.geom")
elements = pytest.importorskip("ifcopenshell.util.element")


def model_of(tmp_path, **values):
    path = tmp_path / "line.ifc"
    path.write_bytes(exchange.exported("ifc", **values)[0])
    return ifcopenshell.open(path)


def evaluated(model, distances):
    wrapper, settings = ifcopenshell.ifcopenshell_wrapper, geom.settings()
    curve = wrapper.map_shape(settings, model.by_type("IfcGradientCurve")[0])
    evaluator = wrapper.function_item_evaluator(settings, curve)
    return np.array([np.array(evaluator.evaluate(float(d)))[:3, 3] for d in distances])


def assert_valid(model):
    logger = validate.json_logger()
    validate.validate(model, logger, express_rules=True)
    assert logger.statements == []


def test_the_sample_is_valid_and_has_its_known_points_and_levels(tmp_path):
    model = model_of(tmp_path, **exchange.sample_inputs(tmp_path))
    assert model.schema_identifier == "IFC4X3_ADD2"
    assert_valid(model)
    joints = evaluated(model, np.array(list(exchange.JOINTS)) - 1000)[:, :2] @ [1, 1j]
    assert np.abs(joints - list(exchange.JOINTS.values())).max() < 0.0001
    at = np.linspace(0, 1500, 601)
    np.testing.assert_allclose(
        evaluated(model, at)[:, 2], exchange.sample_level(at + 1000), atol=0.001
    )
    assert model.by_type("IfcProjectedCRS")[0].Name == "EPSG:4547"


def test_every_context_is_georeferenced_and_the_axis_has_its_own(tmp_path):
    """buildingSMART's rule GRF001."""
    model = model_of(tmp_path, **exchange.sample_inputs(tmp_path))
    (context,) = model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    assert context.HasCoordinateOperation[0].TargetCRS.Name == "EPSG:4547"
    used = {shape.ContextOfItems for shape in model.by_type("IfcShapeRepresentation")}
    assert [(c.ContextType, c.ContextIdentifier, c.ParentContext) for c in used] == [
        ("Model", "Axis", context)
    ]


def test_the_header_keeps_buildingsmarts_policy(tmp_path):
    header = model_of(tmp_path, **exchange.sample_inputs(tmp_path)).header
    maker, application, version = header.file_name.originating_system.split(" - ")
    assert maker and "-" not in maker
    assert (application, version) == ("Metro Profile", __version__)
    assert datetime.fromisoformat(header.file_name.time_stamp).tzinfo
    assert header.file_description.description == ("ViewDefinition [Alignment-basedView]",)


@pytest.mark.parametrize("law", exchange.LAWS)
@pytest.mark.parametrize("hand", [1, -1])
def test_each_kind_of_transition_is_written_as_itself(tmp_path, law, hand):
    text, chainage, points = exchange.with_transitions(law, hand)
    model = model_of(tmp_path, **exchange.inputs(exchange.import_text(tmp_path, text)))
    assert len(model.by_type("IfcAlignmentHorizontalSegment")) == 7  # The last has no length.
    found = evaluated(model, chainage[::500])[:, :2] @ [1, 1j]
    assert np.abs(found - points[::500]).max() < 0.001


def test_stationing_and_stations(tmp_path):
    name = "King's \\X2\\ 西站');"
    model = model_of(tmp_path, **exchange.sample_inputs(tmp_path, name))
    found = {
        referent.Name: (
            referent.ObjectPlacement.RelativePlacement.Location.DistanceAlong.wrappedValue,
            elements.get_pset(referent, "Pset_Stationing", "Station"),
        )
        for referent in model.by_type("IfcReferent")
    }
    expected = {"1+000.000": (0, 1000), "5+005.000": (610, 5005), "West": (100, 1100)}
    assert found == expected | {name: (1400, 5795)}


def test_chords_on_a_grid_in_feet(tmp_path):
    crs = "+proj=tmerc +lon_0=114 +x_0=500000 +units=us-ft"
    line = exchange.line([(1_600_000, 100), (1_603_000, 100), (1_603_000, 1037)], crs)
    profile = exchange.profile((0, 0, 0), (600, -12, 3000), (1200, 0, 0))
    model = model_of(tmp_path, ALIGNMENT=line, PROFILE=profile)
    assert_valid(model)
    scale = model.by_type("IfcMapConversion")[0].Scale
    middle, end = evaluated(model, [600, 1200])
    assert end[:2] * scale == pytest.approx((1_603_000, 1037), abs=0.001)
    assert middle[2] == pytest.approx(-12 + 60**2 / 6000, abs=0.001)


@needs_shared
@pytest.mark.parametrize(("path", "name"), [(exchange.SBB, "2"), (exchange.MINND, "2")])
def test_the_gradient_curve_of_a_real_line_gives_our_levels(tmp_path, path, name):
    layers = exchange.inputs(exchange.imported(path, ALIGNMENT_NAME=name))
    survey = read_line(exchange.request(export.JOB, **layers))
    at = np.linspace(survey.site.start, survey.site.end, 2001)
    model = model_of(tmp_path, **layers)
    points = evaluated(model, at - survey.site.start)
    up = np.abs(points[:, 2] - survey.profile.level(at)).max()
    across = np.hypot(*(points[:, :2].T - survey.route.position(at))).max()
    print(f"ifc {across * 1000:.2f} mm across, {up * 1000:.2f} mm up")
    assert up < 0.001 and across < 0.002
    assert_valid(model)


@needs_shared
def test_the_layouts_match_the_authors_tables(tmp_path):
    model = model_of(tmp_path, **exchange.inputs(exchange.imported(exchange.RFI_1)))
    compared = {
        "Horizontal": {
            "StartDirection": "Start Direction",
            "StartRadiusOfCurvature": "Start Radius of Curvature",
            "SegmentLength": "Segment Length",
        },
        "Vertical": {
            "StartDistAlong": "Start Dist Along",
            "HorizontalLength": "Horizontal Length",
            "StartHeight": "Start Height",
            "EndGradient": "End Gradient",
        },
    }
    for kind, columns in compared.items():
        path = exchange.RFI_1.with_name(f"Alignment_{kind.lower()}.csv")
        expected = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
        segments = model.by_type(f"IfcAlignment{kind}")[0].IsNestedBy[0].RelatedObjects
        for segment, row in zip(segments[:-1], expected, strict=True):  # the last has no length
            for attribute, column in columns.items():
                value = getattr(segment.DesignParameters, attribute)
                assert value == pytest.approx(float(row[column]), abs=0.005)


def test_it_can_be_cancelled_while_writing(tmp_path):
    seen = [0.0]
    progress = Progress(lambda fraction, text: seen.append(fraction), lambda: seen[-1] > 0.5)
    with pytest.raises(CancelledError):
        exchange.exported("ifc", progress=progress, **exchange.sample_inputs(tmp_path))
