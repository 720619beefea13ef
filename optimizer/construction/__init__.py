"""What gets built for a profile, and its price.

A `Piece` is one method: its band of heights, the ground that it takes and its bill. A `Claim` is
what a zone, crossing or control asks of each piece. `Works` holds both for a site, and `lay`
takes the cheapest piece that is allowed at each chainage.
"""

from .bill import construction_cost, quantities
from .layout import Layout, lay
from .works import Works

__all__ = ["Layout", "Works", "construction_cost", "lay", "quantities"]
