"""Boreholes near the line, and the zones of the strata to avoid or to pay for."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...geodata import Layer
from ...i18n import tr
from ...optimizer.site import Borehole, Stratum, Zone
from ...units import Floats
from ..context import Context
from ..notes import listing
from ..plane.centre_line import Approach
from ..reading.records import Records
from .basis import Basis
from .collars import Collar, Collars
from .hazards import Band, Showing, merged_bands, strata_zones
from .hole_path import depth_along, displacement
from .log_bounds import LONGEST_HOLE
from .logs import Interval, Logs, join_fields
from .parts import bound_of
from .shorthand import state_fields
from .strata_terms import StrataTerms, codes_before_date

Found = tuple[Borehole, Showing]


def read_boreholes(
    context: Context, layers: Sequence[Layer], strata: Sequence[Layer]
) -> tuple[tuple[Borehole, ...], Iterator[Zone]]:
    terms, options = StrataTerms(context.options), context.options
    holes = [context.records(layer, "boreholes") for layer in layers]
    tables = [context.records(layer, "strata") for layer in strata]
    for records in holes:
        state_fields(records, options, "boreholes")
    for records in tables or holes:
        state_fields(records, options, "strata")
    found = [
        pair
        for records, logs in _paired(holes, tables)
        for pair in _Reader(context, records, logs, terms).read()
    ]
    showings = [showing for _, showing in found]
    _report_terms(context, listing([r.name for r in tables or holes]), terms, found)
    ordered = sorted((hole for hole, _ in found), key=lambda hole: (hole.chainage, hole.name))
    return tuple(ordered), strata_zones(context.line, showings, options, terms.prices)


def _paired(holes: list[Records], tables: list[Records]) -> list[tuple[Records, list[Records]]]:
    """Each layer of holes with its logs. As many tables as layers that need one go in order."""

    def has_logs(records: Records) -> bool:
        bounds = {bound_of(column.heading) for column in records.fields.values()}
        return {"top", "bottom"} <= bounds

    bare = [records for records in holes if not has_logs(records)] or holes[:1]
    in_order = dict(zip(bare, tables, strict=True)) if len(bare) == len(tables) else {}
    return [
        (own, [in_order[own]] if own in in_order else tables if tables and own in bare else [own])
        for own in holes
    ]


def _report_terms(context: Context, layer: str, terms: StrataTerms, found: list[Found]) -> None:
    codes = {stratum.code for hole, _ in found for stratum in hole.strata if stratum.code}
    known = listing(sorted(codes), 30) or "–"
    if not terms.terms:
        text = tr(
            "No stratum is named to be avoided, so {layer} makes no zones. Set AVOID_CODES "
            "or AVOID_WORDS. The codes near the line are: {codes}."
        )
        context.notes.warn_first("nothing-avoided", text, layer=layer, codes=known)
    matched = {band.term for _, showing in found for band in showing.bands}
    for term in terms.terms:
        if term not in matched:
            text = tr(
                "{layer}: no stratum near the line matches “{term}”, so it makes no zone. "
                "The codes near the line are: {codes}."
            )
            context.notes.warn_first("no-match", text, layer=layer, term=term, codes=known)


class _Reader:
    def __init__(
        self, context: Context, records: Records, tables: list[Records], terms: StrataTerms
    ) -> None:
        self._context, self._records, self._terms = context, records, terms
        shared = tables == [records]
        ids = [join_fields(records, table) for table in tables]
        self._collars = Collars(context, records, ids[0][0], shared)
        self._logs = [
            Logs(context, table, field, terms, shared, self._collars.lenders)
            for table, (_, field) in zip(tables, ids, strict=True)
        ]
        known = self._collars.by_key.keys() | self._collars.unplaced.keys()
        for logs in self._logs:
            for rows in (rows for key, rows in logs.rows.items() if key not in known):
                text = tr(
                    "{layer}: strata of holes with no collar were left out ({count}): {names}."
                )
                name = logs.records.text(rows[0], logs.id_field)
                context.notes.count("no-collar", text, name, layer=logs.records.name)

    def _count(self, rule: str, text: str, name: str, **values: float) -> None:
        self._context.notes.count(rule, text, name, layer=self._records.name, **values)

    def read(self) -> list[Found]:
        """Each hole once for each time that the line passes it."""
        context, collars = self._context, self._collars.by_key
        near = {key: collar for key, collar in collars.items() if self._may_be_near(collar)}
        self._collars.weigh(list(near.values()))
        found = []
        for key, collar in near.items():
            context.progress.check()
            logs = [own for own in self._logs if key in own.rows]
            if not logs:
                text = tr("{layer}: holes with no strata were left out ({count}): {names}.")
                self._count("no-strata", text, collar.name)
            found += [pair for own in logs for pair in self._hole(key, collar, own)]
        context.notes.tell(
            tr("{layer}: {count} of {total} holes lie within {limit:g} m of the line."),
            layer=self._records.name,
            count=len({hole.name for hole, _ in found}),
            total=len(collars),
            limit=context.options.borehole_offset,
        )
        self._records.warn_of_mistyped_fields()
        return found

    def _may_be_near(self, collar: Collar) -> bool:
        line, limit = self._context.line, self._context.options.borehole_offset
        if line.may_reach(collar.xy[None], np.array(limit + LONGEST_HOLE))[0]:
            plumb = all(leg.dip == 90 for leg in self._collars.angles.of(collar.feature))
            if not plumb or line.approaches(collar.xy, limit):
                return True
        self._count_far(collar)
        return False

    def _count_far(self, collar: Collar) -> None:
        text = tr(
            "{layer}: holes more than {limit:g} m from the line were left out ({count}): {names}."
        )
        self._count("hole-offset", text, collar.name, limit=self._context.options.borehole_offset)

    def _hole(self, key: str, collar: Collar, logs: Logs) -> Iterator[Found]:
        line, limit = self._context.line, self._context.options.borehole_offset
        legs, basis = self._collars.angles.of(collar.feature), Basis()
        levels = self._collars.levels(collar, logs.bounds.collar(logs.rows[key]), basis)

        def depth_of(level: float) -> float:
            return round(float(depth_along(legs, np.array([levels[0] - level]))[0]), 6)

        intervals = logs.intervals(key, collar.name, depth_of, self._collars.final_depth(collar))
        self._check(collar, logs, [interval for interval in intervals if not interval.detail])
        moves = displacement(
            legs, np.array([0.0, *(d for i in intervals for d in (i.top, i.base))])
        )
        if moves[:, 3].any():
            text = tr(
                "{layer}: inclined holes with no azimuth were taken to lean either way "
                "({count}): {names}."
            )
            self._count("hole-angle", text, collar.name)
            basis.assume(tr("leaning either way"))
        toe = moves[np.argmax(moves[:, 2])]
        course = collar.xy + np.linspace(0, 1, 9 if toe[:2].any() else 1)[:, None] * toe[:2]
        nearest = min(course, key=lambda point: line.nearest(point).distance)
        approaches = line.approaches(nearest, limit + toe[3])
        if not approaches:
            self._count_far(collar)
        for approach in approaches:
            yield self._at(approach, collar, levels, intervals, moves, basis)

    def _check(self, collar: Collar, logs: Logs, intervals: list[Interval]) -> None:
        terms, described = self._terms, logs.has_descriptions
        if not all(terms.can_judge(i.codes, i.descriptions, described) for i in intervals):
            text = tr(
                "{layer}: holes have strata with no code or words to match, which make no zone "
                "({count}): {names}."
            )
            self._count("no-code", text, collar.name)
        if any(codes_before_date(code) for interval in intervals for code in interval.codes):
            text = tr(
                "{layer}: a spreadsheet has turned codes into dates, so each was matched as day "
                "and month in either order ({count}): {names}."
            )
            self._context.notes.count("odd-value", text, collar.name, layer=logs.records.name)
        if intervals and intervals[-1].base > LONGEST_HOLE:
            text = tr(
                "{layer}: holes are more than {limit:g} m long ({count}): {names}. Check the unit."
            )
            self._count("strata-values", text, collar.name, limit=LONGEST_HOLE)

    def _at(
        self,
        approach: Approach,
        collar: Collar,
        collar_levels: list[float],
        intervals: list[Interval],
        moves: Floats,
        basis: Basis,
    ) -> Found:
        """`moves` is the displacement of the collar, then of each interval's top and base."""
        line, level = self._context.line, collar_levels[0]
        sway = 2 * float(np.linalg.norm(moves[:, :2], axis=1).max())
        around = (approach.chainage - sway, approach.chainage + sway)
        chainages = np.full(len(moves), approach.chainage)
        if sway:
            chainages[:] = [line.nearest(collar.xy + move[:2], around).chainage for move in moves]
        levels = (level - moves[:, 2]).round(3)
        bottom = float(levels.min())
        strata, bands = [], []
        for index, interval in enumerate(intervals):
            ends = slice(2 * index + 1, 2 * index + 3)
            top, base = levels[ends].tolist()
            terms = self._terms.matching(interval.codes, interval.descriptions)
            code, description = (next(iter(t), "") for t in (interval.codes, interval.descriptions))
            if not interval.detail:
                avoided = bool(terms.intersection(self._terms.avoided))
                strata.append(Stratum(top, base, code, description, avoided))
            start = float((chainages - moves[:, 3])[ends].min())
            end = float((chainages + moves[:, 3])[ends].max())
            own = interval.basis.joined(basis)
            if terms and any(map(codes_before_date, interval.codes)):
                own.assume(tr("a date as a code"))
            shifts = [other - level for other in collar_levels]
            bands += [Band(t, start, end, base + s, top + s, own) for t in terms for s in shifts]
        if any(b.bottom == bottom and b.term in self._terms.avoided for b in bands):
            text = tr(
                "{layer}: holes end in a stratum to avoid, which may go deeper than its zone "
                "({count}): {names}."
            )
            self._count("base-not-proved", text, collar.name)
        chainage = float(chainages[0])
        hole = Borehole(collar.name, chainage, approach.offset, level, bottom, tuple(strata))
        return hole, Showing(collar.name, chainage, bottom, merged_bands(bands), approach.distance)
