"""Every design key: its name in the file, its range and its meaning. Fields are in SI units."""

from dataclasses import dataclass
from typing import Any

from ...i18n import translatable as _
from ...units import KWH, PERMILLE
from ..findings import Finding
from ..site import Method, Structure
from .building import Crossings, Methods, Stations
from .traffic import Service, Speed, Train
from .values import (
    Pairs,
    choice,
    flag,
    key,
    list_of,
    number,
    optional,
    price,
    rising_pairs,
    table_of,
    text,
)

METHODS, PAPERS = "methods", "papers"
DAYS_PER_YEAR = 365

_price = number()
_length = number(0, 10_000)
_level = optional(number(-10_000, 10_000))
_gradient = number(0, 150, PERMILLE)
_bands = rising_pairs(_length, _price)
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
    level_in_the_open: bool = key(
        "level_in_the_open",
        flag,
        _("Whether track at grade or above may be flatter than the least gradient."),
    )
    max_station_gradient: float | None = key(
        "max_station_gradient_permille",
        optional(_gradient),
        _("A given profile's platform may have any gradient up to this, besides those listed."),
    )
    station_curve_radius: float | None = key(
        "station_curve_radius_m",
        optional(number(0, 50_000)),
        _("Radius of the vertical curve next to a platform, if less than the line's."),
    )
    steep_climbs: str = key(
        "steep_climbs",
        choice("avoid", "warn"),
        _("Whether the search avoids long steep climbs where it can (avoid), or not (warn)."),
    )
    round_chainage: float | None = key(
        "round_chainage_m",
        optional(number(0.01, 50)),
        _("The search puts inner VPIs on whole multiples of this."),
    )
    round_gradient: float | None = key(
        "round_gradient_permille",
        optional(number(0.001, 1, PERMILLE)),
        _("The search makes gradients whole multiples of this."),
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
    model: str = key(
        "model",
        choice(METHODS, PAPERS),
        _(
            "What is priced: construction methods and station bodies (methods), or a line in "
            "three kinds of structure (papers)."
        ),
    )
    allowed: tuple[Structure, ...] = key(
        "allowed", list_of(choice(*Structure)), _("Kinds of structure that may occur.")
    )
    methods: tuple[Method, ...] = key(
        "methods",
        list_of(choice(*Method)),
        _("Methods that may occur. If it names neither mined nor box, a tunnel may have both."),
    )
    min_tunnel_depth: float = key(
        "min_tunnel_depth_m", number(0, 500), _("Rail deeper than this may be in bored tunnel.")
    )
    min_bridge_height: float = key(
        "min_bridge_height_m", number(0, 500), _("Rail higher than this may be on a bridge.")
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
    track_per_m: float = price("track_per_m", _("Track, per metre of line."))
    tunnel_per_m: float = price("tunnel_per_m", _("Tunnel, per metre."))
    tunnel_per_m_depth: float = price(
        "tunnel_per_m_depth",
        _("Added to a metre of tunnel for each metre deeper than min_tunnel_depth_m."),
    )
    portal: float = price("portal", _("Each place where a tunnel meets daylight."))
    cut_per_m3: float = price("cut_per_m3", _("Cut, per cubic metre."))
    fill_per_m3: float = price("fill_per_m3", _("Fill, per cubic metre."))
    bridge_per_m: Pairs = price(
        "bridge_per_m_by_height", _("Bridge, per metre: [from height in m, price]."), _bands
    )
    bridge_support: float = price("bridge_support", _("One support for each whole span."))
    bridge_span: float = key("bridge_span_m", number(1, 5000), _("Length of a bridge span."))
    abutment: float = price("abutment", _("Each place where a bridge meets the ground."))
    station_area: float = key("station_area_m2", number(0, 1e6), _("Floor area of a station."))
    station_per_m2: tuple[float, float, float] = price(
        "station_per_m2", _("Station, per square metre, by kind of structure."), _by_structure
    )
    station_per_m_depth: float = price(
        "station_per_m_depth", _("Added to a station for each metre of rail below ground.")
    )
    land_per_m2: tuple[float, float, float] = price(
        "land_per_m2", _("Land, per square metre, where no layer gives a price."), _by_structure
    )
    sump: float = price("sump", _("Each low point in tunnel, which needs a pump."))
    vpi: float = price("vpi", _("Each change of gradient. A higher price gives fewer."))


@dataclass(frozen=True)
class Shafts:
    min_depth: float = key("min_depth_m", _length, _("Least depth of the rail at a shaft."))
    area: float = key("area_m2", number(0, 1e6), _("Area of a shaft that has none of its own."))
    price_per_m2: Pairs = price(
        "price_per_m2_by_depth", _("Shaft, per square metre: [from depth in m, price]."), _bands
    )


@dataclass(frozen=True)
class Economics:
    currency: str = key("currency", text, _("The currency of all prices."))
    exchange_rate: float | None = key(
        "exchange_rate",
        optional(number(1e-9, 1e9)),
        _("What one CNY is worth in the currency. It converts each price that is the preset's."),
    )
    interest_rate: float = key("interest_rate", number(0, 0.5), _("Per year: 0.05 is 5 percent."))
    life_years: float = key("life_years", number(1, 1000), _("Years over which capital is spread."))
    electricity_price: float = price(
        "electricity_per_kwh", _("Electricity, per kWh."), number(unit=1 / KWH)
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
    "methods": Methods,
    "stations": Stations,
    "crossings": Crossings,
    "shafts": Shafts,
    "economics": Economics,
    "train": Train,
    "speed": Speed,
    "search": Search,
}
# What the papers' model has no use for.
METHOD_SECTIONS = ("methods", "stations")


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
    methods: Methods
    stations: Stations
    crossings: Crossings

    @property
    def sections(self) -> tuple[str, ...]:
        """The names of the sections that this design's model uses."""
        unused = METHOD_SECTIONS if self.structures.model == PAPERS else ()
        return tuple(name for name in SECTIONS if name not in unused)
