"""What a pipe's fields or Z values say about how high it lies."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..options import AUTO
from ..reading import fields
from ..reading.fields import Names
from ..reading.headings import DEPTHS, LEVELS, split_unit, stated_values
from ..reading.numbers import METRES, METRES_DOWN
from ..reading.records import Records

# For each reference: whether it is a depth, and the bottom and top of the pipe above it, in
# diameters. Where it is not known which part of the pipe is meant, the zone covers them all.
REFERENCES = {
    "invert": (False, 0.0, 1.0),
    "centre": (False, -0.5, 0.5),
    "crown": (False, -1.0, 0.0),
    "cover": (True, -1.0, 0.0),
    "invert-depth": (True, 0.0, 1.0),
    "centre-depth": (True, -0.5, 0.5),
    "level": (False, -1.0, 1.0),
    "depth": (True, -1.0, 1.0),
}
_AS_DEPTH = {"invert": "invert-depth", "centre": "centre-depth", "crown": "cover", "level": "depth"}
_AS_LEVEL = {depth: level for level, depth in _AS_DEPTH.items()}
_VAGUE = ("level", "depth")
_PLAUSIBLE = (-500.0, 9000.0)
_DEEPEST_BARE = 100.0  # a greater depth with no unit is likelier to be in cm or mm
_AS_TYPED = dict.fromkeys(METRES | METRES_DOWN, 1.0)
_UNKNOWN = (0.0, -99.0, -99.9, -99.99, -999.0, -9999.0, 999.0, 9999.0)


@dataclass(frozen=True)
class _Source:
    reference: str
    start: str
    end: str
    by_flow: bool = False


@dataclass(frozen=True, eq=False)
class Heights:
    """Levels or depths in metres, at shares of the pipe's length. NaN is unknown."""

    reference: str
    share: Floats
    value: Floats

    @property
    def complete(self) -> bool:
        return not np.isnan(self.value).any()


def _joined(words: Names, ends: Names) -> Names:
    return tuple(
        name for word in words for end in ends for name in (f"{word}_{end}", f"{end}_{word}")
    )


def _by_datum(reference: str, field: str) -> str:
    """`Invert (mbgl)` is a depth, whatever an invert usually is."""
    twins = {DEPTHS: _AS_DEPTH, LEVELS: _AS_LEVEL}.get(stated_values(field) or "", {})
    return twins.get(reference, reference)


