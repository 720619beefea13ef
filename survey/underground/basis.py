"""What a zone stands on, gathered while one feature is read."""

from dataclasses import dataclass, field

from ...i18n import tr
from ..reading.cells import Certainty, worst
from ..reading.columns import Column
from ..reading.records import Records


@dataclass
class Basis:
    certainty: Certainty = Certainty.MEASURED
    _parts: dict[str, None] = field(default_factory=dict)

    def __str__(self) -> str:
        return "; ".join(self._parts)

    def add(self, what: Column | str, certainty: Certainty = Certainty.MEASURED) -> None:
        """A column that was used, or an assumption in words."""
        self._parts[what if isinstance(what, str) else what.basis] = None
        self.certainty = worst(self.certainty, certainty)

    def assume(self, text: str, **values: object) -> None:
        self.add(text.format(**values), Certainty.ASSUMED)

    def conflict(self, records: Records, name: str, first: Column, second: Column) -> None:
        self.add(first)
        self.add(second, Certainty.CONFLICTING)
        text = tr(
            "{layer}: {first} and {second} disagree, so the zones cover both ({count}): {names}. "
            "If one is wrong, set it aside, as with {read_as}."
        )
        names = {"layer": records.name, "first": first.field, "second": second.field}
        hint = tr(" or ").join(records.read_as({c.field: "ignore"}) for c in (first, second))
        records.notes.count("conflicting", text, name, read_as=hint, **names)

    def joined(self, *others: "Basis") -> "Basis":
        every = (self, *others)
        parts = {part: None for basis in every for part in basis._parts}
        return Basis(worst(*(basis.certainty for basis in every)), parts)
