"""Zones that are given in chainage and level, as `restrictedzones` writes them."""

from collections.abc import Iterator

from ...errors import InputError
from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Zone
from ..along.stretches import read_stretches
from ..context import Context
from ..reading import fields
from ..reading.cells import Certainty, worst
from ..reading.columns import Column
from ..reading.headings import LEVEL
from ..reading.records import Records
from .basis import Basis
from .misfits import FAR_DOWN, warn_of_depth
from .parts import bound_of
from .terms import Terms

_LEVEL_RANGE = (-10_000.0, 10_000.0)
_AGREE = 0.5


def read_ready_zones(context: Context, layer: Layer) -> Iterator[Zone]:
    records = context.records(layer, "restricted")
    bottoms, tops = _columns(records, "bottom"), _columns(records, "top")
    # In a result, clearance is what the profile has, and not what the zone asks for.
    terms = Terms(records, fields.MARGIN if records.find(fields.PASSES) else fields.OWN_CLEARANCE)
    source = records.find(fields.SOURCE)
    said, certainty, size, group = (
        records.find((name,)) if source else None
        for name in ("basis", "certainty", "size", "group")
    )
    for feature, start, end in read_stretches(context, records, context.options.corridor):
        name, basis = records.label(feature), Basis()
        bottom = min(_levels(records, feature, bottoms, basis))
        top = max(_levels(records, feature, tops, basis))
        if bottom > top:
            text = tr("its bottom, {bottom:g}, is above its top, {top:g}. Both must be levels.")
            raise records.error(feature, text, bottom=bottom, top=top)
        if context.dem is not None and top < context.ground.at(start) - FAR_DOWN:
            warn_of_depth(records, name, FAR_DOWN)
        earlier = [own for own in Certainty if own == records.text(feature, certainty)]
        yield Zone(
            *(name, start, end, bottom, top, records.text(feature, source) or Zone.source),
            terms.margin(feature),
            **terms.of(feature),
            basis=records.text(feature, said) or str(basis),
            certainty=worst(basis.certainty, *earlier).value,
            size=records.bounded(feature, size, 0) or None,
            group=records.text(feature, group),
        )
    records.warn_of_mistyped_fields()


def _columns(records: Records, bound: str) -> list[Column]:
    own = [c for c in records.fields.values() if bound_of(c.heading) == bound]
    own = [c for c in own if c.heading.part or c.heading.says_sort]  # not from and to
    levels = [column for column in own if column.heading.sort == LEVEL]
    best = [c for c in levels if c.stated] or [c for c in levels if not c.is_loose] or levels
    if own and not best:
        message = tr("{layer}: {field} holds depths below the ground, but levels are needed.")
        raise InputError(message.format(layer=records.name, field=own[0].field))
    if not best:
        raise records.missing(bound)
    for column in own:
        if column in best:
            column.use(bound)
        elif not best[0].stated:
            records.warn_of_unused(column)
    return best


def _levels(records: Records, feature: Feature, columns: list[Column], basis: Basis) -> list[float]:
    found = {c: records.bounded(feature, c.field, *_LEVEL_RANGE) for c in columns}
    levels = {column: level for column, level in found.items() if level is not None}
    first = next(iter(levels), columns[0])
    level = records.filled(feature, first.field, levels.get(first))
    basis.add(first)
    for column, other in levels.items():
        if abs(other - level) > _AGREE:
            basis.conflict(records, records.label(feature), first, column)
    return list(levels.values())
