"""The pieces and the claims of a site: all that is known before there is a profile."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from ...units import Floats
from ..controls import all_controls
from ..design import Design
from ..design.sections import PAPERS
from ..platforms import platform_length
from ..profile import Profile
from ..site import Control, Dig, Method, Shaft, Site, Station, Zone
from ..track import ELEVATED, UNDERGROUND, sample_chainages
from .bodies import Body, Choice
from .claims import Claim, Claims, paid_once_a_metre
from .crossing_claims import crossing_claim
from .line_methods import LINE_METHODS, land_item
from .papers import line_kinds, station_kinds
from .pieces import Item, Piece, cheapest, gaps
from .station_methods import STATION_METHODS, shaft_area, shaft_piece
from .zone_claims import ground_along, zone_claims, zone_dig, zone_margin

Span = tuple[float, float]
_STATION_ONLY = {Method.MINED, Method.BOX}


class Works:
    def __init__(self, site: Site, design: Design) -> None:
        self.site, self.design = site, design
        self.has_bodies = design.structures.model != PAPERS
        if self.has_bodies:
            line = [method(design) for method in LINE_METHODS]
            station = [method(design) for method in STATION_METHODS]
        else:
            line, station = list(line_kinds(design)), list(station_kinds(design))
        self.line = tuple(replace(piece, allowed=self._allows(piece)) for piece in line)
        self.station = tuple(replace(piece, allowed=self._allows(piece)) for piece in station)
        self.pieces = self.line + self.station
        self.controls = all_controls(site, design)
        self.stations = [self._station(index) for index in range(len(site.stations))]
        self.shafts = [self._shaft(shaft) for shaft in site.shafts]
        self._common: dict[Claim, Span | None] = {}
        self._choices: WeakKeyDictionary[Profile, tuple[Choice, ...]] = WeakKeyDictionary()

    def choices(self, profile: Profile) -> tuple[Choice, ...]:
        """How each station, and then each shaft, is built. The search asks again and again."""
        if profile not in self._choices:
            self._choices[profile] = tuple(b.built(profile) for b in self.stations + self.shafts)
        return self._choices[profile]

    def _allows(self, piece: Piece) -> bool:
        structures = self.design.structures
        named = set(structures.methods)
        if not named & _STATION_ONLY and named & {Method.BORED, Method.CUT_AND_COVER}:
            named |= _STATION_ONLY
        return piece.structure in structures.allowed and piece.method in {None, *named}

    @cached_property
    def open_line(self) -> list[Span]:
        """The stretches between the stations' bodies. The outer ones run on for ever."""
        return gaps([span for body in self.stations for span in body.spans])

    def on_line(self, start: float, end: float) -> list[Span]:
        """The parts of a stretch that lie on the line, and in no station's body."""
        start, end = max(start, self.site.start), min(end, self.site.end)
        parts = [(max(start, first), min(end, last)) for first, last in self.open_line]
        return [(a, b) for a, b in parts if a < b or (a == b and start == end)]

    @cached_property
    def claims(self) -> Claims:
        """Those on the line's pieces."""
        site, design = self.site, self.design
        claims = [
            claim
            for zone in site.zones
            for claim in zone_claims(
                zone, self.line, site.ground, design, zone_margin(zone, design)
            )
        ]
        claims = [claim for claim in claims if claim.reaches(self.line, self._ground(claim))]
        claims += self._other_claims(self.line, -np.inf, np.inf)
        parts = [part for c in claims for span in self.open_line for part in c.within(*span)]
        return Claims(paid_once_a_metre(parts), len(self.line))

    @cached_property
    def deciding_claims(self) -> Claims:
        """Without the zones that only ask every method for the same margin. They decide no method
        and cost nothing, and the rule on clearance checks them."""

        def idle(claim: Claim) -> bool:
            zone = claim.cause
            fixed = isinstance(zone, Zone) and zone_dig(zone, self.design) is not Dig.DIVERT
            return fixed and claim.hard and self.common(claim) is not None

        return Claims([claim for claim in self.claims.each if not idle(claim)], len(self.line))

    def common(self, claim: Claim) -> Span | None:
        """The levels of a claim on the line, if the method makes no difference to them."""
        if claim not in self._common:
            self._common[claim] = claim.common(self.line, self._ground(claim))
        return self._common[claim]

    def _ground(self, claim: Claim) -> Floats:
        return ground_along(self.site.ground, claim.start - claim.margin, claim.end + claim.margin)[
            1
        ]

    @cached_property
    def changes(self) -> dict[str, np.ndarray]:
        """Whether a portal, an abutment or a launch lies between each two of `pieces`."""
        kind = np.array([piece.kind for piece in self.pieces])
        bored = np.array([piece.method is Method.BORED for piece in self.pieces])
        on_line = np.arange(kind.size) < len(self.line)
        return {
            "portal": np.not_equal.outer(kind == UNDERGROUND, kind == UNDERGROUND),
            "abutment": np.not_equal.outer(kind == ELEVATED, kind == ELEVATED),
            "launch": np.not_equal.outer(bored, bored) & np.outer(on_line, on_line),
        }

    @cached_property
    def change_price(self) -> Floats:
        costs, changes = self.design.costs, self.changes
        ends = costs.portal * changes["portal"] + costs.abutment * changes["abutment"]
        return ends + self.design.methods.launch * changes["launch"]

    @cached_property
    def marks(self) -> Floats:
        """The chainages at which something other than the rail changes a price."""
        spans = [(land.start, land.end) for land in self.site.land]
        spans += [span for body in self.stations for span in body.spans]
        return np.concatenate(
            [np.ravel(spans), self.deciding_claims.start, self.deciding_claims.end]
        )

    @cached_property
    def heights(self) -> list[float]:
        """Those at which the line's price may jump or bend."""
        edges = {edge for piece in self.line for edge in (piece.low, piece.high, *piece.jumps)}
        return sorted(edge for edge in {0.0, *edges} if np.isfinite(edge))

    def kind_at(self, height: Floats) -> np.ndarray:
        """The index into `KINDS` of the line at each height, at the design's own land prices."""
        land = np.array(self.design.costs.land_per_m2)
        return np.array([piece.kind for piece in self.line])[cheapest(self.line, height, land)[0]]

    def land(self, chainage: Floats) -> Floats:
        """Prices per square metre at rising chainages, with a row for each kind of structure."""
        prices = np.repeat(np.array(self.design.costs.land_per_m2)[:, None], chainage.size, axis=1)
        for land in self.site.land:
            first, last = np.searchsorted(chainage, [land.start, land.end])
            prices[:, first:last] = [[land.underground], [land.surface], [land.elevated]]
        return prices

    def _other_claims(self, pieces: Sequence[Piece], start: float, end: float) -> Iterator[Claim]:
        for crossing in self.site.crossings:
            if crossing.start <= end and crossing.end >= start:
                yield crossing_claim(crossing, pieces, self.design)
        for control in self.controls:
            if control.structure is not None and control.start <= end and control.end >= start:
                wrong = np.array([piece.structure != control.structure for piece in pieces])
                high = np.where(wrong, np.inf, -np.inf)
                stretch = control.start, control.end
                yield Claim(control, control, *stretch, -high, high, np.zeros(high.size))

    def _station(self, index: int) -> Body:
        site, design = self.site, self.design
        station = site.stations[index]
        if not self.has_bodies:
            return self._body(station, self.station, 0.0, 0.0)
        own = platform_length(station, design.geometry) / 2
        reach = [max(design.stations.length / 2, own)] * 2
        for side, step in enumerate((-1, 1)):  # two bodies share what lies between their platforms
            laps, place = divmod(index + step, len(site.stations))
            if site.closed or not laps:
                other = site.stations[place]
                apart = abs(other.chainage + laps * site.length - station.chainage)
                half = platform_length(other, design.geometry) / 2
                left = apart - max(design.stations.length / 2, half)
                reach[side] = min(reach[side], max(left, (apart + own - half) / 2, 0.0))
        body = self._body(station, self.station, *reach)
        area = design.structures.width * float(body.lengths.sum())
        return replace(body, pieces=tuple(_with_land(piece, area) for piece in self.station))

    def _shaft(self, shaft: Shaft) -> Body:
        half = self.has_bodies * np.sqrt(shaft_area(self.design, shaft)) / 2
        body = self._body(shaft, (shaft_piece(self.design, shaft),), half, half)
        return replace(body, datum=float(self.site.ground.at(shaft.chainage)))

    def _body(
        self, owner: Station | Shaft, pieces: tuple[Piece, ...], before: float, after: float
    ) -> Body:
        site, centre = self.site, owner.chainage
        spans, claims, samples, offsets = [], [], [], []
        for shift in (site.length, 0.0, -site.length) if site.closed else (0.0,):
            start = max(centre + shift - before, site.start)
            end = min(centre + shift + after, site.end)
            if end > start:
                spans.append((start, end))
                own = paid_once_a_metre(list(self._body_claims(owner, pieces, start, end)))
                claims += own
                edges = [edge for land in site.land for edge in (land.start, land.end)]
                edges += [edge for claim in own for edge in (claim.start, claim.end)]
                at = np.union1d(sample_chainages(site, start, end), np.clip(edges, start, end))
                samples.append(at)
                offsets.append(at - centre - shift)
        if not spans:
            at = np.array([centre], dtype=float)
            ground, land = site.ground.at(at), self.land(at)[:, 0]
            return Body(owner, pieces, (), at, np.zeros(1), ground, float(ground[0]), land, ())
        at, offset = np.concatenate(samples), np.concatenate(offsets)
        ground, share = site.ground.at(at), np.diff(offset) / np.ptp(offset)
        middles = (at[:-1] + at[1:]) / 2
        order = np.argsort(middles)
        land = self.land(middles[order]) @ share[order]
        mean = float(ground[0] + ((ground[:-1] + ground[1:]) / 2 - ground[0]) @ share)
        return Body(owner, pieces, tuple(spans), at, offset, ground, mean, land, tuple(claims))

    def _body_claims(
        self, owner: Station | Shaft, pieces: tuple[Piece, ...], start: float, end: float
    ) -> Iterator[Claim]:
        design, is_shaft = self.design, isinstance(owner, Shaft)
        claims = list(self._other_claims(pieces, start, end))
        for zone in self.site.zones:
            margin = 0.0 if is_shaft else zone_margin(zone, design)
            beside = max(zone.start - end, start - zone.end)
            if beside < 0:
                claims += zone_claims(zone, pieces, self.site.ground, design, margin)
            elif beside < margin and zone.price_per_m is None:  # only an end wall comes near it
                edge, left = start if zone.end <= start else end, np.sqrt(margin**2 - beside**2)
                for claim in zone_claims(zone, pieces, None, design, left):
                    claims.append(replace(claim, start=edge, end=edge))
        for claim in claims:
            # The line through a shaft answers for all but the digging.
            dug = claim.low[0] == -np.inf and not isinstance(claim.cause, Control)
            if dug or not is_shaft:
                yield from claim.within(start, end)


def _with_land(piece: Piece, area: float) -> Piece:
    """A station's piece that also pays for the line's strip of land through it."""

    def bill(height: Floats, land: Floats) -> list[Item]:
        return [*piece.bill(height, land), land_item(piece.kind, area, land)]

    return replace(piece, bill=bill)
