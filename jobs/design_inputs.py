"""The parameters that choose the design."""

from collections.abc import Iterable

from ..formats.design_file import read_design_values
from ..i18n import translatable as _
from ..optimizer.design import DEFAULT_PRESET, PRESETS, Design, build_design
from .spec import Kind, Parameter, Request

PRESET = Parameter(
    "PRESET",
    Kind.CHOICE,
    _("Design preset"),
    _(
        "The rules, prices and train to start from. gb50157 follows the Chinese metro design code "
        "and assumes prices; wang-2022 and sun-2020 follow those papers; gb50157-v1 is the earlier "
        "default, which prices a line by its depth alone."
    ),
    default=DEFAULT_PRESET,
    choices={name: name for name in PRESETS},
)
DESIGN = Parameter(
    "DESIGN",
    Kind.FILE,
    _("Design file"),
    _(
        "A TOML file laid over the preset; its own preset key wins. The JSON summary of an "
        "earlier run gives that run's design."
    ),
    extensions=("toml", "json"),
)
OVERRIDES = Parameter(
    "OVERRIDES",
    Kind.TEXT,
    _("Design overrides"),
    _(
        "Design values laid over the preset and the file, separated by semicolons, such as "
        "geometry.max_gradient_permille=25; structures.max_depth_m=40"
    ),
    flags=("--set",),
    repeatable=True,
)
DESIGN_PARAMETERS = (PRESET, DESIGN, OVERRIDES)
STORED_DESIGN = "stored design"  # in place of those three: a study's values, and further overrides


def read_design(request: Request, form: Iterable[str] = ()) -> Design:
    """The preset, then the design file, then overrides from a `form`, then the typed ones."""
    if stored := request.values.get(STORED_DESIGN):
        return build_design(values=stored[0], overrides=[stored[1]])
    path = request.values[DESIGN.id]
    return build_design(
        request.values[PRESET.id] or DEFAULT_PRESET,
        read_design_values(path) if path else None,
        [*form, request.values[OVERRIDES.id] or ""],
    )
