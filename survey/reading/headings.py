"""What a heading says, by its parts: quantity, part of the thing, which end, unit and datum."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from ...formats import vocabulary
from ...formats.vocabulary import (
    DATUMS,
    ENDS,
    NEUTRAL,
    OTHER,
    PARTS,
    QUANTITIES,
    SIZES,
    THINGS,
    UNITS,
    Word,
    first_of,
    name_key,
)

LEVEL, DEPTH, SIZE = "level", "depth", "size"
SHAPEFILE_NAME = 10  # a shapefile cuts field names to this many characters

_ALONE = {"levels": OTHER, "interval": DEPTH}  # storeys, and 1.5–4.2
_BRACKET = re.compile(r"(.+?)[(\[【](.*)[)\]】]")


@dataclass(frozen=True)
class Heading:
    """Each part is a sense of the vocabulary, or empty."""

    stems: tuple[str, ...] = ()  # the whole name, with and without its unit and datum
    words: frozenset[str] = frozenset()  # senses, and the text of words that have none of measure
    quantity: str = ""
    part: str = ""
    end: str = ""
    unit: str = ""
    datum: str = ""
    senses: frozenset[str] = frozenset()
    unknown: tuple[str, ...] = ()  # words that are not in the vocabulary
    odd_unit: str = ""  # what stands in brackets at the end, if it is not understood

    @property
    def things(self) -> frozenset[str]:
        return self.senses.intersection(THINGS)

    @property
    def says_sort(self) -> bool:
        """Whether it states, and does not merely suggest, that it holds levels or depths."""
        return bool(self.datum) or self.quantity in (LEVEL, DEPTH)

    @property
    def sort(self) -> str:
        """LEVEL, DEPTH or SIZE; another quantity; or empty for what is no measure."""
        if self.senses & {OTHER, "identity", "description", "unit", "reference"}:
            return ""
        if self.quantity in SIZES:
            return SIZE
        if self.datum:
            return DEPTH if self.datum == "below" else LEVEL
        if self.part == "cover" and self.quantity in ("", "height", "thickness"):
            return DEPTH
        return LEVEL if self.part and self.quantity in ("", "height") else self.quantity

    def under(self, upper: "Heading") -> "Heading":
        """With what a heading above it adds, such as `Depth (ft)` over `From`."""
        parts = ("quantity", "part", "end", "unit", "datum")
        own = {part: getattr(self, part) or getattr(upper, part) for part in parts}
        added = {value for part, value in own.items() if value and part not in ("unit", "datum")}
        senses = self.senses | (upper.senses - {OTHER, "identity", "description"})
        stems = (self.stems[-1] + upper.stems[-1], upper.stems[-1] + self.stems[-1], *self.stems)
        return replace(self, **own, stems=stems, senses=senses, words=self.words | added)


@lru_cache(maxsize=4096)
def read_heading(name: str) -> Heading:
    """
    >>> heading = read_heading("DS_Invert (ft bgl)")
    >>> heading.sort, heading.part, heading.end, heading.unit
    ('depth', 'invert', 'downstream', 'ft')
    """
    text = unicodedata.normalize("NFKC", name).strip()
    bracket = _BRACKET.fullmatch(text)
    main, aside = bracket.groups() if bracket else (text, "")
    cut_short = len(name) == SHAPEFILE_NAME and name.isascii() and not bracket
    found = _in_context(vocabulary.words(main, cut_short))
    # Each bracket is read alone, or `(m) (m)` would be millimetres.
    remark = [word for piece in re.split(r"[(\[【]", aside) for word in vocabulary.words(piece)]
    understood = [word for word in remark if word.senses and not word.text.isdigit()]
    hidden = [vocabulary.hidden_word(word.text) for word in found if not word.senses]
    senses = _senses([*found, *filter(None, hidden)], understood)
    stem = list(found)
    while len(stem) > 1 and stem[-1].senses and set(stem[-1].senses) <= {*UNITS, *DATUMS}:
        stem.pop()
    return Heading(
        stems=(name_key(text), name_key(main), "".join(word.text for word in stem)),
        words=frozenset(key for word in found for key in _keys(word)),
        quantity=first_of(QUANTITIES, senses),
        part=first_of(PARTS, senses),
        end=first_of(ENDS, senses),
        unit=first_of(UNITS, senses),
        datum=first_of(DATUMS, senses),
        senses=frozenset(senses),
        unknown=tuple(word.text for word in found if not word.senses),
        odd_unit="" if understood else name_key(aside),
    )


def _senses(main: list[Word], remark: list[Word]) -> set[str]:
    """Beside another part, the ground is what depths count from: `Toe (GL-m)`, `Base (m/TN)`."""
    own, aside = ({sense for word in words for sense in word.senses} for words in (main, remark))
    has_part = bool(own & {*PARTS} - {"ground"})
    if "ground" in aside and (has_part or DEPTH in own) and not own & {"ground", LEVEL}:
        aside = aside - {"ground", LEVEL} | {"below"}
    return (own - {"ground"} if has_part and DEPTH in own else own) | aside


def _keys(word: Word) -> list[str]:
    if not word.senses or {OTHER, "identity", "description", *THINGS}.issuperset(word.senses):
        return [word.text]
    return [sense for sense in word.senses if sense not in (*UNITS, *DATUMS, NEUTRAL)]


def _in_context(found: tuple[Word, ...]) -> list[Word]:
    """The few short words whose sense depends on their neighbours."""
    senses = [set(word.senses) for word in found]
    every = set().union(*senses)
    measures = every & {*QUANTITIES, *PARTS}
    is_size = bool(measures) and measures <= {*SIZES, "height"}
    settled = []
    for index, word in enumerate(found):
        before, after = set().union(*senses[:index]), set().union(*senses[index + 1 :])
        sense = None
        if word.text in ("dn", "od") and every <= {*word.senses, *UNITS, *THINGS}:
            sense = "diameter"
        elif word.text == "nom" and is_size:
            sense = NEUTRAL  # nominal, and not the French for name
        elif len(found) == 1 and word.text in _ALONE:
            sense = _ALONE[word.text]
        elif word.text == "to" and DEPTH in before and after & {*PARTS}:
            sense = NEUTRAL  # depth to invert
        elif word.text == "in" and after & {*UNITS}:
            sense = NEUTRAL  # depth in feet
        elif word.text == "in" and not is_size:
            sense = "upstream"  # where the water comes in
        elif word.text == "m" and index == 0 and not after & {*DATUMS}:
            settled.append(Word("m", ()))  # an initial, and no unit
            continue
        elif word.text in ("1", "2") and every & {*ENDS} - {*word.senses}:
            sense = NEUTRAL
        settled.append(word if sense is None else Word(word.text, (sense,)))
    return settled
