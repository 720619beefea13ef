"""Every job, in the order in which the doors list them."""

from importlib import import_module
from importlib.util import find_spec

from .spec import Job

_MODULES = (
    "optimize",
    "evaluate",
    "ground_profile",
    "restricted_zones",
    "train_run",
    "design_file",
    "import_ags",
    "import_landxml",
    "export",
)

JOBS: tuple[Job, ...] = tuple(
    import_module(f".{name}", __package__).JOB
    for name in _MODULES
    if find_spec(f".{name}", __package__)
)
