"""The presets' prices are in one currency. An exchange rate brings them to another."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from ...i18n import tr
from ..findings import Finding, warning
from .presets import CURRENCY, Values
from .sections import METHOD_SECTIONS, PAPERS, SECTIONS

PRICE_KEYS = tuple(
    (section, field.metadata["key"])
    for section, kind in SECTIONS.items()
    for field in fields(kind)
    if field.metadata.get("money")
)
_OTHER_NAMES = {CURRENCY.lower(), "rmb", "yuan", "¥", "￥", "元", "人民币"}
_NAMED = 6
_MOST_BY_CHANCE = 4  # of the user's own prices may equal the preset's

Path = tuple[str, ...]


def converted(value: Any, rate: float) -> Any:
    """A price, or a table or list of bands of them, at an exchange rate."""
    if isinstance(value, dict):
        return {name: converted(price, rate) for name, price in value.items()}
    if isinstance(value, list):
        return [[start, converted(price, rate)] for start, price in value]
    price = float(f"{value * rate:.12g}")
    return int(price) if price.is_integer() else price


def convert_prices(merged: Values, preset: Values, file: Values, typed: Values) -> list[Finding]:
    """Convert each price in `merged` that is the preset's, and warn of a mix of currencies.

    A price that `file` or `typed` gives is the user's own. But a file that `designfile` wrote
    repeats the preset's prices: there, a price is the user's if it was changed.
    """
    economics = merged["economics"]
    rate, currency = economics["exchange_rate"], str(economics["currency"]).strip()
    papers = merged["structures"]["model"].strip().lower() == PAPERS
    paths = [
        path
        for path in _paths(preset)
        if not (papers and path[0] in METHOD_SECTIONS)
        and converted(_at(preset, path), 0) != _at(preset, path)
    ]
    repeated = [path for path in paths if _at(file, path) == _at(preset, path)]
    presets = [
        path
        for path in paths
        if _at(typed, path) is None
        and (_at(file, path) is None or (path in repeated and len(repeated) > _MOST_BY_CHANCE))
    ]
    if not isinstance(rate, int | float):
        # A design of format 1 could not give the prices of crossings.
        mixed = [path for path in presets if not (papers and path[0] == "crossings")]
        return list(_mixed(currency, mixed))
    for path in presets:
        _at(merged, path[:-1])[path[-1]] = converted(_at(preset, path), rate)
    if rate != 1 and currency.lower() in _OTHER_NAMES:
        message = tr("economics.exchange_rate is {rate:g}, but economics.currency is still CNY.")
        return [warning("currency", message.format(rate=rate))]
    if any(_at(merged, path) == converted(_at(preset, path), rate) for path in paths):
        return []
    message = tr("economics.exchange_rate converts nothing, since no price is the preset's.")
    return [warning("currency", message)]


def _mixed(currency: str, presets: list[Path]) -> Iterator[Finding]:
    if presets and currency.lower() not in _OTHER_NAMES:
        message = tr(
            "The currency is {currency}, but {count} prices are still the preset's, in CNY: "
            "{keys}. Costs are wrong until you set economics.exchange_rate, or give those prices."
        )
        keys = ", ".join(".".join(path) for path in presets[:_NAMED])
        keys += ", …" * (len(presets) > _NAMED)
        yield warning("currency", message.format(currency=currency, count=len(presets), keys=keys))


def _paths(preset: Values) -> Iterator[Path]:
    """Each price that can be given by itself."""
    for section, key in PRICE_KEYS:
        value = preset[section][key]
        if isinstance(value, dict):
            yield from ((section, key, name) for name in value)
        else:
            yield section, key


def _at(values: Any, path: Path) -> Any:
    for name in path:
        values = values.get(name) if isinstance(values, dict) else None
    return values
