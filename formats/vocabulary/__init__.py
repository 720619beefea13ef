"""The words that people write in headings, with one TOML file for each language.

To add a language, add its file. `[words]` lists the words for each sense below, or for several
senses at once, as `"ground level" = "gl"`. `[fields]` lists whole names of the fields that hold no
level, depth or size, the likeliest first. An underscore joins the words of a phrase. Case, accents
and punctuation never count. Where two languages spell a word alike, English and then the first
file in the alphabet wins.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

FOOT = 0.3048
LENGTHS = {
    "m": 1.0,
    "mm": 1e-3,
    "cm": 0.01,
    "km": 1e3,
    "ft": FOOT,
    "usft": 1200 / 3937,
    "in": 0.0254,
}

SIZES = ("diameter", "size", "width", "radius")
# Where a heading has several of one sort, the first in these lists counts.
QUANTITIES = ("depth", "thickness", *SIZES, "level", "height", "length", "chainage")
PARTS = ("invert", "crown", "centre", "toe", "cutoff", "rail", "cover", "ground", "top", "bottom")
ENDS = ("upstream", "downstream", "start", "end")
UNITS = ("mm", "cm", "km", "usft", "ft", "m", "in", "kmh", "mph", "mps", "m2", "ft2", "ha", "deg")
DATUMS = ("below", "above")  # the ground; a datum such as the sea
THINGS = ("pipe", "gravity", "pile", "node", "hole", "stratum", "building")
TOPICS = ("description", "identity", "unit", "reference", "least", "most")
NEUTRAL = "neutral"  # a word that changes nothing, such as "nominal"
OTHER = "other"  # a word that makes it a heading of something else, such as "accuracy"
SENSES = (*QUANTITIES, *PARTS, *ENDS, *UNITS, *DATUMS, *THINGS, *TOPICS, NEUTRAL, OTHER)

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"  # scripts in which a word may end after any sign
_TOKEN = re.compile(rf"[{_UNSPACED}]|\d+|[^\W\d_{_UNSPACED}]+")
_CAMEL_HUMP = re.compile("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_UNDER_GROUND_LEVEL = re.compile(r"\(?G\.?L\.? ?[-−] ?\(?m\)?", re.I)  # as Japan writes it
_LONGEST_TEXT, _LONGEST_WORD = 200, 24
_TELLING = 5  # a word of this many letters is not part of another by chance


@dataclass(frozen=True)
class Word:
    text: str
    senses: tuple[str, ...]  # none for a word that is not known


def _tokens(text: str) -> list[str]:
    spread = _CAMEL_HUMP.sub(" ", unicodedata.normalize("NFKD", text))
    bare = re.sub("[\u0300-\u036f]", "", spread.casefold())
    return _TOKEN.findall(unicodedata.normalize("NFC", bare))


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """A name without case, accents, spaces and punctuation."""
    return "".join(_tokens(name))


@cache
def languages() -> tuple[dict[str, dict[str, str]], ...]:
    paths = sorted(Path(__file__).parent.glob("*.toml"), key=lambda p: (p.stem != "en", p.stem))
    return tuple(tomllib.loads(path.read_text(encoding="utf-8")) for path in paths)


def entries() -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each spelling of each word, with its senses."""
    for language in languages():
        for senses, listed in language["words"].items():
            for word in listed.split():
                unfolded = word.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")
                for spelling in {word, unfolded}:
                    yield name_key(spelling), tuple(senses.split())


@cache
def _senses() -> dict[str, tuple[str, ...]]:
    return dict(reversed(list(entries())))


def field_names(*fields: str) -> tuple[str, ...]:
    """The names of these fields in every language. The first is the one that the manual uses."""
    listed = (language["fields"].get(field, "") for field in fields for language in languages())
    return tuple(dict.fromkeys(" ".join(listed).split()))


def spellings(sense: str) -> list[str]:
    return [word for word, senses in _senses().items() if senses == (sense,)]


@lru_cache(maxsize=8192)
def words(text: str, cut_short: bool = False) -> tuple[Word, ...]:
    """The fewest words that make up a text. A run of letters is split only into known words.

    With `cut_short`, the last word may lack its end.

    >>> [word.senses for word in words("UPINVERT (m b.g.l.)")]
    [('upstream',), ('invert',), ('m', 'below')]
    """
    tokens = _tokens(text[:_LONGEST_TEXT])
    letters, token_at, place = "".join(tokens), {}, 0
    for token in tokens:
        token_at[place] = token
        place += len(token)
    edges = {*token_at, len(letters)}
    best: dict[int, tuple[int, tuple[Word, ...]]] = {len(letters): (0, ())}
    for start in reversed(range(len(letters))):
        choices = []
        for end in range(min(start + _LONGEST_WORD, len(letters)), start, -1):
            piece = letters[start:end]
            whole = start in edges and end in edges
            inside = (len(piece) > 1 or piece == "z") and not edges.intersection(
                range(start + 1, end)
            )
            if end in best and (whole or inside):
                senses = _senses().get(piece)
                if senses is None and cut_short and inside and end == len(letters):
                    senses = _completed(piece)
                if senses:
                    choices.append((best[end][0] + 1, (Word(piece, senses), *best[end][1])))
        if start in token_at:
            cost, rest = best[start + len(token_at[start])]
            choices.append((cost + _LONGEST_WORD, (Word(token_at[start], ()), *rest)))
        if choices:
            best[start] = min(choices, key=lambda choice: choice[0])
    return best[0][1]


def _completed(beginning: str) -> tuple[str, ...] | None:
    """The sense of the English words of measure that begin so, if they have only one."""
    english = languages()[0]["words"]
    found = [s for s in (*QUANTITIES, *PARTS, *ENDS) if f" {beginning}" in f" {english[s]}"]
    found = [sense for sense in found if sense != "chainage"] or found  # invert_sta(rt)
    return (found[0],) if len(found) == 1 or {*SIZES} >= {*found} != set() else None


def hidden_word(text: str) -> Word | None:
    """A long word of level, depth or size at either end of a word that is not known.

    >>> hidden_word("avgdepthxy"), hidden_word("depthxy").senses
    (None, ('depth',))
    """
    for size in range(len(text) - 1, _TELLING - 1, -1):
        for piece in (text[:size], text[-size:]):
            if {"depth", "level", "diameter", "invert", "crown"} & {*_senses().get(piece, ())}:
                return Word(piece, _senses()[piece])
    return None


def senses_of(text: str) -> set[str]:
    return {sense for word in words(text) for sense in word.senses}


def unit_and_datum(text: str) -> tuple[str, str] | None:
    """What a text such as `m b.g.l.` or `feet` says, or None if it says anything else."""
    if _UNDER_GROUND_LEVEL.fullmatch(unicodedata.normalize("NFKC", text)):
        return "m", "below"
    found = words(text)
    senses = senses_of(text) - {NEUTRAL}
    if not all(word.senses for word in found) or not senses or senses - {*UNITS, *DATUMS}:
        return None
    return first_of(UNITS, senses), first_of(DATUMS, senses)


def first_of(sort: tuple[str, ...], senses: set[str]) -> str:
    return next((sense for sense in sort if sense in senses), "")
