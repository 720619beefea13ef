"""The codes and words by which the user names the strata to avoid, or to pay for."""

import re
from collections.abc import Sequence

from ...errors import InputError
from ...i18n import tr
from ..options import Options
from ..reading.numbers import clean, id_key, parse_number

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_ISO_DATE = re.compile(r"\b\d{4}[-/](\d\d?)[-/](\d\d?)\b|^(\d\d?)/(\d\d?)/\d{4}|(\d\d?)月(\d\d?)日")
_NAMED_DATE = re.compile(r"(\d\d?)?[-. ]*([a-z]{3})[-. ]*(\d\d?)?")
_PRICE = re.compile(r"\s*([^=,;]+?)\s*=\s*(\d[\d.]*(?:[, ]\d{3}(?!\d*\s*=))*[^,;]*)(?:[,;]\s*|$)")


def parse_terms(text: str | None) -> list[str]:
    terms = (term.strip().strip("\"'“”") for term in re.split("[,;，；、\n]", text or ""))
    return list(dict.fromkeys(filter(None, terms)))


def parse_prices(text: str | None) -> dict[str, float]:
    rest, prices = re.sub("[，；、\n]", ";", text or "").replace("＝", "=").strip(" ;"), {}
    while rest:
        match = _PRICE.match(rest)
        try:
            price, unit = parse_number(match[2], ".") if match else (0.0, "")
        except ValueError:
            price, unit = 0.0, ""
        if not match or unit or price <= 0 or re.fullmatch(r"[1-9]\d?\d?\.\d{3}", match[2]):
            message = tr(
                "STRATA_PRICES cannot take “{text}”. Write each code or word with its price for a "
                "metre, as in RTD=20000, ALV=35000."
            )
            raise InputError(message.format(text=rest))
        prices[match[1].strip("\"'“”")], rest = price, rest[match.end() :]
    return prices


def codes_before_date(code: str) -> list[str]:
    """What a code may have been before a spreadsheet made a date of it: 3-1 becomes 1 March."""
    text = clean(code)
    if numeric := _ISO_DATE.search(text):
        pair = [int(number) for number in numeric.groups() if number]
    elif (named := _NAMED_DATE.fullmatch(text)) and named[2] in _MONTHS and (named[1] or named[3]):
        pair = [_MONTHS.index(named[2]) + 1, int(named[1] or named[3])]
    else:
        return []
    return [f"{a}{mark}{b}" for a, b in (pair, pair[::-1]) for mark in "-/."]


class StrataTerms:
    """A code must be the whole of a code; a word may be any part of a code or a description.

    A term with a price is a whole code, or whole words of a description.
    """

    def __init__(self, options: Options) -> None:
        self._codes = {term: id_key(term) for term in parse_terms(options.avoid_codes)}
        self._words = {
            term: " ".join(clean(term).split()) for term in parse_terms(options.avoid_words)
        }
        self.avoided = list(dict.fromkeys([*self._codes, *self._words]))
        self.prices = parse_prices(options.strata_prices)
        for term in self.prices:
            if id_key(term) in map(id_key, self.avoided):
                message = tr("“{term}” is both to be avoided and priced. Choose one.")
                raise InputError(message.format(term=term))
        self.terms = [*self.avoided, *self.prices]

    def can_judge(self, codes: Sequence[str], descriptions: Sequence[str], described: bool) -> bool:
        """In a layer that is `described`, a bare code does not show that a word is absent."""
        by_words = self._words and (descriptions or (codes and not described))
        by_codes = self._codes and codes
        return bool(by_words or by_codes or not self.avoided or self.matching(codes, descriptions))

    def matching(self, codes: Sequence[str], descriptions: Sequence[str]) -> set[str]:
        # AGS joins the codes of a mixed stratum with a plus, and people with other marks.
        parts = [part for code in codes for part in (code, *re.split("[+/&,;]", code))]
        keys = {id_key(form) for part in parts for form in (part, part.strip(" .?*()"))}
        keys |= {form for code in codes for form in codes_before_date(code)}
        text = clean("\n".join([*codes, *descriptions]))
        found = {term for term, key in self._codes.items() if key in keys}
        found |= {term for term, word in self._words.items() if word in text}
        for term in self.prices:
            if (
                id_key(term) in keys
                or re.search(rf"(?<![a-z\d]){re.escape(clean(term))}(?![a-z\d])", text)
                and not term[0].isdigit()
            ):
                found.add(term)
        return found
