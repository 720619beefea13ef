"""The whole command of this version and of an earlier one, run at the same time.

`side_by_side FOLDER ARGUMENT...`, where FOLDER holds the earlier `metro_profile` and the arguments
are the inputs of `optimize`. Both share whatever else loads the machine, and CPU time is compared.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory


def main(earlier: str, *inputs: str) -> None:
    with TemporaryDirectory() as scratch:
        # Both keep their compiled modules, as an installed package does.
        usual = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
        usual |= {"PYTHONPYCACHEPREFIX": scratch, "OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable, "-P", "-m", "metro_profile.standalone", "optimize", *inputs]
        for lap in ("compiling", "timed"):
            processes = {}
            for name, path in (("earlier", {"PYTHONPATH": earlier}), ("this", {})):
                output = Path(scratch, f"{lap}-{name}")
                files = ["--output", f"{output}.gpkg", "--summary", f"{output}.json", "--quiet"]
                processes[name] = subprocess.Popen([*command, *files], env=usual | path)
            for name, process in processes.items():
                _, status, used = os.wait4(process.pid, 0)
                if status:
                    sys.exit(f"The {name} version failed.")
                seconds, megabytes = used.ru_utime + used.ru_stime, used.ru_maxrss / 1024
                print(f"{lap}, {name}: {seconds:.2f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
