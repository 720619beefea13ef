"""Every design key: its name in the file, its range and its meaning. Fields are in SI units."""

from dataclasses import dataclass, field
from typing import Any

from ...i18n import translatable as _
from ...units import KILO, KMH, KWH, PERCENT, PERMILLE
from ..findings import Finding
from ..site import Structure
from .values import (
    choice,
    flag,
    key,
    list_of,
    number,
    one_or_list,
    optional,
    rising_pairs,
    table_of,
    text,
)

Pairs = tuple[tuple[float, float], ...]
DAYS_PER_YEAR = 365

_price = number()
_length = number(0, 10_000)
_level = optional(number(-10_000, 10_000))
_gradient = number(0, 150, PERMILLE)
_speed = number(5, 400, KMH)
_force = number(1, 10_000, KILO)
_bands = rising_pairs(_length, _price)
_force_curve = optional(rising_pairs(number(0, 500, KMH), number(0, 10_000, KILO)))
_by_structure = table_of(tuple(kind.value for kind in Structure), _price)


@dataclass(frozen=True)
class Geometry:
    min_gradient: float = key(
        "min_gradient_permille", _gradient, _("Least gradient away from platforms, for drainage.")
    )
    max_gradient: float = key("max_gradient_permille", _gradient, _("Steepest gradient."))
    station_gradients: tuple[float, ...] = key(
        "station_gradients_permille",
        list_of(number(-150, 150, PERMILLE)),
        _("Gradients that a platform may have, positive where it rises with chainage."),
    )
    platform_length: float = key(
        "platform_length_m", number(1, 2000), _("Platform length, unless a station has its own.")
    )
    min_slope_length: float = key(
        "min_slope_length_m", number(0, 2000), _("Shortest slope away from platforms.")
    )
    min_straight: float = key(
        "min_straight_m", number(0, 2000), _("Shortest straight between two vertical curves.")
    )
    vertical_curve_radius: float = key(
        "vertical_curve_radius_m", number(0, 50_000), _("Radius of vertical curves.")
    )
    curve_from_change: float = key(
        "curve_from_change_permille", _gradient, _("Least change of gradient that gets a curve.")
    )
    curves_clear_of_platforms: bool = key(
        "curves_clear_of_platforms", flag, _("Whether vertical curves must stay off platforms.")
    )
    steep_gradient: float = key(
        "steep_gradient_permille", _gradient, _("A climb steeper than this counts as steep.")
    )
    steep_rise: float = key(
        "steep_rise_m", _length, _("Warn where a steep climb rises this much without a break.")
    )
    start_level: float | None = key(
        "start_level_m", _level, _("Fixed rail level at the start of the line, as for a tie-in.")
    )
    end_level: float | None = key(
        "end_level_m", _level, _("Fixed rail level at the end of the line.")
    )


@dataclass(frozen=True)
class Clearance:
    margin: float = key(
        "margin_m", number(0, 100), _("Distance that the envelope keeps from restricted zones.")
    )
    above_rail: float = key(
        "above_rail_m", number(0, 100), _("Height of the envelope above the rail.")
    )
    below_rail: float = key(
        "below_rail_m", number(0, 100), _("Depth of the envelope below the rail.")
    )
    borehole_distance: float = key(
        "borehole_distance_m",
        number(1, 1e6),
        _("Warn where a tunnel is further than this along the line from every borehole."),
    )


@dataclass(frozen=True)
class Structures:
    allowed: tuple[Structure, ...] = key(
        "allowed", list_of(choice(*Structure)), _("Kinds of structure that may occur.")
    )
    min_tunnel_depth: float = key(
        "min_tunnel_depth_m", number(0, 500), _("Rail deeper than this is in tunnel.")
    )
    min_bridge_height: float = key(
        "min_bridge_height_m", number(0, 500), _("Rail higher than this is on a bridge.")
    )
    width: float = key("width_m", number(0, 500), _("Width of land and of earthworks."))
    side_slope: float = key(
        "side_slope", number(0, 10), _("Run per unit of height on each side of cut and fill.")
    )
    max_depth: float | None = key(
        "max_depth_m", optional(_length), _("Greatest depth of the rail below ground.")
    )
    max_height: float | None = key(
        "max_height_m", optional(_length), _("Greatest height of the rail above ground.")
    )


