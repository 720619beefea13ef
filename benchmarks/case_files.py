"""Where the made-up cases and the real lines lie."""

from pathlib import Path

from ..examples import example_inputs

FOLDER = Path(__file__).parent / "cases"
NAMES = ("line14-like", "express-local")
_KEYWORDS = ("dem", "stations", "shafts", "curves", "restricted", "land", "design")
_SHARED = Path(__file__).resolve().parents[2] / "shared" / "cases"
# The files of what lies underground, and the options that go with them.
_REAL_LINES: dict[str, tuple[dict[str, str], dict[str, str]]] = {
    "london-nle": (
        {"boreholes": "boreholes.csv", "strata": "strata.csv"},
        {"avoid_codes": "ALV,RTD"},
    ),
    "london-dlr": ({"boreholes": "site.ags"}, {"avoid_words": "peat"}),
    "vancouver": ({"pipelines": "sewers.geojson"}, {}),
}


def case_inputs(folder: Path) -> dict[str, Path]:
    """The files of a case, by the keyword that takes each."""
    stems = {"line": "alignment"} | {name: name for name in _KEYWORDS}
    return {stems[path.stem]: path for path in sorted(folder.iterdir()) if path.stem in stems}


def available_lines() -> list[str]:
    """The real lines are other people's data, which may be absent."""
    real = [name for name in _REAL_LINES if (_SHARED / name).is_dir()]
    return ["example", *real, NAMES[0]]


def line_inputs(name: str) -> dict[str, Path | str]:
    if name == "example":
        return {key.lower(): value for key, value in example_inputs().items() if key != "PROFILE"}
    if name in NAMES:
        return {**case_inputs(FOLDER / name)}
    folder, (files, options) = _SHARED / name, _REAL_LINES[name]
    files = {"alignment": "line.geojson", "dem": "dem.tif", "stations": "stations.geojson"} | files
    return {**{key: folder / file for key, file in files.items()}, **options}
