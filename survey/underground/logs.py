"""The intervals of borehole logs, with their codes and words, by hole."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from ...formats.vocabulary import OTHER
from ...geodata import Feature
from ...i18n import tr
from ..context import Context
from ..reading import fields
from ..reading.columns import Column
from ..reading.numbers import id_key
from ..reading.records import Records
from .basis import Basis
from .log_bounds import TOP, LogBounds, Span
from .shorthand import state_bounds
from .strata_terms import StrataTerms

_DETAIL = re.compile(r"\s*([\d.]+)–([\d.]+) m: (.*)")  # as the AGS reader writes one


@dataclass(frozen=True)
class Interval:
    """`top` and `base` are depths along the hole. A `detail` lies within another interval."""

    top: float
    base: float
    codes: tuple[str, ...]
    descriptions: tuple[str, ...]
    basis: Basis
    detail: bool = False


def join_fields(holes: Records, logs: Records) -> tuple[str, str]:
    """The fields that name the hole in each layer: the pair whose values match best.

    A row number matches by chance, but does not repeat as the name of a hole does.
    """
    pairs = _id_pairs(holes, logs)

    def keys(records: Records, field: str) -> list[str]:
        return [id_key(records.text(row, field)) for row in records.rows]

    known = {field: set(keys(holes, field)) - {""} for field in {a for a, _ in pairs}}
    named = {field: keys(logs, field) for field in {b for _, b in pairs}}

    def fit(pair: tuple[str, str]) -> tuple[float, ...]:
        matched = [key for key in named[pair[1]] if key in known[pair[0]]]
        if holes is logs:
            places = {
                (key, row.geometry and row.geometry.wkb)
                for key, row in zip(named[pair[1]], logs.rows, strict=True)
            }
            return (
                len(places) == len(known[pair[0]]) or None in (p for _, p in places),
                pair[1].lower() != "id",
            )
        return len(matched), len(known[pair[0]]), pair[1].lower() != "id", -len(set(matched))

    best = max(pairs, key=fit)
    reason = (
        tr("Its values match those of the other table.")
        if len(pairs) > 1 and holes is not logs
        else ""
    )
    for records, field in zip((holes, logs), best, strict=True):
        records.fields[field].use(fields.HOLE_ID[0], reason=reason)
    return best


def _id_pairs(holes: Records, logs: Records) -> list[tuple[str, str]]:
    """The fields that may name the hole in each layer, the likeliest first."""
    own = holes.candidates(fields.HOLE_ID) or _identifiers(holes)
    others = logs.candidates(fields.HOLE_ID)
    own_is_stated = any(holes.fields[field].stated for field in own)
    others_are_stated = any(logs.fields[field].stated for field in others)
    if not others_are_stated:
        alike = [field for field in own if field in logs.fields and not logs.fields[field].stated]
        others = list(dict.fromkeys([*others, *alike])) or _identifiers(logs)
    pairs = [(a, a) for a in own] if holes is logs else [(a, b) for a in own for b in others]
    # Names such as BH1 do not match by chance, so their headings may be anything.
    for field in (own if own_is_stated else _free(holes)) if holes is not logs else ():
        names = {id_key(holes.text(row, field)) for row in holes.rows}
        is_worded = all(any(sign.isalpha() for sign in name) for name in names)
        of_hole = "hole" in holes.fields[field].heading.things
        for other in others if others_are_stated else _free(logs):
            vouched = is_worded or (of_hole and "hole" in logs.fields[other].heading.things)
            if vouched and 1 < len(names) == len(holes.rows):
                found = any(id_key(logs.text(row, other)) in names for row in logs.rows)
                pairs += [(field, other)] * found
    if not pairs:
        raise (logs if own else holes).missing(fields.HOLE_ID[0])
    return list(dict.fromkeys(pairs))


def _free(records: Records) -> list[str]:
    free = (c for c in records.fields.values() if not (c.stated or c.heading.sort))
    return [c.field for c in free if not c.heading.senses & {OTHER, "description"}]


def _identifiers(records: Records) -> list[str]:
    free = (column for column in records.fields.values() if not column.stated)
    return [c.field for c in free if not c.heading.sort and c.heading.senses & {"identity", "hole"}]


class Logs:
    """With `shared`, the collars are in this layer too. `lenders` are their columns of level."""

    def __init__(
        self,
        context: Context,
        records: Records,
        id_field: str,
        terms: StrataTerms,
        shared: bool,
        lenders: list[Column],
    ) -> None:
        self.records, self.id_field, self._notes = records, id_field, context.notes
        self._codes = records.find_all(fields.STRATUM_CODE)
        self._details = records.find_any(fields.STRATUM_DETAILS)
        self._texts = records.find_all(fields.STRATUM_DESCRIPTION)
        state_bounds(records, context.options, "strata", "base")
        self.bounds = LogBounds(context, records, shared, lenders)
        self._find_more_words(terms)
        self.rows: dict[str, list[Feature]] = defaultdict(list)
        logged = (*(column.field for column in self.bounds.roles), *self._codes, *self._texts)
        name = ""
        for feature in records.rows:
            if not any(records.text(feature, field) for field in logged):
                continue  # a collar with no strata
            if not records.text(feature, id_field):
                if not name or not hasattr(records.layer, "delimiter"):
                    raise records.error(feature, tr("{field} is empty."), field=id_field)
                text = tr(
                    "{layer}: rows with no hole belong to the hole above them ({count}): {names}."
                )
                self._notes.count("strata-values", text, f"#{feature.id}", layer=records.name)
            name = records.text(feature, id_field) or name
            self.rows[id_key(name)].append(feature)
        self.bounds.settle(list(self.rows.values()))
        if not ({TOP, "thickness"} & {*self.bounds.roles.values()} or self.bounds.has_ranges):
            text = tr(
                "{layer} has no field for the top, so each stratum starts where the last ends."
            )
            self._notes.warn("strata-values", text, layer=records.name)

    def _find_more_words(self, terms: StrataTerms) -> None:
        """Every column of description counts, and any other in which a term is found."""
        records = self.records
        if any(records.fields[field].stated for field in self._texts):
            return
        for field, column in records.fields.items():
            if column.meaning or column.stated or column in self.bounds.roles:
                continue
            if "description" in column.heading.senses:
                column.use(fields.STRATUM_DESCRIPTION[0])
                self._texts.append(field)
                continue
            values = {records.text(row, field) for row in records.rows}
            worded = [value for value in values if re.search(r"[^\W\d_]", value)]
            own = any(records.fields[code].stated for code in self._codes)
            if any(terms.matching([] if own else [value], [value]) for value in worded):
                column.use(fields.STRATUM_CODE[0], reason=tr("It holds a term that is sought."))
                (self._texts if own else self._codes).append(field)
                text = tr(
                    "{layer}: the field {field} holds a term that is sought, so it is searched "
                    "too. If it should not be, set {read_as}."
                )
                hint = records.read_as({field: "ignore"})
                self._notes.warn("field-name", text, layer=records.name, field=field, read_as=hint)

    @property
    def has_descriptions(self) -> bool:
        return bool(self._texts)

    def _filled(self, feature: Feature, names: list[str]) -> tuple[str, ...]:
        return tuple(filter(None, (self.records.text(feature, field) for field in names)))

    def intervals(
        self, key: str, name: str, depth_of: Callable[[float], float], final: float | None
    ) -> list[Interval]:
        """From the top down, and then the details. `depth_of` turns a level into a depth."""
        spans = self.bounds.spans(self.rows[key], name, depth_of)
        for index, span in enumerate(spans):
            if span.top is None and span.base is None:  # it follows the row above it
                span.top = next((s.base for s in spans[:index][::-1] if s.base is not None), 0.0)
        spans.sort(key=lambda span: (span.base or 0.0) - 1e-9 if span.top is None else span.top)
        has_tops = TOP in self.bounds.roles.values()
        intervals: list[Interval] = []
        for index, span in enumerate(spans):
            top, base = span.top, span.base
            if (top is None and has_tops) or base is None:
                text = tr(
                    "{layer}: strata with no top or no base were taken to reach the next "
                    "({count}), in {names}."
                )
                self._notes.count("strata-values", text, name, layer=self.records.name)
                span.basis.assume(tr("as far as the next stratum"))
            if top is None:
                top = intervals[-1].base if intervals else 0.0
            if base is None:
                below = (s.top for s in spans[index + 1 :] if s.top is not None and s.top > top)
                base = next(below, max(final or top, top))
            codes, texts = (self._filled(span.feature, own) for own in (self._codes, self._texts))
            intervals.append(Interval(top, base, codes, texts, span.basis))
        pairs = zip(spans, list(intervals), strict=True)
        return intervals + [detail for pair in pairs for detail in self._details_of(*pair)]

    def _details_of(self, span: Span, host: Interval) -> list[Interval]:
        """A detail with no depths of its own is of the whole stratum."""
        details = []
        for text in filter(None, self.records.text(span.feature, self._details).split(" | ")):
            own = _DETAIL.fullmatch(text)
            top, base = (float(own[1]), float(own[2])) if own else (host.top, host.base)
            basis = Basis()
            basis.add(self.records.fields[self._details or ""])
            details.append(Interval(top, base, (), (text,), basis if own else host.basis, True))
        return details
