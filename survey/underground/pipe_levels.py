"""How high a pipe lies, by all that its sources say. Where they disagree, it covers each."""

from dataclasses import dataclass

import numpy as np

from ...formats.vocabulary import LENGTHS, senses_of
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..plane import shapes
from ..plane.centre_line import lengths_along
from ..reading.cells import Cells, Certainty
from ..reading.evidence import Height
from ..reading.records import Records
from .basis import Basis
from .following import Passage, vertex_shares
from .misfits import SAME_DATUM, warn_of_datum, warn_of_depth, warn_of_floating
from .pipe_sources import GROUND, PIPE, Pipe, Rank, Source

# The bottom and top of a pipe above each part, in diameters. With no part it covers all three.
_AROUND = {"invert": (0.0, 1.0), "centre": (-0.5, 0.5), "crown": (-1.0, 0.0), "": (-1.0, 1.0)}
_PARTS = {"bottom": "invert", "top": "crown", "cover": "crown"}
_AGREE = 0.3  # metres by which two surveyed levels of one pipe may differ
_AGREE_BY_DEM = 1.0
_AGREE_AT_ONE_END = 3.0
_ON_GROUND = 0.15
_ALOFT = 1.0
_STRAY = 2.0
_HIGHEST_DROP = 10.0
_MANHOLE_RUN = 200.0  # a gravity pipe is straight over at most this length

Band = tuple[Floats, Floats]  # bottom and top at each point of a passage
Lifts = list[tuple[Source, Floats]]


@dataclass(frozen=True, eq=False)
class _Claim:
    """What one source says of one pipe. One that is not `sure` does not rule out other levels.

    One that merely repeats the ground has no bands.
    """

    source: Source
    bands: list[Band]
    sure: bool
    partial: bool
    vague: bool

    def agrees(self, other: "_Claim", tolerance: float) -> bool:
        def holds(outer: Band, inner: Band) -> bool:
            return bool(
                ((outer[0] - tolerance <= inner[0]) & (inner[1] <= outer[1] + tolerance)).all()
            )

        return any(holds(a, b) or holds(b, a) for a in self.bands for b in other.bands)


@dataclass(frozen=True, eq=False)
class Extent:
    bottom: Floats
    top: Floats
    known: bool


