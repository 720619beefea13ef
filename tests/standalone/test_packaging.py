"""scripts/check_install.sh installs the package for real; it needs the network."""

import tomllib

from support.paths import ROOT

NOT_INSTALLED = {"plugin", "processing_algorithms", "tests", "benchmarks", "scripts", "build"}
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def folder_of(package):
    return ROOT.joinpath(*package.split(".")[1:])


def test_every_module_and_data_file_is_packaged():
    setuptools = SETTINGS["tool"]["setuptools"]
    packaged = set()
    for package in setuptools["packages"]:
        for pattern in ("*.py", *setuptools["package-data"].get(package, ())):
            packaged.update(folder_of(package).glob(pattern))
    folders = {path.parent for path in ROOT.glob("*/__init__.py")}
    present = {
        path
        for folder in folders - {ROOT / name for name in NOT_INSTALLED}
        for path in folder.rglob("*")
        if path.is_file() and path.suffix not in (".pyc", ".md", ".xml")
    }
    assert len(present) > 50
    assert present - packaged == set()
