"""The table from which every baseline reads the cost of a stretch of track.

It is the product's own: 50 m steps, whole-‰ gradients and 5 cm levels, with each baseline's track
rounded to the nearest entry. Energy is priced as Wang et al. do, with four-phase speeds frozen.
"""

from dataclasses import replace

import numpy as np

from ...optimizer.construction import Works
from ...optimizer.design import Design
from ...optimizer.profile import Profile
from ...optimizer.search.band import Band
from ...optimizer.search.barriers import site_barriers
from ...optimizer.search.energy import Timetable, Traffic
from ...optimizer.search.lattice import Lattice, columns
from ...optimizer.search.obstruction import forbid
from ...optimizer.search.prices import Prices as SitePrices
from ...optimizer.search.step_costs import step_costs
from ...optimizer.search.turns import Turns
from ...optimizer.site import Site
from ...progress import SILENT
from ...units import PERMILLE

STEP = 50.0
PENALTY = 1e7  # a year, for each metre or ‰ by which a heuristic breaks a rule
_ALLOWANCE = 0.3  # metres around each barrier, for the rounding and for vertical curves


class Prices:
    def __init__(self, site: Site, design: Design, soft: bool) -> None:
        """On a `soft` table barriers cost a penalty; on a hard one they are infinite."""
        self.site, self.geometry = site, design.geometry
        self.works = Works(site, design)
        barriers, prices = site_barriers(self.works), SitePrices(self.works)
        at, _ = columns(site, STEP)
        low, high = Band().levels(at, site, design, barriers, prices.dear)
        flat = np.full(at.size, np.floor(low.min())), np.full(at.size, high.max())
        self.lattice = lattice = Lattice.within(at, STEP, PERMILLE, design.geometry, *flat)
        self.bottom = float(lattice.base[0] * lattice.rise)
        self.turns = Turns.of(self.works, lattice)
        self.steps = step_costs(prices, lattice, design.economics.capital_recovery, SILENT).steps
        for barrier in barriers:
            forbid(self.steps, barrier.thickened(_ALLOWANCE), lattice, PENALTY if soft else None)
        services = [
            replace(s, train=replace(s.train, driving="four-phase")) for s in design.services
        ]
        self.timetable = Timetable(site, replace(design, services=tuple(services)), SILENT)
        self.freeze_speeds(Profile([site.start, site.end], [0, 0]))

    def freeze_speeds(self, profile: Profile) -> Traffic:
        self.traffic = self.timetable.traffic(profile)
        self.energy = self.traffic.frozen_prices(self.lattice)
        return self.traffic

    def row(self, gradient: np.ndarray) -> np.ndarray:
        steepest = self.lattice.steepest
        whole = np.clip(np.rint(gradient / PERMILLE), -steepest, steepest).astype(int)
        return whole + steepest + (whole > 0)

    def along(self, first: int, levels: np.ndarray) -> np.ndarray:
        """The annual cost of each row of levels, given at the columns from `first` on."""
        step = first + np.arange(levels.shape[1] - 1)
        row = self.row(np.diff(levels) / STEP)
        index = np.rint((levels[:, 1:] - self.bottom) / self.lattice.rise).astype(int)
        inside = np.clip(index, 0, self.lattice.height - 1)
        outside = np.abs(index - inside) * self.lattice.rise
        cost = self.steps[step, row, inside] + self.energy[step, row] + PENALTY * outside
        return np.asarray(cost.sum(axis=1))
