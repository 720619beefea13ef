"""The zones that were surveyed, what the user decided about them, and the zones that then hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from shapely.geometry.base import BaseGeometry

from ..errors import InputError
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.findings import Finding, Severity
from ..optimizer.site import PIPELINE, Dig, Site, Zone
from ..optimizer.things import grouped, is_stratum, label
from ..survey.reading.cells import Certainty, worst

RULE = "decision"
EASED = "zone_eased"  # a decision in force that leaves some of a zone unchecked
RULES = (RULE, EASED)
DRAWN = _("drawn")

_INPUTS = {PIPELINE: "pipelines", "obstacle": "obstacles"}
_SAME = 0.05  # metres
_MOVED = 5.0  # a thing that lies further along the line than this is another


@dataclass(frozen=True)
class ZoneDecision:
    """`about` is the thing as it was found, in one zone. A drawn one has its `footprint`."""

    about: Zone
    off: bool = False
    reason: str = ""
    bottom: float | None = None
    top: float | None = None
    dig: Dig | None = None
    footprint: BaseGeometry | None = None
    suspended: bool = False  # the thing has changed since, so the decision waits to be made again


@dataclass(frozen=True, eq=False)
class Thing:
    """`found` is all its surveyed zones in one; `zones` are those in force."""

    found: Zone
    zones: tuple[Zone, ...]
    footprints: tuple[BaseGeometry, ...]
    decision: ZoneDecision | None = None
    is_gone: bool = False  # it is no longer in the inputs, and only its decision is left

    @cached_property
    def _whole(self) -> Zone:
        return _hull(self.zones) if self.zones else self.found

    @property
    def name(self) -> str:
        return self.found.name

    @property
    def source(self) -> str:
        return self.found.source

    @property
    def start(self) -> float:
        return self.found.start

    @property
    def end(self) -> float:
        return self.found.end

    @property
    def bottom(self) -> float:
        return self._whole.bottom

    @property
    def top(self) -> float:
        return self._whole.top

    @property
    def certainty(self) -> str:
        return self._whole.certainty

    @property
    def basis(self) -> str:
        return self._whole.basis

    @property
    def feature(self) -> tuple[str, int, int] | None:
        """Its input, the number of its layer there from 0, and its feature's id."""
        layer, _, feature = self.found.group.partition(".")
        known = self.source in _INPUTS and layer.isdigit() and feature.lstrip("-").isdigit()
        return (_INPUTS[self.source], int(layer) - 1, int(feature)) if known else None


def _hull(zones: Sequence[Zone]) -> Zone:
    first = zones[0]
    parts = (part for zone in zones for part in zone.basis.split("; ") if part)
    return replace(
        first,
        name=label(first) if is_stratum(first) and zones[1:] else first.name,
        start=min(zone.start for zone in zones),
        end=max(zone.end for zone in zones),
        bottom=min(zone.bottom for zone in zones),
        top=max(zone.top for zone in zones),
        basis="; ".join(dict.fromkeys(parts)),
        certainty=worst(*(Certainty(zone.certainty) for zone in zones)).value,
    )


def _decided(zones: Sequence[Zone], decision: ZoneDecision | None) -> tuple[Zone, ...]:
    if decision is None or decision.suspended:
        return tuple(zones)
    changes: dict[str, Any] = {"dig": decision.dig} if decision.dig else {}
    levels = {"bottom": decision.bottom, "top": decision.top}
    if levels := {name: level for name, level in levels.items() if level is not None}:
        changes |= levels | {"basis": tr("corrected by the user")}
        changes |= {"certainty": Certainty.MEASURED.value} if len(levels) == 2 else {}
    changed = (replace(zone, **changes) for zone in ([] if decision.off else zones))
    # A step of a sloping thing may lie wholly beyond the one level that was corrected.
    return tuple(replace(z, bottom=min(z.bottom, z.top), top=max(z.bottom, z.top)) for z in changed)


