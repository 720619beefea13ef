"""The parameters for fields, units and references, as the statements of READ_AS that they mean."""

from collections.abc import Iterable

from ...errors import InputError
from ...formats.vocabulary import LENGTHS
from ...i18n import tr
from ..context import Context
from ..options import AUTO, Options
from ..plane.frame import crs_units
from ..reading.columns import FEET, IGNORE, Column
from ..reading.headings import DEPTH, LEVEL, SIZE, read_heading
from ..reading.records import Records
from .parts import bound_meaning, bound_of, pipe_meaning, pipe_part

DEPTHS = "depths"

# The parameter, the input whose first layer it speaks of, and the meaning that it gives.
_FIELDS = (
    ("borehole_id_field", "boreholes", "hole_id"),
    ("borehole_level_field", "boreholes", "collar_level"),
    ("strata_id_field", "strata", "hole_id"),
    ("strata_code_field", "strata", "code"),
    ("strata_description_field", "strata", "description"),
    ("pipe_name_field", "pipelines", "name"),
    ("pipe_diameter_field", "pipelines", "diameter"),
)


def state_fields(records: Records, options: Options, input: str) -> None:
    for parameter, own, meaning in _FIELDS:
        if own == input and records.is_first:
            records.choose(getattr(options, parameter), meaning, parameter.upper())


def state_bounds(records: Records, options: Options, prefix: str, lower: str) -> None:
    """The top and `lower` fields of a `prefix` of strata or obstacle, and what they hold."""
    values, by = getattr(options, f"{prefix}_values"), f"{prefix}_values".upper()
    for bound, word in (("top", "top"), ("bottom", lower)):
        parameter = f"{prefix}_{word}_field"
        name = getattr(options, parameter) if records.is_first else None
        own = [c for c in records.fields.values() if bound_of(c.heading) == bound]
        if name:
            chosen = records.columns_called(name)[:1]
            if not chosen:
                raise records.missing(name)
            _ignore((column for column in own if column not in chosen), parameter.upper())
        elif values != AUTO:
            sort = DEPTH if values == DEPTHS else LEVEL
            chosen = [c for c in own if c.heading.sort == sort or not c.heading.says_sort] or own
        else:
            continue
        for column in chosen:
            heading = column.heading
            meaning = bound_meaning(bound, heading.sort == DEPTH) if heading.says_sort else bound
            meaning = meaning if values == AUTO else bound_meaning(bound, values == DEPTHS, True)
            column.state(parameter.upper() if name else by, meaning, keep_end=False)


def state_pipes(records: Records, options: Options) -> None:
    state_fields(records, options, "pipelines")
    if options.pipe_diameter_unit != AUTO:
        sizes = (c for c in records.columns if c.heading.sort in (SIZE, "height"))
        _give_unit(sizes, options.pipe_diameter_unit, "PIPE_DIAMETER_UNIT")
    heights = [
        column
        for column in records.columns
        if column.heading.sort in (LEVEL, DEPTH) and pipe_part(column.heading) != "ground"
    ]
    if records.is_first and (options.pipe_start_field or options.pipe_end_field):
        _state_pipe_fields(records, options)
        _ignore(heights, "PIPE_START_FIELD")
    elif options.pipe_reference != AUTO:
        _state_reference(records, heights, options.pipe_reference.replace("-", "_"))


def _state_pipe_fields(records: Records, options: Options) -> None:
    names = dict.fromkeys(filter(None, (options.pipe_start_field, options.pipe_end_field)))
    chosen = [column for name in names for column in records.columns_called(name)[:1]]
    for name in names:
        if not records.columns_called(name):
            raise records.missing(name)
    heading = chosen[0].heading
    if options.pipe_reference != AUTO:
        said = read_heading(options.pipe_reference)
        is_depth = (heading if heading.datum else said).sort == DEPTH
        meaning = pipe_meaning(pipe_part(said), is_depth)
    elif heading.sort in (LEVEL, DEPTH):
        meaning = pipe_meaning(pipe_part(heading), heading.sort == DEPTH)
    else:
        message = tr("{layer}: it is not clear what {field} measures. Set PIPE_REFERENCE.")
        raise InputError(message.format(layer=records.name, field=chosen[0].field))
    for column, end in zip(chosen, ("_start", "_end") if chosen[1:] else ("",), strict=True):
        by = "PIPE_END_FIELD" if end == "_end" else "PIPE_START_FIELD"
        column.state(by, meaning + end, keep_end=False)


def _state_reference(records: Records, heights: list[Column], reference: str) -> None:
    """It names the part for the columns that name none, and puts first those that name it."""
    said, stated = read_heading(reference), False
    named = [column for column in heights if not column.is_z]
    for column in heights:
        heading, alone = column.heading, column.is_z and not named
        if pipe_part(heading) == pipe_part(said) and (heading.datum or heading.sort == said.sort):
            meaning = pipe_meaning(pipe_part(said), heading.sort == DEPTH)
        elif not pipe_part(heading) and (heading.sort == said.sort or alone):
            meaning = reference
        else:
            continue
        column.state("PIPE_REFERENCE", meaning)
        stated = True
    if named and not stated:
        message = tr(
            "{layer}: PIPE_REFERENCE is {reference}, but the name of {field} says otherwise. "
            "Say what the field means with READ_AS, or leave PIPE_REFERENCE automatic."
        )
        names = {"layer": records.name, "field": named[0].field}
        raise InputError(message.format(reference=reference.replace("_", "-"), **names))


def _ignore(columns: Iterable[Column], by: str) -> None:
    for column in columns:
        column.state(by, IGNORE)


def _give_unit(columns: Iterable[Column], unit: str, by: str) -> None:
    for column in columns:
        if not column.heading.unit or column.unit_from:
            column.state(by, unit=unit)


def state_level_unit(context: Context, records: Records, columns: list[Column]) -> bool:
    """Give a unit to these levels and depths, where one is known. Whether they may be in feet."""
    if context.options.level_unit != AUTO:
        _give_unit(columns, context.options.level_unit, "LEVEL_UNIT")
    if all(column.heading.unit for column in columns):
        return False
    units = crs_units(context.placer.frame.geodesy, records.layer.crs)
    if height := units.height:
        unit = min(LENGTHS, key=lambda name: abs(LENGTHS[name] - height))
        _give_unit((column for column in columns if not column.heading.unit), unit, "CRS")
        return False
    if context.dem is not None and context.dem.metres_per_unit != 1:
        message = tr(
            "The heights of the DEM are not in metres, and nothing says which unit the levels "
            "and depths of {layer} are in. Set LEVEL_UNIT."
        )
        raise InputError(message.format(layer=records.name))
    if units.across not in (None, 1.0):
        text = tr(
            "The CRS of {layer} is not in metres, and nothing gives the unit of its levels and "
            "depths. Check how they were read, or set LEVEL_UNIT."
        )
        context.notes.warn("assumed-unit", text, layer=records.name)
        return True
    is_metric = any(column.heading.unit == "m" for column in columns)
    return not is_metric and any(
        (c.unit or c.heading.unit) in (*FEET, "in") for c in records.columns
    )
