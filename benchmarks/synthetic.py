"""Seeded made-up sites, for benchmarks and property tests."""

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ..optimizer.site import Ground, HorizontalCurve, LandPrice, Shaft, Site, Station, Zone

_GROUND_STEP = 10.0


def random_site(
    seed: int,
    length: float,
    station_spacing: float = 1500.0,
    relief: float = 8.0,
    noise: float = 0.0,
) -> Site:
    """Rolling ground with a standard deviation of `relief`, plus `noise` at every sample.

    Each run between stations has a shaft, a horizontal curve and two zones. The first half of the
    line is a city, where tunnel is cheapest, and the second is open country.
    """
    random = np.random.default_rng(seed)
    at = np.linspace(0, length, int(length / _GROUND_STEP) + 1)
    level = np.full(at.size, 30.0)
    for wavelength, share in ((1500, 1.0), (150, 0.08)):
        sigma = wavelength / _GROUND_STEP
        waves = gaussian_filter1d(random.normal(size=at.size), sigma, mode="wrap")
        level += relief * share * waves * np.sqrt(2 * np.sqrt(np.pi) * sigma)
    ground = Ground(at, level + noise * random.normal(size=at.size))

    stops = np.linspace(100, length - 100, max(round(length / station_spacing), 1) + 1)
    run = np.diff(stops)
    stops[1:-1] += random.uniform(-0.2, 0.2, stops.size - 2) * run[1:]

    def along_runs(low: float, high: float) -> list[float]:
        return list(stops[:-1] + np.diff(stops) * random.uniform(low, high, run.size))

    zones = []
    for index, start in enumerate(along_runs(0.15, 0.4) + along_runs(0.5, 0.75)):
        extent, thickness = (1.0, 1.0) if index % 2 else (random.uniform(50, 200), 5.0)
        top = float(ground.at(start)) - random.uniform(8, 25)
        zones.append(Zone(f"Z{index + 1}", start, start + extent, top - thickness, top))
    return Site(
        ground=ground,
        stations=tuple(Station(f"S{i + 1}", float(stop)) for i, stop in enumerate(stops)),
        shafts=tuple(
            Shaft(f"V{i + 1}", shaft)
            for i, shaft in enumerate(along_runs(0.4, 0.6))
            if shaft < length / 3
        ),
        zones=tuple(zones),
        land=(
            LandPrice(0, length / 2, 2000, 30000, 13000),
            LandPrice(length / 2, length, 10000, 20000, 5000),
        ),
        curves=tuple(
            HorizontalCurve(start, start + 150, random.choice([450, 600, 1200]))
            for start in along_runs(0.2, 0.6)
        ),
    )
