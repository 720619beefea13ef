"""GROUND: a levelled section, cross-sections, contours, break lines or spot heights."""

from itertools import islice

import numpy as np

from ...errors import InputError
from ...formats.vocabulary import field_names, name_key
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..notes import listing
from ..options import AUTO
from ..plane import shapes
from ..plane.frame import crs_units
from ..plane.placing import Placer
from ..reading import fields
from ..reading.columns import Column
from ..reading.headings import LEVEL
from ..reading.numbers import METRES
from ..reading.records import Records
from .mapped import REACH, mapped_surface, section_of
from .surfaces import Section, Triangles
from .tile import HIGHEST, LOWEST, USUAL_NODATA

GROUND = "ground"
_GROUND_NAMES, _CONTOUR_NAMES = field_names("ground_level"), field_names("contour")
_DESIGN_WORDS = tuple(map(name_key, field_names("designed")))
_FAR_FROM_ZERO = 5.0  # metres between 0 and every other level, for a 0 to be no level
_WALL = 0.01  # the width given to a vertical step
_SAMPLE = 2000


class GroundLevels:
    """`unit` is the user's choice for levels whose heading names none."""

    def __init__(self, records: Records, placer: Placer, unit: str) -> None:
        self._records, self._placer, self._notes = records, placer, placer.notes
        geometries = shapes.Geometries(records)
        self._sample = list(islice(records.layer.features(), _SAMPLE))
        if not self._sample:
            raise InputError(tr("{layer} is empty.").format(layer=records.name))
        self._parts = [part for feature in self._sample for part in geometries.shape(feature)]
        self._column = self._level_column()
        self._unit = self._choose_unit(unit)
        self.metres_per_unit = METRES[self._unit]

    def surface(self) -> Section | Triangles:
        records = self._records
        # A place on the map is surer than a chainage, which may be that of another line.
        mapped = self._parts and (records.layer.crs is not None or self._column.is_z)
        where = None if mapped else self._chainage_field()
        if where is None and not self._parts:
            message = tr(
                "{layer} needs a field chainage, or contours or points. Its fields are: {fields}."
            )
            known = listing(list(records.fields), 30) or "–"
            raise InputError(message.format(layer=records.name, fields=known))
        surface = self._section(where) if where else self._mapped()
        self._column.use(GROUND, self._unit)
        return surface

    def _chainage_field(self) -> str | None:
        records = self._records
        alike = [field for field, c in records.fields.items() if c.heading.sort == "chainage"]
        return records.find((*fields.PROFILE_CHAINAGE, *field_names("distance"), *alike))

    def _level_column(self) -> Column:
        records = self._records
        heights = [part.z for part in self._parts if part.z is not None]
        records.has_z = any(np.nan_to_num(z).any() for z in heights)
        stated = [c for c in (*records.fields.values(), records.z) if c.stated and not c.ignored]
        free = [c for c in records.fields.values() if not c.stated and self._has_values(c)]
        built = [c for c in free if any(word in c.heading.stems[0] for word in _DESIGN_WORDS)]
        free = [column for column in free if column not in built]
        levels = [c for c in free if c.heading.sort in (LEVEL, "height") and not c.heading.things]
        for found in (
            [c for c in stated if c.heading.sort == LEVEL],
            [c for c in free if c.field in records.candidates(_GROUND_NAMES)],
            [c for c in levels if c.heading.part == GROUND],
            [c for c in levels if not c.heading.part and c.heading.sort == LEVEL],
            [c for c in free if c.field in records.candidates(_CONTOUR_NAMES)],
            [records.z] if records.has_z and not records.z.ignored else [],
            [c for c in levels if not c.heading.part],
        ):
            if found:
                return self._only(found)
        message = tr(
            "{layer} has no ground levels, in a field or as Z. Its fields are: {fields}. Name one "
            "with {read_as}."
        )
        known, hint = listing(list(records.fields), 30) or "–", records.read_as({"…": GROUND})
        raise InputError(message.format(layer=records.name, fields=known, read_as=hint))

    def _has_values(self, column: Column) -> bool:
        """CAD programs export a field of zeros beside the true Z."""
        empty = ("", "0") if self._records.has_z else ("",)
        return any(self._records.text(row, column.field) not in empty for row in self._sample)

    def _only(self, found: list[Column]) -> Column:
        """Several columns will do if they hold the same levels, as in metres and in feet."""
        records, (first, *others) = self._records, found
        for other in others:
            pairs = ([records.number(row, c.field) for c in (first, other)] for row in self._sample)
            if any(a is not None and b is not None and abs(a - b) > 0.05 for a, b in pairs):
                message = tr(
                    "{layer} has several fields that may be the ground: {fields}. Choose one, as "
                    "with {read_as}."
                )
                names, hint = [c.field for c in found], records.read_as({first.field: GROUND})
                raise InputError(
                    message.format(layer=records.name, fields=listing(names), read_as=hint)
                )
        return first

    def _choose_unit(self, chosen: str) -> str:
        if self._column.heading.unit in METRES:
            return self._column.heading.unit
        if chosen != AUTO:
            return chosen
        frame = self._placer.frame
        units = crs_units(frame.geodesy, self._records.layer.crs or frame.crs)
        if units.height:
            return min(
                ("m", "ft", "usft"), key=lambda name: abs(METRES[name] - (units.height or 1))
            )
        texts = (self._records.text(row, self._column.field) for row in self._sample)
        typed = not self._column.is_z and all(not text[-1:].isdigit() for text in texts)
        if units.across not in (None, 1.0) and not typed:
            message = tr(
                "The coordinates are not in metres, and nothing says which unit the levels of "
                "{layer} are in. Set DEM_UNIT."
            )
            raise InputError(message.format(layer=self._records.name))
        return "m"

    def _level(self, feature: Feature) -> float:
        """In metres, or NaN. A unit that is typed after the number goes before the column's."""
        records, field = self._records, self._column.field
        value = records.number(feature, field)
        if value is None:
            return np.nan
        is_bare = records.text(feature, field)[-1:].isdigit() and not self._column.heading.unit
        return value * self.metres_per_unit if is_bare else value

    def _usable(self, features: list[Feature], owner: np.ndarray, level: Floats) -> np.ndarray:
        """`owner` is the index of the feature of each level."""
        marks = np.isin((level / self.metres_per_unit).round(2), USUAL_NODATA)
        good = (level >= LOWEST) & (level <= HIGHEST) & ~marks
        if _far_from_zero(np.unique(level[good & (level != 0)])):
            good &= level != 0
        text = tr(
            "{layer}: levels that are empty, impossible, or 0 far from all others were left out "
            "({count}): {names}."
        )
        for index in np.unique(owner[~good]).tolist():
            label = self._records.label(features[index])
            self._notes.count("ground-nodata", text, label, layer=self._records.name)
        if good.sum() < 2:
            message = tr("{layer} has too few levels near the line to give the ground.")
            raise InputError(message.format(layer=self._records.name))
        return good

    def _mapped(self) -> Section | Triangles:
        placer = self._placer
        features, paths, owners = [], [], []
        for index, (feature, shape) in enumerate(placer.near(self._records, REACH)):
            features.append(feature)
            level = np.nan if self._column.is_z else self._level(feature)
            for part in shape:
                z = (
                    part.z * self.metres_per_unit
                    if self._column.is_z and part.z is not None
                    else level
                )
                paths.append(np.column_stack([part.xy, np.broadcast_to(z, len(part.xy))]))
                owners.append(index)
        if not paths:
            message = tr("The line lies wholly outside {layer}. Check the CRS of both.")
            raise InputError(message.format(layer=self._records.name))
        sizes = [len(path) for path in paths]
        good = self._usable(features, np.repeat(owners, sizes), np.concatenate(paths)[:, 2])
        if not good.all():
            keeps = np.split(good, np.cumsum(sizes)[:-1])
            paths = [path[keep] for path, keep in zip(paths, keeps, strict=True) if keep.any()]
        return mapped_surface(self._records.name, paths, placer.line, self._notes, placer.progress)

    def _section(self, where: str) -> Section:
        records, rows = self._records, self._records.rows
        level = np.array([self._level(row) for row in rows])
        good = self._usable(rows, np.arange(len(rows)), level)
        rows, level = [row for row, keep in zip(rows, good, strict=True) if keep], level[good]
        chainage = np.array([records.filled(r, where, records.chainage(r, where)) for r in rows])
        line = self._placer.line
        if chainage.max() <= line.start or chainage.min() >= line.end:
            message = tr(
                "{layer} runs from chainage {first:,.1f} to {last:,.1f} m, and the line from "
                "{start:,.1f} to {end:,.1f} m. Check START_CHAINAGE."
            )
            spans = {"first": chainage.min(), "last": chainage.max(), "start": line.start}
            raise InputError(message.format(layer=records.name, end=line.end, **spans))
        if across := records.find(fields.OFFSET):
            offset = np.array([records.number(row, across) or 0.0 for row in rows])
            if offset.any():
                return section_of(records.name, chainage, offset, level)
        return self._in_order(rows, chainage, level)

    def _in_order(self, rows: list[Feature], chainage: Floats, level: Floats) -> Section:
        """Two rows in a row at one chainage are the top and the foot of a wall."""
        records = self._records
        if chainage[0] > chainage[-1]:
            rows, chainage, level = rows[::-1], chainage[::-1], level[::-1]
        if (np.diff(chainage) < 0).any():
            text = tr("{layer}: the rows are not in order of chainage, and were sorted.")
            self._notes.warn("row-order", text, layer=records.name)
        knots: list[tuple[float, float]] = []
        previous = -2
        for index in np.argsort(chainage, kind="stable").tolist():
            at = float(chainage[index])
            if not knots or at > knots[-1][0]:
                knots.append((at, level[index]))
            elif abs(level[index] - knots[-1][1]) > _WALL:
                if index != previous + 1:
                    text = tr("another row has the same chainage, {chainage:,.2f} m.")
                    raise records.error(rows[index], text, chainage=at)
                text = tr("{layer}: two levels at one chainage make a step ({count}), at {names}.")
                self._notes.count("ground-step", text, f"{at:.1f} m", layer=records.name)
                knots.append((knots[-1][0] + _WALL, level[index]))
            previous = index
        return Section(records.name, *np.transpose(knots))


def _far_from_zero(levels: Floats) -> bool:
    """Whether 0 lies well outside these levels, which rise. Contours may be 20 m apart."""
    if levels.size < 2 or levels[0] < 0 < levels[-1]:
        return False
    return bool(np.abs(levels).min() > max(_FAR_FROM_ZERO, 2 * np.median(np.diff(levels))))
