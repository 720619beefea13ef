"""Designs of format 1 keep their model, and say so. Prices follow an exchange rate."""

import json
import tomllib
from pathlib import Path

import pytest

from metro_profile.errors import DesignError
from metro_profile.formats.design_file import assumed_keys, design_toml, read_design_values
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.design.currency import PRICE_KEYS, converted
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Crossing, CrossingKind, Shaft, Zone
from support.first_format import evaluated, record
from support.lines import site
from support.paths import ROOT

# What the first release gave for `evaluated(seed)`.
RECORDED = json.loads(Path(__file__).with_name("first_format.json").read_text())
RELEASED = ROOT / "tests" / "released" / "f062e07"
EURO = "economics.currency=EUR; economics.exchange_rate=0.125"


def rules(design):
    return [finding.rule for finding in design.warnings]


@pytest.mark.parametrize("seed", range(len(RECORDED)))
def test_costs_and_checks_are_those_of_the_first_release(seed):
    found, expected = record(evaluated(seed)), RECORDED[seed]
    assert found["rules"] == expected["rules"]
    assert found["figures"] == pytest.approx(expected["figures"], abs=2e-3)
    # A stretch that is not allowed may begin a millimetre of height sooner or later.
    assert found["costs"] == pytest.approx(expected["costs"], rel=1e-5, abs=1)


@pytest.mark.parametrize("name", ["design.toml", "summary.json"])
def test_a_released_design_opens_with_every_value(name):
    values = read_design_values(RELEASED / name)
    design = build_design(values=values)
    assert (design.values["preset"], design.values["format_version"]) == ("gb50157-v1", 2)
    for section, keys in values.items():
        if isinstance(keys, dict):
            assert keys.items() <= design.values[section].items()
    assert rules(design) == ["old_model"]
    assert build_design(values=tomllib.loads(design_toml(design))).values == design.values


@pytest.mark.parametrize(
    ("values", "preset"),
    [
        (None, "gb50157"),
        ({"costs": {"sump": 1}}, "gb50157-v1"),
        ({"preset": "gb50157"}, "gb50157-v1"),
        ({"preset": "gb50157", "format_version": 1}, "gb50157-v1"),
        ({"preset": "wang-2022"}, "wang-2022"),
        ({"preset": "gb50157", "format_version": 2}, "gb50157"),
        ({"costs": {"sump": 1}, "methods": {"launch": 1}}, "gb50157"),
        ({"geometry": {"steep_climbs": "warn"}}, "gb50157"),
    ],
)
def test_the_format_of_a_file_decides_its_model(values, preset):
    design = build_design(values=values, overrides="geometry.steep_climbs=warn")
    assert design.values["preset"] == preset
    assert design.structures.model == ("methods" if preset == "gb50157" else "papers")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"format_version": 3}, "1 or 2"),
        ({"format_version": 1, "methods": {"launch": 1}}, "methods.launch needs format_version"),
        ({"stations": {"box_depth_m": [40, 9]}}, "the smaller first"),
        ({"stations": {"at_grade_m": 9}}, "at_grade_m must be less than stations.box_depth_m"),
        ({"structures": {"methods": ["bored"], "allowed": ["elevated"]}}, "no way to build"),
        ({"structures": {"methods": ["tbm"]}}, "one of bored, cut-and-cover"),
    ],
)
def test_a_design_that_contradicts_itself_is_refused(values, message):
    with pytest.raises(DesignError, match=message):
        build_design(values=values)


def test_a_key_that_the_papers_model_ignores_is_pointed_out():
    (found,) = build_design("wang-2022", overrides="methods.launch=1").warnings
    assert "no effect" in found.message and "methods.launch" in found.message


def test_an_exchange_rate_scales_every_cost_of_a_result():
    line = site(
        zones=[Zone("pipe", 90, 91, -3, -2, "pipeline", size=0.8)],
        shafts=[Shaft("V", 500)],
        crossings=[Crossing("lane", 1500, 1510, CrossingKind.ROAD, minor=True)],
    )
    profile = Profile([0, 300, 600, 2700, 3000], [-14, -14, -20, 16, 16])
    yuan, euro = (evaluate(line, build_design(overrides=each), profile) for each in ("", EURO))
    assert len({line.item for line in yuan.quantities}) > 20
    assert [line.cost for line in euro.quantities] == pytest.approx(
        [line.cost / 8 for line in yuan.quantities]
    )
    assert euro.annual_total == pytest.approx(yuan.annual_total / 8)
    assert rules(euro.design) == []


def test_own_prices_are_not_converted_and_none_is_converted_twice():
    values = {"format_version": 2, "costs": {"tunnel_per_m": 80_000}}
    design = build_design(values=values, overrides=f"{EURO}; costs.land_per_m2.surface=7")
    assert (design.costs.tunnel_per_m, design.costs.land_per_m2) == (80_000, (250, 7, 1625))
    assert ("methods", "launch") in assumed_keys(design)
    for stored in (design.values, tomllib.loads(design_toml(design))):
        again = build_design(values=stored)
        assert (again.values, rules(again)) == (design.values, [])


def test_a_rate_typed_into_a_written_file_converts_what_was_left_unchanged():
    values = tomllib.loads(design_toml(build_design()))
    values["economics"] |= {"currency": "EUR", "exchange_rate": 0.125}
    values["costs"]["portal"] = 3
    costs = build_design(values=values).costs
    assert (costs.portal, costs.tunnel_per_m) == (3, 10_000)


def test_a_rate_without_its_currency_is_pointed_out():
    assert rules(build_design(overrides="economics.exchange_rate=0.13")) == ["currency"]


def test_a_new_rate_for_converted_prices_is_pointed_out():
    stored = build_design(overrides=EURO).values
    assert rules(build_design(values=stored, overrides="economics.exchange_rate=0.2")) == [
        "currency"
    ]


def test_a_currency_without_a_rate_or_its_own_prices_heads_the_result():
    design = build_design(overrides="economics.currency=EUR")
    solution = evaluate(site(), design, Profile([0, 3000], [-20, -20]), trains=False)
    assert solution.warnings[0].rule == "currency"
    own = {section: {} for section, _ in PRICE_KEYS}
    for section, key in PRICE_KEYS:
        own[section][key] = converted(design.values[section][key], 0.3)
    assert rules(build_design(values=own, overrides="economics.currency=EUR")) == []
