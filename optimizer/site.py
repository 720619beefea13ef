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
from .stationing import Stationing


class Structure(StrEnum):
    """Kinds of structure, from the lowest to the highest."""

    UNDERGROUND = translatable("underground")
    SURFACE = translatable("surface")
    ELEVATED = translatable("elevated")

    @property
    def label(self) -> str:
        return tr(self.value)


class Method(StrEnum):
    """How a stretch of line or a station is built. Only a station is mined or a box."""

    BORED = translatable("bored")
    CUT_AND_COVER = translatable("cut-and-cover")
    OPEN_CUT = translatable("open-cut")
    AT_GRADE = translatable("at-grade")
    EMBANKMENT = translatable("embankment")
    VIADUCT = translatable("viaduct")
    MINED = translatable("mined")
    BOX = translatable("box")

    @property
    def label(self) -> str:
        return tr(self.value)

    @property
    def structure(self) -> Structure:
        if self in (Method.OPEN_CUT, Method.AT_GRADE, Method.EMBANKMENT):
            return Structure.SURFACE
        return Structure.ELEVATED if self is Method.VIADUCT else Structure.UNDERGROUND


class Dig(StrEnum):
    """What digging from above may do to a zone."""

    FREE = "free"
    DIVERT = "divert"
    FORBID = "forbid"


class CrossingKind(StrEnum):
    WATER = translatable("water")
    ROAD = translatable("road")
    RAIL = translatable("rail")
    BUILDING = translatable("building")

    @property
    def label(self) -> str:
        return tr(self.value)


# The sources of zones that mean something to the model.
BOREHOLE, PIPELINE, STRATUM = "borehole", "pipeline", "stratum"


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
    Without a `dig`, its source and size decide. Zones of one source with the same `group` are
    one thing: it is diverted once, and a metre of line in it is paid for once.
    """

    name: str
    start: float
    end: float
    bottom: float
    top: float
    source: str = "restricted"
    margin: float | None = None
    price_per_m: float | None = None
    basis: str = ""  # the columns and assumptions that made it
    certainty: str = "measured"  # or assumed, or conflicting
    dig: Dig | None = None
    diversion_cost: float | None = None
    size: float | None = None  # a pipe's diameter, where it is known
    group: str = ""

    @classmethod
    def priced_stratum(
        cls, name: str, start: float, end: float, bottom: float, top: float, price_per_m: float
    ) -> Zone:
        """Ground that adds to the price of each metre of line in it. Parts may overlap."""
        return cls(name, start, end, bottom, top, STRATUM, 0.0, price_per_m, group=name)


@dataclass(frozen=True)
class Crossing:
    """Something on the surface that the line passes under or over.

    `level` is that of the water, road or rail, or of a building's ground; without it the ground
    serves. `bed_depth` and `foundation_depth` count down from there. With a `price` it may be
    closed, culverted or cleared; a `minor` one has the design's price unless it has its own.
    Crossings with the same `group` are one thing, which is paid for once.
    """

    name: str
    start: float
    end: float
    kind: CrossingKind
    level: float | None = None
    bed_level: float | None = None
    bed_depth: float | None = None
    headroom: float | None = None
    foundation_depth: float | None = None
    price: float | None = None
    minor: bool = False
    on_bridge: bool = False
    group: str = ""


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
    max_gradient: float | None = None  # a ratio
    no_curve: bool = False  # no VPI and no vertical curve on the stretch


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
    crossings: tuple[Crossing, ...] = ()
    stationing: Stationing = Stationing()
    given: tuple[str, ...] | None = None  # the names of the inputs that it was surveyed from

    @property
    def start(self) -> float:
        return float(self.ground.chainage[0])

    @property
    def end(self) -> float:
        return float(self.ground.chainage[-1])

    @property
    def length(self) -> float:
        return self.end - self.start
