"""The demands that stations and controls make."""

import re

from ...formats.vocabulary import field_names, name_key
from ...geodata import Feature
from ...i18n import tr
from ...optimizer.site import Structure
from ..reading import fields
from ..reading.numbers import is_blank
from ..reading.records import Records

_LEVEL_RANGE = (-10_000.0, 10_000.0)
_HALL = re.compile("(地下|地面|高架|地上)站?厅")  # where the concourse is says nothing of the rail
_QUALIFIED = re.compile(r"\b(not?|non|semi|half|partly|or)\b|[半非或]")


def structures_named(text: str) -> set[Structure]:
    """Each kind that a text names, as 地下二层岛式 or "Elevated, side platforms" do."""
    text = _HALL.sub("", text.casefold())
    if _QUALIFIED.search(text):
        return set()
    tokens = [name_key(token) for token in re.split(r"[\W_]+", text)]
    # "Ground" is the surface only by itself: there is also "below ground".
    runs = {*tokens, *map("".join, zip(tokens, tokens[1:], strict=False))} - {"ground"}
    runs.add("".join(tokens))
    return {
        kind
        for kind in Structure
        for word in map(name_key, field_names(f"is_{kind.value}"))
        if word in runs or (not word.isascii() and word in text)
    }


class Demands:
    """The window for the rail level, and the kind of structure, that a layer's features ask for."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._low, self._high = records.levels(fields.RAIL_MIN), records.levels(fields.RAIL_MAX)
        self._fixed = records.levels(fields.RAIL_FIXED)
        self._structure = records.find(fields.STRUCTURE)
        self._layout = None if self._structure else records.find_any(fields.STATION_LAYOUT)
        self.has_fields = any((self._low, self._high, self._fixed, self._structure))

    def of(self, feature: Feature) -> tuple[float | None, float | None, Structure | None]:
        low, high, fixed = (
            self._records.bounded(feature, field, *_LEVEL_RANGE)
            for field in (self._low, self._high, self._fixed)
        )
        low = max((level for level in (low, fixed) if level is not None), default=None)
        high = min((level for level in (high, fixed) if level is not None), default=None)
        if low is not None and high is not None and low > high:
            text = tr("the lowest rail level, {low:g} m, is above the highest, {high:g} m.")
            raise self._records.error(feature, text, low=low, high=high)
        return low, high, self._kind(feature)

    def _kind(self, feature: Feature) -> Structure | None:
        records, field = self._records, self._structure or self._layout
        value = records.text(feature, field)
        if is_blank(value) or value.casefold() == "any":
            return None
        if len(kinds := structures_named(value)) == 1:
            return kinds.pop()
        if self._structure:
            text = tr("{field} is “{value}”, but must be underground, surface, elevated or empty.")
            raise records.error(feature, text, field=field, value=value)
        text = tr(
            "{layer}: where {field} names no one kind of structure, any was allowed ({count}): "
            "{names}."
        )
        name = f"{records.label(feature)} ({value})"
        records.notes.count("any-structure", text, name, layer=records.name, field=field)
        return None
