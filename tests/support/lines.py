"""Small sites and designs, and the two made-up cases."""

from functools import cache

import numpy as np

from metro_profile.benchmarks.made_up import load_case
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.site import Ground, Site, Station

made_up_case = cache(load_case)


def design(*overrides, preset="wang-2022"):
    return build_design(preset, overrides=overrides)


def site(length=3000, ground=None, stations=None, **more):
    """Flat ground at 0 unless points are given; a station 100 m inside each end unless given."""
    points = np.array(ground or [(0, 0), (length, 0)], dtype=float)
    if stations is None:
        stations = (Station("A", 100), Station("B", length - 100))
    lists = {key: tuple(value) if isinstance(value, list) else value for key, value in more.items()}
    return Site(Ground(*points.T), tuple(stations), **lists)
