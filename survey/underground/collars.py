"""Where each borehole starts, and at what level."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...geodata import Feature
from ...i18n import tr
from ...units import Floats
from ..context import Context
from ..options import AUTO
from ..plane import shapes
from ..plane.frame import LONGITUDE_LATITUDE
from ..reading import fields
from ..reading.cells import Cells, Certainty, Typed
from ..reading.columns import Column
from ..reading.evidence import Expected, Weighed
from ..reading.headings import LEVEL
from ..reading.numbers import METRES, id_key
from ..reading.readings import READ_AS
from ..reading.records import NO_UNITS, Records
from .basis import Basis
from .hole_path import Angles
from .shorthand import state_level_unit

_SAME_PLACE = 1.0
_TOLERANCE = 5.0  # a collar further than this from the DEM is named in a warning
_DEEPEST_BED = 30.0  # a collar may lie this far under the DEM, in a river or beside a roof
_AGREE = 0.5
_COLLAR = Expected((-3, 3), (-_TOLERANCE, _DEEPEST_BED), (-500, 500), sort_is_sure=True)
_SIDES = METRES | {"r": 1.0, "right": 1.0, "l": -1.0, "left": -1.0}


@dataclass(frozen=True, eq=False)
class Collar:
    name: str
    feature: Feature
    xy: Floats
    z: float | None


class Collars:
    """With `shared`, each row is a stratum, so a hole has several."""

    def __init__(self, context: Context, records: Records, id_field: str, shared: bool) -> None:
        self._context, self.records, self._shared = context, records, shared
        self.angles = Angles(records, context.options.borehole_angle)
        self._final = records.find(fields.FINAL_DEPTH)
        self._columns = self._level_columns()
        self.unplaced: dict[str, str] = {}
        self.by_key = self._read(id_field)
        self.lenders = self._columns + ([records.fields[self._final]] if self._final else [])
        self._feet = state_level_unit(context, records, self.lenders)
        self._weighed: list[Weighed] = []
        self._rows: dict[Collar, int] = {}
        self._ground = np.empty(0)

    def _level_columns(self) -> list[Column]:
        """Those that name the ground, else any level that names no part."""
        records = self.records
        free = [column for column in records.fields.values() if not column.meaning]
        for column in free:
            if column.heading.part == "ground" and column.heading.datum == "below":
                message = tr(
                    "{layer}: {field} holds depths below the ground, but levels are needed."
                )
                raise InputError(message.format(layer=records.name, field=column.field))
        levels = [c for c in free if c.heading.sort == LEVEL and not c.heading.end]
        parts = ("ground",) if self._shared else ("ground", "top")
        named = [column for column in levels if column.heading.part in parts]
        bare = [column for column in levels if not (column.heading.part or column.is_loose)]
        found = [c for c in named + bare if c.stated] or named + (
            bare if not (self._shared and named) else []
        )
        found = [c for c in found if any(Cells(records, c).of(row).numbers for row in records.rows)]
        found = [c for c in found if Cells(records, c).plain(records.rows)] or found
        for column in found:
            column.use("collar_level")
        for column in (c for c in levels if not (found or c.heading.part)):
            records.warn_of_unused(column)
        return sorted(found, key=lambda column: column.is_loose)

    def _read(self, id_field: str) -> dict[str, Collar]:
        context, records = self._context, self.records
        where, aside = records.find(fields.CHAINAGE), records.find(fields.OFFSET)
        collars: dict[str, Collar] = {}
        for feature, shape in context.placer.every(records):
            name = records.label(feature, id_field)
            key, z = id_key(name), None
            if shape:
                # A hole may be drawn as a line from its collar down.
                first = shape[0]
                xy = shapes.centre(shape) if first.dimension == shapes.POLYGON else first.xy[0]
                z = None if first.z is None else float(first.z[0])
            elif (place := self._by_degrees(feature)) is not None:
                xy = place
            elif (chainage := records.chainage(feature, where)) is not None:
                xy = self._beside(chainage, records.number(feature, aside, _SIDES) or 0.0)
            else:
                if records.text(feature, id_field) or not self._shared:
                    self.unplaced[key] = name
                continue
            known = collars.setdefault(key, Collar(name, feature, xy, z))
            if np.linalg.norm(known.xy - xy) > _SAME_PLACE and not self._is_inclined(known):
                text = tr("the hole {hole} is listed twice, in different places.")
                raise records.error(feature, text, hole=name)
            for column in self._columns[:1] if known.feature is not feature else ():
                levels = {
                    Cells(records, column).of(row).numbers for row in (known.feature, feature)
                }
                if len(levels - {()}) > 1 and not self._shared:
                    raise records.error(feature, tr("it is listed twice, with different values."))
        if self.unplaced and not collars:
            raise records.missing(f"{fields.X[0]}, {fields.Y[0]} / {fields.CHAINAGE[0]}")
        for key, name in self.unplaced.items():
            if key not in collars:
                context.placer.count_unplaced(records, name)
        return collars

    def _by_degrees(self, feature: Feature) -> Floats | None:
        records, frame = self.records, self._context.placer.frame
        names = (records.find_any(own) for own in (fields.LONGITUDE, fields.LATITUDE))
        degrees = [records.number(feature, field, NO_UNITS) for field in names]
        if None in degrees or frame.crs is None or not frame.units.on_earth:
            return None
        return np.asarray(frame.to_plane(LONGITUDE_LATITUDE, np.array([degrees]))[0])

    def _is_inclined(self, collar: Collar) -> bool:
        """The strata of an inclined hole may each be drawn in their own place."""
        return self._shared and any(leg.dip != 90 for leg in self.angles.of(collar.feature))

    def _beside(self, chainage: float, offset: float) -> Floats:
        """The place to the right of a chainage, which may lie straight on beyond an end."""
        line = self._context.line
        east, north = line.direction[np.searchsorted(line.chainage[1:-1], chainage)]
        beyond = chainage - min(max(chainage, line.start), line.end)
        step = np.dot([beyond, offset], [[east, north], [north, -east]])
        return line.position(chainage)[0] + step

    def final_depth(self, collar: Collar) -> float | None:
        if self._final is None:
            return None
        column = self.records.fields[self._final]
        typed = Cells(self.records, column).of(collar.feature)
        return (
            typed.numbers[0] * METRES.get(typed.unit or column.heading.unit, 1)
            if typed.numbers
            else None
        )

    def weigh(self, near: list[Collar]) -> None:
        """Compare the levels of these collars with the DEM, before `levels` is asked."""
        records = self.records
        self._rows = {collar: row for row, collar in enumerate(near)}
        self._ground = self._context.ground_at(np.reshape([collar.xy for collar in near], (-1, 2)))
        features = [collar.feature for collar in near]
        columns: list[tuple[Column, list[Typed] | None]] = [(c, None) for c in self._columns]
        if any(collar.z for collar in near) and not records.z.ignored:
            if not self._columns or self._context.options.level_unit != AUTO:
                state_level_unit(self._context, records, [records.z])
            columns.append((records.z, [Typed((c.z,) if c.z else ()) for c in near]))
        self._weighed = [
            Weighed(
                records,
                c,
                features,
                self._ground,
                _COLLAR,
                lambda _: "collar_level",
                typed,
                self._feet,
            )
            for c, typed in columns
        ]

    def levels(self, collar: Collar, logged: float | None, basis: Basis) -> list[float]:
        """Its level, and any other that is credible. `logged` is the level that its log implies."""
        row = self._rows[collar]
        ground = float(self._ground[row])
        given: dict[Column, float] = {}
        for weighed in self._weighed:
            cell = weighed.cells[row]
            if cell.odd or cell.heights:
                weighed.warn(row, collar.name)
            if cell.heights and not (cell.heights[0].value == 0 and abs(ground) > _TOLERANCE):
                given[weighed.column] = cell.heights[0].value
                if len(given) == 1:
                    basis.add(weighed.column, cell.certainty)
        given = {c: level for c, level in given.items() if c.stated} or given
        first = next(iter(given), None)
        if logged is not None and (first is None or first.is_z):
            found = [logged]
        elif first is None:
            self._count(
                tr("{layer}: collar levels were taken from the DEM ({count}): {names}."),
                collar.name,
            )
            basis.assume(tr("collar at the level of the DEM"))
            return [ground]
        else:
            if first.is_z:
                self._count(
                    tr("{layer}: collar levels were taken from Z ({count}): {names}."), collar.name
                )
            found = [given.pop(first)]
            for column, level in given.items():
                # A Z that was draped on the DEM is no second survey.
                if abs(level - found[0]) > _AGREE and not (
                    column.is_z and abs(level - ground) <= _AGREE
                ):
                    basis.conflict(self.records, collar.name, first, column)
                    found.append(level)
        if first is not None and found == [0] and abs(ground) > 2 * _AGREE and not first.stated:
            # On low ground 0 may be true, or may stand for a level that nobody measured.
            self._count(
                tr("{layer}: collar levels were taken from the DEM ({count}): {names}."),
                collar.name,
            )
            basis.add(tr("or collar at the level of the DEM"), Certainty.CONFLICTING)
            return [0.0, ground]
        if self._other_datum(collar, found[0] - ground, first is not None, basis):
            found.append(ground)
        return found

    def _other_datum(self, collar: Collar, above: float, surveyed: bool, basis: Basis) -> bool:
        """Whether the hole may be levelled on another datum, and so start at the DEM after all."""
        if abs(above) <= _TOLERANCE:
            return False
        text = tr(
            "{layer}: collars lie more than {limit:g} m above or below the DEM ({count}): "
            "{names}. Check the unit and datum of both. In a river, the DEM shows the water "
            "and not the bed: give the river in CROSSINGS."
        )
        self._count(text, f"{collar.name} ({above:+.1f} m)", limit=_TOLERANCE)
        stated = any(column.stated_by == READ_AS for column in self._columns)
        if stated or not (above > 0 or (surveyed and above < -_DEEPEST_BED)):
            return False
        basis.add(tr("or collar at the level of the DEM"), Certainty.CONFLICTING)
        return True

    def _count(self, text: str, name: str, **values: float) -> None:
        self._context.notes.count("collar-level", text, name, layer=self.records.name, **values)
