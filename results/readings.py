"""How each column of the inputs was read, as a table."""

from collections.abc import Sequence

from ..geodata import Column, Table
from ..i18n import tr
from ..survey.reading.columns import Reading

OUTPUT_READINGS = "OUTPUT_READINGS"


def reading_table(readings: Sequence[Reading]) -> Table:
    aliases = {
        "input": tr("Input"),
        "layer": tr("Layer"),
        "field": tr("Field"),
        "meaning": tr("Meaning"),
        "unit": tr("Unit"),
        "reason": tr("Reason"),
    }
    rows = [tuple(getattr(reading, name) for name in aliases) for reading in readings]
    return Table(tuple(Column(name, str, alias) for name, alias in aliases.items()), rows)
