import csv
import io
import json
import subprocess
import sys
import tomllib

import pytest

from metro_profile.errors import DesignError
from metro_profile.formats.design_file import design_toml, read_design_values
from metro_profile.formats.tables.spreadsheet import csv_bytes
from metro_profile.optimizer.design import PRESETS, SECTIONS, build_design, section_keys
from metro_profile.optimizer.design.presets import ASSUMPTIONS, BUILDING
from support.paths import ROOT

SERVICES = [
    {
        "name": '快车 "A" \\ #1',
        "stops": ["西站", "B"],
        "running_time_s": [100.5],
        "train": {"mass_t": 9},
    },
    {"name": "local", "stops": None},
]


def read(tmp_path, content, name="design.toml"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return build_design(values=read_design_values(path))


@pytest.mark.parametrize("preset", PRESETS)
def test_a_written_design_is_complete_and_reads_back_the_same(tmp_path, preset):
    design = build_design(
        preset, {"format_version": 2, "services": SERVICES}, "economics.interest_rate=1e-5"
    )
    text = design_toml(design)
    for section in design.sections:
        assert list(tomllib.loads(text)[section]) == list(section_keys(SECTIONS[section]))
    again = read(tmp_path, text)
    for part in [*SECTIONS, "services"]:
        assert getattr(again, part) == getattr(design, part)
    assert design_toml(again) == text


def test_only_values_that_are_still_assumed_are_marked():
    def marked(*arguments):
        lines = design_toml(build_design(*arguments)).splitlines()
        return {line.split()[0] for line in lines if "ASSUMED" in line}

    assumed = {key for layer in ASSUMPTIONS for keys in layer.values() for key in keys}
    assert marked("gb50157") == assumed
    assert marked("gb50157", None, "costs.sump=1") == assumed - {"sump"}
    assert marked("sun-2020") == set(BUILDING["crossings"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_it_reads_files_as_editors_save_them(tmp_path, encoding, newline):
    text = '# 快慢车方案\n[[services]]\nname = "快车"\n'.replace("\n", newline)
    assert read(tmp_path, text.encode(encoding)).services[0].name == "快车"


def test_odd_spaces_around_a_value_are_spaces(tmp_path):
    design = read(tmp_path, "[speed]\nline_kmh\u00a0=\u300072\n")
    assert design.speed.line == pytest.approx(20)


def test_a_summary_gives_its_design(tmp_path):
    design = build_design("sun-2020", overrides="speed.line_kmh=72")
    again = read(tmp_path, json.dumps({"design": design.values}), "summary.json")
    assert (again.speed.line, again.values) == (pytest.approx(20), design.values)


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ("[geometry]\nmax_gradient_permille = 2,5", "a.toml", r"(?s)line 2.*permille = 2,5"),
        ("[speed]\nline_kmh = 80\nline_kmh = 90\n", "a.toml", "line 3"),
        ("preset = “sun-2020”", "a.toml", "plain quotes"),
        ("# nothing\n", "a.toml", "holds no design value"),
        ('{"type": "FeatureCollection"}', "a.json", "not a summary"),
        ('{"design": {"preset": "a", "preset": "b"}}', "a.json", "preset is given twice"),
        ('{"design": {', "a.json", "a.json cannot be read"),
    ],
)
def test_a_faulty_file_is_refused_with_the_cause(tmp_path, text, name, cause):
    with pytest.raises(DesignError, match=cause):
        read(tmp_path, text, name)


def test_the_table_of_keys_in_the_manual_is_current():
    script = ROOT / "scripts" / "design_reference.py"
    done = subprocess.run([sys.executable, script, "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_csv_keeps_text_from_running_as_a_formula():
    row = ["=1+1", " @x", "+a", "-b", "a;=b", "東站, A-1", -1.5, None]
    text = csv_bytes(["=h"], [row]).decode("utf-8")
    assert text.startswith("\ufeff'=h")
    cells = list(csv.reader(io.StringIO(text)))[1]
    assert cells == ["'=1+1", " '@x", "'+a", "'-b", "a;'=b", "東站, A-1", "-1.5", ""]
