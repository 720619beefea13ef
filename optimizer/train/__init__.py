"""Train runs: physics, the ways of driving, and the journeys of each service."""

from .envelope import StallError
from .journeys import energy_against_time, late_findings, run_services

__all__ = ["StallError", "energy_against_time", "late_findings", "run_services"]
