import io
import os
import signal
import subprocess
import sys

import pytest

from metro_profile import i18n
from metro_profile.jobs.catalogue import JOBS
from metro_profile.standalone.command import main
from metro_profile.standalone.outputs import flag, output_ids
from metro_profile.standalone.stopping import stop_requests
from metro_profile.standalone.terminal import ProgressBar
from support.paths import ROOT
from support.results import example, flags, query, read_json

BASIC = example("alignment", "dem", "stations")


@pytest.fixture(autouse=True)
def english_in_an_empty_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("LANGUAGE", "en")
    monkeypatch.chdir(tmp_path)
    yield
    i18n.set_language("en")


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job.id)
def test_help_lists_a_flag_for_every_parameter_and_output(job, capsys):
    with pytest.raises(SystemExit) as stop:
        main([job.id, "--help-all"])
    words = capsys.readouterr().out.replace(",", " ").split()
    assert stop.value.code == 0
    assert {*(flag(p.id) for p in job.parameters), *map(flag, output_ids(job))} <= set(words)


def test_the_short_help_has_only_the_common_flags(capsys):
    with pytest.raises(SystemExit):
        main(["optimize", "--help"])
    shown = {word for word in capsys.readouterr().out.split() if word.startswith("--")}
    assert {"--alignment", "--pipelines", "--read-as", "--output", "--help-all"} <= shown
    assert not {"--pipe-start-field", "--line-gap", "--output-vpis"} & shown
    assert len(shown) < 30


def test_the_example_is_optimized_and_its_outputs_repeat_the_result(tmp_path, capsys):
    outputs = flags(output="a.gpkg", report="a.html", summary="a.json", report_title="Line <5>")
    overrides = ["--set", "geometry.max_gradient_permille=28", "--set", "search.effort=quick"]
    assert main(["optimize", *flags(**example()), *overrides, *outputs]) == 0
    printed, first = capsys.readouterr(), read_json(tmp_path / "a.json")
    assert "No rule is broken." in printed.out
    assert "\r" not in printed.out + printed.err  # no progress bar off a terminal
    assert first["violations"] == first["existing"]["violations"] == []
    assert first["saving"]["annual_total"] > 0
    assert first["inputs"]["AVOID_CODES"] == "PT"
    assert first["design"]["geometry"]["max_gradient_permille"] == 28
    assert query("a.gpkg", "SELECT max(abs(gradient_permille)) FROM profile")[0][0] <= 28
    layers = " ".join(
        name for (name,) in query("a.gpkg", "SELECT table_name FROM gpkg_contents ORDER BY rowid")
    )
    assert layers == "profile vpis stations shafts restricted crossings checks speed study readings"
    report = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert f"{first['annual_total']:,.0f}" in report
    assert "<h1>Line &lt;5&gt;</h1>" in report

    saved = {"profile": "a.gpkg", "restricted": "a.gpkg", "design": "a.json", "summary": "b.json"}
    others = example("shafts", "land", "curves", "crossings")
    assert main(["evaluate", *flags(**BASIC, **others, **saved)]) == 0
    second = read_json(tmp_path / "b.json")
    assert second["annual_total"] == pytest.approx(first["annual_total"], rel=1e-6)
    assert (second["violations"], second["design"]) == ([], first["design"])


@pytest.mark.parametrize(
    ("change", "code", "cause"),
    [
        ({"dem": "nowhere.tif"}, 2, "DEM: the file nowhere.tif does not exist"),
        ({"dem": None}, 2, "needs DEM (--dem)"),
        ({"dem": BASIC["stations"]}, 2, "stations.geojson cannot be read"),
        ({"stations": BASIC["dem"]}, 2, "dem.tif cannot be read"),
        ({"pipeline": "x"}, 2, "Did you mean --pipelines?"),
        ({"objective": "speed"}, 2, "total, construction, energy"),
        ({"start_chainage": "nan"}, 2, "must be a number"),
        ({"set": "geometry.max_gradiant_permille=25"}, 2, "max_gradient_permille"),
        ({"set": "geometry.start_level_m=500"}, 3, "500"),
    ],
)
def test_a_failure_has_its_exit_code_and_cause(tmp_path, capsys, change, code, cause):
    given = {name: value for name, value in {**BASIC, **change}.items() if value is not None}
    assert main(["optimize", *flags(**given, output="a.gpkg")]) == code
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_second_layer_does_not_silently_replace_the_first(capsys):
    assert main(["optimize", *flags(**BASIC), "--speed_limits=a", "--speed-limits=b"]) == 2
    assert "--speed-limits is given twice" in capsys.readouterr().err


