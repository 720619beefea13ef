"""What not every installation of QGIS has. This and all that it imports run on Python 3.8."""

from __future__ import annotations

import importlib
import site
import sys
from importlib.util import find_spec
from pathlib import Path

from ..errors import MissingExtraError
from ..i18n import tr

OLDEST_PYTHON = (3, 11)
# A compiled part of each package, since those are what another NumPy breaks.
_PACKAGES = {
    "numpy": "numpy.linalg",
    "scipy": "scipy.linalg",
    "shapely": "shapely.geometry",
    "matplotlib": "matplotlib.ft2font",
}


def check_requirements() -> None:
    if sys.version_info[:2] < OLDEST_PYTHON:
        message = tr(
            "Metro Profile needs Python {needed} or later, and this QGIS runs on Python {found}. "
            "Install a newer QGIS. On Linux, QGIS uses the system's Python, so upgrade the system "
            "or take QGIS from conda-forge or Flathub."
        )
        needed, found = ("{}.{}".format(*version) for version in (OLDEST_PYTHON, sys.version_info))
        raise MissingExtraError(message.format(needed=needed, found=found))
    if missing := [name for name in _PACKAGES if find_spec(name) is None]:
        message = tr("Metro Profile needs these Python packages: {packages}.")
        raise _advised(message.format(packages=", ".join(missing)), _installing(missing))
    for name, module in _PACKAGES.items():
        try:
            importlib.import_module(module)
        except Exception as error:  # A binary mismatch raises nearly anything.
            message = tr("The Python package {package} is installed, but broken ({reason}).")
            reason = " ".join(str(error).split())[:200]
            raise _advised(message.format(package=name, reason=reason), _mending(name)) from error


def _advised(fault: str, remedy: str) -> MissingExtraError:
    return MissingExtraError(" ".join([fault, remedy, tr("Then restart QGIS.")]))


def _installing(names: list[str]) -> str:
    if sys.platform in ("win32", "darwin"):
        return _running_pip("install --user " + " ".join(names))
    message = tr("Install with the system's package manager. On Debian and Ubuntu: {command}.")
    return message.format(command="sudo apt install " + " ".join(f"python3-{n}" for n in names))


def _mending(name: str) -> str:
    own = Path(site.getusersitepackages())
    if added := [other for other in _PACKAGES if (own / other).is_dir()]:
        message = tr("Packages that pip put in {folder} may be hiding those of QGIS.")
        system = "" if sys.platform in ("win32", "darwin") else "--break-system-packages "
        return (
            f"{message.format(folder=own)} {_running_pip('uninstall ' + system + ' '.join(added))}"
        )
    if sys.platform in ("win32", "darwin"):
        return tr("Install QGIS again, which brings packages that fit each other.")
    message = tr(
        "Remove any NumPy that pip installed, and install the package again. On Debian and "
        "Ubuntu: {command}."
    )
    return message.format(command=f"sudo apt install --reinstall python3-{name}")


def _running_pip(arguments: str) -> str:
    if sys.platform == "win32":
        message = tr("In the OSGeo4W Shell, run: {command}.")
        return message.format(command=f"python -m pip {arguments}")
    # On macOS, python3 in a terminal is not the Python of QGIS, and sys.executable is QGIS itself.
    folders = (Path(sys.prefix) / "bin", Path(sys.executable).parent)
    programs = (folder / name for folder in folders for name in ("python3", "python"))
    python = next((f'"{path}"' for path in programs if path.is_file()), "python3")
    return tr("In a terminal, run: {command}.").format(command=f"{python} -m pip {arguments}")
