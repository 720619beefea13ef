"""Sizes beyond which input is refused before it is read. All lie far above real use."""

from ..errors import LimitError
from ..i18n import tr

MAX_FEATURES = 5_000_000  # in a layer of which only the part near the line is kept
MAX_ROWS = 500_000  # in a table that is read whole
MAX_LINE_PARTS = 20_000
MAX_LINE_VERTICES = 1_000_000
MAX_STATIONS = 1_000
MAX_ZONES = 50_000


def check_count(layer: str, count: int, limit: int) -> None:
    if count > limit:
        message = tr("{layer} has {count:,} features, and the limit is {limit:,}.")
        raise LimitError(message.format(layer=layer, count=count, limit=limit))


def check_zone_count(count: int) -> None:
    if count > MAX_ZONES:
        message = tr("The inputs give more than {limit:,} restricted zones, which is the limit.")
        raise LimitError(message.format(limit=MAX_ZONES))
