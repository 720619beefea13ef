"""Imports flow one way, and each part uses only the libraries that it may."""

import ast
import doctest
import graphlib
import importlib
import sys

import pytest

from support.paths import ROOT

BASE = {"errors", "progress", "units", "i18n", "xml_tree"}
CORE = BASE | {"optimizer"}
PLAIN = CORE | {"geodata", "formats", "survey"}
SHARED_WORK = PLAIN | {"results", "jobs"}
PROVIDER = SHARED_WORK | {"processing_algorithms"}
NUMERIC = {"numpy", "scipy"}
EXTRAS = {"ezdxf", "ifcopenshell", "xlsxwriter"}
IN_QGIS = NUMERIC | {"shapely", "matplotlib", "qgis", "processing", "osgeo"}
# Each part, the parts that it may import, and its libraries.
PARTS = {
    "optimizer": (CORE, NUMERIC),
    "formats": (PLAIN, NUMERIC | EXTRAS | {"shapely"}),
    "survey": (PLAIN, NUMERIC | {"shapely"}),
    "results": (PLAIN | {"results"}, NUMERIC | {"shapely", "matplotlib"}),
    "jobs": (SHARED_WORK, NUMERIC | {"shapely"}),
    "processing_algorithms": (PROVIDER, IN_QGIS),
    "plugin": (PROVIDER | {"plugin", "examples"}, IN_QGIS),
    "standalone": (
        SHARED_WORK | {"standalone"},
        NUMERIC | {"shapely", "rasterio", "geopandas", "pandas", "pyproj", "fiona", "pyogrio"},
    ),
}


def imports(path):
    """The parts of the package and the outside libraries that a file imports."""
    parts, libraries = set(), set()
    depth = len(path.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            libraries |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            libraries.add(node.module.split(".")[0])
        elif isinstance(node, ast.ImportFrom) and node.level == depth:
            names = [node.module] if node.module else [alias.name for alias in node.names]
            parts |= {name.split(".")[0] for name in names} - {"__version__"}
    return parts, libraries - sys.stdlib_module_names


@pytest.mark.parametrize("part", PARTS)
def test_imports_flow_one_way(part):
    files = sorted((ROOT / part).rglob("*.py"))
    assert files
    for path in files:
        parts, libraries = imports(path)
        assert parts <= PARTS[part][0], path
        assert libraries <= PARTS[part][1], path


def imported_modules(path):
    """The package's own modules that a file imports, even if only for annotations."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            origin = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for alias in node.names:
                named = origin / alias.name
                yield named if named.is_dir() or named.with_suffix(".py").exists() else origin


@pytest.mark.parametrize("part", PARTS)
def test_no_files_or_folders_import_each_other_in_a_circle(part):
    for folder in {path.parent for path in (ROOT / part).rglob("*.py")}:
        needs = {}
        for path in folder.rglob("*.py"):
            member = path.with_suffix("").relative_to(folder).parts[0]
            inside = (m for m in imported_modules(path) if folder in m.parents)
            others = {module.relative_to(folder).parts[0] for module in inside} - {member}
            needs.setdefault(member, set()).update(others)
        graphlib.TopologicalSorter(needs).prepare()  # raises CycleError, which names the circle


def test_reading_columns_needs_nothing_else_of_the_survey():
    survey = ROOT / "survey"
    for path in (survey / "reading").rglob("*.py"):
        used = {
            m.relative_to(survey).parts[0] for m in imported_modules(path) if survey in m.parents
        }
        assert used <= {"reading", "notes", "limits", "options"}, path


@pytest.mark.parametrize(
    "module",
    [
        "optimizer.profile",
        "optimizer.design.build",
        "optimizer.stationing",
        "jobs.labels",
        "formats.vocabulary",
    ],
)
def test_the_examples_in_docstrings(module):
    result = doctest.testmod(importlib.import_module(f"metro_profile.{module}"))
    assert result.attempted > result.failed == 0
