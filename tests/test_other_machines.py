"""An old Python, a broken package and a stale list of fonts."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from metro_profile.errors import MissingExtraError
from metro_profile.plugin import requirements
from support.paths import ROOT

CHECK = """
from metro_profile.i18n import set_language
from metro_profile.plugin.requirements import check_requirements
set_language({language!r})
try:
    check_requirements()
except Exception as error:
    print(type(error).__name__, error)
"""
DRAW = """
import warnings
from matplotlib.figure import Figure
from metro_profile.results.lettering import font
warnings.filterwarnings("error", "Glyph")
figure = Figure()
figure.text(0, 0, "纵断面", fontproperties=font("纵断面"))
figure.savefig("figure.png")
print(font("纵断面").get_family())
"""


def printed(folder, code, python=sys.executable, **environment):
    if not (folder / "metro_profile").exists():
        (folder / "metro_profile").symlink_to(ROOT)
    environment |= {"PYTHONPATH": str(folder), "PYTHONUTF8": "1", "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [python, "-c", code], cwd=folder, env=os.environ | environment, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


@pytest.mark.parametrize("version", ["3.8", "3.9", "3.10"])
def test_an_old_python_is_told_which_it_needs(tmp_path, version):
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    found = [
        *pyenv.glob(f"versions/{version}.*/bin/python"),
        *Path("/usr/bin").glob(f"python{version}"),
    ]
    if not found:
        pytest.skip(f"Python {version} is not installed")
    said = printed(tmp_path, CHECK.format(language="en"), found[0])
    assert f"needs Python 3.11 or later, and this QGIS runs on Python {version}." in said
    assert "需要 Python 3.11" in printed(tmp_path, CHECK.format(language="zh_CN"), found[0])


@pytest.mark.parametrize("by_pip", [False, True])
def test_a_broken_scipy_is_not_called_missing(tmp_path, by_pip):
    (tmp_path / "scipy").mkdir()
    (tmp_path / "scipy" / "__init__.py").touch()
    (tmp_path / "scipy" / "linalg.py").write_text("raise ValueError('numpy.dtype size changed')")
    if by_pip:
        version = "python{}.{}".format(*sys.version_info)
        (tmp_path / "user" / "lib" / version / "site-packages" / "numpy").mkdir(parents=True)
    said = printed(tmp_path, CHECK.format(language="en"), PYTHONUSERBASE=str(tmp_path / "user"))
    assert "MissingExtraError" in said
    assert "scipy is installed, but broken (numpy.dtype size changed)" in said
    assert ("pip uninstall --break-system-packages numpy" in said) == by_pip
    assert ("--reinstall python3-scipy" in said) != by_pip


@pytest.mark.parametrize(
    ("system", "advice"),
    [
        ("linux", "sudo apt install python3-scipy"),
        ("win32", "OSGeo4W Shell, run: python -m pip install --user scipy"),
        ("darwin", 'QGIS.app/Contents/MacOS/bin/python3" -m pip install --user scipy'),
    ],
)
def test_the_advice_fits_the_system(tmp_path, monkeypatch, system, advice):
    bundle = tmp_path / "QGIS.app" / "Contents" / "MacOS"
    (bundle / "bin").mkdir(parents=True)
    (bundle / "bin" / "python3").touch()
    with monkeypatch.context() as patch, pytest.raises(MissingExtraError) as error:
        patch.setitem(sys.modules, "scipy", None)
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "prefix", str(bundle))
        requirements.check_requirements()
    assert advice in str(error.value)
    assert ("apt" in str(error.value).split()) == (system == "linux")


def test_the_chinese_font_does_not_depend_on_the_age_of_matplotlibs_list(tmp_path):
    cache = tmp_path / "matplotlib"
    fresh = printed(tmp_path, DRAW.replace('"error"', '"ignore"'), MPLCONFIGDIR=str(cache))
    if "," not in fresh:
        pytest.skip("no Chinese font is installed")
    (path,) = cache.glob("fontlist-*.json")
    content = json.loads(path.read_text())
    latin = [entry for entry in content["ttflist"] if entry["name"] == "DejaVu Sans"]
    lesser = latin[0] | {"name": "Droid Sans Fallback"}
    removed = latin[0] | {"name": "Microsoft YaHei", "fname": str(tmp_path / "gone.ttf")}
    for listed in ([], [lesser, removed]):
        path.write_text(json.dumps(content | {"ttflist": latin + listed}))
        assert printed(tmp_path, DRAW, MPLCONFIGDIR=str(cache)) == fresh
