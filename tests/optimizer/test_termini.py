"""The track beyond a terminus may be a tunnel, though its platform is not."""

import numpy as np
import pytest

from metro_profile.benchmarks.mixes import random_mix
from metro_profile.optimizer.search import optimize
from metro_profile.optimizer.search.problem import Problem
from metro_profile.optimizer.site import LandPrice, Structure
from metro_profile.progress import SILENT
from support.lines import design, site


@pytest.mark.parametrize(
    ("rise", "above", "ends"),
    [(0, 0.3, [0, 1]), (1.5, 0.3, [0, 1]), (2.5, 0.3, [1]), (-2.5, 0.3, [0]), (0, 1.5, [])],
)
def test_it_is_within_reach_if_a_platform_can_rise_from_it_faster_than_the_ground(
    rise, above, ends
):
    """A platform may have 2 per mille, and the rail is so far `above` the roof of a tunnel."""
    land = LandPrice(0, 1200, underground=0, surface=70_000, elevated=70_000)
    line = site(1200, ground=[(0, 0), (1200, 1.2 * rise)], land=[land])
    rules = design(preset="wang-2022")
    margins = Problem(line, rules, SILENT).margins
    height = np.full(margins.at.size, above - rules.structures.min_tunnel_depth)
    reached = [
        end
        for end, stub in enumerate(margins.stubs)
        for jump in margins.jumps
        if stub.within_reach(jump, margins.ground, height).size == stub.beyond.size
    ]
    assert reached == ends


@pytest.mark.parametrize("seed", [14283, 18171])
def test_a_terminus_at_the_surface_takes_no_land_beyond_its_platform(seed):
    """That saves about 1% of the total."""
    mix = random_mix(seed)
    solution = optimize(mix.site, mix.design())
    first, half = solution.methods[0], mix.design().geometry.platform_length / 2
    assert solution.stations[0].structure is Structure.SURFACE
    assert first.structure is Structure.UNDERGROUND
    assert first.end == pytest.approx(mix.site.stations[0].chainage - half, abs=2)