@dataclass(frozen=True, eq=False)
class Zoning:
    surveyed: tuple[Zone, ...] = ()
    footprints: tuple[BaseGeometry, ...] = ()
    decisions: tuple[ZoneDecision, ...] = ()

    @cached_property
    def _parts(self) -> list[tuple[Thing, list[int]]]:
        """Each thing, with the places of its zones in the order of all."""
        made = {decision.about: decision for decision in self.decisions}
        parts = []
        for own in grouped(self.surveyed):
            zones = [self.surveyed[index] for index in own]
            found, outlines = (
                _hull(zones),
                tuple(self.footprints[i] for i in own if self.footprints),
            )
            parts.append(
                (Thing(found, _decided(zones, made.get(found)), outlines, made.get(found)), own)
            )
        present = {thing.found for thing, _ in parts}
        for place, decision in enumerate(self.decisions, len(self.surveyed)):
            if decision.footprint is None and decision.about not in present:
                parts.append((Thing(decision.about, (), (), decision, is_gone=True), []))
            elif decision.footprint is not None:
                zones_in_force = _decided([decision.about], decision)
                parts.append(
                    (
                        Thing(decision.about, zones_in_force, (decision.footprint,), decision),
                        [place],
                    )
                )
        return parts

    @property
    def things(self) -> list[Thing]:
        return [thing for thing, _ in self._parts]

    def _in_order(self, pick: Callable[[Thing], Sequence[Any]]) -> tuple[Any, ...]:
        placed = (
            pair for t, own in self._parts if t.zones for pair in zip(own, pick(t), strict=False)
        )
        return tuple(item for _, item in sorted(placed, key=lambda pair: pair[0]))

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        return self._in_order(lambda thing: thing.zones) if self.decisions else self.surveyed

    @cached_property
    def outlines(self) -> tuple[BaseGeometry, ...]:
        return self._in_order(lambda thing: thing.footprints) if self.decisions else self.footprints

    def decide(self, thing: Thing, **changes: Any) -> Zoning:
        """Change `off`, `reason`, `bottom`, `top` or `dig`, and keep the rest of its decision."""
        old = thing.decision if thing.decision and not thing.decision.suspended else None
        new = replace(old or ZoneDecision(thing.found), **changes)
        if new.off and not new.reason.strip():
            raise InputError(tr("Give a reason for switching {name} off.").format(name=thing.name))
        _check_levels(thing.found, new.bottom, new.top)
        kept = self.reset(thing).decisions
        return replace(
            self, decisions=kept + (new,) * (new != ZoneDecision(thing.found, reason=new.reason))
        )

    def reset(self, thing: Thing) -> Zoning:
        """Take its decision back. A drawn zone is deleted."""
        return replace(self, decisions=tuple(d for d in self.decisions if d is not thing.decision))

    def draw(self, zone: Zone, footprint: BaseGeometry, reason: str = "") -> Zoning:
        _check_levels(zone, None, None)
        own = replace(zone, source=DRAWN, basis=tr("drawn by the user"))
        new = ZoneDecision(own, reason=reason, footprint=footprint)
        return replace(self, decisions=(*self.decisions, new))

    def carried_to(
        self,
        zones: Sequence[Zone],
        footprints: Sequence[BaseGeometry],
        moved: Callable[[float], float] = float,
    ) -> Zoning:
        """The same decisions on a new survey. `moved` gives the new chainage of an old one.

        One that eases a thing whose levels have changed is suspended: it was about another thing.
        """
        fresh = Zoning(tuple(zones), tuple(footprints))
        free = [thing.found for thing in fresh.things] if self.decisions else []
        decisions = []
        for old in self.decisions:
            start, end = sorted((moved(old.about.start), moved(old.about.end)))
            about = replace(old.about, start=start, end=end)
            matches = (
                [] if old.footprint is not None else [z for z in free if _is_same_thing(about, z)]
            )
            if not matches:
                decisions.append(replace(old, about=about))
                continue
            found = min(matches, key=lambda zone: _difference(about, zone))
            free.remove(found)
            eases = (
                old.off or old.bottom is not None or old.top is not None or old.dig != Dig.FORBID
            )
            differs = max(abs(found.bottom - about.bottom), abs(found.top - about.top)) > _SAME
            decisions.append(
                replace(old, about=found, suspended=old.suspended or (eases and differs))
            )
        return replace(fresh, decisions=tuple(decisions))

    def applied(self, site: Site) -> Site:
        """With the zones in force, and a finding for each decision, so that every output has it."""
        others = tuple(finding for finding in site.warnings if finding.rule not in RULES)
        return replace(site, zones=self.zones, warnings=(*others, *self._findings()))

    def _findings(self) -> Iterator[Finding]:
        heeded = {id(t.decision) for t in self.things if not t.is_gone} if self.decisions else set()
        for decision in self.decisions:
            about = decision.about
            in_force = id(decision) in heeded and not decision.suspended
            words, warns = _in_words(decision, id(decision) in heeded)
            text = tr("{decision} Reason: {reason}") if decision.reason else "{decision}"
            message = text.format(decision=words, reason=decision.reason)
            severity = Severity.WARNING if warns else Severity.INFO
            rule = EASED if warns and in_force else RULE
            yield Finding(rule, severity, message, (about.start + about.end) / 2)


