"""What the section says in words, the most important first."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...formats.drawing import Pen
from ...i18n import tr
from ...optimizer.site import STRATUM, CrossingKind
from ...optimizer.solution import Solution
from .. import palette
from ..decisions import Decision, crossing_decision, crossing_text, zone_decision, zone_urgency
from ..wording import level_text, place_text
from .scene import BUILDING_HEIGHT
from .subject import Subject


@dataclass(frozen=True)
class Note:
    """It points at (`chainage`, `level`). Of the notes with one `key`, a view shows the first."""

    pen: Pen
    name: str
    detail: str
    chainage: float
    level: float
    key: str = ""
    underside: float | None = None  # its lowest level, if the line passes over it


def station_notes(subject: Subject) -> list[Note]:
    notes = []
    for station in subject.site.stations:
        at, level = station.chainage, float(subject.profile.level(station.chainage))
        detail = f"{place_text(subject.site, at, 2)}, {level_text(level)}"
        notes.append(Note(Pen("STATIONS", palette.INK), station.name, detail, at, level))
    return notes


def other_notes(subject: Subject) -> list[Note]:
    site, solution = subject.site, subject.solution
    pen = Pen("BAND-CHAINAGE", palette.INK)
    notes = [
        Note(pen, tr("Chainage break"), text, at, float(subject.profile.level(at)))
        for at, text in site.stationing.breaks()
    ]
    if solution:
        notes += [*_shafts(solution), *_crossings(solution, False), *_zones(solution)]
        notes += _crossings(solution, True)
    pen = Pen("SUMPS", palette.SERVICES[0])
    for at, level in zip(subject.sumps, subject.profile.level(subject.sumps).tolist(), strict=True):
        notes.append(Note(pen, tr("Sump"), place_text(site, at, 0), at, level, underside=level))
    pen = Pen("BOREHOLES", palette.GROUND_LINE)
    for hole in site.boreholes:
        side = tr("{offset:.0f} m right") if hole.offset >= 0 else tr("{offset:.0f} m left")
        detail = side.format(offset=abs(hole.offset))
        notes.append(Note(pen, hole.name, detail, hole.chainage, hole.collar))
    return notes


def _shafts(solution: Solution) -> Iterator[Note]:
    pen = Pen("SHAFTS", palette.SHAFT)
    for s in solution.shafts:
        detail = f"{place_text(solution.site, s.shaft.chainage, 0)}, {level_text(s.elevation)}"
        yield Note(pen, s.shaft.name, detail, s.shaft.chainage, s.ground)


def _crossings(solution: Solution, slight: bool) -> Iterator[Note]:
    """`slight` are the minor ones that are left as they are."""
    for passage in solution.crossings:
        crossing, decision = passage.crossing, crossing_decision(passage)
        marked = decision in (Decision.REMOVED, Decision.CONFLICT)
        if slight == (crossing.minor and not marked):
            colour = decision.colour if marked else palette.INK
            pen = Pen(f"CROSSINGS-{crossing.kind.upper()}", colour)
            top = passage.level + BUILDING_HEIGHT * (crossing.kind is CrossingKind.BUILDING)
            middle = (crossing.start + crossing.end) / 2
            yield Note(pen, crossing.name, crossing_text(passage), middle, top)


def _zones(solution: Solution) -> Iterator[Note]:
    for found in sorted(solution.clearances, key=zone_urgency):
        zone, decision = found.zone, zone_decision(found)
        if zone.source == STRATUM:
            continue
        pen, detail = Pen("ZONES", palette.MUTED), decision.label
        if decision is Decision.DIVERTED:
            pen = Pen("DIVERSIONS", decision.colour)
        elif decision in (Decision.CLEAR, Decision.TIGHT):
            detail = tr("clear by {clearance:.2f} m").format(clearance=found.clearance)
        underside = zone.bottom if found.passes == "above" else None
        middle = (zone.start + zone.end) / 2
        yield Note(pen, zone.name, detail, middle, zone.top, zone.name, underside)