@dataclass(frozen=True)
class Costs:
    track_per_m: float = key("track_per_m", _price, _("Track, per metre of line."))
    tunnel_per_m: float = key("tunnel_per_m", _price, _("Tunnel, per metre."))
    tunnel_per_m_depth: float = key(
        "tunnel_per_m_depth",
        _price,
        _("Added to a metre of tunnel for each metre deeper than min_tunnel_depth_m."),
    )
    portal: float = key("portal", _price, _("Each place where a tunnel meets daylight."))
    cut_per_m3: float = key("cut_per_m3", _price, _("Cut, per cubic metre."))
    fill_per_m3: float = key("fill_per_m3", _price, _("Fill, per cubic metre."))
    bridge_per_m: Pairs = key(
        "bridge_per_m_by_height", _bands, _("Bridge, per metre: [from height in m, price].")
    )
    bridge_support: float = key("bridge_support", _price, _("One support for each whole span."))
    bridge_span: float = key("bridge_span_m", number(1, 5000), _("Length of a bridge span."))
    abutment: float = key("abutment", _price, _("Each place where a bridge meets the ground."))
    station_area: float = key("station_area_m2", number(0, 1e6), _("Floor area of a station."))
    station_per_m2: tuple[float, float, float] = key(
        "station_per_m2", _by_structure, _("Station, per square metre, by kind of structure.")
    )
    station_per_m_depth: float = key(
        "station_per_m_depth", _price, _("Added to a station for each metre of rail below ground.")
    )
    land_per_m2: tuple[float, float, float] = key(
        "land_per_m2", _by_structure, _("Land, per square metre, where no layer gives a price.")
    )
    sump: float = key("sump", _price, _("Each low point in tunnel, which needs a pump."))
    vpi: float = key("vpi", _price, _("Each change of gradient. A higher price gives fewer."))


@dataclass(frozen=True)
class Shafts:
    min_depth: float = key("min_depth_m", _length, _("Least depth of the rail at a shaft."))
    area: float = key("area_m2", number(0, 1e6), _("Area of a shaft that has none of its own."))
    price_per_m2: Pairs = key(
        "price_per_m2_by_depth", _bands, _("Shaft, per square metre: [from depth in m, price].")
    )


@dataclass(frozen=True)
class Economics:
    currency: str = key("currency", text, _("The currency of all prices."))
    interest_rate: float = key("interest_rate", number(0, 0.5), _("Per year: 0.05 is 5 percent."))
    life_years: float = key("life_years", number(1, 1000), _("Years over which capital is spread."))
    electricity_price: float = key(
        "electricity_per_kwh", number(unit=1 / KWH), _("Electricity, per kWh.")
    )

    @property
    def capital_recovery(self) -> float:
        """The annual cost of one unit of capital: i / (1 - (1+i)^-n), and 1/n at i = 0."""
        if self.interest_rate < 1e-9:
            return 1 / self.life_years
        return self.interest_rate / (1 - (1 + self.interest_rate) ** -self.life_years)

    def annual_price(self, trips_per_day: float) -> float:
        """What one joule on every trip costs in a year."""
        return self.electricity_price * trips_per_day * DAYS_PER_YEAR


@dataclass(frozen=True)
class Train:
    mass: float = key("mass_t", number(1, 20_000, KILO), _("Mass, loaded."))
    length: float = key("length_m", number(0, 2000), _("Length; 0 is a point mass."))
    rotating_mass: float = key(
        "rotating_mass", number(0, 0.9), _("Inertia of rotating parts, as a share of the mass.")
    )
    davis_per_weight: tuple[float, float, float] = key(
        "davis_n_per_kn",
        list_of(number(0, 100, PERMILLE), 3),
        _("Running resistance a + b v + c v² for each kN of weight."),
    )
    davis_force: tuple[float, float, float] | None = key(
        "davis_kn",
        optional(list_of(number(0, 1000, KILO), 3)),
        _("Running resistance of the whole train. It replaces davis_n_per_kn."),
    )
    davis_speed_unit: str = key(
        "davis_speed_unit", choice("km/h", "m/s"), _("The unit of v in the running resistance.")
    )
    max_traction: float = key("max_traction_kn", _force, _("Greatest tractive force."))
    max_power: float | None = key(
        "max_power_kw", optional(number(1, 1e6, KILO)), _("Greatest power at the wheel.")
    )
    traction_curve: Pairs | None = key(
        "traction_curve_kn",
        _force_curve,
        _("Tractive force: [km/h, kN]. It replaces max_traction_kn and max_power_kw."),
    )
    max_braking: float | None = key(
        "max_braking_kn", optional(_force), _("Greatest braking force.")
    )
    braking_curve: Pairs | None = key(
        "braking_curve_kn",
        _force_curve,
        _("Braking force: [km/h, kN]. It replaces max_braking_kn."),
    )
    max_acceleration: float | None = key(
        "max_acceleration", optional(number(0.05, 100)), _("Comfort limit on speeding up, m/s².")
    )
    max_deceleration: float | None = key(
        "max_deceleration", optional(number(0.05, 100)), _("Comfort limit on slowing down, m/s².")
    )
    efficiency: float = key(
        "efficiency", number(0.05, 1), _("Share of the energy drawn that reaches the wheel.")
    )
    auxiliary_power: float = key(
        "auxiliary_kw", number(0, 10_000, KILO), _("Power drawn by auxiliaries while running.")
    )
    regeneration: float = key(
        "regeneration", number(0, 0.95), _("Share of the braking work that is used again.")
    )
    driving: str = key(
        "driving",
        choice("optimal", "four-phase", "cruise", "fastest"),
        _("How the train is driven: optimal, four-phase, cruise or fastest."),
    )
    cruise_margin: float = key(
        "cruise_margin_kmh", number(0, 100, KMH), _("How far below the limit cruise driving stays.")
    )


