"""Numbers and the core's identifiers, as people read them."""

import re

from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.site import CrossingKind, Dig, Method, Site, Structure
from ..optimizer.solution import INBOUND, OUTBOUND, PHASES, Journey, Objective
from ..units import PERMILLE
from .decisions import Decision

COST_ITEMS = {
    "track": _("Track"),
    "tunnel": _("Tunnels and portals"),
    "bridge": _("Bridges"),
    "earthwork": _("Earthwork"),
    "land": _("Land"),
    "stations": _("Stations"),
    "shafts": _("Shafts"),
    "sumps": _("Sumps"),
    "vpis": _("Changes of gradient"),
    "zones": _("Diversions and priced zones"),
}
OBJECTIVES = {
    Objective.TOTAL: _("Least annual total"),
    Objective.CONSTRUCTION: _("Least construction cost"),
    Objective.ENERGY: _("Least traction energy"),
}
PASSES = {"above": _("above"), "below": _("below"), "through": _("through")}
DIGS = {Dig.FREE: _("free"), Dig.DIVERT: _("divert"), Dig.FORBID: _("forbid")}
_SOURCES = (_("borehole"), _("pipeline"), _("obstacle"), _("restricted"), _("stratum"))
_CONSTRAINTS = (_("zone"), _("crossing"), _("control"), _("limit"))
# Output fields that hold identifiers. A user's own source or service is shown as it is.
FIELD_WORDS: dict[str, tuple[str, ...]] = {
    "structure": tuple(kind.value for kind in Structure),
    "method": tuple(method.value for method in Method),
    "kind": (*(kind.value for kind in CrossingKind), *_SOURCES, *_CONSTRAINTS),
    "dig": tuple(DIGS.values()),
    "decision": tuple(decision.value for decision in Decision),
    "certainty": (_("measured"), _("assumed"), _("conflicting")),
    "passes": tuple(PASSES),
    "phase": PHASES,
    "direction": (OUTBOUND, INBOUND),
    "severity": (_("violation"), _("warning"), _("info")),
    "source": _SOURCES,
    "service": (_("all stops"),),
}


def field_word(field: str, value: str) -> str:
    return tr(value) if value in FIELD_WORDS.get(field, ()) else value


def signed(value: float, digits: int = 0) -> str:
    """With a true minus sign, and none on a value that rounds to zero.

    >>> signed(-1234.56, 1), signed(-0.001, 2)
    ('−1,234.6', '0.00')
    """
    return f"{round(value, digits) + 0.0:,.{digits}f}".replace("-", "−")


def gradient_text(gradient: float) -> str:
    """
    >>> gradient_text(-0.028), gradient_text(0.00325)
    ('−28‰', '3.25‰')
    """
    return signed(gradient / PERMILLE, 2).rstrip("0").rstrip(".") + "‰"


def place_text(site: Site, chainage: float, decimals: int = 3) -> str:
    """The drawing's station, without decimals that are all zero."""
    return re.sub(r"\.0+\b", "", site.stationing.text(chainage, decimals)).replace("-", "−")


def level_text(level: float) -> str:
    """
    >>> level_text(25.7541), level_text(-3)
    ('Z +25.754', 'Z −3.000')
    """
    return f"Z {level:+z.3f}".replace("-", "−")


def journey_name(journey: Journey) -> str:
    return tr("{service}, {direction}").format(
        service=field_word("service", journey.service), direction=tr(journey.direction)
    )
