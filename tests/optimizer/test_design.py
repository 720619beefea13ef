import pytest

from metro_profile.errors import DesignError
from metro_profile.optimizer.design import PRESETS, build_design
from support.lines import design


def test_overrides_beat_the_file_whose_preset_beats_the_parameter():
    values = {"preset": "sun-2020", "geometry": {"max_gradient_permille": 28, "min_straight_m": 60}}
    built = build_design("wang-2022", values, "geometry.max_gradient_permille=25")
    assert built.geometry.max_gradient == pytest.approx(0.025)
    assert built.geometry.min_straight == 60
    assert built.geometry.vertical_curve_radius == 3000


@pytest.mark.parametrize("preset", PRESETS)
def test_the_values_of_a_design_build_it_again(preset):
    first = build_design(preset, overrides="services.train.mass_t=200")
    again = build_design(values=first.values)
    assert (again.geometry, again.costs, again.services) == (
        first.geometry,
        first.costs,
        first.services,
    )


def test_capital_recovery():
    assert design().economics.capital_recovery == pytest.approx(0.05 * 1.05**60 / (1.05**60 - 1))
    assert design("economics.interest_rate=0").economics.capital_recovery == 1 / 60


def test_one_service_can_be_overridden_and_have_its_own_train():
    values = {
        "train": {"traction_curve_kn": [[0, 300], [80, 100]]},
        "services": [{"name": "local", "running_time_s": 500}, {"name": "a;b"}],
    }
    text = "services.local.supplement_percent=20; services.'a;b'.train.max_power_kw=900"
    local, other = build_design(values=values, overrides=text).services
    assert (local.running_time, local.supplement) == (None, pytest.approx(0.2))
    assert local.train.traction_curve
    assert (other.train.max_power, other.train.traction_curve) == (900e3, None)


def test_words_need_no_quotes_in_an_override():
    built = design("structures.allowed=[underground, surface]; train.driving=four-phase")
    assert built.structures.allowed == ("underground", "surface")
    assert built.train.driving == "four-phase"


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("geometry.max_gradeint_permille=25", "max_gradeint_permille.*mean max_gradient_permille"),
        ("geometri.min_straight_m=25", "geometri.min_straight_m.*mean geometry"),
        ("costs.margin_m=2", "costs.margin_m.*mean clearance.margin_m"),
        ("max_gradient=25", "mean geometry.max_gradient_permille"),
        ("services.trips=3", "mean trips_per_day"),
        ("services.expres.trips_per_day=3", "'expres'"),
        ("train.mass_t=heavy", "train.mass_t is 'heavy'"),
        ("train.mass_t=-1", "train.mass_t is -1"),
        ("train.mass_t=nan", "train.mass_t is nan"),
        ("train.efficiency=90", "train.efficiency is 90"),
        ("economics.interest_rate=5", "interest_rate is 5"),
        ("train=3", "train is 3"),
        ("train.mass_t", "section.key=value"),
        ("costs.station_per_m2.tunnel=3", "costs.station_per_m2"),
        ("shafts.price_per_m2_by_depth=[[15,1],[9,2]]", "first numbers rise"),
        ("geometry.max_gradient_permille=0.03", "was 30‰ meant"),
        ("structures.allowed=[underground, elevated]", "surface"),
        ("train.max_deceleration=none", "max_braking_kn"),
    ],
)
def test_a_bad_value_is_refused_by_name(override, message):
    with pytest.raises(DesignError, match=message):
        design(override)


@pytest.mark.parametrize(
    "overrides",
    [
        "geometry.max_gradient_permille=3",
        "geometry.max_gradient_permille=0.03; geometry.min_gradient_permille=0",
    ],
)
def test_a_gradient_in_percent_or_as_a_ratio_is_questioned(overrides):
    assert any("was 30‰ meant" in doubt.message for doubt in design(overrides).warnings)


@pytest.mark.parametrize("preset", PRESETS)
def test_no_preset_is_questioned(preset):
    assert [w.rule for w in build_design(preset).warnings] == ["old_model"] * preset.endswith("v1")
