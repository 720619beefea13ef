"""A profile with everything that follows from it. SI units and ratios; money in the currency."""

from __future__ import annotations

from dataclasses import astuple, dataclass, field
from enum import StrEnum

import numpy as np

from ..i18n import translatable
from ..units import Floats
from .design import Design
from .findings import Finding, Severity
from .profile import Profile
from .site import Crossing, Dig, Method, Shaft, Site, Station, Structure, Zone

PHASES = (
    translatable("power"),
    translatable("cruise"),
    translatable("coast"),
    translatable("brake"),
)
OUTBOUND = translatable("outbound")
INBOUND = translatable("inbound")


class Objective(StrEnum):
    TOTAL = "total"
    CONSTRUCTION = "construction"
    ENERGY = "energy"


@dataclass(frozen=True)
class ConstructionCost:
    """Capital cost by item. Portals and launches count as tunnel, supports and abutments as
    bridge, walls as earthwork, and diversions as zones."""

    track: float
    tunnel: float
    bridge: float
    earthwork: float
    land: float
    stations: float
    shafts: float
    sumps: float
    vpis: float
    zones: float

    @property
    def total(self) -> float:
        return sum(astuple(self))


@dataclass(frozen=True)
class Quantity:
    """A line of the bill. `account` is the field of `ConstructionCost` that it counts towards.

    `item` and `unit` are in English, and `tr` translates them. `name` is that of the station,
    shaft, zone or crossing that it belongs to, if any.
    """

    account: str
    item: str
    quantity: float
    unit: str
    rate: float
    name: str = ""

    @property
    def cost(self) -> float:
        return self.quantity * self.rate


@dataclass(frozen=True, eq=False)
class Outline:
    """The ground that is taken, from `bottom` to `top` at each chainage.

    The finished structure reaches from `floor` to `roof`; the rest is dug or filled.
    """

    chainage: Floats
    bottom: Floats
    top: Floats
    floor: Floats
    roof: Floats


@dataclass(frozen=True, eq=False)
class MethodStretch:
    """A length that is built in one way: running line, or the body of a `station`."""

    start: float
    end: float
    method: Method | None  # the papers' model has only kinds of structure
    structure: Structure
    outline: Outline
    station: Station | None = None


@dataclass(frozen=True)
class Stretch:
    """A length of one slope and one method. Through a station that is the line's nearest method:
    cut-and-cover in a box, and bored in a mined station."""

    start: float
    end: float
    gradient: float
    structure: Structure
    method: Method | None = None


@dataclass(frozen=True)
class StationLevel:
    """`ground` is the mean along the body. In the papers' model it is that at the centre."""

    station: Station
    elevation: float
    ground: float
    gradient: float
    structure: Structure
    cost: float
    platform_length: float
    method: Method | None = None


@dataclass(frozen=True)
class ShaftLevel:
    shaft: Shaft
    elevation: float
    ground: float
    cost: float
    outline: Outline | None = field(default=None, compare=False)


@dataclass(frozen=True)
class ZoneClearance:
    """`clearance` is the distance from structure to zone, negative by the depth of an overlap."""

    zone: Zone
    clearance: float
    margin: float
    passes: str  # above, below or through
    chainage: float  # where it is tightest
    dig: Dig | None = None  # the zone's own or its default; None in the papers' model
    dug: bool = False  # the line, a station or a shaft takes ground in it
    diverted: bool = False  # it is moved away, so the clearance does not bind

    @property
    def spare(self) -> float:
        return self.clearance - self.margin


@dataclass(frozen=True)
class CrossingPassage:
    """How the line gets past a crossing, where that is tightest.

    Above it, `clearance` is the headroom under the soffit. Below it, it is the depth of the rail
    under the bed, road or railway, or the gap to a foundation or bridge. Both it and `required`
    are None where there is nothing to measure.
    """

    crossing: Crossing
    passes: str  # above, below or through
    method: Method | None
    chainage: float
    clearance: float | None
    required: float | None
    level: float  # of its surface
    bottom: float  # of its bed or foundation; else the level again
    assumed: bool  # whether that bottom is the design's assumption
    removed: bool  # closed, culverted or cleared, at its price
    cost: float  # of that; a group's price stands at the first part that is removed


@dataclass(frozen=True, eq=False)
class Run:
    """One train from one stop to the next. Every array has a value for each sample.

    `distance`, `time` and `energy` (drawn from the supply) count from the stop of departure.
    `force` (traction positive, braking negative) and `phase` (an index into `PHASES`) hold from
    a sample to the next.
    """

    origin: str
    destination: str
    chainage: Floats
    distance: Floats
    time: Floats
    speed: Floats
    speed_limit: Floats
    force: Floats
    energy: Floats
    phase: np.ndarray
    shortest_time: float
    traction_work: float
    braking_work: float
    resistance_work: float  # running and curve resistance
    climbing_work: float


@dataclass(frozen=True, eq=False)
class Journey:
    """One service in one direction. Dwell is not counted."""

    service: str
    direction: str  # OUTBOUND (rising chainage) or INBOUND
    trips_per_day: float
    allowed_time: float
    runs: tuple[Run, ...]
    allowed_run_times: tuple[float, ...] = ()  # where the design gives a time for each run

    @property
    def running_time(self) -> float:
        return sum(float(run.time[-1]) for run in self.runs)

    @property
    def shortest_time(self) -> float:
        return sum(run.shortest_time for run in self.runs)

    @property
    def energy(self) -> float:
        return sum(float(run.energy[-1]) for run in self.runs)


@dataclass(frozen=True)
class EnergyAtTime:
    """A point on a journey's curve of energy against running time."""

    service: str
    direction: str
    running_time: float
    supplement: float  # a ratio, over the shortest time on this profile
    energy: float


@dataclass(frozen=True)
class SearchRound:
    """One round of the search, at its true cost."""

    stage: str  # "grid" or "refine"
    annual_construction: float
    annual_energy: float
    kept: bool


@dataclass(frozen=True, eq=False)
class Solution:
    """`journeys` is empty, and the energy 0, when trains were left out or cannot run."""

    site: Site
    design: Design
    profile: Profile  # every radius is filled in
    construction: ConstructionCost
    stretches: tuple[Stretch, ...]
    stations: tuple[StationLevel, ...]
    shafts: tuple[ShaftLevel, ...]
    clearances: tuple[ZoneClearance, ...]  # in the order of `site.zones`
    journeys: tuple[Journey, ...]
    findings: tuple[Finding, ...]
    objective: Objective | None = None  # None for a profile that was only evaluated
    rounds: tuple[SearchRound, ...] = ()
    existing: Solution | None = None  # the profile that `optimize` was given to compare with
    methods: tuple[MethodStretch, ...] = ()  # from one end of the line to the other
    crossings: tuple[CrossingPassage, ...] = ()  # in the order of `site.crossings`
    quantities: tuple[Quantity, ...] = ()  # they add up to `construction`

    @property
    def annual_construction(self) -> float:
        return self.design.economics.capital_recovery * self.construction.total

    @property
    def annual_energy(self) -> float:
        economics = self.design.economics
        return sum(economics.annual_price(j.trips_per_day) * j.energy for j in self.journeys)

    @property
    def annual_total(self) -> float:
        return self.annual_construction + self.annual_energy

    @property
    def violations(self) -> tuple[Finding, ...]:
        return tuple(f for f in self.findings if f.severity is Severity.VIOLATION)

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(f for f in self.findings if f.severity is Severity.WARNING)
