"""A sheet of a workbook that is to be written."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Formula:
    """`value` is what it gives, for programs that do not calculate."""

    text: str
    value: float


@dataclass(frozen=True)
class Worksheet:
    """`digits` are the decimals that each column shows. Rows count from 0, below the header."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    digits: Sequence[int | None]
    totals: Collection[int] = ()
    row_digits: Mapping[int, int] = field(default_factory=dict)
