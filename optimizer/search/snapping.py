"""The last resort for a VPI that no solved move rounds: trying the round places near it."""

from itertools import product

import numpy as np

from ...units import Floats
from ..profile import Profile
from .fence import Fence
from .mover import Mover
from .problem import Problem

_NEAR_STEPS = np.arange(-2, 3)  # round places around the nearest


def snapped(problem: Problem, mover: Mover, profile: Profile, step: float, priced: bool) -> Profile:
    """Try the round places near each VPI that is still free, with those of either neighbour.

    With `priced`, no move may pass a jump in price.
    """
    for vpi in range(1, profile.chainage.size - 1):
        for other in (vpi + 1, vpi - 1):
            steps = profile.chainage / step
            held = problem.hold.freedom(profile).fixed_chainages
            if held[vpi] or abs(steps[vpi] - round(steps[vpi])) < 1e-6:
                break
            own = [vpi] if held[other] or other in (0, steps.size - 1) else [vpi, other]
            places = np.array(list(product(*(np.round(steps[v]) + _NEAR_STEPS for v in own))))
            places = places[np.argsort(np.abs(places - steps[own]).sum(axis=1))] * step
            fence = Fence.along(problem.barriers, profile)
            fence = Fence.join([fence, problem.margins.firm_fence(profile)]) if priced else fence
            tried = (_placed(problem, mover, profile, own, place, fence) for place in places)
            profile = next(filter(None, tried), profile)
    return profile


def _placed(
    problem: Problem, mover: Mover, profile: Profile, vpis: list[int], place: Floats, fence: Fence
) -> Profile | None:
    """With these VPIs moved there, if it then keeps the rules."""
    moved = profile.chainage.copy()
    moved[vpis] = place.round(9)
    if (np.diff(moved) <= 0).any():
        return None
    level = np.interp(moved, profile.chainage, profile.elevation)
    settled, failures = mover.settle(Profile(moved, level), fence)
    is_whole = settled.chainage.size == moved.size
    return settled if is_whole and not (failures.size or problem.flaws(settled).size) else None
