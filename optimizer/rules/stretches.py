"""The gradients and curves that a control allows, and long steep climbs."""

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...units import PERMILLE
from ..design import Geometry
from ..findings import Finding, measured
from ..profile import GRADIENT_TOLERANCE, Profile
from ..site import Control
from ..track import TOLERANCE, true_runs
from .slopes import curve_tolerance


def control_violations(controls: list[Control], profile: Profile) -> Iterator[Finding]:
    for control in controls:
        start, end, name = control.start, control.end, control.name
        if control.max_gradient is not None:
            # A sharp corner at an end of the stretch belongs to what lies beyond.
            inset = min(TOLERANCE, (end - start) / 2)
            edges = np.clip(profile.breakpoints, start + inset, end - inset)
            at = np.unique(np.concatenate([edges, (edges[:-1] + edges[1:]) / 2]))
            gradient = np.abs(profile.gradient_at(at))
            worst = np.argmax(gradient)
            if gradient[worst] > control.max_gradient + 5 * GRADIENT_TOLERANCE:
                message = tr("At {name} the gradient is {value:.2f}‰; the limit is {limit:g}‰.")
                value, limit = gradient[worst] / PERMILLE, control.max_gradient / PERMILLE
                yield measured("control_gradient", message, at[worst], value, limit, "‰", name=name)
        if control.no_curve:
            at = profile.chainage
            reach = np.minimum(at - start, end - at) + profile.tangent
            bends = np.abs(profile.change) > GRADIENT_TOLERANCE
            for vpi in np.flatnonzero(bends & (reach > curve_tolerance(profile))):
                message = tr(
                    "The change of gradient at {chainage:,.1f} m reaches {value:.2f} m into "
                    "{name}, which must be straight."
                )
                yield measured("control_curve", message, at[vpi], reach[vpi], 0, name=name)


def steep_runs(geometry: Geometry, profile: Profile) -> Iterator[tuple[int, int]]:
    """The first and last VPI of each unbroken run of steep slopes that all rise, or all fall."""
    for sign in (1, -1):
        yield from true_runs(sign * profile.gradient > geometry.steep_gradient + GRADIENT_TOLERANCE)


def steep_climbs(geometry: Geometry, profile: Profile) -> list[tuple[int, int]]:
    """Those that rise, or fall, too far. A fall is a climb the other way."""
    return [
        (first, last)
        for first, last in steep_runs(geometry, profile)
        if abs(profile.elevation[last] - profile.elevation[first]) >= geometry.steep_rise
    ]


def broken_climbs(geometry: Geometry, profile: Profile) -> Iterator[tuple[int, int]]:
    """Steep runs with rests between them too short to bring the mean gradient down."""
    at, level, runs = profile.chainage, profile.elevation, sorted(steep_runs(geometry, profile))
    reached, whole = 0, steep_climbs(geometry, profile)
    for index, (first, _stop) in enumerate(runs):
        sign, longest = np.sign(profile.gradient[first]), 0
        for _start, last in runs[index + 1 :] if first >= reached else ():
            if (sign * profile.gradient[first:last] <= 0).any():
                break
            rise = sign * (level[last] - level[first])
            if rise >= geometry.steep_rise and rise > geometry.steep_gradient * (
                at[last] - at[first]
            ):
                longest = last
        if longest and not any(first <= start < longest for start, _end in whole):
            reached = longest
            yield first, longest
