"""Where no profile exists, and which demands there cannot all be kept."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ...errors import NoProfileError
from ...i18n import tr
from ...optimizer.findings import Finding, Severity
from ...optimizer.site import Site
from ...results.study import Study

_RULE = "no_profile"
_NEAR = 150.0  # metres: a platform reaches this far from its station's centre


@dataclass(frozen=True)
class Demand:
    """A level that is None has no bound."""

    kind: str
    name: str
    start: float
    end: float
    bottom: float | None = None
    top: float | None = None


@dataclass(frozen=True)
class Conflict:
    message: str
    start: float
    end: float
    demands: tuple[Demand, ...]

    @classmethod
    def of(cls, error: NoProfileError, study: Study) -> Conflict:
        """The demands there that the search has named; or all, if it has named none."""
        message, start, end = str(error), error.start, error.end
        there = [
            (demand, names)
            for demand, names in _demands(study)
            if demand.start <= end + _NEAR and demand.end >= start - _NEAR
        ]
        named = [demand for demand, names in there if any(_is_named(n, message) for n in names)]
        return cls(message, start, end, tuple(named or (demand for demand, _ in there)))


def _is_named(name: str, message: str) -> bool:
    return bool(name and re.search(rf"(?<![A-Za-z\d]){re.escape(name)}(?![A-Za-z\d])", message))


def _demands(study: Study) -> list[tuple[Demand, list[str]]]:
    site = study.site
    simple = [
        *(
            Demand(tr("Station"), s.name, s.chainage, s.chainage, s.rail_min, s.rail_max)
            for s in site.stations
        ),
        *(Demand(tr("Shaft"), s.name, s.chainage, s.chainage) for s in site.shafts),
        *(
            Demand(tr("Control"), c.name, c.start, c.end, c.rail_min, c.rail_max)
            for c in site.controls
        ),
        *(Demand(c.kind.label, c.name, c.start, c.end) for c in site.crossings),
    ]
    zones = [
        (Demand(tr("Zone"), t.name, t.start, t.end, t.bottom, t.top), [z.name for z in t.zones])
        for t in study.zoning.things
        if t.zones
    ]
    return [*zones, *((demand, [demand.name]) for demand in simple)]


def with_conflict(site: Site, error: NoProfileError) -> Site:
    """As a warning, so that every output of a sketch says what it is."""
    text = tr("The profile shown is only a sketch. {cause}").format(cause=error)
    own = Finding(_RULE, Severity.WARNING, text, error.start, error.end - error.start)
    return replace(site, warnings=(own, *site.warnings))


def without_conflict(study: Study) -> Study:
    """A site that has none stays the same object, so its evaluation can be used again."""
    warnings = tuple(finding for finding in study.site.warnings if finding.rule != _RULE)
    if len(warnings) == len(study.site.warnings):
        return study
    return replace(study, site=replace(study.site, warnings=warnings))


def recorded_conflict(study: Study) -> Conflict | None:
    for finding in study.site.warnings:
        if finding.rule == _RULE:
            start = finding.chainage or 0.0
            error = NoProfileError(finding.message, start, start + (finding.value or 0.0))
            return Conflict.of(error, study)
    return None
