"""What a study is to be run with: the parameters of `optimize`, as plain values."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...formats.vocabulary import name_key
from ...i18n import tr
from ...jobs.labels import with_labels
from ...jobs.optimize import JOB
from ...jobs.spec import Kind

PARAMETERS = {parameter.id: parameter for parameter in JOB.parameters}
SOURCE_KINDS = (Kind.LAYER, Kind.RASTER, Kind.LAYERS, Kind.RASTERS, Kind.FILE)
READ_AS = "READ_AS"
SELECTED = "|selected"  # after the id of a layer: only its selected features count


def worded(message: object) -> str:
    """With the labels of Set up in place of the parameters' ids."""
    return with_labels(str(message), JOB.parameters)


@dataclass(frozen=True)
class Setup:
    """A source is the id of a project's layer, or a path. Defaults are left out of `values`."""

    values: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Setup:
        def is_set(id: str, value: Any) -> bool:
            return id in PARAMETERS and value not in (None, "", [], PARAMETERS[id].default)

        return cls({id: value for id, value in values.items() if is_set(id, value)})

    def get(self, id: str) -> Any:
        return self.values.get(id, PARAMETERS[id].default)

    def changed(self, **values: Any) -> Setup:
        return Setup.of({**self.values, **values})

    def sources(self, id: str) -> list[str]:
        """The first layer of an input, and its further ones."""
        more = JOB.more_of(id)
        first = [self.values[id]] if id in self.values else []
        return first + list(self.values.get(more.id, []) if more else [])

    def with_sources(self, id: str, sources: Sequence[str]) -> Setup:
        first, *rest = [source for source in sources if source] or [""]
        more = JOB.more_of(id)
        values: dict[str, Any] = {id: first, **({more.id: rest} if more else {})}
        if not first:  # What was said of its fields would now be refused.
            values |= {p.id: None for p in JOB.parameters if p.parent == id}
            kept = (s for s in self._statements() if not s.lower().startswith(f"{id.lower()}."))
            values[READ_AS] = "; ".join(kept)
        return self.changed(**values)

    def with_each_source(self, change: Callable[[str], str]) -> Setup:
        def changed(value: str | list[str]) -> str | list[str]:
            return list(map(change, value)) if isinstance(value, list) else change(value)

        ids = [id for id in self.values if PARAMETERS[id].kind in SOURCE_KINDS]
        return self.changed(**{id: changed(self.values[id]) for id in ids})

    def missing(self) -> list[str]:
        """The labels of the inputs that a run cannot do without."""
        choices = (["ALIGNMENT"], ["DEM", "GROUND"], ["STATIONS"])
        absent = [ids[0] for ids in choices if not any(map(self.sources, ids))]
        return [tr(PARAMETERS[id].label) for id in absent]

    def stated(self, target: str) -> str:
        """What READ_AS says of `input.field`: a meaning, a unit, both or nothing."""
        said = (s.rpartition("=")[2] for s in self._statements() if _is_about(s, target))
        return next(said, "").strip()

    def with_statement(self, target: str, said: str) -> Setup:
        statements = [s for s in self._statements() if not _is_about(s, target)]
        statements += [f"{target}={said.strip()}"] if said.strip() else []
        return self.changed(READ_AS="; ".join(statements))

    def _statements(self) -> list[str]:
        parts = re.split("[;；\n]", (self.get(READ_AS) or "").replace("＝", "="))
        return [part.strip() for part in parts if part.strip()]


def _is_about(statement: str, target: str) -> bool:
    own = statement.rpartition("=")[0].strip()
    (owner, _, name), (wanted_owner, _, wanted) = own.partition("."), target.partition(".")
    return name_key(owner) == name_key(wanted_owner) and name.casefold() == wanted.casefold()
