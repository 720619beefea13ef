"""The strata that the holes have, and which of them a set-up avoids or prices."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...optimizer.site import Borehole
from ...survey.reading.numbers import id_key
from ...survey.underground.strata_terms import parse_prices, parse_terms
from .setup import Setup

_CODES, _WORDS, _PRICES = "AVOID_CODES", "AVOID_WORDS", "STRATA_PRICES"


@dataclass(frozen=True)
class StratumRow:
    term: str
    is_code: bool  # else it is a word of the descriptions
    description: str  # the commonest
    holes: int
    avoided: bool
    price: float | None


def strata_rows(holes: Sequence[Borehole], setup: Setup) -> list[StratumRow]:
    """From the top down. A term that is set and that no hole has comes last, to be unticked."""
    names: dict[tuple[str, bool], set[str]] = defaultdict(set)
    descriptions: dict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
    depths: dict[tuple[str, bool], list[float]] = defaultdict(list)
    for hole in holes:
        for stratum in hole.strata:
            for key in _terms_of(stratum.code, stratum.description):
                names[key].add(hole.name)
                descriptions[key][stratum.description] += 1
                depths[key].append(hole.collar - stratum.top)
    keys = sorted(names, key=lambda key: sum(depths[key]) / len(depths[key]))
    codes, words = (parse_terms(setup.get(id)) for id in (_CODES, _WORDS))
    prices = parse_prices(setup.get(_PRICES))
    known = {id_key(term) for term, _ in keys}
    keys += [(term, True) for term in (*codes, *prices) if id_key(term) not in known]
    price_of = {id_key(term): price for term, price in prices.items()}
    return [
        StratumRow(
            term,
            is_code,
            next((text for text, _ in descriptions[term, is_code].most_common(1)), ""),
            len(names[term, is_code]),
            id_key(term) in map(id_key, codes if is_code else words),
            price_of.get(id_key(term)),
        )
        for term, is_code in keys
    ]


def with_stratum(setup: Setup, row: StratumRow, avoided: bool, price: float | None) -> Setup:
    """A stratum is avoided or priced, never both."""
    id, key = _CODES if row.is_code else _WORDS, id_key(row.term)
    terms = [term for term in parse_terms(setup.get(id)) if id_key(term) != key]
    prices = {t: p for t, p in parse_prices(setup.get(_PRICES)).items() if id_key(t) != key}
    if avoided:
        terms.append(row.term)
    elif price:
        prices[row.term] = price
    priced = "; ".join(
        f"{term}={amount:.2f}".removesuffix(".00") for term, amount in prices.items()
    )
    return setup.changed(**{id: ", ".join(terms), _PRICES: priced})


def _terms_of(code: str, description: str) -> list[tuple[str, bool]]:
    """Logs write the main soil in capitals. Without those, the description's opening serves."""
    if code:
        return [(term, True) for term in parse_terms(code)]
    words = re.findall(r"\b[A-Z]{3,}(?: [A-Z]{3,})*\b", description) or parse_terms(description)[:1]
    return [(word, False) for word in dict.fromkeys(words)]
