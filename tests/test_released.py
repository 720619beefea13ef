"""What was released keeps working, and what it stored opens whole and costs the same."""

import json
import re
import shutil

import pytest

from metro_profile import standalone
from metro_profile.optimizer.design import SECTIONS, section_keys
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.results.study import study_from_json
from metro_profile.standalone.command import main
from support.released import RELEASES, interface
from support.results import query, read_json


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def release(request, tmp_path_factory):
    """A copy, since opening a GeoPackage may write beside it."""
    return shutil.copytree(request.param, tmp_path_factory.mktemp("released") / "files")


@pytest.fixture(scope="module")
def then(release):
    return read_json(release / "interface.json")


@pytest.fixture(scope="module")
def now():
    return json.loads(json.dumps(interface()))


@pytest.fixture(scope="module")
def repeated(release):
    """The stored profile, priced again from the stored inputs with the stored summary's design."""
    inputs = read_json(release / "summary.json")["inputs"]
    given = {
        name.lower(): path if (path := release / "inputs" / str(value)).is_file() else value
        for name, value in inputs.items()
        if name not in ("OBJECTIVE", "OVERRIDES", "PRESET")
    }
    given |= {"profile": release / "result.gpkg", "design": release / "summary.json"}
    standalone.evaluate(**given, output=release / "again.gpkg", summary=release / "again.json")
    return given


def test_every_flag_is_kept(release, capsys):
    for algorithm, flags in read_json(release / "names.json")["flags"].items():
        with pytest.raises(SystemExit):
            main([algorithm, "--help-all"])
        assert set(flags) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out)), algorithm


def test_every_parameter_keeps_its_type_default_and_the_numbers_of_its_choices(then, now):
    for name, (kind, required, default, choices) in then["parameters"].items():
        new_kind, now_required, new_default, new_choices = now["parameters"][name]
        assert (new_kind, new_default, new_choices[: len(choices)]) == (kind, default, choices)
        assert required or not now_required, name
    algorithms = {name.split(".")[0] for name in then["parameters"]}
    for name in now["parameters"].keys() - then["parameters"].keys():
        _, required, default, _ = now["parameters"][name]
        assert name.split(".")[0] not in algorithms or not required or default is not None, name


def test_every_output_and_design_key_is_kept(then, now):
    assert set(then["outputs"]) <= set(now["outputs"])
    keys = {f"{name}.{key}" for name, kind in SECTIONS.items() for key in section_keys(kind)}
    assert set(then["design"]) <= keys


def test_every_call_of_the_python_api_still_fits(then, now):
    for name, old in then["python"].items():
        new = now["python"][name]
        assert set(old["members"]) <= set(new["members"]), name
        by_position = [[a for a, placed, _ in api["arguments"] if placed] for api in (old, new)]
        assert by_position[1][: len(by_position[0])] == by_position[0], name
        assert {a[0] for a in old["arguments"]} <= {a[0] for a in new["arguments"]}, name
        needed = [{a for a, _, optional in api["arguments"] if not optional} for api in (old, new)]
        assert needed[1] <= needed[0], name


def test_every_field_and_key_of_the_summary_is_kept(release, repeated):
    for layer, fields in read_json(release / "names.json")["fields"].items():
        found = query(release / "again.gpkg", f"SELECT name FROM pragma_table_info('{layer}')")
        assert set(fields) <= {name for (name,) in found}, layer
    old, new = (read_json(release / name) for name in ("summary.json", "again.json"))
    for key in old.keys() - {"existing", "saving"}:
        assert key in new
        if isinstance(old[key], list) and old[key]:
            assert old[key][0].keys() <= new[key][0].keys(), key


def test_the_stored_inputs_and_summary_give_the_stored_zones_and_costs(release, repeated):
    zones = 'SELECT name, source, "from", "to", bottom, top, passes FROM restricted'
    assert query(release / "again.gpkg", zones) == query(release / "result.gpkg", zones)
    old, new = (read_json(release / name) for name in ("summary.json", "again.json"))
    assert new["annual_total"] == pytest.approx(old["annual_total"], rel=1e-6)
    assert new["violations"] == old["violations"]


def test_the_stored_design_file_prices_the_stored_profile_alike(release, repeated):
    overrides = read_json(release / "summary.json")["inputs"]["OVERRIDES"]
    given = repeated | {"design": release / "design.toml", "overrides": overrides}
    total = standalone.evaluate(**given).numbers["ANNUAL_TOTAL"]
    assert total == pytest.approx(read_json(release / "summary.json")["annual_total"], rel=1e-6)


def test_the_stored_study_opens_whole_and_costs_the_same(release):
    ((text,),) = query(release / "result.gpkg", "SELECT study FROM study")
    study, stored = study_from_json(text), read_json(release / "summary.json")
    zones = query(release / "result.gpkg", "SELECT name FROM restricted")
    assert [(zone.name,) for zone in study.site.zones] == zones
    assert len(study.footprints) == len(zones)
    assert len(study.site.boreholes) == len(json.loads(text)["site"]["boreholes"]) > 0
    for profile, priced in ((study.profile, stored), (study.existing, stored["existing"])):
        solution = evaluate(study.site, study.design, profile)
        assert solution.annual_total == pytest.approx(priced["annual_total"], rel=1e-9)
        assert [f.message for f in solution.violations] == [
            entry["message"] for entry in priced["violations"]
        ]
