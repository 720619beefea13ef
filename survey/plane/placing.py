"""Bringing a layer's features into the plane of the line."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np
from shapely.geometry import LineString, Polygon, box
from shapely.prepared import prep

from ...errors import InputError
from ...geodata import Feature, Layer, Raster
from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..limits import MAX_FEATURES, check_count
from ..notes import Notes
from ..reading.records import Records
from . import shapes
from .centre_line import Line, densified
from .crs_guess import (
    declared_crs,
    is_in_degrees,
    may_be_degrees,
    may_be_misdeclared,
    warn_of_guess,
)
from .frame import LONGITUDE_LATITUDE, Frame, crs_label
from .rasters import covers
from .shapes import Shape

Placed = tuple[Feature, Shape]

_READ_WHOLE = 20_000  # up to this size a layer is read whole, to count features with no position
_BOXES = 24
_SLOW_BOX, _SLOW_FEATURE = 0.4, 5e-4  # seconds; an index is far quicker than this
_SLACK = 50.0  # metres added to a search area, for what a change of CRS bends
_SAME_DISTRICT = 5000.0  # a guessed CRS must bring some feature this near to the line
_SAME_PLACE = 1.0
_NEAR_DEGREES = 0.005
_GUESS_SAMPLE, _DEGREES_SAMPLE = 200_000, 50


def _in_boxes(layer: Layer, area: Polygon) -> Iterator[Feature]:
    """Each feature in a few tight boxes, since one box around a diagonal line holds a whole city.

    A source with no spatial index is read to its end for every box, so it soon gets one for the
    rest. The first box is no measure of that, as it also pays for opening the source.
    """
    west, south, east, north = area.bounds
    if east - west > north - south:
        edges = np.linspace(west, east, _BOXES + 1)
        slices = [box(a, south, b, north) for a, b in pairwise(edges)]
    else:
        edges = np.linspace(south, north, _BOXES + 1)
        slices = [box(west, a, east, b) for a, b in pairwise(edges)]
    boxes = (
        [area.intersection(piece).bounds for piece in slices] if area.is_valid else [area.bounds]
    )
    seen: dict[int, list[Feature]] = {}  # a database view may give two features one id
    total = layer.count()
    for number, bounds in enumerate(boxes):
        began, count = time.thread_time(), 0
        for feature in layer.features(bounds):
            count += 1
            if feature not in seen.setdefault(feature.id, []):
                seen[feature.id].append(feature)
                yield feature
        if count == total:
            return
        slow = time.thread_time() - began > _SLOW_BOX + count * _SLOW_FEATURE
        if slow and 0 < number < len(boxes) - 2:
            yield from (f for f in layer.features(area.bounds) if f not in seen.get(f.id, ()))
            return


@dataclass(frozen=True, eq=False)
class Placer:
    """`default_crs` is the user's choice for layers without a CRS; `known_crs` are others' own."""

    frame: Frame
    line: Line
    default_crs: str | None
    known_crs: tuple[str, ...]
    notes: Notes
    progress: Progress

    def every(self, records: Records) -> list[Placed]:
        """All features. One with no position has an empty shape."""
        geometries = shapes.Geometries(records)
        found = [(feature, geometries.shape(feature)) for feature in self._ticking(records.rows)]
        return self._in_plane(records, found, *self._crs(records, geometries))

    def near(self, records: Records, distance: float) -> list[Placed]:
        """The features within `distance` of the line, and perhaps a few more."""
        layer = records.layer
        count = layer.count()
        check_count(layer.name, count, MAX_FEATURES)
        geometries = shapes.Geometries(records)
        crs, swap = self._crs(records, geometries)
        area = self._search_area(records, crs, swap, distance)
        indexed = (
            count > _READ_WHOLE and crs == layer.crs is not None and not geometries.has_xy_fields
        )
        reaches = prep(area).intersects
        found, unplaced = [], []
        for feature in self._ticking(_in_boxes(layer, area) if indexed else layer.features()):
            geometry = geometries.of(feature)
            if geometry is None or geometry.is_empty:
                unplaced.append(feature)
            elif reaches(geometry):
                found.append((feature, tuple(shapes.parts_of(geometry))))
        found.sort(key=lambda pair: pair[0].id)
        if unplaced and len(unplaced) == count:
            message = tr("{layer} has no geometry, and no fields x and y.")
            raise InputError(message.format(layer=layer.name))
        for feature in unplaced:
            self.count_unplaced(records, records.label(feature))
        if not found:
            self.warn_of_nothing_near(records, distance)
        return self._in_plane(records, found, crs, swap)

    def warn_of_nothing_near(self, records: Records, distance: float) -> None:
        text = tr(
            "{layer}: none of its {count:,} features lies within {distance:g} m of the line. "
            "If some should, check its CRS."
        )
        values = {"layer": records.name, "count": records.layer.count(), "distance": distance}
        self.notes.warn_first("nothing-near", text, **values)

    def count_unplaced(self, records: Records, name: str) -> None:
        text = tr("{layer}: features with no position were left out ({count}): {names}.")
        self.notes.count("no-position", text, name, layer=records.name)

    def raster_crs(self, raster: Raster) -> str | None:
        if raster.crs is not None:
            return self._own_crs(raster.name, raster.crs)
        if self.frame.crs is None:
            return None
        sample = self.line.position(np.linspace(self.line.start, self.line.end, 50))
        for crs in [self.default_crs] if self.default_crs else self._candidates():
            if self.default_crs or covers(raster, self.frame.from_plane(crs, sample)):
                warn_of_guess(self.notes, raster.name, crs, self.default_crs)
                return crs
        raise self._no_crs(raster.name)

    def _ticking(self, features: Iterator[Feature] | list[Feature]) -> Iterator[Feature]:
        for done, feature in enumerate(features):
            if done % 500 == 0:
                self.progress.check()
            yield feature

    def _search_area(
        self, records: Records, crs: str | None, swap: bool, distance: float
    ) -> Polygon:
        rough = LineString(self.line.xy).simplify(_SLACK / 5)
        strip = rough.buffer(1.05 * distance + _SLACK, 4)
        rings = [
            self.frame.from_plane(crs, densified(np.array(ring.coords), 10 * _SLACK))
            for ring in (strip.exterior, *strip.interiors)
        ]
        if not all(np.isfinite(ring).all() for ring in rings):
            raise self._misfit(records.name, crs)
        outer, *holes = (ring[:, ::-1] if swap else ring for ring in rings)
        return Polygon(outer, holes)

    def _in_plane(
        self, records: Records, found: list[Placed], crs: str | None, swap: bool
    ) -> list[Placed]:
        def move(xy: Floats) -> Floats:
            return self.frame.to_plane(crs, xy[:, ::-1] if swap else xy)

        moved = shapes.moved([shape for _, shape in found], move)
        placed = [(feature, shape) for (feature, _), shape in zip(found, moved, strict=True)]
        for feature, shape in placed:
            if not all(np.isfinite(ring).all() for part in shape for ring in part.rings):
                text = tr("its coordinates in {crs} are nowhere near the line. Check the CRS.")
                raise records.error(feature, text, crs=crs_label(crs))
        return placed

    def _candidates(self) -> list[str | None]:
        if not self.frame.units.on_earth:
            return [self.frame.crs]
        return list(dict.fromkeys([self.frame.crs, *self.known_crs, LONGITUDE_LATITUDE]))

    def _own_crs(self, layer: str, crs: str) -> str:
        if self.frame.crs is None:
            message = tr(
                "{layer} has a CRS, but the line has none. Assign one, or set DEFAULT_CRS."
            )
            raise InputError(message.format(layer=layer))
        return crs

    def _crs(self, records: Records, geometries: shapes.Geometries) -> tuple[str | None, bool]:
        """The layer's CRS, or the only one that brings it to the line; and whether x is north."""
        crs = records.layer.crs
        if crs and may_be_misdeclared(crs) and not self._has_features_near(records):
            crs = declared_crs(records, self._firsts(records, geometries, _DEGREES_SAMPLE))
        if crs:
            return self._own_crs(records.name, crs), False
        firsts = self._firsts(records, geometries, _GUESS_SAMPLE)
        if not len(firsts):
            return self.frame.crs, False
        crs, swap = self._guess(records, geometries, firsts)
        warn_of_guess(self.notes, records.name, crs, self.default_crs, swap)
        return crs, swap

    def _has_features_near(self, records: Records) -> bool:
        """Whether a large layer's own CRS is right, without reading all of it."""
        if records.layer.count() <= _READ_WHOLE or not self.frame.units.on_earth:
            return False
        x, y = self.frame.from_plane(records.layer.crs, self.line.xy[:1])[0]
        around = box(x - _NEAR_DEGREES, y - _NEAR_DEGREES, x + _NEAR_DEGREES, y + _NEAR_DEGREES)
        found = records.layer.features(around.bounds)
        return any(f.geometry is not None and around.intersects(f.geometry) for f in found)

    def _firsts(self, records: Records, geometries: shapes.Geometries, count: int) -> Floats:
        """The first vertex of each of the first features."""
        sample = self._ticking(islice(records.layer.features(), count))
        found = [shape[0].xy[0] for feature in sample if (shape := geometries.shape(feature))]
        return np.reshape(found, (-1, 2))

    def _guess(
        self, records: Records, geometries: shapes.Geometries, xy: Floats
    ) -> tuple[str | None, bool]:
        """DEFAULT_CRS cannot make metres of degrees, nor degrees of metres."""
        default, geodesy = self.default_crs, self.frame.geodesy
        degrees = may_be_degrees(xy) or (geometries.may_be_swapped and may_be_degrees(xy[:, ::-1]))
        others = self._candidates()
        if degrees and geometries.says_degrees:
            self._own_crs(records.name, LONGITUDE_LATITUDE)
            others = [crs for crs in others if is_in_degrees(geodesy, crs)] or [LONGITUDE_LATITUDE]
        if default and (fit := self._fit(records, geometries, xy, [default])):
            return fit
        if default and is_in_degrees(geodesy, default) == degrees:
            return default, False
        if fit := self._fit(records, geometries, xy, others):
            return fit
        if degrees and geometries.says_degrees:
            return LONGITUDE_LATITUDE, False
        if default or self.frame.crs is None:
            return default, False
        raise self._no_crs(records.name)

    def _fit(
        self,
        records: Records,
        geometries: shapes.Geometries,
        xy: Floats,
        choices: Sequence[str | None],
    ) -> tuple[str | None, bool] | None:
        for swap in (False, True)[: 1 + geometries.may_be_swapped]:
            planes = {crs: self.frame.to_plane(crs, xy[:, :: -1 if swap else 1]) for crs in choices}
            distances = {crs: self.line.rough_distance(plane) for crs, plane in planes.items()}
            fits = [crs for crs in choices if distances[crs].min() <= _SAME_DISTRICT]
            for other in fits[1:]:
                apart = (planes[other] - planes[fits[0]])[distances[fits[0]].argmin()]
                if not np.linalg.norm(apart) <= _SAME_PLACE:
                    message = tr(
                        "{layer} has no CRS, and fits both {crs} and {other}. Set DEFAULT_CRS."
                    )
                    labels = {"crs": crs_label(fits[0]), "other": crs_label(other)}
                    raise InputError(message.format(layer=records.name, **labels))
            if fits:
                return fits[0], swap
        return None

    def _no_crs(self, layer: str) -> InputError:
        message = tr(
            "{layer} has no CRS, and lies far from the line in the CRS of every other input. "
            "Assign one, or set DEFAULT_CRS."
        )
        return InputError(message.format(layer=layer))

    def _misfit(self, layer: str, crs: str | None) -> InputError:
        message = tr("The line lies outside the area of {crs}, the CRS of {layer}.")
        return InputError(message.format(layer=layer, crs=crs_label(crs)))
