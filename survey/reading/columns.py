"""A layer's columns: what each heading says, with what its neighbours and the user add."""

from dataclasses import dataclass, replace

from ...formats.vocabulary import ENDS, LENGTHS, NEUTRAL, OTHER, name_key, senses_of
from ...geodata import Layer
from ...i18n import tr
from .headings import DEPTH, LEVEL, SHAPEFILE_NAME, Heading, read_heading

IGNORE = "ignore"
FEET = ("ft", "usft")
Z = "Z"
# Names whose last word a shapefile cuts to a letter or two, which the vocabulary cannot complete.
_OFTEN_CUT = (
    *(f"upstream_{name}" for name in ("invert", "elevation", "level")),
    *(
        f"{end}depth_{part}"
        for end in ("", "us_", "ds_")
        for part in ("of_cover", "to_invert", "to_crown")
    ),
    *(f"{end}_{part}_depth" for end in ("us", "ds") for part in ("crown", "axis", "cover")),
)


@dataclass(frozen=True)
class Reading:
    """How one column was read. `meaning` is empty if it was not used."""

    input: str
    layer: str
    field: str
    meaning: str
    unit: str
    reason: str


@dataclass(eq=False)
class Column:
    """A field, or the Z of the geometry."""

    field: str
    heading: Heading
    is_z: bool = False
    stated: str = ""  # the meaning that the user gave it
    stated_by: str = ""  # the parameter that gave it a meaning or a unit
    unit_from: str = ""  # the sister column that lent it its unit
    meaning: str = ""
    unit: str = ""
    reason: str = ""

    @property
    def ignored(self) -> bool:
        return self.stated == IGNORE

    @property
    def is_loose(self) -> bool:
        """Whether its heading has a word that is not known, so that it may mean anything."""
        return bool(self.heading.unknown)

    @property
    def is_mute(self) -> bool:
        """Whether nothing has been made of it, and its heading names no subject."""
        silent = self.heading.senses <= {*ENDS, *LENGTHS, NEUTRAL, "pipe", "gravity"}
        return silent and not (self.meaning or self.stated or self.is_z)

    @property
    def basis(self) -> str:
        """How a zone names it."""
        said = [] if name_key(self.meaning) in read_heading(self.field).stems else [self.meaning]
        said += [] if self.unit in ("", "m", read_heading(self.field).unit) else [self.unit]
        return f"{self.field} ({', '.join(said)})" if said else self.field

    def state(self, by: str, meaning: str = "", unit: str = "", keep_end: bool = True) -> None:
        """The meaning is read as if it were the heading. What was stated first stands."""
        old = self.heading
        if meaning and not self.stated:
            new = read_heading(meaning)
            if new.words == {*new.unknown}:  # a mistyped meaning is not guessed at
                new = replace(new, quantity="", part="")
            end = new.end or (old.end if keep_end else "")
            self.heading = replace(new, end=end, unit=new.unit or old.unit)
            self.stated, self.stated_by = meaning, by
        if unit:
            self.heading = replace(self.heading, unit=unit, odd_unit="")
            self.stated_by, self.unit_from = self.stated_by or by, ""

    def suspect(self, quantity: str) -> None:
        """Take a heading that is not understood for what the values look like, but only loosely."""
        unknown = self.heading.unknown or (name_key(self.field),)
        self.heading = replace(self.heading, quantity=quantity, unknown=unknown)
        self.reason = tr("Its heading is not understood, but its values look like this.")

    def use(self, meaning: str, unit: str = "", reason: str = "") -> None:
        self.meaning, self.unit = meaning, unit or self.unit
        self.reason = reason or self.reason or self._usual_reason()

    def leave(self, reason: str) -> None:
        self.meaning, self.unit, self.reason = "", "", reason

    def _usual_reason(self) -> str:
        if self.stated_by:
            return tr("{parameter} says so.").format(parameter=self.stated_by)
        if self.unit_from:
            return tr("Its heading says so, and {field} gives the unit.").format(
                field=self.unit_from
            )
        return tr("It is the height of the geometry.") if self.is_z else tr("Its heading says so.")

    def reading(self, input: str, layer: str) -> Reading:
        reason = self._usual_reason() if self.ignored else self.reason or tr("It is not needed.")
        return Reading(input, layer, self.field, self.meaning, self.unit, reason)


def columns_of(layer: Layer) -> list[Column]:
    """A column for each field, and last one for Z."""
    above = getattr(layer, "upper_headings", {})
    columns = []
    for field in layer.fields:
        heading = read_heading(_uncut(field, layer))
        for upper in above.get(field, ()):
            over = read_heading(upper)
            foreign = OTHER in over.senses and heading.sort  # Groundwater over Depth
            heading = read_heading(f"{upper} {field}") if foreign else heading.under(over)
        columns.append(Column(field, heading))
    columns.append(Column(Z, read_heading(Z), is_z=True))
    lenders = list(columns)
    title = getattr(layer, "title", "")
    if len(units := senses_of(title) & {"m", *FEET}) == 1:
        lenders.append(Column(f"“{title}”", Heading(quantity=LEVEL, unit=units.pop())))
    for column in columns:
        if column.heading.sort or column.heading.end:
            _borrow(column, [other for other in lenders if other is not column])
    return columns


def _uncut(field: str, layer: Layer) -> str:
    """The heading that a shapefile may have cut to this name."""
    if len(field) != SHAPEFILE_NAME:
        return field
    if field.lower() == "downstream":  # nothing else is left of it, but its twin has one letter
        twins = (_uncut(f, layer) for f in layer.fields if f.lower().startswith("upstream_"))
        return field + next(twins, "").lower().removeprefix("upstream")
    if field[-2] == "_" and field[-1].isdigit():  # it numbers those cut alike: invert_d_1
        alike = (f for f in layer.fields if len(f) == len(field) and f[:-2] == field[:-2])
        field = next((other for other in alike if not other[-1].isdigit()), field)
    whole = [name for name in _OFTEN_CUT if name.startswith(field.lower())]
    if len(whole) > 1:
        return field.rpartition("_")[0]
    return whole[0] if whole and not field.endswith("_") else field


def _family(heading: Heading) -> frozenset[str]:
    """What is left of a heading without its end, so that `top` and `bottom` are of one family."""
    return frozenset("top" if word == "bottom" else word for word in heading.words - {*ENDS})


def _is_upright(heading: Heading) -> bool:
    of_pile = heading.sort == "length" and "pile" in heading.things
    return of_pile or heading.sort in (LEVEL, DEPTH, "thickness")


def _borrow(column: Column, others: list[Column]) -> None:
    """A unit or datum is often written on only one of a pair, and feet on only one of all."""
    own = column.heading
    sisters = [o for o in others if _family(o.heading) == _family(own) and (own.end or own.part)]
    sisters = [o for o in sisters if o.heading.end or o.heading.part]
    datums = {sister.heading.datum for sister in sisters} - {""}
    if len(datums) == 1 and not own.says_sort:
        column.heading = own = replace(own, datum=datums.pop())
    lenders = [sister for sister in sisters if sister.heading.unit in LENGTHS]
    if not lenders and own.sort in (LEVEL, DEPTH, "length", "thickness"):
        heights = [o for o in others if _is_upright(o.heading) and o.heading.unit]
        lenders = heights if all(o.heading.unit in FEET for o in heights) else []
    if not (own.unit or own.odd_unit) and len({lender.heading.unit for lender in lenders}) == 1:
        column.heading = replace(own, unit=lenders[0].heading.unit)
        column.unit_from = lenders[0].unit_from or lenders[0].field
