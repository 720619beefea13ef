"""The built-in designs, in the keys and units of a design file."""

from typing import Any

from ..site import Method
from .values import NONE

Values = dict[str, Any]

DEFAULT_PRESET = "gb50157"
FIRST_PRESET = "gb50157-v1"  # the default of design format 1
CURRENCY = "CNY"

SERVICE: Values = {
    "name": "all stops",
    "stops": NONE,
    "trips_per_day": 185,
    "running_time_s": NONE,
    "supplement_percent": 10,
}

# Wang et al. (2022), tables 2 to 4. The rotating mass is Xu and Sheraz's. Force, power, comfort
# limits and speeds are assumed. Whatever goes beyond the papers is neutral here.
WANG_2022: Values = {
    "geometry": {
        "min_gradient_permille": 3,
        "max_gradient_permille": 30,
        "station_gradients_permille": [-2, 0, 2],
        "platform_length_m": 150,
        "min_slope_length_m": 120,
        "min_straight_m": 20,
        "vertical_curve_radius_m": 5000,
        "curve_from_change_permille": 2,
        "curves_clear_of_platforms": False,
        "steep_gradient_permille": 24,
        "steep_rise_m": 16,
        "start_level_m": NONE,
        "end_level_m": NONE,
    },
    "clearance": {"margin_m": 1, "above_rail_m": 0, "below_rail_m": 0, "borehole_distance_m": 500},
    "structures": {
        "allowed": ["underground", "surface", "elevated"],
        "min_tunnel_depth_m": 13,
        "min_bridge_height_m": 10,
        "width_m": 20,
        "side_slope": 0,
        "max_depth_m": NONE,
        "max_height_m": NONE,
    },
    "costs": {
        "track_per_m": 20000,
        "tunnel_per_m": 80000,
        "tunnel_per_m_depth": 0,
        "portal": 500000,
        "cut_per_m3": 35,
        "fill_per_m3": 40,
        "bridge_per_m_by_height": [[0, 42000], [10, 54600], [15, 67200], [20, 79800]],
        "bridge_support": 40000,
        "bridge_span_m": 20,
        "abutment": 0,
        "station_area_m2": 3000,
        "station_per_m2": {"underground": 40000, "surface": 10000, "elevated": 20000},
        "station_per_m_depth": 0,
        "land_per_m2": {"underground": 0, "surface": 0, "elevated": 0},
        "sump": 0,
        "vpi": 0,
    },
    "shafts": {
        "min_depth_m": 9,
        "area_m2": 1200,
        "price_per_m2_by_depth": [[9, 20000], [15, 30000], [21, 40000]],
    },
    "economics": {
        "currency": CURRENCY,
        "interest_rate": 0.05,
        "life_years": 60,
        "electricity_per_kwh": 1.0,
    },
    "train": {
        "mass_t": 293.4,
        "length_m": 120,
        "rotating_mass": 0.08,
        "davis_n_per_kn": [1.8214, 0.030612, 0.000251],
        "davis_kn": NONE,
        "davis_speed_unit": "km/h",
        "max_traction_kn": 350,
        "max_power_kw": 4200,
        "traction_curve_kn": NONE,
        "max_braking_kn": NONE,
        "braking_curve_kn": NONE,
        "max_acceleration": 1.0,
        "max_deceleration": 1.0,
        "efficiency": 0.9,
        "auxiliary_kw": 0,
        "regeneration": 0,
        "driving": "optimal",
        "cruise_margin_kmh": 5,
    },
    "speed": {"line_kmh": 100, "passing_kmh": 80, "curve_factor": 3.9},
    "search": {
        "effort": "default",
        "pricing": "costate",
        "step_m": 50,
        "gradient_step_permille": 1,
        "whole_platforms": True,
        "platform_overrun_m": NONE,
        "refine": True,
    },
    "services": [SERVICE],
}

# Sun et al. (2020), table 1. Boring costs the same at any depth, so only shafts are priced.
SUN_2020: Values = {
    "geometry": {
        "min_slope_length_m": 140,
        "min_straight_m": 50,
        "vertical_curve_radius_m": 3000,
        "curves_clear_of_platforms": True,
    },
    "clearance": {"margin_m": 2},
    "structures": {"allowed": ["underground"], "min_tunnel_depth_m": 9},
    "costs": {
        "track_per_m": 0,
        "tunnel_per_m": 0,
        "portal": 0,
        "cut_per_m3": 0,
        "fill_per_m3": 0,
        "bridge_per_m_by_height": [[0, 0]],
        "bridge_support": 0,
        "station_area_m2": 0,
        "station_per_m2": {"underground": 0, "surface": 0, "elevated": 0},
    },
    "economics": {"interest_rate": 0.0175, "life_years": 100, "electricity_per_kwh": 0.71},
    "train": {"mass_t": 299},
    "speed": {"line_kmh": 120},
    "services": [{**SERVICE, "trips_per_day": 165}],
}

