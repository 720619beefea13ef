"""The parameters of `export` that no other job has."""

from ..i18n import translatable as _
from ..results.title_block import PAPER_NAMES, TITLE_FIELDS
from .spec import FileOutput, Kind, Parameter

STUDY = Parameter(
    "STUDY",
    Kind.LAYER,
    _("Study"),
    _(
        "The Study output of a run, or its GeoPackage. It stands in place of all other layers, and "
        "adds what is built, the zones, the geology and the costs."
    ),
    geometries=("table",),
)
CRS = Parameter(
    "CRS",
    Kind.CRS,
    _("CRS to write"),
    _(
        "The projected CRS of the drawing. Empty: the line's own, or its UTM zone if that is in "
        "degrees or not true to scale."
    ),
)
INTERVAL = Parameter(
    "INTERVAL",
    Kind.NUMBER,
    _("Interval (m)"),
    _("The distance between the rows of a setting-out table, or the columns of a sheet's bands."),
    default=20.0,
    minimum=0.1,
    maximum=10_000,
)
PAPER = Parameter(
    "PAPER",
    Kind.CHOICE,
    _("Paper"),
    _("The size of the sheets."),
    default=PAPER_NAMES[0],
    is_added=True,
    choices={name: name for name in PAPER_NAMES},
)
SCALE = Parameter(
    "SCALE",
    Kind.NUMBER,
    _("Horizontal scale, 1 to"),
    _("The scale of the sheets along the line. Empty: 2,000 on A1 and 5,000 on A3."),
    minimum=100,
    maximum=100_000,
)
EXAGGERATION = Parameter(
    "EXAGGERATION",
    Kind.NUMBER,
    _("Vertical exaggeration"),
    _("How many times the sheets stretch heights. With 10, a scale of 1:2,000 has 1:200 upwards."),
    default=10.0,
    minimum=1,
    maximum=100,
)
SHEET = Parameter(
    "SHEET",
    Kind.NUMBER,
    _("Only this sheet"),
    _("The number of the one sheet to write. Empty: all of them."),
    minimum=1,
    advanced=True,
)
TITLE_BLOCK = {
    key: Parameter(key.upper(), Kind.TEXT, label, _("A field of the title block."), advanced=True)
    for key, label in TITLE_FIELDS.items()
}
OUTPUT = FileOutput(
    "OUTPUT",
    _("Exported file"),
    _(
        "Its ending chooses the format: .pdf, .svg, .png or .dxf for the sheets of the "
        "longitudinal section, .xlsx for a workbook, .xml for LandXML 1.2, .ifc for IFC 4.3, .csv "
        "for a setting-out table."
    ),
    ("xml", "ifc", "dxf", "csv", "pdf", "svg", "png", "xlsx"),
    required=True,
)
# What shapes the file, whichever way the line is given.
CHOICES = (CRS, INTERVAL, PAPER, SCALE, EXAGGERATION, SHEET, *TITLE_BLOCK.values())
