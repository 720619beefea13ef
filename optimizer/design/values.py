"""The kinds of value that a design key can hold: how each is checked and brought to SI units."""

import math
from collections.abc import Callable, Iterable
from dataclasses import field
from difflib import get_close_matches
from typing import Any

from ...errors import DesignError
from ...i18n import tr

Reader = Callable[[Any, str], Any]
Pairs = tuple[tuple[float, float], ...]
NONE = "none"  # TOML has no null


def key(name: str, read: Reader, meaning: str, money: bool = False) -> Any:
    """A field of a design section: its name in the file, its reader and its help text."""
    return field(metadata={"key": name, "read": read, "meaning": meaning, "money": money})


def price(name: str, meaning: str, read: Reader | None = None) -> Any:
    """A key whose value is in the design's currency."""
    return key(name, read or number(), meaning, money=True)


def refuse(path: str, value: Any, expected: str) -> DesignError:
    message = tr("The design key {key} is {value}, but must be {expected}.")
    return DesignError(message.format(key=path, value=repr(value), expected=expected))


def nearest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word closest to a mistyped one."""
    words = list(known)
    close = [w for w in words if word and w.startswith(word)] or get_close_matches(
        word, words, n=1, cutoff=0.5
    )
    if close:
        return tr("Did you mean {name}?").format(name=close[0])
    return tr("Known names: {names}.").format(names=", ".join(words))


def number(low: float = 0.0, high: float = 1e15, unit: float = 1.0) -> Reader:
    def read(value: Any, path: str) -> float:
        numeric = isinstance(value, int | float) and not isinstance(value, bool)
        if not numeric or not low <= value <= high or not math.isfinite(value):
            expected = tr("a number from {low:g} to {high:g}").format(low=low, high=high)
            raise refuse(path, value, expected)
        return float(value) * unit

    return read


def flag(value: Any, path: str) -> bool:
    if not isinstance(value, bool):
        raise refuse(path, value, tr("true or false"))
    return value


def text(value: Any, path: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise refuse(path, value, tr("a name in quotes"))
    return str(value).strip()


def choice(*options: str) -> Reader:
    def read(value: Any, path: str) -> str:
        for option in options:
            if isinstance(value, str) and value.strip().lower() == option:
                return option
        raise refuse(path, value, tr("one of {options}").format(options=", ".join(options)))

    read.options = options  # type: ignore[attr-defined]  # for a form to offer
    return read


def optional(item: Reader) -> Reader:
    def read(value: Any, path: str) -> Any:
        absent = value is None or (isinstance(value, str) and value.strip().lower() == NONE)
        return None if absent else item(value, path)

    return read


def list_of(item: Reader, size: int | None = None) -> Reader:
    def read(value: Any, path: str) -> tuple[Any, ...]:
        values = value if isinstance(value, list | tuple) else [value]
        if size is not None and len(values) != size:
            raise refuse(path, value, tr("a list of {count} numbers").format(count=size))
        if not values:
            raise refuse(path, value, tr("a list that is not empty"))
        return tuple(item(entry, path) for entry in values)

    return read


def interval(item: Reader) -> Reader:
    def read(value: Any, path: str) -> tuple[Any, ...]:
        low, high = list_of(item, 2)(value, path)
        if low >= high:
            raise refuse(path, value, tr("two numbers, the smaller first"))
        return low, high

    return read


def one_or_list(item: Reader) -> Reader:
    def read(value: Any, path: str) -> Any:
        return list_of(item)(value, path) if isinstance(value, list | tuple) else item(value, path)

    return read


def rising_pairs(first: Reader, second: Reader) -> Reader:
    def read(value: Any, path: str) -> tuple[tuple[float, float], ...]:
        error = refuse(path, value, tr("a list of pairs whose first numbers rise"))
        if not isinstance(value, list | tuple) or not value:
            raise error
        if any(not isinstance(pair, list | tuple) or len(pair) != 2 for pair in value):
            raise error
        pairs = tuple((first(a, path), second(b, path)) for a, b in value)
        if any(a[0] >= b[0] for a, b in zip(pairs, pairs[1:], strict=False)):
            raise error
        return pairs

    return read


def table_of(names: tuple[str, ...], item: Reader) -> Reader:
    """An inline table with a value for each name, read as a tuple in that order."""

    def read(value: Any, path: str) -> tuple[Any, ...]:
        if not isinstance(value, dict) or set(value) != set(names):
            raise refuse(path, value, tr("a table of {names}").format(names=", ".join(names)))
        return tuple(item(value[name], f"{path}.{name}") for name in names)

    return read
