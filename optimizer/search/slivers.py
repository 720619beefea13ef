"""A structure that a descent has shrunk until it is too short to build.

A move sees only that each metre of it is dear. Where it cannot vanish, as in a tunnel under a road,
it has to be held at the shortest length instead.
"""

from dataclasses import replace

import numpy as np

from ...units import Floats
from ..profile import Profile
from .barriers import SAFETY
from .bearings import Bearings, Sketch
from .descent import NEAR, descended
from .fence import Fence
from .margins import Margins
from .problem import Candidate, Problem, Weights

_ALONE = 100.0  # m: slivers nearer to each other come of rough ground, and widening makes more


def widened(problem: Problem, weights: Weights, found: Candidate) -> Candidate:
    """With each lone sliver long enough, if that is cheaper."""
    if not found.slivers.any():
        return found
    profile, half = found.profile, problem.design.methods.shortest / 2
    middles = np.array([at + length / 2 for _what, at, length in problem.layout(profile).slivers()])
    middles = middles[(np.abs(middles[:, None] - middles) < _ALONE).sum(axis=1) == 1]
    wider = Fence.join(
        [_held(problem.margins, profile, at + np.array([-half, half])) for at in middles]
    )
    if not wider.level.size:
        return found
    own = Sketch(profile, Bearings.of(problem, profile, weights))
    bearings = replace(own.bearings, rules=Fence.join([own.bearings.rules, wider]))
    other = descended(problem, weights, Sketch(profile, bearings), found.traffic, own, NEAR)
    return min(found, other or found, key=lambda each: each.cost(weights))


def _held(margins: Margins, profile: Profile, stretch: Floats) -> Fence:
    """Keeps all of a stretch on its middle's side of the nearest change of method."""
    first, stop = np.searchsorted(margins.at, stretch)
    own = slice(max(first - 1, 0), stop + 1)
    at, levels = margins.at[own], margins.changes_of_method(profile)[:, own]
    above = profile.level(at) - levels
    if not np.isfinite(above).any():
        return Fence.join([])
    nearest = np.nanargmin(np.abs(above)) // at.size
    side = np.full(at.size, -1.0 if above[nearest, at.size // 2] > 0 else 1.0)
    return Fence(at, levels[nearest] - side * SAFETY, side)[np.isfinite(levels[nearest])]
