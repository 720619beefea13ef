"""The manual's examples run, and its tables name everything that is written."""

import re
import shlex
import subprocess
import sys

from metro_profile.examples import FOLDER
from metro_profile.results.summary import summary
from metro_profile.results.tables import solution_tables
from metro_profile.results.train_tables import energy_time_table, run_table
from metro_profile.standalone.command import main
from support.paths import ROOT
from support.results import DIP, LEVEL, solved, survey


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(f"(?s)```{language}\n(.*?)```", page(name))


def test_the_commands_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = ("command.md", "design-file.md", "exchange.md", "drawings.md")
    script = "".join(block for name in pages for block in blocks(name, "sh"))
    commands = re.findall("(?m)^metro-profile (.*)", script.replace("\\\n", ""))
    assert len(commands) == 9
    for command in commands:
        words = [word.replace("$x", str(FOLDER)) for word in shlex.split(command)]
        assert main([*words, "--language=en"]) == 0
    (tmp_path / "short.toml").write_text(*blocks("design-file.md", "toml"))
    assert main(["designfile", "--design=short.toml", "--output=full.toml", "--language=en"]) == 0


def test_the_python_example_runs(tmp_path):
    (tmp_path / "metro_profile").symlink_to(ROOT)
    command = [sys.executable, "-c", *blocks("command.md", "python")]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    assert "Market Hall" in done.stdout
    assert (tmp_path / "api.gpkg").exists()


def test_every_field_and_summary_key_is_described():
    solution = solved(DIP, LEVEL)
    tables = [*solution_tables(solution, survey().route, survey().footprints).values()]
    tables += [run_table(()), energy_time_table(())]
    document = summary(solution, {})
    names = {column.name for table in tables for column in table.columns}
    names |= {*document, *document["construction"], *document["services"][0]}
    assert names - set(re.findall(r"`(\w+)`", page("outputs.md"))) == set()
