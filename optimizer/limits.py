"""Sizes beyond which the core refuses at once, before memory is taken."""

from ..errors import LimitError
from ..i18n import tr
from .design import Design
from .site import Site

MAX_LENGTH = 500_000.0
MAX_TRAIN_DISTANCE = 10_000_000.0  # all services, both ways
MAX_GRID_STATES = 300_000_000  # 9 bytes each
MOST_ALTERNATIVES = 20


def check_size(site: Site, design: Design) -> None:
    if site.length > MAX_LENGTH:
        message = tr("The line is {length:,.0f} km long; the limit is {limit:,.0f} km.")
        raise LimitError(message.format(length=site.length / 1000, limit=MAX_LENGTH / 1000))
    distance = 2 * site.length * len(design.services)
    if distance > MAX_TRAIN_DISTANCE:
        message = tr(
            "The services run {length:,.0f} km in all, both ways; the limit is {limit:,.0f} km."
        )
        raise LimitError(message.format(length=distance / 1000, limit=MAX_TRAIN_DISTANCE / 1000))


def check_grid(states: int) -> None:
    if states > MAX_GRID_STATES:
        message = tr(
            "The search grid would have {count:,} states; the limit is {limit:,}. Raise "
            "search.step_m or search.gradient_step_permille, or set structures.max_depth_m "
            "and structures.max_height_m."
        )
        raise LimitError(message.format(count=states, limit=MAX_GRID_STATES))
