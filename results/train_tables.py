"""Train runs as output layers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..geodata import Route, Table
from ..optimizer.profile import Profile
from ..optimizer.solution import PHASES, EnergyAtTime, Journey
from ..units import KILO, KMH, KWH, PERCENT, Floats
from .columns import columns, rounded
from .wkb import rail_points


@dataclass(frozen=True, eq=False)
class Trace:
    """The runs of a journey end to end, in users' units. Totals count from its first stop."""

    run: np.ndarray
    chainage: Floats
    distance: Floats
    time_s: Floats
    speed_kmh: Floats
    limit_kmh: Floats
    force_kn: Floats
    energy_kwh: Floats
    phase: np.ndarray


def trace(journey: Journey) -> Trace:
    runs = journey.runs

    def joined(name: str) -> np.ndarray:
        return np.concatenate([getattr(run, name) for run in runs])

    number = np.repeat(np.arange(len(runs)), [run.chainage.size for run in runs])

    def summed(name: str) -> Floats:
        before = np.cumsum([0.0, *(getattr(run, name)[-1] for run in runs)])
        return joined(name) + before[number]

    return Trace(
        number + 1,
        joined("chainage"),
        summed("distance"),
        summed("time"),
        joined("speed") / KMH,
        joined("speed_limit") / KMH,
        joined("force") / KILO,
        summed("energy") / KWH,
        joined("phase"),
    )


def speed_table(journeys: Sequence[Journey], profile: Profile, route: Route) -> Table:
    measured = ("chainage", "distance", "time_s", "speed_kmh", "limit_kmh", "force_kn")
    measured_and_energy = (*measured, "energy_kwh")
    rows: list[tuple[Any, ...]] = []
    points: list[bytes | None] = []
    for journey in journeys:
        samples = trace(journey)
        values = np.column_stack([getattr(samples, name) for name in measured_and_energy])
        listed = (samples.run.tolist(), (values.round(3) + 0.0).tolist(), samples.phase.tolist())
        rows += [
            (journey.service, journey.direction, run, *row, PHASES[phase])
            for run, row, phase in zip(*listed, strict=True)
        ]
        points += rail_points(route, samples.chainage, profile.level(samples.chainage))
    fields = columns("service", "direction", "run", *measured_and_energy, "phase")
    return Table(fields, rows, "PointZ", points, route.crs)


def run_table(journeys: Sequence[Journey]) -> Table:
    """One row for each run from stop to stop."""
    rows = [
        (
            journey.service,
            journey.direction,
            run.origin,
            run.destination,
            *map(rounded, (run.distance[-1], run.time[-1], run.shortest_time)),
            *map(rounded, (run.speed.max() / KMH, run.energy[-1] / KWH)),
        )
        for journey in journeys
        for run in journey.runs
    ]
    names = ("service", "direction", "origin", "destination", "length", "running_time_s")
    return Table(columns(*names, "shortest_time_s", "top_speed_kmh", "energy_kwh"), rows)


def energy_time_table(points: Sequence[EnergyAtTime]) -> Table:
    rows = [
        (
            point.service,
            point.direction,
            *map(rounded, (point.running_time, point.supplement / PERCENT, point.energy / KWH)),
        )
        for point in points
    ]
    names = ("service", "direction", "running_time_s", "supplement_percent", "energy_kwh")
    return Table(columns(*names), rows)
