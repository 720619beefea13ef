"""What a result does about each zone and crossing, in one word."""

from enum import StrEnum

from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.site import CrossingKind, Dig
from ..optimizer.solution import CrossingPassage, ZoneClearance
from . import palette

TIGHT_SPARE = 1.0  # metres
BROKEN_SPARE = -0.001


class Decision(StrEnum):
    """The most pressing first."""

    CONFLICT = _("conflict")
    DIVERTED = _("diverted")
    REMOVED = _("removed")
    PAID = _("paid")
    DUG = _("dug")
    TIGHT = _("tight")
    CLEAR = _("clear")

    @property
    def label(self) -> str:
        return tr(self.value)

    @property
    def colour(self) -> str:
        return _COLOURS[self]


_COLOURS = {
    Decision.CONFLICT: palette.ZONE_BROKEN,
    Decision.DIVERTED: palette.MOVED,
    Decision.REMOVED: palette.MOVED,
    Decision.PAID: palette.ZONE_PAID,
    Decision.DUG: palette.ZONE_DUG,
    Decision.TIGHT: palette.ZONE_TIGHT,
    Decision.CLEAR: palette.ZONE_CLEAR,
}


def zone_legend() -> dict[Decision, str]:
    return {
        Decision.CONFLICT: tr("Zone, too close"),
        Decision.TIGHT: tr("Zone, under {spare:g} m to spare").format(spare=TIGHT_SPARE),
        Decision.CLEAR: tr("Zone, clear"),
        Decision.PAID: tr("Zone, crossed at a price"),
        Decision.DUG: tr("Zone, dug through"),
        Decision.DIVERTED: tr("Zone, diverted"),
    }


def zone_decision(found: ZoneClearance) -> Decision:
    if found.diverted:
        return Decision.DIVERTED
    if found.spare < BROKEN_SPARE or (found.dug and found.dig is not Dig.FREE):
        return Decision.CONFLICT if found.zone.price_per_m is None else Decision.PAID
    if found.dug:
        return Decision.DUG
    return Decision.TIGHT if found.spare < TIGHT_SPARE else Decision.CLEAR


def zone_urgency(found: ZoneClearance) -> tuple[int, float]:
    """A key that sorts what was decided before what was merely passed."""
    return list(Decision).index(zone_decision(found)), found.spare


def crossing_spare(passage: CrossingPassage) -> float | None:
    if passage.clearance is None or passage.required is None:
        return None
    return passage.clearance - passage.required


def crossing_decision(passage: CrossingPassage) -> Decision:
    if passage.removed:
        return Decision.REMOVED
    spare = crossing_spare(passage)
    if passage.passes == "through" or (spare is not None and spare < BROKEN_SPARE):
        return Decision.CONFLICT
    return Decision.TIGHT if spare is not None and spare < TIGHT_SPARE else Decision.CLEAR


def crossing_text(passage: CrossingPassage) -> str:
    """How the line gets past, in a few words."""
    kind = passage.crossing.kind
    if passage.removed:
        words = {CrossingKind.WATER: tr("culverted"), CrossingKind.BUILDING: tr("demolished")}
        return words.get(kind, tr("closed"))
    if passage.passes == "through":
        return tr("blocked")
    if passage.clearance is None:
        return ""
    if passage.passes == "above":
        text = tr("headroom {clearance:.2f} m")
    elif kind is CrossingKind.BUILDING or passage.crossing.on_bridge:
        text = tr("clear by {clearance:.2f} m")
    elif kind is CrossingKind.WATER:
        text = tr("rail {clearance:.2f} m below the bed")
    else:
        text = tr("rail {clearance:.2f} m below")
    return text.format(clearance=round(passage.clearance, 2) + 0.0)
