"""Rework, alternatives and the costs of constraints through the command's door."""

import json

import numpy as np
import pytest

from metro_profile.errors import InputError
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.results.study import study_from_json
from metro_profile.standalone import alternatives, constraintcosts, export, optimize
from support.jobs import job_in, stored
from support.results import query

NO_PIPES = {"PIPELINES": None, "READ_AS": None}


def written(folder):
    names = {"output": "out.gpkg", "report": "out.html", "summary": "out.json"}
    return {key: folder / name for key, name in names.items()}


def first_page(folder):
    return (folder / "out.html").read_text(encoding="utf-8").partition("<section")[0]


def test_a_range_and_a_locked_vpi_stay_and_the_lock_is_written_back(tmp_path):
    job = job_in(tmp_path) | NO_PIPES
    first = optimize(**job).solution
    start, end = (station.chainage for station in first.site.stations[:2])
    level, last = first.stations[0].elevation - 6, first.site.end
    vpis = [(0, level, ""), (start + 200, level, ""), ((start + end) / 2, level - 3, "Yes")]
    vpis += [(end - 200, level, "no"), (last, level, "0.0")]
    given = tmp_path / "given.csv"
    given.write_text("chainage,elevation,Locked\n" + "".join(f"{a},{b},{c}\n" for a, b, c in vpis))

    found = optimize(**job, profile=given, range_from=start, **written(tmp_path)).solution
    assert found.profile.level(np.arange(start)) == pytest.approx(level, abs=1e-9)
    assert found.annual_total < found.existing.annual_total
    kept = query(tmp_path / "out.gpkg", "SELECT chainage, elevation FROM vpis WHERE locked")
    assert kept == [pytest.approx(vpis[2][:2])]
    assert stored(tmp_path / "out.gpkg").profile.locked.sum() == 1
    again = optimize(**job, profile=f"{tmp_path / 'out.gpkg'}|layername=vpis").solution
    assert again.profile.chainage[again.profile.locked] == pytest.approx([vpis[2][0]])


def test_a_range_needs_a_profile_and_a_count_is_whole(tmp_path):
    job = job_in(tmp_path)
    with pytest.raises(InputError, match="need PROFILE"):
        optimize(**job, range_to=900)
    with pytest.raises(InputError, match="whole number"):
        alternatives(**job, count=2.5)


def test_each_alternative_is_a_study_of_its_own(tmp_path):
    alternatives(**job_in(tmp_path), count=3, **written(tmp_path))
    package = tmp_path / "out.gpkg"
    rows = query(package, "SELECT rank, annual_total, difference, study FROM study")
    listed = json.loads((tmp_path / "out.json").read_text())["alternatives"]
    assert [row[0] for row in rows] == [1, 2, 3]
    for (_rank, total, difference, text), entry in zip(rows, listed, strict=True):
        study = study_from_json(text)
        again = evaluate(study.site, study.design, study.profile)
        assert study.recipe.sources and not again.violations
        assert [total, entry["annual_total"]] == pytest.approx([again.annual_total] * 2)
        assert entry["difference"] == difference
        assert [vpi["elevation"] for vpi in entry["vpis"]] == pytest.approx(study.profile.elevation)
    assert rows[1][2] in first_page(tmp_path)
    export(study=f"{package}|layername=study|subset=rank=2", output=tmp_path / "second.xml")
    assert f"{listed[1]['vpis'][1]['elevation']:.2f}"[:-1] in (tmp_path / "second.xml").read_text()


def test_the_zones_carry_what_they_cost(tmp_path):
    job = job_in(tmp_path)
    zones = tmp_path / "zones.csv"
    zones.write_text("name,from,to,bottom,top\n<b>Piles,60,140,10,90\nDeep,900,950,-90,-80\n")
    constraintcosts(**job | NO_PIPES, restricted=zones, **written(tmp_path))
    package = tmp_path / "out.gpkg"
    rows = query(package, 'SELECT name, kind, "from", "to", change, annual_saving FROM constraints')
    assert rows[0][:5] == ("<b>Piles", "zone", 60, 140, "removed")
    savings = dict(query(package, "SELECT name, annual_saving FROM restricted"))
    assert savings == {"<b>Piles": rows[0][5], "Deep": 0} and rows[0][5] > 0
    listed = json.loads((tmp_path / "out.json").read_text())["constraints"]
    assert [tuple(entry.values()) for entry in listed] == rows
    assert "&lt;b&gt;Piles" in first_page(tmp_path) and f"{rows[0][5]:,.0f}" in first_page(tmp_path)
