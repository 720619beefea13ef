"""The prices of VPIs and sumps, which are due whole or not at all, as a move can see them.

Each is spread over the way from having none to having one.
"""

import numpy as np

from ...units import Floats
from ..platforms import holds_platform
from ..profile import GRADIENT_TOLERANCE, Profile
from .banded_qp import Rows
from .linearized import Linearized
from .problem import Problem
from .reshaping import without_slopes

# A VPI's first metre of bend gains twice as much as the mean, so its price counts for more.
_KEENNESS = 1.5
# As a share of the energy on a kilometre. Even a VPI that is free stands in its neighbours' way.
_LEAST_VPI = 1e-3
_STRAIGHT, _UNFELT = 0.2, 0.1  # a VPI has given way: the share of its bend that is left, and metres
_SHORTEST, _FLATTEST = 3.0, 2e-4  # within these of the least length (m) and gradient


class Lumps:
    def __init__(self, problem: Problem, capital: float, energy: float) -> None:
        """Capital costs count `capital` times, and the trains cost `energy`."""
        self.problem, costs = problem, problem.design.costs
        self.vpi = max(capital * costs.vpi, _LEAST_VPI * energy * 1000 / problem.site.length)
        self.sump, self.platforms = capital * costs.sump, problem.mover().bounds.platforms

    def slight(self, profile: Profile, reach: float) -> np.ndarray:
        """Whether each VPI could be straightened out within a reach."""
        inverse = 1 / np.diff(profile.chainage)
        offset = np.abs(profile.change[1:-1]) / (inverse[:-1] + inverse[1:])
        is_slight = np.concatenate([[False], offset < reach, [False]])
        return is_slight & ~self.problem.hold.keeps(profile.chainage)

    def straightening(self, model: Linearized, slight: np.ndarray) -> Floats | float:
        """The slope of the price of the `slight` VPIs."""
        if not slight.any():
            return 0.0
        bend = model.bend(1)[slight[1:]]
        return bend.gradient(_KEENNESS * self.vpi / np.maximum(bend.value, 1e-3), model.size)

    def pruned(self, before: Profile, after: Profile, slight: np.ndarray) -> Profile:
        bent = after.change * np.sign(before.change) > _STRAIGHT * np.abs(before.change)
        kept = ~(slight & self.slight(after, _UNFELT)) | bent
        return Profile(after.chainage[kept], after.elevation[kept])

    def unjammed(self, profile: Profile) -> Profile:
        """With one VPI for each slope that lies between two like bends, and is at its limits.

        A move can neither shrink such a slope nor turn it over, so it could never give way.
        """
        geometry, hold = self.problem.design.geometry, self.problem.hold
        lengths, loose = np.diff(profile.chainage), profile.change * ~hold.keeps(profile.chainage)
        jammed = (lengths < geometry.min_slope_length + _SHORTEST) & (loose[:-1] * loose[1:] > 0)
        jammed &= np.abs(profile.gradient) < geometry.min_gradient + _FLATTEST
        jammed &= ~holds_platform(profile, self.platforms, self.problem.site.closed)
        jammed[1:] &= ~jammed[:-1]
        if not jammed.any():
            return profile
        vpis = np.column_stack([profile.chainage, profile.elevation])
        return Profile(*without_slopes(vpis, np.flatnonzero(jammed)).T)

    def sumps(self, model: Linearized, turning: bool) -> tuple[Rows, Floats]:
        """Limits with their tolls, on each platform in tunnel whose tilt would make a low point.

        If slopes are `turning`, they are on the other slopes too.
        """
        problem, profile, geometry = self.problem, model.profile, self.problem.design.geometry
        at = (profile.chainage[:-1] + profile.chainage[1:]) / 2
        tilt = np.full(at.size, geometry.min_gradient * turning)
        platform = profile.slope_at(problem.ledger.centres)
        at[platform] = problem.ledger.centres
        tilt[platform] = max(map(abs, geometry.station_gradients))
        way = np.pad(np.sign(profile.gradient) * (np.abs(profile.gradient) > GRADIENT_TOLERANCE), 1)
        before, after = way[:-2], way[2:]
        # Water that comes down to a slope must run on, unless it gathers there anyway.
        side = 1.0 * ((before < 0) & (after <= 0)) - 1.0 * ((after > 0) & (before >= 0))
        sunk = profile.level(at) - problem.site.ground.at(at) < problem.prices.tunnel_top
        chosen = (side != 0) & sunk & (self.sump * tilt > 0)
        return model.rise[chosen].scaled(side[chosen]), self.sump / (tilt * model.lengths)[chosen]
