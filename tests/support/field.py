"""Inputs as users really save them, in tests/field, each with the values that are right.

A case.toml has the algorithm (`verb`), its `flags`, and what to `expect`: a `zone` that holds some
levels with at most `slack` more, a level that is `free`, a `value` in a layer, or something that
the run `says`. An input that may mean two things has a pattern that a refusal must match.
"""

import re
import sqlite3
import tomllib
from contextlib import closing

import pytest

from metro_profile.jobs.catalogue import JOBS
from metro_profile.jobs.spec import Kind, LayerOutput
from metro_profile.standalone.command import main

from .paths import ROOT

FIELD = ROOT / "tests" / "field"
TOLERANCE = 0.05


def each_case(pattern):
    folders = sorted(path.parent for path in FIELD.glob(f"{pattern}/case.toml"))
    return pytest.mark.parametrize("folder", folders, ids=lambda folder: folder.name)


def _case(folder):
    return tomllib.loads((folder / "case.toml").read_text(encoding="utf-8"))


def _listed(value):
    return value if isinstance(value, list) else [value]


def by_command(folder, package, capsys, monkeypatch):
    """Whether the run finished, and all that it said."""
    case = _case(folder)
    monkeypatch.chdir(folder)
    words = [
        f"--{flag}" if one is True else f"--{flag}={one}"
        for flag, given in case["flags"].items()
        for one in _listed(given)
    ]
    code = main([case["verb"], *words, f"--output={package}", "--language=en"])
    return code == 0, "".join(capsys.readouterr())


def by_processing(folder, package):
    from qgis.core import QgsProcessingException

    from .in_qgis import Log, run

    class WholeLog(Log):
        def pushInfo(self, text):
            self.warnings.append(text)

    case = _case(folder)
    job = next(job for job in JOBS if job.id == case["verb"])
    known = {
        name.strip("-").upper(): parameter
        for parameter in job.parameters
        for name in (parameter.id, *parameter.flags)
    }
    values = {o.id: package for o in job.outputs if isinstance(o, LayerOutput)}
    for flag, given in case["flags"].items():
        parameter = known[flag.upper().replace("-", "_")]
        given = _listed(given)
        if parameter.kind in (Kind.LAYER, Kind.RASTER, Kind.FILE):
            given = [str(folder / name) for name in given]
        values[parameter.id] = given if parameter.repeatable else given[0]
        if given[1:] and not parameter.repeatable:
            values[job.more_of(parameter.id).id] = given[1:]
    log = WholeLog()
    try:
        run(job.id, log, **values)
    except QgsProcessingException as error:
        return False, str(error)
    return True, "\n".join(log.warnings)


def rows(package, layer):
    with closing(sqlite3.connect(package)) as database:
        database.row_factory = sqlite3.Row
        return [dict(row) for row in database.execute(f'SELECT * FROM "{layer}"')]


def _bands(package, chainage):
    bands = []
    for zone in sorted(rows(package, "restricted"), key=lambda zone: zone["bottom"]):
        if zone["from"] - 0.01 <= chainage <= zone["to"] + 0.01:
            if bands and zone["bottom"] <= bands[-1][1] + TOLERANCE:
                bands[-1][1] = max(bands[-1][1], zone["top"])
            else:
                bands.append([zone["bottom"], zone["top"]])
    return bands


def _value(want, package):
    def fits(cell, wanted):
        return abs(cell - wanted) < 0.01 if isinstance(wanted, int | float) else cell == wanted

    cells = [
        row.get(want.get("field"))
        for row in rows(package, want["layer"])
        if all(fits(row[key], wanted) for key, wanted in want.get("where", {}).items())
    ]
    assert cells, want
    return {"one": lambda c: c[0], "max": max, "min": min, "count": len}[want.get("take", "one")](
        cells
    )


def check(folder, package, finished, said):
    case = _case(folder)
    if not finished:
        assert re.search(case.get("may_refuse", "(?!)"), said, re.IGNORECASE), said
        return
    assert "expect" in case, "it must be refused"
    for want in case["expect"]:
        if want["kind"] == "says":
            assert re.search(want["pattern"], said, re.IGNORECASE), said
        elif want["kind"] == "value":
            assert _value(want, package) == pytest.approx(want["value"], abs=want.get("within", 0))
        elif want["kind"] == "free":
            assert not any(a < want["level"] < b for a, b in _bands(package, want["chainage"]))
        else:
            bands, slack = _bands(package, want["chainage"]), want.get("slack", float("inf"))
            spare = [(want["bottom"] - low, high - want["top"]) for low, high in bands]
            assert any(min(s) >= -TOLERANCE and max(s) <= slack for s in spare), (want, bands)
