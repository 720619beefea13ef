"""What a feature asks of the line besides its place: its clearance, and the price of passing it."""

from typing import Any

from ...geodata import Feature
from ...i18n import tr
from ...optimizer.site import Dig
from ..along.tables import read_price
from ..reading import fields
from ..reading.cells import Cells
from ..reading.numbers import METRES, is_blank
from ..reading.records import Records

MAX_OWN_MARGIN = 100.0


class Terms:
    def __init__(self, records: Records, margins: fields.Names = fields.OWN_CLEARANCE) -> None:
        self._records = records
        self.margin_field = records.find(margins)
        self._price, self._dig = records.find(fields.PRICE), records.find(fields.DIG)
        self._diversion = records.find(fields.DIVERSION_COST)

    def margin(self, feature: Feature) -> float | None:
        """A clearance typed as "3 to 5 m" is the larger, and one with no number the design's."""
        if self.margin_field is None:
            return None
        column = self._records.fields[self.margin_field]
        cells = Cells(self._records, column)
        typed = cells.of(feature)
        if not typed.odd:
            return self._records.bounded(feature, self.margin_field, 0, MAX_OWN_MARGIN)
        cells.count_odd(feature, self._records.label(feature))
        unit = METRES.get(typed.unit or column.heading.unit, 1.0)
        return max(
            (n * unit for n in typed.numbers if 0 < n * unit <= MAX_OWN_MARGIN), default=None
        )

    def of(self, feature: Feature) -> dict[str, Any]:
        """As the fields of a Zone. A price that cannot be read forbids, and never frees."""
        records = self._records
        word = records.text(feature, self._dig).casefold()
        dig = next((dig for dig in Dig if word in (dig.value, tr(dig.value).casefold())), None)
        if dig is None and not is_blank(word):
            dig = Dig.FORBID
            text = tr(
                "{layer}: {field} is not free, divert or forbid, and was taken as forbid "
                "({count}): {names}."
            )
            records.notes.count(
                "odd-value", text, records.label(feature), layer=records.name, field=self._dig
            )
        return {
            "price_per_m": self._price_in(feature, self._price),
            "dig": dig,
            "diversion_cost": self._price_in(feature, self._diversion),
        }

    def _price_in(self, feature: Feature, field: str | None) -> float | None:
        if field and (cells := Cells(self._records, self._records.fields[field])).of(feature).odd:
            cells.count_odd(feature, self._records.label(feature))
            return None
        if field and field == self._diversion and not self._records.number(feature, field, {}):
            return None
        return read_price(self._records, feature, field)