class PipeLevels:
    """Each pipe takes the first of the layer's sources that is complete for it."""

    def __init__(self, context: Context, records: Records, has_z: bool) -> None:
        self._records = records
        self.used: dict[str, None] = {}  # the fields that gave some pipe its level, in order
        options = context.options
        self._reference = options.pipe_reference
        chosen = options.pipe_start_field or options.pipe_end_field
        if chosen:
            start = records.require((), chosen)
            end = records.require((), options.pipe_end_field or chosen)
            self._sources = [_Source(_by_datum(self._meaning(start), start), start, end)]
        else:
            self._sources = self._find_sources()
        self._use_z = has_z and not chosen
        self._z_reference = self._stated("level")
        if self._reference != AUTO and not self._sources:
            self._z_reference = self._reference
        self._check_reference_is_used()
        if not self._sources and not has_z:
            text = tr(
                "{layer} has no Z and no field of levels or depths with a usual name. "
                "PIPE_START_FIELD chooses one."
            )
            context.notes.warn("pipe-level", text, layer=records.name)
        used: list[str | None] = [field for s in self._sources for field in (s.start, s.end)]
        self._unit = context.level_unit(records, used, self._use_z and not self._sources)

    def _find_sources(self) -> list[_Source]:
        sources = []
        for usual, words in fields.PIPE_LEVELS.items():
            for first, last, by_flow in self._ends_named(words):
                # A cover that is a level is a manhole's lid.
                if not (usual == "cover" and stated_values(first) == LEVELS):
                    reference = self._stated(_by_datum(usual, first))
                    sources.append(_Source(reference, first, last, by_flow))
        # The user's reference puts the fields that bear its name first.
        return sorted(sources, key=lambda source: not self._has_reference(source))

    def _ends_named(self, words: Names) -> list[tuple[str, str, bool]]:
        """The fields for a pipe's start and end, and whether they go by the flow. Pairs first."""
        # Sought first, so that a name that a shapefile cut short is not claimed for one end.
        single = [(field, field, False) for field in self._records.find_all(words)[:1]]
        pairs = []
        for ends, by_flow in ((fields.PIPE_ENDS, False), (fields.PIPE_FLOW_ENDS, True)):
            # In sewer records us_cover and ds_cover are the levels of the manhole lids.
            own = tuple(word for word in words if not (by_flow and word == "cover"))
            start, end = (self._records.find_all(_joined(own, names))[:1] for names in ends)
            if start and end and start != end:
                pairs.append((start[0], end[0], by_flow))
        return pairs + single

    def _has_reference(self, source: _Source) -> bool:
        return source.reference == _by_datum(self._reference, source.start)

    def _check_reference_is_used(self) -> None:
        by_z = self._use_z and self._z_reference == self._reference
        if self._reference == AUTO or by_z or not self._sources:
            return
        if not any(map(self._has_reference, self._sources)):
            message = tr(
                "{layer}: PIPE_REFERENCE is {reference}, but the name of {field} says otherwise. "
                "Choose the field with PIPE_START_FIELD, or leave PIPE_REFERENCE automatic."
            )
            names = {"layer": self._records.name, "field": self._sources[0].start}
            raise InputError(message.format(reference=self._reference, **names))

    def _stated(self, reference: str) -> str:
        """The user's reference in place of a vague one of the same sort."""
        if reference not in _VAGUE or self._reference == AUTO:
            return reference
        same_sort = REFERENCES[reference][0] == REFERENCES[self._reference][0]
        return self._reference if same_sort else reference

    def _meaning(self, field: str) -> str:
        if self._reference != AUTO:
            return self._reference
        stem = split_unit(field)[0]
        for reference, words in fields.PIPE_LEVELS.items():
            ends = (*fields.PIPE_ENDS, *fields.PIPE_FLOW_ENDS)
            names = (*words, *(name for end in ends for name in _joined(words, end)))
            if stem in (name.replace("_", "") for name in names):
                return reference
        message = tr("{layer}: it is not clear what {field} measures. Set PIPE_REFERENCE.")
        raise InputError(message.format(layer=self._records.name, field=field))

    def of(self, feature: Feature, share: Floats, z: Floats | None) -> Heights | None:
        """`z` is at the vertices, which lie at `share` of the pipe's length."""
        partial = None
        for source in self._sources:
            ends = [self._value(feature, field, source) for field in (source.start, source.end)]
            heights = Heights(source.reference, np.array([0.0, 1.0]), np.array(ends))
            if heights.complete:
                self._warn(source.reference, source.start, source.by_flow)
                self.used.update(dict.fromkeys((source.start, source.end)))
                return heights
            if partial is None and not np.isnan(ends).all():
                partial = heights
        if self._use_z and z is not None:
            known = ~np.isin(z, _UNKNOWN) & (z > _PLAUSIBLE[0] / self._unit) & (z < 1e5)
            reference = self._z_reference
            z = abs(z) if REFERENCES[reference][0] else z  # depths are drawn with either sign
            heights = Heights(reference, share, np.where(known, z * self._unit, np.nan))
            if heights.complete or (partial is None and known.any()):
                self._warn(reference, "Z", False)
                self.used["Z"] = None
                return heights
        return partial

    def _value(self, feature: Feature, field: str, source: _Source) -> float:
        records, is_depth = self._records, REFERENCES[source.reference][0]
        units = METRES_DOWN if is_depth else METRES
        value = records.number(feature, field, units, self._unit)
        if value is None or records.number(feature, field, _AS_TYPED) in _UNKNOWN:
            return np.nan
        if not _PLAUSIBLE[0] < value < _PLAUSIBLE[1]:
            return np.nan
        if is_depth and value > _DEEPEST_BARE and value != records.number(feature, field, units, 0):
            text = tr(
                "{field} would be {value:g} m deep. End the field's name in its unit, such as _mm."
            )
            raise records.error(feature, text, field=field, value=value)
        if value < 0 and is_depth:
            text = tr("{field} is {value:g}, but a depth counts down from the ground.")
            raise records.error(feature, text, field=field, value=value)
        return value

    def _warn(self, reference: str, field: str, by_flow: bool) -> None:
        notes, layer = self._records.notes, self._records.name
        if reference in _VAGUE:
            text = tr(
                "{layer}: {field} may be measured at the invert, centre or crown, so the zones "
                "cover all three. PIPE_REFERENCE narrows them."
            )
            notes.warn("pipe-reference", text, layer=layer, field=field)
        if by_flow:
            text = tr("{layer}: the pipes were taken to be drawn from upstream to downstream.")
            notes.warn("pipe-direction", text, layer=layer)
