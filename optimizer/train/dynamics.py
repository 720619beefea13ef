"""The forces on a train, each per kilogram of inertial mass and so in m/s²."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...units import GRAVITY, KMH, Floats
from ..design import Train
from ..design.values import Pairs

# Stands for a limit that the design leaves out. No train comes near it.
_UNLIMITED = 50.0


@dataclass(frozen=True)
class Dynamics:
    """M(1+δ) dv/dt = traction - braking - running resistance - M g (gradient + 0.6/R)."""

    train: Train

    @cached_property
    def inertial_mass(self) -> float:
        return self.train.mass * (1 + self.train.rotating_mass)

    @cached_property
    def gravity(self) -> float:
        return GRAVITY / (1 + self.train.rotating_mass)

    @cached_property
    def max_acceleration(self) -> float:
        return self.train.max_acceleration or _UNLIMITED

    @cached_property
    def max_deceleration(self) -> float:
        return self.train.max_deceleration or _UNLIMITED

    @cached_property
    def davis(self) -> tuple[float, float, float]:
        """The running resistance a + b v + c v², for v in m/s."""
        train = self.train
        a, b, c = train.davis_force or train.davis_per_weight
        scale = 1 / self.inertial_mass if train.davis_force else self.gravity
        unit = KMH if train.davis_speed_unit == "km/h" else 1.0
        return a * scale, b * scale / unit, c * scale / unit**2

    def resistance(self, speed: Floats) -> Floats:
        a, b, c = self.davis
        return a + (b + c * speed) * speed

    def traction(self, speed: Floats) -> Floats:
        train = self.train
        if train.traction_curve:
            return _read_curve(train.traction_curve, speed) / self.inertial_mass
        power = (train.max_power or np.inf) / np.maximum(speed, 1e-6)
        return np.minimum(power, train.max_traction) / self.inertial_mass

    def braking(self, speed: Floats) -> Floats | float:
        train = self.train
        if train.braking_curve:
            return _read_curve(train.braking_curve, speed) / self.inertial_mass
        return train.max_braking / self.inertial_mass if train.max_braking else _UNLIMITED

    def greatest_acceleration(
        self, speed: Floats, drag: Floats, throttle: Floats | float = 1.0
    ) -> Floats:
        """`drag` is the running resistance and the track's force together."""
        return np.minimum(throttle * self.traction(speed) - drag, self.max_acceleration)

    def greatest_deceleration(self, speed: Floats, drag: Floats) -> Floats:
        return np.minimum(self.braking(speed) + drag, self.max_deceleration)

    def drawn(self, force: Floats) -> Floats:
        """The energy taken from the supply for each metre under this force, less what returns."""
        return force * np.where(force > 0, 1 / self.train.efficiency, self.train.regeneration)

    @cached_property
    def auxiliary(self) -> float:
        return self.train.auxiliary_power / self.inertial_mass


def _read_curve(curve: Pairs, speed: Floats) -> Floats:
    """Straight between points. Past the last one the power holds, not the force."""
    speeds, forces = np.array(curve).T
    beyond = speeds[-1] / np.maximum(speed, speeds[-1]) if speeds[-1] > 0 else 1.0
    return np.asarray(np.interp(speed, speeds, forces) * beyond)