@dataclass(frozen=True)
class Speed:
    line: float = key("line_kmh", _speed, _("Speed limit of the line."))
    passing: float = key("passing_kmh", _speed, _("Limit along a platform that a train passes."))
    curve_factor: float = key(
        "curve_factor",
        number(0.5, 100, KMH),
        _("The limit on a curve in km/h is this times the root of its radius in m."),
    )


@dataclass(frozen=True)
class Service:
    name: str = key("name", text, _("Name of the service."))
    stops: tuple[str, ...] | None = key(
        "stops", optional(list_of(text)), _("Stations where it stops; none means every station.")
    )
    trips_per_day: float = key("trips_per_day", number(0, 5000), _("Trips a day, each way."))
    running_time: float | tuple[float, ...] | None = key(
        "running_time_s",
        optional(one_or_list(number(1, 1e6))),
        _("Each way, without dwell: one total, or a list with one per run in outbound order."),
    )
    supplement: float = key(
        "supplement_percent",
        number(0, 300, PERCENT),
        _("Without running_time_s: time allowed over the shortest on level track."),
    )
    train: Train = field(kw_only=True)  # the design's, under the service's own `train` table


@dataclass(frozen=True)
class Search:
    effort: str = key(
        "effort",
        choice("quick", "default", "thorough"),
        _("How hard to search: quick, default or thorough."),
    )
    pricing: str = key(
        "pricing",
        choice("costate", "frozen-speed"),
        _("How the search prices gradient: costate, or frozen-speed as Wang et al. do."),
    )
    step: float = key("step_m", number(5, 500), _("Spacing of the places where a VPI is tried."))
    gradient_step: float = key(
        "gradient_step_permille",
        number(0.1, 10, PERMILLE),
        _("Spacing of the gradients that are tried."),
    )
    whole_platforms: bool = key(
        "whole_platforms",
        flag,
        _(
            "Whether the search counts a station as the dearest kind of structure along its "
            "platform. If not, it may open a few metres of tunnel to get a surface station's price."
        ),
    )
    platform_overrun: float | None = key(
        "platform_overrun_m",
        optional(_length),
        _(
            "How far from a platform the search lets track stay flatter than "
            "min_gradient_permille, unless no profile is found so."
        ),
    )
    refine: bool = key("refine", flag, _("Whether VPIs may leave the grid in a last refinement."))


SECTIONS: dict[str, type] = {
    "geometry": Geometry,
    "clearance": Clearance,
    "structures": Structures,
    "costs": Costs,
    "shafts": Shafts,
    "economics": Economics,
    "train": Train,
    "speed": Speed,
    "search": Search,
}


@dataclass(frozen=True, eq=False)
class Design:
    """Rules, prices, trains and services. `build_design` makes one.

    `values` is the whole design in the keys and units of a design file; building from it gives
    the same design again.
    """

    geometry: Geometry
    clearance: Clearance
    structures: Structures
    costs: Costs
    shafts: Shafts
    economics: Economics
    train: Train
    speed: Speed
    search: Search
    services: tuple[Service, ...]
    values: dict[str, Any]
    warnings: tuple[Finding, ...]
