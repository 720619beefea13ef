"""The course of a borehole, which need not be vertical."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..options import AUTO
from ..reading import fields
from ..reading.records import NO_UNITS, Records

_DEEPEST = 1e5
_STEEP, _NEARLY_PLUMB = 45.0, 30.0


@dataclass(frozen=True)
class Leg:
    """From `depth` on, the hole runs `dip` degrees below the horizontal."""

    depth: float = 0.0
    dip: float = 90.0
    azimuth: float | None = None


def displacement(legs: Sequence[Leg], depths: Floats) -> Floats:
    """East, north, down, and the distance in no known direction, at depths along the hole."""
    starts = np.array([0.0, *(leg.depth for leg in legs[1:]), _DEEPEST])
    run = np.clip(
        depths[:, None] - starts[:-1], [-_DEEPEST, *[0] * (len(legs) - 1)], np.diff(starts)
    )
    directions = []
    for leg in legs:
        across, down = np.cos(np.radians(leg.dip)).round(12), np.sin(np.radians(leg.dip))
        if leg.azimuth is None:
            directions.append([0.0, 0.0, down, across])
        else:
            bearing = np.radians(leg.azimuth)
            directions.append([across * np.sin(bearing), across * np.cos(bearing), down, 0.0])
    return run @ np.array(directions)


def depth_along(legs: Sequence[Leg], vertical: Floats) -> Floats:
    """The depths along the hole at which it is this far below its collar."""
    knots = np.array([-_DEEPEST, 0.0, *(leg.depth for leg in legs[1:]), _DEEPEST])
    return np.interp(vertical, displacement(legs, knots)[:, 2], knots)


class Angles:
    """Reads each hole's legs. A dip counts from the horizontal; an inclination may not."""

    def __init__(self, records: Records, convention: str) -> None:
        self._records = records
        dip = records.find(fields.DIP)
        self._angle = dip or records.find(fields.INCLINATION)
        self._azimuth = records.find(fields.AZIMUTH)
        self._path = records.find(fields.HOLE_PATH)
        self._from_vertical = convention == "from-vertical"
        if convention == AUTO and self._angle and not dip:
            self._from_vertical = self._guess_from_vertical()

    def _guess_from_vertical(self) -> bool:
        records = self._records
        angles = [abs(a) for r in records.rows if (a := records.number(r, self._angle, NO_UNITS))]
        if all(angle in (0, 90) for angle in angles):
            return False
        if max(angles) <= _NEARLY_PLUMB:
            text = tr("{layer}: {field} was taken as the angle from the vertical.")
        elif min(angles) >= _STEEP:
            text = tr("{layer}: {field} was taken as the angle from the horizontal.")
        else:
            message = tr(
                "{layer}: {field} may count from the horizontal or from the vertical. Set "
                "BOREHOLE_ANGLE."
            )
            raise InputError(message.format(layer=records.name, field=self._angle))
        records.notes.warn("hole-angle", text, layer=records.name, field=self._angle)
        return max(angles) <= _NEARLY_PLUMB

    def of(self, feature: Feature) -> list[Leg]:
        records = self._records
        if path := records.text(feature, self._path):
            try:
                legs = [Leg(*map(float, leg.split())) for leg in path.split(";")]
            except (TypeError, ValueError):
                text = tr("{field} must be “depth dip azimuth; depth dip azimuth; …”.")
                raise records.error(feature, text, field=self._path) from None
        else:
            angle = records.bounded(feature, self._angle, -90, 90, NO_UNITS) or 0.0
            legs = [Leg(0.0, angle, records.bounded(feature, self._azimuth, -360, 360, NO_UNITS))]
        legs = [Leg(leg.depth, self._dip(leg.dip), leg.azimuth) for leg in legs]
        return [Leg(), *legs] if legs[0].depth > 0 else legs

    def _dip(self, angle: float) -> float:
        # No site investigation drills level, so 0 is an empty field or means plumb.
        return 90 - abs(angle) if self._from_vertical or angle == 0 else abs(angle)
