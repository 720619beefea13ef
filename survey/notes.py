"""What the survey assumed or left out, and what it found."""

from collections.abc import Sequence
from typing import Any

from ..optimizer.findings import Finding, warning

_NAMES_SHOWN = 8
_ONCE_EACH = ("odd-value", "conflicting")  # these may be found several times in one feature


def listing(names: Sequence[str], shown: int = _NAMES_SHOWN) -> str:
    return ", ".join([*names[:shown], *["…"] * (len(names) > shown)])


class Notes:
    """Texts arrive translated, and are filled in here."""

    def __init__(self) -> None:
        self.messages: list[str] = []
        self._first: dict[Finding, None] = {}
        self._warnings: dict[Finding, None] = {}
        self._counted: dict[tuple[str, str, tuple[tuple[str, Any], ...]], list[str]] = {}

    def tell(self, text: str, **values: Any) -> None:
        self.messages.append(text.format(**values))

    def warn(self, rule: str, text: str, **values: Any) -> None:
        """A value called `chainage` also places the warning on the line."""
        self._warnings[warning(rule, text.format(**values), values.get("chainage"))] = None

    def warn_first(self, rule: str, text: str, **values: Any) -> None:
        """For what leaves a whole input without effect."""
        self._first[warning(rule, text.format(**values))] = None

    def count(self, rule: str, text: str, name: str, **values: Any) -> None:
        """Add a feature to one warning for all of its kind, which has {count} and {names}."""
        names = self._counted.setdefault((rule, text, tuple(values.items())), [])
        names += [name] * (rule not in _ONCE_EACH or names[-1:] != [name])

    @property
    def warnings(self) -> tuple[Finding, ...]:
        counted = (
            warning(rule, text.format(count=len(names), names=listing(names), **dict(values)))
            for (rule, text, values), names in self._counted.items()
        )
        return (*self._first, *self._warnings, *counted)
