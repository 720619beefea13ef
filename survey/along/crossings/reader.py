"""The crossings of one layer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from ....formats.vocabulary import field_names, name_key
from ....geodata import Feature
from ....i18n import tr
from ....optimizer.site import Crossing, CrossingKind, Station
from ....units import Floats
from ...context import Context
from ...plane import corridor, shapes
from ...plane.placing import Placed
from ...plane.shapes import Shape
from ...reading import fields
from ...reading.fields import Names
from ...reading.numbers import is_blank
from ...reading.records import Records
from ..stretches import read_stretches
from ..tables import single_price
from . import osm_tags
from .osm_tags import USUAL_WIDTHS, Thing
from .passing import meetings

_WIDEST = 5000.0
_SEARCHED = 100.0  # metres beyond the corridor, for a wide line whose middle lies outside it
_AT_STATION = 150.0  # a station building this near to a station is its own
_FAR_FROM_GROUND = 25.0
_LEVELS = (-10_000.0, 10_000.0)
_SIZES = ("bed_depth", "headroom", "foundation_depth")
_STOREYS = re.compile(r"-?\d(\.5)?([;,-] ?-?\d(\.5)?)*")
_KINDS = {name_key(word): kind for kind in CrossingKind for word in field_names(f"kind_{kind}")}


class Reader:
    """`number` tells the features of one layer from those of another."""

    def __init__(
        self, context: Context, records: Records, stations: Sequence[Station], number: int
    ) -> None:
        self.context, self.records, self.stations, self.number = context, records, stations, number
        known = {field.casefold() for field in records.fields}
        self.is_osm = not known.isdisjoint(osm_tags.OWN_FIELDS)
        keys = (*osm_tags.KEYS, *osm_tags.QUALIFIERS, osm_tags.PACKED)
        self.tags = {key: field for key in keys if (field := self._exactly((key, key[:10])))}
        find = self._exactly if self.is_osm else records.find
        self.kind = (
            self._exactly(("kind",))
            if self.tags.keys() & osm_tags.KEYS
            else find(field_names("kind"))
        )
        if not self.kind and self.tags.keys().isdisjoint((*osm_tags.KEYS, osm_tags.PACKED)):
            raise records.missing("kind / waterway / highway / railway / building")
        self.name = self._exactly(("name",)) or (
            None if self.is_osm else records.find_any(fields.NAME)
        )
        self.width, self.price = find(field_names("crossing_width")), find(field_names("price"))
        levels = self._exactly if self.is_osm else records.levels
        self.level, self.bed = map(levels, map(field_names, ("surface_level", "bed_level")))
        self.sizes = [find(field_names(name)) for name in _SIZES]
        self.left_out: Counter[str] = Counter()
        self.count = 0

    def _exactly(self, names: Names) -> str | None:
        """Among hundreds of tags, such as building:levels, a likeness of names means nothing."""
        for name in names:
            for column in self.records.fields.values():
                own = column.stated or column.field
                if name_key(own) in (name_key(name), name_key(f"{name}_{column.heading.unit}")):
                    column.use(names[0])
                    return column.field
        return None

    def crossings(self) -> Iterator[tuple[Crossing, bool]]:
        """Each with whether it is the centre line of a mapped river."""
        context, records = self.context, self.records
        chainages = (fields.FROM, fields.TO, fields.CHAINAGE)
        # In OpenStreetMap, from and to are the ends of a route.
        if not self.is_osm and any(map(records.candidates, chainages)):
            yield from ((crossing, False) for crossing in self._typed())
        else:
            for feature, shape in self._near():
                context.progress.check()
                yield from self._drawn(feature, shape)
        text = tr("{layer}: {count} crossings.")
        context.notes.tell(text, layer=records.name, count=self.count)
        for reason, count in self.left_out.items():
            text = tr("{layer}: left out, {reason}: {count}.")
            context.notes.tell(text, layer=records.name, reason=reason, count=count)
        if not self.is_osm:
            records.warn_of_mistyped_fields()
            for column in records.fields.values():
                if column.heading.sort and not (column.meaning or column.stated):
                    records.warn_of_unused(column)

    def _near(self) -> list[Placed]:
        """A city's buildings are many, so those that cannot reach the line are dropped at once."""
        context, strip = self.context, self.context.options.corridor
        placed = context.placer.near(self.records, strip + _SEARCHED)
        if not placed:
            return []
        points = [shapes.vertices(shape) for _, shape in placed]
        low, high = (np.array([bound(xy, axis=0) for xy in points]) for bound in (np.min, np.max))
        widths = np.array([self._widest(*pair) for pair in placed])
        reach = (np.hypot(*(high - low).T) + widths) / 2 + 1.5 * strip
        return list(compress(placed, context.line.may_reach((low + high) / 2, reach)))

    def _widest(self, feature: Feature, shape: Shape) -> float:
        if all(part.dimension == shapes.POLYGON for part in shape):
            return 0.0
        return self._own_width(feature) or max(USUAL_WIDTHS.values())

    def _typed(self) -> Iterator[Crossing]:
        context = self.context
        for feature, start, end in read_stretches(context, self.records, points=True):
            if thing := self._thing(feature):
                half = self._width(feature, thing) / 2 if start == end else 0.0
                for stretch in context.line.stretches(start - half, end + half):
                    yield self._crossing(feature, thing, *stretch)

    def _drawn(self, feature: Feature, shape: Shape) -> Iterator[tuple[Crossing, bool]]:
        line, strip = self.context.line, self.context.options.corridor
        if not corridor.occupied(
            line, shapes.filled(shape), strip, self._widest(feature, shape) / 2
        ):
            return
        is_node = all(part.dimension == shapes.POINT for part in shape)
        if (thing := self._thing(feature, is_node)) is None:
            return
        is_mapped, is_building = not self._kind(feature), thing.kind is CrossingKind.BUILDING
        is_lake = thing.kind is CrossingKind.WATER and not thing.minor
        for part in shapes.filled(shape) if is_building or is_lake else shape:
            is_way = part.dimension == shapes.LINE and not is_building
            if is_way:
                stretches = list(self._met(feature, thing, part.xy))
            elif part.dimension == shapes.POLYGON:
                stretches = corridor.occupied(line, (part,), strip)
            else:
                stretches = corridor.occupied(line, (part,), strip, self._width(feature, thing) / 2)
            for start, end in stretches:
                if is_building and self._is_own_station(feature, start, end):
                    self.left_out[tr("as a station's own building")] += 1
                elif end > start:
                    yield self._crossing(feature, thing, start, end), is_mapped and is_way

    def _met(self, feature: Feature, thing: Thing, xy: Floats) -> Iterator[tuple[float, float]]:
        context, width = self.context, self._width(feature, thing)
        for met in meetings(context.line, xy, width, context.options.corridor):
            if thing.kind is CrossingKind.WATER or not met.along:
                yield met.start, met.end
                continue
            self.left_out[tr("as they run along the line")] += 1
            if met.changes_side:
                text = tr(
                    "{layer}: ways that run along the line also change to its other side "
                    "({count}): {names}. They are not taken as crossings; draw one that is as a "
                    "polygon."
                )
                self._count("crossing-along", text, feature, thing)

    def _tags(self, feature: Feature) -> dict[str, str]:
        tags = {key: self.records.text(feature, field) for key, field in self.tags.items()}
        packed = osm_tags.unpacked(tags.get(osm_tags.PACKED, ""))
        return {key: (tags.get(key) or packed.get(key, "")).casefold() for key in tags | packed}

    def _kind(self, feature: Feature) -> CrossingKind | None:
        return _KINDS.get(name_key(self.records.text(feature, self.kind)))

    def _thing(self, feature: Feature, is_node: bool = False) -> Thing | None:
        """What it is, if it is in the way. A `kind` wins over the tags."""
        tags, kind = self._tags(feature), self._kind(feature)
        tagged = osm_tags.thing(tags)
        if is_node and tagged and tagged.kind is not CrossingKind.BUILDING:
            tagged = None  # such as traffic signals
        word = self.records.text(feature, self.kind)
        has_tags = any(osm_tags.is_set(tags, key) for key in osm_tags.KEYS)
        is_tagged_layer = self.is_osm or not self.kind
        if kind is None and not has_tags and not (is_tagged_layer and is_blank(word)):
            text = tr("its kind is “{value}”, but must be water, road, rail or building.")
            raise self.records.error(feature, text, value=word)
        if kind is None and osm_tags.needs_more(tags):
            text = tr(
                "{layer}: coastlines and underground buildings are not read ({count}): {names}. "
                "Draw the water as a polygon, and give a building as an obstacle."
            )
            name = self.records.label(feature)
            self.context.notes.count("crossing-unread", text, name, layer=self.records.name)
            return None
        if osm_tags.is_buried(tags):
            self.left_out[tr("as tunnels and culverts")] += 1
            return None
        if kind is not None and not (tagged and tagged.kind is kind):
            return Thing(kind, USUAL_WIDTHS[kind])
        if tagged is None:
            self.left_out[tr("as footpaths, tracks and other things that do not block")] += 1
        return tagged

    def _is_own_station(self, feature: Feature, start: float, end: float) -> bool:
        near = any(start - _AT_STATION <= s.chainage <= end + _AT_STATION for s in self.stations)
        return near and osm_tags.is_station(self._tags(feature))

    def _own_width(self, feature: Feature) -> float:
        """0 where it has none. Mappers write anything, such as "narrow"."""
        text = self.records.text(feature, self.width)
        if not self._kind(feature) and not re.fullmatch(r"\d{1,3}(\.\d{1,2})? ?(m|ft)?", text):
            return 0.0
        return self.records.bounded(feature, self.width, 0, _WIDEST) or 0.0

    def _width(self, feature: Feature, thing: Thing) -> float:
        return self._own_width(feature) or thing.width

    def _label(self, feature: Feature, thing: Thing) -> str:
        name = self.records.text(feature, self.name) or self._tags(feature).get("ref", "").upper()
        return name or f"{thing.kind.label.capitalize()} #{feature.id}"

    def _count(self, rule: str, text: str, feature: Feature, thing: Thing) -> None:
        self.context.notes.count(rule, text, self._label(feature, thing), layer=self.records.name)

    def _crossing(self, feature: Feature, thing: Thing, start: float, end: float) -> Crossing:
        records = self.records
        level, bed = self._level(feature, thing), records.bounded(feature, self.bed, *_LEVELS)
        ground = float(self.context.ground.at([start, (start + end) / 2, end]).max())
        if bed is not None and bed > (ground if level is None else level) + 0.5:
            text = tr("its bed, at {bed:g} m, lies above its surface. Give a depth as bed_depth.")
            raise records.error(feature, text, bed=bed)
        if level is not None and abs(level - ground) > _FAR_FROM_GROUND:
            text = tr(
                "{layer}: levels lie far from the ground ({count}): {names}. Check their unit "
                "and datum."
            )
            self._count("crossing-level", text, feature, thing)
        self.count += 1
        # Many formats store an empty number as 0, which must not do away with a bed or a headroom.
        sizes = [records.bounded(feature, field, 0, 500) or None for field in self.sizes]
        bed_depth, headroom, foundation_depth = sizes
        return Crossing(
            self._label(feature, thing),
            start,
            end,
            thing.kind,
            level,
            bed,
            bed_depth,
            headroom,
            foundation_depth,
            price=single_price(records, feature, self.price) or None,
            minor=thing.minor,
            on_bridge=osm_tags.is_set(self._tags(feature), "bridge"),
            group=f"{self.number}:{feature.id}",
        )

    def _level(self, feature: Feature, thing: Thing) -> float | None:
        value = feature.attributes.get(self.level or "")
        if (
            self.is_osm
            and self.level == "level"
            and isinstance(value, str)
            and _STOREYS.fullmatch(value)
        ):
            text = tr(
                "{layer}: in OpenStreetMap level is a storey, so it was not used ({count}): "
                "{names}. Give a height in a field surface_level."
            )
            self._count("crossing-level", text, feature, thing)
            return None
        return self.records.bounded(feature, self.level, *_LEVELS)
