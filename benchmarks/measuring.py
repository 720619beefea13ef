"""Time a Python module in a process of its own.

A child's peak memory starts from its parent's, so whoever calls this must stay small: no NumPy.
"""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass

PACKAGE = __name__.split(".")[0]


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    output: str


def measure(module: str, *arguments: object) -> Measurement:
    command = [sys.executable, "-m", f"{PACKAGE}.{module}", *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        output.seek(0)
        errors.seek(0)
        if status:
            sys.exit(errors.read())
        return Measurement(seconds, usage.ru_maxrss / 1024, output.read())
