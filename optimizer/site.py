"""What lies along the line, in chainage and level. Everything is in metres and m/s.

Chainages are the user's own: they run from `Site.start`, which need not be 0.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from ..i18n import tr, translatable
from ..units import Floats
from .findings import Finding


class Structure(StrEnum):
    """Kinds of structure, from the lowest to the highest."""

    UNDERGROUND = translatable("underground")
    SURFACE = translatable("surface")
    ELEVATED = translatable("elevated")

    @property
    def label(self) -> str:
        return tr(self.value)


@dataclass(frozen=True, eq=False)
class Ground:
    """Ground level, straight between samples. Chainages rise strictly and levels are finite."""

    chainage: Floats
    level: Floats

    @classmethod
    def flat(cls, start: float, end: float, level: float = 0.0) -> Ground:
        return cls(np.array([start, end], dtype=float), np.array([level, level], dtype=float))

    def at(self, chainage: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(chainage, dtype=float), self.chainage, self.level))


@dataclass(frozen=True)
class Station:
    """The level window and the kind of structure hold at the centre."""

    name: str
    chainage: float
    rail_min: float | None = None
    rail_max: float | None = None
    structure: Structure | None = None
    platform_length: float | None = None


@dataclass(frozen=True)
class Shaft:
    name: str
    chainage: float
    area: float | None = None


@dataclass(frozen=True)
class Zone:
    """A restricted rectangle in the profile plane.

    `margin` replaces the design's. With a `price_per_m` the zone may be crossed, at that price.
    """

    name: str
    start: float
    end: float
    bottom: float
    top: float
    source: str = "restricted"
    margin: float | None = None
    price_per_m: float | None = None


@dataclass(frozen=True)
class LandPrice:
    """Prices per square metre. Stretches do not overlap; elsewhere the design's prices hold."""

    start: float
    end: float
    underground: float
    surface: float
    elevated: float


@dataclass(frozen=True)
class HorizontalCurve:
    start: float
    end: float
    radius: float


@dataclass(frozen=True)
class SpeedLimit:
    start: float
    end: float
    speed: float


@dataclass(frozen=True)
class Control:
    """The designer's demand on a stretch, or on one point where `start == end`."""

    name: str
    start: float
    end: float
    rail_min: float | None = None
    rail_max: float | None = None
    structure: Structure | None = None


@dataclass(frozen=True)
class Stratum:
    top: float
    bottom: float
    code: str = ""
    description: str = ""
    hazardous: bool = False


@dataclass(frozen=True)
class Borehole:
    """A hole near the line. `collar`, `bottom` and the strata are levels, not depths."""

    name: str
    chainage: float
    offset: float
    collar: float
    bottom: float
    strata: tuple[Stratum, ...] = ()


@dataclass(frozen=True, eq=False)
class Site:
    """Stations are in order of chainage. On a `closed` (circle) line the end is the start."""

    ground: Ground
    stations: tuple[Station, ...]
    shafts: tuple[Shaft, ...] = ()
    zones: tuple[Zone, ...] = ()
    land: tuple[LandPrice, ...] = ()
    curves: tuple[HorizontalCurve, ...] = ()
    speed_limits: tuple[SpeedLimit, ...] = ()
    controls: tuple[Control, ...] = ()
    boreholes: tuple[Borehole, ...] = ()
    closed: bool = False
    warnings: tuple[Finding, ...] = ()  # from the survey; every solution repeats them

    @property
    def start(self) -> float:
        return float(self.ground.chainage[0])

    @property
    def end(self) -> float:
        return float(self.ground.chainage[-1])

    @property
    def length(self) -> float:
        return self.end - self.start
