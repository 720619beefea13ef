"""Every rule on the level of the rail, in one form: levels that the rail must stay out of."""

from dataclasses import dataclass, replace

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..controls import all_controls
from ..costs import levels_within_margin, zone_margin
from ..design import Design
from ..rules.levels import height_range
from ..site import Site, Zone

# Kept from every barrier but a designer's level. It covers the sag of a curve between samples.
SAFETY = 0.004
SAMPLE_STEP = 5.0


@dataclass(frozen=True, eq=False)
class Barrier:
    """The rail may not lie between `lower` and `upper`, which are straight between chainages.

    A floor has `lower` at -inf, a ceiling `upper` at +inf. `room` is the height of the level
    window that the barrier is one side of.
    """

    cause: str
    chainage: Floats
    lower: Floats
    upper: Floats
    room: float = np.inf
    corner: float = 0.0  # how far at each end a zone's box is only the margin

    @property
    def start(self) -> float:
        return float(self.chainage[0])

    @property
    def end(self) -> float:
        return float(self.chainage[-1])

    @property
    def is_floor(self) -> bool:
        return bool(np.isinf(self.lower[0]))

    @property
    def is_ceiling(self) -> bool:
        return bool(np.isinf(self.upper[0]))

    def at(self, chainage: Floats) -> tuple[Floats, Floats]:
        def edge(levels: Floats) -> Floats:
            if np.isinf(levels[0]):
                return np.full(chainage.shape, levels[0])
            return np.interp(chainage, self.chainage, levels)

        return edge(self.lower), edge(self.upper)

    def thickened(self, amount: float) -> "Barrier":
        """Grown by an amount, but never so far that a window shuts."""
        amount = min(amount, self.room / 2)
        room = self.room - 2 * amount
        return replace(self, lower=self.lower - amount, upper=self.upper + amount, room=room)


def sample_chainages(site: Site, start: float, end: float) -> Floats:
    """A stretch's ends, every vertex of the ground between them, and no gap over `SAMPLE_STEP`."""
    vertices = site.ground.chainage
    inside = vertices[np.searchsorted(vertices, start, "right") : np.searchsorted(vertices, end)]
    marks = np.unique(np.concatenate([[start], inside, [end]]))
    counts = np.maximum(np.ceil(np.diff(marks) / SAMPLE_STEP - 1e-3), 1).astype(int)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), marks)


def site_barriers(site: Site, design: Design) -> list[Barrier]:
    barriers: list[Barrier] = []

    def keep_height(cause: str, start: float, end: float, low: float, high: float) -> None:
        at = sample_chainages(site, start, end)
        ground = site.ground.at(at)
        barriers.extend(_window(cause, at, ground + low + SAFETY, ground + high - SAFETY))

    structures, line = design.structures, (site.start, site.end)
    kinds = ", ".join(str(kind) for kind in structures.allowed)
    cause = tr("the allowed structures ({kinds})").format(kinds=kinds)
    keep_height(cause, *line, *height_range(structures.allowed, structures))
    if structures.max_depth is not None:
        cause = tr("the depth limit of {limit:g} m").format(limit=structures.max_depth)
        keep_height(cause, *line, -structures.max_depth, np.inf)
    if structures.max_height is not None:
        cause = tr("the height limit of {limit:g} m").format(limit=structures.max_height)
        keep_height(cause, *line, -np.inf, structures.max_height)
    for shaft in site.shafts:
        cause = tr("shaft {name}").format(name=shaft.name)
        keep_height(cause, shaft.chainage, shaft.chainage, -np.inf, -design.shafts.min_depth)
    for control in all_controls(site, design):
        at = sample_chainages(site, control.start, control.end)
        low = -np.inf if control.rail_min is None else control.rail_min
        high = np.inf if control.rail_max is None else control.rail_max
        barriers += _window(control.name, at, np.full(at.size, low), np.full(at.size, high))
        if control.structure is not None:
            cause = f"{control.name} ({control.structure.label})"
            heights = height_range((control.structure,), structures)
            keep_height(cause, control.start, control.end, *heights)
    for zone in site.zones:
        if zone.price_per_m is None:
            barriers += _zone_barrier(zone, site, design)
    return barriers


def priced_barriers(site: Site, design: Design) -> list[Barrier]:
    """The zones that are not forbidden, but dear."""
    priced = (zone for zone in site.zones if zone.price_per_m)
    return [box for zone in priced for box in _zone_barrier(zone, site, design)]


def _zone_barrier(zone: Zone, site: Site, design: Design) -> list[Barrier]:
    """The zone as a box with square corners, or nothing if it is off the line."""
    margin = zone_margin(zone, design)
    start, end = max(zone.start - margin, site.start), min(zone.end + margin, site.end)
    if start > end:
        return []
    at = np.linspace(start, end, int(np.ceil((end - start) / SAMPLE_STEP)) + 1)
    at = np.union1d(at, np.clip([zone.start, zone.end], start, end))
    low, high = levels_within_margin(zone, design)
    lower, upper = np.full(at.size, low - SAFETY), np.full(at.size, high + SAFETY)
    return [Barrier(tr("zone {name}").format(name=zone.name), at, lower, upper, corner=margin)]


def _window(cause: str, at: Floats, low: Floats, high: Floats) -> list[Barrier]:
    room, endless = max(float(high[0] - low[0]), 0.0), np.full(at.size, np.inf)
    floor, ceiling = (
        Barrier(cause, at, -endless, low, room),
        Barrier(cause, at, high, endless, room),
    )
    return [barrier for barrier, level in ((floor, low), (ceiling, high)) if np.isfinite(level[0])]
