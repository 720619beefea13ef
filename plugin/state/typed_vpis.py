"""What is typed into the list of VPIs, as an edit of the profile."""

from contextlib import suppress

from ...errors import InputError
from ...i18n import tr
from ...optimizer.profile import Profile
from ...optimizer.site import Site
from ...optimizer.stationing import Stationing
from ...survey.reading.chainages import is_plus_form, parse_plus_form, without_side
from ...survey.reading.numbers import parse_number
from ...units import PERMILLE
from . import edits


def typed(profile: Profile, site: Site, index: int, field: str, text: str) -> Profile:
    chainage, level = float(profile.chainage[index]), float(profile.elevation[index])
    if field == "radius":
        return edits.with_radius(profile, index, _typed_number(text) if text.strip() else None)
    if field == "gradient":
        return edits.with_slope(profile, index, site.closed, _typed_gradient(text), None)
    if field == "length":
        return edits.with_slope(profile, index, site.closed, None, _typed_number(text))
    if field == "elevation":
        level = _typed_number(text)
    else:
        chainage = _typed_chainage(text, site.stationing, chainage)
    return edits.moved(profile, index, chainage, level, site.closed)


def _typed_gradient(text: str) -> float:
    """In ‰, unless it ends in %."""
    bare = text.strip()
    unit = 10 * PERMILLE if bare.endswith(("%", "％")) else PERMILLE
    with suppress(ValueError):
        return float(bare.rstrip("‰%％ ").replace("−", "-").replace(",", ".")) * unit
    raise InputError(tr("{text} is not a gradient in ‰.").format(text=repr(text)))


def _typed_number(text: str) -> float:
    """Metres, with a decimal point or comma."""
    with suppress(ValueError):
        number, unit = parse_number(text, None if "," in text else ".")
        if unit in ("", "m"):
            return number
    raise InputError(tr("{text} is not a number of metres.").format(text=repr(text)))


def _typed_chainage(text: str, stationing: Stationing, near: float) -> float:
    """A station as it is shown, or in metres. Of two places, it means the nearer."""
    bare, side = without_side(text)
    form = parse_plus_form(bare) if is_plus_form(text) else None
    unit = stationing.foot if form and form.hundreds else 1.0
    station = form.value * unit if form and unit else _typed_number(bare)
    if not (places := stationing.places(station)):
        raise InputError(tr("A chainage break skips {text}.").format(text=text))
    return min(places, key=lambda place: abs(place - near)) if side is None else places[side]
