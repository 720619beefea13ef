"""Boreholes near the line, and the zones of the strata to avoid."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import Borehole, Stratum, Zone
from ...units import Floats
from ..context import Context
from ..notes import listing
from ..plane import shapes
from ..plane.centre_line import Approach
from ..reading import fields
from ..reading.numbers import METRES, METRES_DOWN
from ..reading.records import Records
from .hazards import Avoided, Band, Showing, merged_bands, strata_zones
from .hole_path import Angles, Leg, depth_along, displacement
from .logs import Interval, Logs, hole_key

_SAME_PLACE = 1.0
_COLLAR_TOLERANCE = 5.0  # a collar further than this from the DEM is named in a warning
_LONGEST_HOLE = 500.0
_PLAUSIBLE = (-500.0, 9000.0)
_SIDES = METRES | {"r": 1.0, "right": 1.0, "l": -1.0, "left": -1.0}


@dataclass(frozen=True, eq=False)
class _Collar:
    name: str
    feature: Feature
    xy: Floats
    z: float | None


def read_boreholes(
    context: Context, layer: Layer, strata: Layer | None
) -> tuple[tuple[Borehole, ...], Iterator[Zone]]:
    reader = _Reader(context, layer, strata)
    holes, showings = [], []
    for key, collar in reader.collars.items():
        context.progress.check()
        for hole, showing in reader.read(key, collar):
            holes.append(hole)
            showings.append(showing)
    reader.report(holes, showings)
    zones = strata_zones(context.line, showings, context.options)
    return tuple(sorted(holes, key=lambda hole: (hole.chainage, hole.name))), zones


class _Reader:
    def __init__(self, context: Context, layer: Layer, strata: Layer | None) -> None:
        self._context, self._notes, options = context, context.notes, context.options
        self._records = records = context.records(layer)
        self._id = records.require(fields.HOLE_ID, options.borehole_id_field)
        self._level = records.levels(fields.COLLAR, options.borehole_level_field)
        self._final = records.find(fields.FINAL_DEPTH)
        self._unit = context.level_unit(records, [self._level, self._final])
        self._angles = Angles(records, options.borehole_angle)
        self._avoided = Avoided(options)
        log_records = records if strata is None else context.records(strata)
        self._logs = Logs(context, log_records, strata is None, self._id)
        self.collars = self._read_collars()

    def _count(self, rule: str, text: str, name: str, **values: float) -> None:
        self._notes.count(rule, text, name, layer=self._records.name, **values)

    def _read_collars(self) -> dict[str, _Collar]:
        context, records = self._context, self._records
        where, aside = records.find(fields.CHAINAGE), records.find(fields.OFFSET)
        collars: dict[str, _Collar] = {}
        unplaced = {}
        for feature, shape in context.placer.every(records):
            name = records.label(feature, self._id)
            key, z = hole_key(name), None
            if shape:
                # A hole may be drawn as a line from its collar down.
                first = shape[0]
                xy = shapes.centre(shape) if first.dimension == shapes.POLYGON else first.xy[0]
                z = None if first.z is None else float(first.z[0])
            elif (chainage := records.chainage(feature, where)) is not None:
                xy = self._beside(chainage, records.number(feature, aside, _SIDES) or 0.0)
            else:
                unplaced[key] = name
                continue
            known = collars.setdefault(key, _Collar(name, feature, xy, z))
            if np.linalg.norm(known.xy - xy) > _SAME_PLACE and not self._is_inclined(known):
                text = tr("the hole {hole} is listed twice, in different places.")
                raise records.error(feature, text, hole=name)
            levels = {records.number(row, self._level) for row in (known.feature, feature)}
            if len(levels - {None}) > 1 and self._logs.records is not records:
                raise records.error(feature, tr("it is listed twice, with different values."))
        if unplaced and not collars:
            raise records.missing(f"{fields.X[0]}, {fields.Y[0]} / {fields.CHAINAGE[0]}")
        for key in unplaced.keys() - collars.keys():
            context.placer.count_unplaced(records, unplaced[key])
        for key, rows in self._logs.rows.items():
            if key not in collars and key not in unplaced:
                text = tr(
                    "{layer}: strata of holes with no collar were left out ({count}): {names}."
                )
                logs = self._logs.records
                name = logs.text(rows[0], self._logs.id_field)
                self._notes.count("no-collar", text, name, layer=logs.name)
        return collars

    def _is_inclined(self, collar: _Collar) -> bool:
        """The strata of an inclined hole may each be drawn in their own place."""
        shared = self._logs.records is self._records
        return shared and any(leg.dip != 90 for leg in self._angles.of(collar.feature))

    def _beside(self, chainage: float, offset: float) -> Floats:
        """The place to the right of a chainage, which may lie straight on beyond an end."""
        line = self._context.line
        east, north = line.direction[np.searchsorted(line.chainage[1:-1], chainage)]
        beyond = chainage - min(max(chainage, line.start), line.end)
        step = np.dot([beyond, offset], [[east, north], [north, -east]])
        return line.position(chainage)[0] + step

    def read(self, key: str, collar: _Collar) -> Iterator[tuple[Borehole, Showing]]:
        """The hole once for each time that the line passes it."""
        line, limit = self._context.line, self._context.options.borehole_offset
        near = bool(line.may_reach(collar.xy[None], np.array(limit + _LONGEST_HOLE))[0])
        legs = self._angles.of(collar.feature) if near else [Leg()]
        plumb = all(leg.dip == 90 for leg in legs)
        if not near or (plumb and not line.approaches(collar.xy, limit)):
            self._count_far(collar)
            return
        if key not in self._logs.rows:
            text = tr("{layer}: holes with no strata were left out ({count}): {names}.")
            self._count("no-strata", text, collar.name)
            return
        level = self._collar_level(key, collar)
        final = self._records.number(collar.feature, self._final, METRES_DOWN, self._unit)
        intervals = self._logs.intervals(key, collar.name, level, final)
        described = self._logs.has_descriptions
        if not all(self._avoided.can_judge(i.codes, i.descriptions, described) for i in intervals):
            text = tr(
                "{layer}: holes have strata with no code or words to match, which make no zone "
                "({count}): {names}."
            )
            self._count("no-code", text, collar.name)
        if intervals and intervals[-1].base > _LONGEST_HOLE:
            text = tr(
                "{layer}: holes are more than {limit:g} m long ({count}): {names}. Check the unit."
            )
            self._count("strata-values", text, collar.name, limit=_LONGEST_HOLE)
        depths = np.array([0.0, *(d for i in intervals for d in (i.top, i.base))])
        moves = displacement(legs, depth_along(legs, depths) if self._logs.are_levels else depths)
        if moves[:, 3].any():
            text = tr(
                "{layer}: inclined holes with no azimuth were taken to lean either way "
                "({count}): {names}."
            )
            self._count("hole-angle", text, collar.name)
        toe = moves[np.argmax(moves[:, 2])]
        course = collar.xy + np.linspace(0, 1, 1 if plumb else 9)[:, None] * toe[:2]
        nearest = min(course, key=lambda point: line.nearest(point).distance)
        approaches = line.approaches(nearest, limit + toe[3])
        if not approaches:
            self._count_far(collar)
        for approach in approaches:
            yield self._at(approach, collar, level, intervals, moves)

    def _count_far(self, collar: _Collar) -> None:
        text = tr(
            "{layer}: holes more than {limit:g} m from the line were left out ({count}): {names}."
        )
        self._count("hole-offset", text, collar.name, limit=self._context.options.borehole_offset)

    def _collar_level(self, key: str, collar: _Collar) -> float:
        ground = float(self._context.ground_at(collar.xy[None])[0])
        level = self._records.number(collar.feature, self._level, default_unit=self._unit)
        if level is None and self._logs.are_levels:
            level = self._logs.highest_level(key)
        if level is None and collar.z:
            level = collar.z * self._unit
            text = tr("{layer}: collar levels were taken from Z ({count}): {names}.")
            self._count("collar-level", text, collar.name)
        differs = level is not None and abs(level - ground) > _COLLAR_TOLERANCE
        if level is None or not _PLAUSIBLE[0] < level < _PLAUSIBLE[1] or (level == 0 and differs):
            text = tr("{layer}: collar levels were taken from the DEM ({count}): {names}.")
            self._count("collar-level", text, collar.name)
            return ground
        if differs:
            text = tr(
                "{layer}: collars lie more than {limit:g} m above or below the DEM ({count}): "
                "{names}. Check the unit and datum of both. In a river, the DEM shows the water "
                "and not the bed: set the depth there with a control."
            )
            name = f"{collar.name} ({level - ground:+.1f} m)"
            self._count("collar-level", text, name, limit=_COLLAR_TOLERANCE)
        return level

    def _at(
        self,
        approach: Approach,
        collar: _Collar,
        level: float,
        intervals: list[Interval],
        moves: Floats,
    ) -> tuple[Borehole, Showing]:
        """`moves` is the displacement of the collar, then of each interval's top and base."""
        line = self._context.line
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
            terms = self._avoided.matching(interval.codes, interval.descriptions)
            code, description = (next(iter(t), "") for t in (interval.codes, interval.descriptions))
            strata.append(Stratum(top, base, code, description, bool(terms)))
            start = float((chainages - moves[:, 3])[ends].min())
            end = float((chainages + moves[:, 3])[ends].max())
            bands += [Band(term, start, end, base, top) for term in terms]
        if any(band.bottom <= bottom for band in bands):
            text = tr(
                "{layer}: holes end in a stratum to avoid, which may go deeper than its zone "
                "({count}): {names}."
            )
            self._count("base-not-proved", text, collar.name)
        chainage = float(chainages[0])
        hole = Borehole(collar.name, chainage, approach.offset, level, bottom, tuple(strata))
        return hole, Showing(collar.name, chainage, bottom, merged_bands(bands), approach.distance)

    def report(self, holes: list[Borehole], showings: list[Showing]) -> None:
        logs: Records = self._logs.records
        self._notes.tell(
            tr("{layer}: {count} of {total} holes lie within {limit:g} m of the line."),
            layer=self._records.name,
            count=len({hole.name for hole in holes}),
            total=len(self.collars),
            limit=self._context.options.borehole_offset,
        )
        self._records.warn_of_mistyped_fields()
        codes = {stratum.code for hole in holes for stratum in hole.strata if stratum.code}
        known = listing(sorted(codes), 30) or "–"
        if not self._avoided.terms:
            text = tr(
                "No stratum is named to be avoided, so {layer} makes no zones. Set AVOID_CODES "
                "or AVOID_WORDS. The codes near the line are: {codes}."
            )
            self._notes.warn("nothing-avoided", text, layer=logs.name, codes=known)
        found = {band.term for showing in showings for band in showing.bands}
        for term in self._avoided.terms:
            if term not in found:
                text = tr(
                    "{layer}: no stratum near the line matches “{term}”, so it makes no zone. "
                    "The codes near the line are: {codes}."
                )
                self._notes.warn("no-match", text, layer=logs.name, term=term, codes=known)
