"""An AGS file as a layer of holes and a table of strata."""

from ..formats.ags import read_ags
from ..geodata import Column, MemoryLayer, Table
from ..i18n import tr
from ..i18n import translatable as _
from ..survey.notes import listing
from .spec import Job, Kind, LayerOutput, Outcome, Parameter, Request

AGS = Parameter(
    "AGS",
    Kind.FILE,
    _("AGS file"),
    _("Site investigation data in AGS 3 or AGS 4."),
    required=True,
    extensions=("ags",),
    flags=("--input",),
)
CRS = Parameter(
    "CRS",
    Kind.CRS,
    _("CRS of the holes"),
    _("The grid of the file's eastings and northings. Empty: the one that it names, if any."),
)
HOLES = LayerOutput(
    "OUTPUT_BOREHOLES",
    "boreholes",
    _("Boreholes"),
    _("A point for each hole. BOREHOLES takes this layer."),
    "point",
)
STRATA = LayerOutput(
    "OUTPUT_STRATA",
    "strata",
    _("Strata"),
    _("A row for each stratum. STRATA takes this table."),
    None,
)

_FIELDS: dict[str, tuple[type, str]] = {
    "LOCA_ID": (str, _("Hole")),
    "LOCA_TYPE": (str, _("Type of hole")),
    "LOCA_NATE": (float, _("Easting")),
    "LOCA_NATN": (float, _("Northing")),
    "LOCA_GL": (float, _("Ground level (m)")),
    "LOCA_FDEP": (float, _("Final depth (m)")),
    "HORN_INCL": (float, _("Dip (°)")),
    "HORN_ORNT": (float, _("Azimuth (°)")),
    "HOLE_PATH": (str, _("Depth, dip and azimuth of each length")),
    "LOCA_LAT": (float, _("Latitude (°)")),
    "LOCA_LON": (float, _("Longitude (°)")),
    "GEOL_TOP": (float, _("Depth of the top (m)")),
    "GEOL_BASE": (float, _("Depth of the base (m)")),
    "GEOL_GEOL": (str, _("Geology code")),
    "GEOL_LEG": (str, _("Legend code")),
    "GEOL_GEO2": (str, _("Second geology code")),
    "GEOL_FORM": (str, _("Formation")),
    "GEOL_DESC": (str, _("Description")),
    "LEGEND": (str, _("Meaning of the codes")),
    "DETAILS": (str, _("Details within the stratum")),
}


def _table(layer: MemoryLayer, geometry_type: str | None = None, crs: str | None = None) -> Table:
    fields = tuple(Column(name, _FIELDS[name][0], tr(_FIELDS[name][1])) for name in layer.fields)
    rows = [tuple(row.attributes[name] for name in layer.fields) for row in layer.rows]
    if geometry_type is None:
        return Table(fields, rows)
    points = [None if row.geometry is None else row.geometry.wkb for row in layer.rows]
    return Table(fields, rows, geometry_type, points, crs)


def run(request: Request) -> Outcome:
    ags = read_ags(request.values[AGS.id])
    crs, name = request.values[CRS.id] or ags.holes.crs, ags.holes.name
    if ags.holes.crs and not any(row.attributes["LOCA_NATE"] for row in ags.holes.rows):
        crs = ags.holes.crs  # Degrees are in no grid.
    warnings = list(ags.holes.remarks)
    if crs is None:
        text = tr("{file} names no grid that is known, so the holes have no CRS. Set CRS.")
        warnings.append(text.format(file=name))
    if unplaced := [row.attributes["LOCA_ID"] for row in ags.holes.rows if row.geometry is None]:
        text = tr("{file}: holes have no coordinates ({count}): {names}.")
        warnings.append(text.format(file=name, count=len(unplaced), names=listing(unplaced)))
    found = tr("{file}: {holes} holes and {strata} strata.")
    return Outcome(
        tables={HOLES.id: _table(ags.holes, "Point", crs), STRATA.id: _table(ags.strata)},
        messages=(found.format(file=name, holes=ags.holes.count(), strata=ags.strata.count()),),
        warnings=tuple(warnings),
    )


JOB = Job(
    "importags",
    _("Import AGS"),
    _("Exchange"),
    _("Reads the holes and strata of an AGS 3 or AGS 4 file, with levels and depths in metres."),
    (AGS, CRS),
    (HOLES, STRATA),
    run,
)
