"""What the name of a field says: its stem, its unit, and whether it holds depths or levels."""

import re
import unicodedata
from functools import lru_cache

from . import fields
from .numbers import KILOMETRES_AN_HOUR, METRES, SQUARE_METRES

UNITS = {*METRES, *KILOMETRES_AN_HOUR, *SQUARE_METRES}
DEPTHS, LEVELS = "depths", "levels"

# Below ground level or surface; above Ordnance Datum or sea level. A unit may be joined on.
_DATUM = re.compile(
    r"(?<![^\W_])(?P<unit>m|ft)?\s?"
    r"(?:(?P<below>bg[ls]|b\.g\.l\.?|below[\s_]ground(?:[\s_]level)?)|aod|asl|amsl|(?<=m)\s?od)"
    r"(?![^\W_])"
)
_SORT = re.compile(r"[(\[](?:(?P<below>depth|埋深|深度)|level|elevation|高程|标高)[)\]]")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    return re.sub(r"[\W_]", "", _folded(name))


@lru_cache(maxsize=4096)
def stated_values(field: str | None) -> str | None:
    """DEPTHS for `Invert (mbgl)`, LEVELS for `top_mAOD`, and None where no datum is named."""
    name = _folded(field or "")
    if word := _SORT.search(name):
        return DEPTHS if word["below"] else LEVELS
    datum = _DATUM.search(name)
    return None if datum is None else DEPTHS if datum["below"] else LEVELS


def split_unit(field: str) -> tuple[str, str]:
    """A field's name without case, punctuation and datum, and the unit that it ends in.

    >>> split_unit("Diameter (mm)"), split_unit("top_level_ft")
    (('diameter', 'mm'), ('toplevel', 'ft'))
    """
    text = _SORT.sub("", _folded(field))
    text = _DATUM.sub(lambda datum: f" {datum['unit'] or ''}", text).strip(" _")
    if bracket := re.fullmatch(r"(.+?)[(\[](.*)[)\]]", text):
        words = [name_key(word) for word in (bracket[2], *bracket[2].split()) if word != "in"]
        return name_key(bracket[1]), next((w for w in words if w in UNITS), name_key(bracket[2]))
    if suffix := re.fullmatch(r"(.+?)[\s_/,-]+(km/h|[^\W_]+)", text):
        stem, unit = name_key(suffix[1]), name_key(suffix[2])
        # invert_in is where the water comes in, and not in inches.
        sizes = (*fields.PIPE_DIAMETER, *fields.PIPE_HEIGHT, *fields.HEIGHT)
        if unit in UNITS and (unit != "in" or stem in map(name_key, sizes)):
            return stem, unit
    return name_key(text), "km" if text == "km" else ""
