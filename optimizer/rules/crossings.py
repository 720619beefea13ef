"""How the line gets past each river, road, railway and building."""

from collections.abc import Hashable, Iterator

import numpy as np

from ...i18n import tr
from ..construction import Layout
from ..construction.bill import lump_sums
from ..construction.crossing_claims import assumed_depth, bottom, gauge
from ..findings import Finding, Severity, measured, warning
from ..site import Crossing, CrossingKind
from ..solution import CrossingPassage
from ..track import TOLERANCE
from .clearance import ABOVE, BELOW, THROUGH

_NAMED = 5


def crossing_passages(layout: Layout) -> tuple[CrossingPassage, ...]:
    paid = lump_sums(layout)
    met = {id(m.claim.cause): m.claim.thing for m in layout.meetings if m.claim.once is not None}
    found = []
    for crossing in layout.works.site.crossings:
        thing: Hashable = met.get(id(crossing))
        pays = thing in paid and paid[thing].claim.cause is crossing
        cost = (paid[thing].claim.once or 0.0) if pays else 0.0
        found.append(_passage(crossing, layout, thing in paid, cost))
    return tuple(found)


def _passage(crossing: Crossing, layout: Layout, removed: bool, cost: float) -> CrossingPassage:
    track, design = layout.track, layout.works.design
    part = track.intervals(crossing.start, crossing.end)
    options = []
    for index in np.unique(layout.piece[part]):
        piece, own = layout.works.pieces[index], np.flatnonzero(layout.piece[part] == index)
        samples = part.start + np.union1d(own, own + 1)
        limits = gauge(crossing, piece, design)
        rail = (track.height if limits.relative else track.level)[samples]
        spare = np.maximum(limits.low - rail, rail - limits.high)
        i = np.argmin(spare)
        above = rail[i] - limits.high > limits.low - rail[i]
        required = limits.headroom if above else limits.cover
        options.append((float(spare[i]), int(samples[i]), bool(above), required, piece.method))
    spare_room, sample, above, required, method = min(options, key=lambda option: option[0])
    along = track.level[part.start : part.stop + 1] - track.height[part.start : part.stop + 1]
    # A river's stretch may take in its banks.
    ground = float(
        along.min() if crossing.kind == CrossingKind.WATER else along[sample - part.start]
    )
    floor, relative = bottom(crossing, design)
    clearance = None if required is None else required + spare_room
    through = spare_room < -TOLERANCE and (clearance is None or clearance < 0)
    return CrossingPassage(
        crossing=crossing,
        passes=THROUGH if through else ABOVE if above else BELOW,
        method=method,
        chainage=float(track.chainage[sample]),
        clearance=clearance,
        required=required,
        level=ground if crossing.level is None else crossing.level,
        bottom=floor + ground * relative,
        assumed=assumed_depth(crossing, design) is not None,
        removed=removed,
        cost=cost,
    )


def crossing_violations(layout: Layout, passages: tuple[CrossingPassage, ...]) -> Iterator[Finding]:
    blocked = {
        id(meeting.claim.cause)
        for meeting in layout.meetings
        if meeting.claim.hard and not meeting.at_shaft
    }
    for found in passages:
        crossing = found.crossing
        if id(crossing) not in blocked:
            continue
        names = {"name": crossing.name, "kind": crossing.kind.label}
        if found.clearance is None or found.required is None:
            if crossing.on_bridge:
                message = tr(
                    "At {chainage:,.0f} m the line is above the ground at crossing {name}, which "
                    "is on a bridge of unknown level. Keep to the ground, or give its level."
                )
            else:
                message = tr("At {chainage:,.0f} m the line blocks crossing {name} ({kind}).")
            text = message.format(chainage=found.chainage, **names)
            yield Finding("crossing", Severity.VIOLATION, text, found.chainage)
            continue
        message = tr(
            "At {chainage:,.0f} m the line clears crossing {name} ({kind}) by {value:.2f} m; "
            "it needs {limit:g} m."
        )
        yield measured(
            "crossing", message, found.chainage, found.clearance, found.required, **names
        )


def crossing_advice(layout: Layout, passages: tuple[CrossingPassage, ...]) -> Iterator[Finding]:
    for kind, rule, message in (
        (
            CrossingKind.WATER,
            "assumed_bed",
            tr(
                "The line passes under water whose bed is not given ({count}): {names}. The bed "
                "is assumed {depth} m below the ground. Give bed_level or bed_depth."
            ),
        ),
        (
            CrossingKind.BUILDING,
            "assumed_foundation",
            tr(
                "The line passes under buildings whose foundations are not given ({count}): "
                "{names}. They are assumed {depth} m deep. Give foundation_depth."
            ),
        ),
    ):
        under = [p for p in passages if p.assumed and p.crossing.kind == kind and p.passes == BELOW]
        if under:
            names = list(dict.fromkeys(p.crossing.name for p in under))
            depths = {assumed_depth(p.crossing, layout.works.design) or 0.0 for p in under}
            text = message.format(
                count=len(under),
                names=", ".join(names[:_NAMED]) + ", …" * (len(names) > _NAMED),
                depth=" / ".join(f"{depth:g}" for depth in sorted(depths)),
            )
            yield warning(rule, text, under[0].chainage)
    for meeting in lump_sums(layout).values():
        crossing = meeting.claim.cause
        if isinstance(crossing, Crossing):
            message = tr("Crossing {name} ({kind}) makes way for the works, at its price.")
            text = message.format(name=crossing.name, kind=crossing.kind.label)
            yield warning("crossing_removed", text, meeting.chainage)
