"""Coordinate transforms by QGIS, so that the datum choices of the user's project hold."""

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
    QgsPointXY,
)

from ...errors import InputError
from ...i18n import tr
from ...units import Floats

_WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
_WKB_LINE_HEADER = 9  # bytes: order, type and the number of points


def crs_text(crs: QgsCoordinateReferenceSystem) -> str | None:
    if not crs.isValid():
        return None
    # Codes such as USER:100000 mean nothing on another computer.
    return crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(_WKT2)


def qgis_crs(text: str | None) -> QgsCoordinateReferenceSystem:
    if not text:
        return QgsCoordinateReferenceSystem()
    crs = QgsCoordinateReferenceSystem(f"PROJ:{text}" if text.lstrip().startswith("+") else text)
    if not crs.isValid():
        crs.createFromUserInput(text)
    if not crs.isValid():
        raise InputError(tr("The CRS {crs} is not known.").format(crs=text))
    return crs


class QgisGeodesy:
    def __init__(self, context: QgsCoordinateTransformContext) -> None:
        self._context = context
        self._transforms: dict[tuple[str, str], QgsCoordinateTransform] = {}

    def wkt(self, crs: str) -> str:
        return qgis_crs(crs).toWkt(_WKT2)

    def transform(self, source: str, target: str, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        points = np.stack([np.asarray(x, dtype=float), np.asarray(y, dtype=float)], axis=-1)
        finite = np.isfinite(points).all(axis=-1)
        points[~finite] = np.nan
        if source != target and finite.any():
            points[finite] = _transformed(points[finite], self._between(source, target))
        return points[..., 0].copy(), points[..., 1].copy()

    def _between(self, source: str, target: str) -> QgsCoordinateTransform:
        if (source, target) not in self._transforms:
            transform = QgsCoordinateTransform(qgis_crs(source), qgis_crs(target), self._context)
            self._transforms[source, target] = transform
        return self._transforms[source, target]


def _transformed(points: Floats, transform: QgsCoordinateTransform) -> Floats:
    # A line is the one type that QGIS transforms in bulk.
    line = QgsLineString(points[:, 0].tolist(), points[:, 1].tolist())
    try:
        line.transform(transform)
    except QgsCsException:
        return np.array([_transformed_point(x, y, transform) for x, y in points.tolist()])
    return np.frombuffer(bytes(line.asWkb()), offset=_WKB_LINE_HEADER).reshape(-1, 2)


def _transformed_point(x: float, y: float, transform: QgsCoordinateTransform) -> list[float]:
    try:
        point = transform.transform(QgsPointXY(x, y))
    except QgsCsException:
        return [np.nan, np.nan]
    return [point.x(), point.y()]