def _in_words(decision: ZoneDecision, heeded: bool) -> tuple[str, bool]:
    """What was decided, and whether a reader must be warned of it."""
    about = decision.about
    (now,) = _decided([about], replace(decision, off=False, suspended=False))
    if not heeded:
        texts = [tr("{name} is no longer in the inputs, so the decision about it has no effect.")]
    elif decision.suspended:
        texts = [
            tr("{name} has changed in the inputs, so it counts as found until it is decided again.")
        ]
    elif decision.off:
        texts = [tr("{name} is switched off, and is not checked.")]
    elif decision.footprint is not None:
        texts = [tr("{name} was drawn from level {bottom:.2f} to {top:.2f} m.")]
    else:
        corrected = tr(
            "{name} was corrected to levels {bottom:.2f} to {top:.2f} m, from {was_bottom:.2f} to "
            "{was_top:.2f} m."
        )
        texts = [corrected] * ((decision.bottom, decision.top) != (None, None))
        texts += [tr("Digging through {name} is set to: {dig}.")] * (decision.dig is not None)
    values = {
        "bottom": now.bottom,
        "top": now.top,
        "was_bottom": about.bottom,
        "was_top": about.top,
    }
    dig = tr(decision.dig.value) if decision.dig else ""
    words = " ".join(text.format(name=about.name, dig=dig, **values) for text in texts)
    shrunk = now.bottom > about.bottom or now.top < about.top
    return words, decision.off or decision.suspended or shrunk or not heeded


def _check_levels(zone: Zone, bottom: float | None, top: float | None) -> None:
    low, high = zone.bottom if bottom is None else bottom, zone.top if top is None else top
    if not low <= high:
        text = tr("its bottom, {bottom:g}, is above its top, {top:g}. Both must be levels.")
        raise InputError(f"{zone.name}: {text.format(bottom=low, top=high)}")


def _difference(first: Zone, second: Zone) -> float:
    return sum(
        abs(getattr(first, n) - getattr(second, n)) for n in ("start", "end", "bottom", "top")
    )


def _is_same_thing(old: Zone, new: Zone) -> bool:
    """Rows are renumbered when a file is edited, so a thing is known by its name and place."""
    unnamed = label(old).startswith("#") and label(new).startswith("#")
    if old.source != new.source or not (unnamed or label(old) == label(new)):
        return False
    if is_stratum(old) and not (new.bottom <= old.top and old.bottom <= new.top):
        return False
    return abs(new.start - old.start) <= _MOVED and abs(new.end - old.end) <= _MOVED
