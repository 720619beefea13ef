"""A lattice with its rules and construction costs, ready to be solved for any price of gradient."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from ...progress import Progress
from ...units import PERMILLE, Floats
from ..design import Design
from ..limits import check_grid
from ..platforms import platforms
from ..profile import Profile
from .band import Band
from .barriers import Barrier
from .bold_paths import off_platforms, uncrowded
from .curves import Curves
from .held_grid import held_stretch, tie_down
from .hold import FREE, Hold
from .lattice import Lattice, columns
from .obstruction import forbid
from .prices import Prices
from .programme import cheapest_path
from .retracing import Path
from .step_costs import step_costs
from .turns import Turns

_INTRUSION_PRICE = 1e8  # a year, for a metre: more than any cost that it could save
_DISCOURAGEMENT = 0.3  # as metres of intrusion
_USUAL_RESERVE = 16  # columns
_AROUND_FAILURE = 150.0  # metres of barrier on each side that are thickened too


@dataclass(frozen=True)
class Spacing:
    """A `lenient` grid knows only the rules, not the search's preferences. On a `soft` one a path
    may cut into barriers, at a steep price. A `bold` one rounds each length that the rules demand
    to the nearest column instead of up, so it can draw more shapes, but not all of them settle. A
    `curved` one draws the long vertical curves."""

    step: float
    unit: float
    lenient: bool = False
    soft: bool = False
    bold: bool = False
    curved: bool = False

    @classmethod
    def coarse(
        cls, step: float, design: Design, bold: bool = False, coarseness: float = 3.0
    ) -> "Spacing":
        """Only about one gradient in so many, with the steepest one among them."""
        steepest = max(design.geometry.max_gradient, PERMILLE)
        unit = max(coarseness * design.search.gradient_step, steepest / 20)
        return cls(step, steepest / max(round(steepest / unit), 1), bold=bold)


@dataclass(frozen=True)
class Climb:
    """A long steep climb (`sign` 1) or fall that a path has taken."""

    start: float
    end: float
    sign: float

    @property
    def around(self) -> tuple[float, float]:
        """As far as the next path might only shift it."""
        length = self.end - self.start
        return self.start - 1.5 * length, self.end + 1.5 * length

    def covers(self, other: "Climb") -> bool:
        first, last = self.around
        return self.sign == other.sign and first <= other.start and other.end <= last


class Grid:
    def __init__(
        self,
        prices: Prices,
        barriers: list[Barrier],
        spacing: Spacing,
        band: Band,
        weight: float,
        progress: Progress,
        stretch: tuple[float, float] = (-np.inf, np.inf),
        hold: Hold = FREE,
    ) -> None:
        """Capital costs count `weight` times. A `stretch` takes only a part of the line."""
        self.barriers, self.progress, self.flaw_price = barriers, progress, prices.flaw
        site, design = prices.works.site, prices.works.design
        self.geometry, self.hold = design.geometry, hold
        self.bold, self.platforms = spacing.bold, platforms(site, design.geometry)
        every, step = columns(site, spacing.step)
        first, last = np.clip(stretch, *held_stretch(hold, every))
        at = every[(every >= first) & (every <= last)]
        self.closed = site.closed and at.size == every.size and not hold.head
        low, high = band.levels(at, site, design, barriers, prices.dear)
        self.lattice = Lattice.within(at, step, spacing.unit, self.geometry, low, high, self.closed)
        overrun = None if spacing.lenient else design.search.platform_overrun
        leeway = spacing.bold * step / 2
        # A locked VPI needs a column of its own.
        is_curved = spacing.curved and not hold.locks.size
        curves = Curves.of(prices.works, self.lattice, leeway) if is_curved else None
        self.turns = Turns.of(prices.works, self.lattice, overrun, leeway, curves)
        # A step far shorter than the curves multiplies the work for each state.
        reserved = sum(self.turns.reserved) + (2 * curves.fewest if curves else 0)
        check_grid(self.lattice.states * reserved // _USUAL_RESERVE)
        self.costs = step_costs(prices, self.lattice, weight, progress, spacing.lenient)
        self.intrusion_price = _INTRUSION_PRICE if spacing.soft else None
        for barrier in barriers:
            progress.check()
            forbid(self.costs.steps, barrier, self.lattice, self.intrusion_price)
        tie_down(hold, self.lattice, self.turns, self.costs.steps, self.geometry, prices.flaw / 10)

    def cheapest(self, by_gradient: Floats | float) -> Path:
        """Raises DeadEndError."""
        prices = np.broadcast_to(by_gradient, self.turns.may_run.shape)
        lattice, turns = self.lattice, self.turns
        path = cheapest_path(lattice, turns, self.costs, prices, self.progress, self.closed)
        profile = path.profile
        if self.bold:
            profile = off_platforms(profile, self.platforms)
            profile = uncrowded(profile, self.platforms, self.geometry.min_slope_length)
        return replace(path, profile=self.hold.imposed(profile, lattice.step))

    @contextmanager
    def shunning(self, cells: Floats) -> Iterator[None]:
        """Meanwhile each row's price is due for passing its chainage between its two levels."""
        lattice, steps = self.lattice, self.costs.steps
        cells = cells[(cells[:, 0] >= lattice.chainage[0]) & (cells[:, 0] <= lattice.chainage[-1])]
        index = lattice.step_at(cells[:, 0])
        before = steps[index]
        for step, (at, low, high, price) in zip(index, cells, strict=True):
            climb = lattice.gradients[:, None] * lattice.unit * (at - lattice.chainage[step])
            level = lattice.departure_levels(step) + climb
            steps[step] += price * ((level > low) & (level <= high))
        try:
            yield
        finally:
            steps[index] = before

    def pull_towards(self, profile: Profile, price: float) -> None:
        """Each metre of line pays this `price` for the square of its distance from a profile."""
        lattice = self.lattice
        levels = (lattice.base[1:, None] + np.arange(lattice.height)) * lattice.rise
        apart = levels - profile.level(lattice.chainage[1:])[:, None]
        self.costs.steps[:] += (price * lattice.step * apart**2).astype(np.float32)[:, None]

    def touches_edge(self, path: Path) -> bool:
        return bool(path.levels.min() <= 1 or path.levels.max() >= self.lattice.height - 2)

    def covers(self, profile: Profile) -> bool:
        lattice = self.lattice
        levels = profile.level(lattice.chainage) / lattice.rise - lattice.base
        return bool(levels.min() >= 0 and levels.max() <= lattice.height)

    def make_room(self, stretches: Floats, amount: float) -> None:
        """Thicken the barriers along stretches where the vertical curves did not fit."""
        for start, end in stretches + [-_AROUND_FAILURE, _AROUND_FAILURE]:
            for barrier in self.barriers:
                near = (barrier.chainage >= start) & (barrier.chainage <= end)
                if near.any():
                    at, lower, upper = (
                        barrier.chainage[near],
                        barrier.lower[near],
                        barrier.upper[near],
                    )
                    part = replace(barrier, chainage=at, lower=lower, upper=upper)
                    forbid(
                        self.costs.steps, part.thickened(amount), self.lattice, self.intrusion_price
                    )

    def break_climb(self, climb: Climb) -> None:
        """Make steep rows dear on steps so close together that no climb between is too high."""
        lattice, geometry = self.lattice, self.geometry
        period = int(geometry.steep_rise / (lattice.steepest * lattice.rise) - 1e-6) + 1
        first, last = lattice.step_at(np.array(climb.around))
        step = np.arange(first, last + 1)
        breaks = step[(step - lattice.step_at(climb.start) + 1) % period == 0]
        steep = climb.sign * lattice.gradients * lattice.unit > geometry.steep_gradient + 1e-9
        self.costs.steps[np.ix_(breaks, steep)] += self.flaw_price

    def discourage(self, path: Path, stretches: Floats) -> None:
        """Make a path's gradients dear along stretches where it could not be settled."""
        lattice = self.lattice
        taken = np.diff(path.levels + lattice.base)[:, None] == lattice.gradients
        for start, end in stretches + [-_AROUND_FAILURE, _AROUND_FAILURE]:
            near = slice(lattice.step_at(start), lattice.step_at(end) + 1)
            price = _INTRUSION_PRICE * _DISCOURAGEMENT / (near.stop - near.start)
            self.costs.steps[near][taken[near]] += price
