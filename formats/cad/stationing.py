"""The parts of the drawing's stationing that CAD files hold."""

from ...optimizer.stationing import (
    SAME_PLACE,
    Equation,
    chainages_of,
    station_at,
    station_back,
    station_text,
)

__all__ = ["SAME_PLACE", "Equation", "chainages_of", "station_at", "station_back", "station_text"]
