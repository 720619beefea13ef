"""Write a design file from a preset and a form."""

from ..formats.design_file import assumed_keys, design_toml, toml_value
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.design import SECTIONS, Service, section_keys
from .design_inputs import DESIGN, OVERRIDES, PRESET, read_design
from .spec import FileOutput, Job, Kind, Outcome, Parameter, Request

OUTPUT = FileOutput(
    "OUTPUT",
    _("Design file"),
    _("Every design key with its value and its meaning."),
    ("toml",),
    required=True,
)

# The design key of each field of the form, and its label. The parameter is named after the key.
_FORM = {
    "geometry.max_gradient_permille": _("Steepest gradient (‰)"),
    "geometry.min_gradient_permille": _("Least gradient (‰)"),
    "geometry.min_slope_length_m": _("Shortest slope (m)"),
    "geometry.vertical_curve_radius_m": _("Radius of vertical curves (m)"),
    "geometry.platform_length_m": _("Platform length (m)"),
    "clearance.margin_m": _("Margin from restricted zones (m)"),
    "structures.min_tunnel_depth_m": _("Least depth of a tunnel (m)"),
    "structures.max_depth_m": _("Greatest depth (m)"),
    "speed.line_kmh": _("Line speed (km/h)"),
    "train.mass_t": _("Train mass (t)"),
    "services.trips_per_day": _("Trips a day, each way"),
    "services.supplement_percent": _("Running time over the shortest (%)"),
    "costs.tunnel_per_m": _("Price of tunnel (per m)"),
    "economics.electricity_per_kwh": _("Price of electricity (per kWh)"),
    "economics.interest_rate": _("Interest rate (0.05 is 5%)"),
    "economics.life_years": _("Life (years)"),
}


def _field(path: str, label: str) -> Parameter:
    section, key = path.split(".")
    meaning = section_keys(SECTIONS.get(section, Service))[key]
    return Parameter(key.upper(), Kind.NUMBER, label, meaning)


FORM = {path: _field(path, label) for path, label in _FORM.items()}


def run(request: Request) -> Outcome:
    given = {path: request.values[field.id] for path, field in FORM.items()}
    form = [
        f"{path}={toml_value(int(value) if float(value).is_integer() else value)}"
        for path, value in given.items()
        if value is not None
    ]
    design = read_design(request, form)
    messages = [
        tr("The design starts from the preset {name}.").format(name=design.values["preset"])
    ]
    if assumed := assumed_keys(design):
        text = tr("Assumed values to check for your project: {keys}.")
        messages.append(text.format(keys=", ".join(".".join(path) for path in assumed)))
    return Outcome(
        files={OUTPUT.id: design_toml(design).encode()},
        messages=tuple(messages),
        warnings=tuple(finding.message for finding in design.warnings),
    )


JOB = Job(
    "designfile",
    _("Write design file"),
    _("Design"),
    _(
        "Writes a complete, commented design file that you can edit and give to the other "
        "algorithms. A value that is left empty keeps the preset's."
    ),
    (PRESET, *FORM.values(), DESIGN, OVERRIDES),
    (OUTPUT,),
    run,
)
