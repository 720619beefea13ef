"""A vertical profile: straight slopes between VPIs, rounded by vertical curves."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..i18n import tr
from ..units import Floats
from .arrays import differences, largest, least

if TYPE_CHECKING:
    from .design import Geometry

# Levels typed to 0.1 mm give gradients that are off by about this much.
GRADIENT_TOLERANCE = 2e-6
_FAR = 1e6  # m beyond each end, which is more than the longest line
_TENT = np.array([-1.0, 0.0, 1.0])


class Profile:
    """VPIs from one end of the line to the other.

    A radius of 0 is a sharp corner. NaN leaves the choice to the design (`with_curves`), and is
    sharp until then. A curve has tangent length T = R|Δi|/2 and leaves the straight by
    (T - |s - s_vpi|)² / 2R. A search keeps each VPI that is `locked`.

    >>> float(Profile([0, 500, 1000], [0, -10, 0], [0, 5000, 0]).level(500))
    -9.0
    """

    def __init__(
        self,
        chainage: ArrayLike,
        elevation: ArrayLike,
        radius: ArrayLike | None = None,
        locked: ArrayLike | None = None,
    ) -> None:
        self.chainage: Floats = np.array(chainage, dtype=float)
        self.elevation: Floats = np.array(elevation, dtype=float)
        self.radius: Floats = np.full(self.chainage.shape, np.nan)
        if radius is not None:
            self.radius[:] = np.abs(np.asarray(radius, dtype=float))
        self.locked = np.zeros(self.chainage.shape, dtype=bool)
        if locked is not None:
            self.locked[:] = locked
        self._validate()
        self.radius[0] = self.radius[-1] = 0.0
        for values in (self.chainage, self.elevation, self.radius, self.locked):
            values.setflags(write=False)

    def _validate(self) -> None:
        if self.chainage.size < 2 or self.chainage.shape != self.elevation.shape:
            raise InputError(tr("A profile needs two or more VPIs, each with an elevation."))
        finite = np.isfinite(self.chainage + self.elevation) & ~np.isinf(self.radius)
        if not finite.all():
            message = tr("VPI {number} of the profile has a value that is not a finite number.")
            raise InputError(message.format(number=np.argmin(finite) + 1))
        backwards = (self.chainage[1:] <= self.chainage[:-1]).nonzero()[0]
        if backwards.size:
            message = tr("The profile's chainages must rise, but do not after {chainage:,.2f} m.")
            raise InputError(message.format(chainage=self.chainage[backwards[0]]))

    def with_curves(self, geometry: Geometry, radii: Floats | None = None) -> Profile:
        """This profile with the design's curve at every VPI that has no radius of its own.

        The curves have these `radii`, or else the radius of the open line.
        """
        usual = geometry.vertical_curve_radius if radii is None else radii
        designed = np.where(needs_curve(self.change, geometry), usual, 0.0)
        radius = np.where(np.isnan(self.radius), designed, self.radius)
        return Profile(self.chainage, self.elevation, radius, self.locked)

    @cached_property
    def gradient(self) -> Floats:
        """The gradient of each slope."""
        return differences(self.elevation) / differences(self.chainage)

    @cached_property
    def change(self) -> Floats:
        """The change of gradient at each VPI: positive in a sag, 0 at the ends."""
        change = np.zeros(self.chainage.size)
        change[1:-1] = differences(self.gradient)
        return change

    @cached_property
    def tangent(self) -> Floats:
        """The tangent length at each VPI."""
        return np.fmax(self.radius, 0.0) * np.abs(self.change) / 2  # 0 for a radius of NaN

    def slope_at(self, chainage: ArrayLike) -> np.ndarray:
        """The index of the slope that holds each chainage. The end slopes run on for ever."""
        return self.chainage[1:-1].searchsorted(np.asarray(chainage), side="right")

    def level(self, chainage: ArrayLike) -> Floats:
        """Rail level on the curved track."""
        at = np.asarray(chainage, dtype=float)
        level = np.interp(at, *self._straights)
        for tents in self._tents:
            root = np.interp(at, *tents)
            level += root * np.abs(root)
        return level

    def gradient_at(self, chainage: ArrayLike) -> Floats:
        """The gradient of the curved track."""
        at = np.asarray(chainage, dtype=float)
        slope = self.slope_at(at)
        gradient = self.gradient[slope]
        for vpi in self._curves_near(slope):
            inside = np.maximum(self.tangent[vpi] - np.abs(at - self.chainage[vpi]), 0.0)
            gradient = gradient + self._curvature[vpi] * inside * np.where(vpi <= slope, -1, 1)
        return gradient

    @cached_property
    def breakpoints(self) -> Floats:
        """The chainages between which the track is one straight or one parabola."""
        return np.unique(np.clip(self._curve_points, self.chainage[0], self.chainage[-1]))

    @property
    def _curve_points(self) -> Floats:
        """A row for each VPI: the start of its curve, its own chainage, and the curve's end."""
        return self.chainage[:, None] + self.tangent[:, None] * _TENT

    @cached_property
    def _straights(self) -> Floats:
        """Rows of chainage and level, with the end slopes drawn on."""
        corners = np.empty((2, self.chainage.size + 2))
        corners[:, 1:-1] = self.chainage, self.elevation
        for end, inner, way in ((0, 1, -_FAR), (-1, -2, _FAR)):
            corners[:, end] = corners[0, inner] + way, corners[1, inner] + way * self.gradient[end]
        return corners

    @cached_property
    def _tents(self) -> list[tuple[Floats, Floats]]:
        """The root of a curve's offset from the straights is a tent, which is quick to interpolate.

        Curves that overlap go into different rows of tents.
        """
        at = self._curve_points
        roots = np.zeros(at.shape)
        roots[:, 1] = np.sign(self.change) * np.sqrt(self.tangent * np.abs(self.change)) / 2
        rows = 1 if least(at[1:, 0] - at[:-1, 2]) >= 0 else min(2 * self._overreach + 2, len(at))
        return [(at[row::rows].ravel(), roots[row::rows].ravel()) for row in range(rows)]

    @cached_property
    def _curvature(self) -> Floats:
        curved = self.tangent > 0
        return np.divide(np.sign(self.change), self.radius, np.zeros(curved.size), where=curved)

    @cached_property
    def _overreach(self) -> int:
        """How many VPIs the longest curve runs past: 0 unless the straight rule is broken."""
        at, index = self.chainage, np.arange(self.chainage.size)
        ahead = at.searchsorted(at + self.tangent) - 1 - index
        behind = index - at.searchsorted(at - self.tangent, "right")
        return int(max(largest(ahead), largest(behind), 0))

    def _curves_near(self, slope: np.ndarray) -> list[np.ndarray]:
        # The end VPIs carry no curve, so clipping onto them adds nothing.
        if not self._overreach:
            return [slope, slope + 1]
        shifts = range(-self._overreach, self._overreach + 2)
        return [np.arange(self.chainage.size).take(slope + shift, mode="clip") for shift in shifts]


def needs_curve(change: ArrayLike, geometry: Geometry) -> np.ndarray:
    """Whether the design rounds a change of gradient of this size."""
    return np.abs(change) >= geometry.curve_from_change - GRADIENT_TOLERANCE
