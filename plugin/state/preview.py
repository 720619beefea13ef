"""What a survey makes of a set-up, before any search: the readings and the strata."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import CancelledError, MetroProfileError
from ...formats.vocabulary import UNITS
from ...jobs.design_inputs import read_design
from ...jobs.spec import Kind, Request
from ...jobs.survey_inputs import STATIONS, has_ground, read_line, read_site
from ...optimizer.site import Borehole
from ...survey.reading.columns import Reading
from .setup import PARAMETERS, Setup


@dataclass(frozen=True)
class ColumnRow:
    """A reading, with the `input.field` by which READ_AS corrects it and what it says now."""

    reading: Reading
    target: str
    meaning: str
    unit: str


@dataclass(frozen=True)
class Preview:
    readings: tuple[Reading, ...] = ()
    holes: tuple[Borehole, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    error: str = ""

    def columns(self, id: str, setup: Setup) -> list[ColumnRow]:
        own = [reading for reading in self.readings if reading.input == id.lower()]
        several = len({reading.layer for reading in own}) > 1
        rows = []
        for reading in own:
            target = f"{reading.layer if several else reading.input}.{reading.field}"
            words = setup.stated(target).split()
            unit = words.pop() if words and words[-1] in UNITS else ""
            rows.append(ColumnRow(reading, target, " ".join(words), unit))
        return rows


def preview(request: Request) -> Preview:
    """A layer that is refused still lists its columns, since correcting one is the remedy."""
    try:
        whole = has_ground(request) and request.values[STATIONS.id] is not None
        survey = read_site(request, read_design(request)) if whole else read_line(request)
    except CancelledError:
        raise
    except MetroProfileError as error:
        return Preview(_unread(request), error=str(error))
    read = {reading.input for reading in survey.readings}
    readings = (*survey.readings, *(r for r in _unread(request) if r.input not in read))
    warnings = tuple(finding.message for finding in survey.site.warnings)
    return Preview(readings, survey.site.boreholes, survey.messages, warnings)


def _unread(request: Request) -> tuple[Reading, ...]:
    readings: list[Reading] = []
    for id, parameter in PARAMETERS.items():
        value = request.values.get(id)
        if value is not None and parameter.kind in (Kind.LAYER, Kind.LAYERS):
            input = (parameter.parent or id).lower()
            for layer in value if parameter.kind is Kind.LAYERS else [value]:
                readings += [Reading(input, layer.name, f, "", "", "") for f in layer.fields]
    return tuple(readings)
