"""The user's choices and their defaults. Each is the parameter of the same name in upper case."""

from dataclasses import dataclass

AUTO = "auto"


@dataclass(frozen=True)
class Options:
    reverse: bool = False
    start_chainage: float | None = None
    line_gap: float = 10.0
    route_from: str | None = None
    route_to: str | None = None
    default_crs: str | None = None
    station_offset: float = 100.0
    skip_far_stations: bool = False
    min_estimated_radius: float = 150.0

    dem_band: int | None = None
    dem_unit: str = AUTO
    dem_smoothing: float = 0.0
    dem_gap: float = 200.0

    read_as: str = ""
    corridor: float = 10.0
    level_unit: str = AUTO

    avoid_codes: str | None = None
    avoid_words: str | None = None
    strata_prices: str | None = None
    strata_reach: float = 50.0
    strata_join: float | None = None
    strata_values: str = AUTO
    borehole_offset: float = 100.0
    borehole_angle: str = AUTO
    borehole_id_field: str | None = None
    borehole_level_field: str | None = None
    strata_id_field: str | None = None
    strata_top_field: str | None = None
    strata_base_field: str | None = None
    strata_code_field: str | None = None
    strata_description_field: str | None = None

    pipe_name_field: str | None = None
    pipe_start_field: str | None = None
    pipe_end_field: str | None = None
    pipe_reference: str = AUTO
    pipe_diameter_field: str | None = None
    pipe_diameter_unit: str = AUTO
    pipe_unknown_diameter: float = 1.0
    pipe_unknown_top: float = 0.5
    pipe_unknown_bottom: float = 6.0
    pipe_margin: float | None = None

    obstacle_top_field: str | None = None
    obstacle_bottom_field: str | None = None
    obstacle_values: str = AUTO
    obstacle_unknown_bottom: float = 30.0
