"""Transitions other than the clothoid, unsymmetrical vertical curves, and kilometre posts."""

import numpy as np
import pytest

from metro_profile.formats.cad.plan_field import plan_from_json
from metro_profile.optimizer.profile import Profile
from support import exchange
from support.exchange import import_text, rows, sample, vpis_of, with_transitions


def plan_of(outcome):
    return plan_from_json(rows(outcome, "OUTPUT_ALIGNMENT")[0]["plan"])[0]


def again(tmp_path, outcome):
    return import_text(tmp_path, exchange.exported("xml", **exchange.inputs(outcome))[0])


@pytest.mark.parametrize("law", exchange.LAWS)
@pytest.mark.parametrize(("hand", "end"), [(1, 700), (-1, 700), (1, 185)])
def test_a_transition_follows_its_law_through_import_and_export(tmp_path, law, hand, end):
    text, chainage, points = with_transitions(law, hand, end=end)
    first = import_text(tmp_path, text, TRIM_TO_PROFILE=True)
    at = slice(0, end * 100 + 1, 100)
    for outcome in (first, again(tmp_path, first)):
        assert np.abs(plan_of(outcome).locate(chainage[at])[0] - points[at]).max() < 0.00005
        if end == 700:
            assert [row["kind"] for row in rows(outcome, "OUTPUT_CURVES")] == [law, "arc", law, law]
            assert outcome.warnings == ()


@pytest.mark.parametrize(
    ("written", "law"),
    [("revBloss", "bloss"), ("Sinusoidal", "sinusoid"), ("biquadraticParabola", "biquadratic")],
)
def test_other_names_of_the_laws(tmp_path, written, law):
    outcome = import_text(tmp_path, with_transitions(law, written=written)[0])
    assert plan_of(outcome).segments[1].kind == law


def test_the_setting_out_table_marks_any_transition(tmp_path):
    layers = exchange.inputs(import_text(tmp_path, with_transitions("bloss")[0]))
    lines = exchange.exported("csv", **layers)[0].decode().splitlines()
    assert any(line.startswith("220") and ",SC," in line for line in lines)


@pytest.mark.parametrize(("before", "after"), [(60, 140), (310.7, 23.3), (80, 80), (0, 50)])
@pytest.mark.parametrize("level", [8.123, 31.0])
def test_an_unsymmetrical_curve_keeps_its_levels_to_the_millimetre(tmp_path, before, after, level):
    curve = f'<UnsymParaCurve lengthIn="{before}" lengthOut="{after}">1700 {level}</UnsymParaCurve>'
    first = import_text(tmp_path, sample(vpis=f"<PVI>1000 20</PVI>{curve}<PVI>2500 22</PVI>"))
    # The textbook's form: the offset at the VPI, which falls off as a square to each end.
    change = (22 - level) / 800 - (level - 20) / 700
    offset = change * before * after / (2 * (before + after))
    at = np.linspace(1000, 2500, 3001)
    share = np.interp(at, [1700 - before, 1700, 1700 + after], [0, 1, 0])
    expected = np.interp(at, [1000, 1700, 2500], [20, level, 22]) + offset * share**2
    for outcome in (first, again(tmp_path, first)):
        assert np.abs(Profile(*vpis_of(outcome).T).level(at) - expected).max() < 0.001
    assert any("two curves" in text for text in first.warnings) == (before not in (0, after))


def post(internal, desc, back="NaN", ahead=0):
    return (
        f'<StaEquation staBack="{back}" staAhead="{ahead}" staInternal="{internal}" desc="{desc}"/>'
    )


def swedish(internal, km, ahead):
    label = f'<Feature code="StaEquation"><Property label="ahdEqn" value="KM{km}+"/></Feature>'
    return f'<StaEquation staAhead="{ahead}" staInternal="{internal}">{label}</StaEquation>'


@pytest.mark.parametrize(
    ("posts", "expected"),
    [
        (post(1000, 1) + post(2000, 2) + post(3000, 3), []),
        (
            post(-300, 185) + post(700, 186, 1000) + post(1703.5, 187, 1003.5),
            [(1000, 1000, 186_300), (1703.5, 187_003.5, 187_000)],
        ),
        (post(1000, 1, ahead=1000) + post(1990, 2, 990, 1990), [(1990, 1990, 2000)]),
        (
            swedish(1000, 27, 205.5) + swedish(1795, 28, 0),
            [(1000, 1000, 27_205.5), (1795, 28_000.5, 28_000)],
        ),
        (post(1610, "an ordinary equation", ahead=5005), [(1610, 1610, 5005)]),
    ],
)
def test_kilometre_posts_give_the_stations_and_leave_the_chainage(tmp_path, posts, expected):
    outcome = import_text(tmp_path, sample(extra=posts))
    found = rows(outcome, "OUTPUT_EQUATIONS")
    assert [(r["chainage"], r["station_back"], r["station_ahead"]) for r in found] == expected
    np.testing.assert_allclose(vpis_of(outcome), exchange.VPIS)
    assert not any("contradicts" in text or "left out" in text for text in outcome.warnings)


def test_a_post_without_a_number_is_left_out_with_a_warning(tmp_path):
    outcome = import_text(tmp_path, sample(extra=post(1500, "AKM")))
    assert rows(outcome, "OUTPUT_EQUATIONS") == []
    assert 'its desc, "AKM", is not a number' in outcome.warnings[0]
