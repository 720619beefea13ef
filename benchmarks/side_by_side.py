"""The whole command of this version and of the first release, run at the same time on one core.

Both then see the same speed, however that varies. It needs the project's git history.
"""

import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator, Mapping
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from .case_files import available_lines, line_inputs

FIRST_RELEASE = "f062e07"
_LAPS = 3
_PROJECT = Path(__file__).resolve().parents[1]
_FIRST_DESIGN = _PROJECT / "tests" / "released" / FIRST_RELEASE / "design.toml"


def speed() -> Iterator[tuple[object, ...]]:
    """Both on a design of format 1, and then each with its own default design."""
    figures = ("(s)", "(MB)", "(M)")
    yield ("Line", "Design", *(f"{v} {f}" for f in figures for v in ("0.1.0", "Now")), "Time ratio")
    with TemporaryDirectory() as name:
        scratch = Path(name)
        command = ["git", "-C", str(_PROJECT), "archive", "--prefix=metro_profile/", FIRST_RELEASE]
        with tarfile.open(fileobj=BytesIO(subprocess.check_output(command))) as archive:
            archive.extractall(scratch)
        lines = [line for line in (*available_lines(), "express-local") if line != "example"]
        for line in lines:
            inputs = {"design": _FIRST_DESIGN, **line_inputs(line)}
            yield (line, "format 1", *_compared(scratch, inputs))
        for line in lines[:-1]:
            inputs = {key: path for key, path in line_inputs(line).items() if key != "design"}
            yield (line, "default", *_compared(scratch, inputs))


def _compared(scratch: Path, inputs: Mapping[str, Path | str]) -> list[str]:
    """The medians, after a lap that compiles the modules as an installation does."""
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in inputs.items()]
    laps = [_lap(scratch, flags) for _ in range(1 + _LAPS)][1:]
    cells = [
        format(median(lap[version][figure] for lap in laps), style)
        for figure, style in enumerate((".1f", ".0f", ".2f"))
        for version in (0, 1)
    ]
    return [*cells, f"{median(now[0] / then[0] for then, now in laps):.2f}"]


def _lap(scratch: Path, flags: list[str]) -> list[tuple[float, float, float]]:
    """CPU seconds, megabytes and millions a year: of the first release, and of this version."""
    usual = {key: text for key, text in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    usual |= {"PYTHONPYCACHEPREFIX": str(scratch / "compiled"), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-P", "-m", "metro_profile.standalone", "optimize", "--quiet"]
    with TemporaryDirectory() as folder:
        running = []
        for version, path in enumerate(({"PYTHONPATH": str(scratch)}, {})):
            summary = Path(folder, f"{version}.json")
            files = ["--output", str(summary.with_suffix(".gpkg")), "--summary", str(summary)]
            whole = [*command, *flags, *files]
            process = subprocess.Popen(whole, env=usual | path, stderr=subprocess.DEVNULL)
            os.sched_setaffinity(process.pid, {max(os.sched_getaffinity(0))})
            running.append((process, summary))
        found = []
        for process, summary in running:
            _, status, used = os.wait4(process.pid, 0)
            if status:
                sys.exit(f"The command failed with {' '.join(flags)}")
            total = json.loads(summary.read_text())["annual_total"]
            found.append((used.ru_utime + used.ru_stime, used.ru_maxrss / 1024, total / 1e6))
        return found
