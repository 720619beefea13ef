"""The bill of quantities of a layout, and its sums."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import fields

import numpy as np

from ...i18n import translatable as _
from ..profile import GRADIENT_TOLERANCE
from ..site import STRATUM, Crossing, CrossingKind, Method, Zone
from ..solution import ConstructionCost, Quantity
from ..track import UNDERGROUND, low_points
from .layout import Layout, Meeting
from .pieces import EACH, METRE, Item

_ACCOUNTS = [field.name for field in fields(ConstructionCost)]
_REMOVALS = {
    CrossingKind.WATER: _("culvert"),
    CrossingKind.ROAD: _("road closure"),
    CrossingKind.RAIL: _("railway closure"),
    CrossingKind.BUILDING: _("building cleared"),
}


def construction_cost(layout: Layout) -> ConstructionCost:
    sums = dict.fromkeys(_ACCOUNTS, 0.0)
    for item, _name in _items(layout):
        sums[item.account] += item.cost
    return ConstructionCost(**sums)


def quantities(layout: Layout) -> tuple[Quantity, ...]:
    """One line for each item, owner and rate that costs something, by account."""
    sums: dict[tuple[str, str, str, float, str], float] = defaultdict(float)
    for item, name in _items(layout):
        amounts, rates = (np.ravel(each) for each in np.broadcast_arrays(item.quantity, item.rate))
        distinct, which = np.unique(rates, return_inverse=True)
        for rate, amount in zip(distinct.tolist(), np.bincount(which, amounts), strict=True):
            if rate and amount:
                sums[item.account, item.name, item.unit, rate, name] += float(amount)
    lines = [
        Quantity(account, item, amount, unit, rate, name)
        for (account, item, unit, rate, name), amount in sums.items()
    ]
    return tuple(sorted(lines, key=lambda line: _ACCOUNTS.index(line.account)))


def lump_sums(layout: Layout) -> dict[Hashable, Meeting]:
    """For each thing that is diverted or removed, the meeting that pays for it."""
    paid: dict[Hashable, Meeting] = {}
    for meeting in sorted(layout.meetings, key=lambda m: (-(m.claim.once or 0), m.chainage)):
        if meeting.claim.once is not None:
            paid.setdefault(meeting.claim.thing, meeting)
    return paid


def _items(layout: Layout) -> Iterator[tuple[Item, str]]:
    """Each with the name of what it belongs to."""
    for item in (*_line_items(layout), *_counted_items(layout)):
        yield item, ""
    for choice in layout.stations + layout.shafts:
        for item in choice.items:
            yield item, "" if item.account == "land" else choice.body.owner.name
    for meeting in layout.meetings:
        cause, rate = meeting.claim.cause, meeting.claim.per_m
        if rate:
            stratum = isinstance(cause, Zone) and cause.source == STRATUM
            name = _("line in stratum") if stratum else _("line in priced zone")
            yield Item("zones", name, METRE, meeting.metres, rate), cause.name
    for meeting in lump_sums(layout).values():
        cause = meeting.claim.cause
        name = _REMOVALS[cause.kind] if isinstance(cause, Crossing) else _("diversion")
        yield Item("zones", name, EACH, 1.0, meeting.claim.once or 0.0), cause.name


def _line_items(layout: Layout) -> Iterator[Item]:
    works, track = layout.works, layout.track
    yield Item("track", _("track"), METRE, works.site.length, works.design.costs.track_per_m)
    for index, piece in enumerate(works.line):
        here = np.flatnonzero(layout.piece == index)
        if here.size:
            for item in piece.bill(track.mean_height[here], layout.land[:, here]):
                yield item._replace(quantity=item.quantity * track.lengths[here])


def _counted_items(layout: Layout) -> Iterator[Item]:
    works, profile, closed = layout.works, layout.profile, layout.works.site.closed
    costs = works.design.costs
    piece = np.append(layout.piece, layout.piece[: int(closed)])
    change = np.flatnonzero(np.diff(piece))
    count = {
        name: due[piece[change], piece[change + 1]].sum() for name, due in works.changes.items()
    }
    bridges = np.array([length for _start, length in layout.runs(layout.built_by(Method.VIADUCT))])
    lows = layout.kind[layout.track.index(low_points(profile, closed))]
    for account, name, number, rate in (
        ("tunnel", _("portal"), count["portal"], costs.portal),
        ("tunnel", _("launch of a bore"), count["launch"], works.design.methods.launch),
        (
            "bridge",
            _("support"),
            np.floor(bridges / costs.bridge_span + 1e-9).sum(),
            costs.bridge_support,
        ),
        ("bridge", _("abutment"), count["abutment"], costs.abutment),
        ("sumps", _("sump"), np.count_nonzero(lows == UNDERGROUND), costs.sump),
        (
            "vpis",
            _("VPI"),
            np.count_nonzero(np.abs(profile.change) > GRADIENT_TOLERANCE),
            costs.vpi,
        ),
    ):
        yield Item(account, name, EACH, float(number), rate)
