"""Seeded mixes of a short line and a design, on which the search is held to the best known."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..optimizer.design import Design, build_design
from ..optimizer.profile import Profile
from ..optimizer.site import Ground, Site
from .cities import city_site, random_city
from .synthetic import random_site

# Half of the mixes have the construction methods, and half the papers' model.
_PRESETS = (
    *("gb50157", "gb50157-v1", "gb50157", "wang-2022"),
    *("gb50157", "gb50157-v1", "gb50157", "sun-2020"),
)
_CHOICES = {
    "geometry.max_gradient_permille": (25, 28, 30, 35),
    "costs.tunnel_per_m": (50_000, 80_000, 120_000),
    "train.mass_t": (200, 250, 300, 350),
    "train.regeneration": (0, 0, 0.3),
    "economics.electricity_per_kwh": (0.7, 1.0, 1.5),
    "services.trips_per_day": (120, 185, 300),
    "services.supplement_percent": (5, 10, 15, 25),
    "speed.line_kmh": (80, 100),
}
_UNROUNDED = "geometry.round_chainage_m=none; geometry.round_gradient_permille=none"


@dataclass(frozen=True)
class Mix:
    site: Site
    preset: str
    overrides: str

    def design(self, setting: str = "") -> Design:
        """Its figures are not rounded."""
        return build_design(self.preset, overrides=[self.overrides, _UNROUNDED, setting])


def random_mix(seed: int) -> Mix:
    """Three to five stations. One line in three has nothing on it but its stations."""
    random, preset = np.random.default_rng([seed, 13]), _PRESETS[seed % len(_PRESETS)]
    overrides = "; ".join(f"{key}={random.choice(values)}" for key, values in _CHOICES.items())
    runs, spacing = random.choice([2, 2, 3, 4]), random.uniform(900, 1700)
    length, bare = 5.0 * round(runs * spacing / 5), random.random() < 1 / 3
    if preset == "gb50157" and not bare:
        return Mix(city_site(random_city(seed, min(max(length, 2500), 4000))), preset, overrides)
    relief, noise = random.choice([3, 8, 15]), random.choice([0, 0, 0.3])
    site = random_site(seed, length, spacing, relief, noise)
    return Mix(Site(site.ground, site.stations) if bare else site, preset, overrides)


def mirrored(site: Site) -> Site:
    """The same line with its chainage running the other way."""
    far = site.start + site.end

    def turned(things: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(
            replace(thing, chainage=far - thing.chainage)
            if hasattr(thing, "chainage")
            else replace(thing, start=far - thing.end, end=far - thing.start)
            for thing in things[::-1]
        )

    names = ("stations", "shafts", "zones", "land", "curves", "speed_limits", "controls")
    parts: dict[str, Any] = {name: turned(getattr(site, name)) for name in (*names, "crossings")}
    ground = Ground(far - site.ground.chainage[::-1], site.ground.level[::-1].copy())
    return replace(site, ground=ground, **parts)


def mirrored_profile(profile: Profile) -> Profile:
    at = profile.chainage
    return Profile(at[0] + at[-1] - at[::-1], profile.elevation[::-1], profile.radius[::-1])
