"""What an import gives, on a sample whose every point is known."""

import numpy as np
import pytest

from metro_profile.errors import InputError
from metro_profile.jobs import evaluate, export, optimize, train_run
from metro_profile.jobs.survey_inputs import read_line
from metro_profile.optimizer.fitting import between
from metro_profile.optimizer.profile import Profile
from support import exchange
from support.exchange import EQUATION, JOINTS, VPIS, import_text, inputs, rows, sample, vpis_of

US_FOOT = 1200 / 3937
STOPS = exchange.stations(("West", 1100), ("East", 2400))


def assert_is_the_sample(outcome, unit=1.0):
    route = read_line(exchange.request(export.JOB, **inputs(outcome))).route
    for chainage, point in JOINTS.items():
        assert abs(complex(*route.position(chainage)) * unit - point) < 0.0005
    np.testing.assert_allclose(vpis_of(outcome), VPIS, atol=0.002)


def test_the_line_follows_its_arc_within_a_quarter_of_a_millimetre(tmp_path):
    outcome = import_text(tmp_path, sample())
    assert_is_the_sample(outcome)
    assert outcome.warnings == ()
    route = read_line(exchange.request(export.JOB, **inputs(outcome))).route
    x, y = route.position(np.linspace(1500, 1800, 5001))
    assert np.abs(np.abs(x + 1j * y - exchange.CENTRE) - 500).max() < 0.00026
    assert route.crs == "EPSG:4547"


def test_the_curves_turn_the_line_as_far_as_it_turns(tmp_path):
    curves = rows(import_text(tmp_path, sample()), "OUTPUT_CURVES")
    assert [(c["from"], c["to"], c["radius"], c["kind"]) for c in curves] == [
        (1400, 1500, 1000, "clothoid"),
        (1500, 1800, 500, "arc"),
        (1800, 1900, 1000, "clothoid"),
    ]
    assert sum((c["to"] - c["from"]) / c["radius"] for c in curves) == pytest.approx(0.8)


def test_a_clothoid_with_no_arc_to_limit_the_speed_has_its_least_radius(tmp_path):
    text = sample(vpis="<PVI>1000 0</PVI><PVI>1500 0</PVI>")
    text = text[: text.index("<Curve")] + text[text.index("</CoordGeom>") :]
    assert [c["radius"] for c in rows(import_text(tmp_path, text), "OUTPUT_CURVES")] == [500]


@pytest.mark.parametrize(
    ("unit", "units"),
    [
        (0.3048, '<Imperial linearUnit="foot"/>'),
        (US_FOOT, '<Imperial linearUnit="USSurveyFoot" elevationUnit="feet"/>'),
        (0.001, '<Metric linearUnit="millimeter"/>'),
    ],
)
def test_units_are_converted(tmp_path, unit, units):
    assert_is_the_sample(import_text(tmp_path, sample(unit, units)))


def test_levels_may_have_a_unit_of_their_own(tmp_path):
    units = '<Metric linearUnit="millimeter" elevationUnit="meter"/>'
    text = sample(0.001, units, vpis="<PVI>1000000 20</PVI><PVI>2500000 5</PVI>")
    outcome = import_text(tmp_path, text)
    assert vpis_of(outcome).tolist() == [[1000, 20, 0], [2500, 5, 0]]
    assert "levels in another unit" in outcome.warnings[0]


@pytest.mark.parametrize(("unit", "name"), [(US_FOOT, "USSurveyFoot"), (0.3048, "foot")])
def test_a_grid_in_feet_keeps_the_files_coordinates(tmp_path, unit, name):
    text = sample(unit, f'<Imperial linearUnit="{name}"/>', crs=None)
    outcome = import_text(tmp_path, text, CRS="+proj=tmerc +lon_0=114 +x_0=500000 +units=us-ft")
    assert_is_the_sample(outcome, unit)
    assert ("different feet" in " ".join(outcome.warnings)) == (name == "foot")


@pytest.mark.parametrize("crs", [4326, 3857, 999999])
def test_a_crs_that_cannot_be_the_files_is_not_used(tmp_path, crs):
    outcome = import_text(tmp_path, sample(crs=crs))
    assert outcome.tables["OUTPUT_ALIGNMENT"].crs is None
    assert "CRS was not used" in outcome.warnings[0]
    with pytest.raises(InputError):
        import_text(tmp_path, sample(), CRS=f"EPSG:{crs}")


def test_stations_agree_on_a_grid_that_is_off_true_scale(tmp_path):
    crs = "+proj=tmerc +lon_0=114 +x_0=-50000"  # 480 km from its meridian: a scale of 1.003
    assert_is_the_sample(import_text(tmp_path, sample(), CRS=crs))


@pytest.mark.parametrize(
    ("declared", "codec"),
    [("UTF-8", "utf-8-sig"), ("UTF-16", "utf-16"), ("UTF-16", "utf-16-be"), ("GB2312", "gbk")],
)
def test_encodings(tmp_path, declared, codec):
    text = sample().replace("UTF-8", declared).replace("Línea 2", "二号线")
    assert (
        rows(import_text(tmp_path, text.encode(codec)), "OUTPUT_ALIGNMENT")[0]["name"] == "二号线"
    )