class PipeLevels:
    def __init__(
        self, context: Context, records: Records, pipes: list[Pipe], sources: list[Source]
    ) -> None:
        self._context, self._records, self._pipes = context, records, pipes
        self._sources = [source for source in sources if source.part != GROUND]
        self._grounds = [source for source in sources if source.part == GROUND]
        lifts = [lift for index in range(len(pipes)) for _, lift in self._lifts(index)[:1]]
        self._usual_lift = float(np.median(lifts)) if lifts else 0.0
        self.used: dict[str, None] = {}  # the fields that gave some pipe its level, in order
        if not self._sources:
            text = tr(
                "{layer} has no Z and no field of levels or depths that is understood. Say which "
                "field holds them, as with {read_as}."
            )
            hint = records.read_as({"FIELD": "invert"})
            context.notes.warn("pipe-level", text, layer=records.name, read_as=hint)

    def height(self, index: int) -> float | None:
        """The distance from a pipe's invert to its crown, where both are given."""
        depths = {
            source.part: np.nanmean(own)
            for source in reversed(self._sources)
            if source.rank <= Rank.OWN and not np.isnan(own := source.depths(index)).any()
        }
        height = depths.get("invert", np.nan) - depths.get("crown", np.nan)
        return (
            round(float(height), 3)
            if 0 < height <= self._context.options.pipe_unknown_diameter
            else None
        )

    def of(self, index: int, name: str, way: Passage, diameter: float, basis: Basis) -> Extent:
        lifts = self._lifts(index)
        found = (self._claim(source, index, way, diameter, lifts) for source in self._sources)
        claims = [claim for claim in found if claim is not None]
        sure = [claim for claim in claims if claim.sure]
        # Even from a surveyed ground, a depth follows the DEM between the points of the survey.
        rough = float(np.ptp([*way.ground, *self._pipes[index].ground]))
        slack = min(_AGREE + rough, _AGREE_BY_DEM) if lifts else _AGREE_BY_DEM
        kept = self._reconciled(sure[0], claims, name, basis, slack) if sure else claims
        for source in self._sources if not sure else (claim.source for claim in kept):
            for place in filter(None, source.places[index]):
                if place[0].typed[place[1]].numbers or place[0].typed[place[1]].odd:
                    place[0].warn(place[1], name)
        for claim in kept:
            self._explain(claim, index, basis, lifts)
        for ground, lift in lifts:
            if ground.rank < Rank.LOOSE and abs(lift).min() > SAME_DATUM:
                warn_of_datum(ground.records, ground.columns[0], name, basis)
        bands = [band for claim in kept for band in claim.bands]
        if any(claim.source.records is not self._records for claim in kept):
            rise = self._offset(index, basis)
            bands = [(bottom, top + rise) for bottom, top in bands]
        if any((bottom > way.ground + _ALOFT).any() for bottom, _ in bands):
            warn_of_floating(self._records, name)
        if any((top < way.ground - PIPE.usual[1]).any() for _, top in bands):
            warn_of_depth(self._records, name, PIPE.usual[1])
        if not sure:
            bands.append(self._unknown(name, way, diameter, basis))
        bottoms, tops = zip(*bands, strict=True)
        return Extent(np.min(bottoms, axis=0), np.max(tops, axis=0), bool(sure))

    def _offset(self, index: int, basis: Basis) -> float:
        """How high above the floor of a manhole the pipe may begin, as hydraulic models say."""
        rise = 0.0
        for column in self._records.fields.values():
            heading = column.heading
            if heading.end and "offset" in heading.words:
                column.use("offset", heading.unit or "m")
                for value in Cells(self._records, column).plain([self._pipes[index].feature]):
                    metres = value * LENGTHS.get(heading.unit, 1.0)
                    if metres > 0:
                        basis.add(column)
                        rise = max(rise, min(metres, _HIGHEST_DROP))
        return rise

    def _reconciled(
        self, best: _Claim, claims: list[_Claim], name: str, basis: Basis, slack: float
    ) -> list[_Claim]:
        """`slack` is how far a depth may be from what agrees with it."""
        kept, first = [best], best.source
        for claim in claims:
            source = claim.source
            by_dem = (source.is_depth or first.is_depth) and slack > _AGREE
            tolerance = _AGREE_AT_ONE_END if claim.partial else slack if by_dem else _AGREE
            if (
                claim is best
                or not claim.bands
                or (source.rank == Rank.NODE and first.rank < Rank.NODE)
            ):
                continue
            if claim.agrees(best, tolerance):
                # An invert and a crown bound the pipe better than its nominal size does.
                both_sides = {source.part, first.part} == {"invert", "crown"} and not by_dem
                # Beside a level for one end, a level that names no end may be for the other.
                other_end = claim.partial and not (source.is_depth or first.columns[0].heading.end)
                other_end &= source.rank == first.rank and not (first.is_z or source.is_z)
                kept += [claim] if (both_sides and claim.sure) or other_end else []
            elif source.rank > first.rank:
                used = None if source.rank == Rank.LOOSE else first.columns[0]
                source.records.warn_of_unused(source.columns[0], used)
            else:
                kept.append(claim)
                basis.conflict(source.records, name, first.columns[0], source.columns[0])
        return kept

    def _explain(self, claim: _Claim, index: int, basis: Basis, lifts: Lifts) -> None:
        source, notes = claim.source, self._context.notes
        layer, first = source.records.name, source.columns[0]
        for weighed, row in filter(None, source.places[index]):
            if weighed.cells[row].heights:
                basis.add(weighed.column, weighed.cells[row].certainty)
                self.used[weighed.column.field] = None
        if source.is_depth:
            for ground, _ in lifts:
                basis.add(ground.columns[0])
        if (
            claim.bands
            and np.ptp([bottom for bottom, _ in claim.bands], axis=0).max() > _AGREE_BY_DEM
        ):
            basis.add(first, Certainty.CONFLICTING)
        if claim.vague:
            basis.assume(tr("invert, centre or crown"))
            text = tr(
                "{layer}: {field} may be measured at the invert, centre or crown, so the zones "
                "cover all three. To narrow them, set {read_as} or its like."
            )
            hint = source.records.read_as(self._as_inverts(source))
            notes.warn("pipe-reference", text, layer=layer, field=first.field, read_as=hint)
        by_flow = any("stream" in column.heading.end for column in source.columns)
        if by_flow and source.records is self._records and not self._pipes[index].is_directed:
            text = tr("{layer}: the pipes were taken to be drawn from upstream to downstream.")
            notes.warn("pipe-direction", text, layer=layer)

    def _as_inverts(self, source: Source) -> dict[str, str]:
        """Columns whose headings are not understood may be the two ends, so they go together."""
        loose = [s for s in self._sources if s.rank == Rank.LOOSE and s.records is source.records]
        every = [s for s in loose if not s.part] if source in loose else [source]
        return {
            column.field: "invert_depth" if own.is_depth else "invert"
            for own in every
            for column in own.columns
        }

    def _unknown(self, name: str, way: Passage, diameter: float, basis: Basis) -> Band:
        options = self._context.options
        shallow, deep = sorted((options.pipe_unknown_top, options.pipe_unknown_bottom))
        text = tr(
            "{layer}: pipes of unknown level were taken to lie anywhere from {top:g} to "
            "{bottom:g} m deep ({count}): {names}."
        )
        layer = self._records.name
        self._context.notes.count("pipe-level", text, name, layer=layer, top=shallow, bottom=deep)
        basis.assume(tr("{top:g} to {bottom:g} m deep"), top=shallow, bottom=deep)
        return way.ground - max(deep, shallow + diameter), way.ground - shallow

    def _lifts(self, index: int) -> Lifts:
        """How far each surveyed ground lies above the DEM, at the pipe's two ends."""
        lifts = []
        for source in self._grounds:
            above = -source.depths(index)[[0, -1]]
            if not np.isnan(above).all():
                lifts.append((source, np.where(np.isnan(above), above[::-1], above)))
        return lifts

    def _claim(
        self, source: Source, index: int, way: Passage, diameter: float, lifts: Lifts
    ) -> _Claim | None:
        cells, pipe = source.cells(index), self._pipes[index]
        known = [number for number, cell in enumerate(cells) if cell.heights]
        if not known:
            return None
        shares = vertex_shares(pipe.shape) if source.is_z else np.linspace(0, 1, len(cells))
        places = [place for number in known if (place := source.places[index][number])]
        grounds = np.array([weighed.ground[row] for weighed, row in places])
        partial = len(known) < len(cells)
        bands, vague = [], False
        for choice in range(max(len(cell.heights) for cell in cells)):
            heights = [cells[n].heights[min(choice, len(cells[n].heights) - 1)] for n in known]
            part = source.part or _PARTS.get(heights[0].part, heights[0].part)
            below, above = _AROUND.get(part, _AROUND[""])
            vague |= part not in _AROUND or not part
            for line in self._lines(source, pipe, heights, shares[known], grounds, way, lifts):
                bands.append((line + below * diameter, line + above * diameter))
        depths = source.depths(index)[known]
        lift = next((own.mean() for ground, own in lifts if ground.rank < Rank.LOOSE), 0.0)
        on_ground = not source.is_depth and source.rank != Rank.STATED
        on_ground &= bool((np.minimum(abs(depths), abs(depths + lift)) <= _ON_GROUND).all())
        aloft = source.rank != Rank.STATED and (depths + lift < -_ALOFT).all()
        doubtful = any(cell.doubtful for cell in cells) or source.rank == Rank.LOOSE
        sure = not (partial or doubtful or on_ground or aloft)
        return _Claim(source, [] if on_ground else bands, sure, partial, vague and not on_ground)

    def _lines(
        self,
        source: Source,
        pipe: Pipe,
        heights: list[Height],
        shares: Floats,
        grounds: Floats,
        way: Passage,
        lifts: Lifts,
    ) -> list[Floats]:
        """The level of the pipe's part along the passage, for each way that it may run."""
        parts = pipe.shape
        gaps = (np.linalg.norm(a.xy[-1] - b.xy[0]) for a, b in zip(parts, parts[1:], strict=False))
        in_order = source.is_z or all(gap < 1.0 for gap in gaps)

        def along(values: Floats, at: Floats = shares) -> list[Floats]:
            # With its parts in no order, there is no telling which end is which.
            flat = [np.full(len(way.share), value) for value in values]
            return [np.interp(way.share, at, values)] if in_order else flat

        ends = np.array([0.0, 1.0])
        trusted = [lift for ground, lift in lifts if ground.rank < Rank.LOOSE][:1]
        shifts = [lift for ground, lift in lifts if ground.rank == Rank.LOOSE] + trusted
        far = [lift for lift in trusted if abs(lift).min() > SAME_DATUM]
        depths = np.array([h.depth(ground) for h, ground in zip(heights, grounds, strict=True)])
        if not all(height.is_depth for height in heights):
            levels = grounds - depths
            datums = [np.interp(shares, ends, lift) for lift in far]
            return [line for shift in (0.0, *datums) for line in along(levels - shift)]
        lines = []
        # A surveyed ground is trusted over the DEM if it differs from it as the layer's others do.
        strays = any(abs(lift - self._usual_lift).max() > _STRAY for lift in trusted)
        for shift in shifts + [np.zeros(2)] * bool(far or strays or not trusted):
            surface = way.ground + np.interp(way.share, ends, shift)
            lines += [surface - depth for depth in along(depths)]
            if not source.is_z and (len(heights) == 2 or self._is_gravity_run(source, pipe)):
                lines += along(pipe.ground[:2] + shift - depths[[0, -1]], ends)
        return lines

    def _is_gravity_run(self, source: Source, pipe: Pipe) -> bool:
        """Between manholes a sewer runs straight, whatever the ground does."""
        texts = [self._records.name, *pipe.feature.attributes.values()]
        said = any("gravity" in senses_of(text) for text in texts if isinstance(text, str))
        short = lengths_along(shapes.vertices(pipe.shape))[-1] <= _MANHOLE_RUN
        return bool(short and (said or source.part == "invert"))
