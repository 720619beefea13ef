"""Broken rules, warnings and notes."""

from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    VIOLATION = "violation"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True)
class Finding:
    """`rule` is a fixed identifier. `value` and `limit` are in the user's `unit` (m, ‰ or s)."""

    rule: str
    severity: Severity
    message: str
    chainage: float | None = None
    value: float | None = None
    limit: float | None = None
    unit: str = ""


def warning(rule: str, message: str, chainage: float | None = None) -> Finding:
    return Finding(rule, Severity.WARNING, message, chainage)


def measured(
    rule: str,
    template: str,
    chainage: float,
    value: float,
    limit: float,
    unit: str = "m",
    severity: Severity = Severity.VIOLATION,
    /,
    **names: object,
) -> Finding:
    """A finding whose message is filled from its own place, value and limit."""
    message = template.format(chainage=chainage, value=value, limit=limit, **names)
    return Finding(rule, severity, message, float(chainage), float(value), float(limit), unit)
