"""A QGIS feature source as a Layer."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsWkbTypes,
)
from shapely import wkb
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from ...geodata import Bounds, Feature
from .geodesy import crs_text
from .variants import plain

# The chords of an arc are then shorter than the arc by one part in 30 million.
_CHORD_ANGLE = math.radians(0.05)


class QgisLayer:
    remarks: tuple[str, ...] = ()

    def __init__(self, source: QgsFeatureSource, name: str) -> None:
        self._source = source
        self.name = name
        self.crs = crs_text(source.sourceCrs())
        self.fields: Sequence[str] = source.fields().names()

    def count(self) -> int:
        known = self._source.featureCount()
        return known if known >= 0 else len(self._source.allFeatureIds())

    def features(self, near: Bounds | None = None) -> Iterator[Feature]:
        if near is None or self._source.wkbType() == QgsWkbTypes.Type.NoGeometry:
            yield from map(self._plain, self._fetch(QgsFeatureRequest()))
            return
        for feature in self._fetch(QgsFeatureRequest().setFilterRect(QgsRectangle(*near))):
            if feature.id() not in self._placeless:
                yield self._plain(feature)
        yield from self._placeless.values()

    @cached_property
    def _placeless(self) -> dict[int, Feature]:
        """No rectangle finds these, yet they are not known to be far away."""
        request = QgsFeatureRequest().setFilterExpression("is_empty_or_null($geometry)")
        return {feature.id(): self._plain(feature) for feature in self._fetch(request)}

    def _plain(self, feature: QgsFeature) -> Feature:
        values = dict(zip(self.fields, map(plain, feature.attributes()), strict=False))
        return Feature(feature.id(), _shape(feature.geometry()), values)

    def _fetch(self, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
        if isinstance(self._source, QgsProcessingFeatureSource):
            # Processing would drop or refuse an invalid polygon. The survey mends or reports it.
            unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
            return self._source.getFeatures(request, unchecked)
        return self._source.getFeatures(request)


def _shape(geometry: QgsGeometry) -> BaseGeometry | None:
    """None for what cannot be built, such as a line of one point: the survey names that feature."""
    if geometry.isEmpty():
        return None
    geometry = _straight_without_m(geometry)
    try:
        return wkb.loads(bytes(geometry.asWkb()))
    except (ShapelyError, ValueError):
        is_polygon = geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry
        mended = geometry.makeValid() if is_polygon else QgsGeometry()  # This closes open rings.
        return None if mended.isEmpty() else wkb.loads(bytes(mended.asWkb()))


def _straight_without_m(geometry: QgsGeometry) -> QgsGeometry:
    if geometry.requiresConversionToStraightSegments():
        geometry.convertToStraightSegment(_CHORD_ANGLE)
    if QgsWkbTypes.hasM(geometry.wkbType()):
        geometry.get().dropMValue()
    return geometry