def test_named_points_and_missing_lengths(tmp_path):
    first = "2570000.000000 430000.000000"
    text = sample().replace(f"<Start>{first}</Start>", '<Start pntRef="P1"/>')
    points = f'<CgPoints><CgPoints><CgPoint name="P1">{first} 3</CgPoint></CgPoints></CgPoints>'
    text = text.replace("<Alignments>", points + "<Alignments>")
    text = text.replace(' radius="500.000000" length="300.000000"', "")
    assert_is_the_sample(import_text(tmp_path, text.replace(' length="400.000000"', "")))


def test_chainage_runs_on_through_a_station_equation(tmp_path):
    outcome = import_text(tmp_path, sample(extra=EQUATION))
    assert_is_the_sample(outcome)
    assert outcome.tables["OUTPUT_EQUATIONS"].rows == [(1610, 1610, 5005, "increasing")]


@pytest.mark.parametrize("jump", [3395, 2.5, -50])
def test_a_profile_in_the_drawings_stations_is_recognised(tmp_path, jump):
    equation = f'<StaEquation staInternal="1610" staAhead="{1610 + jump}"/>'
    text = sample(extra=equation)
    for station in (1800, 2200, 2500):
        text = text.replace(f">{station:.6f} ", f">{station + jump} ")
    outcome = import_text(tmp_path, text)
    assert_is_the_sample(outcome)
    assert "with the station equations applied" in outcome.warnings[0]


def test_a_station_that_occurs_twice_is_refused(tmp_path):
    equation = '<StaEquation staInternal="1610" staAhead="1510"/>'
    text = sample(extra=equation, vpis="<PVI>1000 0</PVI><PVI>1550 3</PVI><PVI>2400 0</PVI>")
    with pytest.raises(InputError, match="occurs twice"):
        import_text(tmp_path, text)


def test_a_short_profile_is_not_run_on_but_the_line_may_be_cut(tmp_path):
    text = sample(extra=EQUATION, vpis="<PVI>1650 4</PVI><PVI>1850 6</PVI>")
    whole = import_text(tmp_path, text)
    assert vpis_of(whole).tolist() == [[1650, 4, 0], [1850, 6, 0]]
    assert "TRIM_TO_PROFILE" in whole.warnings[0]
    with pytest.raises(InputError, match="runs from 1,650.00 to 1,850.00"):
        exchange.exported("csv", **inputs(whole))

    cut = import_text(tmp_path, text, TRIM_TO_PROFILE=True)
    routes = [read_line(exchange.request(export.JOB, **inputs(o))).route for o in (whole, cut)]
    at = np.linspace(1650, 1850, 41)
    assert routes[1].chainage[[0, -1]].tolist() == pytest.approx([1650, 1850])
    np.testing.assert_allclose(routes[0].position(at), routes[1].position(at), atol=0.0005, rtol=0)
    assert rows(cut, "OUTPUT_EQUATIONS")[0]["station_ahead"] == 5045


def test_cutting_a_profile_anywhere_leaves_the_track_as_it_was():
    whole, random = Profile(*np.transpose(VPIS)), np.random.default_rng(7)
    spans = [np.sort(random.uniform(1300, 1900, 2)) for _ in range(100)]
    for start, end in [*spans, (1400, 1800), (1390, 1410), (1000, 2200)]:
        part, at = between(whole, start, end), np.linspace(start, end, 50)
        assert (part.chainage[0], part.chainage[-1]) == (start, end)
        np.testing.assert_allclose(part.level(at), whole.level(at), atol=1e-8)


def test_choosing_an_alignment_and_a_profile(tmp_path):
    text = sample()
    one = text[text.index("<Alignment ") : text.index("</Alignments>")]
    flat = '<ProfAlign name="Flat"><PVI>1000 1</PVI><PVI>2500 1</PVI></ProfAlign></Profile>'
    text = text.replace(one, one + one.replace("Línea 2", "Depot").replace("</Profile>", flat))
    for wanted in (None, "Branch"):
        with pytest.raises(InputError, match='1 "Línea 2", 2 "Depot"'):
            import_text(tmp_path, text, ALIGNMENT_NAME=wanted)
    with pytest.raises(InputError, match='1 "Design", 2 "Flat"'):
        import_text(tmp_path, text, ALIGNMENT_NAME="depot")
    chosen = import_text(tmp_path, text, ALIGNMENT_NAME="2", PROFILE_NAME="Flat")
    assert vpis_of(chosen)[:, 1].tolist() == [1, 1]


def test_the_outputs_feed_the_other_jobs_as_they_are(tmp_path):
    layers = inputs(import_text(tmp_path, sample(extra=EQUATION))) | {"STATIONS": STOPS}
    given = exchange.run(evaluate.JOB, DEM=exchange.Slope(), **layers)
    np.testing.assert_allclose(vpis_of(given), VPIS, atol=0.002)
    assert [s["chainage"] for s in rows(given, "OUTPUT_STATIONS")] == [1100, 2400]
    trains = exchange.run(train_run.JOB, **layers)
    assert trains.numbers["ANNUAL_ENERGY"] == pytest.approx(given.numbers["ANNUAL_ENERGY"])
    best = exchange.run(optimize.JOB, DEM=exchange.Slope(), **layers)
    assert best.solution.existing.annual_total == pytest.approx(given.numbers["ANNUAL_TOTAL"])
    assert best.solution.profile.chainage[[0, -1]].tolist() == [1000, 2500]
