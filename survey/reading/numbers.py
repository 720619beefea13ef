"""Numbers as people type them."""

import re
import unicodedata
from collections.abc import Iterable

from ...formats.vocabulary import FOOT, LENGTHS, spellings

METRES = LENGTHS | {word: factor for unit, factor in LENGTHS.items() for word in spellings(unit)}
KILOMETRES_AN_HOUR = {"kmh": 1.0, "mph": 1.609344, "mps": 3.6}
SQUARE_METRES = {"m2": 1.0, "ft2": FOOT**2, "ha": 1e4}

_BLANKS = {"", "-", "--", "—", "/", "?", "null", "none", "nan", "na", "n/a", "unknown", "unk"}
_BLANKS |= {"<null>", "无", "未知", "不详", "不明", "inconnu", "unbekannt", "desconocido"}
_VALUE = re.compile(r"([-+]?)([\d.,]*\d[.,]?)(e[-+]?\d+)?\s*([^\d\s.,+_-][^\s]*)?")
_PLAIN = re.compile(r"-?[0-9.]+")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class AmbiguousNumberError(ValueError):
    """1,234 where nothing shows whether the comma is decimal or groups thousands."""


def clean(text: str) -> str:
    """Lower case, with full-width forms, typographic minus signs and grouping spaces undone."""
    if _PLAIN.fullmatch(text):  # nearly every cell of a large table
        return text
    text = unicodedata.normalize("NFKC", text).strip().lower().lstrip("'")
    return re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", re.sub("^[−–](?=.)", "-", text))


def is_blank(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().lower() in _BLANKS
    return value is None or value != value


def id_key(name: str) -> str:
    """7, 7.0 and 007 are one id, and so are BH 1 and bh1."""
    text = clean(name).replace(" ", "")
    whole = re.fullmatch(r"0*(\d+?)([.,]0+)?", text)
    return whole[1] if whole else text


def _mark(digits: str) -> str | None:
    """The decimal mark that a number shows by itself."""
    marks = [character for character in digits if character in ".,"]
    if not marks or _EITHER_WAY.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        grouped = re.fullmatch(r"\d{1,3}([.,]\d{3})+", digits)
        return ("," if marks[0] == "." else ".") if grouped else None
    return marks[-1]


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these values show beyond doubt."""
    found = (_VALUE.fullmatch(clean(text)) for text in texts if len(text) < 30)
    return {mark for match in found if match and (mark := _mark(match[2]))}


def needs_mark(text: str) -> bool:
    match = _VALUE.fullmatch(clean(text))
    return bool(match and _EITHER_WAY.fullmatch(match[2]))


def parse_number(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number and the unit that follows it. `decimal` settles 1,234 and 1.234.

    >>> parse_number("1.234,5 m")
    (1234.5, 'm')
    """
    match = _VALUE.fullmatch(clean(text))
    if not match:
        raise ValueError(text)
    sign, digits, exponent, unit = match.groups(default="")
    if decimal is None and _EITHER_WAY.fullmatch(digits):
        raise AmbiguousNumberError(text)
    mark = _mark(digits) or decimal or "."
    whole, _, fraction = digits.partition(mark)
    if not re.fullmatch(r"\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3}", whole):
        raise ValueError(text)
    number = float(f"{sign}{re.sub('[.,]', '', whole)}.{fraction}{exponent}")
    return number, unit.replace("/", "")
