"""`export` from a study, and the workbook."""

import csv
import io
import json
import shutil
import subprocess

import numpy as np
import openpyxl
import pytest

from metro_profile import standalone
from metro_profile.errors import InputError
from metro_profile.geodata import MemoryLayer
from metro_profile.results.summary import json_bytes, summary
from support import exchange
from support.released import RELEASES
from support.results import AWKWARD_NAME, CLIFF, built, city, read_json, solved, study_layer, survey


def workbook(solution, surveyed):
    content = exchange.exported("xlsx", STUDY=study_layer(solution, surveyed))[0]
    return openpyxl.load_workbook(io.BytesIO(content))


def recalculated(book, folder):
    """The sheet of costs as Gnumeric works it out. Saving has dropped the stored results."""
    book.save(folder / "book.xlsx")
    subprocess.run(["ssconvert", "--recalc", "book.xlsx", "costs.csv"], cwd=folder, check=True)
    rows = list(csv.reader((folder / "costs.csv").read_text().splitlines()))[1:]
    return {label: float(value) for label, value in rows if value}


@exchange.needs("xlsxwriter")
@pytest.mark.skipif(not shutil.which("ssconvert"), reason="gnumeric is not installed")
@pytest.mark.parametrize(("solve", "surveyed"), [(built, city), (solved, survey)])
def test_the_recalculated_totals_are_the_summarys_and_follow_a_rate(tmp_path, solve, surveyed):
    book, stated = workbook(solve(), surveyed()), json.loads(json_bytes(summary(solve(), {})))
    costs = recalculated(book, tmp_path)
    assert list(costs.values())[:10] == pytest.approx(
        list(stated["construction"].values()), abs=0.01
    )
    assert costs["Annual cost of energy"] == pytest.approx(stated["annual_energy"], abs=0.01)
    assert costs["Annual total"] == pytest.approx(stated["annual_total"], abs=0.01)
    book["Quantities"]["F2"].value += 1000
    dearer = recalculated(book, tmp_path)["Capital cost"] - costs["Capital cost"]
    assert dearer == pytest.approx(1000 * stated["quantities"][0]["quantity"])


@exchange.needs("xlsxwriter")
def test_numbers_are_numbers_and_names_are_text():
    book = workbook(built(), city())
    assert book.sheetnames == [
        *("Costs", "Quantities", "Energy", "VPIs", "Stations", "Shafts", "Methods", "Setting-out"),
        *("Zones", "Crossings", "Diversions", "Train runs", "Checks", "Assumptions"),
    ]
    assert [cell.value for cell in book["VPIs"][3][:8]] == [400, -14, 0, 20, 3000, 30, -13.85, 0.15]
    assert (book["Stations"]["A3"].value, book["Stations"]["A3"].data_type) == (AWKWARD_NAME, "s")
    assert list(book["Diversions"].values)[1:] == [
        ("=Sewer", "pipeline", 150, 151, "diverted", 700_000),
        ("Lane", "road", 1095, 1105, "removed", 2_000_000),
    ]
    formulas = {sheet.title for sheet in book for r in sheet for c in r if c.data_type == "f"}
    assert formulas == {"Costs", "Quantities", "Energy"}


@exchange.needs("xlsxwriter")
def test_where_no_train_runs_the_workbook_has_no_total():
    assert list(workbook(solved(CLIFF), survey())["Costs"].values)[-4] == (
        "Annual total",
        "unknown",
    )


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_released_study_is_exported_with_its_own_vpis(release, tmp_path):
    package = shutil.copy(release / "result.gpkg", tmp_path)
    standalone.export(study=package, output=tmp_path / "line.xml")
    standalone.export(study=package, output=tmp_path / "sheets.svg")
    stored = [list(vpi.values()) for vpi in read_json(release / "summary.json")["vpis"]]
    back = exchange.vpis_of(exchange.imported(tmp_path / "line.xml"))
    np.testing.assert_allclose(back, stored, atol=0.01)
    assert ">underground<" in (tmp_path / "sheets.svg").read_text("utf-8")


def test_broken_rules_are_told_with_the_export():
    _, outcome = exchange.exported("csv", STUDY=study_layer(solved(CLIFF), survey()))
    assert outcome.warnings[0].startswith("Broken rule")


def test_what_is_not_one_study_alone_is_refused(tmp_path):
    study, layers = study_layer(built(), city()), exchange.sample_inputs(tmp_path)
    for ending, values, cause in (
        ("pdf", {}, "STUDY, or else ALIGNMENT and PROFILE"),
        ("pdf", {"STUDY": layers["PROFILE"]}, "is no study"),
        ("pdf", {"STUDY": MemoryLayer("all", None, study.fields, study.rows * 2)}, "2 studies"),
        ("pdf", {"STUDY": study, "PROFILE": layers["PROFILE"]}, "empty: PROFILE"),
        ("pdf", {"STUDY": study, "OVERRIDES": "a=1"}, "empty: OVERRIDES"),
        ("xlsx", layers, "needs STUDY"),
    ):
        with pytest.raises(InputError, match=cause):
            exchange.exported(ending, **values)
