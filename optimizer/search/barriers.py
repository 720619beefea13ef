"""Every rule on the level of the rail, in one form: levels that the rail must stay out of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...i18n import tr
from ...units import Floats
from ..construction import Works
from ..construction.claims import Claim
from ..construction.pieces import Piece
from ..profile import Profile
from ..rules.levels import closed_heights, height_range
from ..site import Control, Zone
from ..track import COARSE_STEP, sample_chainages
from .closed_levels import closed_at_station, closed_on_line

# Kept from every barrier but a designer's level. It covers the sag of a curve between samples.
SAFETY = 0.004
_MOST_NAMED = 4


class WaysOut(NamedTuple):
    """The lifts that bring the rail just under a barrier, and just over it."""

    under: float
    over: float

    @property
    def depth(self) -> float:
        """How far the rail is inside it."""
        return min(-self.under, self.over)

    @property
    def is_inside(self) -> bool:
        """By more than the safety with which it was thickened."""
        return self.depth > 2 * SAFETY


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
    per_m: float = 0.0  # for the line inside it, where it only has a price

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

    def ways_out(self, profile: Profile) -> WaysOut:
        level = profile.level(self.chainage)
        return WaysOut(float((self.lower - level).min()), float((self.upper - level).max()))

    def thickened(self, amount: float) -> "Barrier":
        """Grown by an amount, but never so far that a window shuts."""
        amount = min(amount, self.room / 2)
        room = self.room - 2 * amount
        return replace(self, lower=self.lower - amount, upper=self.upper + amount, room=room)


def end_to_end(barriers: list[Barrier]) -> Floats:
    """Rows of all their chainages, lower edges and upper edges."""
    return np.hstack([np.zeros((3, 0)), *([b.chainage, b.lower, b.upper] for b in barriers)])


def site_barriers(works: Works) -> list[Barrier]:
    site, design = works.site, works.design
    barriers: list[Barrier] = []

    def keep_height(cause: str, start: float, end: float, low: float, high: float) -> None:
        at = sample_chainages(site, start, end)
        ground = site.ground.at(at)
        barriers.extend(_window(cause, at, ground + low + SAFETY, ground + high - SAFETY))

    structures, line = design.structures, (site.start, site.end)
    cause, closed = _allowed(works, works.line), closed_heights(works.line)
    lowest = max((high for low, high in closed if low == -np.inf), default=-np.inf)
    highest = min((low for low, high in closed if high == np.inf), default=np.inf)
    for stretch in works.on_line(*line):
        keep_height(cause, *stretch, lowest, highest)
        for low, high in closed:
            if np.isfinite([low, high]).all():
                at = sample_chainages(site, *stretch)
                ground = site.ground.at(at)
                barriers.append(Barrier(cause, at, ground + low - SAFETY, ground + high + SAFETY))
    if structures.max_depth is not None:
        cause = tr("the depth limit of {limit:g} m").format(limit=structures.max_depth)
        keep_height(cause, *line, -structures.max_depth, np.inf)
    if structures.max_height is not None:
        cause = tr("the height limit of {limit:g} m").format(limit=structures.max_height)
        keep_height(cause, *line, -np.inf, structures.max_height)
    for shaft in site.shafts:
        cause = tr("shaft {name}").format(name=shaft.name)
        keep_height(cause, shaft.chainage, shaft.chainage, -np.inf, -design.shafts.min_depth)
    for control in works.controls:
        at = sample_chainages(site, control.start, control.end)
        low = -np.inf if control.rail_min is None else control.rail_min
        high = np.inf if control.rail_max is None else control.rail_max
        barriers += _window(control.name, at, np.full(at.size, low), np.full(at.size, high))
        if control.structure is not None:
            cause = f"{control.name} ({control.structure.label})"
            for stretch in works.on_line(control.start, control.end):
                keep_height(cause, *stretch, *height_range(control.structure, works.line))
    for claim in works.claims.each:
        if claim.hard and not isinstance(claim.cause, Control):
            barriers += _claim_barriers(works, claim)
    return barriers + list(_station_barriers(works))


def priced_barriers(works: Works) -> list[Barrier]:
    """The levels that are not forbidden, but at which some price cannot be avoided."""
    priced = (claim for claim in works.claims.each if claim.per_m or claim.once)
    return [
        replace(barrier, per_m=claim.per_m or 0.0)
        for claim in priced
        for barrier in _claim_barriers(works, claim)
    ]


def _allowed(works: Works, pieces: Sequence[Piece]) -> str:
    allowed = works.design.structures.allowed
    if all(piece.allowed == (piece.structure in allowed) for piece in pieces):
        return tr("the allowed structures ({kinds})").format(kinds=", ".join(map(str, allowed)))
    methods = ", ".join(str(piece.method) for piece in pieces if piece.allowed)
    return tr("the allowed methods ({methods})").format(methods=methods)


def _claim_barriers(works: Works, claim: Claim) -> Iterator[Barrier]:
    """With square corners, and only as far as the claim lies on the open line."""
    reach = claim.start - claim.margin, claim.end + claim.margin
    for start, end in works.on_line(*reach):
        ends = np.clip([claim.start, claim.end], start, end)
        if common := works.common(claim):
            at = np.linspace(start, end, int(np.ceil((end - start) / COARSE_STEP)) + 1)
            at = np.union1d(at, ends)
            lower, upper = (np.full(at.size, level) for level in common)
            yield Barrier(claim.label, at, lower - SAFETY, upper + SAFETY, corner=claim.margin)
            continue
        # A pipe that only digging can divert shuts the way where something else forbids digging.
        claims, others = works.claims, []
        if isinstance(claim.cause, Zone) and (claim.low >= claim.high).any():
            near = claims.hard & (claims.start < end) & (claims.end > start)
            others = [claims.each[i] for i in np.flatnonzero(near) if claims.each[i] is not claim]
        at = np.union1d(ends, sample_chainages(works.site, start, end))
        names = list(dict.fromkeys(each.label for each in (claim, *others)))
        for own, lower, upper in closed_on_line(works, claim, others, at):
            yield Barrier(
                _together(names), own, lower - SAFETY, upper + SAFETY, corner=claim.margin
            )


def _station_barriers(works: Works) -> Iterator[Barrier]:
    if not works.has_bodies:
        return
    for station, body in zip(works.site.stations, works.stations, strict=True):
        name, at = tr("station {name}").format(name=station.name), np.array([station.chainage])
        for causes, low, high in closed_at_station(body, station, works.design.geometry):
            causes = causes or [_allowed(works, works.station)]
            named = any(cause.startswith(f"{name} (") for cause in causes)
            cause = _together(causes if named else [name, *causes])
            yield Barrier(cause, at, np.array([low - SAFETY]), np.array([high + SAFETY]))


def _together(names: list[str]) -> str:
    if len(names) == 1:
        return names[0]
    rest = ", ".join(names[1 : _MOST_NAMED + 1]) + ", …" * (len(names) > _MOST_NAMED + 1)
    return tr("{first} with {others}").format(first=names[0], others=rest)


def _window(cause: str, at: Floats, low: Floats, high: Floats) -> list[Barrier]:
    room, endless = max(float(high[0] - low[0]), 0.0), np.full(at.size, np.inf)
    floor, ceiling = (
        Barrier(cause, at, -endless, low, room),
        Barrier(cause, at, high, endless, room),
    )
    return [barrier for barrier, level in ((floor, low), (ceiling, high)) if np.isfinite(level[0])]
