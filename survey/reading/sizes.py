"""Diameters and widths, whose unit is seldom written down."""

import re
from collections.abc import Sequence
from statistics import median

from ...errors import InputError
from ...geodata import Feature
from ...i18n import tr
from ..options import AUTO
from .numbers import METRES, clean, is_blank
from .records import Records

_LEAST_MILLIMETRES = 50.0  # the median pipe is wider than this in mm, and narrower in inches


def _texts(records: Records, feature: Feature, field: str) -> list[object]:
    """DN300, Ø300 and 600x400 are sizes too."""
    value = feature.attributes.get(field)
    if is_blank(value):
        return []
    if not isinstance(value, str):
        return [value]
    text = re.sub(r"^(dn|de|d|ø|φ|⌀)\s*", "", clean(value)).replace('"', "in")
    sides = re.split(r"\s*[x×*]\s*", text)
    unit = re.search(r"[^\d\s.,]*$", sides[-1])
    return [side + unit[0] if unit and side[-1:].isdigit() else side for side in sides]


def read_sizes(
    records: Records, features: Sequence[Feature], field: str | None, unit: str, largest: float
) -> list[float | None]:
    """The size of each feature in metres, or None. No real one is more than `largest`."""
    if field is None:
        return [None] * len(features)

    def sizes(default_unit: float) -> list[float]:
        return [
            max(
                (
                    records.convert(feature, field, text, METRES, default_unit)
                    for text in _texts(records, feature, field)
                ),
                default=0.0,
            )
            for feature in features
        ]

    if unit == AUTO:
        bare = [a for a, b in zip(sizes(1.0), sizes(2.0), strict=True) if a != b and a > 0]
        unit = _guess_unit(records, field, bare, largest) if bare else "m"
    found = sizes(METRES[unit])
    for feature, size in zip(features, found, strict=True):
        if size > 2 * largest:
            text = tr("{field} would be {size:g} m. Check its unit.")
            raise records.error(feature, text, field=field, size=size)
    return [size if size > 0 else None for size in found]


def _guess_unit(records: Records, field: str, values: list[float], largest: float) -> str:
    if max(values) <= largest:
        unit = "m"
    elif min(values) > largest and median(values) >= _LEAST_MILLIMETRES:
        unit = "mm"
    else:
        message = tr(
            "{layer}: {field} runs from {low:g} to {high:g}, so its unit is not clear. End the "
            "field's name in _mm, _m or _in; for pipes, PIPE_DIAMETER_UNIT does the same."
        )
        low, high = min(values), max(values)
        raise InputError(message.format(layer=records.name, field=field, low=low, high=high))
    text = tr("{layer}: {field} was taken to be in {unit}.")
    records.notes.warn("assumed-unit", text, layer=records.name, field=field, unit=unit)
    return unit
