"""The design keys of trains, speeds and services. Fields are in SI units."""

from dataclasses import dataclass, field

from ...i18n import translatable as _
from ...units import KILO, KMH, PERCENT, PERMILLE
from .values import Pairs, choice, key, list_of, number, one_or_list, optional, rising_pairs, text

_speed = number(5, 400, KMH)
_force = number(1, 10_000, KILO)
_force_curve = optional(rising_pairs(number(0, 500, KMH), number(0, 10_000, KILO)))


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
    # Inbound, where that differs from a total `running_time`: on a part of a longer journey.
    return_time: float | None = field(default=None, kw_only=True)
