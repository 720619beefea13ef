"""Where the two made-up cases lie."""

from pathlib import Path

FOLDER = Path(__file__).parent / "cases"
NAMES = ("line14-like", "express-local")
_KEYWORDS = ("dem", "stations", "shafts", "curves", "restricted", "land", "design")


def case_inputs(folder: Path) -> dict[str, Path]:
    """The files of a case, by the keyword that takes each."""
    stems = {"line": "alignment"} | {name: name for name in _KEYWORDS}
    return {stems[path.stem]: path for path in sorted(folder.iterdir()) if path.stem in stems}