def test_the_language_comes_from_the_flag_before_the_locale(tmp_path, monkeypatch, capsys):
    message = "<source>Error: {message}</source><translation>错误：{message}</translation>"
    catalogue = tmp_path / "metro_profile_zh_CN.ts"
    catalogue.write_text(f"<TS><context><message>{message}</message></context></TS>", "utf-8")
    monkeypatch.setattr(i18n, "FOLDER", tmp_path)
    for locale, words, start in (
        ("zh_CN.UTF-8", ["optimize"], "错误"),
        ("zh_CN:en", ["optimize", "--language", "en"], "Error"),
        ("C", ["--language=zh", "optimize"], "错误"),
    ):
        monkeypatch.setenv("LANGUAGE", locale)
        assert main(words) == 2
        assert capsys.readouterr().err.startswith(start)


def test_the_bar_fits_the_terminal_and_is_wiped(monkeypatch):
    monkeypatch.setenv("COLUMNS", "41")
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    with ProgressBar(terminal) as bar:
        bar.show(0.5, "正在搜索纵断面")
    shown, wiped = filter(None, terminal.getvalue().split("\r"))
    assert (shown, wiped) == ("[############------------]  50% 正在搜索", " " * 40)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_leaves_no_traceback_and_no_output(tmp_path, stop):
    (tmp_path / "metro_profile").symlink_to(ROOT)
    (tmp_path / "a.html").write_text("earlier")
    command = [sys.executable, "-m", "metro_profile.standalone", "optimize"]
    command += flags(**example(), report="a.html", output="a.gpkg", set="search.effort=thorough")
    screen, terminal = os.openpty()
    with subprocess.Popen(
        command,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # ignored in the background
    ) as process:
        os.close(terminal)
        seen = b""
        while b"[###" not in seen:
            seen += os.read(screen, 4096)
        process.send_signal(stop)
        while b"Cancelled." not in seen:
            seen += os.read(screen, 4096)
    os.close(screen)
    assert (process.returncode, b"Traceback" in seen) == (130, False)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.html", "metro_profile"]
    assert (tmp_path / "a.html").read_text() == "earlier"


@pytest.fixture
def in_the_foreground():
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stop_that_meets_a_finalizer_is_not_lost(tmp_path, monkeypatch, in_the_foreground, stop):
    class Garbage:
        def __del__(self):
            signal.raise_signal(stop)

    held = [Garbage()]
    monkeypatch.setattr(ProgressBar, "show", lambda *_: held.clear())
    handler = signal.getsignal(stop)
    assert main(["optimize", *flags(**BASIC, report="a.html")]) == 130
    assert (list(tmp_path.iterdir()), signal.getsignal(stop)) == ([], handler)


def test_a_stop_among_the_renames_leaves_whole_outputs(tmp_path, monkeypatch, in_the_foreground):
    rename, stops = os.replace, [signal.SIGINT]

    def rename_and_stop(draft, target):
        rename(draft, target)
        if stops:
            signal.raise_signal(stops.pop())

    names = ["a.html", "a.json"]
    for name in names:
        (tmp_path / name).write_text("earlier")
    monkeypatch.setattr(os, "replace", rename_and_stop)
    code = main(["optimize", *flags(**BASIC, report="a.html", summary="a.json")])
    renewed = sorted(path.name for path in tmp_path.iterdir() if path.read_bytes() != b"earlier")
    assert (code, renewed, stops) == (0, names, [])


def test_a_second_stop_does_not_wait(in_the_foreground):
    with stop_requests() as stopped:
        signal.raise_signal(signal.SIGINT)
        assert stopped()
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)


def test_a_job_in_the_background_goes_on_ignoring_ctrl_c(in_the_foreground):
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with stop_requests() as stopped:
        signal.raise_signal(signal.SIGINT)
        assert not stopped()