# GB 50157-2013, clause 6.3, where it differs from Wang's rules.
GB_50157_RULES: Values = {"geometry": {"min_straight_m": 50, "curves_clear_of_platforms": True}}

# No source gives these. They make a bare line, DEM and stations come out as a buildable profile.
GB_50157_ASSUMPTIONS: Values = {
    "clearance": {"margin_m": 2, "above_rail_m": 5, "below_rail_m": 1.5},
    "structures": {"side_slope": 1.5, "max_depth_m": 50, "max_height_m": 25},
    "costs": {
        "tunnel_per_m_depth": 100,
        "abutment": 2_000_000,
        "station_per_m_depth": 4_000_000,
        "land_per_m2": {"underground": 2000, "surface": 70000, "elevated": 13000},
        "sump": 1_500_000,
        "vpi": 500_000,
    },
    "search": {"platform_overrun_m": 150},
}

# The keys that came with design format 2. These values leave the papers' model as it was.
NEUTRAL: Values = {
    "geometry": {
        "level_in_the_open": False,
        "max_station_gradient_permille": NONE,
        "station_curve_radius_m": NONE,
        "steep_climbs": "warn",
        "round_chainage_m": NONE,
        "round_gradient_permille": NONE,
    },
    "structures": {"model": "papers", "methods": [method.value for method in Method]},
    "economics": {"exchange_rate": NONE},
}

# All of these are assumed. GB 50157-2013, clause 11.1.12, suggests the cover of a mined station.
BUILDING: Values = {
    "methods": {
        "cut_and_cover_depth_m": [7, 25],
        "at_grade_m": 1,
        "max_embankment_m": 6,
        "deck_m": 2.5,
        "shortest_m": 20,
        "cut_and_cover_per_m": 60_000,
        "cut_and_cover_per_m_depth": 4000,
        "wall_per_m2": 3000,
        "launch": 5_000_000,
        "max_diverted_diameter_m": 1.5,
        "diversion_by_diameter": [[0, 500_000], [0.5, 1_500_000], [1, 4_000_000]],
    },
    "stations": {
        "length_m": 200,
        "below_rail_m": 3,
        "above_rail_m": 9,
        "min_mined_depth_m": 17,
        "box_depth_m": [9, 40],
        "concourse_depth_m": 13,
        "concourse_area_m2": 1000,
        "at_grade_m": 3,
        "min_viaduct_height_m": 6,
        "mined_factor": 1.6,
        "viaduct_per_m_height": 1_000_000,
    },
    "crossings": {
        "water_headroom_m": 3,
        "road_headroom_m": 5.5,
        "rail_headroom_m": 8,
        "bed_depth_m": 5,
        "ditch_depth_m": 1.5,
        "foundation_depth_m": 5,
        "ditch_price": 2_000_000,
        "minor_road_price": 10_000_000,
        "building_price": 20_000_000,
    },
}

# GB 50157-2013, clauses 6.3.1 to 6.3.4.
GB_50157_METHODS: Values = {
    "geometry": {
        "level_in_the_open": True,
        "max_station_gradient_permille": 2,
        "station_curve_radius_m": 3000,
        "steep_climbs": "avoid",
    },
    "structures": {"model": "methods"},
}
GB_50157_METHOD_ASSUMPTIONS: Values = {
    "geometry": {"round_chainage_m": 5, "round_gradient_permille": 0.1},
    "structures": {"min_tunnel_depth_m": 13, "min_bridge_height_m": 4},
}

ASSUMPTIONS = (BUILDING, GB_50157_ASSUMPTIONS, GB_50157_METHOD_ASSUMPTIONS)
_BASE = (WANG_2022, NEUTRAL, BUILDING)
_FIRST = (*_BASE, GB_50157_RULES, GB_50157_ASSUMPTIONS)
# Each preset is these layers, the later laid over the earlier. Models hold a preset's place here.
PRESETS: dict[str, tuple[Values, ...]] = {
    DEFAULT_PRESET: (*_FIRST, GB_50157_METHODS, GB_50157_METHOD_ASSUMPTIONS),
    "wang-2022": _BASE,
    "sun-2020": (*_BASE, SUN_2020),
    FIRST_PRESET: _FIRST,
}
